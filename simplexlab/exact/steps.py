"""The trace: immutable steps that hold facts, never text."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction

from simplexlab.exact.candidates import Candidate, candidates
from simplexlab.exact.dictionary import Dictionary
from simplexlab.exact.lexicographic import Comparison, Order
from simplexlab.exact.long_steps import Breakpoint, DualLine
from simplexlab.exact.ratios import RatioTest, dual_test, primal_test
from simplexlab.exact.rewrite import Rewrite
from simplexlab.exact.rules import Choice
from simplexlab.exact.table import Table
from simplexlab.model.result import Status


@dataclass(frozen=True, slots=True)
class Step:
    """One event of a run. `table` is the one that holds after it."""

    table: Table

    @property
    def dictionary(self) -> Dictionary:
        """The dictionary after the step."""
        return Dictionary(self.table)


@dataclass(frozen=True, slots=True)
class Transition(Step):
    """A step that leads from one table to another."""

    previous: Table

    @property
    def before(self) -> Dictionary:
        """The dictionary before the step."""
        return Dictionary(self.previous)


@dataclass(frozen=True, slots=True)
class Rewriting(Step):
    """The model is rewritten to the textbook's form."""

    rewrite: Rewrite


class Grounds(Enum):
    """Why `auto` chose its method."""

    FEASIBLE = "feasible"
    DUAL_FEASIBLE = "dual-feasible"
    NEITHER = "neither"
    EQUATIONS = "equations"


@dataclass(frozen=True, slots=True)
class Start(Step):
    """The first dictionary."""

    method: str
    grounds: Grounds | None = None
    basis_given: bool = False
    seed: int | None = None


class Origin(Enum):
    """Who chose a pivot."""

    RULE = "rule"
    GIVEN = "given"  # prescribed, or clicked
    ARTIFICIAL_IN = "artificial-in"  # x0 enters for the most negative row
    ARTIFICIAL_OUT = "artificial-out"  # an artificial at 0 is driven out


@dataclass(frozen=True, slots=True)
class Pivot(Transition):
    """An exchange of two variables. If they are the same one, it moves to its other bound."""

    entering: str
    leaving: str
    origin: Origin
    degenerate: bool  # the point (in the dual method, the objective) stays where it is
    direction: int = 1  # -1 where a free variable enters by falling
    choice: Choice | None = None
    order: Order | None = None  # in force under the lexicographic and the perturbation rule
    order_is_new: bool = False
    comparison: Comparison | None = None
    faults: tuple[str, ...] = ()  # the variables that a given pivot leaves infeasible
    flipped: tuple[str, ...] = ()  # by the `LongStep` that this pivot completes

    # The candidates and the ratios follow from `previous`; keeping them would bloat a long trace.
    @property
    def candidates(self) -> tuple[Candidate, ...]:
        """What there was to choose from."""
        return candidates(self.previous)

    @property
    def test(self) -> RatioTest | None:
        """The ratio test, for a pivot that has one."""
        if self.origin not in (Origin.RULE, Origin.GIVEN):
            return None
        if not self.previous.phase.is_dual:
            return primal_test(self.previous, self.entering, self.direction)
        return None if self.entering == self.leaving else dual_test(self.previous, self.leaving)


class Because(Enum):
    """Why variables are complemented."""

    LEFT_AT_UPPER = "left-at-upper"
    ABOVE_UPPER = "above-upper"
    DUAL_START = "dual-start"
    LONG_STEP = "long-step"


@dataclass(frozen=True, slots=True)
class Complement(Transition):
    """Variables are replaced by their distance from the other bound."""

    variables: tuple[str, ...]
    because: Because


@dataclass(frozen=True, slots=True)
class LongStep(Complement):
    """A dual step passes breakpoints, whose variables flip. Its pivot, if any, is the next step."""

    leaving: str
    entering: str | None  # None if the step has no end
    line: DualLine
    choice: Choice | None = None

    @property
    def end(self) -> Breakpoint | None:
        return next((b for b in self.line.breakpoints if self.entering in b.variables), None)


@dataclass(frozen=True, slots=True)
class DependentRow(Transition):
    """The row of an artificial reads 0 = 0, and is dropped."""

    artificial: str


@dataclass(frozen=True, slots=True)
class PhaseChange(Transition):
    """The next phase begins. `ray` names the variable whose unlimited edge ended the last one."""

    ray: str | None = None


@dataclass(frozen=True, slots=True)
class Cycle(Step):
    """The basis after `since` pivots has come back, `length` pivots later."""

    since: int
    length: int


@dataclass(frozen=True, slots=True)
class RuleChange(Step):
    """The run goes on by another rule."""

    rule: str
    after_cycle: bool = False


class Ending(Enum):
    """What ends a run."""

    OPTIMAL = "optimal"
    RAY = "ray"
    EARLIER_RAY = "earlier-ray"  # a feasible point, after a ray was found without one
    ARTIFICIAL_POSITIVE = "artificial-positive"
    BLOCKED_ROW = "blocked-row"  # no variable can repair an infeasible row
    CROSSED_LIMITS = "crossed-limits"
    CYCLE = "cycle"
    PIVOT_LIMIT = "pivot-limit"
    SIZE_LIMIT = "size-limit"
    INTERRUPTED = "interrupted"
    UNFINISHED = "unfinished"


_STATUS = {
    Ending.OPTIMAL: Status.OPTIMAL,
    Ending.RAY: Status.UNBOUNDED,
    Ending.EARLIER_RAY: Status.UNBOUNDED,
    Ending.ARTIFICIAL_POSITIVE: Status.INFEASIBLE,
    Ending.BLOCKED_ROW: Status.INFEASIBLE,
    Ending.CROSSED_LIMITS: Status.INFEASIBLE,
    Ending.CYCLE: Status.CYCLING,
}


@dataclass(frozen=True, slots=True)
class Conclusion(Step):
    """The end. `witness` is the variable whose column or row shows it."""

    ending: Ending
    witness: Candidate | None = None
    ray: Mapping[str, Fraction] | None = None

    @property
    def status(self) -> Status:
        return _STATUS.get(self.ending, Status.LIMIT)
