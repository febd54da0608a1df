"""Work as students write it, with answers worked out by hand."""

import io
import json
import sys
from fractions import Fraction
from string import Formatter

import pytest

import simplexlab as sl
from simplexlab.cli import main
from simplexlab.explain.phrasebook import phrasebook
from simplexlab.teaching.diagnosis import MistakeKind

DOORS = sl.parse("max 3x1 + 5x2 s.t. x1 <= 4, 2x2 <= 12, 3x1 + 2x2 <= 18")
NEEDS_PHASE_ONE = sl.parse("max x1 + 2x2 s.t. x1 + x2 <= 4, x1 + x2 >= 1")
WORK = """\
x2 enters, x4 leaves
z  = 30 + 3 x1 - 5/2 x4
x3 = 4 - x1
x2 = 6 - 1/2 x4
x5 = 6 - 3 x1 + x4

x1 enters, x5 leaves
z  = 36 - x5 - 3/2 x4
x3 = 2 + 1/3 x5 - 1/3 x4
x2 = 6 - 1/2 x4
x1 = 2 - 1/3 x5 + 1/3 x4

optimal: x1 = 2, x2 = 6, z = 36
"""
TABLEAUX = """\
BV | x1 x2 s1 s2 s3 | RHS
s1 | 1 0 1 0 0 | 4
s2 | 0 2 0 1 0 | 12
s3 | 3 2 0 0 1 | 18
z | -3 -5 0 0 0 | 0
BV | x1 x2 s1 s2 s3 | RHS
s1 | 1 0 1 0 0 | 4
x2 | 0 1 0 1/2 0 | 6
s3 | 3 0 0 -1 1 | 6
z | -3 0 0 5/2 0 | 30
x1:s3
"""


def found(work, model=DOORS, **options):
    report = sl.check(model, work, **options)
    assert str(report) and report._repr_html_()
    return [(mistake.kind, mistake.step) for mistake in report.mistakes]


@pytest.mark.parametrize(
    "work",
    [
        WORK,
        TABLEAUX,
        WORK.replace("x3", "s_1").replace("x4", "S2").replace("x5", "s₃").replace("z", "ζ"),
        WORK.replace("\n", "\r\n\r\n"),
        WORK.replace("1/3", "0.33").replace("5/2", "2,5"),
        WORK.replace("6 - 3 x1 + x4", "18 - 3x1 - 2(6 - x4/2) = x4 - 3*x1 + 6   # substituted"),
        WORK.replace("optimal: x1 = 2, x2 = 6, z = 36", "x1 = 2\nx2 = 6\nz = 36"),
        WORK.replace("x1 enters", "This is not optimal yet.\nx1 = 0, x2 = 6, z = 30\nx1 enters"),
        "\n".join(line for line in WORK.splitlines() if "enters" not in line),
        "x2:x4 x1:x5",
        "x2 in, x4 out\nThe minimum is 2, so x1 in x5 out",
        "(x2, x4), (x1, x5)",
        "1. enter x2 leave w2\n2. entering variable: x1\nleaving variable: w3",
        "x4 <-> x2; x5 <-> x1",
        "x2 kommt in die Basis, x4 verlässt die Basis.\nx1 rein, x5 raus\nLösung: x = (2; 6)",
        "x1:x3, x2:x5, x3:x4. The optimum is z* = 36 at (x1, x2) = (2, 6).",
        "x2 = 6 - x4/2\nz = 30 + 3x1 - 2.5x4\nx5 = 6 - 3x1 + x4\nx3 = 4 - x1\nx1:x5",
        "x1 = 2, x2 = 6",
        "z = 36",
        [("x2", "x4"), "x1 enters, x5 leaves", {"x1": 2, "x2": 6}],
        {"x1": 2, "x2": "6", "x3": 2.0, "objective": 36},
    ],
)
def test_right_work_in_many_hands(work):
    assert found(work) == []


@pytest.mark.parametrize(
    ("work", "expected"),
    [
        ("x2:x5", [("wrong-ratio", 1)]),
        ("x2:x3\nx1:x5", [("zero-pivot", 1)]),
        ("x4:x2", [("impossible-pivot", 1)]),
        ("x2:x4", [("stopped-early", 1)]),
        ([], [("stopped-early", 0)]),
        ("x2:x4\nunbounded", [("stopped-early", 1)]),
        ("x2:x4 x1:x5\ninfeasible", [("wrong-status", 2)]),
        (WORK.replace("x1 = 2, x2 = 6", "x1 = 6, x2 = 2"), [("misread", 2)]),
        (WORK.replace("x2 enters, x4", "x1 enters, x3"), [("wrong-basis", 1)]),
        (WORK.replace("3 x1 + x4", "3 x1 + x2"), [("wrong-basis", 1)]),
        (WORK.replace("- 1/3 x5 + 1/3 x4", "- 1/3 x5 + 0.4 x4"), [("slip", 2)]),
        (TABLEAUX.replace("-1 1 | 6", "-1 1 | 7"), [("slip", 1)]),
        ({"x1": 4, "x2": 6}, [("infeasible-point", None)]),
        ({"x1": 4, "x2": 3}, [("not-optimal", None)]),
        ({"x1": 2, "x2": 6, "z": 35}, [("wrong-value", None)]),
        ("z = 35", [("wrong-value", None)]),
        ("unbounded", [("wrong-status", None)]),
    ],
)
def test_wrong_work(work, expected):
    assert found(work) == found(work, language="de") == expected


