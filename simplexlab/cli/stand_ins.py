"""ASCII in place of the characters that a terminal cannot show."""

import re
import unicodedata
from itertools import zip_longest

_LOOK_ALIKES = {
    "-": "−–—─━┄┈╌",
    "=": "═",
    "|": "│┃║┆┊",
    "+": "┼┬┴├┤┌┐└┘╭╮╰╯╪╫╬┿╂",
    "*": "·×⋅•",
    "/": "⁄",
    "[": "⎡⎢⎣",
    "]": "⎤⎥⎦",
    "^-": "⁻",
    "^T": "ᵀ",
    "<": "←◀≺",
    ">": "→▶≻",
    "^": "↑▲",
    "v": "↓▼",
    "'": "‘’′",
    '"': "“”„",
    "~": "\N{COMBINING MACRON}\N{COMBINING OVERLINE}",  # the bar of a complemented variable
    "e": "ε",
    ":": "⋮÷",  # 2 : 1/2, since 2 / 1/2 would be misread
    "<=": "≤",
    ">=": "≥",
    "!=": "≠",
    "~=": "≈",
    ">>": "≫",
    "<<": "≪",
    "=>": "⇒",
    "+-": "±",
    "...": "⋯",
    "inf": "∞",
    "ss": "ß",
    "sum": "Σ",
}
_STAND_INS = {char: plain for plain, chars in _LOOK_ALIKES.items() for char in chars}
_GRID = re.compile(r"(?m)(?:^ .*\n?)+")  # only a grid's lines are indented
_PLACE = re.compile(".[\u0300-\u036f]*")  # a character with its accents


def stand_in(char: str) -> str:
    """ASCII for a character that the terminal cannot show.

    >>> "".join(map(stand_in, "−x₁ ≤ λ"))
    '-x1 <= lamda'
    """
    if char.isascii():
        return char
    if char in _STAND_INS:
        return _STAND_INS[char]
    if (parts := unicodedata.normalize("NFKD", char)) != char:
        return "".join(stand_in(part) for part in parts if not unicodedata.combining(part))
    name = unicodedata.name(char, "")
    if name.startswith("GREEK") and " LETTER " in name:
        letter = name.split()[-1]
        return letter.capitalize() if char.isupper() else letter.lower()
    return char.encode("ascii", "backslashreplace").decode()


def with_aligned_stand_ins(text: str, encoding: str) -> str:
    """Replace what the encoding lacks within grids, and widen their columns to match.

    >>> print(with_aligned_stand_ins("  η = 1\\n w1 = 2", "ascii"))
      eta = 1
       w1 = 2
    """

    def spelled(place: str) -> str:
        return "".join(c if c.encode(encoding, "ignore") else stand_in(c) for c in place)

    def aligned(grid: re.Match[str]) -> str:
        lines = [list(map(spelled, _PLACE.findall(line))) for line in grid[0].split("\n")]
        widths = [max(map(len, column)) for column in zip_longest(*lines, fillvalue="")]
        return "\n".join(_widened(line, widths) for line in lines)

    fits = text.encode(encoding, "ignore").decode(encoding) == text
    return text if fits else _GRID.sub(aligned, text)


def _widened(places: list[str], widths: list[int]) -> str:
    """The room goes before the word in that column, or lengthens a rule."""
    done, word = "", ""
    for place, width in zip(places, widths, strict=False):
        room = width - len(place)
        if place == "-" and word.endswith(("--", "-+")):
            word += place * room
        else:
            done += " " * room
        word += place
        if place == " ":
            done, word = done + word, ""
    return done + word
