"""A picture at its size on paper, as paths, dots and lettering, in points with y upwards."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from simplexlab.export.fitting.widths import LINE_WIDTH
from simplexlab.plots import outlines
from simplexlab.plots.lettering import Span, Text, spans
from simplexlab.plots.picture import XY, Arrow, Label, Marker, Picture, Polygon, Shape
from simplexlab.plots.styles import STYLES

LEAST_SHRUNK = 0.76  # of its size, where that keeps a picture from a page of its own
_SCALE = 0.76
_TALLEST = 520  # points
_TYPE_SCALE = 0.92  # labels are placed for Times, and Computer Modern runs wider


class Paint(NamedTuple):
    """Colours are keys of `marks.COLOURS`. A `width` or a `fill` of 0 draws nothing."""

    colour: str
    width: float
    dashes: tuple[float, ...]
    opacity: float
    inside: str
    fill: float


class Path(NamedTuple):
    points: tuple[XY, ...]
    paint: Paint
    closed: bool


class Dot(NamedTuple):
    centre: XY
    radius: float
    paint: Paint


class Lettering(NamedTuple):
    """Text centred on `at`, or ending there; its baseline lies `outlines.BASELINE` ems lower."""

    at: XY
    spans: tuple[Span, ...]
    colour: str
    size: float
    bold: bool
    angle: float
    ends_there: bool


class Drawing:
    """The strokes of a picture from back to front, within `size` from the lower left corner."""

    def __init__(self, picture: Picture) -> None:
        self._picture, self._margins = picture, outlines.margins(picture)
        left, bottom, right, top = self._margins
        width, height = picture.window.size[0] + left + right, picture.window.size[1] + bottom + top
        self._scale = min(_SCALE, (LINE_WIDTH - 2) / width, _TALLEST / height)
        self.size = width * self._scale, height * self._scale

    def __iter__(self) -> Iterator[Path | Dot | Lettering]:
        shapes = (stroke for shape in self._picture.shapes for stroke in self._shape(shape))
        for stroke in (*self._surroundings(), *shapes):
            if not isinstance(stroke, Lettering) or stroke.spans:
                yield stroke

    def _placed(self, spot: XY) -> XY:
        x, y = spot[0] + self._margins.left, spot[1] + self._margins.bottom
        return round(x * self._scale, 1), round(y * self._scale, 1)

    def _paint(self, role: str, share: float) -> Paint:
        style, scale = STYLES[role], self._scale
        colour = style.colour.name.lower()
        dashes = tuple(round(dash * scale, 2) for dash in style.dashes)
        inside = "paper" if style.hollow else colour
        fill = round(style.fill * style.opacity * share, 3)
        return Paint(colour, round(style.width * scale, 2), dashes, style.opacity, inside, fill)

    def _line(self, spots: Iterable[XY], role: str) -> Path:
        return Path(tuple(map(self._placed, spots)), self._paint(role, 0), False)

    def _area(self, spots: Iterable[XY], paint: Paint) -> Path:
        return Path(tuple(map(self._placed, spots)), paint, True)

    def _text(
        self, at: XY, text: Text, role: str, angle: float = 0, size: float = 0, end: bool = False
    ) -> Lettering:
        style = STYLES[role]
        size = round((size or style.size) * self._scale * _TYPE_SCALE, 1)
        colour = style.colour.name.lower()
        return Lettering(self._placed(at), spans(text), colour, size, style.bold, angle, end)

    def _shape(self, shape: Shape) -> Iterator[Path | Dot | Lettering]:
        window, style = self._picture.window, STYLES[shape.role]
        if isinstance(shape, Label):
            if shape.leader:
                yield self._line(outlines.leader_line(window, shape), "leader")
            yield self._text(outlines.centre_of(window, shape), shape.text, shape.role, shape.angle)
        elif isinstance(shape, Marker):
            spot, paint = window.to_page(shape.at), self._paint(shape.role, 1)
            if style.shape == "circle":
                yield Dot(self._placed(spot), round(style.size * self._scale, 1), paint)
            else:
                corners = outlines.marker_outline(style)
                yield self._area((outlines.moved(spot, corner) for corner in corners), paint)
        elif isinstance(shape, Arrow):
            shaft, head = outlines.arrow_outline(window, shape)
            yield self._line(shaft, shape.role)
            yield self._area(head, self._paint(shape.role, 1)._replace(width=0, fill=style.opacity))
        elif len(shape.points) > 1:
            spots = map(window.to_page, shape.points)
            if isinstance(shape, Polygon):
                yield self._area(spots, self._paint(shape.role, shape.strength))
            else:
                yield self._line(spots, shape.role)

    def _surroundings(self) -> Iterator[Path | Lettering]:
        picture, window = self._picture, self._picture.window
        width, height = window.size
        if axis := picture.x_axis:
            for tick in axis.ticks:
                x = window.to_page((tick.at, window.y[0]))[0]
                if axis.grid:
                    yield self._line([(x, 0), (x, height)], "grid")
                yield self._text((x, -outlines.TICK_GAP - 6), tick.text, "tick")
            if axis.spine:
                yield self._line([(0, 0), (width, 0)], "axis")
            yield self._text((width / 2, 13 - self._margins.bottom), axis.name, "axis-name")
        if axis := picture.y_axis:
            for tick in axis.ticks:
                y = window.to_page((window.x[0], tick.at))[1]
                if axis.grid:
                    yield self._line([(0, y), (width, y)], "grid")
                yield self._text((-outlines.TICK_GAP, y), tick.text, "tick", end=True)
            if axis.spine:
                yield self._line([(0, 0), (0, height)], "axis")
            spot = 12 - self._margins.left, height / 2
            yield self._text(spot, axis.name, "axis-name", outlines.tilt(axis))
        if picture.caption:
            spot = width / 2, height + outlines.CAPTION_RISE
            yield self._text(spot, picture.caption, "caption", size=outlines.caption_size(picture))
