"""Whole objectives, rows and bounds of an LP file, in the plain form that programs write.

This is a short cut past the tokens, and finds no faults: it stops before anything unusual or
doubtful, and the reader goes on from there token by token.
"""

import re
from collections.abc import Iterator

from simplexlab.formats.industry.decimals import Decimals, LineError, Number
from simplexlab.formats.industry.lp_draft import Stated, Terms
from simplexlab.formats.industry.lp_layout import (
    FREE,
    GAP,
    MIRRORED,
    NUMBER,
    NUMBER_WORDS,
    RELATIONS,
)

_NAME = r"(?![0-9.,;])[^\s+\-<>=:*^\[\]/]++(?:\[[\w,]*+\])?"
_TERM = rf"(?:{NUMBER}\s++)?{_NAME}"
_SIGN = r"[+-](?:\s++|(?=[0-9.]))"
_SUM = rf"\s++(?:([^\s:<>=]++){GAP}*+:\s*+)?((?:{_SIGN})?{_TERM}(?:\s++{_SIGN}{_TERM})*+)"
_RELATION = rf"{GAP}*+([<>]=?+|=[<>=]?+){GAP}*+"
_LIMIT = rf"([+-]?(?:{NUMBER}|(?ai:inf(?:inity)?)))"
_LINE_END = rf"(?={GAP}*+(?:\n|\Z))"
_OBJECTIVE = re.compile(rf"{_SUM}\s*+")
_ROW = re.compile(rf"{_SUM}\s*+{_RELATION}{_LIMIT}{_LINE_END}")
_BOUND = re.compile(
    rf"\s++(?:{_LIMIT}{_RELATION})?({_NAME})(?:{_RELATION}{_LIMIT}|{GAP}++(?ai:free)){_LINE_END}"
)
_OPENS_NUMBER = frozenset("+-.0123456789")


def plain_objective(
    text: str, start: int, end: int, decimals: Decimals
) -> tuple[str | None, Terms] | None:
    """The label and the terms of the objective that fills a span, if it is plain.

    >>> plain_objective(" z: 3 x - y", 0, 11, Decimals())
    ('z', {'x': 3.0, 'y': -1.0})
    """
    match = _OBJECTIVE.fullmatch(text, start, end)
    try:
        return (match[1], _terms(match[2], decimals)) if match else None
    except LineError:
        return None


def plain_rows(
    text: str, start: int, end: int, decimals: Decimals
) -> Iterator[tuple[str | None, Terms, Stated, int]]:
    """The label, terms, relation and end of each plain row with which a span opens.

    >>> list(plain_rows(" c: x - 2 y < 4", 0, 15, Decimals()))
    [('c', {'x': 1.0, 'y': -2.0}, [('<=', 4.0)], 15)]
    """
    while match := _ROW.match(text, start, end):
        label, words, relation, limit = match.groups()
        try:
            terms, value = _terms(words, decimals), _limit(limit, decimals)
        except LineError:
            return
        start = match.end()
        yield label, terms, [(RELATIONS[relation], value)], start


def plain_bounds(
    text: str, start: int, end: int, decimals: Decimals
) -> Iterator[tuple[str, Stated, int]]:
    """The name, relations and end of each plain bound with which a span opens.

    >>> list(plain_bounds(" 1 <= x <= 4", 0, 12, Decimals()))
    [('x', [('>=', 1.0), ('<=', 4.0)], 12)]
    """
    while match := _BOUND.match(text, start, end):
        left, before, name, after, right = match.groups()
        if left and not right:
            return
        try:
            stated = [(MIRRORED[RELATIONS[before]], _limit(left, decimals))] if left else []
            if right:
                stated.append((RELATIONS[after], _limit(right, decimals)))
        except LineError:
            return
        start = match.end()
        yield name, stated or list(FREE), start


def _limit(word: str, decimals: Decimals) -> Number:
    size = decimals.limit(word.lstrip("+-"))
    return -size if word[0] == "-" else size


def _terms(words: str, decimals: Decimals) -> Terms:
    terms: Terms = {}
    factor: Number = 1.0
    for word in words.split():
        if word == "+":
            continue
        if word == "-":
            factor = -1.0
        elif word[0] in _OPENS_NUMBER:
            factor = decimals[word] if factor == 1.0 else -decimals[word]
        elif word in terms or (word[0] in "iInN" and word.lower() in NUMBER_WORDS):
            raise LineError("This sum is not plain.")
        else:
            terms[word], factor = factor, 1.0
    return terms
