import dataclasses
import pickle

import pytest
import sympy
from sympy import Rational, Symbol

import simplexlab as sl
from simplexlab.exact.labels import label
from tests.random_models import degenerate_model

WYNDOR = "max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18"


def first(text, **options):
    return sl.solve(sl.parse(text), **options).dictionaries[0]


def test_a_pivot_makes_a_new_dictionary_and_can_be_taken_back():
    start = first(WYNDOR)
    after = start.pivot("y", "w2")
    assert after["y"] == 6 - Symbol("w2") / 2
    assert after.values == {"x": 0, "y": 6, "w1": 4, "w2": 0, "w3": 6}
    assert start.basis == ("w1", "w2", "w3")
    assert after.pivot("w2", "y") == start != after
    with pytest.raises(dataclasses.FrozenInstanceError):
        start.basis = ()


def test_ratios_of_a_column_and_of_a_row():
    assert first(WYNDOR).ratios("y") == {"w2": 6, "w3": 9}
    assert first("min 2x + 3y; x + 4y >= 2").ratios("w1") == {"x": 2, "y": Rational(3, 4)}


@pytest.mark.parametrize(
    ("pair", "message"),
    [
        (("w1", "x"), "entering variable comes first"),
        (("x", "y"), "not basic"),
        (("y", "w1"), "would be 0"),
        (("x", "x"), "two bounds"),
        (("x", "W1"), "Did you mean 'w1'"),
    ],
)
def test_an_impossible_pivot_says_why(pair, message):
    with pytest.raises(sl.SimplexLabError, match=message):
        first(WYNDOR).pivot(*pair)


def test_the_dual_is_the_negative_transpose():
    primal = sl.solve(sl.example("schmidt-dual")).dictionaries[0]
    y1, y2, y3 = sympy.symbols("y1:4")
    dual = primal.dual()
    assert dual.objective == -4 * y1 + 8 * y2 + 7 * y3
    assert dual["z1"] == 1 - 2 * y1 - 2 * y2 - y3
    assert dual["z2"] == 1 - y1 + 4 * y2 + 3 * y3
    assert dual.dual() == primal
    assert dual.pivot("y2", "z1") == primal.pivot("x1", "x4").dual()


def test_the_dual_of_a_minimisation_has_the_same_optimum():
    last = sl.solve(sl.parse("min 2x + 3y; x + y >= 4; x + 3y >= 6")).dictionaries[-1]
    assert last.dual().is_optimal
    assert last.dual().objective.as_coeff_Add()[0] == 9
    assert last.dual().dual() == last


def test_every_expression_is_true_of_the_model():
    for seed in range(40):
        model = degenerate_model(seed)
        for dictionary in sl.solve(model, "two-phase").dictionaries:
            own = sum(Rational(c.cost) * dictionary[c.name] for c in model.columns)
            assert sympy.expand(own + Rational(model.constant) - dictionary.objective) == 0
            at_zero = {Symbol(label(dictionary._table, name)): 0 for name in dictionary.nonbasis}
            for name, value in dictionary.values.items():
                assert dictionary[name].subs(at_zero) == value


def test_names_keep_clear_of_the_users():
    start = first("max E + I + z + w1; E + I + z + w1 + a2 <= 4; E + a2 = 1")
    assert start.basis == ("s1", "r2")
    assert start._table.frame.objective == "ζ"
    assert start.objective.free_symbols == set(map(Symbol, ["E", "I", "z", "w1"]))
    assert first("max x1; x1 + x2 <= 1", slacks="s").basis == ("s1",)


def test_a_result_survives_pickling():
    result = sl.solve(sl.example("burkard-8-2"))
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.pivots, copy.dictionaries, str(copy)) == (
        result.pivots,
        result.dictionaries,
        str(result),
    )
