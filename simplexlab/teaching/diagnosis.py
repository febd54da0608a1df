"""Judging one decision of the simplex method, by the engine's own candidates and ratio tests.

`strict` asks for the state's rule. A tie that the rule itself leaves open may be broken at will.
"""

from dataclasses import replace

from simplexlab.exact import pivoting, simplex
from simplexlab.exact.candidates import (
    Candidate,
    Entering,
    Leaving,
    candidates,
    faults,
    improving,
    infeasible,
)
from simplexlab.exact.phases import Phase
from simplexlab.exact.ratios import direction
from simplexlab.exact.rules import Choice, Reason, Ties, bland
from simplexlab.exact.run import pair_of, pivot_of
from simplexlab.exact.state import State, Task
from simplexlab.exact.steps import Conclusion, Origin
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model.result import Status
from simplexlab.teaching.entries import entry, judge_entries
from simplexlab.teaching.mistakes import Fact, Mistake, MistakeKind, Phrase, Place, Verbatim

__all__ = [
    "Mistake",
    "MistakeKind",
    "judge_choice",
    "judge_entries",
    "judge_partner",
    "judge_stop",
    "shown_statuses",
]


def judge_choice(state: State, name: str, *, strict: bool = False) -> Mistake | None:
    """Judge the entering variable; in a dual phase, the leaving one."""
    table = state.table
    is_dual = table.phase.is_dual
    if state.task is Task.BRING_IN_ARTIFICIAL:
        (artificial,) = table.frame.of_kind(Kind.ARTIFICIAL)
        if name == artificial.name:
            return None
        return _mistake(state, MistakeKind.NOT_IMPROVING, "artificial-first", right=artificial.name)
    if _drivable(table, name):
        return None
    eligible = _eligible(state)
    if name in _names(eligible):
        return _judge_by_rule(state, name, eligible) if strict else None
    if not eligible:
        return judge_stop(state, None) or _mistake(state, MistakeKind.PAST_OPTIMUM, "phase-over")
    facts: dict[str, Fact] = {"name": name, "next": _advice(state, strict)}
    if name not in (table.basis if is_dual else table.nonbasis):
        case = "not-basic" if is_dual else "basic-already"
        return _mistake(state, MistakeKind.IMPOSSIBLE_PIVOT, case, **facts)
    place = (name, None) if is_dual else (None, name)
    facts["value"] = entry(table, place)
    if is_dual:
        return _mistake(state, MistakeKind.NOT_INFEASIBLE, "not-infeasible", place, **facts)
    variable = table.variable(name)
    case = f"not-improving-{'max' if table.frame.sense.sign > 0 else 'min'}"
    if variable.kind is Kind.ARTIFICIAL or variable.fixed:
        case = "fixed" if variable.fixed else "artificial-returns"
    return _mistake(state, MistakeKind.NOT_IMPROVING, case, place, **facts)


def judge_partner(
    state: State, chosen: str, partner: str, *, strict: bool = False
) -> Mistake | None:
    """Judge the outcome of the ratio test for `chosen`, which has passed `judge_choice`."""
    table = state.table
    is_dual = table.phase.is_dual
    side = "dual" if is_dual else "primal"
    if state.task is Task.BRING_IN_ARTIFICIAL:
        return _judge_lowest_row(state, partner)
    if partner in (drivable := _drivable(table, chosen)):
        return None
    if drivable and chosen not in _names(_eligible(state)):
        return _mistake(state, MistakeKind.WRONG_RATIO, "drive-out", name=chosen, right=drivable[0])
    candidate = (Leaving if is_dual else Entering)(table, chosen, direction(table, chosen))
    test = candidate.test
    if not test.least:
        return _missed_end(state, candidate)
    least = tuple(ratio.name for ratio in test.least)
    right = _tie_winner(state, candidate) if strict else None
    if partner == right or (right is None and partner in least):
        return None
    is_long = is_dual and table.long_steps
    way = "long-step" if test.is_long else f"least-{side}"
    advice = Phrase(f"next.{way}", {"name": right or least[0], "ratio": test.least[0].value})
    facts: dict[str, Fact] = {"chosen": chosen, "name": partner, "next": advice}
    ratios = {ratio.name: ratio.value for ratio in test.ratios}
    if partner not in (*ratios, *(table.nonbasis if is_dual else table.basis)):
        case = "basic-already" if is_dual else "not-basic"
        return _mistake(state, MistakeKind.IMPOSSIBLE_PIVOT, case, **facts)
    row, column = (chosen, partner) if is_dual else (partner, chosen)
    place = (None if row == column else row, column)
    if partner in least:
        facts["rule"] = Verbatim(state.rule.name)
        return _mistake(state, MistakeKind.RULE_NOT_FOLLOWED, "rule-tie", place, **facts)
    if partner in ratios:
        facts["ratio"] = ratios[partner]
        case = f"wrong-ratio-{side}"
        if is_long:
            case = "step-short" if ratios[partner] < test.least[0].value else "step-long"
        return _mistake(state, MistakeKind.WRONG_RATIO, case, place, **facts)
    facts |= {"value": entry(table, place), "row": row, "column": column}
    if not facts["value"]:
        return _mistake(state, MistakeKind.ZERO_PIVOT, "zero-pivot", place, **facts)
    variable = table.variable(partner)
    case = "free-stays" if variable.free else "fixed" if variable.fixed else f"wrong-sign-{side}"
    return _mistake(state, MistakeKind.WRONG_SIGNED_PIVOT, case, place, **facts)


