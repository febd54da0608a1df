"""`simplexlab solve`: print or export every step of a run, or print its answer as JSON."""

import json
import os
import re
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer

import simplexlab as sl
from simplexlab.cli.json_answer import exact_answer, float_answer
from simplexlab.cli.recorded import as_flags, recorded_options
from simplexlab.cli.source import load
from simplexlab.cli.terminal import ExitStatus, emit, tell, usage_examples
from simplexlab.exact.long_steps import RATIO_TESTS
from simplexlab.exact.methods import METHODS
from simplexlab.exact.rules import RULES
from simplexlab.explain.style import CHOICES, Style
from simplexlab.export.files import FORMATS, destination
from simplexlab.floating.result import FloatResult
from simplexlab.model import limits
from simplexlab.model.errors import FileError, OptionError, one_of
from simplexlab.numeric import settings
from simplexlab.solving import ENGINES, refuse_options

EPILOG = usage_examples(
    "simplexlab solve beale --rule bland --notation tableau",
    "simplexlab solve my-problem.txt --pivot x2:x5 --pivot x1:x3",
    "simplexlab solve my-problem.txt -o solution.pdf --language de",
    "simplexlab solve large.mps --engine float --time-limit 60 --log",
    'echo "max 3x + 5y s.t. x <= 4, 3x + 2y <= 18" | simplexlab solve - --json',
)

_ANSWERS = (sl.Status.OPTIMAL, sl.Status.INFEASIBLE, sl.Status.UNBOUNDED)
_ONLY_FOR = {
    "exact": [
        *("rule", "pivots", "slacks", "rewrite", "seed"),
        *("notation", "detail", "objective_row", "objective_form", "decimals"),
    ],
    "float": [
        "time_limit",
        *(name for name in settings.CHOICES if name != "ratio_test"),
        *("perturb", "presolve", "log"),
    ],
}


def _run_option(*names: str, metavar: str | None = None, help: str) -> Any:
    return typer.Option(
        *names, metavar=metavar, help=help, show_default=False, rich_help_panel="The run"
    )


def _float_option(*names: str, metavar: str | None = None, help: str) -> Any:
    return typer.Option(
        *names, metavar=metavar, help=help, show_default=False, rich_help_panel="The float engine"
    )


def _setting_option(name: str, help: str) -> Any:
    return _float_option(metavar="NAME", help=f"{help}: {', '.join(settings.CHOICES[name])}.")


def _output_option(*names: str, metavar: str | None = None, help: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help, rich_help_panel="The output")


def _choice_option(name: str, help: str) -> Any:
    return _output_option(metavar="NAME", help=f"{help}: {', '.join(CHOICES[name])}.")


def _file_option(*names: str, metavar: str | None = None, help: str) -> Any:
    return typer.Option(
        *names, metavar=metavar, help=help, show_default=False, rich_help_panel="The file"
    )


