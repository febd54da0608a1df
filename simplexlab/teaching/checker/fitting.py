"""Laying a written dictionary over the engine's, whatever its order, signs and measures."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from simplexlab.exact.big_m import Amount, BigM
from simplexlab.exact.phases import Phase
from simplexlab.exact.row import Row
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model.numbers import ZERO
from simplexlab.teaching.checker.rounding import Rounding
from simplexlab.teaching.checker.spelling import Meaning, Spelling, Vocabulary
from simplexlab.teaching.checker.work import Equation, Written
from simplexlab.teaching.entries import entry, plus, with_m
from simplexlab.teaching.mistakes import Place


class Convention(NamedTuple):
    """How an objective line is meant: whose it is, and the signs of its terms and constant."""

    is_own: bool
    terms: int = 1
    constant: int = 1


Conventions = dict[tuple[str, Phase], list[Convention]]
"""For each label of an objective, the conventions that have fitted best so far."""


@dataclass(slots=True)
class Fit:
    """A written dictionary as entries of `table`, which is complemented as the student's is."""

    table: Table
    claimed: dict[Place, Amount] = field(default_factory=dict)
    rounded: dict[Fraction, tuple[Fraction, int]] = field(default_factory=dict)
    unsolved: list[tuple[Equation, str]] = field(default_factory=list)  # hold a basic variable
    offsets: dict[str | None, int] = field(default_factory=dict)
    value_at: int | None = None  # of the objective's value, if that has a line of its own
    conventions: Conventions = field(default_factory=dict)
    foreign: int = 0  # lines and terms that this phase does not have

    @property
    def wrong(self) -> list[Place]:
        return [p for p, value in self.claimed.items() if value != entry(self.table, p)]

    @property
    def misfit(self) -> int:
        return len(self.wrong) + len(self.unsolved) + self.foreign

    def offset(self, place: Place) -> int | None:
        """Where an entry was written."""
        return (self.value_at if place == (None, None) else None) or self.offsets.get(place[0])


class Fitter:
    """Fits the dictionaries of one piece of work, and remembers the student's conventions."""

    def __init__(self, spelling: Spelling, words: Vocabulary, rounding: Rounding) -> None:
        self.spelling, self.words, self.rounding = spelling, words, rounding
        self.conventions: Conventions = {}

    def bars(self, written: Written) -> dict[str, bool]:
        """For each variable that occurs, whether it is written with a bar."""
        names = [equation.label for equation in written.rows]
        names += [name for equation in written.equations for name in equation.terms if name]
        return {m.name: m.mark == "bar" for m in map(self.spelling.__getitem__, names)}

    def fit(self, written: Written, table: Table) -> Fit:
        bars = self.bars(written)
        wanted = {
            name for name in table.frame.variables if bars.get(name, name in table.complemented)
        }
        fit = Fit(table := complemented_as(table, wanted))
        # Many drop the column of an artificial as soon as it has left.
        columns: list[str | None] = [None]
        columns += [n for n in table.nonbasis if n in bars or not _may_be_dropped(table, n)]
        for equation in written.equations:
            if equation.is_objective:
                options = self._conventions(equation, table)
                tries = [self._line(equation, table, columns, option) for option in options]
                line = min(tries, key=lambda line: line.misfit)
                best = [o for o, t in zip(options, tries, strict=True) if t.misfit == line.misfit]
                fit.conventions[equation.label, table.phase] = best
                fit.value_at = equation.value_at
                fit.foreign += table.auxiliary is None and self._is_stand_in(equation, table)
            elif self.spelling[equation.label].name in table.basis:
                line = self._line(equation, table, columns, None)
            else:
                line = Fit(table, foreign=len(columns))
            fit.claimed |= line.claimed
            fit.rounded |= line.rounded
            fit.offsets |= line.offsets
            fit.unsolved += line.unsolved
            fit.foreign += line.foreign
        return fit

    def accept(self, fit: Fit) -> None:
        self.conventions |= fit.conventions
        self.rounding.seen |= fit.rounded

    @property
    def negates_objective(self) -> bool:
        """Whether the student maximises -z in place of minimising z."""
        found = (option for options in self.conventions.values() for option in options)
        return any(option.is_own and option.constant < 0 for option in found)

    def _is_stand_in(self, equation: Equation, table: Table) -> bool:
        """Whether its label was that of an earlier phase's own objective."""
        earlier = (
            options for (label, _), options in self.conventions.items() if label == equation.label
        )
        is_other = not self.words.is_own_objective(equation.label)
        return is_other and any(not options[0].is_own for options in earlier)

    def _conventions(self, equation: Equation, table: Table) -> list[Convention]:
        if known := self.conventions.get((equation.label, table.phase)):
            return known
        if equation.is_priced:  # the costs are the phase's, and the label gives the signs
            return [Convention(table.auxiliary is None, sign, sign) for sign in (1, -1)]
        is_own = self.words.is_own_objective(equation.label)
        signs = [(1, 1), (-1, -1), *([(-1, 1), (1, -1)] if equation.from_tableau else [])]
        may_negate = equation.from_tableau or table.frame.sense.sign < 0 or not is_own
        own = [Convention(True, *pair) for pair in (signs if may_negate else signs[:1])]
        other = [Convention(False, *pair) for pair in signs]
        if table.auxiliary is None or (table.phase is Phase.BIG_M and not equation.from_tableau):
            return own
        if equation.label == "M":
            return other
        return own + other if is_own else other + own

    def _line(
        self,
        equation: Equation,
        table: Table,
        columns: list[str | None],
        convention: Convention | None,
    ) -> Fit:
        line = Fit(table)
        terms: dict[str | None, Amount] = dict.fromkeys(columns, ZERO)
        basic = None
        for written, value in equation.terms.items():
            if convention:
                value = value * (convention.terms if written else convention.constant)
            if written is None:
                terms[None] = plus(terms[None], value)
                continue
            name = self.spelling[written].name
            offset, sign = _measure(table, self.spelling[written])
            terms[None] = plus(terms[None], value * offset)
            if name in table.basis and value:
                basic = name
                for column in columns:
                    factor = sign * with_m(entry(table, (name, column))).rest
                    terms[column] = plus(terms[column], value * factor)
            elif name in terms:
                terms[name] = plus(terms[name], value * sign)
            else:
                line.foreign += bool(value)
        row: str | None = None
        if convention is None:
            row = self.spelling[equation.label].name
            offset, sign = _measure(table, self.spelling[equation.label])
            terms[None] = plus(terms[None], -offset)
            terms = {column: value * sign for column, value in terms.items()}
        elif convention.is_own and table.auxiliary is not None:
            is_whole = table.phase is Phase.BIG_M and not equation.from_tableau
            row = None if is_whole else table.frame.objective
        for column, value in terms.items():
            if equation.is_priced and not _is_stated(equation, column):
                continue
            right = entry(table, (row, column))
            if convention and equation.label == "M" and isinstance(right, BigM):
                value = BigM(with_m(value).rest, right.rest)  # a line for the part with M alone
            if value != right and self.rounding.stands_for(value, right, equation.decimals):
                assert isinstance(value, Fraction) and isinstance(right, Fraction)
                line.rounded[value] = right, equation.decimals[abs(value)]
                value = right
            line.claimed[row, column] = value
        line.offsets[row] = equation.at
        if basic and line.wrong:
            return Fit(table, unsolved=[(equation, basic)], foreign=len(line.wrong))
        return line


