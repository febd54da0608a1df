"""Practice: the questions that lead through one pivot, their answers, and graded hints."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum

from simplexlab.exact import pivoting
from simplexlab.exact.big_m import Amount
from simplexlab.exact.candidates import Candidate, candidates
from simplexlab.exact.run import pair_of, pivot_of
from simplexlab.exact.state import Move, State, Task
from simplexlab.exact.steps import Conclusion, Origin, PhaseChange
from simplexlab.exact.table import Table
from simplexlab.model.result import Status
from simplexlab.teaching.diagnosis import judge_choice, judge_partner, judge_stop
from simplexlab.teaching.entries import judge_entries
from simplexlab.teaching.mistakes import Mistake, Place

MOST_HINTS = 3  # the principle, where to look, and the answer


class Question(Enum):
    CHOICE = "choice"  # who enters (dual: leaves), or is it time to stop?
    PARTNER = "partner"  # who wins the ratio test?
    ENTRIES = "entries"
    NONE = "none"  # the method's next move is no decision of the student's
    DONE = "done"


@dataclass
class Score:
    mistakes: int = 0
    hints: int = 0


@dataclass
class Practice:
    """The questions at one state. Under any rule but `auto`, the rule has to be followed."""

    state: State
    coming: Move | None
    score: Score
    with_entries: bool = False
    chosen: str | None = None
    pair: tuple[str, str] | None = None  # as (entering, leaving)
    stopped: Status | None = None
    ready: bool = False  # every question is answered, and the pivot or the move can be made
    hints: int = 0
    mistakes: list[Mistake] = field(default_factory=list)
    objection: str | None = None  # to an answer for which the checker has no diagnosis

    @property
    def question(self) -> Question:
        if self.stopped:
            return Question.DONE
        if not self._is_a_decision:
            return Question.NONE
        if self.chosen is None:
            return Question.CHOICE
        return Question.ENTRIES if self.pair else Question.PARTNER

    @property
    def candidate(self) -> Candidate | None:
        """The chosen variable; before one is chosen, the rule's."""
        eligible = candidates(self.state.table)
        if self.chosen is None and eligible:
            return self.state.rule.pick(eligible, self.state.pivots).candidate
        return next((c for c in eligible if c.name == self.chosen), None)

    @property
    def after(self) -> Table:
        """The dictionary whose entries are asked for."""
        assert self.pair is not None
        return pivoting.as_given(self.state, *self.pair).state.table

    def choose(self, name: str) -> None:
        if self._accept(judge_choice(self.state, name, strict=self._is_strict)):
            self.chosen = name

    def pair_with(self, partner: str) -> None:
        assert self.chosen is not None
        if self._accept(judge_partner(self.state, self.chosen, partner, strict=self._is_strict)):
            is_dual = self.state.table.phase.is_dual
            self.pair = (partner, self.chosen) if is_dual else (self.chosen, partner)
            self.ready = not self.with_entries

    def click(self, entering: str, leaving: str) -> None:
        """A click on an entry answers both questions."""
        is_dual = self.state.table.phase.is_dual
        chosen, partner = (leaving, entering) if is_dual else (entering, leaving)
        self.chosen = self.pair = None
        self.choose(chosen)
        if self.chosen:
            self.pair_with(partner)

    def claim_no_partner(self) -> None:
        candidate = self.candidate
        if candidate is None or candidate.test.least:
            self._object("limited")
        elif self.state.table.phase.is_dual:
            self.stop(Status.INFEASIBLE)
        else:
            self.stop(Status.UNBOUNDED)

    def claim_phase_over(self) -> None:
        if self.coming and isinstance(self.coming.steps[-1], PhaseChange):
            self.ready = True
        elif mistake := judge_stop(self.state, None):
            self._accept(mistake)
        else:
            self._object("phase")

    def stop(self, status: Status) -> None:
        if self._accept(judge_stop(self.state, status)):
            self.stopped = status

    def fill_in(self, claimed: Mapping[Place, Amount]) -> None:
        assert self.pair is not None
        self.ready = self._accept(*judge_entries(self.state.table, *self.pair, claimed))

    def take_hint(self) -> None:
        if self.hints < MOST_HINTS:
            self.hints += 1
            self.score.hints += 1

    def right_partner(self) -> str | None:
        """An answer that `pair_with` accepts, if there is one."""
        assert self.chosen is not None
        table = self.state.table
        names = table.nonbasis if table.phase.is_dual else (*table.basis, self.chosen)
        for name in sorted(names, key=table.frame.rank):
            if not judge_partner(self.state, self.chosen, name, strict=self._is_strict):
                return name
        return None

    def right_choice(self) -> str | None:
        """An answer that `choose` accepts, or None if the phase or the run ends here."""
        if not self.coming:
            return None
        if pair := pair_of(self.coming):
            return pair[1] if self.state.table.phase.is_dual else pair[0]
        end = self.coming.steps[-1]
        return end.witness.name if isinstance(end, Conclusion) and end.witness else None

    @property
    def _is_strict(self) -> bool:
        return self.state.rule.name != "auto"

    @property
    def _is_a_decision(self) -> bool:
        if self.coming is None or self.state.task is Task.ANSWER_CYCLE:
            return False
        if pivot := pivot_of(self.coming):
            return pivot.origin is not Origin.ARTIFICIAL_OUT
        step = self.coming.steps[-1]
        return isinstance(step, Conclusion) or (isinstance(step, PhaseChange) and not step.ray)

    def _accept(self, *verdicts: Mistake | None) -> bool:
        self.mistakes, self.objection = [mistake for mistake in verdicts if mistake], None
        self.score.mistakes += bool(self.mistakes)
        if not self.mistakes:
            self.hints = 0
        return not self.mistakes

    def _object(self, objection: str) -> None:
        self.mistakes, self.objection = [], objection
        self.score.mistakes += 1
