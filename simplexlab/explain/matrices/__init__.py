"""The notations that work with the basis matrix instead of the whole dictionary."""

from collections.abc import Iterable, Iterator

from simplexlab.exact.steps import Pivot, Step
from simplexlab.exact.table import Table
from simplexlab.explain.document import Block, Display
from simplexlab.explain.formulas import formula
from simplexlab.explain.matrices import inverse, lu, vectors
from simplexlab.explain.matrices.scene import Scene
from simplexlab.explain.matrices.symbols import RHS, A, X, column, display, matrix, row, symbol
from simplexlab.explain.notations.view import Marks
from simplexlab.explain.style import Style

_MANNERS = {"matrix": vectors, "revised": inverse, "lu": lu}


def applies(table: Table, style: Style) -> bool:
    """Whether the notation has matrices, and the dictionary a basis to make them of."""
    return style.notation in _MANNERS and bool(table.basis) and not table.frame.is_crossed


def entries(table: Table) -> int:
    """About how many numbers the matrices of one step hold."""
    rows = len(table.basis)
    return (rows + 1) * (len(table.nonbasis) + 4 * rows)


class Recital:
    """Tells a run's matrices in order. The caller keeps `history` up with the steps so far."""

    def __init__(self, style: Style, history: Iterable[Step] = ()) -> None:
        self.style = style
        self.history = list(history)
        self._last_shown: Table | None = None

    def before(self, table: Table, marks: Marks) -> list[Block]:
        """A, b and c if they are new; the basis, its solution, and the marked column or row."""
        scene = Scene(table, self.style, marks, self.history, self._last_shown)
        self._last_shown = table
        data = _data(scene) if scene.has_new_data else ()
        return _filled([*data, *_MANNERS[self.style.notation].state(scene)])

    def after(self, pivot: Pivot) -> list[Block]:
        """The update that a pivot makes."""
        scene = Scene(pivot.previous, self.style, Marks(), self.history)
        if pivot.entering != pivot.leaving:
            return _filled(_MANNERS[self.style.notation].update(scene, pivot))
        moved = vectors.flip(scene, pivot) if self.style.notation == "matrix" else ()
        return [*moved, scene.told("flip", variable=scene.name(pivot.entering))]


def _filled(blocks: Iterable[Block]) -> list[Block]:
    return [block for block in blocks if block != Display(())]


def _data(scene: Scene) -> Iterator[Block]:
    system, names, costs = scene.system, list(scene.system.columns), symbol("c", above="T")
    yield scene.told(
        "data_again" if scene.last_shown else "data",
        system=formula(A, X, "=", RHS),
        objective=scene.objective(costs, X),
    )
    yield display(
        (symbol("x", above="T"), "=", row(scene.names(names))),
        (A, "=", matrix(system.matrix(names))),
        (RHS, "=", column(system.b)),
        (costs, "=", row(scene.spelled(scene.costs_of(names)))),
    )
