"""Formulas and running text as LaTeX."""

import re
from functools import lru_cache

from simplexlab.explain.document import Atom, Grid, Math, Matrix, Name, Number, Sign, Text
from simplexlab.export.fitting import lines, widths
from simplexlab.export.fitting.displays import Line, Piece
from simplexlab.export.latex.characters import IN_MATH, escape

_SIGNS = {**{sign: sign for sign in "+=<>()[],;:/|"}, "{": r"\{", "}": r"\}", "…": r"\dots"}
_RAISED = {"+": "+", "−": "-", "′": r"\prime", "1": "1", "T": r"\mathsf{T}", "*": "*"}
_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+$")


@lru_cache(maxsize=8192)
def formula(math: Math) -> str:
    r"""A formula, without dollar signs.

    >>> from fractions import Fraction
    >>> print(formula(Math((Number(Fraction(3, 2)), Name("x1"), Sign("≤"), Name("wheat")))))
    \frac{3}{2}x_{1} \le \textit{wheat}
    """
    source = ""
    for k, atom in enumerate(math.atoms):
        if k and widths.needs_room(math.atoms[k - 1], atom):
            source += r"\,"
        elif _ENDS_IN_COMMAND.search(source[-20:]) and not lines.is_break(atom):
            source += " "
        if lines.is_break(atom):
            source += f"{_atom(atom)} " if atom == Sign(",") else f" {_atom(atom)} "
        else:
            source += _atom(atom)
    return source.strip()


def equations(line: Line) -> str:
    """Equations with matrices, side by side and without dollar signs."""
    return "\n  \\qquad ".join(" ".join(map(_piece, equation)) for equation in line)


def _piece(piece: Piece) -> str:
    if isinstance(piece, Math):
        return formula(piece)
    rows = r" \\ ".join(" & ".join(map(formula, row)) for row in piece.rows)
    stretch = r"\renewcommand{\arraystretch}{1.3}" * _has_fractions(piece)
    array = rf"\begin{{array}}{{@{{\,}}{'r' * len(piece.rows[0])}@{{\,}}}} {rows} \end{{array}}"
    return rf"{{{stretch}\left[{array}\right]}}"


def _has_fractions(matrix: Matrix) -> bool:
    """Whether its rows need more room between them."""
    atoms = (atom for row in matrix.rows for entry in row for atom in entry.atoms)
    return any(isinstance(atom, Number) and widths.digits(atom)[1] for atom in atoms)


def alignments(grid: Grid) -> list[str]:
    """The alignment that most cells of each column have."""
    columns = zip(*grid.rows, strict=True)
    wishes = ([cell.align for cell in column if cell.content] or ["right"] for column in columns)
    return [max(("right", "left", "center"), key=wish.count) for wish in wishes]


def unbroken(text: Text) -> str:
    """Text that stays on one line."""
    return "".join(
        f"${_opening(piece)}{formula(piece)}$" if isinstance(piece, Math) else escape(piece)
        for piece in lines.merged(text)
    )


def _opening(math: Math) -> str:
    """A sum that goes on from the line above starts with an operator, not with a sign."""
    return "{}" if len(math.atoms) > 1 and lines.is_break(math.atoms[0]) else ""


def running(text: Text) -> str:
    """Text in a paragraph, where long formulas and words may break."""
    return "".join(
        _breakable(piece)
        if isinstance(piece, Math)
        else r"\allowbreak{}".join(map(escape, lines.cut_words(piece)))
        for piece in lines.merged(text)
    )


def _breakable(math: Math) -> str:
    return "$" + r" \allowbreak ".join(map(formula, lines.runs(math))) + "$"


def _atom(atom: Atom) -> str:
    match atom:
        case Number():
            top, bottom = widths.digits(atom)
            return rf"\frac{{{top}}}{{{bottom}}}" if bottom else _digits(top)
        case Name():
            return _name(atom)
        case Sign(text) if known := _SIGNS.get(text) or IN_MATH.get(text):
            return known
    return rf"\text{{{escape(atom.text)}}}"


def _digits(text: str) -> str:
    if re.fullmatch("[0-9.,]+", text):
        return text.replace(",", "{,}")
    return rf"\text{{{escape(text)}}}"


def _name(name: Name) -> str:
    base, below, above = name.parts()
    is_letter = len(base) == 1 and base.isalpha()
    source = rf"\textit{{{escape(base)}}}"
    if is_letter:
        source = base if base.isascii() else IN_MATH.get(base, source)
    if name.bar:
        source = rf"\bar{{{source}}}" if is_letter else rf"\overline{{{source}}}"
    elif source.startswith("{}"):  # a letter that is itself raised or lowered
        source = f"{{{source}}}"
    if below and not re.fullmatch("[0-9A-Za-z]+", below):
        below = rf"\textit{{{escape(below)}}}"
    raised = "".join(_RAISED[mark] for mark in above)
    return source + (f"_{{{below}}}" if below else "") + (f"^{{{raised}}}" if raised else "")
