"""Judging a claimed answer: against the model alone, or as read off a dictionary."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from simplexlab.exact.driver import finish
from simplexlab.exact.opening import Setup
from simplexlab.exact.rewrite import Rewrite, unchanged
from simplexlab.exact.rules import RULES
from simplexlab.exact.run import Run
from simplexlab.exact.steps import Conclusion
from simplexlab.exact.table import Table
from simplexlab.exact.uniqueness import another_optimum
from simplexlab.exact.variables import Kind
from simplexlab.explain.document import Math, Name
from simplexlab.explain.formulas import assignments, between, formula, linear
from simplexlab.model.errors import LimitError
from simplexlab.model.model import Column, Constraint, Model, objective_value
from simplexlab.model.numbers import ZERO
from simplexlab.model.result import Status
from simplexlab.teaching.checker.rounding import Rounding
from simplexlab.teaching.checker.spelling import Spelling
from simplexlab.teaching.checker.work import Claim
from simplexlab.teaching.mistakes import Fact, Mistake, MistakeKind, Phrase, Verbatim

Point = Mapping[str, Fraction]
_MISSED = {
    Status.UNBOUNDED: MistakeKind.MISSED_UNBOUNDED,
    Status.INFEASIBLE: MistakeKind.MISSED_INFEASIBLE,
}


class Truth:
    """The model's answer, found when it is first needed."""

    def __init__(self, model: Model) -> None:
        self.model = model

    @cached_property
    def _end(self) -> Conclusion:
        run = Run.start(self.model, Setup(), RULES["auto"])
        finish(run, progress=False)
        end = run.steps[-1]
        assert isinstance(end, Conclusion)
        if end.status is Status.LIMIT:
            raise LimitError("The model cannot be solved within the limits, so not checked either.")
        return end

    @property
    def status(self) -> Status:
        return self._end.status

    @property
    def value(self) -> Fraction:
        return self._end.table.z.at(0)

    @property
    def point(self) -> Point:
        levels = self._end.table.levels()
        return {name: levels[name] for name in self.model.variables}

    @cached_property
    def alternative(self) -> Point | None:
        return another_optimum(self._end.table, unchanged(self.model))

    @property
    def answer(self) -> Phrase:
        if self.status is not Status.OPTIMAL:
            return Phrase(f"why.{self.status}")
        return Phrase("why.optimum", {"value": self.value, "point": tuple(assignments(self.point))})


def judge_claim(
    claim: Claim, truth: Truth, spelling: Spelling, rounding: Rounding
) -> list[Mistake]:
    """Judge an answer that comes with no working. Variables that it leaves out are 0."""
    status, model = claim.status or Status.OPTIMAL, truth.model
    given = {spelling[name].name: value for name, value in claim.values.items()}
    if status is not Status.OPTIMAL or given.keys().isdisjoint(model.variables):
        if status is not truth.status:
            return [_wrong_status(status, truth)]
        if status is not Status.OPTIMAL:
            return []
        point, found = truth.point, []
    else:
        point = _meant({name: given.get(name, ZERO) for name in model.variables}, claim, truth)
        for name in given.keys() & point.keys():
            rounding.matches(given[name], point[name], claim.decimals)
        found = _judge_point(point, truth)
    frame = spelling.table.frame
    levels = {frame.objective: objective_value(model, point)} | _slacks(
        spelling.table, model, point
    )
    if claim.objective is not None:
        given[frame.objective] = claim.objective
    for name, right in levels.items():
        if name in given and not rounding.matches(given[name], right, claim.decimals):
            facts: dict[str, Fact] = {"name": name, "claimed": given[name], "right": right}
            case = "wrong-value" if given.keys() & point.keys() else "wrong-optimum"
            found.append(Mistake(MistakeKind.WRONG_VALUE, case, facts))
    return found


def judge_reading(
    claim: Claim,
    table: Table,
    rewrite: Rewrite,
    spelling: Spelling,
    rounding: Rounding,
    *,
    negated: bool = False,
) -> list[Mistake]:
    """Judge values as the basic solution of a dictionary; `negated` allows -z for z."""
    levels = table.levels()
    levels |= rewrite.point(levels)
    pairs = []
    for written, value in claim.values.items():
        name, mark = (written, "") if written in rewrite.substitutions else spelling[written]
        right = levels.get(name, ZERO)
        if mark:
            variable = table.variable(name)
            right = abs(right - ((variable.upper if mark == "bar" else variable.lower) or ZERO))
        pairs.append((name, value, right))
    if (value := claim.objective) is not None:  # type: ignore[assignment]
        right = table.z.at(0)
        pairs.append(
            (table.frame.objective, value, -right if negated and value * right < 0 else right)
        )
    wrong = [pair for pair in pairs if not rounding.matches(*pair[1:], claim.decimals)]
    if not wrong:
        return []
    facts: dict[str, Fact] = {
        "claimed": tuple(assignments({name: value for name, value, _ in wrong})),
        "right": tuple(assignments({name: right for name, _, right in wrong})),
    }
    rows = [None if name == table.frame.objective else name for name, _, _ in wrong]
    places = tuple((row, None) for row in rows if row is None or row in table.basis)
    return [Mistake(MistakeKind.MISREAD, "misread", facts, table, places)]


