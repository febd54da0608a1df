"""Without pdflatex most of these skip, unless SIMPLEXLAB_REQUIRE_TEX is set, as it is in CI."""

import os
import re
import shutil
import subprocess

import pytest

import simplexlab as sl
from simplexlab.explain.document import Cell, Document, Grid, Heading, Math, Name, Paragraph
from simplexlab.export import latex
from simplexlab.export.latex.characters import escape
from tests.export import printed


@pytest.fixture
def pdflatex(tmp_path):
    """Compiles a source in one run, and fails on an error, an overfull box or a lost character."""
    if shutil.which("pdflatex") is None:
        if os.environ.get("SIMPLEXLAB_REQUIRE_TEX"):
            pytest.fail("The LaTeX tests are required here, but pdflatex is missing.")
        pytest.skip("needs pdflatex")

    def compiled(source):
        (tmp_path / "main.tex").write_text(source, encoding="utf-8")
        command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "-no-shell-escape"]
        run = subprocess.run([*command, "main.tex"], cwd=tmp_path, capture_output=True, timeout=120)
        log = (tmp_path / "main.log").read_text(encoding="utf-8", errors="replace")
        assert run.returncode == 0, log[-2000:]
        assert re.findall("(?:Overfull|Missing character|LaTeX Warning: Command).*", log) == []
        return (tmp_path / "main.pdf").read_bytes()

    return compiled


@pytest.mark.filterwarnings("ignore:pdflatex cannot set 'я'")
@pytest.mark.parametrize("name", printed.HARD)
def test_it_compiles_within_the_margins(pdflatex, name):
    assert printed.outside_margins(pdflatex(latex.write(printed.hard(name)))) == []


@pytest.mark.parametrize("example", ["burkard-4-2", "chvatal"])
def test_the_printed_numbers_are_the_traces(pdflatex, example):
    result = sl.solve(sl.example(example), rule="bland")
    pdf = pdflatex(latex.write(printed.tableaux(result)))
    assert printed.printed_rows(pdf) == printed.traced_rows(result)


def test_names_come_out_as_typed(pdflatex):
    pdf = pdflatex(latex.write(printed.named(printed.NAMES)))
    assert printed.missing_names(pdf, printed.NAMES) == []


def test_every_character_compiles(pdflatex):
    signs = map(chr, range(0x3000))
    kept = [sign for sign in signs if "U+" not in escape(sign)] + ["中", "😀", "\ud800", "я"]
    blocks = [
        Paragraph((sign, " ", Math((Name(sign), Name(f"{sign}1⁺′"), Name(f"a{sign}", bar=True)))))
        for sign in kept
    ]
    with pytest.warns(sl.ModelWarning, match="pdflatex cannot set"):
        source = latex.write(Document(tuple(blocks)))
    assert "[U+4E2D]" in "".join(printed.pages(pdflatex(source)))


def test_a_fragment_can_be_input_twice_into_a_narrow_page(pdflatex, tmp_path):
    blocks = printed.hard("plot").blocks + printed.hard("big-m").blocks
    fragment = latex.write(Document(blocks), fragment=True)
    (tmp_path / "part.tex").write_text(fragment, encoding="utf-8")
    packages = "\n".join(re.findall(r"^% +(\\usepackage.*)", fragment, re.MULTILINE))
    pdf = pdflatex(
        rf"\documentclass[12pt]{{article}}{packages}\setlength{{\textwidth}}{{10cm}}"
        r"\begin{document}\input{part}\begin{enumerate}\item\input{part}\end{enumerate}"
        r"Indent \the\parindent\end{document}"
    )
    text = "".join(printed.pages(pdf))
    assert text.count("maximum is") + text.count("minimum is") == 4
    assert "Indent 17.6" in text


@pytest.mark.parametrize("rows", [9, 50])
def test_a_caption_stays_with_its_grid(pdflatex, rows):
    grid = Grid(((Cell(("first",)),), *[(Cell(("entry",)),)] * rows))
    blocks = [
        b for k in range(30) for b in (Paragraph(("word " * 9 * k,)), Heading(("Cap",), 3), grid)
    ]
    for page in printed.pages(pdflatex(latex.write(Document(tuple(blocks))))):
        assert page.count("first") == page.count("Cap")


def test_a_tall_grid_repeats_its_header(pdflatex):
    grid = Grid(((Cell(("head",)),), *[(Cell(("entry",)),)] * 90), row_rules=frozenset({0}))
    pages = printed.pages(pdflatex(latex.write(Document((grid,)))))
    assert [page.count("head") for page in pages] == [1, 1, 1]
    assert sum(page.count("entry") for page in pages) == 90


def test_the_language_sets_the_hyphenation():
    assert r"\language=\csname l@ngerman" in latex.write(Document((), "de"))


def test_a_label_turns_about_its_centre(pdflatex):
    documents = map(printed.turned_label, (0, 90, -30))
    level, *turned = (
        printed.centre_of_label(pdflatex(latex.write(document))) for document in documents
    )
    assert level[0] == pytest.approx(595 / 2, abs=2)
    assert turned == [pytest.approx(level, abs=2)] * 2


def test_each_variant_counts_its_own_pages(pdflatex):
    pages = printed.pages(pdflatex(latex.write(printed.two_variants())))
    assert [page.split()[-1] for page in pages] == ["1", "2", "1", "2"]
    assert all("Title" in page.splitlines()[-1] for page in pages)


def test_a_grid_stays_with_the_sentences_around_it(pdflatex):
    assert printed.split_steps(pdflatex(latex.write(printed.steps()))) == []


def test_a_problem_stays_with_its_bounds(pdflatex):
    assert printed.split_problems(pdflatex(latex.write(printed.problems()))) == []


def test_characters_that_pdflatex_lacks_are_warned_of(tmp_path, recwarn):
    sl.solve(sl.parse("max Größe + λ s.t. Größe + λ <= 1")).export(tmp_path / "a.tex")
    assert not recwarn
    with pytest.warns(sl.ModelWarning, match=r"cannot set 'ц', 'е', 'н', 'а', .*U\+0446.*\.pdf"):
        sl.solve(sl.parse("max цена s.t. 2 цена <= 1")).export(tmp_path / "a.tex")


def test_a_picture_fits_on_a_page_as_low_as_a_slide(pdflatex, tmp_path):
    sl.solve(sl.example("burkard-4-2")).export(tmp_path / "part.tex", fragment=True)
    packages = re.findall(r"\\usepackage\S*", (tmp_path / "part.tex").read_text("utf-8"))
    page = r"\documentclass{article}\textheight=7cm"
    assert pdflatex(page + "".join(packages) + r"\begin{document}\input{part}\end{document}")
