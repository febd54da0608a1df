"""The widget of every topic: it shows one frame of the story at a time."""

from collections.abc import Mapping, Sequence
from typing import Any

from simplexlab.explain.document import Block, Document, Figure, Heading, Paragraph
from simplexlab.explain.rounding import rounded, rounding_note, unrounded
from simplexlab.explain.style import Style
from simplexlab.explain.topics import story_of
from simplexlab.explain.topics.document import ENTRIES_OF_A_RUN, size
from simplexlab.explain.topics.story import Frame, drawn
from simplexlab.export import html, text, topics
from simplexlab.export.files import FORMATS
from simplexlab.plots.picture import Picture
from simplexlab.plots.svg import svg
from simplexlab.topics.trace import TopicResult
from simplexlab.widgets.host import Widget, scripts, styles
from simplexlab.widgets.page import MOST_STOPS_DRAWN


class Stepper(Widget):
    """What `explore` returns for the result of a topic. `step` follows what is done in it."""

    _esm = scripts("timeline", "toolbar", "stepper")
    _css = styles("stepper")

    def __init__(self, result: TopicResult, style: Style) -> None:
        self.result, self._style, self._story = result, style, story_of(result, style)
        self._frames = self._story.frames or [Frame(style.say("heading.answer"), ())]
        self._place = 0
        super().__init__(self._make_frame(), style.language)

    @property
    def step(self) -> int:
        """The number of the step on show, from 1."""
        return self._place + 1

    def _act(self, message: Mapping[str, Any], buffers: Sequence[memoryview]) -> None:
        last = len(self._frames) - 1
        moves = {"start": 0, "back": self._place - 1, "forward": self._place + 1, "end": last}
        match message:
            case {"do": "export", "ticket": ticket, "value": str(suffix)}:
                data = topics.rendered(self._story, suffix, self._style)
                self.send({"ticket": ticket, "name": f"solution{suffix}"}, [data])
            case {"do": "go", "place": int(place)}:
                self._place = max(0, min(last, place))
            case {"do": str(move)} if move in moves:
                self._place = max(0, min(last, moves[move]))

    def _make_frame(self) -> dict[str, Any]:
        say, count = self._style.say, len(self._frames)
        is_short = count <= MOST_STOPS_DRAWN
        stops = [
            {"kind": "pivot", "text": str(n), "label": f"{n}: {text.inline(frame.caption)}"}
            for n, frame in enumerate(self._frames if is_short else (), 1)
        ]
        is_light = is_short and size(self._story) <= ENTRIES_OF_A_RUN
        samples = range(count) if is_light else sorted({0, count // 2, count - 1})
        return {
            "words": say.phrases["explorer"]["controls"] | {"title": say.plain("topics.title")},
            "formats": [[suffix, entry.name] for suffix, entry in FORMATS.items()],
            "problem": html.blocks(unrounded(self._story.opening, self._style)),
            "stops": stops,
            "length": count,
            # The browser measures these, to choose a layout that suits the widest step.
            "samples": [html.blocks(self._blocks(place)) for place in samples],
            "hasPictures": any(self._picture(place) for place in {0, count // 2, count - 1}),
        }

    def _make_page(self) -> dict[str, Any]:
        picture = self._picture(self._place)
        return {
            "place": self._place,
            "error": "",
            "count": self._style.say.plain("export.place", n=self.step, count=len(self._frames)),
            "words": html.blocks(self._blocks(self._place)),
            "picture": svg(picture) if picture else "",
        }

    def _blocks(self, place: int) -> list[Block]:
        frame = self._frames[place]
        answer = self._story.answer if place == len(self._frames) - 1 else ()
        blocks = [Heading(frame.caption, 3), *frame.blocks, *answer]
        return [*rounded(blocks, self._style), *rounding_note(blocks, self._style)]

    def _picture(self, place: int) -> Picture | None:
        picture = drawn(self._frames[place].picture)
        is_last = place == len(self._frames) - 1
        return picture or (drawn(self._story.picture) if is_last else None)

    def _still(self) -> str:
        picture = self._picture(self._place)
        blocks = (
            *unrounded(self._story.opening, self._style),
            *self._blocks(self._place),
            *([Figure(picture)] if picture else []),
            Paragraph(self._style.say("topics.still"), "aside"),
        )
        return html.fragment(Document(blocks, self._style.language))

    def __repr__(self) -> str:
        return f"<Stepper at step {self.step} of {len(self._frames)}>"
