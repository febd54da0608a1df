"""Read decimals exactly, as floats wherever a float spells them."""

import math
import re
from array import array
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from operator import countOf
from typing import cast

from simplexlab.formats.messages import quoted
from simplexlab.model import limits
from simplexlab.model.errors import SimplexLabError
from simplexlab.model.numbers import ExactArray, exact

Number = float | Fraction
"""A float stands for the decimal that it prints as; a `Fraction` is one that no float spells."""

NO_LIMIT = 1e20  # CPLEX, Gurobi and HiGHS take a limit of this size as none
_DECIMAL = re.compile(r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eEdD][+-]?[0-9]{1,9})?")
_INFINITY = re.compile(r"[+-]?inf(?:inity)?", re.IGNORECASE)
_MOST_REMEMBERED = 50_000
_SAFE_DIGITS = 15  # every decimal this short is the one that its float prints as


class LineError(Exception):
    """A fault in the line being read. The reader adds the place."""


class Decimals(dict[str, Number]):
    """The finite number that a word spells. Real files repeat few words many times.

    >>> Decimals()["1.5D3"], Decimals()["0.10000000000000001"]
    (1500.0, Fraction(10000000000000001, 100000000000000000))
    """

    def __missing__(self, word: str) -> Number:
        if not _DECIMAL.fullmatch(word):
            raise LineError(_why_no_number(word))
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        try:
            nearest = float(word)
        except ValueError:  # Fortran's exponent
            return self[word.lower().replace("d", "e")]
        is_short = len(word) <= _SAFE_DIGITS and 1e-300 < abs(nearest) < 1e300
        number = nearest if is_short or repr(nearest) == word else _long(word, nearest)
        self[word] = number
        return number

    def limit(self, word: str) -> Number:
        """The same, where infinity is allowed too."""
        if word not in self and _INFINITY.fullmatch(word):
            return float(word)
        return self[word]


def _long(word: str, nearest: float) -> Number:
    decimal = Decimal(word)
    if decimal == Decimal(repr(nearest)):
        return nearest + 0.0
    try:
        if len(decimal.as_tuple().digits) <= 4 * limits.NUMBER_DIGITS:
            return exact(decimal)
    except SimplexLabError:
        pass
    raise LineError(
        f"{quoted(word)} has more than {limits.NUMBER_DIGITS} digits, which is the limit."
    )


def _why_no_number(word: str) -> str:
    if "nan" in word.lower()[:4] and len(word) <= 4:
        return f"{word} is not a number. Look for missing data in the program that wrote the file."
    if _INFINITY.fullmatch(word):
        return f"Only a bound or a right-hand side can be {word}. Give a finite number."
    if _DECIMAL.fullmatch(word.replace(",", "")):
        return f"{quoted(word)} has a comma. Write a decimal point, and no thousands separator."
    return f"Expected a number, but found {quoted(word)}."


def fraction(number: Number) -> Fraction:
    """The exact value of a finite number."""
    return Fraction(repr(number)) if isinstance(number, float) else number


def add(first: Number, second: Number) -> Number:
    """The exact sum; at most one of the two may be infinite."""
    if not first or abs(second) == math.inf:
        return second
    if not second or abs(first) == math.inf:
        return first
    total = ExactArray.of([fraction(first) + fraction(second)])
    return total.unspelled.get(0, total.floats[0])


def packed(numbers: Sequence[Number]) -> ExactArray:
    """The numbers as a model keeps them."""
    if countOf(map(type, numbers), float) == len(numbers):
        return ExactArray(array("d", cast(list[float], numbers)), {})
    unspelled = {k: number for k, number in enumerate(numbers) if not isinstance(number, float)}
    floats = cast(list[float], list(numbers))
    for k, nearest in zip(unspelled, ExactArray.of(unspelled.values()).floats, strict=True):
        floats[k] = nearest
    return ExactArray(array("d", floats), unspelled)
