"""What stays put in a plot of three variables: the region, the axes, and the scale."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property

from simplexlab.analysis.halfspaces import Limit
from simplexlab.analysis.polyhedron import Polyhedron
from simplexlab.analysis.solid import box_around, cut_off, section
from simplexlab.analysis.trail import Point
from simplexlab.plots.lettering import Name, Text, extent, shortened
from simplexlab.plots.model_text import tags_of
from simplexlab.plots.plane_scene import inequality
from simplexlab.plots.space_scene import XYZ, Legend, Normals, Scene, Sheet, Stroke, middle
from simplexlab.plots.words import Words

_MOST_UNEVEN = Fraction(5, 2)  # sides that differ by more are each scaled to the same length
_OVERHANG = Fraction(1, 5)  # of an axis beyond the box, as a share of the longest side
_WIDEST_RELATION = 9  # ems


class Stage:
    """The region within a box that also holds `points`."""

    def __init__(self, region: Polyhedron, points: Iterable[Point], words: Words) -> None:
        self.region, self.words, self.points = region, words, frozenset(points)
        self.box = box_around(region, self.points)
        self.solid = cut_off(region, self.box)
        sides = [high - low for low, high in self.box]
        self.is_uneven = max(sides) > _MOST_UNEVEN * min(sides)
        self.units = sides if self.is_uneven else [max(sides)] * 3
        self._faces: dict[Point, frozenset[int]] = {}
        self._spots: dict[Point, XYZ] = {}
        self.middle = middle(map(self.spot, self.solid.corners or zip(*self.box, strict=True)))

    def spot(self, point: Point) -> XYZ:
        """Where a point lies in the scene."""
        if (spot := self._spots.get(point)) is None:
            triples = zip(point, self.box, self.units, strict=True)
            spot = self._spots[point] = tuple(float((x - low) / u) for x, (low, _), u in triples)
        return spot

    def to_data(self, spot: XYZ) -> XYZ:
        triples = zip(spot, self.box, self.units, strict=True)
        return tuple(x * float(unit) + float(low) for x, (low, _), unit in triples)

    def holds(self, point: Point) -> bool:
        return all(low <= x <= high for x, (low, high) in zip(point, self.box, strict=True))

    def normal(self, vector: Point) -> XYZ:
        """The unit normal, in the scene, of a plane with this normal."""
        scaled = [entry * unit for entry, unit in zip(vector, self.units, strict=True)]
        small = [float(entry / max(map(abs, scaled))) for entry in scaled]
        return tuple(entry / math.hypot(*small) for entry in small)

    @cached_property
    def scene(self) -> Scene:
        scene = Scene([*map(self.spot, (*self.solid.corners, *sorted(self.points)))])
        scene.title = self.words["solid"]
        for k in range(3):
            self._add_axis(scene, k)
        for vertex in self.region.vertices if self.region.dimension < 2 else ():
            self._add_plumb_line(scene, vertex.point)
        self._add_faces(scene)
        self._add_edges(scene)
        for limit in self.region.conflict if self.region.is_empty else ():
            if limit.kind == "row" or limit.value or not self._is_side(limit):
                self._add_plane(scene, limit)
        scene.notes = [(self.words[key],) for key, holds in self._remarks().items() if holds]
        return scene

    @cached_property
    def _crossing(self) -> Point:
        return tuple(min(max(Fraction(0), low), high) for low, high in self.box)

    def _remarks(self) -> dict[str, bool]:
        region = self.region
        endless = bool(region.rays or region.lines)
        return {
            "point": region.dimension == 0,
            "segment": region.dimension == 1,
            "flat": region.dimension == 2,
            "goes-on": endless and region.dimension > 1,
            "goes-on-line": endless and region.dimension == 1,
            "no-vertex": bool(region.lines),
            "scales": self.is_uneven,
            "no-origin": any(self._crossing),
        }

    def _add_axis(self, scene: Scene, k: int) -> None:
        low, high = self.box[k]
        tail, tip = (
            (*self._crossing[:k], value, *self._crossing[k + 1 :])
            for value in (low, high + _OVERHANG * self.units[k])
        )
        start = tail
        if within := self.solid.crossing(tail, tip):  # there it would pass for an edge
            first, start = within
            if first != tail:
                scene.strokes.append(Stroke(self.spot(tail), self.spot(first), "axis"))
            if first != start and len(self.normals(first, start)) < 2 < self.region.dimension:
                scene.strokes.append(Stroke(self.spot(first), self.spot(start), "guide"))
        scene.strokes.append(Stroke(self.spot(start), self.spot(tip), "axis", arrow=True))
        name = (Name(self.region.model.variables[k]),)
        scene.legends.append(Legend(self.spot(tip), name, "axis-name", self.spot(tail), gap=4))
        scene.hull += [self.spot(tail), self.spot(tip)]

    def normals(self, *points: Point) -> Normals:
        """Those of the faces that hold all the points."""
        if self.region.dimension < 3:
            return ()
        for point in set(points) - self._faces.keys():
            self._faces[point] = self.solid.faces_at(point)
        faces = frozenset.intersection(*(self._faces[point] for point in points))
        return tuple(self._face_normals[k] for k in sorted(faces))

    @cached_property
    def _face_normals(self) -> list[XYZ]:
        return [self.normal(face.walls[0].normal) for face in self.solid.faces]

    def _add_plumb_line(self, scene: Scene, point: Point) -> None:
        """Down to the floor and on to both axes: nothing else shows how far away a point is."""
        (x, y, _), (left, back, floor) = point, self._crossing
        foot = (x, y, floor)
        ends = [point, *([(x, back, floor), (left, y, floor)] if x != left and y != back else [])]
        if foot != self._crossing:
            scene.strokes += [
                Stroke(self.spot(foot), self.spot(e), "plumb") for e in ends if e != foot
            ]
            scene.hull.append(self.spot(foot))

    def _add_faces(self, scene: Scene) -> None:
        flat = self.region.dimension < 3
        for face in self.solid.faces:
            corners, normal = tuple(map(self.spot, face.corners)), self.normal(face.walls[0].normal)
            limits = list(dict.fromkeys(wall.limit for wall in face.walls if wall.limit))
            scene.sheets += [  # a face that two limits share lights up for each
                Sheet(corners, "twin-face" if k else "face", normal, flat, tags_of(limit))
                for k, limit in enumerate(limits)
            ]
            if rows := [limit for limit in limits if limit.kind == "row"]:
                text, normals = self.named(rows[0]), () if flat else (normal,)
                scene.legends.append(
                    Legend(middle(corners), text, "face-label", needed=False, normals=normals)
                )

    def _add_edges(self, scene: Scene) -> None:
        for a, b in self.solid.edges:
            normals = self.normals(a, b)
            if self.solid.is_cut(a, b) and self.region.dimension > 1:
                scene.strokes.append(Stroke(self.spot(a), self.spot(b), "cut"))
                continue
            role = "solid-edge" if self.region.dimension > 1 else "edge"
            ends = [self.spot(a), self.spot(b)]
            tips = [self.spot(end) for end in (a, b) if self.solid.is_cut(end)]
            start = middle(ends) if len(tips) == 2 else next(e for e in ends if e not in tips)
            scene.strokes += [Stroke(start, tip, role, normals, arrow=True) for tip in tips]
            if not tips:
                scene.strokes.append(Stroke(ends[0], ends[1], role, normals))

    def _is_side(self, limit: Limit) -> bool:
        """Whether a bound cuts nothing off the box, so that the axes show it already."""
        return all(map(limit.holds, zip(*self.box, strict=True)))

    def _add_plane(self, scene: Scene, limit: Limit) -> None:
        if not (corners := tuple(map(self.spot, section(limit, self.box)))):
            return
        normal, centre = self.normal(limit.normal), middle(corners)
        scene.sheets.append(Sheet(corners, "conflict-plane", normal, True, tags_of(limit)))
        scene.hull += corners
        foot = middle(
            [centre, max(corners, key=lambda c: (c[1] - c[0]) * (-1) ** len(scene.sheets))]
        )
        if reach := {"lower": 0.16, "upper": -0.16, "equal": 0}[limit.side]:
            tip = tuple(x + reach * n for x, n in zip(foot, normal, strict=True))
            scene.strokes.append(Stroke(foot, tip, "conflict-side", arrow=True))
        scene.legends.append(Legend(foot, self.named(limit), "conflict-label", self.middle))

    def named(self, limit: Limit) -> Text:
        """The limit in full, or its name if that is too long."""
        full = inequality(limit, self.region.model.variables)
        fits = limit.kind == "bound" or extent(full, 1)[0] <= _WIDEST_RELATION
        return full if fits else (shortened(limit.name),)
