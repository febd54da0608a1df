"""One iteration of the bounded dual simplex method; by default, steepest edge and long steps."""

from simplexlab.numeric.basis import (
    excess,
    exchange,
    is_free,
    pivots_disagree,
    price,
    rest_at_bound,
    solve_column,
    solve_row,
    wrong_sign,
)
from simplexlab.numeric.constants import (
    COSTLY_FACTOR,
    GO_ON,
    INACCURATE,
    INFINITY,
    NO_CANDIDATE,
    NO_LIMIT,
    STEEPEST_EDGE,
)
from simplexlab.numeric.edge_weights import update_row_weights
from simplexlab.numeric.native import entry, kernel, ruled_entry
from simplexlab.numeric.pricing import best, offer, relist
from simplexlab.numeric.ratio_alternatives import stop_at
from simplexlab.numeric.ratio_test import long_step
from simplexlab.numeric.solves import ftran
from simplexlab.numeric.sparse import add_line, clear
from simplexlab.numeric.state import Rules, Simplex
from simplexlab.numeric.update import update_factor

_LEAST_WEIGHT = 1e-4


@ruled_entry
def dual_iterations(s: Simplex, rules: Rules | None, budget: int) -> int:
    """Iterate until the budget is spent or something needs attention, and say which."""
    for _ in range(budget):
        position = choose_row(s, rules)  # with BTRAN
        if position < 0:
            return NO_CANDIDATE
        sign = 1.0 if s.value[position] > s.value_upper[position] else -1.0
        s.witness, s.witness_sign = position, sign
        price(s, s.inverse_row)
        chosen = choose_column(s, rules, position, sign)
        if chosen < 0:
            return NO_LIMIT
        entering = s.pivot_row.index[s.breakpoints.owner[chosen]]
        pivot = s.pivot_row.value[s.breakpoints.owner[chosen]]
        solve_column(s, entering)  # FTRAN
        if pivots_disagree(s, pivot, s.column.value[position]):
            return INACCURATE
        flip_bounds(s, chosen)
        update_reduced_costs(s, entering, position, pivot, s.breakpoints.room[chosen])
        if rules is None or rules.row_weights == STEEPEST_EDGE:
            update_values_and_weights(s, entering, position, sign)
        else:
            update_row_weights(s, entering, position)
            update_values(s, entering, position, sign)
        if not update_factor(s.factor, position, s.column):
            return COSTLY_FACTOR
    return GO_ON


@kernel
def choose_row(s: Simplex, rules: Rules | None) -> int:
    """The steepest edge. Its true weight comes with BTRAN; if it was far too low, choose again."""
    row = s.inverse_row
    while True:
        position = best(s.leaving)
        if position < 0:
            return position
        solve_row(s, position)
        if rules is not None and rules.row_weights != STEEPEST_EDGE:
            return position
        weight = 0.0
        for k in range(row.count):
            weight += row.value[row.index[k]] * row.value[row.index[k]]
        if correct_weight(s, position, weight):
            return position


@kernel
def correct_weight(s: Simplex, position: int, weight: float) -> bool:
    """Store a row's true weight, and tell whether its estimate was good enough to choose by."""
    estimate, s.leaving.weight[position] = s.leaving.weight[position], weight
    return not estimate < 0.25 * weight


@kernel
def choose_column(s: Simplex, rules: Rules | None, position: int, sign: float) -> int:
    """The breakpoint of the entering variable, or -1 if all bound flips cannot repair the row."""
    row, points = s.pivot_row, s.breakpoints
    if s.free_nonbasic > 0:
        for k in range(row.count):
            if is_free(s, row.index[k]):
                s.move[row.index[k]] = 1.0 if sign * row.value[k] > 0.0 else -1.0
    smallest = s.smallest_pivot * (1.0 if s.factor.updates < 10 else 100.0)
    count = 0
    for k in range(row.count):
        points.owner[count] = k
        count += sign * row.value[k] * s.move[row.index[k]] > smallest
    for place in range(count):
        k = points.owner[place]
        j, rate = row.index[k], abs(row.value[k])
        points.rate[place], points.room[place] = rate, s.move[j] * s.reduced[j]
        points.drop[place] = rate * (s.upper[j] - s.lower[j])
    points.count = count
    flat = 0.5 * s.primal_tolerance
    if rules is None:
        chosen = long_step(points, excess(s, position), flat, s.dual_tolerance)
    else:
        chosen = stop_at(points, rules.ratio_test, excess(s, position), flat, s.dual_tolerance)
    return chosen if points.slope <= flat else -1


