import re

import pytest

import simplexlab as sl
from simplexlab.explain.notations import NOTATIONS
from tests.oracle import highs
from tests.random_models import degenerate_model
from tests.widgets.test_exploration import WYNDOR, do, pivot


def answer(explorer, kind, value="", **details):
    return do(explorer, "answer", answer=kind, value=value, **details)


def words(markup):
    return " ".join(re.sub("<[^>]*>", " ", markup).split())


def test_nothing_is_given_away():
    explorer = sl.explore(sl.parse("max x + y; x + 2y <= 4; 2x + y <= 4"), practice=True)
    page = do(explorer, "end")
    assert "optimal" not in page["caption"] and "optimum" not in page["scenery"]["pictures"]
    assert (page["next"], page["previews"]) == ("", [])
    page = answer(explorer, "stop", "optimal")
    assert "the maximum is" in page["next"] and "optimum" in page["scenery"]["pictures"]


def test_wrong_answers_are_diagnosed_and_counted():
    explorer = sl.explore(sl.parse(WYNDOR), practice=True)
    assert "sl-warning" in answer(explorer, "stop", "optimal")["question"]
    assert "Which variable leaves?" in answer(explorer, "name", "x")["question"]
    for wrong in ("name", "w2"), ("name", "w3"), ("none",):
        assert "sl-warning" in answer(explorer, *wrong)["question"]
    assert explorer.result.pivots == []
    answer(explorer, "name", "w1")
    assert "sl-warning" in pivot(explorer, "w1", "x")["question"]
    pivot(explorer, "y", "w3")
    answer(explorer, "hint")
    pivot(explorer, "w1", "w2")
    assert "Wrong answers: 5. Hints: 1." in answer(explorer, "stop", "optimal")["question"]


def test_a_rule_that_was_set_has_to_be_followed():
    explorer = sl.explore(sl.parse(WYNDOR), rule="dantzig", practice=True)
    assert "dantzig" in pivot(explorer, "x", "w1")["question"]
    assert explorer.result.pivots == []


@pytest.mark.parametrize(
    ("notation", "right"),
    [
        ("dictionary", ["30", "3", "-5/2", "4", "-1", "", "6", "0", "-0,5", "6", "-3", "1"]),
        ("condensed", ["-30", "3", "-2.5", "4", "1", "", "6", "", "1/2", "6", "3", "−1"]),
        ("tableau", ["30", "-3", "5/2", "4", "1", "", "6", "", "1/2", "6", "3", "-1"]),
    ],
)
def test_entries_are_typed_in_the_signs_of_the_notation(notation, right):
    explorer = sl.explore(sl.parse(WYNDOR), notation=notation, practice=True)
    do(explorer, "entries", value=True)
    pivot(explorer, "y", "w2")
    question = answer(explorer, "entries", fields=[*right[:11], "x"])["question"]
    assert "not a number" in question
    assert re.findall(r'data-field="(\d+)"[^>]*aria-invalid="true"', question) == ["11"]
    question = answer(explorer, "entries", fields=[*right[:9], "7", *right[10:]])["question"]
    assert re.findall(r'data-field="(\d+)"[^>]*aria-invalid="true"', question) == ["9"]
    answer(explorer, "entries", fields=right)
    assert explorer.result.pivots == [("y", "w2")]


@pytest.mark.parametrize("method", ["auto", "auxiliary", "big-m", "dual-first", "primal-first"])
def test_the_last_hints_lead_through_any_run_without_a_mistake(method):
    for seed in range(24):
        model = degenerate_model(seed, variables=(4, 4), rows=(1, 3))
        notation = list(NOTATIONS)[seed // 2 % len(NOTATIONS)]
        options = {"notation": notation, "language": ["en", "de"][seed % 2]}
        explorer = sl.explore(model, method, ["auto", "bland"][seed % 2], practice=True, **options)
        do(explorer, "entries", value=True)
        coach = explorer._controller._coach
        for _ in range(200):
            practice = coach.practice
            if practice.stopped:
                break
            if practice.question.value == "none":
                answer(explorer, "continue")
                continue
            for _ in range(3):
                question = answer(explorer, "hint")["question"]
            if practice.pair:
                fields = re.findall(r'data-field="(\d+)" value="([^"]*)"', question)
                fields.sort(key=lambda field: int(field[0]))
                answer(explorer, "entries", fields=[value for _, value in fields])
            elif practice.chosen:
                right = practice.right_partner()
                answer(explorer, "name" if right else "none", right)
            elif right := practice.right_choice():
                answer(explorer, "name", right)
            else:
                buttons = re.findall(r'data-answer="(\w+)" data-value="(\w*)">([^<]*)', question)
                advice = words(question.rpartition('class="sl-aside">')[2])
                answer(explorer, *next(b[:2] for b in buttons if b[2] and b[2] in advice))
        assert (practice.stopped, practice.score.mistakes) == (highs(model)[0], 0), seed
