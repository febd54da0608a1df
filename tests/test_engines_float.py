"""What only a float result has: its options, basis, log, diagnostics and display."""

import json
import pickle
import subprocess
import sys

import numpy as np
import pytest

import simplexlab as sl
from simplexlab.export.files import FORMATS
from simplexlab.model.errors import LimitError, OptionError
from tests.cli.conftest import cli  # noqa: F401 - a fixture
from tests.extras import each_of
from tests.random_models import degenerate_model
from tests.test_engines import BOXED, DOORS
from tests.test_engines_agree import rescaled


def fast(text, **options):
    return sl.solve(sl.parse(text), engine="float", **options)


def wide():
    return sl.Model.from_arrays(range(1, 301), A_ub=[[1] * 300], b_ub=[3], sense="max")


def test_importing_loads_neither_numpy_nor_numba():
    code = "import sys, simplexlab; print({'numpy', 'numba'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_solving_makes_no_object_for_each_entry():
    model = pickle.loads(pickle.dumps(sl.parse(DOORS)))
    result = sl.solve(model, engine="float")
    assert result.verify() and result.basis and result.diagnostics and str(result)
    assert not {"columns", "constraints"} & set(vars(model))


@pytest.mark.parametrize(
    "options",
    [{"rule": "bland"}, {"pivots": [("x", "w1")]}, {"slacks": "s"}, {"rewrite": True}, {"seed": 0}],
)
def test_an_exact_option_is_refused_by_name(options):
    with pytest.raises(OptionError, match=f"{next(iter(options))} is an option of the exact"):
        fast(DOORS, **options)


@pytest.mark.parametrize("options", [{"time_limit": 0}, {"update": "product-form"}])
def test_a_float_option_is_refused_by_name(options):
    with pytest.raises(OptionError, match=f'{next(iter(options))} is an .*engine="float"'):
        sl.solve(sl.parse(DOORS), **options)


@pytest.mark.parametrize(
    "options",
    [{"time_limit": -1}, {"time_limit": np.nan}, {"time_limit": "1"}, {"update": "eta"}],
)
def test_a_wrong_value_is_refused(options):
    with pytest.raises(OptionError, match=next(iter(options))):
        fast(DOORS, **options)


def test_a_model_too_large_for_the_exact_engine_is_sent_to_the_other():
    with pytest.raises(LimitError, match=r'engine="float".*--engine float'):
        sl.solve(sl.Model.from_arrays([1], A_ub=[[1]] * 501, b_ub=[1] * 501))


def test_a_stopped_run_goes_on_from_its_basis():
    stopped = fast(DOORS, time_limit=0)
    assert (stopped.status, stopped.stopped_by) == ("limit", "time limit")
    assert fast(DOORS, basis=stopped.basis).objective == pytest.approx(36)
    assert stopped.certify().objective == 36


def test_the_basis_knows_the_upper_bounds():
    basis = fast(BOXED.replace("1 <= x - z", "2 <= x - z")).basis
    assert (basis, basis.at_upper) == (("z", "w1"), ("x", "y", "w2"))
    assert fast("min x s.t. 2x >= 1").basis.at_upper == ()


@pytest.mark.parametrize(
    ("text", "objective"),
    [
        ("max 3x + 5y s.t. c2: 2y <= 12, c3: 3x + 2y <= 18", 36),
        ("max 3x + 5y s.t. c1: x <= 4, c2: 2y <= 12", 42),
        ("max 3x s.t. c1: x <= 4, c2: 2x <= 12, c3: 3x <= 18", 12),
        ("max 3x + 5y s.t. x + y <= 4, 2x + 2y <= 12, 3x + 3y <= 18", 20),
    ],
)
def test_a_basis_that_no_longer_fits_is_repaired(text, objective):
    assert fast(text, basis=fast(DOORS).basis).objective == pytest.approx(objective)


def test_a_short_list_gets_the_slacks_of_the_new_rows():
    result = fast(f"{DOORS}, x + y <= 7", basis=["x", "y", "w1"])
    assert (result.objective, result.iterations) == (pytest.approx(33), 1)


