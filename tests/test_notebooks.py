"""Every notebook runs cleanly, what its prose claims is so, and its exercises mark fairly."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import simplexlab as sl
from simplexlab.bundled import bundled_folder
from simplexlab.course import mark

INDEX, *NOTEBOOKS = sorted(bundled_folder("notebooks").glob("*.ipynb"))

# Run after a notebook's last cell, on its own variables.
CLAIMS = {
    "16-inside-a-real-solver": """
studies = by_start, by_pricing, by_test, by_update, by_presolve, by_basis
assert all(r.status == "optimal" for study in studies for r in study.records)
assert not any("disagree" in str(study) for study in studies)
assert set(by_start.profile()["crash"]) == {1}
ratio = {name: line.iteration_ratio for s in studies for name, line in s.summary().items()}
assert sorted(pricings, key=ratio.get)[:2] == ["steepest-edge", "devex"] and ratio["partial"] > 1
assert len(sl.solve(suppliers).pivots) == 4
assert max(ratio["long-step"], ratio["stable-long-step"]) < 1 / 3
assert all(0.9 < ratio[name] < 1.1 for name in ("harris", "soplex"))
assert 2 * stored["forrest-tomlin"] < stored["product-form"]
assert removed.rows >= 300 and ratio["with presolve"] < 1
assert 10 * factors["row"] < factors["column"]
""",
    "02-graphical-method": """
assert (len(region.vertices), len(region.infeasible)) == (5, 3)
assert len(sl.geometry(endless).rays) == 2 and sl.solve(endless).status == "unbounded"
assert sl.geometry(sl.example("infeasible")).conflict == ("c1", "c2", "c3")
assert not any(vertex.degenerate for vertex in sl.geometry(box).vertices)
""",
    "03-degeneracy-and-cycling": """
assert (cycle.status, len(cycle.pivots)) == ("cycling", 6)
assert len(sl.geometry(beale).vertices[0].bases) == 15
bland, lexicographic = (sl.solve(beale, rule=r).pivots for r in ("bland", "lexicographic"))
assert bland[:4] == cycle.pivots[:4] and (bland[4][0], cycle.pivots[4][0]) == ("x1", "x5")
assert lexicographic[:2] == cycle.pivots[:2] and lexicographic[2] != cycle.pivots[2]
_, first, second, _ = sl.solve(sl.example("pyramid"), rule="dantzig").dictionaries
assert first.values == second.values
""",
    "04-pivot-rules": """
assert [trial.pivots for trial in comparison.trials] == [7, 5, 1, 1]
assert trials[0].pivots == 2**10 - 1
assert len(sl.solve(sl.example("klee-minty", n=5), rule=smallest_coefficient).pivots) < 31
assert sorted(measured, key=lambda r: mean(measured[r])) == sorted(measured, key=in_the_notes.get)
""",
    "05-finding-a-start": """
assert {leaving for _, leaving in sl.solve(model, "two-phase").pivots[:2]} == {"a1", "a2"}
assert sl.solve(model, "auxiliary").pivots[0] == ("x0", "w1")
kinds = [type(step).__name__ for step in sl.solve(model, "primal-first").steps]
assert kinds[-2:] == ["PhaseChange", "Conclusion"]
assert sl.solve(bounded).pivots[0] == ("x", "x")
""",
    "07-dual-simplex": """
assert [d.is_feasible for d in result.dictionaries] == [False] * len(result.pivots) + [True]
assert [str(x) for x in (*result.duals.values(), result.objective)] == ["0", "5/2", "1/2", "39/2"]
assert len(sl.solve(scarce, "dual", basis=[*old_basis, "w4"]).pivots) == 1
assert len(sl.solve(scarce, "dual").pivots) > 1
assert sl.solve(sl.parse("min x + y s.t. x + y >= 6, x <= 3, y <= 2")).status == "infeasible"
""",
    "11-flows-and-games": """
