"""Finding pivots and conclusions in sentences, English or German."""

import re
from fractions import Fraction

from simplexlab.formats.typed.diagnostics import Fault
from simplexlab.model.result import Status
from simplexlab.teaching.checker.lines import NAME, read_terms
from simplexlab.teaching.checker.spelling import Vocabulary
from simplexlab.teaching.checker.work import Claim, Exchange
from simplexlab.teaching.entries import with_m

_X = rf"(?<![\w′])({NAME}(?:[-+](?![\w(]|>))?)"
_IS = r"(?: ?variable| var)?(?: is| ist|\s?[:=])?\s*+"
_ENTERS = (
    r"enters?|(?:is )?entering|(?:comes |goes )?in(?=\s*+(?:[,;.]|and|$|\w++ out))|becomes basic"
    r"|is chosen to enter|(?:kommt )?(?:rein|hinein)|tritt ein|wird aufgenommen"
    r"|(?:(?:kommt|geht|tritt|wird|soll) )?(?:neu )?in die basis|wird (?:zur |neue )?basisvariable"
)
_LEAVES = (
    r"leaves?|(?:is )?leaving|exits|departs|(?:goes )?out|becomes non-?basic|is chosen to leave"
    r"|(?:geht )?(?:raus|hinaus)|verl(?:ä|ae)(?:ss|ß)t|tritt aus|scheidet aus"
    r"|(?:(?:geht|kommt) )?aus der basis|wird (?:zur )?nichtbasisvariable|soll die basis verlassen"
)
_ENTERING = (
    rf"{_X}\s++(?:{_ENTERS})\b",
    rf"\b(?:enter(?:ing|s)?|in(?=:)|eintretend\w*|eingangs|pivot ?(?:spalte|column)){_IS}{_X}",
    rf"\b(?:kommt|tritt|geht) {_X} (?:in die basis|ein)\b",
)
_LEAVING = (
    rf"{_X}\s++(?:{_LEAVES})\b",
    rf"\b(?:leav(?:ing|es?)|out(?=:)|austretend\w*|ausgangs|pivot ?(?:zeile|row)){_IS}{_X}",
    rf"\bverlässt {_X} die basis",
)
_PAIRS = (
    rf"{_X}\s*+:\s*+{_X}(?=\s*+(?:[,;.)]|$)|\s++{NAME}:)",
    rf"(?:^|(?<=[),:\[\d])|(?<=pivot))\s*+\(\s*+{_X}\s*+,\s*+{_X}\s*+\)(?!\*?\s*+=)",
    rf"{_X} (?:enters (?:for|in place of)|replaces|ersetzt|(?:kommt|tritt) für) {_X}",
)
_EITHER_WAY = rf"{_X}\s*+(?:<->|<=>|↔|⇄|gegen)\s*+{_X}"
_FLIP = rf"{_X} (?:flips|(?:moves|goes) to its (?:other|upper) bound|wird komplementiert)"

_DENIED = r"\b(?:not|n't|nicht|kein\w*|no|non)[ -](?:\w++ )?"
_STATUSES = {
    Status.UNBOUNDED: r"unbounded|unbeschr(?:ä|ae)nkt|no finite optim|kein\w* endliche",
    Status.INFEASIBLE: r"infeasible|unzul(?:ä|ae)ssig|no feasible|keine zul(?:ä|ae)ssige",
    Status.CYCLING: r"cycl(?:es|ing)|kreis(?:t|en)\b",
    Status.OPTIMAL: r"optim(?:al|um)",
}
_ANSWERS = re.compile(r"(?i)optim|maximum|minimum|solution|answer|result|lösung|ergebnis|antwort")
_RATIOS = re.compile(r"(?i)\bratio|quotient")
NUMBER = r"[-−–]?\s?(?:\\[dt]?frac\{\d+\}\{\d+\}|\d++(?:[.,]\d++)?(?:\s?/\s?\d++)?)"
_STAR = r"(?:\^?\*|_?(?:max|min|opt))?"
_VALUE = re.compile(
    rf"(?<![\w′])((?:{NAME}{_STAR}\s*+=\s*+){{1,40}})((?:{NUMBER}\s*+=\s*+){{0,3}}{NUMBER})"
    r"(?=\s*+(?:[,;.)]|$)|\s++(?:[^\W\d]{2}|\w++\*?\s*+=))"
)
_TUPLE = re.compile(
    rf"(?:\(([^()=]{{1,400}})\){_STAR}\s*+=\s*+)?\(\s*+({NUMBER}(?:\s*+[,;|]\s*+{NUMBER})++)\s*+\)"
)
_WORTH = re.compile(
    rf"(?i)(?:value|wert|maximum|minimum|optimum)(?: is| ist| of|:)? ({NUMBER})(?![\w/])"
)
_FILLER = re.compile(r"(?i)\b(?:and|und|with|mit|at|bei|so|also|x)\b|[\s,;.*=]")


