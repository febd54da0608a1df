"""A grid on a page: first in smaller type, then with long cells broken, then in panels."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from simplexlab.explain.document import Cell, Grid, Math, Role, Sign
from simplexlab.export.fitting import lines, widths

PADDING = {"table": 0.55, "equations": 0.18}  # ems on each side of a cell
SIDE_GAP = 1.2  # ems in front of a ratio or a row's name, and after "subject to"
TALLEST_UNBROKEN = 400  # points
_ROW_HEIGHT = 1.8  # ems
_FRAMED = frozenset({Role.PIVOT, Role.DEGENERATE})

# Type sizes, each with how much wider TeX's small designs run than a scaled 11 point.
_SIZES = {11: 1.0, 10: 1.0, 9: 1.04, 8: 1.07}
_PANEL_SIZE = 9
_TALLEST_HEADER = 3  # rows
_NARROWEST_WRAP = 13  # ems
_WIDEST_STUB_CELL = 13
_AFTER_TERMS = 3  # columns of a problem: the relation, the limit and the row's name
_DOTS = Cell((Math((Sign("⋯"),)),), "center")


@dataclass(frozen=True, slots=True)
class Panel:
    """Some or all of a grid's columns, which fit the line in type of `size` points."""

    grid: Grid
    size: int
    widths: tuple[float, ...]  # of the columns in ems, without their padding

    @property
    def height(self) -> float:
        return len(self.grid.rows) * _ROW_HEIGHT * self.size

    @property
    def is_tall(self) -> bool:
        """Whether it runs on over pages, instead of moving to the next one as a whole."""
        return self.height > TALLEST_UNBROKEN

    @property
    def header(self) -> int:
        """How many rows name the columns, and so repeat on each page."""
        rows = min(self.grid.row_rules, default=-1) + 1
        return rows if self.grid.kind == "table" and rows <= _TALLEST_HEADER else 0

    @property
    def is_tight(self) -> bool:
        """Whether an error in the estimated widths could take it past the margin."""
        return _span(self.grid, self.widths) * self.size > 0.8 * widths.LINE_WIDTH


def panels(grid: Grid) -> list[Panel]:
    """The grid in as few panels as fit the line. Dots show where one goes on in the next."""
    if not grid.rows or not grid.rows[0]:
        return []
    natural = _column_widths(grid)
    for size in _SIZES:
        if _span(grid, natural) <= _room(size):
            return [_panel(grid, size, natural)]
    if grid.is_problem and len(natural) > grid.stub + 1 + _AFTER_TERMS:
        return panels(_with_whole_sums(grid))
    for size in (10, _PANEL_SIZE):
        limit = _wrap_limit(grid, natural, _room(size))
        if limit is not None:
            narrow = _wrapped(grid, [limit] * len(natural))
            if _span(narrow, found := _column_widths(narrow)) <= _room(size):
                return [_panel(narrow, size, found)]
    return list(_split(grid, natural))


def gaps(grid: Grid, column: int, cell: Cell) -> tuple[float, float]:
    """The room in front of a cell and after it, beyond the padding."""
    if cell.align != "left" or not cell.content:
        return 0, 0
    if grid.kind == "table":
        return (SIDE_GAP / 2 if Role.RATIO in cell.roles else 0), 0
    if column == 0:
        return 0, SIDE_GAP / 2
    return (SIDE_GAP if cell.roles & {Role.RATIO, Role.ASIDE} else 0), 0


def with_bare_ratios(grid: Grid) -> Grid:
    """Under a column, bold type alone marks the least ratio: a word would widen the column."""

    def bare(cell: Cell) -> Cell:
        if Role.LEAST not in cell.roles or cell.align != "right":
            return cell
        return replace(cell, content=tuple(p for p in cell.content if isinstance(p, Math)))

    return replace(grid, rows=tuple(tuple(map(bare, row)) for row in grid.rows))


def _with_whole_sums(grid: Grid) -> Grid:
    """A problem with one cell for each sum, which reads better broken than cut into panels."""
    rows = []
    for row in grid.rows:
        pieces = (piece for cell in row[grid.stub : -_AFTER_TERMS] for piece in cell.content)
        whole = Math(tuple(a for piece in pieces if isinstance(piece, Math) for a in piece.atoms))
        rows.append((*row[: grid.stub], Cell((whole,), "left"), *row[-_AFTER_TERMS:]))
    return replace(grid, rows=tuple(rows))


def _room(size: int) -> float:
    return widths.LINE_WIDTH / size / _SIZES[size]


def _panel(grid: Grid, size: int, columns: Sequence[float]) -> Panel:
    return Panel(grid, size, tuple(width * _SIZES[size] for width in columns))


def _span(grid: Grid, columns: Sequence[float]) -> float:
    return sum(columns) + 2 * PADDING[grid.kind] * len(columns)


def _column_widths(grid: Grid) -> list[float]:
    return [
        max(_cell_width(grid, k, cell) for cell in column)
        for k, column in enumerate(zip(*grid.rows, strict=True))
    ]


def _cell_width(grid: Grid, column: int, cell: Cell) -> float:
    return widths.of_text(cell.content) + sum(gaps(grid, column, cell)) if cell.content else 0


def _wrap_limit(grid: Grid, natural: Sequence[float], room: float) -> float | None:
    """The width to which the widest columns must be broken, unless that is too narrow to read."""
    room -= _span(grid, [0] * len(natural))
    for k, width in enumerate(sorted(natural)):
        limit = room / (len(natural) - k)
        if width > limit:
            return limit if limit >= _NARROWEST_WRAP else None
        room -= width
    return None


