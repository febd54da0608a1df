import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import simplexlab as sl
from simplexlab.exact.methods import METHODS
from simplexlab.exact.rules import RULES
from simplexlab.explain.notations import NOTATIONS, grid
from simplexlab.explain.style import Style
from simplexlab.export import text
from simplexlab.model.errors import StartError
from simplexlab.model.model import Column, Constraint, Sense, build_model
from tests.random_models import degenerate_model


def cells(dictionary, notation):
    rows = grid(dictionary._table, Style(notation)).rows
    return [" ".join(filter(None, (text.inline(cell.content) for cell in row))) for row in rows]


def test_the_dictionary_is_that_of_the_slides():
    start = sl.solve(sl.example("schmidt-dual-first"), "dual-first", slacks="w").dictionaries[0]
    assert cells(start, "dictionary") == [
        "η = 0 - x1 - x2",
        "z = 0 - x1 + 4 x2",
        "w1 = 4 + 2 x1 + x2",
        "w2 = -8 + 2 x1 - 4 x2",
        "w3 = -7 + x1 - 3 x2",
    ]


def test_the_condensed_tableau_is_that_of_the_notes():
    two_phase = sl.solve(sl.example("burkard-5-1"), "two-phase").dictionaries[0]
    assert cells(two_phase, "condensed") == [
        "x1 x2 x3 x4",
        "-η 5 1 2 -1 -1",
        "-z 0 -1 -2 0 0",
        "a1 3 1 1 -1 0",
        "a2 2 0 1 0 -1",
        "x5 3 -1 1 0 0",
        "x6 3 1 -1 0 0",
    ]
    big_m = sl.solve(sl.example("burkard-5-2"), "big-m-single").dictionaries[2]
    assert cells(big_m, "condensed")[:4] == [
        "x4 x2 x3",
        "M 2 -1 1 0",
        "-z 1 1 -2 -1",
        "x0 2 -1 1 0",
    ]


