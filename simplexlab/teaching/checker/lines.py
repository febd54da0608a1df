"""Reading one line of a dictionary, with the grammar of typed models."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from simplexlab.exact.big_m import Amount, BigM
from simplexlab.explain.phrasebook import LANGUAGES, phrasebook
from simplexlab.formats.typed.diagnostics import Fault
from simplexlab.formats.typed.grammar import parse_expression
from simplexlab.formats.typed.numerals import read_numbers
from simplexlab.formats.typed.tokens import Token, tokenise
from simplexlab.model.numbers import ONE, ZERO
from simplexlab.teaching.checker.spelling import Vocabulary
from simplexlab.teaching.checker.work import Decimals, Equation

NAME = r"(?:\"[^\"\n]{1,80}\"|[^\W\d]\w{0,80}+(?:(?<=_)\{\w{1,20}\})?[′'’⁺⁻]{0,2}+)"
_FIGURE = r"[0-9][0-9./,]{0,900}+"
_LABEL = re.compile(
    rf"\s*+(?:\(?[0-9IVX]{{1,3}}[).:]\s++)?(?P<minus>[-−–]\s*+)?(?P<name>{NAME})\s*+&?\s*+:?=(?![=<>])"
)
_ASIDE = re.compile(r"\s(?:\||←|<-|→|->|=>|⇒|\((?i:ratio|quotient|min|pivot))|(?<=\S)[.,]\s*+$")
EPSILON = re.compile("ε[0-9]*")
_ROW = r"(?:(?i:new|old|neu|alt)e? )?([RZ]_?\d{1,3}+)['′]?"
_ROW_OPERATION = re.compile(
    rf"(?:\(|(?<![\w(])){_ROW} *+:?=(?P<sum>(?:{_ROW}|[-+−–*/·×÷()0-9. ]|,(?=\d))+)(?:[,;]|$)"
)

Terms = dict[str | None, Amount]


@cache
def _margin() -> re.Pattern[str]:
    """What our own output prints beside an equation: a true value, and a ratio."""
    words = "|".join(
        re.escape(phrasebook(language).plain(f"grid.{key}", ratio="").strip())
        for language in LANGUAGES
        for key in ("ratio", "least", "tie")
    )
    ratio = rf"\s{{2,}}+(?:[-–]|{_FIGURE}(?: (?:{words}))?|{words})"
    return re.compile(rf"(?<=[^\s=+\-−–*/])(?P<true>\s{{2,}}+[-−]?{_FIGURE})?(?:{ratio})?\s*+$")


def without_row_operations(line: str, words: Vocabulary) -> str:
    """The line with blanks for each R3 = R3 - 2 R2. A dictionary's row never holds itself."""

    def blanked(match: re.Match[str]) -> str:
        rows = re.findall(_ROW, match["sum"])
        is_operation = match[1] in rows and not set(rows) & set(words.model.variables)
        return " " * len(match[0]) if is_operation else match[0]

    return _ROW_OPERATION.sub(blanked, line)


def read_terms(text: str, at: int, words: Vocabulary) -> tuple[Terms, Decimals]:
    """An expression that starts at the offset `at`. Of a chain of equal ones, the last."""
    try:
        tokens = [token for token in tokenise(text) if token.type != "NEWLINE"]
        sides = [k for k, token in enumerate(tokens) if token.text == "="]
        tokens = read_numbers(tokens[sides[-1] + 1 :] if sides else tokens, [])
        if not tokens:
            raise Fault("the right-hand side is missing", (0, len(text)), "Complete the line.")
        rest = with_one = parse_expression(list(_set_m(tokens, ZERO, words)))
        if "M" in text:
            with_one = parse_expression(list(_set_m(tokens, ONE, words)))
    except Fault as fault:
        raise Fault(fault.message, (at + fault.start, at + fault.end), fault.way_out) from None
    pairs: dict[str | None, tuple[Fraction, Fraction]] = {None: (rest.constant, with_one.constant)}
    for name, value in rest.terms.items():
        if words.is_variable(name) or not EPSILON.fullmatch(name):
            pairs[name] = value, with_one.terms[name]
    terms: Terms = {name: a if a == b else BigM(b - a, a) for name, (a, b) in pairs.items()}
    decimals = {
        token.value: len(match[1])
        for token in tokens
        if token.type == "NUMBER" and (match := re.fullmatch(r"[0-9]*[.,]([0-9]+)", token.text))
    }
    return terms, decimals


def _set_m(tokens: Sequence[Token], value: Fraction, words: Vocabulary) -> Iterator[Token]:
    """The tokens with a number for M, so that a product such as 2M x is linear."""
    for token in tokens:
        rest = token.text[1:]
        is_m = (
            token.type == "NAME" and token.text[:1] == "M" and (not rest or words.is_variable(rest))
        )
        if is_m and token.text not in words.model.variables:
            yield Token("OPEN", "(", *token.span)
            yield Token("NUMBER", str(value), *token.span, value=value)
            yield Token("CLOSE", ")", *token.span)
            yield from [replace(token, text=rest)] if rest else []
        else:
            yield token


def read_equation(line: str, at: int, words: Vocabulary) -> Equation | None:
    """The line as `label = expression`; None if it is some other kind of line."""
    label = _LABEL.match(line)
    if label is None:
        return None
    name, right = label["name"].strip('"'), line[label.end() :]
    if aside := _ASIDE.search(right):
        right = right[: aside.start()]
    if re.search(r"(?i)\b(?:min|max)\s*+[({\[]", right):  # a ratio test, written out
        return None
    is_objective = words.is_objective(name)
    if not is_objective and not words.is_variable(name):
        if not any(map(words.is_variable, re.findall(NAME, right))):
            return None
        span = at + label.start("name"), at + label.end("name")
        way_out = "Call the objective z, that of a first phase w, and the slacks s1, s2, ..."
        raise Fault("{} is neither a variable nor an objective", span, way_out)
    if margin := _margin().search(right):
        # A negative number at the end is the constant, unless the line has opened with one.
        opens_with_constant = re.match(rf"\s*+[-−]?{_FIGURE}(?:\s++[-+−]|\s\s)", right)
        if opens_with_constant or not re.search("[-−]", margin["true"] or ""):
            right = right[: margin.start()]
    terms, decimals = read_terms(right, at + label.end(), words)
    if label["minus"]:
        terms = {key: -value for key, value in terms.items()}
    return Equation(name, terms, is_objective, at + label.start("name"), decimals)
