"""Work as `check` is given it: pivots, values, a status, text, or a file."""

import os
import re
from collections.abc import Iterable, Mapping
from fractions import Fraction

from simplexlab.formats.files import read_text
from simplexlab.model import limits
from simplexlab.model.errors import OptionError, one_of
from simplexlab.model.numbers import exact
from simplexlab.model.result import Status
from simplexlab.teaching.checker.reading import read_work
from simplexlab.teaching.checker.spelling import Vocabulary
from simplexlab.teaching.checker.work import Claim, Exchange, Item, Work

_FILE_NAME = re.compile(r"[^\n=]{1,500}\.(?:txt|md|tex)", re.IGNORECASE)
_FORMS = (
    "Give the work as text, as the path of a file, as pivots such as [('x1', 'x4')], "
    "or as values such as {'x1': 2, 'x2': 6}."
)


def as_work(given: object, words: Vocabulary) -> Work:
    """The work, in whichever form it came."""
    if isinstance(given, os.PathLike) or (isinstance(given, str) and _FILE_NAME.fullmatch(given)):
        return read_work(read_text(given, limits.TEXT_BYTES), words, f"{os.fspath(given)}, ")
    if isinstance(given, str):
        return read_work(given, words)
    if isinstance(given, Mapping):
        return Work((_claim(given, words),))
    if not isinstance(given, Iterable) or isinstance(given, bytes):
        raise OptionError(f"{type(given).__name__} is not a piece of work. {_FORMS}")
    items: list[Item] = []
    for part in given:
        if isinstance(part, str):
            items += read_work(part, words).items
        elif isinstance(part, Mapping):
            items.append(_claim(part, words))
        elif isinstance(part, list | tuple) and len(part) == 2:
            items.append(Exchange(str(part[0]), str(part[1])))
        else:
            raise OptionError(f"{repr(part)[:60]} is not a pivot. {_FORMS}")
    while (
        len(items) > 1
        and isinstance(last := items[-1], Claim)
        and isinstance(before := items[-2], Claim)
    ):
        items[-2:] = [before.merged(last)]
    return Work(tuple(items))


def _claim(given: Mapping[object, object], words: Vocabulary) -> Claim:
    named = {str(name): value for name, value in given.items()}
    if isinstance(inner := named.get("values"), Mapping):  # as `simplexlab solve --json` prints it
        kept = {key: named[key] for key in ("status", "objective") if key in named}
        named = kept | {str(name): value for name, value in inner.items()}
    status, objective = None, None
    values: dict[str, Fraction] = {}
    decimals: dict[Fraction, int] = {}
    for name, value in named.items():
        if name == "status" and name not in words.model.variables:
            status = Status(one_of("status", value, ("optimal", "unbounded", "infeasible")))
        elif value is not None:
            number = _number(name, value)
            if places := re.fullmatch(r"-?[0-9]*\.([0-9]*[1-9])0*", str(value)):
                decimals[abs(number)] = len(places[1])
            if words.is_own_objective(name):
                objective = number
            else:
                values[name] = number
    if status is None and objective is None and not values:
        raise OptionError(f"The answer is empty. {_FORMS}")
    return Claim(status, values, objective, decimals=decimals)


def _number(name: str, value: object) -> Fraction:
    if isinstance(value, str) and re.fullmatch(
        r"-?\d{1,400}(?:\.\d{1,400}|/[1-9]\d{0,399})?", value
    ):
        return Fraction(value)
    return exact(value, f"The value of {name}")
