"""The dual method on a row basis, with long steps (Sager's algorithm 3.2).

A violated constraint joins the active ones. The ratio test picks the one that it releases; the
ranges and boxes whose multipliers change sign on the way go to their other side.
"""

from simplexlab.numeric.basis import pivots_disagree
from simplexlab.numeric.constants import (
    COSTLY_FACTOR,
    GO_ON,
    INACCURATE,
    NO_CANDIDATE,
    NO_LIMIT,
    STEEPEST_EDGE,
)
from simplexlab.numeric.dual_iteration import (
    choose_column,
    correct_weight,
    flip,
    is_passed,
    offer_row,
    update_reduced_costs,
    update_values,
)
from simplexlab.numeric.edge_weights import update_row_weights
from simplexlab.numeric.native import entry, kernel, ruled_entry
from simplexlab.numeric.pricing import best
from simplexlab.numeric.row_basis.state import RowBasis, line_of
from simplexlab.numeric.row_basis.tableau import (
    falls,
    falls_of_both,
    replace_active,
    solve_direction,
    solve_row,
)
from simplexlab.numeric.solves import btran
from simplexlab.numeric.sparse import add_to, clear
from simplexlab.numeric.state import Rules


@ruled_entry
def dual_iterations(r: RowBasis, rules: Rules | None, budget: int) -> int:
    """Iterate until the budget is spent or something needs attention, and say which."""
    s = r.simplex
    for _ in range(budget):
        position = choose_violated(r, rules)  # with FTRAN
        if position < 0:
            return NO_CANDIDATE
        sign = 1.0 if s.value[position] > s.value_upper[position] else -1.0
        s.witness, s.witness_sign = position, sign
        chosen = choose_column(s, rules, position, sign)
        if chosen < 0:
            return NO_LIMIT
        reached, released = s.basic[position], s.pivot_row.index[s.breakpoints.owner[chosen]]
        pivot = s.pivot_row.value[s.breakpoints.owner[chosen]]
        if rules is None or rules.row_weights == STEEPEST_EDGE:
            copy_pivot_row(r)
            btran(s.factor, r.shift)
            solve_direction(r, released)  # BTRAN
            falls_of_both(r)
        else:
            solve_direction(r, released)
            falls(r, r.direction, s.column)
        if pivots_disagree(s, pivot, s.column.value[position]):
            return INACCURATE
        if rules is None or rules.row_weights == STEEPEST_EDGE:
            update_edge_weights(r, position)
        else:
            update_row_weights(s, released, position)
        if change_sides(r, chosen):
            btran(s.factor, r.shift)
            falls(r, r.shift, s.edge)
            follow_shift(r)
            solve_direction(r, released)  # the update of the factors needs it to be the last
        update_reduced_costs(s, released, position, pivot, s.breakpoints.room[chosen])
        update_values(s, released, position, sign)
        if not replace_active(r, released, reached):
            return COSTLY_FACTOR
    return GO_ON


@kernel
def choose_violated(r: RowBasis, rules: Rules | None) -> int:
    """By default the steepest edge in the space of all multipliers, the bounds' included.

    Its true weight comes with FTRAN; if the updated one was far too low, choose again.
    """
    s = r.simplex
    while True:
        position = best(s.leaving)
        if position < 0:
            return position
        solve_row(r, position)
        if rules is not None and rules.row_weights != STEEPEST_EDGE:
            return position
        weight = 1.0
        for k in range(s.pivot_row.count):
            weight += s.pivot_row.value[k] * s.pivot_row.value[k]
        if correct_weight(s, position, weight):
            return position


@kernel
def copy_pivot_row(r: RowBasis) -> None:
    """After BTRAN, each constraint falls along it by its tableau row times the pivot row."""
    clear(r.shift)
    for k in range(r.normal.count):
        add_to(r.shift, r.normal.index[k], -r.normal.value[r.normal.index[k]])


@entry
def measure_first_edges(r: RowBasis) -> None:
    """While only bounds are active, M is the identity, and a tableau row is a row of A."""
    s, normals = r.simplex, r.normals
    for position in range(s.m):
        line, weight = line_of(s, s.basic[position]), 1.0
        for k in range(normals.start[line], normals.end[line]):
            weight += normals.value[k] * normals.value[k]
        s.leaving.weight[position] = weight


@kernel
def update_edge_weights(r: RowBasis, position: int) -> None:
    """Goldfarb and Reid's recurrence, which is that of the primal method on a column basis."""
    column, edge, weights = r.simplex.column, r.simplex.edge, r.simplex.leaving.weight
    pivot = column.value[position]
    new_weight, cross = weights[position] / (pivot * pivot), -2.0 / pivot
    for k in range(column.count):
        i = column.index[k]
        rate = column.value[i]
        weights[i] = max(weights[i] + rate * (new_weight * rate + cross * edge.value[i]), 1.0)
    weights[position] = new_weight


@kernel
def change_sides(r: RowBasis, chosen: int) -> bool:
    """The long step: each active constraint whose breakpoint is passed takes its other limit."""
    s, points = r.simplex, r.simplex.breakpoints
    step = points.room[chosen] / points.rate[chosen]
    if step <= 0.0:
        return False
    clear(r.shift)
    for k in range(points.passed):
        if k != chosen and is_passed(s, k, step):
            j = s.pivot_row.index[points.owner[k]]
            add_to(r.shift, r.place[j], flip(s, j))
    return r.shift.count > 0


@kernel
def follow_shift(r: RowBasis) -> None:
    s = r.simplex
    for k in range(s.edge.count):
        s.value[s.edge.index[k]] -= s.edge.value[s.edge.index[k]]
        offer_row(s, s.edge.index[k])
