"""The arithmetic of a dictionary: its lines, a pivot, and a complement."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Self

from simplexlab.exact.big_m import Amount, BigM
from simplexlab.exact.phases import Phase
from simplexlab.exact.row import Row, combine
from simplexlab.exact.variables import Frame, Variable
from simplexlab.model.numbers import ONE, ZERO


@dataclass(frozen=True, slots=True, eq=False)
class Table:
    """Each basic variable, and the objective, as a `Row` in the nonbasic variables.

    The engine works on tables; a `Dictionary` is the same thing as a user sees it.

    A row holds the constant, then the nonbasic columns, then the hidden ones. A hidden column is
    the slack of an equation: it is always 0, but its coefficients give the equation's multiplier.
    In `Phase.UNIT_RHS` one more column at the end holds the stand-in right-hand sides.
    """

    frame: Frame
    basis: tuple[str, ...]
    nonbasis: tuple[str, ...]
    rows: tuple[Row, ...]
    z: Row
    phase: Phase = Phase.PRIMAL
    auxiliary: Row | None = None  # the objective of a first phase, or the part with M
    complemented: frozenset[str] = frozenset()
    hidden: tuple[str, ...] = ()
    long_steps: bool = False  # whether the dual ratio test may pass breakpoints

    def variable(self, name: str) -> Variable:
        return self.frame.variables[name]

    def row(self, basic: str) -> Row:
        return self.rows[self.basis.index(basic)]

    def position(self, nonbasic: str) -> int:
        return self.nonbasis.index(nonbasic) + 1

    def coefficient(self, basic: str, nonbasic: str) -> Fraction:
        return self.row(basic).at(self.position(nonbasic))

    def orientation(self, name: str) -> int:
        """-1 for a complemented variable, otherwise 1."""
        return -1 if name in self.complemented else 1

    @property
    def constants_at(self) -> int:
        """The position of the right-hand sides that the present phase goes by."""
        return -1 if self.phase is Phase.UNIT_RHS else 0

    @property
    def guide(self) -> Row:
        """The objective line that the present phase goes by (with `z`, under big-M)."""
        return self.auxiliary or self.z

    def cost(self, position: int) -> Amount:
        """An entry of the objective that the present phase optimises."""
        if self.phase is Phase.BIG_M:
            return BigM(self.guide.at(position), self.z.at(position))
        return self.guide.at(position)

    def gain_sign(self, position: int) -> int:
        """1 if raising the variable at `position` improves that objective, -1 if it harms it."""
        numerator = self.guide.numerators[position]
        if not numerator and self.phase is Phase.BIG_M:
            numerator = self.z.numerators[position]
        return self.frame.sense.sign * ((numerator > 0) - (numerator < 0))

    def levels(self) -> dict[str, Fraction]:
        """The value of each variable in the basic solution."""
        held = {name: row.at(0) for name, row in zip(self.basis, self.rows, strict=True)}
        return {
            name: self.variable(name).origin(name in self.complemented)
            + self.orientation(name) * held.get(name, ZERO)
            for name in sorted((*self.basis, *self.nonbasis), key=self.frame.rank)
        }

    def edge(self, entering: str, direction: int = 1) -> dict[str, Fraction]:
        """How each variable changes as `entering` moves by one unit."""
        position = self.position(entering)
        rates = dict.fromkeys(self.nonbasis, ZERO) | {entering: ONE}
        rates |= {name: row.at(position) for name, row in zip(self.basis, self.rows, strict=True)}
        return {name: direction * self.orientation(name) * rate for name, rate in rates.items()}

    def line(self, name: str) -> Row:
        """The row of a basic variable, or the trivial one of a nonbasic variable."""
        if name in self.basis:
            return self.row(name)
        position = self.position(name)
        return Row.of(int(k == position) for k in range(len(self.z.numerators)))

    def sum_of(self, weights: Mapping[str, Fraction | int]) -> Row:
        """The sum of weight times variable, as held, in terms of the nonbasic variables."""
        lines = ((weight, self.line(name)) for name, weight in weights.items())
        return combine(lines, len(self.z.numerators))

    def exchanged(self, entering: str, leaving: str) -> Self:
        """Pivot: solve the row of `leaving` for `entering`, and substitute it everywhere."""
        r, s = self.basis.index(leaving), self.position(entering)
        solved = self.rows[r].solved_for(s)
        return replace(
            self,
            basis=_put(self.basis, r, entering),
            nonbasis=_put(self.nonbasis, s - 1, leaving),
            rows=tuple(
                [
                    solved if i == r else row.substituted(s, solved)
                    for i, row in enumerate(self.rows)
                ]
            ),
            z=self.z.substituted(s, solved),
            auxiliary=self.auxiliary and self.auxiliary.substituted(s, solved),
        )

    def flipped(self, name: str) -> Self:
        """Measure a variable from its other bound: Burkard's transformation T (8.2)."""
        width = self.variable(name).width
        assert width is not None
        other_side = self.line(name).subtracted_from(width)
        if name in self.basis:
            pairs = zip(self.basis, self.rows, strict=True)
            rows = tuple(other_side if basic == name else row for basic, row in pairs)
            table = replace(self, rows=rows)
        else:
            position = self.position(name)
            table = self.mapped(lambda row: row.substituted(position, other_side))
        return replace(table, complemented=self.complemented ^ {name})

    def mapped(self, change: Callable[[Row], Row]) -> Self:
        """Apply `change` to every line."""
        auxiliary = self.auxiliary and change(self.auxiliary)
        rows = tuple(map(change, self.rows))
        return replace(self, rows=rows, z=change(self.z), auxiliary=auxiliary)

    def with_columns(self, nonbasis: Iterable[str], hidden: Iterable[str]) -> Self:
        """Keep only these columns, in this order."""
        shown, unseen = tuple(nonbasis), tuple(hidden)
        position = {name: k for k, name in enumerate((*self.nonbasis, *self.hidden), 1)}
        kept = [0, *(position[name] for name in (*shown, *unseen))]
        return replace(self.mapped(lambda row: row.select(kept)), nonbasis=shown, hidden=unseen)

    def with_column(self, name: str, entries: Mapping[str, int]) -> Self:
        """Add a nonbasic variable that has no cost, with these coefficients by basic variable."""
        position = len(self.nonbasis) + 1
        pairs = zip(self.basis, self.rows, strict=True)
        rows = tuple(row.inserted(position, entries.get(basic, 0)) for basic, row in pairs)
        widened = self.mapped(lambda row: row.inserted(position, 0))
        return replace(widened, nonbasis=(*self.nonbasis, name), rows=rows)

    def with_rows(self, basis: Iterable[str]) -> Self:
        """Keep only these rows, in this order."""
        names = tuple(basis)
        return replace(self, basis=names, rows=tuple(map(self.row, names)))

    def __contains__(self, name: object) -> bool:
        return name in self.basis or name in self.nonbasis

    def __eq__(self, other: object) -> bool:
        """The same equations, in whatever order."""
        if not isinstance(other, Table):
            return NotImplemented
        if set(self.nonbasis) != set(other.nonbasis) or self.complemented != other.complemented:
            return False
        return self._equations() == other._equations()

    def __hash__(self) -> int:
        return hash((frozenset(self.basis), self.complemented))

    def _equations(self) -> dict[str | None, tuple[Fraction, ...]]:
        columns = [0, *map(self.position, sorted(self.nonbasis))]
        lines = zip((None, *self.basis), (self.z, *self.rows), strict=True)
        return {name: tuple(map(row.at, columns)) for name, row in lines}


def _put(names: tuple[str, ...], position: int, name: str) -> tuple[str, ...]:
    return (*names[:position], name, *names[position + 1 :])
