"""Write a model as a table that reads back as the same model."""

import csv
import io
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal, localcontext
from fractions import Fraction

from simplexlab.formats.table import words
from simplexlab.formats.table.cells import check_extent
from simplexlab.formats.table.extra import library
from simplexlab.formats.table.numerals import from_float
from simplexlab.model import limits
from simplexlab.model.errors import LimitError
from simplexlab.model.model import Constraint, Model
from simplexlab.model.numbers import ZERO, Bound, spell

Line = list[str | Fraction]

_NO_LIMIT = "none"  # a spreadsheet would take -inf for a formula
_CELL_CHARACTERS = 32_767


def write_csv(model: Model, separator: str = ",") -> bytes:
    """The table as UTF-8, with the mark that Excel needs if it is not plain ASCII.

    >>> import simplexlab as sl
    >>> write_csv(sl.parse("max 3x + 5y s.t. 1.5x + y <= 9")).decode().split()
    ['name,x,y,relation,rhs', 'max,3,5,,', 'c1,1.5,1,<=,9']
    """
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=separator)
    for line in _lines(model, is_typed_in=True):
        writer.writerow(c if isinstance(c, str) else _text(c) for c in line)
    text = stream.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def write_tsv(model: Model) -> bytes:
    """The same with tabs."""
    return write_csv(model, "\t")


def write_xlsx(model: Model) -> bytes:
    """The table as a workbook. A number that no cell can store exactly is written as text."""
    lines = _lines(model, is_typed_in=False)
    stream = io.BytesIO()
    book = library("xlsxwriter").Workbook(stream, {"in_memory": True})
    sheet = book.add_worksheet("model")
    as_text = {"num_format": "@"}  # so that editing the cell makes no formula or date of it
    name, entry = book.add_format(as_text), book.add_format(as_text | {"align": "right"})
    heading = as_text | {"bold": True, "bottom": 1}
    corner, title = book.add_format(heading), book.add_format(heading | {"align": "right"})
    fraction = book.add_format({"num_format": "0/###"})
    for i, line in enumerate(lines):
        for j, cell in enumerate(line):
            if isinstance(cell, Fraction) and _is_storable(cell):
                sheet.write_number(i, j, float(cell), None if _is_decimal(cell) else fraction)
            elif cell != "":
                text = cell if isinstance(cell, str) else _text(cell).strip()
                style = (entry if j else name) if i else (title if j else corner)
                sheet.write_string(i, j, text, style)
    for j, column in enumerate(zip(*lines, strict=True)):
        widest = max(len(cell) if isinstance(cell, str) else 0 for cell in column)
        sheet.set_column(j, j, min(40, max(10, widest + 2)))
    sheet.freeze_panes(1, 1)
    book.close()
    return stream.getvalue()


def _lines(model: Model, is_typed_in: bool) -> list[Line]:
    width = len(model.variables) + 3
    check_extent(len(model.rows) + 2, width, "The model cannot be written: ")

    def line(label: str, terms: Mapping[str, Fraction], *end: str | Fraction) -> Line:
        return [label, *(terms.get(name, ZERO) for name in model.variables), *end]

    names = [words.write_name(name, is_typed_in) for name in model.variables]
    costs = {column.name: column.cost for column in model.columns}
    lines: list[Line] = [
        ["name", *names, "relation", "rhs"],
        line(_objective(model), costs, "", ""),
    ]
    if model.constant:
        lines.append(["constant", *[""] * (width - 2), model.constant])
    for row in model.constraints:
        label = words.write_name(row.name, is_typed_in)
        lines += [line(label, row.terms, *end) for end in _ends(row)]
    if any(column.lower != 0 or (column.upper or 0) < 0 for column in model.columns):
        lines.append(["lower", *(_limit(column.lower) for column in model.columns), "", ""])
    if any(column.upper is not None for column in model.columns):
        lines.append(["upper", *(_limit(column.upper) for column in model.columns), "", ""])
    if model.integers:
        marks = ("yes" if name in model.integers else "no" for name in model.variables)
        lines.append(["integer", *marks, "", ""])
    check_extent(len(lines), width, "The model cannot be written: ")
    if any(len(str(label)) > _CELL_CHARACTERS for label in (*names, *(row[0] for row in lines))):
        raise LimitError(
            f"A cell holds at most {_CELL_CHARACTERS:,} characters. Shorten the names."
        )
    return lines


def _objective(model: Model) -> str:
    name = model.objective_name
    if name is None:
        return model.sense.value
    label = f"{model.sense} {words.write_name(name, is_typed_in=True)}"
    is_clear = words.objective(label) == (model.sense, name)
    return label if is_clear else f"{model.sense} {words.quoted(name)}"


def _ends(row: Constraint) -> Iterator[tuple[str, str | Fraction]]:
    """The relation and the right-hand side; a range has two."""
    if row.lower is not None:
        yield "=" if row.is_equation else ">=", row.lower
    if row.lower is None or (row.upper is not None and not row.is_equation):
        yield "<=", _limit(row.upper)


def _limit(bound: Bound) -> str | Fraction:
    return _NO_LIMIT if bound is None else bound


def _is_decimal(number: Fraction) -> bool:
    return pow(10, limits.NUMBER_DIGITS - 1, number.denominator) == 0


def _is_storable(number: Fraction) -> bool:
    if number.denominator == 1 and abs(number) < 10**15:
        return True
    return 1e-300 < abs(number) < 1e300 and from_float(float(f"{float(number):.16g}")) == number


def _text(number: Fraction) -> str:
    if number.denominator == 1:
        return spell(number)
    if not _is_decimal(number):
        return f" {spell(number)}"  # the space keeps a spreadsheet from making a date of 1/3
    with localcontext(prec=2 * limits.NUMBER_DIGITS):
        text = f"{Decimal(number.numerator) / number.denominator:f}"
    # A spreadsheet that is set to decimal commas would read 2.125 as 2125, but not 2.1250.
    may_be_thousands = re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", text)
    return f"{text}0" if may_be_thousands else text
