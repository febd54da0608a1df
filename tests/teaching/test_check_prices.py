"""Tableaux with the rows cj, zj and cj - zj, as simplexlab prints and students type them."""

from fractions import Fraction

import pytest

import simplexlab as sl
from simplexlab.exact.methods import METHODS
from simplexlab.exact.rules import RULES
from simplexlab.model.errors import StartError
from tests.random_models import degenerate_model
from tests.teaching.test_check import DOORS

# Each tableau of DOORS: the rows as cB, basis, entries and right-hand side; zj; z; cj - zj.
TABLEAUX = [
    ("0,s1,1 0 1 0 0,4;0,s2,0 2 0 1 0,12;0,s3,3 2 0 0 1,18", "0 0 0 0 0", 0, "3 5 0 0 0"),
    ("0,s1,1 0 1 0 0,4;5,x2,0 1 0 1/2 0,6;0,s3,3 0 0 -1 1,6", "0 5 0 5/2 0", 30, "3 0 0 -5/2 0"),
    (
        "0,s1,0 0 1 1/3 -1/3,2;5,x2,0 1 0 1/2 0,6;3,x1,1 0 0 -1/3 1/3,2",
        *("3 5 0 3/2 1", 36, "0 0 0 -3/2 -1"),
    ),
]
X, CJ = "x1 x2 s1 s2 s3", "3 5 0 0 0"
USUAL = f"cj {CJ}\ncB BV {X} b", "{c} {x} {a} {b}", "zj {zj} {z}\ncj-zj {d}"
LAYOUTS = [
    USUAL,
    (f"Cj → {CJ}\nCB B XB {X} Min Ratio", "{c} {x} {b} {a} -", "Zj {z} {zj}\nCj − Zj {d} ↑"),
    (f"B CB XB {X} XB/x2", "{x} {c} {b} {a}", "z = {z} Zj {zj}\nZj - Cj {minus}"),
    (f"Basis cB {X} RHS\nc_j {CJ}", "{x} {c} {a} {b}", "z_j {zj} z = {z}\nc_j - z_j: {d}  -"),
    (
        f"| Cj | Basis | {X} | Quantity |",
        "| {c} | {x} | {a} | {b} |",
        "| Zj | {zj} | {z} |\n|C-Z|{d}",
    ),
    (f"cB\txB\t{X}\tb", "{c}\t{x}\t{a}\t{b}", "Δj = zj - cj\t{minus}\nzj\t{zj}\t{z}"),
    (f"BV b {X}", "{x} {b} {a}", "zj-cj {z} {minus}"),
]


def typed(layout=USUAL, tableaux=TABLEAUX):
    head, row, foot = layout
    lines = []
    for rows, zj, z, d in tableaux:
        cells = (dict(zip("cxab", cells.split(","), strict=True)) for cells in rows.split(";"))
        minus = " ".join(str(-Fraction(entry)) for entry in d.split())
        lines += [head, *map(row.format_map, cells), foot.format(zj=zj, z=z, d=d, minus=minus), ""]
    return "\n".join(lines)


def found(work, model=DOORS):
    report = sl.check(model, work)
    assert str(report)
    return [(m.kind, m.step, m.places) for m in report.mistakes]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_part_is_checked_in_each_layout(layout):
    assert found(typed(layout)) == []
    for right, wrong, place in [
        ("1/3 -1/3,2", "1/3 -1/3,3", ("s1", None)),
        (" -3/2 -1", " -3/2 -2", (None, "s3")),
        ("36", "35", (None, None)),
    ]:
        last = [str(part).replace(right, wrong) for part in TABLEAUX[2]]
        assert found(typed(layout, [*TABLEAUX[:2], last])) == [("slip", 2, (place,))]


@pytest.mark.parametrize("foot", ["cj-zj {d}", "zj {zj}\ncj-zj {d}", "zj {zj} {z}"])
def test_a_row_or_the_value_may_be_left_out(foot):
    assert found(typed((*USUAL[:2], foot))) == []


def test_a_wrong_value_is_found_on_its_own_line():
    work = typed().replace(" 36", " 35")
    assert work.splitlines()[sl.check(DOORS, work).first.line - 1] == "zj 3 5 0 3/2 1 35"


def test_a_slip_in_a_row_is_not_counted_again_in_zj():
    work = typed().replace("x1 1 0 0 -1/3 1/3 2", "x1 1 0 0 -1/3 1/3 3").replace(" 36", " 39")
    assert found(work) == [("slip", 2, (("x1", None),))]
    work = typed().replace("x2 0 1 0 1/2 0 6\n3", "x2 0 1 0 1/2 0 7\n3").replace(" 36", " 41")
    assert found(work) == [("slip", 2, (("x2", None),))]


def test_a_slip_in_zj_need_not_be_carried_along():
    work = typed().replace("5/2 0 30", "7/2 0 30").replace("-5/2", "-7/2")
    assert found(work) == [("slip", 1, ((None, "s2"),))]


def test_big_m_with_single_spaces():
    model = sl.parse("min 2x1 + 3x2 s.t. x1 + x2 >= 4")
    work = """\
        cj 2 3 0 M
        cB BV x1 x2 s1 a1 b
        M a1 1 1 -1 1 4
        zj M M -M M 4M
        cj-zj 2-M 3-M M 0

        cB BV x1 x2 s1 a1 b
        2 x1 1 1 -1 1 4
        zj 2 2 -2 2 8
        cj-zj 0 1 2 M-2
    """
    assert found(work, model) == []
    assert found(work.replace("2 M-2", "2 M-3"), model) == [("slip", 1, ((None, "a1"),))]


def test_the_costs_of_a_dual_first_phase_are_checked():
    model = sl.parse("max 3x1 s.t. x1 >= 2, x1 <= 4")
    work = "BV x1 s1 s2 b\ns1 -1 1 0 -2\ns2 1 0 1 4\ncj-zj -1 0 0\n\n"
    work += "BV x1 s1 s2 b\nx1 1 -1 0 2\ns2 0 1 1 2\ncj-zj 0 -1 0\ns1:s2"
    assert found(work, model) == []
    assert found(work.replace("0 -1 0", "0 -2 0"), model) == [("slip", 1, ((None, "s1"),))]


@pytest.mark.parametrize("method", METHODS)
def test_the_solver_s_own_tableaux_are_right(method):
    for seed in (*range(7), 266):  # the last has two dependent rows
        model, rule = degenerate_model(seed), list(RULES)[seed % len(RULES)]
        try:
            result = sl.solve(model, method, rule, seed=seed)
        except StartError:
            continue
        style = {"language": ["en", "de"][seed % 2], "objective_row": ["bottom", "top"][seed < 4]}
        printed = result.show(notation="tableau", objective_form="cj-zj", fold=False, **style)
        report = sl.check(model, str(printed), method=method, rule=rule)
        assert (report.correct, report.status) == (True, result.status), f"{seed}\n{report}"
