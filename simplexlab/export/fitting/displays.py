"""Equations with matrices in them: breaking them into lines, and their plainer forms."""

from collections.abc import Callable, Iterator

from simplexlab.explain.document import (
    Cell,
    Display,
    Equation,
    Grid,
    Math,
    Matrix,
    Paragraph,
    Role,
)
from simplexlab.explain.formulas import formula
from simplexlab.export.fitting import widths

Piece = Math | Matrix
Line = list[Equation]

_ROOM = 0.97 * widths.LINE_WIDTH / widths.BODY_SIZE  # ems
_GAP = 2  # ems between two equations
_LEAST_SCALE = 0.7
_MOST_ROWS = 24  # a bracket cannot run on over pages


def packed(
    display: Display, measure: Callable[[Piece], float], room: float, gap: float
) -> list[Line]:
    """As many equations to a line as fit. A longer one is broken between its pieces."""
    lines: list[Line] = []
    used = room
    for equation in display.equations:
        width = sum(map(measure, equation))
        if width > room:
            lines += [[part] for part in _broken(equation, measure, room)]
            used = room
        elif used + gap + width > room:
            lines.append([equation])
            used = width
        else:
            lines[-1].append(equation)
            used += gap + width
    return lines


def on_paper(display: Display) -> Iterator[Line | Paragraph | Grid]:
    """Lines that fit the page once shrunk a little, or else tables, which can be split."""
    pieces = [piece for equation in display.equations for piece in equation]
    if all(map(_fits, pieces)):
        yield from packed(display, _ems, _ROOM, _GAP)
        return
    for equation in display.equations:
        if all(map(_fits, equation)):
            yield from packed(Display((equation,)), _ems, _ROOM, _GAP)
        else:
            yield from as_tables(equation)


def as_tables(equation: Equation) -> Iterator[Paragraph | Grid]:
    """Each matrix as a table with numbered rows and columns, which any format can set."""

    def number(k: int) -> Cell:
        return Cell((formula(k),), roles=frozenset({Role.HEADER}))

    for piece in equation:
        if isinstance(piece, Math):
            yield Paragraph((piece,))
            continue
        head = (Cell(), *map(number, range(1, len(piece.rows[0]) + 1)))
        rows = ((number(k), *(Cell((e,)) for e in row)) for k, row in enumerate(piece.rows, 1))
        yield Grid((head, *rows), "table", frozenset({0}), frozenset({0}))


def _broken(equation: Equation, measure: Callable[[Piece], float], room: float) -> list[Equation]:
    """A matrix stays with the formula in front of it."""
    units: list[list[Piece]] = []
    for piece in equation:
        if units and isinstance(piece, Matrix) and isinstance(units[-1][-1], Math):
            units[-1].append(piece)
        else:
            units.append([piece])
    parts: list[list[Piece]] = []
    for unit in units:
        if parts and sum(map(measure, (*parts[-1], *unit))) <= room:
            parts[-1] += unit
        else:
            parts.append(unit)
    return list(map(tuple, parts))


def _ems(piece: Piece) -> float:
    if isinstance(piece, Math):
        return sum(map(widths.of_atom, piece.atoms))
    columns = zip(*piece.rows, strict=True)
    return 0.6 + sum(max(map(widths.of_math, column)) + 0.9 for column in columns)


def _fits(piece: Piece) -> bool:
    is_short = isinstance(piece, Math) or len(piece.rows) <= _MOST_ROWS
    return is_short and _ems(piece) * _LEAST_SCALE <= _ROOM - 5
