"""Exact numbers: reading them from Python values, storing many, and handing them to sympy."""

import math
import numbers
import re
from array import array
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

import sympy

from simplexlab.model import limits
from simplexlab.model.errors import LimitError, ModelError

ZERO = Fraction(0)
ONE = Fraction(1)
_TOO_LONG: int = 10**limits.NUMBER_DIGITS
_TYPED_NUMBER = re.compile(r"\s*[+-]?[0-9]{1,400}(\.[0-9]{1,400}|/[1-9][0-9]{0,400})?\s*")
_LARGEST_DENOMINATOR = 100_000
_DIGITS_OF_A_QUOTIENT = 15

Bound = Fraction | None
"""A lower or an upper limit; None where there is none."""


def exact(value: object, what: str = "a number") -> Fraction:
    """Read a Python, numpy or sympy number exactly; a float means the decimal that it prints as.

    >>> exact(0.1)
    Fraction(1, 10)
    """
    if isinstance(value, numbers.Rational):
        number = Fraction(int(value.numerator), int(value.denominator))
    elif isinstance(value, numbers.Real | Decimal | sympy.Float):
        number = _from_decimal(value, what)
    else:
        raise ModelError(f"{what} must be a rational number, not {_brief(value)}.")
    if is_too_long(number):
        raise _too_long(what)
    return number


def is_too_long(number: Fraction) -> bool:
    """Whether a number is past the limit on digits."""
    return abs(number.numerator) >= _TOO_LONG or number.denominator >= _TOO_LONG


def _from_decimal(value: object, what: str) -> Fraction:
    if isinstance(value, sympy.Float) and sympy.Float(float(value)) == value:
        value = float(value)  # sympy prints only 15 of a float's 17 digits
    decimal = Decimal(str(value))
    if not decimal.is_finite():
        raise ModelError(f"{what} must be a finite number, not {value}.")
    if decimal and abs(decimal.adjusted()) > limits.NUMBER_DIGITS:
        raise _too_long(what)
    return Fraction(decimal)


def _too_long(what: str) -> LimitError:
    return LimitError(f"{what} has more than {limits.NUMBER_DIGITS} digits, which is the limit.")


def _brief(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 40 else f"{text[:37]}..."


def rational(number: Fraction) -> sympy.Rational:
    """The same number as sympy's."""
    return sympy.Rational(number.numerator, number.denominator)


def rationals(named: Mapping[str, Fraction]) -> dict[str, sympy.Rational]:
    """The same named numbers as sympy's."""
    return {name: rational(number) for name, number in named.items()}


def as_fractions(named: Mapping[str, sympy.Rational] | None) -> dict[str, Fraction]:
    """The way back. None has no numbers."""
    return {name: Fraction(number) for name, number in (named or {}).items()}


def spell(number: Fraction) -> str:
    """A number as `-4/3`, however long it is (`str` refuses integers past 4,300 digits)."""
    numerator = f"{Decimal(number.numerator):f}"
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator):f}"


class ExactArray:
    """Exact numbers at eight bytes each.

    A float stands for the decimal that it prints as, which covers nearly all real data. The few
    numbers that no float spells, such as 1/3, are kept beside the floats by position. An infinite
    float with no such entry is a missing bound.
    """

    __slots__ = ("floats", "unspelled")

    def __init__(self, floats: "array[float]", unspelled: Mapping[int, Fraction]) -> None:
        self.floats = floats
        self.unspelled = unspelled

    @classmethod
    def of(cls, values: Iterable[Bound], missing: float = math.inf) -> "ExactArray":
        """Store `values`, with `missing` as the float for None."""
        floats = array("d")
        unspelled = {}
        for position, value in enumerate(values):
            nearest = missing if value is None else _nearest_float(value)
            floats.append(nearest)
            if value is not None and _spelled_by(nearest) != value:
                unspelled[position] = value
        return cls(floats, unspelled)

    def bound(self, position: int) -> Bound:
        """The number at `position`, or None if it is infinite."""
        if position in self.unspelled:
            return self.unspelled[position]
        return _spelled_by(self.floats[position])

    def __getitem__(self, position: int) -> Fraction:
        number = self.bound(position)
        if number is None:
            raise ModelError("A coefficient is infinite.")
        return number

    def __iter__(self) -> Iterator[Fraction]:
        return (self[position] for position in range(len(self.floats)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ExactArray):
            return NotImplemented
        return self.floats == other.floats and self.unspelled == other.unspelled


def _nearest_float(number: Fraction) -> float:
    try:
        return number.numerator / number.denominator
    except OverflowError:
        return math.inf if number > 0 else -math.inf


@lru_cache(maxsize=1024)  # real data repeat few numbers many times
def _spelled_by(number: float) -> Bound:
    if number.is_integer() and abs(number) < 2**53:
        return Fraction(int(number))
    return Fraction(repr(number)) if math.isfinite(number) else None


def as_meant(value: object) -> object:
    """Take the text 5/3, and Python's 5/3, which just misses a vertex, for the fraction."""
    if isinstance(value, str) and _TYPED_NUMBER.fullmatch(value):
        return Fraction(value)
    if isinstance(value, float) and math.isfinite(value):
        simple = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
        if float(simple) == value and len(str(value)) > _DIGITS_OF_A_QUOTIENT:
            return simple
    return value
