"""The columns as points, each basis as a segment, and each pivot as a triangle: a simplex."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import groupby

from simplexlab.analysis.columns import Columns
from simplexlab.analysis.plane import hull
from simplexlab.analysis.trail import Stop
from simplexlab.model.errors import LimitError
from simplexlab.model.numbers import ONE
from simplexlab.plots.labels import Layout
from simplexlab.plots.lettering import Name, Text, linear, plain, shortened
from simplexlab.plots.picture import (
    XY,
    Arrow,
    Axis,
    Label,
    Marker,
    Picture,
    Polygon,
    Polyline,
    Shape,
    Window,
    round_ticks,
)
from simplexlab.plots.plane_scene import xy
from simplexlab.plots.words import Words, words_in

SIZE = (390, 300)
_LARGEST = 10**12  # of a coordinate, and of its ratio to the window's side

Point = tuple[Fraction, Fraction]


def picture(
    columns: Columns, stops: Sequence[Stop], entering: str | None = None, language: str = "en"
) -> Picture:
    """The path so far, and the triangle of the coming pivot if `entering` is given.

    >>> import simplexlab as sl
    >>> from simplexlab.analysis.columns import columns_of
    >>> from simplexlab.analysis.trail import trail
    >>> stops = trail(sl.solve(sl.example("burkard-10-1"), basis=["x3", "x4"]))
    >>> shapes = picture(columns_of(stops[0].table), stops).shapes
    >>> [shape.at[0] for shape in shapes if shape.role in ("stop", "optimum")][::3]
    [6.75, 1.25]
    """
    return _Drawing(columns, stops, words_in(language)).picture(entering)


class _Drawing:
    def __init__(self, columns: Columns, stops: Sequence[Stop], words: Words) -> None:
        self.columns, self.stops, self.words = columns, stops, words
        self.table = stops[-1].table
        bases = {k: stop.table.basis for k, stop in enumerate(stops)}
        # An artificial variable is no column of the model, so its bases have no segment.
        self.bases = {k: b for k, b in bases.items() if len(columns.points.keys() & b) == 2}
        self.values = {k: columns.crossing(*basis) for k, basis in self.bases.items()}
        zs, vs = zip(*columns.points.values(), strict=True)
        self.window = Window(
            _padded([*zs, *self.values.values()]), _padded([*vs, columns.level]), SIZE
        )
        self.layout = Layout(self.window)

    def picture(self, entering: str | None) -> Picture:
        rim = [xy(point) for point in hull(self.columns.points.values())]
        level = float(self.columns.level)
        areas: list[Shape] = [Polygon(tuple(rim), "band")]
        lines: list[Shape] = [Polyline(tuple((z, level) for z in self.window.x), "current-level")]
        for k, basis in self.bases.items():
            if k + 1 in self.bases:
                corners = dict.fromkeys((*basis, *self.bases[k + 1]))
                areas.append(Polygon(self._at(corners), "region", 0.75))
                lines.append(Polyline(self._at((*corners, basis[0])), "constraint"))
            elif k < len(self.stops) - 1:
                lines.append(Polyline(self._at(basis), "constraint"))
        if basis := self.bases.get(len(self.stops) - 1, ()):
            lines += [self._extended(*basis), Polyline(self._at(basis), "edge")]
            if entering in self.columns.points:
                areas.append(Polygon(self._at((*basis, str(entering))), "best-face", 0.4))
                lines += self._reduced_cost(basis, str(entering))
        drawn = [*lines, *self._markers()]
        self.layout.avoid(drawn)
        labels = tuple(filter(None, self._labels()))
        row: Text = (self.words["row"].format(name=self.columns.row),)
        return Picture(
            self.window,
            (*areas, *drawn, *labels),
            Axis((Name(self.table.frame.objective),), round_ticks(*self.window.x)),
            Axis(row, round_ticks(*self.window.y, 7)),
            self.words["columns"],
            self._caption(bool(basis)),
        )

    def _at(self, names: Iterable[str]) -> tuple[XY, ...]:
        return tuple(xy(self.columns.points[name]) for name in names)

    def _extended(self, first: str, second: str) -> Polyline:
        """The line of a basis, from edge to edge of the window."""
        start, end = self._at((first, second))
        reaches = [
            sorted((side - a) / (b - a) for side in sides)
            for a, b, sides in zip(start, end, (self.window.x, self.window.y), strict=True)
            if a != b
        ] or [[0, 1]]
        ends = max(low for low, _ in reaches), min(high for _, high in reaches)
        (z, v), (dz, dv) = start, (end[0] - start[0], end[1] - start[1])
        return Polyline(tuple((z + t * dz, v + t * dv) for t in ends), "guide")

    def _reduced_cost(self, basis: Sequence[str], entering: str) -> list[Shape]:
        """The entering point's distance from the line of the basis, along the objective."""
        (z, v), (other_z, other_v) = (self.columns.points[name] for name in basis)
        point = self.columns.points[entering]
        on_line = z + (other_z - z) * (point[1] - v) / (other_v - v)
        start = min(max(on_line, Fraction(self.window.x[0])), Fraction(self.window.x[1]))
        if start == point[0]:
            return []
        return [Arrow(xy((start, point[1])), xy(point), "gradient", gaps=(0, 4))]

    def _markers(self) -> Iterator[Marker]:
        yield from (Marker(xy(point), "vertex") for point in self.columns.points.values())
        for k, value in self.values.items():
            inside = all(row.at(0) >= 0 for row in self.stops[k].table.rows)
            role = "stop" if inside else "outside-stop"
            if k == len(self.stops) - 1 and inside:
                role = "optimum" if self._is_optimal() else "current"
            yield Marker(xy((value, self.columns.level)), role)

    def _is_optimal(self) -> bool:
        """By the model's own objective, whatever the phase goes by."""
        table, sign = self.table, self.table.frame.sense.sign
        real = self.columns.points.keys() & table.nonbasis
        return all(sign * table.z.at(table.position(name)) <= 0 for name in real)

    def _labels(self) -> Iterator[Label | None]:
        place, level, points = self.layout.place, self.columns.level, self.columns.points
        middle = [sum(sides) / 2 for sides in (self.window.x, self.window.y)]
        for point, names in groupby(sorted(points, key=points.__getitem__), points.__getitem__):
            text = tuple(part for name in names for part in (", ", Name(name)))[1:]
            z, v = xy(point)
            outward = (0.7 if z > middle[0] else -0.7, 0.7 if v > middle[1] else -0.7)
            yield place((z, v), text, "vertex-label", prefer=outward, gap=5)
        for value, stops in groupby(reversed(self.values), self.values.__getitem__):
            last, *earlier = stops
            numbers = f"{earlier[-1]}–{last}" if earlier else str(last)
            yield place(xy((value, level)), (numbers,), "step-label", prefer=(0, -1))
        end = (self.window.x[1], float(level))
        yield place(end, (Name("b"), " = ", level), "level-label", prefer=(-0.7, 0.7), gap=4)

    def _caption(self, has_segment: bool) -> Text:
        if not has_segment:
            return (self.words["no-segment"],)
        value = (Name(self.table.frame.objective), " = ", self.values[len(self.stops) - 1], ".")
        if not self.columns.is_scaled:
            return (self.words["columns"], ": ", *value)
        rows = linear((f"({shortened(row)})", y) for row, y in self.columns.weights.items())
        return (*value, " ", self.words["scaled-by"], " ", plain(rows), ".")


def _padded(values: Sequence[Fraction]) -> XY:
    low, high = min(values), max(values)
    span: Fraction = high - low or abs(high) or ONE
    if max(-low, high) > _LARGEST * min(span, ONE) or span * _LARGEST < 1:
        raise LimitError("The columns' numbers are too large or too close to draw. Rescale them.")
    return float(low - span / 8), float(high + span / 8)
