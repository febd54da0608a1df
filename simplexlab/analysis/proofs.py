"""The proof of each kind of answer, in the form in which it is shown."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from simplexlab.analysis.auxiliary import solved_for
from simplexlab.analysis.cone import integral
from simplexlab.analysis.conflict import conflict
from simplexlab.analysis.dual import Condition, Duality, conditions, duality_of
from simplexlab.analysis.substitution import Affine, substitute
from simplexlab.model import limits
from simplexlab.model.certificates import combine_rows, crossed
from simplexlab.model.conveniences import Explained
from simplexlab.model.errors import CertificateError, LimitError
from simplexlab.model.model import Column, Constraint, Model, Sense, build_model
from simplexlab.model.numbers import ONE, ZERO, as_fractions
from simplexlab.model.result import Result, Status

Numbers = Mapping[str, Fraction]
Weighted = Sequence[tuple[Fraction, Condition]]


@dataclass(frozen=True, repr=False, eq=False)
class Slackness(Explained):
    """An optimum beside a solution of the dual, pair by complementary pair."""

    _pair: Duality
    _point: Numbers
    _prices: Numbers

    def __repr__(self) -> str:
        return "<Certificate: optimal>"


@dataclass(frozen=True, repr=False, eq=False)
class Contradiction(Explained):
    """The `rows`, and the `bounds` of variables, that add up to 0 ≤ −1.

    If they are `irreducible`, dropping any one lets the others hold.

    >>> import simplexlab as sl
    >>> proof = sl.solve(sl.parse("max x s.t. x + y <= 1, y <= 9, x >= 2")).certificate()
    >>> proof.rows, proof.bounds, proof.irreducible
    (('c1', 'c3'), ('y',), True)
    """

    _model: Model
    _summands: Weighted
    irreducible: bool

    @property
    def rows(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(c.name for _, c in self._summands if not c.is_bound))

    @property
    def bounds(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(c.name for _, c in self._summands if c.is_bound))

    def __repr__(self) -> str:
        return "<Certificate: infeasible>"


@dataclass(frozen=True, repr=False, eq=False)
class Ray(Explained):
    """A feasible point, and a direction that meets no limit and improves the objective."""

    _model: Model
    _point: Numbers
    _direction: Numbers

    def __repr__(self) -> str:
        return "<Certificate: unbounded>"


def certificate(result: Result) -> Slackness | Contradiction | Ray:
    """`result.certificate()`. A float result is made exact first."""
    if result.status in (Status.CYCLING, Status.LIMIT):
        raise CertificateError(
            f"A run that ends as {result.status} has no answer to prove. "
            "Solve again with rule='auto' and no limit on pivots or time."
        )
    if hasattr(result, "certify"):
        result = result.certify()
    result.verify()
    if result.status is Status.INFEASIBLE:
        return contradiction_in(result)
    model, point = result.model, as_fractions(result.values)
    if result.status is Status.UNBOUNDED:
        return Ray(model, point, as_fractions(result.ray))
    pair = duality_of(model)
    prices = dict.fromkeys(pair.dual.variables, ZERO)
    for name, condition in pair._priced.items():
        if condition:
            source = result.reduced_costs if condition.is_bound else result.duals
            price = Fraction(source[condition.name])
            prices[name] = price if condition.takes(model.sense.sign * price) else ZERO
    return Slackness(pair, point, prices)


def settled(model: Model) -> Result:
    """The exact answer to a model."""
    return solved_for("a proof", model)


def contradiction_in(result: Result) -> Contradiction:
    """Farkas's proof, cut down to an irreducible one if the exact engine can hold its rows."""
    model = result.model
    if item := crossed(model):
        lower, upper = conditions(item)
        # With no terms, one of the two sides is false by itself.
        alone = [
            (w, c) for w, c in ((-ONE, lower), (ONE, upper)) if not c.terms and w * c.value < 0
        ]
        return Contradiction(model, alone[:1] or [(-ONE, lower), (ONE, upper)], True)
    summands = _summands(result)
    if sum(not c.is_bound for _, c in summands) > limits.TABLEAU_ROWS:
        return Contradiction(model, summands, False)
    if not _is_only_way(summands):
        try:
            summands = _fewest(model, [condition for _, condition in summands])
        except LimitError:
            return Contradiction(model, summands, False)
    return Contradiction(model, summands, True)


def _summands(result: Result) -> Weighted:
    """The rows of the proof, and the bounds that cancel what they leave, with whole weights."""
    model, rows = result.model, as_fractions(result.farkas)
    left = combine_rows(model, rows)
    weighted = [(rows[c.name], c) for c in conditions(*model.constraints)]
    weighted += [(-left[c.name], c) for c in conditions(*model.columns)]
    used = [(weight, c) for weight, c in weighted if c.takes(weight)]
    whole = integral([weight for weight, _ in used])
    return [(Fraction(int(weight)), c) for weight, (_, c) in zip(whole, used, strict=True)]


def _is_only_way(summands: Weighted) -> bool:
    """If the left sides cancel in just one way, any fewer are independent, and can hold."""
    rows = [c for _, c in summands if not c.is_bound]
    bounded = {c.name for _, c in summands if c.is_bound}
    columns: dict[str, dict[str, Fraction]] = {}
    for row in rows:
        for name in row.terms.keys() - bounded:
            columns.setdefault(name, {})[row.name] = row.terms[name]
    solution = substitute({name: Affine(terms) for name, terms in columns.items()})
    return len(solution.known) == len(rows) - 1


def _fewest(model: Model, suspects: Sequence[Condition]) -> Weighted:
    part = _model_of(model, suspects)
    if len(part.rows) * len(part.variables) > limits.TABLEAU_ENTRIES:
        raise LimitError("The conflicting rows are too many for the exact engine.")
    kept = {(limit.kind == "bound", limit.name) for limit in conflict(part)}
    needed = [c for c in suspects if (c.is_bound, c.name) in kept]
    return _summands(settled(_model_of(model, needed)))


def _model_of(model: Model, kept: Sequence[Condition]) -> Model:
    """The model of these conditions alone; no row or variable has two of them."""
    used = {name for condition in kept for name in condition.terms} or {model.variables[0]}
    columns = {name: Column(name, ZERO, None, None) for name in model.variables if name in used}
    rows = []
    for c in kept:
        lower = None if c.side == "upper" else c.value
        upper = None if c.side == "lower" else c.value
        if c.is_bound:
            columns[c.name] = replace(columns[c.name], lower=lower, upper=upper)
        else:
            rows.append(Constraint(c.name, c.terms, lower, upper))
    return build_model(Sense.MAX, list(columns.values()), rows)
