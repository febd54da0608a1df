"""Following a piece of work from step to step, always from the student's own numbers."""

from dataclasses import dataclass, replace
from functools import partial

from simplexlab.exact import simplex
from simplexlab.exact.candidates import improving, infeasible
from simplexlab.exact.phases import Phase
from simplexlab.exact.rewrite import Rewrite
from simplexlab.exact.rules import RULES
from simplexlab.exact.state import State, Task
from simplexlab.exact.table import Table
from simplexlab.model.result import Status
from simplexlab.teaching.checker import claims, course, slips
from simplexlab.teaching.checker.fitting import Fit, Fitter, complemented_as, with_entries
from simplexlab.teaching.checker.pivots import (
    is_broken,
    is_possible,
    judge_pivot,
    seeks_another_optimum,
)
from simplexlab.teaching.checker.rounding import Rounding
from simplexlab.teaching.checker.spelling import Spelling, Vocabulary
from simplexlab.teaching.checker.work import Claim, Exchange, Item, Work, Written
from simplexlab.teaching.diagnosis import judge_choice, judge_stop, shown_statuses
from simplexlab.teaching.mistakes import Fact, Mistake, MistakeKind


@dataclass(frozen=True, slots=True)
class Reading:
    """One way to understand a piece of work: its method, and the meaning of its names."""

    method: str
    rewrite: Rewrite
    start: State
    spelling: Spelling
    ray_at: int | None = None  # the chance at which a first phase ends at a ray


