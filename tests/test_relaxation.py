"""Wherever integer conditions are left aside, the reader is told so, on the page too."""

import pytest

import simplexlab as sl

TEXT = "max 5x + 8y s.t. x + y <= 6, 5x + 9y <= 45; x, y integer"
MODEL = sl.parse(TEXT)
MAKERS = {
    "solution": lambda: sl.solve(MODEL),
    "brief": lambda: sl.solve(MODEL).show(detail="brief"),
    "float": lambda: sl.solve(MODEL, engine="float"),
    "sensitivity": lambda: sl.solve(MODEL).sensitivity(),
    "certificate": lambda: sl.solve(MODEL).certificate(),
    "check": lambda: sl.check(MODEL, {"x": 0, "y": 5}),
    "compare": lambda: sl.compare(MODEL, ["bland"]),
    "parametric": lambda: sl.parametric(MODEL, costs={"x": 1}),
    "duality": lambda: sl.duality(MODEL),
    "verdict": lambda: sl.duality(MODEL, (0, 5)),
    "geometry": lambda: sl.geometry(MODEL),
}


@pytest.mark.filterwarnings("ignore::simplexlab.ModelWarning")
@pytest.mark.parametrize("kind", MAKERS)
def test_the_page_says_so(kind):
    assert "relaxation" in str(MAKERS[kind]())


@pytest.mark.parametrize("call", [sl.explore, lambda model: sl.check(model, "optimal")])
def test_the_caller_is_warned(call):
    with pytest.warns(sl.ModelWarning, match="relaxed") as caught:
        call(MODEL)
    assert caught[0].filename == __file__


def test_a_sheet_asks_for_the_relaxation(tmp_path):
    (file := tmp_path / "week.toml").write_text(f'version = 1\n[[exercise]]\nmodel = "{TEXT}"')
    with pytest.warns(sl.ModelWarning, match="line 2.*relaxation"):
        paths = sl.sheet(file, tmp_path / "week.txt")
    sheet, key = (" ".join(path.read_text("utf-8").split()) for path in paths)
    assert "Leave the integer conditions aside" in sheet and "answers the relaxation" in key
