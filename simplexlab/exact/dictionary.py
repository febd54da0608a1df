"""The dictionary as a student uses it: by names, in sympy's numbers, with clear errors."""

from dataclasses import dataclass
from typing import Any

import sympy

from simplexlab.exact import candidates
from simplexlab.exact.duality import transposed
from simplexlab.exact.labels import checked_flip, checked_pivot, find, label
from simplexlab.exact.ratios import direction, dual_test, primal_test
from simplexlab.exact.row import Row
from simplexlab.exact.table import Table
from simplexlab.model.conveniences import SERVICES, Explained
from simplexlab.model.numbers import rational, rationals
from simplexlab.model.spelling import ByVariable


@dataclass(frozen=True, repr=False)
class Dictionary(Explained):
    """The basic variables and the objective in terms of the nonbasic variables. Immutable.

    In the expressions, x̄ stands for upper bound - x, and x′ for x - lower bound.

    >>> import simplexlab as sl
    >>> first = sl.solve(sl.parse("max 3x + 5y s.t. x <= 4, 3x + 2y <= 18")).dictionaries[0]
    >>> first.basis, first.ratios("x")
    (('w1', 'w2'), {'w1': 4, 'w2': 6})
    >>> first.pivot("x", "w1").objective
    -3*w1 + 5*y + 12
    """

    _table: Table

    @property
    def basis(self) -> tuple[str, ...]:
        """The basic variables, in the order of their rows."""
        return self._table.basis

    @property
    def nonbasis(self) -> tuple[str, ...]:
        """The nonbasic variables, in the order of their columns."""
        return self._table.nonbasis

    @property
    def complemented(self) -> frozenset[str]:
        """The variables that are measured from their upper bound, and shown with a bar."""
        return self._table.complemented

    def __getitem__(self, variable: str | sympy.Symbol) -> sympy.Expr:
        table = self._table
        name = find(table, variable)
        origin = table.variable(name).origin(name in table.complemented)
        return rational(origin) + table.orientation(name) * self._expression(table.line(name))

    @property
    def objective(self) -> sympy.Expr:
        """The model's own objective, in every phase."""
        return self._expression(self._table.z)

    @property
    def values(self) -> dict[str, sympy.Rational]:
        """The basic solution, slacks included."""
        return ByVariable(rationals(self._table.levels()))

    @property
    def is_feasible(self) -> bool:
        """Whether each basic variable is within its bounds."""
        return candidates.is_feasible(self._table)

    @property
    def is_optimal(self) -> bool:
        """Whether it is feasible and nothing improves the objective of its phase."""
        return candidates.is_optimal(self._table)

    @property
    def is_degenerate(self) -> bool:
        """Whether a basic variable is at one of its bounds."""
        return bool(candidates.at_bound(self._table))

    def ratios(self, variable: str | sympy.Symbol) -> dict[str, sympy.Rational]:
        """The ratio test for a nonbasic variable to enter, or the dual one for a basic to leave."""
        table = self._table
        name = find(table, variable)
        test = dual_test if name in table.basis else primal_test
        ratios = test(table, name, direction(table, name)).ratios
        return {ratio.name: rational(ratio.value) for ratio in ratios}

    def pivot(self, entering: str | sympy.Symbol, leaving: str | sympy.Symbol) -> "Dictionary":
        """Exchange two variables, feasible or not. `pivot(x, x)` moves x to its other bound."""
        entering, leaving = checked_pivot(self._table, entering, leaving)
        if entering == leaving:
            return self.complement(entering)
        return Dictionary(self._table.exchanged(entering, leaving))

    def complement(self, variable: str | sympy.Symbol) -> "Dictionary":
        """Replace a variable with two bounds by its distance from the other one."""
        table = self._table
        return Dictionary(table.flipped(checked_flip(table, find(table, variable))))

    def dual(self) -> "Dictionary":
        """The dual dictionary: the negative transpose, with y for rows and z for columns."""
        return Dictionary(transposed(self._table))

    def show(
        self,
        notation: str = "dictionary",
        language: str = "en",
        *,
        detail: str = "normal",
        objective_row: str = "bottom",
        objective_form: str = "z-c",
        decimals: int | None = None,
        fold: bool = False,
        **style: Any,
    ) -> Any:
        """Display it as a `dictionary`, a `condensed` tableau or a full `tableau`.

        The options are those of a result's `show`. With `detail="full"` the basic solution follows.
        """
        return SERVICES["show"](
            self,
            notation=notation,
            language=language,
            fold=fold,
            detail=detail,
            objective_row=objective_row,
            objective_form=objective_form,
            decimals=decimals,
            **style,
        )

    def _expression(self, row: Row) -> sympy.Expr:
        terms = (
            rational(row.at(position)) * sympy.Symbol(label(self._table, name))
            for position, name in enumerate(self.nonbasis, 1)
        )
        return sympy.Add(rational(row.at(0)), *terms)

    def __contains__(self, variable: object) -> bool:
        return str(variable) in self._table

    __iter__ = None  # otherwise Python would iterate by asking for d[0], d[1], ...

    def __repr__(self) -> str:
        return f"<Dictionary with basis {', '.join(self.basis) or '(empty)'}>"
