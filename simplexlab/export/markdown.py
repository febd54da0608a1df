"""A Document as Markdown whose math renders on GitHub and in Jupyter."""

import re
from base64 import b64encode
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from urllib.parse import quote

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
    Name,
    PageBreak,
    Role,
    Sign,
    Text,
    Word,
)
from simplexlab.export import mathjax
from simplexlab.export.fitting import displays
from simplexlab.plots.picture import Picture
from simplexlab.plots.svg import svg

Link = Callable[[Picture], str]
"""Keeps a picture somewhere, and returns its address."""

_ESCAPES = str.maketrans(
    {
        **{mark: f"\\{mark}" for mark in "_*#[]~"},
        **{mark: f"&#{ord(mark)};" for mark in "|`@"},
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        # MathJax looks for its delimiters in the finished page, but not across elements.
        **{mark: f"<span>&#{ord(mark)};</span>" for mark in "$\\"},
        **dict.fromkeys("\n\r\t\v\f", " "),
    }
)
_LONGEST_ARRAY = 4_500  # characters; MathJax stops expanding macros at 5 kB
_LONGEST_UNBROKEN = 14  # atoms; a line does not break within a formula
_BETWEEN_TERMS = frozenset(map(Sign, "+−=≤≥"))
_ALIGNMENTS = {"left": ":--", "center": ":-:", "right": "--:"}
_FIGURE_WIDTH = 520  # pixels


def write(document: Document) -> str:
    """One file, with its figures as data addresses. Jupyter shows those, and GitHub does not."""

    def embedded(picture: Picture) -> str:
        return f"data:image/svg+xml;base64,{b64encode(_svg_file(picture).encode()).decode()}"

    return blocks(document.blocks, embedded)


def with_figures(document: Document, stem: str) -> tuple[str, dict[str, str]]:
    """The text, and by name the SVG files that it expects beside it."""
    figures: dict[str, str] = {}

    def beside(picture: Picture) -> str:
        name = f"{stem}-figure-{len(figures) + 1}.svg"
        figures[name] = _svg_file(picture)
        return quote(name, errors="surrogateescape")

    return blocks(document.blocks, beside), figures


def blocks(items: Iterable[Block], link: Link) -> str:
    """The Markdown of some blocks."""
    return "\n\n".join(filter(None, (_block(block, link) for block in items)))


def inline(text: Text) -> str:
    """The Markdown of running text."""
    parts = []
    # Two formulas side by side would make $$, so they become one.
    for is_math, pieces in groupby(filter(None, text), lambda piece: isinstance(piece, Math)):
        if is_math:
            parts.append(_math([a for p in pieces if isinstance(p, Math) for a in p.atoms]))
        else:
            parts.append("".join(map(str, pieces)).translate(_ESCAPES))
    return "".join(parts).strip()


def _block(block: Block, link: Link) -> str:
    if isinstance(block, Grid):
        return _grid(block) if block.rows else ""
    if isinstance(block, Display):
        return "\n\n".join(_display(block, link))
    if isinstance(block, Figure):
        description = re.sub(r"[\\$`<>\[\]*_\s]+", " ", block.picture.title)
        return f"![{description}]({link(block.picture)})"
    if isinstance(block, PageBreak):
        return "---"
    if isinstance(block, Heading):
        return f"{'#' * block.level} {inline(block.text)}"
    text = re.sub(r"^(\d+(?=[.)](?: |$))|(?=[-+]))", r"\1\\", inline(block.text))  # not a list
    return f"> {text}" if block.tone in ("answer", "warning") else text


def _display(display: Display, link: Link) -> Iterator[str]:
    for line in displays.on_paper(display):
        if not isinstance(line, list):
            yield _block(line, link)
        elif (tex := mathjax.matrices(line)) and len(tex) <= _LONGEST_ARRAY:
            yield f"$$\n{tex}\n$$"
        else:
            yield from (blocks(displays.as_tables(equation), link) for equation in line)


def _math(atoms: Sequence[Atom]) -> str:
    parts = []
    for can_spell, run in groupby(atoms, mathjax.can_spell):
        if can_spell:
            parts += [f"${mathjax.formula(piece)}$" for piece in _breakable(list(run))]
        else:
            parts += [_as_text(atom) for atom in run if isinstance(atom, Name | Word)]
    # A comma after a name that is text becomes text too, with no space before it.
    return re.sub(
        r"</i> \$,(\$| )", lambda m: "</i>, $" if m[1] == " " else "</i>,", " ".join(parts)
    )


def _breakable(atoms: list[Atom]) -> Iterator[list[Atom]]:
    start = 0
    for k, atom in enumerate(atoms):
        if k - start >= _LONGEST_UNBROKEN and atom in _BETWEEN_TERMS:
            yield atoms[start : k + 1]
            start = k + 1
    if atoms[start:]:
        yield atoms[start:]


def _as_text(atom: Name | Word) -> str:
    text = atom.text.translate(_ESCAPES)
    if isinstance(atom, Word):
        return text
    if atom.bar:
        text = "".join(f"{letter.translate(_ESCAPES)}\u0305" for letter in atom.text)
    return f"<i>{text}</i>"


def _grid(grid: Grid) -> str:
    if all(mathjax.can_spell(piece) for row in grid.rows for cell in row for piece in cell.content):
        tex = mathjax.array(grid)
        if len(tex) <= _LONGEST_ARRAY:
            return f"$$\n{tex}\n$$"
    return _table(grid)


def _table(grid: Grid) -> str:
    """A Markdown table, which holds any name and has any size."""
    columns: list[list[str]] = []
    aligns = []
    signs = [""] * len(grid.rows)
    for cells in zip(*grid.rows, strict=True):
        texts = [f"{sign} {_cell(cell)}".strip() for sign, cell in zip(signs, cells, strict=True)]
        is_signs = any(Role.OPERATOR in cell.roles for cell in cells)
        signs = texts if is_signs else [""] * len(cells)
        if any(texts) and not is_signs:
            columns.append(texts)
            aligns.append(_ALIGNMENTS[next((c.align for c in cells if c.content), "right")])
    rows = [list(row) for row in zip(*columns, strict=True)]
    has_header = grid.kind == "table" and 0 in grid.row_rules
    header = rows.pop(0) if has_header and rows else [""] * len(columns)
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, aligns, *rows))


def _cell(cell: Cell) -> str:
    text = inline(cell.content)
    if not text or Role.PIVOT not in cell.roles:
        return text
    whole = re.fullmatch(r"\$([^$]+)\$", text)
    return f"${mathjax.boxed(whole[1])}$" if whole else rf"**\[** {text} **\]**"


def _svg_file(picture: Picture) -> str:
    """With a size and paper of its own, since the page around an image may be dark."""
    own = f'<svg width="{_FIGURE_WIDTH}" style="background:#fff" '
    return svg(picture).replace("<svg ", own, 1)
