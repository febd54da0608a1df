"""A Document as LaTeX for pdflatex: a whole document, or a fragment to input."""

import re
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from importlib.resources import files
from itertools import starmap

from simplexlab.explain.document import (
    Block,
    Display,
    Document,
    Figure,
    Grid,
    Heading,
    Math,
    Number,
    PageBreak,
    Paragraph,
    Text,
)
from simplexlab.explain.rounding import changed_display
from simplexlab.export.fitting import displays, lines, pages, widths
from simplexlab.export.fitting.marks import COLOURS
from simplexlab.export.fitting.pictures import LEAST_SHRUNK
from simplexlab.export.latex.characters import settable
from simplexlab.export.latex.formulas import equations, running, unbroken
from simplexlab.export.latex.tables import centred, table
from simplexlab.export.latex.tikz import tikz
from simplexlab.model.errors import ModelWarning

__all__ = ["write"]

_PACKAGES = (
    r"\usepackage[T1]{fontenc}",
    r"\usepackage{lmodern}",
    r"\usepackage{amsmath,array,longtable,graphicx,xcolor,colortbl,tikz}",
)
_PAGE = (
    r"\usepackage[margin=25mm]{geometry}",
    r"\usepackage{microtype}",
)
_SETTINGS = r"""\setlength{\parindent}{0pt}\setlength{\parskip}{5pt plus 1pt}
\setlength{\emergencystretch}{8em}\setlength{\lineskiplimit}{2pt}\setlength{\lineskip}{2pt}
\setlength{\LTpre}{4pt}\setlength{\LTpost}{4pt}
\relpenalty=10000 \binoppenalty=10000 \clubpenalty=10000 \widowpenalty=10000 \frenchspacing"""
_HEADINGS = {1: r"\section*", 2: r"\subsection*"}
_PATTERNS = {"en": "english", "de": "ngerman"}
_CODE_POINT = re.compile(r"\{\[\}U\+((?:10|[0-9A-F])?[0-9A-F]{4})\{\]\}")
_MOST_NAMED = 5
_LONGEST_BOXED = 500  # ems, about twelve lines: a box cannot break over pages


def write(document: Document, *, fragment: bool = False) -> str:
    r"""The source of a whole document, or of a fragment whose first lines name its packages.

    >>> print(write(Document((Paragraph(("100% done",)),))))
    \documentclass[11pt,a4paper]{article}
    ...
    100\% done
    ...
    """
    body = "\n\n".join(_blocks(document.blocks, not fragment)) or r"\mbox{}"
    if codes := _CODE_POINT.findall(body):
        _warn_of_code_points(codes)
        # Code points are far wider than the characters that were measured.
        body = "\n\n".join(
            _blocks([_with_code_points(block) for block in document.blocks], not fragment)
        )
    settings = f"{_SETTINGS}\n{_hyphenation(document.language)}"
    if fragment:
        needs = "\n%   ".join([r"% To be \input. The preamble needs:", *_PACKAGES])
        return f"{needs}\n\\par\\begingroup\n{_definitions()}{settings}\n\n{body}\n\n\\endgroup\n"
    preamble = "\n".join([r"\documentclass[11pt,a4paper]{article}", *_PACKAGES, *_PAGE])
    opening = f"{preamble}\n\n{_definitions()}\n\\begin{{document}}\n{settings}"
    return f"{opening}\n\n{body}\n\n\\end{{document}}\n"


@cache
def _definitions() -> str:
    colours = (
        f"\\providecolor{{sl{name}}}{{HTML}}{{{code[1:].upper()}}}\n"
        for name, code in COLOURS.items()
    )
    return "".join(colours) + (files(__name__) / "definitions.tex").read_text(encoding="utf-8")


def _hyphenation(language: str) -> str:
    """Without babel, which stops with an error where a language is not installed."""
    patterns = _PATTERNS.get(language, "nohyphenation")
    return (
        "% The language's hyphenation, or none where its patterns are not installed.\n"
        rf"\ifcsname l@{patterns}\endcsname \language=\csname l@{patterns}\endcsname"
        "\n\\else \\hyphenpenalty=10000 \\fi"
    )


