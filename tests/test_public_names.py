"""The public interface is what docs/reference.md says, and answers a misspelling helpfully."""

import inspect
import pickle
import re
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from operator import attrgetter
from pathlib import Path

import pytest
import typer.main
from anywidget import AnyWidget

import simplexlab as sl
from simplexlab.cli import app
from simplexlab.course import mark
from simplexlab.course.questions import QUESTIONS
from simplexlab.topics.trace import TopicResult
from tests.cli.conftest import cli  # noqa: F401 (a fixture)

REFERENCE = Path(__file__).resolve().parents[1] / "docs" / "reference.md"
NAMES = """Dictionary LimitError Model ModelWarning NumericalError ParseError Result
SimplexLabError Status check compare duality example examples exercise explore geometry parametric
parse plot read rounding sheet solve topics"""
TOPICS = """assignment branch_and_bound chebyshev_fit ellipsoid gomory interior_point knapsack
kuhn_tucker matrix_game max_flow quadratic totally_unimodular transport"""
COMMANDS = typer.main.get_command(app).commands
MODEL = sl.parse("max 3doors + 5y s.t. doors <= 4, 2y <= 12, labour: 3doors + 2y <= 18")


def spelled(function):
    """The signature as the reference writes it: no annotations, and double quotes."""
    signature = inspect.signature(function)
    bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    return str(inspect.Signature(bare)).replace("'", '"')


@cache
def specimens():
    """One object of each kind in the reference, under its name there."""
    exact, topics = sl.solve(MODEL), sl.topics
    program = sl.parametric(MODEL, costs={"y": 1})
    integer = sl.parse("max x + y s.t. 2x + 2y <= 3; x, y integer")
    transport = topics.transport([1], [1], [[1]])
    return {
        "Model": MODEL,
        "Result": exact,
        "Exact result": exact,
        "Float result": sl.solve(MODEL, engine="float"),
        "Dictionary": exact.dictionaries[0],
        "Example": sl.examples()["beale"],
        "Explorer": sl.explore(MODEL),
        "Slider": sl.explore(program),
        "Stepper": sl.explore(transport),
        "Geometry": sl.geometry(MODEL),
        "Duality": sl.duality(MODEL),
        "Verdict": sl.duality(MODEL, (2, 6)),
        "Contradiction": sl.solve(sl.example("infeasible")).certificate(),
        "Sensitivity": exact.sensitivity(),
        "Parametric": program,
        "Rounding": sl.rounding(MODEL),
        "Comparison": sl.compare(MODEL, ["bland"]),
        "Study": sl.compare([MODEL], ["bland"]),
        "Report": sl.check(MODEL, "unbounded"),
        "Transport": transport,
        "Flow": topics.max_flow({("s", "t"): 1}, "s", "t"),
        "Unimodularity": topics.totally_unimodular([[1]]),
        "Game": topics.matrix_game([[1]]),
        "Fit": topics.chebyshev_fit([[1]], [1]),
        "Packing": topics.knapsack([1], [1], 1),
        "Tree": topics.branch_and_bound(integer),
        "Cuts": topics.gomory(integer),
        "Ellipsoids": topics.ellipsoid(MODEL),
        "Central path": topics.interior_point(MODEL),
        "Quadratic": topics.quadratic([1], [[1]]),
        "Kuhn–Tucker test": topics.kuhn_tucker([1], [[1]], at=[0]),
    }


def documented_calls():
    return dict(re.findall(r"^\| `sl\.([\w.]+)(\(.*\))?` \|", REFERENCE.read_text("utf-8"), re.M))


def documented_members():
    """(kind, name, signature or "") for each member in the reference."""
    for section in REFERENCE.read_text("utf-8").split("\n### ")[1:]:
        heading, *lines = section.splitlines()
        for cells in (line[2:].split(" | ") for line in lines if line.startswith("| ")):
            link = re.match(r"\[(.*?)\]", cells[0])
            kind, listed = (link[1], cells[2]) if link else (heading, cells[0])
            for name, signature in re.findall(r"`(\w+)(\(.*?\))?`", listed):
                yield kind, name, signature


def test_the_names_are_these():
    assert sl.__all__ == NAMES.split()
    assert sl.topics.__all__ == TOPICS.split()


