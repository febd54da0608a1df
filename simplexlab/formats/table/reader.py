"""The way from a file's bytes to a model."""

import warnings

from simplexlab.formats.decoding import decode
from simplexlab.formats.messages import MOST_WARNINGS
from simplexlab.formats.table.cells import Fault, Sheet, shown
from simplexlab.formats.table.delimited import read_delimited
from simplexlab.formats.table.layout import EXAMPLE, find_header, find_layout
from simplexlab.formats.table.meaning import Table
from simplexlab.formats.table.workbook import is_workbook, read_workbook
from simplexlab.model.errors import FileError, ModelWarning, ParseError
from simplexlab.model.model import Model


def read_table(data: bytes, origin: str) -> Model:
    """Read a CSV file or a workbook, told apart by content. `origin` opens each message."""
    tables = [(sheet, corner) for sheet in _sheets(data, origin) if (corner := find_header(sheet))]
    if not tables:
        raise ParseError(f"{origin}no header with a column of relations was found. {EXAMPLE}")
    sheet, corner = tables[0]
    doubts: list[Fault] = []
    if others := [shown(other.name or "") for other, _ in tables[1:4]]:
        cause = f"this table is read, and not what is on {', '.join(others)}"
        doubts.append(Fault(cause, corner, "Move the sheet that you want to the front."))
    try:
        model = Table(sheet, find_layout(sheet, corner, doubts), doubts).model()
    except Fault as fault:
        row, column = fault.place
        raise ParseError(fault.describe(origin, sheet), row + 1, column + 1) from None
    for doubt in doubts[:MOST_WARNINGS]:
        warnings.warn(doubt.describe(origin, sheet), ModelWarning, stacklevel=3)
    return model


def _sheets(data: bytes, origin: str) -> list[Sheet]:
    if is_workbook(data):
        return read_workbook(data, origin)
    try:
        text = decode(data)
    except FileError as error:
        raise FileError(f"{origin.removesuffix(', ')}: {error}") from None
    return [read_delimited(text, origin)]
