"""`simplexlab check`: find where a student's work goes wrong."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

import simplexlab as sl
from simplexlab.cli.source import load
from simplexlab.cli.terminal import emit, usage_examples
from simplexlab.exact.methods import METHODS
from simplexlab.exact.rules import RULES
from simplexlab.explain.document import Document, Paragraph, Text
from simplexlab.explain.phrasebook import LANGUAGES, phrasebook
from simplexlab.export import text
from simplexlab.formats.decoding import decode
from simplexlab.model import limits
from simplexlab.model.errors import FileError, OptionError
from simplexlab.teaching.checker.report import Report, as_typed
from simplexlab.teaching.mistakes import Mistake

EPILOG = usage_examples(
    "simplexlab check my-problem.txt my-work.txt",
    "simplexlab check my-problem.txt my-work.txt --rule bland --language de",
    'echo "x1 enters, x4 leaves" | simplexlab check burkard-4-2 - --json',
)


def check(
    source: Annotated[
        str, typer.Argument(metavar="MODEL", help="A file, or the name of an example.")
    ],
    work: Annotated[
        str,
        typer.Argument(
            metavar="WORK",
            help="A file with pivots, dictionaries or an answer; - for standard input.",
        ),
    ],
    method: Annotated[
        str, typer.Option(metavar="NAME", help=f"The method to be used: {', '.join(METHODS)}.")
    ] = "auto",
    rule: Annotated[
        str | None,
        typer.Option(metavar="NAME", help=f"The rule to be followed: {', '.join(RULES)}."),
    ] = None,
    ratio_test: Annotated[
        str | None, typer.Option(metavar="NAME", help="Of the dual method: textbook, long-step.")
    ] = None,
    slacks: Annotated[
        str | None,
        typer.Option(metavar="LETTER", help="Of slacks that the work does not name: w or s."),
    ] = None,
    language: Annotated[
        str, typer.Option(metavar="NAME", help=f"Of the report: {', '.join(LANGUAGES)}.")
    ] = "en",
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the findings as one JSON object.")
    ] = False,
) -> None:
    """Check a student's pivots, dictionaries or answer, and explain each mistake.

    Any method and any valid pivot is accepted, unless you set --method or --rule.

    Exit status: 0 correct; 1 mistakes; 2 bad input.
    """
    if source == work == "-":
        raise OptionError("Only one of MODEL and WORK can come from standard input.")
    model, _ = load(source)
    given = _standard_input() if work == "-" else Path(work)
    report = sl.check(
        model,
        given,
        method=method,
        rule=rule,
        ratio_test=ratio_test,
        slacks=slacks,
        language=language,
    )
    findings = {
        "correct": report.correct,
        "method": report.method,
        "status": report.status,
        "pivots": report.pivots,
        "unread": report.unread,
        "mistakes": [_described(mistake, report) for mistake in report.mistakes],
    }
    emit(json.dumps(findings) if as_json else str(report))
    raise typer.Exit(0 if report.correct else 1)


def _standard_input() -> str:
    if sys.stdin is None or sys.stdin.isatty():
        raise FileError("Nothing is piped in. Pipe the work in, or name a file.")
    # Enough bytes for the reader to see that a text is past its limit, in any encoding.
    return decode(sys.stdin.buffer.read(limits.TEXT_BYTES + 4)) + "\n"


def _described(mistake: Mistake, report: Report) -> dict[str, object]:
    say = phrasebook(report.language)
    return {
        "kind": mistake.kind,
        "step": mistake.step,
        "line": mistake.line,
        "entries": mistake.places,
        "text": _plain(mistake.text(say), report),
        "remedy": _plain(mistake.remedy(say), report),
    }


def _plain(sentence: Text, report: Report) -> str:
    blocks = as_typed([Paragraph(sentence)], report)
    return " ".join(text.write(Document(tuple(blocks))).split())
