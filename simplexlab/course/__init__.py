"""`mark`: tell a student whether the answer to an exercise of the notebooks is right."""

from dataclasses import dataclass
from html import escape
from inspect import signature
from typing import Any

from simplexlab.course.answers import Unreadable
from simplexlab.course.questions import QUESTIONS
from simplexlab.model.errors import OptionError, one_of

__all__ = ["mark"]


@dataclass(frozen=True, repr=False)
class Feedback:
    """What an exercise's cell shows. `correct` is None while there is no answer to judge."""

    correct: bool | None
    verdict: str
    advice: str = ""

    def __bool__(self) -> bool:
        return bool(self.correct)

    def __repr__(self) -> str:
        return f"{self.verdict} {self.advice}".strip()

    def _repr_html_(self) -> str:
        sign = {True: "✓", False: "✗", None: "✎"}[self.correct]
        return f"<p><strong>{sign} {escape(self.verdict)}</strong> {escape(self.advice)}</p>"


def mark(question: str, answer: object, *data: Any, **named: Any) -> Feedback:
    """Judge an answer by solving the question's data afresh. A hint never holds the answer.

    >>> import simplexlab as sl
    >>> from simplexlab.course import mark
    >>> model = sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")
    >>> mark("optimum", (2, 6), model)
    That is right.
    >>> mark("optimum", (4, 6), model)
    Not yet. Your point breaks row c3. Put it into that condition to see by how much.
    """
    fault_in = QUESTIONS[one_of("question", question, QUESTIONS)]
    if answer is None or answer is ...:
        return Feedback(None, "No answer yet.", "Write yours in place of None, and run the cell.")
    try:
        signature(fault_in).bind(answer, *data, **named)
    except TypeError:
        needed = ", ".join(list(signature(fault_in).parameters)[1:]) or "nothing"
        raise OptionError(f"After the answer, the question {question!r} takes {needed}.") from None
    try:
        fault = fault_in(answer, *data, **named)
    except Unreadable as error:
        return Feedback(None, "That cannot be checked yet.", str(error))
    return Feedback(False, "Not yet.", fault) if fault else Feedback(True, "That is right.")
