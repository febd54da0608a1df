"""One iteration of the bounded primal simplex method, by default with Devex (Bixby, section 3).

Phase I is composite: it minimises the sum of the infeasibilities from any basis, with no
artificials, and a step may pass bounds for as long as that sum falls.
"""

from simplexlab.numeric.basis import (
    excess,
    exchange,
    pivots_disagree,
    price,
    rest_at_bound,
    solve_column,
    solve_row,
    wrong_sign,
)
from simplexlab.numeric.candidates import admit, best_candidate, note_changes
from simplexlab.numeric.constants import (
    CANDIDATE_LIST,
    COSTLY_FACTOR,
    DEVEX,
    EVERYWHERE,
    FEASIBLE,
    GO_ON,
    INACCURATE,
    INFINITY,
    NO_CANDIDATE,
    NO_LIMIT,
    PARTIAL,
    STATIC,
    STEEPEST_EDGE,
)
from simplexlab.numeric.edge_weights import measure_edges, solve_edge, update_edges
from simplexlab.numeric.native import entry, kernel, ruled_entry
from simplexlab.numeric.partial_pricing import best_of_some, move_duals, price_alone
from simplexlab.numeric.pricing import best, offer, relist
from simplexlab.numeric.ratio_alternatives import stop_at
from simplexlab.numeric.ratio_test import long_step
from simplexlab.numeric.solves import btran
from simplexlab.numeric.sparse import add_to, clear
from simplexlab.numeric.state import Rules, Simplex
from simplexlab.numeric.update import update_factor

_LARGEST_SHIFT = 100.0  # times the tolerance
_DEVEX_MISSES = 3  # weights that were far too high, before the framework is renewed


@ruled_entry
def primal_iterations(s: Simplex, rules: Rules | None, budget: int) -> int:
    """Iterate until the budget is spent or something needs attention, and say which."""
    points = s.breakpoints
    if rules is not None and rules.must_measure:
        measure_edges(s)
    for _ in range(budget):
        entering = choose_column(s, rules)  # with FTRAN
        if entering < 0:
            return NO_CANDIDATE
        direction = 1.0 if s.reduced[entering] < 0.0 else -1.0
        s.witness, s.witness_sign = entering, direction
        chosen = choose_row(s, rules, entering, direction)
        length = INFINITY if chosen < 0 else max(points.room[chosen] / points.rate[chosen], 0.0)
        width, is_fresh = s.upper[entering] - s.lower[entering], True
        if width <= length:
            if width == INFINITY:
                return NO_LIMIT
            flip_bound(s, entering, direction * width)
        else:
            position, at_upper = points.owner[chosen] >> 1, (points.owner[chosen] & 1) == 1
            if rules is not None and rules.column_weights == STEEPEST_EDGE:
                solve_edge(s)  # first, as the update of the factors needs the last BTRAN
            solve_row(s, position)  # BTRAN
            if rules is None or rules.search < PARTIAL:
                price(s, s.inverse_row)
            else:
                price_alone(s, entering)
            if pivots_disagree(s, _entry_of(s, entering), s.column.value[position]):
                return INACCURATE
            pivot(s, rules, entering, position, direction * length, at_upper)
            is_fresh = update_factor(s.factor, position, s.column)
        if not is_fresh:
            return COSTLY_FACTOR
        if s.in_phase_one and update_penalties(s, rules) == 0:
            return FEASIBLE
    return GO_ON


@kernel
def choose_column(s: Simplex, rules: Rules | None) -> int:
    """The best by the pricing rule. Its column gives its reduced cost again, which has to agree."""
    while True:
        j = _best_column(s, rules)
        if j < 0:
            return j
        solve_column(s, j)
        if still_improves(s, j, rules is None or rules.column_weights != STATIC):
            return j
        pass_over(s, rules, j)


@kernel
def still_improves(s: Simplex, j: int, reweigh: bool) -> bool:
    """Work out the reduced cost of j, and its weight, afresh from its column of the tableau."""
    column = s.column
    reduced, weight = s.cost[j], 1.0 * s.reference[j]
    for k in range(column.count):
        i = column.index[k]
        reduced -= s.cost[s.basic[i]] * column.value[i]
        weight += s.reference[s.basic[i]] * column.value[i] * column.value[i]
    s.reduced[j] = reduced
    if reweigh:
        s.devex_misses += s.entering.weight[j] > 9.0 * max(weight, 1.0)
        s.entering.weight[j] = max(weight, 1.0)
    return wrong_sign(s, j) > s.dual_tolerance


