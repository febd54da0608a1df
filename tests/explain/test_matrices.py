"""Each equation that the matrix notations show is read back from the Document and calculated."""

import re
import shutil
import subprocess
from fractions import Fraction
from itertools import groupby

import numpy as np
import pytest
import sympy

import simplexlab as sl
from simplexlab.exact.phases import Phase
from simplexlab.exact.steps import Complement, DependentRow, Pivot
from simplexlab.exact.variables import Kind
from simplexlab.explain.document import Display, Heading, Math, Matrix, Name, Number, Sign
from simplexlab.explain.matrices import lu
from simplexlab.explain.steps import subject
from simplexlab.export.fitting import widths
from tests.explain.runs import random_runs
from tests.explain.test_languages import ENGLISH, vocabulary
from tests.export import reading_back as back
from tests.extras import each_of

NOTATIONS = ("matrix", "revised", "lu")
BIG = Fraction(10**9 + 7)  # stands for M
DEPENDENT = "min x + 2y + u s.t. x + y = 2, 2x + 2y = 4, y + u >= 1, x - u <= 1"


def solved(name):
    example = sl.examples()[name]
    return sl.solve(example.model, **example.options)


def array(rows):
    return np.array([[Fraction(entry) for entry in row] for row in rows], dtype=object)


def inverse(square):
    return array([[str(entry) for entry in row] for row in sympy.Matrix(square).inv().tolist()])


def split(tokens, *signs):
    runs = groupby(tokens, lambda token: token in [Sign(sign) for sign in signs])
    return [list(run) for is_sign, run in runs if not is_sign]


class Reader:
    """Keeps the value of each symbol, and checks that all sides of an equation agree."""

    def __init__(self):
        self.known, self.names = {}, {}

    def open(self, table, marks):
        self.table, self.marks, self.inverse = table, marks, None

    def read(self, equation):
        tokens = [t for p in equation for t in (p.atoms if isinstance(p, Math) else [p])]
        first, last = tokens[0], tokens[-1]
        if len(tokens) == 3 and isinstance(last, Matrix) and first.parts().base == "x":
            shown = (entry.atoms[0].text for row in last.rows for entry in row)
            names = [name if name in self.table else name.removesuffix("′") for name in shown]
            self.names[first.parts().subscript] = names
            return
        for chain in reversed(split(tokens, "⇒")):
            left, *others = split(chain, "=", "←")
            values = list(map(self.value, others))
            *_, symbol = left
            is_defined = [t for t in left if not getattr(t, "prefix", False)] == [symbol]
            if is_defined and symbol.parts().superscript != "−1":
                base, below, above = symbol.parts()
                key = ("Δ" * (left[0] == Sign("Δ", True)) + base, below, symbol.bar)
                self.known[key] = values[0].T if above == "T" else values[0]
            else:
                values.append(self.value(left))
            assert all(np.array_equal(values[0], value) for value in values), equation

    def value(self, tokens):
        rest = list(tokens)

        def take(*signs):
            found = rest and isinstance(rest[0], Sign) and rest[0].text in signs
            return rest.pop(0).text if found else None

        def factor():
            if take("−"):
                return -factor()
            if take("("):
                return (total(), take(")"))[0]
            delta, token = take("Δ") or "", rest.pop(0)
            if isinstance(token, Matrix):
                return array([[self.value(e.atoms)[0, 0] for e in row] for row in token.rows])
            return array([[token.value]]) if isinstance(token, Number) else self.get(token, delta)

        def product():
            result = factor()
            while rest and rest[0] not in (Sign("+"), Sign("−"), Sign(")")):
                other = 1 / factor() if take("÷") else factor()
                result = result * other if result.shape == (1, 1) else result @ other
            return result

        def total():
            result = product()
            while sign := take("+", "−"):
                result = result + product() if sign == "+" else result - product()
            return result

        return total()

    def get(self, symbol, delta):
        base, below, above = symbol.parts()
        if type(symbol) is Name:
            return array([[BIG]])
        if above in ("−1", "−T"):
            if below:
                return inverse(self.known["B", "after", int(below)])
            if self.inverse is None:
                self.inverse = inverse(self.known["B", "", False])
            found = self.inverse
        elif base == "c" and below and not symbol.bar:
            found = self.known["c", "", False][self.places(below)]
        elif below in ("i", "j", "r") and base in "exz":
            side, name = ("N", self.marks.entering) if below == "j" else ("B", self.marks.leaving)
            found = array([[other == name] for other in self.names[side]])
            found = found if base == "e" else found.T @ self.known[delta + base, side, False]
        else:
            found = self.known[delta + base, below, symbol.bar]
        return found.T if "T" in above else found

    def places(self, side):
        return [self.names[""].index(name) for name in self.names[side]]


