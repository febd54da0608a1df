"""The ellipsoid method (Burkard 17.2), which cuts with the objective at a feasible centre."""

from dataclasses import dataclass
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import count
from math import ceil, floor, log10
from typing import NamedTuple

from simplexlab.analysis.dual import duality_of
from simplexlab.analysis.halfspaces import Limit
from simplexlab.analysis.proofs import settled
from simplexlab.analysis.slackness import judge
from simplexlab.model import limits
from simplexlab.model.model import Model, warn_of_integers
from simplexlab.model.numbers import ZERO
from simplexlab.model.result import Result
from simplexlab.model.spelling import checks_keywords
from simplexlab.topics import approach
from simplexlab.topics.approach import Approach, decimal, dot, kept, precision
from simplexlab.topics.inequalities import Corner, Inequalities, Inequality
from simplexlab.topics.inputs import Vector
from simplexlab.topics.relaxations import without_costs

_CALLER = "ellipsoid"
_TIGHTENING = 100
_MOST_KEPT = 3  # variables for which the trace keeps the matrix


class Shape(NamedTuple):
    """The points with (x − centre)′ matrix⁻¹ (x − centre) ≤ 1, after `number` cuts."""

    number: int
    centre: tuple[Decimal, ...]
    matrix: tuple[tuple[Decimal, ...], ...]


@dataclass(frozen=True, slots=True)
class Cut:
    """Half of `shape` goes: for a `limit` that its centre breaks, or else for the objective."""

    shape: Shape
    limit: Limit | None
    gap: Decimal | None  # how much a point of the ellipsoid can beat the best centre, if any


@dataclass(frozen=True, slots=True)
class Empty:
    """The whole ellipsoid breaks `limit`; or, if that is None, it is too small for a region."""

    shape: Shape
    limit: Limit | None


@dataclass(frozen=True, slots=True)
class Rounding:
    """From the best centre to a corner. There is no `answer` if that is not yet optimal."""

    shape: Shape
    best: tuple[Decimal, ...]
    gap: Decimal
    corner: Corner
    answer: Result | None


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Ellipsoids(Approach):
    """`iterations` counts the cuts. The first ellipsoid is a ball of this `radius`."""

    iterations: int
    radius: Fraction
    _delta: Fraction
    _encloses: bool  # the ball holds the whole region


@checks_keywords
def ellipsoid(model: Model, *, epsilon: float | Fraction = 1e-3) -> Ellipsoids:
    """Shrink ellipsoids around the optimum, then round to an exact answer.

    Rounding is first tried once the objective is known to the relative accuracy `epsilon`, and
    the cuts go on until it succeeds.

    >>> import simplexlab as sl
    >>> result = ellipsoid(sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18"))
    >>> result.objective, result.values
    (36, {'x': 2, 'y': 6})
    """
    approach.check_size(model, _CALLER, limits.ELLIPSOID_INEQUALITIES)
    approach.within(_CALLER, len(model.variables), limits.ELLIPSOID_VARIABLES, "variables")
    approach.check_digits(model, _CALLER)
    warn_of_integers(model)
    wanted, system = approach.accuracy(epsilon), Inequalities.of(model)
    what = "inequalities, with its bounds"
    approach.within(_CALLER, len(system.rows), limits.ELLIPSOID_INEQUALITIES, what)
    centre, radius, encloses = system.ball()
    steps = _search(model, system, centre, radius, wanted)
    last = steps[-1]
    if not (answer := last.answer if isinstance(last, Rounding) else None):
        # Shrinking shows that the region is empty, but leaves no multipliers to check that by.
        farkas = settled(without_costs(model)).farkas or {}
        answer = approach.infeasible(model, {name: Fraction(y) for name, y in farkas.items()})
    more = {"radius": radius, "_delta": system.delta, "_encloses": encloses}
    return Ellipsoids._of(answer, steps, iterations=last.shape.number, **more)


def shrinking(n: int) -> float:
    """The factor by which each cut shrinks the volume (17.9)."""
    return 0.5 if n == 1 else float(n / (n + 1) * (n * n / (n * n - 1)) ** ((n - 1) / 2))


