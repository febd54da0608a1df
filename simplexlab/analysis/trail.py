"""The path of a run through the space of the user's variables."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from simplexlab.exact.phases import Phase
from simplexlab.exact.result import ExactResult
from simplexlab.exact.rewrite import Rewrite
from simplexlab.exact.run import pivot_of
from simplexlab.exact.state import Move
from simplexlab.exact.steps import Cycle, Pivot
from simplexlab.exact.table import Table

Point = tuple[Fraction, ...]
"""Coordinates in the order of `model.variables`."""


@dataclass(frozen=True, slots=True)
class Stop:
    """Where a run stands at its start, or after a pivot. The stop at position k is after k."""

    table: Table
    rewrite: Rewrite
    pivot: Pivot | None = None  # the one that led here
    repeats: int | None = None  # the position of the earlier stop with the same basis
    broken: bool = False  # a given pivot has lost the feasibility that the phase must keep

    @property
    def point(self) -> Point:
        return point_of(self.table, self.rewrite)

    @property
    def objective(self) -> Fraction:
        """The model's own objective at the point."""
        return self.table.z.at(0)

    @property
    def is_penalised(self) -> bool:
        """Whether the dictionary's objective differs from that by a multiple of M."""
        table = self.table
        return table.phase is Phase.BIG_M and bool(table.guide.at(0))


def point_of(dictionary: Table, rewrite: Rewrite) -> Point:
    """A dictionary's basic solution in the user's variables."""
    return tuple(rewrite.point(dictionary.levels()).values())


def stops_of(moves: Sequence[Move], rewrite: Rewrite) -> tuple[Stop, ...]:
    """The start, and a stop for each pivot."""
    stops = [Stop(moves[0].state.table, rewrite)]
    for move in moves[1:]:
        if pivot := pivot_of(move):
            last = move.steps[-1]
            repeats = last.since if isinstance(last, Cycle) else None
            broken = bool(move.state.faults)
            stops.append(Stop(move.state.table, rewrite, pivot, repeats, broken))
    return tuple(stops)


def trail(result: ExactResult) -> tuple[Stop, ...]:
    """The stops of a finished run."""
    return stops_of(result._run.moves, result._run.rewrite)
