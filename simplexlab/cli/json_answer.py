"""The object that `solve --json` prints."""

from collections.abc import Mapping
from dataclasses import asdict
from fractions import Fraction
from math import isfinite

import sympy

from simplexlab.exact.result import ExactResult
from simplexlab.floating.result import FloatResult
from simplexlab.model.numbers import spell


def exact_answer(result: ExactResult) -> dict[str, object]:
    return {
        "status": str(result.status),
        "objective": None if result.objective is None else _spelled(result.objective),
        "values": {name: _spelled(value) for name, value in result.values.items()},
        "duals": {name: _spelled(value) for name, value in result.duals.items()},
        "pivots": list(result.pivots),
    }


def float_answer(result: FloatResult, with_log: bool) -> dict[str, object]:
    answer: dict[str, object] = {
        "status": str(result.status),
        "objective": result.objective,
        "values": result.values,
        "duals": result.duals,
        "iterations": result.iterations,
    }
    if with_log:
        answer["log"] = [_finite(line._asdict()) for line in result.log]
        answer["presolved"] = asdict(result.presolved)
        answer["statistics"] = asdict(result.statistics)
        answer["diagnostics"] = _finite(asdict(result.diagnostics))
    return answer


def _finite(fields: Mapping[str, object]) -> dict[str, object]:
    """JSON has no infinity."""
    return {k: None if isinstance(v, float) and not isfinite(v) else v for k, v in fields.items()}


def _spelled(number: sympy.Rational) -> str:
    return spell(Fraction(number))
