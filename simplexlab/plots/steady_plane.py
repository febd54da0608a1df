"""The region of a parametric program, in a window that stays put while t moves."""

from collections.abc import Sequence
from fractions import Fraction

from simplexlab.analysis.parametric import Parametric
from simplexlab.analysis.plane import View, view_of
from simplexlab.analysis.polyhedron import Polyhedron, polyhedron
from simplexlab.analysis.trail import Point
from simplexlab.model.model import Model
from simplexlab.plots.plane import SIZE, Plane, check_view
from simplexlab.plots.plane_scene import Scene


def steady_view(program: Parametric, span: tuple[Fraction, Fraction]) -> View:
    """A view that holds the optimum for every t in the span, since x(t) bends only at a break."""
    shape = Fraction(SIZE[0]) / Fraction(SIZE[1])
    regions = [polyhedron(program._model_at(t)) for t in (*span, Fraction(0), *program._breaks)]
    # A region that has shrunk to a point would get a view of its own, mostly of empty space.
    points = [r.vertices[0].point for r in regions if _is_point(r)]
    wide = [region for region in regions if not (region.is_empty or _is_point(region))]
    views = (view_of(region, points, shape) for region in wide or regions)
    view = View.around(corner for view in views for corner in view)
    check_view(view)
    return view


def _is_point(region: Polyhedron) -> bool:
    return len(region.vertices) == 1 and not (region.rays or region.lines)


class SteadyPlane(Plane):
    """The picture of a model in a given view."""

    def __init__(self, model: Model, view: View, language: str) -> None:
        self._view = view
        super().__init__(model, language=language)

    def _set_scene(self, extra: Sequence[Point]) -> Scene:
        scene = Scene(self.region, self._view, self._size, self._words)
        face = self.region.optimal_face
        scene.label([], [vertex.point for vertex in face.vertices] if face else [])
        return scene
