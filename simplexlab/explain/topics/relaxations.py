"""What the narrators of integer programs share: dictionaries, points and the answer."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from simplexlab.exact.names import objective_name
from simplexlab.exact.result import ExactResult
from simplexlab.exact.resuming import Change
from simplexlab.exact.steps import Conclusion, Pivot, Start
from simplexlab.exact.variables import Kind
from simplexlab.explain.document import Block, Math, Name, Paragraph, Text, sentences
from simplexlab.explain.formulas import formula, held, meaning, point_text
from simplexlab.explain.solution import shown
from simplexlab.explain.steps import about, subject
from simplexlab.explain.style import Style
from simplexlab.explain.working import working
from simplexlab.model.model import Model, objective_value
from simplexlab.model.result import Status
from simplexlab.plots.topics.lattice import Lattice
from simplexlab.topics.relaxations import IntegerResult, Point

_MOST_PIVOTS_SHOWN = 4


def objective_is(model: Model, value: Any, relation: str = "=") -> Math:
    return formula(Name(objective_name(model)), relation, Fraction(value))


def at_best(model: Model) -> str:
    """The relation of the objective to a bound."""
    return "≤" if model.sense.sign > 0 else "≥"


def dictionaries(run: ExactResult, style: Style) -> Iterator[Block]:
    """The dual method's steps. Of a first relaxation only the end, unless in full detail."""
    say, is_full = style.say, style.detail == "full"
    if not (is_full or isinstance(run.steps[0], Change)):
        yield from _last_dictionary(run, style)
        return
    pivots = 0
    for step in run.steps:
        pivots += isinstance(step, Pivot)
        if pivots > _MOST_PIVOTS_SHOWN and not (is_full or isinstance(step, Conclusion)):
            continue
        if isinstance(step, Conclusion) and pivots > _MOST_PIVOTS_SHOWN and not is_full:
            yield Paragraph(say("integers.more_pivots", count=pivots - _MOST_PIVOTS_SHOWN), "aside")
        if found := subject(step):
            yield shown(found[0], style, found[1])
        yield from about(step, say)
        if is_full and not isinstance(step, Start):
            yield from working(step, style)


def _last_dictionary(run: ExactResult, style: Style) -> Iterator[Block]:
    say, end = style.say, run.steps[-1]
    table, marks = subject(end) or (end.table, None)
    slacks = (v for v in table.frame.of_kind(Kind.SLACK) if v.name in table)
    pairs = [say("start.slack_of", slack=Name(v.name), row=str(v.row)) for v in slacks]
    names = sorted((*table.basis, *table.nonbasis), key=table.frame.rank)
    marked = [meaning(table, name) for name in names if held(table, name) != Name(name)]
    told = [
        say("start.slacks", slacks=pairs) if pairs else (),
        say("start.measured", formulas=marked) if marked else (),
        say("integers.relaxed", count=len(run.pivots)),
    ]
    yield Paragraph(sentences(told))
    yield shown(table, style, marks)
    if run.status is not Status.OPTIMAL:
        yield from about(end, say)


def unbounded(run: ExactResult, ray: Point, style: Style) -> list[Block]:
    told = style.say("integers.unbounded_relaxation", ray=point_text(ray))
    return [*dictionaries(run, style), Paragraph(told)]


def lattice(model: Model, points: list[Point], style: Style) -> Lattice | None:
    if len(model.variables) != 2:
        return None
    words = style.say.plain("integers.picture.lattice"), style.say.plain("integers.picture.dense")
    return Lattice(model, [tuple(point.values()) for point in points if point], *words)


def answer(result: IntegerResult, style: Style, stop: Text) -> list[Block]:
    """`stop` tells why a run ended at a limit."""
    say, model, point = style.say, result.model, point_text(result.values)
    relaxation = result.relaxation
    if result.status is Status.OPTIMAL:
        value = objective_is(model, result.objective)
        told = say("integers.answer.optimal", value=value, point=point)
        gap = say("integers.answer.gap", value=objective_is(model, relaxation.objective))
        return [Paragraph(told, "answer"), Paragraph(gap)]
    if result.status is Status.UNBOUNDED:
        told = say("integers.answer.unbounded", point=point, ray=point_text(result.ray or {}))
        return [Paragraph(told, "answer")]
    if result.status is Status.INFEASIBLE:
        key = "empty" if relaxation.status is Status.INFEASIBLE else "infeasible"
        return [Paragraph(say(f"integers.answer.{key}"), "answer")]
    return [Paragraph(stop, "warning"), known(model, result.values, result.bound, style)]


def known(model: Model, values: Mapping[str, Any], bound: Any, style: Style) -> Block:
    """What a run has shown by the time that it stops."""
    say = style.say
    told = [say("integers.answer.none_yet")]
    if values:
        value = objective_is(
            model, objective_value(model, {x: Fraction(v) for x, v in values.items()})
        )
        told = [say("integers.answer.best_yet", value=value, point=point_text(values))]
    if bound is None:
        return Paragraph(sentences([*told, say("integers.answer.undecided")]))
    limit = objective_is(model, bound, at_best(model))
    return Paragraph(sentences([*told, say("integers.answer.bound", bound=limit)]))