def test_a_slip_is_marked_in_the_student_s_dictionary_and_worked_out():
    work = "x2:x4\nz = 30 + 3x1 - 5/2x4\nx3 = 4 - x1\nx2 = 6 - x4/2\nx5 = 9 - 3x1 + x4\n"
    report = sl.check(DOORS, work + "x1:x5\nx1 = 3, x2 = 6, z = 39")
    assert [(m.kind, m.line, m.places) for m in report.mistakes] == [("slip", 5, (("x5", None),))]
    assert "[9]" in str(report)
    assert "18 + (-2) · 6 = 6" in " ".join(str(report).split())


def test_a_slip_in_the_pivot_row_is_not_counted_again_in_the_other_rows():
    work = "z = 25 + 3x1 - 5/2x4\nx3 = 4 - x1\nx2 = 5 - x4/2\nx5 = 8 - 3x1 + x4\nx1:x5"
    assert [mistake.places for mistake in sl.check(DOORS, work).mistakes] == [(("x2", None),)]


def test_the_broken_row_is_named():
    assert "row c3, 3 x1 + 2 x2 ≤ 18" in str(sl.check(DOORS, {"x1": 4, "x2": 6}))


def test_a_rule_counts_only_if_it_is_set():
    pivots = [("x2", "x4"), ("x1", "x5")]
    assert found(pivots, rule="dantzig") == []
    assert found(pivots, rule="bland") == [("rule-not-followed", 1)]


def test_any_optimal_point_and_a_pivot_to_another_one():
    model = sl.parse("max x + y s.t. 3x + 3y <= 1")
    assert found({"x": Fraction(1, 4), "y": Fraction(1, 12)}, model) == []
    assert found("x:w1 y:x", model) == []
    assert "0.333 for 1/3" in " ".join(str(sl.check(model, "y = 0.333, z = 0.333")).split())
    assert found({"y": 1 / 3}, model) == []
    assert found({"y": 0.31}, model) == [("not-optimal", None)]


@pytest.mark.parametrize(
    "work",
    [
        "w = 1 - x1 - x2 + s2\ns1 = 4 - x1 - x2\na1 = 1 - x1 - x2 + s2\n\n"
        "w = a1\ns1 = 3 - s2 + a1\nx2 = 1 - x1 + s2 - a1\nPhase I is optimal, w = 0.\n"
        "z = x1 + 2x2 = 2 - x1 + 2s2\ns1 = 3 - s2\nx2 = 1 - x1 + s2\ns2:s1\nx2 = 4, z = 8",
        "x0:x4, x2:x0, x4:x3",
        "z = -M + (1 + M)x1 + (2+M)x2 - Mx4\nx3 = 4 - x1 - x2\na2 = 1 - x1 - x2 + x4\nx2:a2 x4:x3",
    ],
)
def test_the_first_phase_is_recognised(work):
    assert found(work, NEEDS_PHASE_ONE) == []


def test_a_minimum_may_be_found_as_a_maximum():
    model = sl.parse("min -x s.t. x <= 4")
    assert found("z = x\nw1 = 4 - x\n\nz = 4 - w1\nx = 4 - w1\nx = 4, z = -4", model) == []


def test_a_cycle_may_be_the_answer():
    result = sl.solve(sl.example("beale"), rule="dantzig")
    assert result.status == "cycling"
    assert found([*result.pivots, "The method cycles."], result.model, rule="dantzig") == []


@pytest.mark.parametrize(
    ("work", "line", "column"),
    [
        ("x2:x4\nx5 = 6 - 3 x1 x4", 2, 10),
        ("x2:x4\nx1 enters, x9 leaves", 2, 12),
        ("x2 enters, x4 laeves\nx1:x5", 1, 1),
        ("x2:x4\nq = 3 - x1", 2, 1),
        ("x2:x4\nx1 entres, x5 leaves", 2, 12),
        ("nothing here", 1, 1),
        ("", 1, 1),
    ],
)
def test_unreadable_work_is_refused_at_its_place(work, line, column):
    with pytest.raises(sl.ParseError) as error:
        sl.check(DOORS, work)
    assert (error.value.line, error.value.column) == (line, column)


