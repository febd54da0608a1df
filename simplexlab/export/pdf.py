"""A Document as PDF, by the Typst compiler in the `typst` wheel."""

import re
from functools import cache
from importlib.util import find_spec
from typing import TYPE_CHECKING

from simplexlab.explain.document import Document
from simplexlab.export import typst as source
from simplexlab.model.extras import missing_extra

if TYPE_CHECKING:
    from typst import Fonts

# Beyond Latin, Greek, Cyrillic, punctuation and mathematical signs.
_NOT_BUNDLED = re.compile("[^\x00-\u024f\u0370-\u045f\u2000-\u22ff]")


def write(document: Document) -> bytes:
    """The PDF file's content. The same document gives the same bytes."""
    if find_spec("typst") is None:
        raise missing_extra("pdf", "A PDF needs typst, which is not installed.")
    import typst

    text = source.write(document)
    fonts = _fonts(with_system=bool(_NOT_BUNDLED.search(text)))
    pdf = typst.compile(text.encode(), font_paths=fonts, format="pdf")
    assert isinstance(pdf, bytes)
    return pdf


@cache
def _fonts(with_system: bool) -> "Fonts":
    import typst

    return typst.Fonts(include_system_fonts=with_system)