@kernel
def flip_bounds(s: Simplex, chosen: int) -> None:
    """The variables whose breakpoints the step has passed go to their other bound."""
    points, change = s.breakpoints, s.change
    step = points.room[chosen] / points.rate[chosen]
    if step <= 0.0:
        return
    clear(change)
    for k in range(points.passed):
        if k != chosen and is_passed(s, k, step):
            j = s.pivot_row.index[points.owner[k]]
            add_line(change, s.matrix, j, flip(s, j))
    if change.count > 0:
        ftran(s.factor, change, 0)
        for k in range(change.count):
            i = change.index[k]
            s.value[i] -= change.value[i]
            offer_row(s, i)


@kernel
def is_passed(s: Simplex, k: int, step: float) -> bool:
    """Whether breakpoint k has another bound, and the step is past it by more than rounding."""
    points = s.breakpoints
    return points.drop[k] < INFINITY and step * points.rate[k] - points.room[k] > s.dual_tolerance


@kernel
def flip(s: Simplex, j: int) -> float:
    """Send a nonbasic variable to its other bound, and return its change."""
    old = s.x[j]
    rest_at_bound(s, j, s.move[j] > 0.0)
    s.flips += 1
    return s.x[j] - old


@kernel
def update_reduced_costs(
    s: Simplex, entering: int, position: int, pivot: float, room: float
) -> None:
    """A reduced cost on the wrong side of 0 would make the step go back. Its cost is shifted."""
    row, step = s.pivot_row, 0.0
    if room > 0.0:
        step = s.reduced[entering] / pivot
        for k in range(row.count):
            s.reduced[row.index[k]] -= step * row.value[k]
    else:
        s.cost[entering] -= s.reduced[entering]
    s.reduced[s.basic[position]] = -step


@kernel
def update_values_and_weights(s: Simplex, entering: int, position: int, sign: float) -> None:
    """Forrest and Goldfarb's update of the edge weights takes one more FTRAN."""
    column, edge, weights = s.column, s.edge, s.leaving.weight
    clear(edge)
    for k in range(s.inverse_row.count):
        i = s.inverse_row.index[k]
        edge.index[k], edge.value[i] = i, s.inverse_row.value[i]
    edge.count = s.inverse_row.count
    ftran(s.factor, edge, 0)

    pivot = column.value[position]
    step = _step_to_bound(s, position, sign)
    new_weight, cross = weights[position] / (pivot * pivot), -2.0 / pivot
    for k in range(column.count):
        i = column.index[k]
        rate = column.value[i]
        s.value[i] -= step * rate
        weight = weights[i] + rate * (new_weight * rate + cross * edge.value[i])
        weights[i] = max(weight, _LEAST_WEIGHT)
        offer_row(s, i)
    weights[position] = max(new_weight, _LEAST_WEIGHT)
    exchange(s, entering, position, step, sign > 0.0)
    offer_row(s, position)


@kernel
def update_values(s: Simplex, entering: int, position: int, sign: float) -> None:
    step = _step_to_bound(s, position, sign)
    for k in range(s.column.count):
        i = s.column.index[k]
        s.value[i] -= step * s.column.value[i]
        offer_row(s, i)
    exchange(s, entering, position, step, sign > 0.0)
    offer_row(s, position)


@kernel
def _step_to_bound(s: Simplex, position: int, sign: float) -> float:
    bound = s.value_upper[position] if sign > 0.0 else s.value_lower[position]
    return (s.value[position] - bound) / s.column.value[position]


@kernel
def offer_row(s: Simplex, position: int) -> None:
    violation = excess(s, position)
    offer(s.leaving, position, violation * violation if violation > s.primal_tolerance else 0.0)


@entry
def list_infeasible_rows(s: Simplex) -> None:
    for i in range(s.m):
        violation = excess(s, i)
        s.leaving.violation[i] = violation * violation if violation > s.primal_tolerance else 0.0
    relist(s.leaving)


@entry
def restore_dual_feasibility(s: Simplex, may_shift: int) -> int:
    """Flip each boxed variable whose reduced cost has the wrong sign; count or shift the others."""
    left = 0
    for j in range(s.total):
        if wrong_sign(s, j) <= s.dual_tolerance:
            continue
        if s.upper[j] - s.lower[j] < INFINITY:
            rest_at_bound(s, j, s.reduced[j] < 0.0)
        elif may_shift:
            wanted = 0.0 if is_free(s, j) else s.move[j] * (1.0 + s.noise[j]) * s.dual_tolerance
            s.cost[j] += wanted - s.reduced[j]
            s.reduced[j] = wanted
        else:
            left += 1
    return left
