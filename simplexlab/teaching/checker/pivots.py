"""Judging a pivot in work that may already hold mistakes."""

from dataclasses import replace

from simplexlab.exact.candidates import faults, is_optimal
from simplexlab.exact.labels import checked_pivot
from simplexlab.exact.phases import Phase
from simplexlab.exact.state import State, Task
from simplexlab.exact.table import Table
from simplexlab.model.errors import SimplexLabError
from simplexlab.teaching.diagnosis import judge_choice, judge_partner
from simplexlab.teaching.mistakes import Fact, Mistake, MistakeKind, Phrase


def judge_pivot(state: State, entering: str, leaving: str, *, strict: bool) -> Mistake | None:
    """What is wrong with a pivot; `strict` also holds it to the rule."""
    table = state.table
    if seeks_another_optimum(table, entering):
        primal = replace(state, table=replace(table, phase=Phase.PRIMAL))
        return judge_partner(primal, entering, leaving)
    if is_broken(state):  # the method has no rules for this; the exchange must just exist
        return (
            None if is_possible(table, entering, leaving) else _impossible(table, entering, leaving)
        )
    chosen, partner = (leaving, entering) if table.phase.is_dual else (entering, leaving)
    # An invalid pivot matters more than the rule.
    mistake = judge_choice(state, chosen) or judge_partner(state, chosen, partner)
    if mistake is None and strict:
        mistake = judge_choice(state, chosen, strict=True)
        return mistake or judge_partner(state, chosen, partner, strict=True)
    return mistake


def is_broken(state: State) -> bool:
    """Whether an earlier mistake has cost the feasibility that the phase depends on."""
    return state.task in (Task.ITERATE, Task.DRIVE_OUT_ARTIFICIALS) and bool(faults(state.table))


def seeks_another_optimum(table: Table, entering: str) -> bool:
    is_last_phase = table.auxiliary is None and table.phase is not Phase.UNIT_RHS
    if not is_last_phase or entering not in table.nonbasis:
        return False
    return not table.z.at(table.position(entering)) and is_optimal(table)


def is_possible(table: Table, entering: str, leaving: str) -> bool:
    try:
        checked_pivot(table, entering, leaving)
    except SimplexLabError:
        return False
    return True


def _impossible(table: Table, entering: str, leaving: str) -> Mistake:
    facts: dict[str, Fact] = {"next": Phrase("next.repair"), "row": leaving, "column": entering}
    if entering in table.nonbasis and leaving in table.basis:
        return Mistake(MistakeKind.ZERO_PIVOT, "zero-pivot", facts, table, ((leaving, entering),))
    case, name = (
        ("not-basic", leaving) if entering in table.nonbasis else ("basic-already", entering)
    )
    return Mistake(MistakeKind.IMPOSSIBLE_PIVOT, case, facts | {"name": name}, table)
