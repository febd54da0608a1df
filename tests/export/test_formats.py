import json
import re
from fractions import Fraction
from functools import cache
from urllib.parse import unquote
from xml.etree import ElementTree

import nbformat
import pytest
import sympy

import simplexlab as sl
from simplexlab.exact.dictionary import Dictionary
from simplexlab.exact.result import result_of
from simplexlab.explain.document import Document, Paragraph
from simplexlab.explain.solution import solution
from simplexlab.explain.style import CHOICES, Style
from simplexlab.export.files import FORMATS, render
from simplexlab.export.worked import rendered
from tests.export import reading_back as back
from tests.extras import can_write

OURS = [".html", ".md", ".ipynb"]
TEXTBOOK = "max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18"
OPENINGS = {".pdf": b"%PDF", ".html": b"<!doctype html>", ".md": b"## ", ".ipynb": b"{"}
# The macros that a formula may use: GitHub refuses some of MathJax's.
MACROS = set(
    re.findall(
        r"\w+",
        """begin end cr hline boxed frac tfrac text textit bar overline thinspace prime le ge lt
        gt ne approx gg infty cdot times div to gets dots lbrace rbrace lbrack rbrack vert ast""",
    )
)


def solved(name):
    example = sl.examples()[name]
    return sl.solve(example.model, **example.options)


def text_of(result, suffix, title=None, **style):
    return rendered(result, suffix, Style(**style), plot=False, title=title).decode()


@pytest.mark.parametrize("name", sl.examples())
def test_every_example_exports_in_every_format_and_notation(name, tmp_path, monkeypatch):
    # A Document is frozen and knows no format, so one of them serves all the writers.
    once = cache(solution)
    monkeypatch.setattr("simplexlab.export.worked.solution", once)
    result = solved(name)
    for notation in CHOICES["notation"]:
        for suffix in filter(can_write, FORMATS):
            plot = (notation, suffix) == ("dictionary", ".html")  # slow, and the same in each
            file = result.export(tmp_path / f"out{suffix}", notation=notation, plot=plot)
            data = file.read_bytes()
            assert data.startswith(OPENINGS.get(suffix, b"")) and len(data) > 500
            if suffix == ".ipynb":
                nbformat.validate(json.loads(data))
            if suffix in (".html", ".md"):
                captions = re.findall(rb'^### |aria-level="3"', data, re.MULTILINE)
                assert len(captions) > len(result.pivots)


@pytest.mark.parametrize("name", [name for name in sl.examples() if name != "stigler"])
def test_the_math_survives_markdown(name):
    result = solved(name)
    styles = [
        {"notation": "dictionary", "detail": "full"},
        {"notation": "condensed", "language": "de", "decimals": 2},
        {"notation": "tableau", "objective_form": "cj-zj"},
    ]
    for style in styles:
        text = text_of(result, ".md", **style)
        formulas = list(re.finditer(r"\$\$[^$]+\$\$|\$[^$]+\$", text))
        markup = back.as_html(text)
        assert not re.search("<(em|li|a|code|del)>", markup)
        shown = re.findall(r"\$\$[^$]+\$\$|\$[^$]+\$", back.visible(markup))
        assert shown == [formula[0] for formula in formulas]
        assert set(re.findall(r"\\([A-Za-z]+|.)", "".join(shown))) <= MACROS
        for formula in formulas:  # GitHub wants a formula to stand apart from words
            assert text[formula.start() - 1] in " \n(", formula
            assert not text[formula.end()].isalnum(), formula


def dictionaries_with_a_caption(result):
    return [step.previous for step in result.steps if hasattr(step, "previous")] + [
        result._tables[-1]
    ]


def terms_of(expression):
    terms = sympy.expand(expression).as_coefficients_dict()
    return {"" if key == 1 else key.name: Fraction(str(c)) for key, c in terms.items() if c}


def read_equation(cells):
    terms = {}
    for sign, size, name in re.findall(r"([-+]?)([\d/]*)([a-z]\d+|)", "".join(cells)):
        if (size or name) and Fraction(size or 1):
            terms[name] = Fraction(sign + (size or "1"))
    return terms


@pytest.mark.parametrize("suffix", OURS)
@pytest.mark.parametrize("name", ["beale", "chvatal", "burkard-4-2", "burkard-5-1", "klee-minty"])
def test_the_numbers_are_those_of_the_trace(name, suffix):
    result = solved(name)
    tables = dictionaries_with_a_caption(result)
    equations = back.grids(text_of(result, suffix), suffix)
    tableaux = back.grids(text_of(result, suffix, notation="tableau"), suffix)
    for table, lines, (heading, *rows) in zip(tables, equations, tableaux, strict=True):
        for basic in table.basis:
            expected = terms_of(Dictionary(table)[basic])
            (line,) = (line for line in lines if line[0] == basic)
            has_ratios = any("ratio" in other[-1] for other in lines)
            assert read_equation(line[2 : -1 if has_ratios else None]) == expected

            (row,) = (row for row in rows if row[0] == basic)
            constant = row[1 + len(table.basis) + len(table.nonbasis)]
            read = {column: -Fraction(row[heading.index(column)]) for column in table.nonbasis}
            read[""] = Fraction(constant)
            assert {key: value for key, value in read.items() if value} == expected
        (line,) = (line for line in lines if line[0] == "z")
        assert read_equation(c for c in line[2:] if "ratio" not in c) == terms_of(
            Dictionary(table).objective
        )