def sections(result, notation, detail="full"):
    """Each dictionary that is shown, with its marks, its step and its equations."""
    found = []
    for block in result.show(notation, detail=detail, fold=False).document.blocks:
        if isinstance(block, Heading) and block.level == 3:
            found.append([])
        elif isinstance(block, Display):
            found[-1] += block.equations
    steps = [step for step in result.steps if subject(step)]
    while len(found) > len(steps):  # a what-if opens with the dictionary before the change
        assert found.pop(0) == []
    return [(*subject(step), step, shown) for step, shown in zip(steps, found, strict=True)]


def check(result, notation):
    reader, pivots = Reader(), 0
    for table, marks, step, equations in sections(result, notation):
        if not equations:
            assert not table.basis or table.frame.is_crossed
            continue
        reader.open(table, marks)
        for equation in equations:
            reader.read(equation)
            known = reader.known
            if ("B", "", False) in known:
                known["B", "after", pivots] = known["B", "", False]
        assert sorted(reader.names["B"]) == sorted(table.basis)
        check_data(reader, result._run.rewrite.model)
        check_solution(reader, notation)
        if notation == "lu":
            check_factors(reader, step)
        pivots += isinstance(step, Pivot)


def check_data(reader, model):
    """A holds the model's coefficients, and B, N and the entering column are taken from it."""
    known, table, names = reader.known, reader.table, reader.names[""]
    whole = known["A", "", False]
    assert np.array_equal(known["B", "", False], whole[:, reader.places("B")])
    if table.nonbasis:
        assert np.array_equal(known["N", "", False], whole[:, reader.places("N")])
    if reader.marks.entering in table.nonbasis and ("a", "s", False) in known:
        assert list(known["a", "s", False].flat) == list(
            whole[:, names.index(reader.marks.entering)]
        )
    decisions = [names.index(name) for name in model.variables]
    given = [
        [table.orientation(name) * row.terms.get(name, 0) for name in model.variables]
        for row in model.constraints
    ]
    rows = iter(given)  # in order, less the dropped ones
    assert all(list(row) in rows for row in whole[:, decisions])


def check_solution(reader, notation):
    """The basic values and the reduced costs are those of the dictionary."""
    known, table = reader.known, reader.table
    exact = [table.row(name).at(table.constants_at) for name in reader.names["B"]]
    assert list(known["x", "B", False].flat) == exact
    for k, name in enumerate(table.nonbasis):
        shown = -known["z", "N", False] if notation == "matrix" else known["c", "N", True]
        cost = table.guide.at(k + 1)
        cost = cost * BIG + table.z.at(k + 1) if table.phase is Phase.BIG_M else cost
        has_all_rows = len(table.basis) == len(table.frame.of_kind(Kind.SLACK))
        if has_all_rows or table.variable(name).kind is not Kind.ARTIFICIAL:
            assert shown[k, 0] == cost


