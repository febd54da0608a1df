"""Generated exercises have the properties asked for, by HiGHS and by the public trace."""

from fractions import Fraction
from itertools import combinations
from math import gcd

import pytest

import simplexlab as sl
from simplexlab.model.model import Column, Constraint, Sense, build_model
from simplexlab.teaching.generator import search
from simplexlab.teaching.generator.request import KINDS
from tests.oracle import highs, load

TOLERANCE = 1e-7
SIZES = [(2, 2, 2), (2, 3, 2), (2, 3, 3), (3, 2, 2), (3, 3, 2), (3, 3, 3), (2, 3, 2), (4, 3, 3)]


def highest(model, terms, rows):
    """The maximum of the terms over these rows, by HiGHS."""
    columns = [Column(name, Fraction(terms.get(name, 0))) for name in model.variables]
    model = build_model(Sense.MAX, columns, rows)
    solver = load(model)
    solver.run()
    if solver.modelStatusToString(solver.getModelStatus()) == "Optimal":
        return solver.getObjectiveValue()
    return {"unbounded": float("inf"), "infeasible": None}[highs(model)[0]]


def violations(model, rows):
    """How far the other rows let each row be violated."""
    for row in rows:
        sign, limit = (1, row.upper) if row.lower is None else (-1, row.lower)
        others = [other for other in rows if other is not row]
        most = highest(model, {name: sign * a for name, a in row.terms.items()}, others)
        yield -1 if most is None else most - sign * limit


def has_one_optimum(model, value):
    costs = {column.name: column.cost for column in model.columns}
    level = Fraction(value).limit_denominator(100)
    face = [*model.constraints, Constraint("level", costs, level, level)]
    weights = dict(zip(model.variables, (1, 3.1416, 7.389, 1.4142, 5.67, 2.23), strict=False))
    opposite = {name: -weight for name, weight in weights.items()}
    return highest(model, weights, face) + highest(model, opposite, face) < 1e-5


def check_data(model, variables, constraints):
    assert (len(model.variables), len(model.rows)) == (variables, constraints)
    assert all(c.cost.denominator == 1 and 0 < abs(c.cost) <= 9 for c in model.columns)
    assert {name for row in model.constraints for name in row.terms} == set(model.variables)
    for row in model.constraints:
        limit = row.upper if row.lower is None else row.lower
        assert all(number.denominator == 1 for number in (limit, *row.terms.values()))
        assert 0 < limit <= 40 and max(map(abs, row.terms.values())) <= 9
        assert gcd(*map(int, row.terms.values())) == 1
        assert max(row.terms.values()) > 0  # or it would always hold, or never
    for one, other in combinations([row.terms for row in model.constraints], 2):
        pairs = combinations(model.variables, 2)
        assert any(
            one.get(i, 0) * other.get(j, 0) != one.get(j, 0) * other.get(i, 0) for i, j in pairs
        )


def check_answer(model, kind):
    status, value = highs(model)
    assert status == (kind if kind in ("unbounded", "infeasible") else "optimal")
    if status == "optimal":
        assert has_one_optimum(model, value) == (kind != "many-optima")
    if status == "infeasible":
        rests = combinations(model.constraints, len(model.rows) - 1)
        regions = (rest for rest in rests if highest(model, {}, rest) is not None)
        assert any(min(violations(model, rest)) > TOLERANCE for rest in regions)
        return
    least, second, *_ = sorted(violations(model, model.constraints))
    may_touch = kind == "degenerate" and len(model.variables) == 2
    assert least > (-TOLERANCE if may_touch else TOLERANCE) and second > TOLERANCE


def check_run(result, kind, pivots, top=99, bottom=6):
    assert len(result.pivots) == pivots
    steps = [step for step in result.steps if getattr(step, "choice", None)]
    ends_dual = result.method in ("dual", "primal-first")
    needs_a_tie = kind == "degenerate" or (kind == "many-optima" and ends_dual)
    assert sum(len(step.test.least) - 1 for step in steps) == needs_a_tie
    assert not any(step.choice.tied for step in steps)
    assert any(step.degenerate for step in steps) == (kind == "degenerate")
    for table in result._tables:
        numbers = [n for row in (*table.rows, table.z, table.guide) for n in row.entries()]
        assert all(abs(n.numerator) <= top and n.denominator <= bottom for n in numbers)


