import io
from fractions import Fraction

import pdfplumber
import pytest

import simplexlab as sl
from simplexlab.explain.document import (
    Cell,
    Document,
    Grid,
    Heading,
    Math,
    Name,
    Number,
    PageBreak,
    Paragraph,
    Role,
    Sign,
)
from simplexlab.export import pdf, typst
from simplexlab.export.fitting.grids import panels
from simplexlab.export.fitting.pictures import Drawing
from tests.export import printed
from tests.extras import needs

pytestmark = needs(".pdf")


@pytest.mark.parametrize("name", printed.HARD)
def test_text_stays_within_the_margins(name):
    assert printed.outside_margins(pdf.write(printed.hard(name))) == []


@pytest.mark.parametrize("example", ["burkard-4-2", "chvatal"])
def test_the_printed_numbers_are_the_traces(example):
    result = sl.solve(sl.example(example), rule="bland")
    assert printed.printed_rows(pdf.write(printed.tableaux(result))) == printed.traced_rows(result)


def test_decimals_are_printed_as_given():
    math = Math((Number(Fraction(1, 3), "0,33"), Name("x")))
    assert "0,33x" in printed.pages(pdf.write(Document((Paragraph((math,)),))))[0].replace(" ", "")


def test_names_come_out_as_typed():
    names = (*printed.NAMES, "цена")
    assert printed.missing_names(pdf.write(printed.named(names)), names) == []


def test_any_character_compiles():
    names = ["中文", "😀", "a\x00b\nc\u2028d", "\ud800", "e\u0301\u0301", "x⁺′", "′", "\u202eabc"]
    assert "".join(printed.pages(pdf.write(printed.named(names)))).count("ZZ") >= 35


def test_a_caption_stays_with_its_grid():
    grid = Grid(((Cell(("entry",)),),) * 9)
    blocks = [
        b for k in range(30) for b in (Paragraph(("word " * 9 * k,)), Heading(("Cap",), 3), grid)
    ]
    for page in printed.pages(pdf.write(Document(tuple(blocks)))):
        assert page.count("entry") == 9 * page.count("Cap")


def test_a_tall_grid_repeats_its_header():
    grid = Grid(((Cell(("head",)),), *[(Cell(("entry",)),)] * 90), row_rules=frozenset({0}))
    pages = printed.pages(pdf.write(Document((grid,))))
    assert [page.count("head") for page in pages] == [1, 1, 1]
    assert sum(page.count("entry") for page in pages) == 90


def test_page_breaks_leave_no_blank_page():
    text = Paragraph(("text",))
    blocks = (PageBreak(), text, PageBreak(), PageBreak(), text, PageBreak())
    assert len(printed.pages(pdf.write(Document(blocks)))) == 2


def test_the_language_sets_the_hyphenation():
    assert 'lang: "de"' in typst.write(Document((), "de"))
    assert "panic" not in typst.write(Document((), '");#panic("'))


def test_the_same_document_gives_the_same_bytes():
    first = pdf.write(printed.hard("plot"))
    assert first == pdf.write(printed.hard("plot"))
    assert b"CreationDate" not in first


def test_a_missing_extra_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(pdf, "find_spec", lambda name: None)
    with pytest.raises(sl.SimplexLabError, match=r"(?s)extra `pdf`.*pip install \"typst"):
        pdf.write(Document(()))


@pytest.mark.parametrize("name", ["stigler", "wide"])
def test_panels_hold_each_entry_once_and_repeat_the_stub(name):
    grid = [b for b in printed.hard(name).blocks if isinstance(b, Grid) and len(b.rows[0]) > 20][-1]
    parts = [panel.grid for panel in panels(grid)]
    assert len(parts) > 1
    for number, row in enumerate(grid.rows):
        assert all(part.rows[number][: grid.stub] == row[: grid.stub] for part in parts)
        entries = [c for part in parts for c in part.rows[number] if c.column is not None]
        assert entries == [c for c in row if c.column is not None]
    for part in parts[:-1]:  # a sign stays with its term, and dots follow
        assert not any(Role.OPERATOR in row[-2].roles for row in part.rows)
        assert part.rows[0][-1].content == (Math((Sign("⋯"),)),)