def judge_uniqueness(claim: Claim, truth: Truth) -> list[Mistake]:
    """Judge a word on whether the optimal point is the only one."""
    if claim.unique is None or truth.status is not Status.OPTIMAL:
        return []
    if claim.unique == (truth.alternative is None):
        return []
    points = {"point": truth.point, "other": truth.alternative or {}}
    facts = {key: tuple(assignments(point)) for key, point in points.items()}
    return [Mistake(MistakeKind.WRONG_STATUS, "not-unique" if claim.unique else "unique", facts)]


def is_true_optimum(claim: Claim, truth: Truth, spelling: Spelling) -> bool:
    """Whether the claim names a point, and is right whatever working led to it."""
    variables = truth.model.variables
    names = {n: n if n in variables else spelling[n].name for n in claim.values}
    point = dict.fromkeys(variables, ZERO)
    given = {names[n]: value for n, value in claim.values.items() if names[n] in point}
    meant = _meant(point | given, replace(claim, values=given), truth)
    if not given or _judge_point(meant, truth):
        return False
    levels = _slacks(spelling.table, truth.model, meant)
    pairs = [(value, levels[names[n]]) for n, value in claim.values.items() if names[n] in levels]
    pairs += [] if claim.objective is None else [(claim.objective, truth.value)]
    return all(Rounding().matches(*pair, claim.decimals) for pair in pairs)


def _meant(point: Point, claim: Claim, truth: Truth) -> Point:
    """The optimal point that rounded decimals stand for, if there is one; else the point."""
    if not claim.decimals or truth.status is not Status.OPTIMAL or not _judge_point(point, truth):
        return point
    rounding = Rounding()
    if all(Rounding().matches(point[n], value, claim.decimals) for n, value in truth.point.items()):
        return truth.point
    simplest = {name: rounding.simplest(value, claim.decimals) for name, value in point.items()}
    return point if _judge_point(simplest, truth) else simplest


def _judge_point(point: Point, truth: Truth) -> list[Mistake]:
    model = truth.model
    levels: list[tuple[Column | Constraint, Fraction]] = [
        *((row, row.activity(point)) for row in model.constraints),
        *((column, point[column.name]) for column in model.columns),
    ]
    broken = tuple(
        _broken(item, level)
        for item, level in levels
        if (item.lower is not None and level < item.lower)
        or (item.upper is not None and level > item.upper)
    )
    facts: dict[str, Fact] = {"why": truth.answer}
    if broken:
        return [
            Mistake(MistakeKind.INFEASIBLE_POINT, "infeasible-point", facts | {"broken": broken})
        ]
    if truth.status is not Status.OPTIMAL:
        return [_wrong_status(Status.OPTIMAL, truth)]
    if (value := objective_value(model, point)) != truth.value:
        return [Mistake(MistakeKind.NOT_OPTIMAL, "not-optimal", facts | {"value": value})]
    return []


def _broken(item: Column | Constraint, level: Fraction) -> Phrase:
    middle: Math = formula(Name(item.name))
    if isinstance(item, Constraint):
        middle = linear((factor, Name(name)) for name, factor in item.terms.items())
    facts: dict[str, Fact] = {
        "name": Verbatim(item.name),
        "limits": between(item.lower, middle, item.upper),
        "level": formula(middle, "=", level),
    }
    return Phrase("broken.row" if isinstance(item, Constraint) else "broken.bound", facts)


def _wrong_status(claimed: Status, truth: Truth) -> Mistake:
    facts = {"claimed": Phrase(f"status.{claimed}"), "why": truth.answer}
    return Mistake(_MISSED.get(truth.status, MistakeKind.WRONG_STATUS), "untrue", facts)


def _slacks(table: Table, model: Model, point: Point) -> dict[str, Fraction]:
    """The slacks at a point; none if the dictionary's rows are not the model's."""
    slacks = table.frame.of_kind(Kind.SLACK)
    if [slack.row for slack in slacks] != list(model.rows):
        return {}
    return {
        slack.name: row.activity(point) - (row.lower or ZERO)
        if row.upper is None
        else row.upper - row.activity(point)
        for slack, row in zip(slacks, model.constraints, strict=True)
    }
