"""A topic's story as a file: how much of it is shown, and stepping through it in a web page."""

import warnings
from pathlib import Path

from simplexlab.explain.style import Style
from simplexlab.explain.topics import story_of
from simplexlab.explain.topics.document import size, told
from simplexlab.explain.topics.story import Story, drawn
from simplexlab.export import webpage
from simplexlab.export.files import encoded, known_suffix, render, write_document
from simplexlab.formats.saving import save
from simplexlab.model import limits
from simplexlab.model.errors import ModelWarning
from simplexlab.plots.svg import svg
from simplexlab.topics.trace import TopicResult

_ON_PAPER = (".pdf", ".tex", ".typ")


def export(
    result: TopicResult,
    file: Path,
    style: Style,
    *,
    fold: bool | None,
    plot: bool | str,
    title: str | None,
    fragment: bool,
) -> Path:
    """Save the story in the format of the file's suffix. fold=None leaves folding to its size."""
    story, suffix = story_of(result, style), known_suffix(file.suffix)
    if fold is None and is_long(story):
        fold = True
        way = " For every step, pass fold=False." if size(story) <= limits.EXPORT_ENTRIES else ""
        message = f"These {len(story.frames):,} steps are long, so the export is folded.{way}"
        warnings.warn(message, ModelWarning, stacklevel=5)
    if suffix == ".md":  # its figures are files of their own
        return write_document(
            told(story, style, fold=bool(fold), plot=plot, title=title).document, file
        )
    data = rendered(story, suffix, style, fold=fold, plot=plot, title=title, fragment=fragment)
    return save(file, data)


def is_long(story: Story) -> bool:
    """Whether an export is folded unasked."""
    return size(story) > limits.EXPORT_UNFOLDED_ENTRIES


def rendered(
    story: Story,
    suffix: str,
    style: Style,
    *,
    fold: bool | None = None,
    plot: bool | str = True,
    title: str | None = None,
    fragment: bool = False,
) -> bytes:
    """The story as one self-contained file. fold=None also spares paper its repetitive steps."""
    tabulate = fold is None and plot != "all" and known_suffix(suffix) in _ON_PAPER
    fold = is_long(story) if fold is None else fold
    document, openings = told(story, style, fold=fold, plot=plot, title=title, tabulate=tabulate)
    is_whole = len(openings) == len(story.frames) > 1
    if known_suffix(suffix) != ".html" or fragment or not is_whole:
        return render(document, suffix, fragment=fragment)
    frames = story.frames if plot and len(openings) <= limits.EXPORT_STEPS_DRAWN else ()
    pictures = [svg(picture) if (picture := drawn(frame.picture)) else "" for frame in frames]
    return encoded(webpage.write(document, replay=webpage.Replay(openings, pictures)))
