"""A sheet of cells, whichever file it came from, and what can be wrong at a cell."""

from dataclasses import dataclass, field
from fractions import Fraction

from simplexlab.formats.messages import quoted
from simplexlab.model import limits
from simplexlab.model.errors import LimitError

Place = tuple[int, int]
"""A row and a column, counted from 0."""


@dataclass(frozen=True, slots=True)
class Unreadable:
    """A cell such as an error or a date. It is a fault only if the model needs it."""

    cause: str
    way_out: str


Value = str | Fraction | Unreadable
Row = dict[int, Value]

DATE = Unreadable(
    "this cell holds a date, which a spreadsheet makes of a number such as 1/2 or 1.5",
    "Format the cell as a number, and type it again as =1/2.",
)
UNCALCULATED = Unreadable(
    "this cell's formula has no saved value",
    "Open the file in a spreadsheet program, recalculate it and save it.",
)
_MERGED = Unreadable("this cell is merged with a number", "Unmerge the cells, and fill in each.")


def error_cell(code: str) -> Unreadable:
    """A cell that shows an error such as #DIV/0!."""
    return Unreadable(f"this cell shows the error {code[:20]}", "Correct its formula.")


@dataclass(slots=True)
class Sheet:
    """The cells that are not empty."""

    name: str | None = None
    separator: str | None = None  # of a text file
    rows: dict[int, Row] = field(default_factory=dict)
    totals: set[Place] = field(default_factory=set)  # cells that hold a SUMPRODUCT

    def put(self, row: int, column: int, value: Value) -> None:
        if isinstance(value, str):
            value = value.strip().strip("\ufeff\u200b").strip()
        if value != "":
            self.rows.setdefault(row, {})[column] = value

    def merge(self, top: int, bottom: int, left: int, right: int) -> None:
        """A number that is shown across several cells is stored in the first alone."""
        if isinstance(self.rows.get(top, {}).get(left), Fraction):
            if right > left + 1:
                self.put(top, left + 1, _MERGED)
            if bottom > top + 1:
                self.put(top + 1, left, _MERGED)


class Fault(Exception):
    """Something wrong or doubtful at a cell."""

    def __init__(self, cause: str, place: Place, way_out: str) -> None:
        super().__init__(cause)
        self.cause, self.place, self.way_out = cause, place, way_out

    def describe(self, origin: str, sheet: Sheet) -> str:
        name = "" if sheet.name is None else f"sheet {shown(sheet.name)}, "
        return f"{origin}{name}cell {address(self.place)}: {self.cause}. {self.way_out}"


def address(place: Place) -> str:
    """A place as a spreadsheet names it.

    >>> address((3, 2)), address((0, 26))
    ('C4', 'AA1')
    """
    letters, column = "", place[1] + 1
    while column > 0:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{place[0] + 1}"


def shown(value: Value) -> str:
    """A cell's content, short enough for a message."""
    return quoted("this cell" if isinstance(value, Unreadable) else str(value))


def check_extent(rows: int, columns: int, origin: str, elsewhere: int = 0) -> None:
    """Refuse a table that reaches too far from A1, with `elsewhere` cells on other sheets."""
    if rows * columns + elsewhere > limits.TABLE_CELLS or columns > limits.TABLE_COLUMNS:
        raise LimitError(
            f"{origin}the table reaches to cell {address((rows - 1, columns - 1))}, past the limit "
            f"of {limits.TABLE_CELLS:,} cells or {limits.TABLE_COLUMNS:,} columns. Delete stray "
            "cells, or keep a model of this size as .mps or .lp."
        )


def check_unpacked(size: int, origin: str) -> None:
    """Refuse a workbook whose files, or the texts in all of whose cells, are too long."""
    if size > limits.WORKBOOK_UNPACKED_BYTES:
        raise LimitError(
            f"{origin}the workbook unpacks to more than {limits.WORKBOOK_UNPACKED_BYTES:,} "
            "bytes, which is the limit. Copy the table into a new workbook."
        )
