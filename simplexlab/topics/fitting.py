"""The x that makes the largest residual of Ax = b least (Burkard, section 8.4)."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import sympy

from simplexlab.model import limits
from simplexlab.model.errors import LimitError
from simplexlab.model.model import Column, Constraint, Model, Sense, build_model
from simplexlab.model.numbers import ONE, ZERO, rational
from simplexlab.topics import inputs
from simplexlab.topics.games import dot
from simplexlab.topics.inputs import Matrix, Vector
from simplexlab.topics.relaxations import relax
from simplexlab.topics.trace import TopicResult


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class ChebyshevFit(TopicResult):
    """The best `x`, and its `residuals` b − Ax, the largest of which in size is the `objective`.

    `model` is the LP (8.6), and `steps` are the simplex method's on the `transformed` LP (8.8).
    The `weights` prove that no x does better: they combine the equations to 0 = objective, and
    their sizes add up to 1. They are all 0 if Ax = b has a solution.

    >>> chebyshev_fit([[1], [1]], [0, 3]).weights
    (-1/2, 1/2)
    """

    model: Model
    _A: Matrix
    _b: Vector
    transformed: Model
    x: tuple[sympy.Rational, ...]
    residuals: tuple[sympy.Rational, ...]
    weights: tuple[sympy.Rational, ...]

    @property
    def values(self) -> dict[str, sympy.Rational]:
        """The largest residual x0, and x, by the variables of `model`."""
        return dict(zip(self.model.variables, (self.objective, *self.x), strict=True))


def chebyshev_fit(A: Any, b: Any) -> ChebyshevFit:
    """Solve Ax = b as nearly as possible in the maximum norm.

    >>> fit = chebyshev_fit([[1, 0], [0, 1], [1, 1]], [0, 0, 4])
    >>> fit.objective, fit.x
    (4/3, (4/3, 4/3))
    """
    rows = inputs.matrix(A, "A", most=limits.FIT_EQUATIONS)
    if len(rows[0]) > limits.FIT_UNKNOWNS:
        raise LimitError(
            f"A has {len(rows[0])} columns, and a fit takes {limits.FIT_UNKNOWNS} unknowns at "
            "most. State a larger problem as a Model, and pass it to solve."
        )
    sides = inputs.vector(b, "b", most=limits.FIT_EQUATIONS, length=len(rows))
    transformed = _transformed(rows, sides)
    run = relax(transformed)
    # If Ax = b has a solution, y0 = 1/x0 grows without bound, and the ray gives that solution.
    x = unknowns({name: Fraction(y) for name, y in (run.ray or run.values).items()}, len(rows[0]))
    errors = residuals(rows, sides, x)
    largest = rational(max(map(abs, errors)))
    return ChebyshevFit(
        steps=run.steps,
        objective=largest,
        model=_program(rows, sides),
        _A=rows,
        _b=sides,
        transformed=transformed,
        x=tuple(map(rational, x)),
        residuals=tuple(map(rational, errors)),
        weights=tuple(largest * run.duals.get(row, 0) for row in transformed.rows),
    )


def unknowns(y: Mapping[str, Fraction], count: int) -> Vector:
    """Back from y: xj = −yj / y0. The start, where y = 0, stands for x = 0."""
    return tuple(-y[f"y{j}"] / y["y0"] if y["y0"] else ZERO for j in range(1, count + 1))


def residuals(rows: Matrix, sides: Vector, x: Vector) -> Vector:
    return tuple(side - dot(row, x) for row, side in zip(rows, sides, strict=True))


def _program(rows: Matrix, sides: Vector) -> Model:
    """(8.6): x0 bounds each residual from both sides."""
    names = [f"x{j}" for j in range(1, len(rows[0]) + 1)]
    constraints = [
        Constraint(
            f"{kind}{i}",
            {"x0": ONE, **{name: sign * a for name, a in zip(names, row, strict=True)}},
            sign * side,
        )
        for i, (row, side) in enumerate(zip(rows, sides, strict=True), 1)
        for kind, sign in (("p", 1), ("m", -1))
    ]
    columns = [Column("x0", ONE), *(Column(name, lower=None) for name in names)]
    return build_model(Sense.MIN, columns, constraints)


def _transformed(rows: Matrix, sides: Vector) -> Model:
    """(8.8): with y0 = 1/x0 and yj = −xj/x0, one row for each equation, its slack from 0 to 2."""
    names = [f"y{j}" for j in range(len(rows[0]) + 1)]
    constraints = [
        Constraint(f"c{i}", dict(zip(names, (side, *row), strict=True)), -ONE, ONE)
        for i, (row, side) in enumerate(zip(rows, sides, strict=True), 1)
    ]
    columns = [Column("y0", ONE), *(Column(name, lower=None) for name in names[1:])]
    return build_model(Sense.MAX, columns, constraints)


def polynomial(rows: Matrix) -> tuple[Vector, tuple[int, ...]] | None:
    """If A's columns are different powers of one of them, t: that column, and the powers."""
    columns = list(zip(*rows, strict=True))
    for t in (column for column in columns if len(set(column)) > 1):
        powers = {tuple(value**k for value in t): k for k in range(len(columns), -1, -1)}
        if len(set(columns)) == len(columns) and all(column in powers for column in columns):
            return t, tuple(powers[column] for column in columns)
    return None
