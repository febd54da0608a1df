"""The sentences about one pivot: what was chosen, why, and by which ratios."""

from collections.abc import Iterator
from math import inf

from simplexlab.exact.candidates import Candidate, candidates
from simplexlab.exact.lexicographic import Comparison, Order, cannot_be_perturbed
from simplexlab.exact.ratios import Ratio
from simplexlab.exact.rules import Choice, Reason, Ties
from simplexlab.exact.steps import Origin, Pivot
from simplexlab.exact.table import Table
from simplexlab.explain.document import (
    Block,
    Cell,
    Grid,
    Math,
    Name,
    Paragraph,
    Role,
    Text,
    sentences,
)
from simplexlab.explain.formulas import amount, formula, held, listed, meaning, phase_objective
from simplexlab.explain.long_steps import why_short
from simplexlab.explain.phrasebook import Phrasebook

_MEASURES = {Reason.GREATEST_IMPROVEMENT: "gain", Reason.STEEPEST_EDGE: "steepness"}
# With no bound but 0, a textbook speaks of negative variables.
_SAID_BY_SIGN = ("dual.only", "dual.largest-coefficient", "dual.smallest-index")


def about_pivot(pivot: Pivot, say: Phrasebook) -> list[Block]:
    """All that there is to say about a pivot."""
    table = pivot.previous
    pair = {"entering": held(table, pivot.entering), "leaving": held(table, pivot.leaving)}
    if pivot.origin in (Origin.ARTIFICIAL_IN, Origin.ARTIFICIAL_OUT):
        return [Paragraph(say(f"pivot.{pivot.origin.value}", **pair))]
    blocks: list[Block] = []
    if pivot.order and pivot.order_is_new:
        blocks.append(Paragraph(_order(table, pivot.order, say), "aside"))
    told = [*_choice(pivot, say), *_ratio_test(pivot, say), *why_short(pivot, say)]
    if pivot.entering == pivot.leaving:
        told.append(say("pivot.now_held", meaning=meaning(pivot.table, pivot.entering)))
    if pivot.degenerate and not pivot.faults:
        told.append(say(f"pivot.{_side(table)}.degenerate", objective=phase_objective(table)))
    blocks.append(Paragraph(sentences(told)))
    if pivot.order and pivot.comparison:
        blocks.append(_comparison(table, pivot.order, pivot.comparison))
    if pivot.faults:
        blocks.append(Paragraph(_faults(pivot, say), "warning"))
    return blocks


def effect(table: Table, say: Phrasebook, form: str = "improves") -> Text:
    """ "raises z" in a maximisation, "lowers z" in a minimisation."""
    return say(f"pivot.{form}.{table.frame.sense}", objective=phase_objective(table))


def _side(table: Table) -> str:
    return "dual" if table.phase.is_dual else "primal"


def _choice(pivot: Pivot, say: Phrasebook) -> Iterator[Text]:
    table = pivot.previous
    name = pivot.leaving if table.phase.is_dual else pivot.entering
    chosen = held(table, name)
    if table.phase.is_dual and pivot.entering == pivot.leaving:
        yield say("pivot.dual.flip", chosen=chosen)
        return
    if pivot.flipped:
        yield say("long.still", chosen=chosen, rate=formula(-table.row(name).at(0)))
    else:
        yield from about_choice(table, name, pivot.choice, say)


def about_choice(table: Table, name: str, choice: Choice | None, say: Phrasebook) -> Iterator[Text]:
    """Why this variable enters; in the dual method, why it leaves."""
    key, chosen, eligible = f"pivot.{_side(table)}", held(table, name), candidates(table)
    if choice is None:
        useful = any(candidate.name == name for candidate in eligible)
        phrase = f"{key}.given" if useful else f"{key}.given_in_vain"
        yield say(phrase, chosen=chosen, improve=effect(table, say, "improve"))
    else:
        yield from _reason(table, choice, say)
    falls = any(c.name == name and c.direction < 0 for c in eligible)
    if falls and not table.phase.is_dual:
        yield say("pivot.primal.falls", chosen=chosen)


def _reason(table: Table, choice: Choice, say: Phrasebook) -> Iterator[Text]:
    eligible, candidate = candidates(table), choice.candidate
    alone = len(eligible) == 1
    measure = _MEASURES.get(choice.reason)
    key = f"{_side(table)}.{'only' if alone else choice.reason.value}"
    basic = map(table.variable, table.basis)
    if key in _SAID_BY_SIGN and all(v.width is None and not v.free for v in basic):
        key += "-negative"
    yield say(
        f"pivot.{key}",
        chosen=held(table, candidate.name),
        improves=effect(table, say),
        improve=effect(table, say, "improve"),
        objective=phase_objective(table),
        rate=amount(table, candidate.rate),
        candidates=[held(table, c.name) for c in eligible],
        measures=[_measure(table, c, measure, say) for c in eligible] if measure else "",
    )
    if choice.tied:
        yield say("pivot.tied_choice", others=[held(table, c.name) for c in choice.tied])


def _measure(table: Table, candidate: Candidate, measure: str, say: Phrasebook) -> Text:
    size = getattr(candidate, measure)
    value = formula("∞") if size == inf else amount(table, size)
    return say("pivot.value_for", value=value, variable=held(table, candidate.name))


