"""The optimum z(t) of a parametric program."""

import math
from collections.abc import Iterator
from fractions import Fraction

from simplexlab.analysis.parametric import Parametric, Stretch
from simplexlab.analysis.plane import View
from simplexlab.analysis.trail import Point
from simplexlab.exact.names import objective_name
from simplexlab.exact.sweep import Affine
from simplexlab.plots.labels import Layout
from simplexlab.plots.lettering import Name, Text, coordinates, linear, plain
from simplexlab.plots.picture import (
    XY,
    Axis,
    Label,
    Marker,
    Picture,
    Polygon,
    Polyline,
    Shape,
    Window,
    round_step,
    round_ticks,
)
from simplexlab.plots.plane import SIZE, check_range, check_view
from simplexlab.plots.plane_scene import xy
from simplexlab.plots.words import words_in

_MOST_LABELLED = 12  # pieces


class OptimumPlot:
    """`span` holds 0 and every critical value, with round ends, in steps of `step`."""

    def __init__(self, program: Parametric, language: str = "en", size: XY = SIZE) -> None:
        self.program, self._words = program, words_in(language)
        self._t, self._z = Name(str(program.t)), Name(objective_name(program.model))
        low, high = min([Fraction(0), *program._breaks]), max([Fraction(0), *program._breaks])
        margin = (high - low) / 3 or Fraction(4)
        check_range([(low, high, 1 / margin)])
        self.step = round_step((high - low + 2 * margin) / 60)
        coarse = round_step((high - low + 2 * margin) / 16)
        coarse = math.ceil(coarse / self.step) * self.step
        self.span = (
            math.floor((low - margin) / coarse) * coarse,
            math.ceil((high + margin) / coarse) * coarse,
        )
        heights = [z for stretch in program._stretches for _, z in self._segment(stretch)]
        bottom, top = min(heights, default=Fraction(0)), max(heights, default=Fraction(0))
        room = (top - bottom) / 6 or max(abs(top) / 4, Fraction(1))
        view = View((self.span[0], bottom - room), (self.span[1], top + room))
        check_view(view)
        (left, lowest), (right, highest) = map(xy, view)
        self.window = Window((left, right), (lowest, highest), size)
        self._shapes = self._background()

    def picture(self, t: Fraction | None = None) -> Picture:
        """The graph, with a mark at `t`."""
        window, shapes = self.window, list(self._shapes)
        name: Text = (self._z, "(", self._t, ")")
        caption = (f"{self._words['optimum-by']} ", *name)
        if t is not None:
            shapes.insert(0, self._cursor(t))
            if moving := self.program._stretch_at(t).moving:
                shapes.append(Marker(xy((t, moving.objective.at(t))), "optimum"))
        return Picture(
            window,
            tuple(shapes),
            Axis((self._t,), round_ticks(*window.x)),
            Axis((self._z,), round_ticks(*window.y)),
            plain(caption),
            caption,
        )

    def _cursor(self, t: Fraction) -> Polyline:
        return Polyline(tuple((float(t), y) for y in self.window.y), "current-level")

    def _ends(self, stretch: Stretch) -> tuple[Fraction, Fraction]:
        low, high = stretch.lower, stretch.upper
        return self.span[0] if low is None else low, self.span[1] if high is None else high

    def _segment(self, stretch: Stretch) -> list[Point]:
        moving = stretch.moving
        return [(t, moving.objective.at(t)) for t in self._ends(stretch)] if moving else []

    def _background(self) -> list[Shape]:
        program, (bottom, top) = self.program, self.window.y
        corners = {
            point: xy(point)
            for stretch in program._stretches
            for point in self._segment(stretch)
            if point[0] not in self.span
        }
        bands: list[Shape] = []
        lines: list[Shape] = [Polyline(((t, bottom), (t, z)), "guide") for t, z in corners.values()]
        for stretch in program._stretches:
            left, right = map(float, self._ends(stretch))
            if stretch.moving:
                lines.append(Polyline(tuple(map(xy, self._segment(stretch))), "series"))
            else:
                outline = (left, bottom), (right, bottom), (right, top), (left, top)
                bands.append(Polygon(outline, "band"))
        marks = [Marker(at, "stop") for at in corners.values()]
        layout = Layout(self.window)
        layout.avoid([*lines, *marks])
        layout.avoid([self._cursor(Fraction(0))], 2)  # where the slider starts
        return [*bands, *lines, *marks, *filter(None, self._labels(layout, corners))]

    def _labels(self, layout: Layout, corners: dict[Point, XY]) -> Iterator[Label | None]:
        program, (bottom, top) = self.program, self.window.y
        outwards = -1 if bool(program._costs) == (program.model.sense.sign > 0) else 1
        is_few = len(program._stretches) <= _MOST_LABELLED
        for stretch in program._stretches:
            if not stretch.moving:
                left, right = self._ends(stretch)
                is_narrow = (right - left) * 3 < self.span[1] - self.span[0]
                at = float((left + right) / 2), (bottom + top) / 2
                text = (self._words[f"range-{stretch.status}"],)
                yield layout.choose([(0, Label(at, text, "note", angle=90 * is_narrow))])
        for point, at in corners.items() if is_few else ():
            yield layout.place(at, coordinates(point), "level-label", prefer=(0, outwards), most=9)
        for stretch in program._stretches if is_few else ():
            left, right = self._ends(stretch)
            if stretch.moving and left < right:
                middle, value = (left + right) / 2, stretch.moving.objective
                at = xy((middle, value.at(middle)))
                yield layout.place(at, self._formula(value), prefer=(0, -outwards), most=9)

    def _formula(self, value: Affine) -> Text:
        if not (value.constant and value.slope):
            return linear([(self._t.text, value.slope)]) if value.slope else (value.constant,)
        sign = " − " if value.slope < 0 else " + "
        return (value.constant, sign, *linear([(self._t.text, abs(value.slope))]))