@pytest.mark.parametrize("suffix", OURS)
@pytest.mark.parametrize("notation", CHOICES["notation"])
def test_names_come_out_as_typed(suffix, notation):
    text = text_of(sl.solve(back.awkward_model()), suffix, back.TITLE, notation=notation)
    shown = back.visible(
        text if suffix == ".html" else back.as_html(back.markdown_of(text, suffix))
    )
    for name in (*back.NAMES, *back.ROWS, back.TITLE):
        assert name in shown


def test_a_paragraph_does_not_turn_into_a_list():
    for words in "1. Solve it.", "- 3 is too small", "+ more", "# of rows", "> 0":
        markup = back.as_html(render(Document((Paragraph((words,)),)), ".md").decode())
        assert markup.startswith("<p>") and back.visible(markup).strip() == words


def test_markdown_has_its_plot_beside_it(tmp_path):
    result = sl.solve(sl.parse(TEXTBOOK))
    text = result.export(tmp_path / "Blatt (3) ü.md").read_text(encoding="utf-8")
    (link,) = re.findall(r'<img src="([^"]+)"', back.as_html(text))
    assert ElementTree.parse(tmp_path / unquote(link)).getroot().tag.endswith("svg")
    assert b"](data:image/svg+xml;base64," in rendered(result, ".md", Style())


def test_a_notebook_has_its_plot_attached():
    cells = json.loads(rendered(sl.solve(sl.parse(TEXTBOOK)), ".ipynb", Style()))["cells"]
    (cell,) = (cell for cell in cells if "attachments" in cell)
    ((name, bundle),) = cell["attachments"].items()
    assert f"(attachment:{name})" in "".join(cell["source"])
    assert bundle["image/png"].startswith("iVBOR")


def rerun(result, **style):
    cell = json.loads(text_of(result, ".ipynb", **style))["cells"][-1]
    names = {}
    exec("".join(cell["source"]), names)
    assert "sl.explore(" in "".join(cell["source"])
    return names["result"]


@pytest.mark.parametrize(
    "make",
    [
        *(lambda name=name: solved(name) for name in sl.examples()),
        lambda: sl.solve(back.awkward_model()),
        lambda: sl.solve(sl.example("beale"), rule="dantzig"),
        lambda: sl.solve(sl.example("klee-minty"), rule="random"),
        lambda: sl.solve(sl.example("klee-minty"), max_pivots=2),
        lambda: sl.solve(sl.parse(TEXTBOOK), pivots=[("x", "s1")], slacks="s"),
        lambda: sl.solve(sl.parse(TEXTBOOK), rule=lambda found: min(found, key=lambda c: c.rate)),
        lambda: sl.solve(sl.example("burkard-5-1"), "two-phase", lambda found: found[-1]),
    ],
)
def test_a_notebook_makes_the_same_pivots_again(make):
    result = make()
    again = rerun(result, notation="tableau")
    assert (again.model, again.pivots, again.status) == (result.model, result.pivots, result.status)


@pytest.mark.parametrize(
    "text",
    [
        "max 3y - z s.t. x - y + 2z <= 7, 1 <= 2x - z <= 9, 0 <= x <= 2, 0 <= y <= 3",
        "max -x + 0y + 3z s.t. 3x <= 2, 1 <= 2x <= 4, 0 <= x <= 2, 0 <= y <= 3",
        "max x + 2y + 2z s.t. x + 2y <= 7, 2x + y <= 5, 0 <= x <= 2, 0 <= y <= 3",
    ],
)
@pytest.mark.parametrize("method", ["primal", "dual"])
def test_a_notebook_starts_at_the_upper_bounds_of_a_float_basis(text, method):
    result = sl.solve(sl.parse(text), method, engine="float").certify()
    again = rerun(result)
    assert (again.pivots, str(again.dictionaries[-1])) == (
        result.pivots,
        str(result.dictionaries[-1]),
    )


def test_a_notebook_says_so_if_it_cannot_reach_the_first_basis():
    rows = "s.t. 1 <= x + y <= 9, 0 <= x <= 2, 0 <= y <= 3"
    basis = sl.solve(sl.parse(f"max x + y {rows}"), engine="float").basis
    result = sl.solve(sl.parse(f"min x + 2y {rows}"), "primal", basis=basis)
    assert "starts afresh" in text_of(result, ".ipynb")
    assert rerun(result).objective == 1


def test_a_notebook_of_a_path_with_a_mistake_still_runs():
    from simplexlab.exact.steps import Ending

    run = sl.solve(sl.parse(TEXTBOOK))._run.fork(1)
    run.pivot("x", "w1")
    run.pivot("y", "w2")  # the ratio test says w3
    run.stop(Ending.UNFINISHED)
    assert rerun(result_of(run)).pivots == [("x", "w1")]


def test_a_web_page_stays_small_and_the_same():
    page = rendered(solved("pyramid"), ".html", Style())
    assert len(page) < 100_000
    assert page == rendered(solved("pyramid"), ".html", Style())


def test_an_html_fragment_is_no_page():
    part = rendered(solved("beale"), ".html", Style(), fragment=True).decode()
    assert "<table" in part and "<html" not in part and "<script" not in part
