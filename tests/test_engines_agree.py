"""The float engine against the exact one, on degenerate and on badly scaled LPs."""

import random
from fractions import Fraction

import pytest

import simplexlab as sl
from simplexlab.model.model import Column, Constraint, build_model
from tests.random_models import degenerate_model

METHODS = ["primal", "dual"]


def rescaled(model, seed, power=6):
    """The same LP in other units, and the factor that its objective has gained."""
    rng = random.Random(seed)

    def draw():
        return Fraction(10) ** rng.randint(-power, power)

    def times(factor, *limits):
        return [None if limit is None else factor * limit for limit in limits]

    unit, cost, size = {name: draw() for name in model.variables}, draw(), draw()
    columns = [
        Column(c.name, c.cost * unit[c.name] * cost, *times(size / unit[c.name], c.lower, c.upper))
        for c in model.columns
    ]
    rows = []
    for row in model.constraints:
        factor = draw()
        terms = {name: entry * factor * unit[name] for name, entry in row.terms.items()}
        rows.append(Constraint(row.name, terms, *times(factor * size, row.lower, row.upper)))
    return build_model(model.sense, columns, rows, model.constant * cost * size), cost * size


def disagreement(model, method, truth, factor=1):
    try:
        result = sl.solve(model, method, engine="float")
        result.verify()
    except sl.SimplexLabError as error:
        return str(error)
    if result.status != truth.status:
        return f"{result.status}, not {truth.status}"
    if truth.status == "optimal":
        objective = result.objective / factor
        if objective != pytest.approx(float(truth.objective), rel=1e-7, abs=1e-7):
            return f"{objective}, not {truth.objective}"
    return None


@pytest.fixture(scope="module")
def truths():
    models = [degenerate_model(seed) for seed in range(300)]
    models += [degenerate_model(seed, (5, 12), (5, 12)) for seed in range(100)]
    results = [sl.solve(model) for model in models]
    assert {result.status for result in results} == {"optimal", "infeasible", "unbounded"}
    return results


@pytest.mark.parametrize("method", METHODS)
def test_degenerate(truths, method):
    faults = {k: disagreement(truth.model, method, truth) for k, truth in enumerate(truths)}
    assert {k: fault for k, fault in faults.items() if fault} == {}


@pytest.mark.parametrize("power", [3, 6])
@pytest.mark.parametrize("method", METHODS)
def test_badly_scaled(truths, method, power):
    faults = {}
    for k, truth in enumerate(truths):
        model, factor = rescaled(truth.model, k, power)
        faults[k] = disagreement(model, method, truth, factor)
    assert {k: fault for k, fault in faults.items() if fault} == {}


@pytest.mark.parametrize("method", METHODS)
def test_either_engine_stays_at_an_optimal_basis(truths, method):
    for k, truth in enumerate(truths):
        if truth.status == "optimal":
            basis = sl.solve(truth.model, method, engine="float").basis
            assert sl.solve(truth.model, method, engine="float", basis=basis).iterations == 0, k
            exact = sl.solve(truth.model, basis=basis)
            assert (exact.objective, exact.pivots) == (truth.objective, []), k


@pytest.mark.parametrize("method", ["two-phase", "auxiliary"])
def test_an_exact_optimums_basis_needs_no_pivot_in_either_engine(method):
    results = [sl.solve(degenerate_model(seed), method, slacks="s") for seed in range(60)]
    optimal = [result for result in results if result.status == "optimal"]
    assert len(optimal) > 15
    for result in optimal:
        assert len(set(result.basis)) == len(result.model.rows)
        for engine in "exact", "float":
            again = sl.solve(result.model, basis=result.basis, engine=engine)
            assert (again.iterations, again.objective) == (0, pytest.approx(result.objective))
