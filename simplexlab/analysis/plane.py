"""Exact geometry in two variables: what to keep in view, and what the view cuts off."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations
from statistics import median_low
from typing import NamedTuple, TypeVar

from simplexlab.analysis.halfspaces import Limit
from simplexlab.analysis.polyhedron import Polyhedron
from simplexlab.analysis.trail import Point
from simplexlab.model.numbers import ONE, ZERO

Segment = tuple[Point, Point]
_Real = TypeVar("_Real", Fraction, float)

_ORIGIN = (ZERO, ZERO)
_MARGIN = Fraction(1, 5)
_RESOLUTION = 25  # points nearer than this part of the view look like one
_FAR = 8  # a vertex is left out only to magnify the rest this many times


class View(NamedTuple):
    """A rectangle, by its lower left and its upper right corner."""

    low: Point
    high: Point

    @classmethod
    def around(cls, points: Iterable[Point]) -> "View":
        xs, ys = zip(*points, strict=True)
        return cls((min(xs), min(ys)), (max(xs), max(ys)))

    @property
    def spans(self) -> Point:
        return difference(self.high, self.low)

    @property
    def centre(self) -> Point:
        return shifted(self.low, self.spans, Fraction(1, 2))

    @property
    def corners(self) -> tuple[Point, ...]:
        return self.low, (self.high[0], self.low[1]), self.high, (self.low[0], self.high[1])

    def holds(self, point: Point) -> bool:
        return all(
            low <= x <= high for low, x, high in zip(self.low, point, self.high, strict=True)
        )

    def grown(self, share: Fraction) -> "View":
        """With this share of its spans added on every side."""
        return View(shifted(self.low, self.spans, -share), shifted(self.high, self.spans, share))

    def resized(self, spans: Point) -> "View":
        half = Fraction(1, 2)
        return View(shifted(self.centre, spans, -half), shifted(self.centre, spans, half))


def shifted(point: Point, direction: Point, times: Fraction = ONE) -> Point:
    return point[0] + times * direction[0], point[1] + times * direction[1]


def difference(end: Point, start: Point) -> Point:
    return end[0] - start[0], end[1] - start[1]


def visible(view: View, start: Point, direction: Point, *, ray: bool = False) -> Segment | None:
    """The part in view of a line, or of the ray from `start`; None unless it has a length."""
    entries, exits = [ZERO] if ray else [], []
    for low, x, high, rate in zip(view.low, start, view.high, direction, strict=True):
        if rate:
            first, last = sorted(((low - x) / rate, (high - x) / rate))
            entries.append(first)
            exits.append(last)
        elif not low <= x <= high:
            return None
    if not exits or max(entries) >= min(exits):
        return None
    return shifted(start, direction, max(entries)), shifted(start, direction, min(exits))


def chord(view: View, normal: Point, value: Fraction) -> Segment | None:
    """The part in view of the line normal · x = value."""
    a, b = normal
    if not (a or b):
        return None
    return visible(view, (value / a, ZERO) if a else (ZERO, value / b), (-b, a))


def clipped(corners: Sequence[Point], limits: Iterable[Limit]) -> tuple[Point, ...]:
    """What the limits leave of a convex polygon or a segment (Sutherland and Hodgman)."""
    kept = list(corners)
    for limit in limits:
        excess = [limit.activity(point) - limit.value for point in kept]
        before, kept = kept, []
        for k, point in enumerate(before):
            if excess[k - 1] * excess[k] < 0:
                share = excess[k] / (excess[k] - excess[k - 1])
                kept.append(shifted(point, difference(before[k - 1], point), share))
            if not excess[k] or limit.side == ("lower" if excess[k] > 0 else "upper"):
                kept.append(point)
        kept = list(dict.fromkeys(kept))
    return tuple(kept)


def crossing(first: Limit, second: Limit) -> Point | None:
    """Where the lines of two limits meet, unless they are parallel."""
    (a, b), (c, d) = first.normal, second.normal
    if not (determinant := a * d - b * c):
        return None
    x, y = first.value * d - b * second.value, a * second.value - first.value * c
    return x / determinant, y / determinant


def view_of(region: Polyhedron, path: Sequence[Point], shape: Fraction) -> View:
    """A view of the region and the path. `shape` is the page's width over its height."""
    optimal = region.optimal_face.vertices if region.optimal_face else ()
    needed = [*path, *(vertex.point for vertex in optimal)]
    points = _without_far(needed, _landmarks(region))
    view = _opened(View.around(points), region.limits)
    if view.grown(Fraction(3)).holds(_ORIGIN):
        view = View.around([*view, _ORIGIN])
    backwards = (difference(_ORIGIN, line) for line in region.lines)
    for direction in (*region.rays, *region.lines, *backwards):
        reach = min(s / abs(d) for s, d in zip(view.spans, direction, strict=True) if d)
        ends = (shifted(point, direction, reach * Fraction(2, 5)) for point in points)
        view = View.around([*view, *ends])
    missed = (limit for limit in region.limits if not chord(view.grown(_MARGIN / 2), *_line(limit)))
    feet = [_foot(view, limit) for limit in missed if any(limit.normal)]
    view = View.around([*view, *filter(view.grown(Fraction(3, 5)).holds, feet)]).grown(_MARGIN)
    width, height = view.spans
    if Fraction(1, 2) < width / height / shape < 2:  # near enough to keep right angles right
        wider = view.resized((max(width, height * shape), max(height, width / shape)))
        # The room that this adds goes mostly to the positive side, where the action is.
        slack = difference(view.low, wider.low)
        return View(*(shifted(corner, slack, Fraction(3, 5)) for corner in wider))
    return view


