"""What stays put in the picture of two variables: the region, its lines, and their labels."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from simplexlab.analysis.halfspaces import Limit
from simplexlab.analysis.plane import Segment, View, chord, clipped, difference, visible
from simplexlab.analysis.polyhedron import Polyhedron, Vertex
from simplexlab.analysis.trail import Point
from simplexlab.exact.names import objective_name
from simplexlab.model.errors import LimitError
from simplexlab.plots.labels import Box, Layout
from simplexlab.plots.lettering import Name, Text, coordinates, linear, shortened
from simplexlab.plots.model_text import tags_of
from simplexlab.plots.outlines import left_of, moved, towards
from simplexlab.plots.picture import (
    XY,
    Arrow,
    Label,
    Marker,
    Polygon,
    Polyline,
    Shape,
    Window,
    round_ticks,
)
from simplexlab.plots.words import Words

_FADE_STEPS = 14
_FRINGE = 26
_FADE_DEPTH = Fraction(3, 20)
_SIDE_ARROW = 11
_RISE = 11.3  # of a label above its line: clear of a path along it
_GRADIENT = 38
_CROWD = 12  # with more lines than this, those that do not bound the region step back


def xy(point: Point) -> XY:
    return float(point[0]), float(point[1])


def inequality(limit: Limit, names: Sequence[str]) -> Text:
    return (*linear(zip(names, limit.normal, strict=True)), f" {limit.relation} ", limit.value)


class Scene:
    """The shapes in three layers, and the layout in which a path finds room for its labels."""

    def __init__(self, region: Polyhedron, view: View, size: XY, words: Words) -> None:
        self.region, self.view, self.words = region, view, words
        self.model = region.model
        (left, bottom), (right, top) = xy(view.low), xy(view.high)
        self.window = Window((left, right), (bottom, top), size)
        self.layout = Layout(self.window)
        self.costs = tuple(column.cost for column in self.model.columns)
        self.z = Name(objective_name(self.model))
        self._inner = view.grown(Fraction(-1, 1000))
        self.outline = clipped(view.corners, region.limits)
        spots = [self.spot(point) for point in self.outline or view.corners]
        self.middle = sum(x for x, _ in spots) / len(spots), sum(y for _, y in spots) / len(spots)
        self.chords = {
            limit: ends
            for limit in region.limits
            if (ends := chord(view, limit.normal, limit.value))
        }
        corners = () if region.lines else region.vertices
        self.vertices = [vertex for vertex in corners if view.holds(vertex.point)]
        self.ground: list[Shape] = [*self._areas(), *self._axes(), *self._levels()]
        self.lines: list[Shape] = [*self._constraints(), *self._edges()]
        self.marks: list[Shape] = [*self._markers()]
        self.labels: list[Label] = []
        self.unlabelled = Layout(self.window)
        self.unlabelled.avoid([*self.lines, *self.marks])

    def spot(self, point: Point) -> XY:
        return self.window.to_page(xy(point))

    def outwards(self, point: Point) -> XY:
        """The direction on the page that leads away from the region."""
        return towards(self.middle, self.spot(point))

    def uphill(self, normal: Point) -> XY:
        """The direction on the page in which normal · x grows, at right angles to its lines."""
        rates = [a * span for a, span in zip(normal, self.view.spans, strict=True)]
        largest = max(map(abs, rates))
        x, y = (float(rate / largest) / s for rate, s in zip(rates, self.window.size, strict=True))
        return towards((0, 0), (x, y))

    def objective(self, point: Point) -> Fraction:
        return self.model.constant + self.costs[0] * point[0] + self.costs[1] * point[1]

    def level(self, value: Fraction) -> Segment | None:
        """The line in view on which the objective has this value."""
        return chord(self.view, self.costs, value - self.model.constant)

    def edge(self, limit: Limit) -> tuple[Point, ...]:
        """The corners of the region in view that lie on a limit's line."""
        return self._touching[limit]

    @cached_property
    def _touching(self) -> dict[Limit, tuple[Point, ...]]:
        return {
            limit: tuple(p for p in self.outline if limit.activity(p) == limit.value)
            for limit in self.chords
        }

    def _areas(self) -> Iterator[Shape]:
        for limit in self.region.conflict:
            if limit in self.chords and limit.side != "equal":
                yield from self._fringe(limit)
        if len(self.outline) == 2:
            yield Polyline(tuple(map(xy, self.outline)), "thin-region")
        elif len(self.outline) > 2 and all(map(self._inner.holds, self.outline)):
            yield Polygon(tuple(map(xy, self.outline)), "region")
        elif len(self.outline) > 2:
            yield from self._open_region()

    def _open_region(self) -> Iterator[Shape]:
        """Where the view cuts the region off it fades away, so that the cut is no boundary."""
        bounding = [limit for limit in self.chords if self.edge(limit)]
        views = (self.view.grown(-_FADE_DEPTH * k / _FADE_STEPS) for k in range(_FADE_STEPS))
        layers = [tuple(map(xy, clipped(view.corners, bounding))) for view in views]
        for k, (outer, inner) in enumerate(pairwise([*layers, ()]), 1):
            if len(outer) > 2:
                hole = (outer[0], inner[0], *inner[::-1]) if len(inner) > 2 else ()
                yield Polygon((*outer, *hole), "region", k / _FADE_STEPS)

    def _fringe(self, limit: Limit) -> Iterator[Shape]:
        """Shade a limit's own side near its line. A whole half-plane would look like a region."""
        spot = moved(self.spot(self.chords[limit][0]), self._inwards(limit), _FRINGE)
        depth = limit.activity(tuple(map(Fraction, self.window.to_data(spot)))) - limit.value
        facing = replace(limit, side="upper" if limit.side == "lower" else "lower")
        for k in range(_FADE_STEPS):
            near, far = (limit.value + depth * Fraction(j, _FADE_STEPS) for j in (k, k + 1))
            sides = replace(limit, value=near), replace(facing, value=far)
            if len(corners := clipped(self.view.corners, sides)) > 2:
                yield Polygon(tuple(map(xy, corners)), "half-plane", 1 - k / _FADE_STEPS)

    def _axes(self) -> Iterator[Shape]:
        for normal in (Fraction(1), Fraction(0)), (Fraction(0), Fraction(1)):
            if ends := chord(self.view, normal, Fraction(0)):
                yield Polyline(tuple(map(xy, ends)), "zero-line")

    def _levels(self) -> Iterator[Shape]:
        if not any(self.costs) or self.region.is_empty:
            return
        values = [self.objective(corner) for corner in self.view.corners]
        low, high = min(values), max(values)
        unit = Fraction(10) ** math.floor(
            math.log10((high - low).numerator) - math.log10((high - low).denominator)
        )
        first = low // unit * unit  # ticks of the rest, which floats hold at any size
        for tick in round_ticks(float((low - first) / unit), float((high - first) / unit), 9):
            if ends := self.level(first + Fraction(repr(tick.at)) * unit):
                yield Polyline(tuple(map(xy, ends)), "level")

    def _constraints(self) -> Iterator[Shape]:
        for limit, ends in self.chords.items():
            role = "faint-constraint" if len(self.chords) > _CROWD else "constraint"
            role = "conflict" if limit in self.region.conflict else role
            yield Polyline(tuple(map(xy, ends)), role, tags=tags_of(limit))

    def _edges(self) -> Iterator[Shape]:
        """The boundary. An edge that goes on for ever ends in an arrowhead."""
        for limit in self.chords:
            if len(ends := self.edge(limit)) == 2:
                yield Polyline(tuple(map(xy, ends)), "edge", tags=tags_of(limit))
                for start, end in ends, ends[::-1]:
                    if not self._inner.holds(end) and not self._far_end(start, end):
                        tail = moved(self.spot(end), towards(self.spot(end), self.spot(start)), 9)
                        yield Arrow(self.window.to_data(tail), xy(end), "edge")

    def _far_end(self, start: Point, end: Point) -> Point | None:
        """The vertex out of view to which an edge leads on from `end`."""
        dx, dy = difference(end, start)
        for vertex in () if self.region.lines else self.region.vertices:
            x, y = difference(vertex.point, end)
            if x * dy == y * dx and x * dx + y * dy > 0:
                return vertex.point
        return None

    def _markers(self) -> Iterator[Shape]:
        for vertex in self.vertices:
            yield Marker(xy(vertex.point), "vertex")
            if vertex.degenerate:
                yield Marker(xy(vertex.point), "degenerate")

    def label(self, expected: Sequence[Shape], first: Sequence[Point]) -> None:
        """Place the labels clear of the shapes `expected`, those of the vertices `first` first."""
        layout = self.layout
        layout.avoid((shape for shape in self.ground if shape.role == "level"), 0.1)
        for line in self.lines:
            layout.avoid([line], 0.6 if line.role == "faint-constraint" else 5)
        face = self.region.optimal_face
        if face and (best := self.level(face.vertices[0].objective)):
            layout.avoid([Polyline(tuple(map(xy, best)), "current-level")], 1)
        layout.avoid([*self.marks, *expected], 4)
        layout.avoid(Marker(xy(vertex.point), "optimum") for vertex in self.vertices)
        vertices = sorted(self.vertices, key=lambda v: (v.point not in first, not v.degenerate))
        limits = sorted(
            self.chords, key=lambda at: (at not in self.region.conflict, -len(self.edge(at)))
        )
        for limit in limits:
            self._mark_side(limit)
        early = len(vertices) if len(vertices) <= 8 else 2
        for vertex in vertices[:early]:
            self._name_vertex(vertex, math.inf)
        self._name_far_vertices()
        self._show_gradient()
        for limit in limits:
            self._name_line(limit)
        for vertex in vertices[early:]:
            if self._stands_alone(vertex):
                self._name_vertex(vertex, 4)
        self._count_unseen()

    def _stands_alone(self, vertex: Vertex) -> bool:
        """Whether no labelled vertex is so near that a further label would crowd the picture."""
        named = (label.at for label in self.labels if label.role == "vertex-label")
        return all(math.dist(self.window.to_page(at), self.spot(vertex.point)) > 55 for at in named)

    def _keep(self, label: Label | None) -> bool:
        self.labels += [label] if label else []
        return label is not None

    def _name_vertex(self, vertex: Vertex, most: float) -> None:
        text = coordinates(vertex.point)
        if vertex.degenerate:
            text += (f" · {self._bases(vertex)}",)
        at, prefer = xy(vertex.point), self.outwards(vertex.point)
        self._keep(self.layout.place(at, text, "vertex-label", prefer=prefer, gap=12, most=most))

    def _bases(self, vertex: Vertex) -> str:
        try:
            count = len(vertex.bases)
        except LimitError:
            return self.words["degenerate"]
        return self.words["basis" if count == 1 else "bases"].format(count=count)

    def _name_far_vertices(self) -> None:
        named = set()
        for ends in (self.edge(limit) for limit in self.chords):
            for start, end in (ends, ends[::-1]) if len(ends) == 2 else ():
                far = None if self._inner.holds(end) else self._far_end(start, end)
                if far and far not in named:
                    named.add(far)
                    text = (f"{self.words['to-far-vertex']} ", *coordinates(far))
                    self._keep(self.layout.place(xy(end), text, "vertex-label"))

    def _mark_side(self, limit: Limit) -> None:
        """Small arrows near the ends of a line point to where its inequality holds."""
        if limit.side == "equal" or (len(self.chords) > _CROWD and len(self.edge(limit)) < 2):
            return
        role = "conflict-side" if limit in self.region.conflict else "side"
        ends = [self.spot(end) for end in self.chords[limit]]
        inwards = self._inwards(limit)
        for start, end in (ends, ends[::-1])[: 1 if len(self.chords) > _CROWD else 2]:
            for distance in range(16, min(80, int(math.dist(start, end) / 2) + 1), 8):
                tail = moved(start, towards(start, end), distance)
                if self.layout.cost(Box(*moved(tail, inwards, 9), 4, 4)) < 0.5:
                    tip = self.window.to_data(moved(tail, inwards, _SIDE_ARROW))
                    arrow = Arrow(self.window.to_data(tail), tip, role, tags=tags_of(limit))
                    self.lines.append(arrow)
                    self.layout.avoid([arrow], 4)
                    break

    def _inwards(self, limit: Limit) -> XY:
        return moved((0, 0), self.uphill(limit.normal), 1 if limit.side == "lower" else -1)

    def _name_line(self, limit: Limit) -> None:
        """Along the line, by its edge and outside if there is room; else just the row's name."""
        in_conflict = limit in self.region.conflict
        role = "conflict-label" if in_conflict else "constraint-label"
        bare = inequality(limit, self.model.variables)
        texts = [bare]
        if limit.kind == "row":
            name = shortened(limit.name)
            if in_conflict or limit.name != f"c{self.model.rows.index(limit.name) + 1}":
                texts.insert(0, (f"{name}:  ", *bare))
            texts += [(name,)] if len(self.chords) <= _CROWD else []
        edge, most = self.edge(limit), 10 if len(self.chords) <= _CROWD else 1.1
        for text in texts:
            options = self.along(self.chords[limit], text, role, self._inwards(limit), edge, limit)
            if self._keep(self.layout.choose(options, most)):
                return

    def along(
        self,
        line: Segment,
        text: Text,
        role: str,
        shunned: XY,
        edge: Sequence[Point] = (),
        limit: Limit | None = None,
    ) -> Iterator[tuple[float, Label]]:
        """Places for a label along a line, best by the middle of `edge` or else near an end."""
        start, end = sorted(map(self.spot, line))
        length, forwards = math.dist(start, end), towards(start, end)
        angle, up = math.degrees(math.atan2(forwards[1], forwards[0])), left_of(forwards)
        side = -1 if up[0] * shunned[0] + up[1] * shunned[1] > 0 else 1
        best = 0.85 * length
        if len(edge) == 2:
            best = sum(math.dist(start, self.spot(point)) for point in edge) / 2
        distances = [best, *range(12, int(length), 12)]
        tags = tags_of(limit) if limit else {}
        for distance in sorted(distances, key=lambda distance: abs(distance - best)):
            at = self.window.to_data(moved(start, forwards, distance))
            for penalty, rise in (0, _RISE * side), (1.2, -_RISE * side):
                label = Label(at, text, role, moved((0, 0), up, rise), angle, tags=tags)
                yield penalty + abs(distance - best) / 220, label

    def _show_gradient(self) -> None:
        """An arrow across the level lines, in the emptiest place."""
        if not any(self.costs) or self.region.is_empty:
            return
        better = moved((0, 0), self.uphill(self.costs), self.model.sense.sign)
        (width, height), options = self.window.size, []
        for spot in ((width * i / 14, height * j / 12) for i in range(1, 14) for j in range(1, 12)):
            room = self.layout.cost(Box(*spot, 44, 28)) + self.layout.cost(Box(*spot, 26, 22))
            options.append((room + math.dist(spot, moved(self.middle, better, 130)) / 200, spot))
        spot = min(options)[1]
        tail, tip = (self.window.to_data(moved(spot, better, s * _GRADIENT / 2)) for s in (-1, 1))
        self.lines.append(arrow := Arrow(tail, tip, "gradient"))
        self.layout.avoid([arrow], 20)
        text = (self.z, f" {self.words[f'better-{self.model.sense}']}")
        self._keep(self.layout.place(tip, text, "level-label", prefer=better, gap=3, leaders=False))

    def _count_unseen(self) -> None:
        unseen = sum(any(at.normal) and at not in self.chords for at in self.region.limits)
        if unseen:
            words = self.words["line-out-of-view" if unseen == 1 else "lines-out-of-view"]
            text, (width, height) = (words.format(count=unseen),), self.window.size
            spots = ((x, y) for y in (height - 8, 8, 26) for x in range(int(width), 0, -20))
            options = ((0, Label(self.window.to_data(spot), text, "note")) for spot in spots)
            self._keep(self.layout.choose(options))

    def ray(self, start: Point, direction: Point) -> Segment | None:
        return visible(self.view, start, direction, ray=True)
