"""The dual dictionary that stands beside the primal one."""

from dataclasses import replace
from typing import Any

from simplexlab.exact.duality import partners, transposed
from simplexlab.exact.phases import Phase
from simplexlab.exact.table import Table
from simplexlab.explain.document import Name, Paragraph, joined
from simplexlab.explain.formulas import formula, held
from simplexlab.explain.notations import grid
from simplexlab.explain.notations.view import Marks
from simplexlab.explain.style import Style
from simplexlab.export import html


def dual_board(table: Table, marks: Marks, style: Style) -> dict[str, Any]:
    """The transpose of what the phase goes by, with the same pivot marked, and the pairs."""
    say = style.say
    names = sorted((*table.basis, *table.nonbasis), key=table.frame.rank)
    if table.phase is Phase.BIG_M or any(table.variable(name).width for name in names):
        why = "explorer.dual.big_m" if table.phase is Phase.BIG_M else "explorer.dual.boxed"
        return {"board": html.blocks([Paragraph(say(why), "aside")]), "pairs": []}
    partner = partners(table.frame)
    mirrored = Marks(partner.get(marks.leaving or ""), partner.get(marks.entering or ""))
    dual = grid(transposed(_phase_problem(table)), style, mirrored)
    pairs = [(formula(held(table, name), "↔", Name(partner[name])),) for name in names]
    legend = Paragraph(say("explorer.dual.pairs", pairs=joined(pairs, ", ")), "aside")
    markup = html.table(dual, lambda _, content: f'<span class="sl-entry">{content}</span>')
    return {"board": markup + html.blocks([legend]), "pairs": list(partner.items())}


def _phase_problem(table: Table) -> Table:
    columns = [table.constants_at, *range(1, len(table.nonbasis) + len(table.hidden) + 1)]
    plain = replace(table, z=table.guide, auxiliary=None, phase=Phase.PRIMAL)
    return plain.mapped(lambda row: row.select(columns))
