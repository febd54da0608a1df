"""The knapsack methods against Burkard's chapter 23 and against brute force."""

import itertools
import random
from fractions import Fraction as F

import pytest

import simplexlab as sl
from simplexlab.topics import knapsack
from simplexlab.topics.packing import METHODS, Traced
from simplexlab.topics.tree import ORDERS
from tests.explain.test_languages import ENGLISH, vocabulary

ALIKE = {"explore", "gomory", "lifo", "optimum", "problems", "was"}  # the same in German
EXAMPLE = [1, 3, 2, 5, 4], [6, 7, 4, 2, 9], 19


def test_example_23_1_by_greedy():
    result = knapsack(*EXAMPLE, "greedy")
    shares = [(step.item.name, step.share) for step in result.steps]
    assert shares == [("x4", 1), ("x3", 1), ("x5", 1), ("x2", F(4, 7))]
    assert (result.objective, result.relaxation, result.bound) == (11, F(89, 7), 12)
    assert result.status is sl.Status.LIMIT


def test_example_23_2_greedy_can_be_far_off():
    assert [knapsack([3, 99], [2, 99], 100, method).objective for method in METHODS] == [99, 99, 3]


def test_example_23_3_by_its_table():
    result = knapsack([2, 3, 1, 4, 7], [3, 2, 1, 4, 4], 7, "dynamic")
    assert list(zip(*result.table.values(), strict=True)) == [
        (0, 0, 0, 2, 2, 2, 2, 2),
        (0, 0, 3, 3, 3, 5, 5, 5),
        (0, 1, 3, 4, 4, 5, 6, 6),
        (0, 1, 3, 4, 4, 5, 7, 8),
        (0, 1, 3, 4, 7, 8, 10, 11),
    ]
    # The notes go on at d = 4, a misprint for 7 − 4 = 3, to the same packing.
    assert [step.room for step in result.steps if isinstance(step, Traced)] == [7, 3, 3, 2, 0]
    assert (result.objective, [*result.values.values()]) == (11, [0, 1, 1, 0, 1])


def test_example_23_4_by_its_tree():
    result = knapsack(*EXAMPLE)
    seen = [
        ([b.variable for b in v.problem.branches if b.value], v.relaxed.value, v.best.value)
        for v in result.steps
    ]
    assert seen == [([], F(89, 7), 11), (["x2"], F(38, 3), 11), (["x2", "x5"], F(25, 2), 12)]
    assert len(result.steps[-1].dropped) == 2
    assert (result.objective, [*result.values.values()]) == (12, [0, 1, 0, 1, 1])


def random_knapsack(seed):
    rng = random.Random(seed)
    count = rng.randint(1, 6)
    values, weights = (
        [F(rng.randint(0, 9), below) for _ in range(count)] for below in rng.choices([1, 1, 3], k=2)
    )
    return values, weights, F(rng.randint(0, 30), 2)


def test_against_brute_force():
    for seed in range(60):
        values, weights, capacity = data = random_knapsack(seed)
        packings = {
            xs: sum(itertools.compress(values, xs))
            for xs in itertools.product((0, 1), repeat=len(values))
            if sum(itertools.compress(weights, xs)) <= capacity
        }
        best, greedy = max(packings.values()), knapsack(*data, "greedy")
        assert packings[tuple(greedy.values.values())] == greedy.objective <= best <= greedy.bound
        assert greedy.status == "limit" or greedy.objective == best
        for result in knapsack(*data, "dynamic"), knapsack(*data, order=ORDERS[seed % 3]):
            assert packings[tuple(result.values.values())] == result.objective == best
        if seed < 20:
            with pytest.warns(sl.ModelWarning, match="branch_and_bound"):
                assert sl.solve(greedy.model).objective == greedy.relaxation


def test_a_search_that_is_cut_short_claims_no_optimum():
    result = knapsack(*EXAMPLE, max_nodes=2)
    assert (result.status, result.objective, result.bound) == ("limit", None, 12)
    assert "The best point found has z = 11" in str(result)


@pytest.mark.parametrize("method", METHODS)
def test_every_run_is_told_in_german_and_drawn(method):
    for seed in range(4):
        shown = knapsack(*random_knapsack(seed), method).show(language="de", plot="all")
        assert sorted(vocabulary(str(shown)) & ENGLISH - ALIKE) == []
        assert "<svg" in shown._repr_html_()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 2], [1], 3), "weights must have 2 entries"),
        (([1], [-1], 3), "Entry 1 of weights is -1"),
        (([1], [1], -3), "capacity is -3"),
        (([1], [1], 3, "dynamik"), "Did you mean 'dynamic'"),
        (([1] * 101, [1] * 101, 3), "more than 100 entries"),
        (([1, 2], [3, 5], 10**12, "dynamic"), "branch-and-bound"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(sl.SimplexLabError, match=message):
        knapsack(*arguments)


def test_packed_names_the_items_taken():
    assert knapsack([3, 4, 5], [2, 3, 4], 6).packed == ("x1", "x3")
