"""The ellipsoid and the interior-point method, against the exact simplex and their own theory."""

import decimal
import math
import re
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest

import simplexlab as sl
from simplexlab.explain.style import Style
from simplexlab.explain.topics import story_of
from simplexlab.explain.topics.story import drawn
from simplexlab.model import limits
from simplexlab.model.errors import LimitError, OptionError
from simplexlab.plots.picture import Marker, Polygon, Polyline
from simplexlab.topics import ellipsoid, ellipsoids, interior_point
from simplexlab.topics.central_path import Iterate
from simplexlab.topics.ellipsoids import Cut, Empty
from tests.explain.test_languages import ENGLISH, vocabulary
from tests.random_models import degenerate_model

DOORS = sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")
HARD = {
    "max x + y s.t. x + y = 2, x - y = 1": 2,  # a single point
    "max x s.t. x + y <= 2, x + y >= 2": 2,  # flat
    "max x + y s.t. x <= 1, y <= 1, x + y <= 2, 2x + y <= 3": 2,  # degenerate
    "max x - y s.t. x - y <= 1, x, y free": 1,  # no vertex
    "max 1000000x + 1000001y s.t. x + y <= 1": 1000001,  # nearly tied
    "max y s.t. x + 1000y <= 0.001": Fraction(1, 10**6),
    "min x s.t. 3x >= 1": Fraction(1, 3),
    "max x s.t. x + y <= 1, x + y >= 1.000000001": "infeasible",
    "max x + y s.t. x - y <= -1, y - x <= -1": "infeasible",  # and so is its dual
    "max x + y s.t. x - y = 1": "unbounded",
    "max 0.000001y - x s.t. x + y >= 1": "unbounded",
}
both = pytest.mark.parametrize("method", [ellipsoid, interior_point])


@both
def test_random_models_end_as_the_simplex_method_does(method):
    endings = set()
    for seed in range(50):
        model = degenerate_model(seed, variables=(1, 4), rows=(0, 4))
        result, truth = method(model), sl.solve(model)
        assert (result.status, result.objective) == (truth.status, truth.objective), seed
        assert result.verify()
        assert method is ellipsoid or result.iterations <= result.bound
        endings.add(result.status)
    assert len(endings) == 3


@both
@pytest.mark.parametrize("text", HARD)
def test_flat_degenerate_and_narrow_cases(method, text):
    result = method(sl.parse(text))
    assert HARD[text] == (result.status if result.objective is None else result.objective)


@both
def test_rounding_too_early_is_noticed(method):
    result = method(sl.parse("max 101x + 100y s.t. x + y <= 1, 2x <= 1"), epsilon=1)
    assert result.values == {"x": Fraction(1, 2), "y": Fraction(1, 2)}


def test_each_ellipse_shrinks_by_lemma_17_6_and_keeps_the_optimum():
    shapes = [step.shape for step in ellipsoid(DOORS).steps if isinstance(step, Cut)]
    areas = [math.sqrt(np.linalg.det(np.array(s.matrix, float))) for s in shapes]
    assert [b / a for a, b in pairwise(areas)] == pytest.approx([4 / 27**0.5] * (len(areas) - 1))
    for shape in shapes:
        away = np.array([2, 6]) - np.array(shape.centre, float)
        assert away @ np.linalg.solve(np.array(shape.matrix, float), away) <= 1


def test_the_newton_steps_stay_feasible_and_near_the_path():
    result = interior_point(DOORS, epsilon=1e-9)
    iterates = [step for step in result.steps if isinstance(step, Iterate)]
    d = np.array(iterates[0].embedding.matrix, float)
    assert (d == -d.T).all()
    for k, step in enumerate(iterates):
        w, s = np.array(step.w, float), np.array(step.s, float)
        mu = (1 - 1 / (2 * math.sqrt(7))) ** k
        assert min(*w, *s) > 0
        assert s == pytest.approx(d @ w + [0, 0, 0, 0, 0, 0, 7], abs=1e-12)
        assert w @ s == pytest.approx(7 * mu, rel=1e-9, abs=0)
        assert np.linalg.norm(np.sqrt(mu / w / s) - np.sqrt(w * s / mu)) / 2 < 0.5
    assert result.bound == math.ceil(2 * math.sqrt(7) * math.log(7e9))
    assert len(iterates) - 1 == result.iterations <= result.bound


def test_an_optimal_edge_is_rounded_to_its_inside():
    values = interior_point(sl.parse("max 3x + 2y s.t. x <= 4, y <= 6, 3x + 2y <= 18")).values
    assert 2 < values["x"] < 4


@both
def test_the_users_decimal_context_does_not_matter(method):
    with decimal.localcontext(prec=2):
        steps = method(DOORS).steps
    assert len(steps) == len(method(DOORS).steps)


