"""A mistake: its kind, its facts, and the two things that can be said about it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction

from simplexlab.exact.big_m import BigM
from simplexlab.exact.table import Table
from simplexlab.explain.document import Math, Name, Text
from simplexlab.explain.formulas import amount, formula, held
from simplexlab.explain.phrasebook import Filling, Item, Phrasebook

Place = tuple[str | None, str | None]
"""An entry: its basic variable (None: the objective) and its nonbasic one (None: the constant)."""


class MistakeKind(StrEnum):
    """What went wrong. A kind serves both methods, unless its comment says otherwise."""

    NOT_IMPROVING = "not-improving"  # primal
    NOT_INFEASIBLE = "not-infeasible"  # dual
    IMPOSSIBLE_PIVOT = "impossible-pivot"
    ZERO_PIVOT = "zero-pivot"
    WRONG_SIGNED_PIVOT = "wrong-signed-pivot"
    WRONG_RATIO = "wrong-ratio"
    RULE_NOT_FOLLOWED = "rule-not-followed"
    SLIP = "slip"
    SIGN_ERROR = "sign-error"
    WRONG_BASIS = "wrong-basis"
    WRONG_START = "wrong-start"
    STOPPED_EARLY = "stopped-early"
    PAST_OPTIMUM = "past-optimum"
    MISSED_UNBOUNDED = "missed-unbounded"
    MISSED_INFEASIBLE = "missed-infeasible"
    WRONG_STATUS = "wrong-status"
    MISREAD = "misread"
    INFEASIBLE_POINT = "infeasible-point"
    NOT_OPTIMAL = "not-optimal"
    WRONG_VALUE = "wrong-value"


@dataclass(frozen=True, slots=True)
class Phrase:
    """A fact that is put into words: the key of a phrase in check.toml, and its own facts."""

    key: str
    facts: Mapping[str, "Fact"] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Verbatim:
    """A fact that is shown as it is, such as the name of a rule or a row."""

    text: str


Single = str | Fraction | BigM | Name | Math | Phrase | Verbatim
Fact = Single | tuple[Single, ...]
"""A plain string is a variable, and is shown as the dictionary holds it."""


@dataclass(frozen=True, slots=True)
class Mistake:
    """One mistake. `text` never gives the right choice or value away; `remedy` does."""

    kind: MistakeKind
    case: str  # the finer distinction that picks the sentences
    facts: Mapping[str, Fact] = field(default_factory=dict)
    table: Table | None = None  # the one in which it shows
    places: tuple[Place, ...] = ()  # the entries of that dictionary to look at
    step: int | None = None  # the pivot that it belongs to, or that it follows; 0 is the start
    line: int | None = None  # of typed work

    def title(self, say: Phrasebook) -> Text:
        """The kind, in a few words."""
        return say(f"check.kind.{self.kind}")

    def text(self, say: Phrasebook) -> Text:
        """What is wrong with what the student did."""
        return said(say, Phrase(f"{self.case}.text", self.facts), self.table)

    def remedy(self, say: Phrasebook) -> Text:
        """What would have been right."""
        return said(say, Phrase(f"{self.case}.remedy", self.facts), self.table)

    def __repr__(self) -> str:
        return f"<Mistake {self.kind}{'' if self.step is None else f' at step {self.step}'}>"


def said(say: Phrasebook, phrase: Phrase, table: Table | None = None) -> Text:
    """A phrase in words, with its variables as `table` holds them."""
    fillings: dict[str, Filling] = {
        name: [_shown(say, item, table) for item in fact]
        if isinstance(fact, tuple)
        else _shown(say, fact, table)
        for name, fact in phrase.facts.items()
    }
    return say(f"check.{phrase.key}", **fillings)


def _shown(say: Phrasebook, fact: Single, table: Table | None) -> Item:
    match fact:
        case Phrase():
            return said(say, fact, table)
        case Verbatim():
            return fact.text
        case str():
            return held(table, fact) if table and fact in table else Name(fact)
        case BigM():
            assert table is not None
            return amount(table, fact)
        case Fraction():
            return formula(fact)
    return fact
