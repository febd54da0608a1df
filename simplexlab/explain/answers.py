"""The answer in the problem's own variables, with its certificate."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from simplexlab.exact import names
from simplexlab.exact.result import ExactResult
from simplexlab.exact.steps import Rewriting
from simplexlab.exact.uniqueness import costless
from simplexlab.explain.document import Block, Math, Name, Paragraph, Text, joined, sentences
from simplexlab.explain.formulas import (
    between,
    factor,
    formula,
    held,
    linear,
    point_text,
    signed_sum,
    with_commas,
)
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.model import certificates
from simplexlab.model.model import Column, Constraint, Model, objective_value
from simplexlab.model.numbers import as_fractions
from simplexlab.model.result import Result, Status


def answer(result: ExactResult, say: Phrasebook) -> list[Block]:
    """What the run found, and why it can be believed."""
    blocks = qualified(_answer(result, say), result, say)
    if result.status in (Status.OPTIMAL, Status.INFEASIBLE) and isinstance(
        result.steps[0], Rewriting
    ):
        blocks.append(Paragraph(say("answer.original_rows"), "aside"))
    return blocks


def qualified(blocks: list[Block], result: Result, say: Phrasebook) -> list[Block]:
    """The verdict, which stands first, must not pass for that of an integer program."""
    verdict, *rest = blocks
    if result.model.integers and isinstance(verdict, Paragraph) and verdict.tone == "answer":
        verdict = Paragraph(sentences([verdict.text, say("answer.relaxed")]), "answer")
    return [verdict, *rest]


def _answer(result: ExactResult, say: Phrasebook) -> list[Block]:
    match result.status:
        case Status.OPTIMAL:
            return list(_optimal(result, say))
        case Status.UNBOUNDED:
            return unbounded_answer(result, say)
        case Status.INFEASIBLE:
            return [Paragraph(say("answer.infeasible"), "answer"), farkas_proof(result, say)]
    return [Paragraph(say(f"answer.{result.status}", count=len(result.pivots)), "warning")]


def _objective(model: Model, value: Math | Fraction) -> Math:
    return formula(Name(names.objective_name(model)), "=", value)


def _optimal(result: ExactResult, say: Phrasebook) -> Iterator[Block]:
    model, last = result.model, result._tables[-1]
    optimum = _objective(model, Fraction(result.objective))
    point = point_text(as_fractions(result.values))
    yield Paragraph(say(f"answer.optimal.{model.sense}", optimum=optimum, point=point), "answer")
    if result.alternative is not None:
        other = point_text(as_fractions(result.alternative))
        yield Paragraph(say("answer.not_unique", point=other))
    elif idle := [held(last, name) for name in costless(last)]:
        yield Paragraph(say("answer.unique_after_all", variables=idle))
    else:
        yield Paragraph(say("answer.unique"))
    if model.rows:
        yield Paragraph(sentences(duality_proof(result, say)))


def duality_proof(result: Result, say: Phrasebook) -> Iterator[Text]:
    """The dual values, and the sum by which they give the optimum."""
    model, duals = result.model, as_fractions(result.duals)
    prices = [say("answer.for_row", value=formula(y), row=row) for row, y in duals.items()]
    yield say("answer.duals", count=len(prices), duals=joined(prices, ", "))
    from_rows = _products(model.constraints, duals, model.sense.sign)
    at_bounds = _products(model.columns, as_fractions(result.reduced_costs), model.sense.sign)
    from_bounds = {name: pair for name, pair in at_bounds.items() if pair[1]}
    if from_bounds:
        costs = [
            say("pivot.value_for", value=formula(cost), variable=Name(name))
            for name, (cost, _) in from_bounds.items()
        ]
        yield say("answer.reduced_costs", count=len(costs), costs=joined(costs, ", "))
    pairs = (*from_rows.values(), *from_bounds.values())
    terms = [(y < 0, formula(abs(y), "·", factor(limit))) for y, limit in pairs]
    if model.constant:
        terms.append((model.constant < 0, formula(abs(model.constant))))
    if terms:
        check = formula(signed_sum(terms), "=", Fraction(result.objective))
        extras = "_bounds" if from_bounds else ""
        yield say(f"answer.check{extras}{'_constant' if model.constant else ''}", check=check)


def _products(
    items: tuple[Column | Constraint, ...], weights: Mapping[str, Fraction], sign: int
) -> dict[str, tuple[Fraction, Fraction]]:
    """Each nonzero multiplier, with the limit that it belongs to."""
    return {
        item.name: (weight, (item.upper if sign * weight > 0 else item.lower) or Fraction(0))
        for item in items
        if (weight := weights[item.name])
    }


def unbounded_answer(result: Result, say: Phrasebook) -> list[Block]:
    """The verdict, and the ray that proves it."""
    model, point, ray = result.model, as_fractions(result.values), as_fractions(result.ray)
    t = Name(names.fresh("tλμ", (*model.variables, names.objective_name(model))))
    path = [formula(Name(name), "=", linear([(ray[name], t)], point[name])) for name in point]
    slope = objective_value(model, ray) - model.constant
    objective = _objective(model, linear([(slope, t)], objective_value(model, point)))
    proof = say("answer.ray", path=with_commas(path), all=formula(t, "≥", 0), objective=objective)
    return [Paragraph(say(f"answer.unbounded.{model.sense}"), "answer"), Paragraph(proof)]


def farkas_proof(result: Result, say: Phrasebook) -> Paragraph:
    """The sum of rows that no point keeps."""
    model, multipliers = result.model, as_fractions(result.farkas)
    if item := certificates.crossed(model):
        if isinstance(item, Column):
            limits = between(item.lower, Name(item.name), item.upper)
        else:
            row = linear((value, Name(name)) for name, value in item.terms.items())
            limits = between(item.lower, row, item.upper)
        return Paragraph(say("answer.crossed", limits=limits))
    combined = certificates.combine_rows(model, multipliers)
    left = linear((value, Name(name)) for name, value in combined.items())
    total = formula(left, "≤", certificates.highest(model.constraints, multipliers))
    rows = [say("answer.times", value=formula(y), row=row) for row, y in multipliers.items() if y]
    told = [say("answer.farkas", count=len(rows), rows=joined(rows, ", "), total=total)]
    if any(combined.values()):
        least = -certificates.highest(model.columns, combined, -1)
        told.append(say("answer.at_least", least=formula(least)))
    else:
        told.append(say("answer.absurd"))
    return Paragraph(sentences(told))
