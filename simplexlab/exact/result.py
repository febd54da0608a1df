"""The result of an exact run: the answer, and the trace that led to it."""

import os
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

import sympy

from simplexlab.exact import certificates
from simplexlab.exact.basis import Basis, Places, basis_of
from simplexlab.exact.dictionary import Dictionary
from simplexlab.exact.footing import footing_of
from simplexlab.exact.run import Run
from simplexlab.exact.steps import Conclusion, Pivot, Start, Step
from simplexlab.exact.table import Table
from simplexlab.exact.uniqueness import another_optimum
from simplexlab.model.certificates import reduced_costs
from simplexlab.model.conveniences import SERVICES
from simplexlab.model.numbers import rational, rationals
from simplexlab.model.result import Result, Status
from simplexlab.model.spelling import checks_keywords


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class ExactResult(Result):
    """A `Result` in sympy's rationals, with every step.

    >>> import simplexlab as sl
    >>> result = sl.solve(sl.parse("max x + y s.t. x + y <= 4, x - y <= 2"))
    >>> result.pivots, result.unique, result.alternative
    ([('x', 'w2'), ('y', 'w1')], False, {'x': 0, 'y': 4})
    """

    _run: Run

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The trace: the start, pivots, complements, changes of phase, and the conclusion."""
        return self._run.steps

    @property
    def method(self) -> str:
        """The method that was used; for `auto`, the one it chose."""
        return next(step.method for step in self.steps if isinstance(step, Start))

    @property
    def rule(self) -> str:
        """The rule that the run began with."""
        return self._run.moves[0].state.rule.name

    @property
    def pivots(self) -> list[tuple[str, str]]:
        """Each pivot as (entering, leaving). A move to the other bound is (x, x)."""
        return [(step.entering, step.leaving) for step in self.steps if isinstance(step, Pivot)]

    @property
    def iterations(self) -> int:
        """The number of pivots, under the name that a float result has for it."""
        return len(self.pivots)

    @cached_property
    def basis(self) -> Basis:
        """The last basis, in the model as it was given. Either engine can start from it."""
        footing = footing_of(self._run)
        table, named = footing.table(), (*self.model.variables, *footing.slacks)
        resting = table.complemented.difference(table.basis)
        at_upper = [j for j, name in enumerate(named) if name in resting]
        return basis_of(self.model, Places(list(map(named.index, table.basis)), at_upper), named)

    @cached_property
    def dictionaries(self) -> tuple[Dictionary, ...]:
        """The first dictionary, then one after each step that changes it."""
        return tuple(map(Dictionary, self._tables))

    @cached_property
    def _tables(self) -> tuple[Table, ...]:
        return tuple({id(step.table): step.table for step in self.steps}.values())

    @property
    def _conclusion(self) -> Conclusion:
        end = self.steps[-1]
        assert isinstance(end, Conclusion)
        return end

    @cached_property
    def alternative(self) -> dict[str, sympy.Rational] | None:
        """Another optimal point, if there is one."""
        if self.status != Status.OPTIMAL:
            return None
        point = another_optimum(self._conclusion.table, self._run.rewrite)
        return None if point is None else rationals(point)

    @property
    def unique(self) -> bool | None:
        """Whether the optimal point is the only one; None without an optimum."""
        return self.alternative is None if self.status == Status.OPTIMAL else None

    @checks_keywords
    def show(
        self,
        notation: str = "dictionary",
        language: str = "en",
        fold: bool = True,
        *,
        detail: str = "normal",
        objective_row: str = "bottom",
        objective_form: str = "z-c",
        decimals: int | None = None,
        plot: bool | None = None,
        title: str | None = None,
    ) -> Any:
        """Display the run as a worked solution, a long one folded.

        notation: `dictionary`, `condensed`, `tableau`, `matrix`, `revised` or `lu`.
        language: `en` or `de`.
        detail: `brief` (no reasons), `normal`, or `full` (each row operation written out).
        objective_row: `bottom` or `top`, and objective_form: `z-c`, `c-z` or `cj-zj`, lay out
        the full tableau. decimals: round to so many places, for display only.
        plot: True adds the path, and False leaves out even the plots of long steps.

        >>> import simplexlab as sl
        >>> result = sl.solve(sl.parse("max x s.t. 3x <= 2"))
        >>> "x = 2/3 ≈ 0,67" in str(result.show("tableau", "de", detail="full", decimals=2))
        True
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
            plot=plot,
            title=title,
        )

    @checks_keywords
    def export(
        self,
        path: str | os.PathLike[str],
        *,
        notation: str = "dictionary",
        language: str = "en",
        detail: str = "normal",
        objective_row: str = "bottom",
        objective_form: str = "z-c",
        decimals: int | None = None,
        title: str | None = None,
        plot: bool = True,
        fragment: bool = False,
        fold: bool | None = None,
    ) -> Path:
        """Save the worked solution as .pdf, .html, .md, .tex, .typ, .ipynb or .txt.

        fragment: LaTeX or HTML to go within another document.
        fold: whether to leave out the middle of the run; by default only of a huge one, with a
            warning. The other options are those of `show`.

        >>> import tempfile, simplexlab as sl
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     file = sl.solve(sl.example("beale")).export(f"{folder}/beale.md", title="Beale")
        ...     file.read_text(encoding="utf-8").splitlines()[0]
        '# Beale'
        """
        file: Path = SERVICES["export"](
            self,
            path,
            notation=notation,
            language=language,
            detail=detail,
            objective_row=objective_row,
            objective_form=objective_form,
            decimals=decimals,
            title=title,
            plot=plot,
            fragment=fragment,
            fold=fold,
        )
        return file


def result_of(run: Run) -> ExactResult:
    """The answer of a finished run, in the user's own variables and rows."""
    end = run.moves[-1].steps[-1]
    assert isinstance(end, Conclusion)
    rewrite, table = run.rewrite, end.table
    named: dict[str, dict[str, Fraction]] = {}
    objective = None
    if end.status is Status.OPTIMAL:
        objective = rational(table.z.at(0))
        duals = rewrite.multipliers(certificates.duals(table))
        named = {"duals": duals, "reduced_costs": reduced_costs(rewrite.original, duals)}
    elif end.status is Status.INFEASIBLE:
        named = {"farkas": rewrite.multipliers(certificates.farkas(end))}
    elif end.ray is not None:
        named = {"ray": rewrite.direction(end.ray)}
    if end.status in (Status.OPTIMAL, Status.UNBOUNDED):
        named["values"] = rewrite.point(table.levels())
    fields = {field: rationals(numbers) for field, numbers in named.items()}
    return ExactResult(
        model=rewrite.original, status=end.status, objective=objective, _run=run, **fields
    )
