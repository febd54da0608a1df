"""Convex quadratic programs (Burkard ch. 24 and 25): solving one, and testing a point."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import Any

from simplexlab.analysis.cone import integral
from simplexlab.analysis.proofs import settled
from simplexlab.exact.table import Table
from simplexlab.model import certificates, limits
from simplexlab.model.errors import CertificateError, LimitError, StartError, one_of
from simplexlab.model.numbers import ZERO, rational, rationals
from simplexlab.model.result import Status
from simplexlab.model.spelling import checks_keywords
from simplexlab.topics import inputs
from simplexlab.topics.approach import dot
from simplexlab.topics.complementary import Move, Step, basis_at, conditions, lemke, wolfe
from simplexlab.topics.inputs import Vector
from simplexlab.topics.quadratic_form import Program
from simplexlab.topics.trace import TopicResult


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Quadratic(TopicResult):
    """`values` are x1, x2, ..., and `multipliers` the u and v of Satz 25.1.

    If the program is unbounded, `ray` leads from `values` to ever lower points. If it is
    infeasible, `farkas` adds the equations c1, c2, ... up to one that no x ≥ 0 keeps.
    """

    values: Mapping[str, Any]
    multipliers: Mapping[str, Any]
    ray: Mapping[str, Any] | None = None
    farkas: Mapping[str, Any] | None = None
    _program: Program
    _start: Vector = ()

    @property
    def pivots(self) -> list[tuple[str, str]]:
        """Each (entering, leaving)."""
        return [(step.entering, step.leaving) for step in self.steps if step.leaving]

    def verify(self) -> bool:
        """Check the answer against the data alone; return True or raise an error.

        >>> quadratic([-2], [[1]]).verify()
        True
        """
        program, x = self._program, fractions(self.values.values())
        if self.status is Status.INFEASIBLE:
            farkas = {name: Fraction(y) for name, y in (self.farkas or {}).items()}
            certificates.check_infeasible(program.linear(), farkas)
        elif self.ray is not None:
            if not (program.is_feasible(x) and program.is_ray(fractions(self.ray.values()))):
                raise CertificateError("The objective does not fall for ever along the ray.")
        elif not program.is_kuhn_tucker(x, _picked(self.multipliers, program.names("u"))):
            raise CertificateError("The point does not keep the Kuhn–Tucker conditions.")
        elif program.value(x) != self.objective:
            raise CertificateError(f"The objective at the point is not {self.objective}.")
        return True


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class KuhnTucker(TopicResult):
    """Whether the conditions hold at a point, which is then optimal. It is true or false itself.

    If they hold, `multipliers` are u and v. If not, the point is not `feasible`, or `direction`
    leads to lower feasible points. `objective` is the value at a feasible point.
    """

    status: Status = Status.LIMIT  # a point that fails does not decide the program
    holds: bool
    feasible: bool
    multipliers: Mapping[str, Any]
    direction: Mapping[str, Any] | None = None
    _program: Program
    _point: Vector

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        verdict = "not optimal" if self.feasible else "not feasible"
        return f"<KuhnTucker: {'optimal' if self.holds else verdict}>"


@checks_keywords
def quadratic(
    p: Any, C: Any, A: Any = None, b: Any = None, *, method: str = "wolfe", start: Any = None
) -> Quadratic:
    """Minimise p′x + x′Cx subject to A x = b and x ≥ 0, for a positive semidefinite C.

    method: `wolfe`, which hands over to Lemke's method if it gets stuck, or `lemke`.
    start: the vertex to start from. Without it, phase I of the simplex method finds one.

    >>> result = quadratic([-6, -6, 0], [[1, 0, 0], [0, 1, 0], [0, 0, 0]], [[1, 1, 1]], [1])
    >>> result.objective, result.values
    (-11/2, {'x1': 1/2, 'x2': 1/2, 'x3': 0})
    """
    program = Program.read(p, C, A, b)
    one_of("method", method, ("wolfe", "lemke"))
    if start is None:
        found = settled(program.linear())
        if found.status is Status.INFEASIBLE:
            nothing: dict[str, Any] = {"steps": (), "values": {}, "multipliers": {}}
            return Quadratic(status=found.status, farkas=found.farkas, _program=program, **nothing)
        vertex = fractions(found.values.values())
    else:
        vertex = _point(program, start, "start")
    table, with_u = conditions(program, program.gradient(vertex))
    if not program.is_feasible(vertex):
        raise StartError("start does not keep A x = b and x ≥ 0. Leave it out to have one found.")
    if (basic := basis_at(table, vertex)) is None:
        raise StartError(
            "start is no vertex: the columns of A for its positive entries are dependent. "
            "Leave it out to have one found."
        )
    steps = _limited(wolfe(table, basic)) if method == "wolfe" else []
    if not steps or steps[-1].move is not Move.SOLVED:
        steps += _limited(lemke(table, basic))
    answer = _answer(program, steps[-1], with_u, vertex)
    result = Quadratic(steps=tuple(steps), _program=program, _start=vertex, **answer)
    result.verify()
    return result


@checks_keywords
def kuhn_tucker(p: Any, C: Any, A: Any = None, b: Any = None, *, at: Any) -> KuhnTucker:
    """Test the Kuhn–Tucker conditions of `quadratic`'s program at a point.

    >>> data = [-6, -6, 0], [[1, 0, 0], [0, 1, 0], [0, 0, 0]], [[1, 1, 1]], [1]
    >>> kuhn_tucker(*data, at=[0.5, 0.5, 0]).multipliers
    {'u1': 5, 'v1': 0, 'v2': 0, 'v3': 5}
    >>> kuhn_tucker(*data, at=[1, 0, 0]).direction
    {'x1': -1, 'x2': 1, 'x3': 0}
    """
    program = Program.read(p, C, A, b)
    x = _point(program, at, "at")
    known: dict[str, Any] = {"steps": (), "_program": program, "_point": x, "multipliers": {}}
    if not program.is_feasible(x):
        return KuhnTucker(holds=False, feasible=False, **known)
    known |= {"feasible": True, "objective": rational(program.value(x))}
    # The conditions say that x minimises the tangent plane at x; −u are that program's duals.
    gradient = program.gradient(x)
    tangent = settled(program.linear(gradient))
    if tangent.status is Status.OPTIMAL and tangent.objective == dot(gradient, x):
        known["multipliers"] = _multipliers(
            program, x, fractions(-y for y in tangent.duals.values())
        )
        return KuhnTucker(holds=True, status=Status.OPTIMAL, **known)
    way = fractions((tangent.ray or tangent.values).values())
    if tangent.ray is None:
        way = tuple(there - here for there, here in zip(way, x, strict=True))
    direction = _named(program.names(), integral(way))
    return KuhnTucker(holds=False, direction=direction, **known)


def fractions(numbers: Iterable[Any]) -> Vector:
    return tuple(map(Fraction, numbers))


def _answer(program: Program, last: Step, with_u: Table, vertex: Vector) -> dict[str, Any]:
    xs = program.names()
    if last.entering:
        ray = _named(xs, integral(_picked(last.table.edge(last.entering), xs)))
        values = _named(xs, vertex)
        return {"status": Status.UNBOUNDED, "values": values, "multipliers": {}, "ray": ray}
    levels = last.table.levels()
    x, nonbasic = _picked(levels, xs), (1, *_picked(levels, with_u.nonbasis))
    u = [
        dot(with_u.row(name).entries(), nonbasic) if name in with_u.basis else ZERO
        for name in program.names("u")
    ]
    objective, multipliers = rational(program.value(x)), _multipliers(program, x, u)
    return {"objective": objective, "values": _named(xs, x), "multipliers": multipliers}


def _multipliers(program: Program, x: Vector, u: Sequence[Fraction]) -> dict[str, Any]:
    return _named(program.names("u"), u) | _named(program.names("v"), program.v(x, u))


def _point(program: Program, given: Any, what: str) -> Vector:
    """A list, or a result's `values`."""
    if isinstance(given, Mapping) and set(given) == set(program.names()):
        given = [given[name] for name in program.names()]
    return inputs.vector(given, what, most=limits.QUADRATIC_SIZE, length=len(program.p))


def _limited(steps: Iterable[Step]) -> list[Step]:
    made = list(islice(steps, limits.QUADRATIC_PIVOTS + 1))
    if made[-1].leaving:
        raise LimitError(
            f"The method has not ended in {limits.QUADRATIC_PIVOTS:,} pivots, which is the limit. "
            "Try the other method, or another start."
        )
    return made


def _named(names: Sequence[str], numbers: Sequence[Fraction | int]) -> dict[str, Any]:
    return rationals(dict(zip(names, fractions(numbers), strict=True)))


def _picked(numbers: Mapping[str, Any], names: Sequence[str]) -> Vector:
    return fractions(numbers[name] for name in names)
