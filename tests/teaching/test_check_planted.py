"""A simulated student solves random problems, with no mistake or with exactly one."""

import random
from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest

import simplexlab as sl
from simplexlab.exact import pivoting, simplex
from simplexlab.exact.candidates import Entering, Leaving, candidates, faults
from simplexlab.exact.dictionary import Dictionary
from simplexlab.exact.methods import METHODS
from simplexlab.exact.opening import Setup, open_run
from simplexlab.exact.ratios import direction
from simplexlab.exact.row import Row
from simplexlab.exact.rules import RULES, find_rule
from simplexlab.exact.run import pair_of
from simplexlab.exact.state import Task
from simplexlab.exact.steps import Conclusion
from simplexlab.model.errors import StartError
from simplexlab.teaching.diagnosis import MistakeKind
from tests.random_models import degenerate_model


@cache
def textbook_model(seed):
    rng = random.Random(seed)
    n, relation = rng.randint(2, 4), rng.choice([["<="], ["<="], [">="], ["<=", ">=", "="]])

    def side(numbers):
        return " + ".join(f"{rng.choice(numbers)} x{j}" for j in range(1, n + 1))

    rows = [
        f"{side([-2, -1, 0, 1, 2, 3, 4])} {rng.choice(relation)} {rng.randint(1, 12)}"
        for _ in range(rng.randint(2, 4))
    ]
    objective = f"min {side([1, 2, 5])}" if relation == [">="] else f"max {side([-1, 2, 3, 5])}"
    return sl.parse("\n".join([objective, *rows]))


class Student:
    """Takes random valid pivots, and goes on from whatever is on the page."""

    def __init__(self, model, method, seed, plant=None, rule=None):
        self.rng, self.plant, self.planted = random.Random(seed), plant, None
        self.rewrite, opening = open_run(model, Setup(method), find_rule(rule or "random", seed))
        self.state, self.page = opening.state, []
        self.names_pivots = self.rng.random() < 0.5
        if self.rng.random() < 0.7 or plant == "wrong-start":
            self.write(first=True)
        while self.state.pivots < 30 and self.step():
            pass

    @property
    def table(self):
        return self.state.table

    def wants(self, *kinds):
        return self.plant in kinds and self.planted is None

    def step(self):
        table = self.table
        is_routine = self.state.task is Task.ITERATE
        if is_routine and faults(table):
            return False  # the student's own numbers have turned infeasible
        if is_routine and self.planted is None and (pair := self.bad_pivot()):
            self.planted = self.state.pivots + 1
            self.page.append(f"{pair[0]} enters, {pair[1]} leaves")
            if not table.coefficient(pair[1], pair[0]):
                return False
            self.state = replace(pivoting.as_given(self.state, *pair).state, faults=())
            self.write()
            return self.plant != "past-optimum"
        move = simplex.next_move(self.state)
        if isinstance(move.steps[-1], Conclusion):
            self.conclude(move.steps[-1].status)
            return False
        pair = pair_of(move)
        if pair and self.wants("stopped-early") and self.state.pivots and self.can_go_anywhere():
            self.conclude("optimal")
            self.planted = self.state.pivots
            return False
        if pair and (self.names_pivots or pair[0] == pair[1]):
            self.page.append(self.rng.choice(["{} enters, {} leaves", "{}:{}"]).format(*pair))
        self.state = move.state
        self.write(pivoted=bool(pair) and pair[0] != pair[1])
        return True

    def can_go_anywhere(self):
        eligible = candidates(self.table)
        is_last_phase = self.table.auxiliary is None and self.table.constants_at == 0
        return is_last_phase and all(candidate.test.least for candidate in eligible)

    def bad_pivot(self):
        """A pivot with the wanted fault, in a phase that still has work to do (or none, if so)."""
        table, is_dual = self.table, self.table.phase.is_dual
        if table.phase.has_artificials and not table.guide.at(0):
            return None
        may_end_at_ray = table.constants_at or table.phase.value == "big-m"
        if may_end_at_ray and not all(candidate.test.least for candidate in candidates(table)):
            return None  # a ray ends this phase, and the pivot may suit the next one
        eligible = [candidate.name for candidate in candidates(table)]
        is_over = not eligible and table.auxiliary is None and not table.constants_at
        options = []
        for chosen in table.basis if is_dual else table.nonbasis:
            test = (Leaving if is_dual else Entering)(table, chosen, direction(table, chosen)).test
            for partner in table.nonbasis if is_dual else table.basis:
                pair = (partner, chosen) if is_dual else (chosen, partner)
                has_ratio = any(ratio.name == partner for ratio in test.ratios)
                is_least = any(ratio.name == partner for ratio in test.least)
                if pair[0].startswith("a") or pair[0] == "x0":
                    continue
                if chosen not in eligible:
                    kind = "not-infeasible" if is_dual else "not-improving"
                    if not eligible:
                        costs = table.z.at(table.position(pair[0]))
                        kind = "past-optimum" if is_over and costs else None
                    kind = kind if is_least else None
                elif not test.least:
                    kind = "missed-infeasible" if is_dual else "missed-unbounded"
                elif not table.coefficient(pair[1], pair[0]):
                    kind = "zero-pivot"
                elif not is_least:
                    kind = "wrong-ratio" if has_ratio else "wrong-signed-pivot"
                else:
                    is_first = chosen == eligible[0] and partner == test.least[0].name
                    kind = None if is_first else "rule-not-followed"
                options += [pair] if kind and kind == self.plant else []
        return self.rng.choice(options) if options else None

    def write(self, first=False, pivoted=False):
        table = self.table
        wanted = (
            self.wants("wrong-start") if first else pivoted and self.wants("slip", "sign-error")
        )
        if wanted and table.rows and (first or self.rng.random() < 0.6):
            r = self.rng.randrange(len(table.rows))
            entries = table.rows[r].entries()
            k = self.rng.choice([table.constants_at, *range(1, len(table.nonbasis) + 1)])
            if entries[k] and not table.variable(table.nonbasis[k - 1]).fixed:
                is_sign = self.plant == "sign-error"
                entries[k] = -entries[k] if is_sign else entries[k] + Fraction(1, 101)
                rows = (*table.rows[:r], Row.of(entries), *table.rows[r + 1 :])
                self.state = replace(self.state, table=replace(table, rows=rows))
                self.planted = self.state.pivots
                self.place = table.basis[r], table.nonbasis[k - 1] if k > 0 else None
        self.page += ["", str(Dictionary(self.table)), ""]

    def conclude(self, status):
        if status != "optimal":
            self.page.append(str(status))
            return
        values = self.rewrite.point(self.table.levels()) | {"z": self.table.z.at(0)}
        if self.wants("misread"):
            values[self.rng.choice(list(values))] += Fraction(1, 101)
            self.planted = self.state.pivots
        self.page.append("optimal: " + ", ".join(f"{n} = {v}" for n, v in values.items()))


