"""Reading multipliers off the last dictionary.

Every line of a dictionary is a combination of the model's rows. Each row has a slack of its own,
so the slack's coefficient in the line is that row's multiplier.
"""

from fractions import Fraction

from simplexlab.exact.row import Row
from simplexlab.exact.steps import Conclusion, Ending
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model.numbers import ZERO


def duals(table: Table) -> dict[str, Fraction]:
    """d objective / d right-hand side, for each row."""
    return _multipliers(table, table.z, 1)


def farkas(conclusion: Conclusion) -> dict[str, Fraction]:
    """Multipliers that add the rows up to the line which cannot be satisfied."""
    table = conclusion.table
    if conclusion.ending is Ending.ARTIFICIAL_POSITIVE:
        return _multipliers(table, table.guide, table.frame.sense.sign)
    if blocked := conclusion.witness:
        return _multipliers(table, table.row(blocked.name), blocked.direction, blocked.name)
    return _multipliers(table, table.z, 0)  # crossed limits need no row


def _multipliers(
    table: Table, line: Row, sign: int, basic: str | None = None
) -> dict[str, Fraction]:
    """With the line written as (left side) - (right side) = 0."""
    columns = enumerate((*table.nonbasis, *table.hidden), 1)
    coefficients = {name: -line.at(position) for position, name in columns}
    if basic:
        coefficients[basic] = Fraction(1)
    return {
        str(slack.row): sign
        * slack.row_sign
        * table.orientation(slack.name)
        * coefficients.get(slack.name, ZERO)
        for slack in table.frame.of_kind(Kind.SLACK)
    }
