"""The slider of a parametric program, in a real JupyterLab."""

from io import BytesIO

import pytest
from matplotlib.image import imread

CELL = """import simplexlab as sl
model = sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")
sl.explore(sl.parametric(model, rhs={"c3": 1}))"""


def test_the_slider_moves_the_region_the_optimum_and_the_graph(lab, expect):
    page = lab.open([CELL, "sl.plot(model)"], dark=True)
    root = page.locator(".sl-slider")
    slider, reading = root.get_by_role("slider"), root.locator(".sl-reading")
    stars = root.locator(".sl-canvas svg > .sl-p-optimum")
    expect(reading).to_contain_text("z=36")
    expect(page.get_by_text("This is a still view")).to_have_count(0)
    before, size = [star.bounding_box() for star in stars.all()], root.bounding_box()

    slider.press("ArrowRight")
    expect(reading).to_contain_text("z=37")
    slider.press("PageUp")
    expect(reading).to_contain_text("z=42")
    expect(reading).to_contain_text("critical value")
    expect(slider).to_have_attribute("aria-valuetext", "6")
    after = [star.bounding_box() for star in stars.all()]
    assert [new["x"] > old["x"] for old, new in zip(before, after, strict=True)] == [True, True]

    root.get_by_role("button", name="Go to t = −6").click()
    expect(reading).to_contain_text("z=30")
    slider.click(position={"x": 12, "y": 13})
    expect(reading).to_contain_text("No feasible point")
    expect(stars).to_have_count(0)
    assert root.bounding_box()["height"] == size["height"]

    for key in "dd":
        slider.press(key)
    slider.press("End")
    expect(reading).to_contain_text("z=42")
    expect(page.locator(".jp-CodeCell")).to_have_count(2)

    # The figure below goes by the page's theme, and not by the system's.
    figure = page.locator(".jp-RenderedSVG img")
    for scheme, paper in ("dark", 17), ("light", 255):
        page.evaluate("scheme => { document.body.style.colorScheme = scheme; }", scheme)
        corner = imread(BytesIO(figure.screenshot()))[-3, 3, :3] * 255
        assert corner == pytest.approx([paper] * 3, abs=1)
