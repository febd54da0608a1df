"""A student's work as data: pivots, dictionaries and claims, in the student's own spelling."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from simplexlab.exact.big_m import Amount
from simplexlab.formats.typed.diagnostics import Fault, Span, describe, locate
from simplexlab.model.errors import OptionError, ParseError, SimplexLabError
from simplexlab.model.result import Status

Decimals = Mapping[Fraction, int]
"""The sizes that were written as decimals, each with its number of places."""


@dataclass(frozen=True, slots=True)
class Exchange:
    """A pivot, or half of one."""

    entering: str | None
    leaving: str | None
    at: int = 0  # the offset in the text, here and below
    either_way: bool = False  # written as x1 <-> x4


@dataclass(frozen=True, slots=True)
class Equation:
    """label = terms; the term None is the constant."""

    label: str
    terms: Mapping[str | None, Amount]
    is_objective: bool
    at: int = 0
    decimals: Decimals = field(default_factory=dict)
    from_tableau: bool = False
    is_priced: bool = False  # an objective from the rows zj and cj - zj; either may be missing
    value_at: int | None = None  # the offset of its row zj

    @property
    def is_line_of_a_dictionary(self) -> bool:
        """As against a mere value, such as x1 = 2."""
        return len(self.terms) > 1 or self.from_tableau


@dataclass(frozen=True, slots=True)
class Written:
    """A dictionary, or some lines of one."""

    equations: tuple[Equation, ...]

    @property
    def at(self) -> int:
        return self.equations[0].at

    @property
    def rows(self) -> list[Equation]:
        return [equation for equation in self.equations if not equation.is_objective]


@dataclass(frozen=True, slots=True)
class Claim:
    """A status, a point, the objective's value, or several of them."""

    status: Status | None = None
    values: Mapping[str, Fraction] = field(default_factory=dict)
    objective: Fraction | None = None
    at: int = 0
    decimals: Decimals = field(default_factory=dict)
    unique: bool | None = None  # whether it says that the optimal point is the only one

    def merged(self, later: "Claim") -> "Claim":
        return Claim(
            later.status or self.status,
            {**self.values, **later.values},
            self.objective if later.objective is None else later.objective,
            self.at,
            {**self.decimals, **later.decimals},
            self.unique if later.unique is None else later.unique,
        )


Item = Exchange | Written | Claim


@dataclass(frozen=True, slots=True)
class Work:
    """The items in order, and the text that they were read from, if any."""

    items: tuple[Item, ...]
    text: str = ""
    origin: str = ""  # opens each message: the file's name
    remarks: tuple[int, ...] = ()  # offsets of lines that look like work, but were not understood

    @property
    def has_decimals(self) -> bool:
        claims = [item for item in self.items if isinstance(item, Claim)]
        parts: list[Equation | Claim] = [*self._equations(), *claims]
        return any(size.denominator > 1 for part in parts for size in part.decimals)

    @property
    def has_numbers(self) -> bool:
        claims = (item for item in self.items if isinstance(item, Claim))
        return any(claim.values or claim.objective is not None for claim in claims)

    @property
    def has_tableaux(self) -> bool:
        return any(equation.from_tableau for equation in self._equations())

    def _equations(self) -> list[Equation]:
        return [e for item in self.items if isinstance(item, Written) for e in item.equations]

    def line(self, at: int) -> int | None:
        return locate(self.text, at)[0] if self.text else None

    def names(self) -> Iterator[tuple[str, int]]:
        """Each mention of a variable, with the place of its statement."""
        for item in self.items:
            if isinstance(item, Written):
                for equation in item.equations:
                    label = None if equation.is_objective else equation.label
                    yield from ((name, equation.at) for name in (label, *equation.terms) if name)
            else:
                found = item.values if isinstance(item, Claim) else (item.entering, item.leaving)
                yield from ((name, item.at) for name in found if name)

    def error(self, message: str, span: Span, way_out: str) -> SimplexLabError:
        """The error for something that cannot be checked, at its place if it has one."""
        if not self.text:
            return OptionError(f"{message[0].upper()}{message[1:]}. {way_out}")
        described = describe(self.text, Fault(message, span, way_out))
        return ParseError(self.origin + described, *locate(self.text, span[0]))
