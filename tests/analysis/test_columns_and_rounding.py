import random
from fractions import Fraction

import pytest

import simplexlab as sl
from simplexlab.analysis.columns import columns_of
from simplexlab.analysis.trail import trail
from simplexlab.exact.dictionary import Dictionary
from simplexlab.model.errors import LimitError, OptionError
from simplexlab.plots import columns
from tests.explain.runs import random_runs
from tests.explain.test_languages import ENGLISH, vocabulary
from tests.extras import can_write

SMALL_PIVOT = "max 3x + 2y s.t. 0.001x - 0.7y <= 0.001, 0.3x + 0.8y <= 1.9, 0.9x + 0.2y <= 2.3"


def test_the_blend_of_the_notes_is_drawn_as_it_is_given():
    result = sl.solve(sl.example("burkard-10-1"), basis=["x3", "x4"])
    found = columns_of(result._tables[0])
    assert list(found.points.values()) == [(1, 4), (3, 6), (6, 5), (7, 3), (5, 1), (2, 2)]
    shapes = columns.picture(found, trail(result)).shapes
    assert [set(shape.points) for shape in shapes if shape.role == "region"] == [
        {(6, 5), (7, 3), (1, 4)},
        {(1, 4), (7, 3), (5, 1)},
        {(1, 4), (5, 1), (2, 2)},
    ]
    lines = sl.plot(result, kind="columns").axes[0].lines
    assert [m.get_xydata().tolist() for m in lines if m.get_gid() == "optimum"] == [[[1.25, 3.5]]]


def test_a_segment_meets_the_level_at_its_objective_and_only_if_feasible():
    rng, drawn = random.Random(0), 0
    for _ in range(120):
        sums = [" ".join(f"{rng.randint(-1, 5):+} {name}" for name in "xyu") for _ in range(3)]
        rows = [f"{s} {rng.choice(['<=', '<=', '=', '>='])} {rng.randint(0, 9)}" for s in sums[1:]]
        text = f"{rng.choice(['max', 'min'])} {sums[0]} + 2 s.t. {', '.join(rows)}"
        stops = trail(sl.solve(sl.parse(text)))
        try:
            found = columns_of(stops[0].table)
        except OptionError:
            continue
        drawn += 1
        columns.picture(found, stops)
        for stop in stops:
            basis = stop.table.basis
            if len(found.points.keys() & basis) == 2:
                low, high = sorted(found.points[name][1] for name in basis)
                assert found.crossing(*basis) == stop.objective
                assert (low <= found.level <= high) == Dictionary(stop.table).is_feasible
    assert drawn > 40


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("max x + y s.t. x + y <= 1", "two rows, and this run has 1"),
        ("max x + y s.t. x + y <= 1, x - y <= 3, y free", "y has none"),
        ("max x + y s.t. x + y <= 1, x - y <= 3, 0 <= y <= 2", "y has two"),
        ("max x + y s.t. x - y <= 1, y - x <= 3", "unbounded"),
    ],
)
def test_a_model_without_the_picture_is_told_why(text, cause):
    with pytest.raises(OptionError, match=cause):
        sl.plot(sl.parse(text), kind="columns")


def test_rounding_agrees_with_a_calculation_by_hand():
    # The inverse is 0.33, and 0.33 · 2 = 0.66. LU divides 2 by 3, which gives 0.67.
    errors = sl.rounding(sl.parse("max x s.t. 3x <= 2"), digits=2).errors
    assert errors == {"inverse": [0, Fraction(1, 150)], "lu": [0, Fraction(1, 300)]}


def test_many_digits_follow_any_run():
    dependent = sl.parse("min x + 2y + u s.t. x + y = 2, 2x + 2y = 4, y + u >= 1, x - u <= 1")
    for result in [*random_runs(72), sl.solve(dependent)]:
        outcome = sl.rounding(result, digits=30)
        for errors in outcome.errors.values():
            assert len(errors) == len(result.pivots) + 1 and max(errors) < 1e-20
        told = str(sl.rounding(result, digits=1).show(language="de"))
        assert sorted(vocabulary(told) & ENGLISH) == []


def test_a_small_pivot_spoils_the_inverse_and_not_the_factors(tmp_path):
    outcome = sl.rounding(sl.parse(SMALL_PIVOT))
    assert outcome.errors["inverse"][-1] > 100 * outcome.errors["lu"][-1] > 0
    assert "no clear lead" not in " ".join(str(outcome).split())
    assert "<svg" in outcome._repr_html_()
    if can_write(".pdf"):
        assert outcome.export(tmp_path / "errors.pdf").stat().st_size > 5000


def test_it_says_so_when_the_inverse_wins():
    tries = (sl.rounding(result, digits=2) for result in random_runs(72))
    outcome = next(o for o in tries if o.errors["inverse"][-1] < o.errors["lu"][-1])
    assert "no clear lead" in " ".join(str(outcome).split())


def test_a_pivot_that_rounds_to_zero_is_reported():
    model = sl.parse("max x + y s.t. x + y <= 1, x + 1.001y <= 1.0005")
    outcome = sl.rounding(sl.solve(model, pivots=[("x", "w1"), ("y", "w2")]))
    assert [errors[2] for errors in outcome.errors.values()] == [None, None]
    assert "At step 2 the pivot of the explicit inverse rounds to 0" in str(outcome)
    assert sum(line.get_gid() == "mistake" for line in outcome.plot().axes[0].lines) == 2


def test_rounding_refuses_bad_input():
    model = sl.parse(SMALL_PIVOT)
    for source, digits in (model, 0), (model, 2.5), (model, True), (model, 31), ("max x", 3):
        with pytest.raises(OptionError):
            sl.rounding(source, digits)
    with pytest.raises(OptionError, match="exact engine, not int"):
        sl.rounding(3)
    rows = ", ".join(f"x + y <= {k}" for k in range(1, 52))
    with pytest.raises(LimitError, match="51 rows"):
        sl.rounding(sl.parse(f"max x s.t. {rows}"))
