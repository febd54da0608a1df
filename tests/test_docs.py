"""The manual's examples run and show what they say, and its links lead somewhere.

A page's blocks run in order, in one namespace and one empty folder. A comment after an expression
is its value, up to any "; ", if it starts like one: with a digit, a bracket, a quote or a truth.
"""

import ast
import io
import re
import shlex
import tokenize
from importlib.util import find_spec
from pathlib import Path

import pytest
import typer.main

import simplexlab as sl
from simplexlab.cli import app, lab
from simplexlab.model import limits
from tests.cli.conftest import cli  # noqa: F401 (a fixture)

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
STARTS_LIKE_A_VALUE = re.compile(r"""-?\d|[(\[{<'"]|(True|False|None)\b""")
COMMAND = re.compile(r'(echo ".*" \| )?simplexlab ')
EXTRAS = {".pdf": "typst", "simplexlab sheet": "typst", "simplexlab lab": "jupyterlab"}
MAIN = typer.main.get_command(app)


def named(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page):
    """(language, code, number of its first line) for each fenced block."""
    text = page.read_text("utf-8")
    return [(m[1], m[2], text.count("\n", 0, m.start(2)) + 1) for m in BLOCK.finditer(text)]


def require_extras(code):
    for sign, module in EXTRAS.items():
        if sign in code and find_spec(module) is None:
            pytest.skip(f"the rest needs {module}")


def run_python(code, namespace, file="example", first_line=1):
    code = "\n" * (first_line - 1) + code
    tokens = tokenize.generate_tokens(io.StringIO(code).readline)
    comments = {t.start[0]: t.string[2:] for t in tokens if t.type == tokenize.COMMENT}
    for statement in ast.parse(code).body:
        require_extras(ast.unparse(statement))
        if not isinstance(statement, ast.Expr):
            exec(compile(ast.Module([statement], []), file, "exec"), namespace)
            continue
        value = eval(compile(ast.Expression(statement.value), file, "eval"), namespace)
        shown = comments.get(statement.end_lineno, "").partition("; ")[0]
        if STARTS_LIKE_A_VALUE.match(shown):
            forms = [repr(value), repr(value)[1:-1] if isinstance(value, tuple) else str(value)]
            assert shown in forms, f"{file}:{statement.end_lineno}"


@pytest.fixture
def shell(cli, monkeypatch):  # noqa: F811
    """Run a line, with its `echo ... |` and `> FILE`. JupyterLab itself is not started."""
    monkeypatch.setattr(lab, "_become", lambda command: None)

    def run(line):
        require_extras(line)
        words, piped, target = shlex.split(line, comments=True), "", None
        if words[0] == "echo":
            piped, words = words[1], words[3:]
        if words[-2:-1] == [">"]:
            target, words = words[-1], words[:-2]
        outcome = cli(*words[1:], stdin=piped.encode())
        # Status 1 is a cycle or a student's mistake, which an example may be about.
        assert outcome.status in (0, 1), f"{line}\n{outcome.err}"
        if target:
            Path(target).write_text(outcome.out, "utf-8")
        return outcome.out

    return run


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=named)
def test_examples_run(page, shell):
    namespace, printed = {"__name__": "__main__"}, ""
    for language, code, first_line in blocks(page):
        commands = [line for line in code.splitlines() if COMMAND.match(line)]
        assert language in ("python", "sh", "json", "toml", "text", ""), language
        assert language == "sh" or not commands, "a command outside a block marked sh"
        assert language == "python" or not re.search(r"^import |^sl\.", code, re.M)
        if language == "python":
            run_python(code, namespace, str(page), first_line)
        elif language == "json":  # the output of the command before it
            assert code.split() == printed.split()
        for line in commands:
            printed = shell(line)


def test_a_wrong_value_in_a_comment_is_noticed():
    run_python("1 + 1, 'a'  # 2, 'a'; and a remark", {})
    with pytest.raises(AssertionError):
        run_python("1 + 1  # 3", {})


@pytest.mark.parametrize("name", ["", *MAIN.commands])
def test_the_examples_in_the_help_run(name, shell):
    for file in "my-problem.txt", "large.mps", "afiro.mps.gz":
        sl.example("burkard-4-2").write(file)
    Path("my-work.txt").write_text("x1 enters, x4 leaves", "utf-8")
    lines = list(filter(COMMAND.match, MAIN.commands.get(name, MAIN).epilog.splitlines()))
    assert lines
    for line in lines:
        shell(line)


def test_the_command_line_page_has_every_command_and_flag():
    text = (DOCS / "command-line.md").read_text("utf-8")
    for name, command in MAIN.commands.items():
        section = text.partition(f"\n## `simplexlab {name}`")[2].partition("\n## ")[0]
        assert section, name
        for flag in (flag for p in command.params for flag in p.opts if flag.startswith("-")):
            assert re.search(f"`{flag}[ `]", section), (name, flag)


def prose(page):
    return BLOCK.sub("", page.read_text("utf-8"))


def links(page):
    """(file, anchor) for each link within the repository."""
    targets = re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page)))
    parts = [target.partition("#") for target in targets if "://" not in target]
    return [((page.parent / path).resolve() if path else page, at) for path, _, at in parts]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=named)
def test_links_lead_somewhere(page):
    broken = [
        f"{file.name}#{anchor}"
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert not broken


def test_the_readme_links_every_page():
    assert set(PAGES[1:]) - {file for file, _ in links(PAGES[0])} == set()


def test_each_limit_is_on_the_page_of_limits_or_one_that_it_links():
    page = DOCS / "limits.md"
    text = "".join(map(prose, {page, *(file for file, _ in links(page))}))
    for name, value in vars(limits).items():
        if name.isupper():
            in_mb = name.endswith("BYTES") and value >= 10**6
            figure = f"{value // 10**6:,} MB" if in_mb else f"{value:,}"
            assert re.search(rf"(?<![\d,]){figure}(?!,?\d)", text), name
