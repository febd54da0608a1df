"""The notations. Each sets a dictionary as a grid."""

from collections.abc import Callable

from simplexlab.exact.table import Table
from simplexlab.explain.document import Grid
from simplexlab.explain.notations.dictionary import dictionary
from simplexlab.explain.notations.tableaux import condensed, tableau
from simplexlab.explain.notations.view import Marks, View
from simplexlab.explain.rounding import rounded_grid
from simplexlab.explain.style import Style

NOTATIONS: dict[str, Callable[[View], Grid]] = {
    "dictionary": dictionary,
    "condensed": condensed,
    "tableau": tableau,
    # Where these need the whole dictionary, as to click in. The rest is in `explain/matrices/`.
    "matrix": dictionary,
    "revised": condensed,
    "lu": condensed,
}


def grid(table: Table, style: Style, marks: Marks | None = None) -> Grid:
    """A dictionary in the style's notation, with its decimals."""
    return rounded_grid(NOTATIONS[style.notation](View(table, marks or Marks(), style)), style)
