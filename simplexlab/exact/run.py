"""A run of the simplex method that can stop after any move and be told the next pivot."""

from dataclasses import replace

from simplexlab.exact import pivoting, simplex
from simplexlab.exact.opening import Setup, open_run
from simplexlab.exact.rewrite import Rewrite
from simplexlab.exact.rules import Rule, Ties
from simplexlab.exact.state import Move, State, Task
from simplexlab.exact.steps import Conclusion, Cycle, Ending, Origin, Pivot, Step
from simplexlab.exact.table import Table
from simplexlab.model import limits
from simplexlab.model.errors import PivotError
from simplexlab.model.model import Model

_BYTES_OF_AN_ENTRY = 40  # a pointer and an integer, before its digits


class Run:
    """The moves made so far. `solve` and the explorer both drive this."""

    def __init__(self, rewrite: Rewrite, setup: Setup, moves: list[Move]) -> None:
        self.rewrite = rewrite
        self.setup = setup
        self.moves: list[Move] = []
        self.size = 0  # an estimate, in bytes
        self._seen: dict[int, int] = {}  # each basis met, and after how many pivots
        self._proposal: Move | None = None
        for move in moves:
            self._append(move)

    @classmethod
    def start(cls, model: Model, setup: Setup, rule: Rule) -> "Run":
        rewrite, opening = open_run(model, setup, rule)
        return cls(rewrite, setup, [opening])

    def fork(self, length: int) -> "Run":
        """A new run that shares the first `length` moves."""
        return Run(self.rewrite, self.setup, self.moves[:length])

    @property
    def state(self) -> State:
        return self.moves[-1].state

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(step for move in self.moves for step in move.steps)

    @property
    def finished(self) -> bool:
        return isinstance(self.moves[-1].steps[-1], Conclusion)

    def proposal(self) -> Move:
        """The move that the method would make next."""
        if self.state.faults:
            kind = "dual feasible" if self.state.table.phase.is_dual else "feasible"
            raise PivotError(
                f"The dictionary is not {kind} (see {', '.join(self.state.faults)}), "
                "so the method cannot go on from it."
            )
        if self._proposal is None:
            self._proposal = simplex.next_move(self.state)
        return self._proposal

    def advance(self, max_pivots: int = limits.PIVOTS) -> None:
        """Make the method's next move, or stop at a limit."""
        move = self.proposal()
        if move.state.pivots > max(max_pivots, self.state.pivots):
            self.stop(Ending.PIVOT_LIMIT)
        elif self.size > limits.TRACE_BYTES and pivot_of(move):
            self.stop(Ending.SIZE_LIMIT)
        else:
            self._make(move)

    def pivot(self, entering: object, leaving: object) -> None:
        """Make this pivot, whatever the rule would do."""
        if self.state.task is Task.REPORT_CROSSED_LIMITS:
            raise PivotError("A lower limit lies above its upper one, so no pivot can help.")
        move = pivoting.as_given(self.state, entering, leaving)
        if not self.state.faults and pair_of(self.proposal()) == pair_of(move):
            own = pivot_of(self.proposal())
            if own and own.origin is not Origin.RULE:
                move = self.proposal()
            elif (
                self.state.rule.ties is Ties.BY_INDEX
            ):  # a loop of such pivots is the rule's own cycle
                move = Move(move.steps, replace(move.state, own_since=self.state.own_since))
        self._make(move)

    def change_rule(self, rule: Rule) -> None:
        self._append(simplex.change_rule(self.state, rule))

    def stop(self, ending: Ending) -> None:
        self._append(simplex.conclude(self.state, ending))

    def _make(self, move: Move) -> None:
        state = move.state
        pivot = pivot_of(move)
        since = self._seen.get(_key(state.table)) if pivot and pivot.degenerate else None
        if since is not None:
            # Only a deterministic rule that made the whole loop itself would make it again.
            if since >= state.own_since and state.rule.seed is None:
                state = replace(state, task=Task.ANSWER_CYCLE)
            move = Move((*move.steps, Cycle(state.table, since, state.pivots - since)), state)
        self._append(move)

    def _append(self, move: Move) -> None:
        table = move.state.table
        if self.moves:
            last = self.state.table
            self.size += _new_bytes(table, last)
            # A cycle stands still. A new rule may retrace part of one; that is none of its own.
            moved = (pivot := pivot_of(move)) and not pivot.degenerate
            if moved or table.phase is not last.phase or move.state.rule is not self.state.rule:
                self._seen.clear()
        self._seen[_key(table)] = move.state.pivots
        self._proposal = None
        self.moves.append(move)


def pivot_of(move: Move) -> Pivot | None:
    """The pivot among a move's steps."""
    return next((step for step in move.steps if isinstance(step, Pivot)), None)


def pair_of(move: Move) -> tuple[str, str] | None:
    """A move's entering and leaving variable."""
    pivot = pivot_of(move)
    return (pivot.entering, pivot.leaving) if pivot else None


def _key(table: Table) -> int:
    """The basis and the complemented set, as the bits of one number."""
    rank = table.frame.rank
    basic = sum(1 << 2 * rank(name) for name in table.basis)
    return basic + sum(2 << 2 * rank(name) for name in table.complemented)


def _new_bytes(table: Table, last: Table) -> int:
    shared = set(map(id, last.rows))
    return sum(
        len(row.numerators) * (_BYTES_OF_AN_ENTRY + _bits(row.denominator, row.numerators[0]) // 7)
        for row in (table.z, *table.rows)
        if id(row) not in shared
    )


def _bits(*numbers: int) -> int:
    return max(int(number.bit_length()) for number in numbers)
