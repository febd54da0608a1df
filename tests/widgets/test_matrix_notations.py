"""The explorer in the notations that have matrices, and its tab for the columns."""

import random
import re

import pytest

import simplexlab as sl
from simplexlab.exact.methods import METHODS
from simplexlab.explain.document import Display
from simplexlab.explain.style import Style
from simplexlab.widgets.board import marks_for
from simplexlab.widgets.matrix_panel import matrix_panel
from tests.explain.test_matrices import NOTATIONS, Reader, check_data, check_solution
from tests.random_models import degenerate_model
from tests.widgets.test_exploration import WYNDOR, do, pivot


@pytest.mark.parametrize("notation", NOTATIONS)
def test_the_equations_stay_true_after_any_click(notation):
    rng, wrong = random.Random(0), 0
    methods = [method for method in METHODS if method not in ("primal", "dual")]
    for seed in range(14):
        model = degenerate_model(seed, variables=(4, 4), rows=(1, 3))
        explorer = sl.explore(model, methods[seed % len(methods)], notation=notation)
        exploration = explorer._controller.exploration
        for _ in range(4):
            pairs = re.findall(
                'data-entering="(.*?)" data-leaving="(.*?)"', explorer._page["board"]
            )
            page = pivot(explorer, *rng.choice(pairs)) if pairs else explorer._page
            assert "sl-matrix" in page["matrices"]
            wrong += bool(exploration.state.faults)
            marks, reader = marks_for(exploration.state, exploration.next_move), Reader()
            first = exploration.next_move and exploration.next_move.steps[0]
            if getattr(first, "variables", None):  # a complement: the panel is of what follows
                continue
            reader.open(exploration.table, marks)
            for block in matrix_panel(exploration, Style(notation), marks, secret=False):
                for equation in block.equations if isinstance(block, Display) else ():
                    reader.read(equation)
            check_data(reader, exploration.run.rewrite.model)
            check_solution(reader, notation)
    assert wrong > 10


@pytest.mark.parametrize("notation", NOTATIONS)
def test_the_matrices_do_not_give_the_pivot_away(notation):
    model = sl.parse(WYNDOR)
    telling = re.compile("Δ|The column|eta matrix")
    explorer = sl.explore(model, notation=notation)
    assert telling.search(explorer._page["matrices"])
    for page in do(explorer, "hints", value=False), do(explorer, "practice", value=True):
        assert "sl-matrix" in page["matrices"] and not telling.search(page["matrices"])
    assert do(explorer, "notation", value="tableau")["matrices"] == ""


def test_the_columns_have_a_tab_where_they_can_be_drawn():
    assert "columns" not in sl.explore(sl.parse(WYNDOR))._page["scenery"]["views"]
    explorer = sl.explore(sl.example("burkard-10-1"))
    assert "No segment yet" in do(explorer, "view", value="columns")["scenery"]["pictures"]
    assert "optimum" in do(explorer, "end")["scenery"]["pictures"]
