"""What a report needs around it to be understood alone: its problem, and a word on integers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any

from simplexlab.explain.document import Block, Document, Heading
from simplexlab.explain.problem import relaxation
from simplexlab.explain.solution import statement
from simplexlab.explain.style import Style
from simplexlab.model.model import Model


@dataclass(frozen=True)
class _Frame:
    model_of: Callable[[Any], Model]
    states_problem: bool = False
    heading: str | None = None  # what follows the problem, unless it has a heading of its own
    has_caveat: bool = False  # in its verdict


_OWN_MODEL = attrgetter("model")
# By class, as in `display.KINDS`.
_FRAMES = {
    "certifying.result:BasisResult": _Frame(_OWN_MODEL, heading="answer", has_caveat=True),
    "analysis.geometry:Geometry": _Frame(_OWN_MODEL, heading="region"),
    "analysis.comparison:Comparison": _Frame(lambda c: c.trials[0].model, heading="comparison"),
    "analysis.sensitivity:Sensitivity": _Frame(attrgetter("_result.model")),
    "analysis.rounding:Rounding": _Frame(lambda run: run._measurements[0].stop.rewrite.original),
    "analysis.parametric:Parametric": _Frame(_OWN_MODEL, states_problem=True),
    "analysis.dual:Duality": _Frame(_OWN_MODEL, states_problem=True),
    "analysis.slackness:Verdict": _Frame(attrgetter("_pair.model"), states_problem=True),
    "analysis.proofs:Slackness": _Frame(attrgetter("_pair.model"), states_problem=True),
    "analysis.proofs:Ray": _Frame(attrgetter("_model"), states_problem=True),
    "teaching.checker.report:Report": _Frame(
        attrgetter("_model"), heading="check", has_caveat=True
    ),
}


def listed_class(kind: type, by_class: Mapping[str, object]) -> str | None:
    """The key of this class, or of its nearest base."""
    names = (f"{c.__module__.removeprefix('simplexlab.')}:{c.__name__}" for c in kind.__mro__)
    return next((name for name in names if name in by_class), None)


def with_caveat(thing: object, document: Document) -> Document:
    """Say first that the report is about the relaxation, if the model has integer variables."""
    frame = _frame_of(thing)
    if frame is None or frame.has_caveat:
        return document
    say = Style(language=document.language).say
    return _opened(document, relaxation(frame.model_of(thing), say))


def with_problem(thing: object, document: Document) -> Document:
    """On screen a report stands under the cell with its model. A file has to state that itself."""
    frame = _frame_of(thing)
    if frame is None or frame.states_problem:
        return document
    style = Style(language=document.language)
    problem = [Heading(style.say("heading.problem")), *statement(frame.model_of(thing), style)]
    heading = [Heading(style.say(f"heading.{frame.heading}"))] if frame.heading else []
    return _opened(document, [*problem, *heading])


def _frame_of(thing: object) -> _Frame | None:
    key = listed_class(type(thing), _FRAMES)
    return _FRAMES[key] if key else None


def _opened(document: Document, opening: list[Block]) -> Document:
    first = document.blocks[0]
    titles = int(isinstance(first, Heading) and first.level == 1)
    return replace(
        document, blocks=(*document.blocks[:titles], *opening, *document.blocks[titles:])
    )
