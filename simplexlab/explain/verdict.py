"""Is this point optimal? The derivation of the duals, step by step."""

from collections.abc import Iterator
from itertools import count

from simplexlab.analysis.dual import RELATIONS, conditions
from simplexlab.analysis.slackness import Verdict
from simplexlab.analysis.substitution import Affine, Solution
from simplexlab.explain.document import (
    Block,
    Document,
    Heading,
    Math,
    Name,
    Paragraph,
    Role,
    sentences,
)
from simplexlab.explain.duality import label, listing, spelled, terms_of
from simplexlab.explain.formulas import formula, point_text, with_commas
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.proofs import problems, slackness, worked
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell


def verdict_document(verdict: Verdict, style: Style, fold: bool = True) -> Document:
    say, numbers = style.say, count(1)

    def step(key: str) -> Heading:
        return Heading((f"{next(numbers)}. ", *say(f"duality.step.{key}")))

    question = say("duality.test.question", point=point_text(verdict._point))
    blocks = [step("feasible"), Paragraph(question), *_feasibility(verdict, say, fold)]
    if solution := verdict._solution:
        blocks += [step("equations"), *_equations(verdict, say, fold)]
        if solution.deductions:
            blocks += [step("solve"), *_solving(verdict, solution, say, fold)]
        if solution.is_consistent:
            blocks += [step("rest"), *_rest(verdict, say, fold)]
    if verdict._prices is None:
        blocks.append(Paragraph(say(f"duality.verdict.{verdict.reason}"), "answer"))
    else:
        blocks.append(Paragraph(say("duality.verdict.optimal"), "answer"))
        if style.detail == "full":
            blocks.append(step("check"))
            blocks += slackness(verdict._pair, verdict._point, verdict._prices, say, fold)
    return worked(problems(verdict._pair, style, fold), blocks, style)


def _is(name: str, value: Affine, fold: bool = False) -> Math:
    return formula(Name(name), "=", terms_of(*value, fold))


def _feasibility(verdict: Verdict, say: Phrasebook, fold: bool) -> Iterator[Block]:
    pair, point = verdict._pair, verdict._point
    shown = [c for c in pair._priced.values() if c]
    broken = [c for c in conditions(*pair.model.columns) if c.slack(point) < 0]
    rows = []
    for c in (*shown, *(c for c in broken if c not in shown)):
        slack = c.slack(point)
        state, roles = ("broken", [Role.INFEASIBLE]) if slack < 0 else ("binds", [])
        rows.append(
            [
                cell(label(c, say), "left"),
                cell(spelled(c, fold)),
                cell(formula(c.activity(point)), "right", *roles),
                cell(say(f"duality.state.{'slack' if slack > 0 else state}"), "left"),
            ]
        )
    yield from listing(say, "- primal_row left -", rows, fold)
    if verdict.reason != "infeasible":
        yield Paragraph(say("duality.test.feasible"))


def _equations(verdict: Verdict, say: Phrasebook, fold: bool) -> Iterator[Block]:
    pair, equations = verdict._pair, verdict._equations or {}
    zeros = [formula(Name(y), "=", 0) for y in verdict._zeros]
    first = (
        say("duality.test.zeros", zeros=with_commas(zeros))
        if zeros
        else say("duality.test.no_zeros")
    )
    second = say(f"duality.test.{'equations' if equations else 'no_equations'}")
    yield Paragraph(sentences([first, second]))
    rows = [
        [
            cell(
                formula(Name(name), "=", verdict._point[name])
                if pair._signs[name]
                else say("problem.free", variables=Name(name)),
                "left",
            ),
            cell(spelled(equation, fold)),
        ]
        for name, equation in equations.items()
    ]
    yield from listing(say, "primal_variable equation", rows, fold)


def _solving(verdict: Verdict, solution: Solution, say: Phrasebook, fold: bool) -> Iterator[Block]:
    rows = []
    for name, reduced, unknown, value in solution.deductions:
        outcome = "false" if reduced.constant else "redundant"
        rows.append(
            [
                cell(formula(Name(name)), "left"),
                cell(formula(terms_of(reduced.terms, fold=fold), "=", -reduced.constant)),
                cell(
                    _is(unknown, value, fold) if unknown else say(f"duality.state.{outcome}"),
                    "left",
                ),
            ]
        )
    yield from listing(say, "equation_of substituted gives", rows, fold)
    if solution.is_consistent:
        known = dict.fromkeys(verdict._zeros, Affine({})) | dict(solution.known)
        values = [_is(y, known[y]) for y in verdict._pair.dual.variables if y in known]
        if values:
            yield Paragraph(say("duality.test.together", values=with_commas(values)))


def _rest(verdict: Verdict, say: Phrasebook, fold: bool) -> Iterator[Block]:
    rest, free, failing = verdict._rest or {}, verdict._free, verdict._failing
    if free:
        yield Paragraph(say("duality.test.open", free=[Name(y) for y in free]))
    yield Paragraph(say(f"duality.test.{'rest' if rest else 'no_rest'}"))
    rows, conflicting = [], []
    for name, (condition, left) in rest.items():
        filled = formula(terms_of(*left, fold), RELATIONS[condition.side], condition.value)
        if left.terms:
            state = "conflicts" if name in failing else "open"
            conflicting += [filled] if name in failing else []
        else:
            state = "broken" if name in failing else "holds"
        rows.append(
            [
                cell(spelled(condition, fold)),
                cell(filled, "right", *([Role.INFEASIBLE] if name in failing else [])),
                cell(say(f"duality.state.{state}"), "left"),
            ]
        )
    yield from listing(say, "condition substituted -", rows, fold)
    if conflicting:
        yield Paragraph(say("duality.test.conflict", conditions=conflicting))
    elif free and verdict._prices is not None:
        yield Paragraph(say("duality.test.choice", values=point_text(verdict._prices)))
