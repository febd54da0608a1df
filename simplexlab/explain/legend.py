"""How to read the objective row of a tableau, which differs from course to course."""

from simplexlab.exact.table import Table
from simplexlab.explain.document import Block, Paragraph, sentences
from simplexlab.explain.formulas import formula
from simplexlab.explain.notations.tableaux import C_B, C_J, C_MINUS_Z, Z_J
from simplexlab.explain.notations.view import Marks, View
from simplexlab.explain.style import Style
from simplexlab.explain.working.row_operations import row_names


def legend(table: Table, style: Style) -> list[Block]:
    """A dictionary is plain equations, and needs none. The matrices bring their own."""
    if style.layout == "dictionary" or style.layout != style.notation:
        return []
    say, form = style.say, style.objective_form if style.notation == "tableau" else "condensed"
    row = formula(Z_J, "−", C_J) if form == "z-c" else C_MINUS_Z
    positive = (table.frame.sense.sign > 0) != (form == "z-c")
    told = [
        say(f"start.legend.{form}", row=row, costs=C_J, basic=C_B, prices=Z_J),
        say(f"start.legend.{'positive' if positive else 'negative'}"),
    ]
    if style.notation == "tableau" and style.detail == "full" and table.basis:
        *rows, objective, carried = row_names(View(table, Marks(), style))
        told.append(say("start.legend.rows", rows=rows))
        if form != "cj-zj":
            has_two = any(line.aside for line in View(table, Marks(), style).objectives())
            phrase = f"start.legend.{'objectives' if has_two else 'objective'}"
            told.append(say(phrase, first=objective, second=carried))
    if style.notation == "condensed" and style.detail == "full":
        told.append(say("working.formulas"))
    return [Paragraph(sentences(told), "aside")]
