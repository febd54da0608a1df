"""A Document as aligned text for a terminal."""

import textwrap
import unicodedata

from simplexlab.explain.document import (
    Atom,
    Cell,
    Display,
    Document,
    Figure,
    Grid,
    Heading,
    Math,
    Name,
    Number,
    PageBreak,
    Paragraph,
    Role,
    Sign,
    Text,
)
from simplexlab.export.fitting import displays
from simplexlab.model.numbers import spell

_LINE_WIDTH = 88
_EQUATION_GAP = 4
_UNBREAKABLE_SPACE = "\N{NO-BREAK SPACE}"
_LONGEST_UNBROKEN = 30
_TIGHT = {"(", ")", "[", "]", "{", "}", "∞", "…", "⋯", "′", "∅"}


def write(document: Document) -> str:
    """Blocks with a blank line between them; sentences are wrapped, grids never."""
    shown = (block for block in document.blocks if not isinstance(block, Figure | PageBreak))
    return "\n\n".join(map(_block, shown))


def inline(text: Text) -> str:
    """Running text on one line."""
    return "".join(_math(piece) if isinstance(piece, Math) else _safe(piece) for piece in text)


def _block(block: Grid | Display | Heading | Paragraph) -> str:
    if isinstance(block, Grid):
        return _grid(block)
    if isinstance(block, Display):
        return _display(block)
    if isinstance(block, Heading):
        title = inline(block.text)
        if block.level >= 3:
            return f"── {title}"
        return f"{title}\n{'═' * _width(title)}"
    pieces = [(inline((piece,)), isinstance(piece, Math)) for piece in block.text]
    line = "".join(
        text.replace(" ", _UNBREAKABLE_SPACE) if is_math and len(text) < _LONGEST_UNBROKEN else text
        for text, is_math in pieces
    )
    wrapped = textwrap.fill(line, _LINE_WIDTH, break_long_words=False, break_on_hyphens=False)
    return wrapped.replace(_UNBREAKABLE_SPACE, " ")


def _display(display: Display) -> str:
    """Matrices within brackets drawn over several lines, and formulas level with their middle."""
    lines = displays.packed(
        display, lambda piece: _width(_box(piece)[0]) + 1, _LINE_WIDTH - 2, _EQUATION_GAP - 1
    )
    return "\n\n".join(map(_side_by_side, lines))


def _box(piece: displays.Piece) -> list[str]:
    if isinstance(piece, Math):
        return [_math(piece)]
    columns = [list(map(_math, column)) for column in zip(*piece.rows, strict=True)]
    padded = [[" " * (max(map(_width, c)) - _width(text)) + text for text in c] for c in columns]
    rows = ["  ".join(row) for row in zip(*padded, strict=True)]
    sides = ["[]"] if len(rows) == 1 else ["⎡⎤", *["⎢⎥"] * (len(rows) - 2), "⎣⎦"]
    return [f"{side[0]} {row} {side[1]}" for side, row in zip(sides, rows, strict=True)]


def _side_by_side(line: displays.Line) -> str:
    boxes = [b for equation in line for b in (*map(_box, equation), [" " * (_EQUATION_GAP - 2)])]
    height = max(map(len, boxes))
    columns = []
    for rows in boxes:
        blank, above = " " * _width(rows[0]), (height - 1) // 2 - (len(rows) - 1) // 2
        columns.append([*[blank] * above, *rows, *[blank] * (height - len(rows) - above)])
    return "\n".join(f"  {' '.join(row)}".rstrip() for row in zip(*columns, strict=True))


def _safe(text: str) -> str:
    """A user's name must not steer the terminal."""
    return "".join("?" if unicodedata.category(c) == "Cc" else c for c in text)


def _math(math: Math) -> str:
    pieces = []
    for k, atom in enumerate(math.atoms):
        is_product = k and not isinstance(atom, Sign) and not isinstance(math.atoms[k - 1], Sign)
        follows_bracket = k and isinstance(atom, Name) and math.atoms[k - 1] == Sign(")")
        pieces.append((" " if is_product or follows_bracket else "") + _atom(atom))
    return "".join(pieces).replace("  ", " ").strip()


def _atom(atom: Atom) -> str:
    match atom:
        case Number():
            return atom.digits or spell(atom.value)
        case Name(text, bar):
            return _safe(f"{text[0]}\N{COMBINING MACRON}{text[1:]}" if bar else text)
        case Sign(text, prefix):
            text = text.replace("−", "-")  # as it is typed, so that it can be copied
            if text == ",":
                return ", "
            return text if prefix or text in _TIGHT else f" {text} "
    return _safe(atom.text)


def _width(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(c) in "WF" for c in text)
    return len(text) + wide - sum(unicodedata.combining(c) > 0 for c in text)


def _grid(grid: Grid) -> str:
    texts = [[_cell(cell) for cell in row] for row in grid.rows]
    widths = [max(map(_width, column)) for column in zip(*texts, strict=True)]
    pad = " " if grid.kind == "table" else ""
    ends = ["│" if k in grid.column_rules else "" for k in range(len(widths))]
    notes = [_is_note(column) for column in zip(*grid.rows, strict=True)]
    starts = ["  " if is_note else "" for is_note in notes]
    lines = []
    for number, (row, cells) in enumerate(zip(grid.rows, texts, strict=True)):
        columns = zip(row, cells, widths, starts, ends, strict=True)
        lines.append("".join(s + _aligned(t, w, c) + pad + e for c, t, w, s, e in columns))
        if number in grid.row_rules:
            spans = zip(widths, notes, ends, strict=True)
            cross = "┴" if number == len(grid.rows) - 1 else "┼"
            lines.append(
                "".join("─" * (w + len(pad)) + (e and cross) for w, n, e in spans if not n)
            )
    return "\n".join(f" {line}".rstrip() for line in lines)


def _is_note(column: tuple[Cell, ...]) -> bool:
    """Whether a column stands beside the grid proper, as the ratios do."""
    return all(Role.RATIO in cell.roles or not cell.content for cell in column) and any(
        Role.RATIO in cell.roles for cell in column
    )


def _cell(cell: Cell) -> str:
    text = inline(cell.content)
    if Role.OPERATOR in cell.roles:
        return text
    return f"[{text}]" if Role.PIVOT in cell.roles else f" {text} "


def _aligned(text: str, width: int, cell: Cell) -> str:
    room = width - _width(text)
    left = {"left": 0, "center": room // 2, "right": room}[cell.align]
    return " " * left + text + " " * (room - left)