def test_the_reference_has_every_name_with_its_signature():
    calls = documented_calls()
    expected = {*sl.__all__, "Model.from_arrays", "Model.from_sympy"} - {"topics"}
    assert calls.keys() == expected | {f"topics.{name}" for name in sl.topics.__all__}
    for name, signature in calls.items():
        thing = attrgetter(name)(sl)
        assert signature == ("" if inspect.isclass(thing) else spelled(thing)), name


def test_the_reference_has_the_notebooks_marker():
    assert f"`mark{spelled(mark)}`" in REFERENCE.read_text("utf-8")


def test_the_reference_has_the_members_with_their_signatures():
    members = list(documented_members())
    assert {kind for kind, _, _ in members} == specimens().keys()
    for kind, name, signature in members:
        member = getattr(specimens()[kind], name)
        assert signature == (spelled(member) if inspect.ismethod(member) else ""), (kind, name)


def test_the_reference_has_the_markers_questions_with_their_data():
    listed = {}
    table = REFERENCE.read_text("utf-8").partition("| question |")[2].partition("\n\n")[0]
    for line in table.splitlines():
        if line.startswith("| `"):
            questions, data = (re.findall(r"`(.*?)`", cell) for cell in line.split(" | ")[:2])
            listed |= dict.fromkeys(questions, data)
    assert listed == {
        name: list(inspect.signature(question).parameters)[1:]
        for name, question in QUESTIONS.items()
    }
    with pytest.raises(sl.SimplexLabError, match="'range-end' takes model, row"):
        mark("range-end", 1, MODEL)


def test_nothing_is_on_offer_that_the_reference_lacks():
    assert dir(sl) == sl.__all__
    listed = defaultdict(set)
    for kind, name, _ in documented_members():
        listed[type(specimens()[kind])].add(name)
    inherited = {
        sl.Model: {"from_arrays", "from_sympy"},
        sl.Result: {name for kind, name, _ in documented_members() if kind == "Result"},
        TopicResult: {"status", "objective", "model", "steps"},
        Mapping: set(dir(Mapping)),
        AnyWidget: set(dir(AnyWidget)),
    }
    for kind, thing in specimens().items():
        known = listed[type(thing)] | {"show", "export"}
        known = known.union(*(inherited[base] for base in inherited if isinstance(thing, base)))
        assert {name for name in dir(thing) if not name.startswith("_")} <= known, kind


def test_an_examples_options_suit_the_explorer_too():
    for example in sl.examples().values():
        if pivots := example.options.get("pivots"):
            explorer = sl.explore(example.model, **example.options)
            solved = sl.solve(example.model, **example.options)
            path = explorer._controller.exploration
            while len(explorer.result.pivots) < len(pivots):
                path.forward()
            assert explorer.result.pivots == solved.pivots[: len(pivots)], example.name


@pytest.mark.parametrize(
    ("way_out", "call"),
    [
        ("Leave out rule.", lambda made: sl.explore(made["Result"], rule="bland")),
        ("Leave out practice.", lambda made: sl.explore(made["Transport"], practice=True)),
        ("sl.explore(sl.example('beale'))", lambda _: sl.explore("beale")),
        ("sl.explore(sl.parse(text))", lambda _: sl.explore("max x\nx <= 1")),
        ("result.show(notation=...)", lambda _: sl.solve(MODEL, notation="tableau")),
        ("Pass its .model", lambda made: sl.geometry(made["Result"])),
        ("Pass its .model", lambda made: sl.solve(made["Example"])),
        ("one matplotlib Axes", lambda made: made["Rounding"].plot(ax=[])),
    ],
)
def test_an_argument_in_the_wrong_place_gets_the_way_out(way_out, call):
    with pytest.raises(sl.SimplexLabError, match=re.escape(way_out)):
        call(specimens())


def test_all_that_shows_words_takes_a_language(tmp_path):
    for kind, thing in specimens().items():
        if kind in ("Example", "Explorer", "Slider", "Stepper"):
            continue
        style = {"detail": "full"} if kind == "Dictionary" else {}  # else it has no words
        german, english = (str(thing.show(language=code, **style)) for code in ("de", "en"))
        assert german != english, kind
        assert thing.export(tmp_path / "shown.txt", language="de").exists(), kind
        if hasattr(thing, "plot"):
            assert "language" in inspect.signature(thing.plot).parameters, kind


def test_a_comparison_is_drawn_in_german():
    figure = sl.compare(sl.example("beale"), ["dantzig"]).plot("objective", language="de")
    (title,) = figure.texts
    assert "Pivotschritte" in title.get_text()
    assert title.get_text().endswith("kreist")


