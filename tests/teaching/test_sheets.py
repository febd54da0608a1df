"""Sheets, their keys and their Moodle quizzes, from the file to what is written."""

import re
import shutil
from html import unescape
from pathlib import Path
from xml.etree import ElementTree

import pytest

import simplexlab as sl
from simplexlab.export.files import FORMATS
from simplexlab.teaching.generator.request import KINDS
from simplexlab.teaching.sheets.file import read_sheet
from simplexlab.teaching.sheets.variants import solved_variants
from tests.cli.conftest import cli  # noqa: F401
from tests.extras import each_of
from tests.oracle import highs

DOORS = 'model = "max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18"'
GAP = re.compile(r"\{([0-9]*):([A-Z_]+):(.*?)\}")


@pytest.fixture
def write(tmp_path):
    def written(text, top="version = 1\nplot = false\n"):
        (tmp_path / "week.toml").write_text(top + text, encoding="utf-8")
        return tmp_path / "week.toml"

    return written


def models(file):
    return [[result.model for result in variant] for variant in solved_variants(read_sheet(file))]


def texts(file):
    paths = sl.sheet(file, file.with_suffix(".txt"))
    return [" ".join(path.read_text(encoding="utf-8").split()) for path in paths]


def questions(file):
    (path,) = sl.sheet(file, file.with_suffix(".xml"))
    assert path.read_bytes().startswith(b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>')
    return list(ElementTree.parse(path).getroot())


def right_answers(question):
    gaps = GAP.findall(question.findtext("questiontext/text"))
    marked = [[a[1:] for a in body.split("~") if a.startswith("=")] for _, _, body in gaps]
    return [only.partition(":")[0] for (only,) in marked]


def test_version_1_keeps_its_meaning(tmp_path):
    file = Path(shutil.copy(Path(__file__).with_name("sheet-version-1.toml"), tmp_path))
    (tmp_path / "diet.txt").write_text("min 2a + 3b s.t. a + b >= 4, a + 3b >= 6")
    first, second = solved_variants(read_sheet(file))
    assert first[0].pivots == [("y", "s3"), ("s1", "s2")]
    assert (first[1].status, first[2].objective) == ("cycling", 9)
    assert first[3].model == sl.parse(
        "min -5x1 - 7x2 s.t. x1 + 3x2 >= 23, - x1 + x2 >= 1, - x1 + 3x2 <= 14"
    )
    assert second[3].model == sl.parse(
        "min -6x1 + 6x2 s.t. 3x1 - x2 >= 12, x1 + x2 >= 8, 5x1 + x2 <= 36"
    )
    assert first[4].model == sl.exercise(pivots=3, seed=7) != second[4].model
    sheet, key = texts(file)
    assert "Blatt 3 · Variante 2" in sheet and "Aufgabe 1: Türen (2,5 Punkte)" in sheet
    assert "(1 Punkt)" in sheet and "Insgesamt 3,5 Punkte" in sheet
    assert "Blatt 3 (Lösungen)" in key and "das Verfahren kreist" in key


@each_of(FORMATS)
def test_the_sample_is_written_in_every_format(cli, suffix):  # noqa: F811
    plot = "plot = false\n" * (suffix not in (".pdf", ".md"))  # figures take time
    Path("week.toml").write_text(plot + cli("sheet", "--sample").out, encoding="utf-8")
    outcome = cli("sheet", "week.toml", "-o", f"out{suffix}")
    assert (outcome.status, outcome.err) == (0, "")
    assert outcome.out == f"Wrote out{suffix}\nWrote out-key{suffix}\n"
    sheet, key = (Path(name + suffix).read_bytes() for name in ("out", "out-key"))
    assert 500 < len(sheet) < len(key)
    assert suffix == ".pdf" or (b"Variant 2" in sheet and b"solutions" not in sheet)


def test_the_task_fixes_the_run_and_only_the_key_answers_it(write):
    sheet, key = texts(write(f'[[exercise]]\n{DOORS}\nrule = "bland"\nslacks = "s"'))
    for words in "primal simplex method", "Bland’s rule", "in the order x, y, s1, s2, s3":
        assert words in sheet and words in key
    assert "36" in key and "36" not in sheet


def test_the_task_asks_for_no_artificial_where_none_is_needed(write):
    assert "artificial" not in texts(write(f'[[exercise]]\n{DOORS}\nmethod = "auxiliary"'))[0]


def test_a_given_model_that_would_cycle_gets_blands_rule(write):
    file = write(f"[[exercise]]\nmodel = '''{sl.example('beale')}'''")
    assert "Bland’s rule" in texts(file)[0]


@pytest.mark.parametrize("language", ["en", "de"])
def test_every_example_method_and_rule_has_its_task(write, language):
    tables = [f'example = "{name}"' for name in sl.examples() if name != "stigler"]
    tables += [f'example = "schmidt-dual"\nmethod = "{m}"' for m in KINDS["phase-one"]]
    for rule in "perturbation", "lexicographic", "greatest-improvement", "steepest-edge", "bland":
        tables.append(f'example = "schmidt-dual"\nmethod = "dual-first"\nrule = "{rule}"')
    file = write(f'language = "{language}"\n' + "".join(f"[[exercise]]\n{t}\n" for t in tables))
    asked = [q for q in questions(file) if q.get("type") == "cloze"]
    assert len(asked) == len(tables) and all(len(right_answers(q)) >= 5 for q in asked)


def test_variants_are_alike_but_different_and_more_leave_the_first_alone(write):
    tables = '[[exercise]]\nkind = "dual"\npivots = 2\n' * 2
    few, many = (models(write(f"variants = {n}\n{tables}")) for n in (3, 12))
    assert many[:3] == few != models(write(f"variants = 3\nseed = 1\n{tables}"))
    problems = [model for variant in many for model in variant]
    assert len(set(map(str, problems))) == 24
    assert {(r.method, len(r.pivots), r.unique) for r in map(sl.solve, problems)} == {
        ("dual", 2, True)
    }


def test_a_quiz_has_a_category_an_exercise_and_the_right_answers(write):
    file = write(f'title = "A/B"\nvariants = 3\n[[exercise]]\n{DOORS}\n[[exercise]]\n')
    found = questions(file)
    assert [q.get("type") for q in found] == ["category", "cloze", "category", *["cloze"] * 3]
    assert found[2].findtext("category/text") == "$course$/top/A／B/Exercise 2"
    assert found[5].findtext("name/text") == "Exercise 2, Variant 3"
    numbers = ["2.0000", "6.0000", "36.0000"]
    assert right_answers(found[1]) == ["y", "w2", "2", "exactly one optimal solution", *numbers]
    assert "<mn>36</mn>" in found[1].findtext("generalfeedback/text")
    for question, (_, model) in zip(found[3:], models(file), strict=True):
        assert float(right_answers(question)[-1]) == pytest.approx(highs(model)[1], abs=1e-4)


def test_the_form_of_a_question_does_not_tell_its_outcome(write):
    kinds = {"unique": "exactly", "many-optima": "more", "unbounded": "unb", "infeasible": "inf"}
    file = write("".join(f'[[exercise]]\nkind = "{k}"\nmethod = "auxiliary"\n' for k in kinds))
    forms = set()
    for question, answer in zip(questions(file)[1::2], kinds.values(), strict=True):
        assert right_answers(question)[3].startswith(answer)
        text = question.findtext("questiontext/text").rpartition("</table>")[2]
        forms.add(re.sub(r"NUMERICAL:[^}]*|(?<=[:~])=", "", text))
    assert len(forms) == 1


def test_a_users_text_stays_text_in_a_quiz(write):
    text = r"<b>5 & 6</b> {1:SA:=x} ]]> $$a$$ \(b\)"
    _, question = questions(write(f"[[exercise]]\n{DOORS}\ntitle = '{text}'\ntext = '{text}'"))
    markup = question.findtext("questiontext/text")
    assert text in unescape(markup) and len(GAP.findall(markup)) == 7
    assert not any(part in markup for part in ("<b>", "$$", r"\("))


CLEAN = 'version = 1\ntitle = "Übung „3“"\ncourse = ["A", "B"]\n[[exercise]]\nkind = "dual" # so\n'


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("Ü", "U\N{COMBINING DIAERESIS}").encode(),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace(" = ", "\xa0=\xa0").encode(),
        re.sub('"(.*?)"', r"“\1”", CLEAN).encode(),
        re.sub('"(.*?)"', r"„\1“", CLEAN).encode(),
        re.sub('"(.*?)"', r"‘\1’", CLEAN).encode(),
    ],
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(write, data):
    file = write(CLEAN, top="")
    clean = texts(file)
    file.write_bytes(data)
    assert texts(file) == clean