def judge_stop(state: State, claimed: Status | str | None) -> Mistake | None:
    """Judge the claim that the method ends here with this status; None claims that it goes on."""
    if claimed is None:
        return _judge_going_on(state)
    shown = shown_statuses(state)
    if Status(claimed) in shown:
        return None
    table, said = state.table, Phrase(f"status.{claimed}")
    if Status.UNBOUNDED in shown and (ray := _dead_end(improving(table))):
        return _missed_end(state, ray, said)
    if Status.INFEASIBLE in shown and (row := _dead_end(infeasible(table))):
        return _missed_end(state, row, said)
    if shown:
        kinds = {
            Status.UNBOUNDED: MistakeKind.MISSED_UNBOUNDED,
            Status.INFEASIBLE: MistakeKind.MISSED_INFEASIBLE,
        }
        kind = kinds.get(shown[0], MistakeKind.WRONG_STATUS)
        return _mistake(state, kind, "wrong-status", claimed=said, why=_why(state, shown[0]))
    case = f"early-{claimed}"
    if claimed == Status.OPTIMAL and table.phase.is_dual:
        case = "early-dual"
    if claimed != Status.INFEASIBLE and _is_first_phase(table):
        case = "early-phase"
    if claimed not in (Status.OPTIMAL, Status.UNBOUNDED, Status.INFEASIBLE):
        case = "early-other"
    return _mistake(state, MistakeKind.STOPPED_EARLY, case, next=_advice(state, False))


def shown_statuses(state: State) -> list[Status]:
    """What may be concluded with no further choice of a pivot; usually nothing, or one status."""
    if state.task is Task.REPORT_CROSSED_LIMITS:
        return [Status.INFEASIBLE]
    cycle = [Status.CYCLING] if state.task is Task.ANSWER_CYCLE else []
    state = replace(state, task=Task.ITERATE) if cycle else state
    while not (status := _evident(state.table)) and not faults(state.table):
        move = simplex.next_move(state)
        if isinstance(last := move.steps[-1], Conclusion):
            return [last.status]
        if (pivot := pivot_of(move)) and pivot.origin is not Origin.ARTIFICIAL_OUT:
            break
        state = move.state
    return [status] if status else cycle


def _evident(table: Table) -> Status | None:
    """A status that the dictionary proves, even if the rule would look elsewhere."""
    if table.phase is Phase.UNIT_RHS:
        return None
    if outside := infeasible(table):
        return Status.INFEASIBLE if _dead_end(outside) else None
    better = improving(table)
    if table.phase.has_artificials and table.guide.at(0):
        lowers = any(table.guide.at(table.position(c.name)) for c in better)
        return None if lowers else Status.INFEASIBLE
    if _is_first_phase(table):
        return None
    return Status.UNBOUNDED if _dead_end(better) else None if better else Status.OPTIMAL


def _is_first_phase(table: Table) -> bool:
    if table.phase is Phase.BIG_M:
        return bool(table.guide.at(0))
    return table.auxiliary is not None or table.phase is Phase.UNIT_RHS


def _judge_going_on(state: State) -> Mistake | None:
    if state.task in (Task.BRING_IN_ARTIFICIAL, Task.ANSWER_CYCLE) or faults(state.table):
        return None
    last = simplex.next_move(state).steps[-1]
    if not isinstance(last, Conclusion):
        return None
    if last.witness:
        way_on = any(candidate.test.least for candidate in candidates(state.table))
        return None if way_on else _missed_end(state, last.witness)
    kinds = {
        Status.OPTIMAL: MistakeKind.PAST_OPTIMUM,
        Status.UNBOUNDED: MistakeKind.MISSED_UNBOUNDED,
        Status.INFEASIBLE: MistakeKind.MISSED_INFEASIBLE,
    }
    case = "over-dual" if state.table.phase.is_dual else "over-primal"
    return _mistake(state, kinds[last.status], case, why=_why(state, last.status))


