"""The words about a long step: its breakpoints, the flattening slope, and who flips."""

from collections.abc import Iterator

from simplexlab.exact.long_steps import Breakpoint, dual_line
from simplexlab.exact.steps import LongStep, Pivot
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
from simplexlab.explain.formulas import formula, held, phase_objective, with_commas
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.tables import cell, table

_MOST_ROWS = 24
_STEP = Name("θ")


def about_long_step(
    step: LongStep, choice: list[Text], complements: list[Text], say: Phrasebook
) -> list[Block]:
    """`choice` says why the variable leaves, and `complements` what the flipped ones become."""
    before, line = step.previous, step.line
    leaving, objective = held(before, step.leaving), phase_objective(before)
    slope = formula(-before.frame.sense.sign * line.slope)
    opening = say("long.opening", leaving=leaving, objective=objective, slope=slope)
    flipped = [held(before, name) for name in step.variables]
    told = [_ending(step, say), say("long.flips", variables=flipped, formulas=complements)]
    if step.entering:
        told.append(say("long.signs", count=len(flipped)))
    return [
        Paragraph(sentences([*choice, opening])),
        _breakpoints(step, say),
        Paragraph(sentences(told)),
    ]


def why_short(pivot: Pivot, say: Phrasebook) -> Iterator[Text]:
    """Why a pivot in a run of long steps has passed no breakpoint."""
    before = pivot.previous
    if not (before.long_steps and before.phase.is_dual) or pivot.flipped or pivot.faults:
        return
    if pivot.entering == pivot.leaving:
        return
    line = dual_line(before, pivot.leaving)
    if line.slope > 0 and (best := line.best) and best is line.breakpoints[0]:
        yield _why_it_ends(before, pivot.leaving, best, say, "short")


def _ending(step: LongStep, say: Phrasebook) -> Text:
    before, line = step.previous, step.line
    objective, end = phase_objective(before), step.end
    if end is None:
        return say("long.endless", leaving=held(before, step.leaving), objective=objective)
    reached = say(
        "long.reached",
        step=formula(_STEP, "=", end.step),
        value=formula(objective, "=", end.objective),
        short=formula(line.breakpoints[0].objective),
    )
    if end is not line.best:
        return sentences([reached, say("long.cut_short")])
    return sentences([reached, _why_it_ends(before, step.leaving, end, say, "end")])


def _why_it_ends(before: Table, leaving: str, end: Breakpoint, say: Phrasebook, key: str) -> Text:
    if end.slope is None:
        names = [held(before, n) for n in end.variables if before.variable(n).width is None]
        return say(f"long.{key}.no_bound", variables=names)
    names = [held(before, name) for name in end.variables]
    return say(f"long.{key}.repaired", variables=names, leaving=held(before, leaving))


def _breakpoints(step: LongStep, say: Phrasebook) -> Grid:
    before, line, end = step.previous, step.line, step.end
    sign = -before.frame.sense.sign
    header = [cell(say("long.column.breakpoint"), "left"), cell(formula(_STEP))]
    header += [cell(phase_objective(before))]
    header += [cell(say(f"long.column.{key}")) for key in ("repair", "slope")]
    first = [cell(say("long.start"), "left"), cell(formula(0)), cell(formula(line.objective))]
    rows = [[*first, Cell(), cell(formula(sign * line.slope))]]
    for point in line.breakpoints:
        names = with_commas(formula(held(before, name)) for name in point.variables)
        roles = (Role.LEAST,) if point is end else ()
        slope = "–" if point.slope is None else formula(sign * point.slope)
        outcome = "ends" if point is end else "flips"
        rows.append(
            [
                cell(names, "left", *roles),
                cell(formula(point.step), "right", *roles),
                cell(formula(point.objective), "right", *roles),
                cell("–" if point.slope is None else _repair(step, point)),
                cell(slope),
                cell(say(f"long.outcome.{outcome}", count=len(point.variables)), "left", *roles),
            ]
        )
        if point is end:
            break
    if len(rows) > _MOST_ROWS:
        rows[_MOST_ROWS // 2 : -_MOST_ROWS // 4] = [[cell("⋮", "left", Role.ASIDE)]]
    return table([*header, Cell()], rows)


def _repair(step: LongStep, point: Breakpoint) -> Math:
    before = step.previous
    products = [
        formula(abs(before.coefficient(step.leaving, name)), "·", before.variable(name).width or 0)
        for name in point.variables
    ]
    return formula(*[part for product in products for part in ("+", product)][1:])
