"""Reading a tableau's header, and its rows as the equations that they stand for."""

import re
from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto
from fractions import Fraction

from simplexlab.formats.typed.diagnostics import Fault, Span
from simplexlab.model.numbers import ONE
from simplexlab.teaching.checker.lines import EPSILON, NAME, Terms, read_terms
from simplexlab.teaching.checker.spelling import Vocabulary
from simplexlab.teaching.checker.work import Decimals, Equation
from simplexlab.teaching.entries import plus


class Column(Enum):
    """What a column holds that is no variable's."""

    RIGHT_SIDE = auto()
    COSTS = auto()  # cB
    OTHER = auto()  # z itself, or the perturbation: nothing to check


Header = list[str | Column]

_GAP = re.compile(r"[|│┃;&\t\[\]*↑↓←→]")
_RIGHT_SIDE = re.compile(
    r"(?i)rhs|rs|b_?i?|r\.s\.|const(?:ant)?|konst(?:ante)?|value|wert|x_?\{?b\}?"
    r"|solution|quantity|lösung"
)
_RIGHT_SIDE_IN_WORDS = re.compile(r"(?i)r\. S\.|right(?:[- ]hand)?[- ]side|rechte seite")
_COSTS = re.compile(r"(?i)c_?\{?(?:b[iv]?|[ij])\}?")
# A sign with one space on each side, or an M after a number, lies within a cell.
_CELL = re.compile(r"\S++(?: [-+−] \S++|(?<=[0-9]) M\b\S*+)*+")
_TIGHT_CELL = re.compile(r"\S++(?: [-+−] \S++)*+")
_NUMBER = r"[-−+]?[0-9M.][-−+0-9M/., ]*"
_ROW = re.compile(
    rf"\s*+(?:(?P<cost>[-−+]?[0-9M.][-−+0-9M/.,]*+(?: M\b)?)\s++(?={NAME}(?<!\sM):?\s))?"
    r"(?P<label>\S++)(?=\s++[-−+]?[0-9M.])"
)
_J = r"_?\{?[jⱼ]\}?"
_PRICES = re.compile(
    rf"(?i)\s*+(?:z\s*+=\s*+(?P<value>\S++)\s++)?(?:[Δδ]{_J} ?= ?)?"
    rf"(?P<label>(?P<first>[cz])(?:(?:{_J})? ?[-−–] ?(?!(?P=first))(?P<second>[cz])(?:{_J})?|{_J}))"
    r" ?[:=]?(?=\s++[-−–+0-9M.])"
)
_FILLER = re.compile(r"(?i)\bz\s*+=|(?<!\S)[-–—]++(?=\s\s|\s*+$)")


def read_header(line: str, words: Vocabulary) -> Header | None:
    """The columns of a tableau, without that of the basis; None if the line is no header."""
    cells = _GAP.sub(" ", _RIGHT_SIDE_IN_WORDS.sub("RS", line)).split()
    if not all(re.fullmatch(rf"{NAME}(?:/{NAME})?|r\.s\.", cell, re.IGNORECASE) for cell in cells):
        return None
    variables = [k for k, cell in enumerate(cells) if words.is_variable(cell)]
    if not variables or variables[-1] - variables[0] >= len(variables):
        return None

    def headed(pattern: re.Pattern[str]) -> list[int]:
        return [k for k, cell in enumerate(cells) if pattern.fullmatch(cell) and k not in variables]

    # The condensed tableau leaves its first column without a heading.
    is_condensed = re.match(r"\s*[|│](?:\s|ε[0-9]+)*[|│]", line)
    sides, costs = [-1] if is_condensed else headed(_RIGHT_SIDE), headed(_COSTS)[:1]
    if not sides:
        return None
    columns: dict[int, str | Column] = dict.fromkeys(headed(EPSILON), Column.OTHER)
    columns |= {k: cells[k] for k in variables}
    # B and xB also head the basis, which stands further left.
    columns[next((k for k in sides if k > variables[-1]), sides[-1])] = Column.RIGHT_SIDE
    first, last = min(columns), max(columns)
    is_sentence = first > 2 + len(costs) or last - first > len(columns) or len(cells) - last > 4
    if is_sentence and not is_condensed:
        return None
    others = {k: Column.OTHER for k in range(1, variables[0]) if words.is_objective(cells[k])}
    columns = others | dict.fromkeys(costs, Column.COSTS) | columns
    return [columns[k] for k in sorted(columns)]


def is_row_of_prices(line: str) -> bool:
    """Whether a line is a row cj, zj, cj - zj or zj - cj."""
    return _PRICES.match(_GAP.sub(" ", line)) is not None


