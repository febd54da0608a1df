"""Chebyshev fits, against the notes' tableaux, HiGHS and their own certificate."""

import random
from fractions import Fraction as F

import numpy as np
import pytest
import sympy
from scipy.optimize import linprog

import simplexlab as sl
from simplexlab.exact.steps import Complement, Pivot
from simplexlab.topics import chebyshev_fit


def test_example_8_4_step_by_step():
    fit = chebyshev_fit([[1, 0], [0, 1], [1, 1]], [0, 0, 4])
    moves = [step for step in fit.steps if isinstance(step, Pivot | Complement)]
    assert [(step.entering, step.leaving) for step in moves if isinstance(step, Pivot)] == [
        ("y0", "w3"),
        ("y1", "w1"),
        ("y2", "w2"),
    ]
    assert [step.table.z.at(0) * 4 for step in moves] == [1, 0, 2, 1, 3]
    assert (fit.objective, fit.x) == (F(4, 3), (F(4, 3), F(4, 3)))
    assert sl.solve(fit.model).objective == F(4, 3)
    assert "y0 = 3/4, y1 = -1, y2 = -1" in str(fit.show(notation="condensed", language="de"))


def test_against_highs_and_the_weights():
    solvable = 0
    for seed in range(60):
        rng = random.Random(seed)
        m, n = rng.randint(1, 7), rng.randint(1, 3)
        rows = [[rng.randint(-2, 2) for _ in range(n)] for _ in range(m)]
        b = [rng.randint(-5, 5) for _ in range(m)]
        fit, matrix, ones = chebyshev_fit(rows, b), np.array(rows), np.ones((m, 1))
        both = np.block([[-ones, matrix], [-ones, -matrix]])
        peer = linprog([1] + [0] * n, both, b + [-side for side in b], bounds=(None, None))
        assert float(fit.objective) == pytest.approx(peer.fun, abs=1e-8)
        errors = sympy.Matrix(b) - sympy.Matrix(rows) * sympy.Matrix(fit.x)
        assert tuple(errors) == fit.residuals
        assert max(map(abs, errors)) == fit.objective
        weights = sympy.Matrix([fit.weights])
        assert not any(weights * sympy.Matrix(rows))
        assert weights.dot(b) == fit.objective
        assert sum(map(abs, weights)) == (1 if fit.objective else 0)
        solvable += not fit.objective
    assert 5 < solvable < 55


@pytest.mark.parametrize(
    ("rows", "b", "words"),
    [
        ([[1, t] for t in range(4)], [0, 2, 1, 4], "in its band"),
        ([[t * t, t, 1] for t in range(3)], [1, 2, 5], "exact solution"),
        ([[1, 0], [0, 1], [1, 1]], [0, 0, 4], "The residuals"),
        ([[0], [0]], [0, 0], "exact solution"),
    ],
)
def test_every_step_is_drawn(rows, b, words):
    fit = chebyshev_fit(rows, b)
    html = fit.show(plot="all", detail="full", notation="lu")._repr_html_()
    assert words in html
    assert html.count("<svg") == len(fit.steps) + 2


@pytest.mark.parametrize(
    ("rows", "b", "message"),
    [
        ([[1], [2]], [1], "b must have 2 entries"),
        ([[1] * 11], [1], "10 unknowns"),
        ([[1]] * 101, [1] * 101, "more than 100"),
    ],
)
def test_bad_input(rows, b, message):
    with pytest.raises(sl.SimplexLabError, match=message):
        chebyshev_fit(rows, b)
