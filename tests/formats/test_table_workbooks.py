"""Tables in workbooks, each made here by a library that the reader does not use."""

import datetime
import re
import struct
import sys
import zipfile
from fractions import Fraction

import openpyxl
import pytest
import xlwt

import simplexlab as sl
from simplexlab.formats.table.numerals import from_float
from simplexlab.model import limits
from simplexlab.model.errors import FileError, LimitError

xlsxwriter = pytest.importorskip("xlsxwriter")
pytest.importorskip("python_calamine")
pytestmark = pytest.mark.filterwarnings("error")

MODEL = sl.parse("max 4x + 0.3y; wood: 3x + 1/3 y <= 12")
ROWS = [["name", "x", "y", "relation", "rhs"], ["max", 4, 0.1 + 0.2], ["wood", 3, 1 / 3, "≤", 12]]


def xlsx(folder, change=lambda sheet: None, sheets=("plan",)):
    """The table at B3, so that 1/3 is in D5."""
    with xlsxwriter.Workbook(folder / "t.xlsx") as book:
        book.add_worksheet("notes").write_formula(0, 0, "=1/0", None, "#DIV/0!")
        for sheet in map(book.add_worksheet, sheets):
            sheet.merge_range("A1:F1", "Production plan")
            for i, row in enumerate(ROWS):
                sheet.write_row(i + 2, 1, row)
            change(sheet)
    return folder / "t.xlsx"


def ods_cell(value):
    if isinstance(value, str):
        return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'  # noqa: E501
    return f'<table:table-cell office:value-type="float" office:value="{value:.15g}"/>'


