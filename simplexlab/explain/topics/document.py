"""A topic's story as a Document, with the middle of a long run folded away."""

from collections.abc import Iterable, Iterator, Sequence
from math import ceil
from typing import NamedTuple

from simplexlab.explain.document import (
    Block,
    Display,
    Document,
    Figure,
    Grid,
    Heading,
    Matrix,
    Paragraph,
)
from simplexlab.explain.rounding import rounded, rounding_note, unrounded
from simplexlab.explain.style import Style
from simplexlab.explain.topics import story_of
from simplexlab.explain.topics.story import Frame, Story, drawn
from simplexlab.model import limits
from simplexlab.model.errors import LimitError, OptionError
from simplexlab.topics.trace import TopicResult

MOST_STEPS_SHOWN = 20
ENTRIES_OF_A_RUN = 6_000
_ROWS_OF_A_DIGEST = 16
_WORDS_OF_A_STEP = 50  # in entries that take as much room


class Told(NamedTuple):
    document: Document
    openings: dict[int, int]  # the block at which each frame that is shown opens, and its index


def topic_document(
    result: TopicResult,
    style: Style,
    *,
    fold: bool = True,
    plot: bool | str = True,
    title: str | None = None,
) -> Document:
    """The problem, each step, and the answer. plot="all" adds the picture of every step."""
    return told(story_of(result, style), style, fold=fold, plot=plot, title=title).document


def told(
    story: Story,
    style: Style,
    *,
    fold: bool,
    plot: bool | str,
    title: str | None,
    tabulate: bool = False,
) -> Told:
    """The document, and where its steps are.

    With `tabulate`, each middle step of a story that has a digest is only a row of that table.
    """
    if plot not in (True, False, "all"):
        raise OptionError(f'plot must be True, False or "all", not {plot!r}.')
    say, count = style.say, len(story.frames)
    if not fold and (entries := size(story)) > limits.EXPORT_ENTRIES:
        raise LimitError(
            f"Written out, these {count:,} steps take about {entries:,} entries, and a document "
            f"holds at most {limits.EXPORT_ENTRIES:,}. Leave out fold=False to get the start and "
            "the end, or go through all of them with explore(result)."
        )
    hidden = _folded(story) if fold or (tabulate and story.digest) else range(0)
    worked: list[Block] = [Heading(say("heading.solution"))] if count else []
    openings, pictures = {}, []
    for index in range(count):
        if index not in hidden:
            frame = story.frames[index]
            openings[len(worked)] = index
            worked += [Heading(frame.caption, 3), *blocks_of(frame, style)]
            if (plot == "all" or (plot and frame.illustrated)) and (shown := drawn(frame.picture)):
                pictures.append(shown)
                worked.append(Figure(shown))
        elif index == hidden.start:
            worked += _in_place_of(hidden, story, style, fold)
    worked += [Heading(say("heading.answer")), *story.answer]
    if plot and (closing := story.closing_picture()) and closing not in pictures[-1:]:
        worked.append(Figure(closing))
    head: list[Block] = [Heading((title,), 1)] if title else []
    head += [Heading(say("heading.problem")), *unrounded(story.opening, style)]
    head += rounding_note(worked, style)
    document = Document((*head, *rounded(worked, style)), style.language)
    return Told(document, {len(head) + place: index for place, index in openings.items()})


def _in_place_of(hidden: range, story: Story, style: Style, fold: bool) -> Iterator[Block]:
    say = style.say
    if fold:
        yield Paragraph(say("topics.folded", count=len(hidden)), "aside")
    else:
        yield Heading(say("topics.tabulated", count=len(hidden)), 3)
    if story.digest and fold:
        yield Paragraph(say("topics.digest"))
        yield story.digest(hidden[:: ceil(len(hidden) / _ROWS_OF_A_DIGEST)])
    elif story.digest:
        yield story.digest(hidden)


def blocks_of(frame: Frame, style: Style) -> Sequence[Block]:
    """A brief frame drops its sentences, unless it has nothing else."""
    if style.detail != "brief":
        return frame.blocks
    return [block for block in frame.blocks if not isinstance(block, Paragraph)] or frame.blocks


def size(story: Story) -> int:
    """About how many entries all the frames hold, judged by three of them."""
    count = len(story.frames)
    samples = {0, count // 2, count - 1} if count else ()
    return count * max((_entries(story.frames[k].blocks) for k in samples), default=0)


def _entries(blocks: Iterable[Block]) -> int:
    tables: list[Grid | Matrix] = []
    for block in blocks:
        if isinstance(block, Grid):
            tables.append(block)
        elif isinstance(block, Display):
            tables += [part for parts in block.equations for part in parts if type(part) is Matrix]
    return _WORDS_OF_A_STEP + sum(len(row) for table in tables for row in table.rows)


def _folded(story: Story) -> range:
    """The middle frames of a long run. The larger the frames, the more of them."""
    count = len(story.frames)
    room = max(2, min(MOST_STEPS_SHOWN, ENTRIES_OF_A_RUN * count // max(1, size(story))))
    if count <= room + 1:
        return range(0)
    kept = min(room, 9)
    last = max(1, kept // 3)
    return range(kept - last, count - last)