def _search(
    model: Model, system: Inequalities, centre: Vector, radius: Fraction, epsilon: Fraction
) -> list[Cut | Empty | Rounding]:
    """Algorithm 3, which does not stop at a feasible centre but asks for a better one."""
    n, gains = system.n, tuple(model.sense.sign * column.cost for column in model.columns)
    # A region with a point in it holds, once widened, a ball of this radius.
    least = system.delta / max((row.norm for row in system.rows), default=1)
    too_many = n * (_power(least) - _power(radius)) / log10(shrinking(n))
    steps: list[Cut | Empty | Rounding] = []
    best: list[Decimal] | None = None
    with localcontext(precision(limits.NUMBER_DIGITS)) as context:
        x = list(map(decimal, centre))
        c = [[decimal(radius**2 * (i == j)) for j in range(n)] for i in range(n)]
        for number in count():
            approach.check_steps(number, _CALLER)
            context.prec = _digits(x, c, radius, number)
            shape = Shape(number, kept(x), tuple(map(tuple, c)) if n <= _MOST_KEPT else ())
            g, (row, excess) = list(map(decimal, gains)), _most_broken(system, x)
            a = [-entry for entry in g] if row is None else list(map(Decimal, row.a))
            if row is None and (best is None or dot(g, x) > dot(g, best)):
                best = x
            gap = None
            if best is not None:
                gap = dot(g, x) - dot(g, best) + _reach(c, g)
                if gap <= decimal(epsilon) * max(1, abs(dot(g, best))):
                    corner, answer = _rounded(model, system, best, gains)
                    steps.append(Rounding(shape, kept(best), gap, corner, answer))
                    if answer is not None:
                        break
                    epsilon = min(epsilon, Fraction(gap / max(1, abs(dot(g, best))))) / _TIGHTENING
            elif row and ((misses := _misses(c, a, excess)) or number > too_many):
                steps.append(Empty(shape, row.limit if misses else None))
                break
            steps.append(Cut(shape, row.limit if row else None, gap))
            x, c = _halved(x, c, a)
    return steps


def _most_broken(system: Inequalities, x: list[Decimal]) -> tuple[Inequality | None, Decimal]:
    """The widened row that lies farthest from x on the wrong side, and by how much it is broken."""
    delta = decimal(system.delta)
    broken = [(row, over) for row in system.rows if (over := dot(row.a, x) - row.b - delta) >= 0]
    return max(
        broken,
        key=lambda pair: pair[1] ** 2 / max(1, dot(pair[0].a, pair[0].a)),
        default=(None, Decimal(0)),
    )


def _reach(c: list[list[Decimal]], a: list[Decimal]) -> Decimal:
    """√(a′Ca): how far a′x rises within the ellipsoid above its value at the centre."""
    return Decimal(dot(a, [dot(row, a) for row in c])).sqrt()


def _misses(c: list[list[Decimal]], a: list[Decimal], excess: Decimal) -> bool:
    """Whether the whole ellipsoid breaks a row that its centre breaks by `excess`."""
    return excess > _reach(c, a)


def _halved(
    x: list[Decimal], c: list[list[Decimal]], a: list[Decimal]
) -> tuple[list[Decimal], list[list[Decimal]]]:
    """The least ellipsoid around the half in which a′x is at most the centre's: (17.6), (17.7)."""
    n, reach = len(x), _reach(c, a)
    d = [dot(row, a) / reach for row in c]
    centre = [entry - rate / (n + 1) for entry, rate in zip(x, d, strict=True)]
    if n == 1:
        return centre, [[c[0][0] / 4]]
    grow, share = Decimal(n * n) / (n * n - 1), Decimal(2) / (n + 1)
    return centre, [[grow * (c[i][j] - share * (d[i] * d[j])) for j in range(n)] for i in range(n)]


def _digits(x: list[Decimal], c: list[list[Decimal]], radius: Fraction, cuts: int) -> int:
    """Enough to resolve the shortest axis, which the volume and the longest one bound."""
    n = len(x)
    longest = max(c[j][j].adjusted() for j in range(n)) + 2  # all as powers of ten, and squared
    volume = 2 * (n * _power(radius) + cuts * log10(shrinking(n)))
    shortest = floor(volume) - (n - 1) * longest
    farthest = max((2 * entry.adjusted() for entry in x if entry), default=longest)
    return approach.SPARE_DIGITS + ceil(max(longest, farthest, shortest) - shortest)


def _power(number: Fraction) -> float:
    return log10(number.numerator) - log10(number.denominator)


def _rounded(
    model: Model, system: Inequalities, best: list[Decimal], gains: Vector
) -> tuple[Corner, Result | None]:
    """Climb to a corner, and test it by complementary slackness; or find a ray on the way."""

    def named(numbers: tuple[Fraction | int, ...]) -> dict[str, Fraction]:
        return dict(zip(model.variables, map(Fraction, numbers), strict=True))

    start = tuple(map(Fraction, best))
    end = system.climb(start, gains)
    if not isinstance(end, Corner):
        corner = system.climb(start, (ZERO,) * system.n)
        assert isinstance(corner, Corner)
        return corner, approach.unbounded(model, named(corner.point), named(end))
    if (duals := judge(duality_of(model), named(end.point)).duals) is None:
        return end, None
    prices = {name: Fraction(y) for name, y in duals.items()}
    return end, approach.optimal(model, named(end.point), prices)
