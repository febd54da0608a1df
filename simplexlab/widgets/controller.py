"""What each of the browser's messages does to an explorer, and the page that results."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from simplexlab.analysis.neighbours import Route
from simplexlab.exact.methods import METHODS
from simplexlab.exact.rules import RULES, find_rule
from simplexlab.exact.state import Task
from simplexlab.explain.notations import NOTATIONS
from simplexlab.explain.style import Style
from simplexlab.export.files import FORMATS
from simplexlab.model import limits
from simplexlab.model.errors import one_of
from simplexlab.widgets.coach import Coach
from simplexlab.widgets.editor import Editor
from simplexlab.widgets.exploration import Exploration
from simplexlab.widgets.page import Switches, page
from simplexlab.widgets.scenery import Scenery


class Controller:
    """The state behind an explorer. It knows nothing of widgets."""

    def __init__(
        self, exploration: Exploration, editor: Editor, style: Style, switches: Switches
    ) -> None:
        self.editor = editor
        self.style = style
        self.switches = switches
        self._rules = {**RULES, exploration.state.rule.name: exploration.state.rule}
        self._begin(exploration)

    def menus(self) -> dict[str, Any]:
        """What the browser needs once."""
        return {
            "method": list(METHODS),
            "rule": list(self._rules),
            "notation": list(NOTATIONS),
            "examples": [(name, example.title) for name, example in self.editor.examples.items()],
            "formats": [(suffix, entry.name) for suffix, entry in FORMATS.items()],
            "words": self.style.say.phrases["explorer"]["controls"],
            "mostBytes": limits.SAVED_PATH_BYTES,
        }

    def page(self) -> dict[str, Any]:
        """What the browser shows now."""
        coach = self._coach if self.switches.practice else None
        self._coach.with_entries = self.switches.entries
        asking = coach is not None and coach.is_asking
        scenery = self._scenery.page(self.style, self.switches.hints, asking)
        main = page(self.exploration, self.style, self.switches, coach)
        return main | scenery | self.editor.page()

    def still_picture(self) -> str:
        return self._scenery.still()

    def open(self, exploration: Exploration) -> None:
        """Go on with a saved path."""
        self._begin(self.editor.adopt(exploration))

    def act(self, message: Mapping[str, Any]) -> None:
        came_from = self.exploration.state
        self._move(message)
        self._set(message)
        # A second click that was aimed at the dictionary before this one is dropped.
        if message.get("place", self.exploration.place) == self.exploration.place:
            is_answer = message.get("do") == "pivot" and self._coach.is_asking
            if self.switches.practice and (is_answer or message.get("do") == "answer"):
                self._coach.act(message, self.style)
            else:
                self._pivot(message)
        state = self.exploration.state
        if state is not came_from and state.task is Task.ANSWER_CYCLE:
            self._scenery.view = "bases"  # where the loop can be seen

    def _begin(self, exploration: Exploration) -> None:
        self._scenery = Scenery(exploration, self.style)
        self._coach = Coach(exploration)
        self.exploration = exploration

    def _move(self, message: Mapping[str, Any]) -> None:
        exploration = self.exploration
        match message:
            case {"do": "forward"}:
                exploration.forward()
            case {"do": "back"}:
                exploration.go_to(exploration.place - 1)
            case {"do": "redo"}:
                exploration.go_to(exploration.place + 1)
            case {"do": "start"}:
                exploration.go_to(0)
            case {"do": "end"}:
                exploration.to_end()
            case {"do": "go", "place": int(place)}:
                exploration.go_to(place)
            case {"do": "stop", "value": int(pivots)}:
                counts = [move.state.pivots for move in exploration.moves]
                exploration.go_to(counts.index(pivots) if pivots in counts else exploration.place)

    def _pivot(self, message: Mapping[str, Any]) -> None:
        scenery = self._scenery
        route: Route = ()
        match message:
            case {"do": "pivot", "entering": str(entering), "leaving": str(leaving)}:
                route = ((entering, leaving),)
            case {"do": "vertex", "value": int(number)} if number in range(len(scenery.targets)):
                route = scenery.targets[number]
            case {"do": "basis", "value": int(number)} if number in range(len(scenery.bases)):
                route = scenery.bases[number].route or ()
        for entering, leaving in route:
            self.exploration.pivot(entering, leaving)

    def _set(self, message: Mapping[str, Any]) -> None:
        exploration = self.exploration
        match message:
            case {"do": "rule", "value": str(name)}:
                rule = self._rules[one_of("rule", name, self._rules)]
                is_unseeded = name == "random" and rule.seed is None
                exploration.change_rule(find_rule(name) if is_unseeded else rule)
            case {"do": "method", "value": str(name)}:
                self._begin(exploration.restarted(name))
            case {"do": "longSteps", "value": bool(wanted)}:
                self._begin(exploration.with_long_steps(wanted))
            case {"do": "notation", "value": str(name)}:
                self.style = replace(self.style, notation=one_of("notation", name, NOTATIONS))
            case {"do": "hints" | "dual" | "practice" | "entries" as switch, "value": bool(wanted)}:
                self.switches = replace(self.switches, **{switch: wanted})
            case {"do": "view", "value": str(view)} if view in self._scenery.views:
                self._scenery.view = view
            case {"do": "editing", "value": bool(wanted)}:
                self.editor.is_open = wanted
            case {"do": "example", "value": str(name)}:
                self._begin(self.editor.choose(name))
            case {"do": "type", "value": str(text)}:
                setup, rule = exploration.run.setup, exploration.moves[0].state.rule
                if typed := self.editor.submit(text, setup, rule):
                    self._begin(typed)
