"""Building formulas: numbers, terms and sums, written as a textbook would."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from simplexlab.exact import names
from simplexlab.exact.big_m import Amount, BigM
from simplexlab.exact.labels import mark
from simplexlab.exact.phases import Phase
from simplexlab.exact.table import Table
from simplexlab.explain.document import Atom, Math, Name, Number, Sign, Text, joined
from simplexlab.model.numbers import ZERO, Bound

Part = Atom | Math | Fraction | int | str
MINUS = Sign("−", prefix=True)


def formula(*parts: Part) -> Math:
    """Join numbers, names and formulas. A plain string is a sign, never a user's text."""
    atoms: list[Atom] = []
    for part in parts:
        if isinstance(part, Math):
            atoms += part.atoms
        elif isinstance(part, Fraction | int):
            atoms += [MINUS, Number(Fraction(-part))] if part < 0 else [Number(Fraction(part))]
        else:
            atoms.append(Sign(part) if isinstance(part, str) else part)
    return Math(tuple(atoms))


def factor(value: Fraction) -> Math:
    """A number within a product: in brackets if it is negative."""
    return formula("(", value, ")") if value < 0 else formula(value)


def term(size: Fraction, symbol: Name | Math) -> Math:
    """`size` times `symbol`, leaving out a factor of 1."""
    return formula(symbol) if size == 1 else formula(size, symbol)


def signed_sum(terms: Iterable[tuple[bool, Math]]) -> Math:
    """Terms, each with whether it is subtracted; 0 if there are none."""
    parts: list[Part] = []
    for negative, body in terms:
        if parts:
            parts.append("−" if negative else "+")
        elif negative:
            parts.append(MINUS)
        parts.append(body)
    return formula(*parts) if parts else formula(0)


def linear(terms: Iterable[tuple[Fraction, Name]], constant: Fraction = ZERO) -> Math:
    """constant + the sum of coefficient times name, without its zeros."""
    first = [(constant < 0, formula(abs(constant)))] if constant else []
    return signed_sum([*first, *((c < 0, term(abs(c), name)) for c, name in terms if c)])


def listed(items: Iterable[Part], brackets: str = "") -> Math:
    """Items with commas between them, optionally within `brackets` such as "()"."""
    parts = [part for item in items for part in (",", item)][1:]
    return formula(*brackets[:1], *parts, *brackets[1:])


def between(lower: Bound, middle: Name | Math, upper: Bound) -> Math:
    """lower ≤ middle ≤ upper, in its shortest form."""
    if lower is None:
        return formula(middle, "≤", "∞" if upper is None else upper)
    if upper is None or lower == upper:
        return formula(middle, "≥" if upper is None else "=", lower)
    return formula(lower, "≤", middle, "≤", upper)


def with_commas(formulas: Iterable[Math]) -> Text:
    """Every one of them, in a text that may break between them."""
    return joined([(item,) for item in formulas], ", ")


def point_text(point: Mapping[str, Any]) -> Text:
    """x = 3/2, y = 2"""
    return with_commas(assignments(point))


def assignments(values: Mapping[str, Fraction]) -> list[Math]:
    """x = 2, y = 6, each a formula of its own, so that a line can break between them."""
    return [formula(Name(name), "=", Fraction(value)) for name, value in values.items()]


def held(table: Table, name: str) -> Name:
    """A variable as the dictionary holds it: with a bar or a prime where it has one."""
    marked = mark(table, name)
    return Name(f"{name}′" if marked == "prime" else name, bar=marked == "bar")


def meaning(table: Table, name: str) -> Math:
    """What a marked variable stands for, such as x̄ = 4 − x."""
    origin = table.variable(name).origin(name in table.complemented)
    if name in table.complemented:
        return formula(held(table, name), "=", linear([(Fraction(-1), Name(name))], origin))
    if not origin:
        return formula(Name(name))
    shift = ("−" if origin > 0 else "+", abs(origin))
    return formula(held(table, name), "=", Name(name), *shift)


def spare_name(table: Table, choices: str) -> Name:
    """The first of these letters that is not one of the model's names."""
    return Name(names.fresh(choices, {*table.frame.variables, table.frame.objective}))


def amount(table: Table, value: Amount) -> Math:
    """A number, or one with M in it such as 2M − 1."""
    if not isinstance(value, BigM):
        return formula(value)
    terms = [(value.m < 0, term(abs(value.m), spare_name(table, "MKL")))] if value.m else []
    if value.rest:
        terms.append((value.rest < 0, formula(abs(value.rest))))
    return signed_sum(terms)


def own_objective(table: Table) -> Math:
    """The name of the model's objective."""
    name = Name(table.frame.objective)
    return formula(MINUS, name) if table.frame.negated else formula(name)


def phase_objective(table: Table) -> Math:
    """The name of the objective that the present phase optimises."""
    is_stand_in = table.auxiliary is not None or table.phase is Phase.UNIT_RHS
    if not is_stand_in or table.phase is Phase.BIG_M:
        return own_objective(table)
    return formula(spare_name(table, "ηθ"))
