"""From a model to its first dictionary."""

from collections.abc import Sequence
from fractions import Fraction

from simplexlab.exact import names
from simplexlab.exact.labels import find
from simplexlab.exact.rewrite import Rewrite
from simplexlab.exact.row import Row
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Frame, Kind, Variable
from simplexlab.model import limits
from simplexlab.model.errors import LimitError, StartError
from simplexlab.model.model import Constraint, Model, objective_value
from simplexlab.model.numbers import ZERO


def check_size(model: Model) -> None:
    """Refuse a model that is too large to pivot on exactly."""
    rows, columns = len(model.rows), len(model.variables)
    if max(rows, 1) * columns > limits.TABLEAU_ENTRIES or rows > limits.TABLEAU_ROWS:
        raise LimitError(
            f"The model has {rows:,} rows and {columns:,} variables. The exact engine takes "
            f"{limits.TABLEAU_ROWS:,} rows and {limits.TABLEAU_ENTRIES:,} entries at most."
        )


def slack_dictionary(
    rewrite: Rewrite, letter: str | None = None, named: Sequence[str] = ()
) -> Table:
    """The dictionary whose basis is the slacks. An equation's slack is fixed at 0."""
    model = rewrite.model
    decisions = [
        Variable(column.name, j, Kind.DECISION, column.lower, column.upper)
        for j, column in enumerate(model.columns, 1)
    ]
    slack_names = named or names.slack_names(rewrite.original, len(model.rows), letter)
    slacks = [
        _slack(name, len(decisions) + i, row)
        for i, (name, row) in enumerate(zip(slack_names, model.constraints, strict=True), 1)
    ]
    # A variable with only an upper bound is measured from there.
    barred = frozenset(v.name for v in decisions if v.lower is None and not v.free)
    start = {v.name: v.origin(v.name in barred) for v in decisions}
    signs = {v.name: -1 if v.name in barred else 1 for v in decisions}

    def line(slack: Variable, row: Constraint) -> Row:
        limit: Fraction = (row.upper if slack.row_sign > 0 else row.lower) or ZERO
        left = Row.of([row.activity(start) - limit, *(row.terms.get(name, 0) for name in signs)])
        pairs = zip(left.numerators, (1, *signs.values()), strict=True)
        return Row(tuple(-slack.row_sign * sign * entry for entry, sign in pairs), left.denominator)

    costs = (signs[column.name] * column.cost for column in model.columns)
    variables = {variable.name: variable for variable in (*decisions, *slacks)}
    return Table(
        frame=Frame(variables, model.sense, names.objective_name(rewrite.original)),
        basis=tuple(slack_names),
        nonbasis=model.variables,
        rows=tuple(map(line, slacks, model.constraints)),
        z=Row.of([objective_value(model, start), *costs]),
        complemented=barred,
    )


def at_basis(table: Table, basis: Sequence[object]) -> Table:
    """The dictionary with this basis, its rows in the order given."""
    wanted = [find(table, name) for name in basis]
    if len(set(wanted)) != len(wanted) or len(wanted) != len(table.basis):
        raise StartError(
            f"A basis has one variable for each row: here {len(table.basis)} different ones, "
            f"not {', '.join(wanted) or 'none'}."
        )
    for entering in wanted:
        if entering not in table.basis:
            others = (name for name in table.basis if name not in wanted)
            leaving = next((name for name in others if table.coefficient(name, entering)), None)
            if leaving is None:
                raise StartError(
                    f"{', '.join(wanted)} is no basis: the column of {entering} depends "
                    "linearly on the others."
                )
            table = table.exchanged(entering, leaving)
    ordered = table.with_columns(sorted(table.nonbasis, key=table.frame.rank), table.hidden)
    return hide_equation_slacks(ordered.with_rows(wanted))


def hide_equation_slacks(table: Table) -> Table:
    """Hide the nonbasic slacks that can only be 0."""
    variables = map(table.variable, table.nonbasis)
    idle = [v.name for v in variables if v.kind is Kind.SLACK and v.fixed]
    shown = [name for name in table.nonbasis if name not in idle]
    return table.with_columns(shown, (*table.hidden, *idle))


def _slack(name: str, index: int, row: Constraint) -> Variable:
    if row.lower is None:
        return Variable(name, index, Kind.SLACK, None if row.upper is None else ZERO, row=row.name)
    if row.upper is None:
        return Variable(name, index, Kind.SLACK, row=row.name, row_sign=-1)
    return Variable(name, index, Kind.SLACK, upper=row.upper - row.lower, row=row.name)
