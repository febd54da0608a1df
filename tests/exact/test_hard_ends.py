"""The awkward endings, the facts of the trace, the limits, and forged certificates."""

from dataclasses import replace

import pytest
from sympy import Rational

import simplexlab as sl
from simplexlab.exact import steps
from simplexlab.exact.phases import Phase
from simplexlab.model import limits, progress
from simplexlab.model.errors import CertificateError, LimitError, PivotError, StartError

GENERAL = ["auto", "two-phase", "auxiliary", "big-m", "big-m-single", "dual-first", "primal-first"]


def solve(text, *args, **options):
    return sl.solve(sl.parse(text), *args, **options)


def of_kind(result, kind):
    return [step for step in result.steps if isinstance(step, kind)]


def told(result):
    return " ".join(str(result).split())


def test_an_artificial_at_zero_is_driven_out():
    result = solve("max x + 2y; x + y <= 1; x - y = 1", "two-phase")
    assert result.pivots[:2] == [("x", "w1"), ("y", "a2")]
    assert of_kind(result, steps.Pivot)[1].origin is steps.Origin.ARTIFICIAL_OUT
    assert "a2 is 0 but still basic" in told(result)
    assert result.values == {"x": 1, "y": 0} and result.verify()


def test_a_dependent_equation_is_dropped():
    result = solve("min x + y + u + v; x + y = 7; u + v = 5; total: x + y + u + v = 12")
    assert [step.artificial for step in of_kind(result, steps.DependentRow)] == ["a3"]
    assert "equation total follows from the others" in told(result)
    assert result.objective == 12 and result.verify()


@pytest.mark.parametrize(
    ("rows", "status"), [("y >= 2; y <= 1", "infeasible"), ("y >= 2; y <= 3", "unbounded")]
)
def test_a_big_m_ray_with_a_positive_artificial_proves_nothing(rows, status):
    result = solve(f"max x + 0y; {rows}", "big-m", "bland")
    assert of_kind(result, steps.PhaseChange)[0].ray == "x"
    assert "does not prove the problem unbounded" in told(result)
    assert result.status == status and result.verify()


@pytest.mark.parametrize(("row", "status"), [("y <= -1", "infeasible"), ("y <= 1", "unbounded")])
def test_zero_costs_decide_after_an_unbounded_primal_first_phase(row, status):
    result = solve(f"max x + 0y; 2{row}", "primal-first")
    assert result._tables[-1].phase is Phase.ZERO_COSTS
    assert result.status == status and result.verify()


@pytest.mark.parametrize("method", GENERAL)
@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("min x; 0x = 3", "infeasible"),
        ("min x; 0x = 0; 0x <= 2", "optimal"),
        ("min x", "optimal"),
        ("max x", "unbounded"),
        ("max x; -1 <= x <= 2", "optimal"),
    ],
)
def test_zero_rows_and_no_rows(text, status, method):
    result = solve(text, method)
    assert result.status == status and result.verify()


@pytest.mark.filterwarnings("ignore::simplexlab.ModelWarning")
@pytest.mark.parametrize("method", [*GENERAL, "primal", "dual"])
@pytest.mark.parametrize("limits", ["3 ≤ x ≤ 2", "3 ≤ x + y ≤ 2"])
def test_crossed_limits(limits, method):
    result = solve(f"max x + y; {limits}", method)
    assert result.status == "infeasible" and result.verify()
    assert f"No value satisfies {limits}" in told(result)


def test_a_zero_reduced_cost_at_a_degenerate_vertex_may_leave_the_optimum_unique():
    result = solve("max x + 0y; x <= 1; x + y <= 1")
    assert result.unique is True
    assert "has reduced cost 0" in told(result)


def test_the_trace_records_ties_degeneracy_and_the_cycle():
    result = sl.solve(sl.example("beale"), rule="dantzig")
    pivots = of_kind(result, steps.Pivot)
    assert result.status == "cycling" and result.objective is None
    assert all(pivot.degenerate for pivot in pivots)
    assert [ratio.name for ratio in pivots[0].test.least] == ["x5", "x6"]
    assert [(c.since, c.length) for c in of_kind(result, steps.Cycle)] == [(0, 6)]
    assert result.dictionaries[-1] == result.dictionaries[0]
    with pytest.raises(CertificateError, match="no answer"):
        result.verify()


def test_auto_leaves_a_cycle_by_blands_rule():
    result = sl.solve(sl.example("beale"))
    assert [step.rule for step in of_kind(result, steps.RuleChange)] == ["bland"]
    assert len(of_kind(result, steps.Cycle)) == 1
    assert (len(result.pivots), result.objective) == (12, Rational(1, 20))


BEALES_DUAL = """min 0y1 + 0y2 + y3
    1/4 y1 + 1/2 y2 >= 3/4; -60 y1 - 90 y2 >= -150
    -1/25 y1 - 1/50 y2 + y3 >= 1/50; 9 y1 + 3 y2 >= -6"""


@pytest.mark.parametrize(("rule", "count"), [("lexicographic", 5), ("perturbation", 2)])
def test_the_dual_rules_mirror_the_primal_ones_on_beales_dual(rule, count):
    primal = sl.solve(sl.example("beale"), rule=rule)
    dual = solve(BEALES_DUAL, "dual", rule)
    assert (dual.status, dual.objective) == (primal.status, primal.objective)
    assert len(dual.pivots) == len(primal.pivots) == count


