"""A model while a reader fills it in, and what the reader has to say about the file."""

import math
import warnings
from array import array
from collections.abc import Iterator
from itertools import chain

import numpy as np

from simplexlab.formats.industry.decimals import (
    NO_LIMIT,
    Decimals,
    LineError,
    Number,
    add,
    fraction,
    packed,
)
from simplexlab.formats.messages import Tally
from simplexlab.model.errors import ModelWarning, ParseError
from simplexlab.model.model import Arrays, Model, Sense
from simplexlab.model.numbers import ExactArray

OBJECTIVE = -1  # in place of a row's index
_CLEARLY_NO_LIMIT = 1e30
_BLOCK = 1 << 18


def blocks(text: str, start: int, end: int) -> Iterator[str]:
    """`text[start:end]` cut at some line breaks, so that little is split at a time."""
    while (stop := text.find("\n", start + _BLOCK, end)) >= 0:
        yield text[start:stop]
        start = stop + 1
    yield text[start:end]


def lines(text: str, start: int, end: int) -> Iterator[str]:
    """The lines of `text[start:end]`."""
    return chain.from_iterable(block.split("\n") for block in blocks(text, start, end))


def not_linear(what: str) -> LineError:
    """The fault of a file that holds more than a linear program."""
    return LineError(
        f"The model has {what}, and simplexlab solves linear programs only. "
        "Take that part out, or use a solver that supports it."
    )


def second_row(name: str) -> LineError:
    """The fault of a row's name that is taken."""
    return LineError(f"Two rows are called {name}. Give each a name of its own.")


class Draft:
    """Names, limits and entries, in the order in which a file gives them."""

    def __init__(self, origin: str) -> None:
        self.origin = origin
        self.line = 1
        self.decimals = Decimals()
        self.sense = Sense.MIN
        self.objective_name: str | None = None
        self.constant: Number = 0.0
        self.columns: dict[str, int] = {}
        self.lower: dict[int, Number] = {}  # the bounds that the file states
        self.upper: dict[int, Number] = {}
        self.integers: set[int] = set()
        self.rows: list[str] = []
        self.row_lower: list[Number] = []
        self.row_upper: list[Number] = []
        self.entry_rows = array("i")  # negative but for OBJECTIVE: left out
        self.entry_columns = array("i")
        self.entries: list[Number] = []
        self._negative: dict[str, int] = {}
        self._doubts = Tally()

    def error(self, message: object) -> ParseError:
        """An error at the line being read."""
        return ParseError(f"{self.origin}line {self.line}: {message}", self.line)

    def doubt(self, kind: str, message: str, line: int | None = None) -> None:
        """Note something doubtful, by default at the line being read."""
        self._doubts.add(kind, f"line {line or self.line}: {message}")

    def limit(self, number: Number) -> Number:
        """A bound or a right-hand side, of which a huge one means that there is none."""
        if -NO_LIMIT < number < NO_LIMIT:
            return number
        if NO_LIMIT < max(number, -number) < _CLEARLY_NO_LIMIT:
            self.doubt("huge", f"{float(number):g} is read as infinite, as any limit from 1e20 is.")
        return math.inf if number > 0 else -math.inf

    def check_limits(self, name: str, lower: Number | None, upper: Number | None) -> None:
        """Refuse an infinite limit on the wrong side."""
        if lower == math.inf or upper == -math.inf:
            raise LineError(
                f"{name} would have to be infinite (a limit from 1e20 counts so). "
                "Check the sign, or give a smaller number."
            )

    def set_bounds(
        self, name: str, lower: Number | None, upper: Number | None, line: int | None = None
    ) -> None:
        """Give a variable these bounds; None leaves one as it is."""
        column = self.columns[name]
        for stated, bound in (self.lower, lower), (self.upper, upper):
            if bound is not None and stated.setdefault(column, bound) != bound:
                self.doubt("bound", f"This bound on {name} replaces an earlier one.", line)
                stated[column] = bound
        if upper is not None and upper < 0:
            self._negative[name] = line or self.line

    def below_default(self) -> list[tuple[str, int]]:
        """Each variable with a negative upper bound and no lower one, and that bound's line."""
        return [
            (name, line)
            for name, line in self._negative.items()
            if (column := self.columns[name]) not in self.lower and self.upper[column] < 0
        ]

    def name_of(self, column: int) -> str:
        """The name of a variable; slow, so for messages only."""
        return list(self.columns)[column]

    def finish(self) -> Model:
        """Make the model, and issue the warnings."""
        if not self.columns:
            raise self.error("The model has no variables.")
        names = tuple(self.columns)
        costs, starts, columns, entries = self._matrix()
        arrays = Arrays(
            costs=costs,
            lower=_spread(self.lower, 0.0, len(names)),
            upper=_spread(self.upper, math.inf, len(names)),
            row_lower=packed(self.row_lower),
            row_upper=packed(self.row_upper),
            row_starts=starts,
            entry_columns=columns,
            entries=entries,
        )
        for message in self._doubts.told("file"):
            warnings.warn(f"{self.origin}{message}", ModelWarning, stacklevel=4)
        integers = frozenset(names[j] for j in self.integers)
        constant, rows = fraction(self.constant), tuple(self.rows)
        return Model(self.sense, names, rows, arrays, constant, self.objective_name, integers)

    def repeated(self, entry: int) -> None:
        """Hear that an entry is in the place of an earlier one, to which it is added."""

    def _matrix(self) -> tuple[ExactArray, "array[int]", "array[int]", ExactArray]:
        rows, columns = np.asarray(self.entry_rows), np.asarray(self.entry_columns)
        places = rows.astype(np.int64) * len(self.columns) + columns
        order = np.argsort(places, kind="stable")
        order = order[rows[order] >= OBJECTIVE]
        for k in np.flatnonzero(np.diff(places[order]) == 0).tolist():
            earlier, later = int(order[k]), int(order[k + 1])
            self.entries[later] = add(self.entries[earlier], self.entries[later])
            self.entries[earlier] = 0.0
            self.repeated(later)
        values = packed(self.entries)
        floats = np.asarray(values.floats)
        is_unspelled = np.zeros(len(floats), bool)
        is_unspelled[list(values.unspelled)] = True
        order = order[((floats != 0) | is_unspelled)[order]]
        in_objective, order = np.split(order, [np.count_nonzero(rows[order] == OBJECTIVE)])
        costs = {self.entry_columns[k]: self.entries[k] for k in in_objective.tolist()}
        moved = np.flatnonzero(is_unspelled[order]).tolist()
        unspelled = {k: values.unspelled[int(order[k])] for k in moved}
        starts = np.searchsorted(rows[order], np.arange(len(self.rows) + 1))
        return (
            _spread(costs, 0.0, len(self.columns)),
            array("i", starts.astype("i").tobytes()),
            array("i", columns[order].tobytes()),
            ExactArray(array("d", floats[order].tobytes()), unspelled),
        )


def _spread(stated: dict[int, Number], default: float, length: int) -> ExactArray:
    numbers: list[Number] = [default] * length
    for position, number in stated.items():
        numbers[position] = number
    return packed(numbers)
