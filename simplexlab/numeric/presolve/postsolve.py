"""Undoing the reductions, last first: the point, the duals and a basis for the whole problem."""

from simplexlab.numeric.constants import INFINITY
from simplexlab.numeric.native import Floats, Struct, entry, kernel, struct
from simplexlab.numeric.presolve.workspace import (
    ABSORBED,
    BOUND,
    FIXED,
    FORCING,
    SUBSTITUTED,
    TIGHT,
    Records,
)
from simplexlab.numeric.sparse import dot


@struct
class Solution(Struct):
    """A side is 1 at the lower limit, -1 at the upper, and 0 if basic. A dropped row starts so."""

    x: Floats
    reduced: Floats
    side: Floats
    y: Floats
    row_side: Floats


@entry
def undo(records: Records, solution: Solution) -> None:
    for k in range(records.count - 1, -1, -1):
        kind = records.kind[k]
        if kind == FIXED:
            _unfix(records, k, solution)
        elif kind == BOUND:
            _restore_singleton_row(records, k, solution)
        elif kind == FORCING:
            _restore_forcing_row(records, k, solution)
        elif kind == SUBSTITUTED:
            _unsubstitute(records, k, solution)
        elif kind == ABSORBED:
            _restore_slack(records, k, solution)
        elif kind == TIGHT:
            solution.row_side[records.row[k]] = records.numbers[5 * k]


@kernel
def _sign(value: float) -> float:
    return -1.0 if value < 0.0 else 1.0


@kernel
def _unfix(records: Records, k: int, s: Solution) -> None:
    j, side = records.column[k], records.numbers[5 * k + 2]
    s.x[j] = records.numbers[5 * k]
    s.reduced[j] = records.numbers[5 * k + 1] - dot(records.saved, 2 * k + 1, s.y)
    s.side[j] = side if side != 0.0 else _sign(s.reduced[j])


@kernel
def _restore_singleton_row(records: Records, k: int, s: Solution) -> None:
    """If the variable rests at a bound that came from the row, the row takes its price."""
    i, j, factor = records.row[k], records.column[k], records.numbers[5 * k]
    if s.side[j] != 0.0 and records.numbers[5 * k + (1 if s.side[j] > 0.0 else 2)] != 0.0:
        s.y[i], s.row_side[i] = s.reduced[j] / factor, s.side[j] * _sign(factor)
        s.reduced[j] = s.side[j] = 0.0


@kernel
def _restore_forcing_row(records: Records, k: int, s: Solution) -> None:
    """The least price at which each variable is content at its bound; one then turns basic."""
    saved, side = records.saved, records.numbers[5 * k]
    price, decides = 0.0, -1
    for place in range(saved.start[2 * k], saved.end[2 * k]):
        wanted = s.reduced[saved.index[place]] / saved.value[place]
        if side * wanted > side * price:
            price, decides = wanted, saved.index[place]
    if decides >= 0:
        for place in range(saved.start[2 * k], saved.end[2 * k]):
            s.reduced[saved.index[place]] -= price * saved.value[place]
        s.y[records.row[k]], s.row_side[records.row[k]] = price, side
        s.reduced[decides] = s.side[decides] = 0.0


@kernel
def _unsubstitute(records: Records, k: int, s: Solution) -> None:
    """The range stood for the variable's bounds, so the variable takes its status and its price."""
    i, j, pivot = records.row[k], records.column[k], records.numbers[5 * k]
    s.x[j] = (records.numbers[5 * k + 1] - dot(records.saved, 2 * k, s.x)) / pivot
    s.reduced[j], s.side[j] = -pivot * s.y[i], -_sign(pivot) * s.row_side[i]
    s.y[i] += (records.numbers[5 * k + 2] - dot(records.saved, 2 * k + 1, s.y)) / pivot
    s.row_side[i] = _sign(s.y[i])


@kernel
def _restore_slack(records: Records, k: int, s: Solution) -> None:
    i, j, numbers = records.row[k], records.column[k], records.numbers
    factor, low, high = numbers[5 * k], numbers[5 * k + 1], numbers[5 * k + 2]
    rest = dot(records.saved, 2 * k, s.x)
    least, most = numbers[5 * k + 3] - rest, numbers[5 * k + 4] - rest  # that the row allows it
    side = -s.row_side[i]  # of the term
    if side == 0.0 and low > -INFINITY and low >= least:
        side = 1.0
    elif side == 0.0 and high < INFINITY and high <= most:
        side = -1.0
    if side != 0.0:
        term = low if side > 0.0 else high
    elif least > -INFINITY or most < INFINITY:
        s.row_side[i], term = (1.0, least) if least > -INFINITY else (-1.0, most)
    else:  # a free variable in a row without limits
        side, term = 1.0, 0.0
    s.x[j], s.side[j], s.reduced[j] = term / factor, side * _sign(factor), -factor * s.y[i]
