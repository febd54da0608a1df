"""`geometry`: a model's region by names and in sympy's numbers."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import sympy

from simplexlab.analysis.bases import Basis
from simplexlab.analysis.halfspaces import Limit
from simplexlab.analysis.polyhedron import Decomposition, Polyhedron, Vertex, polyhedron
from simplexlab.analysis.trail import Point
from simplexlab.model.conveniences import SERVICES, Explained
from simplexlab.model.errors import OptionError, UnknownNameError, unknown
from simplexlab.model.model import Model, check_is_model
from simplexlab.model.numbers import exact, rational, spell
from simplexlab.model.spelling import checks_keywords

Values = dict[str, sympy.Rational]


@dataclass(frozen=True, repr=False)
class BasicSolution:
    """A vertex, or a basic solution outside the region."""

    _region: Polyhedron = field(compare=False)
    _vertex: Vertex

    @property
    def values(self) -> Values:
        return _named(self._region, self._vertex.point)

    @property
    def objective(self) -> sympy.Rational:
        return rational(self._vertex.objective)

    @property
    def active(self) -> tuple[str, ...]:
        """The bounds and rows that hold with equality, such as 'x >= 0' and 'c1'."""
        return _labels(self._region, self._vertex.active)

    @property
    def violated(self) -> tuple[str, ...]:
        """Those that do not hold."""
        return _labels(self._region, self._vertex.violated)

    @property
    def bases(self) -> tuple[Basis, ...]:
        """Each basis whose solution this is, in index order."""
        return self._vertex.bases

    @property
    def degenerate(self) -> bool:
        """Whether a basic variable stands at a bound."""
        return self._vertex.degenerate

    def __repr__(self) -> str:
        kind = "Infeasible basic solution" if self._vertex.violated else "Vertex"
        return f"<{kind}: {', '.join(f'{name} = {x}' for name, x in self.values.items())}>"


class OptimalFace(NamedTuple):
    """The optimal points are the combinations of these."""

    vertices: tuple[BasicSolution, ...]
    rays: tuple[Values, ...]
    lines: tuple[Values, ...]


class Graph(NamedTuple):
    """Nodes are (index of a vertex, basis); edges are pairs of indices of nodes."""

    nodes: tuple[tuple[int, Basis], ...]
    edges: tuple[tuple[int, int], ...]


@dataclass(frozen=True, repr=False, eq=False)
class Combination(Explained):
    """A point as a sum. Each part is a tuple of (weight, values)."""

    _region: Polyhedron
    _point: Point
    _parts: Decomposition

    @property
    def vertices(self) -> tuple[tuple[sympy.Rational, Values], ...]:
        """The weights are positive, and add up to 1."""
        return self._terms(self._parts.vertices, [v.point for v in self._region.vertices])

    @property
    def rays(self) -> tuple[tuple[sympy.Rational, Values], ...]:
        """The weights are positive."""
        return self._terms(self._parts.rays, self._region.rays)

    @property
    def lines(self) -> tuple[tuple[sympy.Rational, Values], ...]:
        """The weights have either sign."""
        return self._terms(self._parts.lines, self._region.lines)

    def _terms(
        self, weights: Mapping[int, Fraction], points: Sequence[Point]
    ) -> tuple[tuple[sympy.Rational, Values], ...]:
        return tuple((rational(w), _named(self._region, points[k])) for k, w in weights.items())

    def __repr__(self) -> str:
        return str(self)


@dataclass(frozen=True, repr=False, eq=False)
class Geometry(Explained):
    """The feasible region of a model. Each part is computed when it is first asked for."""

    _region: Polyhedron

    @property
    def model(self) -> Model:
        return self._region.model

    @cached_property
    def vertices(self) -> tuple[BasicSolution, ...]:
        """In lexicographic order. If there are lines, one point of each minimal face instead."""
        return self._solutions(self._region.vertices)

    @property
    def edges(self) -> tuple[tuple[int, int], ...]:
        """The bounded edges, as pairs of indices into `vertices`."""
        return self._region.edges

    @property
    def rays(self) -> tuple[Values, ...]:
        """The extreme directions in which the region goes on for ever."""
        return self._directions(self._region.rays)

    @property
    def lines(self) -> tuple[Values, ...]:
        """A basis of the directions in which it does so both ways."""
        return self._directions(self._region.lines)

    @cached_property
    def infeasible(self) -> tuple[BasicSolution, ...]:
        """The basic solutions outside the region."""
        return self._solutions(self._region.infeasible)

    @property
    def dimension(self) -> int:
        """-1 for an empty region, 0 for a point, 1 for a segment, and so on."""
        return self._region.dimension

    @property
    def is_empty(self) -> bool:
        return self._region.is_empty

    @property
    def conflict(self) -> tuple[str, ...]:
        """Bounds and rows that cannot all hold, of which none can be spared; () if feasible."""
        return _labels(self._region, self._region.conflict)

    @property
    def optimal_face(self) -> OptimalFace | None:
        """All the optimal points; None without an optimum."""
        face = self._region.optimal_face
        if face is None:
            return None
        rays, lines = self._directions(face.rays), self._directions(face.lines)
        return OptimalFace(self._solutions(face.vertices), rays, lines)

    @cached_property
    def basis_graph(self) -> Graph:
        """The feasible bases, joined where one pivot leads from one to the other."""
        graph = self._region.basis_graph
        return Graph(tuple((node.vertex, node.basis) for node in graph.nodes), graph.edges)

    def decompose(self, point: Mapping[str, Any] | Iterable[Any]) -> Combination:
        """Write a feasible point, by names or in order, with vertices, rays and lines.

        >>> import simplexlab as sl
        >>> region = sl.geometry(sl.parse("min x + y s.t. x + y >= 2"))
        >>> region.decompose({"x": 0.5, "y": 1.5}).vertices
        ((3/4, {'x': 0, 'y': 2}), (1/4, {'x': 2, 'y': 0}))
        """
        coordinates = _point(self.model, point)
        return Combination(self._region, coordinates, self._region.decompose(coordinates))

    def show(
        self, *, infeasible: bool = False, language: str = "en", fold: bool = True, **style: Any
    ) -> Any:
        """Display the tables, long ones folded, optionally with the infeasible basic solutions."""
        return SERVICES["show"](self, infeasible=infeasible, language=language, fold=fold, **style)

    def _solutions(self, vertices: Iterable[Vertex]) -> tuple[BasicSolution, ...]:
        return tuple(BasicSolution(self._region, vertex) for vertex in vertices)

    def _directions(self, directions: Iterable[Point]) -> tuple[Values, ...]:
        return tuple(_named(self._region, direction) for direction in directions)

    def __repr__(self) -> str:
        return f"<Geometry: {len(self.model.variables)} variables, {len(self.model.rows)} rows>"


@checks_keywords
def geometry(model: Model, *, slacks: str | None = None) -> Geometry:
    """The vertices, bases, rays and optimal face of a model, exactly.

    slacks: "w" or "s", the letter of the slacks, as in `solve`.

    >>> import simplexlab as sl
    >>> region = sl.geometry(sl.parse("max x + 2y s.t. x + y <= 2, y <= 2"))
    >>> region.vertices
    (<Vertex: x = 0, y = 0>, <Vertex: x = 0, y = 2>, <Vertex: x = 2, y = 0>)
    >>> top = region.optimal_face.vertices[0]
    >>> top.active, top.bases
    (('x >= 0', 'c1', 'c2'), (('x', 'y'), ('y', 'w1'), ('y', 'w2')))
    """
    check_is_model(model)
    return Geometry(polyhedron(model, slacks))


def needs_side(region: Polyhedron, limit: Limit) -> bool:
    """Whether the name alone leaves open which limit is meant: a bound, or an end of a range."""
    return limit.kind == "bound" or sum(o.variable == limit.variable for o in region.limits) > 1


def _labels(region: Polyhedron, limits: Iterable[Limit]) -> tuple[str, ...]:
    typed = {"lower": ">=", "upper": "<=", "equal": "="}
    return tuple(
        f"{limit.name} {typed[limit.side]} {spell(limit.value)}"
        if needs_side(region, limit)
        else limit.name
        for limit in limits
    )


def _named(region: Polyhedron, point: Point) -> Values:
    return dict(zip(region.model.variables, map(rational, point), strict=True))


def _point(model: Model, point: object) -> Point:
    names = model.variables
    if isinstance(point, Mapping):
        by_name = {str(name): value for name, value in point.items()}
        if strange := [name for name in by_name if name not in names]:
            raise UnknownNameError(unknown("variable", strange[0], names))
        if missing := [name for name in names if name not in by_name]:
            raise OptionError(f"The point has no value for {missing[0]}. Give each variable one.")
        point = [by_name[name] for name in names]
    is_listed = isinstance(point, Iterable) and not isinstance(point, str | bytes | set | frozenset)
    values = list(point) if is_listed else []  # type: ignore[call-overload]
    if len(values) != len(names):
        raise OptionError(
            f"A point has one number for each variable, here {len(names)}. "
            f"Give them in order, or by name, as in {{{names[0]!r}: 1, ...}}."
        )
    return tuple(exact(x, f"the value of {name}") for name, x in zip(names, values, strict=True))
