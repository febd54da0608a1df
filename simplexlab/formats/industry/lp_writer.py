"""Write CPLEX's LP format, in the part of it that all solvers read."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import pairwise

from simplexlab.formats.industry.lp_layout import HEADINGS
from simplexlab.formats.industry.spelling import INFINITY, MINUS_INFINITY, Spelling
from simplexlab.model.model import Model, Sense

_WIDTH = 80
_UNFIT = re.compile(r"[^\w!\"#$%&(),.;?@`'{}|~]")
_BRACKETS = str.maketrans("[]", "()")
# Readers that call strtod take inflow for infinity.
_MISLEADING = re.compile(
    rf"[0-9.,;]|inf|nan|(?:{'|'.join(HEADINGS.values())}|free|subject|such)?$", re.IGNORECASE
)


def write_lp(model: Model) -> str:
    """The text of an LP file.

    >>> import simplexlab as sl
    >>> print(write_lp(sl.parse("max 3x + 5y s.t. 3x - y <= 18, 0 <= x <= 4")))
    Maximize
     3 x + 5 y
    Subject To
     c1: 3 x - y <= 18
    Bounds
     0 <= x <= 4
    End
    """
    spelling = Spelling("The LP format")
    text = "\n".join(_lines(model, spelling))
    spelling.warn()
    return text


def _mend(name: str) -> str:
    name = unicodedata.normalize("NFC", name)
    if _UNFIT.search(name):
        name = _UNFIT.sub("_", name.translate(_BRACKETS))
    return f"_{name}" if _MISLEADING.match(name) else name


def _lines(model: Model, spelling: Spelling) -> Iterator[str]:
    variables = spelling.names(model.variables, _mend)
    rows = list(_relations(model, spelling))
    objective = [model.objective_name] if model.objective_name else []
    labels = spelling.names([*(name for name, _, _ in rows), *objective], _mend)
    yield "Maximize" if model.sense is Sense.MAX else "Minimize"
    yield _folded(labels[-1] if objective else None, _objective(model, spelling, variables))
    yield "Subject To"
    data = model._arrays
    entries, spans = spelling.numbers(data.entries), list(pairwise(data.row_starts))
    for label, (_, row, relation) in zip(labels, rows, strict=False):
        terms = [_term(entries[k], variables[data.entry_columns[k]]) for k in range(*spans[row])]
        yield _folded(label, [*(terms or [_term("0", variables[0])]), relation])
    if bounds := list(_bounds(model, spelling, variables)):
        yield from ("Bounds", *bounds)
    if model.integers:
        pairs = zip(model.variables, variables, strict=True)
        yield "General"
        yield _folded(None, [name for given, name in pairs if given in model.integers])
    yield "End"


def _relations(model: Model, spelling: Spelling) -> Iterator[tuple[str, int, str]]:
    """For each row to write: its name, the model's row, and the relation with its number."""
    lower = spelling.limits(model._arrays.row_lower)
    upper = spelling.limits(model._arrays.row_upper)
    for row, (name, low, high) in enumerate(zip(model.rows, lower, upper, strict=True)):
        if low == high:
            yield name, row, f"= {low}"
        elif low == MINUS_INFINITY:
            yield name, row, f"<= {'1e30' if high == INFINITY else high}"
        elif high == INFINITY:
            yield name, row, f">= {low}"
        else:
            message = f"has no row with two limits, so {name} is written as two rows."
            spelling.changes.add("range", f"{message} An .mps file keeps it as one.")
            yield f"{name}_lo", row, f">= {low}"
            yield f"{name}_up", row, f"<= {high}"


def _objective(model: Model, spelling: Spelling, variables: list[str]) -> list[str]:
    costs = spelling.numbers(model._arrays.costs)
    shown = [j for j, cost in enumerate(costs) if cost != "0"] or [0]
    # Readers order the variables by first mention, so zero costs may have to keep the order.
    if list(dict.fromkeys([*shown, *model._arrays.entry_columns])) != list(range(len(costs))):
        shown = list(range(len(costs)))
    terms = [_term(costs[j], variables[j]) for j in shown]
    if model.constant:
        terms.append(f"{'-' if model.constant < 0 else '+'} {spelling.number(abs(model.constant))}")
    return terms


def _term(factor: str, name: str) -> str:
    sign, size = ("-", factor[1:]) if factor[0] == "-" else ("+", factor)
    return f"{sign} {name}" if size == "1" else f"{sign} {size} {name}"


def _folded(label: str | None, pieces: Iterable[str]) -> str:
    first, *rest = pieces
    lines = [f" {label}: " if label else " "]
    lines[0] += first.removeprefix("+ ")
    for piece in rest:
        if len(lines[-1]) + len(piece) >= _WIDTH:
            lines.append("  ")
        lines[-1] += f" {piece}"
    return "\n".join(lines)


def _bounds(model: Model, spelling: Spelling, variables: list[str]) -> Iterator[str]:
    lower, upper = spelling.limits(model._arrays.lower), spelling.limits(model._arrays.upper)
    for name, low, high in zip(variables, lower, upper, strict=True):
        if low == high:
            yield f" {name} = {low}"
        elif high != INFINITY:
            yield f" {low} <= {name} <= {high}"
        elif low == MINUS_INFINITY:
            yield f" {name} free"
        elif low != "0":
            yield f" {name} >= {low}"
