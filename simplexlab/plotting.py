"""`plot`: the way in to the pictures. matplotlib is loaded on first use."""

from typing import TYPE_CHECKING

from simplexlab.analysis.parametric import Parametric
from simplexlab.analysis.study import Study
from simplexlab.certifying.result import BasisResult
from simplexlab.exact.driver import finish
from simplexlab.exact.result import ExactResult, result_of
from simplexlab.exact.steps import LongStep, Pivot
from simplexlab.model import limits
from simplexlab.model.errors import OptionError, one_of
from simplexlab.model.model import Model
from simplexlab.model.numbers import exact
from simplexlab.model.result import Status
from simplexlab.model.spelling import checks_keywords
from simplexlab.solving import solve
from simplexlab.topics.trace import TopicResult

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

KINDS = ("region", "objective", "bases", "columns", "long-step")
_PLANE_SIZE = (440, 375)  # points
_LEAST_SIZE = (350, 300)


@checks_keywords
def plot(
    source: Model | ExactResult | BasisResult | Parametric | Study | TopicResult,
    kind: str | None = None,
    *,
    ax: "Axes | None" = None,
    language: str = "en",
    step: int | None = None,
) -> "Figure":
    """Draw a model, or a result with its path, as a matplotlib figure.

    A float result has no path, so the picture shows its final basis. A parametric program gives
    the graph of z(t), and the result of a topic its own picture. A study gives its performance
    profile, of the kind iterations or time.

    kind: region (for two or three variables, and there the default), objective (by step), bases
        (the graph of those visited), columns (as points, for a model of two rows), or long-step
        (the dual objective along one). Without a region, the default is objective and bases.
    ax: matplotlib axes to draw on, instead of a new figure.
    language: of the words in the picture, en or de.
    step: for a topic, the picture at this step, counted from 1 as in the widget; for
        long-step, the number of the pivot, by default the first that ends a long step.

    >>> import simplexlab as sl
    >>> model = sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")
    >>> figure = sl.plot(sl.solve(model))
    >>> [line.get_xydata().tolist() for line in figure.axes[0].lines if line.get_gid() == "optimum"]
    [[[2.0, 6.0]]]
    """
    from simplexlab.plots.figure import check_axes

    if isinstance(source, BasisResult):
        source = _from_its_basis(source)
    if not isinstance(source, Model | ExactResult | Parametric | Study | TopicResult):
        has_own = type(source).__module__.startswith("simplexlab") and hasattr(source, "plot")
        way = "Use its own .plot()." if has_own else "Make a model with parse, read or example."
        raise OptionError(f"plot takes a model or a result, not a {type(source).__name__}. {way}")
    check_axes(ax)
    if isinstance(source, TopicResult):
        return _topic(source, kind, ax, language, step)
    if kind == "long-step" and isinstance(source, Model | ExactResult):
        run = solve(source, ratio_test=kind) if isinstance(source, Model) else source
        return _long_step(run, step, ax, language)
    if step is not None:
        raise OptionError(
            "step is for the result of a topic, or the kind long-step. To step through a run, "
            "use explore."
        )
    if isinstance(source, Study):
        return _profile(source, kind or "iterations", ax, language)
    if isinstance(source, Parametric):
        return _optimum(source, kind, ax, language)
    model = source if isinstance(source, Model) else source.model
    count = len(model.variables)
    if kind is None:
        kinds = KINDS[:1] if count in (2, 3) else KINDS[1:3] if ax is None else KINDS[1:2]
    else:
        kinds = (one_of("kind of plot", kind, KINDS),)
    if kinds == ("region",) and count not in (2, 3):
        raise OptionError(
            f"The region can be drawn for two or three variables, and the model has {count}. "
            'Use kind="objective" or kind="bases".'
        )
    in_space = kinds == ("region",) and count == 3
    if ax is not None and in_space != (ax.name == "3d"):
        way = 'with projection="3d"' if in_space else "without a projection"
        raise OptionError(f"This plot needs axes made {way}.")
    if kinds != ("region",):
        return _charts(solve(model) if isinstance(source, Model) else source, kinds, ax, language)
    result = None if isinstance(source, Model) else source
    return (_space if in_space else _plane)(model, result, ax, language)


