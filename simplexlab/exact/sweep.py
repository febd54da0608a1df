"""The parametric simplex method: following the optimal basis as t moves (Burkard ch. 27)."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, Self

from simplexlab.exact.phases import Phase
from simplexlab.exact.ratios import RatioTest, dual_test, primal_test
from simplexlab.exact.row import Row
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model import limits
from simplexlab.model.errors import LimitError
from simplexlab.model.numbers import ZERO, Bound

Interval = tuple[Bound, Bound]
_T = ""  # names the hidden column of t, as no variable can


class Affine(NamedTuple):
    """constant + slope · t"""

    constant: Fraction
    slope: Fraction

    def at(self, t: Fraction) -> Fraction:
        return self.constant + self.slope * t

    @property
    def root(self) -> Fraction:
        return -self.constant / self.slope


class Condition(NamedTuple):
    """The basis is optimal while `room` ≥ 0. After that, `name` has to move in `direction`."""

    name: str
    direction: int
    room: Affine


@dataclass(frozen=True)
class Moving(ABC):
    """A dictionary in t. `table` reads as it does at t = 0, and carries the rates along."""

    table: Table

    @property
    @abstractmethod
    def objective(self) -> Affine: ...

    @property
    @abstractmethod
    def conditions(self) -> list[Condition]: ...

    @abstractmethod
    def test(self, broken: Condition) -> RatioTest: ...

    @abstractmethod
    def pivoted(self, broken: Condition, test: RatioTest) -> Self: ...

    def rate_of(self, name: str) -> Fraction:
        """How fast a variable moves with t."""
        return ZERO

    @cached_property
    def interval(self) -> Interval:
        """The critical interval, given that it is not empty."""
        rooms = [condition.room for condition in self.conditions]
        return (
            max((room.root for room in rooms if room.slope > 0), default=None),
            min((room.root for room in rooms if room.slope < 0), default=None),
        )

    def first_of(self, conditions: list[Condition]) -> Condition:
        """Bland's choice, so that the pivots at one value of t cannot cycle."""
        return min(conditions, key=lambda condition: self.table.frame.rank(condition.name))


class MovingCosts(Moving):
    """The costs are c + t·d. The table's auxiliary line is the objective d."""

    @classmethod
    def of(cls, table: Table, d: Mapping[str, Fraction]) -> Self:
        weights = {name: table.orientation(name) * rate for name, rate in d.items()}
        constant, *rates = table.sum_of(weights).entries()
        constant += sum(r * table.variable(n).origin(n in table.complemented) for n, r in d.items())
        return cls(replace(table, auxiliary=Row.of([constant, *rates]), phase=Phase.PRIMAL))

    def cost(self, position: int) -> Affine:
        return Affine(self.table.z.at(position), self.table.guide.at(position))

    @property
    def objective(self) -> Affine:
        return self.cost(0)

    @cached_property
    def conditions(self) -> list[Condition]:
        table, found = self.table, []
        for position, name in enumerate(table.nonbasis, 1):
            variable, cost = table.variable(name), self.cost(position)
            for way in () if variable.fixed else (1, -1) if variable.free else (1,):
                loss = -way * table.frame.sense.sign
                found.append(Condition(name, way, Affine(loss * cost.constant, loss * cost.slope)))
        return found

    def test(self, broken: Condition) -> RatioTest:
        return primal_test(self.table, broken.name, broken.direction)

    def pivoted(self, broken: Condition, test: RatioTest) -> Self:
        leaving, table = test.least[0], self.table
        if leaving.name != broken.name:
            table = table.exchanged(broken.name, leaving.name)
        return type(self)(table.flipped(leaving.name) if leaving.at_upper else table)


