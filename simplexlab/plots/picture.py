"""A picture as data, which a backend draws. Each shape's `role` is a key of `STYLES`."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from simplexlab.plots.lettering import Text

XY = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Window:
    """The data that are in view, and their size on the page in points, without margins."""

    x: XY
    y: XY
    size: XY = (400, 340)

    def to_page(self, point: XY) -> XY:
        """Points to the right of and above the lower left corner."""
        (left, right), (bottom, top) = self.x, self.y
        return (
            (point[0] - left) / (right - left) * self.size[0],
            (point[1] - bottom) / (top - bottom) * self.size[1],
        )

    def to_data(self, spot: XY) -> XY:
        (left, right), (bottom, top) = self.x, self.y
        return (
            left + spot[0] / self.size[0] * (right - left),
            bottom + spot[1] / self.size[1] * (top - bottom),
        )


@dataclass(frozen=True, slots=True, kw_only=True)
class _Tagged:
    tags: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Polygon(_Tagged):
    points: tuple[XY, ...]
    role: str
    strength: float = 1  # the share of the role's fill


@dataclass(frozen=True, slots=True)
class Polyline(_Tagged):
    points: tuple[XY, ...]
    role: str


@dataclass(frozen=True, slots=True)
class Arrow(_Tagged):
    """An arrow. One that ends where it starts is a small loop, on the side of `heading`."""

    start: XY
    end: XY
    role: str
    bend: float = 0  # how far its middle lies to the left, as a share of its length
    gaps: XY = (0, 0)  # points left free at the start and at the end
    heading: float = 90  # degrees


@dataclass(frozen=True, slots=True)
class Marker(_Tagged):
    at: XY
    role: str


@dataclass(frozen=True, slots=True)
class Label(_Tagged):
    """Text whose centre lies `offset` points to the right of and above `at`."""

    at: XY
    text: Text
    role: str = "label"
    offset: XY = (0, 0)
    angle: float = 0  # degrees, anticlockwise on the page
    leader: bool = False  # a thin line joins it to `at`


Shape = Polygon | Polyline | Arrow | Marker | Label


class Tick(NamedTuple):
    at: float
    text: Text


@dataclass(frozen=True, slots=True)
class Axis:
    name: Text = ()
    ticks: tuple[Tick, ...] = ()
    grid: bool = True
    spine: bool = True  # a line along the window's side


@dataclass(frozen=True, slots=True)
class Picture:
    """Shapes from back to front. They lie within the window: a backend does not clip."""

    window: Window
    shapes: tuple[Shape, ...]
    x_axis: Axis | None = None
    y_axis: Axis | None = None
    title: str = ""  # for screen readers
    caption: Text | None = None  # a line above the window; () keeps its room free


def round_step(least: Fraction) -> Fraction:
    """The next number that is 1, 2 or 5 times a power of ten."""
    power = Fraction(10) ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10, 20) if power * factor >= least)


def round_ticks(low: float, high: float, most: int = 8, whole: bool = False) -> tuple[Tick, ...]:
    """At most about `most` ticks, at multiples of 1, 2 or 5 times a power of ten."""
    step = round_step(Fraction(max((high - low) / most, whole)))
    counts = range(math.ceil(Fraction(low) / step), math.floor(Fraction(high) / step) + 1)
    return tuple(Tick(float(count * step), _decimal(count * step)) for count in counts)


def _decimal(value: Fraction) -> Text:
    digits = f"{Decimal(value.numerator) / Decimal(value.denominator):f}"
    if len(digits.strip("-0.")) <= 7 and (value.denominator == 1 or abs(value) < 1e-4):
        return (value,)
    return (digits.replace("-", "−"),)
