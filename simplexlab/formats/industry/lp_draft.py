"""What the statements of an LP file mean, however they were parsed."""

import math

from simplexlab.formats.conventions import row_names
from simplexlab.formats.industry.decimals import NO_LIMIT, LineError, Number, add
from simplexlab.formats.industry.draft import Draft

Terms = dict[str, Number]
Stated = list[tuple[str, Number]]  # relations, each with the number on its right

_Limits = tuple[Number | None, Number | None]


class LpDraft(Draft):
    """A model while an LP file's statements are added to it."""

    def __init__(self, origin: str) -> None:
        super().__init__(origin)
        self.last_line = 1  # of the last token that was used; `line` is that of the next
        self.labels: set[str] = set()
        self.binaries: set[int] = set()

    def enter(self, row: int, terms: Terms) -> None:
        columns = self.columns
        try:  # most rows bring no new variable
            places = list(map(columns.__getitem__, terms))
        except KeyError:
            places = [columns.setdefault(name, len(columns)) for name in terms]
        self.entry_columns.fromlist(places)
        self.entry_rows.fromlist([row] * len(terms))
        self.entries.extend(terms.values())

    def add_row(self, label: str | None, stated: Stated, constant: Number) -> None:
        lower, upper = self._interval(label or "This row", stated, constant)
        self.row_lower.append(-math.inf if lower is None else lower)
        self.row_upper.append(math.inf if upper is None else upper)
        self.rows.append(label or "")
        if label:
            self.labels.add(label)

    def add_bound(self, name: str, stated: Stated, line: int) -> None:
        self.set_bounds(name, *self._interval(name, stated, 0.0), line)

    def settle(self) -> None:
        """Do what has to wait for the end of the file."""
        self.rows = row_names([name or None for name in self.rows])
        for name, line in self.below_default():
            message = (
                f"{name} keeps its lower bound 0, so with a negative upper bound the model is "
                f"infeasible. To free it below, write -inf <= {name}."
            )
            self.doubt("negative", message, line)
        for column in self.binaries:
            self.lower[column] = max(self.lower.get(column, 0.0), 0.0)
            self.upper[column] = min(self.upper.get(column, 1.0), 1.0)

    def _interval(self, name: str, stated: Stated, shift: Number) -> _Limits:
        """The limits that the relations just read give, less `shift`."""
        if len(stated) == 1 and not shift and -NO_LIMIT < stated[0][1] < NO_LIMIT:
            return _limits(*stated[0])
        following, self.line = self.line, self.last_line
        if stated[1:] and {relation for relation, _ in stated} != {"<=", ">="}:
            raise LineError("The two relations must point the same way, as in 1 <= x <= 3.")
        lower = upper = None
        for relation, value in stated:
            low, high = _limits(relation, add(self.limit(value), -shift))
            lower, upper = lower if low is None else low, upper if high is None else high
        self.check_limits(name, lower, upper)
        self.line = following
        return lower, upper


def _limits(relation: str, value: Number) -> _Limits:
    return None if relation == "<=" else value, None if relation == ">=" else value
