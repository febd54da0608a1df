"""Read MPS, free or fixed."""

import re
import unicodedata
from collections.abc import Callable, Container, Iterator

from simplexlab.formats.industry.decimals import LineError
from simplexlab.formats.industry.draft import OBJECTIVE, Draft, lines, not_linear
from simplexlab.formats.industry.mps_draft import WITH_VALUE, WITHOUT_VALUE, MpsDraft
from simplexlab.formats.industry.mps_layout import NOT_LINEAR, Section, fixed_fields, sections
from simplexlab.formats.messages import quoted
from simplexlab.model.errors import ParseError
from simplexlab.model.model import Model, Sense

_SENSE = re.compile("(MAX|MIN)(?:IMI[SZ]E|IMUM)?", re.IGNORECASE)
_SENSE_COMMENT = re.compile(r"\n\* ?SENSE: ?Max", re.IGNORECASE)
_MARKERS = ("'MARKER'", '"MARKER"', "MARKER")


def read_mps(text: str, origin: str = "") -> Model:
    r"""Read the text of an MPS file; `origin` opens each message.

    >>> read_mps("ROWS\n N cost\n G need\nCOLUMNS\n x cost 2 need 1\nENDATA").rows
    ('need',)
    """
    text = unicodedata.normalize("NFC", f"\n{text}\n")
    parts = sections(text)
    try:
        draft = _Reader(text, origin, str.split).read(parts)
    except ParseError as as_free:
        try:
            draft = _Reader(text, origin, fixed_fields).read(parts)
        except ParseError as as_fixed:
            # The layout that gets further is the one that the file is in.
            raise (as_fixed if as_fixed.line > as_free.line else as_free) from None
    return draft.finish()


def _uncommented(fields: list[str], first: int, names: Container[str]) -> list[str]:
    for k in range(first, len(fields)):
        if fields[k].startswith(("$", "*")) and fields[k] not in names:
            return fields[:k]
    return fields