@pytest.mark.parametrize(
    "work",
    [7, None, [3], {}, {"q": 1}, {"x1": "two"}, "absent.txt", "x" * 300_000, [("x1", "q")]],
    ids=lambda work: str(work)[:12],
)
def test_other_bad_input(work):
    with pytest.raises(sl.SimplexLabError):
        sl.check(DOORS, work)


def test_both_languages_have_the_same_phrases_and_fields():
    def fields(phrases):
        if isinstance(phrases, str):
            return {field for _, field, _, _ in Formatter().parse(phrases) if field}
        return {key: fields(value) for key, value in phrases.items()}

    english, german = (phrasebook(language).phrases["check"] for language in ("en", "de"))
    assert fields(english) == fields(german)
    assert set(english["kind"]) == set(MistakeKind)


def test_the_command(tmp_path, monkeypatch, capsys):
    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "argv", ["simplexlab", "check", "doors.txt", *arguments])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    (tmp_path / "doors.txt").write_text(str(DOORS), encoding="utf-8")
    (tmp_path / "work.txt").write_text(WORK, encoding="utf-16")
    status, out, _ = run("work.txt", "--language", "de")
    assert (status, out[:8]) == (0, "Richtig.")
    status, out, _ = run("work.txt", "--rule", "bland", "--json")
    (mistake,) = json.loads(out)["mistakes"]
    assert (status, mistake["kind"], mistake["line"]) == (1, "rule-not-followed", 1)
    status, _, err = run("-", stdin=b"x2:x9")
    assert status == 2
    assert "line 1, column 4" in err


def told(work, **options):
    return " ".join(str(sl.check(DOORS, work, **options)).split())


@pytest.mark.parametrize(
    "operations",
    [
        "R2 = R2/2\nR3 = R3 - 2R2",
        "R2' = 1/2 * R2, R3' = R3 − 2·R2'; R0 := R0 + 2,5 R2",
        "new R3 = old R3 - 2(new R2)",
        "Z3 = Z3 - Z2",
        "R3 <- R3 - 2 R2\nR0 + 5R2 -> R0",
    ],
)
def test_row_operations_are_remarks(operations):
    work = TABLEAUX.replace("| 0\nBV", f"| 0\n{operations}\nBV")
    assert found(work) == []
    assert found(work.replace("0 -1 1", "0 -2 1")) == [("slip", 1)]


def test_a_row_operation_may_stand_beside_its_row():
    work = TABLEAUX.replace("0 -1 1 | 6", "0 -2 1 | 6  (R3 = R3 - 2R2)")
    assert found(work) == [("slip", 1)]


def test_a_wrong_decimal_is_quoted_as_a_decimal():
    work = WORK.replace("1/3", "0.333").replace("x5 + 0.333 x4", "x5 + 0.433 x4")
    assert "You have 0.433 as" in told(work)
    assert "/1000" not in told(work)
    assert told(work).count("0.333 for 1/3") == 1
    assert "den Wert 0,433" in told(work, language="de")
    assert "objective value 35.5" in told({"x1": 2, "x2": 5.9})
    assert "You have -7/2 as" in told(WORK.replace("5/2", "7/2"))


def test_a_tableau_shown_as_a_dictionary_is_said_to_change_signs():
    assert "opposite sign" in told(TABLEAUX.replace("0 -1 1", "0 -2 1"))
    assert "opposite sign" not in told(TABLEAUX) + told(WORK.replace("5/2", "7/2"))


def test_the_german_report_calls_a_dictionary_a_dictionary():
    report = told(WORK.replace("5/2", "7/2"), language="de")
    assert "aus dem vorigen Dictionary" in report
    assert "tableau" not in report.lower()


@pytest.mark.parametrize(
    ("work", "message", "line"),
    [
        ("x1 x2 s1 s2 s3 b\n1 0 1 0 0 4\n0 2 0 1 0 12", "has no name", 2),
        ("BV x1 x2 s1 s2 s3 b\ns1 1 0 1 0 0 4\nCj - Zj 3 5 0 0", "4 entries for 5 columns", 3),
        ("BV cB x1 x2 s1 s2 s3 b\ns1 1 0 1 0 0 4", "6 entries for 7 columns", 2),
    ],
)
def test_tableaux_that_cannot_be_checked_are_refused(work, message, line):
    with pytest.raises(sl.ParseError, match=message) as refusal:
        sl.check(DOORS, work)
    assert refusal.value.line == line
