"""Showing any displayed object in a terminal or a notebook, and saving it as a file."""

import os
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from inspect import signature
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from simplexlab.exact.dictionary import Dictionary
from simplexlab.explain.document import Document, Heading
from simplexlab.explain.solution import MOST_ENTRIES_SHOWN, statement
from simplexlab.explain.style import Style
from simplexlab.export import html, text
from simplexlab.export.files import destination, write_document
from simplexlab.formats import typed
from simplexlab.framing import listed_class, with_caveat, with_problem
from simplexlab.model.conveniences import Displayed
from simplexlab.model.errors import OptionError, unknown
from simplexlab.model.model import Model
from simplexlab.topics.trace import TopicResult

if TYPE_CHECKING:
    from simplexlab.analysis.geometry import Combination, Geometry
    from simplexlab.teaching.checker.report import Report


# A class, and its function (thing, style) -> Document, both named within the package.
KINDS = {
    "model.model:Model": "display:_model",
    "exact.dictionary:Dictionary": "explain.solution:dictionary_document",
    "exact.result:ExactResult": "explain.solution:solution",
    "certifying.result:BasisResult": "explain.floats:answer_document",
    "floating.result:Log": "explain.floats:log_document",
    "floating.result:Diagnostics": "explain.floats:diagnostics_document",
    "floating.result:Statistics": "explain.floats:statistics_document",
    "floating.result:Presolved": "explain.floats:presolved_document",
    "analysis.geometry:Geometry": "display:_geometry",
    "analysis.geometry:Combination": "display:_combination",
    "analysis.comparison:Comparison": "explain.comparison:comparison_document",
    "analysis.study:Study": "explain.study:study_document",
    "analysis.dual:Duality": "explain.duality:duality_document",
    "analysis.slackness:Verdict": "explain.verdict:verdict_document",
    "analysis.proofs:Slackness": "explain.proofs:slackness_document",
    "analysis.proofs:Contradiction": "explain.proofs:contradiction_document",
    "analysis.proofs:Ray": "explain.proofs:ray_document",
    "analysis.sensitivity:Sensitivity": "explain.sensitivity:sensitivity_document",
    "analysis.parametric:Parametric": "explain.parametric:parametric_document",
    "analysis.rounding:Rounding": "explain.errors_by_step:rounding_document",
    "teaching.checker.report:Report": "display:_report",
    "topics.trace:TopicResult": "explain.topics.document:topic_document",
}


@dataclass(frozen=True, repr=False)
class Page(Displayed):
    """A document that prints as text, and displays as typeset math in a notebook."""

    document: Document

    def __repr__(self) -> str:
        return str(self)


def show(thing: object, *, fold: bool = True, title: str | None = None, **options: Any) -> Page:
    """The page for an object of any kind in `KINDS`."""
    if isinstance(thing, Page):
        return thing
    write = _writer(type(thing))
    style, own = _options(thing, {"fold": fold, "title": title, **options})
    document = with_caveat(thing, write(thing, style, **own))
    if title and "title" not in own:
        document = replace(document, blocks=(Heading((title,), 1), *document.blocks))
    return Page(document)


def export(
    thing: object,
    path: str | os.PathLike[str],
    *,
    fragment: bool = False,
    fold: bool | None = None,
    plot: bool = True,
    **options: Any,
) -> Path:
    """Save what `show` gives. Only a model or a story that is too large is folded unasked."""
    file, suffix = destination(path, fragment=fragment)
    if isinstance(thing, TopicResult):
        from simplexlab.export import topics

        style, own = _options(thing, {"fold": fold, "title": None, "plot": plot, **options})
        return topics.export(thing, file, style, fragment=fragment, **own)
    fold = isinstance(thing, Model) if fold is None else fold
    document = show(thing, fold=fold, plot=plot, **options).document
    if not fragment and suffix != ".txt":
        document = with_problem(thing, document)
    return write_document(document, path, fragment=fragment)


def _options(thing: object, options: dict[str, Any]) -> tuple[Style, dict[str, Any]]:
    """The style, and the further options that the thing's own function takes."""
    if not isinstance(title := options["title"], str | None):
        raise OptionError(f"The title must be text, not {title!r}.")
    own = list(signature(_writer(type(thing))).parameters)[2:]
    of_style = [field.name for field in fields(Style)]
    for option in options:
        if option not in (known := [*of_style, "fold", "title", "plot", *own]):
            raise OptionError(unknown("option", option, dict.fromkeys(known)))
    given = {"language": getattr(thing, "language", "en"), **options}
    style = Style(**{name: given[name] for name in of_style if name in given})
    return style, {name: given[name] for name in own if name in given}


def _writer(kind: type) -> Callable[..., Document]:
    if not (key := listed_class(kind, KINDS)):
        raise TypeError(f"Cannot show a {kind.__name__}.")
    write: Callable[..., Document] = resolve_name(f"simplexlab.{KINDS[key]}")
    return write


def _model(model: Model, style: Style, fold: bool) -> Document:
    return Document(tuple(statement(model, style, fold=fold)), style.language)


def _geometry(geometry: "Geometry", style: Style, fold: bool, infeasible: bool = False) -> Document:
    from simplexlab.explain.region import region_document

    return region_document(geometry._region, style, infeasible, fold)


def _combination(combination: "Combination", style: Style) -> Document:
    from simplexlab.explain.region import combination_document

    document = combination_document(combination._point, combination._region, combination._parts)
    return replace(document, language=style.language)


def _report(report: "Report", style: Style, fold: bool) -> Document:
    from simplexlab.teaching.checker.report import report_document

    return report_document(replace(report, language=style.language), fold=fold)


def as_text(thing: object) -> str:
    """What `print` shows. A model and a dictionary print in full, however large."""
    if isinstance(thing, Model):
        return typed.write(thing)
    return text.write(show(thing, fold=not isinstance(thing, Dictionary), plot=False).document)


def as_brief_text(thing: object) -> str:
    """What IPython shows, and a notebook stores beside the HTML."""
    if isinstance(thing, Model) and len(thing.rows) * len(thing.variables) <= MOST_ENTRIES_SHOWN:
        return typed.write(thing)
    return text.write(show(thing, plot=False).document)


def as_html(thing: object) -> str:
    """What a notebook shows."""
    return html.fragment(show(thing).document)
