"""The matrices under the explorer's dictionary, in the notations that have them."""

from dataclasses import replace

from simplexlab.exact.run import pivot_of
from simplexlab.explain import matrices
from simplexlab.explain.document import Block, Paragraph
from simplexlab.explain.notations.view import Marks
from simplexlab.explain.rounding import rounded
from simplexlab.explain.solution import MOST_ENTRIES_SHOWN
from simplexlab.explain.style import Style
from simplexlab.widgets.exploration import Exploration


def matrix_panel(exploration: Exploration, style: Style, marks: Marks, secret: bool) -> list[Block]:
    """The present basis, and the coming pivot's update unless that is `secret`."""
    table, coming = exploration.table, exploration.next_move
    if not matrices.applies(table, style):
        return []
    if matrices.entries(table) > MOST_ENTRIES_SHOWN:
        sizes = {"rows": len(table.basis), "columns": len(table.nonbasis)}
        return [Paragraph(style.say("matrices.too_large", **sizes), "aside")]
    recital = matrices.Recital(style, exploration.run.steps)
    pivot = pivot_of(coming) if coming and not secret else None
    if coming and pivot and pivot.previous is not table:  # a complement comes first
        recital.history += coming.steps[: coming.steps.index(pivot)]
        table = pivot.previous
        marks = replace(marks, test=pivot.test) if pivot.flipped else marks
    blocks = recital.before(table, Marks(keep_room=True) if secret else marks)
    return rounded([*blocks, *(recital.after(pivot) if pivot else ())], style)
