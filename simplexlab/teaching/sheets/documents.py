"""The sheet and its key as Documents."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from simplexlab.exact.result import ExactResult
from simplexlab.explain.document import (
    Block,
    Cell,
    Document,
    Grid,
    Heading,
    Name,
    PageBreak,
    Paragraph,
    Role,
    Text,
    joined,
)
from simplexlab.explain.formulas import formula
from simplexlab.explain.solution import solution, statement
from simplexlab.model.model import Model
from simplexlab.model.numbers import exact
from simplexlab.model.result import Status
from simplexlab.teaching.sheets.file import Sheet
from simplexlab.teaching.sheets.task import name_of, paragraphs, posed, worth
from simplexlab.teaching.sheets.variants import Variant

_ROWS_IN_A_TABLE = 15


def sheet_document(sheet: Sheet, variants: Sequence[Variant]) -> Document:
    """What the students get. Each variant starts a page."""
    instructions = [*paragraphs(sheet.instructions), Paragraph(sheet.style.say("sheet.hand_in"))]
    blocks: list[Block] = []
    for label, variant in enumerate(variants, 1):
        blocks += [PageBreak(), *_head(sheet, sheet.title, label), *instructions]
        for number, (entry, result) in enumerate(zip(sheet.entries, variant, strict=True), 1):
            blocks += [_heading(sheet, number), *posed(entry, result, sheet.style)]
    return Document(tuple(blocks[1:]), sheet.style.language)


def key_document(sheet: Sheet, variants: Sequence[Variant]) -> Document:
    """Every worked solution. With several variants, a table of the answers comes first."""
    title = sheet.style.say.plain("sheet.key", title=sheet.title)
    blocks: list[Block] = []
    if len(variants) > 1:
        blocks += [PageBreak(), *_head(sheet, title, None), *_overview(sheet, variants)]
    solutions: dict[int, list[Block]] = {}  # a given problem is the same in each variant
    for label, variant in enumerate(variants, 1):
        blocks += [PageBreak(), *_head(sheet, title, label)]
        for number, (entry, result) in enumerate(zip(sheet.entries, variant, strict=True), 1):
            if id(result) not in solutions:
                solutions[id(result)] = [*posed(entry, result, sheet.style), *worked(sheet, result)]
            blocks += [_heading(sheet, number), *solutions[id(result)]]
    return Document(tuple(blocks[1:]), sheet.style.language)


def worked(sheet: Sheet, result: ExactResult) -> list[Block]:
    """A solution without the problem, and with headings that rank below an exercise's."""
    blocks = solution(result, sheet.style, fold=False, plot=sheet.plot).blocks
    opening = 1 + len(statement(result.model, sheet.style, fold=False))
    return [replace(b, level=3) if isinstance(b, Heading) else b for b in blocks[opening:]]


def outcome(result: ExactResult) -> str:
    """How a run ends, as a key of the phrases in `sheet.outcome`."""
    if result.status == Status.OPTIMAL:
        return "unique" if result.unique else "many"
    return str(result.status)


def _head(sheet: Sheet, title: str, variant: int | None) -> list[Block]:
    say = sheet.style.say
    if variant and sheet.variants > 1:
        title += f" · {say.plain('sheet.variant', number=variant)}"
    facts = list(sheet.course)
    points = [entry.points for entry in sheet.entries if entry.points is not None]
    if len(points) > 1:
        facts.append(say.plain("sheet.total", points=worth(sum(points, Decimal()), say)))
    return [Heading((title,), 1), *[Paragraph((" · ".join(facts),), "aside")] * bool(facts)]


def _heading(sheet: Sheet, number: int) -> Heading:
    entry, say = sheet.entries[number - 1], sheet.style.say
    points = "" if entry.points is None else f" ({worth(entry.points, say)})"
    return Heading((name_of(entry, number, say) + points,))


def _overview(sheet: Sheet, variants: Sequence[Variant]) -> Iterator[Block]:
    say = sheet.style.say
    titles = [say(f"sheet.column.{key}") for key in ("variant", "outcome", "point")]
    header = tuple(Cell(title, "left", frozenset({Role.HEADER})) for title in titles)
    for k, entry in enumerate(sheet.entries):
        yield _heading(sheet, k + 1)
        answers = [(str(label), variant[k]) for label, variant in enumerate(variants, 1)]
        if isinstance(entry.source, Model):
            answers = [(say.plain("sheet.column.all"), variants[0][k])]
        rows = [
            (
                Cell((label,), "left"),
                Cell(say(f"sheet.outcome.{outcome(result)}"), "left"),
                Cell(_optimum(result), "left"),
            )
            for label, result in answers
        ]
        columns = 3 if variants[0][k].status == Status.OPTIMAL else 2
        for start in range(0, len(rows), _ROWS_IN_A_TABLE):
            part = header, *rows[start : start + _ROWS_IN_A_TABLE]
            yield Grid(tuple(row[:columns] for row in part), row_rules=frozenset({0}))


def _optimum(result: ExactResult) -> Text:
    if result.objective is None:
        return ()
    values = {result._tables[0].frame.objective: result.objective, **result.values}
    return joined([(formula(Name(n), "=", exact(value)),) for n, value in values.items()], ",  ")
