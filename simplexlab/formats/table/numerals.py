"""Numbers as spreadsheets show and store them."""

import math
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from simplexlab.formats.table.cells import DATE, Fault, Place, Unreadable, Value, error_cell, shown
from simplexlab.model import limits
from simplexlab.model.numbers import ZERO, is_too_long

_DASHES = str.maketrans("−–—‐‑⁄’", "-----/'")
_CURRENCY = "(?:[€$£¥]|EUR|USD|CHF|GBP)"
_DRESSED = re.compile(
    rf"['=]?(?P<early>[-+]?) ?(?:{_CURRENCY} ?)?(?P<late>[-+]?) ?(?P<body>[0-9.,][0-9.,' /]*?)"
    rf"(?:[eE](?P<exponent>[-+]?[0-9]+))? ?(?:(?P<percent>%)|{_CURRENCY})?"
)
_FRACTION = re.compile(r"(?:([0-9]+) )?([0-9]+) ?/ ?([0-9]+)")
_BY_DECIMAL_MARK = {
    mark: re.compile(
        rf"(?:[0-9]*|[1-9][0-9]{{0,2}}([{other}' ])[0-9]{{3}}(?:\1[0-9]{{3}})*)(?:[{mark}][0-9]*)?"
    )
    for mark, other in (".,", ",.")
}
_DATE = re.compile(
    r"[0-9]{1,4}([-./])[0-9]{1,2}\1[0-9]{2,4}(?:[ T].*)?|[0-9]{1,2}\.[0-9]{1,2}\."
    r"|(?:[0-9]{1,2}[-. ]+)?(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])"
    r"[a-z]{0,6}(?:[-. ]+[0-9]{1,4})?",
    re.IGNORECASE,
)
_ERROR = re.compile(r"#[A-ZÜ/0]{2,12}[!?]?|(?:Err|Fehler):[0-9]{3}")
_LONGEST = 2 * limits.NUMBER_DIGITS + 20


def from_stored(stored: object) -> Value:
    """The value of a workbook's cell, from what its library gives."""
    if isinstance(stored, str | bool):
        return str(stored)
    if isinstance(stored, int | float):
        if not math.isfinite(stored):
            return error_cell("#NUM!")
        is_whole = stored % 1 == 0 and abs(stored) < 2**53
        return Fraction(int(stored)) if is_whole else from_float(stored)
    return DATE


def from_float(stored: float) -> Fraction:
    """What a stored float stands for: =1/3 and =0.1+0.2 give 1/3 and 3/10.

    >>> from_float(1 / 3), from_float(0.1 + 0.2)
    (Fraction(1, 3), Fraction(3, 10))
    """
    number, displayed = Fraction(repr(stored)), f"{stored:.15g}"
    if float(f"{stored:.12g}") != stored and abs(stored) < 1e6:
        for simple in number.limit_denominator(1000), Fraction(f"{stored:.12g}"):
            if f"{float(simple):.15g}" == displayed:
                return simple
    return number


def _plain(text: str) -> str:
    spaced = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", text)
    if re.search("[²³¹⁰-₉]", text):  # 10² must not become 102
        return text
    return " ".join(unicodedata.normalize("NFKC", spaced).translate(_DASHES).split())


def _signed(text: str) -> str:
    """Accountants write -2.5 as (2.5) or 2.5-."""
    if text.startswith("(") and text.endswith(")"):
        return f"-{text[1:-1]}"
    return f"-{text[:-1]}" if text.endswith("-") else text


def _match(text: str) -> re.Match[str] | None:
    match = _DRESSED.fullmatch(_plain(text)) if len(text) <= _LONGEST else None
    if match is None or (match["early"] and match["late"]):
        return None
    return match if re.search("[0-9]", match["body"]) else None


def _marks(body: str) -> list[str]:
    """The decimal marks with which the digits can be read."""
    return [mark for mark, pattern in _BY_DECIMAL_MARK.items() if pattern.fullmatch(body)]


