"""Where a page may end, and how the pages are counted."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from simplexlab.explain.document import (
    Block,
    Display,
    Figure,
    Grid,
    Heading,
    PageBreak,
    Paragraph,
    Text,
)
from simplexlab.export.fitting import grids, widths

_LONGEST_LEAD = 250  # ems, about six lines
_LONGEST_REMARK = 130
_LONGEST_FOOTER = 44


def first_pages(blocks: Sequence[Block]) -> set[int]:
    """The places of the page breaks before a title. A sheet's next variant starts at page 1."""
    return {
        place
        for place, (block, after) in enumerate(pairwise(blocks))
        if isinstance(block, PageBreak) and isinstance(after, Heading) and after.level == 1
    }


def footers(blocks: Sequence[Block]) -> dict[int, Text]:
    """Where the count restarts, a loose page needs its title too: those titles, by their places."""
    restarts = first_pages(blocks)
    return {
        place: block.text if widths.of_text(block.text) <= _LONGEST_FOOTER else ()
        for place, block in enumerate(blocks)
        if isinstance(block, Heading) and restarts and (not place or place - 1 in restarts)
    }


def is_last_on_its_page(blocks: Sequence[Block], place: int) -> bool:
    return place + 1 == len(blocks) or isinstance(blocks[place + 1], PageBreak)


def stays_with_next(blocks: Sequence[Block], place: int) -> bool:
    """Whether a page must not end after this block.

    A grid stays with a sentence that leads to it, and with a remark that ends its section.
    """
    if is_last_on_its_page(blocks, place):
        return False
    block, after = blocks[place : place + 2]
    ends_section = is_last_on_its_page(blocks, place + 1) or isinstance(
        blocks[place + 2], Heading | Figure
    )
    if isinstance(block, Grid) and block.is_problem:  # its bounds follow
        return True
    if isinstance(block, Grid | Display):
        return ends_section and _is_short(after, _LONGEST_REMARK)
    if isinstance(block, Paragraph) and _is_short(block, _LONGEST_LEAD):
        opens_section = place > 0 and isinstance(blocks[place - 1], Heading)
        return str(block.text[-1]).endswith(":") or (
            isinstance(after, Grid | Display) and (opens_section or ends_section)
        )
    return isinstance(block, Heading)


def panels(grid: Grid, stays: bool) -> Iterator[tuple[grids.Panel, bool]]:
    """Each panel, and whether it stays with what follows. Short ones stay with each other."""
    found = grids.panels(grids.with_bare_ratios(grid))
    is_short = sum(panel.height for panel in found) <= grids.TALLEST_UNBROKEN
    for panel in found:
        yield panel, not panel.is_tall and (stays if panel is found[-1] else is_short)


def _is_short(block: Block, ems: float) -> bool:
    return isinstance(block, Paragraph) and 0 < widths.of_text(block.text) < ems
