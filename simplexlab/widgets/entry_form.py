"""The form in which a student fills in the next dictionary, with the signs of their notation."""

import warnings
from collections.abc import Collection, Sequence
from html import escape

from simplexlab.exact.big_m import Amount, BigM
from simplexlab.exact.phases import Phase
from simplexlab.exact.table import Table
from simplexlab.explain.document import Math
from simplexlab.explain.formulas import (
    MINUS,
    amount,
    formula,
    held,
    own_objective,
    phase_objective,
    spare_name,
)
from simplexlab.explain.style import Style
from simplexlab.export import html, text
from simplexlab.formats import typed
from simplexlab.model.errors import ModelWarning, SimplexLabError
from simplexlab.teaching.entries import entry, places
from simplexlab.teaching.mistakes import Place


def sign(table: Table, place: Place, style: Style) -> int:
    """What the notation shows at a place, as a multiple of the dictionary's entry."""
    row, column = place
    if style.layout == "dictionary":
        return 1
    if row in table.basis:
        return 1 if column is None else -1
    as_in_the_notes = style.layout == "condensed" or style.objective_form == "c-z"
    if column is None:
        return -1 if as_in_the_notes else 1
    return 1 if as_in_the_notes or style.objective_form == "cj-zj" else -1


def read_entries(
    table: Table, typed_in: Sequence[str], style: Style
) -> tuple[dict[Place, Amount], dict[Place, str]]:
    """The fields, in the order of `places`, as entries (empty is 0); and those with no number."""
    entries, unreadable = {}, {}
    for place, field in zip(places(table), map(str, typed_in), strict=False):
        if (number := _number(table, field)) is None:
            unreadable[place] = field
        else:
            entries[place] = sign(table, place, style) * number
    return entries, unreadable


def solution(table: Table, place: Place, style: Style) -> str:
    """What belongs in a field."""
    return text.inline((amount(table, sign(table, place, style) * entry(table, place)),))


def form(table: Table, fields: Sequence[str], wrong: Collection[Place], style: Style) -> str:
    """The markup, with what has been typed so far."""
    number = {place: k for k, place in enumerate(places(table))}
    rows = list(dict.fromkeys(row for row, _ in number))
    columns: list[str | None] = [None, *table.nonbasis]
    if style.layout == "tableau":
        columns = [*sorted(table.nonbasis, key=table.frame.rank), None]
        if style.objective_row == "bottom":
            rows.sort(key=lambda row: row not in table.basis)

    def field(row: str | None, column: str | None) -> str:
        k = number[row, column]
        name = text.inline((_label(table, row),))
        label = style.say.plain(
            f"practice.{'field' if column else 'constant'}", row=name, column=column or ""
        )
        value = escape(str(fields[k])) if k < len(fields) else ""
        invalid = "true" if (row, column) in wrong else "false"
        return (
            f'<input type="text" data-field="{k}" value="{value}" aria-label="{escape(label)}" '
            f'aria-invalid="{invalid}" placeholder="0" maxlength="200" autocomplete="off">'
        )

    def math(*parts: Math | str) -> str:
        return html.inline((formula(*parts),))

    def name(column: str | None) -> str:
        return math(formula(held(table, column))) if column else html.inline(style.say("grid.rhs"))

    lines = []
    for row in rows:
        label = _label(table, row)
        if style.layout == "dictionary":
            cells = [math(label, "="), field(row, None)]
            cells += [math("+") + field(row, column) + name(column) for column in table.nonbasis]
        else:
            label = formula(MINUS, label) if sign(table, (row, None), style) < 0 else label
            cells = [math(label), *(field(row, column) for column in columns)]
        lines.append(cells)
    if style.layout != "dictionary":
        lines.insert(0, ["", *map(name, columns)])
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>" for cells in lines)
    return f'<div class="sl-scroll"><table class="sl-form">{body}</table></div>'


def _label(table: Table, row: str | None) -> Math:
    if row is None:
        return phase_objective(table)
    return formula(held(table, row)) if row in table.basis else own_objective(table)


def _number(table: Table, field: str) -> Amount | None:
    """Read by the typed form's grammar, as the objective of a model in M alone."""
    big = spare_name(table, "MKL").text
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ModelWarning)
            model = typed.parse(f"max 0 {big} + ({field.strip() or 0})")
        factor = model.columns[0].cost
        if model.variables == (big,) and not model.rows:
            if not factor:
                return model.constant
            if table.phase is Phase.BIG_M:
                return BigM(factor, model.constant)
    except SimplexLabError:
        pass
    return None
