"""Gomory's two cuts, each read off one row of an optimal dictionary."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model.model import Constraint, Model
from simplexlab.model.numbers import ONE, ZERO
from simplexlab.topics.relaxations import common_unit

Terms = Mapping[str, Fraction]


@dataclass(frozen=True, slots=True)
class Cut:
    """The row source + Σ entries·t = constant gives Σ weights·t ≥ least, where t is nonbasic.

    `row` is the same cut in the model's own variables.
    """

    source: str
    entries: Terms
    constant: Fraction
    weights: Terms
    least: Fraction
    row: Constraint


def whole_variables(model: Model, table: Table) -> frozenset[str]:
    """Those, slacks too, whose value in the dictionary is whole at every integer point."""
    rows = {row.name: row for row in model.constraints}
    slacks = (v.name for v in table.frame.of_kind(Kind.SLACK) if is_whole(model, rows[str(v.row)]))
    return model.integers | frozenset(slacks)


def is_whole(model: Model, row: Constraint) -> bool:
    numbers = (*row.terms.values(), row.lower or ZERO, row.upper or ZERO)
    return model.integers.issuperset(row.terms) and not any(number % 1 for number in numbers)


def entries_of(table: Table, source: str) -> Terms:
    """The nonbasic variables of a row, brought to the left-hand side."""
    return {name: -a for name in table.nonbasis if (a := table.coefficient(source, name))}


def fractional_cut(model: Model, table: Table, source: str, name: str) -> Cut:
    """Σ frac(a)·t ≥ frac(b), if every variable is whole (Gomory 1958)."""
    entries, constant = entries_of(table, source), table.row(source).at(0)
    weights = {t: a % 1 for t, a in entries.items() if a % 1}
    # Less the row itself, the cut has whole coefficients. So its slack is whole too.
    floors = {source: ONE} | {t: a - a % 1 for t, a in entries.items()}
    terms, offset = _in_own_variables(model, table, floors)
    row = Constraint(name, terms, upper=constant // 1 - offset)
    return Cut(source, entries, constant, weights, constant % 1, _readable(row))


def mixed_cut(model: Model, table: Table, source: str, name: str) -> Cut:
    """The mixed-integer cut, which holds whether or not the variables are whole (Gomory 1960)."""
    entries, constant = entries_of(table, source), table.row(source).at(0)
    whole, f0 = whole_variables(model, table), constant % 1

    def weight(t: str, a: Fraction) -> Fraction:
        if t in whole:
            return a % 1 if a % 1 <= f0 else f0 / (1 - f0) * (1 - a % 1)
        return a if a > 0 else f0 / (1 - f0) * -a

    weights = {t: w for t, a in entries.items() if (w := weight(t, a))}
    terms, offset = _in_own_variables(model, table, weights)
    unit = common_unit([*terms.values(), f0 - offset]) or ONE
    row = Constraint(name, {x: -a / unit for x, a in terms.items()}, upper=(offset - f0) / unit)
    return Cut(source, entries, constant, weights, f0, _readable(row))


def _in_own_variables(model: Model, table: Table, weights: Terms) -> tuple[Terms, Fraction]:
    """Σ weight·t as terms and a constant, with slacks and distances from bounds written out."""
    rows = {row.name: row for row in model.constraints}
    terms, offset = dict.fromkeys(model.variables, ZERO), ZERO
    for name, weight in weights.items():
        variable, factor = table.variable(name), weight * table.orientation(name)
        offset -= factor * variable.origin(name in table.complemented)
        if variable.row is None:
            terms[name] += factor
            continue
        row, factor = rows[variable.row], factor * variable.row_sign
        offset += factor * ((row.upper if variable.row_sign > 0 else row.lower) or ZERO)
        for x, a in row.terms.items():
            terms[x] -= factor * a
    return {x: a for x, a in terms.items() if a}, offset


def _readable(row: Constraint) -> Constraint:
    """x + y ≥ 2 rather than −x − y ≤ −2. The slack is the same."""
    if row.upper is None or not row.terms or max(row.terms.values()) > 0:
        return row
    return Constraint(row.name, {x: -a for x, a in row.terms.items()}, lower=-row.upper)
