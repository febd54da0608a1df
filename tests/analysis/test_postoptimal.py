"""Ranges, changes and parameters, against the notes, fresh solves and HiGHS."""

import itertools
import random
from dataclasses import replace
from fractions import Fraction

import pytest
from sympy import Rational, oo

import simplexlab as sl
from simplexlab.exact.dictionary import Dictionary
from simplexlab.exact.footing import footing_of
from simplexlab.exact.methods import METHODS
from simplexlab.model.changes import is_range, rebuilt, shifted
from tests.oracle import load
from tests.random_models import degenerate_model

GENERAL = [name for name in METHODS if name not in ("primal", "dual")]
HALF, TINY = Rational(1, 2), Fraction(1, 10**6)
WYNDOR = sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")


def notes():
    return sl.solve(sl.example("burkard-4-2"), pivots=[("x1", "x4"), ("x2", "x5")])


def runs(count):
    for seed, method in zip(range(count), itertools.cycle(GENERAL)):
        yield seed, sl.solve(degenerate_model(seed), method=method, rewrite=seed % 3 == 0)


def optimal_runs(count):
    return (result for _, result in runs(count) if result.status == "optimal")


def stays_optimal(footing, model):
    return Dictionary(replace(footing, model=model).table()).is_optimal


def with_side(model, name, old, new):
    def moved(row):
        sides = {key: new for key in ("lower", "upper") if getattr(row, key) == old}
        return replace(row, **sides) if row.name == name else row

    return rebuilt(model, model.columns, map(moved, model.constraints))


def floats(ranges):
    return [float(end) for ends in ranges.values() for end in ends]


def test_the_ranges_of_28_3_and_28_4():
    report = notes().sensitivity()
    assert report.costs["x2"] == (-HALF, oo)
    assert report.rhs["c1"] == (4, oo)
    assert report.degenerate
    assert report.one_sided["c3"] == (3 * HALF, 0)


def test_a_row_that_does_not_bind_ranges_from_its_activity():
    model = sl.parse("min 2x + 3y s.t. x + y >= 4, x >= 1, x + 2y <= 9, 1 <= x - y <= 7")
    for engine in "exact", "float":
        report = sl.solve(model, engine=engine).sensitivity()
        assert floats(report.rhs) == pytest.approx([1, 7, -oo, 4, 4, oo, 4, oo])


def test_a_basis_is_optimal_at_each_end_of_a_range_and_not_past_it():
    checked = 0
    for result in optimal_runs(150):
        model, report, footing = result.model, result.sensitivity(), footing_of(result._run)
        levels = footing.table().levels()
        assert {name: levels[name] for name in model.variables} == result.values
        for column, way in itertools.product(model.columns, (-1, 1)):
            end = report.costs[column.name][way > 0]
            step = Fraction(end) - column.cost if end.is_finite else way * 10**6
            assert stays_optimal(footing, shifted(model, {column.name: 1}, {}, step))
            past = shifted(model, {column.name: 1}, {}, step + way * TINY)
            assert stays_optimal(footing, past) != end.is_finite
        for row, way in itertools.product(model.constraints, (-1, 1)):
            end, side = report.rhs[row.name][way > 0], Fraction(report._sides[row.name])
            new = Fraction(end) if end.is_finite else side + way * 10**6
            if not (is_range(row) and new in (row.lower, row.upper)):
                assert stays_optimal(footing, with_side(model, row.name, side, new))
            past = with_side(model, row.name, side, new + way * TINY)
            assert stays_optimal(footing, past) != end.is_finite
            checked += 1
    assert checked > 300


def test_the_one_sided_prices_are_the_slopes_of_fresh_solves():
    differing = 0
    for result in optimal_runs(90):
        report = result.sensitivity()
        differing += len(report.one_sided)
        for name, way in itertools.product(result.model.rows, (-1, 1)):
            side = Fraction(report._sides[name])
            fresh = sl.solve(with_side(result.model, name, side, side + way * TINY)).objective
            slope = None if fresh is None else (fresh - result.objective) / (way * TINY)
            assert slope == report.one_sided.get(name, [result.duals[name]] * 2)[way > 0]
    assert differing > 20


def test_float_ranges_are_the_exact_ones_at_the_same_basis():
    from simplexlab.analysis.sensitivity import exact_sensitivity
    from simplexlab.exact.footing import footing_at

    for seed in range(120):
        result = sl.solve(degenerate_model(seed), engine="float")
        if result.status == "optimal":
            table = footing_at(result.model, result._places).table()
            report, truth = result.sensitivity(), exact_sensitivity(result, table)
            assert floats(report.costs) == pytest.approx(floats(truth.costs)), seed
            assert floats(report.rhs) == pytest.approx(floats(truth.rhs)), seed
            assert report.degenerate == truth.degenerate


