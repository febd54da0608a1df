"""An interior-point run: its path beside that of the simplex method, and its gap by step."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction

from simplexlab.analysis.plane import view_of
from simplexlab.analysis.polyhedron import polyhedron
from simplexlab.analysis.trail import Point
from simplexlab.model.model import Model
from simplexlab.plots.labels import Layout
from simplexlab.plots.lettering import Name
from simplexlab.plots.picture import (
    Axis,
    Marker,
    Picture,
    Polyline,
    Shape,
    Tick,
    Window,
    round_ticks,
)
from simplexlab.plots.plane_path import Path, Place
from simplexlab.plots.plane_scene import xy
from simplexlab.plots.topics import backdrop
from simplexlab.topics.approach import precision
from simplexlab.topics.central_path import Iterate

_GAP_SIZE = (390, 230)
_MOST_TICKS = 7
_SPACING = 6  # points between the iterates that get a dot


def path_picture(
    model: Model,
    points: Sequence[Point],
    count: int,
    vertices: Sequence[Point],
    optimum: Point | None,
    words: Mapping[str, str],
    language: str,
) -> Picture | None:
    """The first `count` points, and the stops of the simplex method. The answer comes last."""
    region = polyhedron(model)
    view = view_of(region, [*vertices, *([optimum] if optimum else [])], backdrop.SHAPE)
    near = [point for point in points if view.grown(Fraction(1, 3)).holds(point)]
    view = view_of(region, [*vertices, *near[: None if optimum else 1]], backdrop.SHAPE)
    if not (scene := backdrop.scene_of(region, view, language)):
        return None
    places = [
        Place(point, xy(point), all(limit.holds(point) for limit in region.limits), False)
        for point in vertices
    ]
    simplex = Path(places, scene.unlabelled, scene.middle)
    spots = list(map(xy, points))
    scene.layout.avoid([*simplex.arrows, *backdrop.curve(scene.window, spots, "central-path")], 4)
    scene.layout.avoid(scene.lines, 0.5)
    entries = [("central-path", words["path"]), ("series", words["simplex"])]
    over: list[Shape] = backdrop.key(scene.layout, entries[: 1 + bool(simplex.arrows)])
    scene.label(simplex.marks, backdrop.best_first(region))
    over += [*simplex.arrows, *simplex.marks]
    over += backdrop.curve(scene.window, spots[:count], "central-path")
    last = (-math.inf, 0.0)
    for point in filter(view.holds, points[:count]):
        if math.dist(last, scene.spot(point)) >= _SPACING:
            over.append(Marker(xy(point), "iterate"))
            last = scene.spot(point)
    if count > len(points) and optimum:
        over.append(Marker(xy(optimum), "optimum"))
    elif view.holds(here := points[:count][-1]):
        over.append(Marker(xy(here), "current"))
    return backdrop.pictured(scene, [], over, (words["plane"],))


def gap_picture(
    iterates: Sequence[Iterate], count: int, epsilon: Fraction, words: Mapping[str, str]
) -> Picture:
    """The gap and t on a logarithmic scale, as far as the first `count` iterates."""
    size, last = iterates[0].embedding.size, len(iterates) - 1
    gaps = [(float(k), _power(step.mu) + math.log10(size)) for k, step in enumerate(iterates)]
    scales = [(float(k), _power(step.w[-2])) for k, step in enumerate(iterates)]
    goal = math.log10(epsilon)
    heights = [goal, *(y for _, y in gaps + scales)]
    low, high = math.floor(min(heights)), math.ceil(max(heights))
    room = (high - low) / 16
    window = Window((-0.04 * last, 1.04 * last), (low - room, high + room), _GAP_SIZE)
    series = {"solid-edge": scales, "central-path": gaps}
    layout, guide = Layout(window), Polyline(((0, goal), (last, goal)), "guide")
    layout.avoid([guide, *(Polyline(tuple(points), role) for role, points in series.items())])
    shapes: list[Shape | None] = [guide]
    shapes += [Polyline(tuple(at[:count]), role) for role, at in series.items() if count > 1]
    shapes += [
        Marker(gaps[:count][-1], "current"),
        layout.place((last / 20, goal), (Name("ε"),), gap=3),
        layout.place(gaps[last // 2], (words["gap"],), "conflict-label"),
        layout.place(scales[last * 3 // 4], (Name(words["t"]),), "vertex-label", prefer=(0, -1)),
    ]
    powers = range(high, low - 1, -math.ceil((high - low) / _MOST_TICKS))
    ticks = tuple(Tick(k, (_ten_to(k),)) for k in reversed(powers))
    steps = Axis((words["steps"],), round_ticks(0, last, whole=True), grid=False)
    title = words["gaps"]
    return Picture(window, tuple(filter(None, shapes)), steps, Axis((), ticks), title, (title,))


def _power(number: Decimal) -> float:
    return float(precision(17).log10(number))


def _ten_to(power: int) -> str | Fraction:
    return f"{10**power:.{-power}f}" if -5 < power < 0 else Fraction(10) ** power
