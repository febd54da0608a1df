"""The revised method with an explicit inverse, and its eta matrices (Burkard ch. 10)."""

from collections.abc import Iterator, Sequence

from simplexlab.analysis.factors import eta_times, factorise, identity
from simplexlab.analysis.system import Vector, basic_values, system_of, updated_column
from simplexlab.exact.steps import Complement, DependentRow, Pivot, Step
from simplexlab.explain.document import Block, Cell, Display, Grid, Math, Name, Paragraph, Role
from simplexlab.explain.formulas import MINUS, amount, formula, phase_objective
from simplexlab.explain.matrices.scene import Scene
from simplexlab.explain.matrices.symbols import (
    BASIC_COSTS,
    COLUMN,
    INVERSE,
    PRICES,
    RHS,
    UNIT_ROW,
    UPDATED_COLUMN,
    X_B,
    N,
    column,
    display,
    matrix,
    row,
    symbol,
)
from simplexlab.explain.notations.view import Line, View
from simplexlab.model.numbers import ONE, ZERO

_MOST_ETAS_MULTIPLIED = 5


def state(scene: Scene) -> Iterator[Block]:
    table = scene.table
    if scene.last_shown is None and scene.style.detail != "brief":
        legend = scene.told(f"legend.{table.frame.sense}", prices=symbol("π"))
        yield Paragraph(legend.text, "aside")
    yield scene.partition(table.basis)
    yield display(
        (INVERSE, "=", matrix(scene.inverse)),
        (X_B, "=", INVERSE, RHS, "=", column(basic_values(table))),
        scene.value_equation(),
    )
    prices = display((PRICES, "=", BASIC_COSTS, INVERSE, "=", row(scene.spelled(scene.prices))))
    yield Display(prices.equations + scene.pricing().equations)
    if scene.needs_row and (leaving := scene.leaving):
        entries = [-table.coefficient(leaving, name) for name in table.nonbasis]
        yield scene.told("row", name=scene.name(leaving), index=symbol("r"))
        yield display((UNIT_ROW, INVERSE, N, "=", row(entries)))
    if entering := scene.entering:
        yield scene.told("column", name=scene.name(entering), column=COLUMN)
        yield display(
            (COLUMN, "=", column(scene.system.columns[entering])),
            (UPDATED_COLUMN, "=", INVERSE, COLUMN, "=", column(updated_column(table, entering))),
        )
    if not scene.marks.keep_room:  # the explorer has its own table, to click in
        if scene.last_shown is None and scene.style.detail != "brief":
            yield scene.told("inverse.table", inverse=INVERSE, prices=formula(MINUS, PRICES))
        yield _table(scene)


def update(scene: Scene, pivot: Pivot) -> Iterator[Block]:
    table = scene.table
    place, entering = table.basis.index(pivot.leaving), updated_column(table, pivot.entering)
    number = 1 + sum(isinstance(step, Pivot) for step in scene.history)
    eta = symbol("E", number)
    new = [eta_times(entering, place, old) for old in scene.inverse]
    yield scene.told("inverse.eta", eta=eta, column=UPDATED_COLUMN, place=place + 1)
    yield display((eta, "=", matrix(_eta(pivot))), (eta, INVERSE, "=", matrix(new)))
    chain = _chain([*scene.history, pivot])
    if scene.style.detail == "full" and 1 < len(chain) <= _MOST_ETAS_MULTIPLIED:
        first = chain[-1][1].previous
        old = factorise(first.basis, system_of(first).matrix(first.basis)).inverse()
        start = symbol("B", chain[-1][0] - 1, "−1")
        names = [symbol("E", k) for k, _ in chain]
        factors = [matrix(_eta(step)) for _, step in chain]
        yield scene.told("inverse.product", start=start, first=names[-1])
        yield display((*names, start, "=", *factors, matrix(old), "=", matrix(new)))


def _eta(pivot: Pivot) -> list[Vector]:
    basis, entering = pivot.previous.basis, updated_column(pivot.previous, pivot.entering)
    place = basis.index(pivot.leaving)
    return [eta_times(entering, place, unit) for unit in identity(len(basis), ONE)]


def _chain(steps: Sequence[Step]) -> list[tuple[int, Pivot]]:
    """The exchanges, with their numbers and the last first, since anything else changed B."""
    chain: list[tuple[int, Pivot]] = []
    number = 0
    for step in steps:
        number += isinstance(step, Pivot)
        if isinstance(step, Pivot) and step.entering != step.leaving:
            chain.append((number, step))
        elif isinstance(step, DependentRow) or (
            isinstance(step, Complement) and set(step.variables) & set(step.previous.basis)
        ):
            chain.clear()
    return chain[::-1]


def _table(scene: Scene) -> Grid:
    """The notes' table: the extended inverse, the right-hand sides, and the entering column."""
    table, entering = scene.table, scene.entering
    view = View(table, scene.marks, scene.style)
    has_ratios = view.shows_ratios and not table.phase.is_dual

    def heading(content: Math | Name, name: str | None = None) -> Cell:
        return view.cell(formula(content), None, name, Role.HEADER)

    head = [Cell(), *(Cell((name,), roles=frozenset({Role.HEADER})) for name in scene.system.rows)]
    head.append(heading(symbol("b", bar=True)))
    goal = phase_objective(table)
    negated = Math(goal.atoms[1:]) if goal.atoms[0] == MINUS else formula(MINUS, goal)
    top = [heading(negated), *map(view.cell, scene.spelled(-p for p in scene.prices))]
    top.append(view.cell(amount(table, -scene.value)))
    if entering:
        head.append(heading(scene.name(entering), entering))
        cost = scene.reduced_costs[table.nonbasis.index(entering)]
        top.append(view.entry(amount(table, cost), Line(negated, ZERO, {}), entering))
    if has_ratios:
        head.append(view.side(None)[-1])
        top.append(view.ratio(None))
    rows = [head, top]
    for line, entries in zip(view.lines, zip(*scene.inverse, strict=True), strict=True):
        cells = [view.cell(line.label, line, None, Role.HEADER)]
        cells += [view.cell(formula(entry), line) for entry in entries]
        cells.append(view.constant(amount(table, line.constant), line))
        if entering:
            cells.append(view.entry(amount(table, -line.coefficients[entering]), line, entering))
        rows.append(cells + [view.ratio(line.basic)] * has_ratios)
    rows += view.own_bound_row(len(head))
    size = len(table.basis)
    rules = frozenset({0, size, size + 1} if entering else {0, size})
    return Grid(tuple(map(tuple, rows)), "table", frozenset({0, 1}), rules)
