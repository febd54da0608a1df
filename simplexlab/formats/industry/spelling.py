"""Spell a model's numbers and names for a file, and warn of each that cannot be kept."""

import math
import warnings
from collections.abc import Callable, Sequence
from decimal import Context, Decimal, Inexact
from fractions import Fraction
from functools import cache

from simplexlab.formats.industry.decimals import NO_LIMIT
from simplexlab.formats.messages import Tally
from simplexlab.model import limits
from simplexlab.model.errors import ModelWarning
from simplexlab.model.numbers import ExactArray, spell

INFINITY, MINUS_INFINITY = "inf", "-inf"
_EXACT_DIGITS = 5 * limits.NUMBER_DIGITS
_ROUNDED_DIGITS = 17
_LONGEST_NAME = 255  # in CPLEX, Gurobi and GLPK
_KEEPS_ALL = "A .txt file keeps it as it is."


def difference(first: str, second: str) -> str:
    """The exact difference of two decimals.

    >>> difference("0.3", "0.1")
    '0.2'
    """
    return str(Context(prec=_EXACT_DIGITS).subtract(Decimal(first), Decimal(second))).lower()


class Spelling:
    """The words for one file. `warn` tells what was changed."""

    def __init__(self, format_name: str) -> None:
        self.format_name = format_name
        self.changes = Tally()
        self._float = cache(lambda number: repr(number + 0.0).removesuffix(".0"))

    def warn(self) -> None:
        """Issue one warning for each kind of change."""
        for message in self.changes.told("model"):
            warnings.warn(f"{self.format_name} {message}", ModelWarning, stacklevel=6)

    def number(self, number: Fraction) -> str:
        """All the digits of a decimal that ends; otherwise 17 of them."""
        parts = Decimal(number.numerator), Decimal(number.denominator)
        try:
            return str(Context(prec=_EXACT_DIGITS, traps=[Inexact]).divide(*parts)).lower()
        except Inexact:
            word = str(Context(prec=_ROUNDED_DIGITS).divide(*parts)).lower()
        message = f"has no fractions, so {spell(number)[:60]} is rounded to {word}. {_KEEPS_ALL}"
        self.changes.add("rounded", message)
        return word

    def numbers(self, numbers: ExactArray) -> list[str]:
        """A word for each number; equal numbers share theirs."""
        words = list(map(self._float, numbers.floats))
        for position, number in numbers.unspelled.items():
            words[position] = self.number(number)
        return words

    def limits(self, numbers: ExactArray) -> list[str]:
        """The same for bounds and right-hand sides, with INFINITY or MINUS_INFINITY for none."""
        words = self.numbers(numbers)
        for position, number in enumerate(numbers.floats):
            if abs(number) >= NO_LIMIT and (math.isfinite(number) or position in numbers.unspelled):
                self.too_large(words[position])
        return words

    def too_large(self, word: str) -> None:
        """Note a finite limit that readers will take for none."""
        message = f"counts a limit from 1e20 as infinite, so {word[:60]} will be read so."
        self.changes.add("huge", f"{message} {_KEEPS_ALL}")

    def names(self, names: Sequence[str], mend: Callable[[str], str]) -> list[str]:
        """Distinct names that the format can hold. `mend` leaves such a name as it is."""
        mended = [mend(name)[:_LONGEST_NAME] for name in names]
        owners: dict[str, int] = {}
        for position, name in enumerate(names):
            if mended[position] == name:
                owners.setdefault(name, position)
        counts: dict[str, int] = {}
        for position, name in enumerate(names):
            stem = mended[position][: _LONGEST_NAME - 10]
            while owners.setdefault(mended[position], position) != position:
                counts[stem] = counts.get(stem, 1) + 1
                mended[position] = f"{stem}_{counts[stem]}"
            if mended[position] != name:
                written = mended[position][:60]
                self.changes.add("name", f"cannot hold the name {name[:60]!r}, so it is {written}.")
        return mended
