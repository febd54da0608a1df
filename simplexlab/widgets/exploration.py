"""A run with a place in it: going back and forth, and branching off."""

from dataclasses import replace

from simplexlab.exact.driver import finish
from simplexlab.exact.long_steps import WITH_A_DUAL_PHASE
from simplexlab.exact.result import ExactResult, result_of
from simplexlab.exact.rules import Rule
from simplexlab.exact.run import Run, pair_of
from simplexlab.exact.state import Move, State
from simplexlab.exact.steps import Conclusion, Ending, RuleChange
from simplexlab.exact.table import Table
from simplexlab.model import limits
from simplexlab.model.errors import LimitError
from simplexlab.model.model import Model

MOST_PIVOTS_AT_ONCE = 5_000


class Exploration:
    """`moves` is the whole path, with what was undone; `run` is the part up to the present place.

    A conclusion is never part of the path, so that a student can pivot on from an optimum.
    """

    def __init__(self, run: Run) -> None:
        _check_size(run.moves[0].state.table)
        self.moves = _open_ended(run)
        self.run = run.fork(1)
        self._planned = len(self.moves)  # `forward` follows these even where the rule would not

    @property
    def model(self) -> Model:
        return self.run.rewrite.original

    @property
    def place(self) -> int:
        """How many moves lie between the start and here."""
        return len(self.run.moves) - 1

    @property
    def state(self) -> State:
        return self.run.state

    @property
    def table(self) -> Table:
        return self.state.table

    @property
    def can_redo(self) -> bool:
        return self.place + 1 < len(self.moves)

    @property
    def next_move(self) -> Move | None:
        """What `forward` does; None after a pivot that broke feasibility."""
        if self.place + 1 < self._planned:
            return self.moves[self.place + 1]
        return None if self.state.faults else self.run.proposal()

    @property
    def can_advance(self) -> bool:
        move = self.next_move
        return move is not None and not isinstance(move.steps[-1], Conclusion)

    def result(self) -> ExactResult:
        """The path so far. Its status is `limit` until it has reached an end."""
        run = self.run.fork(self.place + 1)
        if self.next_move is None or self.can_advance:
            run.stop(Ending.UNFINISHED)
        else:
            run.advance()
        return result_of(run)

    def go_to(self, place: int) -> None:
        self.run = Run(self.run.rewrite, self.run.setup, self.moves[: max(0, place) + 1])

    def forward(self) -> None:
        if not self.can_advance:
            return
        if self.place + 1 < self._planned:
            self.go_to(self.place + 1)
        else:
            self.run.advance()
            self._record()

    def to_end(self) -> None:
        self.go_to(max(self.place, self._planned - 1))
        if self.can_advance:
            finish(self.run, self.state.pivots + MOST_PIVOTS_AT_ONCE, progress=False)
            self.run = self.run.fork(len(_open_ended(self.run)))
            self._branch()

    def pivot(self, entering: str, leaving: str) -> None:
        """Pivot here. Unless it is the pivot that follows anyway, a new path starts."""
        move = self.next_move
        if move and pair_of(move) == (entering, leaving):
            self.forward()
        else:
            self.run.pivot(entering, leaving)
            self._record()

    def change_rule(self, rule: Rule) -> None:
        """Go on from here by another rule."""
        last = self.run.moves[-1].steps[-1]
        if isinstance(last, RuleChange) and not last.after_cycle:
            self.go_to(self.place - 1)
        if self.place == 0:
            self.run = Run.start(self.model, self.run.setup, rule)
        elif rule != self.state.rule:
            self.run.change_rule(rule)
        self._branch()

    def restarted(self, method: str) -> "Exploration":
        """The same model and rule, from the start of another method."""
        setup = replace(self.run.setup, method=method, earlier=None)
        if method not in ("auto", "primal", "dual"):
            setup = replace(setup, basis=None)
        return Exploration(Run.start(self.model, setup, self.state.rule))

    @property
    def long_steps(self) -> bool | None:
        """Whether they are in force; None where no dual phase could flip a variable."""
        setup, variables = self.run.setup, self.table.frame.variables.values()
        could_flip = setup.method in WITH_A_DUAL_PHASE and any(v.width for v in variables)
        return setup.long_steps if setup.long_steps or could_flip else None

    def with_long_steps(self, wanted: bool) -> "Exploration":
        """The same run from its start, with the long or the textbook's dual ratio test."""
        setup = replace(self.run.setup, ratio_test="long-step" if wanted else "textbook")
        return Exploration(Run.start(self.model, setup, self.state.rule))

    def _record(self) -> None:
        """Keep what was undone if the new move only repeats it."""
        new = self.run.moves[-1]
        old = self.moves[self.place] if self.place < len(self.moves) else None
        if old is None or (pair_of(old), old.state) != (pair_of(new), new.state):
            self._branch(self.place)

    def _branch(self, shared: int | None = None) -> None:
        self._planned = min(self._planned, self.place + 1 if shared is None else shared)
        self.moves = list(self.run.moves)


def _check_size(table: Table) -> None:
    rows, columns = len(table.basis), len(table.nonbasis)
    if rows * columns > limits.EXPLORER_ENTRIES or rows > limits.EXPLORER_ROWS:
        raise LimitError(
            f"The first dictionary has {rows} rows and {columns} columns, and the explorer shows "
            f"up to {limits.EXPLORER_ENTRIES:,} entries and {limits.EXPLORER_ROWS} rows. "
            "sl.solve takes larger models."
        )


def _open_ended(run: Run) -> list[Move]:
    return run.moves[:-1] if run.finished else list(run.moves)