@kernel
def _best_column(s: Simplex, rules: Rules | None) -> int:
    if rules is None or rules.search == EVERYWHERE:
        return best(s.entering)
    if rules.search == CANDIDATE_LIST:
        return best_candidate(rules.shortlist, s.entering.violation, s.total)
    return best_of_some(s)


@kernel
def pass_over(s: Simplex, rules: Rules | None, j: int) -> None:
    """Do not choose this column again, at the latest until the next factorisation."""
    s.entering.violation[j] = 0.0
    if rules is not None and rules.search >= PARTIAL:
        rules.passed_over[j] = 1


@kernel
def choose_row(s: Simplex, rules: Rules | None, entering: int, direction: float) -> int:
    """The breakpoint to stop at. Its owner is twice the position, plus 1 for the upper bound."""
    column, points = s.column, s.breakpoints
    smallest = s.smallest_pivot * (1.0 if s.factor.updates < 10 else 100.0)
    points.count = 0
    for k in range(column.count):
        i = column.index[k]
        rate = -direction * column.value[i]
        penalty = s.cost[s.basic[i]] if s.in_phase_one else 0.0
        if rate > smallest and penalty <= 0.0:
            _add_breakpoint(s, 2 * i + 1, s.value_upper[i] - s.value[i], rate)
            if penalty < 0.0:
                _add_breakpoint(s, 2 * i, s.value_lower[i] - s.value[i], rate)
        elif rate < -smallest and penalty >= 0.0:
            _add_breakpoint(s, 2 * i, s.value[i] - s.value_lower[i], -rate)
            if penalty > 0.0:
                _add_breakpoint(s, 2 * i + 1, s.value[i] - s.value_upper[i], -rate)
    slope = abs(s.reduced[entering])
    flat, delta = 1e-9 * slope, 0.5 * s.primal_tolerance
    if rules is None:
        return long_step(points, slope, flat, delta)
    return stop_at(points, rules.ratio_test, slope, flat, delta)


@kernel
def _add_breakpoint(s: Simplex, owner: int, room: float, rate: float) -> None:
    points = s.breakpoints
    k = points.count
    points.owner[k], points.room[k], points.rate[k] = owner, room, rate
    points.drop[k] = rate if s.in_phase_one and not s.has_artificials else INFINITY
    points.count += room < INFINITY


@kernel
def _entry_of(s: Simplex, j: int) -> float:
    for k in range(s.pivot_row.count):
        if s.pivot_row.index[k] == j:
            return s.pivot_row.value[k]
    return 0.0


@kernel
def _move_basics(s: Simplex, step: float) -> None:
    for k in range(s.column.count):
        s.value[s.column.index[k]] -= step * s.column.value[s.column.index[k]]


@kernel
def flip_bound(s: Simplex, entering: int, step: float) -> None:
    _move_basics(s, step)
    rest_at_bound(s, entering, step > 0.0)
    offer(s.entering, entering, 0.0)
    s.flips += 1
    s.iterations += 1


@kernel
def pivot(
    s: Simplex, rules: Rules | None, entering: int, position: int, step: float, at_upper: bool
) -> None:
    """Update the values, the reduced costs and the weights, and exchange."""
    leaving, row, weights = s.basic[position], s.pivot_row, s.entering.weight
    _move_basics(s, step)
    if step == 0.0:  # Harris's test has let it stray past its bound, so the bound is shifted
        if at_upper:
            s.upper[leaving] = max(s.upper[leaving], s.value[position])
        else:
            s.lower[leaving] = min(s.lower[leaving], s.value[position])
    element = s.column.value[position]
    dual_step, scale = s.reduced[entering] / element, 0.0
    if rules is None or rules.column_weights == DEVEX:
        scale = weights[entering] / (element * element)
        weights[leaving] = max(scale, 1.0)
    elif rules.column_weights == STEEPEST_EDGE:
        update_edges(s, entering, position)
    exchange(s, entering, position, step, at_upper)
    for k in range(row.count):
        j = row.index[k]
        s.reduced[j] -= dual_step * row.value[k]
        weights[j] = max(weights[j], scale * row.value[k] * row.value[k])
        offer_column(s, j)
    s.reduced[entering], s.reduced[leaving] = 0.0, -dual_step
    if s.in_phase_one:
        s.infeasible -= s.cost[leaving] != 0.0
        s.reduced[leaving] -= s.cost[leaving]
        s.cost[leaving] = 0.0
    offer_column(s, entering)
    offer_column(s, leaving)
    if rules is not None and rules.search >= PARTIAL:
        move_duals(s, s.inverse_row, dual_step)
    elif rules is not None and rules.search == CANDIDATE_LIST:
        note_changes(rules.shortlist, rules.changed, s.entering.violation, row)
        admit(rules.shortlist, s.entering.violation, leaving)
    elif s.devex_misses > _DEVEX_MISSES and (rules is None or rules.column_weights == DEVEX):
        _renew_framework(s)


