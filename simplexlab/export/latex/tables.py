"""A grid as LaTeX tables that fit the page."""

from simplexlab.explain.document import Cell, Grid
from simplexlab.export.fitting import grids, marks
from simplexlab.export.latex.formulas import alignments, unbroken

_SIZES = {11: "", 10: r"\small", 9: r"\footnotesize", 8: r"\scriptsize"}
_WIDEST_ALIGNED = 24  # characters of a cell's source, up to which the & signs line up


def centred(source: str, stays: bool) -> str:
    """On a line of its own, after which the page does not end if it `stays` with what follows."""
    keep = r"[\nopagebreak]" if stays else ""
    return rf"\sldisplay{keep}{{{source}}}"


def table(panel: grids.Panel, stays: bool) -> str:
    """A `tabular`, or a `longtable` if it must run on over pages."""
    grid, aligns = panel.grid, alignments(panel.grid)
    setup = rf"{_SIZES[panel.size]}\sl{grid.kind}"
    if panel.size < 10:  # small fractions shrink less than the type around them
        setup += r"\renewcommand{\arraystretch}{1.58}"
    rows = _rows(grid, aligns)
    columns = [align[0] for align in aligns]
    if panel.is_tall:  # with fixed widths, one run of pdflatex aligns the repeated header
        columns = [f"w{{{c}}}{{{w:.2f}em}}" for c, w in zip(columns, panel.widths, strict=True)]
        if panel.header:
            rows[panel.header - 1] += r" \endhead"
    layout = "".join(column + _rule(grid, k) for k, column in enumerate(columns))
    body = "\n".join(f"  {row}" for row in rows)
    if panel.is_tall:
        return f"{{{setup}\\begin{{longtable}}{{{layout}}}\n{body}\n\\end{{longtable}}}}"
    return centred(f"{setup}\\begin{{tabular}}{{{layout}}}\n{body}\n\\end{{tabular}}", stays)


def _rule(grid: Grid, column: int) -> str:
    return "|" if column in grid.column_rules else ""


def _rows(grid: Grid, aligns: list[str]) -> list[str]:
    cells = [[_cell(grid, k, cell, aligns[k]) for k, cell in enumerate(row)] for row in grid.rows]
    room = [
        max((len(cell) for cell in column if len(cell) <= _WIDEST_ALIGNED), default=0)
        for column in zip(*cells, strict=True)
    ]
    rows = []
    for number, row in enumerate(cells):
        source = " & ".join(map(str.ljust, row, room)) + r" \\"
        if number in grid.row_rules:
            # Not \cline, which the tint of the next row would paint over.
            length = marks.rule_length(grid.rows[number])
            source += r" \hline" if length == len(row) else rf" \slrule{{{length}}}"
        rows.append(source)
    return rows


def _cell(grid: Grid, column: int, cell: Cell, usual: str) -> str:
    source = unbroken(cell.content)
    for mark in marks.marks(cell):
        source = rf"\sl{mark}{{{source}}}"
    before, after = (
        rf"\hspace*{{{gap}em}}" if gap else "" for gap in grids.gaps(grid, column, cell)
    )
    source = before + source + after
    if tint := marks.tint(cell):
        source = rf"\cellcolor{{sl{tint}}}{source}"
    if cell.content and cell.align != usual:
        return rf"\multicolumn{{1}}{{{cell.align[0]}{_rule(grid, column)}}}{{{source}}}"
    return source
