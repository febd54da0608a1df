import pytest

import simplexlab as sl
from simplexlab.export import files, webpage
from simplexlab.model.errors import FileError, LimitError, OptionError


@pytest.fixture
def result():
    return sl.solve(sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18"))


def cube(size):
    """Klee and Minty's, with 2^size - 1 pivots."""
    rows = [
        " + ".join([*(f"{2 ** (i - j + 1)} x{j}" for j in range(1, i)), f"x{i} <= {5**i}"])
        for i in range(1, size + 1)
    ]
    costs = " + ".join(f"{2 ** (size - j)} x{j}" for j in range(1, size + 1))
    return sl.solve(sl.parse("\n".join([f"max {costs}", *rows])), rule="dantzig")


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir() if file.is_file()}


@pytest.mark.parametrize(
    ("name", "options", "error", "words"),
    [
        ("old.docx", {}, OptionError, r"\.pdf, \.html, \.md, \.tex"),
        ("old", {}, OptionError, r"no suffix.*\.ipynb"),
        ("none/old.md", {}, FileError, "no folder"),
        ("x" * 300 + ".md", {}, FileError, "cannot be written"),
        ("old.md", {"notation": "table"}, OptionError, "tableau"),
        ("old.md", {"decimals": -1}, OptionError, "decimals"),
        ("old.md", {"title": 3}, OptionError, "title"),
        ("old.md", {"fragment": True}, OptionError, r"Only \.html and \.tex"),
    ],
)
def test_a_refused_export_changes_nothing(result, tmp_path, name, options, error, words):
    (tmp_path / "old.md").write_text("mine")
    with pytest.raises(error, match=words):
        result.export(tmp_path / name, **options)
    assert contents(tmp_path) == {"old.md": b"mine"}


def test_a_writer_that_fails_leaves_the_file(result, tmp_path, monkeypatch):
    (tmp_path / "old.html").write_text("mine")
    monkeypatch.setattr(webpage, "write", lambda *_, **__: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        result.export(tmp_path / "old.html")
    assert contents(tmp_path) == {"old.html": b"mine"}


@pytest.mark.parametrize("before", [{}, {"old.md": b"mine", "old-figure-1.svg": b"my plot"}])
def test_the_figure_is_put_back_if_the_text_fails(result, tmp_path, monkeypatch, before):
    for name, data in before.items():
        (tmp_path / name).write_bytes(data)
    save, saved = files.save, []

    def full_disk(file, data):
        if file.suffix == ".md":
            raise FileError("No space left on device.")
        saved.append(file.name)
        return save(file, data)

    monkeypatch.setattr(files, "save", full_disk)
    with pytest.raises(FileError):
        result.export(tmp_path / "old.md")
    assert "old-figure-1.svg" in saved
    assert contents(tmp_path) == before


def test_a_suffix_may_be_in_capitals(result, tmp_path):
    assert result.export(str(tmp_path / "OUT.HTM")).read_bytes().startswith(b"<!doctype")


@pytest.mark.filterwarnings("error")
def test_a_long_run_is_shown_whole(tmp_path):
    text = cube(7).export(tmp_path / "cube.md", plot=False).read_text(encoding="utf-8")
    assert text.count("\n### ") == 128


@pytest.mark.parametrize("suffix", [".md", ".html", ".ipynb"])
def test_a_huge_run_is_folded_with_a_warning(tmp_path, suffix):
    with pytest.warns(sl.ModelWarning, match="511 pivots.*fold=False") as caught:
        file = cube(9).export(tmp_path / f"cube{suffix}")
    assert [warning.filename for warning in caught] == [__file__]
    assert "folded away" in file.read_text(encoding="utf-8")
    assert file.stat().st_size < 500_000


def test_past_the_limit_every_step_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("simplexlab.model.limits.EXPORT_ENTRIES", 1_000)
    with pytest.raises(LimitError, match="at most 1,000"):
        cube(5).export(tmp_path / "cube.md", fold=False)
    assert not contents(tmp_path)


def test_a_solution_does_not_replace_its_model(tmp_path):
    (file := tmp_path / "doors.txt").write_text("max x s.t. 2x <= 4")
    model = sl.read(file)
    for thing in model, sl.solve(model):
        with pytest.raises(FileError, match="holds a model"):
            thing.export(file)
    assert sl.read(file) == model
    file.unlink()
    assert sl.solve(model).export(file) == sl.solve(model).export(file) == file
