"""Formulas and running text as Typst. Users' text only ever stands in a string literal."""

import re
import unicodedata
from functools import lru_cache

from simplexlab.explain.document import Atom, Math, Name, Number, Sign, Text
from simplexlab.export.fitting import lines, widths
from simplexlab.export.fitting.displays import Line, Piece

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_SIGNS = {
    **{sign: sign for sign in (*widths.RELATIONS, *widths.OPERATORS, *"∞⋯⋮…:")},
    **{sign: f"\\{sign}" for sign in "()[]{},;/|"},
    "·": "dot.op",
    "Δ": "Delta",
    "′": "#none'",
    "∅": "emptyset",
}
_RAISED = {"+": "+", "−": "−", "′": "prime", "1": "1", "T": "sans(upright(T))", "*": "ast"}
_BREAK = "#sym.zws;"
_LETTER = re.compile("[A-Za-zα-ωΑ-Ω]")


def string(text: str) -> str:
    r"""A string literal.

    >>> print(string('#import "x" \\'))
    "#import \"x\" \\"
    """
    text = _UNPRINTABLE.sub(" ", unicodedata.normalize("NFC", text))
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


@lru_cache(maxsize=8192)
def formula(math: Math) -> str:
    """A formula that stays on one line, as markup."""
    source = f"${in_math(math)}$"
    can_break = len(math.atoms) > 1 and any(map(lines.is_break, math.atoms))
    return f"#box({source})" if can_break else source


def in_math(math: Math) -> str:
    """A formula, without dollar signs."""
    parts = (
        ['class("normal", zws)'] if len(math.atoms) > 1 and lines.is_break(math.atoms[0]) else []
    )
    for k, atom in enumerate(math.atoms):
        if k and widths.needs_room(math.atoms[k - 1], atom):
            parts.append("thin")
        parts.append(_atom(atom))
    return " ".join(parts)


def equations(line: Line) -> str:
    """Equations with matrices, side by side and without dollar signs."""
    return " wide ".join(" ".join(map(_piece, equation)) for equation in line)


def _piece(piece: Piece) -> str:
    if isinstance(piece, Math):
        return in_math(piece)
    return f"mat({' ; '.join(' , '.join(map(in_math, row)) for row in piece.rows)})"


def unbroken(text: Text) -> str:
    """The markup of text in a cell."""
    return "".join(
        formula(piece) if isinstance(piece, Math) else f"#box({string(piece)})"
        for piece in lines.merged(text)
    )


def running(text: Text) -> str:
    """The markup of text in a paragraph, where long formulas and words may break."""
    return "".join(
        _breakable(piece)
        if isinstance(piece, Math)
        else _BREAK.join(f"#{string(part)}" for part in lines.cut_words(piece))
        for piece in lines.merged(text)
    )


def _breakable(math: Math) -> str:
    runs = lines.runs(math)
    ends = (formula(run) + (" " if lines.is_break(run.atoms[-1]) else _BREAK) for run in runs[:-1])
    return "".join(ends) + formula(runs[-1])


def _atom(atom: Atom) -> str:
    match atom:
        case Number():
            top, bottom = widths.digits(atom)
            if bottom:
                return f"frac({top}, {bottom})"
            if re.fullmatch(r"[0-9]+([.,][0-9]+)?", top):
                return top.replace(",", ' class("normal", \\,) ')  # as text, it would get gaps
            return f"roman({string(top)})"
        case Name():
            return _name(atom)
        case Sign(text, True) if text in _SIGNS:
            return f'class("unary", {_SIGNS[text]})'
    text = atom.text
    return _SIGNS[text] if isinstance(atom, Sign) and text in _SIGNS else f"roman(#{string(text)})"


def _name(name: Name) -> str:
    base, below, above = name.parts()
    is_letter = _LETTER.fullmatch(base)
    source = base if is_letter else f"word(#{string(base)})"
    if name.bar:
        source = f"macron({source})" if is_letter else f"overline({source})"
    if below and not re.fullmatch("[0-9]+|[A-Za-z]", below):
        below = f"word(#{string(below)})"
    raised = " ".join(_RAISED[mark] for mark in above)
    return source + (f"_{below}" if below else "") + (f"^({raised})" if raised else "")
