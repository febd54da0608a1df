"""Reading the closing sentences of a piece of work, where loose wording can only be the answer.

Further up, "min = 6" may be a ratio test, and "x1 is 0" a step on the way.
"""

import re
from dataclasses import replace

from simplexlab.model.model import Sense
from simplexlab.model.result import Status
from simplexlab.teaching.checker.lines import NAME
from simplexlab.teaching.checker.prose import NUMBER, claim_of
from simplexlab.teaching.checker.spelling import Vocabulary
from simplexlab.teaching.checker.work import Claim

_IS = r"(?:\s*+[:=]|\s++(?:is|equals|of|ist|beträgt|betragen|lautet|sind|von)\b)\s*+"
_AMOUNT = rf"[€£]?\s?({NUMBER})(?=\s*+(?:[,;.)€£]|$)|\s++[^\W\d]{{2}})(?![.,]\d)"
_OF_ANY_SENSE = r"answer|result|objective|antwort|ergebnis|zielfunktion"
_OBJECTIVE = {
    Sense.MAX: rf"max|profit|revenue|(?:gesamt)?gewinn|erlös|deckungsbeitrag|{_OF_ANY_SENSE}",
    Sense.MIN: rf"min|costs?|(?:gesamt)?kosten|{_OF_ANY_SENSE}",
}
_PER_UNIT = re.compile(r"(?i)reduced|reduziert|marginal|opportunit|ratio|quotient|dual|shadow")
_VALUE = re.compile(rf"(?<![\w′])({NAME}) (?:is|equals|ist|beträgt) {_AMOUNT}")
_NO_SOLUTION = re.compile(r"(?i)\bno solutions?\b|\bkeine lösung|\bunlösbar")
_MANY = re.compile(
    r"(?i)(?:not|n't|non|nicht)[ -](?:\w++ )?(?:unique|eindeutig)|not the only|nicht die einzige"
    r"|(?<!\bno )(?<!\bkeine )\b(?:infinitely many|multiple|several|alternat\w++|more than one"
    r"|unendlich viele|mehrere) (?:optim|solution|lösung)"
)
_UNIQUE = re.compile(
    r"(?i)\bunique|\beindeutig"
    r"|\b(?:the only|exactly one|einzige|genau eine) (?:optim|solution|lösung)"
)


def read_conclusion(text: str, at: int, words: Vocabulary) -> Claim | None:
    """What a closing sentence claims, beyond what `read_claim` finds in any sentence."""
    found: list[tuple[str | None, str, int]] = []
    if not _PER_UNIT.search(text):
        worth = rf"(?i)\b(?:{_OBJECTIVE[words.model.sense]}){_IS}{_AMOUNT}"
        found += [(None, match[1], match.start(1)) for match in re.finditer(worth, text)]
        for match in _VALUE.finditer(text):
            if (name := match[1].strip('"')) in words.model.variables:
                found.append((name, match[2], match.start(2)))
    status = Status.INFEASIBLE if _NO_SOLUTION.search(text) else None
    unique = False if _MANY.search(text) else True if _UNIQUE.search(text) else None
    claim = claim_of(found, status, at, words)
    return claim if unique is None else replace(claim or Claim(at=at), unique=unique)
