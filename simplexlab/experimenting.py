"""`rounding`: the way in to the rounding experiment."""

from typing import TYPE_CHECKING

from simplexlab.analysis.rounding import Rounding, experiment
from simplexlab.analysis.trail import trail
from simplexlab.exact.result import ExactResult
from simplexlab.model import limits
from simplexlab.model.errors import LimitError, OptionError
from simplexlab.model.model import Model
from simplexlab.model.spelling import checks_keywords
from simplexlab.solving import solve

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@checks_keywords
def rounding(source: Model | ExactResult, digits: int = 3) -> Rounding:
    """Repeat a run's pivots with `digits` significant digits, by explicit inverse and by LU.

    The outcome displays as a table and a plot of the errors against the exact basic values. It
    has `errors`, `plot`, `show` and `export`. A model is solved first.

    >>> import simplexlab as sl
    >>> model = sl.parse("max 2x + y s.t. 0.003x + 0.7y <= 0.9, 0.3x + 0.1y <= 0.7")
    >>> len(sl.rounding(model, digits=3).errors["lu"])
    3
    """
    if not isinstance(source, Model | ExactResult):
        raise OptionError(
            "rounding takes a model or a result of the exact engine, not "
            f"{type(source).__name__}. It needs the pivots, which sl.solve(model) keeps."
        )
    if type(digits) is not int or not 1 <= digits <= limits.ROUNDING_DIGITS:
        raise OptionError(
            f"digits must be a whole number from 1 to {limits.ROUNDING_DIGITS}, not {digits!r}."
        )
    _check_size(len((source if isinstance(source, Model) else source.model).rows), 0)
    stops = trail(solve(source) if isinstance(source, Model) else source)
    _check_size(len(stops[0].table.basis), len(stops) - 1)
    return experiment(stops, digits)


def draw(outcome: Rounding, ax: "Axes | None", language: str) -> "Figure":
    from simplexlab.plots.figure import check_axes, figure
    from simplexlab.plots.rounding import picture

    check_axes(ax)
    return figure(picture(outcome, language), ax=ax)


def _check_size(rows: int, pivots: int) -> None:
    if rows > limits.ROUNDING_ROWS or pivots > limits.ROUNDING_PIVOTS:
        has = f"{rows:,} rows" if rows > limits.ROUNDING_ROWS else f"{pivots:,} pivots"
        raise LimitError(
            f"The run has {has}, and the experiment takes {limits.ROUNDING_ROWS} rows and "
            f"{limits.ROUNDING_PIVOTS} pivots at most. Use a smaller model, or max_pivots."
        )
