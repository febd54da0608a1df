"""The system A x = b behind a dictionary, which the revised method keeps instead of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model.numbers import ZERO

Vector = tuple[Fraction, ...]


@dataclass(frozen=True, slots=True)
class System:
    """The model's rows as equations, in the variables as the dictionary holds them.

    The model's own objective is `constant` + the sum of cost times variable.
    """

    rows: tuple[str, ...]
    columns: Mapping[str, Vector]
    b: Vector
    costs: Mapping[str, Fraction]
    constant: Fraction

    def matrix(self, names: Sequence[str]) -> list[Vector]:
        """The columns of these variables."""
        return [self.columns[name] for name in names]


def system_of(table: Table) -> System:
    """Pivoting the slacks back into the basis restores the rows, less any that were dropped.

    >>> import simplexlab as sl
    >>> last = sl.solve(sl.parse("min x + y s.t. x + 2y >= 4"))._tables[-1]
    >>> {name: int(column[0]) for name, column in system_of(last).columns.items()}
    {'x': 1, 'y': 2, 'w1': -1}
    """
    plain = _slacks_in(table)
    basis = sorted(plain.basis, key=table.frame.rank)
    signs = {name: table.variable(name).row_sign * table.orientation(name) for name in basis}
    names = sorted((*table.basis, *table.nonbasis), key=table.frame.rank)

    def entry(basic: str, name: str) -> Fraction:
        return Fraction(name == basic) if name in signs else -plain.coefficient(basic, name)

    return System(
        rows=tuple(table.variable(name).row or name for name in basis),
        columns={name: tuple(signs[row] * entry(row, name) for row in basis) for name in names},
        b=tuple(signs[row] * plain.row(row).at(plain.constants_at) for row in basis),
        costs={n: ZERO if n in signs else plain.z.at(plain.position(n)) for n in names},
        constant=plain.z.at(0),
    )


def basic_values(table: Table, order: Sequence[str] | None = None) -> Vector:
    """B⁻¹b, for the right-hand sides that the phase goes by."""
    return tuple(table.row(name).at(table.constants_at) for name in order or table.basis)


def updated_column(table: Table, nonbasic: str, order: Sequence[str] | None = None) -> Vector:
    """B⁻¹ times a variable's column."""
    return tuple(-table.coefficient(name, nonbasic) for name in order or table.basis)


def _slacks_in(table: Table) -> Table:
    def is_slack(name: str) -> bool:
        return table.variable(name).kind is Kind.SLACK

    plain = Table(
        table.frame,
        table.basis,
        (*table.nonbasis, *table.hidden),
        table.rows,
        table.z,
        table.phase,
    )
    for name in table.basis:
        present = (n for n in plain.nonbasis if is_slack(n) and plain.coefficient(name, n))
        if not is_slack(name) and (slack := next(present, None)):
            plain = plain.exchanged(slack, name)
    return plain
