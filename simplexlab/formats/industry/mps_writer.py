"""Write free MPS, in the columns of fixed MPS wherever names and numbers fit them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

import numpy as np

from simplexlab.formats.industry.decimals import NO_LIMIT
from simplexlab.formats.industry.mps_layout import NOT_LINEAR, UNNAMED_OBJECTIVE
from simplexlab.formats.industry.spelling import INFINITY, MINUS_INFINITY, Spelling, difference
from simplexlab.model.errors import FileError
from simplexlab.model.model import Model, Sense

_UNFIT = re.compile(r"[\s\x00-\x1f\x7f\ud800-\udfff]")
# Some readers take a line that starts with one of these for a heading, even if it is indented.
_KEYWORDS = {"NAME", "OBJSENSE", "'MARKER'", *NOT_LINEAR}


def write_mps(model: Model) -> str:
    """The text of an MPS file.

    >>> import simplexlab as sl
    >>> print(write_mps(sl.parse("min cost = 2x s.t. need: 3x >= 1.5")))
    NAME          MODEL
    ROWS
     N  cost
     G  need
    COLUMNS
        x         cost      2
        x         need      3
    RHS
        RHS       need      1.5
    ENDATA
    """
    spelling = Spelling("MPS")
    text = "\n".join(_lines(model, spelling))
    spelling.warn()
    return text


def _mend(name: str) -> str:
    name = _UNFIT.sub("_", unicodedata.normalize("NFC", name))
    return f"_{name}" if name[:1] in "$*" or name.upper() in _KEYWORDS else name


def _record(first: str, second: str, number: str = "", kind: str = "") -> str:
    return f" {kind:2} {first:8}  {second:8}  {number}".rstrip()


def _unused(word: str, names: Sequence[str]) -> str:
    """A set's name is optional, so it must not pass for a row or a column."""
    taken = set(names)
    while word in taken:
        word += "_"
    return word


def _lines(model: Model, spelling: Spelling) -> Iterator[str]:
    variables = spelling.names(model.variables, _mend)
    objective = model.objective_name or UNNAMED_OBJECTIVE
    *rows, objective = spelling.names([*model.rows, objective], _mend)
    lower = spelling.limits(model._arrays.row_lower)
    upper = spelling.limits(model._arrays.row_upper)
    kinds, sides, ranges = [], [], []
    if model.constant:
        sides.append((objective, spelling.number(-model.constant)))
    for name, low, high in zip(rows, lower, upper, strict=True):
        kind = "E" if low == high else "L" if low == MINUS_INFINITY else "G"
        kinds.append(f" {kind}  {name}")
        # Readers drop a second N row, so a free row gets an infinite right-hand side.
        side = "1e30" if (low, high) == (MINUS_INFINITY, INFINITY) else high if kind == "L" else low
        if side != "0":
            sides.append((name, side))
        if kind == "G" and high != INFINITY:
            ranges.append((name, _width(name, low, high, spelling)))
    yield "NAME          MODEL"
    if model.sense is Sense.MAX:
        yield from ("OBJSENSE", "    MAX")
    yield from ("ROWS", f" N  {objective}", *kinds, "COLUMNS")
    yield from _columns(model, spelling, variables, rows, objective)
    for heading, pairs in ("RHS", sides), ("RANGES", ranges):
        if pairs or heading == "RHS":
            set_name = _unused(heading, [*rows, objective])
            yield heading
            yield from (_record(set_name, name, number) for name, number in pairs)
    if bounds := list(_bounds(model, spelling, variables)):
        yield from ("BOUNDS", *bounds)
    yield "ENDATA"


def _width(name: str, low: str, high: str, spelling: Spelling) -> str:
    if Decimal(low) > Decimal(high):
        raise FileError(
            f"MPS cannot hold the row {name}, whose lower limit is above its upper. "
            "Correct the row, or write a .lp or .txt file."
        )
    width = difference(high, low)
    if Decimal(width) >= NO_LIMIT:
        spelling.too_large(width)
    return width


def _columns(
    model: Model, spelling: Spelling, variables: list[str], rows: list[str], objective: str
) -> Iterator[str]:
    data = model._arrays
    costs, entries = spelling.numbers(data.costs), spelling.numbers(data.entries)
    columns = np.asarray(data.entry_columns)
    order = np.argsort(columns, kind="stable")
    row_of = np.repeat(np.arange(len(rows)), np.diff(data.row_starts))[order]
    starts = np.searchsorted(columns[order], np.arange(len(variables) + 1)).tolist()
    is_integer = False
    for j, (start, end) in enumerate(pairwise(starts)):
        name = variables[j]
        if is_integer != (model.variables[j] in model.integers):
            is_integer = not is_integer
            yield _marker(is_integer)
        if costs[j] != "0" or start == end:
            yield _record(name, objective, costs[j])
        pairs = zip(row_of[start:end].tolist(), order[start:end].tolist(), strict=True)
        if start < end:
            yield "\n".join([_record(name, rows[i], entries[k]) for i, k in pairs])
    if is_integer:
        yield _marker(False)


def _marker(opens: bool) -> str:
    return _record("MARKER", "'MARKER'", " " * 15 + ("'INTORG'" if opens else "'INTEND'"))


def _bounds(model: Model, spelling: Spelling, variables: list[str]) -> Iterator[str]:
    lower, upper = spelling.limits(model._arrays.lower), spelling.limits(model._arrays.upper)
    set_name = _unused("BND", variables)
    for given, name, low, high in zip(model.variables, variables, lower, upper, strict=True):
        if low == high:
            yield _record(set_name, name, low, "FX")
        elif (low, high) == (MINUS_INFINITY, INFINITY):
            yield _record(set_name, name, kind="FR")
        else:
            # Readers differ on a lone negative UP and on an integer without bounds: say it all.
            if low == MINUS_INFINITY:
                yield _record(set_name, name, kind="MI")
            elif low != "0" or high.startswith("-"):
                yield _record(set_name, name, low, "LO")
            if high != INFINITY:
                yield _record(set_name, name, high, "UP")
            elif given in model.integers:
                yield _record(set_name, name, kind="PL")
