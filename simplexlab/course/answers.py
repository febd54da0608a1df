"""What a student has typed into an exercise's cell, as numbers, a point or names."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from unicodedata import normalize

from simplexlab.model.errors import SimplexLabError
from simplexlab.model.numbers import as_meant, exact

Point = dict[str, Fraction]


class Unreadable(SimplexLabError):
    """An answer that is not of the kind asked for."""


def as_number(answer: object) -> Fraction:
    try:
        return exact(as_meant(answer))
    except SimplexLabError as error:
        raise Unreadable("Write a number like 4, 2.5 or 2/3.") from error


def as_numbers(answer: object, count: int) -> list[Fraction]:
    if isinstance(answer, str):
        answer = answer.strip("()[] ").split(",")
    if not isinstance(answer, list | tuple) or len(answer) != count:
        raise Unreadable(f"Give {count} numbers, as in ({', '.join(['0'] * count)}).")
    return [as_number(entry) for entry in answer]


def as_point(answer: object, names: Sequence[str]) -> Point:
    if isinstance(answer, Mapping) and set(answer) == set(names):
        answer = [answer[name] for name in names]
    return dict(zip(names, as_numbers(answer, len(names)), strict=True))


def as_name(answer: object, choices: Sequence[str]) -> str:
    typed = str(answer).strip()
    if typed in choices:
        return typed
    for name in choices:
        if _loosely(name) == _loosely(typed):
            return name
    quoted = "" if isinstance(answer, str) else " in quotes"
    raise Unreadable(f"Give one of these names{quoted}: {', '.join(choices)}.")


def _loosely(name: str) -> str:
    return normalize("NFKC", name).replace("_", "").lower()


def as_names(answer: object, choices: Sequence[str]) -> set[str]:
    if isinstance(answer, str):
        answer = answer.replace(",", " ").split()
    if not isinstance(answer, Collection):
        raise Unreadable(f"Give a list of names in quotes, out of {', '.join(choices)}.")
    return {as_name(entry, choices) for entry in answer}
