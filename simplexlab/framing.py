"""What a report needs around it to be understood alone: its problem, and a word on integers."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from operator import attrgetter
from typing import Any

from simplexlab.explain.document import Block, Document, Heading
from simplexlab.explain.problem import relaxation
from simplexlab.explain.solution import statement
from simplexlab.explain.style import Style
from simplexlab.model.model import Model

# By class, as in `display.KINDS`: the way to the model that a report is about.
_MODEL_OF: dict[str, Callable[[Any], Model]] = {
    "certifying.result:BasisResult": attrgetter("model"),
    "analysis.geometry:Geometry": attrgetter("model"),
    "analysis.comparison:Comparison": lambda comparison: comparison.trials[0].model,
    "analysis.sensitivity:Sensitivity": attrgetter("_result.model"),
    "analysis.rounding:Rounding": lambda run: run._measurements[0].stop.rewrite.original,
    "analysis.parametric:Parametric": attrgetter("model"),
    "analysis.dual:Duality": attrgetter("model"),
    "analysis.slackness:Verdict": attrgetter("_pair.model"),
    "analysis.proofs:Slackness": attrgetter("_pair.model"),
    "analysis.proofs:Ray": attrgetter("_model"),
    "teaching.checker.report:Report": attrgetter("_model"),
}
# Those that do not state their problem, each with a heading if it has none of its own.
_HEADINGS = {
    "BasisResult": "answer",
    "Geometry": "region",
    "Comparison": "comparison",
    "Report": "check",
    "Sensitivity": None,
    "Rounding": None,
}
_CAVEAT_IN_THE_VERDICT = ("BasisResult", "Report")


def listed_class(kind: type, by_class: Mapping[str, object]) -> str | None:
    """The key of this class, or of its nearest base."""
    names = (f"{c.__module__.removeprefix('simplexlab.')}:{c.__name__}" for c in kind.__mro__)
    return next((name for name in names if name in by_class), None)


def with_caveat(thing: object, document: Document) -> Document:
    """Say first that the report is about the relaxation, if the model has integer variables."""
    key = listed_class(type(thing), _MODEL_OF)
    if key is None or key.endswith(_CAVEAT_IN_THE_VERDICT):
        return document
    return _opened(
        document, relaxation(_MODEL_OF[key](thing), Style(language=document.language).say)
    )


def with_problem(thing: object, document: Document) -> Document:
    """On screen a report stands under the cell with its model. A file has to state that itself."""
    key = listed_class(type(thing), _MODEL_OF)
    if key is None or (name := key.partition(":")[2]) not in _HEADINGS:
        return document
    style = Style(language=document.language)
    problem = [Heading(style.say("heading.problem")), *statement(_MODEL_OF[key](thing), style)]
    heading = [Heading(style.say(f"heading.{_HEADINGS[name]}"))] if _HEADINGS[name] else []
    return _opened(document, [*problem, *heading])


def _opened(document: Document, opening: list[Block]) -> Document:
    first = document.blocks[0]
    titles = int(isinstance(first, Heading) and first.level == 1)
    return replace(
        document, blocks=(*document.blocks[:titles], *opening, *document.blocks[titles:])
    )
