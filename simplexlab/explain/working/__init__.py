"""The arithmetic of each step, written out as a student would in the chosen notation."""

from collections.abc import Iterator

from simplexlab.exact.phases import Phase
from simplexlab.exact.rules import Ties
from simplexlab.exact.simplex import basic_artificials
from simplexlab.exact.steps import Complement, PhaseChange, Pivot, Start, Step
from simplexlab.exact.table import Table
from simplexlab.explain.document import Block, Paragraph
from simplexlab.explain.notations.view import Marks, View
from simplexlab.explain.style import Style
from simplexlab.explain.working import entries, row_operations, substitution

_MANNERS = {"dictionary": substitution, "condensed": entries, "tableau": row_operations}


def working(step: Step, style: Style) -> list[Block]:
    """How the dictionary after `step` is calculated; nothing if there is nothing to calculate."""
    return list(_working(step, style)) if style.notation in _MANNERS else []


def _working(step: Step, style: Style) -> Iterator[Block]:
    def view(table: Table) -> View:
        return View(table, Marks(), style)

    manner, after = _MANNERS[style.notation], view(step.table)
    prices = style.notation == "tableau" and style.objective_form == "cj-zj"
    match step:
        case Start() if not prices and basic_artificials(step.table):
            yield from manner.first_objective(after)
        case Pivot() if step.entering != step.leaving:
            yield from manner.pivot(view(step.previous), after, step.entering, step.leaving)
            if step.previous.phase is Phase.UNIT_RHS:
                yield Paragraph(style.say("working.true_values"), "aside")
        case Pivot():
            yield from manner.complement(view(step.previous), after, step.entering)
        case Complement():
            table = step.previous
            for name in step.variables:
                yield from manner.complement(view(table), view(table := table.flipped(name)), name)
    if prices and isinstance(step, Start | Pivot | Complement | PhaseChange):
        yield from row_operations.pricing(after)
    if isinstance(step, Pivot) and step.order and step.order.ties is Ties.PERTURBATION:
        yield Paragraph(style.say("working.epsilons"), "aside")
