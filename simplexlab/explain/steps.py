"""What there is to show and to say about each kind of step."""

from collections.abc import Iterator
from fractions import Fraction

from simplexlab.exact.candidates import at_bound, improving, is_feasible
from simplexlab.exact.labels import mark
from simplexlab.exact.long_steps import dual_test_in_force
from simplexlab.exact.phases import Phase
from simplexlab.exact.resuming import Change
from simplexlab.exact.steps import (
    Because,
    Complement,
    Conclusion,
    Cycle,
    DependentRow,
    Ending,
    Grounds,
    LongStep,
    PhaseChange,
    Pivot,
    Rewriting,
    RuleChange,
    Start,
    Step,
)
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.explain.changes import about_change
from simplexlab.explain.document import Block, Math, Name, Paragraph, Text, joined, sentences
from simplexlab.explain.formulas import (
    between,
    formula,
    held,
    linear,
    listed,
    meaning,
    own_objective,
    phase_objective,
    spare_name,
)
from simplexlab.explain.long_steps import about_long_step
from simplexlab.explain.notations.view import Marks
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.pivots import about_choice, about_pivot, effect
from simplexlab.explain.problem import rewriting


def subject(step: Step) -> tuple[Table, Marks] | None:
    """The dictionary that a step acts on, and what to mark in it."""
    match step:
        case Pivot():
            return step.previous, Marks(step.entering, step.leaving, step.test, step.order)
        case LongStep():
            return step.previous, long_step_marks(step)
        case Complement(because=Because.ABOVE_UPPER):
            return step.previous, Marks(leaving=step.variables[0])
        case Complement():
            return step.previous, Marks(step.variables[0] if len(step.variables) == 1 else None)
        case DependentRow():
            return step.previous, Marks(leaving=step.artificial)
        case PhaseChange():
            return step.previous, Marks(step.ray)
        case Conclusion(witness=witness) if witness:
            is_row = step.ending is Ending.BLOCKED_ROW
            return step.table, Marks(leaving=witness.name) if is_row else Marks(witness.name)
        case Conclusion():
            return step.table, Marks()
    return None


def long_step_marks(step: LongStep) -> Marks:
    """All the breakpoints, and the pivot that the step ends in."""
    return Marks(step.entering, step.leaving, dual_test_in_force(step.previous, step.leaving))


def caption(table: Table, pivots: int, say: Phrasebook, coming: Step | None = None) -> Text:
    """Such as "Phase II · after 1 pivot · feasible". `coming` is the step taken from it."""
    feasible, dual_feasible = is_feasible(table), not improving(table)
    if isinstance(coming, Complement) and coming.because is Because.LEFT_AT_UPPER:
        feasible, quality = False, "overshot"  # half a step: the method is at no such point
    elif feasible and dual_feasible:
        final = table.auxiliary is None and table.phase is not Phase.UNIT_RHS
        quality = "optimal" if final else "phase_optimal"
    elif feasible:
        true = table.phase is not Phase.UNIT_RHS and not _positive_artificials(table)
        quality = "feasible" if true else "phase_feasible"
    else:
        quality = "dual_feasible" if dual_feasible and table.phase.is_dual else "infeasible"
    parts = [
        say(f"caption.phase.{table.phase.value}"),
        say("caption.after", count=pivots) if pivots else say("caption.start"),
        say(f"caption.{quality}"),
        *([say("caption.degenerate")] if feasible and at_bound(table) else []),
    ]
    return joined(parts, " · ")


def about(step: Step, say: Phrasebook) -> list[Block]:
    """The words for any step. The answer that follows a conclusion is in `answers`."""
    table = step.table
    match step:
        case Pivot():
            return about_pivot(step, say)
        case Rewriting():
            return rewriting(step.rewrite, say)
        case Change():
            return about_change(step, say)
        case Start():
            return [Paragraph(sentences(_start(step, say)))]
        case LongStep():
            choice = list(about_choice(step.previous, step.leaving, step.choice, say))
            complements = [_replacement(step, name) for name in step.variables]
            return about_long_step(step, choice, complements, say)
        case Complement():
            formulas = [_replacement(step, name) for name in step.variables]
            before = [held(step.previous, name) for name in step.variables]
            is_fixed = table.variable(step.variables[0]).fixed
            phrase = f"step.complement.{'fixed' if is_fixed else step.because.value}"
            return [Paragraph(say(phrase, variables=before, formulas=formulas))]
        case DependentRow():
            row = str(table.variable(step.artificial).row)
            return [Paragraph(say("step.dependent", artificial=Name(step.artificial), row=row))]
        case PhaseChange():
            return [Paragraph(_phase_change(step, say))]
        case Cycle():
            basis = listed(map(Name, sorted(table.basis, key=table.frame.rank)), "{}")
            when = say("step.after", count=step.since) if step.since else say("step.at_start")
            return [
                Paragraph(say("step.cycle", count=step.length, basis=basis, when=when), "warning")
            ]
        case RuleChange():
            phrase = "step.rule_after_cycle" if step.after_cycle else "step.rule"
            return [Paragraph(say(phrase, rule=step.rule))]
        case Conclusion():
            return [Paragraph(_ending(step, say))]
    raise TypeError(step)


