"""The primal method on a row basis: an active constraint is released, and x moves to another.

The pricing weights, the ratio test and the composite phase I are those of the column basis.
"""

from simplexlab.numeric.basis import pivots_disagree
from simplexlab.numeric.constants import (
    COSTLY_FACTOR,
    DEVEX,
    FEASIBLE,
    GO_ON,
    INACCURATE,
    INFINITY,
    NO_CANDIDATE,
    NO_LIMIT,
)
from simplexlab.numeric.native import kernel, ruled_entry
from simplexlab.numeric.pricing import best, offer
from simplexlab.numeric.primal_iteration import (
    choose_row,
    flip_bound,
    offer_column,
    pivot,
    renew_penalty,
    still_improves,
)
from simplexlab.numeric.row_basis.state import RowBasis, active_at, line_of
from simplexlab.numeric.row_basis.tableau import falls, replace_active, solve_direction, solve_row
from simplexlab.numeric.solves import ftran
from simplexlab.numeric.sparse import add_line, clear
from simplexlab.numeric.state import Rules


@ruled_entry
def primal_iterations(r: RowBasis, rules: Rules | None, budget: int) -> int:
    """Iterate until the budget is spent or something needs attention, and say which."""
    s, points = r.simplex, r.simplex.breakpoints
    for _ in range(budget):
        released = choose_released(r, rules)  # with BTRAN
        if released < 0:
            return NO_CANDIDATE
        way = 1.0 if s.reduced[released] < 0.0 else -1.0
        s.witness, s.witness_sign = released, way
        chosen = choose_row(s, rules, released, way)
        length = INFINITY if chosen < 0 else max(points.room[chosen] / points.rate[chosen], 0.0)
        width = s.upper[released] - s.lower[released]
        if width > length:
            position = points.owner[chosen] >> 1
            reached = s.basic[position]
            solve_row(r, position)  # FTRAN
            if pivots_disagree(s, -r.normal.value[r.place[released]], s.column.value[position]):
                return INACCURATE
            pivot(s, rules, released, position, way * length, (points.owner[chosen] & 1) == 1)
            if not replace_active(r, released, reached):
                return COSTLY_FACTOR
        elif width < INFINITY:
            flip_bound(s, released, way * width)
        else:
            return NO_LIMIT
        if s.in_phase_one and update_penalties(r) == 0:
            return FEASIBLE
    return GO_ON


@kernel
def choose_released(r: RowBasis, rules: Rules | None) -> int:
    """The best by pricing. The objective's slope along its edge has to confirm its multiplier."""
    s, column = r.simplex, r.simplex.column
    while True:
        j = best(s.entering)
        if j < 0:
            return j
        solve_direction(r, j)
        falls(r, r.direction, column)
        if still_improves(s, j, rules is None or rules.column_weights == DEVEX):
            return j
        offer(s.entering, j, 0.0)


@kernel
def update_penalties(r: RowBasis) -> int:
    """Take the constraints that x has crossed out of phase I's sum or into it; count the rest."""
    s, gradient = r.simplex, r.shift
    clear(gradient)
    for k in range(s.column.count):
        i = s.column.index[k]
        rise = renew_penalty(s, i)
        if rise != 0.0:
            add_line(gradient, r.normals, line_of(s, s.basic[i]), rise)
    if gradient.count > 0 and s.infeasible > 0:
        ftran(s.factor, gradient, 0)
        for k in range(gradient.count):
            j = active_at(r, gradient.index[k])
            s.reduced[j] += gradient.value[gradient.index[k]]
            offer_column(s, j)
    return s.infeasible
