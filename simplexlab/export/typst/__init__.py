"""A Document as Typst source, which needs no package and no font but the compiler's own."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from importlib.resources import files
from itertools import starmap

from simplexlab.explain.document import (
    Block,
    Cell,
    Display,
    Document,
    Figure,
    Grid,
    Heading,
    PageBreak,
    Paragraph,
)
from simplexlab.export.fitting import displays, grids, lines, marks, pages
from simplexlab.export.typst.figures import figure
from simplexlab.export.typst.formulas import equations, running, unbroken

__all__ = ["write"]

_FONTS = ("New Computer Modern", "New Computer Modern Math", "Libertinus Serif", "DejaVu Sans Mono")
_RULE = "stroke: 0.4pt"


def write(document: Document) -> str:
    """The source of a whole document.

    >>> write(Document((Paragraph(("#1 costs $2",)),))).splitlines()[-1]
    '#"#1 costs $2"'
    """
    language = document.language if re.fullmatch("[a-z]{2,3}", document.language) else "en"
    settings = f'#set document(date: none)\n#set text(lang: "{language}")\n'
    blocks = list(_blocks(document.blocks))
    for place in pages.first_pages(document.blocks):
        blocks[place] += "\n#counter(page).update(1)"
    for place, title in pages.footers(document.blocks).items():
        blocks[place] = f"#set page(footer: footer[{unbroken(title)}])\n{blocks[place]}"
    return "\n\n".join([settings + _definitions(), *blocks]) + "\n"


@cache
def _definitions() -> str:
    fonts = ", ".join(f'"{font}"' for font in _FONTS)
    colours = "".join(f'  {name}: rgb("{code}"),\n' for name, code in marks.COLOURS.items())
    rest = (files(__name__) / "definitions.typ").read_text(encoding="utf-8")
    return f"#let fonts = ({fonts})\n#let colours = (\n{colours})\n{rest}"


def _blocks(blocks: Sequence[Block]) -> Iterator[str]:
    for place, block in enumerate(blocks):
        if isinstance(block, Figure):
            yield figure(block.picture, may_shrink=pages.is_last_on_its_page(blocks, place))
        else:
            yield _block(block, pages.stays_with_next(blocks, place))


def _block(block: Heading | Paragraph | Grid | Display | PageBreak, stays: bool) -> str:
    if isinstance(block, Grid):
        return "\n".join(starmap(_panel, pages.panels(block, stays)))
    if isinstance(block, Display):
        parts = list(displays.on_paper(block))
        return "\n\n".join(
            f"#matrices(sticky: {_flag(stays and part is parts[-1])}, $ {equations(part)} $)"
            if isinstance(part, list)
            else _block(part, False)
            for part in parts
        )
    if isinstance(block, PageBreak):
        return "#pagebreak(weak: true)"
    source = running(block.text)
    if isinstance(block, Heading):
        return f"#heading(level: {block.level}, bookmarked: {_flag(block.level < 3)})[{source}]"
    is_crowded = lines.is_crowded(block.text)
    if block.tone in ("answer", "warning"):
        return f"#{block.tone}(sticky: {_flag(stays)}, crowded: {_flag(is_crowded)})[{source}]"
    if block.tone == "aside":
        source = f"#aside[{source}]"
    if is_crowded or lines.is_ragged(block.text):
        source = f"#ragged(crowded: {_flag(is_crowded)})[{source}]"
    return f"#block(sticky: true, width: 100%)[{source}]" if stays else source


def _flag(value: bool) -> str:
    return "true" if value else "false"


def _panel(panel: grids.Panel, stays: bool) -> str:
    grid = panel.grid
    rows = []
    for number, row in enumerate(grid.rows):
        cells = [_cell(grid, k, cell) for k, cell in enumerate(row)]
        if number in grid.row_rules:
            cells.append(f"table.hline(end: {marks.rule_length(row)}, {_RULE})")
        rows.append(", ".join(cells))
    if panel.is_tall and panel.header:
        rows[: panel.header] = [f"table.header({', '.join(rows[: panel.header])})"]
    count = len(panel.widths)
    rows += [f"table.vline(x: {k + 1}, {_RULE})" for k in sorted(grid.column_rules) if k < count]
    settings = (
        f"size: {panel.size}pt, padding: {grids.PADDING[grid.kind]}em, "
        f"tall: {_flag(panel.is_tall)}, tight: {_flag(panel.is_tight)}, "
        f"sticky: {_flag(stays)}, columns: {count}, align: right"
    )
    return f"#panel({settings},\n" + "".join(f"  {row},\n" for row in rows) + ")"


def _cell(grid: Grid, column: int, cell: Cell) -> str:
    source = unbroken(cell.content)
    for mark in marks.marks(cell):
        source = f"#{mark}[{source}]"
    before, after = (f"#h({gap}em)" if gap else "" for gap in grids.gaps(grid, column, cell))
    source = f"[{before}{source}{after}]"
    align = f", align: {cell.align}" if cell.content and cell.align != "right" else ""
    if tint := marks.tint(cell):
        return f'tint("{tint}", {source}{align})'
    return f"table.cell({source}{align})" if align else source
