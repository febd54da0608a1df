"""`exercise`: a linear program that is pleasant by hand, and behaves as the teacher asks."""

import secrets
from fractions import Fraction

from simplexlab.exact.driver import finish
from simplexlab.exact.opening import Setup
from simplexlab.exact.result import ExactResult, result_of
from simplexlab.exact.rules import find_rule
from simplexlab.exact.run import Run
from simplexlab.exact.steps import Pivot
from simplexlab.model import limits
from simplexlab.model.errors import OptionError
from simplexlab.model.model import Column, Constraint, Model, build_model
from simplexlab.model.spelling import checks_keywords
from simplexlab.teaching.generator.rehearsal import Draft
from simplexlab.teaching.generator.request import Request, request
from simplexlab.teaching.generator.search import Search


@checks_keywords
def exercise(
    variables: int = 2,
    constraints: int = 3,
    pivots: int | None = None,
    kind: str = "unique",
    *,
    method: str = "auto",
    rule: str = "dantzig",
    sense: str | None = None,
    seed: int | None = None,
) -> Model:
    """Make a problem with small whole data, small fractions throughout, and no needless tie.

    pivots: how many `solve(model, method, rule)` takes; by default, a usual number for the size.
    kind: unique, many-optima, degenerate, phase-one, dual, unbounded or infeasible.
    sense: max or min; by default min for the dual method, otherwise max.
    seed: the same one gives the same problem, on every platform and in later releases.

    >>> import simplexlab as sl
    >>> result = sl.solve(sl.exercise(variables=2, constraints=3, pivots=3, seed=7))
    >>> len(result.pivots), result.unique
    (3, True)
    """
    asked = request(variables, constraints, pivots, kind, method, rule, sense)
    if seed is None:
        seed = secrets.randbits(64)
    elif isinstance(seed, bool) or not isinstance(seed, int):
        raise OptionError(f"The seed must be a whole number, not {seed!r:.60}.")
    return generated(asked, seed).model


def generated(asked: Request, seed: int) -> ExactResult:
    """The seed's exercise, with the run that confirms it."""
    for draft in Search(asked, seed):
        result = solved(_model(draft, asked), Setup(asked.method), asked.rule)
        if _confirms(result, asked):
            return result
    change = "fewer" if asked.pivots > min(asked.variables, asked.constraints) else "more"
    raise OptionError(
        f"No exercise {asked} was found with small numbers and no needless tie. "
        f"Ask for {change} pivots, another size or another rule; or try another seed."
    )


def solved(model: Model, setup: Setup, rule: str) -> ExactResult:
    """A run that is no longer than a person would follow."""
    run = Run.start(model, setup, find_rule(rule))
    finish(run, limits.SHEET_PIVOTS, progress=False)
    return result_of(run)


def _model(draft: Draft, asked: Request) -> Model:
    *rows, (_, *costs) = draft
    names = [f"x{j}" for j in range(1, asked.variables + 1)]
    columns = [Column(n, Fraction(asked.sense.sign * c)) for n, c in zip(names, costs, strict=True)]
    constraints = []
    for number, (constant, *factors) in enumerate(rows, 1):
        sign, limit = (-1 if constant > 0 else 1), Fraction(abs(constant))
        terms = {name: Fraction(sign * factor) for name, factor in zip(names, factors, strict=True)}
        lower, upper = (None, limit) if constant > 0 else (limit, None)
        constraints.append(Constraint(f"c{number}", terms, lower, upper))
    return build_model(asked.sense, columns, constraints)


def _confirms(result: ExactResult, asked: Request) -> bool:
    """The search only rehearses. The engine's own run has the last word."""
    pivots = [step for step in result.steps if isinstance(step, Pivot)]
    ties = sum(len(test.least) - 1 for pivot in pivots if (test := pivot.test))
    top, bottom = asked.largest_fraction
    lines = (line for d in result._tables for line in (*d.rows, d.z, d.guide))
    return (
        (result.status, len(pivots), ties) == (asked.status, asked.pivots, asked.ratio_ties)
        and not any(pivot.choice and pivot.choice.tied for pivot in pivots)
        and (asked.kind == "degenerate") == any(pivot.degenerate for pivot in pivots)
        and all(t.denominator <= bottom and max(map(abs, t.numerators)) <= top for t in lines)
        and result.unique in (None, asked.kind != "many-optima")
    )
