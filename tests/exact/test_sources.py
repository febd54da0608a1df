"""The worked examples of the sources, and the models on which other programs went wrong."""

import json

import pytest
import sympy

import simplexlab as sl
from simplexlab.exact.steps import Complement, Pivot


def expression(line):
    return sum(
        sympy.Rational(number) * (1 if name == "const" else sympy.Symbol(name))
        for name, number in line.items()
    )


def cases(shared, name):
    return json.loads((shared / "cases" / name).read_text(encoding="utf-8"))


def assert_answer(result, case):
    assert result.status == case["status"], case
    if case["status"] != "cycling":
        assert result.verify()
    if "objective" in case:
        assert result.objective == sympy.Rational(case["objective"]), case
    if "values" in case:
        assert result.values == {k: sympy.Rational(v) for k, v in case["values"].items()}
    assert all(isinstance(value, sympy.Rational) for value in result.values.values())


def test_every_dictionary_of_the_lectures(shared):
    for case in cases(shared, "lectures.json"):
        options = {key: case[key] for key in ("method", "rule") if key in case}
        result = sl.solve(sl.parse(case["text"]), pivots=case.get("prescribed", ()), **options)
        assert_answer(result, case)
        if "steps" not in case:
            continue
        pivots = [step for step in result.steps if isinstance(step, Pivot)]
        assert result.pivots == [(s["enter"], s["leave"]) for s in case["steps"]], case["name"]
        for pivot, expected in zip(pivots, case["steps"], strict=True):
            assert pivot.dictionary.basis == tuple(expected["rows"])
            assert pivot.dictionary.objective == expression(expected["z"])
            for name, line in expected["rows"].items():
                assert pivot.dictionary[name] == expression(line)


@pytest.mark.parametrize(
    "method",
    ["auto", "two-phase", "auxiliary", "big-m", "big-m-single", "dual-first", "primal-first"],
)
def test_every_trap(shared, method):
    for case in cases(shared, "traps.json"):
        assert_answer(sl.solve(sl.parse(case["text"]), method), case)


def top_line(dictionary):
    return [dictionary._table.z.at(k) for k in range(len(dictionary.nonbasis) + 1)]


def test_burkard_8_2_pivots_and_complements_twice():
    result = sl.solve(sl.parse("max -x1 + 4x2 s.t. -3 <= x1 - x2 <= 2, 0 <= x2 <= 4"))
    assert result.pivots == [("x2", "x3"), ("x1", "x2")]
    assert [s.variables for s in result.steps if isinstance(s, Complement)] == [("x3",), ("x2",)]
    assert [top_line(d) for d in result.dictionaries] == [
        [0, -1, 4],
        [-8, 3, 4],
        [12, 3, -4],
        [3, 3, -1],
        [15, -3, -1],
    ]
    assert result.values == {"x1": 1, "x2": 4}


def test_burkard_8_3_lets_a_free_variable_fall():
    result = sl.solve(sl.parse("max x1 + 2x2; x1 - x2 <= 2; x1 + x2 <= 1; x1, x2 free"))
    assert result.pivots == [("x2", "x4")]
    assert (result.values, result.ray) == ({"x1": 0, "x2": 1}, {"x1": -1, "x2": 1})


def test_burkard_16_2_complements_and_then_pivots_once():
    text = "max -x1 + 4x2; x1 - x2 <= 2; -x1 + x2 <= 3; x1 + x2 >= 3; x1 >= 0; 0 <= x2 <= 4"
    result = sl.solve(sl.parse(text), "dual")
    assert result.pivots == [("x1", "x4")]
    assert [top_line(d) for d in result.dictionaries] == [[0, -1, 4], [16, -1, -4], [15, -1, -3]]


def test_burkard_10_1_from_a_given_basis():
    model = sl.Model.from_arrays(
        [1, 3, 6, 7, 5, 2], A_eq=[[4, 6, 5, 3, 1, 2], [1] * 6], b_eq=[3.5, 1]
    )
    result = sl.solve(model, "primal", basis=["x3", "x4"])
    assert result.dictionaries[0].nonbasis == ("x1", "x2", "x5", "x6")
    assert result.objective == sympy.Rational(5, 4)
    assert result.verify()