def _why(state: State, status: Status) -> Phrase:
    positive = status is Status.INFEASIBLE and state.table.phase.has_artificials
    return Phrase("why.artificial" if positive else f"why.{status}")


def _missed_end(state: State, witness: Candidate, claimed: Phrase | None = None) -> Mistake:
    table, name = state.table, witness.name
    is_row = isinstance(witness, Leaving)
    key = "blocked" if is_row else "ray-early" if _is_first_phase(table) else "ray"
    facts: dict[str, Fact] = {"name": name, "why": Phrase(f"why.{key}", {"name": name})}
    kind = MistakeKind.MISSED_INFEASIBLE if is_row else MistakeKind.MISSED_UNBOUNDED
    if claimed:
        return _mistake(state, kind, "wrong-status", claimed=claimed, **facts)
    place = (name, None) if is_row else (None, name)
    return _mistake(state, kind, str(kind), place, **facts)


def _judge_by_rule(state: State, name: str, eligible: tuple[Candidate, ...]) -> Mistake | None:
    choice = state.rule.pick(eligible, state.pivots)
    if choice.reason is Reason.RANDOM or name in _names((choice.candidate, *choice.tied)):
        return None
    is_dual = state.table.phase.is_dual
    largest = is_dual and choice.reason is Reason.LARGEST_COEFFICIENT
    return _mistake(
        state,
        MistakeKind.RULE_NOT_FOLLOWED,
        "rule-choice",
        (name, None) if is_dual else (None, name),
        name=name,
        rule=Verbatim(state.rule.name),
        asks=Phrase(f"asks.{'largest-infeasibility' if largest else choice.reason.value}"),
        right=choice.candidate.name,
    )


def _tie_winner(state: State, candidate: Candidate) -> str | None:
    """The partner, under a rule whose way of breaking ties is part of its definition."""
    if state.rule.ties is Ties.BY_INDEX and state.rule.choose is not bland:
        return None
    pair = pair_of(pivoting.by_rule(state, Choice(candidate, Reason.OWN_RULE), candidate.test))
    assert pair is not None
    return pair[0] if state.table.phase.is_dual else pair[1]


def _judge_lowest_row(state: State, partner: str) -> Mistake | None:
    table = state.table
    lowest = min(table.basis, key=lambda name: table.row(name).at(0))
    if partner in table.basis and table.row(partner).at(0) == table.row(lowest).at(0):
        return None
    return _mistake(state, MistakeKind.WRONG_RATIO, "lowest-row", name=partner, right=lowest)


def _drivable(table: Table, name: str) -> list[str]:
    """The artificials that `name` may drive out of the basis, once all of them are 0."""
    if not table.phase.has_artificials or table.guide.at(0) or name not in table.nonbasis:
        return []
    if table.variable(name).kind is Kind.ARTIFICIAL:
        return []
    return [basic for basic in simplex.basic_artificials(table) if table.coefficient(basic, name)]


def _eligible(state: State) -> tuple[Candidate, ...]:
    return () if state.task is Task.REPORT_CROSSED_LIMITS else candidates(state.table)


def _advice(state: State, strict: bool) -> Phrase:
    table = state.table
    if state.task is Task.BRING_IN_ARTIFICIAL:
        return Phrase("next.enter", {"names": (table.frame.of_kind(Kind.ARTIFICIAL)[0].name,)})
    if not (eligible := _eligible(state)):
        return Phrase("next.repair" if faults(table) else "next.phase")
    if strict and state.rule.seed is None:
        eligible = (state.rule.pick(eligible, state.pivots).candidate,)
    return Phrase(
        f"next.{'leave' if table.phase.is_dual else 'enter'}", {"names": _names(eligible)}
    )


def _dead_end(eligible: tuple[Candidate, ...]) -> Candidate | None:
    return next((candidate for candidate in eligible if not candidate.test.least), None)


def _names(eligible: tuple[Candidate, ...]) -> tuple[str, ...]:
    return tuple(candidate.name for candidate in eligible)


def _mistake(state: State, kind: MistakeKind, case: str, /, *at: Place, **facts: Fact) -> Mistake:
    return Mistake(kind, case, facts, state.table, at)
