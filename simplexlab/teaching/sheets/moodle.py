"""A sheet as Moodle XML: a category for each exercise, and in it a cloze question a variant.

Every question asks the same things, whatever its outcome, so its form gives nothing away.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from simplexlab.exact.result import ExactResult
from simplexlab.explain.document import Block, Document, Name, Text
from simplexlab.explain.formulas import formula
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.export import html
from simplexlab.model.model import Model
from simplexlab.teaching.sheets.documents import outcome, worked
from simplexlab.teaching.sheets.file import Sheet
from simplexlab.teaching.sheets.task import index_order, name_of, paragraphs, posed
from simplexlab.teaching.sheets.variants import Variant

_OUTCOMES = ("unique", "many", "unbounded", "infeasible", "cycling")
_TOLERANCE = "0.01"
_LONGEST_NAME = 200  # Moodle keeps 255 characters
# Moodle reads {1:...} as a gap, and its filters read \( and $$ as TeX.
_INERT = {ord(char): f"&#{ord(char)};" for char in "{}\\$["}
# Choices and category paths have escapes that differ by release; a full-width twin needs none.
_TWINS = {ord(char): ord(char) + 0xFEE0 for char in '{}~#%=/\\<>&"$'}


def quiz(sheet: Sheet, variants: Sequence[Variant]) -> bytes:
    """The file for Moodle's question bank."""
    say = sheet.style.say
    root = Element("quiz")
    for k, entry in enumerate(sheet.entries):
        name = name_of(entry, k + 1, say)
        path = "/".join(part[:_LONGEST_NAME].translate(_TWINS) for part in (sheet.title, name))
        _add(SubElement(root, "question", type="category"), "category", f"$course$/top/{path}")
        results = [variant[k] for variant in variants]
        results = results[:1] if isinstance(entry.source, Model) else results
        for label, result in enumerate(results, 1):
            question = SubElement(root, "question", type="cloze")
            suffix = f", {say.plain('sheet.variant', number=label)}" if len(results) > 1 else ""
            _add(question, "name", name[:_LONGEST_NAME].translate(_TWINS) + suffix)
            task = [*paragraphs(sheet.instructions), *posed(entry, result, sheet.style)]
            gaps = "".join(f"<p>{line}</p>" for line in _gaps(result, say))
            _add(question, "questiontext", _markup(task, sheet) + gaps, format="html")
            _add(question, "generalfeedback", _markup(worked(sheet, result), sheet), format="html")
            SubElement(question, "penalty").text = "0.3333333"
            SubElement(question, "hidden").text = "0"
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'.encode()


def _add(question: Element, tag: str, text: str, **attributes: str) -> None:
    SubElement(SubElement(question, tag, attributes), "text").text = text


def _markup(blocks: Sequence[Block], sheet: Sheet) -> str:
    markup = html.fragment(Document(tuple(blocks), sheet.style.language))
    styles, end, body = markup.partition("</style>")
    return styles + end + body.translate(_INERT)


def _gaps(result: ExactResult, say: Phrasebook) -> Iterator[str]:
    def words(text: Text) -> str:
        return html.inline(text).translate(_INERT)

    names, last = index_order(result), result._tables[-1]
    choices = [*names, say.plain("sheet.quiz.no_pivot")]
    entering, leaving = map(names.index, result.pivots[0]) if result.pivots else (len(names),) * 2
    yield f"{words(say('sheet.quiz.entering'))} {_choice(choices, entering, 1)}"
    yield f"{words(say('sheet.quiz.leaving'))} {_choice(choices, leaving, 1)}"
    yield f"{words(say('sheet.quiz.pivots'))} {{1:NUMERICAL:={len(result.pivots)}:0}}"
    endings = [say.plain(f"sheet.outcome.{key}") for key in _OUTCOMES]
    ending = _choice(endings, _OUTCOMES.index(outcome(result)), 3)
    yield f"{words(say('sheet.quiz.outcome'))} {ending}"
    yield words(say("sheet.quiz.last"))
    levels = last.levels()
    asked = [(name, levels[name], 1) for name in result.model.variables if name in levels]
    for name, value, weight in [*asked, (last.frame.objective, last.z.at(0), 2)]:
        yield f"{words((formula(Name(name), '='),))} {_number(value, weight)}"


def _choice(options: Sequence[str], right: int, weight: int) -> str:
    marked = ("=" * (k == right) + option.translate(_TWINS) for k, option in enumerate(options))
    return f"{{{weight}:MULTICHOICE:{'~'.join(marked)}}}"


def _number(value: Fraction, weight: int) -> str:
    return f"{{{weight}:NUMERICAL:={Decimal(f'{round(value * 10**4)}e-4'):f}:{_TOLERANCE}}}"