def test_the_condition_estimate_against_the_dense_inverse():
    ratios = []
    for seed in range(100):
        model, _ = rescaled(degenerate_model(seed, (5, 12), (5, 12)), seed, power=2)
        result = sl.solve(model, engine="float")
        rows = [[float(row.terms.get(v, 0)) for v in model.variables] for row in model.constraints]
        matrix = np.hstack([rows, np.eye(len(rows))])[:, [int(x[1:]) - 1 for x in result.basis]]
        ratios.append(result.diagnostics.condition / np.linalg.cond(matrix, np.inf))
    assert 0.3 < min(ratios) <= max(ratios) < 1 + 1e-6 and np.median(ratios) > 0.99


def test_the_diagnostics_measure_the_answer():
    result = fast(DOORS)
    result._answer.x[0] += 1e-3  # 3x + 2y <= 18 is tight
    result._answer.y[2] += 1e-4
    found = result.diagnostics
    assert (found.primal_residual, found.primal_infeasibility) == pytest.approx((3e-3, 3e-3))
    assert (found.dual_residual, found.dual_infeasibility) == pytest.approx((3e-4, 0))
    for seed in range(100):
        found = sl.solve(degenerate_model(seed), engine="float").diagnostics
        assert all((error or 0) < 1e-12 for error in list(vars(found).values())[:4]), seed


def test_it_pickles():
    result = fast(BOXED)
    seen = result.basis, result.basis.at_upper, result.diagnostics, result.log, str(result)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.basis, copy.basis.at_upper, copy.diagnostics, copy.log, str(copy)) == seen


@pytest.mark.parametrize("name", ["steps", "dictionaries", "pivots", "unique"])
def test_asking_for_steps_points_to_certify(name):
    with pytest.raises(sl.SimplexLabError, match=rf"no \.{name}.*certify\(\)"):
        getattr(fast(DOORS), name)


def test_a_large_answer_is_brief_and_starts_with_what_matters():
    result = sl.solve(wide(), engine="float")
    lines = str(result).splitlines()
    assert len(lines) < 30 and "z = 900" in lines[0] and "x300" in "".join(lines[:6])
    assert len(str(result.show(fold=False)).splitlines()) > 300
    assert "<table" in result._repr_html_() and "<table" in result.log._repr_html_()


def test_a_long_log_is_folded():
    log = fast(DOORS).log
    long = type(log)(log[:1] * 100)
    assert "80 lines are left out" in " ".join(str(long).split())
    assert "left out" not in " ".join(str(long.show(fold=False)).split())


def test_german():
    result = fast("max x s.t. 2x <= 1")
    assert "Das Maximum ist z = 0,5" in str(result.show(language="de"))
    assert "duale Phase II" in str(result.log.show(language="de"))
    assert "Kondition" in str(result.diagnostics.show(language="de"))


@each_of(FORMATS)
def test_it_exports(tmp_path, suffix):
    data = fast("max x s.t. 8x <= 1").export(tmp_path / f"answer{suffix}").read_bytes()
    assert data.startswith(b"%PDF") if suffix == ".pdf" else b"0.125" in data


def test_the_explorer_opens_at_its_basis():
    for seed in range(60):
        result = sl.solve(degenerate_model(seed), engine="float")
        if result.status == "optimal":
            table = sl.explore(result).dictionary
            assert set(table.basis) == set(result.basis)
            point = {name: float(table.values[name]) for name in result.values}
            assert point == pytest.approx(result.values)
    with pytest.raises(LimitError, match="100 rows"):
        sl.explore(sl.solve(sl.Model.from_arrays([1], [[1]] * 101, [1] * 101), engine="float"))


def test_the_plot_marks_the_optimum():
    lines = sl.plot(fast(DOORS)).axes[0].lines
    assert [k.get_xydata().tolist() for k in lines if k.get_gid() == "optimum"] == [[[2, 6]]]


def test_the_command(cli):  # noqa: F811
    command = "solve", "-", "--engine", "float"
    answer = json.loads(cli(*command, "--json", "--log", stdin=DOORS.encode()).out)
    assert answer["values"] == pytest.approx({"x": 2, "y": 6})
    assert answer["log"][-1]["iterations"] == answer["iterations"] > 0
    assert "primal residual" in cli(*command, "--log", stdin=DOORS.encode()).out
    assert cli(*command, "--time-limit", 0, stdin=DOORS.encode()).status == 1
    assert "Wrote a.md" in cli(*command, "-o", "a.md", stdin=DOORS.encode()).err
    refused = cli(*command, "--notation", "tableau")
    assert refused.status == 2 and "--notation is an option of the exact" in refused.err
    assert "--engine float" in cli("solve", "beale", "--log").err