def students(seeds, plant=None, rule=None):
    for seed in seeds:
        model = degenerate_model(seed, (2, 4), (1, 4)) if seed % 4 == 0 else textbook_model(seed)
        method = [*METHODS, "auto", "auto"][seed % 11]
        try:
            student = Student(model, method, seed, plant, rule)
        except StartError:
            continue
        yield seed, model, method, student


def test_no_valid_path_is_blamed():
    for seed, model, method, student in students(range(220)):
        work = "\n".join(student.page)
        report = sl.check(model, work, method=method if seed % 2 else "auto")
        assert report.correct, f"{seed}\n{work}\n{report}"


@pytest.mark.parametrize("method", METHODS)
def test_the_solver_s_own_work_is_right_in_every_form(method):
    for seed in range(24):
        model, rule = degenerate_model(seed), list(RULES)[seed % len(RULES)]
        try:
            result = sl.solve(model, method, rule, seed=seed)
        except StartError:
            continue
        notation, language = (
            ["dictionary", "tableau", "condensed"][seed % 3],
            ["en", "de"][seed % 2],
        )
        printed = str(result.show(notation=notation, language=language, fold=False))
        for work in (result.pivots, printed):
            report = sl.check(model, work, method=method, rule=rule)
            assert report.correct, f"{seed}\n{report}"
            assert report.status == result.status
        answer = {"status": result.status, "objective": result.objective, **result.values}
        assert sl.check(model, answer).correct


PLANTED = [
    *("not-improving", "not-infeasible", "zero-pivot", "wrong-signed-pivot", "wrong-ratio"),
    *("rule-not-followed", "slip", "sign-error", "wrong-start", "stopped-early", "past-optimum"),
    *("missed-unbounded", "missed-infeasible", "misread"),
]


@pytest.mark.parametrize("kind", PLANTED)
def test_one_planted_mistake_is_found_once_at_its_step(kind):
    rule, found = "bland" if kind == "rule-not-followed" else None, 0
    for seed, model, method, student in students(range(1500), kind, rule):
        if student.planted is None:
            continue
        work = "\n".join(student.page)
        report = sl.check(model, work, method=method, rule=rule, language=["en", "de"][seed % 2])
        shown = str(report)
        outcome = [(mistake.kind, mistake.step) for mistake in report.mistakes]
        assert outcome == [(MistakeKind(kind), student.planted)], f"{seed}\n{work}\n{shown}"
        if kind in ("slip", "sign-error", "wrong-start"):
            assert report.first.places == (student.place,)
            assert shown.count("[") == 1
        if (found := found + 1) == 40:
            break
    assert found == 40
