"""Where the method may stand between two pivots, and how it gets to a given basis."""

from collections.abc import Sequence
from dataclasses import replace

from simplexlab.exact import pivoting, simplex
from simplexlab.exact.candidates import Candidate, candidates
from simplexlab.exact.phases import Phase
from simplexlab.exact.rules import Choice, Reason, Rule
from simplexlab.exact.run import pair_of, pivot_of
from simplexlab.exact.state import State, Task
from simplexlab.exact.steps import Conclusion
from simplexlab.exact.table import Table


def stages(state: State, *, follow_ray: bool = False) -> list[State]:
    """The state, and each that follows from it with no pivot: dropped rows, a new phase.

    A ray ends a first phase if `follow_ray` asks for that, or if there is no pivot to make.
    """

    def choose(eligible: Sequence[Candidate]) -> Choice:
        wanted = (c for c in eligible if bool(c.test.least) != follow_ray)
        return Choice(next(wanted, eligible[0]), Reason.OWN_RULE)

    found = [state]
    while state.task is not Task.REPORT_CROSSED_LIMITS:
        table = state.table
        is_over = table.phase.has_artificials and not simplex.basic_artificials(table)
        if is_over and state.task is Task.ITERATE:  # even if the phase's own line has a slip
            state = replace(state, table=replace(table, auxiliary=table.sum_of({})))
        move = simplex.next_move(replace(state, rule=Rule("", choose)))
        if pivot_of(move) or isinstance(move.steps[-1], Conclusion):
            break
        found.append(state := replace(move.state, rule=state.rule))
    return found


def may_follow_ray(state: State) -> bool:
    """Whether a first phase could end at a ray, or go on with another column."""
    table = state.table
    is_first = table.phase is Phase.UNIT_RHS or (table.phase is Phase.BIG_M and table.guide.at(0))
    return bool(is_first) and len({bool(c.test.least) for c in candidates(table)}) == 2


def after_pivot(state: State, entering: str, leaving: str) -> State:
    """The state after any possible pivot. The rule's own keeps its lexicographic order."""
    table = state.table
    chosen = leaving if table.phase.is_dual else entering
    candidate = next((c for c in candidates(table) if c.name == chosen), None)
    if candidate and state.task is Task.ITERATE and candidate.test.least:
        move = pivoting.by_rule(state, Choice(candidate, Reason.OWN_RULE), candidate.test)
        if pair_of(move) == (entering, leaving):
            return move.state
    admitting_all = replace(state, task=Task.BRING_IN_ARTIFICIAL)
    return replace(pivoting.as_given(admitting_all, entering, leaving).state, faults=())


def at_basis(table: Table, entering: Sequence[str], leaving: Sequence[str]) -> Table | None:
    """The dictionary after these exchanges, in any order; None if they lead to no basis."""
    for name in entering:
        rows = (row for row in leaving if row in table.basis and table.coefficient(row, name))
        if name not in table.nonbasis or (row := next(rows, None)) is None:
            return None
        table = table.exchanged(name, row)
    return table