@pytest.mark.parametrize("engine", ["exact", "float"])
def test_ranges_agree_with_highs(engine):
    compared = 0
    for seed in range(25):
        rng = random.Random(seed)
        rows = [[rng.randint(1, 97) for _ in range(5)] for _ in range(4)]
        sides = [sum(row) + rng.randint(1, 50) for row in rows]
        rows[2], sides[2] = [-a for a in rows[2]], 60 - sides[2]
        costs, sense = [rng.randint(-40, 99) for _ in range(5)], rng.choice(["min", "max"])
        model = sl.Model.from_arrays(costs, rows[:3], sides[:3], rows[3:], sides[3:], (0, 3), sense)
        result = sl.solve(model, engine=engine)
        if result.status != "optimal" or (report := result.sensitivity()).degenerate:
            continue
        solver = load(model)
        solver.run()
        _, highs = solver.getRanging()
        for j, name in enumerate(model.variables):
            theirs = highs.col_cost_dn.value_[j], highs.col_cost_up.value_[j]
            assert tuple(map(float, report.costs[name])) == pytest.approx(theirs)
        for i, name in enumerate(model.rows):
            if result.duals[name]:
                theirs = highs.row_bound_dn.value_[i], highs.row_bound_up.value_[i]
                assert tuple(map(float, report.rhs[name])) == pytest.approx(theirs)
        compared += 1
    assert compared > 15


def test_28_1_adds_a_column():
    result = notes().what_if(add_variable=("x6", 2, [1, 0, 1]))
    first = result._tables[0]
    column = [-first.coefficient(name, "x6") for name in ("x3", "x1", "x2")]
    assert (Dictionary(first).objective.coeff("x6"), column) == (HALF, [-3 * HALF, HALF, 1])
    assert result.pivots == [("x6", "x2")]
    assert (result.objective, result.values) == (7 * HALF, {"x1": 3 * HALF, "x2": 0, "x6": 1})


def test_28_2_adds_a_row():
    result = notes().what_if(add_row="x1 <= 1")
    assert str(result.dictionaries[0]["x6"]) == "x4/2 + x5/2 - 1"
    assert (result.method, result.pivots) == ("dual", [("x4", "x6")])
    assert (result.objective, result.values) == (2, {"x1": 1, "x2": 1})


def test_28_5_changes_a_basic_column():
    result = notes().what_if(entries={("c3", "x1"): 1})
    first = result._tables[0]
    assert [-first.coefficient(name, "x1") for name in first.basis] == [-5 * HALF, 3 * HALF, 1]
    at_5 = [5 * (c := first.cost(first.position(n))).m + c.rest for n in ("x4", "x5", "x1")]
    assert at_5 == [5 * HALF, 3 * HALF, 15 * HALF]
    assert result.pivots == [("x1", "x2"), ("x4", "a1")]
    assert (result.objective, result.values) == (1, {"x1": 1, "x2": 0})


def random_change(rng, model):
    def some():
        return rng.randint(-3, 3)

    variable, relation = rng.choice(model.variables), rng.choice(["<=", ">=", "="])
    changes = {
        "costs": {variable: some()},
        "add_variable": (
            f"x{len(model.variables) + rng.choice([1, 20])}",
            some(),
            [some() for _ in model.rows],
        ),
        "add_row": f"{variable} + {rng.randint(1, 2)} {model.variables[0]} {relation} {some()}",
    }
    if changes["add_variable"][0] in model.variables:
        del changes["add_variable"]
    if model.rows:
        row = rng.choice(model.constraints)
        changes["rhs"] = {row.name: (some(), some() + 3) if is_range(row) else some()}
        changes["entries"] = {(row.name, rng.choice(model.variables)): some() for _ in range(2)}
    return {key: changes[key] for key in rng.sample(sorted(changes), rng.choice([1, 1, 2]))}


def test_each_change_equals_a_fresh_solve():
    methods = set()
    for seed, result in runs(200):
        rng = random.Random(seed)
        for _ in range(3):
            result = result.what_if(**random_change(rng, result.model))
            fresh = sl.solve(result.model)
            assert (result.status, result.objective) == (fresh.status, fresh.objective), seed
            assert result.verify()
            methods.add(result.method)
    assert methods == {"primal", "dual", "dual-first", "big-m"}


