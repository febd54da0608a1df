"""The LP relaxation of an integer program, and going on from its optimum after a change."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from math import gcd, lcm
from typing import Any

from simplexlab.exact.driver import finish
from simplexlab.exact.footing import Footing
from simplexlab.exact.opening import Setup
from simplexlab.exact.result import ExactResult, result_of
from simplexlab.exact.rules import find_rule
from simplexlab.exact.run import Run
from simplexlab.model import limits
from simplexlab.model.changes import rebuilt
from simplexlab.model.errors import LimitError, ModelError, OptionError
from simplexlab.model.model import Model, check_is_model, objective_value
from simplexlab.model.numbers import ZERO, exact, rational, rationals
from simplexlab.model.result import Status
from simplexlab.topics.trace import TopicResult

Point = Mapping[str, Fraction]


def check_integer_program(model: Model, caller: str) -> None:
    """Refuse what is no model, has no integer variable, or is too large to pivot on so often."""
    check_is_model(model)
    rows, columns = len(model.rows), len(model.variables)
    if not model.integers:
        raise ModelError(
            f"{caller} needs integer variables, and the model has none. Add a line such as "
            f'"{", ".join(model.variables[:2])} integer", or solve it with sl.solve.'
        )
    if max(rows, columns) > limits.INTEGER_SIZE:
        raise LimitError(
            f"The model has {rows:,} rows and {columns:,} variables, and {caller} takes "
            f"{limits.INTEGER_SIZE} of each at most. sl.solve gives the bound of its relaxation."
        )


def check_count(option: str, given: int, least: int, most: int) -> None:
    if type(given) is not int or not least <= given <= most:
        raise OptionError(
            f"{option} must be a whole number from {least} to {most:,}, not {given!r}."
        )


def relax(model: Model, earlier: Footing | None = None) -> ExactResult:
    """Solve without the integer conditions. From an `earlier` optimum that is the dual method."""
    run = Run.start(model, Setup(earlier=earlier), find_rule("auto", None))
    finish(run, progress=False)
    result = result_of(run)
    if result.status is Status.LIMIT:
        raise LimitError("A relaxation was interrupted, or went past the exact engine's limits.")
    return result


def optimum_of(result: ExactResult) -> tuple[Fraction, Point]:
    return Fraction(result.objective), {name: Fraction(x) for name, x in result.values.items()}


def without_costs(model: Model) -> Model:
    """The same region, in which every point is optimal."""
    columns = (replace(column, cost=ZERO) for column in model.columns)
    return replace(rebuilt(model, columns, model.constraints), constant=ZERO)


def fractional(model: Model, point: Point) -> list[str]:
    """The integer variables that are not whole at `point`."""
    return [name for name in model.variables if name in model.integers and point[name] % 1]


def has_whole_objective(model: Model) -> bool:
    """Whether the objective is a whole number at every point that keeps the integer conditions."""
    priced = (column for column in model.columns if column.cost)
    return not model.constant % 1 and all(
        column.name in model.integers and not column.cost % 1 for column in priced
    )


def rounded_bound(model: Model, value: Fraction) -> Fraction:
    """The best objective that an integer point can have, if the relaxation's is `value`."""
    sign = model.sense.sign
    return Fraction(sign * (sign * value // 1)) if has_whole_objective(model) else value


def common_unit(numbers: Iterable[Fraction]) -> Fraction:
    """The largest number of which all are whole multiples; 0 if all are 0."""
    given = list(numbers)
    return Fraction(gcd(*(x.numerator for x in given)), lcm(*(x.denominator for x in given)))


def whole_ray(relaxation: ExactResult) -> Point:
    """The ray of an unbounded relaxation in whole numbers: it leads to further integer points."""
    ray = {name: exact(rate) for name, rate in (relaxation.ray or {}).items()}
    unit = common_unit(ray.values())
    return {name: rate / unit for name, rate in ray.items()}


@dataclass(frozen=True, slots=True)
class Unbounded:
    """The relaxation has no optimum. Then one integer point makes the problem unbounded too."""

    run: ExactResult
    ray: Point


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class IntegerResult(TopicResult):
    """The answer to an integer program.

    `values` is the optimum, the best point found at a limit, or a point from which `ray` leads to
    ever better ones. No integer point is better than `bound`. `relaxation` is the LP's result.
    """

    model: Model
    relaxation: ExactResult
    values: Mapping[str, Any]
    bound: Any = None
    ray: Mapping[str, Any] | None = None


def answer(
    relaxation: ExactResult, point: Point | None, bound: Fraction | None, *, finished: bool
) -> dict[str, Any]:
    """The fields of an `IntegerResult`, for the best integer point that a method has found."""
    model, status = relaxation.model, Status.INFEASIBLE if finished else Status.LIMIT
    fields = {"model": model, "relaxation": relaxation, "values": rationals(point or {})}
    if relaxation.status is Status.UNBOUNDED:
        ray = rationals(whole_ray(relaxation)) if point else None
        return fields | {"status": Status.UNBOUNDED if point else status, "ray": ray}
    if point and finished:
        best = rational(objective_value(model, point))
        return fields | {"status": Status.OPTIMAL, "objective": best, "bound": best}
    return fields | {
        "status": status,
        "bound": None if finished or bound is None else rational(bound),
    }
