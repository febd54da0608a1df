"""After the optimum: `result.sensitivity()`, `result.what_if(...)` and `parametric`."""

import re
from collections.abc import Iterable, Sequence
from itertools import count
from math import isfinite
from typing import Any

from simplexlab.analysis.parametric import Parametric, solve_parametric
from simplexlab.analysis.sensitivity import Sensitivity, exact_sensitivity
from simplexlab.certifying.result import BasisResult
from simplexlab.exact.basis import all_names
from simplexlab.exact.driver import finish, prescribe
from simplexlab.exact.footing import Footing, footing_at, footing_of
from simplexlab.exact.opening import Setup
from simplexlab.exact.result import ExactResult, result_of
from simplexlab.exact.rules import OwnRule, find_rule
from simplexlab.exact.run import Run
from simplexlab.floating.result import FloatResult
from simplexlab.formats import typed
from simplexlab.model import changes
from simplexlab.model.errors import (
    LimitError,
    OptionError,
    ParseError,
    UnknownNameError,
    unknown,
)
from simplexlab.model.model import Model, check_is_model
from simplexlab.model.numbers import ZERO
from simplexlab.model.result import Result, Status
from simplexlab.model.spelling import checks_keywords


@checks_keywords
def parametric(model: Model, *, costs: Any = None, rhs: Any = None) -> Parametric:
    """Solve for every t, with the costs c + t·d or with the right-hand sides b + t·d.

    Give d as `costs` or as `rhs`: a dict by name, or a list. `plot` draws z(t), and `explore`
    gives a slider for t.

    >>> import simplexlab as sl
    >>> model = sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")
    >>> [(piece.upper, piece.objective) for piece in sl.parametric(model, costs={"x": 1}).pieces]
    [(-3, 30), (9/2, 2*t + 36), (oo, 4*t + 27)]
    """
    check_is_model(model)
    if (costs is None) == (rhs is None):
        raise OptionError(
            "Give the direction d either as costs= (for c + t·d) or as rhs= (for b + t·d), "
            f"such as costs={{{model.variables[0]!r}: 1}}."
        )
    if rhs is None:
        given = changes.numbers_by_name(costs, model.variables, "costs", "variable")
    else:
        given = changes.numbers_by_name(rhs, model.rows, "rhs", "row")
    if not (d := {name: rate for name, rate in given.items() if rate}):
        raise OptionError("The direction d is 0, so nothing depends on t. Give a number besides 0.")
    return solve_parametric(model, d, {}) if rhs is None else solve_parametric(model, {}, d)


def sensitivity(result: Result) -> Sensitivity:
    """See `Result.sensitivity`."""
    if result.status is not Status.OPTIMAL:
        raise OptionError(
            f"A sensitivity report needs an optimum, and this result's status is {result.status}. "
            "sl.parametric finds the costs or right-hand sides that have one."
        )
    if isinstance(result, FloatResult):
        return _float_sensitivity(result)
    footing = _footing(result, 'Ask the result of sl.solve(model, engine="float").')
    return exact_sensitivity(result, footing.table())


def what_if(
    result: Result,
    *,
    costs: Any,
    rhs: Any,
    entries: Any,
    add_variable: Any,
    add_row: Any,
    rule: str | OwnRule,
    seed: int | None,
    pivots: Iterable[Sequence[object]],
    max_pivots: int,
) -> ExactResult:
    """See `Result.what_if`."""
    if all(given is None for given in (costs, rhs, entries, add_variable, add_row)):
        raise OptionError("Say what changes: costs=, rhs=, entries=, add_variable= or add_row=.")
    footing = _footing(result, 'Solve the changed model with engine="float", basis=result.basis.')
    model = changes.with_numbers(result.model, costs, rhs, entries)
    if add_variable is not None:
        model = changes.with_variable(model, add_variable)
    if add_row is not None:
        model = _with_rows(model, add_row)
    ratio_test = footing.run.setup.ratio_test if footing.run else "textbook"
    run = Run.start(model, Setup(earlier=footing, ratio_test=ratio_test), find_rule(rule, seed))
    prescribe(run, pivots)
    finish(run, max_pivots)
    return result_of(run)


def _footing(result: Result, way_out: str) -> Footing:
    if isinstance(result, ExactResult):
        return footing_of(result._run)
    if not isinstance(result, BasisResult):
        raise OptionError("This result has no basis. Use one that sl.solve has returned.")
    try:
        return footing_at(result.model, result._places)
    except LimitError as error:
        raise LimitError(f"{error} {way_out}") from None


def _float_sensitivity(result: FloatResult) -> Sensitivity:
    from simplexlab.floating.ranging import ranges

    model, found = result.model, ranges(result.model, result._answer)
    named = all_names(model)
    sides = (side if isfinite(side) else None for side in found.sides.tolist())
    return Sensitivity(
        costs=dict(zip(model.variables, map(tuple, found.costs.T.tolist()), strict=True)),
        rhs=dict(zip(model.rows, map(tuple, found.rhs.T.tolist()), strict=True)),
        activities=dict(zip(model.rows, found.activities.tolist(), strict=True)),
        degenerate=found.degenerate,
        _result=result,
        _sides=dict(zip(model.rows, sides, strict=True)),
        _basis=tuple(named[j] for j in result._places.basic),
        _has_costless=found.has_costless,
    )


def _with_rows(model: Model, given: Any) -> Model:
    texts = [given] if isinstance(given, str) else given
    if not (isinstance(texts, list | tuple) and all(isinstance(text, str) for text in texts)):
        raise OptionError('Give add_row as text such as "x + y <= 4", or as a list of such rows.')
    rows = list(model.constraints)
    for text in texts:
        taken = {row.name for row in rows}
        name = next(f"c{i}" for i in count(len(rows) + 1) if f"c{i}" not in taken)
        # With a name, a line on one variable is a row and not a bound.
        line = text.strip() if ":" in text else f"{name}: {text.strip()}"
        try:
            read = typed.parse(f"max 0 s.t.\n{line}")
        except ParseError as error:
            message = re.sub(r"^line \d+: ", "", str(error))
            raise ParseError(f"add_row: {message}", 1, error.column) from None
        if len(read.rows) != 1 or any((c.lower, c.upper) != (ZERO, None) for c in read.columns):
            raise OptionError(f"add_row: {text!r} is not one row. Give several rows as a list.")
        for variable in read.variables:
            if variable not in model.variables:
                raise UnknownNameError(f"add_row: {unknown('variable', variable, model.variables)}")
        rows += read.constraints
    return changes.rebuilt(model, model.columns, rows)
