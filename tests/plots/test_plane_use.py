"""`plot` as it is called, and the picture as the explorer uses it."""

import subprocess
import sys
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from matplotlib.figure import Figure

import simplexlab as sl
from simplexlab.analysis.trail import Stop, trail
from simplexlab.model.model import Column, Constraint, Sense, build_model
from simplexlab.plots import objective
from simplexlab.plots.labels import Layout, box_of
from simplexlab.plots.lettering import plain
from simplexlab.plots.plane import Plane
from simplexlab.plots.svg import svg
from tests.plots.test_plane import CASES, assert_legible, spots

MODEL = sl.parse(CASES["polygon"])
STOPS = trail(sl.solve(MODEL))


def having(picture, *roles):
    return [shape for shape in picture.shapes if shape.role in roles]


def test_stepping_moves_nothing_and_keeps_the_answer_to_the_end():
    plane = Plane(MODEL, STOPS)
    pictures = [plane.picture(STOPS[:count], finished=count == 3) for count in (1, 2, 3)]
    fixed = [
        (p.window, having(p, "vertex-label", "constraint-label", "gradient")) for p in pictures
    ]
    assert fixed[0] == fixed[1] == fixed[2]
    assert [len(having(p, "optimum")) for p in pictures] == [0, 0, 1]
    assert ["36" in p.title for p in pictures] == [False, False, True]
    assert having(pictures[1], "current")[0].at == (0, 6)


def test_a_mistake_is_marked_and_widens_the_window_until_it_is_undone():
    model = sl.parse("max x + y s.t. x + y <= 4, x <= 40")
    (first, *_) = stops = trail(sl.solve(model))
    plane = Plane(model, stops)
    before = plane.picture([first])
    wrong = plane.picture(
        [first, Stop(first.table.exchanged("x", "w2"), first.rewrite, broken=True)]
    )
    assert before.window.x[1] < 40 < wrong.window.x[1]
    assert having(wrong, "mistake")[0].at == (40, 0)
    assert plain(having(wrong, "alarm-label")[0].text) == "not feasible"
    assert plane.picture([first]) == before


def test_the_svg_is_tagged_and_has_no_ids():
    targets = [(Fraction(4), Fraction(0)), STOPS[1].point]
    picture = Plane(MODEL, STOPS).picture(STOPS[:1], targets=targets, next_point=targets[1])
    elements = [element.attrib for element in ElementTree.fromstring(svg(picture)).iter()]
    assert [e["data-target"] for e in elements if "data-target" in e] == ["0", "1"]
    lit = {e["class"] for e in elements if e.get("data-row") == "c3"}
    assert lit == {"sl-p-constraint", "sl-p-constraint-label", "sl-p-side", "sl-p-edge"}
    assert any(e.get("data-variable") == "x" and e["data-side"] == "lower" for e in elements)
    assert len(having(picture, "next")) == 1
    assert not any("id" in e for e in elements)


def test_names_stay_text():
    x, y, row = "<b>$a_1^", "\\frac{%}#'~", '"><i>&$x$'
    columns = [Column(x, Fraction(1)), Column(y, Fraction(2))]
    constraint = Constraint(row, {x: Fraction(1), y: Fraction(1)}, None, Fraction(3))
    model = build_model(Sense.MAX, columns, [constraint])
    root = ElementTree.fromstring(svg(Plane(model).picture(())))
    assert {x, y} <= set(root.itertext())
    assert any(element.get("data-row") == row for element in root.iter())
    assert_legible(sl.plot(model).axes[0])


@pytest.mark.parametrize(
    ("number", "shown"),
    [
        ("-3/2", "−3/2"),
        ("0.001", "0.001"),
        ("4e40", "4·10^40"),
        ("1234567891/7", "≈1.764·10^8"),
        ("1/3000000", "≈3.333·10^−7"),
    ],
)
def test_a_number_is_exact_or_says_that_it_is_not(number, shown):
    assert plain((Fraction(number),)) == shown


