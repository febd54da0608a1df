"""The explorer's practice mode: it puts the questions, and makes each pivot that is earned."""

from collections.abc import Iterator, Mapping
from html import escape
from typing import Any

from simplexlab.exact.candidates import candidates
from simplexlab.exact.driver import is_between_pivots
from simplexlab.exact.phases import Phase
from simplexlab.exact.state import Task
from simplexlab.explain.document import Block, Paragraph, Text, sentences
from simplexlab.explain.formulas import formula, held
from simplexlab.explain.notations.view import Marks
from simplexlab.explain.pivots import effect
from simplexlab.explain.style import Style
from simplexlab.export import html
from simplexlab.model.result import Status
from simplexlab.teaching.diagnosis import shown_statuses
from simplexlab.teaching.entries import places
from simplexlab.teaching.mistakes import Place
from simplexlab.teaching.practice import MOST_HINTS, Practice, Question, Score
from simplexlab.widgets import entry_form
from simplexlab.widgets.exploration import Exploration

_STOPS = (Status.OPTIMAL, Status.UNBOUNDED, Status.INFEASIBLE)


class Coach:
    """Keeps a `Practice` for whatever state the exploration is in."""

    def __init__(self, exploration: Exploration) -> None:
        self.with_entries = False
        self._exploration = exploration
        self._score = Score()
        self._fields: list[str] = []
        self._unreadable: dict[Place, str] = {}  # the fields that hold no number
        self._start_afresh()

    @property
    def practice(self) -> Practice:
        if self._practice.state is not self._exploration.state:
            self._start_afresh()
        self._practice.with_entries = self.with_entries
        return self._practice

    @property
    def is_asking(self) -> bool:
        """Whether the page has to keep the method's next move to itself."""
        return self.practice.question not in (Question.NONE, Question.DONE)

    def act(self, message: Mapping[str, Any], style: Style) -> None:
        practice, exploration = self.practice, self._exploration
        table, self._unreadable = practice.state.table, {}
        match practice.question, message:
            case _, {"do": "pivot", "entering": str(entering), "leaving": str(leaving)}:
                practice.click(entering, leaving)
            case _, {"answer": "hint"}:
                self._take_hint(message, style)
            case Question.CHOICE, {"answer": "name", "value": str(name)} if name in table:
                practice.choose(name)
            case Question.CHOICE, {"answer": "stop", "value": str(status)} if status in _STOPS:
                practice.stop(Status(status))
            case Question.CHOICE, {"answer": "phase"}:
                practice.claim_phase_over()
            case Question.PARTNER, {"answer": "name", "value": str(name)} if name in table:
                practice.pair_with(name)
            case Question.PARTNER, {"answer": "none"}:
                practice.claim_no_partner()
            case Question.ENTRIES, {"answer": "entries", "fields": list(fields)}:
                self._fields = fields
                entries, self._unreadable = entry_form.read_entries(practice.after, fields, style)
                if not self._unreadable:
                    practice.fill_in(entries)
            case Question.NONE, {"answer": "continue"}:
                practice.ready = True
        if practice.stopped:
            while is_between_pivots(exploration.run):
                exploration.forward()
            self.practice.stopped = practice.stopped
        elif practice.ready:
            exploration.pivot(*practice.pair) if practice.pair else exploration.forward()
            self._start_afresh(praised=practice.question is not Question.NONE)

    def marks(self) -> Marks:
        """What the student has settled so far. The second hint shows the ratios."""
        practice = self.practice
        if practice.pair:
            return Marks(*practice.pair)
        is_dual, candidate = practice.state.table.phase.is_dual, practice.candidate
        test = candidate.test if practice.chosen and candidate and practice.hints >= 2 else None
        entering, leaving = (None, practice.chosen) if is_dual else (practice.chosen, None)
        return Marks(entering, leaving, test)

    def panel(self, style: Style) -> str:
        """The markup of the question, the answers to choose from, and the feedback."""
        practice, say = self.practice, style.say
        if practice.question is Question.NONE:
            can_go_on = self._exploration.can_advance
            return _answers([_button("continue", say("practice.continue"))] if can_go_on else [])
        if practice.stopped:
            score = self._score
            tally = say("practice.tally", mistakes=score.mistakes, hints=score.hints)
            right = say(f"practice.right.{practice.stopped}")
            return html.blocks([Paragraph(sentences([right, tally]), "answer")])
        hint = _button("hint", say("practice.hint", count=practice.hints, most=MOST_HINTS))
        asked = sentences([say("practice.right.step") if self._praised else (), self._asked(style)])
        parts = [html.blocks([Paragraph(asked)])]
        if practice.question is Question.ENTRIES:
            wrong = [place for mistake in practice.mistakes for place in mistake.places]
            wrong = list(self._unreadable) or wrong
            parts.append(entry_form.form(practice.after, self._fields, wrong, style))
        parts += [_answers(row) for row in self._options(style)]
        parts.append(html.blocks(self._feedback(style)))
        return "".join([*parts, _answers([hint] if practice.hints < MOST_HINTS else [])])

    def _start_afresh(self, praised: bool = False) -> None:
        exploration = self._exploration
        self._practice = Practice(exploration.state, exploration.next_move, self._score)
        self._fields = []
        self._unreadable = {}
        self._praised = praised

    def _take_hint(self, message: Mapping[str, Any], style: Style) -> None:
        practice = self.practice
        practice.take_hint()
        if practice.question is not Question.ENTRIES:
            return
        after, typed_in = practice.after, dict(enumerate(message.get("fields", ())))
        given = {2: practice.pair and practice.pair[0]}.get(practice.hints, "")
        self._fields = [
            entry_form.solution(after, place, style)
            if place[0] == given or practice.hints == MOST_HINTS
            else typed_in.get(k, "")
            for k, place in enumerate(places(after))
        ]

    def _asked(self, style: Style) -> Text:
        practice = self.practice
        table = practice.state.table
        key = f"practice.ask.{practice.question.value}"
        if practice.pair:
            entering, leaving = (held(table, name) for name in practice.pair)
            return style.say(key, entering=entering, leaving=leaving)
        chosen = held(table, practice.chosen) if practice.chosen else ""
        return style.say(f"{key}_{_side(practice)}", chosen=chosen)

    def _options(self, style: Style) -> Iterator[list[str]]:
        practice, say = self.practice, style.say
        table = practice.state.table
        if practice.question is Question.ENTRIES:
            yield [_button("entries", say("practice.check"))]
            return
        asks_for_basic = table.phase.is_dual == (practice.question is Question.CHOICE)
        names = sorted(table.basis if asks_for_basic else table.nonbasis, key=table.frame.rank)
        buttons = [_button("name", (formula(held(table, n)),), n, label=n) for n in names]
        if practice.chosen:
            if asks_for_basic and table.variable(practice.chosen).width:
                buttons.append(_button("name", say("practice.own_bound"), practice.chosen))
            yield [*buttons, _button("none", say("practice.none"))]
            return
        yield buttons
        is_first = table.auxiliary is not None or table.phase is Phase.UNIT_RHS
        stops = [_button("stop", say(f"practice.stop.{status}"), status) for status in _STOPS]
        yield [*([_button("phase", say("practice.stop.phase"))] if is_first else []), *stops]

    def _feedback(self, style: Style) -> Iterator[Block]:
        practice, say = self.practice, style.say
        if self._unreadable:
            field = next(iter(self._unreadable.values()))
            yield Paragraph(say("practice.no_number", field=field[:40]), "warning")
            return
        # The checker quotes entries with the dictionary's signs, which a tableau's differ from.
        quotes = style.layout == "dictionary" or practice.question is not Question.ENTRIES
        for mistake in practice.mistakes[:1]:  # the form marks the others
            words = mistake.text(say) if quotes else say("practice.marked", kind=mistake.title(say))
            yield Paragraph(words, "warning")
        if practice.objection:
            yield Paragraph(say(f"practice.objection.{practice.objection}"), "warning")
        for level in range(1, practice.hints + 1):
            yield Paragraph(self._hint(level, style), "aside")

    def _hint(self, level: int, style: Style) -> Text:
        practice, say = self.practice, style.say
        state, table = practice.state, practice.state.table
        key = f"practice.hints.{practice.question.value}"
        if practice.question is Question.ENTRIES:
            return say(f"{key}.{level}")
        if level < MOST_HINTS and state.task is Task.BRING_IN_ARTIFICIAL:
            return say(f"practice.hints.artificial.{level}")
        if practice.question is Question.PARTNER and table.long_steps and table.phase.is_dual:
            if level == 1:
                return say("long.hint")
            if (row := practice.candidate) and row.test.is_long and not row.test.least:
                return say("long.hint_endless")
        if level == 1:
            return say(f"{key}.{_side(practice)}", improves=effect(table, say))
        if practice.question is Question.PARTNER:
            right = practice.right_partner()
            if level == 2 or right is None:
                return say(f"{key}.{'no_ratio' if right is None else 'ratios'}")
            return say("practice.hints.answer", name=held(table, right))
        right = practice.right_choice()
        if level == 2:
            eligible = [held(table, candidate.name) for candidate in candidates(table)]
            return say(f"{key}.{'candidates' if right and eligible else 'nobody'}", names=eligible)
        if right:
            return say("practice.hints.answer", name=held(table, right))
        status = next(iter(shown_statuses(state)), "phase")
        return say("practice.hints.answer", name=say(f"practice.stop.{status}"))


def _side(practice: Practice) -> str:
    return "dual" if practice.state.table.phase.is_dual else "primal"


def _button(answer: str, content: Text, value: str = "", label: str = "") -> str:
    named = f' aria-label="{escape(label)}"' if label else ""
    data = f'data-answer="{answer}" data-value="{escape(value)}"'
    return f'<button type="button" class="sl-button" {data}{named}>{html.inline(content)}</button>'


def _answers(buttons: list[str]) -> str:
    return f'<div class="sl-answers">{"".join(buttons)}</div>' if buttons else ""
