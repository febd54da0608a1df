"""Every displayed object is shown and exported by one mechanism."""

from pkgutil import resolve_name

import pytest

import simplexlab as sl
from simplexlab.display import KINDS

MODEL = sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")
THINGS = {
    "model": lambda: MODEL,
    "dictionary": lambda: sl.solve(MODEL).dictionaries[-1],
    "geometry": lambda: sl.geometry(MODEL),
    "comparison": lambda: sl.compare(MODEL),
    "report": lambda: sl.check(MODEL, "y enters, w3 leaves"),
}


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("kind", THINGS)
def test_the_export_is_what_is_shown(kind, language, tmp_path):
    thing = THINGS[kind]()
    text = thing.export(tmp_path / "a.txt", language=language, title="Week 3").read_text("utf-8")
    assert text.startswith("Week 3")
    assert text.strip() == str(thing.show(language=language, title="Week 3", fold=False)).strip()


@pytest.mark.parametrize(
    "make",
    [
        *(THINGS[kind] for kind in ("geometry", "comparison", "report")),
        lambda: sl.solve(MODEL).sensitivity(),
        lambda: sl.solve(MODEL, engine="float"),
        lambda: sl.rounding(MODEL),
    ],
)
def test_a_file_about_a_model_states_it(make, tmp_path):
    thing, options = make(), {"language": "de", "title": "Woche 3"}
    statement = MODEL.export(tmp_path / "model.md", language="de").read_text("utf-8").strip()
    text = thing.export(tmp_path / "a.md", **options).read_text("utf-8")
    assert text.startswith(f"# Woche 3\n\n## Aufgabe\n\n{statement}\n\n## ")
    assert "Aufgabe" not in thing.export(tmp_path / "a.tex", fragment=True, **options).read_text(
        "utf-8"
    )


def test_a_report_keeps_its_language_unless_told():
    report = sl.check(MODEL, "y enters, w3 leaves", language="de")
    assert str(report.show()) == str(report) != str(THINGS["report"]())
    assert str(report.show(language="en")) == str(THINGS["report"]())


def test_a_misspelt_option_is_named():
    with pytest.raises(sl.SimplexLabError, match="langauge"):
        MODEL.show(langauge="de")


def test_every_kind_resolves():
    for kind, writer in KINDS.items():
        assert isinstance(resolve_name(f"simplexlab.{kind}"), type)
        assert callable(resolve_name(f"simplexlab.{writer}"))
