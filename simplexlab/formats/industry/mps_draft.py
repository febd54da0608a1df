"""What the records of an MPS file mean: types of row, right-hand sides, ranges and bounds."""

import math

from simplexlab.formats.industry.decimals import LineError, Number, add
from simplexlab.formats.industry.draft import OBJECTIVE, Draft, second_row
from simplexlab.formats.industry.mps_layout import UNNAMED_OBJECTIVE
from simplexlab.formats.messages import quoted

_LEFT_OUT = -2  # in place of the index of an N row that is not the objective
_INFINITE = (math.inf, -math.inf)
WITH_VALUE = ("UP", "LO", "FX", "UI", "LI")
WITHOUT_VALUE: dict[str, tuple[float | None, float | None]] = {
    "FR": (-math.inf, math.inf),
    "MI": (-math.inf, None),
    "PL": (None, math.inf),
    "BV": (0.0, 1.0),
}


class MpsDraft(Draft):
    """A model while an MPS file's records are added to it."""

    def __init__(self, origin: str) -> None:
        super().__init__(origin)
        self.row_index: dict[str, int] = {}
        self.kinds: list[str] = []
        self.sides: dict[int, Number] = {}
        self.ranges: dict[int, Number] = {}
        self.first_sets: dict[str, str] = {}
        self.last_sets: dict[str, str] = {}
        self.marked: dict[int, int] = {}  # integer columns, with their lines

    def add_row(self, written_kind: str, name: str) -> None:
        kind = written_kind.upper()
        if name in self.row_index:
            raise second_row(name)
        if kind in ("L", "G", "E"):
            self.row_index[name] = len(self.rows)
            self.rows.append(name)
            self.kinds.append(kind)
        elif kind != "N":
            raise LineError(f"A row's type is N, L, G or E, not {quoted(written_kind)}.")
        elif self.objective_name in (None, name):
            self.objective_name = name
            self.row_index[name] = OBJECTIVE
        else:
            self.row_index[name] = _LEFT_OUT
            message = f"The N row {name} is left out: the objective is {self.objective_name}."
            self.doubt("free", message)

    def row(self, name: str) -> int:
        if name not in self.row_index:
            raise LineError(f"There is no row {quoted(name)}. Correct it, or list it under ROWS.")
        return self.row_index[name]

    def is_first_set(self, heading: str, name: str) -> bool:
        """A file may hold several right-hand sides, say. A blank name repeats the last."""
        if name == self.last_sets.get(heading) == self.first_sets.get(heading):
            return True
        name = self.last_sets[heading] = name or self.last_sets.get(heading, "")
        first = self.first_sets[heading] = self.first_sets.get(heading) or name
        if name != first:
            message = f"{heading} holds several sets. {first!r} is read, and {name!r} ignored."
            self.doubt(heading, message)
        return name == first

    def set_value(self, heading: str, name: str, word: str, is_read: bool) -> None:
        """Give a row its right-hand side or range. One that is not read is still checked."""
        values, row = self.sides if heading == "RHS" else self.ranges, self.row(name)
        is_constant = row == OBJECTIVE and heading == "RHS"
        value = self.decimals[word] if is_constant else self.limit(self.decimals.limit(word))
        if not is_read or row == _LEFT_OUT:
            return
        if values.setdefault(row, value) != value:
            raise LineError(f"{heading} gives {name} a second value. Keep one.")
        if is_constant:
            self.constant = -value
        elif row == OBJECTIVE:
            self.doubt("range", f"The range of the objective {name} is ignored.")
        elif (side := self.sides.get(row, 0.0)) in _INFINITE:
            kind = "E" if row in self.ranges else self.kinds[row]
            self.check_limits(name, *_row_limits(kind, side, None))

    def add_bound(self, kind: str, name: str, value: Number) -> None:
        lower, upper = WITHOUT_VALUE.get(kind) or (
            None if kind[0] == "U" else value,
            None if kind[0] == "L" else value,
        )
        if value in _INFINITE:
            self.check_limits(name, lower, upper)
        self.set_bounds(name, lower, upper)
        if kind in ("BV", "LI", "UI"):
            self.integers.add(self.columns[name])

    def settle(self) -> None:
        """Do what has to wait for the end of the file."""
        if self.objective_name == UNNAMED_OBJECTIVE:
            self.objective_name = None
        for row, kind in enumerate(self.kinds):
            lower, upper = _row_limits(kind, self.sides.get(row, 0.0), self.ranges.get(row))
            self.row_lower.append(lower)
            self.row_upper.append(upper)
        self._set_unstated_bounds()

    def _set_unstated_bounds(self) -> None:
        names = list(self.columns)
        self.integers.update(self.marked)
        for column, line in self.marked.items():
            if column not in self.lower and column not in self.upper:
                self.upper[column] = 1.0
                message = (
                    f"The integer column {names[column]} has no bounds, and is read as 0 to 1."
                )
                self.doubt("binary", f"{message} Solvers differ here, so state its bounds.", line)
        for name, line in self.below_default():
            self.lower[self.columns[name]] = -math.inf
            message = (
                f"{name} has a negative upper bound and no lower one, so it is read "
                "as free below. Solvers differ here, so add MI or LO."
            )
            self.doubt("negative", message, line)


def _row_limits(kind: str, side: Number, width: Number | None) -> tuple[Number, Number]:
    if width is None:
        return (-math.inf if kind == "L" else side), (math.inf if kind == "G" else side)
    if kind == "G" or (kind == "E" and width > 0):
        return side, add(side, max(width, -width))
    return add(side, min(width, -width)), side
