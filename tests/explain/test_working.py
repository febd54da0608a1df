"""Every operation that is written out is true, and leads to the next dictionary."""

import random
from collections import Counter
from fractions import Fraction

import pytest

import simplexlab as sl
from simplexlab.exact.phases import Phase
from simplexlab.exact.steps import Complement, Pivot, Start
from simplexlab.exact.variables import Kind
from simplexlab.explain.document import Grid, Name, Role, Sign
from simplexlab.explain.formulas import held, own_objective, phase_objective
from simplexlab.explain.notations import grid
from simplexlab.explain.style import Style
from simplexlab.explain.working import working
from simplexlab.explain.working.rows import check, slack_equations
from tests.explain.runs import atoms, random_runs, sides, value

BOXED = [
    "max 2x + y - w s.t. x + y <= 3, x - y + w >= 1, 0 <= x <= 2, 1 <= y <= 4, 0 <= w <= 5",
    "min x + 3y + 4w s.t. x + y + w >= 4, 2x - y <= 3, 0 <= x <= 1, 0 <= y <= 2",
]
RUNS = [*random_runs(110), *(sl.solve(sl.parse(text), "dual") for text in BOXED)]
STEPS = [step for result in RUNS for step in result.steps]
M = {Name("M"): Fraction(1009)}


def grids(blocks):
    return [block for block in blocks if isinstance(block, Grid)]


def a_solution(table, rng):
    """Values for which the dictionary's equations hold, by the names that are shown."""
    free = [Fraction(rng.randint(-50, 50), 7) for _ in table.nonbasis]

    def at(row):
        return row.at(table.constants_at) + sum(row.at(k) * x for k, x in enumerate(free, 1))

    levels = dict(zip(table.nonbasis, free, strict=True))
    levels |= {name: at(table.row(name)) for name in table.basis}
    point = {held(table, name): x for name, x in levels.items()}
    point[own_objective(table).atoms[0]] = at(table.z)
    guide = at(table.guide)
    if table.phase is Phase.BIG_M:
        guide = M[Name("M")] * guide + at(table.z)
    return levels, point | M | {phase_objective(table).atoms[0]: guide}


def test_the_runs_hold_every_kind_of_step():
    pivots = [step for step in STEPS if isinstance(step, Pivot)]
    assert {step.previous.phase for step in pivots} == set(Phase)
    assert any(step.entering == step.leaving for step in pivots)
    assert len({step.because for step in STEPS if isinstance(step, Complement)}) == 3


def test_each_line_of_a_substitution_holds():
    rng, checked = random.Random(1), 0
    for step in STEPS:
        before, after = getattr(step, "previous", step.table), step.table
        levels, point = a_solution(before, rng)
        for name in before.complemented ^ after.complemented:
            point[held(after, name)] = before.variable(name).width - levels[name]
        for block in grids(working(step, Style(detail="full"))):
            equations = []
            for label, equals, right in block.rows:
                if label.content:
                    equations.append([])
                equations[-1] += atoms([label, equals, right])
            for equation in equations:
                assert len({value(side, point) for side in sides(equation)}) == 1
                checked += 1
    assert checked > 700


@pytest.mark.parametrize(
    ("notation", "form"),
    [("condensed", "z-c"), ("tableau", "z-c"), ("tableau", "c-z"), ("tableau", "cj-zj")],
)
def test_each_calculated_entry_is_right(notation, form):
    checked = 0
    for step in STEPS:
        for block in grids(working(step, Style(notation, objective_form=form))):
            for cell in (cell for row in block.rows for cell in row):
                if len(parts := sides(atoms([cell]))) > 1:
                    assert len({value(side, M) for side in parts}) == 1
                    checked += 1
    assert checked > 50


def test_the_pivot_formulas_give_the_next_condensed_tableau():
    style = Style("condensed")
    for step in STEPS:
        if isinstance(step, Pivot) and step.entering != step.leaving:
            (worked,) = grids(working(step, style))
            for row, shown in zip(worked.rows[1:], grid(step.table, style).rows[1:], strict=True):
                assert [sides(atoms([c]))[-1] for c in row] == [
                    atoms([c]) for c in shown[: len(row)]
                ]