class _Reader(MpsDraft):
    def __init__(self, text: str, origin: str, split: Callable[[str], list[str]]) -> None:
        super().__init__(origin)
        self.text = text
        self.split = split
        self.column_lines: list[Section] = []
        self.repeats = 0

    def read(self, parts: list[Section]) -> Draft:
        try:
            self._check_outline(parts)
            for section in parts:
                self.line = section.line
                self._section(section)
        except LineError as fault:
            raise self.error(fault) from None
        headings = {section.heading for section in parts}
        if not headings & {"OBJSENSE", "OBJSENS"} and (found := _SENSE_COMMENT.search(self.text)):
            self.sense = Sense.MAX
            message = "Only this comment says to maximise. It is obeyed, but other solvers differ."
            self.doubt(
                "sense", f"{message} Add OBJSENSE MAX.", self.text.count("\n", 0, found.end())
            )
        self.settle()
        return self

    def _check_outline(self, parts: list[Section]) -> None:
        if self.text.isspace():
            raise LineError("The file is empty.")
        seen = set()
        for section in parts:
            self.line = section.line
            if section.heading in NOT_LINEAR:
                raise not_linear(NOT_LINEAR[section.heading])
            if section.heading in seen:
                raise LineError(f"This is a second {section.heading} section. Join the two.")
            seen.add(section.heading)
        if "ROWS" not in seen:
            self.line = 1
            raise LineError("There is no ROWS section, so this is not MPS. Check the suffix.")
        if "ENDATA" not in seen:
            self.line = self.text.rstrip().count("\n")
            raise LineError(
                "The file ends without ENDATA, so it may be truncated. Copy it again, "
                "or add ENDATA if it is whole."
            )

    def _section(self, section: Section) -> None:
        match section.heading:
            case "":
                for fields in self._records(section, str.split):
                    if fields[0].upper() != "NAME":
                        raise LineError(f"Expected NAME or ROWS, but found {quoted(fields[0])}.")
            case "NAME":
                for fields in self._records(section, str.split):
                    if self.line > section.line + 1 or (self.line > section.line and fields[1:]):
                        raise LineError(f"Expected ROWS, but found {quoted(fields[0])}.")
                    if self.line > section.line and _SENSE.fullmatch(fields[0]):
                        raise LineError(f"Write OBJSENSE before {fields[0]}.")
            case "OBJSENSE" | "OBJSENS":
                word = self._word(section)
                if not (sense := _SENSE.fullmatch(word)):
                    raise LineError(f"OBJSENSE must be MAX or MIN, not {quoted(word)}.")
                self.sense = Sense(sense[1].lower())
            case "OBJNAME":
                if self.row_index:
                    raise LineError("OBJNAME must come before ROWS.")
                self.objective_name = self._word(section)
            case "ROWS" | "LAZYCONS" | "USERCUTS":
                self._rows(section)
            case "COLUMNS":
                self._columns(section)
            case "RHS" | "RANGES":
                self._vector(section)
            case "BOUNDS":
                self._bounds(section)
            case _:
                if (more := next(self._records(section, str.split), None)) is not None:
                    if more[0].upper() in (*NOT_LINEAR, "NAME"):
                        raise not_linear("a further part after ENDATA, as quadratic ones do")
                    self.doubt("after", "The text after ENDATA is ignored.")

    def _records(self, section: Section, split: Callable[[str], list[str]]) -> Iterator[list[str]]:
        numbered = enumerate(lines(self.text, section.start, section.end), section.line)
        for self.line, line in numbered:
            # An indented star may open a name as well as a comment.
            if not line.startswith("*") and (fields := split(line)) and fields[0] not in ("*", "$"):
                yield fields

    def _word(self, section: Section) -> str:
        records = self._records(section, str.split)
        return " ".join(word for fields in records for word in _uncommented(fields, 1, ()))

    def _rows(self, section: Section) -> None:
        for fields in self._records(section, self.split):
            if len(fields) != 2 and len(fields := _uncommented(fields, 2, ())) != 2:
                raise _misshapen(fields, "a type and a name, as in `L limit`")
            self.add_row(*fields)
        if self.objective_name and self.row_index.get(self.objective_name) != OBJECTIVE:
            self.line = section.line
            raise LineError(f"OBJNAME names {quoted(self.objective_name)}, which is no N row.")

    def _columns(self, section: Section) -> None:
        """Nearly all of a file's lines are here, so the usual ones take no call of ours."""
        self.column_lines.append(section)
        rows, decimals, columns, split = self.row_index, self.decimals, self.columns, self.split
        add_row, add_column = self.entry_rows.append, self.entry_columns.append
        add_entry = self.entries.append
        name, column, is_integer = "", 0, False
        number = section.line - 1
        try:
            for line in lines(self.text, section.start, section.end):
                number += 1
                fields = split(line)
                count = len(fields)
                if not count or line[0] == "*":
                    continue
                if not ((count == 3 or (count == 5 and fields[3] in rows)) and fields[1] in rows):
                    if fields[0] in ("*", "$"):
                        continue
                    if count > 2 and fields[1].upper() in _MARKERS and fields[1] not in rows:
                        is_integer = _opens_integers(fields[2])
                        continue
                    fields = self._checked_entries(fields)
                    count = len(fields)
                if fields[0] != name and fields[0]:
                    name = fields[0]
                    column = columns.setdefault(name, len(columns))
                    if is_integer:
                        self.marked[column] = number
                elif not name:
                    raise LineError("The first entry needs the name of its column.")
                add_row(rows[fields[1]])
                add_column(column)
                add_entry(decimals[fields[2]])
                if count == 5:
                    add_row(rows[fields[3]])
                    add_column(column)
                    add_entry(decimals[fields[4]])
        finally:
            self.line = number
        if is_integer:
            self.doubt("marker", "No marker INTEND closes the integer columns.")

    def _checked_entries(self, fields: list[str]) -> list[str]:
        if "'MARKER'" in fields:
            raise not_linear("special ordered sets (SOS)")
        fields = _uncommented(fields, 3, self.row_index)
        if len(fields) not in (3, 5):
            raise _misshapen(fields, "a column, then one or two pairs of a row and a number")
        for name in fields[1::2]:
            self.row(name)
        return fields

    def _vector(self, section: Section) -> None:
        for fields in self._records(section, self.split):
            fields = _uncommented(fields, 2, self.row_index)
            if not 2 <= len(fields) <= 5:
                raise _misshapen(fields, "a set's name, then pairs of a row and a number")
            set_name = fields.pop(0) if len(fields) % 2 else ""
            is_read = self.is_first_set(section.heading, set_name)
            for name, word in zip(fields[::2], fields[1::2], strict=True):
                self.set_value(section.heading, name, word, is_read)

    def _bounds(self, section: Section) -> None:
        for fields in self._records(section, self.split):
            kind, *rest = _uncommented(fields, 3, self.columns)
            kind = kind.upper()
            if kind in ("SC", "SI"):
                raise not_linear("semi-continuous variables")
            if kind not in WITH_VALUE and kind not in WITHOUT_VALUE:
                known = ", ".join((*WITH_VALUE, *WITHOUT_VALUE))
                raise LineError(
                    f"{quoted(fields[0])} is no section, nor one of the bounds {known}."
                )
            if len(rest) == 1 or (len(rest) == 2 and self._lacks_set(kind, *rest)):
                rest.insert(0, "")
            if not (3 if kind in WITH_VALUE else 2) <= len(rest) <= 3:
                raise _misshapen(fields, "a type, a set's name, a column and a number")
            if rest[1] not in self.columns:
                raise LineError(
                    f"There is no column {quoted(rest[1])}. Correct it, or list it under COLUMNS."
                )
            value = self.limit(self.decimals.limit(rest[2])) if rest[2:] else 0.0
            if self.is_first_set("BOUNDS", rest[0]):
                self.add_bound(kind, rest[1], value)

    def _lacks_set(self, kind: str, first: str, second: str) -> bool:
        return first in self.columns and (kind in WITH_VALUE or second not in self.columns)

    def repeated(self, entry: int) -> None:
        message, line = "", None
        if not self.repeats:
            row = self.entry_rows[entry]
            name = self.objective_name if row == OBJECTIVE else self.rows[row]
            column = self.name_of(self.entry_columns[entry])
            message = f"{column} has several entries in row {name}. They are added up."
            line = self._line_of(entry)
        self.repeats += 1
        self.doubt("repeat", message, line)

    def _line_of(self, entry: int) -> int:
        """Count through COLUMNS again, rather than keep a line for every entry."""
        for fields in self._records(self.column_lines[0], self.split):
            entry -= sum(name in self.row_index for name in fields[1:4:2])
            if entry < 0:
                break
        return self.line


def _opens_integers(marker: str) -> bool:
    word = marker.strip("'\"").upper()
    if word.startswith("SOS"):
        raise not_linear("special ordered sets (SOS)")
    if word not in ("INTORG", "INTEND"):
        raise LineError(f"A marker is 'INTORG' or 'INTEND', not {quoted(word)}.")
    return word == "INTORG"


def _misshapen(fields: list[str], shape: str) -> LineError:
    if len(fields) == 1:
        return LineError(f"{quoted(fields[0])} is no section of MPS. Expected {shape}.")
    return LineError(f"Expected {shape}, but found {quoted(' '.join(fields))}.")
