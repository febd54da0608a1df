"""What a web page needs to step through a run: where each step opens, and its picture."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from simplexlab.analysis.trail import Stop, trail
from simplexlab.exact.result import ExactResult
from simplexlab.exact.steps import Pivot
from simplexlab.explain.document import Document, Heading
from simplexlab.explain.steps import caption, subject
from simplexlab.explain.style import Style
from simplexlab.export.webpage import Replay
from simplexlab.model import limits
from simplexlab.model.errors import LimitError
from simplexlab.model.numbers import exact
from simplexlab.model.result import Status
from simplexlab.plots import bases, objective
from simplexlab.plots.plane import Plane
from simplexlab.plots.space import Space
from simplexlab.plots.svg import svg


def replay(result: ExactResult, document: Document, style: Style, plot: bool) -> Replay | None:
    """None for a run of one step, which leaves nothing to step through."""
    steps = dict(_openings(result, document, style))
    if len(steps) < 2:
        return None
    if not plot or len(result.pivots) > limits.EXPORT_PIVOTS_DRAWN:
        return Replay(steps)
    stops = trail(result)
    for draw in _regions, _graphs:
        with suppress(LimitError):  # too large to draw
            if frames := draw(result, stops, style.language):
                return Replay(steps, frames)
    return Replay(steps)


def _openings(result: ExactResult, document: Document, style: Style) -> Iterator[tuple[int, int]]:
    """The place of each dictionary's caption among the blocks, and the pivots before it."""
    pivots, start = 0, 0
    for step in result.steps:
        if found := subject(step):
            with suppress(ValueError):  # this level of detail leaves the dictionary out
                heading = Heading(caption(found[0], pivots, style.say, step), level=3)
                start = document.blocks.index(heading, start) + 1
                yield start - 1, pivots
        pivots += isinstance(step, Pivot)


def _regions(result: ExactResult, stops: Sequence[Stop], language: str) -> list[str]:
    model = result.model
    paths = [stops[: k + 1] for k in range(len(stops))]
    if len(model.variables) == 3:
        space = Space(model, stops, language)
        return [svg(space.picture(path)) for path in paths]
    if len(model.variables) != 2:
        return []
    plane = Plane(model, stops, language=language)
    ray = tuple(map(exact, result.ray.values())) if result.ray else None
    answered = result.status not in (Status.CYCLING, Status.LIMIT)
    pictures = [plane.picture(path, next_point=stops[len(path)].point) for path in paths[:-1]]
    return [*map(svg, pictures), svg(plane.picture(stops, finished=answered, ray=ray))]


def _graphs(result: ExactResult, stops: Sequence[Stop], language: str) -> list[str]:
    return [
        svg(objective.picture(stops, k, language)) + svg(bases.picture(stops, k, language))
        for k in range(len(stops))
    ]
