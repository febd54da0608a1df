"""Driving a run to its end: first the prescribed pivots, then the rule's."""

from collections.abc import Iterable, Sequence

from simplexlab.exact.long_steps import dual_line
from simplexlab.exact.run import Run, pivot_of
from simplexlab.exact.state import Task
from simplexlab.exact.steps import Conclusion, Ending
from simplexlab.model import limits
from simplexlab.model.errors import OptionError, PivotError, SimplexLabError
from simplexlab.model.progress import Progress


def prescribe(run: Run, pivots: Iterable[Sequence[object]]) -> None:
    """Make these pivots. The steps between them, such as a change of phase, are the method's."""
    for number, (entering, leaving) in enumerate(_pairs(pivots), 1):
        while is_between_pivots(run):
            run.advance()
        try:
            run.pivot(entering, leaving)
        except SimplexLabError as error:
            raise PivotError(f"Pivot {number}, ({entering}, {leaving}): {error}") from None
    if run.state.faults:
        raise PivotError(_why_stuck(run))


def finish(run: Run, max_pivots: int = limits.PIVOTS, progress: bool | None = None) -> None:
    """Go on by the rule until the run ends. Ctrl-C ends a long run and keeps its steps."""
    if not isinstance(max_pivots, int) or max_pivots < 0:
        raise OptionError(f"max_pivots must be a whole number from 0 up, not {max_pivots!r}.")
    with Progress(progress) as line:
        try:
            while not run.finished:
                run.advance(max_pivots)
                line.update(lambda: f"{run.state.pivots:,} pivots")
        except KeyboardInterrupt:
            if not line.is_long:
                raise  # meant for the loop around many short runs
            if not run.finished:
                run.stop(Ending.INTERRUPTED)


def _pairs(pivots: Iterable[Sequence[object]]) -> list[Sequence[object]]:
    pairs = list(pivots) if isinstance(pivots, Iterable) else [()]
    if any(not isinstance(pair, list | tuple) or len(pair) != 2 for pair in pairs):
        raise OptionError("Give the pivots as (entering, leaving) pairs, such as [('x1', 'x4')].")
    return pairs


def is_between_pivots(run: Run) -> bool:
    """Whether the method has a step to take that is neither a pivot nor the end."""
    if run.state.faults or run.state.task is Task.ANSWER_CYCLE:
        return False
    move = run.proposal()
    return not (pivot_of(move) or isinstance(move.steps[-1], Conclusion))


def _why_stuck(run: Run) -> str:
    sound = max(k for k, move in enumerate(run.moves) if not move.state.faults)
    pivot = pivot_of(run.moves[sound + 1])
    assert pivot is not None
    is_dual = pivot.previous.phase.is_dual
    message = (
        f"Pivot {run.moves[sound + 1].state.pivots}, ({pivot.entering}, {pivot.leaving}), breaks "
        f"{'dual feasibility' if is_dual else 'feasibility'} at {', '.join(pivot.faults)}."
    )
    if pivot.test and pivot.test.least:
        names = " or ".join(ratio.name for ratio in pivot.test.least)
        message += f" By the ratio test, {names} {'enters' if is_dual else 'leaves'}."
    if is_dual and pivot.test and dual_line(pivot.previous, pivot.leaving).passed(pivot.entering):
        message += ' As a long step it is sound: use ratio_test="long-step".'
    return message
