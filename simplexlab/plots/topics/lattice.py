"""An integer program in two variables: its lattice points, with branches or cuts."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from math import atan2, ceil, degrees, floor
from typing import NamedTuple

from simplexlab.analysis.halfspaces import Limit, sides
from simplexlab.analysis.plane import View, chord, clipped, view_of
from simplexlab.analysis.polyhedron import polyhedron
from simplexlab.analysis.trail import Point
from simplexlab.model.model import Constraint, Model
from simplexlab.model.numbers import ONE, ZERO
from simplexlab.plots.labels import Layout
from simplexlab.plots.lettering import Name, Text, coordinates, plain
from simplexlab.plots.outlines import moved, towards
from simplexlab.plots.picture import (
    XY,
    Axis,
    Label,
    Marker,
    Picture,
    Polygon,
    Polyline,
    Shape,
    Tick,
    Window,
)
from simplexlab.plots.plane_scene import inequality
from simplexlab.plots.topics.bounds import decimal_ticks
from simplexlab.plots.topics.scale import Scale

_SIZE = (390, 320)
_MOST_ACROSS = 45  # lattice points on an axis
_MOST_NAMED = 10


class Piece(NamedTuple):
    """The part of the region that keeps these further rows."""

    rows: Sequence[Constraint]
    role: str
    name: Text = ()


class Lattice:
    """Pictures of one model, in a window that holds `points`."""

    def __init__(self, model: Model, points: Sequence[Point], title: str, too_dense: str) -> None:
        self._model, self._title, self._too_dense = model, title, too_dense
        region = polyhedron(model)
        self._limits = region.limits
        view = view_of(region, points, Fraction(*_SIZE)).grown(Fraction(-1, 10))
        around = [tuple(Fraction(to(x)) for x in p) for p in points for to in (floor, ceil)]
        ends = zip(*view, *around, strict=True)
        self._scales = [Scale(values, Fraction(1, 25)) for values in ends]
        self._view = View(tuple(s.low for s in self._scales), tuple(s.high for s in self._scales))
        self._window = Window((0, 1), (0, 1), _SIZE)
        self._outline = clipped(self._view.corners, self._limits)
        self._is_dense = any(
            span > _MOST_ACROSS and name in model.integers
            for name, span in zip(model.variables, self._view.spans, strict=True)
        )

    def picture(
        self,
        caption: Text,
        pieces: Iterable[Piece],
        *,
        lines: Sequence[Constraint] = (),
        old_lines: Sequence[Constraint] = (),
        point: Point | None = None,
        value: Fraction | None = None,
        best: Point | None = None,
    ) -> Picture:
        """`point` is the relaxation's optimum, with its `value`, and `best` an integer point."""
        shapes: list[Shape] = []
        names: list[tuple[XY, Text]] = []
        for piece in pieces:
            corners = tuple(map(self._xy, clipped(self._outline, self._limits_of(piece.rows))))
            if len(corners) > 2:
                shapes.append(Polygon(corners, piece.role))
            elif len(corners) == 2 and piece.role != "cut-off":
                shapes.append(Polyline(corners, "thin-region"))
            if corners and piece.name:
                x, y = (sum(values) / len(corners) for values in zip(*corners, strict=True))
                names.append(((x, y), piece.name))
        new = self._limits_of(lines)
        shapes += self._lines(self._limits, "constraint")
        shapes += [*self._lines(self._limits_of(old_lines), "old-cut")]
        shapes += self._lines(new, "conflict")
        costs = tuple(column.cost for column in self._model.columns)
        if value is not None and (ends := chord(self._view, costs, value - self._model.constant)):
            shapes.append(Polyline(tuple(map(self._xy, ends)), "current-level"))
        shapes += self._lattice()
        marked = {point: ("stop", "level-label"), best: ("optimum", "label")}
        shapes += (Marker(self._xy(p), role) for p, (role, _) in marked.items() if p)

        layout = Layout(self._window)
        layout.avoid(s for s in shapes if not s.role.startswith("lattice"))
        dots = [s for s in shapes if isinstance(s, Marker) and s.role.startswith("lattice")]
        for dot in dots:  # a label may cover a lattice point, but would rather not
            layout.avoid([Polyline((dot.at, dot.at), dot.role)], 0.4 + (dot.role != "lattice"))
        labels = [
            layout.place(self._xy(p), coordinates(p), role, gap=9)
            for p, (_, role) in marked.items()
            if p
        ]
        labels += (layout.choose(self._beside(limit)) for limit in new)
        # A piece's name is short, so it can keep further off.
        layout.avoid((Polyline((dot.at, dot.at), "thin-region") for dot in dots), 2.5)
        for at, name in names[:_MOST_NAMED]:
            spots = product((0, -9, 9, -18, 18), repeat=2)
            options = (
                ((abs(x) + abs(y)) / 9, Label(at, name, "vertex-label", (x, y))) for x, y in spots
            )
            labels.append(layout.choose(options, 8))
        if self._is_dense:
            labels.append(layout.place((0.5, 0.97), (self._too_dense,), "note", leaders=False))
        shapes += filter(None, labels)
        title = f"{self._title}. {plain(caption)}"
        return Picture(self._window, tuple(shapes), self._axis(0), self._axis(1), title, caption)

    def _xy(self, point: Point) -> XY:
        return self._scales[0](point[0]), self._scales[1](point[1])

    def _limits_of(self, rows: Iterable[Constraint]) -> list[Limit]:
        names = self._model.variables
        return [
            Limit("row", row.name, side, "", tuple(row.terms.get(x, ZERO) for x in names), value)
            for row in rows
            for side, value in sides(row)
        ]

    def _lines(self, limits: Iterable[Limit], role: str) -> Iterator[Shape]:
        for limit in limits:
            if ends := chord(self._view, limit.normal, limit.value):
                yield Polyline(tuple(map(self._xy, ends)), role)

    def _beside(self, limit: Limit) -> Iterator[tuple[float, Label]]:
        """Places for a line's inequality, best on the side that it keeps and near an end."""
        if not (ends := chord(self._view, limit.normal, limit.value)):
            return
        text = inequality(limit, self._model.variables)
        (x0, y0), (x1, y1) = map(self._xy, ends)
        dx, dy = (x1 - x0) * _SIZE[0], (y1 - y0) * _SIZE[1]
        # A chord has the side on which normal · x is larger to its right.
        keeps = 1 if limit.side == "upper" else -1
        left = towards((0, 0), (-dy, dx))
        angle = degrees(atan2(dy, dx) if dx > 0 or (dx == 0 and dy > 0) else atan2(-dy, -dx))
        for k, side in product(range(1, 20), (keeps, -keeps)):
            at = x0 + k * (x1 - x0) / 20, y0 + k * (y1 - y0) / 20
            label = Label(at, text, "conflict-label", moved((0, 0), left, 11 * side), angle)
            yield min(k, 20 - k) / 10 + 2 * (side != keeps), label

    def _lattice(self) -> Iterator[Shape]:
        """Points, or lines if only one of the variables is integer."""
        if self._is_dense:
            return
        whole = {
            j: [Fraction(k) for k in range(ceil(scale.low), floor(scale.high) + 1)]
            for j, scale in enumerate(self._scales)
            if self._model.variables[j] in self._model.integers
        }
        if len(whole) == 2:
            for point in product(*whole.values()):
                inside = all(limit.holds(point) for limit in self._limits)
                yield Marker(self._xy(point), "lattice-point" if inside else "lattice")
            return
        ((j, values),) = whole.items()
        for value in values:
            line = chord(self._view, (ZERO, ONE) if j else (ONE, ZERO), value)
            ends = tuple(map(self._xy, clipped(line or (), self._limits)))
            if ends:
                yield (
                    Polyline(ends, "lattice-line") if ends[1:] else Marker(ends[0], "lattice-point")
                )

    def _axis(self, j: int) -> Axis:
        scale, name = self._scales[j], self._model.variables[j]
        ticks = decimal_ticks(scale)
        if name in self._model.integers and scale.high - scale.low < 13:
            whole = map(Fraction, range(ceil(scale.low), floor(scale.high) + 1))
            ticks = tuple(Tick(scale(k), (k,)) for k in whole)
        return Axis((Name(name),), ticks, grid=False, spine=False)