def test_a_number_longer_than_a_line_keeps_every_digit():
    number = Math((Number(Fraction(7**250, 3**300)),))
    for block in Paragraph((number,)), Grid(((Cell((number,)),),)):
        page = printed.pages(pdf.write(Document((block,))))[0]
        assert f"{7**250}/{3**300}" in "".join(page.split()).replace("\u200b", "")


def test_a_label_turns_about_its_centre():
    documents = map(printed.turned_label, (0, 90, -30))
    level, *turned = (printed.centre_of_label(pdf.write(document)) for document in documents)
    assert level[0] == pytest.approx(595 / 2, abs=2)
    assert turned == [pytest.approx(level, abs=2)] * 2


def test_each_variant_counts_its_own_pages():
    pages = printed.pages(pdf.write(printed.two_variants()))
    assert [page.split()[-1] for page in pages] == ["1", "2", "1", "2"]
    assert all("Title" in page.splitlines()[-1] for page in pages)


def test_a_problem_stays_with_its_bounds():
    assert printed.split_problems(pdf.write(printed.problems())) == []


def test_a_wide_problem_breaks_its_sums_and_is_not_split():
    terms = " + ".join(f"{11 + k} product{k}" for k in range(10))
    document = printed.worked(sl.parse(f"max {terms} + 7 s.t. {terms} <= 500"))
    written = pdf.write(Document(document.blocks[:2]))
    sums = "+".join(f"{11 + k}product{k}" for k in range(10))
    text = "".join(printed.pages(written)[0].split())
    assert f"z={sums}+7subjectto{sums}≤500" in text
    assert printed.outside_margins(written) == []


def test_no_word_widens_the_column_of_a_dual_ratio():
    def words(model):
        grids = [b for b in printed.worked(model).blocks if isinstance(b, Grid)]
        return "".join(printed.pages(pdf.write(Document(tuple(grids)))))

    assert "least" in words(sl.parse("max x s.t. 2x <= 4"))
    dual = words(sl.parse("min 2x + 3y s.t. 7x + y >= 4"))
    assert "ratio" in dual and "least" not in dual


def test_doubled_signs_are_printed_as_typed():
    words = "--all-steps a---b a,,b <<a>>"
    source = typst.write(Document((Paragraph((words,)),)))
    compiler = pytest.importorskip("typst")
    page = compiler.compile(source.encode(), format="svg", ignore_system_fonts=True)
    # A ligature reads back as its letters, so count the glyphs. One is the page's number.
    assert page.count(b"<use ") == len(words.replace(" ", "")) + 1


def test_a_decimal_comma_is_spaced_like_a_point():
    def places(digits):
        term = Math((Sign("−", True), Number(Fraction(1, 2), digits), Name("x")))
        with pdfplumber.open(io.BytesIO(pdf.write(Document((Paragraph((term,)),))))) as opened:
            return [sign["x0"] for sign in opened.pages[0].chars]

    assert places("0,5") == pytest.approx(places("0.5"), abs=0.1)


def test_a_grid_stays_with_the_sentences_around_it():
    assert printed.split_steps(pdf.write(printed.steps())) == []


def test_a_closing_picture_shrinks_rather_than_take_a_page_of_its_own():
    figure = printed.hard("plot").blocks[-1]
    height = Drawing(figure.picture).size[1]

    def page_count(share):  # of the picture's height, which is left on the page of 700 points
        rows = round((700 - share * height) / 15)
        text = Paragraph((("w" * 25 + " ") * 2 * rows,))
        written = pdf.write(Document((text, figure)))
        assert printed.outside_margins(written) == []
        return len(printed.pages(written))

    assert (page_count(0.92), page_count(0.5)) == (1, 2)


def test_a_handout_has_a_row_for_each_repetitive_step(tmp_path):
    result = sl.topics.interior_point(sl.parse("max x + 2y s.t. x + y <= 4"))
    short, whole = (
        result.export(tmp_path / "a.typ", plot=False, fold=fold).read_text("utf-8")
        for fold in (None, False)
    )
    assert whole.count("Newton step ") >= result.iterations > 30 > short.count("Newton step ")
    assert all(f"[${k}$]" in short for k in range(6, result.iterations - 1))
    assert "folded" not in short
