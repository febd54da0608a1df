"""Where a run stands, and a move from there."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction
from typing import Any, NamedTuple

from simplexlab.exact.lexicographic import Order
from simplexlab.exact.rules import Rule
from simplexlab.exact.steps import Step
from simplexlab.exact.table import Table


class Task(Enum):
    """What the method does next."""

    ITERATE = "iterate"
    BRING_IN_ARTIFICIAL = "bring-in"
    DRIVE_OUT_ARTIFICIALS = "drive-out"
    ANSWER_CYCLE = "answer-cycle"
    REPORT_CROSSED_LIMITS = "crossed"


@dataclass(frozen=True, slots=True)
class State:
    """All that decides the next move."""

    table: Table
    rule: Rule
    task: Task = Task.ITERATE
    pivots: int = 0
    own_since: int = 0  # from this many pivots on, each was the present rule's choice
    order: Order | None = None
    ray: Mapping[str, Fraction] | None = None  # found before any feasible point
    faults: tuple[str, ...] = ()


class Move(NamedTuple):
    """Steps that belong together, such as a pivot and its complement, and the state after them."""

    steps: tuple[Step, ...]
    state: State


def move(state: State, *steps: Step, **changes: Any) -> Move:
    """The move that takes `steps` from `state`."""
    return Move(steps, replace(state, table=steps[-1].table, **changes))
