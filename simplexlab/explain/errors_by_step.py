"""The rounding experiment as a Document."""

from collections.abc import Iterator
from decimal import Context, Decimal
from fractions import Fraction

from simplexlab.analysis.rounding import METHODS, Measurement, Rounding
from simplexlab.analysis.system import updated_column
from simplexlab.explain.document import (
    Block,
    Cell,
    Document,
    Figure,
    Heading,
    Math,
    Name,
    Number,
    Paragraph,
    Role,
    Text,
    sentences,
)
from simplexlab.explain.formulas import MINUS, formula
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell, table
from simplexlab.plots.rounding import picture

_MOST_ROWS = 40
_FIGURES = 2  # significant digits of an error
_HEADINGS = ("step", "enters", "leaves", "pivot", "size", *METHODS)


def rounding_document(
    rounding: Rounding, style: Style, fold: bool = True, plot: bool = True
) -> Document:
    """What was done, the errors by step, which method did better, and the plot."""
    say, steps = style.say, rounding._measurements
    shown = range(len(steps))
    stride = -(-len(steps) // _MOST_ROWS) if fold else 1
    header = [cell(say(f"rounding.column.{key}"), "right", Role.HEADER) for key in _HEADINGS]
    rows = (_row(k, steps[k], say) for k in sorted({*shown[::stride], shown[-1]}))
    blocks: list[Block] = [
        Heading(say("rounding.title", count=rounding.digits)),
        Paragraph(say("rounding.method", count=rounding.digits)),
        table(header, rows, (0, 4)),
    ]
    if stride > 1:
        blocks.append(Paragraph(say("rounding.thinned", stride=stride), "aside"))
    blocks.append(Paragraph(sentences(_verdict(rounding, say)), "answer"))
    if plot:
        blocks.append(Figure(picture(rounding, style.language)))
    return Document(tuple(blocks), style.language)


def _row(number: int, step: Measurement, say: Phrasebook) -> list[Cell]:
    exchange = [Cell()] * 3
    if pivot := step.stop.pivot:
        exchange[:2] = (cell(formula(Name(name))) for name in (pivot.entering, pivot.leaving))
        if pivot.entering != pivot.leaving:
            (entry,) = updated_column(pivot.previous, pivot.entering, [pivot.leaving])
            exchange[2] = cell(_figure(entry, say, 3))
    errors = ("–" if error is None else _figure(error, say) for error in step.errors.values())
    size = cell(_figure(step.size, say, 3))
    return [cell(formula(number), "right", Role.HEADER), *exchange, size, *map(cell, errors)]


def _verdict(rounding: Rounding, say: Phrasebook) -> Iterator[Text]:
    series = {method: rounding._errors(method) for method in METHODS}
    for method, errors in series.items():
        if None in errors:
            step = errors.index(None)
            key = f"breaks.{method}" if step else f"singular.{method}"
            yield say(f"rounding.{key}", step=step)
    pairs = [
        (a, b) for a, b in zip(*series.values(), strict=True) if a is not None and b is not None
    ]
    if not pairs:
        return
    if any(None in errors for errors in series.values()):
        yield say("rounding.until_then")
    if all(a == b for a, b in pairs):
        yield say("rounding.same" if any(a for a, _ in pairs) else "rounding.exact")
        return
    ends = {"inverse": _figure(pairs[-1][0], say), "lu": _figure(pairs[-1][1], say)}
    wins = {"inverse": sum(a < b for a, b in pairs), "lu": sum(b < a for a, b in pairs)}
    yield say("rounding.tally", total=len(pairs), **wins)
    yield say("rounding.ends", **ends)
    if wins["inverse"] > wins["lu"] or pairs[-1][0] < pairs[-1][1]:
        yield say("rounding.chance")


def _figure(value: Fraction, say: Phrasebook, digits: int = _FIGURES) -> Math:
    short = Context(digits).divide(Decimal(abs(value.numerator)), Decimal(value.denominator))
    short = short.normalize()
    text = f"{short:f}" if -7 < short.adjusted() < 7 else f"{short:e}".replace("-", "−")
    number = Number(abs(value), text.replace(".", say.plain("words.decimal_point")))
    return formula(*[MINUS] * (value < 0), number)