def _from_its_basis(result: BasisResult) -> ExactResult:
    from simplexlab.certifying.certify import open_run

    run = open_run(result.model, result._places)
    finish(run, 0 if result.status is Status.LIMIT else limits.PIVOTS, progress=False)
    return result_of(run)


def _optimum(program: Parametric, kind: str | None, ax: "Axes | None", language: str) -> "Figure":
    from simplexlab.plots.figure import figure
    from simplexlab.plots.optimum import OptimumPlot

    if kind not in (None, "objective"):
        raise OptionError("A parametric program has one plot, z(t). For others, plot its .at(t).")
    return figure(OptimumPlot(program, language).picture(), ax=ax)


def _topic(
    result: TopicResult, kind: str | None, ax: "Axes | None", language: str, step: int | None
) -> "Figure":
    from simplexlab.explain.style import Style
    from simplexlab.explain.topics import story_of
    from simplexlab.explain.topics.story import drawn
    from simplexlab.plots.figure import figure

    if kind is not None:
        raise OptionError("A topic has one kind of plot. Leave out kind, or plot result.model.")
    story = story_of(result, Style(language=language))
    count = len(story.frames)
    if step is not None and (type(step) is not int or not 1 <= step <= count):
        raise OptionError(f"step must be a whole number from 1 to {count}, not {step!r}.")
    picture = story.closing_picture() if step is None else drawn(story.frames[step - 1].picture)
    if picture is None:
        what = "This result" if step is None else f"Step {step}"
        raise OptionError(
            f"{what} has no picture: the problem is too large to draw, or not of a kind that has "
            "one. print(result) shows its steps."
        )
    return figure(picture, ax=ax)


def _profile(study: Study, by: str, ax: "Axes | None", language: str) -> "Figure":
    from simplexlab.plots.figure import figure
    from simplexlab.plots.profile import picture

    return figure(picture(study.profile(by), by, language), ax=ax)


def _long_step(result: ExactResult, step: int | None, ax: "Axes | None", language: str) -> "Figure":
    from simplexlab.plots.figure import figure
    from simplexlab.plots.long_step import picture

    found, number = {}, 1
    for made in result.steps:
        if isinstance(made, LongStep):
            found[number] = made
        number += isinstance(made, Pivot)
    if not found:
        raise OptionError(
            'No dual step of this run passes a breakpoint. That takes ratio_test="long-step" and '
            'variables with two bounds, as in sl.example("long-steps").'
        )
    chosen = one_of(
        "long step at pivot", str(min(found) if step is None else step), map(str, found)
    )
    return figure(picture(found[int(chosen)], language), ax=ax)


def _plane(model: Model, result: ExactResult | None, ax: "Axes | None", language: str) -> "Figure":
    from simplexlab.analysis.trail import trail
    from simplexlab.plots.figure import figure, size_of
    from simplexlab.plots.plane import Plane

    stops = trail(result) if result else ()
    ray = tuple(map(exact, result.ray.values())) if result and result.ray else None
    width, height = _PLANE_SIZE if ax is None else size_of(ax)
    # On small axes the whole picture shrinks, rather than lose its labels.
    shrink = min(1, width / _LEAST_SIZE[0], height / _LEAST_SIZE[1])
    plane = Plane(model, stops, size=(width / shrink, height / shrink), language=language)
    return figure(plane.picture(stops, finished=True, ray=ray), ax=ax)


def _space(model: Model, result: ExactResult | None, ax: "Axes | None", language: str) -> "Figure":
    from simplexlab.analysis.trail import trail
    from simplexlab.plots import space
    from simplexlab.plots.figure import blank, owner

    if ax is None:
        ax = blank(480, 440).add_axes((0, 0, 1, 1), projection="3d")
    space.draw(model, trail(result) if result else (), ax, language)
    return owner(ax)


def _charts(
    result: ExactResult, kinds: tuple[str, ...], ax: "Axes | None", language: str
) -> "Figure":
    from simplexlab.analysis.columns import columns_of
    from simplexlab.analysis.trail import trail
    from simplexlab.plots import bases, columns, objective
    from simplexlab.plots.figure import figure

    stops = trail(result)
    if kinds == ("columns",):
        geometry = columns_of(stops[0].table)
        return figure(columns.picture(geometry, stops, language=language), ax=ax)
    pictures = (
        (objective if k == "objective" else bases).picture(stops, language=language) for k in kinds
    )
    return figure(*pictures, ax=ax)
