"""The ratio tests of the primal and the dual method."""

from fractions import Fraction
from typing import NamedTuple

from simplexlab.exact.table import Table


class Ratio(NamedTuple):
    """The step at which the variable `name` stops the move."""

    name: str
    value: Fraction
    at_upper: bool = False


class RatioTest(NamedTuple):
    """All ratios, and those among them that are least, by index. None means no limit."""

    ratios: tuple[Ratio, ...]
    least: tuple[Ratio, ...]
    is_long: bool = False  # a long step passes smaller ratios, and `least` is where it ends


def primal_test(table: Table, entering: str, direction: int = 1) -> RatioTest:
    """How far `entering` can move until a basic variable, or it itself, reaches a bound."""
    position, constant = table.position(entering), table.constants_at
    ratios = []
    for name, row in zip(table.basis, table.rows, strict=True):
        rate = direction * int(row.numerators[position])
        variable = table.variable(name)
        if not rate or variable.free:
            continue
        if rate < 0 or variable.fixed:
            ratios.append(Ratio(name, Fraction(int(row.numerators[constant]), -rate)))
        elif variable.width is not None:
            room = variable.width - row.at(constant)
            ratios.append(Ratio(name, room / abs(row.at(position)), at_upper=True))
    if (width := table.variable(entering).width) is not None:
        ratios.append(Ratio(entering, width, at_upper=True))
    return _test(table, ratios)


def dual_test(table: Table, leaving: str, direction: int = 1) -> RatioTest:
    """For each variable that can move `leaving` in `direction`, its cost per unit of that move."""
    row = table.row(leaving)
    ratios = []
    for position, name in enumerate(table.nonbasis, 1):
        rate = direction * row.numerators[position]
        variable = table.variable(name)
        if rate and not variable.fixed and (rate > 0 or variable.free):
            loss = -table.frame.sense.sign * table.guide.at(position)
            ratios.append(Ratio(name, loss / abs(row.at(position))))
    return _test(table, ratios)


def direction(table: Table, name: str) -> int:
    """-1 for a free nonbasic variable that improves by falling, or a basic one above its bound."""
    width = table.variable(name).width
    if name in table.basis:
        return -1 if width is not None and table.row(name).at(0) > width else 1
    return -1 if table.variable(name).free and table.gain_sign(table.position(name)) < 0 else 1


def _test(table: Table, ratios: list[Ratio]) -> RatioTest:
    smallest = min((ratio.value for ratio in ratios), default=None)
    least = [ratio for ratio in ratios if ratio.value == smallest]
    least.sort(key=lambda ratio: table.frame.rank(ratio.name))
    return RatioTest(tuple(ratios), tuple(least))
