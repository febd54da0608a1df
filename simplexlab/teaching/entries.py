"""Judging the arithmetic of a pivot, entry by entry."""

from collections.abc import Mapping
from fractions import Fraction
from functools import reduce

from simplexlab.exact import pivoting
from simplexlab.exact.big_m import Amount, BigM
from simplexlab.exact.phases import Phase
from simplexlab.exact.rules import RULES
from simplexlab.exact.state import State, Task
from simplexlab.exact.steps import LongStep
from simplexlab.exact.table import Table
from simplexlab.explain.document import Math
from simplexlab.explain.formulas import amount, formula, own_objective, phase_objective
from simplexlab.model.numbers import ONE, ZERO
from simplexlab.teaching.mistakes import Fact, Mistake, MistakeKind, Phrase, Place


def entry(table: Table, place: Place) -> Amount:
    """An entry. The row None is the phase's objective; the model's own also goes by its name."""
    row, column = place
    position = table.constants_at if column is None else table.position(column)
    if row is None:
        return table.cost(position)
    return (table.z if row == table.frame.objective else table.row(row)).at(position)


def places(table: Table) -> list[Place]:
    """Every entry that a dictionary shows, in reading order."""
    carried = table.auxiliary is not None and table.phase is not Phase.BIG_M
    rows = (None, *([table.frame.objective] if carried else []), *table.basis)
    return [(row, column) for row in rows for column in (None, *table.nonbasis)]


def named(table: Table, place: Place) -> Phrase:
    """An entry in words."""
    row, column = place
    label: Fact = row or phase_objective(table)
    if row == table.frame.objective:
        label = own_objective(table)
    if column is None:
        return Phrase("place.constant", {"row": label})
    return Phrase("place.coefficient", {"row": label, "column": column})


def plus(first: Amount, second: Amount) -> Amount:
    """The sum of two numbers that may hold M."""
    if isinstance(first, Fraction) and isinstance(second, Fraction):
        return first + second
    one, other = with_m(first), with_m(second)
    return BigM(one.m + other.m, one.rest + other.rest)


def with_m(value: Amount) -> BigM:
    """A number as m·M + rest."""
    return value if isinstance(value, BigM) else BigM(ZERO, Fraction(value))


def judge_entries(
    before: Table,
    entering: str,
    leaving: str,
    claimed: Mapping[Place, Amount],
    after: Table | None = None,
) -> list[Mistake]:
    """The mistakes among some entries of the dictionary that follows a pivot.

    That is `after`; by default, the one after any complement that goes with the pivot. An entry
    that follows correctly from a slip in the pivot row is no new mistake, and wrong signs along
    one row or column count once.
    """
    if after is None:
        state = State(before, RULES["auto"], Task.BRING_IN_ARTIFICIAL)  # any variable may enter
        move = pivoting.as_given(state, entering, leaving)
        after = move.state.table
        passed = (name for s in move.steps if isinstance(s, LongStep) for name in s.variables)
        before = reduce(Table.flipped, passed, before)
    found = []
    for place in sorted(claimed, key=lambda place: place[0] != entering):
        value, right = claimed[place], entry(after, place)
        if value == right:
            continue
        signs, how = [-right], _unchanged(before, after, place, entering, leaving)
        if entering != leaving and place[0] != entering:
            old = ZERO if place[1] == leaving else entry(before, place)
            factor = entry(before, (place[0], entering))
            source = (entering, place[1])
            new = with_m(entry(after, source)).rest
            if value == plus(old, factor * with_m(claimed.get(source, new)).rest):
                continue
            signs.append(plus(old, -factor * new))
            if factor and new:
                product = formula(_bracketed(after, factor), "·", _bracketed(after, new))
                steps = formula(amount(after, old), "+", product) if old else product
                facts: dict[str, Fact] = {"steps": _equal(after, steps, right), "name": entering}
                how = Phrase("how.substituted", facts)
        facts = {"place": named(after, place), "claimed": value, "right": right, "how": how}
        kind = MistakeKind.SIGN_ERROR if value in signs else MistakeKind.SLIP
        found.append(Mistake(kind, str(kind), facts, after, (place,)))
    return _signs_together(found)


def _unchanged(before: Table, after: Table, place: Place, entering: str, leaving: str) -> Phrase:
    """How an entry comes about that needs no substitution of the pivot row."""
    right = entry(after, place)
    if entering == leaving:
        width = after.variable(entering).width or ZERO
        return Phrase("how.flipped", {"name": entering, "width": width, "right": right})
    if place[0] != entering:
        return Phrase("how.kept", {"right": right})
    if (leaving in before.complemented) != (leaving in after.complemented):
        before = before.flipped(leaving)
    top = ONE if place[1] == leaving else -entry(before, (leaving, place[1]))
    pivot = before.coefficient(leaving, entering)
    steps = formula(_bracketed(after, top), "/", _bracketed(after, pivot))
    return Phrase("how.solved", {"name": entering, "steps": _equal(after, steps, right)})


def _bracketed(table: Table, value: Amount) -> Math:
    parts = with_m(value)
    plain = not parts.m and parts.rest >= 0 and parts.rest.denominator == 1
    return amount(table, value) if plain else formula("(", amount(table, value), ")")


def _equal(table: Table, steps: Math, value: Amount) -> Math:
    return formula(steps, "=", amount(table, value))


def _signs_together(found: list[Mistake]) -> list[Mistake]:
    signs = [mistake for mistake in found if mistake.kind is MistakeKind.SIGN_ERROR]
    wrong = tuple(mistake.places[0] for mistake in signs)
    if len(signs) < 2 or all(len(set(names)) > 1 for names in zip(*wrong, strict=True)):
        return found
    first = signs[0]
    facts = {**first.facts, "places": tuple(named(first.table, p) for p in wrong)}  # type: ignore[arg-type]
    together = Mistake(first.kind, "sign-errors", facts, first.table, wrong)
    return [together if m is first else m for m in found if m is first or m not in signs]
