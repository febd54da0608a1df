"""A run's pivots repeated in short decimal arithmetic, by explicit inverse and by LU factors."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal, localcontext
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy

from simplexlab.analysis.factors import eta_times, factorise, times
from simplexlab.analysis.system import System, Vector, basic_values, system_of
from simplexlab.analysis.trail import Stop
from simplexlab.exact.table import Table
from simplexlab.model.conveniences import SERVICES, Explained
from simplexlab.model.numbers import ZERO, rational
from simplexlab.model.spelling import checks_keywords

if TYPE_CHECKING:
    from matplotlib.figure import Figure

METHODS = ("inverse", "lu")
Decimals = tuple[Decimal, ...]


class Measurement(NamedTuple):
    """The largest error of a basic value, by method; None once a pivot has rounded to 0."""

    stop: Stop
    size: Fraction  # of the largest exact basic value
    errors: dict[str, Fraction | None]


@dataclass(frozen=True, repr=False)
class Rounding(Explained):
    """What `sl.rounding` found. It displays as a table and a plot.

    >>> import simplexlab as sl
    >>> sl.rounding(sl.parse("max x s.t. 3x <= 1"), digits=2).errors
    {'inverse': [0, 1/300], 'lu': [0, 1/300]}
    """

    digits: int
    _measurements: tuple[Measurement, ...]

    @property
    def errors(self) -> dict[str, list[sympy.Rational | None]]:
        """For `inverse` and `lu`, the largest error at the start and after each pivot."""
        return {
            method: [None if error is None else rational(error) for error in self._errors(method)]
            for method in METHODS
        }

    def _errors(self, method: str) -> list[Fraction | None]:
        return [measurement.errors[method] for measurement in self._measurements]

    @checks_keywords
    def plot(self, *, ax: Any = None, language: str = "en") -> "Figure":
        """The errors by step, as a matplotlib figure.

        >>> import simplexlab as sl
        >>> len(sl.rounding(sl.example("beale")).plot().axes)
        1
        """
        figure: Figure = SERVICES["plot_rounding"](self, ax, language)
        return figure

    def __repr__(self) -> str:
        return f"<Rounding to {self.digits} digits, over {len(self._measurements) - 1} pivots>"


class _Inverse:
    """B⁻¹, updated by (10.6) on the pivot that the simplex method dictates."""

    def __init__(self, basis: Sequence[str], matrix: Sequence[Decimals]) -> None:
        self.order = list(basis)
        self.columns = factorise(basis, matrix).inverse() if basis else []

    def exchange(self, entering: str, leaving: str, column: Decimals) -> None:
        place, updated = self.order.index(leaving), times(self.columns, column)
        self.columns = [eta_times(updated, place, old) for old in self.columns]
        self.order[place] = entering

    def solve(self, b: Decimals) -> dict[str, Decimal]:
        return dict(zip(self.order, times(self.columns, b), strict=True))


class _Factors:
    """Bartels and Golub's factors, which choose their own pivots."""

    def __init__(self, basis: Sequence[str], matrix: Sequence[Decimals]) -> None:
        self.factors = factorise(basis, matrix)

    def exchange(self, entering: str, leaving: str, column: Decimals) -> None:
        self.factors = self.factors.exchanged(entering, leaving, column)

    def solve(self, b: Decimals) -> dict[str, Decimal]:
        return dict(zip(self.factors.order, self.factors.solve(b), strict=True))


def experiment(stops: Sequence[Stop], digits: int) -> Rounding:
    """The data, and each sum, product and quotient, are rounded to `digits` significant digits."""
    with localcontext(Context(digits, ROUND_HALF_UP)):
        found = list(zip(_errors(stops, _Inverse), _errors(stops, _Factors), strict=True))
    sizes = (max(map(abs, basic_values(stop.table)), default=ZERO) for stop in stops)
    errors = (dict(zip(METHODS, pair, strict=True)) for pair in found)
    return Rounding(digits, tuple(map(Measurement, stops, sizes, errors)))


def _errors(stops: Sequence[Stop], method: type[_Inverse | _Factors]) -> list[Fraction | None]:
    errors: list[Fraction | None] = []
    try:
        for error in _followed(stops, method):
            errors.append(error)
    except ArithmeticError:  # a pivot has rounded to 0
        errors += [None] * (len(stops) - len(errors))
    return errors


def _followed(stops: Sequence[Stop], method: type[_Inverse | _Factors]) -> Iterator[Fraction]:
    """The columns keep their signs of `base`: negating one for a complement rounds nothing."""
    base = stops[0].table
    system = system_of(base)
    kept = method(base.basis, list(map(_rounded, system.matrix(base.basis))))
    for stop in stops:
        table, pivot = stop.table, stop.pivot
        if len(table.basis) != len(base.basis):  # a dependent row is gone, so start afresh
            base, system = table, system_of(table)
            kept = method(base.basis, list(map(_rounded, system.matrix(base.basis))))
        elif pivot and pivot.entering != pivot.leaving:
            kept.exchange(pivot.entering, pivot.leaving, _rounded(system.columns[pivot.entering]))
        exact = _values(table, base)
        found = kept.solve(_rounded(_right_side(system, exact)))
        yield max((abs(Fraction(found[name]) - exact[name]) for name in exact), default=ZERO)


def _values(table: Table, base: Table) -> dict[str, Fraction]:
    pairs = zip(table.basis, basic_values(table), strict=True)
    return {name: table.orientation(name) * base.orientation(name) * x for name, x in pairs}


def _right_side(system: System, values: dict[str, Fraction]) -> Vector:
    """The present b, which complements and a change of phase move."""
    return times(system.matrix(list(values)), list(values.values()))


def _rounded(vector: Vector) -> Decimals:
    return tuple(Decimal(x.numerator) / Decimal(x.denominator) for x in vector)
