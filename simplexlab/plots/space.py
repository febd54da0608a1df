"""The plot of a model in three variables: its polyhedron, and the path of a run."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from simplexlab.analysis.polyhedron import Vertex, polyhedron
from simplexlab.analysis.trail import Point, Stop
from simplexlab.model.errors import LimitError, OptionError
from simplexlab.model.model import Model
from simplexlab.plots.lettering import Text, coordinates, plain
from simplexlab.plots.model_text import conflict, goal
from simplexlab.plots.picture import Picture
from simplexlab.plots.plane_path import listed
from simplexlab.plots.space_scene import Dot, Legend, Scene, Stroke, as_json, middle
from simplexlab.plots.space_stage import Stage
from simplexlab.plots.space_view import best_camera, flatten, window_for
from simplexlab.plots.words import words_in

if TYPE_CHECKING:
    from mpl_toolkits.mplot3d import Axes3D  # type: ignore[import-untyped]

_MOST_LABELLED = 14  # vertices; of more, only those on the path get their coordinates
_PAST_LOOP = 26  # points from a vertex to the number of a pivot that stands still


class Space:
    """A model's polyhedron, ready to be shown with any path. `stops` only widen the box.

    >>> import simplexlab as sl
    >>> picture = Space(sl.example("pyramid")).picture()
    >>> sum(shape.role == "face" for shape in picture.shapes)
    5
    """

    def __init__(self, model: Model, stops: Sequence[Stop] = (), language: str = "en") -> None:
        if len(model.variables) != 3:
            raise OptionError(
                f"A solid needs three variables, and this model has {len(model.variables)}. "
                "sl.plot chooses a picture that fits."
            )
        self.region, self.words = polyhedron(model), words_in(language)
        self.stage = self._wider = Stage(self.region, (stop.point for stop in stops), self.words)
        self.camera = best_camera(self.stage.scene)
        self._vertices = {v.point: v for v in self.region.vertices if not self.region.lines}
        self._texts = {point: self._described(v) for point, v in self._vertices.items()}

    def picture(self, stops: Sequence[Stop] = ()) -> Picture:
        """A fixed projection with the path. With no path, it shows the optimum."""
        scene = self.composed(stops)[1]
        window = window_for(scene, self.camera)
        shapes = tuple(drawn.shape for drawn in flatten(scene, self.camera, window))
        return Picture(window, shapes, title=scene.title, caption=scene.caption)

    def scene(
        self,
        stops: Sequence[Stop],
        *,
        targets: Sequence[Point] = (),
        next_point: Point | None = None,
        finished: bool = False,
    ) -> dict[str, Any]:
        """What `space.js` shows: the path so far, where a click may lead, and the coming pivot."""
        stage, scene = self.composed(stops, finished, next_point)
        if stops and next_point not in (None, stops[-1].point) and next_point:
            ends = stage.spot(stops[-1].point), stage.spot(next_point)
            scene.strokes.append(Stroke(*ends, "next", arrow=True, gaps=(8, 8)))
        scene.dots += [
            Dot(stage.spot(point), "target", {"target": str(k)})
            for k, point in enumerate(targets)
            if stage.holds(point)
        ]
        return as_json(scene) | {"view": [self.camera.azimuth, self.camera.elevation]}

    def composed(
        self, stops: Sequence[Stop], finished: bool = True, next_point: Point | None = None
    ) -> tuple[Stage, Scene]:
        """The stage with the path on it. The answer is kept back until the run has `finished`."""
        points = [stop.point for stop in stops]
        stage = self._stage_for([*points, next_point] if next_point else points)
        still = stage.scene
        scene = replace(
            still, sheets=[*still.sheets], strokes=[*still.strokes], dots=[], legends=[]
        )
        here = points[-1] if points else None
        scene.caption = goal(self.region.model, self.words)
        if finished:
            scene.caption += self._add_optimum(stage, scene, here) or self._add_ray(
                stage, scene, here
            )
        if self.region.is_empty:
            scene.caption = conflict([*map(self.stage.named, self.region.conflict)], self.words)
        scene.title = f"{still.title}. {plain(scene.caption)}"
        starred = {dot.at for dot in scene.dots}
        scene.dots[:0] = [
            Dot(stage.spot(point), role)
            for point, vertex in self._vertices.items()
            for role in ("vertex", "degenerate")[: 1 + vertex.degenerate]
        ]
        scene.legends += [legend for legend in still.legends if legend.role == "axis-name"]
        self._add_path(stage, scene, stops, points)
        scene.dots = [
            dot
            for dot in scene.dots
            if dot.at not in starred or dot.role not in ("vertex", "stop", "current")
        ]
        self._add_coordinates(stage, scene, points)
        scene.legends += [legend for legend in still.legends if legend.role != "axis-name"]
        return stage, scene

    def _stage_for(self, points: list[Point]) -> Stage:
        outside = {point for point in points if not self.stage.holds(point)}
        if not outside:
            return self.stage
        if self._wider.points != (wanted := self.stage.points | outside):
            self._wider = Stage(self.region, wanted, self.words)
        return self._wider

    def _described(self, vertex: Vertex) -> Text:
        text = coordinates(vertex.point)
        if not vertex.degenerate:
            return text
        try:
            self.region.check_bases([vertex])
            count = len(vertex.bases)
        except LimitError:
            count = 0
        return (
            *text,
            " · ",
            self.words["bases" if count > 1 else "degenerate"].format(count=count),
        )

    def _is_feasible(self, point: Point) -> bool:
        return point in self._vertices or all(limit.holds(point) for limit in self.region.limits)

    def _add_path(
        self, stage: Stage, scene: Scene, stops: Sequence[Stop], points: list[Point]
    ) -> None:
        feasible = {point: self._is_feasible(point) for point in points}
        pivots: dict[tuple[Point, Point], list[int]] = {}
        for number, ends in enumerate(pairwise(points), 1):
            pivots.setdefault(ends, []).append(number)
        for (a, b), numbers in pivots.items():
            role = "path" if feasible[a] and feasible[b] else "outside-path"
            role = "standstill" if a == b else "broken-path" if stops[numbers[-1]].broken else role
            start, end = stage.spot(a), stage.spot(b)
            gaps = self._clearance(a) - 2, self._clearance(b)
            normals = stage.normals(a, b) if role == "path" else ()
            scene.strokes.append(Stroke(start, end, role, normals, arrow=True, gaps=gaps))
            at, gap = middle([start, end]), _PAST_LOOP if a == b else 6
            text = (listed(numbers),)
            scene.legends.append(Legend(at, text, "step-label", stage.middle, gap, loop=a == b))
        for point, stop in dict(zip(points, stops, strict=True)).items():
            spot, is_last = stage.spot(point), point == points[-1]
            role = "mistake" if stop.broken else "stop" if feasible[point] else "outside-stop"
            scene.dots.append(Dot(spot, role))
            if is_last and stop.broken:
                word = self.words["dual-mistake" if stop.table.phase.is_dual else "mistake"]
                scene.legends.append(Legend(spot, (word,), "alarm-label", stage.middle, 11))
            elif is_last:
                scene.dots.append(Dot(spot, "current" if feasible[point] else "here"))

    def _clearance(self, point: Point) -> float:
        vertex = self._vertices.get(point)
        return 10 if vertex and vertex.degenerate else 7

    def _add_coordinates(self, stage: Stage, scene: Scene, points: list[Point]) -> None:
        degenerate = [point for point, vertex in self._vertices.items() if vertex.degenerate]
        starred = {dot.at for dot in scene.dots if dot.role == "optimum"}
        needed = [*points[-1:], *(p for p in self._vertices if stage.spot(p) in starred)]
        rest = self._vertices if len(self._vertices) <= _MOST_LABELLED else ()
        for point in dict.fromkeys([*needed, *degenerate, *reversed(points), *rest]):
            text = self._texts.get(point) or coordinates(point)
            if points and point == points[0] and point not in self._vertices:
                text = (f"{self.words['start']} ", *text)
            role = "vertex-label" if point in self._vertices else "level-label"
            gap, is_needed = self._clearance(point) + 2, point in needed or point in degenerate
            scene.legends.append(
                Legend(stage.spot(point), text, role, stage.middle, gap, is_needed)
            )

    def _add_optimum(self, stage: Stage, scene: Scene, here: Point | None) -> Text:
        """Mark the optimal face and say where it is, unless the path ends somewhere else."""
        if not (best := self.region.optimal_face):
            return ()
        first, gain = best.vertices[0], self.region.gain
        top = gain(first.point)
        if here is not None and not (self._is_feasible(here) and gain(here) == top):
            return ()
        corners = {corner for corner in stage.solid.corners if gain(corner) == top}
        spots = set(map(stage.spot, corners))
        where: Text = (self.words["at"], " ", *coordinates(first.point))
        if 1 < len(corners) == len(stage.solid.corners):
            where = (self.words["optimal-everywhere"],)
        elif len(corners) == 2:
            where = (self.words["optimal-edge"],)
            start, end = sorted(spots)
            scene.strokes.insert(0, Stroke(start, end, "optimal-face"))
        elif len(corners) > 2:
            where = (self.words["optimal-face"],)
            scene.sheets = [
                replace(sheet, role="best-face", behind=0.45)
                if sheet.role == "face" and set(sheet.corners) == spots
                else sheet
                for sheet in scene.sheets
            ]
        if here is not None or len(corners) == 1:
            scene.dots.append(Dot(stage.spot(here or first.point), "optimum"))
        return (" = ", first.objective, "  ", *where)

    def _add_ray(self, stage: Stage, scene: Scene, here: Point | None) -> Text:
        """An endless edge along which the objective improves, if the path ends at its start."""
        region = self.region
        if region.is_empty or (here is not None and not self._is_feasible(here)):
            return ()
        ways = [(region.vertices[i].point, region.rays[k]) for i, k in region.unbounded_edges]
        base = here or region.vertices[0].point
        ways += [(base, tuple(s * x for x in line)) for line in region.lines for s in (1, -1)]
        if here is not None and here not in self._vertices:
            ways += [(here, ray) for ray in region.rays]
        for start, way in ways:
            if region.gain(way) > 0 and here in (None, start):
                room = zip(start, way, stage.box, strict=True)
                reach = min((ends[d > 0] - x) / d for x, d, ends in room if d)
                tip = tuple(x + reach * d for x, d in zip(start, way, strict=True))
                spots = stage.spot(start), stage.spot(tip)
                scene.strokes.append(Stroke(*spots, "ray", arrow=True))
                return (f"  {self.words['unbounded']}",)
        return ()


def draw(model: Model, stops: Sequence[Stop], ax: "Axes3D", language: str = "en") -> None:
    """Draw the polyhedron and the path on a 3D axes, in the model's own coordinates."""
    from simplexlab.plots.space_axes import put  # the explorer does without matplotlib

    space = Space(model, stops, language)
    put(*space.composed(stops), space.camera, ax)
