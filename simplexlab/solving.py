"""`solve`: the one way in to both engines, and to every method and rule."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, overload

from simplexlab.exact import warm_start
from simplexlab.exact.driver import finish, prescribe
from simplexlab.exact.long_steps import checked_ratio_test
from simplexlab.exact.opening import Setup
from simplexlab.exact.result import ExactResult, result_of
from simplexlab.exact.rules import OwnRule, find_rule
from simplexlab.exact.slack_form import check_size
from simplexlab.floating.result import FloatResult
from simplexlab.model import limits
from simplexlab.model.errors import LimitError, OptionError, one_of
from simplexlab.model.model import Model, check_is_model, warn_of_integers
from simplexlab.model.spelling import checks_keywords
from simplexlab.numeric.settings import Settings

ENGINES = ("exact", "float")


@overload
def solve(
    model: Model,
    method: str = ...,
    rule: str | OwnRule = ...,
    *,
    engine: Literal["exact"] = ...,
    pivots: Iterable[Sequence[str]] = ...,
    basis: Sequence[str] | None = ...,
    slacks: str | None = ...,
    rewrite: bool = ...,
    seed: int | None = ...,
    ratio_test: str | None = ...,
    max_pivots: int | None = ...,
    progress: bool | None = ...,
) -> ExactResult: ...


@overload
def solve(
    model: Model,
    method: str = ...,
    *,
    engine: Literal["float"],
    basis: Sequence[str] | None = ...,
    max_pivots: int | None = ...,
    time_limit: float | None = ...,
    start: str | None = ...,
    pricing: str | None = ...,
    ratio_test: str | None = ...,
    representation: str | None = ...,
    update: str | None = ...,
    scaling: str | None = ...,
    perturb: bool | None = ...,
    presolve: bool | None = ...,
    progress: bool | None = ...,
) -> FloatResult: ...


@overload
def solve(
    model: Model,
    method: str = ...,
    *,
    engine: str,
    basis: Sequence[str] | None = ...,
    max_pivots: int | None = ...,
    progress: bool | None = ...,
) -> ExactResult | FloatResult: ...


@checks_keywords
def solve(
    model: Model,
    method: str = "auto",
    rule: str | OwnRule = "auto",
    *,
    engine: str = "exact",
    pivots: Iterable[Sequence[str]] = (),
    basis: Sequence[str] | None = None,
    slacks: str | None = None,
    rewrite: bool = False,
    seed: int | None = None,
    max_pivots: int | None = None,
    time_limit: float | None = None,
    start: str | None = None,
    pricing: str | None = None,
    ratio_test: str | None = None,
    representation: str | None = None,
    update: str | None = None,
    scaling: str | None = None,
    perturb: bool | None = None,
    presolve: bool | None = None,
    progress: bool | None = None,
) -> ExactResult | FloatResult:
    """Solve a model: exactly, keeping every step, or in floats with `engine="float"`.

    method: auto, primal or dual. The exact engine also has two-phase, auxiliary, big-m,
        big-m-single, dual-first and primal-first.
    basis: where primal or dual starts: a list of names, or a result's `basis`.
    max_pivots: the run ends as `limit` rather than make more; 100,000 in the exact engine.
    progress: whether a long run shows its progress; by default, in a terminal or a notebook.

    For the exact engine:
    rule: auto, dantzig, bland, lexicographic, perturbation, greatest-improvement, steepest-edge,
        random (with `seed`), or a function that picks one from a list of candidates.
    pivots: the first pivots, as (entering, leaving).
    slacks: "w" or "s", the letter of the slacks.
    rewrite: make bounds rows and split free variables, instead of complementing.
    ratio_test: textbook, or long-step for the dual method, which `auto` then prefers.

    For the float engine:
    time_limit: in seconds.
    start: artificial, feasible-slack, slack, crash or shifting.
    pricing: dantzig, devex, steepest-edge, weighted or hybrid; for the primal method also
        partial, multiple, partial-multiple and candidate-list.
    ratio_test: textbook, harris, soplex, long-step or stable-long-step.
    representation: of the basis, column or row.
    update: of the LU factors, forrest-tomlin (the default) or product-form.
    scaling: geometric, equilibrate or none.
    perturb: False perturbs the costs or bounds only if the run stalls.
    presolve: by default it runs unless the model is small or dense, or has a `basis`.

    >>> import simplexlab as sl
    >>> model = sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")
    >>> sl.solve(model).pivots
    [('y', 'w2'), ('x', 'w3')]
    >>> sl.solve(model, rule=lambda candidates: min(candidates, key=lambda c: c.rate)).pivots
    [('x', 'w1'), ('y', 'w3'), ('w1', 'w2')]
    >>> round(sl.solve(model, engine="float").objective, 9)
    36.0
    """
    check_is_model(model)
    chosen = {
        "start": start,
        "pricing": pricing,
        "ratio_test": ratio_test,
        "representation": representation,
        "update": update,
        "scaling": scaling,
        "perturb": perturb,
        "presolve": presolve,
    }
    settings: dict[str, Any] = {name: value for name, value in chosen.items() if value is not None}
    if one_of("engine", engine, ENGINES) == "float":
        from simplexlab.floating import run as floating

        refuse_options(
            "exact",
            rule=rule != "auto",
            pivots=bool(pivots),
            slacks=slacks is not None,
            rewrite=rewrite,
            seed=seed is not None,
        )
        stops = floating.checked_limits(max_pivots, time_limit)
        warn_of_integers(model)
        return floating.solve(model, method, basis, Settings(**settings), stops, progress)
    settings.pop("ratio_test", None)  # both engines have it
    refuse_options("float", time_limit=time_limit is not None, **dict.fromkeys(settings, True))
    try:
        check_size(model)
    except LimitError as error:
        raise LimitError(
            f'{error} Solve it with engine="float" (on the command line, --engine float).'
        ) from None
    setup = Setup(method, basis, slacks, rewrite, ratio_test=checked_ratio_test(ratio_test, method))
    run = warm_start.start(model, setup, find_rule(rule, seed))
    warn_of_integers(model)
    prescribe(run, pivots)
    finish(run, limits.PIVOTS if max_pivots is None else max_pivots, progress)
    return result_of(run)


def refuse_options(owner: str, /, **is_given: bool) -> None:
    """These options belong to the engine that was not chosen."""
    if given := [name for name in is_given if is_given[name]]:
        verb, them = ("is an option", "it") if len(given) == 1 else ("are options", "them")
        choice = f"--engine {owner}" if given[0].startswith("--") else f'engine="{owner}"'
        raise OptionError(
            f"{', '.join(given)} {verb} of the {owner} engine. Leave {them} out, or use {choice}."
        )