@kernel
def update_penalties(s: Simplex, rules: Rules | None) -> int:
    """Change the costs of the basic variables that have crossed a bound; count the infeasible."""
    change = s.change
    clear(change)
    for k in range(s.column.count):
        i = s.column.index[k]
        rise = renew_penalty(s, i)
        if rise != 0.0:
            add_to(change, i, rise)
    if change.count > 0 and s.infeasible > 0:
        btran(s.factor, change)
        if rules is not None and rules.search >= PARTIAL:
            move_duals(s, change, 1.0)
            return s.infeasible
        price(s, change)
        for k in range(s.pivot_row.count):
            s.reduced[s.pivot_row.index[k]] -= s.pivot_row.value[k]
            offer_column(s, s.pivot_row.index[k])
        if rules is not None and rules.search == CANDIDATE_LIST:
            note_changes(rules.shortlist, rules.changed, s.entering.violation, s.pivot_row)
    return s.infeasible


@kernel
def renew_penalty(s: Simplex, position: int) -> float:
    """Give a basic variable the cost that its value now calls for, and return the change."""
    old, new = s.cost[s.basic[position]], _penalty(s, position)
    if new != old and new != 0.0 and _shift_bound(s, position):
        new = 0.0  # penalties that come and go at the tolerance would let phase I cycle
    s.cost[s.basic[position]] = new
    s.infeasible += (new != 0.0) - (old != 0.0)
    return new - old


@kernel
def _penalty(s: Simplex, position: int) -> float:
    if s.value[position] > s.value_upper[position] + s.primal_tolerance:
        return 1.0
    return -1.0 if s.value[position] < s.value_lower[position] - s.primal_tolerance else 0.0


@kernel
def offer_column(s: Simplex, j: int) -> None:
    gain = wrong_sign(s, j)
    offer(s.entering, j, gain * gain if gain > s.dual_tolerance else 0.0)


@kernel
def _renew_framework(s: Simplex) -> None:
    for j in range(s.total):
        s.reference[j], s.entering.weight[j] = s.position[j] < 0, 1.0
    s.devex_misses = 0
    relist(s.entering)


@entry
def list_improving_columns(s: Simplex, renew: int) -> None:
    for j in range(s.total):
        gain = wrong_sign(s, j)
        s.entering.violation[j] = gain * gain if gain > s.dual_tolerance else 0.0
    if renew:
        _renew_framework(s)
    else:
        relist(s.entering)


@entry
def set_penalties(s: Simplex) -> int:
    """Make the sum of the infeasibilities the objective, and count them."""
    for j in range(s.total):
        s.cost[j] = 0.0
    s.infeasible = 0
    for i in range(s.m):
        s.cost[s.basic[i]] = _penalty(s, i)
        s.infeasible += s.cost[s.basic[i]] != 0.0
    return s.infeasible


@entry
def shift_bounds(s: Simplex) -> int:
    """Widen each bound that a basic variable just misses; count the clear misses."""
    left = 0
    for i in range(s.m):
        left += _penalty(s, i) != 0.0 and not _shift_bound(s, i)
    return left


@kernel
def _shift_bound(s: Simplex, position: int) -> bool:
    if excess(s, position) > _LARGEST_SHIFT * s.primal_tolerance:
        return False
    j, value = s.basic[position], s.value[position]
    margin = s.primal_tolerance * (1.0 + s.noise[j])
    if value < s.lower[j]:
        s.lower[j] = s.value_lower[position] = value - margin
    else:
        s.upper[j] = s.value_upper[position] = value + margin
    return True
