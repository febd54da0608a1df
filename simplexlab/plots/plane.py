"""The picture of a model in two variables, with the path of a run."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from simplexlab.analysis.plane import Segment, View, clipped, difference, view_of
from simplexlab.analysis.polyhedron import polyhedron
from simplexlab.analysis.trail import Point, Stop
from simplexlab.model.errors import LimitError, OptionError
from simplexlab.model.model import Model
from simplexlab.plots.labels import Layout
from simplexlab.plots.lettering import Name, Text, coordinates, plain, shortened
from simplexlab.plots.model_text import conflict, goal, objective_terms
from simplexlab.plots.outlines import moved
from simplexlab.plots.picture import XY, Arrow, Axis, Label, Marker, Picture, Polyline, Shape
from simplexlab.plots.picture import round_ticks as ticks
from simplexlab.plots.plane_path import GAPS, Path, Place
from simplexlab.plots.plane_scene import Scene, inequality, xy
from simplexlab.plots.words import words_in

SIZE = (390, 335)
_FLOAT_RANGE = 10**150
_FLOAT_DETAIL = 10**12
_MOST_NAMED_STOPS = 8


class Plane:
    """Pictures of one model. The window holds `stops`, so that it stays put along their path."""

    def __init__(
        self, model: Model, stops: Sequence[Stop] = (), *, size: XY = SIZE, language: str = "en"
    ) -> None:
        if len(model.variables) != 2:
            raise OptionError(
                f"A picture of the plane needs two variables, and the model has "
                f'{len(model.variables)}. Use kind="objective" or kind="bases".'
            )
        self.model, self.region = model, polyhedron(model)
        self._size, self._words = size, words_in(language)
        self._known: dict[int, tuple[Stop, Place]] = {}
        self._feasible: dict[Point, bool] = {}
        check_range([stop.point for stop in stops])
        self._expected = [self._place(stop) for stop in stops]
        self._home = self._scene = self._set_scene([])

    def _set_scene(self, extra: Sequence[Point]) -> Scene:
        points = [place.point for place in self._expected]
        if not (self.region.is_empty or self.region.optimal_face):
            extra = [*extra, self._ray(None, None)[0]]
        shape = Fraction(self._size[0]) / Fraction(self._size[1])
        view = view_of(self.region, [*points, *extra], shape)
        check_view(view)
        scene = Scene(self.region, view, self._size, self._words)
        path = Path(self._expected, scene.unlabelled, scene.middle)
        face = self.region.optimal_face
        best = [vertex.point for vertex in face.vertices] if face else []
        coming = (scene.level(scene.objective(point)) for point in points[:_MOST_NAMED_STOPS])
        scene.layout.avoid((Polyline(_ends(line), "current-level") for line in coming if line), 2)
        scene.label([*path.arrows, *path.marks], best + points[:1])
        return scene

    def _place(self, stop: Stop) -> Place:
        if id(stop) not in self._known:
            if len(self._known) > 10_000:
                self._known.clear()
            point = stop.point
            if point not in self._feasible:
                check_range([point])
                self._feasible[point] = all(limit.holds(point) for limit in self.region.limits)
            self._known[id(stop)] = (
                stop,
                Place(point, xy(point), self._feasible[point], stop.broken),
            )
        return self._known[id(stop)][1]

    def _scene_for(self, points: Sequence[Point]) -> Scene:
        """The first scene if it shows these points, or else a wider one."""
        for scene in self._home, self._scene:
            inner = scene.view.grown(Fraction(-1, 30))
            if all(map(inner.holds, points)):
                return scene
        self._scene = self._set_scene(points)
        return self._scene

    def picture(
        self,
        stops: Sequence[Stop],
        *,
        targets: Sequence[Point] = (),
        next_point: Point | None = None,
        finished: bool = False,
        ray: Point | None = None,
    ) -> Picture:
        """The path so far. The answer shows once the run has `finished`.

        `ray` is the run's own, where the objective is unbounded.
        """
        places = [self._place(stop) for stop in stops]
        scene = self._scene_for([place.point for place in places])
        layout = scene.layout.copy()
        path = Path(places, scene.unlabelled, scene.middle)
        layout.avoid(path.marks)
        here = places[-1] if places else None
        under, over, caption = self._answer(scene) if finished else ([], [], ())
        layout.avoid(over, 4)
        value = scene.objective(here.point) if here and not self.region.is_empty else None
        if finished and (face := self.region.optimal_face):
            value = face.vertices[0].objective
        level = None if value is None else scene.level(value)
        labels: list[Label | None] = [*path.labels(layout)]
        rings = [
            Marker(xy(point), "target", tags={"target": str(index)})
            for index, point in enumerate(targets)
            if scene.view.holds(point)
        ]
        layout.avoid(rings)
        if level:
            under.append(Polyline(_ends(level), "current-level"))
            layout.avoid(under[-1:], 4)
        if here:
            labels += self._name_stops(scene, layout, places, stops[-1])
            if not here.broken and Marker(here.at, "optimum") not in over:
                over.append(Marker(here.at, "current"))
            if next_point and next_point != here.point:
                over += _ahead(scene, here, next_point)
        if level and value is not None:
            # Where the dictionary's z holds M, the line goes by the model's own terms.
            name = objective_terms(self.model) if stops and stops[-1].is_penalised else (scene.z,)
            labels.append(_name_level(scene, layout, level, (*name, " = ", value)))
        if finished and not (self.region.is_empty or self.region.optimal_face):
            over += _endless(scene, layout, *self._ray(here, ray), labels)
        shapes = [*scene.ground, *under, *scene.lines, *path.arrows, *scene.marks, *path.marks]
        shapes += [*over, *rings, *scene.labels, *filter(None, labels)]
        caption = (
            self._conflict() if self.region.is_empty else goal(self.model, self._words) + caption
        )
        window, (x, y) = scene.window, self.model.variables
        return Picture(
            window,
            tuple(shapes),
            _axis(x, window.x, window.size[0] / 42),
            _axis(y, window.y, window.size[1] / 36, across=False),
            f"{self._words['region']}. {plain(caption)}",
            caption,
        )

    def _conflict(self) -> Text:
        parts: list[Text] = [
            (shortened(limit.name),)
            if limit.kind == "row" and any(limit.normal)
            else inequality(limit, self.model.variables)
            for limit in self.region.conflict
        ]
        return conflict(parts, self._words)

    def _answer(self, scene: Scene) -> tuple[list[Shape], list[Shape], Text]:
        """What shows the answer beneath the lines, above them, and in the caption."""
        if self.region.is_empty:
            return [], [], ()
        if not (face := self.region.optimal_face):
            return [], [], (f"  {self._words['unbounded']}",)
        best = face.vertices[0]
        stars: list[Shape] = [Marker(xy(v.point), "optimum") for v in face.vertices]
        value: Text = (" = ", best.objective) if any(scene.costs) else ()
        if len(face.vertices) == 1 and not (face.rays or face.lines):
            return [], stars, (*value, f"  {self._words['at']} ", *coordinates(best.point))
        if not any(scene.costs):
            return [], [], (f"  {self._words['optimal-everywhere']}",)
        edge = clipped(scene.level(best.objective) or (), self.region.limits)
        band: list[Shape] = [Polyline(tuple(map(xy, edge)), "optimal-face")]
        return band, [] if face.lines else stars, (*value, f"  {self._words['optimal-edge']}")

    def _ray(self, here: Place | None, given: Point | None) -> tuple[Point, Point]:
        """A feasible point, and a direction from it in which the objective has no limit."""
        region = self.region
        start = here.point if here and here.feasible else None
        if start and given:
            return start, given
        edges = [(region.vertices[i].point, region.rays[j]) for i, j in region.unbounded_edges]
        backwards = [difference((Fraction(0), Fraction(0)), line) for line in region.lines]
        directions = (*region.lines, *backwards, *region.rays)
        others = [(start or region.vertices[0].point, direction) for direction in directions]
        return next(
            (point, direction)
            for point, direction in edges + others
            if region.gain(direction) > 0 and start in (None, point)
        )

    def _name_stops(
        self, scene: Scene, layout: Layout, places: Sequence[Place], last: Stop
    ) -> Iterator[Label | None]:
        """The start, a mistake, and the coordinates of the stops that are no vertices."""
        first, here = places[0], places[-1]
        named = {vertex.point for vertex in scene.vertices}
        if here.broken:
            text = self._words["dual-mistake" if last.table.phase.is_dual else "mistake"]
            yield layout.place(here.at, (text,), "alarm-label", gap=10)
        others = {place.point: place.at for place in places if place.point not in named}
        for point, at in list(others.items())[-_MOST_NAMED_STOPS:]:
            start = (f"{self._words['start']} ",) if point == first.point else ()
            parts, prefer = (*start, *coordinates(point)), scene.outwards(point)
            yield layout.place(at, parts, "level-label", prefer=prefer, gap=9, most=8)


def _ends(segment: Sequence[Point]) -> tuple[XY, XY]:
    return xy(segment[0]), xy(segment[1])


def _ahead(scene: Scene, here: Place, point: Point) -> list[Shape]:
    """The faint arrow of the coming pivot, as far as it is in view."""
    ends = scene.ray(here.point, difference(point, here.point))
    if not ends:
        return []
    return [Arrow(here.at, xy(point if scene.view.holds(point) else ends[1]), "next", gaps=GAPS)]


def _name_level(scene: Scene, layout: Layout, line: Segment, text: Text) -> Label | None:
    worse = moved((0, 0), scene.uphill(scene.costs), -scene.model.sense.sign)
    return layout.choose(scene.along(line, text, "level-label", worse))


def _endless(
    scene: Scene, layout: Layout, start: Point, direction: Point, labels: list[Label | None]
) -> list[Shape]:
    if not (ends := scene.ray(start, direction)):
        return []
    text = (f"{scene.words['ray']} ", *coordinates(direction))
    labels.append(layout.choose(scene.along(ends, text, "level-label", (0, -1), ends)))
    return [Arrow(*_ends(ends), "ray", gaps=(6, 0))]


def _axis(name: str, ends: XY, most: float, across: bool = True) -> Axis:
    marks = ticks(*ends, max(3, int(most)))
    longest = max(len(plain(tick.text)) for tick in marks)
    if across and longest > 5:
        marks = ticks(*ends, max(3, int(most * 6 / (longest + 1))))
    return Axis((Name(name),), marks, spine=False)


def check_range(points: Sequence[Point]) -> None:
    if any(abs(x) > _FLOAT_RANGE for point in points for x in point):
        raise LimitError("A picture holds coordinates up to 10^150. Measure in larger units.")


def check_view(view: View) -> None:
    """Refuse a view that floats cannot draw."""
    check_range(view)
    for span, far in zip(view.spans, view.high, strict=True):
        if span * _FLOAT_DETAIL < abs(far) or span * _FLOAT_RANGE < 1:
            raise LimitError(
                "The region is too small to draw: it must span 10^-150, and 10^-12 of its "
                "distance from 0. Shift or rescale the variables."
            )
