"""The text of a label: names, exact numbers and plain words, and how wide they will be."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

SCRIPT_SIZE = 0.72
_LONGEST_NAME = 24
_MOST_DIGITS = 7
_INDEXED_LETTER = re.compile(r"([^\W\d_])([0-9]+)")

# In ems, a little above those of Times and STIX.
_WIDTHS = {
    **dict.fromkeys("abcdeghknopqsuvxyz0123456789_$#?*", 0.51),
    **dict.fromkeys(" ,.", 0.26),
    **dict.fromkeys("ijl/:;'|", 0.3),
    **dict.fromkeys("frtI()[]-!", 0.38),
    **dict.fromkeys("mwMW%@&", 0.9),
    "\u2009": 0.2,
}


@dataclass(frozen=True, slots=True)
class Name:
    """A variable: set in italics, x12 with a subscript. The text is the user's."""

    text: str


Text = tuple[str | Name | Fraction, ...]
"""A string is upright text, and is never read as markup."""


class Span(NamedTuple):
    """Characters in one type; `level` is -1 for a subscript and 1 for an exponent."""

    text: str
    italic: bool = False
    level: int = 0


@lru_cache(maxsize=4096)
def spans(text: Text) -> tuple[Span, ...]:
    """The text as a backend without a math typesetter sets it."""
    joined: list[Span] = []
    for span in (span for part in text for span in _spans(part)):
        if joined and joined[-1][1:] == span[1:]:
            span = span._replace(text=(joined.pop().text + span.text).replace("= ≈", "≈ "))
        joined.append(span)
    return tuple(span for span in joined if span.text)


def _spans(part: str | Name | Fraction) -> Iterator[Span]:
    if isinstance(part, str):
        yield Span(_printable(part))
    elif not isinstance(part, Name):
        yield from _number(part)
    elif indexed := _INDEXED_LETTER.fullmatch(part.text):
        yield from (Span(indexed[1], True), Span(indexed[2], level=-1))
    else:
        yield Span(shortened(_printable(part.text)), True)


def _printable(text: str) -> str:
    return "".join(" " if unicodedata.category(sign)[0] == "C" else sign for sign in text)


def shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _number(value: Fraction) -> Iterator[Span]:
    """Exact where that is short; otherwise four digits, after a ≈."""
    top, bottom = abs(value.numerator), value.denominator
    sign = "−" if value < 0 else ""
    short = Context(_MOST_DIGITS).divide(Decimal(top), Decimal(bottom))
    is_decimal = Fraction(short) == abs(value)
    is_plain_fraction = top == 1 and bottom % 100  # 1/125, but 0.01 and 12.37
    widest = (1000 if is_plain_fraction else 50) if is_decimal else 10**5
    if top < 10**_MOST_DIGITS and bottom < widest:
        yield Span(f"{sign}{top}" if bottom == 1 else f"{sign}{top}/{bottom}")
        return
    if not is_decimal:
        short, sign = Context(4).divide(Decimal(top), Decimal(bottom)), f"≈{sign}"
    power = short.adjusted()
    if -5 < power < _MOST_DIGITS:
        yield Span(f"{sign}{short.normalize():f}")
        return
    digits = f"{short.scaleb(-power).normalize():f}"
    yield Span(f"{sign}10" if digits == "1" else f"{sign}{digits}·10")
    yield Span(str(power).replace("-", "−"), level=1)


def plain(text: Text) -> str:
    """The text on one level, for screen readers."""
    return "".join(f"^{span.text}" if span.level > 0 else span.text for span in spans(text))


@lru_cache(maxsize=4096)
def extent(text: Text, size: float) -> tuple[float, float]:
    """The width and the height in points, estimated with no font at hand."""
    ems = sum(
        _width(sign) * (SCRIPT_SIZE if span.level else 1)
        for span in spans(text)
        for sign in span.text
    )
    scripts = sum(0.1 for span in spans(text) if span.level)
    return (ems + scripts) * size, 1.15 * size


def _width(sign: str) -> float:
    return _WIDTHS.get(sign) or (1.05 if unicodedata.east_asian_width(sign) in "WF" else 0.72)


def coordinates(point: Sequence[Fraction]) -> Text:
    """(3/2, 1)"""
    return ("(", *[part for value in point for part in (", ", value)][1:], ")")


def linear(terms: Iterable[tuple[str, Fraction]]) -> Text:
    """3x − y, from each name with its coefficient."""
    parts: list[str | Name | Fraction] = []
    for name, factor in terms:
        if not factor:
            continue
        if parts:
            parts.append(" − " if factor < 0 else " + ")
        elif factor < 0:
            parts.append("−")
        if abs(factor) != 1:
            close = factor.denominator == 1 and (len(name) == 1 or _INDEXED_LETTER.fullmatch(name))
            parts += [abs(factor)] if close else [abs(factor), "\u2009"]
        parts.append(Name(name))
    return tuple(parts) or (Fraction(0),)