def test_curly_quotes_are_mended_in_every_exercise(write):
    exercises = "".join(f"[[exercise]]\ntitle = “No. {k}”\n" for k in range(50))
    assert [entry.title for entry in read_sheet(write(exercises)).entries][49] == "No. 49"


def test_a_key_of_very_many_parts_is_refused(write):
    with pytest.raises(sl.ParseError, match="nested too deeply"):
        read_sheet(write("a." * 100_000 + "a = 1"))


def test_another_code_page_is_not_misread_in_silence(write):
    file = write("")
    file.write_bytes('version = 1\ntitle = "Задачи"\n[[exercise]]'.encode("cp1251"))
    with pytest.warns(sl.ModelWarning, match=r"line 2: .* UTF-8"):
        read_sheet(file)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('titel = "A"\n[[exercise]]', "line 3: There is no key 'titel'. Did you mean 'title'"),
        ('notation = "tablau"\n[[exercise]]', "line 3: .* Did you mean 'tableau'"),
        ('[[exercise]]\n[[exercise]]\nkind = "duel"', "line 5, exercise 2: .* mean 'dual'"),
        ("[[exercise]]\nvariants = 3", "line 4, exercise 1: variants belongs to the whole sheet"),
        ('rule = "bland"\n[[exercise]]', "rule belongs to an exercise"),
        ('[[exercise]]\npivots = "3"', "line 4, exercise 1: .* pivots = 3"),
        ("[[exercise]]\npivots = 9", "line 3, exercise 1: .* fewer pivots"),
        ("[[exercise]]\npoints = nan", "line 4, .* from 0 to 1000"),
        ("[[exercise]]\nkind = dual", "line 4: Invalid value"),
        ("[[exercise]]\nkind = []", "line 4, .* no kind"),
        ('[[exercise]]\ntext = "\\frac"', "line 4, .* single quotes"),
        ('[[exercise]]\nfile = "my\\model.txt"', "(?s)line 4: .* single quotes"),
        ('[[exercise]]\nfile = "lost.txt"', "line 4, exercise 1: There is no file"),
        ('[[exercise]]\nexample = "beal"', "line 4, exercise 1: .*'beale'"),
        ('[[exercise]]\nmodel = "max x*y"', "line 4, exercise 1: in the model, line 1"),
        (f"[[exercise]]\n{DOORS}\npivots = 2", "line 5, .* pivots does not go with model"),
        (f'[[exercise]]\n{DOORS}\nmethod = "dual"', "exercise 1: .* not dual feasible"),
        (f"variants = 2\n[[exercise]]\n{DOORS}", "would all be the same"),
        ('[[exercise]]\nexample = "klee-minty-8"', "more than 100 pivots"),
        ('[[exercise]]\nexample = "klee-minty-30"', "at most 600"),
        ("variants = 201\n[[exercise]]", "line 3: variants .* from 1 to 200"),
        ("variants = 200\n" + "[[exercise]]\n" * 6, "at most 1,000"),
        ("[[exercise]]\n" * 51, "more than 50 exercises"),
        ("[exercise]\npivots = 2", "line 3: .* in double brackets"),
        ("[[exercises]]", "line 3: .* Did you mean 'exercise'"),
        ("", "needs exercises"),
    ],
)
def test_a_fault_names_its_place_and_the_way_out(write, text, message):
    file = write(text)
    with pytest.raises(sl.SimplexLabError, match=message):
        sl.sheet(file)
    assert list(file.parent.iterdir()) == [file]