def test_the_dual_method_cycles_on_beales_dual_unless_the_rule_is_finite():
    assert solve(BEALES_DUAL, "dual", "dantzig").status == "cycling"
    for rule in "auto", "bland":
        assert solve(BEALES_DUAL, "dual", rule).objective == Rational(1, 20)


def test_a_loop_that_the_rule_did_not_make_is_no_reason_to_stop():
    there_and_back = [("x", "w1"), ("w1", "x")]
    result = solve("max x + 2y; x + y <= 4", rule="dantzig", pivots=there_and_back)
    assert not of_kind(result, steps.Cycle) and result.objective == 8
    result = solve("max x + 2y; x - y <= 0; y <= 4", rule="dantzig", pivots=there_and_back)
    assert of_kind(result, steps.Cycle) and result.objective == 12


def test_the_lexicographic_rule_says_when_it_reorders():
    result = solve("max x + y; -x + y <= 0; x + y <= 2", rule="lexicographic")
    assert of_kind(result, steps.Pivot)[0].order.names == ("w1", "w2")
    assert "not lexicographically positive" in told(result)


def test_a_seed_fixes_the_random_rule():
    cube = sl.example("klee-minty", n=6)
    paths = [tuple(sl.solve(cube, rule="random", seed=seed % 4).pivots) for seed in range(8)]
    assert paths[:4] == paths[4:] and len(set(paths)) > 1


def test_an_own_rule_must_return_a_candidate():
    with pytest.raises(sl.SimplexLabError, match="one of the candidates"):
        solve("max x + y; x + y <= 1", rule=lambda candidates: 0)


def test_a_start_that_fails_names_the_methods_that_would_do():
    with pytest.raises(StartError, match=r"w1 = -2.*would do: dual, two-phase"):
        solve("min x + y; x + y >= 2", "primal")
    with pytest.raises(StartError, match="would do: primal, two-phase"):
        solve("max x + y; x + y <= 2", "dual")
    with pytest.raises(StartError, match="depends linearly"):
        solve("max x + y; x + y <= 2; 2x + 2y <= 5", basis=["x", "y"])


def test_a_prescribed_pivot_must_keep_feasibility():
    with pytest.raises(PivotError, match=r"Pivot 1.*at w1\. By the ratio test, w1 leaves"):
        solve("max x; 2x <= 2; 3x <= 9", pivots=[("x", "w2")])


def test_the_rewrite_is_shown_and_undone():
    result = solve("min x + y; x - y >= -5; x free; 1 <= y <= 3", rewrite=True)
    assert result.dictionaries[0].nonbasis == ("x⁺", "x⁻", "y′")
    assert "x = x⁺ - x⁻ and y = 1 + y′" in told(result)
    assert (result.values, result.duals, result.unique) == ({"x": -4, "y": 1}, {"c1": 1}, True)


def test_a_run_stops_at_its_limits(monkeypatch):
    cube = sl.example("klee-minty", n=8)
    stopped = sl.solve(cube, max_pivots=10)
    assert (stopped.status, len(stopped.pivots)) == ("limit", 10)
    assert sl.solve(cube, max_pivots=255).status == "optimal"
    monkeypatch.setattr(limits, "TRACE_BYTES", 20_000)
    assert sl.solve(cube).steps[-1].ending is steps.Ending.SIZE_LIMIT


def test_a_large_tableau_is_refused():
    model = sl.Model.from_arrays([1] * 201, [[1] * 201] * 201, [1] * 201)
    with pytest.raises(LimitError, match="40,000"):
        sl.solve(model)


def test_a_long_run_shows_progress_and_keeps_its_steps_when_interrupted(monkeypatch, capsys):
    calls = []

    def impatient(candidates):
        calls.append(None)
        if len(calls) % 5 == 0:
            raise KeyboardInterrupt
        return candidates[0]

    cube = sl.example("klee-minty", n=8)
    with pytest.raises(KeyboardInterrupt):
        sl.solve(cube, rule=impatient)
    monkeypatch.setattr(progress, "_SILENT_SECONDS", 0)
    result = sl.solve(cube, rule=impatient, progress=True)
    assert (result.status, len(result.pivots)) == ("limit", 4)
    assert "pivots" in "".join(capsys.readouterr())


@pytest.mark.parametrize(
    ("text", "forgery"),
    [
        ("max x + 2y; x + y <= 4", {"objective": 9}),
        ("max x + 2y; x + y <= 4", {"values": {"x": -2, "y": 5}}),
        ("max x + 2y; x + y <= 4", {"values": {"x": 4, "y": 0}, "objective": 4}),
        ("max x + 2y; x + y <= 4", {"duals": {"c1": 1}}),
        ("max x + 2y; x + y <= 4", {"duals": {"c1": 3}}),
        ("max x + 2y; x + y <= 4", {"reduced_costs": {"x": 0, "y": 0}}),
        ("max x + 2y; x + y <= 4", {"status": sl.Status.INFEASIBLE, "farkas": {"c1": -1}}),
        ("max x; x - y <= 1", {"ray": {"x": 1, "y": 0}}),
        ("max x; x - y <= 1", {"ray": {"x": 0, "y": 1}}),
        ("max x; x - y <= 1", {"values": {"x": 2, "y": 0}}),
        ("max x; x + y <= 1; x + y >= 2", {"farkas": {"c1": 2, "c2": -1}}),
        ("max x; x + y <= 1; x + y >= 2", {"farkas": None}),
    ],
)
def test_a_forged_certificate_is_caught(text, forgery):
    with pytest.raises(CertificateError):
        replace(solve(text), **forgery).verify()
