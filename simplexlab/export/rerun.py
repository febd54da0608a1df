"""Python source that makes a result's pivots again, and opens the explorer on them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from simplexlab.exact import warm_start
from simplexlab.exact.long_steps import WITH_A_DUAL_PHASE
from simplexlab.exact.result import ExactResult, result_of
from simplexlab.exact.resuming import Change
from simplexlab.exact.rules import RULES, Rule
from simplexlab.exact.run import pair_of, pivot_of
from simplexlab.exact.state import Move
from simplexlab.exact.steps import Origin, RuleChange
from simplexlab.explain.document import Document, Heading, Paragraph
from simplexlab.explain.style import Style
from simplexlab.export.webpage import words
from simplexlab.formats import typed
from simplexlab.model import limits
from simplexlab.model.changes import is_range
from simplexlab.model.errors import SimplexLabError
from simplexlab.model.model import Constraint
from simplexlab.model.numbers import spell
from simplexlab.model.result import Status
from simplexlab.numeric.settings import Settings

_LONGEST_LINE = 88
_EXPLORER_OPTIONS = ("notation", "language", "objective_row", "objective_form", "decimals")


def inviting(document: Document) -> Document:
    """The document, with a few words that lead to the code."""
    say = words(document.language)
    closing = Heading((say["explore"],)), Paragraph((say["run"],))
    return Document((*document.blocks, *closing), document.language)


def source(result: ExactResult, style: Style) -> str | None:
    """The code of one cell; None for a model that is too long to be read again."""
    model, moves = result.model, result._run.moves
    if len(typed.write(model)) + 2 > limits.TEXT_CHARACTERS:
        return None
    lines = ["import simplexlab as sl", "", *_making(result, style.language)]
    if lost := list(filter(None, map(pair_of, moves[len(_sound(moves)) :]))):
        lines.append(f"# {words(style.language)['by_hand']} {lost!r}")
    chosen = [
        f"{option}={getattr(style, option)!r}"
        for option in _EXPLORER_OPTIONS
        if getattr(style, option) != getattr(Style(), option)
    ]
    rows = len(model.rows)
    if rows <= limits.EXPLORER_ROWS and rows * len(model.variables) <= limits.EXPLORER_ENTRIES:
        return "\n".join([*lines, _call("sl.explore", ["result", *chosen])])
    return "\n".join([*lines, _call("result.show", chosen)])


def _sound(moves: Sequence[Move]) -> Sequence[Move]:
    """`solve` refuses a path that ends where no rule can go on."""
    return moves[: 1 + max(k for k, move in enumerate(moves) if not move.state.faults)]


def _making(result: ExactResult, language: str) -> list[str]:
    """A changed model's result is made from the one before the change."""
    run = result._run
    options = list(_solve_options(result, _sound(run.moves)))
    first, earlier = result.steps[0], run.setup.earlier
    if isinstance(first, Change) and earlier and earlier.run:
        call = _call("result = result.what_if", [*_change_options(first), *options])
        return [*_making(result_of(earlier.run), language), call]
    lines = [f"model = sl.parse({_quoted(typed.write(result.model))})"]
    if earlier or (start := _start(result)) is None:  # the pivots would not fit another start
        return [*lines, f"# {words(language)['afresh']}", "result = sl.solve(model)"]
    lines += start.lines
    return [*lines, _call("result = sl.solve", ["model", *options, *start.options])]


class _Start(NamedTuple):
    lines: Sequence[str] = ()
    options: Sequence[str] = ()


def _start(result: ExactResult) -> _Start | None:
    """How to pass the first basis. Only a float result's says who is at an upper bound."""
    model, setup, opened = result.model, result._run.setup, result._run.moves[0].state
    if setup.basis is None:
        return _Start()
    by_names = _Start((), [f"basis={list(map(str, setup.basis))!r}"])
    if not setup.at_upper:
        return by_names

    def starts_alike(basis: Sequence[str]) -> bool:
        with suppress(SimplexLabError):
            other = warm_start.start(model, replace(setup, basis=basis, at_upper=()), opened.rule)
            first, table = opened.table, other.state.table
            return (first.basis, first.complemented) == (table.basis, table.complemented)
        return False

    if starts_alike(list(setup.basis)):
        return by_names
    from simplexlab.floating import run as floating

    for method in "auto", "primal", "dual":
        with suppress(SimplexLabError):
            stops = floating.checked_limits(None, None)
            if starts_alike(floating.solve(model, method, None, Settings(), stops, False).basis):
                given = ["model", *[repr(method)] * (method != "auto"), "engine='float'"]
                return _Start([_call("fast = sl.solve", given)], ["basis=fast.basis"])
    return None


