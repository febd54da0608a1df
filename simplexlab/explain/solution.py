"""A whole run as a Document."""

from collections.abc import Iterator
from dataclasses import replace

from simplexlab.exact.dictionary import Dictionary
from simplexlab.exact.result import ExactResult
from simplexlab.exact.resuming import Change
from simplexlab.exact.steps import Complement, Conclusion, LongStep, Pivot, Rewriting, Start, Step
from simplexlab.exact.table import Table
from simplexlab.explain import matrices
from simplexlab.explain.answers import answer
from simplexlab.explain.changes import about_earlier
from simplexlab.explain.document import Block, Document, Figure, Heading, Paragraph
from simplexlab.explain.formulas import formula, own_objective, point_text
from simplexlab.explain.legend import legend
from simplexlab.explain.notations import grid
from simplexlab.explain.notations.view import Marks
from simplexlab.explain.problem import problem, relaxation
from simplexlab.explain.rounding import rounded, rounding_note, unrounded
from simplexlab.explain.steps import about, caption, subject
from simplexlab.explain.style import Style
from simplexlab.explain.working import working
from simplexlab.explain.working.rows import check, slack_equations
from simplexlab.model.errors import OptionError
from simplexlab.model.model import Model
from simplexlab.model.result import Status

MOST_PIVOTS_SHOWN = 16
MOST_ENTRIES_SHOWN = 2_000  # in one grid
_ENTRIES_OF_A_RUN = 6_000
_WORKING_FACTOR = 4  # how much longer a pivot is when it is written out


def solution(
    result: ExactResult,
    style: Style,
    *,
    fold: bool = True,
    plot: bool | None = None,
    title: str | None = None,
) -> Document:
    """The problem, each dictionary with what is done to it and why, and the answer.

    plot: by default only long steps are drawn; with True also the path, with False nothing.

    >>> import simplexlab as sl
    >>> document = solution(sl.solve(sl.example("burkard-4-2")), Style(language="de"), plot=True)
    >>> document.blocks[0].text, type(document.blocks[-1]).__name__
    (('Aufgabe',), 'Figure')
    """
    if not isinstance(title, str | None):
        raise OptionError(f"The title must be text, not {title!r}.")
    say = style.say
    blocks: list[Block] = [Heading((title,), 1)] if title else []
    blocks += [Heading(say("heading.problem")), *statement(result.model, style, fold=fold)]
    blocks += relaxation(result.model, say)
    worked = [*_run(result, style, fold), Heading(say("heading.answer"))]
    worked = [block for block in worked if plot is not False or not isinstance(block, Figure)]
    worked += _answer(result, style, fold)
    blocks += [*rounding_note(worked, style), *rounded(worked, style)]
    if plot:
        from simplexlab.explain.figures import figure  # the plots load on first use

        blocks += figure(result, style)
    return Document(tuple(blocks), style.language)


def dictionary_document(dictionary: Dictionary, style: Style, *, fold: bool = True) -> Document:
    """One dictionary; in full detail, with its basic solution."""
    table = dictionary._table
    blocks = [shown(table, style, fold=fold)]
    if _has_matrices(table, style, fold):
        blocks = matrices.Recital(style).before(table, Marks())
    if style.detail == "full":
        value = formula(own_objective(table), "=", table.z.at(0))
        point = point_text(table.levels())
        blocks.append(Paragraph(style.say("working.basic_solution", point=point, value=value)))
    return Document((*rounded(blocks, style), *rounding_note(blocks, style)), style.language)


def statement(model: Model, style: Style, *, fold: bool = True) -> list[Block]:
    """The model, or its size if it is too large to read."""
    rows, variables = len(model.rows), len(model.variables)
    if fold and max(rows, 4) * variables > MOST_ENTRIES_SHOWN:
        phrase = f"fold.model.{model.sense}"
        return [Paragraph(style.say(phrase, rows=rows, variables=variables), "aside")]
    return unrounded(problem(model, style.say), style)


def shown(table: Table, style: Style, marks: Marks | None = None, fold: bool = True) -> Block:
    """A dictionary, or its size if it is too large to read."""
    rows, columns = len(table.basis), len(table.nonbasis)
    if _is_too_large(table, style, fold):
        return Paragraph(style.say("fold.dictionary", rows=rows, columns=columns), "aside")
    return grid(table, style, marks)