@pytest.mark.parametrize(
    ("command", "function", "without_flag"),
    [("solve", sl.solve, {"model", "progress"}), ("check", sl.check, {"model"})],
)
def test_each_keyword_is_a_flag(command, function, without_flag):
    flags = {parameter.name for parameter in COMMANDS[command].params}
    keywords = {name.replace("pivots", "pivot") for name in inspect.signature(function).parameters}
    assert keywords - {flag.replace("pivots", "pivot") for flag in flags} == without_flag


def test_a_misspelt_keyword_gets_the_nearest_from_all_that_has_options():
    functions = [attrgetter(name)(sl) for name, signed in documented_calls().items() if signed]
    functions += [
        getattr(specimens()[kind], name) for kind, name, signed in documented_members() if signed
    ]
    tried = 0
    for function in functions:
        parameters = inspect.signature(function).parameters.values()
        options = [p.name for p in parameters if p.default is not p.empty]
        if options and all(p.kind is not p.VAR_KEYWORD for p in parameters):
            last = options[-1]
            with pytest.raises(sl.SimplexLabError, match=f"mean '{last}'.*Choose from.*{last}"):
                function(**{f"{last}_": None})
            tried += 1
    assert tried > 30


@pytest.mark.parametrize(
    ("nearest", "call"),
    [
        ("beale", lambda _: sl.example("beal")),
        ("float", lambda _: sl.solve(MODEL, engine="flaot")),
        ("devex", lambda _: sl.solve(MODEL, engine="float", pricing="devx")),
        ("rule", lambda _: sl.compare(MODEL, rul="bland")),
        ("language", lambda _: MODEL.show(langauge="de")),
        (".mps", lambda _: MODEL.write("model.mpss")),
        ("region", lambda _: sl.plot(MODEL, "regoin")),
        ("doors", lambda _: sl.check(MODEL, [("dors", "w1")])),
        ("doors", lambda _: sl.duality(MODEL, {"dors": 1})),
        ("doors", lambda made: made["Exact result"].values["dors"]),
        ("doors", lambda made: made["Float result"].reduced_costs["dors"]),
        ("labour", lambda made: made["Exact result"].duals["labor"]),
        ("labour", lambda made: made["Exact result"].what_if(rhs={"labor": 1})),
        ("labour", lambda made: made["Sensitivity"].rhs["labor"]),
    ],
)
def test_a_misspelt_choice_or_name_gets_the_nearest(nearest, call):
    with pytest.raises(sl.SimplexLabError, match=re.escape(f"Did you mean '{nearest}'?")):
        call(specimens())


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("topics.knapsak", "knapsack"), ("solv", "solve"), ("gomory", "topics.gomory")],
)
def test_a_misspelt_function_gets_the_nearest(typed, meant):
    with pytest.raises(AttributeError, match=f"Did you mean '{meant}'"):
        attrgetter(typed)(sl)


def test_values_stay_a_dict():
    values = sl.solve(MODEL).values
    assert pickle.loads(pickle.dumps(values)) == {"doors": 2, "y": 6}
    assert values.get("dors") is None
    with pytest.raises(KeyError, match="Look at its status"):
        sl.solve(sl.example("infeasible")).values["x1"]


@pytest.mark.parametrize(
    ("line", "nearest"),
    [
        ("solv beale", "solve"),
        ("solve beal", "beale"),
        ("solve beale --rul bland", "--rule"),
        ("solve beale --rule blnd", "bland"),
        ("solve beale --engine float --pricing devx", "devex"),
        ("check beal work.txt", "beale"),
        ("check beale work.txt --slacks ww", "'w'"),
        ("convert beal model.lp", "beale"),
        ("convert beale model.mpss", "'.mps'"),
        ("examples beal", "beale"),
        ("sheet --sampl", "--sample"),
    ],
)
def test_a_misspelt_command_line_gets_the_nearest(cli, line, nearest):  # noqa: F811
    outcome = cli(*line.split())
    assert outcome.status == 2
    assert re.search(f"(mean|Possible).*{re.escape(nearest)}", outcome.err, re.S)


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_each_help_shows_examples(cli, command):  # noqa: F811
    outcome = cli(*command.split(), "--help")
    assert outcome.status == 0
    assert f"simplexlab {command}" in outcome.out.partition("Examples")[2]