def _line(limit: Limit) -> tuple[Point, Fraction]:
    return limit.normal, limit.value


def _landmarks(region: Polyhedron) -> list[Point]:
    """The vertices, or the corners of the gap that conflicting limits leave."""
    if not region.is_empty:
        points = [vertex.point for vertex in region.vertices]
        lines = [limit for limit in region.limits if any(limit.normal)] if region.lines else []
    else:
        lines = [limit for limit in region.conflict if any(limit.normal)] or [
            limit for limit in region.limits if any(limit.normal)
        ][:3]
        points = [point for pair in combinations(lines, 2) if (point := crossing(*pair))]
    for line in lines:
        points += [
            (line.value / a, ZERO) if j == 0 else (ZERO, line.value / a)
            for j, a in enumerate(line.normal)
            if a
        ]
    return points or [_ORIGIN]


def _without_far(needed: Sequence[Point], others: Sequence[Point]) -> list[Point]:
    """All the points, but for a few far ones that would squeeze the rest into a spot."""
    points = list(dict.fromkeys([*needed, *others]))
    middle = tuple(median_low(values) for values in zip(*points, strict=True))
    spare = sorted(
        (point for point in points if point not in needed),
        key=lambda point: -sum(map(abs, difference(point, middle))),
    )
    whole = View.around(points)
    for count in range(1, min(len(spare), len(points) - 3, 4) + 1):
        rest = [point for point in points if point not in spare[:count]]
        near = View.around(rest)
        spans = zip(near.spans, whole.spans, strict=True)
        magnifies = any(0 < _FAR * part <= full for part, full in spans)
        if magnifies and _apart(rest, near) > _apart(rest, whole):
            return rest
    return points


def _apart(points: Sequence[Point], view: View) -> int:
    """How many of the points can be told apart in this view."""
    return len(
        {
            tuple(
                round(_RESOLUTION * x / (span or 1))
                for x, span in zip(difference(point, view.low), view.spans, strict=True)
            )
            for point in points
        }
    )


def _opened(view: View, limits: Sequence[Limit]) -> View:
    """Give a flat view the span that it lacks, such that a typical line runs diagonally."""
    slopes = [abs(limit.normal[0] / limit.normal[1]) for limit in limits if all(limit.normal)]
    slope = median_low(slopes or [ONE])
    width, height = view.spans
    if width and height:
        return view
    if not (width or height):
        width = abs(view.low[0]) or abs(view.low[1]) / slope or Fraction(4)
    return view.resized((width or height / slope, height or width * slope))


def _foot(view: View, limit: Limit) -> Point:
    """The point of a limit's line that looks nearest to the view's centre."""
    direction = tuple(a * span**2 for a, span in zip(limit.normal, view.spans, strict=True))
    gap = limit.value - limit.activity(view.centre)
    return shifted(view.centre, direction, gap / limit.activity(direction))


def hull(points: Iterable[tuple[_Real, _Real]]) -> tuple[tuple[_Real, _Real], ...]:
    """The corners of the convex hull, by Andrew's monotone chain."""
    ordered = sorted(set(points))
    corners: list[tuple[_Real, _Real]] = []
    for side in ordered, ordered[::-1]:
        chain: list[tuple[_Real, _Real]] = []
        for x, y in side:
            while len(chain) > 1:
                (ax, ay), (bx, by) = chain[-2:]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                    break
                chain.pop()
            chain.append((x, y))
        corners += chain[:-1]
    return tuple(corners or ordered)
