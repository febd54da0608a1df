"""What the matrix notations share: a dictionary as A, b, c and a basis."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from simplexlab.analysis.factors import dot, factorise
from simplexlab.analysis.system import System, Vector, basic_values, system_of
from simplexlab.exact.big_m import Amount, BigM
from simplexlab.exact.steps import Step
from simplexlab.exact.table import Table
from simplexlab.explain.document import Display, Math, Name, Paragraph
from simplexlab.explain.formulas import Part, amount, formula, held, phase_objective
from simplexlab.explain.matrices.symbols import (
    BASIC_COSTS,
    NONBASIC_COSTS,
    PRICES,
    X_B,
    X_N,
    N,
    display,
    matrix,
    row,
    symbol,
)
from simplexlab.explain.notations.costs import Costs, costs, difference
from simplexlab.explain.notations.view import Marks
from simplexlab.explain.phrasebook import Filling
from simplexlab.explain.style import Style
from simplexlab.model.numbers import ZERO


def linearly(change: Callable[[Vector], Iterable[Fraction]], of: Sequence[Amount]) -> list[Amount]:
    """Apply a linear map to a vector that may have M in it."""
    parts = [x if isinstance(x, BigM) else BigM(ZERO, x) for x in of]
    rest = change(tuple(part.rest for part in parts))
    if not any(part.m for part in parts):
        return list(rest)
    return list(map(BigM, change(tuple(part.m for part in parts)), rest))


def row_times(vector: Sequence[Amount], columns: Sequence[Vector]) -> list[Amount]:
    """Row vector times matrix."""
    return linearly(lambda part: (dot(part, column, ZERO) for column in columns), vector)


@dataclass(frozen=True)
class Scene:
    """A dictionary, with the steps that led to it and the marks of the one that follows."""

    table: Table
    style: Style
    marks: Marks
    history: Sequence[Step]
    last_shown: Table | None = None

    @cached_property
    def system(self) -> System:
        return system_of(self.table)

    @cached_property
    def costs(self) -> Costs:
        return costs(self.table)

    @property
    def has_new_data(self) -> bool:
        last = self.last_shown
        return last is None or (system_of(last), costs(last)) != (self.system, self.costs)

    @property
    def entering(self) -> str | None:
        return self.marks.entering if self.marks.entering in self.table.nonbasis else None

    @property
    def leaving(self) -> str | None:
        return self.marks.leaving if self.marks.leaving in self.table.basis else None

    @property
    def needs_row(self) -> bool:
        """Whether the step goes by the leaving variable's row, as the dual method does."""
        by_column = self.marks.test is not None and not self.table.phase.is_dual
        return self.leaving is not None and not by_column

    @cached_property
    def inverse(self) -> list[Vector]:
        return factorise(self.table.basis, self.system.matrix(self.table.basis)).inverse()

    @cached_property
    def prices(self) -> list[Amount]:
        return row_times(self.costs_of(self.table.basis), self.inverse)

    @cached_property
    def reduced_costs(self) -> list[Amount]:
        nonbasis = self.table.nonbasis
        priced = row_times(self.prices, self.system.matrix(nonbasis))
        return list(map(difference, self.costs_of(nonbasis), priced))

    @property
    def value(self) -> Amount:
        """That of the objective which the phase goes by."""
        (total,) = row_times(self.costs_of(self.table.basis), [basic_values(self.table)])
        return difference(total, -self.costs.constant)

    def costs_of(self, names: Iterable[str]) -> list[Amount]:
        return [self.costs.of[name] for name in names]

    def name(self, variable: str) -> Name:
        return held(self.table, variable)

    def names(self, variables: Iterable[str]) -> list[Name]:
        return list(map(self.name, variables))

    def spelled(self, amounts: Iterable[Amount]) -> list[Math]:
        return [amount(self.table, value) for value in amounts]

    def told(self, key: str, **fillings: Filling) -> Paragraph:
        return Paragraph(self.style.say(f"matrices.{key}", **fillings))

    def objective(self, *product: Part) -> Math:
        """Such as z = cᵀx, with the objective's constant if it has one."""
        constant = self.costs.constant
        first = (amount(self.table, constant), "+") if constant else ()
        return formula(phase_objective(self.table), "=", *first, *product)

    def partition(self, order: Sequence[str]) -> Display:
        """The basic and the nonbasic variables, and their columns."""
        nonbasis = self.table.nonbasis
        return display(
            (X_B, "=", matrix([self.names(order)])),
            (symbol("B"), "=", matrix(self.system.matrix(order))),
            (X_N, "=", matrix([self.names(nonbasis)])),
            (N, "=", matrix(self.system.matrix(nonbasis))),
        )

    def value_equation(self) -> tuple[Part, ...]:
        return self.objective(BASIC_COSTS, X_B), "=", amount(self.table, self.value)

    def pricing(self) -> Display:
        """The reduced costs, from π."""
        nonbasis = self.table.nonbasis
        priced = row_times(self.prices, self.system.matrix(nonbasis))
        given, taken, left = (
            row(self.spelled(part))
            for part in (self.costs_of(nonbasis), priced, self.reduced_costs)
        )
        start = (symbol("c", "N", "T", bar=True), "=", NONBASIC_COSTS, "−", PRICES, N, "=")
        working = (given, "−", taken, "=") if self.style.detail == "full" else ()
        return display((*start, *working, left))
