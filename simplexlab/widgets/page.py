"""All that the explorer shows at one place of a path, as data for the browser."""

from dataclasses import asdict, dataclass, replace
from typing import Any

from simplexlab.exact.run import pivot_of
from simplexlab.exact.state import Move
from simplexlab.exact.steps import (
    Conclusion,
    Cycle,
    Origin,
    PhaseChange,
    Rewriting,
    RuleChange,
    Start,
)
from simplexlab.explain.answers import answer
from simplexlab.explain.document import Block, Document, Heading, Paragraph
from simplexlab.explain.notations import grid
from simplexlab.explain.rounding import rounded, rounding_note
from simplexlab.explain.solution import statement
from simplexlab.explain.steps import about, caption
from simplexlab.explain.style import Style
from simplexlab.export import html
from simplexlab.widgets.board import board, marks_for, previews
from simplexlab.widgets.coach import Coach
from simplexlab.widgets.dual_board import dual_board
from simplexlab.widgets.exploration import Exploration
from simplexlab.widgets.matrix_panel import matrix_panel

MOST_STOPS_DRAWN = 32  # a longer timeline becomes a slider


@dataclass(frozen=True, slots=True)
class Switches:
    hints: bool = True  # the coming pivot is marked and told
    dual: bool = False  # the dual dictionary stands beside the primal
    practice: bool = False  # the student is asked for each decision
    entries: bool = False  # and for the entries of each new dictionary


def page(
    exploration: Exploration, style: Style, switches: Switches, coach: Coach | None
) -> dict[str, Any]:
    """The dictionary, the words about it, and the state of the controls."""
    state, say, coming = exploration.state, style.say, exploration.next_move
    table = state.table
    asking = coach is not None and coach.is_asking
    hidden = coming is not None and not switches.hints and pivot_of(coming) is not None
    told: list[Block]
    if coach and asking:
        marks, told = coach.marks(), []
    elif hidden:
        marks, told = marks_for(state, None), [Paragraph(say("explorer.your_turn"))]
    else:
        marks, told = marks_for(state, coming), _looking_ahead(exploration, style)
    heading = caption(table, state.pivots, say)
    if asking:  # the rest would give away whether it is optimal
        heading = heading[: [k for k, piece in enumerate(heading) if piece == " · "][1]]
    before = _looking_back(exploration, style, switches.hints or coach is not None)
    note = [] if style.decimals is None else rounding_note([grid(table, style, marks)], style)
    return {
        **asdict(switches),
        "notation": style.notation,
        "dualBoard": dual_board(table, marks, style) if switches.dual else None,
        "caption": html.inline(heading),
        "board": board(table, marks, style),
        "previews": [] if asking else previews(table, style),
        "isDual": table.phase.is_dual,
        "before": html.blocks([*rounded(before, style), *note]),
        "next": html.blocks(told),
        "matrices": html.blocks(matrix_panel(exploration, style, marks, asking or hidden)),
        "question": coach.panel(style) if coach else "",
        "cycled": _has_cycled(exploration.run.moves[-1]),
        "place": exploration.place,
        "length": len(exploration.moves),
        "stops": _stops(exploration.moves, style),
        "canAdvance": exploration.can_advance,
        "canRedo": exploration.can_redo,
        "method": exploration.run.setup.method,
        "rule": state.rule.name,
        "longSteps": exploration.long_steps,
    }


def _has_cycled(move: Move) -> bool:
    return isinstance(move.steps[-1], Cycle)


def _looking_back(exploration: Exploration, style: Style, hints: bool) -> list[Block]:
    """What has led here, as far as the last page has not told it already."""
    move = exploration.run.moves[-1]
    pivot = pivot_of(move)
    untold = pivot is not None and (pivot.origin is Origin.GIVEN or not hints)
    steps = [
        step
        for step in move.steps
        if untold or isinstance(step, Rewriting | Start | Cycle) or exploration.place == 0
    ]
    blocks = [block for step in steps for block in about(step, style.say)]
    was_stuck = exploration.place > 0 and exploration.run.moves[-2].state.faults
    if pivot and was_stuck and not move.state.faults:  # no ratio test speaks to such a pivot
        return [Paragraph(style.say("explorer.repaired"))]
    return blocks


def _looking_ahead(exploration: Exploration, style: Style) -> list[Block]:
    move, say = exploration.next_move, style.say
    if move is None:
        return [Paragraph(say("explorer.stuck"))]
    blocks = [b for step in move.steps if not isinstance(step, Cycle) for b in about(step, say)]
    blocks = rounded(blocks, style)
    if isinstance(move.steps[-1], Conclusion):
        blocks += answer(exploration.result(), say)
    return blocks


def _stops(moves: list[Move], style: Style) -> list[dict[str, str]]:
    if len(moves) > MOST_STOPS_DRAWN:
        return []
    return [_stop(move, style) for move in moves]


def _stop(move: Move, style: Style) -> dict[str, str]:
    say, first = style.say.plain, move.steps[0]
    if pivot := pivot_of(move):
        kind = "still" if pivot.degenerate else "pivot"
        kind = "broken" if pivot.faults else "cycle" if _has_cycled(move) else kind
        number = move.state.pivots
        label = say("explorer.stop.pivot", n=number, entering=pivot.entering, leaving=pivot.leaving)
        return {"kind": kind, "label": label, "text": str(number)}
    if isinstance(first, RuleChange):
        return {"kind": "event", "label": say("explorer.stop.rule", rule=first.rule), "text": ""}
    if isinstance(first, Rewriting | Start):
        return {"kind": "pivot", "label": say("explorer.stop.start"), "text": "0"}
    phase = say(f"caption.phase.{first.table.phase.value}")
    label = phase if isinstance(first, PhaseChange) else say("explorer.stop.row")
    return {"kind": "event", "label": label, "text": ""}


def still_page(exploration: Exploration, style: Style, picture: str) -> str:
    """The present page without its controls, for where widgets cannot run."""
    state = exploration.state
    marks = replace(marks_for(state, exploration.next_move), keep_room=False)
    blocks = (
        *statement(exploration.model, style),
        Heading(caption(state.table, state.pivots, style.say), level=3),
        grid(state.table, style, marks),
        *_looking_ahead(exploration, style),
        *matrix_panel(exploration, style, replace(marks, keep_room=True), secret=False),
        Paragraph(style.say("explorer.still"), "aside"),
    )
    words = html.fragment(Document(blocks, style.language))
    return f'{words}<div class="sl" style="max-width: 30em">{picture}</div>'
