"""The primal-dual interior-point method with full Newton steps (Burkard ch. 18 and 19)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from fractions import Fraction
from math import ceil, log, sqrt

from simplexlab.analysis.cone import integral
from simplexlab.exact.rewrite import Rewrite, textbook
from simplexlab.model import limits
from simplexlab.model.model import Model, warn_of_integers
from simplexlab.model.result import Result
from simplexlab.model.spelling import checks_keywords
from simplexlab.topics import approach
from simplexlab.topics.approach import Approach, decimal, dot, kept, precision
from simplexlab.topics.embedding import Embedding
from simplexlab.topics.inputs import Vector
from simplexlab.topics.relaxations import without_costs

_CALLER = "interior_point"
_TIGHTENING = 1000


@dataclass(frozen=True, slots=True)
class Iterate:
    """The point after `number` Newton steps. Its gap w′s is the embedding's size times μ."""

    embedding: Embedding
    number: int
    mu: Decimal
    w: tuple[Decimal, ...]
    s: tuple[Decimal, ...]
    distance: Decimal  # from the central path, by the measure (19.13)


@dataclass(frozen=True, slots=True)
class Rounding:
    """An attempt to round, once the gap is at most `epsilon`. `solution` is None if it fails."""

    last: Iterate
    epsilon: Fraction
    large: tuple[int, ...]  # the notes' B: where w exceeds s
    solution: Vector | None

    @property
    def bound(self) -> int:
        """The most steps that Satz 19.1 allows."""
        size = self.last.embedding.size
        return ceil(
            2 * sqrt(size) * (log(size * self.epsilon.denominator) - log(self.epsilon.numerator))
        )


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class InteriorPoint(Approach):
    """`iterations` counts the Newton steps, and `bound` is Satz 19.1's for the final `epsilon`.

    Where a second path has to decide between unbounded and infeasible, both count both.
    """

    iterations: int
    bound: int
    epsilon: Fraction
    _rewrite: Rewrite


@checks_keywords
def interior_point(model: Model, *, epsilon: float | Fraction = 1e-4) -> InteriorPoint:
    """Follow the central path of the self-dual embedding, then round to an exact answer.

    Rounding is first tried at a gap of `epsilon`, and the path is followed further until it
    succeeds. If several points are optimal, the answer lies between them, not at a vertex.

    >>> import simplexlab as sl
    >>> result = interior_point(sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18"))
    >>> result.objective, result.values, result.iterations <= result.bound
    (36, {'x': 2, 'y': 6}, True)
    """
    approach.check_size(model, _CALLER, limits.INTERIOR_POINT_SIZE)
    approach.check_digits(model, _CALLER)
    warn_of_integers(model)
    wanted = approach.accuracy(epsilon)
    rewrite = textbook(model, only_at_most=True)
    size = len(rewrite.model.variables) + len(rewrite.model.rows)
    what = "variables and rows in the form A x ≤ b, x ≥ 0"
    approach.within(_CALLER, size, limits.INTERIOR_POINT_SIZE, what)

    steps = list(_follow(Embedding.of(rewrite.model), wanted))
    ends = _ends(steps)
    if (answer := _read(rewrite, ends)) is None:
        # The dual has no solution. Without costs it has one, and the path decides feasibility.
        steps += _follow(Embedding.of(without_costs(rewrite.model)), wanted)
        answer = _read(rewrite, ends := _ends(steps))
        assert answer is not None
    return InteriorPoint._of(
        answer,
        steps,
        iterations=sum(end.last.number for end in ends),
        bound=sum(end.bound for end in ends),
        epsilon=min(end.epsilon for end in ends),
        _rewrite=rewrite,
    )