def check_factors(reader, step):
    known = reader.known
    if ("L", "", False) in known:
        lower, swaps = known.pop(("L", "", False)), known.pop(("P", "", False))
        assert not np.triu(lower, 1).any() and set(lower.diagonal()) == {1}
        assert not np.tril(inverse(lower) @ swaps @ known["B", "", False], -1).any()
    assert not np.tril(known["U", "", False], -1).any()
    if ("H", "", False) in known:
        hessenberg = known.pop(("H", "", False))
        assert not np.tril(hessenberg, -2).any()
        order = [*(name for name in reader.names["B"] if name != step.leaving), step.entering]
        new = known["A", "", False][:, [reader.names[""].index(name) for name in order]]
        product = known["G", "", False] @ new
        assert np.array_equal(product, known["U", "", False]) or np.array_equal(product, hessenberg)
    assert all(abs(value).max() <= 1 for key, value in known.items() if key[0] == "M")


@pytest.fixture(scope="module")
def runs():
    dependent = sl.parse(DEPENDENT)
    special = [sl.solve(dependent, method) for method in ("two-phase", "big-m")]
    special.append(sl.solve(sl.example("schmidt-dual-first"), "primal-first"))
    first = solved("burkard-4-2")
    special += [first.what_if(costs={"x1": 5, "x2": -1}), first.what_if(rhs={"c1": 1})]
    named = map(solved, ("burkard-8-2", "burkard-16-2", "burkard-10-1", "burkard-23-1"))
    return [*random_runs(54), *special, *named]


@pytest.mark.parametrize("notation", NOTATIONS)
def test_every_equation_is_true(runs, notation):
    for result in runs:
        check(result, notation)


def test_the_runs_are_of_every_kind(runs):
    steps = [step for result in runs for step in result.steps]
    assert {type(step) for step in steps} >= {Complement, DependentRow}
    assert {step.table.phase for step in steps} == set(Phase)
    assert any(entering == leaving for result in runs for entering, leaving in result.pivots)


def test_lu_factorises_afresh_after_many_updates(monkeypatch):
    monkeypatch.setattr(lu, "MOST_UPDATES", 3)
    result = sl.solve(sl.example("klee-minty", n=3), rule="dantzig")
    check(result, "lu")
    assert str(result.show("lu")).count("is factorised") == 3


def values(name, notation, label):
    """The value after each `label` =, as text: 1 0; 0 1."""
    found = []
    for *_, equations in sections(solved(name), notation, "normal"):
        for equation in equations:
            tokens = [t for p in equation for t in (p.atoms if isinstance(p, Math) else [p])]
            left, *_, right = split(split(tokens, "⇒")[-1], "=", "←")
            is_names = left[0].parts().base == "x" and len(tokens) == 3 if len(left) == 1 else False
            if "".join(token.text for token in left) == label and not is_names:
                rows = Reader().value(right)
                found.append("; ".join(" ".join(map(str, row)) for row in rows))
    return found


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("B⁻¹", ["1/2 -3/2; -1/2 5/2", "1 -3; -1 4", "1/3 -1/3; -1/3 4/3", "1/2 -1; -1/2 2"]),
        ("πᵀ", ["-1/2 17/2", "-6 25", "-4/3 19/3", "-1/2 3"]),
        ("x_B", ["1/4; 3/4", "1/2; 1/2", "5/6; 1/6", "3/4; 1/4"]),
        ("z", ["27/4", "4", "5/3", "5/4"]),
    ],
)
def test_the_notes_example_10_1(label, expected):
    assert values("burkard-10-1", "revised", label) == expected


