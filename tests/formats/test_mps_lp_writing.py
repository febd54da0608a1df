import csv
import warnings
from dataclasses import replace
from fractions import Fraction

import pytest

import simplexlab as sl
from simplexlab.model.errors import FileError
from simplexlab.model.model import Column, Constraint, Sense, build_model
from tests.formats.solver_files import (
    answer_of_highs,
    assert_highs_reads_the_same,
    varied_model,
)
from tests.random_models import degenerate_model

both_formats = pytest.mark.parametrize("suffix", [".mps", ".lp"])
ignoring_doubts = pytest.mark.filterwarnings("ignore::simplexlab.ModelWarning")

NAMES = ["x", "X", "x(1,2)", "Größe", "e1", "a_rather_long_name", "RHS", "BND", "MARKER", "ROWS"]
AWKWARD_NAMES = [
    *("a b", "a_b", "a\nb", "x[1]", "x(1)", "1st", ".5", "*a", "$a", "=1+1", "a:b", "a\\b", "a/2"),
    *("end", "free", "st", "bin", "inflow", "nano", "name", "OBJSENSE", "'MARKER'", "RHS", "BND"),
    *("RANGES", "BOUNDS", "ENDATA", "SOS", "max", "_OBJ", "e", "n" * 300, "n" * 301, "a;b", "x²"),
]


@both_formats
def test_a_model_reads_back_equal(tmp_path, suffix):
    names = NAMES + (["end", "x[1]", "-1", "2", "a:b"] if suffix == ".mps" else [])
    for seed in range(150):
        model = varied_model(seed, names, ranges=suffix == ".mps")
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            assert sl.read(model.write(tmp_path / f"a{suffix}{'.gz' * (seed % 2)}")) == model


@ignoring_doubts
@both_formats
def test_highs_finds_the_same_answer(tmp_path, suffix):
    for seed in range(100):
        model = degenerate_model(seed, rows=(1, 5))
        result = sl.solve(model)
        status, optimum = answer_of_highs(model.write(tmp_path / f"a{suffix}"))
        assert status == result.status, seed
        if status == "optimal":
            assert optimum == pytest.approx(float(result.objective), abs=1e-9), seed


@both_formats
def test_names_are_mended_so_that_highs_reads_them_too(tmp_path, suffix):
    columns = [Column(name, Fraction(j), upper=Fraction(9)) for j, name in enumerate(AWKWARD_NAMES)]
    rows = [Constraint(name, {name: Fraction(2)}, Fraction(1)) for name in AWKWARD_NAMES]
    rows.append(Constraint("unlimited", {"st": Fraction(1)}))
    model = build_model(Sense.MAX, columns, rows, Fraction(3), "a b", AWKWARD_NAMES[::2])
    with pytest.warns(sl.ModelWarning, match="cannot hold the name 'a b', so it is a_b_2"):
        path = model.write(tmp_path / f"a{suffix}")
    again = sl.read(path)
    assert again._arrays == model._arrays
    assert again.variables[1] == "a_b"
    assert_highs_reads_the_same(path, model)


@both_formats
def test_rounding_is_told(tmp_path, suffix):
    with pytest.warns(sl.ModelWarning, match=r"2/3 is rounded to 0\.66666666666666667\..* 1 more"):
        path = sl.parse("max 1/3 x s.t. 1/8 x <= 2/3").write(tmp_path / f"a{suffix}")
    assert sl.read(path).constraints[0].terms == {"x": Fraction(1, 8)}


@both_formats
def test_a_limit_that_will_read_as_infinite_is_told(tmp_path, suffix):
    with pytest.warns(sl.ModelWarning, match="as infinite"):
        sl.Model.from_arrays([1], [[1]], [10**20]).write(tmp_path / f"a{suffix}")


def test_lp_splits_a_row_with_two_limits(tmp_path):
    with pytest.warns(sl.ModelWarning, match="r is written as two rows"):
        path = sl.parse("max x s.t. r: 1 <= x + y <= 3").write(tmp_path / "a.lp")
    assert sl.read(path) == sl.parse("max x s.t. r_lo: x + y >= 1, r_up: x + y <= 3")


def test_mps_refuses_crossed_limits_and_keeps_the_old_file(tmp_path):
    row = Constraint("r", {"x": Fraction(1)}, Fraction(2), Fraction(1))
    (tmp_path / "a.mps").write_text("old")
    with pytest.raises(FileError, match="row r"):
        build_model(Sense.MIN, [Column("x")], [row]).write(tmp_path / "a.mps")
    assert (tmp_path / "a.mps").read_text() == "old"


@ignoring_doubts
def test_files_of_other_programs_give_their_answers(shared, tmp_path):
    folder = shared / "data" / "formats"
    for case in csv.DictReader((folder / "expected.csv").read_text().splitlines()):
        model = replace(sl.read(folder / case["file"]), integers=frozenset())
        if len(model.rows) > 100:  # slow in exact arithmetic
            status, optimum = answer_of_highs(model.write(tmp_path / "a.mps"))
        else:
            result = sl.solve(model)
            status, optimum = result.status, result.objective
        assert status == case["status"], case["file"]
        if case["objective"]:
            assert float(optimum) == pytest.approx(float(case["objective"]), rel=1e-9)


@ignoring_doubts
@pytest.mark.parametrize("name", ["forplan", "e226", "boeing2", "vtp", "p0033", "galenet"])
def test_public_models_read_and_write_as_in_highs(shared, tmp_path, name):
    paths = list((shared / "data").glob(f"*/*{name}*.mps*"))
    assert paths
    for path in paths:
        model = sl.read(path)
        assert_highs_reads_the_same(path, model)
        status, optimum = answer_of_highs(path)
        for suffix in ".mps", ".lp":
            written = model.write(tmp_path / f"a{suffix}")
            assert answer_of_highs(written) == (status, optimum and pytest.approx(optimum, 1e-8))


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_an_accent_may_be_a_character_of_its_own(tmp_path, suffix):
    model = sl.parse("max 3 Tür; Tür + y <= 4; 0 <= Tür <= 2")
    path = model.write(tmp_path / f"m{suffix}")
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace("ü", "u\N{COMBINING DIAERESIS}", 1), encoding="utf-8")
    assert sl.read(path) == model