def is_number(value: Value | None) -> bool:
    """Whether a cell looks like a number."""
    return isinstance(value, Fraction) or (isinstance(value, str) and _match(value) is not None)


class Numerals:
    """Reads one table's numbers. Its clear numbers settle what 1,500 and 1.500 mean."""

    def __init__(self, values: Iterable[Value], separator: str | None, doubts: list[Fault]) -> None:
        texts = {value for value in values if isinstance(value, str)}
        options = (_marks(match["body"]) for text in texts if (match := _match(_signed(text))))
        self._clear = {marks[0] for marks in options if len(marks) == 1}
        self._separator = separator
        self._doubts = doubts
        self._known: dict[str, Fraction] = {}

    def read(self, value: Value, place: Place) -> Fraction:
        if isinstance(value, Fraction):
            return value
        if isinstance(value, Unreadable):
            raise Fault(value.cause, place, value.way_out)
        if value not in self._known:
            self._known[value] = self._from_text(value, place)
        return self._known[value]

    def _from_text(self, text: str, place: Place) -> Fraction:
        if len(text) > _LONGEST:
            raise _too_long(text, place)
        if re.fullmatch(rf"{_CURRENCY}? ?- ?{_CURRENCY}?", _plain(text)):
            return ZERO  # as the accounting format shows it
        match = _match(_signed(text))
        if match is None:
            raise _no_number(text, place)
        if fraction := _FRACTION.fullmatch(match["body"]):
            whole, numerator, denominator = (int(part or 0) for part in fraction.groups())
            if not denominator:
                raise Fault(f"{shown(text)} divides by zero", place, "Correct the fraction.")
            if match["exponent"] or (whole and numerator >= denominator):
                raise _no_number(text, place)
            number = whole + Fraction(numerator, denominator)
        else:
            mark = self._decimal_mark(match["body"], text, place)
            number = Fraction(Decimal(re.sub(f"[^0-9{mark}]", "", match["body"]).replace(",", ".")))
        exponent = int(match["exponent"] or 0) - 2 * bool(match["percent"])
        if abs(exponent) > _LONGEST or is_too_long(number := number * Fraction(10) ** exponent):
            raise _too_long(text, place)
        return -number if "-" in (match["early"], match["late"]) else number

    def _decimal_mark(self, body: str, text: str, place: Place) -> str:
        marks = _marks(body)
        if not marks:
            raise _no_number(text, place)
        if len(marks) == 1 or not re.search("[.,]", body):
            return marks[0]
        if len(self._clear) == 1:
            return next(iter(self._clear))
        mark = "." if "." in body else ","
        way_out = f"Write {body.replace(mark, '')} for thousands, or {body}0 for a decimal."
        if not self._clear and (self._separator, mark) == (",", "."):
            return mark
        if not self._clear and (self._separator, mark) == (";", ","):
            self._doubts.append(Fault(f"{shown(text)} is read as a decimal", place, way_out))
            return mark
        raise Fault(f"{shown(text)} may be a decimal or may mark thousands", place, way_out)


def damaged(value: Value | None) -> Unreadable | None:
    """What became of a cell that shows an error or a date."""
    if isinstance(value, str) and len(value) < 40:
        if _ERROR.fullmatch(value):
            return error_cell(value)
        return DATE if _DATE.fullmatch(value) and re.search("[0-9]", value) else None
    return value if isinstance(value, Unreadable) else None


def _no_number(text: str, place: Place) -> Fault:
    if damage := damaged(text):
        return Fault(damage.cause, place, damage.way_out)
    way_out = "Write it as in 2.5 or 1/3, with no unit. Notes go to the right of the table."
    if text.startswith("="):
        way_out = "Save the formula's value, not its text."
    return Fault(f"{shown(text)} is not a number", place, way_out)


def _too_long(text: str, place: Place) -> Fault:
    cause = f"{shown(text)} is past the limit of {limits.NUMBER_DIGITS} digits"
    return Fault(cause, place, "Round it, or rescale the row.")
