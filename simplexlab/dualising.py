"""`duality`: derive the dual, or test a point by complementary slackness."""

from collections.abc import Iterable, Mapping
from typing import Any, overload

from simplexlab.analysis.dual import Duality, duality_of, warn_of_relaxed_dual
from simplexlab.analysis.geometry import _point
from simplexlab.analysis.slackness import Verdict, judge
from simplexlab.model import limits
from simplexlab.model.errors import LimitError, OptionError
from simplexlab.model.model import Model, check_is_model
from simplexlab.model.numbers import as_meant
from simplexlab.model.result import Result
from simplexlab.model.spelling import checks_keywords


@overload
def duality(model: Model, point: None = None) -> Duality: ...
@overload
def duality(model: Model, point: Mapping[str, Any] | Iterable[Any]) -> Verdict: ...
@checks_keywords
def duality(
    model: Model, point: Mapping[str, Any] | Iterable[Any] | None = None
) -> Duality | Verdict:
    """Derive the dual with the Tucker table; or, given a point, decide whether it is optimal.

    point: a value for each variable, by name or in order. 5/3 and "5/3" both mean the fraction.

    >>> import simplexlab as sl
    >>> model = sl.example("burkard-12-1")
    >>> sl.duality(model).dual.variables
    ('y1', 'y2', 'y3')
    >>> verdict = sl.duality(model, (5 / 3, 20 / 3))
    >>> verdict.optimal, verdict.duals
    (True, {'c1': 0, 'c2': 1, 'c3': 1})
    """
    if isinstance(model, Result):
        raise OptionError("Expected a Model. For the proof of a result, call result.certificate().")
    check_is_model(model)
    warn_of_relaxed_dual(model, stacklevel=4)
    if point is None:
        return duality_of(model)
    rows, variables = len(model.rows), len(model.variables)
    if rows * variables > limits.TABLEAU_ENTRIES or max(rows, variables) > limits.TABLEAU_ROWS:
        raise LimitError(
            f"A point is tested in a model of at most {limits.TABLEAU_ROWS} rows or variables "
            f"and {limits.TABLEAU_ENTRIES:,} entries, and this one is {rows:,} by {variables:,}. "
            "Compare its objective with that of sl.solve(model, engine='float')."
        )
    if isinstance(point, Mapping):
        point = {name: as_meant(value) for name, value in point.items()}
    elif isinstance(point, Iterable) and not isinstance(point, str | bytes | set | frozenset):
        point = [as_meant(value) for value in point]
    return judge(duality_of(model), dict(zip(model.variables, _point(model, point), strict=True)))
