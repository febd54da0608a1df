"""The simplex method: from a state to the next move, through every phase."""

from dataclasses import replace

from simplexlab.exact import pivoting
from simplexlab.exact.candidates import Candidate, candidates
from simplexlab.exact.phases import Phase
from simplexlab.exact.rules import RULES, Rule
from simplexlab.exact.state import Move, State, Task, move
from simplexlab.exact.steps import (
    Conclusion,
    DependentRow,
    Ending,
    Origin,
    PhaseChange,
    RuleChange,
)
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind


def next_move(state: State) -> Move:
    """What the method does next. The dictionary must be feasible for its phase."""
    table = state.table
    match state.task:
        case Task.REPORT_CROSSED_LIMITS:
            return conclude(state, Ending.CROSSED_LIMITS)
        case Task.ANSWER_CYCLE:
            return _answer_cycle(state)
        case Task.BRING_IN_ARTIFICIAL:
            return _bring_in_artificial(state)
        case Task.DRIVE_OUT_ARTIFICIALS:
            return _drive_out_artificials(state)
    eligible = candidates(table)
    if not eligible or (table.phase.has_artificials and not basic_artificials(table)):
        return _finish_phase(state)
    choice = state.rule.pick(eligible, state.pivots)
    test = choice.candidate.test
    if test.least:
        return pivoting.by_rule(state, choice, test)
    if table.phase.is_dual:
        return pivoting.blocked(state, choice)
    return _follow_ray(state, choice.candidate)


def conclude(state: State, ending: Ending) -> Move:
    """End the run here."""
    return move(state, Conclusion(state.table, ending))


def change_rule(state: State, rule: Rule, *, after_cycle: bool = False) -> Move:
    """Go on by another rule."""
    task = Task.ITERATE if state.task is Task.ANSWER_CYCLE else state.task
    step = RuleChange(state.table, rule.name, after_cycle)
    return move(state, step, rule=rule, order=None, own_since=state.pivots, task=task)


def basic_artificials(table: Table) -> list[str]:
    """The artificials in the basis, by index."""
    found = [name for name in table.basis if table.variable(name).kind is Kind.ARTIFICIAL]
    return sorted(found, key=table.frame.rank)


def _answer_cycle(state: State) -> Move:
    if state.rule.on_cycle:
        return change_rule(state, RULES[state.rule.on_cycle], after_cycle=True)
    return conclude(state, Ending.CYCLE)


def _finish_phase(state: State) -> Move:
    table = state.table
    if table.phase.has_artificials and table.guide.numerators[0]:
        return conclude(state, Ending.ARTIFICIAL_POSITIVE)
    if state.ray is not None:
        return move(state, Conclusion(table, Ending.EARLIER_RAY, ray=state.ray))
    match table.phase:
        case Phase.ARTIFICIAL | Phase.BIG_M:
            return _drive_out_artificials(state)
        case Phase.UNIT_COSTS:
            return _change_phase(state, replace(table, phase=Phase.PRIMAL_TWO, auxiliary=None))
        case Phase.UNIT_RHS:
            return _change_phase(state, replace(_true_constants(table), phase=Phase.DUAL_TWO))
    return conclude(state, Ending.OPTIMAL)


def _follow_ray(state: State, entering: Candidate) -> Move:
    """Nothing stops the entering variable. That means unbounded only from a feasible point."""
    table = state.table
    ray = table.edge(entering.name, entering.direction)
    if table.phase is Phase.BIG_M and table.guide.numerators[0]:
        search = replace(table, phase=Phase.ARTIFICIAL)
    elif table.phase is Phase.UNIT_RHS:
        restored = _true_constants(table)
        search = replace(restored, phase=Phase.ZERO_COSTS, auxiliary=restored.sum_of({}))
    else:
        return move(state, Conclusion(table, Ending.RAY, entering, ray))
    return _change_phase(replace(state, ray=ray), search, entering.name)


def _bring_in_artificial(state: State) -> Move:
    """x0 enters for the most negative row, which makes every row feasible (Burkard 5.2)."""
    table = state.table
    (artificial,) = table.frame.of_kind(Kind.ARTIFICIAL)
    lowest = min(table.basis, key=lambda name: (table.row(name).at(0), table.frame.rank(name)))
    return pivoting.forced(state, artificial.name, lowest, Origin.ARTIFICIAL_IN, Task.ITERATE)


def _drive_out_artificials(state: State) -> Move:
    """Each artificial is 0. Those still basic must leave, or phase II could raise them again."""
    table, task = state.table, Task.DRIVE_OUT_ARTIFICIALS
    real = [name for name in table.nonbasis if table.variable(name).kind is not Kind.ARTIFICIAL]
    if not (remaining := basic_artificials(table)):
        cleared = table.with_columns(real, table.hidden)
        return _change_phase(state, replace(cleared, phase=Phase.PRIMAL_TWO, auxiliary=None))
    artificial = remaining[0]
    if present := [name for name in real if table.coefficient(artificial, name)]:
        entering = min(present, key=lambda n: (table.variable(n).fixed, table.frame.rank(n)))
        return pivoting.forced(state, entering, artificial, Origin.ARTIFICIAL_OUT, task)
    shorter = table.with_rows(name for name in table.basis if name != artificial)
    return move(state, DependentRow(shorter, table, artificial), task=task)


def _true_constants(table: Table) -> Table:
    return table.with_columns(table.nonbasis, table.hidden)


def _change_phase(state: State, table: Table, ray: str | None = None) -> Move:
    step = PhaseChange(table, state.table, ray)
    return move(state, step, task=Task.ITERATE, order=None, own_since=state.pivots)
