"""The cells of an .xlsx, .ods or .xls workbook."""

from collections.abc import Iterator

from simplexlab.formats.table.archive import repacked, xml_parts
from simplexlab.formats.table.binary import binary_sheets
from simplexlab.formats.table.cells import Sheet
from simplexlab.formats.table.extra import library
from simplexlab.formats.table.numerals import from_stored
from simplexlab.formats.table.survey import Findings, survey
from simplexlab.model.errors import FileError, SimplexLabError

_ZIPPED, _COMPOUND = b"PK", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    """Whether a file starts as a workbook does, whatever its suffix."""
    return data.startswith((_ZIPPED + b"\x03\x04", _COMPOUND))


def read_workbook(data: bytes, origin: str) -> list[Sheet]:
    """The sheets that are not hidden."""
    sheets = _zipped_sheets if data.startswith(_ZIPPED) else binary_sheets
    try:
        return list(sheets(data, origin))
    except (SimplexLabError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # damage shows in many ways; a panic in Rust is no Exception
        raise FileError(
            f"{origin}the workbook cannot be opened: it is damaged, cut short or protected by a "
            "password. Open it in a spreadsheet program, and save it as .xlsx or .csv."
        ) from error


def _zipped_sheets(data: bytes, origin: str) -> Iterator[Sheet]:
    calamine = library("python_calamine")
    parts = xml_parts(data, origin)
    findings = survey(parts, origin)
    if not findings:
        raise ValueError("no sheet was found")
    book = calamine.CalamineWorkbook.from_filelike(repacked(parts))
    for entry in book.sheets_metadata:
        is_visible = entry.visible == calamine.SheetVisibleEnum.Visible
        if not is_visible or entry.typ != calamine.SheetTypeEnum.WorkSheet:
            continue
        found = findings.get(entry.name, Findings())
        source = book.get_sheet_by_name(entry.name)
        sheet = Sheet(entry.name, totals=found.totals)
        for i, row in enumerate(source.to_python(skip_empty_area=False)):
            for j, stored in enumerate(row):
                sheet.put(i, j, from_stored(stored))
        for place, unreadable in found.unreadable.items():
            sheet.put(*place, unreadable)
        for (top, left), (bottom, right) in source.merged_cell_ranges or ():
            sheet.merge(top, bottom + 1, left, right + 1)
        yield sheet
