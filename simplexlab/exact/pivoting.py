"""One iteration of the primal or the dual method, by the rule or as the user gives it."""

from functools import reduce
from typing import Any

from simplexlab.exact import lexicographic
from simplexlab.exact.candidates import Leaving, faults
from simplexlab.exact.labels import checked_pivot
from simplexlab.exact.long_steps import dual_line
from simplexlab.exact.ratios import RatioTest, direction, primal_test
from simplexlab.exact.rules import Choice, Ties
from simplexlab.exact.state import Move, State, Task, move
from simplexlab.exact.steps import (
    Because,
    Complement,
    Conclusion,
    Ending,
    LongStep,
    Origin,
    Pivot,
    Step,
)
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model.errors import PivotError


def by_rule(state: State, choice: Choice, test: RatioTest) -> Move:
    """Pivot on the least ratio of the chosen candidate's test."""
    table, chosen = state.table, choice.candidate.name
    winner, order, comparison = test.least[0], state.order, None
    order_holds = True
    if state.rule.ties is not Ties.BY_INDEX:
        order = order or lexicographic.new_order(table, state.rule.ties)
        rigid = [r for r in test.least if lexicographic.cannot_be_perturbed(table, r.name)]
        if rigid:
            winner, order_holds = rigid[0], False
        elif len(test.least) > 1:
            comparison = lexicographic.compare(table, order, chosen, test)
            winner = comparison.winner
    facts: dict[str, Any] = {
        "origin": Origin.RULE,
        "choice": choice,
        "order": order,
        "order_is_new": order is not state.order,
        "comparison": comparison,
    }
    if table.phase.is_dual:
        steps = _dual_steps(table, winner.name, chosen, facts)
    else:
        facts["direction"] = choice.candidate.direction
        steps = _primal_steps(table, chosen, winner.name, winner.at_upper, facts)
    return move(state, *steps, pivots=state.pivots + 1, order=order if order_holds else None)


def as_given(state: State, entering: object, leaving: object) -> Move:
    """Make any pivot that is algebraically possible, and note what it breaks."""
    table = state.table
    entering, leaving = checked_pivot(table, entering, leaving)
    returns = state.task is not Task.BRING_IN_ARTIFICIAL
    if returns and table.variable(entering).kind is Kind.ARTIFICIAL:
        raise PivotError(f"{entering} is an artificial variable that has left. It does not return.")
    facts: dict[str, Any] = {"origin": Origin.GIVEN}
    if table.phase.is_dual and entering != leaving:
        steps = _dual_steps(table, entering, leaving, facts)
    else:
        facts["direction"] = _heading(table, entering, leaving)
        at_upper = leaves_at_upper(table, entering, leaving)
        steps = _primal_steps(table, entering, leaving, at_upper, facts)
    pivots = state.pivots + 1
    broken = faults(steps[-1].table)
    return move(
        state, *steps, pivots=pivots, own_since=pivots, order=None, task=Task.ITERATE, faults=broken
    )


def blocked(state: State, choice: Choice) -> Move:
    """No pivot repairs the chosen row. After a long step's flips, its signs alone show that."""
    table, row = state.table, choice.candidate
    if not row.test.is_long:
        return move(state, Conclusion(table, Ending.BLOCKED_ROW, row))
    steps = _before_dual_pivot(table, None, row.name, choice)
    table = steps[-1].table
    return move(state, *steps, Conclusion(table, Ending.BLOCKED_ROW, Leaving(table, row.name, 1)))


def forced(state: State, entering: str, leaving: str, origin: Origin, then: Task) -> Move:
    """A pivot that the method itself calls for, outside the rule."""
    steps = _primal_steps(state.table, entering, leaving, False, {"origin": origin})
    pivots = state.pivots + 1
    return move(state, *steps, pivots=pivots, own_since=pivots, order=None, task=then)


def leaves_at_upper(table: Table, entering: str, leaving: str) -> bool:
    """Where a given primal pivot takes `leaving`: to the bound that it is heading for.

    If that would overshoot another limit and it is at a bound already, it stays there.
    """
    width = table.variable(leaving).width
    if not width or entering == leaving:
        return False
    test = primal_test(table, entering, _heading(table, entering, leaving))
    ratio = next(ratio for ratio in test.ratios if ratio.name == leaving)
    value = table.row(leaving).at(0)
    return value == width if ratio not in test.least and value in (0, width) else ratio.at_upper


def _heading(table: Table, entering: str, leaving: str) -> int:
    """The way that `entering` moves. A free variable with no cost goes where `leaving` stops it."""
    if table.variable(entering).free and not table.gain_sign(table.position(entering)):
        return -1 if table.coefficient(leaving, entering) > 0 else 1
    return direction(table, entering)


def _primal_steps(
    table: Table, entering: str, leaving: str, at_upper: bool, facts: dict[str, Any]
) -> tuple[Step, ...]:
    """Exchange first; a variable that left at its upper bound is then complemented (8.2)."""
    if entering == leaving:
        after = end = table.flipped(entering)
        stands_still = table.variable(entering).fixed
    else:
        after = table.exchanged(entering, leaving)
        end = after.flipped(leaving) if at_upper else after
        stands_still = not end.row(entering).numerators[end.constants_at]
    pivot = _pivot(table, after, end, (entering, leaving), stands_still, facts)
    if end is after:
        return (pivot,)
    return pivot, Complement(end, after, (leaving,), Because.LEFT_AT_UPPER)


def _dual_steps(
    table: Table, entering: str, leaving: str, facts: dict[str, Any]
) -> tuple[Step, ...]:
    steps = _before_dual_pivot(table, entering, leaving, facts.get("choice"))
    before = steps[-1].table if steps else table
    if steps and isinstance(steps[-1], LongStep):
        facts = facts | {"flipped": steps[-1].variables}
    after = before.exchanged(entering, leaving)
    stands_still = after.guide.at(0) == table.guide.at(0)
    return *steps, _pivot(before, after, after, (entering, leaving), stands_still, facts)


def _before_dual_pivot(
    table: Table, entering: str | None, leaving: str, choice: Choice | None
) -> list[Complement]:
    """A variable above its upper bound is complemented first, which makes it negative (16.2).

    Then a long step flips the variables whose breakpoints it passes.
    """
    steps = []
    if direction(table, leaving) < 0:
        before, table = table, table.flipped(leaving)
        steps.append(Complement(table, before, (leaving,), Because.ABOVE_UPPER))
    if table.long_steps and (passed := (line := dual_line(table, leaving)).passed(entering)):
        after = reduce(Table.flipped, passed, table)
        facts = leaving, entering, line, choice
        steps.append(LongStep(after, table, passed, Because.LONG_STEP, *facts))
    return steps


def _pivot(
    before: Table,
    after: Table,
    end: Table,
    pair: tuple[str, str],
    degenerate: bool,
    facts: dict[str, Any],
) -> Pivot:
    broken = faults(end) if facts["origin"] is Origin.GIVEN else ()
    return Pivot(after, before, *pair, degenerate=degenerate, faults=broken, **facts)