def solve(
    source: Annotated[
        str,
        typer.Argument(
            metavar="FILE|EXAMPLE|-",
            help="A file, the name of an example, or - for standard input.",
            show_default=False,
        ),
    ],
    engine: Annotated[
        str, _run_option(metavar="NAME", help="exact, or float for a large model.")
    ] = "exact",
    method: Annotated[
        str | None, _run_option(metavar="NAME", help=f"How to start: {', '.join(METHODS)}.")
    ] = None,
    rule: Annotated[
        str | None, _run_option(metavar="NAME", help=f"How to pivot: {', '.join(RULES)}.")
    ] = None,
    pivot: Annotated[
        list[str] | None,
        _run_option(metavar="ENTER:LEAVE", help="Prescribe the next pivot. Repeat it for more."),
    ] = None,
    basis: Annotated[
        list[str] | None, _run_option(metavar="NAMES", help="The starting basis, as x3,x4.")
    ] = None,
    slacks: Annotated[
        str | None, _run_option(metavar="LETTER", help="Call the slacks w1, w2 or s1, s2: w or s.")
    ] = None,
    rewrite: Annotated[
        bool, _run_option("--rewrite", help="Turn bounds into rows, and split free variables.")
    ] = False,
    seed: Annotated[int | None, _run_option(metavar="N", help="Seed the random rule.")] = None,
    max_pivots: Annotated[
        int | None,
        _run_option(
            metavar="N", help=f"Stop after N pivots; if exact, by default {limits.PIVOTS:,}."
        ),
    ] = None,
    time_limit: Annotated[
        float | None, _float_option(metavar="SECONDS", help="Stop after this time.")
    ] = None,
    start: Annotated[str | None, _setting_option("start", "The first basis")] = None,
    pricing: Annotated[str | None, _setting_option("pricing", "The pricing rule")] = None,
    ratio_test: Annotated[
        str | None,
        _run_option(
            metavar="NAME",
            help=f"If exact: {', '.join(RATIO_TESTS)}. "
            f"In floats: {', '.join(settings.CHOICES['ratio_test'])}.",
        ),
    ] = None,
    representation: Annotated[str | None, _setting_option("representation", "Of the basis")] = None,
    update: Annotated[str | None, _setting_option("update", "Of the LU factors")] = None,
    scaling: Annotated[str | None, _setting_option("scaling", "Of the matrix")] = None,
    perturb: Annotated[
        bool | None,
        _float_option("--perturb/--no-perturb", help="From the start, or only if the run stalls."),
    ] = None,
    presolve: Annotated[
        bool | None,
        _float_option("--presolve/--no-presolve", help="By default, unless it is small or dense."),
    ] = None,
    notation: Annotated[str, _choice_option("notation", "How to write a step")] = "dictionary",
    language: Annotated[str, _choice_option("language", "Of the explanations")] = "en",
    detail: Annotated[str, _choice_option("detail", "How much to explain")] = "normal",
    objective_row: Annotated[str, _choice_option("objective_row", "In a tableau")] = "bottom",
    objective_form: Annotated[str, _choice_option("objective_form", "In a tableau")] = "z-c",
    decimals: Annotated[
        int | None, _output_option(metavar="N", help="Show N decimal places, not fractions.")
    ] = None,
    title: Annotated[str | None, _output_option(metavar="TEXT", help="A heading.")] = None,
    fold: Annotated[
        bool | None,
        _output_option(
            "--fold/--all-steps",
            help="Leave out the middle of a long run, or never. By default the terminal folds, "
            "and a file folds only a huge run.",
        ),
    ] = None,
    log: Annotated[
        bool, _output_option("--log", help="Add the float engine's log, counts and diagnostics.")
    ] = False,
    as_json: Annotated[
        bool, _output_option("--json", help="Print only the answer, as one JSON object.")
    ] = False,
    output: Annotated[
        list[str] | None,
        _file_option(
            "-o",
            "--output",
            metavar="FILE",
            help=f"Save the solution as {', '.join(FORMATS)}. Repeat it for more.",
        ),
    ] = None,
    plot: Annotated[
        bool, _file_option("--plot/--no-plot", help="With or without the plot.")
    ] = True,
    fragment: Annotated[
        bool, _file_option("--fragment", help="LaTeX or HTML to go within another document.")
    ] = False,
) -> None:
    """Solve a linear program exactly and show every step, or solve it in floats.

    An example runs as in its source, unless you choose otherwise.

    Exit status: 0 optimal, infeasible or unbounded; 1 a cycle or a limit; 2 bad input.
    """
    look: dict[str, Any] = {
        "notation": notation,
        "language": language,
        "detail": detail,
        "objective_row": objective_row,
        "objective_form": objective_form,
        "decimals": decimals,
    }
    Style(**look)  # refuses a wrong option now, not after a long run
    files = _output_files(output or [], source, fragment)
    asked = {
        "method": method,
        "rule": rule,
        "pivots": [_pivot_pair(text) for text in pivot] if pivot else None,
        "basis": re.findall(r"[^,\s]+", ",".join(basis)) if basis else None,
        "slacks": slacks,
        "rewrite": rewrite or None,
        "seed": seed,
        "max_pivots": max_pivots,
        "time_limit": time_limit,
        "start": start,
        "pricing": pricing,
        "ratio_test": ratio_test,
        "representation": representation,
        "update": update,
        "scaling": scaling,
        "perturb": perturb,
        "presolve": presolve,
    }
    options: dict[str, Any] = {key: value for key, value in asked.items() if value is not None}
    _refuse_foreign_flags(engine, {**options, **look, "log": log or None})
    model, example = load(source)
    if engine == "float":
        fast = sl.solve(model, engine="float", **options)
        for file in files:
            fast.export(file, language=language, title=title, fragment=fragment, fold=bool(fold))
            count = fast.iterations
            tell(f"Wrote {file} ({fast.status}, {count:,} iteration{'' if count == 1 else 's'}).")
        if as_json:
            emit(json.dumps(float_answer(fast, log)))
        elif log or not files:
            shown: dict[str, Any] = {"language": language, "fold": fold is not False}
            answer = [] if files else [fast.show(title=title, **shown)]
            emit("\n\n".join(map(str, _with_log(fast, answer, shown) if log else answer)))
        raise _exit(fast)
    recorded = recorded_options(example, options) if example else {}
    result = sl.solve(model, **recorded, **options)
    for file in files:
        result.export(file, **look, title=title, plot=plot, fragment=fragment, fold=fold)
        count = len(result.pivots)
        tell(f"Wrote {file} ({result.status}, {count:,} pivot{'' if count == 1 else 's'}).")
    if as_json:
        emit(json.dumps(exact_answer(result)))
    elif not files:
        if example:
            preset = f"Recorded options: {as_flags(recorded)}\n" if recorded else ""
            emit(f"{example.title}\nSource: {example.source}\n{preset}")
        emit(str(result.show(**look, title=title, fold=fold is not False)))
    raise _exit(result)


