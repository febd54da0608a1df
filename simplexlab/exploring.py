"""`explore`: the way in to the explorer, which is loaded on first use."""

import os
from collections.abc import Iterable, Sequence
from inspect import signature
from typing import TYPE_CHECKING

from simplexlab.analysis.parametric import Parametric
from simplexlab.catalog import examples
from simplexlab.certifying.result import BasisResult
from simplexlab.exact import warm_start
from simplexlab.exact.driver import prescribe
from simplexlab.exact.long_steps import checked_ratio_test
from simplexlab.exact.opening import Setup
from simplexlab.exact.result import ExactResult
from simplexlab.exact.rules import OwnRule, find_rule
from simplexlab.formats import typed
from simplexlab.formats.files import read_text
from simplexlab.model import limits
from simplexlab.model.errors import FileError, OptionError
from simplexlab.model.model import Model, warn_of_integers
from simplexlab.model.spelling import checks_keywords
from simplexlab.topics.trace import TopicResult

if TYPE_CHECKING:
    from simplexlab.widgets.explorer import Explorer
    from simplexlab.widgets.slider import Slider
    from simplexlab.widgets.stepper import Stepper

_OF_THE_RUN = ("method", "rule", "pivots", "basis", "slacks", "rewrite", "seed", "ratio_test")
_OF_THE_EXPLORER = ("notation", "objective_row", "objective_form", "hints", "dual", "practice")


@checks_keywords
def explore(
    source: Model
    | ExactResult
    | BasisResult
    | Parametric
    | TopicResult
    | str
    | os.PathLike[str]
    | None = None,
    method: str = "auto",
    rule: str | OwnRule = "auto",
    *,
    notation: str = "dictionary",
    language: str = "en",
    objective_row: str = "bottom",
    objective_form: str = "z-c",
    decimals: int | None = None,
    hints: bool = True,
    dual: bool = False,
    practice: bool = False,
    pivots: Iterable[Sequence[str]] = (),
    basis: Sequence[str] | None = None,
    slacks: str | None = None,
    rewrite: bool = False,
    seed: int | None = None,
    ratio_test: str | None = None,
) -> "Explorer | Slider | Stepper":
    """A widget that steps through a model, a result, or a path saved in a file.

    With no source it has a box to type a problem into. Without `hints` it does not give the next
    pivot away, `dual` sets the dual dictionary beside the primal, and `practice` asks for each
    decision. The other options are those of `show` and `solve`; a result and a saved path bring
    their own run, and take none of `solve`'s. A float result opens at its final basis. A parametric
    program gets a slider for t, and the result of a topic is shown one step at a time; these two
    take `language` and `decimals`.

    >>> import simplexlab as sl
    >>> sl.explore(sl.example("beale"), rule="dantzig").dictionary.basis
    ('x5', 'x6', 'x7')
    """
    given = dict(locals())
    from simplexlab.certifying.certify import open_run
    from simplexlab.explain.style import Style
    from simplexlab.widgets import saved_path
    from simplexlab.widgets.controller import Controller
    from simplexlab.widgets.editor import SAMPLE, Editor
    from simplexlab.widgets.exploration import Exploration
    from simplexlab.widgets.explorer import Explorer
    from simplexlab.widgets.page import Switches
    from simplexlab.widgets.slider import Slider
    from simplexlab.widgets.stepper import Stepper

    style = Style(notation, language, "normal", objective_row, objective_form, decimals)
    if isinstance(source, TopicResult | Parametric):
        _refuse(given, _OF_THE_RUN + _OF_THE_EXPLORER, "This widget takes language and decimals.")
    elif isinstance(source, ExactResult | BasisResult | str | os.PathLike):
        _refuse(given, _OF_THE_RUN, "That run is made already. For another, explore the model.")
    if isinstance(source, TopicResult):
        return Stepper(source, style)
    if isinstance(source, Parametric):
        return Slider(source, Style(language=language, decimals=decimals))
    if isinstance(source, str | os.PathLike):
        exploration = saved_path.loads(_saved_text(source), os.fspath(source))
    elif isinstance(source, ExactResult):
        exploration = Exploration(source._run)
    elif isinstance(source, BasisResult):
        exploration = Exploration(open_run(source.model, source._places))
    else:
        model = typed.parse(SAMPLE) if source is None else source
        test = checked_ratio_test(ratio_test, method)
        setup = Setup(method, basis, slacks, rewrite, ratio_test=test)
        run = warm_start.start(model, setup, find_rule(rule, seed))
        warn_of_integers(model)
        prescribe(run, pivots)
        exploration = Exploration(run)
    text = SAMPLE if source is None else typed.write(exploration.model)
    editor = Editor(examples(), text, is_open=source is None)
    switches = Switches(bool(hints), bool(dual), bool(practice))
    return Explorer(Controller(exploration, editor, style, switches))


def _refuse(given: dict[str, object], options: Sequence[str], reason: str) -> None:
    """An option that would have no effect is refused, rather than passed over."""
    defaults = signature(explore).parameters
    if idle := [name for name in options if given[name] != defaults[name].default]:
        raise OptionError(f"Leave out {', '.join(idle)}. {reason}")


def _saved_text(path: str | os.PathLike[str]) -> str:
    try:
        return read_text(path, limits.SAVED_PATH_BYTES)
    except FileError:
        if path in examples():
            way = f"sl.example({path!r})"
        elif any(relation in str(path) for relation in "<=>≤≥"):
            way = "sl.parse(text)"
        else:
            raise
    raise OptionError(f"A string names the file of a saved path. Use sl.explore({way}).")
