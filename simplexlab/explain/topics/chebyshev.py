"""A Chebyshev fit: the change of variables, the simplex run, and the way back."""

from collections.abc import Iterable
from fractions import Fraction
from functools import partial

from simplexlab.exact.steps import Complement, Pivot, Start
from simplexlab.explain.document import Block, Cell, Grid, Name, Paragraph, Role, Text
from simplexlab.explain.formulas import formula, linear, point_text
from simplexlab.explain.legend import legend
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.solution import shown, statement
from simplexlab.explain.steps import about, caption, subject
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell, table
from simplexlab.explain.topics.story import Frame, Frames, Story
from simplexlab.explain.working import working
from simplexlab.model.numbers import ZERO
from simplexlab.plots.picture import Picture
from simplexlab.plots.topics import chebyshev
from simplexlab.topics.fitting import ChebyshevFit, polynomial, residuals, unknowns
from simplexlab.topics.inputs import Vector

_SAMPLES = 60
_X0, _Y0 = Name("x0"), Name("y0")
_XJ, _YJ = Name("xj", indexed=True), Name("yj", indexed=True)
_THERE = {
    "first": formula(_Y0, "=", 1, "/", _X0),
    "others": formula(_YJ, "=", linear([(Fraction(-1), _XJ)]), "/", _X0),
}
_BACK = {
    "first": formula(_X0, "=", 1, "/", _Y0),
    "others": formula(_XJ, "=", linear([(Fraction(-1), _YJ)]), "/", _Y0),
}


def narrate(fit: ChebyshevFit, style: Style) -> Story:
    say = style.say
    opening: list[Block] = [Paragraph(say("chebyshev.problem")), _equations(fit, say, solved=False)]
    largest = formula(_X0, "=", Fraction(fit.objective))
    x = tuple(map(Fraction, fit.x))
    key = "chebyshev.answer" if fit.objective else "chebyshev.solvable"
    answer = [Paragraph(say(key, x=_values("x", x, 1), largest=largest), "answer")]
    proof = Paragraph(say("chebyshev.proof", value=formula(Fraction(fit.objective))))
    closing: list[Block] = [_equations(fit, say, solved=True), proof] if fit.objective else []
    frames = Frames(len(fit.steps) + 2, partial(_frame, fit, style))
    return Story(opening, frames, [*answer, *closing], partial(_picture, fit, x, say))


def _frame(fit: ChebyshevFit, style: Style, index: int) -> Frame:
    """The LP, a frame for each step of the run on its transformed form, and the way back."""
    say, origin = style.say, (ZERO,) * len(fit.x)
    if index == 0:
        assert fit.model is not None
        blocks = [Paragraph(say("chebyshev.program", bound=_X0)), *statement(fit.model, style)]
        return Frame(say("chebyshev.caption.program"), blocks, partial(_picture, fit, origin, say))
    if index > len(fit.steps):
        picture = partial(_picture, fit, tuple(map(Fraction, fit.x)), say)
        return Frame(say("chebyshev.caption.back"), [Paragraph(_back(fit, say))], picture)
    step = fit.steps[index - 1]
    if isinstance(step, Start):
        blocks = [Paragraph(say("chebyshev.change", **_THERE)), *statement(fit.transformed, style)]
        blocks += [Paragraph(say("chebyshev.slacks")), *legend(step.table, style)]
        return Frame(say("chebyshev.caption.change"), blocks, partial(_picture, fit, origin, say))
    dictionary, marks = subject(step) or (step.table, None)
    pivots = sum(isinstance(earlier, Pivot) for earlier in fit.steps[: index - 1])
    blocks = [shown(dictionary, style, marks), *about(step, say)]
    blocks += working(step, style) if style.detail == "full" else []
    # Until its complement is taken, a variable that left at its upper bound reads as 0.
    levels = (step.table if isinstance(step, Complement) else dictionary).levels()
    picture = partial(_picture, fit, unknowns(levels, len(fit.x)), say)
    return Frame(caption(dictionary, pivots, say), blocks, picture)


def _back(fit: ChebyshevFit, say: Phrasebook) -> Text:
    if not fit.objective:
        return say("chebyshev.ray", **_BACK)
    y = [value / Fraction(fit.objective) for value in (Fraction(1), *(-Fraction(x) for x in fit.x))]
    x = map(Fraction, (fit.objective, *fit.x))
    return say("chebyshev.back", y=_values("y", y, 0), x=_values("x", x, 0), **_BACK)


def _values(letter: str, values: Iterable[Fraction], first: int) -> Text:
    named = {f"{letter}{j}": value for j, value in enumerate(values, first)}
    return point_text(named)


def _equations(fit: ChebyshevFit, say: Phrasebook, *, solved: bool) -> Grid:
    names = [Name(f"x{j}") for j in range(1, len(fit.x) + 1)]
    header = [
        cell(formula(Name("i"))),
        cell(formula(Name("A"), Name("x"))),
        cell(formula(Name("b"))),
    ]
    header += [cell(say("chebyshev.residual")), cell(say("chebyshev.weight"))] * solved
    rows: list[list[Cell]] = []
    for i, (row, side) in enumerate(zip(fit._A, fit._b, strict=True)):
        residual = Fraction(fit.residuals[i])
        left = formula(side - residual) if solved else linear(zip(row, names, strict=True))
        rows.append([cell(str(i + 1)), cell(left), cell(formula(side))])
        if solved:
            roles = [Role.LEAVING] * (abs(residual) == fit.objective)
            rows[-1] += [
                cell(formula(residual), "right", *roles),
                cell(formula(Fraction(fit.weights[i]))),
            ]
    return table(header, rows)


def _picture(fit: ChebyshevFit, x: Vector, say: Phrasebook) -> Picture:
    """The curve if A's columns are powers of one variable, and otherwise the residuals."""
    errors = residuals(fit._A, fit._b, x)
    if not (found := polynomial(fit._A)):
        words = (say.plain(f"chebyshev.picture.{key}") for key in ("equation", "residuals"))
        return chebyshev.residuals(errors, *words)
    places, powers = found
    low, high = min(places), max(places)
    samples = sorted({*places, *(low + (high - low) * k / _SAMPLES for k in range(_SAMPLES))})
    curve = [(t, sum((a * t**k for a, k in zip(x, powers, strict=True)), ZERO)) for t in samples]
    data = list(zip(zip(places, fit._b, strict=True), errors, strict=True))
    return chebyshev.band(curve, data, say.plain("chebyshev.picture.band"))
