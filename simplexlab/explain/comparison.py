"""Several runs of one model as a Document: their counts, their pivots and their points."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction

from simplexlab.analysis.comparison import Comparison, Trial
from simplexlab.analysis.trail import Stop, trail
from simplexlab.exact import names
from simplexlab.explain.document import (
    Block,
    Cell,
    Document,
    Grid,
    Heading,
    Name,
    Paragraph,
    Role,
    sentences,
)
from simplexlab.explain.formulas import formula, listed
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell, table
from simplexlab.model.result import Status

_MOST_PIVOTS = 12
_PIVOTS_BEFORE_THE_FOLD = 8
_MOST_COORDINATES = 3
_ANSWERS = (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)


def comparison_document(comparison: Comparison, style: Style, fold: bool = True) -> Document:
    """The tables of `sl.compare`."""
    say = style.say
    blocks = [_counts(comparison.trials, say), *_remarks(comparison, say)]
    return Document((*blocks, *_paths(comparison, say, fold)), style.language)


def _counts(trials: Sequence[Trial], say: Phrasebook) -> Grid:
    header = [cell(say(f"comparison.column.{key}"), "left") for key in ("rule", "status")]
    header += [cell(say(f"comparison.column.{key}")) for key in ("pivots", "degenerate")]
    rows = [
        [
            cell(trial.name, "left"),
            cell(say(f"comparison.status.{trial.status}"), "left"),
            *(cell(formula(n)) for n in (trial.pivots, trial.degenerate_pivots) if n is not None),
        ]
        for trial in trials
    ]
    return table(header, rows)


def _remarks(comparison: Comparison, say: Phrasebook) -> Iterator[Block]:
    answered = {name: result for name, result in comparison.items() if result.status in _ANSWERS}
    if answered:
        result = next(iter(answered.values()))
        if result.status is Status.OPTIMAL:
            name = Name(names.objective_name(result.model))
            optimum = formula(name, "=", Fraction(result.objective))
            told = [say(f"comparison.optimum.{result.model.sense}", optimum=optimum)]
        else:
            told = [say(f"comparison.{result.status}")]
        told.append(say("comparison.method", method=result.method))
        fewest = min(len(result.pivots) for result in answered.values())
        best = [name for name, result in answered.items() if len(result.pivots) == fewest]
        if len(best) < len(comparison.trials):
            told.append(say("comparison.fewest", rules=best))
        yield Paragraph(sentences(told), "answer")
    for trial in comparison.trials:
        if trial.error is not None:
            error = f"{type(trial.error).__name__}: {trial.error}"
            yield Paragraph(say("comparison.failed", rule=trial.name, error=error), "warning")
        elif trial.seed is not None:
            yield Paragraph(say("comparison.seed", rule=trial.name, seed=str(trial.seed)), "aside")


def _paths(comparison: Comparison, say: Phrasebook, fold: bool) -> Iterator[Block]:
    trails = {name: trail(result) for name, result in comparison.items()}
    longest = max((len(stops) - 1 for stops in trails.values()), default=0)
    if not longest:
        return
    shown = _PIVOTS_BEFORE_THE_FOLD if fold and longest > _MOST_PIVOTS else longest
    yield Heading(say("comparison.pivots"), 3)
    yield _columns(trails, range(1, shown + 1), lambda stop: _pivot(stop, say), say)
    listed_stops = [stop for stops in trails.values() for stop in (*stops[: shown + 1], stops[-1])]
    marks = {
        "degenerate": any(stop.pivot and stop.pivot.degenerate for stop in listed_stops),
        "cycle": any(stop.repeats is not None for stop in listed_stops),
    }
    if legend := [say(f"comparison.{key}") for key, is_used in marks.items() if is_used]:
        yield Paragraph(sentences(legend), "aside")
    variables = comparison.trials[0].model.variables
    if len(variables) <= _MOST_COORDINATES:
        yield Heading(say("comparison.points", point=listed(map(Name, variables), "()")), 3)
        yield _columns(trails, range(shown + 1), lambda s: cell(listed(s.point, "()"), "left"), say)
    if shown < longest:
        yield Paragraph(say("comparison.folded"), "aside")


def _columns(
    trails: Mapping[str, Sequence[Stop]],
    positions: range,
    told: Callable[[Stop], Cell],
    say: Phrasebook,
) -> Grid:
    """A column for each run. One that goes on past `positions` shows its last stop as well."""
    runs, end = trails.values(), positions.stop
    rows = [
        [cell(formula(k)), *(told(stops[k]) if k < len(stops) else cell() for stops in runs)]
        for k in positions
    ]
    if any(len(stops) > end for stops in runs):
        dots = cell("⋮", "left", Role.ASIDE)
        rows.append([cell(), *(dots if len(stops) > end + 1 else cell() for stops in runs)])
        ends = (told(stops[-1]) if len(stops) > end else cell() for stops in runs)
        rows.append([cell(say("comparison.last")), *ends])
    return table([cell(), *(cell(name, "left") for name in trails)], rows)


def _pivot(stop: Stop, say: Phrasebook) -> Cell:
    assert stop.pivot is not None
    text = (listed([Name(stop.pivot.entering), Name(stop.pivot.leaving)], "()"),)
    mark = (" ∘",) if stop.pivot.degenerate else ()
    if stop.repeats is None:
        return cell((*text, *mark), "left")
    return cell((*text, *mark, " ", *say("comparison.repeats", position=stop.repeats)), "left")