def _wrapped(grid: Grid, limits: Sequence[float]) -> Grid:
    """Each row that has too wide a cell becomes several rows."""
    rows: list[tuple[Cell, ...]] = []
    rules = set()
    for number, row in enumerate(grid.rows):
        rows += _wrapped_row(grid, row, limits)
        if number in grid.row_rules:
            rules.add(len(rows) - 1)
    return replace(grid, rows=tuple(rows), row_rules=frozenset(rules))


def _wrapped_row(
    grid: Grid, row: tuple[Cell, ...], limits: Sequence[float]
) -> list[tuple[Cell, ...]]:
    if all(_cell_width(grid, k, cell) <= limits[k] for k, cell in enumerate(row)):
        return [row]
    texts = [
        lines.wrapped(cell.content, limits[k] - sum(gaps(grid, k, cell)), cell.align == "left")
        for k, cell in enumerate(row)
    ]
    height = max(map(len, texts))
    tallest = next(k for k, text in enumerate(texts) if len(text) == height)
    columns = []
    for k, (cell, text) in enumerate(zip(row, texts, strict=True)):
        blank = [replace(cell, content=(), roles=cell.roles - _FRAMED)] * (height - len(text))
        filled = [replace(cell, content=line) for line in text]
        # What follows a long sum, such as ≤ 4, goes on from its last line.
        follows = grid.kind == "equations" and k > tallest
        columns.append(blank + filled if follows else filled + blank)
    return list(zip(*columns, strict=True))


def _split(grid: Grid, natural: Sequence[float]) -> Iterator[Panel]:
    stub = min(grid.stub, len(natural) - 1)
    marks = _span(grid, [widths.of_text(_DOTS.content)] * 2)
    stub_limit = _WIDEST_STUB_CELL * 2 / max(stub, 2)
    kept = [min(width, stub_limit) for width in natural[:stub]]
    room = _room(_PANEL_SIZE) - _span(grid, kept) - marks
    limits = [stub_limit] * stub + [room - 3] * (len(natural) - stub)
    groups = _column_groups(grid, stub)
    spans = [_span(grid, [min(natural[k], limits[k]) for k in group]) for group in groups]
    parts = _balanced(spans, room)
    for number, part in enumerate(parts):
        columns = [*range(stub), *(k for index in part for k in groups[index])]
        narrow = _wrapped(_chosen(grid, columns), [limits[k] for k in columns])
        narrow = _with_dots(narrow, stub, before=number > 0, after=number < len(parts) - 1)
        yield _panel(narrow, _PANEL_SIZE, _column_widths(narrow))


def _column_groups(grid: Grid, stub: int) -> list[list[int]]:
    """The columns after the stub. A sign stays with its term, a ratio with what it follows."""
    groups: list[list[int]] = []
    holds_next = False
    for k, cells in list(enumerate(zip(*grid.rows, strict=True)))[stub:]:
        filled = [cell for cell in cells if cell.content]
        is_ratio = bool(filled) and all(Role.RATIO in cell.roles for cell in filled)
        if groups and (holds_next or (is_ratio and cells[0].align == "left")):
            groups[-1].append(k)
        else:
            groups.append([k])
        holds_next = any(Role.OPERATOR in cell.roles for cell in cells) or (
            bool(filled) and all(map(_is_sign, filled))
        )
    return groups


def _is_sign(cell: Cell) -> bool:
    first = cell.content[0]
    return isinstance(first, Math) and len(first.atoms) == 1 and lines.is_break(first.atoms[0])


def _balanced(spans: Sequence[float], room: float) -> list[list[int]]:
    """The fewest parts that fit, about equally wide, so that the last is no lone column."""
    best = _packed(spans, room)
    for percent in range(95, 45, -5):
        parts = _packed(spans, room * percent / 100)
        if len(parts) > len(best):
            break
        best = parts
    return best


def _packed(spans: Sequence[float], room: float) -> list[list[int]]:
    parts: list[list[int]] = [[]]
    used = 0.0
    for index, span in enumerate(spans):
        if parts[-1] and used + span > room:
            parts.append([])
            used = 0
        parts[-1].append(index)
        used += span
    return parts


def _chosen(grid: Grid, columns: Sequence[int]) -> Grid:
    rules = frozenset(place for place, k in enumerate(columns) if k in grid.column_rules)
    rows = tuple(tuple(row[k] for k in columns) for row in grid.rows)
    return replace(grid, rows=rows, column_rules=rules)


def _with_dots(grid: Grid, stub: int, before: bool, after: bool) -> Grid:
    """Dots in a table's first row, and in each equation, which would be false without them."""
    rows = []
    for number, row in enumerate(grid.rows):
        is_equation = grid.kind == "equations" and any(
            cell.content and Role.RATIO not in cell.roles for cell in row
        )
        tint = frozenset(role for cell in row[:1] for role in cell.roles if role is Role.LEAVING)
        mark = replace(_DOTS if is_equation or not number else Cell(), roles=tint)
        rows.append((*row[:stub], *[mark] * before, *row[stub:], *[mark] * after))
    rules = frozenset(k + (before and k >= stub) for k in grid.column_rules)
    return replace(grid, rows=tuple(rows), column_rules=rules)
