"""Graphs of bounds: the greedy curve, the knapsack function, and the bound from cut to cut."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise

from simplexlab.model.numbers import ZERO
from simplexlab.plots.labels import Layout
from simplexlab.plots.lettering import Name, Text, plain
from simplexlab.plots.picture import (
    XY,
    Axis,
    Marker,
    Picture,
    Polygon,
    Polyline,
    Shape,
    Tick,
    Window,
)
from simplexlab.plots.topics.scale import Scale

Pair = tuple[Fraction, Fraction]

_WINDOW = Window((0, 1), (0, 1), (390, 260))
_MOST_NAMED = 14


def decimal_ticks(scale: Scale) -> tuple[Tick, ...]:
    """19.2 rather than 96/5."""
    return tuple(
        Tick(at, (f"{float(x):.12g}".replace("-", "−"),))
        if isinstance(x, Fraction) and x.denominator > 1 and 1e-4 < abs(x) < 1e6
        else Tick(at, (x,))
        for at, (x,) in scale.ticks()
    )


class Graph:
    """Axes that hold `points`. Each method draws one kind of picture on them."""

    def __init__(self, points: Sequence[Pair], across: Text, up: Text) -> None:
        xs, ys = zip(*points, strict=True)
        self._x, self._y = Scale(xs, Fraction(1, 20)), Scale(ys, Fraction(1, 10))
        ticks = decimal_ticks(self._x)
        if all(x.denominator == 1 for x in xs):
            ticks = tuple(t for t in ticks if "/" not in plain(t.text) and "." not in plain(t.text))
        self._axes = Axis(across, ticks), Axis(up, decimal_ticks(self._y))

    def greedy(
        self,
        items: Sequence[tuple[str, Fraction, Fraction]],
        shares: Sequence[Fraction],
        capacity: Fraction,
        caption: Text,
        words: tuple[str, str, str],
    ) -> Picture:
        """Each item (name, value, weight) is a stretch of the curve, as steep as it is good.

        `words` name the capacity, the relaxation and the packing.
        """
        weights = accumulate((weight for _, _, weight in items), initial=ZERO)
        values = accumulate((value for _, value, _ in items), initial=ZERO)
        corners = list(zip(weights, values, strict=True))
        whole = shares.count(Fraction(1))
        reached = corners[: whole + 1]
        if whole < len(shares):
            (x, y), (_, value, weight) = corners[whole], items[whole]
            reached.append((x + shares[-1] * weight, y + shares[-1] * value))
        shapes: list[Shape] = [
            Polygon(
                self._spots([(a[0], ZERO), a, b, (b[0], ZERO)]), "piece" if k < whole else "share"
            )
            for k, (a, b) in enumerate(pairwise(reached))
        ]
        wall = self._x(capacity)
        shapes += [Polyline(self._spots(corners), "constraint")]
        shapes += [Polyline(((wall, self._y(ZERO)), (wall, 1)), "conflict")]
        shapes += [Marker(spot, "lattice-point") for spot in self._spots(corners)]
        packed, top = self._spots([corners[whole], reached[-1]])
        shapes += [Marker(top, "stop"), Marker(packed, "current")]
        texts: list[tuple[XY, Text, str, XY]] = []
        if whole < len(shares):
            texts += [(top, (f"{words[1]} ", reached[-1][1]), "level-label", (0.7, -0.7))]
        texts += [(packed, (f"{words[2]} ", corners[whole][1]), "label", (-0.7, 0.7))]
        texts += [((wall, 0.2), (f"{words[0]} ", capacity), "conflict-label", (1, 0))]
        for (name, _, _), (a, b) in zip(items[:_MOST_NAMED], pairwise(corners), strict=False):
            (middle,) = self._spots([((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)])
            texts += [(middle, (Name(name),), "vertex-label", (0.3, -0.95))]
        return self._picture(shapes, texts, caption)

    def staircase(
        self, now: Sequence[Pair], before: Sequence[Pair], path: Sequence[Pair], caption: Text
    ) -> Picture:
        """A step function over the one before it, and perhaps marked points."""
        shapes: list[Shape] = [Polyline(self._stairs(before), "guide")] if before else []
        shapes.append(Polyline(self._stairs(now), "edge"))
        if len(now) <= 60:
            shapes += [Marker(spot, "vertex") for spot in self._spots(now)]
        shapes += [Marker(spot, "optimum") for spot in self._spots(path)]
        return self._picture(shapes, [], caption)

    def series(self, points: Sequence[Pair], caption: Text) -> Picture:
        spots = self._spots(points)
        shapes: list[Shape] = [Polyline(spots, "series"), *(Marker(s, "stop") for s in spots)]
        return self._picture(
            shapes, [(spots[-1], (points[-1][1],), "level-label", (0.7, 0.7))], caption
        )

    def _spots(self, points: Sequence[Pair]) -> tuple[XY, ...]:
        return tuple((self._x(x), self._y(y)) for x, y in points)

    def _stairs(self, points: Sequence[Pair]) -> tuple[XY, ...]:
        rises = [p for a, b in pairwise(points) if a[1] != b[1] for p in ((b[0], a[1]), b)]
        return self._spots([points[0], *rises, points[-1]])

    def _picture(
        self, shapes: list[Shape], texts: list[tuple[XY, Text, str, XY]], caption: Text
    ) -> Picture:
        layout = Layout(_WINDOW)
        layout.avoid(shapes)
        layout.avoid(Polyline(s.points, s.role) for s in shapes if isinstance(s, Polygon))
        labels = [layout.place(at, text, role, prefer=to, most=9) for at, text, role, to in texts]
        return Picture(
            _WINDOW, (*shapes, *filter(None, labels)), *self._axes, plain(caption), caption
        )
