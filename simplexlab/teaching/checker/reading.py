"""From typed work to its pivots, dictionaries and claims."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from simplexlab.formats.typed.diagnostics import LINE_ENDS, Fault
from simplexlab.model import limits
from simplexlab.model.errors import LimitError
from simplexlab.teaching.checker import lines, prose, tableaux
from simplexlab.teaching.checker.conclusion import read_conclusion, says_something
from simplexlab.teaching.checker.spelling import BAR, Vocabulary, tidy
from simplexlab.teaching.checker.work import Claim, Equation, Exchange, Item, Work, Written

_WRAPPED = 60  # a line of prose this long may go on in the next one
_MOST_IN_A_LINE = 5_000
_SAME_LENGTH = str.maketrans(
    {"\N{COMBINING MACRON}": BAR, "\N{COMBINING OVERLINE}": BAR, "≈": "=", "＝": "=", "：": ":"}
    | dict.fromkeys("\ufeff\u200b\xa0\u202f\u2009\u3000$`", " ")
)


def read_work(text: str, words: Vocabulary, origin: str = "") -> Work:
    """Read typed work. What is neither a pivot, an equation nor a conclusion is a remark."""
    if len(text) > limits.TEXT_CHARACTERS:
        raise LimitError(
            f"{origin}the work is longer than the limit of {limits.TEXT_CHARACTERS:,} characters."
        )
    reader = _Reader(words)
    try:
        for at, line in _lines(_prepared(text)):
            reader.read(lines.without_row_operations(line, words), at)
        reader.finish()
        if not reader.items:
            raise Fault(
                "there is no pivot, dictionary or answer to check",
                (0, 1),
                "Write a pivot as x1 enters, x4 leaves; a dictionary as lines like "
                "x3 = 4 - x1; a tableau under a header such as x1 x2 x3 RHS; "
                "an answer as x1 = 2, x2 = 6, or as unbounded.",
            )
    except Fault as fault:
        work = Work((), text or " ", origin)
        raise work.error(fault.message, (fault.start, fault.end), fault.way_out) from None
    return Work(tuple(reader.items), text, origin, tuple(sorted(reader.remarks)))


def _prepared(text: str) -> str:
    """The text without comments and with one kind of bar. Every character keeps its offset."""
    text = re.sub(f"[{LINE_ENDS}]", "\n", text.replace("\r\n", " \n")).translate(_SAME_LENGTH)
    text = re.sub(r"(?<=[^\W\d])~", BAR, text)
    text = re.sub(r"\\(?:bar|overline)\{(\w)\}", lambda m: f"{m[1]}{BAR}".rjust(len(m[0])), text)
    text = re.sub(r"\\(zeta|eta|xi)\b(?= *+&? *+=)", r" \1", text)
    blanked = [r"(?m)(?:#|//).*|\\\\|\\hline|\\(?:begin|end)\{.*|^ *+[•*>] "]
    if re.search(r"(?m)^═{3,} *$", text) and (captions := list(re.finditer("(?m)^── ", text))):
        # A whole printed solution: neither the problem nor the remarks on the answer are work.
        blanked.append(rf"(?s)\A.{{{captions[0].start()}}}")
        if answer := re.compile(r"(?s)\n═{3,}\s++.*?\n *\n").search(text, captions[-1].end()):
            text = text[: answer.end()]
    if re.search("(?m)^── ", text):  # a printed grid with no caption is a comparison of ties
        blanked.append(r"(?<=[.:]\n\n)(?: [^│┼\n]*+[│┼].*+\n)++")
    for pattern in (*blanked, "(?m)^── .*"):
        text = re.sub(pattern, lambda match: re.sub(".", " ", match[0]), text)
    return text


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for match in re.finditer("(?m)^.*$", text):
        if len(match[0]) > _MOST_IN_A_LINE:
            message = f"the line is longer than the limit of {_MOST_IN_A_LINE:,} characters"
            raise Fault(message, match.span(), "Put each pivot and each equation on its own line.")
        yield match.start(), match[0]


class _Reader:
    def __init__(self, words: Vocabulary) -> None:
        self.words = words
        self.items: list[Item] = []
        self.remarks: set[int] = set()
        self._equations: list[Equation] = []
        self._header: tableaux.Header | None = None
        self._sentence = (0, "")  # prose that may not be complete yet
        self._after_gap = False
        self._closing: list[tuple[int, str, bool]] = []  # since the last step; True if it was read

    def read(self, line: str, at: int) -> None:
        start, sentence = self._sentence
        is_open = len(sentence) >= _WRAPPED and len(sentence) < _MOST_IN_A_LINE
        if is_open and line[:1].strip() and self._goes_on(line):
            self._sentence = start, f"{sentence} {line}"
            return
        self._end_sentence()
        if re.fullmatch(r"\s*+│\s*+│\s*+", line):  # a condensed tableau with no column left
            self._end_dictionary()
            self._header = [tableaux.Column.RIGHT_SIDE]
        elif not re.search(r"\w", line):
            self._after_gap |= not line.strip()
        elif header := tableaux.read_header(line, self.words):
            self._end_dictionary()
            self._header = header
        elif self._header and tableaux.is_row_of_prices(line):
            if prices := tableaux.read_prices(line, at, self._header, self.words):
                self._add_equation(prices)
        elif equations := self._equations_in(line, at):
            for equation in equations:
                self._add_equation(equation)
        else:
            self._sentence = at, line

    def finish(self) -> None:
        self._end_sentence()
        self._end_dictionary()
        for at, text, was_read in self._closing:
            if claim := read_conclusion(text, at, self.words):
                self.remarks.discard(at)
                self._add_claim(claim, is_loose=True)
            elif not was_read and says_something(text):
                self.remarks.add(at)

    @staticmethod
    def _goes_on(line: str) -> bool:
        """A line that looks like an equation goes on with a sentence only if it is punctuated."""
        return not re.match(r"\S+ *=", line) or re.search(r"[.,](?: |$)", line) is not None

    def _equations_in(self, line: str, at: int) -> list[Equation]:
        if self._header and "=" not in line and not prose.read_exchanges(line, at, self.words):
            row = tableaux.read_row(line, at, self._header, self.words)
            return [row] if row else []
        claim = prose.read_claim(line, at, self.words)
        if claim and (claim.status or len(claim.values) + (claim.objective is not None) > 1):
            return []
        if claim and not re.fullmatch(r"[^=]*=[^=A-Za-z(]*", line):
            return []
        found = []
        for part in re.finditer(rf"(?:(?!;|,\s++{lines.NAME}\s*+=).)++", line):
            if equation := lines.read_equation(part[0], at + part.start(), self.words):
                found.append(equation)
            elif not found:
                break
            elif part[0].strip():
                self._sentence = at + part.start(), line[part.start() :]
                break
        return found

    def _add_equation(self, equation: Equation) -> None:
        if equation.is_line_of_a_dictionary:
            self._closing.clear()
        if self._equations and (joined := tableaux.joined_prices(self._equations[-1], equation)):
            self._equations[-1] = joined
            return
        if self._equations and self._opens_dictionary(equation):
            self._end_dictionary()
        self._equations.append(equation)
        self._after_gap = False

    def _opens_dictionary(self, equation: Equation) -> bool:
        so_far = self._equations
        rows = sum(not earlier.is_objective for earlier in so_far)
        if any(earlier.label == equation.label for earlier in so_far):
            return True
        if equation.from_tableau:
            return False
        if equation.is_objective:
            is_complete = rows or not self.words.model.rows
            return bool(self._after_gap and is_complete and so_far[0].is_objective)
        nonbasic = {tidy(name) for earlier in so_far for name in earlier.terms if name}
        is_closed = self._after_gap or so_far[-1].is_objective or rows >= len(self.words.model.rows)
        return bool(rows and is_closed and tidy(equation.label) in nonbasic)

    def _end_dictionary(self) -> None:
        equations, self._equations = self._equations, []
        if any(equation.is_line_of_a_dictionary for equation in equations):
            self.items.append(Written(tuple(equations)))
            return
        for equation in equations:  # nothing but numbers: the values of a solution
            value, at, decimals = equation.terms[None], equation.at, equation.decimals
            if not isinstance(value, Fraction):
                continue
            if not equation.is_objective:
                self._add_claim(Claim(None, {equation.label: value}, None, at, decimals))
            elif self.words.is_own_objective(equation.label):
                self._add_claim(Claim(None, {}, value, at, decimals))

    def _end_sentence(self) -> None:
        (at, text), self._sentence = self._sentence, (0, "")
        if not text:
            return
        exchanges = prose.read_exchanges(text, at, self.words)
        claim = prose.read_claim(text, at, self.words)
        self._after_gap = True
        if exchanges or claim:
            self._end_dictionary()
        elif not text.rstrip().endswith(".") and self._looks_like_work(text):
            self.remarks.add(at)
        for exchange in exchanges:
            self._add_exchange(exchange)
        if claim:
            self._add_claim(claim)
        self._closing.append((at, text, claim is not None))
        if exchanges:
            self._closing.clear()

    def _looks_like_work(self, text: str) -> bool:
        return any(map(self.words.is_variable, re.findall(lines.NAME, text)))

    def _add_claim(self, claim: Claim, *, is_loose: bool = False) -> None:
        """A loosely worded claim adds to the one before, and overrules nothing."""
        if self.items and isinstance(last := self.items[-1], Claim):
            merged = claim.merged(last) if is_loose else last.merged(claim)
            self.items[-1] = replace(merged, at=last.at)
        else:
            self.items.append(claim)

    def _add_exchange(self, new: Exchange) -> None:
        """Join the halves of a pivot, and take a pivot that is named twice once."""
        last = self.items[-1] if self.items else None
        if isinstance(last, Exchange):
            pairs = (last.entering, new.entering), (last.leaving, new.leaving)
            agree = all(a is None or b is None or a == b for a, b in pairs)
            is_half = last.entering is None or last.leaving is None
            is_repeat = new.entering and new.leaving and new.entering != new.leaving
            if agree and (is_half or is_repeat):
                entering, leaving = (a or b for a, b in pairs)
                self.items[-1] = Exchange(entering, leaving, last.at, new.either_way)
                return
        self.items.append(new)
