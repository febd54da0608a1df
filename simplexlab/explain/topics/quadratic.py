"""A quadratic program: Wolfe's and Lemke's pivots, and the Kuhn–Tucker test of a point."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cache
from typing import Any

from simplexlab.explain.answers import farkas_proof
from simplexlab.explain.document import (
    Block,
    Display,
    Grid,
    Math,
    Name,
    Paragraph,
    Role,
    Text,
    joined,
    sentences,
)
from simplexlab.explain.formulas import formula, linear, point_text
from simplexlab.explain.notations import grid
from simplexlab.explain.notations.view import Marks
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell, table
from simplexlab.explain.topics.approach import column_of, matrix_of
from simplexlab.explain.topics.story import Frame, Frames, Story
from simplexlab.model.result import Result, Status
from simplexlab.plots import lettering
from simplexlab.plots.picture import Picture
from simplexlab.plots.topics import level_curves
from simplexlab.topics.approach import dot
from simplexlab.topics.complementary import Move, Step, partner
from simplexlab.topics.inputs import Vector
from simplexlab.topics.quadratic_form import Program
from simplexlab.topics.quadratic_plane import section_of
from simplexlab.topics.quadratic_programs import KuhnTucker, Quadratic, fractions

_A, _B, _C, _H, _P, _Q, _T, _U, _V, _X, _Z = map(Name, "AbChpQtuvxz")
_START = Name("x", bar=True)
_GRADIENT = formula(_P, "+", 2, _C, _X)
_STATIONARY = formula(_V, "=", _GRADIENT, "+", Name("A′"), _U)
_COMPLEMENTARY = formula(Name("v′"), _X, "=", 0)


def narrate(result: Quadratic, style: Style) -> Story:
    say, program, steps = style.say, result._program, result.steps
    section = cache(lambda: section_of(program))

    def draw(index: int) -> Picture | None:
        if not (plane := section()):
            return None
        # The pivots that set the start up, like Lemke's first dictionary, stand at the start.
        stops = [
            plane.of(result._start if step.move is Move.SET_UP else _x(step, program))
            for step in steps
        ]
        is_last = index == len(steps) - 1
        ray = plane.of(fractions(result.ray.values())) if result.ray and is_last else None
        if ray:
            stops = [plane.of(result._start)]
        is_optimal = is_last and result.status is Status.OPTIMAL
        caption: lettering.Text = (say.plain("quadratic.picture.curves"),)
        if is_optimal:
            caption = _optimum(Fraction(result.objective), say)
        count = min(index + 1, len(stops))
        return level_curves.picture(
            plane, stops, count, caption, style.language, is_optimal=is_optimal, ray=ray
        )

    def frame(index: int) -> Frame:
        step = steps[index]
        number = sum(bool(earlier.leaving) for earlier in steps[: index + 1])
        caption = say(f"quadratic.caption.{step.move}", number=number)
        shown = grid(step.table, style, Marks(step.entering, step.leaving, step.test))
        told = [] if index else list(_start(result, step, say))
        blocks = [*told, shown, Paragraph(sentences(_told(step, say)))]
        return Frame(caption, blocks, lambda: draw(index))

    frames = Frames(len(steps), frame)
    answer = list(_answer(result, say))
    return Story(list(_problem(program, say)), frames, answer, lambda: draw(len(steps) - 1))


def narrate_test(test: KuhnTucker, style: Style) -> Story:
    say, program, x = style.say, test._program, test._point
    point = point_text(dict(zip(program.names(), x, strict=True)))
    blocks: list[Block] = []
    if not test.feasible:
        verdict = say("quadratic.test.infeasible", point=point)
        blocks.append(Paragraph(say("quadratic.test.breaks", broken=list(_broken(program, x)))))
    elif test.direction is None:
        verdict = say("quadratic.test.holds", point=point, value=_value(test.objective))
        blocks += _proof(program, x, test.multipliers, say)
    else:
        verdict = say("quadratic.test.fails", point=point)
        way = fractions(test.direction.values())
        slope = formula(Fraction(dot(program.gradient(x), way)))
        blocks.append(_conditions(program, x, None))
        blocks.append(
            Paragraph(say("quadratic.test.descent", path=_line(x, way), slope=slope, t=_T))
        )

    def draw() -> Picture | None:
        if not (plane := section_of(program)):
            return None
        caption: lettering.Text = (say.plain("quadratic.picture.curves"),)
        caption = _optimum(Fraction(test.objective), say) if test.holds else caption
        stops = [plane.of(x)] if test.feasible or len(x) == 2 else []
        return level_curves.picture(plane, stops, 1, caption, style.language, is_optimal=test.holds)

    frames = [Frame(say("quadratic.caption.test"), blocks, draw)]
    return Story(list(_problem(program, say)), frames, [Paragraph(verdict, "answer")])


def _problem(program: Program, say: Phrasebook) -> Iterator[Block]:
    objective = formula(_Q, "=", Name("p′"), _X, "+", Name("x′"), _C, _X)
    rows = [formula(_A, _X, "=", _B)] if program.a else []
    yield Paragraph(
        say("quadratic.problem", objective=objective, rows=[*rows, formula(_X, "≥", 0)])
    )
    data = [(_P, column_of(program.p)), (_C, matrix_of(program.c))]
    data += [(_A, matrix_of(program.a)), (_B, column_of(program.b))] if program.a else []
    yield Display(tuple((formula(name, "="), entries) for name, entries in data))
    told = [] if program.was_symmetric else [say("quadratic.symmetrised", c=_C)]
    stationary = _STATIONARY if program.a else formula(_V, "=", _GRADIENT)
    conditions = [formula(stationary, "≥", 0), _COMPLEMENTARY]
    told.append(say("quadratic.conditions", c=_C, conditions=conditions))
    yield Paragraph(sentences([*told, *([say("quadratic.free", u=_U)] if program.a else [])]))


def _start(result: Quadratic, step: Step, say: Phrasebook) -> Iterator[Block]:
    program, vertex = result._program, result._start
    shown = [(formula(_START, "="), column_of(vertex))]
    if step.move in (Move.SET_UP, Move.WOLFE, Move.STUCK):
        relaxed = formula(_STATIONARY if program.a else formula(_V, "=", _GRADIENT), "−", _H, _Z)
        fillings = {"relaxed": relaxed, "one": formula(_Z, "=", 1), "zero": formula(_Z, "=", 0)}
        told = [say("quadratic.wolfe", start=_START, v=formula(_V, "=", 0), **fillings)]
        h = formula(_H, "=", _P, "+", 2, _C, _START, "=")
        shown.append((h, column_of(program.gradient(vertex))))
    else:
        told = [say("quadratic.start", start=_START)]
    if program.a:
        told.append(say("quadratic.eliminated", u=_U))
    told.append(say("quadratic.objective", objective=formula(Name("ζ"), "=", _Z), z=_Z))
    yield Paragraph(sentences(told))
    yield Display(tuple(shown))


def _told(step: Step, say: Phrasebook) -> Iterator[Text]:
    if step.barred:
        barred, partners = ([Name(f(name)) for name in step.barred] for f in (str, partner))
        yield say("quadratic.barred", barred=barred, partners=partners, z=_Z)
    entering, leaving = Name(step.entering or ""), Name(step.leaving or "")
    zero = formula(_Z, "=", 0)
    yield say(f"quadratic.move.{step.move}", entering=entering, leaving=leaving, z=_Z, zero=zero)


def _answer(result: Quadratic, say: Phrasebook) -> Iterator[Block]:
    program, x = result._program, fractions(result.values.values())
    if result.status is Status.INFEASIBLE:
        proof = Result(model=program.linear(), status=result.status, farkas=result.farkas)
        yield Paragraph(say("answer.infeasible"), "answer")
        yield Paragraph(say("quadratic.rows", rows=list(program.names("c"))), "aside")
        yield farkas_proof(proof, say)
    elif result.ray is not None:
        way = fractions(result.ray.values())
        value = formula(_Q, "=", linear([(dot(program.p, way), _T)], program.value(x)))
        yield Paragraph(say("answer.unbounded.min"), "answer")
        yield Paragraph(
            say("answer.ray", path=_line(x, way), all=formula(_T, "≥", 0), objective=value)
        )
    else:
        optimum, point = _value(result.objective), point_text(result.values)
        yield Paragraph(say("answer.optimal.min", optimum=optimum, point=point), "answer")
        yield from _proof(program, x, result.multipliers, say)


def _proof(
    program: Program, x: Vector, multipliers: Mapping[str, Any], say: Phrasebook
) -> Iterator[Block]:
    u = {name: multipliers[name] for name in program.names("u")}
    told = [say("quadratic.multipliers", u=point_text(u), count=len(u))] if u else []
    told.append(say("quadratic.proof", signs=formula(_V, "≥", 0), product=_COMPLEMENTARY))
    yield Paragraph(sentences(told))
    yield _conditions(program, x, program.v(x, fractions(u.values())))


def _conditions(program: Program, x: Vector, v: Vector | None) -> Grid:
    lines = [(formula(_X), x), (_GRADIENT, program.gradient(x))]
    lines += [(formula(_V), v)] if v else []
    numbers = (cell(formula(j), "right", Role.HEADER) for j in range(1, len(x) + 1))
    rows = (
        [cell(label, "left", Role.HEADER), *(cell(formula(entry)) for entry in entries)]
        for label, entries in lines
    )
    return table([cell(formula(Name("j")), "left", Role.HEADER), *numbers], rows)


def _broken(program: Program, x: Vector) -> Iterator[Math]:
    names = list(map(Name, program.names()))
    for row, side in zip(program.a, program.b, strict=True):
        if dot(row, x) != side:
            yield formula(linear(zip(row, names, strict=True)), "=", side)
    yield from (formula(name, "≥", 0) for name, at in zip(names, x, strict=True) if at < 0)


def _line(x: Vector, way: Vector) -> Text:
    parts = (
        (formula(Name(f"x{j}"), "=", linear([(rate, _T)], at)),)
        for j, (at, rate) in enumerate(zip(x, way, strict=True), 1)
    )
    return joined(parts, ", ")


def _x(step: Step, program: Program) -> Vector:
    levels = step.table.levels()
    return tuple(levels[name] for name in program.names())


def _value(objective: Any) -> Math:
    return formula(_Q, "=", Fraction(objective))


def _optimum(value: Fraction, say: Phrasebook) -> lettering.Text:
    return (f"{say.plain('quadratic.picture.optimum')}  ", lettering.Name("Q"), " = ", value)
