"""What has changed in a model, what that does to the final dictionary, and how the run goes on."""

from collections.abc import Iterator
from fractions import Fraction

from simplexlab.exact import certificates
from simplexlab.exact.candidates import improving, infeasible
from simplexlab.exact.phases import Phase
from simplexlab.exact.resuming import Change
from simplexlab.exact.variables import Kind
from simplexlab.explain.document import Block, Math, Name, Paragraph, Text, sentences
from simplexlab.explain.formulas import (
    between,
    factor,
    formula,
    held,
    linear,
    meaning,
    phase_objective,
    signed_sum,
    spare_name,
)
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.model.changes import is_range
from simplexlab.model.model import Column, Constraint


def about_change(step: Change, say: Phrasebook) -> list[Block]:
    """A paragraph for each kind of change, and one for the method."""
    parts = [*_numbers(step, say), *_entries(step, say)]
    parts += (_variable(step, column, say) for column in step.changes.variables)
    parts += (_row(step, row, say) for row in step.changes.rows)
    told = parts or [say("change.nothing")]
    return [Paragraph(text) for text in (*told, sentences(_method(step, say))) if text]


def about_earlier(step: Change, say: Phrasebook) -> Text:
    """The words before the earlier dictionary."""
    table = step.before
    slacks = (v for v in table.frame.of_kind(Kind.SLACK) if v.name in table)
    pairs = [say("start.slack_of", slack=Name(v.name), row=str(v.row)) for v in slacks]
    names = sorted((*table.basis, *table.nonbasis), key=table.frame.rank)
    marked = [meaning(table, name) for name in names if held(table, name) != Name(name)]
    return sentences(
        [
            say("change.earlier"),
            say("change.renamed") if step.slacks_renamed else (),
            say("start.slacks", slacks=pairs) if pairs else (),
            say("start.measured", formulas=marked) if marked else (),
        ]
    )


def _numbers(step: Change, say: Phrasebook) -> Iterator[Text]:
    changes = step.changes
    if changes.costs:
        told = [
            say("change.cost", variable=Name(name), old=formula(old), new=formula(new))
            for name, (old, new) in changes.costs.items()
        ]
        basic = any(name in step.before.basis for name in changes.costs)
        yield sentences([*told, say("change.basic_cost" if basic else "change.nonbasic_cost")])
    if changes.rhs:
        told = [
            say("change.rhs", row=name, old=_side(old), new=_side(new))
            for name, (old, new) in changes.rhs.items()
        ]
        yield sentences([*told, say("change.constants")])


def _side(row: Constraint) -> Math:
    if is_range(row):
        return formula("[", row.lower or 0, ",", row.upper or 0, "]")
    return formula((row.lower if row.upper is None else row.upper) or 0)


def _entries(step: Change, say: Phrasebook) -> Iterator[Text]:
    entries, table = step.changes.entries, step.table
    told = [
        say("change.entry", variable=Name(name), row=row, old=formula(old), new=formula(new))
        for (row, name), (old, new) in entries.items()
    ]
    for name in dict.fromkeys(name for _, name in entries):
        if artificial := step.retired.get(name):
            cost = linear([(Fraction(-table.frame.sense.sign), spare_name(table, "MKL"))])
            told.append(say("change.retired", variable=Name(name), old=Name(artificial), cost=cost))
        elif name in step.before.basis:
            phrase = "change.recomputed" if name in table.basis else "change.singular"
            told.append(say(phrase, variable=Name(name)))
        else:
            told.append(say("change.nonbasic_column", variable=Name(name)))
    if told:
        yield sentences(told)


def _variable(step: Change, column: Column, say: Phrasebook) -> Text:
    table, name = step.table, column.name
    duals = certificates.duals(table)
    pairs = [(duals[r.name], r.terms[name]) for r in step.model.constraints if name in r.terms]
    worth = signed_sum((y < 0, formula(abs(y), "·", factor(entry))) for y, entry in pairs)
    reduced = table.z.at(table.position(name))
    price = formula(column.cost, "−", "(", worth, ")", "=", reduced)
    return say("change.variable", variable=Name(name), cost=formula(column.cost), price=price)


def _row(step: Change, row: Constraint, say: Phrasebook) -> Text:
    table = step.table
    slack = next(v for v in table.frame.of_kind(Kind.SLACK) if v.row == row.name)
    limit = (row.upper if slack.row_sign > 0 else row.lower) or Fraction(0)
    terms = [(value, Name(name)) for name, value in row.terms.items()]
    stated = linear(((-slack.row_sign * a, x) for a, x in terms), slack.row_sign * limit)
    told = say(
        "change.row",
        row=row.name,
        relation=between(row.lower, linear(terms), row.upper),
        slack=formula(Name(slack.name), "=", stated),
    )
    fixed = say("start.fixed_slacks", slacks=[Name(slack.name)]) if slack.fixed else ()
    return sentences([told, fixed])


def _method(step: Change, say: Phrasebook) -> Iterator[Text]:
    table = step.table
    if table.frame.is_crossed:
        return
    if table.phase is Phase.UNIT_COSTS:
        yield say("change.neither")
        cost = formula(-table.frame.sense.sign)
        yield say("start.unit_costs", cost=cost, objective=phase_objective(table))
        if any(table.variable(name).free for name in table.nonbasis):
            yield say("change.free")
    elif table.phase is Phase.DUAL:
        broken = [held(table, candidate.name) for candidate in infeasible(table)]
        yield say("change.dual_boxed" if improving(table) else "change.dual", variables=broken)
    elif table.phase is Phase.BIG_M:
        yield say("change.big_m")
    else:
        yield say("change.primal" if improving(table) else "change.still_optimal")
    if step.seed is not None:
        yield say("start.seed", seed=str(step.seed))
