"""A conclusion is judged however it is worded, or else the report says that it was not read."""

import pytest

import simplexlab as sl

DOORS = sl.parse("max 3x1 + 5x2 s.t. x1 <= 4, 2x2 <= 12, 3x1 + 2x2 <= 18")
PIVOTS = "x2 enters, x4 leaves\nx1 enters, x5 leaves\n"


@pytest.mark.parametrize("before", [PIVOTS, "x1 = 2, x2 = 6\n"])
@pytest.mark.parametrize(
    "sentence",
    [
        *("max = {}", "Profit: {}", "Profit = {}", "Gewinn: {} €", "The answer is {}"),
        *("The maximum profit is ${}.", "Der maximale Gewinn beträgt {}.", "optimal, profit = {}"),
    ],
)
def test_the_value_in_words(before, sentence):
    right = sl.check(DOORS, before + sentence.format(36))
    assert right.correct and not right.unread
    assert sl.check(DOORS, before + sentence.format(38)).first.kind in ("misread", "wrong-value")


@pytest.mark.parametrize(
    ("sentence", "is_true"),
    [
        ("So x1 is 2 and x2 is 6.", True),
        ("So x1 is 4 and x2 is 3.", False),
        ("The problem has no solution.", False),
        ("The reduced cost of x4 is 3/2, so this is optimal.", True),
        ("There are no alternative optima.", True),
        ("Es gibt keine weiteren Optimallösungen.", True),
    ],
)
def test_other_conclusions(sentence, is_true):
    assert sl.check(DOORS, PIVOTS + sentence).correct == is_true


@pytest.mark.parametrize(
    ("sentence", "says_unique"),
    [
        ("The optimum is unique.", True),
        ("Dies ist die einzige Optimallösung.", True),
        ("There are infinitely many optimal solutions.", False),
        ("The optimal solution is not unique.", False),
        ("Die Lösung ist nicht eindeutig.", False),
    ],
)
def test_a_word_on_uniqueness(sentence, says_unique):
    assert sl.check(DOORS, PIVOTS + sentence).correct == says_unique
    edge = sl.parse("max x1 + x2 s.t. x1 + x2 <= 4")
    report = sl.check(edge, f"x1 = 1, x2 = 3\n{sentence}", language="de")
    assert report.correct != says_unique
    assert ("Eine andere ist" in " ".join(str(report).split())) == says_unique


@pytest.mark.parametrize(
    "sentence",
    [
        "Es gibt keine Lösung mit größerem Wert.",
        "The profit of x1 is 3 and the profit of x2 is 5, so z = 36.",
        "A profit of 3 per door gives z = 36 in total.",
        "Result: 2 doors and 6 windows",
        "Answer: 2, 6",
        "Antwort: 2 Türen und 6 Fenster, Gewinn 36",
        "If x1 is 3, the profit falls.",
        "The coefficient of x1 is 0, optimal",
        "The optimum is not necessarily unique",
        "Not unique? No, all coefficients are negative.",
        "There aren't any alternative optima.",
        "Es gibt nicht mehrere Lösungen",
    ],
)
def test_a_true_remark_is_not_taken_for_a_false_claim(sentence):
    assert sl.check(DOORS, PIVOTS + sentence).correct


def test_a_ratio_test_on_the_way_is_no_conclusion():
    diet = sl.parse("min -x1 - x2 s.t. x1 <= 4, x2 <= 3")
    assert sl.check(diet, "min = 4\nx1 enters, x3 leaves\nmin = 3\nx2 enters, x4 leaves").correct


def test_what_was_not_read_is_not_called_correct():
    report = sl.check(DOORS, PIVOTS + "We earn 38 a week.\nThank you.")
    assert (report.correct, report.unread) == (True, (3,))
    assert "Correct" not in str(report) and "Line 3" in " ".join(str(report).split())
    assert "neither its point nor its value" in " ".join(str(sl.check(DOORS, "optimal")).split())


@pytest.mark.parametrize("heading", ["Right Side", "right-hand side", "rechte Seite"])
def test_a_tableau_with_its_right_side_in_words(heading):
    rows = "Z -3 -5 0 0 0 0\nx3 1 0 1 0 0 4\nx4 0 2 0 1 0 12\nx5 3 2 0 0 {} 18\n"
    work = f"BV x1 x2 x3 x4 x5 {heading}\n{rows}{PIVOTS}"
    assert sl.check(DOORS, work.format(1)).correct
    assert "unit column" in " ".join(str(sl.check(DOORS, work.format(2))).split())