def read_exchanges(text: str, at: int, words: Vocabulary) -> list[Exchange]:
    """The pivots and halves of pivots that a text names, in order."""
    found: dict[int, Exchange] = {}

    def mentions(*patterns: str) -> list[tuple[int, list[str]]]:
        """Matches on variables that no earlier pattern has taken."""
        nonlocal text
        matches = []
        for pattern in patterns:
            for match in re.finditer(pattern, text, re.IGNORECASE):
                names = [name.strip('"') for name in match.groups()]
                if all(map(words.is_variable, names)):
                    matches.append((at + match.start(1), names))
                    text = text[: match.start()] + "," * len(match[0]) + text[match.end() :]
        return matches

    for start, (first, second) in mentions(_EITHER_WAY):
        found[start] = Exchange(first, second, start, either_way=True)
    for start, names in mentions(*_PAIRS, _FLIP):
        found[start] = Exchange(names[0], names[-1], start)
    # In "enter x1 leave x4" the verbs come first, and x1 does not leave.
    order = (1, 2, 0) if re.match(r"(?i)(?:step|pivot|[\W\d])*+(?:enter|leav)", text) else (0, 1, 2)
    for k in order:
        found |= {start: Exchange(name, None, start) for start, (name,) in mentions(_ENTERING[k])}
        found |= {start: Exchange(None, name, start) for start, (name,) in mentions(_LEAVING[k])}
    return [found[start] for start in sorted(found)]


def read_status(text: str) -> Status | None:
    """The status that a text asserts."""
    for status, pattern in _STATUSES.items():
        for match in re.finditer(pattern, text, re.IGNORECASE):
            before = text[max(0, match.start() - 30) : match.start()]
            if not re.search(rf"{_DENIED}$", before, re.IGNORECASE):
                return status
    return None


def read_claim(text: str, at: int, words: Vocabulary) -> Claim | None:
    """A status, and the values in a text that is an answer or holds nothing but values."""
    status = read_status(text)
    found: list[tuple[str | None, str, int]] = []
    rest = _VALUE.sub("", text)
    for match in _VALUE.finditer(text):
        for name in re.findall(NAME, re.sub(r"_?(?:max|min|opt)\b", "", match[1])):
            if words.is_variable(name := name.strip('"')) or words.is_own_objective(name):
                key = None if words.is_own_objective(name) else name
                found.append((key, match[2], match.start(2)))
    is_answer = _ANSWERS.search(text) or not _FILLER.sub("", _TUPLE.sub("", rest))
    # The minimum of a ratio test is not the objective's.
    is_working = _RATIOS.search(text) or read_exchanges(text, at, words)
    if not is_answer or (is_working and status is None) or status not in (None, Status.OPTIMAL):
        return Claim(status, at=at) if status else None
    if point := _TUPLE.search(text):
        found += _coordinates(point, at, words)
    found += [(None, match[1], match.start(1)) for match in _WORTH.finditer(text)]
    return claim_of(found, status, at, words)


def claim_of(
    found: list[tuple[str | None, str, int]], status: Status | None, at: int, words: Vocabulary
) -> Claim | None:
    """From (variable, or None for the objective; the number as typed; its offset from `at`)."""
    values: dict[str | None, Fraction] = {}
    decimals: dict[Fraction, int] = {}
    for key, number, start in found:
        terms, places = read_terms(number, at + start, words)
        values.setdefault(key, with_m(terms[None]).rest)
        decimals |= places
    named = {name: value for name, value in values.items() if name}
    return Claim(status, named, values.get(None), at, decimals) if status or values else None


def _coordinates(point: re.Match[str], at: int, words: Vocabulary) -> list[tuple[str, str, int]]:
    numbers = re.split(r"[;|]|,\s" if re.search(r"[;|]|,\s", point[2]) else ",", point[2])
    variables = words.model.variables
    slacks = [f"s{i}" for i in range(1, len(words.model.rows) + 1)]
    names = re.findall(NAME, point[1] or "") or [
        *variables,
        *slacks[: len(numbers) - len(variables)],
    ]
    if len(numbers) != len(names) or (not point[1] and len(numbers) < len(variables)):
        span = at + point.start(), at + point.end()
        raise Fault("{} does not have one number for each variable", span, "Write x1 = 2, x2 = 6.")
    return [(name, number, point.start(2)) for name, number in zip(names, numbers, strict=True)]
