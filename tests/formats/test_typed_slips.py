"""Texts that could be misread: each gets a warning or a fitting error, and its neighbours none."""

import subprocess
import sys
from pathlib import Path

import pytest

import simplexlab as sl
from simplexlab.formats.typed import meaning

pytestmark = pytest.mark.filterwarnings("error")

PADDING = "max x\n" + "x + 2y <= 4\n" * 1000


def parse(text):
    return sl.parse(text.replace("|", "\n"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("max x+y|x+y<=4|x : y = 2", "line 3.* x is read as a label"),
        ("max x+y|x:y=2", "read as a label"),
        ("max x+y|2x : y = 2", "2x is read as a label"),
        ("max x+y|x : 2 + y <= 3", "read as a label"),
        ("max x+y|x : 2 + x <= 3", "read as a label"),
        ("max x : 2 + y|x + y <= 3", "line 1.* read as a label"),
        ("max 3x+2y|s.t.|– x + y <= 2|– 2x + 3y <= 4|– x >= 0|– y >= 0", "line 3.* dash"),
        ("max 3x+2y|- x + y <= 2|- x >= 0|- y >= 0", "dash"),
        ("max 3x+2y|—\tx + y <= 2|—\t2x + 3y <= 4|x, y >= 0", "dash"),
        ("max x+y|x+y<=4|(2) x-y<=3", "line 3.* not numbered in order"),
        ("max x+y|x+y<=4|(7) -x-y<=3", "not numbered in order"),
        ("Gewinn: 3x+2y -> max|x+y<=1.200", r"write 1200\. If not, write 1\.2\."),
        ("max x+y|x+y<=12.000", r"write 12000\. If not, write 12\."),
        ("max x+y|x<=1.234 und y<=2", r"write 1234\. If not, write 1\.2340\."),
        ("max x|x <= 4|or -x <= 2", "each alternative"),
        ("max x1+x2|xl+x2<=4", "xl and x1 .*letter l against digit one"),
        ("max x10+x2|x1O+x2<=4", "x1O and x10"),
        ("max x+y|х+y<=4", "cyrillic small letter ha"),
        ("max A+y|Α+y<=4", "greek capital letter alpha"),
    ],
)
def test_warnings(text, words):
    with pytest.warns(sl.ModelWarning, match=f"(?s){words}") as doubts:
        model = parse(text)
    assert len(doubts) == 1
    assert sl.parse(str(model)) == model


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("max x+y|x : x <= 4|y: 2y + x <= 5", 'max x+y|"x": x <= 4|"y": 2y + x <= 5'),
        ("max x+y|- 2 x - y <= 4|- x + y <= 1|x, y >= 0", "max x+y|-2x-y<=4|-x+y<=1"),
        ("max x+y|– x + y <= 4|x + y <= 5", "max x+y|-x+y<=4|x+y<=5"),
        ("max 0.125x + 1.250y|x <= 1.234", "max x/8 + 5y/4|x <= 1234/1000"),
        ("max x+y; x+y<=4; bounds; x=2", "max x+y|x+y<=4|2<=x<=2"),
        ("max x+y|x>=0 (y free)", "max x+y|y free"),
        ("max x+y|x+y<=4 (x,y>=0)", "max x+y|x+y<=4"),
        ("max x+y|x+y<=4 (x <= 0; y frei).|x-y<=1", "max x+y|x+y<=4|x-y<=1|x<=0|y free"),
        ("max x+y (x, y <= 0) s.t. x+y<=4", "max x+y|x+y<=4|x,y<=0"),
        ("max x+y|x+y<=4|(x, y ∈ ℝ)", "max x+y|x+y<=4|x,y free"),
        ("max x|1 <= x + 2 or + y <= 4", 'max x|1 <= x + 2"or" + y <= 4'),
        ("max e+eq|eq - 1 <= e|e <= 3|\text <= 2", "max e+eq; eq-e<=1; e<=3; ext<=2"),
    ],
)
def test_read_in_silence(text, plain):
    assert parse(text) == parse(plain)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("x <= 1,200", r"Write 1200 or 1\.2\."),
        ("x+y<=4 or x<=2", "column 8: .*cannot hold or"),
        ("x<=4|oder x<=2", "cannot hold oder"),
        (r"x \le 4 \lor y \le 2", "each alternative"),
        ("2x <= 8 (x <= 4)", "inside a bracket"),
    ],
)
def test_errors(row, words):
    with pytest.raises(sl.ParseError, match=words):
        parse(f"max x+y|{row}")


@pytest.mark.parametrize(
    ("row", "command"),
    [
        ("\frac{1}{2}x <= 1", "frac"),
        ("2 \times x <= 1", "times"),
        ("\begin{cases} x <= 1", "begin"),
        ("\text{s.t.} x <= 1", "text"),
        ("2\\left(x + y\right) <= 1", "right"),
        ("x \neq 3", "neq"),
        ("\vec{x} >= 0", "vec"),
        ("x + \alpha <= 1", "alpha"),
        ("x + 3\theta <= 1", "theta"),
    ],
)
def test_latex_in_a_string_that_is_not_raw(row, command):
    with pytest.raises(sl.ParseError, match=rf'(?s)\\{command},.*r"""'):
        sl.parse(f"max x + y\n{row}")


@pytest.mark.parametrize(
    "row",
    ["x <= " + "9" * 401, "x <= 0." + "3" * 900, "x <= 1e999", "x <= 9^99999", "(" * 51 + "x"],
    ids=["digits", "decimals", "exponent", "power", "brackets"],
)
def test_a_long_text_past_a_limit_is_refused_unread(row, monkeypatch):
    monkeypatch.setattr(meaning, "tokenise", lambda text: pytest.fail("the text was read"))
    with pytest.raises(sl.ParseError, match="limit") as caught:
        sl.parse(PADDING + row)
    assert caught.value.line == 1002


def test_a_long_text_within_the_limits_is_read():
    excess = "(" * 60 + "9" * 900
    rows = [
        f"# {excess}",
        f'"{excess}": x <= {"9" * 400}',
        f"x{'9' * 900} <= 1",
        "2e999 + x <= e999",
    ]
    assert len(sl.parse(PADDING + "\n".join(rows)).rows) == 1003


def test_ctrl_c_while_the_command_loads_is_quiet():
    code = """if True:
        import signal, sys, _simplexlab_command
        class Interrupt:
            def find_spec(self, name, *rest):
                if name == "simplexlab.solving":
                    signal.default_int_handler(signal.SIGINT, None)
        sys.meta_path.insert(0, Interrupt())
        _simplexlab_command.main()
    """
    root = Path(__file__).parents[2]
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, cwd=root, check=False)
    assert (run.returncode, run.stderr) == (130, b"")


@pytest.mark.parametrize(("one", "many"), [("chair", "chairs"), ("Tisch", "Tische")])
def test_a_plural_beside_its_singular_is_doubted(one, many):
    with pytest.warns(sl.ModelWarning, match=f"{many} and {one} are read as two variables"):
        model = sl.parse(f"max 2 {many} + y s.t. {one} + y <= 10, {many} + y <= 8")
    assert sl.parse(str(model)) == model


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("max x + y\nsubjet to x + y <= 4", "Did you mean subject to"),
        ("max x1 + x2 s.t. x1 + x2 <= 4\nx1 x2 >= 0", "write x1, x2"),
    ],
)
def test_two_words_side_by_side_get_the_likely_meaning(text, hint):
    with pytest.raises(sl.ParseError, match=hint):
        sl.parse(text)
