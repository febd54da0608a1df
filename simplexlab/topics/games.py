"""Two-person zero-sum games, solved by a pair of dual LPs (Burkard, chapter 13)."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import Any

import sympy

from simplexlab.model import limits
from simplexlab.model.model import Column, Constraint, Model, Sense, build_model
from simplexlab.model.numbers import ONE, ZERO, rational
from simplexlab.topics import inputs
from simplexlab.topics.inputs import Matrix, Vector
from simplexlab.topics.relaxations import relax
from simplexlab.topics.trace import TopicResult


@dataclass(frozen=True, slots=True)
class PureStrategies:
    """The worst that each row and each column can bring its player."""

    row_minima: Vector
    column_maxima: Vector

    @property
    def saddle_points(self) -> tuple[tuple[int, int], ...]:
        return tuple(
            (i, j)
            for i, least in enumerate(self.row_minima)
            for j, most in enumerate(self.column_maxima)
            if least == most
        )


@dataclass(frozen=True, slots=True)
class Guarantee:
    """A player's optimal strategy, its payoff against each reply, and the LP that it solves."""

    model: Model
    strategy: Vector
    payoffs: Vector


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Game(TopicResult):
    """The `value`, and the probabilities with which each player should choose.

    `saddle_points` are (row, column), counted from 0. `model` is the row player's LP.

    >>> matrix_game([[3, 1], [4, 2]]).saddle_points
    ((1, 1),)
    """

    model: Model
    _payoffs: Matrix
    row_strategy: tuple[sympy.Rational, ...]
    column_strategy: tuple[sympy.Rational, ...]
    saddle_points: tuple[tuple[int, int], ...]

    @property
    def value(self) -> sympy.Rational:
        """The value of the game, which is its `objective`."""
        return self.objective

    @property
    def values(self) -> dict[str, sympy.Rational]:
        """The row player's strategy and the value, by the variables of `model`."""
        return dict(zip(self.model.variables, (*self.row_strategy, self.objective), strict=True))


def matrix_game(payoffs: Any) -> Game:
    """Solve the game in which the column player pays `payoffs[i][j]` to the row player.

    >>> game = matrix_game([[1, -1], [-1, 1]])
    >>> game.value, game.row_strategy, game.column_strategy
    (0, (1/2, 1/2), (1/2, 1/2))
    """
    rows = inputs.matrix(payoffs, "payoffs", most=limits.GAME_STRATEGIES)
    columns = tuple(zip(*rows, strict=True))
    pure = PureStrategies(tuple(map(min, rows)), tuple(map(max, columns)))
    first, second = _program(Sense.MAX, columns), _program(Sense.MIN, rows)
    if pure.saddle_points:
        i, j = pure.saddle_points[0]
        x = tuple(Fraction(k == i) for k in range(len(rows)))
        y = tuple(Fraction(k == j) for k in range(len(columns)))
    else:
        optimum = relax(first)
        x = tuple(Fraction(optimum.values[name]) for name in first.variables[:-1])
        y = tuple(-Fraction(optimum.duals[name]) for name in first.rows[:-1])
    gains = Guarantee(first, x, tuple(dot(column, x) for column in columns))
    losses = Guarantee(second, y, tuple(dot(row, y) for row in rows))
    return Game(
        steps=(pure, gains, losses),
        objective=rational(min(gains.payoffs)),
        model=first,
        _payoffs=rows,
        row_strategy=tuple(map(rational, x)),
        column_strategy=tuple(map(rational, y)),
        saddle_points=pure.saddle_points,
    )


def _program(sense: Sense, replies: Matrix) -> Model:
    """(13.1) or (13.3) as an LP: the value is bounded by the payoff against every reply."""
    share, value, reply = "xvτ" if sense is Sense.MAX else "ywσ"
    shares = [f"{share}{k}" for k in range(1, len(replies[0]) + 1)]
    sides = (ZERO, None) if sense is Sense.MAX else (None, ZERO)
    rows = [
        Constraint(f"{reply}{k}", {**dict(zip(shares, payoffs, strict=True)), value: -ONE}, *sides)
        for k, payoffs in enumerate(replies, 1)
    ]
    rows.append(Constraint("Σ", dict.fromkeys(shares, ONE), ONE, ONE))
    return build_model(sense, [*map(Column, shares), Column(value, ONE, None)], rows)


def dot(first: Sequence[Fraction], second: Sequence[Fraction]) -> Fraction:
    return sum((a * b for a, b in zip(first, second, strict=True)), ZERO)


def envelope(lines: Sequence[Vector], *, lower: bool) -> list[tuple[Fraction, Fraction]]:
    """The corners of the least (or greatest) of lines that are given by their values at 0 and 1."""
    crossings = {
        (c - a) / (b - a - d + c) for (a, b), (c, d) in combinations(lines, 2) if b - a != d - c
    }
    corners = []
    for share in sorted({ZERO, ONE, *(p for p in crossings if 0 < p < 1)}):
        heights = [a + share * (b - a) for a, b in lines]
        height = min(heights) if lower else max(heights)
        if share in (0, 1) or heights.count(height) > 1:
            corners.append((share, height))
    return corners
