"""Reading the closing sentences of a piece of work, where loose wording can only be the answer.

Further up, "min = 6" may be a ratio test, and "x1 is 0" a step on the way. Each pattern has to
match a whole clause: better to leave a sentence unread than to blame a student for a misreading.
"""

import re
from dataclasses import replace

from simplexlab.model.model import Sense
from simplexlab.model.result import Status
from simplexlab.teaching.checker.lines import NAME
from simplexlab.teaching.checker.prose import NUMBER, claim_of
from simplexlab.teaching.checker.spelling import Vocabulary
from simplexlab.teaching.checker.work import Claim

_CLAUSE = re.compile(r"(?:(?![;!]|[,.](?!\d)|\s(?:and|und)\s).)++")
_LEAD = (
    r"\s*+(?:(?:and|und|so|thus|hence|therefore|also|somit|daher|with|mit|the|a|der|die|das|total"
    r"|final|optimale?[nr]?(?=\s\w)|m(?:ax|in)im(?:um|ale?[nr]?)(?=\s(?!is))):?\s++){0,6}"
)
_IS = r"(?:\s*+[:=]|\s++(?:is|equals|of|ist|beträgt|betragen|lautet|sind|von)\b)\s*+"
_AMOUNT = rf"[€£]?\s?(?P<number>{NUMBER})(?:\s*+(?:[€£]|euros?|dollars?|ge))?"
_OF_ANY_SENSE = r"answer|result|objective|antwort|ergebnis|zielfunktion"
_OBJECTIVE = {
    Sense.MAX: rf"max|profit|revenue|(?:gesamt)?gewinn|erlös|deckungsbeitrag|{_OF_ANY_SENSE}",
    Sense.MIN: rf"min|costs?|(?:gesamt)?kosten|{_OF_ANY_SENSE}",
}
_SOLUTION = r"(?:optimale?n? ?)?(?:solutions?|optim(?:um|a)|points?|lösung(?:en)?)"
_IT_IS = rf"(?:(?:{_SOLUTION}|it|this|dies|sie|es) ist? )?"
_THERE_IS = r"(?:(?:there (?:is|are)|es gibt|(?:problem|it) ha[st]|(?:this|it|dies) ist?) )?"
_MORE = r"(?:infinitely many|multiple|several|alternat\w+|other|unendlich viele|mehrere|weiteren)"
_ONE = r"(?:(?:the )?only|exactly one|(?:a )?unique|(?:die )?einzige|genau eine|eindeutige)"
_UNIQUE = {
    True: rf"{_IT_IS}(?:unique|eindeutig)|{_THERE_IS}(?:{_ONE}|(?:no|keine) {_MORE}) {_SOLUTION}",
    False: rf"{_IT_IS}(?:not|non|nicht)[ -](?:unique|eindeutig)|{_THERE_IS}{_MORE} {_SOLUTION}",
}
_NO_SOLUTION = rf"{_THERE_IS}(?:no solution|keine lösung)"
_OF_SUBSTANCE = re.compile(r"(?i)(?<![\w.])[0-9]|unique|eindeutig|(?:no|keine) (?:solution|lösung)")


def says_something(text: str) -> bool:
    """Whether a closing sentence that was not understood may have held a claim."""
    return _OF_SUBSTANCE.search(text) is not None


def read_conclusion(text: str, at: int, words: Vocabulary) -> Claim | None:
    """What a closing sentence claims, beyond what `read_claim` finds in any sentence."""
    found: list[tuple[str | None, str, int]] = []
    status, unique = None, None
    for clause in _CLAUSE.finditer(text):
        value = _whole(rf"(?P<name>{NAME}) (?:is|equals|ist) {_AMOUNT}", clause)
        if worth := _whole(rf"(?:{_OBJECTIVE[words.model.sense]}){_IS}{_AMOUNT}", clause):
            found.append((None, worth["number"], clause.start() + worth.start("number")))
        elif value and (name := value["name"].strip('"')) in words.model.variables:
            found.append((name, value["number"], clause.start() + value.start("number")))
        elif _whole(_NO_SOLUTION, clause):
            status = Status.INFEASIBLE
        elif said := [is_so for is_so, pattern in _UNIQUE.items() if _whole(pattern, clause)]:
            unique = said[0]
        elif says_something(clause[0]) and "=" not in clause[0]:
            return None
    claim = claim_of(found, status, at, words)
    return claim if unique is None else replace(claim or Claim(at=at), unique=unique)


def _whole(pattern: str, clause: re.Match[str]) -> re.Match[str] | None:
    return re.fullmatch(rf"{_LEAD}(?:{pattern})\s*+", clause[0], re.IGNORECASE)
