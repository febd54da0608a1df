"""The binary knapsack problem: greedy, dynamic programming, and branch and bound (Burkard 23)."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from simplexlab.model import limits
from simplexlab.model.errors import LimitError, one_of
from simplexlab.model.model import Column, Constraint, Model, Sense, build_model, objective_value
from simplexlab.model.numbers import ONE, ZERO, rational, rationals
from simplexlab.model.result import Status
from simplexlab.model.spelling import checks_keywords
from simplexlab.topics import inputs
from simplexlab.topics.relaxations import Point, check_count, common_unit, rounded_bound
from simplexlab.topics.trace import TopicResult
from simplexlab.topics.tree import ORDERS, Branch, Relaxed, Subproblem, search

METHODS = ("branch-and-bound", "dynamic", "greedy")


class Item(NamedTuple):
    name: str
    value: Fraction
    weight: Fraction


@dataclass(frozen=True, slots=True)
class Packed:
    """Greedy packs this `share` of an item, into the `room` that was left."""

    item: Item
    room: Fraction
    share: Fraction


@dataclass(frozen=True, slots=True)
class Stage:
    """z(k, d) for d = 0, unit, 2·unit, …: the best value of the first k items within weight d."""

    k: int
    unit: Fraction
    best: tuple[Fraction, ...]


@dataclass(frozen=True, slots=True)
class Traced:
    """Item k is `taken` just if z(k, room) differs from z(k − 1, room)."""

    k: int
    room: Fraction
    taken: bool


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Knapsack(TopicResult):
    """`values` has 0 or 1 for each item. `relaxation` is the best value with items divided.

    No packing is worth more than `bound`. The status is `limit` for a greedy packing that does
    not reach it. `table[d][k - 1]` is z(k, d), from the dynamic method.
    """

    model: Model
    method: str
    order: str
    _items: tuple[Item, ...]
    _capacity: Fraction
    values: Mapping[str, Any]
    weight: Any
    relaxation: Any
    bound: Any

    @property
    def packed(self) -> tuple[str, ...]:
        """The items that are taken."""
        return tuple(name for name, share in self.values.items() if share)

    @property
    def table(self) -> dict[Any, tuple[Any, ...]]:
        stages = [step for step in self.steps if isinstance(step, Stage)]
        rows = enumerate(zip(*(stage.best for stage in stages), strict=True))
        return {rational(d * stages[0].unit): tuple(map(rational, row)) for d, row in rows}


@checks_keywords
def knapsack(
    values: Any,
    weights: Any,
    capacity: Any,
    method: str = "branch-and-bound",
    *,
    order: str = "depth-first",
    max_nodes: int = limits.TREE_NODES,
) -> Knapsack:
    """Choose items, each at most once, of the greatest value within the capacity.

    method: branch-and-bound, dynamic, or greedy, which gives a packing and a bound.
    order, max_nodes: as for `branch_and_bound`.

    >>> knapsack([2, 3, 1, 4, 7], [3, 2, 1, 4, 4], 7, method="dynamic").objective
    11
    >>> greedy = knapsack([1, 3, 2, 5, 4], [6, 7, 4, 2, 9], 19, method="greedy")
    >>> greedy.objective, greedy.relaxation, greedy.bound
    (11, 89/7, 12)
    """
    one_of("method", method, METHODS)
    one_of("order", order, ORDERS)
    check_count("max_nodes", max_nodes, 1, limits.TREE_NODES)
    most = limits.KNAPSACK_ITEMS
    c = inputs.vector(values, "values", most=most, nonnegative=True)
    a = inputs.vector(weights, "weights", most=most, length=len(c), nonnegative=True)
    b = inputs.number(capacity, "The capacity", nonnegative=True)
    items = tuple(Item(f"x{j}", *pair) for j, pair in enumerate(zip(c, a, strict=True), 1))
    model, ranking = _model(items, b), ranked(items)

    steps: list[Any] = [*greedy(ranking, b)]
    relaxation = sum((step.share * step.item.value for step in steps), ZERO)
    bound = rounded_bound(model, relaxation)
    point: Point = dict.fromkeys(model.variables, ZERO)
    if method == "greedy":
        point = {**point, **{step.item.name: ONE for step in steps if step.share == 1}}
    elif method == "dynamic":
        stages = [*_stages(items, b)]
        path = [*_traced_back(items, stages)]
        steps, bound = [*stages, *path], stages[-1].best[-1]
        point = {items[step.k - 1].name: Fraction(step.taken) for step in reversed(path)}
    else:
        steps = [*islice(search(model, partial(_relax, model, ranking, b), order), max_nodes)]
        point, bound = steps[-1].best.point, steps[-1].ceiling

    value = objective_value(model, point)
    is_cut_short = method != "greedy" and value < bound
    return Knapsack(
        steps=tuple(steps),
        status=Status.LIMIT if value < bound else Status.OPTIMAL,
        objective=None if is_cut_short else rational(value),
        model=model,
        method=method,
        order=order,
        _items=items,
        _capacity=b,
        values=rationals(point),
        weight=rational(model.constraints[0].activity(point)),
        relaxation=rational(relaxation),
        bound=rational(bound),
    )


def ranked(items: tuple[Item, ...]) -> list[Item]:
    """By falling value for their weight; those that weigh nothing come first."""
    return sorted(items, key=lambda item: (1, -item.value / item.weight) if item.weight else (0, 0))


def greedy(ranking: list[Item], room: Fraction) -> Iterator[Packed]:
    """The optimum of the relaxation: whole items in their order, then a share of one more."""
    for item in ranking:
        if item.weight > room:
            yield Packed(item, room, room / item.weight)
            return
        yield Packed(item, room, ONE)
        room -= item.weight


def _stages(items: tuple[Item, ...], capacity: Fraction) -> Iterator[Stage]:
    """z(k, d) = max(z(k − 1, d), c_k + z(k − 1, d − a_k)), which is (23.6)."""
    unit = common_unit(item.weight for item in items) or capacity or ONE
    rows = capacity // unit + 1
    if rows * len(items) > limits.KNAPSACK_CELLS:
        raise LimitError(
            f"The table would have {rows:,} rows for {len(items)} items, and the limit is "
            f'{limits.KNAPSACK_CELLS:,} entries. Use method="branch-and-bound", whose work does '
            "not grow with the capacity."
        )
    z = (ZERO,) * rows
    for k, item in enumerate(items, 1):
        a = item.weight // unit
        z = tuple(z[d] if d < a else max(z[d], item.value + z[d - a]) for d in range(rows))
        yield Stage(k, unit, z)


def _traced_back(items: tuple[Item, ...], stages: list[Stage]) -> Iterator[Traced]:
    unit, d = stages[0].unit, len(stages[0].best) - 1
    for k in range(len(items), 0, -1):
        taken = stages[k - 1].best[d] > (stages[k - 2].best[d] if k > 1 else 0)
        yield Traced(k, d * unit, taken)
        d -= taken * (items[k - 1].weight // unit)


def _relax(
    model: Model, ranking: list[Item], capacity: Fraction, problem: Subproblem, _: Relaxed | None
) -> Relaxed:
    fixed = {branch.variable: branch.value for branch in problem.branches}
    room = capacity - sum(item.weight for item in ranking if fixed.get(item.name))
    if room < 0:
        return Relaxed(None, {})
    rest = [item for item in ranking if item.name not in fixed]
    shares = {step.item.name: step.share for step in greedy(rest, room)}
    point = dict.fromkeys(model.variables, ZERO) | fixed | shares
    value = sum((item.value * x for item in ranking if (x := point[item.name])), ZERO)
    if not (name := next((name for name, x in shares.items() if 0 < x < 1), None)):
        return Relaxed(value, point)
    split = Branch(name, "=", ZERO), Branch(name, "=", ONE)
    return Relaxed(value, point, split, point | {name: ZERO})


def _model(items: tuple[Item, ...], capacity: Fraction) -> Model:
    columns = [Column(item.name, item.value, ZERO, ONE) for item in items]
    row = Constraint("c1", {item.name: item.weight for item in items}, upper=capacity)
    return build_model(Sense.MAX, columns, [row], integers=(item.name for item in items))
