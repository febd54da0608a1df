"""The long-step ratio test, from the engine to the explorer."""

import json
import random
from contextlib import suppress
from fractions import Fraction

import pytest
from typer.testing import CliRunner

import simplexlab as sl
from simplexlab.cli import app
from simplexlab.exact.candidates import faults
from simplexlab.exact.opening import Setup
from simplexlab.exact.rules import RULES
from simplexlab.exact.run import Run, pivot_of
from simplexlab.exact.steps import Cycle, LongStep, Pivot
from simplexlab.explain.style import CHOICES, Style
from simplexlab.export import rerun
from simplexlab.model.model import Column, Constraint, Sense, build_model
from simplexlab.plots.long_step import picture_of_move
from simplexlab.teaching.entries import entry, places
from simplexlab.teaching.practice import Practice, Score
from simplexlab.widgets import saved_path
from simplexlab.widgets.controller import Controller
from simplexlab.widgets.editor import Editor
from simplexlab.widgets.exploration import Exploration
from simplexlab.widgets.page import Switches
from tests.oracle import highs
from tests.random_models import degenerate_model

SUPPLIERS = sl.example("long-steps")
TOO_LITTLE = sl.parse("min x + 2y s.t. x + y >= 9, 0 <= x <= 3, 0 <= y <= 4")
FINITE = ("auto", "bland", "lexicographic", "perturbation")


def long(model, *arguments, **options):
    return sl.solve(model, *arguments, ratio_test="long-step", **options)


def words(thing):
    return " ".join(str(thing).split())


def boxed_model(seed):
    """Dual feasible once complemented, with many ties, and often infeasible."""
    rng = random.Random(seed)
    sense, columns = rng.choice(list(Sense)), []
    for j in range(1, rng.randint(3, 8)):
        cost, low = Fraction(rng.randint(-4, 4)), Fraction(rng.choice([0, 0, 0, -1]))
        boxed = cost, low, low + rng.choice([0, 1, 1, 1, 2, Fraction(1, 2)])
        others = [(-sense.sign * abs(cost), low, None)] * 2 + [(Fraction(0), None, None)]
        columns.append(Column(f"x{j}", *rng.choice([boxed] * 20 + others)))
    rows = []
    for i in range(rng.randint(1, 4)):
        terms = {column.name: Fraction(rng.choice([-2, -1, 0, 1, 1, 2, 3])) for column in columns}
        b = sum(terms.values()) / 2 + rng.randint(-2, 2)
        rows.append(
            Constraint(f"c{i}", terms, *rng.choice([(b, None), (None, b), (b, b), (b, b + 1)]))
        )
    return build_model(sense, columns, rows, Fraction(0))


def test_one_long_step_does_the_work_of_four():
    result = long(SUPPLIERS)
    assert (result.pivots, len(sl.solve(SUPPLIERS).pivots)) == ([("x4", "x6")], 4)
    _, step, pivot, _ = result.steps
    assert step.variables == pivot.flipped == ("x1", "x2", "x3")
    assert step.line.slope == 10
    corners = [(point.step, point.objective, point.slope) for point in step.line.breakpoints]
    assert corners == [(1, 10, 7), (2, 17, 5), (3, 22, 3), (4, 25, -2), (6, 21, -6)]


@pytest.mark.parametrize("rule", RULES)
def test_random_models_agree_with_highs(rule):
    endless = passing = 0
    for seed in range(list(RULES).index(rule), 800, len(RULES)):
        model = boxed_model(seed)
        result = long(model, "dual", rule, seed=1)
        status, objective = highs(model)
        assert result.status == status and result.verify()
        assert objective is None or float(result.objective) == pytest.approx(objective)
        assert rule not in FINITE[1:] or not any(isinstance(s, Cycle) for s in result.steps)
        for step, following in zip(result.steps, result.steps[1:], strict=False):
            assert not (isinstance(step, Pivot) and faults(step.table))
            if isinstance(step, LongStep) and step.end:
                values = [point.objective * -model.sense.sign for point in step.line.breakpoints]
                assert following.table.z.at(0) * -model.sense.sign == max(values)
                assert not following.degenerate
                passing += 1
            endless += isinstance(step, LongStep) and not step.end
    assert passing > 10 and endless > 2