def _is_stated(prices: Equation, column: str | None) -> bool:
    return None in prices.terms if column is None else any(prices.terms)


def _may_be_dropped(table: Table, name: str) -> bool:
    return table.variable(name).kind is Kind.ARTIFICIAL or table.variable(name).fixed


def _measure(table: Table, meaning: Meaning) -> tuple[Fraction, int]:
    """What the student wrote, as offset + sign * what the table holds."""
    variable = table.variable(meaning.name)
    origin, sign = (
        variable.origin(meaning.name in table.complemented),
        table.orientation(meaning.name),
    )
    if meaning.mark == "bar":
        return (variable.upper or ZERO) - origin, -sign
    return origin - ((variable.lower or ZERO) if meaning.mark else ZERO), sign


def complemented_as(table: Table, wanted: Iterable[str]) -> Table:
    """The same equations, with just these of the variables with two bounds complemented."""
    for name in table.complemented ^ set(wanted):
        if name in table and table.variable(name).width is not None:
            table = table.flipped(name)
    return table


def with_entries(table: Table, entries: Mapping[Place, Amount]) -> Table:
    """The dictionary with some of its entries replaced."""
    for (row, column), value in entries.items():
        position = table.constants_at if column is None else table.position(column)
        parts = with_m(value)
        if row in table.basis:
            rows = (
                _put(line, position, parts.rest) if name == row else line
                for name, line in zip(table.basis, table.rows, strict=True)
            )
            table = replace(table, rows=tuple(rows))
        elif row is not None or table.auxiliary is None:
            table = replace(table, z=_put(table.z, position, parts.rest))
        elif table.phase is Phase.BIG_M:
            z, m = _put(table.z, position, parts.rest), _put(table.guide, position, parts.m)
            table = replace(table, z=z, auxiliary=m)
        else:
            table = replace(table, auxiliary=_put(table.guide, position, parts.rest))
    return table


def _put(row: Row, position: int, value: Fraction) -> Row:
    entries = row.entries()
    entries[position] = value
    return Row.of(entries)
