"""The statements of an LP file, token by token, and what to say of one that does not fit."""

import math
import re
from collections.abc import Iterator

from simplexlab.formats.industry.decimals import LineError, Number, add
from simplexlab.formats.industry.draft import OBJECTIVE, not_linear, second_row
from simplexlab.formats.industry.lp_draft import LpDraft
from simplexlab.formats.industry.lp_layout import (
    BREAK,
    FREE,
    MIRRORED,
    NUMBER_WORDS,
    RELATIONS,
    tokens,
)
from simplexlab.formats.messages import quoted

_END = ""  # the token after a section's last
_NUMERALS = frozenset("0123456789.")
_NOT_LINEAR = {
    "semi": "semi-continuous variables",
    "sos": "special ordered sets (SOS)",
    "general_constraints": "general constraints",
    "piecewise": "piecewise linear functions",
}
_DIVISION = re.compile(r".*/[0-9.]+")
_TYPED = "A model in textbook notation is read from a .txt file."


def _is_number(token: str) -> bool:
    return token[:1] in _NUMERALS or token.lower() in NUMBER_WORDS


def _is_label(token: str) -> bool:
    return len(token) > 1 and token[-1] == ":"


class Statements:
    """Parses statements into a draft, and keeps its line up to date."""

    def __init__(self, draft: LpDraft) -> None:
        self.draft = draft
        self.stream: Iterator[list[str]] = iter(())
        self.ahead: list[str] = []  # the next tokens, last first
        self.token = _END
        self.last_row: dict[int, int] = {}  # in which each variable stood

    def read(self, kind: str, text: str, start: int, end: int) -> None:
        """Read a span of a section of this kind."""
        self.stream, self.ahead = tokens(text, start, end), []
        self._advance()
        if kind == "objective" and self.token != _END:
            self._objective()
        while self.token != _END:
            if kind == "rows":
                self._row()
            elif kind == "bounds":
                self._bound()
            elif kind in ("integers", "binaries"):
                self._integer(is_binary=kind == "binaries")
            elif kind == "end":
                self.draft.doubt("after", "The text after End is ignored.")
                return
            elif kind in _NOT_LINEAR:
                raise not_linear(_NOT_LINEAR[kind])
            elif kind == "objective":
                raise self._unexpected("+, - or a line Subject To", _TYPED)
            else:
                way_out = f"lp_solve's format differs from CPLEX's, and is not read. {_TYPED}"
                raise self._unexpected("Minimize or Maximize", way_out)

    def _advance(self) -> None:
        draft = self.draft
        draft.last_line = draft.line
        while True:
            if not self.ahead:
                self.ahead = next(self.stream, [_END])[::-1]
            if (token := self.ahead.pop()) != BREAK:
                break
            draft.line += 1
        self.token = token
        if token == _END:
            draft.line = draft.last_line

    def _unexpected(self, expected: str, way_out: str = "") -> LineError:
        token = self.token
        if token in ("[", "^"):
            return not_linear("quadratic terms")
        if token == "->":
            return not_linear("indicator constraints")
        way_out = {
            "*": "Write 3 x for 3 * x. Two variables cannot be multiplied.",
            ",": "Write a decimal point, and no thousands separator.",
            "/": "The format has no fractions. " + _TYPED,
        }.get(token, way_out)
        found = quoted(token) if token else "the end of the section"
        return LineError(f"Expected {expected}, but found {found}. {way_out}".strip())

    def _label(self) -> str | None:
        if not _is_label(self.token):
            return None
        label = self.token[:-1].rstrip()
        self._advance()
        return label

    def _variable(self, is_new_doubtful: bool = False) -> int:
        draft = self.draft
        name = self.token
        if name not in draft.columns:
            if _is_number(name) or name[:1] in "+-<>=*^[],/;" or name[-1] == ":":
                raise self._unexpected("a variable")
            if _DIVISION.fullmatch(name):
                draft.doubt("division", f"{name} is read as one name, not as a division.")
            if is_new_doubtful:
                draft.doubt("new", f"{name} is in no row, nor in the objective. Is it misspelt?")
            draft.columns[name] = len(draft.columns)
        self._advance()
        return draft.columns[name]

    def _is_negative(self) -> bool:
        """Read any signs."""
        is_negative = False
        while self.token in ("+", "-"):
            is_negative ^= self.token == "-"
            self._advance()
        return is_negative

    def _value(self, way_out: str = "") -> Number:
        is_negative = self._is_negative()
        if not _is_number(self.token):
            raise self._unexpected("a number", way_out)
        value = self.draft.decimals.limit(self.token)
        self._advance()
        return -value if is_negative else value

    def _sum(self, row: int, may_end_row: bool = False) -> Number | None:
        """Enter the terms of a sum in `row`, and give its constant, if it has one."""
        draft = self.draft
        constant: Number | None = None
        first_entry = len(draft.entries)
        while self.token and self.token not in RELATIONS:
            is_negative = self._is_negative()
            factor: Number = 1.0
            if self.token not in draft.columns and _is_number(word := self.token):
                factor = draft.decimals.limit(word)
                self._advance()
                is_last = may_end_row and len(draft.entries) == first_entry
                is_last = is_last and draft.line > draft.last_line
                if is_last or self.token[:1] in "+-<>=" or _is_label(self.token):
                    if self.token not in RELATIONS or constant is not None:
                        factor = draft.decimals[word]  # only a limit may be infinite
                    constant = add(constant or 0.0, -factor if is_negative else factor)
                    if is_last or self.token not in ("+", "-"):
                        break
                    continue
                factor = draft.decimals[word]
            name, line = self.token, draft.line
            column = self._variable()
            if self.last_row.get(column) == row:
                draft.doubt("repeat", f"{name} stands twice in one sum. Its terms are added.", line)
            self.last_row[column] = row
            draft.entry_rows.append(row)
            draft.entry_columns.append(column)
            draft.entries.append(-factor if is_negative else factor)
            self._plain_terms(row)
            if self.token not in ("+", "-"):
                break
        return constant

    def _plain_terms(self, row: int) -> None:
        """A short cut for most of a file: signed terms that each stand on one line."""
        draft = self.draft
        columns, decimals, last_row = draft.columns, draft.decimals, self.last_row
        sign, ahead = self.token, self.ahead
        while sign in ("+", "-"):
            has_factor = ahead[-1][0] in _NUMERALS
            name = ahead[-1 - has_factor]
            if (column := columns.get(name)) is None:
                if not name.isidentifier() or name.lower() in NUMBER_WORDS:
                    break
                column = columns[name] = len(columns)
            if last_row.get(column) == row:
                break
            factor = decimals[ahead.pop()] if has_factor else 1.0
            ahead.pop()
            last_row[column] = row
            draft.entry_rows.append(row)
            draft.entry_columns.append(column)
            draft.entries.append(factor if sign == "+" else -factor)
            if ahead[-1] == BREAK:
                self._advance()
                sign, ahead = self.token, self.ahead
            else:
                sign, draft.last_line = ahead.pop(), draft.line
        self.token = sign

    def _objective(self) -> None:
        self.draft.objective_name = self._label()
        self.draft.constant = self._sum(OBJECTIVE) or 0.0

    def _relation(self, expected: str = "+, -, <=, >= or =") -> str:
        if self.token not in RELATIONS:
            raise self._unexpected(expected)
        relation = RELATIONS[self.token]
        self._advance()
        return relation

    def _row(self) -> None:
        draft = self.draft
        line, label = draft.line, self._label()
        if label is not None and label in draft.labels:
            draft.line = line
            raise second_row(label)
        row, first_entry = len(draft.rows), len(draft.entries)
        way_out = "Variables go on the left, and one number on the right."
        constant = self._sum(row)
        relation = self._relation()
        if constant is not None and len(draft.entries) == first_entry:  # as in 1 <= x + y <= 3
            right = self._sum(row, may_end_row=True)
            if len(draft.entries) > first_entry:
                stated, constant = [(MIRRORED[relation], constant)], right
                if self.token in RELATIONS:
                    stated.append((self._relation(), self._value(way_out)))
            elif right is None:
                raise self._unexpected("a number")
            else:
                stated = [(relation, right)]
        else:
            stated = [(relation, self._value(way_out))]
        if self.token and draft.line == draft.last_line and not _is_label(self.token):
            raise self._unexpected("the end of the row", way_out)
        if constant and abs(constant) == math.inf:
            draft.line = line
            raise LineError("A term of this row is infinite. Give a finite number.")
        draft.add_row(label, stated, constant or 0.0)

    def _bound(self) -> None:
        stated = []
        if self.token in ("+", "-") or _is_number(self.token):
            value = self._value()
            stated.append((MIRRORED[self._relation("<=, >= or = in a bound")], value))
        name, line = self.token, self.draft.line
        self._variable(is_new_doubtful=True)
        if not stated and self.token.lower() == "free":
            self._advance()
            stated = list(FREE)
        elif not stated or self.token in RELATIONS:
            stated.append((self._relation("<=, >=, = or free in a bound"), self._value()))
        if self.token and self.draft.line == self.draft.last_line:
            raise self._unexpected("the end of the bound", "Give each bound a line of its own.")
        self.draft.add_bound(name, stated, line)

    def _integer(self, is_binary: bool) -> None:
        column = self._variable(is_new_doubtful=True)
        self.draft.integers.add(column)
        if is_binary:
            self.draft.binaries.add(column)