def _follow(embedding: Embedding, epsilon: Fraction) -> Iterator[Iterate | Rounding]:
    """Algorithm 5, from μ = 1. Each step first lowers μ, then aims at its point of the path."""
    size = embedding.size
    entries = (x for row in embedding.matrix for x in row if x)
    spread = max(abs(len(str(x.numerator)) - len(str(x.denominator))) for x in entries)
    mu, w = Decimal(1), [Decimal(1)] * size
    last = Iterate(embedding, 0, mu, tuple(w), tuple(w), Decimal(0))
    yield last
    while True:
        while size * Fraction(mu) > epsilon:
            approach.check_steps(last.number, _CALLER)
            # The Newton system's condition grows like 1/μ².
            with localcontext(precision(approach.SPARE_DIGITS + 2 * (spread - mu.adjusted()))):
                mu *= 1 - 1 / (2 * Decimal(size).sqrt())
                w, s = _newton(embedding, w, mu)
                ratios = (a * b / mu for a, b in zip(w, s, strict=True))
                distance = Decimal(sum((v - 1) ** 2 / v for v in ratios)).sqrt() / 2
            short_mu, distance = kept([mu, distance])
            last = Iterate(embedding, last.number + 1, short_mu, kept(w), kept(s), distance)
            yield last
        large = tuple(j for j in range(size) if last.w[j] > last.s[j])
        yield (rounding := Rounding(last, epsilon, large, embedding.rounded(w, large)))
        if rounding.solution:
            return
        epsilon /= _TIGHTENING


def _newton(
    embedding: Embedding, w: Sequence[Decimal], mu: Decimal
) -> tuple[list[Decimal], list[Decimal]]:
    """s Δw + w Δs = μ − w s and Δs = D Δw give (D + diag(s/w)) Δw = μ/w − s. The new w and s."""
    d = [list(map(decimal, row)) for row in embedding.matrix]

    def slacks(at: Sequence[Decimal]) -> list[Decimal]:
        return [*(dot(row, at) for row in d[:-1]), dot(d[-1], at) + embedding.size]

    s = slacks(w)
    system = [[*row, mu / w[j] - s[j]] for j, row in enumerate(d)]
    for j, row in enumerate(system):
        row[j] = s[j] / w[j]
    moved = [a + change for a, change in zip(w, _solved(system), strict=True)]
    return moved, slacks(moved)


def _solved(system: list[list[Decimal]]) -> list[Decimal]:
    """Gaussian elimination. Each row ends in its right-hand side."""
    done = []
    while system:
        top = system.pop(max(range(len(system)), key=lambda i: abs(system[i][0])))
        done.append(line := [entry / top[0] for entry in top[1:]])
        system = [
            [a - first * b for a, b in zip(rest, line, strict=True)] if first else rest
            for first, *rest in system
        ]
    solution: list[Decimal] = []
    for *factors, right in reversed(done):
        solution.insert(0, right - dot(factors, solution))
    return solution


def _ends(steps: Sequence[Iterate | Rounding]) -> list[Rounding]:
    return [step for step in steps if isinstance(step, Rounding) and step.solution]


def _read(rewrite: Rewrite, ends: Sequence[Rounding]) -> Result | None:
    """What the rounded solutions say of the model; None if it takes a second one."""
    model, standard, embedding = rewrite.original, rewrite.model, ends[-1].last.embedding
    solutions = [embedding.parts(end.solution or ()) for end in ends]
    x, y, t = solutions[-1]

    def named(names: Sequence[str], numbers: Sequence[Fraction | int]) -> dict[str, Fraction]:
        return dict(zip(names, map(Fraction, numbers), strict=True))

    if not t:  # then A x ≤ 0, A′y ≥ 0 and c′x > b′y
        if dot(embedding.b, y) >= 0:
            return None
        return approach.infeasible(model, rewrite.multipliers(named(standard.rows, integral(y))))
    point = rewrite.point(named(standard.variables, [entry / t for entry in x]))
    if len(solutions) > 1:
        ray = rewrite.direction(named(standard.variables, integral(solutions[0][0])))
        return approach.unbounded(model, point, ray)
    duals = named(standard.rows, [model.sense.sign * entry / t for entry in y])
    return approach.optimal(model, point, rewrite.multipliers(duals))
