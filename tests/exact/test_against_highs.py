"""Every method and rule on seeded degenerate models, judged by HiGHS and by the certificates."""

import random
from collections import Counter
from fractions import Fraction

import pytest

import simplexlab as sl
from simplexlab.exact.lexicographic import _points_inward
from simplexlab.exact.methods import METHODS
from simplexlab.exact.steps import Cycle, Pivot
from simplexlab.model.certificates import check_feasible
from simplexlab.model.errors import StartError
from simplexlab.model.model import Column, Constraint, Sense, build_model, objective_value
from tests.oracle import highs
from tests.random_models import degenerate_model

FINITE_RULES = ["auto", "bland", "lexicographic", "perturbation"]
OTHER_RULES = ["dantzig", "greatest-improvement", "steepest-edge", "random"]


@pytest.fixture(scope="module")
def judged():
    models = [degenerate_model(seed) for seed in range(240)]
    return [(model, *highs(model)) for model in models]


def runs(judged, method, **options):
    for model, status, optimum in judged:
        try:
            yield sl.solve(model, method, **options), status, optimum
        except StartError:
            assert method in ("primal", "dual")


def assert_right(result, status, optimum):
    assert result.status == status, str(result.model)
    assert result.verify()
    if optimum is not None:
        assert float(result.objective) == pytest.approx(optimum, abs=1e-9)


def test_the_models_cover_each_outcome(judged):
    assert min(Counter(status for _, status, _ in judged).values()) >= 25


@pytest.mark.parametrize("rule", FINITE_RULES)
@pytest.mark.parametrize("method", METHODS)
def test_each_finite_rule_agrees_with_highs(judged, method, rule):
    solved = list(runs(judged, method, rule=rule))
    assert len(solved) > 50
    for result, status, optimum in solved:
        assert_right(result, status, optimum)
        if rule != "auto":
            assert not any(isinstance(step, Cycle) for step in result.steps)


@pytest.mark.parametrize("method", METHODS)
def test_the_other_rules_and_the_rewrite_agree_with_highs(judged, method):
    for k, rule in enumerate(OTHER_RULES):
        for rewrite in False, True:
            for outcome in runs(judged[k::4], method, rule=rule, seed=k, rewrite=rewrite):
                assert_right(*outcome)


@pytest.mark.parametrize("method", METHODS)
def test_a_run_is_repeated_by_prescribing_its_pivots(judged, method):
    for result, _, _ in runs(judged[:120], method):
        again = sl.solve(result.model, method, pivots=result.pivots)
        assert again.pivots == result.pivots
        assert again.dictionaries == result.dictionaries


@pytest.mark.parametrize("rule", ["lexicographic", "perturbation"])
@pytest.mark.parametrize("method", ["auto", "dual", "big-m", "dual-first", "primal-first"])
def test_every_line_stays_lexicographically_positive(judged, method, rule):
    steps = [step for result, _, _ in runs(judged, method, rule=rule) for step in result.steps]
    ordered = [step for step in steps if isinstance(step, Pivot) and step.order]
    assert any(step.comparison for step in ordered)
    for step in ordered:
        table = step.previous
        for line in table.nonbasis if table.phase.is_dual else table.basis:
            assert _points_inward(table, step.order, line)


def varies_on_the_optimal_face(model, optimum):
    costs = {column.name: column.cost for column in model.columns}
    level = optimum - model.constant
    rows = [*model.constraints, Constraint("face", costs, level, level)]
    for name in model.variables:
        columns = [
            Column(c.name, Fraction(c.name == name), c.lower, c.upper) for c in model.columns
        ]
        low, high = (highs(build_model(sense, columns, rows))[1] for sense in Sense)
        if low is None or high is None or abs(high - low) > 1e-7:
            return True
    return False


def test_uniqueness_is_decided(judged):
    verdicts = Counter()
    for model, status, _ in judged:
        if status != "optimal":
            continue
        results = [sl.solve(model, method) for method in ("auto", "auxiliary", "big-m")]
        optimum = Fraction(results[0].objective)
        several = varies_on_the_optimal_face(model, optimum)
        verdicts[several] += 1
        for result in results:
            assert result.unique is not several
            if several:
                point = {name: Fraction(value) for name, value in result.alternative.items()}
                check_feasible(model, point)
                assert objective_value(model, point) == optimum
                assert result.alternative != result.values
    assert min(verdicts[True], verdicts[False]) >= 20


def test_any_pivots_that_keep_feasibility_lead_to_the_right_answer(judged):
    rng = random.Random(1)
    accepted = 0
    for model, status, optimum in judged * 3:
        method = rng.choice([name for name in METHODS if name not in ("primal", "dual")])
        pivots = []
        result = sl.solve(model, method)
        names = [*result.dictionaries[0].basis, *result.dictionaries[0].nonbasis]
        for _ in range(8):
            attempt = [*pivots, (rng.choice(names), rng.choice(names))]
            try:
                result = sl.solve(model, method, "lexicographic", pivots=attempt)
            except sl.SimplexLabError:
                continue
            pivots, accepted = attempt, accepted + 1
            assert_right(result, status, optimum)
    assert accepted > 300
