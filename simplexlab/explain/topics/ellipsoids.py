"""The ellipsoid method, told cut by cut."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, partial

from simplexlab.analysis.halfspaces import Limit
from simplexlab.exact.names import objective_name
from simplexlab.explain.document import Block, Display, Grid, Math, Name, Paragraph, Text, sentences
from simplexlab.explain.formulas import formula, linear, point_text
from simplexlab.explain.matrices.symbols import symbol
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.style import Style
from simplexlab.explain.topics.approach import (
    MOST_COLUMNS,
    about,
    answer,
    column_of,
    matrix_of,
    near,
    posed,
    progress_table,
)
from simplexlab.explain.topics.story import Frame, Frames, Story
from simplexlab.model.model import Model, objective_value
from simplexlab.plots.picture import Picture
from simplexlab.plots.topics.ellipses import Ellipses
from simplexlab.topics.ellipsoids import Cut, Ellipsoids, Empty, Rounding, Shape, shrinking

_AWAY = formula("(", Name("x"), "−", Name("m"), ")")
_SET = formula(_AWAY, "′", symbol("C", above="−1"), _AWAY, "≤", 1)


def narrate(result: Ellipsoids, style: Style) -> Story:
    say, model = style.say, result.model
    is_plane = len(model.variables) == 2
    drawings = cache(lambda: Ellipses(result, style.language))

    def frame(index: int) -> Frame:
        step = result.steps[index]
        kind = {Cut: "cut", Empty: "empty", Rounding: "rounding"}[type(step)]
        number = step.shape.number
        caption = say(f"ellipsoid.caption.{kind}", number=number + isinstance(step, Cut))
        title = say.plain(f"ellipsoid.picture.{'cut' if kind == 'cut' else 'last'}", number=number)

        def draw() -> Picture | None:
            return drawings().step(index, (title,)) if is_plane else None

        blocks: list[Block] = [_display(step.shape, say)]
        blocks.append(Paragraph(sentences(_told(step, model, say))))
        return Frame(caption, blocks, draw, illustrated=index < 2)

    def overview() -> Picture | None:
        return drawings().overview((say.plain("ellipsoid.picture.all"),)) if is_plane else None

    ball = "ball" if result._encloses else "large_ball"
    method = [
        say("ellipsoid.widened", delta=formula(Name("δ"), "=", about(result._delta, say))),
        say(f"ellipsoid.{ball}", first=Name("E0"), radius=about(result.radius, say)),
        say("ellipsoid.shape", centre=Name("m"), matrix=Name("C"), set=_SET),
        say("ellipsoid.method", factor=about(Fraction(shrinking(len(model.variables))), say, 3)),
    ]
    opening = [*posed(model, say), Paragraph(sentences(method))]
    frames, digest = Frames(len(result.steps), frame), partial(_digest, result, say)
    return Story(opening, frames, answer(result, say), overview, digest)


def _digest(result: Ellipsoids, say: Phrasebook, places: Sequence[int]) -> Grid:
    """Each cut's centre, and what it is cut with."""
    model = result.model
    shown = model.variables if len(model.variables) <= MOST_COLUMNS else ()
    rows: list[list[Text | Math]] = []
    for step in (result.steps[place] for place in places):
        if isinstance(step, Cut):
            centre = dict(zip(model.variables, map(Fraction, step.shape.centre), strict=True))
            numbers = (*(centre[name] for name in shown), objective_value(model, centre))
            by = _stated(step.limit, model) if step.limit else say("ellipsoid.table.objective")
            padded = (about(x, say, padded=True) for x in numbers)
            rows.append([formula(step.shape.number + 1), *padded, by])
    symbols = (formula(Name(name)) for name in (*shown, objective_name(model)))
    return progress_table([say("ellipsoid.table.cut"), *symbols, say("ellipsoid.table.by")], rows)


def _display(shape: Shape, say: Phrasebook) -> Display:
    centre = column_of(about(x, say) for x in shape.centre)
    equations = [(formula(Name(f"m{shape.number}"), "≈"), centre)]
    if shape.matrix:
        entries = matrix_of((about(x, say) for x in row) for row in shape.matrix)
        equations.append((formula(Name(f"C{shape.number}"), "≈"), entries))
    return Display(tuple(equations))


def _told(step: Cut | Empty | Rounding, model: Model, say: Phrasebook) -> Iterator[Text]:
    if isinstance(step, Rounding):
        yield from _rounding(step, model, say)
    elif isinstance(step, Empty):
        if step.limit:
            yield say("ellipsoid.misses", limit=_stated(step.limit, model))
        else:
            yield say("ellipsoid.too_small")
    else:
        centre = tuple(map(Fraction, step.shape.centre))
        if limit := step.limit:
            left = about(limit.activity(centre), say)
            yield say("ellipsoid.breaks", limit=_stated(limit, model), left=left)
        else:
            value = objective_value(model, dict(zip(model.variables, centre, strict=True)))
            yield say("ellipsoid.feasible", value=near([objective_name(model)], [value], say))
        if step.gap is not None:
            yield say("ellipsoid.gap", gap=about(step.gap, say, 3))


def _rounding(step: Rounding, model: Model, say: Phrasebook) -> Iterator[Text]:
    yield say("ellipsoid.best", point=near(model.variables, step.best, say))
    yield say("ellipsoid.gap", gap=about(step.gap, say, 3))
    point = point_text(dict(zip(model.variables, step.corner.point, strict=True)))
    if step.answer is not None and step.answer.ray is not None:
        yield say("ellipsoid.ray")
        return
    if tight := [_stated(limit, model) for limit in step.corner.tight]:
        yield say("ellipsoid.corner", limits=tight, point=point)
    yield say("ellipsoid.not_yet" if step.answer is None else "ellipsoid.proved")


def _stated(limit: Limit, model: Model) -> Math:
    terms = zip(limit.normal, map(Name, model.variables), strict=True)
    return formula(linear(terms), limit.relation, limit.value)
