"""The solved problems of each variant of a sheet."""

import warnings
from collections.abc import Hashable
from hashlib import sha256

from simplexlab.exact.result import ExactResult
from simplexlab.model import limits
from simplexlab.model.errors import LimitError, ModelWarning, OptionError
from simplexlab.model.model import Model
from simplexlab.model.result import Status
from simplexlab.teaching.exercises import generated, solved
from simplexlab.teaching.generator.request import Request
from simplexlab.teaching.sheets.file import Entry, Sheet

Variant = tuple[ExactResult, ...]
"""A run for each exercise."""

_MOST_DRAWS = 30
_MOST_MISSES = 2


def solved_variants(sheet: Sheet) -> list[Variant]:
    """One variant after another, so that adding more never changes the earlier ones."""
    name = sheet.inputs[0]
    if sheet.variants * len(sheet.entries) > limits.SHEET_PROBLEMS:
        raise LimitError(
            f"{name}: exercises times variants may be at most {limits.SHEET_PROBLEMS:,}. "
            "Ask for fewer variants."
        )
    given = {
        number: _solved(entry, entry.source)
        for number, entry in enumerate(sheet.entries, 1)
        if isinstance(entry.source, Model)
    }
    if sheet.variants > 1 and len(given) == len(sheet.entries):
        raise OptionError(
            f"{name}: the variants would all be the same, since no exercise is generated. "
            "Add one without file, example or model, or ask for 1 variant."
        )
    seen: set[Hashable] = set()
    return [
        tuple(
            given.get(number) or _drawn(sheet, number, variant, seen)
            for number in range(1, len(sheet.entries) + 1)
        )
        for variant in range(1, sheet.variants + 1)
    ]


def _solved(entry: Entry, model: Model) -> ExactResult:
    if model.integers:
        doubt = "the exercise asks for the relaxation, since the simplex method keeps no integers."
        warnings.warn(f"{entry.section.place()}: {doubt}", ModelWarning, stacklevel=2)
    with entry.section.at():
        result = solved(model, entry.setup, entry.rule or "dantzig")
        if result.status == Status.CYCLING and entry.rule is None:
            result = solved(model, entry.setup, "bland")
        if result.status == Status.LIMIT:
            raise LimitError(
                f"The run takes more than {limits.SHEET_PIVOTS} pivots, the limit on a sheet. "
                "Choose another rule or a smaller model."
            )
    return result


def _drawn(sheet: Sheet, number: int, variant: int, seen: set[Hashable]) -> ExactResult:
    entry = sheet.entries[number - 1]
    assert isinstance(entry.source, Request)
    stem = f"{sheet.seed}/{number}" if entry.seed is None else str(entry.seed)
    misses = 0
    with entry.section.at():
        for draw in range(_MOST_DRAWS):
            seed = int.from_bytes(sha256(f"{stem}/{variant}/{draw}".encode()).digest()[:8])
            if entry.seed is not None and (variant, draw) == (1, 0):
                seed = entry.seed  # the problem that `exercise` makes from it
            try:
                result = generated(entry.source, seed)
            except OptionError:
                misses += 1
                if variant == 1 or misses > _MOST_MISSES:
                    raise
                continue
            if (essence := _essence(result.model)) not in seen:
                seen.add(essence)
                return _solved(entry, result.model) if entry.setup.slacks else result
        raise OptionError(
            f"Only {variant - 1} different exercises {entry.source} were found. "
            "Ask for fewer variants, or for more variables or constraints."
        )


def _essence(model: Model) -> Hashable:
    """What stays the same when rows or variables change places."""
    return frozenset(
        (
            row.lower,
            row.upper,
            tuple(sorted((c.cost, row.terms.get(c.name, 0)) for c in model.columns)),
        )
        for row in model.constraints
    )
