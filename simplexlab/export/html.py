"""A Document as HTML with MathML, which needs no script and no network."""

import re
from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from html import escape
from importlib.resources import files

from simplexlab.explain.document import (
    Atom,
    Block,
    Cell,
    Display,
    Document,
    Figure,
    Grid,
    Heading,
    Math,
    Matrix,
    Name,
    Number,
    PageBreak,
    Role,
    Sign,
    Text,
)
from simplexlab.export.fitting import widths
from simplexlab.plots.svg import svg

Wrap = Callable[[Cell, str], str]
"""Turns a cell and its markup into what stands in the table, such as a button."""

_BEFORE_PUNCTUATION = re.compile(r"<math>(?:[^<]|<(?!/math>))*+</math>[.,;:)]")
_LONGEST_UNBROKEN = 14  # atoms; browsers do not break a line within <math>
_BREAKS_BEFORE = (Sign("+"), Sign("−"), Sign("="), Sign("≤"))
_DESCENDERS = frozenset("fgjpqyQβγζημξρφχψ")


@cache
def stylesheet() -> str:
    """The rules for everything within an element of class `sl`."""
    return (files("simplexlab.export") / "static" / "document.css").read_text(encoding="utf-8")


def fragment(document: Document) -> str:
    """The document with its styles, for a notebook's output."""
    body = blocks(document.blocks)
    # The two `ignore` classes keep a notebook's MathJax away from a user's dollar signs.
    classes = "sl tex2jax_ignore mathjax_ignore"
    opening = f'<div class="{classes}" lang="{document.language}">'
    return f"<style>{stylesheet()}</style>{opening}{body}</div>"


def blocks(items: Iterable[Block]) -> str:
    """The markup of some blocks."""
    return "".join(map(_block, items))


def inline(text: Text) -> str:
    """The markup of running text."""
    markup = "".join(_math(piece) if isinstance(piece, Math) else escape(piece) for piece in text)
    return _BEFORE_PUNCTUATION.sub(r'<span class="sl-unbroken">\g<0></span>', markup)


def table(grid: Grid, wrap: Wrap | None = None) -> str:
    """The markup of a grid, which scrolls if it is too wide."""
    rows = []
    for number, row in enumerate(grid.rows):
        cells = (_cell(cell, k in grid.column_rules, wrap) for k, cell in enumerate(row))
        ruled = ' class="sl-ruled"' if number in grid.row_rules else ""
        rows.append(f"<tr{ruled}>{''.join(cells)}</tr>")
    return f'<div class="sl-scroll"><table class="sl-{grid.kind}">{"".join(rows)}</table></div>'


def _block(block: Block) -> str:
    if isinstance(block, Grid):
        return table(block)
    if isinstance(block, Display):
        equations = (f"<div>{''.join(map(_piece, pieces))}</div>" for pieces in block.equations)
        return f'<div class="sl-display">{"".join(equations)}</div>'
    if isinstance(block, Figure):
        return f'<div class="sl-figure">{svg(block.picture)}</div>'
    if isinstance(block, PageBreak):
        return '<div class="sl-page-break"></div>'
    if isinstance(block, Heading):
        # Not <h2>: a notebook would add it to its table of contents.
        attributes = f'class="sl-h{block.level}" role="heading" aria-level="{block.level}"'
        return f"<div {attributes}>{inline(block.text)}</div>"
    return f'<p class="sl-{block.tone}">{inline(block.text)}</p>'


def _piece(piece: Math | Matrix) -> str:
    """The brackets are drawn by CSS: a browser stretches those of MathML only with a math font."""
    if isinstance(piece, Math):
        return f"<span>{_math(piece)}</span>"
    rows = ("".join(f'<span role="cell">{_math(e)}</span>' for e in row) for row in piece.rows)
    body = "".join(f'<span role="row">{row}</span>' for row in rows)
    return f'<span class="sl-matrix" role="table">{body}</span>'


def _cell(cell: Cell, ruled: bool, wrap: Wrap | None) -> str:
    classes = [f"sl-{name}" for name in sorted(cell.roles)]
    classes += [f"sl-{cell.align}"] if cell.align != "right" else []
    classes += ["sl-ruled"] if ruled else []
    attributes = f' class="{" ".join(classes)}"' if classes else ""
    content = inline(cell.content)
    if wrap:
        for key, name in ("row", cell.row), ("column", cell.column):
            attributes += f' data-{key}="{escape(name)}"' if name is not None else ""
        content = wrap(cell, content)
    elif cell.roles & {Role.PIVOT, Role.DEGENERATE, Role.INFEASIBLE}:
        content = f'<span class="sl-entry">{content}</span>'
    return f"<td{attributes}>{content}</td>"


@lru_cache(maxsize=4096)
def _math(math: Math) -> str:
    runs: list[list[str]] = [[]]
    for k, atom in enumerate(math.atoms):
        if len(math.atoms) > _LONGEST_UNBROKEN and atom in _BREAKS_BEFORE:
            runs.append([])
        if k and _needs_room(math.atoms[k - 1], atom):
            runs[-1].append('<mspace width="0.17em"></mspace>')
        runs[-1].append(_atom(atom))
    return "<wbr>".join(f"<math>{''.join(run)}</math>" for run in runs if run)


def _needs_room(before: Atom, atom: Atom) -> bool:
    """As on paper, and after a fraction, which a browser sets with no room of its own."""
    is_fraction = isinstance(before, Number) and before.value.denominator > 1
    return widths.needs_room(before, atom) or (is_fraction and isinstance(atom, Name))


def _atom(atom: Atom) -> str:
    match atom:
        case Number():
            top, bottom = widths.digits(atom)
            return (
                f"<mfrac><mn>{top}</mn><mn>{bottom}</mn></mfrac>" if bottom else f"<mn>{top}</mn>"
            )
        case Name():
            return _name(atom)
        case Sign(text, True):
            return f'<mo form="prefix" lspace="0" rspace="0">{text}</mo>'
        case Sign(text) if text in "()[]{}":
            return f'<mo stretchy="false">{text}</mo>'
        case Sign(text):
            return f"<mi>{text}</mi>" if text in "∞∅′" else f'<mo form="infix">{escape(text)}</mo>'
    return f"<mtext>{escape(atom.text)}</mtext>"


def _name(name: Name) -> str:
    base, below, above = name.parts()
    above = above.replace("*", "∗")  # the plain one is raised already
    markup = (
        f"<mi>{escape(base)}</mi>" if len(base) == 1 else f'<mi class="sl-word">{escape(base)}</mi>'
    )
    if below and not _DESCENDERS.isdisjoint(base):  # or MathML sets y's index lower than x's
        markup = f'<mpadded depth="0">{markup}</mpadded>'
    if name.bar:
        markup = f'<mrow class="sl-bar">{markup}</mrow>'
    lower = f'<mi class="sl-word">{below}</mi>' if below.isalpha() else f"<mn>{below}</mn>"
    upper = f'<mo lspace="0" rspace="0">{above}</mo>'
    if set(above) == {"′"}:  # the glyph is raised already
        markup, above = f"<mrow>{markup}<mi>{above}</mi></mrow>", ""
    if below and above:
        return f"<msubsup>{markup}{lower}{upper}</msubsup>"
    if below or above:
        return f"<msub>{markup}{lower}</msub>" if below else f"<msup>{markup}{upper}</msup>"
    return markup
