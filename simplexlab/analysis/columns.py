"""The column geometry (Burkard ch. 9): each variable as a point, and a basis as a segment."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from simplexlab.analysis.factors import dot
from simplexlab.analysis.system import System, Vector, system_of
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model.errors import OptionError
from simplexlab.model.numbers import ONE, ZERO

MOST_POINTS = 40
_WAY_OUT = 'See the example burkard-10-1, or use kind="objective" or kind="bases".'


@dataclass(frozen=True, slots=True)
class Columns:
    """Points (z, v). The solutions are their convex combinations that have v = `level`.

    `weights` combine the two rows into one whose coefficients are all positive. Each column is
    scaled to make that row say that the shares add up to 1; in a blend it says so already.
    """

    points: Mapping[str, tuple[Fraction, Fraction]]
    level: Fraction
    row: str  # the one that v measures
    weights: Mapping[str, Fraction]
    is_scaled: bool

    def crossing(self, first: str, second: str) -> Fraction:
        """The objective of this basis: the z at which its line meets the level."""
        (z, v), (other_z, other_v) = self.points[first], self.points[second]
        return z + (other_z - z) * (self.level - v) / (other_v - v)


def columns_of(table: Table) -> Columns:
    """The geometry of a run's first dictionary, or an error that says why there is none.

    >>> import simplexlab as sl
    >>> blend = columns_of(sl.solve(sl.example("burkard-10-1"))._tables[0])
    >>> str(blend.crossing("x1", "x6")), blend.is_scaled
    ('5/4', False)
    """
    names = _drawable(table)
    system = system_of(table)
    vectors = [*system.matrix(names), system.b]
    positive = (y for y in _weights(system, names) if all(dot(y, v, ZERO) > 0 for v in vectors))
    weights = next(positive, None)
    if weights is None:
        raise _refusal(
            "a row, or a combination of the two, whose coefficients and right-hand side are all "
            "positive, such as x1 + x2 + x3 = 1. This model has none: its region is unbounded, "
            "empty or the origin alone"
        )
    measured = 0 if weights[1] else 1
    total = dot(weights, system.b, ZERO)
    scales = {name: total / dot(weights, system.columns[name], ZERO) for name in names}
    points = {
        name: (system.constant + scale * system.costs[name], scale * system.columns[name][measured])
        for name, scale in scales.items()
    }
    return Columns(
        points,
        system.b[measured],
        system.rows[measured],
        dict(zip(system.rows, weights, strict=True)),
        any(scale != 1 for scale in scales.values()),
    )


def _drawable(table: Table) -> list[str]:
    """The variables that get a point: not the artificials, nor an equation's slack."""
    if len(table.basis) != 2:
        raise _refusal(f"two rows, and this run has {len(table.basis):,}")
    variables = [
        variable
        for variable in table.frame.variables.values()
        if variable.kind is Kind.DECISION or (variable.kind is Kind.SLACK and not variable.fixed)
    ]
    for variable in variables:
        if variable.free or variable.width is not None:
            has = "none" if variable.free else "two"
            raise _refusal(f"variables with one bound each, and {variable.name} has {has}")
    if len(variables) > MOST_POINTS:
        raise _refusal(f"at most {MOST_POINTS} variables, and this run has {len(variables):,}")
    return [variable.name for variable in variables]


def _weights(system: System, names: list[str]) -> Iterator[Vector]:
    """The plainest first. If any weights do, so do those that are 1 on the outermost columns."""
    units = [(ZERO, ONE), (ONE, ZERO), (ZERO, -ONE), (-ONE, ZERO)]
    yield from (y for y in units if len({dot(y, system.columns[n], ZERO) for n in names}) == 1)
    yield from (*units, (ONE, ONE), (ONE, -ONE), (-ONE, ONE), (-ONE, -ONE))
    for (a, b), (c, d) in combinations([*system.matrix(names), system.b], 2):
        if determinant := a * d - b * c:
            yield (d - b) / determinant, (a - c) / determinant


def _refusal(needs: str) -> OptionError:
    return OptionError(f"The column geometry needs {needs}. {_WAY_OUT}")