def test_the_full_tableau_is_that_of_english_textbooks():
    last = sl.solve(sl.parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18")).dictionaries[-1]
    assert cells(last, "tableau") == [
        "basis x y w1 w2 w3 RHS",
        "w1 0 0 1 1/3 -1/3 2",
        "y 0 1 0 1/2 0 6",
        "x 1 0 0 -1/3 1/3 2",
        "z 0 0 0 3/2 1 36",
    ]


def test_a_step_says_what_was_chosen_and_why():
    told = " ".join(str(sl.solve(sl.example("burkard-4-2"))).split())
    assert "x2 enters: it is the only variable that raises z." in told
    assert "The ratios are 5/2 ÷ 5/2 = 1 for x3 and 1 ÷ 1 = 1 for x5." in told
    assert "By the smallest index, x3 leaves." in told
    assert "-[5/2 x2] 1 tie" in told


def test_a_minimisation_is_told_as_one():
    told = " ".join(str(sl.solve(sl.parse("min -2x + y; x + y <= 3"))).split())
    assert "z = 0 - 2 x + y" in told
    assert "lowers z" in told and "the minimum is z = -6" in told


def well_formed(markup):
    body = re.sub(r"<style>.*?</style>|<wbr>", "", markup, flags=re.DOTALL)
    return ElementTree.fromstring(body)


@pytest.mark.parametrize("method", METHODS)
def test_every_run_can_be_shown_in_every_notation(method):
    rules, notations = list(RULES), list(NOTATIONS)
    for seed in range(96):
        try:
            model = degenerate_model(seed)
            result = sl.solve(model, method, rules[seed % 8], seed=1, rewrite=seed % 5 == 0)
        except StartError:
            continue
        page = result.show(notations[seed % len(notations)])
        for block in page.document.blocks:
            assert len({len(row) for row in getattr(block, "rows", [()])}) == 1
        assert result.status.capitalize() in str(page)
        assert result.status.capitalize() in "".join(well_formed(page._repr_html_()).itertext())


def test_names_stay_text():
    evil = "<img src=x onerror=alert(1)>&{x}"
    row = Constraint("<b>row</b>", {evil: Fraction(1)}, upper=Fraction(1))
    result = sl.solve(build_model(Sense.MAX, [Column(evil, Fraction(1))], [row], 0, "<i>"))
    tree = well_formed(result._repr_html_())
    assert not {element.tag for element in tree.iter()} & {"img", "b", "i"}
    assert evil in list(tree.itertext())


def test_a_long_run_folds_its_middle():
    result = sl.solve(sl.example("klee-minty", n=6))
    assert "Pivots 7 to 61 are folded" in " ".join(str(result).split())
    assert str(result).count(" enters") == 8
    assert str(result.show(fold=False)).count(" enters") == 63


def test_a_large_model_displays_briefly():
    model = sl.Model.from_arrays([-1] * 60, [[1] * 60] * 60, [1] * 60)
    assert len(sl.solve(model)._repr_html_()) < 40_000


def test_numbers_too_long_for_str_are_shown():
    big = 10**399
    rows = [[big * (i == j) - (i == j + 1) for j in range(12)] for i in range(12)]
    result = sl.solve(sl.Model.from_arrays([-1] * 12, rows, [1] + [0] * 11))
    assert "1/1" + "0" * (399 * 12) in str(result)


@pytest.mark.filterwarnings("ignore::simplexlab.ModelWarning")
@pytest.mark.parametrize(
    ("text", "options", "phrases"),
    [
        ("max x; 3 <= x <= 1", {}, ["start · not feasible"]),
        ("min x; x + y >= 1; x free", {"method": "big-m"}, ["x is free and lowers z by falling"]),
        (
            "max x + 2y; x + y <= 4; 1 <= x <= 3; 1 <= y <= 2",
            {},
            ["1 least (own bound)", "holds y\u0304 = 2 - y", "reduced cost 1 for y"],
        ),
        ("min x + y; x + y = 2", {"method": "dual"}, ["w1 belongs to an equation"]),
        ("max x; x + y >= 5; 0 <= x <= 1; 0 <= y <= 2", {}, ["Here y = 4 > 2"]),
        ("max x; x + y <= 1; x + y >= 3", {"method": "auxiliary"}, ["before the rewriting"]),
        ("max 2x; x <= 3", {"method": "primal-first"}, ["η = 2 - 2 w1 6", "z = 6 - 2 w1"]),
        (
            "max 2x + 3y; x <= 2; x + 2y <= 2",
            {"rule": "perturbation"},
            ["ε1 ≫ ε2 > 0", "z = 3 + 3/2 ε2 + 1/2 x - 3/2 w2"],
        ),
    ],
)
def test_the_awkward_cases_are_told_truly(text, options, phrases):
    told = " ".join(str(sl.solve(sl.parse(text), **options)).split())
    for phrase in phrases:
        assert phrase in told


@pytest.mark.parametrize("bound", ["", ", 0 <= y <= 2"])
def test_the_dual_method_speaks_of_bounds_only_where_there_are_some(bound):
    model = sl.parse(f"min 3x + 4y s.t. 2x + y >= 8, x + 3y >= 9{bound}")
    told = " ".join(str(sl.solve(model, "dual")).split())
    assert "w2 leaves: it is the most negative basic variable" in told
    assert ("leaves: it misses" in told or "outside its bounds" in told) == bool(bound)


def test_a_comparison_explains_only_the_marks_that_it_uses():
    plain, cycling = (str(sl.compare(sl.example(name))) for name in ("klee-minty", "beale"))
    assert "∘" not in plain and "marks a cycle" not in plain
    assert "∘ marks a degenerate pivot" in cycling and "marks a cycle" in cycling


def test_the_half_step_before_a_complement_is_not_called_infeasible():
    text = str(
        sl.solve(
            sl.parse("max 2x + y s.t. y - x <= 1, x + y <= 9, 0 <= y <= 2"), pivots=[("y", "w1")]
        )
    )
    assert "before complementing" in text and "not feasible" not in text