@pytest.mark.parametrize("kind", KINDS)
def test_200_of_each_kind_have_the_properties(kind):
    method = {"phase-one": "two-phase", "infeasible": "two-phase", "dual": "dual"}
    seen = set()
    for seed in range(200):
        variables, constraints, pivots = SIZES[seed % len(SIZES)]
        sense = ("max", "min")[seed // len(SIZES) % 2]
        model = sl.exercise(variables, constraints, pivots, kind, sense=sense, seed=seed)
        result = sl.solve(model)
        assert (model.sense, result.method) == (sense, method.get(kind, "primal"))
        check_data(model, variables, constraints)
        check_answer(model, kind)
        check_run(result, kind, pivots)
        seen.add(str(model))
    assert len(seen) >= 198


RULES = [
    "dantzig",
    "bland",
    "lexicographic",
    "perturbation",
    "greatest-improvement",
    "steepest-edge",
]


@pytest.mark.parametrize(("kind", "method"), [(k, m) for k in KINDS for m in KINDS[k]])
def test_each_method_that_suits_a_kind_works_with_the_rules(kind, method):
    for seed, rule in enumerate(RULES):
        if method == "primal" or (seed + len(kind) + len(method)) % 3 == 0:
            model = sl.exercise(3, 3, 3, kind, method=method, rule=rule, seed=seed)
            check_answer(model, kind)
            check_run(sl.solve(model, method, rule), kind, 3)


def test_a_larger_exercise_keeps_its_own_bounds():
    model = sl.exercise(6, 6, 7, seed=1)
    check_data(model, 6, 6)
    check_answer(model, "unique")
    check_run(sl.solve(model), "unique", 7, top=199, bottom=12)


PINNED = [
    ({"pivots": 3, "seed": 7}, "max 8x1 + 2x2 s.t. 3x1 + x2 <= 40, x1 <= 9, x1 - 2x2 <= 3"),
    (
        {"kind": "unique", "seed": 1},
        "max 3x1 + 2x2 s.t. x1 + x2 <= 14, 2x1 + x2 <= 27, - x1 + 2x2 <= 11",
    ),
    (
        {"kind": "many-optima", "seed": 1},
        "max 3x1 + 6x2 s.t. 4x1 + 5x2 <= 33, -2x1 + x2 <= 1, x1 + 2x2 <= 9",
    ),
    (
        {"kind": "degenerate", "seed": 1},
        "max 6x1 + 2x2 s.t. 3x1 - x2 <= 12, x1 <= 4, x1 + x2 <= 29",
    ),
    ({"kind": "phase-one", "seed": 1}, "max 4x1 - 6x2 s.t. x1 + x2 <= 7, x1 - 3x2 <= 6, x1 >= 5"),
    ({"kind": "dual", "seed": 1}, "min 2x1 + 4x2 s.t. - x1 + 4x2 >= 7, x1 >= 3, x1 + 4x2 >= 21"),
    (
        {"kind": "unbounded", "seed": 1},
        "max -3x1 + 4x2 s.t. -2x1 + x2 <= 2, x1 - 4x2 <= 16, - x1 + x2 <= 3",
    ),
    (
        {"kind": "infeasible", "seed": 1},
        "max 2x1 - 5x2 s.t. -2x1 + 3x2 >= 13, x1 + x2 >= 3, 4x1 + 3x2 <= 12",
    ),
    (
        {"variables": 3, "pivots": 4, "method": "big-m", "rule": "steepest-edge", "seed": -2},
        "max - x1 + 4x2 - 2x3 s.t. x1 - 2x2 - x3 <= 2, 2x2 + x3 <= 5, x1 + 2x2 + x3 >= 4",
    ),
    (
        {"constraints": 4, "pivots": 5, "seed": 1180591620717411303424},
        "max 5x1 + 6x2 s.t. 2x1 + 5x2 <= 13, x1 + 4x2 <= 9, - x1 + x2 <= 2, 2x1 + 3x2 <= 10",
    ),
]


@pytest.mark.parametrize(("options", "text"), PINNED)
def test_a_seed_keeps_its_exercise(options, text):
    model = sl.exercise(**options)
    assert model == sl.parse(text) == sl.parse(str(model))


def test_without_a_seed_the_exercises_differ():
    assert len({str(sl.exercise(3, 3)) for _ in range(3)}) > 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"pivots": 5}, "no run has more than 4. Ask for fewer pivots"),
        ({"pivots": 4, "kind": "unbounded"}, "no run has more than 3"),
        ({"pivots": 4, "kind": "many-optima"}, "no run has more than 3"),
        ({"pivots": 1, "kind": "degenerate"}, "Ask for 2 or more"),
        ({"pivots": 1, "method": "auxiliary"}, "only brings x0 in"),
        ({"kind": "unbounded", "method": "dual"}, "does not suit .* choose from primal"),
        ({"kind": "infeasible", "method": "primal"}, "does not suit"),
        ({"kind": "degenrate"}, "Did you mean 'degenerate'"),
        ({"rule": "random"}, "no one right answer"),
        ({"rule": min}, "There is no rule"),
        ({"variables": 1000}, "from 2 to 8"),
        ({"constraints": 2.5}, "whole number"),
        ({"pivots": True}, "whole number"),
        ({"sense": "maximum"}, "Choose from max, min"),
        ({"seed": "7"}, "whole number"),
    ],
)
def test_an_impossible_request_is_refused_without_a_search(options, message, monkeypatch):
    monkeypatch.delattr(search.Search, "__iter__")
    with pytest.raises(sl.SimplexLabError, match=message):
        sl.exercise(**options)


def test_a_search_that_finds_nothing_ends_and_says_what_to_change():
    with pytest.raises(sl.SimplexLabError, match=r"was found .* Ask for fewer pivots"):
        sl.exercise(2, 2, 9, "phase-one", seed=0)