@both
def test_bad_input_is_named(method, monkeypatch):
    with pytest.raises(OptionError, match="Expected a Model, not str"):
        method("max x")
    with pytest.raises(OptionError, match="epsilon must lie between"):
        method(DOORS, epsilon=0)
    with pytest.raises(LimitError, match="100 variables"):
        method(sl.Model.from_arrays([1] * 100))
    with pytest.raises(LimitError, match="c1 has more than 20 digits"):
        method(sl.Model.from_arrays([1], A_ub=[[1]], b_ub=[10**25]))
    monkeypatch.setattr(limits, "APPROACH_STEPS", 5)
    with pytest.raises(LimitError, match="no exact answer in 5 steps"):
        method(DOORS)


@both
def test_a_long_run_folds_and_ends_in_the_answer(method):
    told = " ".join(str(method(DOORS)).split())
    assert "steps are folded away" in told
    assert "the maximum is z = 36, at x = 2, y = 6" in told


@both
@pytest.mark.parametrize("text", [list(HARD)[k] for k in (1, 3, 6, 8, 9)])
def test_every_ending_is_told_in_german_and_drawn_within_its_window(method, text):
    result = method(sl.parse(text))
    assert vocabulary(str(result.show(language="de", plot=False))) & ENGLISH <= {
        "explore",
        "ellipsoid",
        "matrix",
        "radius",
    }
    story = story_of(result, Style())
    for picture in filter(None, (drawn(story.frames[0].picture), story.closing_picture())):
        (left, right), (low, high) = picture.window.x, picture.window.y
        for shape in picture.shapes:
            points = shape.points if isinstance(shape, Polygon | Polyline) else ()
            for x, y in (shape.at,) if isinstance(shape, Marker) else points:
                assert left <= x <= right and low <= y <= high


def test_the_picture_shades_the_half_that_holds_the_optimum():
    story = story_of(ellipsoid(DOORS), Style())
    shapes = drawn(story.frames[0].picture).shapes
    (half,) = (shape for shape in shapes if shape.role == "kept-half")
    assert min(3 * x + 5 * y for x, y in half.points) == pytest.approx(21)


@both
def test_integer_conditions_are_not_dropped_in_silence(method):
    with pytest.warns(sl.ModelWarning, match="branch_and_bound") as caught:
        result = method(sl.parse("max x s.t. 2x <= 3; x integer"))
    assert caught[0].filename == __file__
    assert result.objective == Fraction(3, 2) and "solves the relaxation" in str(result)


def digest_of(result):
    lines = str(result).split("The table follows")[1].split("\n\n")[1].splitlines()
    return [re.split(r"[ │]{2,}", line.strip()) for line in lines if "│" in line]


def test_a_table_stands_for_the_folded_newton_steps():
    result = interior_point(DOORS)
    header, *rows = digest_of(result)
    assert header == ["step", "gap", "x", "y", "z"] and len(rows) == 16
    for step, gap, x, y, z in ([float(entry) for entry in row] for row in rows):
        assert gap == pytest.approx(7 * (1 - 1 / (2 * math.sqrt(7))) ** step, rel=1e-4)
        assert z == pytest.approx(3 * x + 5 * y, rel=1e-3)
    assert "The table follows" not in str(result.show(fold=False))


def test_a_table_stands_for_the_folded_cuts():
    result = ellipsoid(DOORS)
    for number, x, _, _, by in digest_of(result)[1:]:
        cut = result.steps[int(number) - 1]
        assert float(x) == pytest.approx(float(cut.shape.centre[0]), rel=1e-4)
        assert (by == "the objective") == (cut.limit is None)


def test_the_volume_alone_tells_an_empty_region_from_a_flat_one(monkeypatch):
    # The quicker test usually ends a run first, but only the volume is sure to.
    monkeypatch.setattr(ellipsoids, "_misses", lambda *_: False)
    for text in "max x s.t. x + y <= 1, x + y >= 2", "max x s.t. x + y <= 1, x >= 1, 3y >= 1":
        result = ellipsoid(sl.parse(text))
        last = result.steps[-1]
        assert result.status == "infeasible" and isinstance(last, Empty) and last.limit is None
        assert "less volume" in " ".join(str(result).split())
    assert ellipsoid(sl.parse("max x + y s.t. x + y = 2, x - y = 1")).objective == 2


def test_the_rounded_solution_is_said_to_be_scaled():
    result = interior_point(DOORS)
    assert float(result.steps[-2].w[-2]) == pytest.approx(4 / 9, abs=1e-3)  # t, which is shown as 1
    assert "up to a positive factor" in " ".join(str(result).split())