def _entries(table: Table, style: Style) -> int:
    if matrices.applies(table, style):
        return matrices.entries(table)
    rows = len(table.basis)
    return (rows + 1) * (len(table.nonbasis) + (rows if style.notation == "tableau" else 0))


def _is_too_large(table: Table, style: Style, fold: bool) -> bool:
    return fold and _entries(table, style) > MOST_ENTRIES_SHOWN


def _has_matrices(table: Table, style: Style, fold: bool) -> bool:
    return matrices.applies(table, style) and not _is_too_large(table, style, fold)


def _run(result: ExactResult, style: Style, fold: bool) -> Iterator[Block]:
    say, model = style.say, result.model
    hidden = _folded_pivots(result, style) if fold else range(0)
    pivots, recital = 0, matrices.Recital(style)
    for step in result.steps:
        in_fold = pivots in hidden
        if isinstance(step, Pivot) and pivots == hidden.start and hidden:
            text = say("fold.pivots", first=hidden.start + 1, last=hidden.stop)
            yield Paragraph(text, "aside")
        if isinstance(step, Rewriting):
            model = step.rewrite.model
            yield from _rewriting(step, style, fold)
        elif isinstance(step, Start):
            yield from _start(step, model, style, fold)
        elif not (in_fold and isinstance(step, Pivot | Complement)):
            yield from _step(step, pivots, style, fold, not in_fold, recital)
        recital.history.append(step)
        pivots += isinstance(step, Pivot)


def _rewriting(step: Rewriting, style: Style, fold: bool) -> Iterator[Block]:
    yield Heading(style.say("heading.rewrite"))
    if _is_too_large(step.table, style, fold):
        yield from statement(step.rewrite.model, style)
    else:
        yield from about(step, style.say)


def _start(step: Start, model: Model, style: Style, fold: bool) -> Iterator[Block]:
    say, table = style.say, step.table
    yield Heading(say("heading.solution"))
    if style.detail == "brief":
        return
    if isinstance(step, Change):
        yield Paragraph(about_earlier(step, say))
        yield Heading(say("change.caption"), level=3)
        yield shown(step.before, style, fold=fold)
    yield from about(step, say)
    if table.frame.is_crossed or _is_too_large(table, style, fold):
        return
    if style.detail == "full" and not isinstance(step, Change):
        yield from slack_equations(model, table, say)
    yield from legend(table, style)
    if style.detail == "full":
        yield from working(step, style)


def _step(
    step: Step, pivots: int, style: Style, fold: bool, with_grid: bool, recital: matrices.Recital
) -> Iterator[Block]:
    say, is_brief = style.say, style.detail == "brief"
    if (with_grid or isinstance(step, Conclusion)) and (found := subject(step)):
        table, marks = found
        yield Heading(caption(table, pivots, say, step), level=3)
        marks = replace(marks, test=None) if is_brief else marks
        if _has_matrices(table, style, fold):
            yield from recital.before(table, marks)
        else:
            yield shown(table, style, marks, fold)
    if not is_brief:
        yield from about(step, say)
        if isinstance(step, LongStep):
            from simplexlab.plots.long_step import picture  # the plots load on first use

            yield Figure(picture(step, style.language))
        if isinstance(step, Pivot) and _has_matrices(step.previous, style, fold):
            yield from recital.after(step)
    if style.detail == "full" and with_grid and not _is_too_large(step.table, style, fold):
        yield from working(step, style)


def _answer(result: ExactResult, style: Style, fold: bool) -> list[Block]:
    blocks = answer(result, style.say)
    if style.detail == "brief":
        return blocks[:1]
    checks = style.detail == "full" and result.status is Status.OPTIMAL
    if checks and not _is_too_large(result._tables[0], style, fold):
        blocks[1:1] = check(result, style.say)
    return blocks


def _folded_pivots(result: ExactResult, style: Style) -> range:
    """The middle pivots of a long run, counted from 0. The larger the grids, the more of them."""
    entries = max(1, _entries(result._tables[0], style))
    entries *= _WORKING_FACTOR if style.detail == "full" else 1
    room = max(2, min(MOST_PIVOTS_SHOWN, _ENTRIES_OF_A_RUN // entries))
    total = len(result.pivots)
    if total <= room + 1:
        return range(0)
    kept = min(room, 8)
    return range(kept - kept // 3, total - kept // 3)
