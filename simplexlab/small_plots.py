"""The runs of a comparison as small plots, side by side."""

from base64 import b64encode
from html import escape
from math import ceil

from simplexlab.analysis.comparison import Comparison
from simplexlab.explain.style import Style
from simplexlab.model.errors import LimitError, OptionError
from simplexlab.model.result import Status
from simplexlab.plots.figure import NotebookFigure, blank, lettering
from simplexlab.plotting import plot

_PANEL = (330, 320)  # in points
_MOST_PANELS_DISPLAYED = 9


def draw(comparison: Comparison, kind: str | None = None, language: str = "en") -> NotebookFigure:
    """A panel for each run that has a result, in rows of two or three."""
    say = Style(language=language).say
    if not comparison:
        raise OptionError("Every rule failed, so there is no path to plot. Print the comparison.")
    columns = 2 if len(comparison) == 4 else min(len(comparison), 3)
    rows = ceil(len(comparison) / columns)
    sheet = blank(columns * _PANEL[0], rows * _PANEL[1])
    for k, (name, result) in enumerate(comparison.items()):
        row, column = divmod(k, columns)
        in_space = kind in (None, "region") and len(result.model.variables) == 3
        left, bottom, wide, high = (0, 0, 1, 0.91) if in_space else (0.14, 0.12, 0.8, 0.7)
        left, bottom = (column + left) / columns, (rows - 1 - row + bottom) / rows
        place = (left, bottom, wide / columns, high / rows)
        ax = sheet.add_axes(place, projection="3d" if in_space else None, anchor="N")
        plot(result, kind, ax=ax, language=language)
        title = say.plain("comparison.panel", rule=name, count=len(result.pivots))
        if result.status in (Status.CYCLING, Status.LIMIT):
            title += f", {say.plain(f'comparison.status.{result.status}')}"
        font = lettering("caption")
        font.update(parse_math=False, fontweight="bold", fontsize=13)
        sheet.text(left + wide / columns / 2, 1 - (row + 0.07) / rows, title, ha="center", **font)
    return sheet


def markup(comparison: Comparison) -> str:
    """The plots as HTML; nothing where the region cannot be drawn, since the tables still can."""
    if not 0 < len(comparison) <= _MOST_PANELS_DISPLAYED:
        return ""
    try:
        sheet = draw(comparison, "region")
    except LimitError:
        return ""
    source = f"data:image/svg+xml;base64,{b64encode(sheet._repr_svg_().encode()).decode()}"
    description = escape(Style().say.plain("comparison.figure", rules=list(comparison)))
    return f'<img src="{source}" alt="{description}" style="max-width:100%;margin-top:1em">'
