"""What the narrators of the ellipsoid and the interior-point method share."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from simplexlab.exact.names import objective_name
from simplexlab.explain.answers import duality_proof, farkas_proof, unbounded_answer
from simplexlab.explain.document import (
    Block,
    Grid,
    Math,
    Matrix,
    Name,
    Number,
    Paragraph,
    Role,
    Text,
    Word,
    joined,
    sentences,
)
from simplexlab.explain.formulas import MINUS, formula, point_text
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.problem import problem
from simplexlab.explain.tables import cell, table
from simplexlab.model.model import Model
from simplexlab.model.result import Status
from simplexlab.topics.approach import Approach, precision

_DIGITS = 5
MOST_COLUMNS = 4  # variables in a table of progress


def about(
    number: Decimal | Fraction, say: Phrasebook, digits: int = _DIGITS, *, padded: bool = False
) -> Math:
    """A number to a few significant digits. In a column it is `padded` with its closing zeros."""
    exact, context = Fraction(number), precision(digits)
    short = context.normalize(context.divide(abs(exact.numerator), exact.denominator))
    if padded:
        short = context.quantize(short, Decimal((0, (1,), short.adjusted() - digits + 1)))
    is_plain = -7 < short.adjusted() < 10
    text = format(short, "f" if is_plain else "e").replace("-", "−").replace("+", "")
    text = text.replace(".", say.plain("words.decimal_point"))
    return formula(*[MINUS] * (exact < 0), Number(abs(exact), text) if is_plain else Word(text))


def near(names: Iterable[str], numbers: Iterable[Decimal | Fraction], say: Phrasebook) -> Text:
    """x ≈ 1.5; y ≈ 2"""
    pairs = zip(names, numbers, strict=True)
    parts = [(formula(Name(name), "≈", about(number, say)),) for name, number in pairs]
    return joined(parts, "; " if say.plain("words.decimal_point") == "," else ", ")


def matrix_of(rows: Iterable[Iterable[Fraction | Math | Name]]) -> Matrix:
    return Matrix(tuple(tuple(map(formula, row)) for row in rows))


def column_of(entries: Iterable[Fraction | Math | Name]) -> Matrix:
    return matrix_of([entry] for entry in entries)


def posed(model: Model, say: Phrasebook) -> list[Block]:
    """The problem, with a word on any integer conditions."""
    caveat = [Paragraph(say("topics.relaxed"), "warning")] if model.integers else []
    return [*problem(model, say), *caveat]


def progress_table(header: Iterable[Text | Math], rows: Iterable[Iterable[Text | Math]]) -> Grid:
    """A row for each step, led by its number. Padded numbers line up on the left."""
    heads = [cell(head, "left", Role.HEADER) for head in header]
    return table(heads, ([cell(k), *(cell(x, "left") for x in row)] for k, *row in rows))


def answer(result: Approach, say: Phrasebook) -> list[Block]:
    """The answer and its certificate, in the words of a simplex run."""
    model, proved = result.model, result._answer
    if result.status is Status.INFEASIBLE:
        return [Paragraph(say("answer.infeasible"), "answer"), farkas_proof(proved, say)]
    if result.status is Status.UNBOUNDED:
        return unbounded_answer(proved, say)
    optimum = formula(Name(objective_name(model)), "=", Fraction(result.objective))
    told = say(f"answer.optimal.{model.sense}", optimum=optimum, point=point_text(result.values))
    proof = [Paragraph(sentences(duality_proof(proved, say)))] if model.rows else []
    return [Paragraph(told, "answer"), *proof]