assert flow.paths[1][0] == tuple("sbcadt") and sl.topics.totally_unimodular(incidence)
assert game.saddle_points == ((2, 3),)
assert [r / fit.objective for r in fit.residuals if abs(r) == fit.objective][:3] == [1, -1, 1]
assert sum(abs(r) == fit.objective for r in fit.residuals) >= 4
""",
}

# For each exercise, by notebook: a right answer, and wrong ones with a part of their hint.
ANSWERS = {
    "01": [
        ("w2", ("w1", "y = 5"), ("w3", "no limit")),
        ((2, 3), ((0, 4), "value 12"), ((0, 5), "row c2"), ((-1, 0), "bound of x")),
    ],
    "02": [({"x": 2, "y": 5}, ((5, 2), "value 9"), ((1, 1), "no vertex"))],
    "03": [((4, 2), ((3, 3), "meets 2"), ((4, 3), "row c3"))],
    "04": [("y", ("x", "gains 15"), ("u", "gains 16"))],
    "05": [(["c5", "c3", "c4"], ("c3, c5", "missing"), (["c2", "c3", "c4", "c5"], "keeps c2"))],
    "06": [((2, 0, 1), ((4, 0, 0), "bound 20"), ((1, 0, 1), "a has"), ((9, 0, -1), "sign"))],
    "07": [("y", ("x", "costs 2"), ("u", "does not raise"))],
    "08": [(7, (6, "further"), (8, "negative"), (4, "lower end"))],
    "09": [((5 / 3, "11/3"), ((3, 1), "of y"), ((1.67, 3.67), "of x"))],
    "10": [
        (
            [[0, 0, 5], [3, 4, 0]],
            ([[3, 2, 0], [0, 2, 5]], "costs 53"),
            ([[3, 4, 5], [0, 0, 0]], "Factory 1"),
            ([[5, 0, 0], [0, 2, 5]], "Customer 1"),
            ([[-1, 0, 6], [4, 4, -1]], "negative"),
        )
    ],
    "11": [({"s", "a"}, (["s"], "up to 8"), (["a"], "hold s"))],
    "12": [((3, 2), ((4, 1), "row c2"), ((4, 0), "value 20"), ((3.75, 1.25), "whole"))],
    "13": [("c2", ("c1", "keeps c1"), ("objective", "feasible centre"))],
    "14": [((3, 1, 0), ((2, 2, 0), "still falls"), ((4, 2, 0), "not feasible"))],
    "15": [((8 / 7, 11 / 7), ((1.14, 1.57), "rounded"), ((1.143, 1.572), "row c1"))],
    "16": [(4 / 5, (3 / 5, "model by model"), (4, "between 0 and 1"))],
    "17": [
        (
            "max x + y s.t. x + y <= 4, x <= 3",
            ("max x + y s.t. x <= 2, y <= 3", "No two"),
            ("max x + y s.t. x <= 2", "unbounded"),
            ("max x + y s.t. x + y = 1", "Every vertex"),
        )
    ],
}
UNANSWERED = "answer = None"


def cells_of(path):
    return nbformat.read(path, as_version=4).cells


def links_in(text):
    return re.findall(r"\]\(([^)]+\.ipynb)\)", text)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_each_exercise_tells_right_from_wrong(path):
    cells = cells_of(path)
    start = next(k for k, cell in enumerate(cells) if "## Check yourself" in cell.source)
    names, answers = {"sl": sl, "mark": mark}, list(ANSWERS[path.name[:2]])
    for source in (cell.source for cell in cells[start:] if cell.cell_type == "code"):
        exec(source, names)
        if UNANSWERED not in source:
            continue

        def marked(answer, source=source):
            return eval(source.splitlines()[-1], names | {"answer": answer})

        right, *wrong = answers.pop(0)
        assert marked(right).correct is True
        for answer, hint in wrong:
            assert marked(answer).correct is False and hint in marked(answer).advice
        for unreadable in None, ..., "<b>?", ("?", "?"), [[1]], float("nan"):
            assert marked(unreadable).correct is None
            assert "<b>" not in marked(unreadable)._repr_html_()
    assert answers == []


def test_a_misspelt_question_names_the_nearest():
    with pytest.raises(sl.SimplexLabError, match="optimum"):
        mark("optimun", None)


def test_the_notebooks_are_one_linked_sequence():
    names = [path.name for path in NOTEBOOKS]
    for k, path in enumerate(NOTEBOOKS):
        cells = cells_of(path)
        assert int(path.name[:2]) == k + 1 and cells[0].source.startswith(f"# {k + 1}. ")
        assert "**Goal:**" in cells[0].source
        assert links_in(cells[-1].source) == [*names[:k][-1:], INDEX.name, *names[k + 1 : k + 2]]
        assert {link for cell in cells for link in links_in(cell.source)} <= {INDEX.name, *names}
    assert links_in(cells_of(INDEX)[0].source) == names


def test_the_manual_has_the_tables_of_the_index():
    manual = (Path(__file__).parents[1] / "docs" / "course.md").read_text(encoding="utf-8")
    index = "\n".join(cell.source for cell in cells_of(INDEX))
    rows = re.compile(r"^\|.*", re.MULTILINE)
    assert rows.findall(manual.replace("../notebooks/", "")) == rows.findall(index)
    assert set(links_in(index)) == {path.name for path in NOTEBOOKS}


def test_the_claims_belong_to_notebooks():
    assert set(CLAIMS) <= {path.stem for path in NOTEBOOKS}


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_runs_without_error_or_warning(path, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    assert not any(cell.get("outputs") for cell in notebook.cells), "Store it without outputs."
    notebook.cells.append(nbformat.v4.new_code_cell(CLAIMS.get(path.stem, "")))
    NotebookClient(notebook, timeout=180, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert outputs
    assert [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"] == []


def test_an_answer_may_be_spelt_loosely():
    model = sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")
    start = sl.solve(model).dictionaries[0]
    assert all(mark("leaving", typed, start, "y") for typed in ("w_2", "W2", "w₂"))
    assert "Give one of these names: w1, w2, w3" in str(mark("leaving", "v2", start, "y"))
    assert mark("optimum", "(2, 6)", model)