def _start(step: Start, say: Phrasebook) -> Iterator[Text]:
    table = step.table
    slacks = [v for v in table.frame.of_kind(Kind.SLACK) if v.name in table]
    if slacks:
        pairs = [say("start.slack_of", slack=Name(v.name), row=str(v.row)) for v in slacks]
        yield say("start.slacks", slacks=pairs)
    elif not table.basis:
        yield say("start.no_rows")
    if fixed := [Name(v.name) for v in slacks if v.fixed]:
        yield say("start.fixed_slacks", slacks=fixed)
    if limited := [between(v.lower, Name(v.name), v.upper) for v in slacks if v.width]:
        yield say("start.limited_slacks", limits=limited)
    names = sorted((*table.basis, *table.nonbasis), key=table.frame.rank)
    marked = [table.variable(name) for name in names if mark(table, name)]
    if far := [meaning(table, v.name) for v in marked if v.kind is Kind.SLACK]:
        yield say("start.far_side", formulas=far)
    if shifted := [meaning(table, v.name) for v in marked if v.kind is Kind.DECISION]:
        yield say("start.measured", formulas=shifted)
    if free := [Name(name) for name in names if table.variable(name).free]:
        yield say("start.free", variables=free)
    if table.frame.is_crossed:
        return
    basis = say("start.given_basis" if step.basis_given else "start.slack_basis")
    if step.grounds:
        boxed = "-boxed" if step.grounds is Grounds.DUAL_FEASIBLE and improving(table) else ""
        yield say(f"start.grounds.{step.grounds.value}{boxed}", basis=basis)
    elif step.method in ("primal", "dual"):
        yield say(f"start.{step.method}", basis=basis)
    elif table.phase is Phase.PRIMAL:
        yield say("start.no_artificial")
    yield from _first_phase(table, say)
    if table.long_steps and not (table.phase.is_dual or table.phase is Phase.UNIT_RHS):
        yield say("long.not_dual")
    elif table.long_steps:
        has_boxes = any(table.variable(name).width for name in names)
        yield say("long.in_force" if has_boxes else "long.no_boxes")
    if step.seed is not None:
        yield say("start.seed", seed=str(step.seed))


def _first_phase(table: Table, say: Phrasebook) -> Iterator[Text]:
    sense = table.frame.sense
    optimise = say(f"start.optimise.{sense}")
    objective = phase_objective(table)
    if table.phase is Phase.UNIT_RHS:
        yield say("start.unit_rhs", objective=objective)
    elif table.phase is Phase.UNIT_COSTS:
        yield say("start.unit_costs", cost=formula(-sense.sign), objective=objective)
    elif table.phase.has_artificials:
        artificials = table.frame.of_kind(Kind.ARTIFICIAL)
        names = [Name(artificial.name) for artificial in artificials]
        if artificials[0].row is None:
            yield say("start.one_artificial", artificial=names[0])
        else:
            yield say(
                "start.artificials", artificials=names, rows=[str(a.row) for a in artificials]
            )
        if table.phase is Phase.BIG_M:
            big = spare_name(table, "MKL")
            cost = linear([(Fraction(-sense.sign), big)])
            yield say("start.big_m", cost=cost, objective=objective, big=big)
        else:
            total = linear((Fraction(-sense.sign), name) for name in names)
            yield say("start.phase_one", optimise=optimise, goal=formula(objective, "=", total))


def _replacement(step: Complement, name: str) -> Text:
    width = step.table.variable(name).width or Fraction(0)
    other = linear([(Fraction(-1), held(step.previous, name))], width)
    return (formula(held(step.table, name), "=", other),)


def _phase_change(step: PhaseChange, say: Phrasebook) -> Text:
    before = step.previous
    fillings = {"objective": own_objective(before), "aim": phase_objective(step.table)}
    if step.ray is not None:
        return say(f"step.ray.{before.phase.value}", entering=held(before, step.ray), **fillings)
    return say(f"step.phase_ends.{before.phase.value}", **fillings)


def _positive_artificials(table: Table) -> dict[str, Fraction]:
    basic = [name for name in table.basis if table.variable(name).kind is Kind.ARTIFICIAL]
    return {name: value for name in basic if (value := table.row(name).at(0))}


def _ending(step: Conclusion, say: Phrasebook) -> Text:
    table = step.table
    key = step.ending.value
    if step.ending is Ending.OPTIMAL and table.phase.is_dual:
        key = "dual-optimal"
    witness = step.witness
    if witness and step.ending is Ending.RAY and witness.direction < 0:
        key = "falling-ray"
    state = Math()
    if witness and step.ending is Ending.BLOCKED_ROW:
        bound = (
            (">", table.variable(witness.name).width or 0) if witness.direction < 0 else ("<", 0)
        )
        state = formula(held(table, witness.name), "=", table.row(witness.name).at(0), *bound)
    positive = [formula(Name(n), "=", v) for n, v in _positive_artificials(table).items()]
    return say(
        f"step.ending.{key}",
        artificials=positive,
        witness=held(table, witness.name) if witness else "",
        state=state,
        improves=effect(table, say),
        improve=effect(table, say, "improve"),
    )
