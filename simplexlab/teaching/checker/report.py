"""The outcome of a check, and how it is shown."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from simplexlab.explain.document import (
    Block,
    Cell,
    Document,
    Grid,
    Heading,
    Number,
    Paragraph,
    Role,
    Text,
    sentences,
)
from simplexlab.explain.formulas import formula, held, term
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.rounding import unrounded
from simplexlab.explain.solution import shown
from simplexlab.explain.style import MOST_DECIMALS, Style
from simplexlab.model.conveniences import Explained
from simplexlab.model.model import Model
from simplexlab.model.numbers import ZERO
from simplexlab.model.result import Status
from simplexlab.teaching.checker.walk import Walk
from simplexlab.teaching.checker.work import Claim
from simplexlab.teaching.mistakes import Mistake, Phrase, Place, Verbatim, said

_MOST_SHOWN = 10


@dataclass(frozen=True, slots=True, repr=False)
class Report(Explained):
    """What `check` found. Print it, or display it in a notebook.

    >>> import simplexlab as sl
    >>> report = sl.check(sl.parse("max x s.t. 2x <= 4"), {"x": 1})
    >>> report.correct, report.first
    (False, <Mistake not-optimal>)
    """

    mistakes: tuple[Mistake, ...]
    method: str | None  # that the work was read as; None for an answer with no working
    pivots: tuple[tuple[str, str], ...]
    status: Status | None  # that the work arrives at
    unread: tuple[int, ...]  # the lines that look like work, but were taken as remarks
    _model: Model
    language: str = "en"
    _notes: tuple[Phrase, ...] = ()
    _has_decimals: bool = False
    _has_tableaux: bool = False
    _is_bare_status: bool = False

    @property
    def correct(self) -> bool:
        """Whether there is no mistake."""
        return not self.mistakes

    @property
    def first(self) -> Mistake | None:
        """The first mistake."""
        return self.mistakes[0] if self.mistakes else None

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return f"<Report: {', '.join(mistake.kind for mistake in self.mistakes) or 'correct'}>"


def report_of(walk: Walk, language: str) -> Report:
    """The findings of a walk, with notes on how the work was read."""
    work, notes = walk.work, []
    is_worked = not work.items or not all(isinstance(item, Claim) for item in work.items)
    method = walk.reading.method if is_worked else None
    if walk.unchecked:
        notes.append(Phrase("note.unchecked"))
    if method not in (None, "primal"):
        notes.append(Phrase("note.method", {"method": Verbatim(walk.reading.method)}))
    if walk.jumps:
        notes.append(Phrase("note.jump"))
    sizes = {abs(written): pair for written, pair in walk.rounding.seen.items()}
    if pairs := tuple(_rounded(size, *pair) for size, pair in sizes.items()):
        notes.append(Phrase("note.rounded", {"pairs": pairs}))
    return Report(
        tuple(walk.mistakes),
        method,
        tuple(walk.pivots),
        walk.status,
        tuple(dict.fromkeys(filter(None, map(work.line, work.remarks)))),
        walk.reading.rewrite.original,
        language,
        tuple(notes),
        work.has_decimals,
        work.has_tableaux,
        not is_worked and not work.has_numbers,
    )


def _rounded(written: Fraction, exact: Fraction, places: int) -> Phrase:
    whole, part = divmod(int(abs(written) * 10**places), 10**places)
    digits = Number(abs(written), f"{whole}.{part:0{places}}")
    return Phrase("note.rounding", {"written": formula(digits), "exact": abs(exact)})


def report_document(report: Report, *, fold: bool = True) -> Document:
    """The verdict, then each mistake with the dictionary in which it shows."""
    style = Style(language=report.language)
    say = style.say
    verdict, is_clean = sentences(_verdict(report, say)), report.correct and not report.unread
    blocks: list[Block] = [Paragraph(verdict, "answer" if is_clean else "warning")]
    listed = report.mistakes[:_MOST_SHOWN] if fold else report.mistakes
    if report._has_tableaux and any(mistake.table for mistake in listed):
        blocks.append(Paragraph(say("check.report.from-tableau"), "aside"))
    for mistake in listed:
        blocks += _explained(mistake, style)
    if left_out := len(report.mistakes) - len(listed):
        blocks.append(Paragraph(say("check.report.more", count=left_out), "aside"))
    if notes := [said(say, note) for note in report._notes]:
        blocks.append(Paragraph(sentences(notes), "aside"))
    return Document(tuple(as_typed(blocks, report)), report.language)


def _verdict(report: Report, say: Phrasebook) -> Iterator[Text]:
    if not report.correct:
        yield say("check.report.mistakes", count=len(report.mistakes))
        if report.method and report.mistakes[0].step != len(report.pivots) + 1:
            yield say("check.report.own-numbers")
    else:
        yield say("check.report.partly" if report.unread else "check.report.correct")
        if report.pivots:
            yield say("check.report.valid", count=len(report.pivots))
        if report._is_bare_status and report.status is Status.OPTIMAL:
            yield say("check.report.has-optimum")
        elif report.status:
            yield say(f"check.report.{report.status}")
    if report.unread:
        lines = tuple(Verbatim(str(line)) for line in report.unread)
        yield said(say, Phrase("note.remarks", {"lines": lines}))
    if report._model.integers:
        yield say("check.report.relaxed")


def as_typed(blocks: list[Block], report: Report) -> list[Block]:
    """A student who wrote 0.433 reads 0.433, not 433/1000. Nothing is rounded."""
    places = MOST_DECIMALS if report._has_decimals else None
    return unrounded(blocks, Style(language=report.language, decimals=places))


def _explained(mistake: Mistake, style: Style) -> Iterator[Block]:
    say = style.say
    where = "answer" if mistake.step is None else "step" if mistake.step else "start"
    heading = say(f"check.where.{where}", step=mistake.step or 0)
    if mistake.line:
        heading = say("check.where.line", where=heading, line=mistake.line)
    yield Heading(say("check.where.heading", where=heading, kind=mistake.title(say)), 3)
    if mistake.table is not None:
        block = shown(mistake.table, style)
        yield _marked(block, mistake) if isinstance(block, Grid) else block
    yield Paragraph(sentences([mistake.text(say), mistake.remedy(say)]))


def _marked(grid: Grid, mistake: Mistake) -> Grid:
    """The dictionary with a frame around each entry that the mistake is about."""
    table = mistake.table
    assert table is not None

    def place(cell: Cell, is_constant: bool) -> Place | None:
        if Role.OPERATOR in cell.roles or not (is_constant or cell.column):
            return None
        return table.frame.objective if Role.ASIDE in cell.roles else cell.row, cell.column

    rows = []
    for row in grid.rows:
        cells = list(row)
        is_equation = bool(row[0].content)
        for k, cell in enumerate(row):
            if is_equation and place(cell, k == grid.stub) in mistake.places:
                if not cell.content and cell.column:  # a term that is missing
                    cells[k - 1] = replace(row[k - 1], content=(formula("+"),))
                    cell = replace(cell, content=(term(ZERO, held(table, cell.column)),))
                cells[k] = replace(cell, roles=cell.roles | {Role.PIVOT})
        rows.append(tuple(cells))
    return replace(grid, rows=tuple(rows))
