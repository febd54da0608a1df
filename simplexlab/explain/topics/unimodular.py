"""Total unimodularity: the entries, then the rows put in two classes or the search by order."""

from collections.abc import Sequence
from functools import partial

from simplexlab.explain.document import (
    Block,
    Display,
    Math,
    Name,
    Paragraph,
    Text,
    Word,
    sentences,
)
from simplexlab.explain.document import Matrix as Brackets
from simplexlab.explain.formulas import formula, listed
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.style import Style
from simplexlab.explain.topics.story import Drawing, Frame, Frames, Story
from simplexlab.model import limits
from simplexlab.plots.topics import unimodular
from simplexlab.topics.inputs import Matrix
from simplexlab.topics.unimodularity import (
    Conflict,
    Placement,
    Search,
    Submatrix,
    Unimodularity,
    classes,
    crowded_row,
    transpose,
)

_CLASSES = Name("R1"), Name("R2")


def narrate(result: Unimodularity, style: Style) -> Story:
    say, matrix = style.say, result._matrix
    opening: list[Block] = [Paragraph(say("unimodular.problem"))]
    if _is_small(matrix):
        opening.append(Display(((formula(Name("A"), "="), _brackets(matrix)),)))
    else:
        size = say("unimodular.large", rows=len(matrix), columns=len(matrix[0]))
        opening.append(Paragraph(size, "aside"))
    frames = Frames(len(result.steps), partial(_frame, result, say))
    picture = _marked(matrix, result.submatrix, say) if result.submatrix else None
    return Story(opening, frames, _answer(result, say), picture)


def _frame(result: Unimodularity, say: Phrasebook, index: int) -> Frame:
    step = result.steps[index]
    if isinstance(step, Search):
        caption = say("unimodular.caption.order", count=step.order)
        told = [_searched(step, say)]
        if index == 0 and len(result.steps) > 1:
            told += _plan(result, say)
        blocks: list[Block] = [Paragraph(sentences(told))]
        if index == 0 and result.transposed and _is_small(result._matrix):
            blocks.append(
                Display(((formula(Name("A′"), "="), _brackets(transpose(result._matrix))),))
            )
        return Frame(caption, blocks, _marked(result._matrix, step.failure, say))
    matrix = transpose(result._matrix) if result.transposed else result._matrix
    if isinstance(step, Placement):
        caption, text = (
            say("unimodular.caption.row", count=step.row + 1),
            _placed(step, matrix, say),
        )
    else:
        caption, text = say("unimodular.caption.conflict"), _conflict(step, matrix, say)
    words = say.plain(f"unimodular.picture.{'transposed' if result.transposed else 'classes'}")
    broken = step.column if isinstance(step, Conflict) else None
    sides = classes(result.steps[: index + 1])
    picture = partial(unimodular.partition, matrix, sides, words, broken)
    return Frame(
        caption, [Paragraph(text)], picture if _is_small(matrix) else None, broken is not None
    )


def _searched(step: Search, say: Phrasebook) -> Text:
    if not step.failure:
        return say(f"unimodular.{'entries' if step.order == 1 else 'passed'}", count=step.count)
    rows, columns, determinant = step.failure
    key = "unimodular.entry" if step.order == 1 else "unimodular.failed"
    return say(key, rows=_places(rows), columns=_places(columns), value=formula(determinant))


def _plan(result: Unimodularity, say: Phrasebook) -> list[Text]:
    column, row = crowded_row(transpose(result._matrix)), crowded_row(result._matrix)
    if column is not None and row is not None:
        return [say("unimodular.search", row=row + 1, column=column + 1)]
    applies = say("unimodular.transposed" if result.transposed else "unimodular.applies")
    return [applies, say("unimodular.theorem", first=_CLASSES[0], second=_CLASSES[1])]


def _placed(step: Placement, matrix: Matrix, say: Phrasebook) -> Text:
    row, side = step.row + 1, _CLASSES[step.side]
    if step.column is None or step.other is None:
        return say("unimodular.free" if step.row else "unimodular.first", row=row, side=side)
    signs = _signs(matrix, step.column, (step.row, step.other))
    return say(
        f"unimodular.{signs}", row=row, other=step.other + 1, column=step.column + 1, side=side
    )


def _conflict(step: Conflict, matrix: Matrix, say: Phrasebook) -> Text:
    key = f"unimodular.conflict.{_signs(matrix, step.column, step.rows)}"
    cycle = _places(step.failure.columns)
    clash = say(key, rows=_places(sorted(step.rows)), column=step.column + 1)
    return sentences([clash, say("unimodular.cycle", columns=cycle)])


def _signs(matrix: Matrix, column: int, rows: tuple[int, int]) -> str:
    return "equal" if matrix[rows[0]][column] == matrix[rows[1]][column] else "unequal"


def _answer(result: Unimodularity, say: Phrasebook) -> list[Block]:
    if result.submatrix:
        rows, columns, determinant = result.submatrix
        why = _searched(Search(len(rows), 1, result.submatrix), say)
        blocks: list[Block] = [Paragraph(sentences([say("unimodular.no"), why]), "answer")]
        entries = tuple(tuple(result._matrix[i][j] for j in columns) for i in rows)
        if len(rows) > 1 and _is_small(entries):
            equation = formula(Word("det")), _brackets(entries), formula("=", determinant)
            blocks.append(Display((equation,)))
        return blocks
    if result.partition:
        first, second = map(_members, _CLASSES, result.partition)
        key = "unimodular.columns" if result.transposed else "unimodular.rows"
        why = say(key, first=first, second=second)
    else:
        why = say("unimodular.all", count=sum(step.count for step in result.steps))
    return [
        Paragraph(sentences([say("unimodular.yes"), why]), "answer"),
        Paragraph(say("unimodular.integral")),
    ]


def _marked(matrix: Matrix, failure: Submatrix | None, say: Phrasebook) -> Drawing:
    rows, columns = failure[:2] if failure else ((), ())
    words = say.plain(f"unimodular.picture.{'submatrix' if failure else 'matrix'}")
    return (
        partial(unimodular.submatrix, matrix, rows, columns, words) if _is_small(matrix) else None
    )


def _is_small(matrix: Matrix) -> bool:
    return max(len(matrix), len(matrix[0])) <= limits.UNIMODULAR_DRAWN


def _brackets(matrix: Matrix) -> Brackets:
    return Brackets(tuple(tuple(map(formula, row)) for row in matrix))


def _places(places: Sequence[int]) -> list[int]:
    return [place + 1 for place in places]


def _members(name: Name, places: Sequence[int]) -> Math:
    return formula(name, "=", listed(_places(places), "{}") if places else "∅")
