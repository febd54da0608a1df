"""Where the nodes of the graph of bases stand: a cycle on a ring, the rest in winding rows."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from simplexlab.plots.outlines import bearing, course, moved, towards
from simplexlab.plots.picture import XY, Arrow, Window

WIDTH = 440
NODE_HEIGHT = 24
_SIDE = 30
_LEAST_GAP = 52
_ROW = 68
_MOST_ROUND = 6  # wide nodes on a longer ellipse would touch
_BENDS = (0, -0.2, 0.2, -0.32, 0.32, -0.45, 0.45, -0.6, 0.6)


class Seat(NamedTuple):
    """A node's centre, below the top of the picture. The ring counts as one row."""

    at: XY
    row: int


def seats(count: int, ring: Sequence[int], exit_node: int | None, width: float) -> dict[int, Seat]:
    """Nodes in order; those of `ring` clockwise, with the one that leads on at the bottom."""
    columns = max(2, min(4, int((WIDTH - 2 * _SIDE + _LEAST_GAP) / (width + _LEAST_GAP))))
    pitch = (WIDTH - 2 * _SIDE - width) / (columns - 1)
    first = min(ring, default=count)
    placed: dict[int, Seat] = {}

    def wind(nodes: list[int], top: float, row: int) -> tuple[float, int]:
        across = min(columns, len(nodes))
        for k, node in enumerate(nodes):
            down, column = divmod(k, columns)
            column = across - 1 - column if down % 2 else column
            x = WIDTH / 2 + (column - (across - 1) / 2) * pitch
            placed[node] = Seat((x, top - down * _ROW), row + down)
        rows = math.ceil(len(nodes) / columns)
        return top - rows * _ROW, row + rows

    top, row = wind(list(range(first)), 0, 0)
    after = [node for node in range(first, count) if node not in ring]
    if ring:
        high = max(40, (18 if len(ring) <= _MOST_ROUND else 15) * len(ring))
        wide = min(WIDTH / 2 - _SIDE - width / 2, 1.1 * width + 12 * len(ring))
        start = 90.0
        if exit_node in ring and not first:
            start = 360 * ring.index(exit_node) / len(ring) - 90
        for k, node in enumerate(ring):
            cos, sin = bearing(start - 360 * k / len(ring))
            if len(ring) > _MOST_ROUND:  # equal steps down two nearly straight sides
                cos, sin = (
                    math.copysign(abs(round(cos, 9)) ** 0.3, cos),
                    2 * math.asin(sin) / math.pi,
                )
            placed[node] = Seat((WIDTH / 2 + wide * cos, top - high + high * sin), row)
        top, row = min(seat.at[1] for seat in placed.values()) - _ROW - 6, row + 1
    wind(after, top, row)
    return placed


def box(at: XY, width: float, margin: float = 0) -> list[XY]:
    """A node's outline, with round corners, `margin` points further out."""
    radius = 7
    inner = width / 2 - radius, NODE_HEIGHT / 2 - radius
    return [
        moved((at[0] + x * inner[0], at[1] + y * inner[1]), bearing(90 * k + turn), radius + margin)
        for k, (x, y) in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)])
        for turn in (0, 22.5, 45, 67.5, 90)
    ]


def route(
    window: Window, start: XY, end: XY, nodes: Iterable[XY], width: float, taken: Sequence[Arrow]
) -> Arrow:
    """The straightest arrow between two nodes that passes the others and earlier arrows by."""
    if start == end:
        return Arrow(start, end, "exchange", gaps=(14, 0))
    others = [node for node in nodes if node not in (start, end)]
    used = {a.bend for a in taken if (a.start, a.end) == (start, end)}
    used |= {-a.bend for a in taken if (a.end, a.start) == (start, end)}
    best: tuple[int, Arrow] | None = None
    for bend in _BENDS:
        line = course(window, Arrow(start, end, "exchange", bend or 1e-9))
        gaps = tuple(_gap(points, width) for points in (line, line[::-1]))
        arrow = Arrow(start, end, "exchange", bend, (gaps[0], gaps[1] + 1))
        faults = 9 * (bend in used) + sum(
            not (0 < x < window.size[0] and 0 < y < window.size[1])
            or any(
                abs(x - a) < width / 2 + 5 and abs(y - b) < NODE_HEIGHT / 2 + 5 for a, b in others
            )
            for x, y in line
        )
        if not faults:
            return arrow
        if best is None or faults < best[0]:
            best = faults, arrow
    assert best
    return best[1]


def _gap(line: list[XY], width: float) -> float:
    """How far a line runs within the node at its start."""
    dx, dy = towards(line[0], line[3])
    return 2.5 + min(width / 2 / (abs(dx) or 1e-9), NODE_HEIGHT / 2 / (abs(dy) or 1e-9))
