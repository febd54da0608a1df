"""What lies within reach of a dictionary: the other bases of its vertex, and the next vertices."""

from collections.abc import Iterator
from typing import NamedTuple

from simplexlab.analysis.trail import Point, point_of
from simplexlab.exact import pivoting
from simplexlab.exact.candidates import at_bound, infeasible, is_feasible
from simplexlab.exact.phases import Phase
from simplexlab.exact.ratios import primal_test
from simplexlab.exact.rewrite import Rewrite
from simplexlab.exact.state import State, Task
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind

MOST_BASES = 30

Route = tuple[tuple[str, str], ...]
"""Pivots, as (entering, leaving)."""


class Basis(NamedTuple):
    """A basis of the present vertex, and the standing pivots that lead to it, if any do."""

    table: Table
    route: Route | None


def bases_here(table: Table) -> list[Basis]:
    """The given basis, then the others of its point, nearest first; at most one past the limit."""
    found = {frozenset(table.basis): Basis(table, ())}
    if table.auxiliary or table.phase is Phase.UNIT_RHS or not is_feasible(table):
        return list(found.values())
    queue = list(found.values())
    for here, route in queue:
        for entering, leaving in _standing_pivots(here):
            key = frozenset(here.basis) ^ {entering, leaving}
            if key in found:
                continue
            at_upper = bool(here.row(leaving).at(0))
            there = here.exchanged(entering, leaving)
            onward = None
            if route is not None and _stands_still(here, entering, leaving, at_upper):
                onward = (*route, (entering, leaving))
            found[key] = Basis(there.flipped(leaving) if at_upper else there, onward)
            queue.append(found[key])
            if len(found) > MOST_BASES:
                return queue
    return queue


def next_points(state: State, rewrite: Rewrite, bases: list[Basis]) -> dict[Point, Route]:
    """The points that one pivot of the present method moves to, after any that stand still."""
    if state.faults or state.task not in (Task.ITERATE, Task.ANSWER_CYCLE):
        return {}
    routes: dict[Point, Route] = {}
    for table, route in bases:
        if route is None:
            continue
        for pair in _moving_pivots(table):
            after = pivoting.as_given(State(table, state.rule), *pair).state
            if not after.faults:
                routes.setdefault(point_of(after.table, rewrite), (*route, pair))
    routes.pop(point_of(state.table, rewrite), None)
    return routes


def _standing_pivots(table: Table) -> Iterator[tuple[str, str]]:
    for leaving in at_bound(table):
        for entering in sorted(table.nonbasis, key=table.frame.rank):
            variable = table.variable(entering)
            is_equation = variable.fixed and variable.kind is Kind.SLACK
            if table.coefficient(leaving, entering) and not is_equation:
                yield entering, leaving


def _stands_still(table: Table, entering: str, leaving: str, at_upper: bool) -> bool:
    """Whether giving this pivot to the method keeps both the point and the method's footing."""
    return (
        not table.phase.is_dual and pivoting.leaves_at_upper(table, entering, leaving) == at_upper
    )


def _moving_pivots(table: Table) -> Iterator[tuple[str, str]]:
    if table.phase.is_dual:
        for row in infeasible(table):
            yield from ((ratio.name, row.name) for ratio in row.test.least)
        return
    for entering in table.nonbasis:
        if table.variable(entering).kind is not Kind.ARTIFICIAL:
            ways = (1, -1) if table.variable(entering).free else (1,)
            for way in ways:
                least = primal_test(table, entering, way).least
                if least and least[0].value:
                    yield entering, least[0].name
