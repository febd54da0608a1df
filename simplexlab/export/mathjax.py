"""Formulas in the part of TeX that GitHub and Jupyter both typeset.

GitHub reads a formula as Markdown first. So none here holds a backslash before punctuation, a
`*`, `<`, `[` or `|`, or an underscore that could start emphasis. It also caps the braces of a
page, so they are left out where TeX allows it.
"""

import re
from collections.abc import Iterable

from simplexlab.explain.document import (
    Atom,
    Cell,
    Equation,
    Grid,
    Math,
    Name,
    Number,
    Role,
    Sign,
    Word,
)
from simplexlab.export.fitting.widths import digits

_SIGNS = {
    "−": "-",
    "≤": r" \le ",
    "≥": r" \ge ",
    "<": r" \lt ",
    ">": r" \gt ",
    "≠": r" \ne ",
    "≈": r" \approx ",
    "≫": r" \gg ",
    "∞": r"\infty ",
    "·": r" \cdot ",
    "×": r" \times ",
    "÷": r" \div ",
    "→": r" \to ",
    "←": r" \gets ",
    "⇒": r" \Rightarrow ",
    "Δ": r"\Delta ",
    "…": r"\dots ",
    "{": r"\lbrace ",
    "}": r"\rbrace ",
    "[": r"\lbrack ",
    "]": r"\rbrack ",
    "|": r"\vert ",
    "*": r"\ast ",
    "′": r"\prime ",
    "=": " = ",
    ",": ", ",
}
# No way to write the other characters within a formula works in both.
_SPELLABLE = re.compile(r"(?:[^\W_]|[ .,;:()/+=−–-])*")
_LETTER = re.compile("[A-Za-zα-ω]")


def can_spell(piece: str | Atom | Math) -> bool:
    """Whether the user's text in it can stand within a formula."""
    if isinstance(piece, Math):
        return all(map(can_spell, piece.atoms))
    if isinstance(piece, Name):
        return can_spell(piece.parts().base)
    if isinstance(piece, Word):
        return can_spell(piece.text)
    return not isinstance(piece, str) or bool(_SPELLABLE.fullmatch(piece))


def formula(atoms: Iterable[Atom]) -> str:
    """The TeX of some atoms, without dollar signs."""
    parts: list[str] = []
    before: Atom | None = None
    for atom in atoms:
        if isinstance(atom, Name) and isinstance(before, Number | Name):
            parts.append(r"\thinspace " if len(atom.parts().base) > 1 else " ")
        parts.append(_atom(atom))
        before = atom
    return " ".join("".join(parts).split())


def array(grid: Grid) -> str:
    """A grid with its rules, and a box around the pivot."""
    columns = list(zip(*grid.rows, strict=True))
    used = [k for k, cells in enumerate(columns) if any(_cell(cell) for cell in cells)] or [0]
    layout = ""
    for k, following in zip(used, [*used[1:], 0], strict=True):
        aligns = [cell.align for cell in columns[k] if _cell(cell)] or ["right"]
        layout += max(aligns, key=aligns.count)[0]
        layout += "|" if grid.column_rules.intersection(range(k, following)) else ""
    lines = []
    for number, row in enumerate(grid.rows):
        line = " & ".join(_cell(row[k]) for k in used).strip()
        line = rf"\hline {line}" if number - 1 in grid.row_rules else line
        # Markdown would take a line that starts with a sign for an item of a list.
        lines.append(re.sub(r"^([-+]|\d+[.)])\s+", r"\1", line))
    body = " \\cr\n".join(lines)
    return f"\\begin{{array}}{{{layout}}}\n{body}\n\\end{{array}}"


def matrices(equations: Iterable[Equation]) -> str | None:
    """Equations side by side; None if a name in them cannot stand within a formula."""
    parts = []
    for equation in equations:
        for piece in equation:
            rows = ((piece,),) if isinstance(piece, Math) else piece.rows
            if not all(can_spell(entry) for row in rows for entry in row):
                return None
            tex = r" \cr ".join(" & ".join(formula(entry.atoms) for entry in row) for row in rows)
            if not isinstance(piece, Math):
                array = rf"\begin{{array}}{{{'r' * len(rows[0])}}} {tex} \end{{array}}"
                tex = rf"\left\lbrack {array} \right\rbrack"
            parts.append(tex)
        parts.append(r"\qquad")
    return re.sub(r"^([-+]) ", r"\1", " ".join(parts[:-1]))  # or it would be an item of a list


def boxed(tex: str) -> str:
    """A frame around it. A box would set a fraction larger than its neighbours."""
    return r"\boxed{" + tex.replace(r"\frac", r"\tfrac") + "}"


def _cell(cell: Cell) -> str:
    pieces = (
        formula(piece.atoms) if isinstance(piece, Math) else rf"\text{{{piece}}}"
        for piece in cell.content
        if piece
    )
    tex = " ".join(pieces)
    return boxed(tex) if tex and Role.PIVOT in cell.roles else tex


def _atom(atom: Atom) -> str:
    match atom:
        case Number():
            top, bottom = digits(atom)
            return rf"\frac{_group(top)}{_group(bottom)}" if bottom else top.replace(",", "{,}")
        case Name():
            return _name(atom)
        case Sign("−", False):
            return " - "
        case Sign("′"):
            return r"^\prime "
        case Sign("+", False):
            return " + "
        case Sign(text):
            return _SIGNS.get(text, text)
    return rf"\text{{{atom.text}}}"


def _name(name: Name) -> str:
    base, below, above = name.parts()
    is_letter = _LETTER.fullmatch(base)
    tex = base if is_letter else rf"\textit{{{base}}}"
    if name.bar:
        tex = rf"\bar {tex}" if is_letter else rf"\overline{{{tex}}}"
    if below:  # an underscore is plain text to Markdown within a word, or between spaces
        tex += f"_{below}" if is_letter and len(below) == 1 else f" _ {_group(below)}"
    if above:
        tex += "^" + _group("".join(_SIGNS.get(mark, mark) for mark in above).strip())
    return tex


def _group(tex: str) -> str:
    return tex if len(tex) == 1 else f"{{{tex}}}"
