"""A look through a zipped workbook before calamine reads it.

calamine reads an error, or a formula with no saved value, as an empty cell, which would count as
0. It also sets aside memory for the whole rectangle that a sheet's cells span, and for a text once
for each cell that shows it. If that fails, it ends the process.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import product
from pathlib import PurePosixPath
from xml.parsers import expat

from simplexlab.formats.table.cells import (
    UNCALCULATED,
    Place,
    Unreadable,
    check_extent,
    check_unpacked,
    error_cell,
)

_ADDRESS = re.compile(r"\$?([A-Za-z]{1,7})\$?([0-9]{1,10})")
_CELLS = ("c", "table-cell", "covered-table-cell")
_FILLING = ("value", "value-type", "formula")  # how the attributes of a filled .ods cell end
_DEEPEST = 200  # elements within elements


@dataclass(slots=True)
class Findings:
    """What calamine does not tell about a sheet."""

    unreadable: dict[Place, Unreadable] = field(default_factory=dict)
    totals: set[Place] = field(default_factory=set)
    zeros: set[Place] = field(default_factory=set)  # formulas whose saved value is 0
    rows: int = 0
    columns: int = 0


def survey(parts: Mapping[str, bytes], origin: str) -> dict[str, Findings]:
    """The findings by sheet name, for the XML of an .xlsx or .ods file within the limits."""
    walk = _Walk(origin)
    for name, content in parts.items():
        walk.through(name, content)
    return walk.by_name()


def _check_doctype(_name: str, _system: object, _public: object, has_declarations: bool) -> None:
    if has_declarations:
        raise ValueError("a workbook declares no entities")


class _Walk:
    """Follows the rows and cells of both formats, which differ in little but their names."""

    def __init__(self, origin: str) -> None:
        self._origin = origin
        self._sheets: dict[str, Findings] = defaultdict(Findings)  # by file, or by name in .ods
        self._links: dict[str, str] = {}
        self._targets: dict[str, PurePosixPath] = {}
        self._file = self._key = self._tag = ""
        self._row = self._column = self._next_row = self._next_column = self._depth = 0
        self._cell: dict[str, str] | None = None  # its attributes
        self._texts: dict[str, list[str]] = {}
        self._is_stale = False
        self._spanned = 0  # cells, on all sheets
        self._length = 0  # of the text in this cell, or in this shared text
        self._characters = 0  # in all cells, without the shared texts
        self._shared_lengths: list[int] = []
        self._shared_uses: Counter[int] = Counter()

    def through(self, file: str, content: bytes) -> None:
        self._file = self._key = PurePosixPath(file).name.lower()
        self._next_row = 0
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _check_doctype
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.Parse(content, True)

    def by_name(self) -> dict[str, Findings]:
        shared = sum(size * self._shared_uses[k] for k, size in enumerate(self._shared_lengths))
        check_unpacked(self._characters + shared, self._origin)
        if self._is_stale:  # a program that cannot calculate saves 0, and asks for a recalculation
            for sheet in self._sheets.values():
                sheet.unreadable |= dict.fromkeys(sheet.zeros, UNCALCULATED)
        files = {name: self._targets[link] for name, link in self._links.items() if link}
        if len(set(files.values())) < len(files):
            raise ValueError("two sheets share their cells")
        named = {name: self._sheets[file.name.lower()] for name, file in files.items()}
        return named or dict(self._sheets)

    def _start(self, tag: str, given: dict[str, str]) -> None:
        self._tag = tag = tag.rpartition(":")[2]
        self._depth += 1
        if self._depth > _DEEPEST:
            raise ValueError("the elements are nested too deeply")
        if tag in _CELLS:
            self._start_cell(tag, given)
        elif self._cell is not None:
            if tag in ("f", "v", "is", "p"):
                self._texts.setdefault(tag, [])
            # .ods has an element for a run of spaces, and one for each line.
            self._length += abs(int(given["text:c"])) if "text:c" in given else 1
        elif tag in ("row", "table-row"):
            self._row = int(given.get("r", self._next_row + 1)) - 1
            self._next_row = self._row + _count(given, "table:number-rows-repeated")
            self._next_column = 0
        elif tag == "si":
            self._length = 0
        else:
            self._start_outline(tag, _unprefixed(given))

    def _start_cell(self, tag: str, given: dict[str, str]) -> None:
        if self._cell is not None:
            raise ValueError("a cell lies within a cell")
        self._cell, self._texts, self._length = given, {}, 0
        if tag != "c":  # .ods has prefixes, and keeps values in attributes
            self._cell = _unprefixed(given)
            self._length = sum(len(given[key]) for key in given if key.endswith(_FILLING))
        self._column = self._next_column
        if "r" in given:
            self._row, self._column = _place(given["r"])
        self._next_column = self._column + _count(given, "table:number-columns-repeated")

    def _start_outline(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table" and self._file == "content.xml":
            self._key, self._next_row = attributes.get("name", ""), 0
            if self._key in self._sheets:
                raise ValueError("two sheets share their name")
        elif tag == "sheet" and self._file == "workbook.xml":
            if attributes["name"] in self._links:
                raise ValueError("two sheets share their name")
            self._links[attributes["name"]] = attributes.get("id", "")
        elif tag == "Relationship" and self._file == "workbook.xml.rels":
            self._targets[attributes["Id"]] = PurePosixPath(attributes["Target"])
        elif tag == "calcPr":
            self._is_stale = attributes.get("fullCalcOnLoad") in ("1", "true")

    def _text(self, text: str) -> None:
        self._length += len(text)
        if self._tag in self._texts:
            self._texts[self._tag].append(text)

    def _end(self, tag: str) -> None:
        self._tag, tag = "", tag.rpartition(":")[2]
        self._depth -= 1
        if tag == "si" and self._file == "sharedstrings.xml":
            self._shared_lengths.append(self._length)
        elif tag in _CELLS and (cell := self._cell) is not None:
            if self._texts or any(key.endswith(_FILLING) for key in cell):
                self._add_cell(cell, {tag: "".join(parts) for tag, parts in self._texts.items()})
            self._cell, self._texts = None, {}

    def _add_cell(self, cell: dict[str, str], texts: dict[str, str]) -> None:
        sheet = self._sheets[self._key]
        height = self._next_row - self._row if "r" not in cell else 1
        rows = range(self._row, self._row + max(1, height))
        columns = range(self._column, self._next_column)
        if rows.stop > sheet.rows or columns.stop > sheet.columns:
            self._spanned -= sheet.rows * sheet.columns
            sheet.rows, sheet.columns = max(sheet.rows, rows.stop), max(sheet.columns, columns.stop)
            check_extent(sheet.rows, sheet.columns, self._origin, self._spanned)
            self._spanned += sheet.rows * sheet.columns
        self._characters += self._length * len(rows) * len(columns)
        formula = texts.get("f", cell.get("formula"))
        value = texts.get("v", texts.get("p", ""))
        is_text = cell.get("t") in ("str", "inlineStr")
        if cell.get("t") == "s":
            self._shared_uses[int(value or 0)] += 1
        if "SUMPRODUCT" in (formula or "").upper():
            sheet.totals.add((self._row, self._column))
        if cell.get("t") == "e" or cell.get("value-type") == "error":
            sheet.unreadable |= dict.fromkeys(product(rows, columns), error_cell(value))
        elif formula is not None and not (value or is_text or "value-type" in cell):
            sheet.unreadable |= dict.fromkeys(product(rows, columns), UNCALCULATED)
        elif formula is not None and value == "0" and "f" in texts:
            sheet.zeros.add((self._row, self._column))


def _unprefixed(given: dict[str, str]) -> dict[str, str]:
    """LibreOffice's own value-type comes second, and is the one that tells of an error."""
    return {key.rpartition(":")[2]: value for key, value in given.items()}


def _count(given: dict[str, str], name: str) -> int:
    count = int(given.get(name, 1))
    if count < 1:
        raise ValueError(f"{name} is not positive")
    return count


def _place(address: str) -> Place:
    match = _ADDRESS.fullmatch(address)
    if match is None:
        raise ValueError("a cell has no valid address")
    column = 0
    for letter in match[1].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(match[2]) - 1, column - 1
