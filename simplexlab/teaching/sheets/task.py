"""An exercise as the student reads it: so precise that the key is the one right answer."""

import re
from decimal import Decimal

from simplexlab.exact.phases import Phase
from simplexlab.exact.result import ExactResult
from simplexlab.exact.steps import Rewriting, Start
from simplexlab.exact.variables import Kind
from simplexlab.explain.document import Block, Name, Paragraph, Text, sentences
from simplexlab.explain.formulas import formula, with_commas
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.problem import rewriting
from simplexlab.explain.solution import statement
from simplexlab.explain.style import Style
from simplexlab.teaching.sheets.file import Entry

_SIDES = {"dual": ["dual"], "dual-first": ["dual", "primal"], "primal-first": ["primal", "dual"]}
_OWN_TIES = ("lexicographic", "perturbation")


def posed(entry: Entry, result: ExactResult, style: Style) -> list[Block]:
    """The teacher's text, the problem, and how it is to be solved."""
    blocks = [*paragraphs(entry.text), *statement(result.model, style, fold=False)]
    first = result.steps[0]
    # Negated rows need no telling, but the names and the order of new ones do.
    if isinstance(first, Rewriting):
        old, new = result.model, first.rewrite.model
        if (old.variables, old.rows) != (new.variables, new.rows):
            blocks += rewriting(first.rewrite, style.say)
    return [*blocks, Paragraph(directions(result, style.say))]


def directions(result: ExactResult, say: Phrasebook) -> Text:
    """The method, the names, the rule and the way to break ties."""
    start = next(step for step in result.steps if isinstance(step, Start))
    table, rule = start.table, result.rule
    order = index_order(result)
    slacks = [Name(name) for name in order if table.variable(name).kind is Kind.SLACK]
    extra = [Name(name) for name in order if table.variable(name).kind is Kind.ARTIFICIAL]
    method = "primal" if table.phase is Phase.PRIMAL else result.method  # no artificial is needed
    parts = [say("sheet.relaxed")] if result.model.integers else []
    parts.append(say(f"sheet.method.{method}"))
    parts += [say("sheet.slacks", names=slacks)] if slacks else []
    parts += [say("sheet.artificials", names=extra)] if extra else []
    parts += [say("sheet.basis", names=list(map(Name, table.basis)))] if start.basis_given else []
    if any(table.variable(name).width for name in order):
        parts.append(say("sheet.bounded"))
    choosing = "dantzig" if rule in _OWN_TIES else rule
    parts += [say(f"sheet.{side}.{choosing}") for side in _SIDES.get(result.method, ["primal"])]
    ties = rule if rule in _OWN_TIES else "index"
    listing = with_commas(formula(Name(name)) for name in order)
    return sentences([*parts, say(f"sheet.ties.{ties}", order=listing)])


def index_order(result: ExactResult) -> list[str]:
    """The variables of the first dictionary, by index."""
    table = result._tables[0]
    return sorted((*table.basis, *table.nonbasis), key=table.frame.rank)


def name_of(entry: Entry, number: int, say: Phrasebook) -> str:
    name = say.plain("sheet.exercise", number=number)
    return f"{name}: {entry.title}" if entry.title else name


def worth(points: Decimal, say: Phrasebook) -> str:
    amount = f"{points.normalize():f}".replace(".", say.plain("words.decimal_point"))
    return say.plain("sheet.points", amount=amount, count=int(points == 1))


def paragraphs(text: str) -> list[Block]:
    """A user's text, which an empty line divides."""
    parts = (" ".join(part.split()) for part in re.split(r"\n\s*\n", text))
    return [Paragraph((part,)) for part in parts if part]
