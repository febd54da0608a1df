"""Results without a trace as Documents: the answer in tables, the log and the diagnostics."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict
from fractions import Fraction
from itertools import chain, islice
from typing import Any

from simplexlab.certifying.result import BasisResult, CertifiedResult
from simplexlab.exact import names
from simplexlab.explain.answers import qualified
from simplexlab.explain.document import (
    Align,
    Block,
    Cell,
    Document,
    Heading,
    Math,
    Name,
    Number,
    Paragraph,
    Role,
    Text,
    Word,
    sentences,
)
from simplexlab.explain.formulas import MINUS, formula
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell, table
from simplexlab.floating.result import Diagnostics, FloatResult, Log, Presolved, Statistics
from simplexlab.model.result import Status

MOST_LINES_SHOWN = 20
_DIGITS = 10
_LONG = 10**12  # a numerator or a denominator from which a fraction is shown rounded


def answer_document(
    result: BasisResult, style: Style, fold: bool = True, title: str | None = None
) -> Document:
    say = style.say
    blocks: list[Block] = [Heading((title,), 1)] if title else []
    blocks += qualified(list(_verdict(result, say)), result, say)
    by_variable = {"values": result.values, "reduced_costs": result.reduced_costs}
    blocks += _numbers("variable", {**by_variable, "ray": result.ray}, say, fold)
    if result.farkas is None or any(result.farkas.values()):
        blocks += _numbers("row", {"duals": result.duals, "farkas": result.farkas}, say, fold)
    blocks.append(Paragraph(sentences(_provenance(result, say)), "aside"))
    return Document(tuple(blocks), style.language)


def log_document(log: Log, style: Style, fold: bool = True) -> Document:
    say = style.say
    if not log:
        return Document((Paragraph(say("floats.log.empty")),), style.language)
    terms = say.phrases["floats"]["log"]["terms"]
    left_out = max(0, len(log) - MOST_LINES_SHOWN) if fold else 0
    half = MOST_LINES_SHOWN // 2
    rows = [
        [
            cell(formula(line.iterations)),
            *(cell(terms.get(word, word), "left") for word in (line.phase, line.reason)),
            cell(_number(line.objective, say)),
            cell(_number(line.primal_infeasibility, say, 2)),
            cell(_number(line.dual_infeasibility, say, 2)),
        ]
        for line in (log[:half] + log[-half:] if left_out else log)
    ]
    notes = [say("floats.log.note")]
    if left_out:
        rows.insert(half, [cell("⋯")])
        notes.append(say("floats.log.shortened", count=left_out))
    keys = "iterations", "phase", "reason", "objective", "primal_infeasibility"
    header = [
        _header(say, f"log.{key}", "left" if key in ("phase", "reason") else "right")
        for key in (*keys, "dual_infeasibility")
    ]
    return Document((table(header, rows), Paragraph(sentences(notes), "aside")), style.language)


def diagnostics_document(diagnostics: Diagnostics, style: Style) -> Document:
    say = style.say
    rows = [
        [cell(say(f"floats.diagnostics.{key}"), "left"), cell(_number(value, say, 2))]
        for key, value in asdict(diagnostics).items()
        if value is not None
    ]
    header = _header(say, "diagnostics.measure", "left"), _header(say, "column.values")
    note = Paragraph(say("floats.diagnostics.note"), "aside")
    return Document((table(header, rows), note), style.language)


def statistics_document(statistics: Statistics, style: Style) -> Document:
    return Document((_counts("statistics", asdict(statistics), style.say),), style.language)


def presolved_document(presolved: Presolved, style: Style) -> Document:
    say = style.say
    if not presolved:
        return Document((Paragraph(say("floats.presolved.nothing")),), style.language)
    sizes = {key: getattr(presolved, key) for key in ("rows", "columns", "nonzeros")}
    tables = _counts("presolved", sizes, say), _counts("reductions", presolved.reductions, say)
    return Document(tables, style.language)


def _counts(section: str, counts: Mapping[str, int], say: Phrasebook) -> Block:
    rows = [
        [cell(say(f"floats.{section}.{key}"), "left"), cell(formula(count))]
        for key, count in counts.items()
    ]
    return table([_header(say, f"{section}.heading", "left"), _header(say, "column.count")], rows)


def _verdict(result: BasisResult, say: Phrasebook) -> Iterator[Block]:
    sense = result.model.sense
    if result.status is Status.OPTIMAL:
        equals = () if _is_long(result.objective) else ("=",)
        name = Name(names.objective_name(result.model))
        optimum = formula(name, *equals, _number(result.objective, say))
        yield Paragraph(say(f"floats.optimal.{sense}", optimum=optimum), "answer")
    elif result.status is Status.UNBOUNDED:
        yield Paragraph(say(f"answer.unbounded.{sense}"), "answer")
        yield Paragraph(say("floats.ray"))
    elif result.farkas is not None:
        yield Paragraph(say("answer.infeasible"), "answer")
        yield Paragraph(say("floats.farkas" if any(result.farkas.values()) else "floats.crossed"))
    elif isinstance(result, FloatResult):
        cause = say(f"floats.cause.{result.stopped_by}")
        yield Paragraph(say("floats.limit", cause=cause), "warning")


def _provenance(result: BasisResult, say: Phrasebook) -> Iterator[Text]:
    if isinstance(result, FloatResult):
        from simplexlab.numeric.checks import TOLERANCE

        yield say(
            "floats.run", method=say(f"floats.method.{result.method}"), count=result.iterations
        )
        if result.status is not Status.LIMIT:
            yield say("floats.checked", tolerance=_number(TOLERANCE, say))
    elif isinstance(result, CertifiedResult):
        yield say("floats.certified")
        if result.pivots:
            yield say("floats.pivots", count=len(result.pivots))
        numbers = result.values, result.duals, result.reduced_costs, result.ray, result.farkas
        if any(map(_is_long, chain([result.objective], *((n or {}).values() for n in numbers)))):
            yield say("floats.long", sign=formula("≈"))


def _numbers(
    kind: str, fields: Mapping[str, Mapping[str, Any] | None], say: Phrasebook, fold: bool
) -> Iterator[Block]:
    """A table of the fields that the result has. A long one shows what is not 0 first."""
    columns = {key: numbers for key, numbers in fields.items() if numbers}
    if not columns:
        return
    main = columns.get("ray") or next(iter(columns.values()))
    is_cut = fold and len(main) > MOST_LINES_SHOWN
    by_interest = chain((k for k in main if main[k]), (k for k in main if not main[k]))
    rows = [
        [
            cell(formula(Name(name)) if kind == "variable" else name, "left"),
            *(cell(_number(numbers[name], say)) for numbers in columns.values()),
        ]
        for name in (islice(by_interest, MOST_LINES_SHOWN // 2) if is_cut else main)
    ]
    header = [_header(say, f"column.{key}") for key in columns]
    yield table([_header(say, f"column.{kind}", "left"), *header], rows)
    if is_cut:
        yield Paragraph(say("floats.shortened", shown=len(rows), total=len(main)), "aside")


def _header(say: Phrasebook, key: str, align: Align = "right") -> Cell:
    return cell(say(f"floats.{key}"), align, Role.HEADER)


def _is_long(value: Any) -> bool:
    return not isinstance(value, float | None) and max(abs(value.p), value.q) >= _LONG


def _number(value: Any, say: Phrasebook, digits: int = _DIGITS) -> Math:
    """A float or a long fraction to so many significant digits; a short fraction as it is."""
    if isinstance(value, float):
        text, marks = f"{abs(value):.{digits}g}", []
    elif _is_long(value):
        text, marks = f"{abs(value).evalf(digits):.{digits}g}", ["≈"]
    else:
        return formula(Fraction(value))
    mantissa, _, exponent = text.replace("inf", "∞").partition("e")
    spelled = mantissa.replace(".", say.plain("words.decimal_point"))
    body: Word | Number
    if exponent or not mantissa[0].isdigit():
        body = Word(f"{spelled}e{int(exponent)}".replace("-", "−") if exponent else spelled)
    else:
        body = Number(Fraction(mantissa), spelled)
    return formula(*marks, *[MINUS] * bool(value < 0), body)
