"""The dual objective along one dual step: a broken line that flattens at each breakpoint."""

from collections.abc import Iterator
from fractions import Fraction

from simplexlab.exact.long_steps import Breakpoint, DualLine, dual_line
from simplexlab.exact.state import Move
from simplexlab.exact.steps import LongStep, Pivot
from simplexlab.exact.table import Table
from simplexlab.plots.labels import Layout
from simplexlab.plots.lettering import Name, Text
from simplexlab.plots.objective import scaled
from simplexlab.plots.picture import (
    XY,
    Arrow,
    Axis,
    Label,
    Marker,
    Picture,
    Polyline,
    Shape,
    Window,
    round_ticks,
)
from simplexlab.plots.words import Words, words_in

SIZE = (390, 220)
_MOST_NAMED = 3  # at one breakpoint
_MOST_LABELLED = 12
_BEYOND = Fraction(7, 5)  # how far the line goes on, as a multiple of the step


def picture(step: LongStep, language: str = "en") -> Picture:
    """The part taken is bold, and what lies beyond its end is dashed.

    >>> import simplexlab as sl
    >>> step = sl.solve(sl.example("long-steps"), ratio_test="long-step").steps[1]
    >>> [shape.at for shape in picture(step).shapes if shape.role == "optimum"]
    [(4.0, 25.0)]
    """
    return _picture(step.previous, step.line, step.entering, words_in(language))


def picture_of_move(move: Move, language: str = "en") -> Picture | None:
    """Also for a dual step that passes no breakpoint; None if the move is no dual step."""
    for step in move.steps:
        if isinstance(step, LongStep):
            return picture(step, language)
        if isinstance(step, Pivot) and step.previous.phase.is_dual and step.test:
            line = dual_line(step.previous, step.leaving)
            if line.slope > 0 and line.breakpoints and not step.faults:
                return _picture(step.previous, line, step.entering, words_in(language))
    return None


def _picture(table: Table, line: DualLine, entering: str | None, words: Words) -> Picture:
    sign, points = -table.frame.sense.sign, line.breakpoints
    last = next((k for k, b in enumerate(points, 1) if entering in b.variables), len(points))
    reach = points[last - 1].step * _BEYOND or Fraction(1)
    shown = [point for point in points if point.step < reach]
    corners = [(Fraction(0), line.objective), *((b.step, b.objective) for b in shown)]
    if (slope := shown[-1].slope) is not None:
        corners.append((reach, shown[-1].objective + sign * slope * (reach - shown[-1].step)))
    # A steep fall beyond the end is cut off, so that it does not dwarf the gain.
    gain = abs(corners[last][1] - line.objective)
    for k in range(last + 1, len(corners) if gain else 0):
        (x0, y0), (x1, y1) = corners[k - 1 : k + 1]
        if sign * (y1 - line.objective) < 0:
            corners[k:] = [(x0 + (x1 - x0) * (line.objective - y0) / (y1 - y0), line.objective)]
            shown = shown[: k - 1]
            break
    x_name, (right, *xs) = scaled([reach, *(x for x, _ in corners)], "θ")
    is_own = table.auxiliary is None
    y_name, ys = scaled([y for _, y in corners], table.frame.objective if is_own else "η")
    path = tuple(zip(xs, ys, strict=True))
    span = max(ys) - min(ys) or abs(ys[0]) or 1
    sides = (-0.05 * right, 1.05 * right), (min(ys) - 0.16 * span, max(ys) + 0.16 * span)
    window = Window(*sides, SIZE)

    shapes: list[Shape] = [Polyline(path[: last + 1], "series")]
    if entering is None:
        shapes.append(Arrow(path[-2], path[-1], "ray"))
    elif len(path) > last + 1:
        shapes.append(Polyline(path[last:], "guide"))
    else:  # no step beyond this one is dual feasible
        shapes.append(Polyline(tuple((xs[last], y) for y in window.y), "guide"))
    shapes.append(Marker(path[0], "current"))
    for k in range(1, len(shown) + 1):
        role = "later-stop" if k > last else "optimum" if k == last and entering else "outside-stop"
        shapes.append(Marker(path[k], role))
    layout = Layout(window)
    layout.avoid(shapes)
    labels = _labels(layout, line, path[: last + 2], last, entering, sign, words)
    return Picture(
        window,
        (*shapes, *filter(None, labels)),
        Axis(x_name, round_ticks(0, right), grid=False),
        Axis(y_name, round_ticks(*window.y, 7)),
        words["long-step"],
        (words["long-step"],),
    )


def _labels(
    layout: Layout,
    line: DualLine,
    path: tuple[XY, ...],
    last: int,
    entering: str | None,
    sign: int,
    words: Words,
) -> Iterator[Label | None]:
    """Names go on the outer side of the bend, and slopes on the inner."""
    outer, inner = (-0.6, 0.8 * sign), (0.6, -0.8 * sign)
    end: Text = (Name(entering), f" {words['enters']}") if entering else (words["no-end"],)
    yield layout.place(path[last if entering else -1], end, "step-label", prefer=(0, sign), gap=10)
    passed = line.breakpoints[: last - bool(entering)]
    for point, at in zip(passed[:_MOST_LABELLED], path[1:], strict=False):
        yield layout.place(at, _flipping(point, words), prefer=outer)
    slopes = [line.slope, *(point.slope for point in line.breakpoints)][:_MOST_LABELLED]
    for slope, start, stop in zip(slopes, path, path[1:], strict=False):
        if slope is not None and start != stop:
            middle = (start[0] + stop[0]) / 2, (start[1] + stop[1]) / 2
            text = (f"{words['slope']} ", sign * slope)
            side = inner if slope > 0 else (-inner[0], inner[1])
            yield layout.place(middle, text, "note", prefer=side, leaders=False, most=2.9)


def _flipping(point: Breakpoint, words: Words) -> Text:
    names = [part for name in point.variables[:_MOST_NAMED] for part in (", ", Name(name))][1:]
    more = ", …" * (len(point.variables) > _MOST_NAMED)
    return (*names, f"{more} {words['flips' if len(point.variables) == 1 else 'flip']}")
