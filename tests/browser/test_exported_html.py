"""Exported files as their readers see them: the page from file://, the notebook in JupyterLab."""

import json

import pytest

import simplexlab as sl
from simplexlab.explain.style import Style
from simplexlab.export.worked import rendered
from tests.export import reading_back as back

TEXTBOOK = "max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18"
A4_TEXT_WIDTH = 657  # pixels
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@pytest.fixture
def visit(browser, tmp_path):
    """Open an export. The test fails on an error in the page, or on any request but the file's."""
    contexts, problems = [], []

    def open_export(model, reader=None, **options):
        address = sl.solve(model).export(tmp_path / f"{len(contexts)}.html", **options).as_uri()
        contexts.append(browser.new_context(offline=True, **(reader or {})))
        page = contexts[-1].new_page()
        page.on("request", lambda r: r.url == address or problems.append(r.url))
        page.on("console", lambda m: m.type != "error" or problems.append(m.text))
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.goto(address)
        return page

    yield open_export
    for context in contexts:
        context.close()
    assert not problems


def test_buttons_and_keys_step_through_the_run(visit, expect):
    page = visit(sl.parse(TEXTBOOK))
    steps, plot = page.locator(".sl-step:visible"), page.locator(".sl-live svg")
    expect(steps).to_have_count(3)
    page.get_by_role("button", name="Step through").click()
    expect(steps).to_contain_text(["start"])
    expect(page.locator(".sl-answer").last).to_be_hidden()
    expect(plot.locator(".sl-p-head")).not_to_have_count(0)
    expect(plot.locator("g.sl-p-path")).to_have_count(0)
    page.get_by_role("button", name="Next step").click()
    expect(steps).to_contain_text(["after 1 pivot"])
    expect(plot.locator("g.sl-p-path")).to_have_count(1)
    expect(plot.locator("g.sl-p-optimum")).to_have_count(0)
    for key, place in ("End", 3), ("ArrowRight", 3), ("Home", 1), ("End", 3), ("ArrowLeft", 2):
        page.keyboard.press(key)
        expect(page.locator("output")).to_have_text(f"Step {place} of 3")
    page.get_by_role("button", name="Last step").click()
    expect(plot.locator("g.sl-p-optimum")).to_have_count(1)
    expect(page.locator(".sl-answer").last).to_be_visible()
    page.keyboard.press("Escape")
    expect(steps).to_have_count(3)


@pytest.mark.parametrize(("name", "pictures"), [("pyramid", 1), ("beale", 2)])
def test_the_solid_and_the_graphs_follow(visit, expect, name, pictures):
    page, seen = visit(sl.example(name), language="de"), []
    for _ in range(3):
        page.keyboard.press("ArrowRight")
        expect(page.locator(".sl-live > svg:visible")).to_have_count(pictures)
        seen.append(page.locator(".sl-live").inner_html())
    assert len(set(seen)) == 3
    expect(page.locator("output")).to_contain_text("Schritt 3 von")


def test_it_reads_without_a_script(visit, expect):
    page = visit(sl.parse(TEXTBOOK), {"java_script_enabled": False})
    expect(page.locator(".sl-step:visible")).to_have_count(3)
    expect(page.locator("svg:visible")).to_have_count(1)
    expect(page.locator("button:visible")).to_have_count(0)


def test_it_fits_a_phone_in_the_dark(visit):
    phone = {"viewport": {"width": 360, "height": 700}, "color_scheme": "dark"}
    page = visit(sl.example("beale"), phone, notation="tableau", detail="full")
    assert page.evaluate(OVERFLOW) == 0
    page.keyboard.press("ArrowRight")
    assert page.evaluate(OVERFLOW) == 0
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(22, 25, 29)"


@pytest.mark.parametrize(
    ("name", "notation"),
    [("beale", "dictionary"), ("stigler", "tableau"), ("stigler", "dictionary")],
)
def test_on_paper_everything_shows_and_fits(visit, expect, name, notation):
    paper = {"viewport": {"width": A4_TEXT_WIDTH, "height": 900}}
    page = visit(sl.example(name), paper, notation=notation)
    page.keyboard.press("ArrowRight")
    page.emulate_media(media="print")
    expect(page.locator(".sl-step:visible")).to_have_count(page.locator(".sl-step").count())
    expect(page.locator("button:visible")).to_have_count(0)
    assert page.evaluate(OVERFLOW) == 0


def test_names_stay_text(visit):
    page = visit(back.awkward_model(), title=back.TITLE)
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Escape")
    assert page.title() == back.TITLE
    shown = page.get_by_role("main").text_content()
    assert all(name in shown for name in (*back.NAMES, *back.ROWS))


def test_the_policy_forbids_requests(visit):
    policy = visit(sl.parse(TEXTBOOK)).locator("meta[http-equiv]").get_attribute("content")
    assert policy.startswith("default-src 'none';") and "http" not in policy and "*" not in policy


def test_jupyter_typesets_the_markdown(lab, expect):
    runs = [
        (sl.solve(back.awkward_model()), Style()),
        (sl.solve(sl.example("burkard-5-2"), "big-m", "perturbation"), Style("tableau", "de")),
    ]
    notebooks = [rendered(r, ".ipynb", style, title=back.TITLE, plot=False) for r, style in runs]
    text = "\n\n".join(back.markdown_of(notebook, ".ipynb") for notebook in notebooks)
    code = "".join(json.loads(notebooks[0])["cells"][-1]["source"])
    page = lab.open([code], markdown=text)
    output = page.locator(".jp-RenderedMarkdown").first
    expect(output.locator("mjx-container[display]")).to_have_count(text.count("$$") // 2)
    expect(output.locator("mjx-merror")).to_have_count(0)
    shown = output.text_content()
    assert all(name in shown for name in (*back.NAMES, *back.ROWS, back.TITLE))
    expect(page.locator(".sl-explorer").first).to_be_attached()