@pytest.mark.parametrize(("top", "message"), [("", "version = 1"), ("version = 2\n", "upgrade")])
def test_the_version_is_checked(write, top, message):
    with pytest.raises(sl.SimplexLabError, match=message):
        sl.sheet(write("novelty = 1\n[[exercise]]", top))


@pytest.mark.parametrize(
    ("output", "key", "message"),
    [
        ("a-key.txt", None, "is an input"),
        ("a.txt", None, "is an input"),
        ("b.txt", "b.txt", "cannot both be"),
        ("old.txt", "lost/key.txt", "no folder"),
        ("week.toml", None, "Choose from .* .xml"),
        ("quiz.xml", "b.txt", "key inside"),
    ],
)
def test_inputs_and_old_files_are_left_alone(write, tmp_path, output, key, message):
    (tmp_path / "a-key.txt").write_text("max x s.t. 2x <= 3")
    (tmp_path / "old.txt").write_text("last year")
    file = write('[[exercise]]\nfile = "a-key.txt"')
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(sl.SimplexLabError, match=message):
        sl.sheet(file, tmp_path / output, key=key and tmp_path / key)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_key_that_cannot_be_saved_leaves_the_old_sheet(write, tmp_path):
    (tmp_path / "old.txt").write_text("last year")
    with pytest.raises(sl.SimplexLabError, match="cannot be written"):
        sl.sheet(write("[[exercise]]"), tmp_path / "old.txt", key=tmp_path / f"{'k' * 300}.txt")
    assert (tmp_path / "old.txt").read_text() == "last year"


@pytest.mark.parametrize("command", [r"\nu", r"\times", r"\neq", r"\theta"])
def test_a_tex_command_is_not_taken_for_white_space(write, command):
    with pytest.raises(sl.SimplexLabError, match=re.escape(command) + ".*single quotes"):
        read_sheet(write(f'[[exercise]]\ntext = "Use {command} here."'))
    assert command in texts(write(f"[[exercise]]\ntext = 'Use {command} here.'"))[0]