def read_row(line: str, at: int, header: Header, words: Vocabulary) -> Equation | None:
    """A row as an equation; None if the line is no row."""
    plain = _GAP.sub(" ", line)
    opening = _ROW.match(plain)
    if opening is None:
        return None
    if opening["cost"] and not words.is_variable(opening["label"].rstrip(":")):
        return None
    label = opening["label"].lstrip("-−").rstrip(":")
    is_objective = words.is_objective(label) or (label == "M" and not words.is_variable(label))
    if is_objective or opening["cost"]:
        header = _without_costs(header)
    cells = _cells(plain, opening.end(), len(header))
    if not re.fullmatch(_NUMBER, cells[0][0]):
        return None
    span = at + opening.start("label"), at + cells[-1].end()
    if not is_objective and not words.is_variable(label):
        if label[:1].isalpha():
            return None
        way_out = "Start each row with its basic variable, or with z."
        raise Fault("this row of the tableau has no name", span, way_out)
    terms, decimals = _entries(cells, at, span, header, words)
    if label in terms:
        terms[label] = plus(terms[label], ONE)
    return Equation(label, terms, is_objective, span[0], decimals, from_tableau=True)


def read_prices(line: str, at: int, header: Header, words: Vocabulary) -> Equation | None:
    """A part of the objective: its value from the row zj, or its terms from cj - zj or zj - cj."""
    plain = _GAP.sub(" ", line)
    opening = _PRICES.match(plain)
    assert opening is not None
    starts_with_c, is_difference = opening["first"] in "cC", opening["second"] is not None
    if starts_with_c and not is_difference:
        return None
    plain = _FILLER.sub(lambda filler: " " * len(filler[0]), plain)
    variables: Header = [column for column in header if isinstance(column, str)]
    has_value = not (is_difference or opening["value"])
    cells = _cells(plain, opening.end(), len(variables) + has_value)
    is_short = len(cells) <= len(variables)  # with nothing under the right-hand sides
    columns = variables if is_short else _without_costs(header)
    span = at + opening.start("label"), at + len(plain.rstrip())
    terms, decimals = _entries(cells, at, span, columns, words)
    if starts_with_c:  # books differ on whether z or -z stands beside cj - zj
        terms = {name: -value for name, value in terms.items() if name}
    elif opening["value"] and not is_difference:
        terms, decimals = _number(opening["value"], at + opening.start("value"), words)
    elif not is_difference:
        terms = {name: value for name, value in terms.items() if name is None}
    value_at = span[0] if None in terms else None
    return Equation("z", terms, True, span[0], decimals, True, is_priced=True, value_at=value_at)


def joined_prices(first: Equation, second: Equation) -> Equation | None:
    """The rows zj and cj - zj as one objective; None if the two lines are not those."""
    value, reduced = sorted((first, second), key=lambda equation: any(equation.terms))
    if not (first.is_priced and second.is_priced) or any(value.terms):
        return None
    terms, decimals = {**reduced.terms, **value.terms}, {**value.decimals, **reduced.decimals}
    return replace(
        reduced, terms=terms, decimals=decimals, value_at=value.value_at or reduced.value_at
    )


def _without_costs(header: Header) -> Header:
    return [column for column in header if column is not Column.COSTS]


def _cells(plain: str, start: int, wanted: int) -> list[re.Match[str]]:
    """`0 M` is two cells only if the row would otherwise be too short."""
    cells = list(_CELL.finditer(plain, start))
    return cells if len(cells) >= wanted else list(_TIGHT_CELL.finditer(plain, start))


def _entries(
    cells: Sequence[re.Match[str]], at: int, span: Span, header: Header, words: Vocabulary
) -> tuple[Terms, Decimals]:
    """The right-hand side, and each variable's entry as it reads beside that."""
    if len(cells) < len(header):
        message = f"this row has {len(cells)} entries for {len(header)} columns"
        raise Fault(message, span, "Write every entry, also a 0.")
    terms: Terms = {}
    decimals: dict[Fraction, int] = {}
    for column, cell in zip(header, cells, strict=False):
        value, places = _number(cell[0], at + cell.start(), words)
        if column is Column.RIGHT_SIDE:
            terms[None] = value[None]
        elif isinstance(column, str):
            terms[column] = -value[None]
        decimals |= places
    return terms, decimals


def _number(text: str, at: int, words: Vocabulary) -> tuple[Terms, Decimals]:
    value, places = read_terms(text, at, words)
    if len(value) > 1:
        raise Fault("{} is not a number", (at, at + len(text)), "Correct it.")
    return value, places
