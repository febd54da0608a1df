"""Gomory's cutting planes, told."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache, partial

from simplexlab.exact.names import objective_name
from simplexlab.explain.document import Block, Display, Math, Name, Paragraph, Text, sentences
from simplexlab.explain.formulas import MINUS, between, formula, held, linear, point_text
from simplexlab.explain.notations.view import Marks
from simplexlab.explain.solution import shown, statement
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell, table
from simplexlab.explain.topics import relaxations
from simplexlab.explain.topics.relaxations import objective_is
from simplexlab.explain.topics.story import Frame, Frames, Story
from simplexlab.model import limits
from simplexlab.model.model import Constraint
from simplexlab.model.numbers import ONE
from simplexlab.model.result import Status
from simplexlab.plots import lettering
from simplexlab.plots.picture import Picture
from simplexlab.plots.topics.bounds import Graph
from simplexlab.plots.topics.lattice import Lattice, Piece
from simplexlab.topics.cuts import Terms, whole_variables
from simplexlab.topics.cutting_planes import (
    Cutting,
    CuttingPlanes,
    Freed,
    Prepared,
    Solved,
    point_of,
)
from simplexlab.topics.relaxations import Point, Unbounded, fractional, optimum_of


def narrate(result: CuttingPlanes, style: Style) -> Story:
    say, steps = style.say, result.steps
    points = [_point(result, index) for index in range(len(steps))]
    lattice = cache(lambda: relaxations.lattice(result.model, points, style))

    def picture(index: int) -> Picture | None:
        plane = lattice()
        return _region(plane, result, index, style) if plane else _bounds(result, index, style)

    def frame(index: int) -> Frame:
        is_drawn = len(result.model.variables) == 2 and isinstance(steps[index], Cutting)
        return Frame(*_told(result, index, style), partial(picture, index), is_drawn)

    plan = [say(f"integers.cuts.plan.{result.cut}"), say(f"integers.cuts.source.{result.source}")]
    stop = say("integers.cuts.stopped", count=len(result.cuts))
    if len(result.cuts) < result._max_cuts:
        stop = say("integers.cuts.too_long", digits=limits.CUT_DIGITS)
    answer = relaxations.answer(result, style, stop)
    if result.cuts:
        answer.append(Paragraph(say("integers.cuts.list", cuts=[*map(_stated, result.cuts)])))
    opening = [*statement(result.model, style), Paragraph(sentences(plan))]
    return Story(opening, Frames(len(steps), frame), answer)


def _cuts_by(result: CuttingPlanes, index: int) -> list[Constraint]:
    return [step.cut.row for step in result.steps[: index + 1] if isinstance(step, Cutting)]


def _point(result: CuttingPlanes, index: int) -> Point:
    """Where the method stands at a step; nowhere without an optimum."""
    step = result.steps[index]
    if isinstance(step, Cutting | Freed):
        return point_of(result.model, step.table)
    is_optimum = isinstance(step, Solved) and step.run.status is Status.OPTIMAL
    return optimum_of(step.run)[1] if is_optimum else {}


def _told(result: CuttingPlanes, index: int, style: Style) -> tuple[Text, list[Block]]:
    say, step, count = style.say, result.steps[index], len(_cuts_by(result, index))
    match step:
        case Prepared():
            return say("integers.cuts.preparation"), [*_preparation(step, style)]
        case Unbounded():
            return say("integers.relaxation"), relaxations.unbounded(step.run, step.ray, style)
        case Cutting():
            return say("integers.cuts.cut", number=count), [*_cutting(result, index, style)]
        case Freed():
            names = {"entering": Name(step.entering), "leaving": Name(step.leaving)}
            blocks = [shown(step.before, style, Marks(step.entering, step.leaving))]
            blocks += [
                Paragraph(say("integers.cuts.freed", **names)),
                shown(step.table, style),
            ]
            return say("integers.cuts.free"), [*blocks, _standing(result, index, style)]
    caption = say("integers.cuts.after", number=count) if count else say("integers.relaxation")
    return caption, [*relaxations.dictionaries(step.run, style), _standing(result, index, style)]


def _preparation(step: Prepared, style: Style) -> Iterator[Block]:
    say = style.say
    rows = [say("integers.cuts.times", row=row, factor=k) for row, k in step.factors.items()]
    scaled = say("integers.cuts.scaled", rows=rows) if rows else ()
    names = [*map(Name, step.rounded)]
    yield Paragraph(sentences([scaled, say("integers.cuts.rounded", names=names) if names else ()]))
    yield from statement(step.model, style)


def _standing(result: CuttingPlanes, index: int, style: Style) -> Block:
    say, model = style.say, result.model
    if not (point := _point(result, index)):
        return Paragraph(say("integers.cuts.empty"))
    value = objective_is(model, _value(result, index) or 0)
    names = [*map(Name, fractional(model, point))]
    verdict = say("integers.cuts.fractional", names=names) if names else say("integers.cuts.done")
    optimum = say("integers.optimum", value=value, point=point_text(point))
    return Paragraph(sentences([optimum, verdict]))


def _last_solved(result: CuttingPlanes, index: int) -> Solved | None:
    return next((s for s in reversed(result.steps[: index + 1]) if isinstance(s, Solved)), None)


def _value(result: CuttingPlanes, index: int) -> Fraction | None:
    last = _last_solved(result, index)
    return None if not last or last.run.objective is None else Fraction(last.run.objective)


def _cutting(result: CuttingPlanes, index: int, style: Style) -> Iterator[Block]:
    say, step, last = style.say, result.steps[index], _last_solved(result, index)
    assert last
    cut, dictionary = step.cut, step.table

    def total(terms: Terms) -> Math:
        return linear((a, held(dictionary, name)) for name, a in terms.items())

    yield Paragraph(say("integers.cuts.row", source=held(dictionary, cut.source)))
    yield Display(((formula(total({cut.source: ONE, **cut.entries}), "=", cut.constant),),))
    if result.cut != "fractional":
        yield Paragraph(_mixed_rule(cut.least, style))
    if cut.entries and (result.cut != "fractional" or style.detail == "full"):
        whole = whole_variables(last.run.model, dictionary)
        keys = ("variable", "kind", "entry", "weight")
        header = [cell(say(f"integers.cuts.column.{key}"), "center") for key in keys]
        rows = (
            [
                cell(formula(held(dictionary, name)), "center"),
                cell(say(f"integers.cuts.{'whole' if name in whole else 'continuous'}"), "center"),
                cell(formula(a), "center"),
                cell(formula(cut.weights.get(name, 0)), "center"),
            ]
            for name, a in cut.entries.items()
        )
        yield table(header, rows)
    yield Paragraph(say(f"integers.cuts.so.{result.cut}"))
    yield Display(((formula(total(cut.weights), "≥", cut.least),),))
    yield Paragraph(say("integers.cuts.own", row=_stated(cut.row), name=cut.row.name))


def _mixed_rule(least: Fraction, style: Style) -> Text:
    f0, f, a = Name("f0"), Name("f"), Name("a")
    below = formula("/", "(", 1, "−", f0, ")")
    return style.say(
        "integers.cuts.mixed_parts",
        f0=formula(f0, "=", least),
        f=f,
        small=formula(f, "≤", f0),
        large=formula(f0, "(", 1, "−", f, ")", below),
        a=a,
        positive=formula(a, ">", 0),
        negative=formula(MINUS, f0, a, below),
    )


def _stated(row: Constraint) -> Math:
    return between(row.lower, linear((a, Name(x)) for x, a in row.terms.items()), row.upper)


def _caption(result: CuttingPlanes, index: int, style: Style) -> lettering.Text:
    count, step = len(_cuts_by(result, index)), result.steps[index]
    key = "cut" if isinstance(step, Cutting) else "after" if count else ""
    words = style.say.plain(f"integers.cuts.{key}" if key else "integers.relaxation", number=count)
    if (value := _value(result, index)) is None or key == "cut" or _has_no_costs(result):
        return (words,)
    return (f"{words}:  ", lettering.Name(objective_name(result.model)), " = ", value)


def _has_no_costs(result: CuttingPlanes) -> bool:
    return result.relaxation.status is Status.UNBOUNDED


def _region(plane: Lattice, result: CuttingPlanes, index: int, style: Style) -> Picture:
    cuts, new = _cuts_by(result, index), isinstance(result.steps[index], Cutting)
    pieces = [Piece(cuts, "piece")]
    if new:
        beyond = Constraint("", cuts[-1].terms, cuts[-1].upper, cuts[-1].lower)
        pieces.append(Piece((*cuts[:-1], beyond), "cut-off"))
    point = tuple(_point(result, index).values()) or None
    is_answer = index == len(result.steps) - 1 and result.values
    return plane.picture(
        _caption(result, index, style),
        pieces,
        lines=cuts[-1:] if new else (),
        old_lines=cuts[:-1] if new else cuts,
        point=point,
        value=None if _has_no_costs(result) else _value(result, index),
        best=point if is_answer else None,
    )


def _bounds(result: CuttingPlanes, index: int, style: Style) -> Picture | None:
    runs = [step.run for step in result.steps if isinstance(step, Solved)]
    values = (run.objective for run in runs if run.objective is not None)
    points = [(Fraction(k), Fraction(value)) for k, value in enumerate(values)]
    reached = sum(isinstance(step, Solved) for step in result.steps[: index + 1])
    if len(points) < 2 or not reached or _has_no_costs(result):
        return None
    across, z = style.say.plain("integers.picture.cuts"), objective_name(result.model)
    graph = Graph(points, (across,), (lettering.Name(z),))
    return graph.series(points[:reached], _caption(result, index, style))
