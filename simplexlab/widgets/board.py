"""The explorer's dictionary: a grid whose entries are buttons, and the ratio tests to preview."""

from dataclasses import replace
from html import escape
from typing import Any

from simplexlab.exact.lexicographic import new_order
from simplexlab.exact.long_steps import dual_test_in_force
from simplexlab.exact.ratios import direction, primal_test
from simplexlab.exact.rules import Ties
from simplexlab.exact.run import pivot_of
from simplexlab.exact.state import Move, State
from simplexlab.exact.steps import LongStep, Pivot
from simplexlab.exact.table import Table
from simplexlab.explain.document import Cell
from simplexlab.explain.notations import grid
from simplexlab.explain.notations.view import OWN_BOUND, Marks, own_ratio_text, ratio_text
from simplexlab.explain.steps import long_step_marks, subject
from simplexlab.explain.style import Style
from simplexlab.export import html


def marks_for(state: State, coming: Move | None) -> Marks:
    """What to mark in the present dictionary, given the move that comes next."""
    marks = Marks()
    if coming:
        step = pivot_of(coming) or coming.steps[0]
        found = subject(step)
        marks = found[1] if found else marks
        if long := next((s for s in coming.steps if isinstance(s, LongStep)), None):
            marks = replace(long_step_marks(long), order=marks.order)
        if isinstance(step, Pivot):
            return replace(marks, keep_room=True)
    order = state.order
    if order is None and state.rule.ties is Ties.PERTURBATION and not state.faults:
        order = new_order(state.table, state.rule.ties)
    return replace(marks, order=order, keep_room=True)


def board(table: Table, marks: Marks, style: Style) -> str:
    """The markup of the grid."""

    def wrap(cell: Cell, content: str) -> str:
        if not cell.can_pivot or cell.column is None:
            return content and f'<span class="sl-entry">{content}</span>'
        entering, leaving = cell.column, cell.row or cell.column
        phrase = "explorer.flip" if entering == leaving else "explorer.pivot"
        label = style.say.plain(phrase, entering=entering, leaving=leaving)
        pair = f'data-entering="{escape(entering)}" data-leaving="{escape(leaving)}"'
        opening = f'<button type="button" class="sl-entry" aria-label="{escape(label)}" {pair}>'
        return f"{opening}{content}</button>"

    return html.table(grid(table, style, marks), wrap)


def previews(table: Table, style: Style) -> list[dict[str, Any]]:
    """The ratio test of each column, or in the dual method of each row."""
    is_dual = table.phase.is_dual
    chosen, others = (table.basis, table.nonbasis) if is_dual else (table.nonbasis, table.basis)
    found = []
    for name in chosen:
        test = (dual_test_in_force if is_dual else primal_test)(table, name, direction(table, name))
        ratios = [[other, html.inline(ratio_text(test, other, style))] for other in others]
        ratios.append([OWN_BOUND, html.inline(own_ratio_text(test, name, style))])
        least = [OWN_BOUND if ratio.name == name else ratio.name for ratio in test.least]
        found.append({"name": name, "ratios": ratios, "least": least})
    return found
