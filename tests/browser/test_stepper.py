"""The widget of the topics in a real JupyterLab, and the web page that it exports."""

CELL = """import simplexlab as sl
costs = [[2, 3, 4, 1], [5, 4, 2, 3], [4, 2, 8, 6]]
sl.explore(sl.topics.transport([4, 7, 4], [2, 4, 6, 3], costs))"""


def test_a_topic_steps_by_key_and_click_and_so_does_its_export(lab, expect, tmp_path):
    page = lab.open([CELL, "'the cell below'"], dark=True)
    root = page.locator(".sl-stepper")
    count, told = root.locator(".sl-count"), root.locator(".sl-told")
    expect(count).to_have_text("Step 1 of 13")
    expect(page.get_by_text("Run this cell in Jupyter")).to_have_count(0)
    forward, canvas = root.get_by_role("button", name="Forward"), root.locator(".sl-canvas")
    first_height = height = root.bounding_box()["height"]
    places = forward.bounding_box(), canvas.bounding_box()

    for step in range(2, 14):
        forward.press("ArrowRight")
        expect(count).to_have_text(f"Step {step} of 13")
        assert (forward.bounding_box(), canvas.bounding_box()) == places
        height, before = root.bounding_box()["height"], height
        assert height >= before
    assert first_height < height - 100  # no room stood empty for the answer
    expect(told).to_contain_text("least total cost is z=29")
    root.get_by_role("button", name="8: Exchange 1").click()
    expect(root.locator("svg .sl-p-losing")).to_have_count(2)
    for key in "d", "d", "Home":
        forward.press(key)
    expect(count).to_have_text("Step 1 of 13")
    expect(page.locator(".jp-CodeCell")).to_have_count(2)
    root.get_by_role("button", name="Problem").click()
    expect(root.get_by_text("not a Monge matrix")).to_be_visible()

    with page.expect_download() as download:
        root.get_by_label("Export").select_option(".html")
    download.value.save_as(tmp_path / "a.html")
    exported = page.context.new_page()
    exported.goto((tmp_path / "a.html").as_uri())
    for _ in range(8):
        exported.keyboard.press("ArrowRight")
    expect(exported.locator(".sl-step:visible")).to_contain_text("Exchange 1")
    expect(exported.locator("svg:visible .sl-p-losing")).to_have_count(2)
    exported.close()
