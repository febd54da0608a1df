"""Where a long formula, name or number may be broken."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, pairwise

from simplexlab.explain.document import Atom, Math, Name, NameParts, Number, Sign, Text, Word
from simplexlab.export.fitting import widths

_WIDEST_UNBROKEN = 12  # ems
_WIDEST_IN_A_SENTENCE = 7  # a wider formula would leave holes in the line before it
_WIDEST_ATOM = 20
_WIDEST_PART = 5  # of a word or a number that has to be cut
_WIDEST_JUSTIFIED = 9
_WIDEST_UNCROWDED = 2  # of a fraction
_INDENT = "\u00a0" * 4
_BREAKING = widths.RELATIONS | widths.OPERATORS | {",", ";"}
_OUTER_BREAKS = frozenset(map(Sign, [*widths.RELATIONS, "+", "−"]))
_POSSESSIVE = re.compile(r"(?<=[a-z])'(?=s )")


@dataclass(frozen=True, slots=True)
class _NamePart(Name):
    """Some letters of a long name, which take no subscript even if they look like x12."""

    def parts(self) -> NameParts:
        return NameParts(self.text, "", "")


def merged(text: Text) -> Iterator[str | Math]:
    """The text with neighbouring strings joined, and with a printer's apostrophe in Bland's."""
    for is_math, group in groupby(text, lambda piece: isinstance(piece, Math)):
        if is_math:
            yield from filter(None, group)
        elif words := "".join(map(str, group)):
            yield _POSSESSIVE.sub("’", words)


def cut_words(text: str) -> list[str]:
    """The string, cut within each word that is too long for a line."""
    parts = [""]
    for word in re.split("( )", text):
        is_long = len(word) > 4 and widths.of_string(word) > _WIDEST_ATOM
        first, *rest = _cut(word) if is_long else [word]
        parts[-1] += first
        parts += rest
    return parts


def _cut(word: str) -> list[str]:
    parts, used = [""], 0.0
    for sign in word:
        width = widths.of_string(sign)
        if width and used + width > _WIDEST_PART:
            parts.append("")
            used = 0
        parts[-1] += sign
        used += width
    return parts


def is_break(atom: Atom) -> bool:
    """Whether this is a sign that stands between two terms or items."""
    return isinstance(atom, Sign) and not atom.prefix and atom.text in _BREAKING


@lru_cache(maxsize=4096)
def runs(math: Math, sign_first: bool = False) -> tuple[Math, ...]:
    """The stretches between which a line may break: after a sign in text, before it in a grid."""
    if widths.of_math(math) <= _WIDEST_UNBROKEN:
        return (math,) if sign_first else _outer_runs(math)
    found: list[list[Atom]] = [[]]
    for atom in math.atoms:
        leads = sign_first and is_break(atom) and atom != Sign(",")
        if leads:
            found.append([])
        first, *rest = _cut_atom(atom)
        found[-1].append(first)
        found += [[part] for part in rest]
        if is_break(atom) and not leads:
            found.append([])
    return tuple(Math(tuple(run)) for run in found if run)


def _outer_runs(math: Math) -> tuple[Math, ...]:
    """A formula of middling length breaks only between its terms, outside any brackets."""
    if widths.of_math(math) <= _WIDEST_IN_A_SENTENCE:
        return (math,)
    ends, depth = [0], 0
    for k, atom in enumerate(math.atoms[:-1], 1):
        if isinstance(atom, Sign):
            depth += (atom.text in "([{") - (atom.text in ")]}")
        if not depth and atom in _OUTER_BREAKS:
            ends.append(k)
    return tuple(Math(math.atoms[a:b]) for a, b in pairwise([*ends, len(math.atoms)]))


def _cut_atom(atom: Atom) -> list[Atom]:
    if isinstance(atom, Sign) or widths.of_atom(atom) <= _WIDEST_ATOM:
        return [atom]
    if isinstance(atom, Name):
        return [_NamePart(part, atom.bar) for part in _cut(atom.text)]
    if isinstance(atom, Word):
        return [Word(part) for part in _cut(atom.text)]
    top, bottom = widths.digits(atom)
    parts: list[Atom] = [Number(atom.value, part) for part in _cut(top)]
    if bottom:  # the brackets keep a name that follows out of the denominator
        below = (Number(atom.value, part) for part in _cut(bottom))
        return [Sign("("), *parts, Sign("/"), *below, Sign(")")]
    return parts


def wrapped(text: Text, width: float, indented: bool) -> list[Text]:
    """The text in lines of at most `width` ems, as far as it can be broken."""
    lines: list[list[str | Math]] = [[]]
    used = 0.0
    for piece in merged(text):
        for k, unit in enumerate(_units(piece)):
            needed = widths.of_text((unit,))
            if lines[-1] and used + needed > width:
                lines.append([_INDENT] if indented else [])
                used = widths.of_text(tuple(lines[-1]))
            line = lines[-1]
            if k and line and isinstance(unit, Math) and isinstance(line[-1], Math):
                line[-1] = Math(line[-1].atoms + unit.atoms)
            else:
                line.append(unit)
            used += needed
    return [tuple(line) for line in lines]


def _units(piece: str | Math) -> tuple[str | Math, ...]:
    if isinstance(piece, Math):
        return runs(piece, sign_first=True)
    return tuple(word for part in cut_words(piece) for word in re.split("(?<= )", part) if word)


def is_crowded(text: Text) -> bool:
    """Whether it holds several long fractions, which need more room between the lines."""
    atoms = (atom for piece in text if isinstance(piece, Math) for atom in piece.atoms)
    fractions = (atom for atom in atoms if isinstance(atom, Number) and widths.digits(atom)[1])
    return sum(widths.of_atom(atom) > _WIDEST_UNCROWDED for atom in fractions) > 2


def is_ragged(text: Text) -> bool:
    """Whether a justified paragraph would have holes, for the long pieces in it."""
    for piece in text:
        if isinstance(piece, Math):
            if widths.of_math(piece) > _WIDEST_UNBROKEN:
                return True
        elif any(
            widths.of_string(word) > _WIDEST_JUSTIFIED and not (word.isalpha() and len(word) < 30)
            for word in piece.split()
        ):
            return True
    return False
