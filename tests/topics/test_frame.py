"""What all topics share: loading, inputs, the document, exports, the plot and the widget."""

import itertools
import pkgutil
from fractions import Fraction
from pkgutil import resolve_name

import numpy as np
import pytest
import sympy

import simplexlab as sl
from simplexlab.explain.document import Figure
from simplexlab.explain.topics import NARRATORS
from simplexlab.explain.topics.story import Frames
from simplexlab.export.files import FORMATS
from simplexlab.model import limits
from simplexlab.topics import inputs, transport
from tests.extras import each_of
from tests.topics.test_transport import NOTES

RESULT = transport(*NOTES)
LONG = transport([1] * 13, [1] * 13, [[i * j % 7 for j in range(13)] for i in range(13)])


def test_every_function_and_narrator_resolves_and_no_module_hides_one():
    modules = {module.name for module in pkgutil.iter_modules(sl.topics.__path__)}
    assert not modules & set(sl.topics.__all__)
    assert all(callable(getattr(sl.topics, name)) for name in sl.topics.__all__)
    assert all(resolve_name(f"simplexlab.explain.topics.{name}") for name in NARRATORS.values())


@pytest.mark.parametrize(
    "rows",
    [
        [[0.1, 2]],
        (("1/10", Fraction(2)),),
        np.array([[0.1, 2]], dtype=np.float32),
        sympy.Matrix([[sympy.Rational(1, 10), 2]]),
    ],
)
def test_numbers_are_read_exactly(rows):
    assert inputs.matrix(rows, "A", most=2) == ((Fraction(1, 10), 2),)
    if hasattr(rows, "shape"):
        assert inputs.vector(rows.T, "b", most=2) == (Fraction(1, 10), 2)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([], "A is empty"),
        ([[]], "Row 1 of A is empty"),
        ([[1, 2], [3]], "Row 2 of A has 1 entry"),
        ([1, 2], "Row 1 of A must be a list"),
        ("12", "must be a list of rows"),
        (None, "not None"),
        (np.float64(1), "must be a list of rows"),
        ([[1, "x"]], "Row 1, column 2 of A must be a rational number"),
        ([["1/0"]], "must be a rational number"),
        ([[float("nan")]], "finite"),
        ([[sympy.sqrt(2)]], "rational"),
        (itertools.repeat([1]), "more than 3 rows"),
        (np.zeros((1, 4)), "more than 3"),
    ],
)
def test_bad_tables_are_named(rows, message):
    with pytest.raises(sl.SimplexLabError, match=message):
        inputs.matrix(rows, "A", most=3)


def test_frames_are_made_when_asked_for():
    made = []
    frames = Frames(10**9, lambda k: made.append(k) or k)
    assert (frames[-1], frames[1:3], made) == (10**9 - 1, [1, 2], [10**9 - 1, 1, 2])


def test_a_long_run_is_folded_unless_told(tmp_path, monkeypatch):
    assert "folded away" in str(LONG) and "folded away" not in str(RESULT)
    assert str(LONG.show(fold=False)).count("\n── ") == len(LONG.steps)
    monkeypatch.setattr(limits, "EXPORT_UNFOLDED_ENTRIES", 100)
    with pytest.warns(sl.ModelWarning, match="folded"):
        assert "folded away" in LONG.export(tmp_path / "a.txt").read_text("utf-8")
    monkeypatch.setattr(limits, "EXPORT_ENTRIES", 100)
    with pytest.raises(sl.SimplexLabError, match="explore"):
        LONG.show(fold=False)


def test_the_options_of_show():
    pages = (RESULT.show(plot=plot).document for plot in (False, True, "all"))
    assert [sum(isinstance(b, Figure) for b in page.blocks) for page in pages] == [0, 3, 14]
    assert "struck out" not in str(RESULT.show(detail="brief"))
    assert "z = 1/3 ≈ 0.33" in str(transport([1], [1], [["1/3"]]).show(decimals=2))


@each_of(FORMATS)
def test_every_format(suffix, tmp_path):
    data = RESULT.export(tmp_path / f"a{suffix}", language="de", title="Blatt 9").read_bytes()
    if suffix == ".pdf":
        assert data.startswith(b"%PDF")
    else:
        assert b"Blatt 9" in data and b"Nordwesteckenregel" in data
    assert data.count(b'<section class="sl-step"') == (13 if suffix == ".html" else 0)


def test_the_plot_of_the_answer_and_of_a_step():
    for step, word in (None, "amounts"), (8, "cycle"):
        artists = sl.plot(RESULT, step=step).findobj(lambda a: hasattr(a, "get_text"))
        assert any(word in artist.get_text() for artist in artists)
    for result, step, message in (RESULT, 14, "from 1 to 13"), (LONG, None, "no picture"):
        with pytest.raises(sl.SimplexLabError, match=message):
            sl.plot(result, step=step)


def test_the_widget_stays_within_the_steps():
    widget = sl.explore(RESULT, language="de")
    moves = [("back", 1), ("forward", 2), ("end", 13), ("forward", 13), ("nonsense", 13)]
    for move, step in moves:
        widget._on_message(widget, {"do": move}, [])
        assert widget.step == step
    assert "Gesamtkosten" in widget._page["words"] and "<svg" in widget._page["picture"]
    assert "Erzeuger" in widget._repr_mimebundle_()[0]["text/html"]


def test_a_method_that_stops_short_has_the_status_limit():
    greedy = sl.topics.knapsack([6, 10, 12], [1, 2, 3], 5, method="greedy")
    assert (greedy.status, greedy.objective) == (sl.Status.LIMIT, 16)
    assert "a better packing may exist" in " ".join(str(greedy).split())
    statuses = [sl.topics.kuhn_tucker([-2], [[1]], at=[x]).status for x in (-1, 0, 1)]
    assert statuses == ["limit", "limit", "optimal"]
    assert all(isinstance(status, sl.Status) for status in (greedy.status, *statuses))


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("transport", ([20, 30], [10, 25, 10], [[8, 6, 10], [9, 12, 13]])),
        ("max_flow", ({("s", "a"): 3, ("a", "t"): 2, ("s", "t"): 1}, "s", "t")),
        ("matrix_game", ([[3, -1], [-2, 1]],)),
        ("chebyshev_fit", ([[1, 0], [1, 1], [1, 2]], [0, 1, 4])),
    ],
)
def test_values_are_those_of_the_model(name, data):
    result = getattr(sl.topics, name)(*data)
    assert result.values == dict(sl.solve(result.model).values)  # each optimum is unique
