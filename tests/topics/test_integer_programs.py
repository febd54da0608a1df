"""Branch and bound and Gomory's cuts against enumeration and HiGHS."""

import itertools
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction as F

import highspy
import pytest

import simplexlab as sl
from simplexlab.explain.style import Style
from simplexlab.explain.topics import story_of
from simplexlab.explain.topics.story import drawn
from simplexlab.model.model import Column, Constraint, Sense, build_model, objective_value
from simplexlab.plots.labels import box_of
from simplexlab.plots.picture import Label
from simplexlab.topics import branch_and_bound, gomory
from simplexlab.topics.cutting_planes import Cutting, Freed
from simplexlab.topics.tree import ORDERS
from tests.explain.test_languages import ENGLISH, vocabulary
from tests.oracle import load
from tests.topics.test_knapsack import ALIKE

TEXTBOOK = sl.parse("max 5x + 8y s.t. x + y <= 6, 5x + 9y <= 45; x, y integer")
BOX = range(-2, 4)


def random_model(seed, mixed=False):
    """Within BOX, by bounds or, for a free variable, by a row."""
    rng = random.Random(seed)
    names = [f"x{j}" for j in range(1, rng.randint(2 + mixed, 3) + 1)]
    columns, rows = [], []
    for name in names:
        low, high = rng.choice([F(0), F(-2), F(-3, 2)]), rng.choice([F(3), F(5, 2)])
        lower, upper = rng.choice([(low, high), (low, None), (None, high), (None, None)])
        columns.append(Column(name, F(rng.randint(-4, 4), rng.choice([1, 1, 2])), lower, upper))
        if None in (lower, upper):
            rows.append(Constraint(f"box{name}", {name: F(1)}, low, high))
    for i in range(rng.randint(1, 2)):
        terms = {name: F(rng.randint(-5, 5), rng.choice([1, 1, 1, 2])) for name in names}
        side = F(rng.randint(-4, 9), rng.choice([1, 1, 2]))
        sides = rng.choice(
            [(None, side), (None, side), (-side, None), (side - 3, side), (side, side)]
        )
        rows.append(Constraint(f"c{i}", terms, *sides))
    constant = F(rng.randint(0, 2), 2)
    return build_model(rng.choice(list(Sense)), columns, rows, constant, None, names[mixed:])


def within(item, value):
    return (item.lower is None or value >= item.lower) and (
        item.upper is None or value <= item.upper
    )


def is_feasible(model, values):
    point = {name: F(value) for name, value in values.items()}
    return (
        all(within(column, point[column.name]) for column in model.columns)
        and all(within(row, row.activity(point)) for row in model.constraints)
        and not any(point[name] % 1 for name in model.integers)
    )


def extreme_points(model):
    """Every integer point; with x1 continuous, both ends of every segment."""
    for xs in itertools.product(BOX, repeat=len(model.integers)):
        point = dict(zip(sorted(model.integers), xs, strict=True))
        ends = {point.get("x1", model.columns[0].lower), point.get("x1", model.columns[0].upper)}
        for row in () if "x1" in point else model.constraints:
            rest, a = row.activity({**point, "x1": 0}), row.terms.get("x1")
            ends |= {(side - rest) / a for side in (row.lower, row.upper) if a and side is not None}
        found = ({"x1": end, **point} for end in ends - {None})
        yield from (point for point in found if is_feasible(model, point))


@pytest.mark.parametrize("mixed", [False, True])
def test_against_enumeration_and_no_cut_removes_a_point(mixed):
    seen = Counter()
    for seed in range(45):
        model = random_model(seed, mixed)
        points, sign = list(extreme_points(model)), model.sense.sign
        best = max(
            (objective_value(model, p) for p in points), key=lambda z: sign * z, default=None
        )
        tree = branch_and_bound(model, order=ORDERS[seed % 3])
        cuts = gomory(model, cut="auto" if seed % 3 else "mixed-integer", max_cuts=12)
        for step in cuts.steps:
            if isinstance(step, Cutting):
                row = step.cut.row
                assert all(within(row, row.activity(point)) for point in points), seed
                assert not within(row, row.activity(step.table.levels())), seed
        if cuts.status == "limit":
            assert best is None or sign * cuts.bound >= sign * best
        for result in (tree,) if cuts.status == "limit" else (tree, cuts):
            assert (result.status, result.objective) == (
                "optimal" if points else "infeasible",
                best,
            )
            assert not points or is_feasible(model, result.values)
        seen.update({cuts.status: 1, "cuts": len(cuts.cuts)})
    assert seen["optimal"] > 25
    assert seen["infeasible"]
    assert seen["cuts"] > 25


def test_larger_mixed_problems_against_highs():
    for seed in range(6):
        rng = random.Random(seed)
        c, *A = ([rng.randint(1, 9) for _ in range(5)] for _ in range(4))
        model = sl.Model.from_arrays(c, A, [rng.randint(20, 50) for _ in A], sense="max")
        solver = load(model)
        for j in range(4):
            solver.changeColIntegrality(j, highspy.HighsVarType.kInteger)
        solver.run()
        result = branch_and_bound(replace(model, integers=frozenset(model.variables[:4])))
        assert float(result.objective) == pytest.approx(solver.getObjectiveValue(), abs=1e-5)


