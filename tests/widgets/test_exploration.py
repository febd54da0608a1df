"""The explorer driven by the messages that the browser sends."""

import random

import pytest

import simplexlab as sl
from simplexlab.analysis.neighbours import MOST_BASES, bases_here
from simplexlab.analysis.polyhedron import polyhedron
from simplexlab.analysis.trail import trail
from simplexlab.exact.methods import METHODS
from simplexlab.exact.rules import RULES
from simplexlab.explain.notations import NOTATIONS
from simplexlab.plots.plane import Plane
from simplexlab.plots.svg import svg
from tests.oracle import highs
from tests.random_models import degenerate_model

WYNDOR = "max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18"


def do(explorer, action, **details):
    explorer._on_message(explorer, {"do": action, **details}, [])
    return explorer._page


def pivot(explorer, entering, leaving):
    return do(explorer, "pivot", entering=entering, leaving=leaving)


@pytest.fixture
def explorer():
    return sl.explore(sl.parse(WYNDOR))


def test_back_and_forward(explorer):
    do(explorer, "end")
    assert explorer.result.objective == 36
    do(explorer, "back")
    assert (explorer.result.status, explorer.result.pivots) == ("limit", [("y", "w2")])
    assert not do(explorer, "forward")["canAdvance"]


def test_another_pivot_starts_a_new_path_and_the_same_one_keeps_the_old(explorer):
    do(explorer, "end")
    do(explorer, "start")
    assert pivot(explorer, "y", "w2")["length"] == 3
    do(explorer, "back")
    assert pivot(explorer, "x", "w1")["length"] == 2
    do(explorer, "back")
    do(explorer, "redo")
    assert explorer.result.pivots == [("x", "w1")]


def test_a_pivot_that_breaks_feasibility_is_explained_and_undone(explorer):
    page = pivot(explorer, "y", "w3")
    assert "not feasible" in page["before"] and not page["canAdvance"]
    assert explorer.dictionary.values["w2"] == -6
    do(explorer, "back")
    do(explorer, "forward")
    assert explorer.result.pivots == [("y", "w2")]


def test_the_rule_changes_without_losing_the_place():
    explorer = sl.explore(sl.example("beale"), rule="dantzig")
    assert do(explorer, "end")["cycled"] and explorer.result.status == "cycling"
    do(explorer, "rule", value="lexicographic")
    assert len(explorer.result.pivots) == 6
    do(explorer, "end")
    assert (len(explorer.result.pivots), str(explorer.result.objective)) == (11, "1/20")


def test_a_result_is_followed_along_its_own_pivots():
    result = sl.solve(sl.parse(WYNDOR), pivots=[("x", "w1")])
    explorer = sl.explore(result)
    do(explorer, "forward")
    do(explorer, "end")
    assert explorer.result.pivots == result.pivots


def test_a_method_that_cannot_start_is_refused_in_place(explorer):
    do(explorer, "forward")
    page = do(explorer, "method", value="dual")
    assert "not dual feasible" in page["error"]
    assert (page["method"], page["place"]) == ("auto", 1)


def test_a_double_click_pivots_once(explorer):
    for _ in range(2):
        page = do(explorer, "pivot", entering="y", leaving="w2", place=0)
    assert (page["place"], page["error"]) == (1, "")


def test_any_clicks_lead_to_the_right_answer():
    rng = random.Random(3)
    answered = 0
    for seed in range(120):
        model = degenerate_model(seed)
        explorer = sl.explore(model)
        menus = {"method": METHODS, "rule": RULES, "notation": NOTATIONS}
        for action in rng.choices([*menus, "back", "forward", "redo", *["pivot"] * 4], k=10):
            table = explorer.dictionary
            if action == "pivot" and table.nonbasis:
                entering = rng.choice(table.nonbasis)
                pivot(explorer, entering, rng.choice([*table.basis, entering]))
            else:
                do(explorer, action, value=rng.choice(list(menus.get(action, [None]))))
        do(explorer, "end")
        result = explorer.result
        if result.status not in ("limit", "cycling"):
            answered += 1
            assert result.status == highs(model)[0] and result.verify()
    assert answered > 70


def test_the_listed_bases_are_those_of_the_geometry():
    compared = 0
    for seed in range(150):
        model = degenerate_model(seed, variables=(2, 4), rows=(2, 4))
        result = sl.solve(model, "two-phase")
        last = result._tables[-1]
        if result.status != "optimal" or any(last.variable(n).free for n in last.nonbasis):
            continue
        point = tuple(result.values.values())
        (vertex,) = (v for v in polyhedron(model).vertices if v.point == point)
        found = bases_here(last)
        if len(found) <= MOST_BASES:
            compared += len(found) > 1
            assert {frozenset(b.table.basis) for b in found} == set(map(frozenset, vertex.bases))
    assert compared > 15


def test_a_vertex_behind_a_standing_pivot_is_reached():
    explorer = sl.explore(sl.solve(sl.example("burkard-4-2"), pivots=[("x1", "x4"), ("x2", "x3")]))
    do(explorer, "end")
    routes = explorer._controller._scenery.targets
    do(explorer, "vertex", value=routes.index(max(routes, key=len)))
    assert len(explorer.result.pivots) == 4
    assert (explorer.dictionary.values["x1"], explorer.dictionary.values["x2"]) == (0, 1)


def test_a_host_without_widgets_gets_a_still_view(explorer):
    still = explorer._repr_mimebundle_()[0]["text/html"]
    assert "<math>" in still and "<svg" in still and "<button" not in still


def test_long_steps_are_offered_where_a_variable_could_flip(explorer):
    assert explorer._page["longSteps"] is None
    model = sl.example("long-steps")
    boxed = sl.explore(model, "dual")
    for wanted, test in (True, "long-step"), (False, "textbook"):
        assert do(boxed, "longSteps", value=wanted)["longSteps"] is wanted
        do(boxed, "end")
        assert boxed.result.pivots == sl.solve(model, "dual", ratio_test=test).pivots
    assert do(boxed, "method", value="two-phase")["longSteps"] is None


def test_the_picture_keeps_room_only_for_pivots_that_are_made(explorer):
    stops = trail(sl.solve(sl.parse(WYNDOR)))
    assert svg(Plane(sl.parse(WYNDOR), stops).picture(stops[:1])) in explorer._still()
