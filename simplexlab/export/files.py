"""The formats by suffix, and writing any Document in one of them. Writers load on first use."""

import os
from collections.abc import Mapping
from pathlib import Path
from pkgutil import resolve_name
from typing import NamedTuple

from simplexlab.explain.document import Document
from simplexlab.formats.saving import holds_a_model, save
from simplexlab.model.errors import FileError, OptionError, unknown


class Format(NamedTuple):
    name: str
    writer: str  # a function from a Document to text or bytes
    has_fragments: bool = False  # whether it can be a part of another document


FORMATS = {
    ".pdf": Format("PDF", "pdf:write"),
    ".html": Format("HTML", "webpage:write", has_fragments=True),
    ".md": Format("Markdown", "markdown:write"),
    ".tex": Format("LaTeX", "latex:write", has_fragments=True),
    ".typ": Format("Typst", "typst:write"),
    ".ipynb": Format("Notebook", "notebook:write"),
    ".txt": Format("Text", "text:write"),
}
_OTHER_SPELLINGS = {".htm": ".html", ".markdown": ".md"}


def known_suffix(suffix: str, *, fragment: bool = False) -> str:
    """The key of `FORMATS` that a suffix stands for, in any case and with or without its dot."""
    key = "." + str(suffix).lower().removeprefix(".")
    key = _OTHER_SPELLINGS.get(key, key)
    if key not in FORMATS:
        raise OptionError(unknown("export format", suffix, FORMATS))
    if fragment and not FORMATS[key].has_fragments:
        able = " and ".join(key for key, entry in FORMATS.items() if entry.has_fragments)
        raise OptionError(f"A {key} file is always a whole document. Only {able} have fragments.")
    return key


def destination(path: str | os.PathLike[str], *, fragment: bool = False) -> tuple[Path, str]:
    """The file and its format. Refuses at once what could not be written later."""
    if not isinstance(path, str | os.PathLike):
        raise FileError(f"Expected the path of a file, not {type(path).__name__}.")
    file = Path(os.path.expanduser(path))  # noqa: PTH111 - Path's raises for a name like ~notes.md
    if not file.suffix:
        raise OptionError(
            f"{os.fspath(path)!r} has no suffix to tell the format by. "
            f"End it in one of {', '.join(FORMATS)}."
        )
    suffix = known_suffix(file.suffix, fragment=fragment)
    _check_writable(file)
    if holds_a_model(file):
        raise FileError(f"{file} holds a model, which this would replace. Choose another name.")
    return file, suffix


def render(document: Document, suffix: str, *, fragment: bool = False) -> bytes:
    """The document as one self-contained file.

    >>> from simplexlab.explain.document import Paragraph
    >>> render(Document((Paragraph(("Solve it.",)),)), ".md")
    b'Solve it.\\n'
    """
    entry = FORMATS[known_suffix(suffix, fragment=fragment)]
    write = resolve_name(f"simplexlab.export.{entry.writer}")
    written: str | bytes = write(document, fragment=True) if fragment else write(document)
    return written if isinstance(written, bytes) else encoded(written)


def write_document(
    document: Document, path: str | os.PathLike[str], *, fragment: bool = False
) -> Path:
    """Save the document in the format of the path's suffix; Markdown's figures go beside it."""
    file, _ = destination(path, fragment=fragment)
    save_all(contents_of(document, file, fragment=fragment))
    return file


def contents_of(document: Document, file: Path, *, fragment: bool = False) -> dict[Path, bytes]:
    """What saving the document writes: the file, after any figures that go beside it."""
    if known_suffix(file.suffix) != ".md":
        return {file: render(document, file.suffix, fragment=fragment)}
    from simplexlab.export import markdown

    text, figures = markdown.with_figures(document, file.stem)
    named = {**figures, file.name: text}
    return {file.with_name(name): encoded(content) for name, content in named.items()}


def encoded(text: str) -> bytes:
    """A text file's bytes."""
    return (text.removesuffix("\n") + "\n").encode("utf-8", errors="replace")


def _check_writable(file: Path) -> None:
    # Unlike Path's methods, these take any text, however long.
    if os.path.isdir(file):  # noqa: PTH112
        raise FileError(f"{file} cannot be written: it is a folder.")
    if not os.path.isdir(file.parent):  # noqa: PTH112
        raise FileError(f"{file} cannot be written: there is no folder {file.parent}.")
    if "\0" in file.name:
        raise FileError(f"{file.name!r} cannot be the name of a file.")


def save_all(contents: Mapping[Path, bytes]) -> None:
    """Save every file, or else put back those that were already replaced."""
    earlier: dict[Path, bytes | None] = {}
    try:
        for file, data in contents.items():
            _check_writable(file)
            old = _earlier_bytes(file)
            save(file, data)
            earlier[file] = old
    except BaseException:
        for file, old in earlier.items():
            if old is None:
                file.unlink()
            else:
                save(file, old)
        raise


def _earlier_bytes(file: Path) -> bytes | None:
    try:
        return file.read_bytes()
    except FileNotFoundError:
        return None
    except OSError as error:
        raise FileError(f"{file} cannot be written: {error.strerror}.") from None
