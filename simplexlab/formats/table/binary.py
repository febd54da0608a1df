"""The cells of an .xls workbook.

calamine reads an error as an empty cell, and here there is no XML in which to find it. So this
format is read by xlrd.
"""

import io
import re
from collections.abc import Iterator
from typing import Any

from simplexlab.formats.table.cells import (
    DATE,
    Sheet,
    Unreadable,
    Value,
    check_extent,
    check_unpacked,
    error_cell,
)
from simplexlab.formats.table.extra import library
from simplexlab.formats.table.numerals import from_stored

_FILLED = re.compile(b"[^\x00\x06]")  # any type of cell but xlrd's empty and blank
_NO_VALUE = Unreadable(
    "this cell's formula has no saved value, or gives an empty text, which .xls stores alike",
    "Open the file in a spreadsheet program, recalculate it and save it as .xlsx.",
)


def binary_sheets(data: bytes, origin: str) -> Iterator[Sheet]:
    """The sheets that are not hidden."""
    xlrd = library("xlrd")
    _check_chains(xlrd.compdoc.CompDoc(data, logfile=io.StringIO()))
    options = {"on_demand": True, "ragged_rows": True, "formatting_info": True}
    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), **options)
    spanned = characters = 0
    for index in range(book.nsheets):
        source = book.sheet_by_index(index)
        book.unload_sheet(index)
        if source.visibility:
            continue
        sheet, rows, columns = Sheet(source.name), 0, 0
        for i in range(source.nrows):
            for j in map(re.Match.start, _FILLED.finditer(bytes(source.row_types(i)))):
                rows, columns = i + 1, max(columns, j + 1)
                value = _value(xlrd, source.cell_type(i, j), source.cell_value(i, j))
                characters += len(value) if isinstance(value, str) else 0
                check_extent(rows, columns, origin, spanned)
                check_unpacked(characters, origin)
                sheet.put(i, j, value)
        spanned += rows * columns
        for merged in source.merged_cells:
            sheet.merge(*merged)
        yield sheet


def _check_chains(container: Any) -> None:
    """xlrd follows a loop in a small stream's chain of sectors until memory runs out."""
    for entry in container.dirlist:
        is_small = entry.tot_size < container.min_size_std_stream
        if is_small and entry.name.lower() in ("workbook", "book"):
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("a chain of sectors is a loop")
                seen.add(sector)
                sector = container.SSAT[sector]


def _value(xlrd: Any, kind: int, stored: object) -> Value:
    if kind == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(stored, ""))
    if kind == xlrd.XL_CELL_DATE:
        return DATE
    if kind == xlrd.XL_CELL_TEXT and not stored:
        return _NO_VALUE
    return from_stored(bool(stored) if kind == xlrd.XL_CELL_BOOLEAN else stored)
