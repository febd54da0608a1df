"""The variables that a pivot rule chooses from."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from math import inf

from simplexlab.exact import long_steps
from simplexlab.exact.big_m import Amount, BigM
from simplexlab.exact.ratios import RatioTest, primal_test
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model.numbers import ONE, ZERO


@dataclass(frozen=True, slots=True, repr=False)
class Candidate(ABC):
    """A variable that may enter (primal method) or leave (dual method).

    A rule sees `name`, `index`, `rate`, `gain` and `steepness`. Each measure is positive for
    either sense and either method, and larger is better, so one rule serves all four.
    """

    table: Table
    name: str
    direction: int  # 1 if the variable is to rise, -1 if it is to fall

    @property
    def index(self) -> int:
        """Its place in the order: variables, slacks, artificials."""
        return self.table.frame.rank(self.name)

    @property
    @abstractmethod
    def rate(self) -> Amount:
        """The size of its objective coefficient; in the dual method, of its infeasibility."""

    @property
    @abstractmethod
    def test(self) -> RatioTest:
        """The ratio test that follows if it is chosen."""

    @abstractmethod
    def _entries(self) -> list[Fraction]:
        """Its column; in the dual method, its row."""

    @property
    def gain(self) -> Amount | float:
        """How much the objective changes if it is chosen (Burkard 7.2); infinite on a ray."""
        least = self.test.least
        return self.rate * least[0].value if least else inf

    @property
    def steepness(self) -> Amount:
        """The square of the objective's slope along its edge (Burkard 7.3)."""
        length_squared = sum((entry * entry for entry in self._entries()), ONE)
        rate = self.rate
        if isinstance(rate, BigM):  # squared part by part, with signs, which keeps the order
            return BigM(rate.m * abs(rate.m), rate.rest * abs(rate.rest)) / length_squared
        return rate * rate / length_squared

    def __repr__(self) -> str:
        return f"<Candidate {self.name}>"


class Entering(Candidate):
    """A nonbasic variable that improves the objective."""

    __slots__ = ()

    @property
    def rate(self) -> Amount:
        cost = self.table.cost(self.table.position(self.name))
        return -cost if cost < 0 else cost

    @property
    def test(self) -> RatioTest:
        return primal_test(self.table, self.name, self.direction)

    def _entries(self) -> list[Fraction]:
        position = self.table.position(self.name)
        return [row.at(position) for row in self.table.rows]


class Leaving(Candidate):
    """A basic variable that lies outside its bounds."""

    __slots__ = ()

    @property
    def rate(self) -> Fraction:
        table = self.table
        value = table.row(self.name).at(table.constants_at)
        return -value if self.direction > 0 else value - (table.variable(self.name).width or ZERO)

    @property
    def test(self) -> RatioTest:
        return long_steps.dual_test_in_force(self.table, self.name, self.direction)

    @property
    def gain(self) -> Amount | float:
        if not self.table.long_steps:
            return super().gain
        gain = long_steps.gain(self.table, self.name, self.direction)
        return inf if gain is None else gain

    def _entries(self) -> list[Fraction]:
        return self.table.row(self.name).entries()[1 : len(self.table.nonbasis) + 1]


def improving(table: Table) -> tuple[Candidate, ...]:
    """The nonbasic variables that improve the objective, by index. None: dual feasible."""
    found = []
    for position, name in enumerate(table.nonbasis, 1):
        sign = table.gain_sign(position)
        variable = table.variable(name)
        barred = variable.fixed or variable.kind is Kind.ARTIFICIAL
        if not barred and (sign > 0 or (sign < 0 and variable.free)):
            found.append(Entering(table, name, sign))
    return tuple(sorted(found, key=lambda candidate: candidate.index))


def infeasible(table: Table) -> tuple[Candidate, ...]:
    """The basic variables outside their bounds, by index. None: primal feasible."""
    found = []
    for name, row in zip(table.basis, table.rows, strict=True):
        variable = table.variable(name)
        if row.numerators[table.constants_at] < 0 and not variable.free:
            found.append(Leaving(table, name, 1))
        elif variable.width is not None and row.at(table.constants_at) > variable.width:
            found.append(Leaving(table, name, -1))
    return tuple(sorted(found, key=lambda candidate: candidate.index))


def candidates(table: Table) -> tuple[Candidate, ...]:
    """What the rule chooses from in the present phase."""
    return infeasible(table) if table.phase.is_dual else improving(table)


def faults(table: Table) -> tuple[str, ...]:
    """The variables that break the feasibility which the present phase has to keep."""
    broken = improving(table) if table.phase.is_dual else infeasible(table)
    return tuple(candidate.name for candidate in broken)


def is_feasible(table: Table) -> bool:
    """Whether each basic variable is within its bounds."""
    return not (infeasible(table) or table.frame.is_crossed)


def is_optimal(table: Table) -> bool:
    """Whether it is feasible and nothing improves the objective of its phase."""
    return is_feasible(table) and not improving(table)


def at_bound(table: Table) -> tuple[str, ...]:
    """The basic variables that make the dictionary degenerate."""
    return tuple(
        name
        for name, row in zip(table.basis, table.rows, strict=True)
        if not table.variable(name).free
        and row.at(table.constants_at) in (0, table.variable(name).width)
    )
