"""The questions that `mark` knows. Each returns what is wrong with an answer, or None."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from simplexlab.analysis.geometry import geometry
from simplexlab.course.answers import (
    Point,
    Unreadable,
    as_name,
    as_names,
    as_number,
    as_numbers,
    as_point,
)
from simplexlab.exact.dictionary import Dictionary
from simplexlab.formats.typed import parse
from simplexlab.model.errors import SimplexLabError
from simplexlab.model.model import Constraint, Model, objective_value
from simplexlab.model.numbers import ONE, ZERO, exact
from simplexlab.solving import solve
from simplexlab.topics import branch_and_bound, kuhn_tucker, max_flow, transport

Fault = str | None
Costs = Sequence[Sequence[int]]


def optimum(answer: object, model: Model) -> Fault:
    point = as_point(answer, model.variables)
    if broken := _broken(model, point):
        return f"Your point breaks {broken[0]}. Put it into that condition to see by how much."
    if fractional := sorted(name for name in model.integers if point[name].denominator > 1):
        return f"{fractional[0]} has to be a whole number."
    best = branch_and_bound(model) if model.integers else solve(model)
    if (value := objective_value(model, point)) == best.objective:
        return None
    said = f"Your point is feasible, with the objective value {value}, but there is a better one."
    if not model.integers and len(_tight(model, point)) < len(point):
        return f"{said} It is no vertex. If you have rounded, give fractions, as in 2/3."
    return said


def leaving(answer: object, start: Dictionary, entering: str) -> Fault:
    name, ratios = as_name(answer, start.basis), start.ratios(entering)
    if name not in ratios:
        return f"{name} does not fall as {entering} grows, so it sets no limit."
    if ratios[name] > min(ratios.values()):
        return f"{name} reaches 0 at {entering} = {ratios[name]}. By then another is negative."
    return None


def degenerate_vertex(answer: object, model: Model) -> Fault:
    point = as_point(answer, model.variables)
    if broken := _broken(model, point):
        return f"Your point breaks {broken[0]}, so it is no vertex."
    if (tight := len(_tight(model, point))) <= len(point):
        return (
            f"Of the rows and bounds, your point meets {tight} exactly. "
            f"At a degenerate vertex there are more than {len(point)}."
        )
    return None


def greatest_improvement(answer: object, model: Model) -> Fault:
    start = solve(model, "primal").dictionaries[0]
    gains = {
        column.name: model.sense.sign * column.cost * exact(min(start.ratios(column.name).values()))
        for column in model.columns
    }
    name = as_name(answer, model.variables)
    if gains[name] < max(gains.values()):
        return f"The whole step of {name} gains {gains[name]}. Another variable's step gains more."
    return None


def artificials(answer: object, model: Model) -> Fault:
    chosen, origin = as_names(answer, model.rows), dict.fromkeys(model.variables, ZERO)
    for row in model.constraints:
        needed = row.is_equation or not _holds(row, origin)
        if row.name in chosen and not needed:
            return f"The origin keeps {row.name}, so its slack can start in the basis."
        if needed and row.name not in chosen:
            return "A row is missing. Has each of the others a slack, and is it at least 0?"
    return None


def multipliers(answer: object, model: Model) -> Fault:
    dual = model.dual()
    point = as_point(answer, dual.variables)
    for variable, row in zip(model.variables, dual.constraints, strict=True):
        if not _holds(row, point):
            return (
                f"In your sum of the rows, {variable} has the coefficient {row.activity(point)}. "
                "Compare that with the objective: the sum is no bound on it."
            )
    if _broken(dual, point):
        return "A multiplier has the wrong sign, which turns its inequality round."
    if (bound := objective_value(dual, point)) != solve(model).objective:
        return f"They prove the bound {bound}, but other multipliers prove a tighter one."
    return None


def dual_entering(answer: object, start: Dictionary, leaving: str) -> Fault:
    name, ratios = as_name(answer, start.nonbasis), start.ratios(leaving)
    if name not in ratios:
        return f"Raising {name} does not raise {leaving}."
    if ratios[name] > min(ratios.values()):
        return f"With {name}, each unit of {leaving} costs {ratios[name]}. There is a cheaper way."
    return None


def range_end(answer: object, model: Model, row: str) -> Fault:
    value = as_number(answer)
    lowest, highest = solve(model).sensitivity().rhs[row]
    if value == highest:
        return None
    if value == lowest:
        return "That is the lower end of the range. Go the other way."
    if lowest < value < highest:
        return f"At {value} every basic variable is still positive, so the range goes further."
    return f"At {value} a basic variable is already negative. Where does it reach 0?"


def prices(answer: object, model: Model, basis: Sequence[str]) -> Fault:
    price = as_point(answer, model.rows)
    costs = {column.name: column.cost for column in model.columns}
    for name in basis:
        worth = sum(price[row.name] * row.terms.get(name, ZERO) for row in model.constraints)
        if worth != costs[name]:
            return f"At your prices the column of {name} is worth {worth}, not its {costs[name]}."
    return None


def plan(answer: object, supply: Sequence[int], demand: Sequence[int], costs: Costs) -> Fault:
    if not isinstance(answer, list | tuple) or len(answer) != len(supply):
        raise Unreadable(f"Give a list of {len(supply)} lists, one for each factory.")
    rows = [as_numbers(row, len(demand)) for row in answer]
    if min(map(min, rows)) < 0:
        return "No amount may be negative."
    sides = (
        ("Factory", "sends", rows, supply),
        ("Customer", "gets", zip(*rows, strict=True), demand),
    )
    for who, verb, lines, totals in sides:
        for number, (line, total) in enumerate(zip(lines, totals, strict=True), 1):
            if sum(line) != total:
                return f"{who} {number} {verb} {sum(line)} in your plan, instead of {total}."
    cost = sum(x * costs[i][j] for i, row in enumerate(rows) for j, x in enumerate(row))
    if cost != transport(supply, demand, costs).objective:
        return f"Your plan works, and costs {cost}. Find its potentials: an empty cell would pay."
    return None


def cut(answer: object, capacities: Mapping[tuple[str, str], int], source: str, sink: str) -> Fault:
    side = as_names(answer, sorted({node for arc in capacities for node in arc}))
    if source not in side or sink in side:
        return f"The side has to hold {source}, and not {sink}."
    capacity = sum(c for (tail, head), c in capacities.items() if tail in side and head not in side)
    if capacity != max_flow(capacities, source, sink).objective:
        return f"The arcs that leave your side carry up to {capacity}. There is a narrower cut."
    return None


def ellipsoid_cut(answer: object, model: Model, centre: Sequence[int]) -> Fault:
    name, point = as_name(answer, [*model.rows, "objective"]), as_point(centre, model.variables)
    if name == "objective":
        return "That cut is for a feasible centre. Is this one?" if _broken(model, point) else None
    if _holds(model.constraints[model.rows.index(name)], point):
        return f"The centre keeps {name}, so a cut along that row could lose feasible points."
    return None


def quadratic_optimum(answer: object, p: Any, C: Any, A: Any = None, b: Any = None) -> Fault:
    verdict = kuhn_tucker(p, C, A, b, at=as_numbers(answer, len(p)))
    if not verdict.feasible:
        return "Your point is not feasible. Check Ax = b and x ≥ 0, with the slack."
    if not verdict.holds:
        return "Your point is feasible, but Q still falls in some direction. Draw −grad Q there."
    return None


def profile(
    answer: object, counts: Mapping[str, Sequence[int]], setting: str, factor: int
) -> Fault:
    share = as_number(answer)
    best = [min(runs) for runs in zip(*counts.values(), strict=True)]
    within = [own <= factor * least for own, least in zip(counts[setting], best, strict=True)]
    if share == Fraction(sum(within), len(within)):
        return None
    if not 0 <= share <= 1:
        return "A share lies between 0 and 1. Divide by the number of models."
    return (
        f"Go model by model, and compare {setting} with the least count on that model. "
        f"A win counts, and so does exactly {factor} times the least."
    )


def many_optima(answer: object) -> Fault:
    try:
        model = answer if isinstance(answer, Model) else parse(str(answer))
        result, vertices = solve(model), geometry(model).vertices
    except SimplexLabError as error:
        raise Unreadable(f"Give a small problem as text, in quotes. {error}") from error
    if result.objective is None:
        return f"Your problem is {result.status}, so it has no optimum."
    values = [vertex.objective for vertex in vertices]
    if values.count(result.objective) < 2:
        return "No two vertices are optimal. How must a level line lie to touch two at once?"
    if len(set(values)) == 1:
        return "Every vertex is optimal, which leaves the students nothing to find."
    return None


QUESTIONS: dict[str, Callable[..., Fault]] = {
    question.__name__.replace("_", "-"): question
    for question in (
        *(optimum, leaving, degenerate_vertex, greatest_improvement, artificials, multipliers),
        *(dual_entering, range_end, prices, plan, cut, ellipsoid_cut, quadratic_optimum),
        *(profile, many_optima),
    )
}


def _conditions(model: Model) -> Iterator[tuple[str, Constraint]]:
    for row in model.constraints:
        yield f"row {row.name}", row
    for x in model.columns:
        yield f"a bound of {x.name}", Constraint(x.name, {x.name: ONE}, x.lower, x.upper)


def _holds(row: Constraint, point: Point) -> bool:
    level = row.activity(point)
    return (row.lower is None or row.lower <= level) and (row.upper is None or level <= row.upper)


def _broken(model: Model, point: Point) -> list[str]:
    return [label for label, row in _conditions(model) if not _holds(row, point)]


def _tight(model: Model, point: Point) -> list[Constraint]:
    return [row for _, row in _conditions(model) if row.activity(point) in (row.lower, row.upper)]