class MovingSides(Moving):
    """The right-hand sides are b + t·d. The table's last hidden column holds the terms in t."""

    @classmethod
    def of(cls, table: Table, d: Mapping[str, Fraction]) -> Self:
        # Raising a right-hand side does to the other variables what lowering its slack does.
        slacks = [v for v in table.frame.of_kind(Kind.SLACK) if d.get(str(v.row))]
        rates = {v.name: v.row_sign * table.orientation(v.name) * d[str(v.row)] for v in slacks}
        columns = enumerate((*table.nonbasis, *table.hidden), 1)
        pulls = [(position, rates[name]) for position, name in columns if name in rates]

        def widened(row: Row, own: Fraction = ZERO) -> Row:
            term = own - sum(rate * row.at(position) for position, rate in pulls)
            scale = term.denominator
            numerators = [n * scale for n in row.numerators] + [term.numerator * row.denominator]
            return Row(tuple(numerators), row.denominator * scale)

        pairs = zip(table.basis, table.rows, strict=True)
        rows = tuple(widened(row, rates.get(name, ZERO)) for name, row in pairs)
        hidden = (*table.hidden, _T)
        return cls(replace(table, rows=rows, z=widened(table.z), hidden=hidden, phase=Phase.DUAL))

    @property
    def objective(self) -> Affine:
        return Affine(self.table.z.at(0), self.table.z.at(-1))

    def rate_of(self, name: str) -> Fraction:
        table = self.table
        return table.orientation(name) * table.row(name).at(-1) if name in table.basis else ZERO

    @cached_property
    def conditions(self) -> list[Condition]:
        table, found = self.table, []
        for name, row in zip(table.basis, table.rows, strict=True):
            variable, value, rate = table.variable(name), row.at(0), row.at(-1)
            if not variable.free:
                found.append(Condition(name, 1, Affine(value, rate)))
            if variable.width is not None:
                found.append(Condition(name, -1, Affine(variable.width - value, -rate)))
        return found

    def test(self, broken: Condition) -> RatioTest:
        return dual_test(self.table, broken.name, broken.direction)

    def pivoted(self, broken: Condition, test: RatioTest) -> Self:
        table = self.table.flipped(broken.name) if broken.direction < 0 else self.table
        return type(self)(table.exchanged(test.least[0].name, broken.name))


class Turn(NamedTuple):
    """At t, a condition calls for a pivot. Without a least ratio there is none to make."""

    before: Moving
    t: Fraction
    broken: Condition
    test: RatioTest


class Search(NamedTuple):
    """The way to a first t with an optimum. `found` is None if no t has one."""

    turns: tuple[Turn, ...]
    found: Moving | None
    t: Fraction


def search(moving: Moving) -> Search:
    """Pivot from t = 0 on. Where a ray or a blocked row rules t out, go to where it does not."""
    t, heading = ZERO, 0
    turns: list[Turn] = []
    seen: set[Table] = set()
    has_cycled = False
    while failing := [c for c in moving.conditions if c.room.at(t) < 0]:
        worst = min(c.room.at(t) for c in failing)
        broken = moving.first_of([c for c in failing if has_cycled or c.room.at(t) == worst])
        turns.append(Turn(moving, t, broken, test := moving.test(broken)))
        _check_length(len(turns))
        if test.least:
            seen.add(moving.table)
            moving = moving.pivoted(broken, test)
            has_cycled = has_cycled or moving.table in seen
            continue
        way = (broken.room.slope > 0) - (broken.room.slope < 0)
        if way in (0, -heading):
            return Search(tuple(turns), None, t)
        t, heading = broken.room.root, way
        seen.clear()
    return Search(tuple(turns), moving, t)


def sweep(moving: Moving, way: int) -> Iterator[tuple[Turn, Moving | None]]:
    """From an optimal dictionary up (1) or down (-1): each turn, and the dictionary after it."""
    count = 0
    while (end := moving.interval[way > 0]) is not None:
        tight = [c for c in moving.conditions if way * c.room.slope < 0 and c.room.root == end]
        broken = moving.first_of(tight)
        turn = Turn(moving, end, broken, moving.test(broken))
        if not turn.test.least:
            yield turn, None
            return
        _check_length(count := count + 1)
        yield turn, (moving := moving.pivoted(broken, turn.test))


def _check_length(pivots: int) -> None:
    if pivots > limits.PARAMETRIC_PIVOTS:
        raise LimitError(
            f"Following t takes more than {limits.PARAMETRIC_PIVOTS:,} pivots, which is the limit. "
            "Solve the model at the values of t that matter."
        )