def test_the_notes_example_11_1():
    def shown(label):
        return values("burkard-11-1", "lu", label)

    assert shown("H") == ["1 0 1; 0 0 2; 0 1 1", "1 1 2; 0 1 1; 0 2 -1"]
    assert shown("P2") == ["1 0 0; 0 0 1; 0 1 0"] * 2
    assert shown("M2") == ["1 0 0; 0 1 0; 0 -1/2 1"]
    assert shown("U")[1::2] == ["1 0 1; 0 1 1; 0 0 2", "1 1 2; 0 2 -1; 0 0 3/2"]
    assert shown("w")[2:] == ["4; 3; 3", "2; 1; -1", "4; 3; 3/2"]
    assert shown("x_B")[1:] == ["5/2; 3/2; 3/2", "0; 2; 1"]
    assert shown("hᵀ")[1:] == ["0 0 1/2", "0 1/2 1"]
    assert shown("πᵀ")[1:] == ["0 1/2 0", "0 0 1"]
    assert shown("c_Nᵀ")[1:] == ["-1/2 3/2", "0 -1"]
    assert shown("a_s")[2:] == ["2; -1; 1", "5/2; 3/2; -1/2"]


def test_the_example_of_the_slides():
    def shown(label):
        return values("schmidt-matrix", "matrix", label)

    assert shown("x*_B") == ["1; 3; 5", "1; 1; 5", "2; 1; 4", "4; 5; 2"]
    assert shown("z*_N") == ["-4; -3", "4; -7", "-10; 7", "5; 2"]
    assert shown("Δx_B") == ["1; 2; 0", "-1; 1; 1", "-1; -2; 2"]
    assert shown("Δz_N") == ["-1; 1", "2; -1", "-2; 1"]
    assert (shown("t"), shown("s")) == (["1", "1", "2"], ["4", "7", "5"])


@pytest.mark.parametrize("notation", NOTATIONS)
def test_german_with_decimals(runs, notation):
    for result in runs[-12:]:
        told = str(result.show(notation, "de", detail="full", decimals=3))
        assert sorted(vocabulary(told) & ENGLISH) == []
    told = str(solved("burkard-10-1").dictionaries[2].show(notation, "de", decimals=2))
    assert "0,83" in told and "5/6" not in told and "gerundet" in told


def test_a_terminal_gets_lines_that_fit():
    for notation in NOTATIONS:
        told = str(solved("burkard-10-1").show(notation, detail="full"))
        assert "⎡ 5  3 ⎤" in told and max(map(len, told.splitlines())) <= 90


@pytest.mark.parametrize("notation", NOTATIONS)
def test_the_matrices_survive_markdown(notation, tmp_path):
    file = solved("burkard-8-2").export(tmp_path / "a.md", notation=notation, plot=False)
    text, formula = file.read_text(encoding="utf-8"), r"\$\$[^$]+\$\$|\$[^$]+\$"
    assert r"\left\lbrack" in text
    assert re.findall(formula, back.visible(back.as_html(text))) == re.findall(formula, text)


def test_a_large_basis_is_folded():
    rows = ", ".join(f"x{k} + x{k + 1} <= {k}" for k in range(1, 31))
    assert "too large" in str(sl.solve(sl.parse(f"max x1 s.t. {rows}")).show("lu"))


@each_of([".pdf", ".tex"])
def test_wide_matrices_stay_on_the_page(suffix, tmp_path):
    if not (shutil.which("pdftotext") and (suffix == ".pdf" or shutil.which("pdflatex"))):
        pytest.skip("needs poppler and pdflatex")
    terms = " + ".join(f"{1000 + 37 * k} x{k}" for k in range(1, 31))
    for model in sl.parse(f"max x1 s.t. {terms} <= 7, x1 + x2 <= 3"), sl.example("stigler"):
        result = sl.solve(model, max_pivots=2)
        result.export(tmp_path / f"wide{suffix}", notation="revised", plot=False)
        if suffix == ".tex":
            command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "wide.tex"]
            subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
        words = subprocess.check_output(["pdftotext", "-bbox", tmp_path / "wide.pdf", "-"]).decode()
        ends = [float(part.split('"')[0]) for part in words.split('xMax="')[1:]]
        assert max(ends) <= 71 + widths.LINE_WIDTH + 3