def _warn_of_code_points(codes: Sequence[str]) -> None:
    signs = [repr(chr(int(code, 16))) for code in dict.fromkeys(codes)]
    more = f" and {len(signs) - _MOST_NAMED} more" if len(signs) > _MOST_NAMED else ""
    warnings.warn(
        f"pdflatex cannot set {', '.join(signs[:_MOST_NAMED])}{more}, so the LaTeX has code points "
        f"such as [U+{codes[0]}] there. Use Latin or Greek letters, or export to .pdf or .html.",
        ModelWarning,
        stacklevel=3,
    )


def _with_code_points(block: Block) -> Block:
    if isinstance(block, Grid):
        rows = (tuple(replace(c, content=_settable(c.content)) for c in row) for row in block.rows)
        return replace(block, rows=tuple(rows))
    if isinstance(block, Display):
        return changed_display(block, _settable)
    if isinstance(block, Heading | Paragraph):
        return replace(block, text=_settable(block.text))
    return block


def _settable(text: Text) -> Text:
    def in_math(math: Math) -> Math:
        atoms = (
            a if isinstance(a, Number) else replace(a, text=settable(a.text)) for a in math.atoms
        )
        return Math(tuple(atoms))

    return tuple(in_math(piece) if isinstance(piece, Math) else settable(piece) for piece in text)


def _blocks(blocks: Sequence[Block], is_whole: bool) -> Iterator[str]:
    """Only a whole document counts its own pages."""
    restarts, footers = (pages.first_pages(blocks), pages.footers(blocks)) if is_whole else ((), {})
    headings: list[str] = []  # held back until it is known how much room must follow them
    for place, block in enumerate(blocks):
        if isinstance(block, Heading):
            if place in footers:
                headings.append(rf"\slfooter{{{unbroken(footers[place])}}}")
            headings.append(_heading(block))
            continue
        parts = list(_parts(block, pages.stays_with_next(blocks, place)))
        if headings and parts and parts[0].endswith(r"\end{longtable}}"):
            yield r"\slneedroom"
        yield from (*headings, *parts)
        if place in restarts:
            yield r"\setcounter{page}{1}"
        headings = []
    yield from headings


def _parts(block: Paragraph | Grid | Display | Figure | PageBreak, stays: bool) -> Iterator[str]:
    if isinstance(block, Grid):
        yield from starmap(table, pages.panels(block, stays))
    elif isinstance(block, Display):
        for part in (parts := list(displays.on_paper(block))):
            if isinstance(part, list):
                yield centred(f"${equations(part)}$", stays and part is parts[-1])
            else:
                yield from _parts(part, False)
    elif isinstance(block, Figure):
        yield f"\\slfigure{{{LEAST_SHRUNK}}}{{%\n{tikz(block.picture)}}}"
    elif isinstance(block, PageBreak):
        yield r"\clearpage"
    else:
        yield _paragraph(block) + r"\par\nopagebreak" * stays


def _heading(heading: Heading) -> str:
    source = running(heading.text)
    if heading.level not in _HEADINGS:
        return rf"\slcaption{{{source}}}"
    ragged = r"\raggedright " if widths.of_text(heading.text) > 22 else ""
    return f"{_HEADINGS[heading.level]}{{{ragged}{source}}}"


def _paragraph(block: Paragraph) -> str:
    source = textwrap.fill(running(block.text), 96, break_long_words=False, break_on_hyphens=False)
    if is_crowded := lines.is_crowded(block.text):
        source = rf"\setlength{{\lineskip}}{{5pt}}{source}"
    if block.tone in ("answer", "warning") and widths.of_text(block.text) <= _LONGEST_BOXED:
        return rf"\sl{block.tone}{{{source}}}"
    source = rf"\slaside{{{source}}}" if block.tone == "aside" else source
    if is_crowded or lines.is_ragged(block.text):
        source = rf"{{\raggedright {source}\par}}"
    return source