class Walk:
    """The outcome of following the work under one reading."""

    def __init__(
        self, work: Work, reading: Reading, words: Vocabulary, truth: claims.Truth, *, strict: bool
    ) -> None:
        self.work, self.reading, self.truth, self.strict = work, reading, truth, strict
        self.spelling, self.state = reading.spelling, reading.start
        self.rounding = Rounding()
        self.fitter = Fitter(self.spelling, words, self.rounding)
        self.mistakes: list[Mistake] = []
        self.pivots: list[tuple[str, str]] = []
        self.jumps: list[int] = []  # offsets of dictionaries that lie several pivots on
        self.unchecked = 0  # items after a step that cannot be carried out
        self.foreign = 0  # things written that this reading has no place for
        self.ray_chances = 0
        self.status: Status | None = None
        self._before: Table | None = None  # the last pivot's
        self._rows_seen: set[str | None] = set()  # since that pivot
        self._lagging: set[str] = set()  # not yet complemented in the student's writing
        self._bases = [_key(self.table)]
        self._stuck = False
        self._follow(list(work.items))

    @property
    def table(self) -> Table:
        return self.state.table

    def _follow(self, items: list[Item]) -> None:
        if not items:
            self._conclude(Claim())
            return
        ending = items.pop() if isinstance(items[-1], Claim) else Claim(at=items[-1].at)
        assert isinstance(ending, Claim)
        if not items:
            self.status = ending.status or Status.OPTIMAL
            found = claims.judge_claim(ending, self.truth, self.spelling, self.rounding)
            found = found or claims.judge_uniqueness(ending, self.truth)
            self.mistakes = [replace(m, line=self.work.line(ending.at)) for m in found]
            return
        for k in range(len(items)):
            later = [item for item in items[k + 1 : k + 3] if not isinstance(item, Claim)]
            if self._heads(items[k], items[k + 1 : k + 2]):
                items[k : k + 2] = items[k + 1], items[k]
            match item := items[k]:
                case Exchange():
                    self._exchange(item, later[0] if later else None)
                case Written():
                    self._dictionary(item)
                case Claim():  # on the way, "optimal" speaks of a phase, and values are a corner's
                    if self.table.auxiliary is None and self.table.phase is not Phase.UNIT_RHS:
                        self._note(self._misread(item), item.at)
            if self._stuck:
                self.unchecked = len(items) - k - 1 + (ending is self.work.items[-1])
                return
        self._conclude(ending)
        if not self.mistakes:  # after a slip, the student's numbers are another problem's
            self._note(claims.judge_uniqueness(ending, self.truth), ending.at)

    def _heads(self, item: Item, following: list[Item]) -> bool:
        """Whether a pivot is announced above the dictionary that it is made in."""
        if not (isinstance(item, Exchange) and following and isinstance(following[0], Written)):
            return False
        labels = {self.spelling[row.label].name for row in following[0].rows}
        names = {self.spelling[name].name for name in (item.entering, item.leaving) if name}
        return len(names) == 2 and labels == set(self.table.basis) and not self._rows_seen

    def _note(self, found: list[Mistake], at: int, *, ahead: int = 0) -> None:
        step, line = len(self.pivots) + ahead, self.work.line(at)
        self.mistakes += [replace(mistake, step=step, line=line) for mistake in found]

    def _exchange(self, item: Exchange, following: Item | None) -> None:
        entering, leaving = (n and self.spelling[n].name for n in (item.entering, item.leaving))
        if not (entering and leaving) and isinstance(following, Written):
            return  # the dictionary shows the other half
        if entering and leaving:
            if item.either_way and entering in self.table.basis:
                entering, leaving = leaving, entering
            self._pivot(entering, leaving, item.at)
            return
        state = course.stages(self.state)[-1]
        chosen = leaving if state.table.phase.is_dual else entering
        if following or not chosen:
            missing = "leaving" if entering else "entering"
            span = item.at, item.at + len(item.entering or item.leaving or "")
            way_out = "Write it as x1 enters, x4 leaves."
            raise self.work.error(f"this pivot names no {missing} variable", span, way_out)
        # A last choice may show that there is no partner.
        if not is_broken(state) and (mistake := judge_choice(state, chosen)):
            self._note([mistake], item.at, ahead=1)

    def _pivot(self, entering: str, leaving: str, at: int) -> None:
        if may_end := course.may_follow_ray(self.state):
            self.ray_chances += 1
        ends = may_end and self.ray_chances == self.reading.ray_at
        stages = course.stages(self.state, follow_ray=ends)
        judge = partial(judge_pivot, entering=entering, leaving=leaving, strict=self.strict)
        state, mistake = stages[-1], judge(stages[-1])
        if mistake and self.mistakes and not judge(stages[0]):
            state, mistake = stages[0], None  # by the student's numbers, the phase is not over
        table = state.table
        if seeks_another_optimum(table, entering):
            state = replace(state, table=replace(table, phase=Phase.PRIMAL))
        self._note([mistake] if mistake else [], at, ahead=1)
        if not is_possible(table, entering, leaving):
            self._stuck = True
            return
        self.state = course.after_pivot(state, entering, leaving)
        self.state = replace(self.state, table=replace(self.table, phase=table.phase))
        self.pivots.append((entering, leaving))
        self._before, self._rows_seen = table, set()
        self._lagging |= {leaving} if entering != leaving else set()
        if _key(self.table) in self._bases and self.state.rule.on_cycle:
            self.state = simplex.change_rule(self.state, RULES[self.state.rule.on_cycle]).state
        self._bases.append(_key(self.table))

    def _dictionary(self, written: Written) -> None:
        self._reach(written)
        if self._stuck:
            return
        stages = course.stages(self.state, follow_ray=True)
        fits = [self.fitter.fit(written, stage.table) for stage in stages]
        state, fit = min(zip(stages, fits, strict=True), key=lambda pair: pair[1].misfit)
        self.fitter.accept(fit)
        self.foreign += fit.foreign
        own = with_entries(fit.table, {place: fit.claimed[place] for place in fit.wrong})
        if any(equation.is_priced for equation in written.equations):
            fit = slips.without_consequences(fit, own, self.reading.start.table)
        for mistake in self._judge_entries(fit, is_new_phase=state is not stages[0]):
            at = fit.offset(mistake.places[0]) or written.at
            self._note([replace(mistake, table=own)], at)
        for equation, name in fit.unsolved:
            facts: dict[str, Fact] = {"name": name}
            case = "no-unit-column" if equation.from_tableau else "unsolved"
            self._note([Mistake(MistakeKind.WRONG_BASIS, case, facts)], equation.at)
        self._rows_seen |= fit.offsets.keys()
        self._lagging = set(own.complemented ^ state.table.complemented)
        own = complemented_as(own, state.table.complemented)
        carries_z = (
            own.auxiliary is None or own.phase is Phase.BIG_M or own.frame.objective in fit.offsets
        )
        if fit.wrong and not carries_z:
            own = slips.with_fresh_objective(own, self.reading.start.table)
        self.state = replace(state, table=own)

    def _reach(self, written: Written) -> None:
        """Make the pivot that a dictionary implies, if it was not named."""
        table, bars = self.table, self.fitter.bars(written)
        labels = [self.spelling[row.label].name for row in written.rows]
        entering = [name for name in labels if name not in table.basis]
        absent = [name for name in table.basis if name not in labels]
        leaving = [name for name in absent if name in bars] or absent
        if len(leaving) > len(entering) == 1:  # a dependent row may have been dropped
            leaving = [
                name
                for name in leaving
                if name in table
                and entering[0] in table.nonbasis
                and table.coefficient(name, entering[0])
            ][:1]
        if not entering:
            turned = [
                name
                for name in table.nonbasis
                if name not in self._lagging
                and table.variable(name).width
                and bars.get(name, name in table.complemented) != (name in table.complemented)
            ]
            if len(turned) == 1 and not course.stages(self.state)[-1].table.phase.is_dual:
                self._pivot(turned[0], turned[0], written.at)
            return
        named_another = (
            self._before is not None
            and not self._rows_seen
            and len(set(labels) - set(self._before.basis)) <= 1
        )
        if named_another:
            facts: dict[str, Fact] = {"entering": self.pivots[-1][0], "leaving": self.pivots[-1][1]}
            mistake = Mistake(
                MistakeKind.WRONG_BASIS, "other-basis", facts | {"basis": table.basis}
            )
        elif len(entering) == len(leaving) == 1:
            self._pivot(entering[0], leaving[0], written.at)
            return
        elif reached := course.at_basis(table, entering, absent):
            reached = complemented_as(reached, {name for name, bar in bars.items() if bar})
            if infeasible(reached) and improving(reached) and not is_broken(self.state):
                self._note([Mistake(MistakeKind.WRONG_BASIS, "astray", {}, reached)], written.at)
            self.state = replace(self.state, table=reached, task=Task.ITERATE, order=None)
            self._before = None
            self.jumps.append(written.at)
            return
        else:
            mistake = Mistake(MistakeKind.WRONG_BASIS, "no-basis", {"names": tuple(labels)})
        self._note([mistake], written.at)
        self._stuck = True

    def _judge_entries(self, fit: Fit, *, is_new_phase: bool) -> list[Mistake]:
        if not (self.pivots or self.jumps or self._rows_seen or is_new_phase):
            return slips.judge_start(fit)
        if self._before is not None and not is_new_phase and self._before.phase is fit.table.phase:
            return slips.judge_pivoted(fit, self._before, self.pivots[-1], self._rows_seen)
        return slips.judge_restated(fit, fit.wrong)

    def _misread(self, claim: Claim) -> list[Mistake]:
        return claims.judge_reading(
            claim,
            self.table,
            self.reading.rewrite,
            self.spelling,
            self.rounding,
            negated=self.fitter.negates_objective,
        )

    def _conclude(self, claim: Claim) -> None:
        stages = course.stages(self.state, follow_ray=True)
        has_values = bool(claim.values) or claim.objective is not None
        status = claim.status or (Status.OPTIMAL if has_values else None)
        shown = [*shown_statuses(stages[0]), *shown_statuses(stages[-1])]
        shown += [Status.CYCLING] if self._bases[-1] in self._bases[:-1] else []
        self.status = status or next(iter(shown), None)
        last = self.mistakes[-1] if self.mistakes else None
        overshot = last and last.kind is MistakeKind.PAST_OPTIMUM and last.step == len(self.pivots)
        misread = self._misread(claim) if status is Status.OPTIMAL else []
        if misread and claims.is_true_optimum(claim, self.truth, self.spelling):
            self.jumps += [] if status in shown or self.mistakes else [claim.at]
        elif self.status in shown or overshot or any(map(is_broken, stages)):
            self._note(misread, claim.at)
        elif mistake := judge_stop(stages[0 if shown else -1], status or Status.OPTIMAL):
            self._note([mistake], claim.at)


def _key(table: Table) -> tuple[object, ...]:
    return frozenset(table.basis), table.complemented, table.phase
