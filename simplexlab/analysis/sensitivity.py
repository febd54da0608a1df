"""How far a cost or a right-hand side can move before the optimal basis changes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

import sympy

from simplexlab.exact.candidates import at_bound
from simplexlab.exact.sweep import Interval, MovingCosts, MovingSides, sweep
from simplexlab.exact.table import Table
from simplexlab.exact.uniqueness import costless
from simplexlab.exact.variables import Kind
from simplexlab.model.changes import is_range
from simplexlab.model.conveniences import Explained
from simplexlab.model.model import Constraint
from simplexlab.model.numbers import ONE, ZERO, Bound, rational
from simplexlab.model.result import Result
from simplexlab.model.spelling import ByRow, ByVariable, name_keys

Ends = tuple[Any, Any]


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Sensitivity(Explained):
    """The ranges in which the final basis stays optimal, one number changing at a time.

    `costs` and `rhs` give (lowest, highest) by name. `one_sided` gives (price below, price above)
    for the rows where a degenerate optimum makes them differ; None where no point is feasible.

    >>> import simplexlab as sl
    >>> model = sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")
    >>> report = sl.solve(model).sensitivity()
    >>> report.costs, report.rhs["c3"]
    ({'x': (0, 15/2), 'y': (2, oo)}, (12, 24))
    """

    costs: Mapping[str, Ends]
    rhs: Mapping[str, Ends]
    activities: Mapping[str, Any]
    degenerate: bool
    one_sided: Mapping[str, Ends] = field(default_factory=dict)
    _result: Result
    _sides: Mapping[str, Any]  # the right-hand side that each range is about
    _basis: tuple[str, ...]
    _has_costless: bool

    def __post_init__(self) -> None:
        name_keys(self, costs=ByVariable, rhs=ByRow, activities=ByRow)

    def __repr__(self) -> str:
        return f"<Sensitivity: {len(self.costs)} variables, {len(self.rhs)} rows>"


class _RowRange(NamedTuple):
    side: Bound
    ends: Interval
    prices: tuple[Bound, Bound]


def exact_sensitivity(result: Result, table: Table) -> Sensitivity:
    """The report for an optimal dictionary of the model as it was given."""
    model, levels = result.model, table.levels()
    costs = {
        column.name: _moved(MovingCosts.of(table, {column.name: ONE}).interval, column.cost)
        for column in model.columns
    }
    activities = {row.name: row.activity(levels) for row in model.constraints}
    slacks = table.frame.of_kind(Kind.SLACK)
    rows = {
        row.name: _row_range(table, row, slack.name, activities[row.name])
        for row, slack in zip(model.constraints, slacks, strict=True)
    }
    return Sensitivity(
        costs={name: ends(interval) for name, interval in costs.items()},
        rhs={name: ends(row.ends) for name, row in rows.items()},
        activities={name: rational(value) for name, value in activities.items()},
        degenerate=bool(at_bound(table)),
        one_sided={
            name: (_optional(row.prices[0]), _optional(row.prices[1]))
            for name, row in rows.items()
            if row.prices[0] != row.prices[1] or row.prices[0] is None
        },
        _result=result,
        _sides={name: _optional(row.side) for name, row in rows.items()},
        _basis=tuple(sorted(table.basis, key=table.frame.rank)),
        _has_costless=bool(costless(table)),
    )


def ends(interval: Interval) -> Ends:
    """In sympy's numbers, with oo for a missing end."""
    low, high = interval
    return -sympy.oo if low is None else rational(low), sympy.oo if high is None else rational(high)


def _optional(number: Bound) -> Any:
    return None if number is None else rational(number)


def _moved(interval: Interval, by: Fraction) -> Interval:
    low, high = (None if end is None else end + by for end in interval)
    return low, high


def _row_range(table: Table, row: Constraint, slack: str, activity: Fraction) -> _RowRange:
    """Of a range, one side moves alone: the one that is reached, or else the upper."""
    side = row.lower if row.upper is None or activity == row.lower else row.upper
    if side is None:
        return _RowRange(None, (None, None), (ZERO, ZERO))
    moving = MovingSides.of(table, {row.name: ONE})
    low, high = _moved(moving.interval, side)
    if is_range(row) and slack in table.basis:
        low, high = (activity, None) if side == row.upper else (None, activity)
    elif is_range(row) and side == row.upper:
        low = max(end for end in (low, row.lower) if end is not None)
    elif is_range(row):
        high = min(end for end in (high, row.upper) if end is not None)
    return _RowRange(side, (low, high), (_price(moving, -1), _price(moving, 1)))


def _price(moving: MovingSides, way: int) -> Bound:
    """The slope of the optimum just beside t = 0; None if no point is feasible there."""
    if moving.interval[way > 0] != 0:
        return moving.objective.slope
    for _, after in sweep(moving, way):
        if after is not None and after.interval[way > 0] != 0:
            return after.objective.slope
    return None
