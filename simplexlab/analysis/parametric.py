"""A parametric program, solved for every t (Burkard ch. 27)."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, reduce
from typing import Any, NamedTuple

import sympy

from simplexlab.analysis.auxiliary import solved_for
from simplexlab.analysis.sensitivity import ends
from simplexlab.exact import methods, names
from simplexlab.exact.candidates import infeasible
from simplexlab.exact.footing import Footing, footing_of
from simplexlab.exact.result import ExactResult
from simplexlab.exact.sweep import Affine, Moving, MovingCosts, MovingSides, Search, Turn, sweep
from simplexlab.exact.sweep import search as find_optimum
from simplexlab.exact.table import Table
from simplexlab.model.certificates import crossed
from simplexlab.model.changes import number, rebuilt, shifted
from simplexlab.model.conveniences import Explained
from simplexlab.model.model import Column, Constraint, Model
from simplexlab.model.numbers import ZERO, Bound, rational
from simplexlab.model.result import Status

Leg = tuple[tuple[Turn, Moving | None], ...]


class Piece(NamedTuple):
    """From `lower` to `upper`: the status, and at an optimum z(t), x(t) and the basis.

    A shared end belongs to the piece that has an optimum, or else to the one that is feasible.
    """

    lower: Any
    upper: Any
    status: Status
    objective: Any = None
    values: Mapping[str, Any] | None = None
    basis: tuple[str, ...] = ()


class Stretch(NamedTuple):
    """A piece in fractions, with its dictionary."""

    lower: Bound
    upper: Bound
    status: Status
    moving: Moving | None = None

    def holds(self, t: Fraction) -> bool:
        return (self.lower is None or self.lower <= t) and (self.upper is None or t <= self.upper)

    def point(self, model: Model) -> dict[str, Affine]:
        assert self.moving is not None
        levels = self.moving.table.levels()
        return {name: Affine(levels[name], self.moving.rate_of(name)) for name in model.variables}


@dataclass(frozen=True, repr=False, eq=False)
class Parametric(Explained):
    """What `parametric` returns. `pieces` cover the whole line, from left to right.

    >>> import simplexlab as sl
    >>> model = sl.parse("max -3x1 - 2x2 s.t. x1 + x2 <= 1, 2x1 - x2 <= 4")
    >>> program = sl.parametric(model, rhs=[1, -1])
    >>> program.critical, program.pieces[-1].objective, program.at(6).objective
    ((-1, 4), 8 - 2*t, -4)
    """

    model: Model
    _costs: Mapping[str, Fraction]
    _rhs: Mapping[str, Fraction]
    _start: str  # how the first dictionary was found: a key of the phrases
    _search: Search | None = None  # None if no t has a feasible point, whatever the costs
    _down: Leg = ()
    _up: Leg = ()

    @cached_property
    def t(self) -> sympy.Symbol:
        """The parameter: t, unless the model uses that name."""
        taken = (*self.model.variables, names.objective_name(self.model))
        return sympy.Symbol(names.fresh("tλμ", taken))

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """The critical intervals, and the ranges with no optimum."""
        return tuple(map(self._piece, self._stretches))

    @property
    def critical(self) -> tuple[sympy.Rational, ...]:
        """The values of t at which one piece ends and the next begins."""
        return tuple(map(rational, self._breaks))

    def at(self, t: Any) -> ExactResult:
        """The model at this value of t, solved."""
        return _solved(self._model_at(number(t, "t")))

    def _model_at(self, t: Fraction) -> Model:
        return shifted(self.model, self._costs, self._rhs, t)

    @cached_property
    def _breaks(self) -> list[Fraction]:
        return sorted({s.upper for s in self._stretches if s.upper is not None})

    def _stretch_at(self, t: Fraction) -> Stretch:
        order = [Status.OPTIMAL, Status.UNBOUNDED, Status.INFEASIBLE]
        return min((s for s in self._stretches if s.holds(t)), key=lambda s: order.index(s.status))

    @cached_property
    def _stretches(self) -> list[Stretch]:
        beyond = Status.UNBOUNDED if self._costs and self._search else Status.INFEASIBLE
        if not (self._search and self._search.found):
            return [Stretch(None, None, beyond)]
        line = [*_reached(self._down[::-1]), self._search.found, *_reached(self._up)]
        every = [Stretch(*moving.interval, Status.OPTIMAL, moving) for moving in line]
        low, high = every[0].lower, every[-1].upper
        # At a degenerate breakpoint, bases that are optimal for one t alone lie in between.
        inner = [s for s in every if s.lower is None or s.lower != s.upper] or every[:1]
        if self._start == "no_optimum":
            inner = [Stretch(low, high, Status.UNBOUNDED)]
        before = [] if low is None else [Stretch(None, low, beyond)]
        return [*before, *inner, *([] if high is None else [Stretch(high, None, beyond)])]

    def _piece(self, stretch: Stretch) -> Piece:
        piece = Piece(*ends((stretch.lower, stretch.upper)), stretch.status)
        if stretch.moving is None:
            return piece

        def in_t(value: Affine) -> sympy.Expr:
            return rational(value.constant) + rational(value.slope) * self.t

        table = stretch.moving.table
        return piece._replace(
            objective=in_t(stretch.moving.objective),
            values={name: in_t(value) for name, value in stretch.point(self.model).items()},
            basis=tuple(sorted(table.basis, key=table.frame.rank)),
        )

    def __repr__(self) -> str:
        return f"<Parametric: {len(self._stretches)} pieces>"


def solve_parametric(
    model: Model, costs: Mapping[str, Fraction], rhs: Mapping[str, Fraction]
) -> Parametric:
    """One of `costs` and `rhs` is the direction d, and the other is empty."""
    result = _solved(model)
    if crossed(model) or (costs and result.status is Status.INFEASIBLE):
        return Parametric(model, costs, rhs, "infeasible")
    footing = footing_of(result._run)
    start, table = (_feasible if costs else _dual_feasible)(footing, result.status)
    search = find_optimum(MovingCosts.of(table, costs) if costs else MovingSides.of(table, rhs))
    if search.found is None:
        return Parametric(model, costs, rhs, start, search)
    # The side from which the search came has no optimum.
    down = () if search.t > 0 else tuple(sweep(search.found, -1))
    up = () if search.t < 0 else tuple(sweep(search.found, 1))
    return Parametric(model, costs, rhs, start, search, down, up)


def _reached(leg: Leg) -> Iterator[Moving]:
    return (moving for _, moving in leg if moving is not None)


def _solved(model: Model) -> ExactResult:
    return solved_for("the solutions in t", model, "auto")


def _at_slacks(footing: Footing) -> Table:
    return Footing(footing.model, footing.slacks, footing.slacks).table()


def _feasible(footing: Footing, status: Status) -> tuple[str, Table]:
    if status is Status.OPTIMAL:
        return "optimal", footing.table()
    first = _at_slacks(footing)
    return ("feasible", footing.table()) if infeasible(first) else ("slack", first)


def _dual_feasible(footing: Footing, status: Status) -> tuple[str, Table]:
    if status is Status.OPTIMAL:
        return "optimal", footing.table()
    start, table = "slack", _at_slacks(footing)
    if not methods.can_start_dual(table):
        # With every limit at 0 the origin is feasible, and the dual has the same feasible bases.
        model = footing.model
        cone = _solved(rebuilt(model, map(_at_0, model.columns), map(_at_0, model.constraints)))
        if cone.status is Status.UNBOUNDED:
            return "no_optimum", replace(table, z=table.sum_of({}))
        basis = footing_of(cone._run).basis
        start, table = "dual_feasible", Footing(model, footing.slacks, basis).table()
    return start, reduce(Table.flipped, methods.boxed_and_improving(table), table)


def _at_0(item: Any) -> Any:
    limited: Column | Constraint = item
    lower, upper = (None if side is None else ZERO for side in (limited.lower, limited.upper))
    return replace(limited, lower=lower, upper=upper)