@pytest.mark.parametrize("method", ["auto", "dual-first", "primal-first"])
def test_every_method_with_a_dual_phase(method):
    for model in map(degenerate_model, range(40)):
        result = long(model, method)
        assert result.status == highs(model)[0] and result.verify()


@pytest.mark.parametrize("rule", FINITE)
def test_finite_rules_escape_the_dual_of_beales_cycle(rule):
    dual = sl.example("beale").dual()
    boxed = [Column(c.name, c.cost, c.lower, Fraction(100)) for c in dual.columns]
    model = build_model(dual.sense, boxed, dual.constraints, dual.constant)
    assert long(model, "dual", "dantzig").status == "cycling"
    assert long(model, "dual", rule).objective == Fraction(1, 20)


def test_greatest_improvement_measures_the_long_step():
    assert "changes z by 25 for x6" in words(long(SUPPLIERS, rule="greatest-improvement"))


def test_the_pivots_alone_give_the_path_back():
    for seed in range(40):
        model = boxed_model(seed)
        result = long(model, rule="random", seed=seed)
        again = long(model, rule="random", seed=seed, pivots=result.pivots)
        opened = saved_path.loads(saved_path.dumps(Exploration(result._run)))
        opened.to_end()
        for other in again, opened.result():
            assert [d.levels() for d in other._tables] == [d.levels() for d in result._tables]
        if result.pivots:
            assert sl.check(model, result.pivots, ratio_test="long-step").correct


def test_a_prescribed_pivot_may_stop_short_but_not_overshoot():
    short = long(SUPPLIERS, pivots=[("x2", "x6")])
    assert short.steps[1].variables == ("x1",) and short.objective == 25
    assert "it could go further" in words(short)
    with pytest.raises(sl.SimplexLabError, match="breaks dual feasibility"):
        long(SUPPLIERS, pivots=[("x5", "x6")])
    with pytest.raises(sl.SimplexLabError, match='use ratio_test="long-step"'):
        sl.solve(SUPPLIERS, pivots=[("x4", "x6")])


def test_the_checker_knows_where_the_step_ends():
    for entering, told in ("x1", "need not end"), ("x5", "cannot go as far"):
        report = words(sl.check(SUPPLIERS, [(entering, "x6")], ratio_test="long-step"))
        assert told in report and "ends at the ratio 4, so x4 enters" in report
    assert not sl.check(SUPPLIERS, [("x4", "x6")]).correct
    typed = "\n\n".join(map(str, long(SUPPLIERS).dictionaries))
    assert sl.check(SUPPLIERS, typed, ratio_test="long-step").correct


def test_practice_asks_for_the_long_step():
    run = Run.start(SUPPLIERS, Setup(ratio_test="long-step"), RULES["auto"])
    practice = Practice(run.state, run.proposal(), Score(), with_entries=True)
    practice.click("x1", "x6")
    assert practice.mistakes and practice.right_partner() == "x4"
    practice.click("x4", "x6")
    after = pivot_of(run.proposal()).table
    practice.fill_in({place: entry(after, place) for place in places(after)})
    assert practice.ready


@pytest.mark.parametrize("notation", CHOICES["notation"])
def test_it_is_told_in_each_notation_language_and_detail(notation):
    results = [long(model) for model in (SUPPLIERS, TOO_LITTLE, *map(boxed_model, range(3)))]
    for language, told in ("en", "the textbook's would stop at 10"), ("de", "nur bis 10"):
        for detail in CHOICES["detail"]:
            first, *_ = [words(r.show(notation, language, detail=detail)) for r in results]
            assert (told in first) == (detail != "brief")
    assert "the step has no end" in words(results[1].show(notation, decimals=1))