def _with_log(result: FloatResult, answer: list[Any], style: Mapping[str, Any]) -> list[Any]:
    before = [result.presolved, result.log] if result.presolved else [result.log]
    after = [result.statistics, result.diagnostics]
    return [*(part.show(**style) for part in before), *answer, *(p.show(**style) for p in after)]


def _exit(result: sl.Result) -> typer.Exit:
    return typer.Exit(ExitStatus.ANSWERED if result.status in _ANSWERS else ExitStatus.NO_ANSWER)


def _refuse_foreign_flags(engine: str, given: Mapping[str, Any]) -> None:
    other = "float" if one_of("engine", engine, ENGINES) == "exact" else "exact"
    flags = {
        f"--{key.replace('_', '-').replace('pivots', 'pivot')}": True
        for key in _ONLY_FOR[other]
        if given.get(key) not in (None, getattr(Style(), key, None))
    }
    refuse_options(other, **flags)


def _output_files(paths: list[str], source: str, fragment: bool) -> list[Path]:
    if fragment and not paths:
        raise OptionError("--fragment needs a file to write, as in -o solution.tex.")
    files = [destination(path, fragment=fragment)[0] for path in paths]
    for file in files:
        if _holds_the_model(file, source):
            raise FileError(f"{file} is the model itself. Give -o another name.")
    return files


def _holds_the_model(file: Path, source: str) -> bool:
    """By any name or link, and also where the shell has put it on standard input."""
    with suppress(OSError, ValueError, RuntimeError):  # one of the two is no file
        if source != "-":
            return file.samefile(Path(source).expanduser())
        return sys.stdin is not None and os.path.samestat(file.stat(), os.fstat(sys.stdin.fileno()))
    return False


def _pivot_pair(text: str) -> tuple[str, str]:
    names = [name.strip() for name in text.split(":")]
    if len(names) != 2 or not all(names):
        raise OptionError(
            f"--pivot {text!r} is not of the form ENTER:LEAVE. "
            "Write one --pivot for each, as in --pivot x1:x4 --pivot x2:x5."
        )
    return names[0], names[1]
