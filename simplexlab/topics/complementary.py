"""Pivots that keep x_j v_j = 0: Wolfe's method (Burkard ch. 25), and Lemke's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction

from simplexlab.exact.candidates import infeasible
from simplexlab.exact.lexicographic import Order, compare
from simplexlab.exact.ratios import RatioTest, primal_test
from simplexlab.exact.row import Row
from simplexlab.exact.rules import Ties
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Frame, Kind, Variable
from simplexlab.model.model import Sense
from simplexlab.model.numbers import ZERO
from simplexlab.topics.inputs import Vector
from simplexlab.topics.quadratic_form import Program

Z = "z"


class Move(StrEnum):
    """Why a pivot is made, or why none is."""

    SET_UP = "set-up"  # towards the basis of the starting vertex
    WOLFE = "wolfe"
    COVER = "cover"  # Lemke's first pivot
    LEMKE = "lemke"
    SOLVED = "solved"
    STUCK = "stuck"  # the extra rule bars every variable that would lower z
    CYCLE = "cycle"
    RAY = "ray"


@dataclass(frozen=True, slots=True)
class Step:
    """A dictionary, and what is done with it."""

    table: Table
    move: Move
    entering: str | None = None
    leaving: str | None = None
    test: RatioTest | None = None
    barred: tuple[str, ...] = ()  # they would lower z, but their partners are basic


def partner(name: str) -> str:
    return {"x": "v", "v": "x"}[name[0]] + name[1:]


def conditions(program: Program, h: Sequence[Fraction]) -> tuple[Table, Table]:
    """(25.5) as a dictionary: without the free u, and with them.

    Each equation is solved for its last variable, which is its slack if it has one.
    """
    xs, vs, us, residuals = (*map(program.names, "xvu"), program.names("c"))
    variables = {
        name: Variable(name, index, Kind.DECISION)
        for index, name in enumerate((Z, *xs, *vs, *us, *residuals))
    }
    zeros = [ZERO] * len(us)
    rows = [
        Row.of([cost, -h[j], *(row[j] for row in program.a), *(2 * x for x in program.c[j])])
        for j, cost in enumerate(program.p)
    ]
    pairs = zip(program.a, program.b, strict=True)
    rows += [Row.of([side, 0, *zeros, *(-x for x in row)]) for row, side in pairs]
    objective = Row.of([0, 1, *zeros, *[ZERO] * len(xs)])
    frame = Frame(variables, Sense.MIN, "ζ")
    table = Table(frame, (*vs, *residuals), (Z, *us, *xs), tuple(rows), objective)

    solved = {}  # an equation that follows from the others gets no variable, and its u stays 0
    for residual, u in zip(residuals, us, strict=True):
        present = (x for x in reversed(xs) if x not in table.basis)
        if x := next((x for x in present if table.coefficient(residual, x)), None):
            table, solved[u] = table.exchanged(x, residual), x
    for u, x in solved.items():
        table = table.exchanged(u, partner(x))
    table = table.with_columns((name for name in table.nonbasis if name[0] in "zxv"), ())
    return table.with_rows(name for name in table.basis if name[0] in "xv"), table


def basis_at(table: Table, x: Vector) -> list[str] | None:
    """The x of a basis that gives the feasible point x; None if that is no vertex."""
    positive = [f"x{j}" for j, value in enumerate(x, 1) if value]
    for name in (name for name in positive if name not in table.basis):
        others = (basic for basic in table.basis if basic[0] == "x" and basic not in positive)
        if not (leaving := next((b for b in others if table.coefficient(b, name)), None)):
            return None
        table = table.exchanged(name, leaving)
    return sorted((name for name in table.basis if name[0] == "x"), key=table.frame.rank)


def wolfe(table: Table, basic: Sequence[str]) -> Iterator[Step]:
    """The simplex method for min z, in which no variable may enter while its partner is basic."""
    wanted = _complementary(table, basic)
    vertex = _moved_to(table, wanted)
    # At z = 1 every v is 0, so z can take the place of any whose row holds it.
    if spare := [name for name in wanted if name[0] == "v" and vertex.coefficient(name, Z)]:
        wanted = [Z, *(name for name in wanted if name != spare[-1])]
    for step in _set_up(table, wanted):
        yield step
        table = _after(step)
    seen = set()
    while table.z.at(0):
        lowering = [name for name in table.nonbasis if table.z.at(table.position(name)) < 0]
        barred = tuple(name for name in lowering if partner(name) in table.basis)
        allowed = [name for name in lowering if name not in barred]
        if not allowed or frozenset(table.basis) in seen:
            yield Step(table, Move.CYCLE if allowed else Move.STUCK, barred=barred)
            return
        seen.add(frozenset(table.basis))
        entering = min(allowed, key=table.frame.rank)
        test = primal_test(table, entering)
        yield (step := Step(table, Move.WOLFE, entering, test.least[0].name, test, barred))
        table = _after(step)
    yield Step(table, Move.SOLVED)


def lemke(table: Table, basic: Sequence[str]) -> Iterator[Step]:
    """Add z to every row, and let the partner of the variable that has just left enter.

    With ties broken lexicographically no basis returns. For a semidefinite C the path ends in a
    ray only if the conditions have no solution (Lemke 1965).
    """
    table = _moved_to(table, _complementary(table, basic))
    table = table.with_columns((name for name in table.nonbasis if name != Z), ())
    table = table.with_column(Z, dict.fromkeys(table.basis, 1))
    table = replace(table, z=table.line(Z))
    if not infeasible(table):
        yield Step(table, Move.SOLVED)
        return
    order = Order(Ties.PERTURBATION, table.basis, (1,) * len(table.basis))
    # The last of the lowest rows is lowest in the perturbation too.
    leaving = min(reversed(table.basis), key=lambda name: table.row(name).at(0))
    yield (step := Step(table, Move.COVER, Z, leaving))
    while (table := _after(step)).z.at(0):
        test = primal_test(table, entering := partner(leaving))
        if not test.least:
            yield Step(table, Move.RAY, entering, test=test)
            return
        leaving = test.least[0].name
        if leaving != Z and len(test.least) > 1:
            leaving = compare(table, order, entering, test).winner.name
        yield (step := Step(table, Move.LEMKE, entering, leaving, test))
    yield Step(table, Move.SOLVED)


def _complementary(table: Table, basic: Sequence[str]) -> list[str]:
    """These x, and the v of all others."""
    xs = (name for name in table.frame.variables if name[0] == "x")
    return [*basic, *(partner(x) for x in xs if x not in basic)]


def _set_up(table: Table, wanted: Sequence[str]) -> Iterator[Step]:
    for name in wanted:
        if name not in table.basis:
            leaving = next(b for b in table.basis if b not in wanted and table.coefficient(b, name))
            yield (step := Step(table, Move.SET_UP, name, leaving))
            table = _after(step)


def _moved_to(table: Table, wanted: Sequence[str]) -> Table:
    steps = list(_set_up(table, wanted))
    return _after(steps[-1]) if steps else table


def _after(step: Step) -> Table:
    assert step.entering and step.leaving
    return step.table.exchanged(step.entering, step.leaving)