def _change_options(step: Change) -> Iterator[str]:
    def literal(number: Fraction) -> int | str:
        return number.numerator if number.denominator == 1 else spell(number)

    def sides(old: Constraint, new: Constraint) -> object:
        both = tuple(literal(side) for side in (new.lower, new.upper) if side is not None)
        return both if is_range(old) else both[0]

    def row_text(row: Constraint) -> str:
        terms = " ".join(f"{'+-'[a < 0]} {spell(abs(a))}*{x}" for x, a in row.terms.items())
        terms = terms or f"0 {step.model.variables[0]}"
        low = "" if row.lower is None else f"{spell(row.lower)} {'=' if row.is_equation else '<='} "
        high = "" if row.upper is None or row.is_equation else f" <= {spell(row.upper)}"
        return f"{row.name}: {low}{terms.removeprefix('+ ')}{high}"

    changes = step.changes
    options: dict[str, object] = {
        "costs": {name: literal(new) for name, (_, new) in changes.costs.items()},
        "rhs": {name: sides(*pair) for name, pair in changes.rhs.items()},
        "entries": {place: literal(new) for place, (_, new) in changes.entries.items()},
        "add_row": list(map(row_text, changes.rows)),
    }
    for column in changes.variables:
        rows = step.model.constraints[: len(step.earlier.rows)]
        entries = {r.name: literal(r.terms[column.name]) for r in rows if column.name in r.terms}
        options["add_variable"] = column.name, literal(column.cost), entries
    yield from [f"{name}={value!r}" for name, value in options.items() if value] or ["costs={}"]


def _solve_options(result: ExactResult, moves: Sequence[Move]) -> Iterator[str]:
    setup, first = result._run.setup, moves[0].state.rule
    pivots = list(filter(None, map(pivot_of, moves)))
    changed = any(isinstance(step, RuleChange) and not step.after_cycle for step in result.steps)
    rule = moves[-1].state.rule if changed else first
    given = [k for k, pivot in enumerate(pivots, 1) if pivot.origin is Origin.GIVEN]
    # The rule makes its own pivots again, unless it was changed, is the user's, or draws lots.
    repeatable = _is_built_in(rule) and not changed and not (given and rule.seed is not None)
    prescribed = pivots[: max(given, default=0)] if repeatable else pivots
    is_long = setup.long_steps and setup.method in WITH_A_DUAL_PHASE and not setup.earlier
    options = {
        "method": setup.method if setup.method != "auto" else None,
        "rule": rule.name if _is_built_in(rule) and rule.name != "auto" else None,
        "ratio_test": setup.ratio_test if is_long else None,
        "seed": rule.seed,
        "slacks": setup.slacks,
        "rewrite": bool(setup.rewrite) or None,
        "pivots": [(pivot.entering, pivot.leaving) for pivot in prescribed] or None,
    }
    yield from (f"{name}={value!r}" for name, value in options.items() if value is not None)
    is_open = result.status is Status.LIMIT or (result.status is Status.CYCLING and not repeatable)
    if is_open or len(pivots) > limits.PIVOTS:
        yield f"max_pivots={len(pivots)}"


def _is_built_in(rule: Rule) -> bool:
    return rule.name in RULES and RULES[rule.name].choose is rule.choose


def _call(function: str, arguments: Sequence[str]) -> str:
    line = f"{function}({', '.join(arguments)})"
    if len(line) <= _LONGEST_LINE:
        return line
    return "\n".join([f"{function}(", *(f"    {argument}," for argument in arguments), ")"])


def _quoted(text: str) -> str:
    """A string literal that keeps the text's lines."""
    body = "".join(
        char if char == "\n" or (char.isprintable() and char != "\\") else repr(char)[1:-1]
        for char in text
    )
    return '"""\n' + body.replace('""', '"\\"') + '\n"""'
