"""The methods. Each is a way to get from the slack dictionary to one where a phase can begin."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from simplexlab.exact import names
from simplexlab.exact.candidates import improving, infeasible
from simplexlab.exact.phases import Phase
from simplexlab.exact.slack_form import hide_equation_slacks
from simplexlab.exact.steps import Grounds
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind, Variable


def primal(table: Table) -> Table:
    """Start as it stands (Burkard ch. 4)."""
    return table


def dual(table: Table) -> Table:
    """Start as it stands, by the dual method (Burkard ch. 16)."""
    return replace(table, phase=Phase.DUAL)


def artificial_for_each_row(table: Table, phase: Phase) -> Table:
    """Give each equation and each violated row an artificial, as its basic variable (5.1, 8.1)."""
    violated = {candidate.name: candidate.direction for candidate in infeasible(table)}
    needy = {
        number: slack
        for number, slack in enumerate(map(table.variable, table.basis), 1)
        if slack.fixed or slack.name in violated
    }
    new_names = names.numbered("ary", list(needy), _taken(table))
    artificials = [
        Variable(name, len(table.frame.variables) + number, Kind.ARTIFICIAL, row=slack.row)
        for name, (number, slack) in zip(new_names, needy.items(), strict=True)
    ]
    table = _declare(table, artificials)
    for artificial, slack in zip(artificials, needy.values(), strict=True):
        sign = violated.get(slack.name, 1)
        if sign < 0 and not slack.fixed:  # a range, violated on its far side
            table, sign = table.flipped(slack.name), 1
        elif slack.name not in violated:  # an equation that holds: a = b - ax, as in the notes
            sign = -1
        table = table.with_column(artificial.name, {slack.name: sign})
        table = table.exchanged(artificial.name, slack.name)
    return _penalised(hide_equation_slacks(table), phase) if artificials else table


def one_artificial(table: Table, phase: Phase) -> Table:
    """Add x0 to every row, unless the slack basis is feasible without it (5.2)."""
    if not infeasible(table):
        return table
    (name,) = names.numbered("xay", [0], _taken(table))
    table = _declare(table, [Variable(name, 0, Kind.ARTIFICIAL)])
    return _penalised(table.with_column(name, dict.fromkeys(table.basis, 1)), phase)


def unit_costs(table: Table) -> Table:
    """Costs of -1 (of 1, to minimise) make any dictionary dual feasible (Schmidt)."""
    costs = dict.fromkeys(table.nonbasis, -table.frame.sense.sign)
    return replace(table, phase=Phase.UNIT_COSTS, auxiliary=table.sum_of(costs))


def unit_right_hand_sides(table: Table) -> Table:
    """Right-hand sides of 1 make any dictionary feasible (Schmidt)."""
    end = len(table.z.numerators)
    rows = tuple(row.inserted(end, 1) for row in table.rows)
    return replace(table, phase=Phase.UNIT_RHS, rows=rows, z=table.z.inserted(end, 0))


def boxed_and_improving(table: Table) -> tuple[str, ...]:
    """The variables that the dual method complements at its start (16.2)."""
    return tuple(c.name for c in improving(table) if table.variable(c.name).width is not None)


def can_start_dual(table: Table) -> bool:
    """Whether it is dual feasible once those are complemented."""
    return len(boxed_and_improving(table)) == len(improving(table))


def choose_method(table: Table) -> tuple[str, Grounds]:
    """The method that `auto` stands for."""
    basics = map(table.variable, table.basis)
    if any(variable.kind is Kind.SLACK and variable.fixed for variable in basics):
        return "two-phase", Grounds.EQUATIONS
    if not infeasible(table):
        return "primal", Grounds.FEASIBLE
    if can_start_dual(table):
        return "dual", Grounds.DUAL_FEASIBLE
    return "two-phase", Grounds.NEITHER


@dataclass(frozen=True, slots=True)
class Method:
    """How a method starts, and whether it needs ≤ rows and non-negative variables to do so."""

    start: Callable[[Table], Table]
    needs_standard_form: bool = False


METHODS: dict[str, Method] = {
    "auto": Method(lambda table: METHODS[choose_method(table)[0]].start(table)),
    "primal": Method(primal),
    "dual": Method(dual),
    "two-phase": Method(partial(artificial_for_each_row, phase=Phase.ARTIFICIAL)),
    "auxiliary": Method(partial(one_artificial, phase=Phase.ARTIFICIAL), True),
    "big-m": Method(partial(artificial_for_each_row, phase=Phase.BIG_M)),
    "big-m-single": Method(partial(one_artificial, phase=Phase.BIG_M), True),
    "dual-first": Method(unit_costs, True),
    "primal-first": Method(unit_right_hand_sides, True),
}


def _taken(table: Table) -> set[str]:
    return {*table.frame.variables, table.frame.objective}


def _declare(table: Table, artificials: Sequence[Variable]) -> Table:
    variables = {**table.frame.variables, **{a.name: a for a in artificials}}
    return replace(table, frame=replace(table.frame, variables=variables))


def _penalised(table: Table, phase: Phase) -> Table:
    """The sum of the artificials counts against the objective, in the model's own sense."""
    penalty = {a.name: -table.frame.sense.sign for a in table.frame.of_kind(Kind.ARTIFICIAL)}
    return replace(table, phase=phase, auxiliary=table.sum_of(penalty))