@pytest.mark.parametrize("form", ["z-c", "c-z"])
def test_row_operations_turn_a_tableau_into_the_next(form):
    style, seen = Style("tableau", objective_form=form), Counter()

    def numbers(table):
        width = len(table.basis) + len(table.nonbasis) + 1
        names = [*(f"R{k}" for k in range(1, len(table.basis) + 1)), "R0", "R0′"]
        rows = zip(names, grid(table, style).rows[1:], strict=False)
        return {Name(n): [value(atoms([c]), M) for c in row[1 : width + 1]] for n, row in rows}

    for step in STEPS:
        if not (
            isinstance(step, Start) or getattr(step, "entering", 0) != getattr(step, "leaving", 0)
        ):
            continue
        known = numbers(getattr(step, "previous", step.table))
        for block in grids(working(step, style)):
            if isinstance(step, Start):  # the objective as it is stated
                known[Name("R0")] = [value(atoms([cell]), M) for cell in block.rows[1][1:]]
            for label, *cells in block.rows[1:]:
                told, shown = atoms([label]), [value(atoms([cell]), M) for cell in cells]
                assigns = Sign("←") in told
                for k, number in enumerate(shown):
                    column = {name: row[k] for name, row in known.items()} | M
                    assert value(told[2:] if assigns else told, column) == number
                if assigns:
                    known[told[0]] = shown
                    seen[type(step)] += 1
        assert known == numbers(step.table)
    assert seen[Start] > 10
    assert seen[Pivot] > 400


def test_the_slack_equations_are_those_of_the_first_dictionary():
    rng, checked = random.Random(2), 0
    for result in RUNS:
        table, model = result._tables[0], result._run.rewrite.model
        if table.phase is Phase.UNIT_RHS:
            continue
        point = {
            Name(name): table.variable(name).origin(name in table.complemented)
            + table.orientation(name) * level
            for name, level in a_solution(table, rng)[0].items()
        }
        for block in grids(slack_equations(model, table, Style().say)):
            for row in block.rows:
                left, right = sides(atoms(row))
                assert value(left, point) == value(right, {})
                checked += 1
    assert checked > 200


def test_the_check_of_each_row_is_true():
    for result in (result for result in RUNS if result.status == "optimal"):
        (block,) = grids(check(result, Style().say))
        totals = [{value(side, {}) for side in sides(atoms(row[1:2]))} for row in block.rows]
        rows = [{Fraction(row.activity(result.values))} for row in result.model.constraints]
        assert totals == [*rows, {Fraction(result.objective)}]


@pytest.mark.parametrize("place", ["bottom", "top"])
def test_the_cj_zj_tableau_shows_the_true_costs_and_adds_up(place):
    style = Style("tableau", objective_row=place, objective_form="cj-zj")
    for result in RUNS:
        model = result._run.rewrite.model
        own = {column.name: column.cost for column in model.columns}
        for table in result._tables:
            columns = sorted((*table.basis, *table.nonbasis), key=table.frame.rank)
            size = len(columns)
            top, _, *rest = grid(table, style).rows
            body, (prices, reduced) = (
                (rest[2:], rest[:2]) if place == "top" else (rest[:-2], rest[-2:])
            )

            def numbers(row, size=size):
                return [value(atoms([c]), M) if c.content else 0 for c in row[2 : size + 3]]

            given = {name: own.get(name, 0) * table.orientation(name) for name in columns}
            fine = {
                n: -model.sense.sign * (table.variable(n).kind is Kind.ARTIFICIAL) for n in columns
            }
            wanted = {
                Phase.ARTIFICIAL: fine,
                Phase.BIG_M: {name: given[name] + 1009 * fine[name] for name in columns},
                Phase.UNIT_COSTS: {name: -model.sense.sign * (name in own) for name in columns},
                Phase.ZERO_COSTS: dict.fromkeys(columns, 0),
            }.get(table.phase, given)
            *costs, constant = numbers(top)
            assert costs == list(wanted.values())
            weights = [value(atoms(row[:1]), M) for row in body]
            assert weights == [wanted[name] for name in table.basis]
            pairs = list(zip(weights, map(numbers, body), strict=True))
            sums = [sum(weight * row[k] for weight, row in pairs) for k in range(size + 1)]
            assert numbers(prices) == [*sums[:-1], sums[-1] + constant]
            assert numbers(reduced)[:-1] == [c - z for c, z in zip(costs, sums, strict=False)]


def test_every_layout_offers_the_same_pivots():
    def pivots(table, **options):
        cells = (cell for row in grid(table, Style(**options)).rows for cell in row)
        return sorted((cell.row or "", cell.column) for cell in cells if cell.can_pivot)

    for table in (table for result in RUNS[:60] for table in result._tables):
        usual = pivots(table, notation="tableau")
        for form in ("c-z", "cj-zj"):
            assert (
                pivots(table, notation="tableau", objective_form=form, objective_row="top") == usual
            )


def test_brief_is_the_dictionaries_with_their_pivots():
    result = sl.solve(sl.example("burkard-4-2"))
    blocks = result.show(detail="brief").document.blocks
    marked = [
        (cell.column, cell.row)
        for block in grids(blocks)
        for row in block.rows
        for cell in row
        if Role.PIVOT in cell.roles
    ]
    assert marked == result.pivots
    text = str(result.show(detail="brief"))
    assert "z = 3" in text
    assert not any(word in text for word in ("enters", "ratio", "slack", "dual"))
