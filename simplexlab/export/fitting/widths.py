"""How wide text and formulas will be in Computer Modern, in ems, with no font at hand."""

import unicodedata
from functools import lru_cache

from simplexlab.explain.document import Atom, Math, Name, Number, Sign, Text
from simplexlab.model.numbers import spell

LINE_WIDTH = 453.0  # points: A4 within margins of 25 mm
BODY_SIZE = 11
RELATIONS = frozenset("=≤≥<>≠≈≪≫≺≻→←⇒↔↦∈≔")
OPERATORS = frozenset("+−±·×÷⋅")

_SCRIPT_DIGIT = 0.4
_LETTERS = {
    **dict.fromkeys('0123456789agoeckvxyzs$*/\\{}"^~?äöß', 0.51),
    **dict.fromkeys("bdhnpquü", 0.56),
    **dict.fromkeys("\u00a0 ,.:;'!ijl[]|′", 0.31),
    **dict.fromkeys("frtI()-", 0.39),
    **dict.fromkeys("mwMW%—…⋯∞→←⇒", 1.0),
}


def digits(number: Number) -> tuple[str, str]:
    """The numerator and the denominator; the latter is empty unless it is a fraction."""
    top, _, bottom = (number.digits or spell(number.value)).partition("/")
    return top, bottom


def needs_room(before: Atom, atom: Atom) -> bool:
    """Whether a thin space keeps a name apart from the factor in front of it."""
    if not isinstance(atom, Name):
        return False
    if isinstance(before, Number):
        return len(atom.parts().base) > 1
    return isinstance(before, Name) and not before.parts().superscript


def of_string(text: str) -> float:
    return sum(_LETTERS.get(sign) or _of_other(sign) for sign in text)


def _of_other(sign: str) -> float:
    if unicodedata.combining(sign):
        return 0
    return 1.2 if unicodedata.east_asian_width(sign) in "WF" else 0.78


def of_text(text: Text) -> float:
    return sum(of_math(piece) if isinstance(piece, Math) else of_string(piece) for piece in text)


@lru_cache(maxsize=8192)
def of_math(math: Math) -> float:
    if len(math.atoms) == 1 and isinstance(sign := math.atoms[0], Sign):
        return of_string(sign.text)
    return sum(map(of_atom, math.atoms))


def of_atom(atom: Atom) -> float:
    match atom:
        case Number():
            top, bottom = digits(atom)
            return _SCRIPT_DIGIT * max(len(top), len(bottom)) + 0.24 if bottom else of_string(top)
        case Name():
            base, below, above = atom.parts()
            scripts = max(_SCRIPT_DIGIT * len(below), 0.62 * len(above))
            return of_string(base) + scripts + (0.25 if len(base) > 1 else 0.11)
        case Sign(text, False) if text in RELATIONS:
            return of_string(text) + 0.56
        case Sign(text, False) if text in OPERATORS:
            return of_string(text) + 0.45
        case Sign(","):
            return 0.45
    return of_string(atom.text)
