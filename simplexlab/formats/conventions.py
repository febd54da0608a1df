"""What the readers share: which conditions are bounds, and the default names."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from simplexlab.model.errors import OptionError, unknown
from simplexlab.model.model import Column, Constraint, Sense
from simplexlab.model.numbers import ZERO, Bound

_NUMBERED = re.compile(r"([^\W\d]+)([0-9]{1,9})")


@dataclass(frozen=True, slots=True)
class Condition:
    """lower <= sum of terms <= upper, before it is known to be a bound or a row."""

    terms: Mapping[str, Fraction]
    lower: Bound = None
    upper: Bound = None
    name: str | None = None
    bare: bool = False  # on one variable with no coefficient and no sign, and not named
    declared: bool = False  # a chain, a domain, or under `bounds`
    unlimited_below: bool = False  # says outright that there is no lower limit

    @property
    def variable(self) -> str:
        return next(iter(self.terms))

    @property
    def is_always_a_bound(self) -> bool:
        is_sign_condition = (self.lower, self.upper) in ((ZERO, None), (None, ZERO))
        return self.bare and (self.declared or is_sign_condition)

    @property
    def is_negative_limit(self) -> bool:
        limit = self.upper if self.lower is None else self.lower
        return self.bare and self.lower != self.upper and limit is not None and limit < 0


def split_bounds(conditions: Sequence[Condition]) -> tuple[list[Condition], list[Condition]]:
    """The conditions that are bounds, and those that are rows."""
    stated_below = {
        condition.variable
        for condition in conditions
        if condition.is_always_a_bound
        and (condition.lower is not None or condition.unlimited_below)
    }
    bounds: list[Condition] = []
    rows: list[Condition] = []
    for condition in conditions:
        is_bound = condition.is_always_a_bound or (
            condition.is_negative_limit and condition.variable not in stated_below
        )
        (bounds if is_bound else rows).append(condition)
    return bounds, rows


def make_columns(
    names: Iterable[str], costs: Mapping[str, Fraction], bounds: Iterable[Condition]
) -> list[Column]:
    """The variables, each within all of its bounds, and >= 0 unless these say otherwise."""
    lower: dict[str, Fraction] = {}
    upper: dict[str, Fraction] = {}
    default_goes = set()
    for bound in bounds:
        name = bound.variable
        if bound.lower is not None:
            lower[name] = max(bound.lower, lower.get(name, bound.lower))
        if bound.upper is not None:
            upper[name] = min(bound.upper, upper.get(name, bound.upper))
        if bound.unlimited_below or (bound.upper is not None and bound.upper <= 0):
            default_goes.add(name)
    return [
        Column(
            name,
            costs.get(name, ZERO),
            lower.get(name, None if name in default_goes else ZERO),
            upper.get(name),
        )
        for name in names
    ]


def make_rows(rows: Sequence[Condition]) -> list[Constraint]:
    """The rows, each with a name."""
    named = zip(row_names([row.name for row in rows]), rows, strict=True)
    return [Constraint(name, row.terms, row.lower, row.upper) for name, row in named]


def row_names(given: Sequence[str | None]) -> list[str]:
    """An unnamed row is called c1, c2, ... by its place."""
    taken = set(given)
    names = []
    for place, name in enumerate(given, start=1):
        if name is None:
            name = f"c{place}"
            while name in taken:
                name = f"r{name.removeprefix('c')}"
        names.append(name)
    return names


def numbered(name: str) -> tuple[str, int] | None:
    """The stem and the index of a name such as x12."""
    match = _NUMBERED.fullmatch(name)
    return (match[1], int(match[2])) if match else None


def variable_order(mentions: Iterable[str]) -> list[str]:
    """The names by first mention, or by number if they are x1, x2, ..."""
    names = list(dict.fromkeys(mentions))
    parts = {name: part for name in names if (part := numbered(name))}
    if len(parts) == len(names) and len({stem for stem, _ in parts.values()}) == 1:
        names.sort(key=parts.__getitem__)
    return names


def sense_from(word: object) -> Sense:
    """Read the `sense` argument."""
    spelled = word.lower() if isinstance(word, str) else ""
    if not re.fullmatch("(max|min)(imi[sz]e)?", spelled):
        raise OptionError(unknown("sense", word, ("max", "min")))
    return Sense(spelled[:3])