def test_each_subproblem_is_reoptimised_by_the_dual_method():
    result = branch_and_bound(TEXTBOOK)
    values = [F(165, 4), 39, F(370, 9), 41, None, F(365, 9), 40, 34]
    assert [visit.relaxed.value for visit in result.steps] == values
    for visit in result.steps[1:]:
        assert visit.relaxed.run.method == "dual"
        assert visit.relaxed.run.verify()


def test_the_cuts_of_a_triangle():
    result = gomory(sl.parse("max x2 s.t. 3x1 + 2x2 <= 6, -3x1 + 2x2 <= 0; x1, x2 integer"))
    assert result.steps[1].cut.weights == {"x3": F(1, 4), "x4": F(1, 4)}
    stated = [(dict(row.terms), row.upper) for row in result.cuts]
    assert stated == [({"x2": 1}, 1), ({"x1": -2, "x2": 2}, 0)]


ENDS = {
    "max x s.t. x + y <= 1, x + y >= 2; x, y integer": "infeasible",
    "max x s.t. 3x + 3y >= 1, 3x + 3y <= 2; x, y integer": "infeasible",
    "max x s.t. 2x - 2y = 1; x, y integer": "infeasible",
    "max y + 0x s.t. 1/4 <= x <= 3/4; x, y integer": "infeasible",
    "max x + y s.t. 2x - 3y = 1; x, y integer": "unbounded",
    "min -x - y - u s.t. 2x - 2y <= 1, 2u >= 1; x, u integer": "unbounded",
    "max 2x s.t. 2x <= 3; x integer": "optimal",
    "max 2x + 2y s.t. 2x + 2y <= 3, x - y <= 9; x, y free; x integer": "optimal",
}


@pytest.mark.parametrize("method", [branch_and_bound, gomory])
@pytest.mark.parametrize("text", ENDS)
def test_every_end_is_true_and_is_told_in_german(method, text):
    model = sl.parse(text)
    result = method(model)
    assert result.status == ENDS[text]
    if result.status == "unbounded":
        far = {name: x + 7 * result.ray[name] for name, x in result.values.items()}
        assert is_feasible(model, result.values)
        assert is_feasible(model, far)
        gain = objective_value(model, far) - objective_value(model, result.values)
        assert model.sense.sign * gain > 0
    told = str(result.show(language="de", detail="full", plot=True))
    assert sorted(vocabulary(told) & ENGLISH - ALIKE) == []


def test_a_free_variable_is_made_basic_before_a_cut():
    model = sl.parse("max 0x s.t. 2x + 2y = 1, x - y <= 7; x, y free; x integer")
    result = gomory(model)
    assert any(isinstance(step, Freed) for step in result.steps)
    assert is_feasible(model, result.values)
    assert "the free variable y enters" in " ".join(str(result).split())


def test_limits_leave_a_bound_and_no_claim():
    tree, cuts = branch_and_bound(TEXTBOOK, max_nodes=2), gomory(TEXTBOOK, max_cuts=0)
    assert (tree.status, tree.objective, tree.bound) == ("limit", None, 41)
    assert tree.values == {"x": 3, "y": 3}
    assert (cuts.status, cuts.objective, cuts.bound, cuts.values) == ("limit", None, 41, {})
    assert "max_nodes" in str(tree)
    assert "max_cuts" in str(cuts)


def test_the_pictures_show_the_lattice_and_a_readable_tree():
    story = story_of(branch_and_bound(TEXTBOOK), Style())
    roles = Counter(shape.role for shape in story.frames[0].picture().shapes)
    assert (roles["lattice-point"], roles["cut-off"], roles["conflict"]) == (25, 1, 2)
    tree = story.closing_picture()
    boxes = [box_of(tree.window, shape) for shape in tree.shapes if isinstance(shape, Label)]
    slim = [box._replace(high=box.high - 1) for box in boxes]
    assert not any(a.meets(b) for a, b in itertools.combinations(slim, 2))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gomory("max x"), "Expected a Model"),
        (lambda: branch_and_bound(sl.parse("max x s.t. x <= 1")), '"x integer"'),
        (lambda: branch_and_bound(TEXTBOOK, order="depth"), "depth-first"),
        (lambda: branch_and_bound(TEXTBOOK, max_nodes=0), "from 1 to 5,000"),
        (lambda: gomory(replace(TEXTBOOK, integers=frozenset("x")), cut="fractional"), "y is not"),
        (
            lambda: gomory(sl.parse("max 0x s.t. 3x + 2y = 1; x, y free; x, y integer")),
            "whole line",
        ),
        (
            lambda: gomory(replace(sl.Model.from_arrays([1] * 41), integers=frozenset(["x1"]))),
            "40 of each",
        ),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(sl.SimplexLabError, match=message):
        call()


def test_an_open_tree_does_not_give_a_verdict():
    result = branch_and_bound(sl.parse("max x s.t. 3x >= 1, 3x <= 2; x integer"))
    story = story_of(result, Style())
    pictures = [repr(drawn(frame.picture)) for frame in story.frames]
    assert any("No integer point yet" in picture for picture in pictures)
    assert "No integer point found" in repr(story.closing_picture())
