"""Shapes and margins on the page, in points, so that every backend draws the same."""

import math
from typing import NamedTuple

from simplexlab.plots.lettering import extent
from simplexlab.plots.picture import XY, Arrow, Axis, Label, Picture, Window
from simplexlab.plots.styles import STYLES, Style

BASELINE = 0.3  # ems below a label's centre
TICK_GAP = 6
CAPTION_RISE = 14
LOOP_RADIUS = 9
LOOP_DISTANCE = 18


def moved(spot: XY, direction: XY, distance: float = 1) -> XY:
    return spot[0] + distance * direction[0], spot[1] + distance * direction[1]


def towards(start: XY, end: XY) -> XY:
    """The unit vector from start to end."""
    length = math.dist(start, end)
    return ((end[0] - start[0]) / length, (end[1] - start[1]) / length) if length else (1, 0)


def left_of(direction: XY) -> XY:
    return -direction[1], direction[0]


def bearing(degrees: float) -> XY:
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees))


def course(window: Window, arrow: Arrow) -> list[XY]:
    """The line that an arrow follows, from its tail to its tip."""
    start, end = window.to_page(arrow.start), window.to_page(arrow.end)
    if arrow.start == arrow.end:
        centre = moved(start, bearing(arrow.heading), LOOP_DISTANCE + max(0, arrow.gaps[0] - 8))
        turns = range(150, -166, -15)
        return [moved(centre, bearing(arrow.heading + turn), LOOP_RADIUS) for turn in turns]
    length, line = math.dist(start, end), [start, end]
    if arrow.bend:
        along = towards(start, end)
        line = [
            moved(moved(start, along, t * length), left_of(along), rise * length)
            for t in (k / 20 for k in range(21))
            for rise in [4 * t * (1 - t) * arrow.bend]
        ]
    share = min(1, 0.7 * length / (sum(arrow.gaps) or 1))
    return _trimmed(_trimmed(line, share * arrow.gaps[1])[::-1], share * arrow.gaps[0])[::-1]


def _trimmed(line: list[XY], distance: float) -> list[XY]:
    """The line without its last stretch of this length."""
    line = list(line)
    while len(line) > 2 and (last := math.dist(line[-1], line[-2])) <= distance:
        distance -= last
        line.pop()
    return [*line[:-1], moved(line[-1], towards(line[-1], line[-2]), distance)]


def arrow_outline(window: Window, arrow: Arrow) -> tuple[list[XY], list[XY]]:
    """The shaft, and the head with its tip first."""
    line = course(window, arrow)
    size = min(STYLES[arrow.role].size or 7, sum(map(math.dist, line, line[1:])))
    shaft = _trimmed(line, 0.75 * size)
    tip, along = line[-1], towards(shaft[-1], line[-1])
    back, across = moved(tip, along, -size), left_of(along)
    return shaft, [
        tip,
        moved(back, across, 0.4 * size),
        shaft[-1],
        moved(back, across, -0.4 * size),
    ]


def marker_outline(style: Style) -> list[XY]:
    """The corners of a marker that is no circle, about its centre."""
    if style.shape == "cross":
        radii, first, turn = [1.0, 0.0] * 4, 45, 45
    else:
        radii, first, turn = [1.0, 0.45] * 5, 90, 36
    return [moved((0, 0), bearing(first + k * turn), r * style.size) for k, r in enumerate(radii)]


def centre_of(window: Window, label: Label) -> XY:
    return moved(window.to_page(label.at), label.offset)


def leader_line(window: Window, label: Label) -> list[XY]:
    """From near a label's point to the rim of its text."""
    start, centre = window.to_page(label.at), centre_of(window, label)
    width, height = extent(label.text, STYLES[label.role].size)
    back = towards(centre, start)
    rim = min((width / 2 + 1) / (abs(back[0]) or 1e-9), (height / 2 + 1) / (abs(back[1]) or 1e-9))
    return [moved(start, back, -4), moved(centre, back, rim)]


class Margins(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


def margins(picture: Picture) -> Margins:
    """The room that the ticks, the axes' names and the caption take around the window."""
    left = bottom = right = 10.0
    if axis := picture.y_axis:
        left = TICK_GAP + widest_tick(axis) + (26 if axis.name else 4)
    if axis := picture.x_axis:
        bottom = TICK_GAP + (36 if axis.name else 16)
        right = max(right, widest_tick(axis) / 2)
    return Margins(left, bottom, right, 10 if picture.caption is None else CAPTION_RISE + 12)


def widest_tick(axis: Axis) -> float:
    return max((extent(tick.text, STYLES["tick"].size)[0] for tick in axis.ticks), default=0)


def caption_size(picture: Picture) -> float:
    """The type size at which the caption fits above the window."""
    size = STYLES["caption"].size
    width = extent(picture.caption or (), size)[0]
    return size * min(1, picture.window.size[0] / (width or 1))


def tilt(axis: Axis) -> float:
    """The angle of the vertical axis's name: a short one stays upright."""
    return 0 if extent(axis.name, STYLES["axis-name"].size)[0] < 20 else 90