def test_it_draws_on_given_axes_of_any_size():
    figure = Figure(figsize=(8, 3))
    left, right = figure.subplots(1, 2)
    assert sl.plot(MODEL, ax=right) is figure
    assert spots(right, "optimum") == {(2, 6)}
    assert not left.lines
    assert_legible(right)


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("max x", {}, "takes a model or a result"),
        (MODEL, {"kind": "regoin"}, "Did you mean 'region'"),
        (MODEL, {"ax": [1]}, "one matplotlib Axes"),
        (sl.parse("max x s.t. x <= 1"), {"kind": "region"}, "the model has 1"),
        (sl.example("pyramid"), {"ax": Figure().add_subplot()}, 'projection="3d"'),
        (sl.parse("max x + y s.t. x + y <= 1e200"), {}, "larger units"),
        (sl.parse("max x + y s.t. x + y <= 1e-200"), {}, "too small to draw"),
    ],
)
def test_what_cannot_be_drawn_is_refused(source, options, message):
    with pytest.raises(sl.SimplexLabError, match=message):
        sl.plot(source, **options)


@pytest.mark.parametrize(("name", "panels"), [("pyramid", 1), ("beale", 2)])
def test_the_default_suits_the_number_of_variables(name, panels):
    assert len(sl.plot(sl.example(name)).axes) == panels


def test_a_figure_shows_in_a_notebook_without_pyplot():
    code = (
        "import sys, simplexlab as sl; assert 'matplotlib' not in sys.modules\n"
        "from IPython.core.formatters import DisplayFormatter\n"
        "shown, _ = DisplayFormatter().format(sl.plot(sl.example('infeasible')))\n"
        "assert 'matplotlib.pyplot' not in sys.modules; print(*sorted(shown))"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["image/png", "image/svg+xml", "text/plain"]


def test_an_optimum_that_phase_one_reaches_is_shown():
    model = sl.parse(CASES["point"])
    stops = trail(sl.solve(model, "two-phase"))
    assert having(Plane(model, stops).picture(stops, finished=True), "optimum")[0].at == (2, 1)


NEEDS_A_START = sl.parse("max x + 2y s.t. x + y >= 3, -x + 2y >= 1, y <= 4, 2x + y <= 10")


def test_the_level_line_is_not_called_z_while_z_holds_a_penalty():
    stops = trail(sl.solve(NEEDS_A_START, "big-m"))
    plane = Plane(NEEDS_A_START, stops)
    labels = [having(plane.picture(stops[:count]), "level-label") for count in (1, 2, 3)]
    values = [[plain(at.text) for at in found if "=" in plain(at.text)] for found in labels]
    assert values == [["x + 2y = 0"], ["x + 2y = 1"], ["z = 13/3"]]
    assert "Without the penalty" in plain(objective.picture(stops).caption)


def test_no_line_strikes_through_the_coordinates_of_a_point():
    stops = trail(sl.solve(NEEDS_A_START, "two-phase"))
    picture = Plane(NEEDS_A_START, stops).picture(stops[:1])
    lines = Layout(picture.window)
    lines.avoid(having(picture, "constraint", "current-level"))
    labels = having(picture, "vertex-label", "level-label")
    assert len(labels) == 8
    assert [at.text for at in labels if lines.cost(box_of(picture.window, at))] == []


def test_the_axes_are_named_in_the_order_of_the_variables():
    (ax,) = sl.plot(sl.parse("max 5y + 3x s.t. x <= 4, y <= 6")).axes
    assert ("y" in ax.get_xlabel(), "x" in ax.get_ylabel()) == (True, True)
    assert [at.get_xydata().tolist() for at in ax.lines if at.get_gid() == "optimum"] == [[[6, 4]]]


def test_a_number_is_a_fraction_or_a_decimal_as_a_reader_expects():
    texts = ["1/20", "1/125", "0.01", "0.001", "12.37", "1/3"]
    assert [plain((Fraction(text),)) for text in texts] == texts