def _ratio_test(pivot: Pivot, say: Phrasebook) -> Iterator[Text]:
    table, test = pivot.previous, pivot.test
    if test is None:
        return
    key = f"pivot.{_side(table)}"
    winner = pivot.entering if table.phase.is_dual else pivot.leaving
    if test.ratios:
        yield say("pivot.ratios", ratios=[_ratio(pivot, ratio, say) for ratio in test.ratios])
    least = next((ratio for ratio in test.least if ratio.name == winner), None)
    outcome = "flips" if pivot.entering == pivot.leaving else "wins"
    if least and least.at_upper and outcome == "wins":
        outcome = "wins_at_upper"
    result = say(f"{key}.{outcome}", winner=held(table, winner))
    if least is None:
        yield say("pivot.not_least", result=result)
    elif len(test.ratios) == 1:
        yield say("pivot.alone", result=result)
    elif len(test.least) == 1:
        yield say("pivot.least", result=result, value=formula(least.value))
    else:
        tied = [held(table, ratio.name) for ratio in test.least]
        yield say("pivot.tie", tied=tied, value=formula(least.value))
        yield say(f"pivot.broken_by.{_tie_break(pivot, winner)}", result=result)
        if not pivot.degenerate:
            yield say(f"{key}.after_tie")


def _tie_break(pivot: Pivot, winner: str) -> str:
    if pivot.origin is Origin.GIVEN:
        return "choice"
    if pivot.order and cannot_be_perturbed(pivot.previous, winner):
        return "never-returns"
    return pivot.order.ties.value if pivot.order else "index"


def _ratio(pivot: Pivot, ratio: Ratio, say: Phrasebook) -> Text:
    table = pivot.previous
    variable = held(table, ratio.name)
    if table.phase.is_dual:
        rate = abs(table.coefficient(pivot.leaving, ratio.name))
    elif ratio.name == pivot.entering:
        return say("pivot.own_bound", value=formula(ratio.value), variable=variable)
    else:
        rate = abs(table.coefficient(ratio.name, pivot.entering))
    room = formula(ratio.value * rate)
    if ratio.at_upper:
        level = table.row(ratio.name).at(0)
        room = formula("(", level + ratio.value * rate, "−" if level >= 0 else "+", abs(level), ")")
    quotient = formula(room, "÷", rate, "=", ratio.value)
    phrase = "pivot.to_upper_for" if ratio.at_upper else "pivot.value_for"
    return say(phrase, value=quotient, variable=variable)


def _faults(pivot: Pivot, say: Phrasebook) -> Text:
    table, test = pivot.previous, pivot.test
    key = f"pivot.{_side(table)}"
    told = [say(f"{key}.faults", variables=[Name(name) for name in pivot.faults])]
    if test:
        winner = pivot.entering if table.phase.is_dual else pivot.leaving
        if all(ratio.name != winner for ratio in test.ratios):
            told.append(say(f"{key}.wrong_sign"))
        if test.least and all(ratio.name != winner for ratio in test.least):
            told.append(say(f"{key}.instead", right=held(table, test.least[0].name)))
    return sentences(told)


def _order(table: Table, order: Order, say: Phrasebook) -> Text:
    key = f"pivot.{_side(table)}"
    variables = [held(table, name) for name in order.names]
    if order.ties is Ties.PERTURBATION:
        epsilons = [Name(f"ε{k}") for k in range(1, min(len(variables), 3) + 1)]
        chain = [part for epsilon in epsilons for part in ("≫", epsilon)][1:]
        ladder = formula(*chain, *(("≫", "⋯") if len(variables) > 3 else ()), ">", 0)
        return say(f"{key}.perturbed", variables=variables, ladder=ladder)
    first = Name("c" if table.phase.is_dual else "b")
    shown: list[Name | str] = [*variables[:8], *(["…"] if len(variables) > 8 else [])]
    if not order.not_positive:
        return say(f"{key}.ordered", order=listed([first, *shown], "()"))
    return say(
        f"{key}.reordered",
        lines=[held(table, name) for name in order.not_positive],
        order=listed([first, *shown], "()"),
    )


def _comparison(table: Table, order: Order, comparison: Comparison) -> Grid:
    """The tied lines, divided by their pivot entries, as far as the column that decides."""
    length = len(comparison.vectors[comparison.winner.name])
    perturbed = order.ties is Ties.PERTURBATION
    columns = [
        Name(f"ε{k}") if perturbed else held(table, name)
        for k, name in enumerate(order.names[:length], 1)
    ]

    def cell(content: Math, *roles: Role) -> Cell:
        return Cell((content,), roles=frozenset(roles))

    first = Name("c" if table.phase.is_dual else "b")
    rows = [(Cell(), *(cell(formula(name), Role.HEADER) for name in (first, *columns)))]
    for name, vector in comparison.vectors.items():
        decides = (Role.LEAST, Role.PIVOT) if name == comparison.winner.name else ()
        terms = [cell(formula(term)) for term in (comparison.winner.value, *vector[:-1])]
        label = cell(formula(held(table, name)), Role.HEADER)
        rows.append((label, *terms, cell(formula(vector[-1]), *decides)))
    return Grid(tuple(rows), "table", frozenset({0}), frozenset({0}))
