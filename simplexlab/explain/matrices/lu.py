"""The revised method with LU factors, updated as Bartels and Golub do (Burkard ch. 11)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from simplexlab.analysis.factors import Factors, factorise, identity
from simplexlab.analysis.system import Vector, system_of
from simplexlab.exact.steps import DependentRow, Pivot, Start
from simplexlab.explain.document import Block, Matrix, Name, Paragraph
from simplexlab.explain.formulas import formula
from simplexlab.explain.matrices.scene import Scene, linearly, row_times
from simplexlab.explain.matrices.symbols import (
    BASIC_COSTS,
    COLUMN,
    PRICES,
    RHS,
    UNIT_ROW,
    UPDATED_COLUMN,
    X_B,
    B,
    N,
    column,
    display,
    matrix,
    row,
    symbol,
)
from simplexlab.model.numbers import ONE

MOST_UPDATES = 20  # then the basis is factorised afresh, as in a solver

_G, _H, _L, _P, _U, _W = map(symbol, "GHLPUw")
_LEFT = symbol("h", above="T")


def state(scene: Scene) -> Iterator[Block]:
    table, system = scene.table, scene.system
    factors, is_fresh = _factors(scene)
    gathered = _gathered(factors)
    if scene.last_shown is None and scene.style.detail != "brief":
        legend = scene.told(f"legend.{table.frame.sense}", prices=symbol("π"))
        yield Paragraph(legend.text, "aside")
    yield scene.partition(factors.order)
    kept = ((_G, "=", matrix(gathered)), (_U, "=", _G, B, "=", matrix(factors.upper)))
    if is_fresh:
        swaps, lower = _swaps_and_lower(factors)
        definition = formula(_G, "=", symbol("L", above="−1"), _P)
        yield scene.told("lu.fresh", factors=formula(_P, B, "=", _L, _U), gathered=definition)
        yield display((_P, "=", matrix(swaps)), (_L, "=", matrix(lower)), *kept)
    else:
        yield display(*kept)
    yield scene.told("lu.solves", upper=_U)
    yield display(*_solved(factors, system.b, RHS, X_B), scene.value_equation())
    left = linearly(partial(_solve_left, factors), scene.costs_of(factors.order))
    yield display(
        (_LEFT, _U, "=", BASIC_COSTS, "⇒", _LEFT, "=", row(scene.spelled(left))),
        (PRICES, "=", _LEFT, _G, "=", row(scene.spelled(row_times(left, gathered)))),
    )
    yield scene.pricing()
    if scene.needs_row and (leaving := scene.leaving):
        unit = _solve_left(factors, [Fraction(name == leaving) for name in factors.order])
        entries = row_times(row_times(unit, gathered), system.matrix(table.nonbasis))
        yield scene.told("row", name=scene.name(leaving), index=symbol("r"))
        yield display(
            (_LEFT, _U, "=", UNIT_ROW, "⇒", _LEFT, "=", row(unit)),
            (_LEFT, _G, N, "=", row(scene.spelled(entries))),
        )
    if entering := scene.entering:
        given = system.columns[entering]
        yield scene.told("column", name=scene.name(entering), column=COLUMN)
        yield display(
            (COLUMN, "=", column(given)), *_solved(factors, given, COLUMN, UPDATED_COLUMN)
        )


def update(scene: Scene, pivot: Pivot) -> Iterator[Block]:
    factors, _ = _factors(scene)
    given = scene.system.columns[pivot.entering]
    new = factors.exchanged(pivot.entering, pivot.leaving, given)
    units = identity(len(factors.order), ONE)
    stages: list[tuple[Name, Matrix]] = []
    for step in new.eliminations[len(factors.eliminations) :]:
        if step.largest != step.row:
            stages.append((symbol("P", step.row + 1), matrix(map(step.swap, units))))
        if step.multipliers:
            stages.append((symbol("M", step.row + 1), matrix(map(step.add, units))))
    product = formula(*(name for name, _ in reversed(stages)))
    opening = scene.told("lu.hessenberg", leaving=scene.name(pivot.leaving), U=_U, w=_W, H=_H)
    if stages:
        rest = scene.told("lu.eliminate", P=symbol("P", "i"), M=symbol("M", "i"))
    else:
        rest = scene.told("lu.triangular", U=_U, G=_G)
    yield Paragraph((*opening.text, " ", *rest.text))
    hessenberg = matrix(factors.hessenberg(pivot.leaving, given))
    yield display((_H, "=", hessenberg), *((name, "=", stage) for name, stage in stages))
    if stages:
        yield display(
            (_U, "←", product, _H, "=", matrix(new.upper)),
            (_G, "←", product, _G, "=", matrix(_gathered(new))),
        )


def _factors(scene: Scene) -> tuple[Factors[Fraction], bool]:
    """The factors that the pivots so far have left, and whether no update has touched them."""
    base, updates = scene.table, list[Pivot]()
    for step in scene.history:
        if isinstance(step, Pivot) and step.entering != step.leaving:
            updates.append(step)
        if isinstance(step, Start | DependentRow) or len(updates) == MOST_UPDATES:
            base, updates = step.table, []
    system = system_of(base)
    factors = factorise(base.basis, system.matrix(base.basis))
    for pivot in updates:
        factors = factors.exchanged(pivot.entering, pivot.leaving, system.columns[pivot.entering])
    # A complement negates a column, which changes U's signs but no elimination.
    upper = tuple(map(factors.forward, scene.system.matrix(factors.order)))
    return replace(factors, upper=upper), not updates


def _gathered(factors: Factors[Fraction]) -> list[Vector]:
    return list(map(factors.forward, identity(len(factors.order), ONE)))


def _swaps_and_lower(factors: Factors[Fraction]) -> tuple[list[Vector], list[Vector]]:
    """P and L of a fresh factorisation. A later swap also moves the earlier multipliers."""
    swaps, lower = identity(len(factors.order), ONE), identity(len(factors.order), ONE)
    for step in factors.eliminations:
        swaps = list(map(step.swap, swaps))
        lower[: step.row] = map(step.swap, lower[: step.row])
        added = step.add(lower[step.row])
        lower[step.row] = tuple(x if i == step.row else -x for i, x in enumerate(added))
    return swaps, lower


def _solve_left(factors: Factors[Fraction], right: Sequence[Fraction]) -> Vector:
    """The h with hᵀU = right."""
    h: list[Fraction] = []
    for value, entries in zip(right, factors.upper, strict=True):
        known = sum(a * b for a, b in zip(h, entries, strict=False))
        h.append((value - known) / entries[len(h)])
    return tuple(h)


def _solved(
    factors: Factors[Fraction], given: Vector, name: Name, unknown: Name
) -> list[tuple[Name | str | Matrix, ...]]:
    return [
        (_W, "=", _G, name, "=", column(factors.forward(given))),
        (_U, unknown, "=", _W, "⇒", unknown, "=", column(factors.solve(given))),
    ]