def ods(folder, third=None, repeat=1):
    rows = ["".join(map(ods_cell, row)) for row in ROWS]
    rows[2] = rows[2].replace(ods_cell(1 / 3), third or ods_cell(1 / 3))
    padding = '<table:table-cell table:number-columns-repeated="1000"/>'
    body = "".join(
        f'<table:table-row table:number-rows-repeated="{count}">{row}{padding}</table:table-row>'
        for row, count in zip([*rows, ""], [1, 1, repeat, 1_000_000], strict=True)
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "calcext")
    )
    with zipfile.ZipFile(folder / "t.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="plan">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return folder / "t.ods"


def xls(folder, change=lambda sheet: None):
    book = xlwt.Workbook()
    sheet = book.add_sheet("plan", cell_overwrite_ok=True)
    for i, row in enumerate(ROWS):
        for j, value in enumerate(row):
            sheet.write(i, j, value)
    change(sheet)
    book.save(folder / "t.xls")
    return folder / "t.xls"


@pytest.mark.parametrize("make", [xlsx, ods, xls])
def test_formats(tmp_path, make):
    assert sl.read(make(tmp_path)) == MODEL


def test_formula_with_its_value(tmp_path):
    assert sl.read(xlsx(tmp_path, lambda s: s.write_formula("D5", "=1/3", None, 1 / 3))) == MODEL


ODS_ERROR = (
    '<table:table-cell table:formula="of:=1/0" office:value-type="string" office:string-value="" '
    'calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>'
)


@pytest.mark.parametrize(
    ("make", "change", "words"),
    [
        (xlsx, lambda s: s.write_formula("D5", "=1/0", None, "#DIV/0!"), "D5: .* #DIV/0!"),
        (xlsx, lambda s: s.write_formula("D5", "=1/3"), "D5: .* no saved value"),
        (xlsx, lambda s: s.write("D5", True), "D5: 'True' is not a number"),
        (xlsx, lambda s: s.merge_range("C5:D5", 3), "D5: .* merged"),
        (ods, ODS_ERROR, "C3: .* #DIV/0!"),
        (ods, '<table:table-cell table:formula="of:=1/3"/>', "C3: .* no saved value"),
        (xls, lambda s: s.row(2).set_cell_error(2, 7), "C3: .* #DIV/0!"),
        (xls, lambda s: s.write(2, 2, xlwt.Formula("1/3")), "C3: .* no saved value"),
        (xls, lambda s: s.write(2, 2, 45000, xlwt.easyxf("", "D-MMM")), "C3: .* a date"),
    ],
)
def test_cells_that_hold_no_number(tmp_path, make, change, words):
    with pytest.raises(sl.ParseError, match=f"sheet 'plan', cell {words}"):
        sl.read(make(tmp_path, change))


@pytest.mark.parametrize(
    ("value", "words"), [(datetime.date(2024, 1, 3), "a date"), ("=1/3", "no saved value")]
)
def test_cells_as_openpyxl_saves_them(tmp_path, value, words):
    book = openpyxl.load_workbook(path := xlsx(tmp_path))
    book["plan"]["D5"] = value
    book.save(path)
    with pytest.raises(sl.ParseError, match=f"D5: .* {words}"):
        sl.read(path)


def test_solver_column(tmp_path):
    def change(sheet):
        sheet.write_row("E3", ["spent", "relation", "rhs"])
        sheet.write_formula("E5", "=SUMPRODUCT(C5:D5,C9:D9)", None, 5)
        sheet.write_row("F5", ["<=", 12])

    with pytest.warns(sl.ModelWarning, match="E3: .* totals"):
        assert sl.read(xlsx(tmp_path, change)) == MODEL


def test_two_tables(tmp_path):
    with pytest.warns(sl.ModelWarning, match="sheet 'a'.* not what is on 'b'"):
        assert sl.read(xlsx(tmp_path, sheets="ab")) == MODEL


def test_limits(tmp_path):
    with pytest.raises(LimitError, match="XFD1048576"):
        sl.read(xlsx(tmp_path, lambda sheet: sheet.write("XFD1048576", 1)))
    with pytest.raises(LimitError, match="past the limit"):
        sl.read(ods(tmp_path, repeat=10**9))
    with zipfile.ZipFile(path := xlsx(tmp_path), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("large.xml", bytes(limits.WORKBOOK_UNPACKED_BYTES))
    with pytest.raises(LimitError, match="unpacks"):
        sl.read(path)


SHEET, SHARED, BOOK = "xl/worksheets/sheet2.xml", "xl/sharedStrings.xml", "xl/workbook.xml"
LONG = "a" * 30_000


def edited(path, *edits, method=zipfile.ZIP_DEFLATED):
    """The workbook after some replacements, each of a member, a pattern and a new text."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    for name, pattern, new in edits:
        members[name], count = re.subn(pattern, new, members[name], count=1)
        assert count
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def last_row(cells):
    return SHEET, "(?=</sheetData>)", f"<row>{cells}</row>"


def test_a_text_counts_once_for_each_cell_that_shows_it(tmp_path):
    cells = last_row('<c t="s"><v>0</v></c>' * 1500)
    with pytest.raises(LimitError, match="unpacks"):
        sl.read(edited(xlsx(tmp_path), (SHARED, "(?<=<t>)", LONG), cells))
    with pytest.raises(LimitError, match="unpacks"):
        sl.read(ods(tmp_path, ods_cell(LONG), repeat=1500))
    with pytest.raises(LimitError, match="unpacks"):
        sl.read(ods(tmp_path, ods_cell('a<text:s text:c="2000000000"/>')))
    with pytest.raises(LimitError, match="unpacks"):
        sl.read(xls(tmp_path, lambda sheet: [sheet.write(i, 9, LONG) for i in range(1500)]))


def test_a_declared_size_does_not_count(tmp_path):
    size = SHEET, '(?<=<dimension ref=")[^"]*', "A1:XFD1048576"
    count = SHARED, '(?<=uniqueCount=")[^"]*', "99999999999"
    assert sl.read(edited(xlsx(tmp_path), size, count)) == MODEL


@pytest.mark.parametrize(
    ("make", "edit"),
    [
        (xlsx, last_row("<a>" * 1000 + "</a>" * 1000)),
        (xlsx, last_row('<c r="Z00000000009"><v>1</v></c>')),
        (xlsx, last_row('<c t="s"><v>x</v></c>')),
        (xlsx, (BOOK, "(?=</sheets>)", '<sheet name="again" sheetId="9" r:id="rId2"/>')),
        (ods, ("content.xml", "(?=</office:spread)", '<table:table table:name="plan"/>')),
        (ods, ("content.xml", 'rows-repeated="1"', 'rows-repeated="0"')),
        (ods, ("META-INF/manifest.xml", "^", '<!DOCTYPE manifest [<!ENTITY a "b">]>')),
    ],
)
def test_damaged_xml(tmp_path, make, edit):
    with pytest.raises(FileError, match="damaged"):
        sl.read(edited(make(tmp_path), edit))


def test_a_method_of_packing_that_no_spreadsheet_uses(tmp_path):
    with pytest.raises(FileError, match="damaged"):
        sl.read(edited(xlsx(tmp_path), method=zipfile.ZIP_BZIP2))


def test_a_loop_among_the_small_sectors_of_an_xls_file(tmp_path):
    def entry(name, kind, child, sector):
        spelled = f"{name}\0".encode("utf-16-le")
        return struct.pack(
            "<64sHBx3i36xii4x", spelled, len(spelled), kind, -1, -1, child, sector, 64
        )

    def chain(*sectors):
        return struct.pack(f"<{len(sectors)}i", *sectors).ljust(512, b"\xff")

    head = xls(tmp_path).read_bytes()[:44] + chain(1, 1, 0, 4096, 2, 1, -2, 0, 0)[:468]
    directory = (entry("Root Entry", 5, 1, 3) + entry("Workbook", 2, -1, 0)).ljust(512, b"\0")
    (tmp_path / "t.xls").write_bytes(head + chain(-3, -2, -2, -2) + directory + chain(0) + chain())
    with pytest.raises(FileError, match="damaged") as refusal:
        sl.read(tmp_path / "t.xls")
    assert "loop" in str(refusal.value.__cause__)


def test_a_fraction_survives_being_saved_with_15_digits():
    for denominator in 7, 101, 909, 991, 999:
        for number in (Fraction(k, denominator) for k in range(1, 1200, 3)):
            assert from_float(float(f"{float(number):.15g}")) == number


@pytest.mark.parametrize("make", [xlsx, ods, xls])
def test_truncated(tmp_path, make):
    path = make(tmp_path)
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(FileError, match="cut short"):
        sl.read(path)


def test_missing_extra(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    with pytest.raises(sl.SimplexLabError, match=r"(?s)extra `sheets`.*pip install"):
        sl.read(xlsx(tmp_path))