def test_a_change_within_its_range_takes_no_pivot():
    result = sl.solve(WYNDOR, method="primal-first").what_if(costs={"x": "15/2"})
    assert (result.pivots, result.what_if(rhs={"c3": 24}).pivots) == ([], [])


def test_27_1_finds_the_first_finite_optimum():
    model = sl.parse("max x1 + x2 - x3 s.t. -x1 + x2 - 2x3 <= 2, -x1 + x3 <= 2")
    program = sl.parametric(model, costs=[-3, 1, -2])
    tried = [(turn.t, turn.broken.name) for turn in program._search.turns]
    third = Fraction(1, 3)
    assert tried == [(0, "x1"), (third, "x2"), (third, "x1"), (1, "x3"), (1, "x1")]
    none, first, *_ = program.pieces
    assert none[:3] == (-oo, 3 * HALF, "unbounded")
    assert first.values == {"x1": 0, "x2": 6, "x3": 2}
    assert first.objective.subs(program.t, 3 * HALF) == 7


def test_27_2_moves_the_right_hand_sides():
    program = sl.parametric(
        sl.parse("max -3x1 - 2x2 s.t. x1 + x2 <= 1, 2x1 - x2 <= 4"), rhs=[1, -1]
    )
    t = program.t
    assert [piece[:5] for piece in program.pieces] == [
        (-oo, -1, "infeasible", None, None),
        (-1, 4, "optimal", 0, {"x1": 0, "x2": 0}),
        (4, oo, "optimal", 8 - 2 * t, {"x1": 0, "x2": t - 4}),
    ]


def programs(count):
    for seed in range(count):
        rng, model = random.Random(seed), degenerate_model(seed, rows=(1, 5))
        option, names = ("costs", model.variables) if seed % 2 else ("rhs", model.rows)
        d = [rng.choice([-1, 2]), *(rng.randint(-2, 2) for _ in names[1:])]
        yield sl.parametric(model, **{option: d})


def test_z_of_t_equals_a_fresh_solve():
    starts = set()
    for program in programs(200):
        pieces = program.pieces
        starts.add(program._start)
        assert [-oo, *(p.upper for p in pieces)] == [*(p.lower for p in pieces), oo]
        for t in {-50, 50, *(c + step for c in program._breaks for step in (-TINY, 0, TINY))}:
            fresh = program.at(t)
            piece = pieces[program._stretches.index(program._stretch_at(Fraction(t)))]
            assert piece.status == fresh.status
            if piece.status == "optimal":
                values = {name: x.subs(program.t, t) for name, x in piece.values.items()}
                objective = piece.objective.subs(program.t, t)
                assert replace(fresh, values=values, objective=objective).verify()
    assert starts == {"optimal", "slack", "feasible", "dual_feasible", "no_optimum", "infeasible"}


def test_a_parametric_program_does_not_cycle_on_beales_example():
    model = sl.example("beale")
    program = sl.parametric(model, costs=[-column.cost for column in model.columns])
    assert program.pieces[0].objective.subs(program.t, 0) == sl.solve(model).objective


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({}, "Say what changes"),
        ({"costs": {"z": 1}}, "no variable 'z'"),
        ({"costs": [1]}, "list of 2 numbers"),
        ({"rhs": {"c1": "much"}}, "must be a number"),
        ({"rhs": {"c1": float("nan")}}, "finite"),
        ({"entries": {"c1": 1}}, r"by \(row, variable\)"),
        ({"entries": {("x", "c1"): 1}}, "no row 'x'"),
        ({"add_variable": ("x", 1, {})}, "has x already"),
        ({"add_variable": "u"}, r"\(name, cost, column\)"),
        ({"add_row": "x * y <= 1"}, "add_row: .*not linear"),
        ({"add_row": "x + y"}, "add_row: .*x . y has no relation"),
        ({"add_row": ""}, "add_row: .*nothing follows the label"),
        ({"add_row": "u <= 1"}, "no variable 'u'"),
        ({"add_row": "x <= 1, y >= 0.5"}, "not one row"),
        ({"add_row": "c1: x <= 1"}, "Two rows are called c1"),
    ],
)
def test_a_bad_change_is_named(change, message):
    with pytest.raises(sl.SimplexLabError, match=message):
        sl.solve(WYNDOR).what_if(**change)


def test_other_bad_requests_are_named():
    for options in {}, {"costs": [1, 0], "rhs": [1, 0, 0]}, {"costs": [0, 0]}:
        with pytest.raises(sl.SimplexLabError, match="direction d"):
            sl.parametric(WYNDOR, **options)
    with pytest.raises(sl.SimplexLabError, match="needs an optimum"):
        sl.solve(sl.example("infeasible")).sensitivity()