def test_the_plot_is_in_the_display_and_the_exports(tmp_path):
    result = long(SUPPLIERS)
    assert "along the step" in result._repr_html_()
    assert "along the step" not in result.show(plot=False)._repr_html_()
    for suffix in ".html", ".tex", ".typ":
        assert "along the step" in result.export(tmp_path / f"a{suffix}").read_text("utf-8")
    lines = sl.plot(SUPPLIERS, "long-step").axes[0].lines
    assert [line.get_xydata().tolist() for line in lines if line.get_gid() == "optimum"] == [
        [[4, 25]]
    ]
    with pytest.raises(sl.SimplexLabError, match="Choose from 1"):
        sl.plot(result, "long-step", step=2)
    with pytest.raises(sl.SimplexLabError, match="No dual step"):
        sl.plot(sl.solve(SUPPLIERS), "long-step")
    assert "ratio_test='long-step'" in rerun.source(result, Style())


def test_every_dual_step_can_be_drawn_within_its_window():
    for seed in range(40):
        for move in long(boxed_model(seed))._run.moves:
            if picture := picture_of_move(move):
                (left, right), (low, high) = picture.window.x, picture.window.y
                points = [p for shape in picture.shapes for p in getattr(shape, "points", ())]
                assert all(left <= x <= right and low <= y <= high for x, y in points)


@pytest.mark.parametrize("notation", ["dictionary", "revised"])
def test_the_explorer(notation):
    editor = Editor(sl.examples(), "", is_open=False)
    controller = Controller(editor.choose("long-steps"), editor, Style(notation), Switches())
    page = controller.page()
    assert "along the step" in page["scenery"]["pictures"] and "breakpoint" in page["next"]
    controller.act({"do": "practice", "value": True})
    assert "<svg" not in controller.page()["scenery"]["pictures"]
    controller.act({"do": "practice", "value": False})
    controller.act({"do": "pivot", "entering": "x3", "leaving": "x6"})
    assert controller.exploration.table.complemented == {"x1", "x2"}
    controller.act({"do": "type", "value": str(TOO_LITTLE)})
    assert "has no end" in controller.page()["next"]
    assert sl.explore(SUPPLIERS, ratio_test="long-step").dictionary._table.long_steps


def test_a_what_if_run_goes_on_with_long_steps():
    changed = long(SUPPLIERS).what_if(rhs={"demand": 4})
    assert changed.verify() and any(isinstance(step, LongStep) for step in changed.steps)


def test_the_command_line():
    for flags, count in ([], 1), (["--ratio-test", "textbook"], 4):
        answer = CliRunner().invoke(app, ["solve", "long-steps", "--json", *flags])
        assert len(json.loads(answer.stdout)["pivots"]) == count


def test_what_does_not_apply_is_refused_by_name():
    with pytest.raises(sl.SimplexLabError, match="'two-phase' has no dual phase"):
        long(SUPPLIERS, "two-phase")
    with pytest.raises(sl.SimplexLabError, match="no exact ratio test 'harris'"):
        sl.solve(SUPPLIERS, ratio_test="harris")
    assert "this run does not use" in words(long(sl.example("beale")))


def test_a_path_from_a_float_basis_reopens_at_the_same_bounds():
    at_upper = 0
    for seed in range(60):
        fast = sl.solve(boxed_model(seed), "primal", engine="float", max_pivots=seed % 4 or None)
        with suppress(sl.model.errors.StartError):  # neither primal nor dual feasible
            result = sl.solve(fast.model, basis=fast.basis)
            text = saved_path.dumps(Exploration(result._run))
            opened = saved_path.loads(text)
            assert opened.table.levels() == result._run.moves[0].state.table.levels()
            opened.to_end()
            assert opened.result().pivots == result.pivots
            at_upper += "at_upper" in text
    assert at_upper > 10


@pytest.mark.parametrize("field", [{"at_upper": ["x7"]}, {"at_upper": 3}, {"ratio_test": "x"}])
def test_a_damaged_optional_field_is_refused(field):
    run = long(SUPPLIERS, basis=["x6", "x7"])._run
    with pytest.raises(sl.SimplexLabError, match="cannot be opened"):
        saved_path.loads(json.dumps(json.loads(saved_path.dumps(Exploration(run))) | field))
