"""How each role of a picture looks. Lengths are in points."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal


class Colour(StrEnum):
    """The colours on white paper. On a page, `--sl-ink` and so on take their place."""

    INK = "#1d2229"
    SOFT = "#5f6670"
    ENTER = "#1a74b2"
    LEAVE = "#c36406"
    ALARM = "#b53060"
    PAPER = "#ffffff"


@dataclass(frozen=True, slots=True)
class Style:
    colour: Colour = Colour.INK
    width: float = 1  # of a line or an outline; 0 for none
    dashes: tuple[float, ...] = ()
    opacity: float = 1
    fill: float = 1  # the opacity of a polygon's or a marker's inside
    hollow: bool = False  # the inside is paper
    size: float = 0  # a marker's radius, an arrowhead's length, or the type size
    shape: Literal["circle", "cross", "star"] = "circle"
    reach: float = 0  # the radius within which a marker takes a click
    bold: bool = False


STYLES: dict[str, Style] = {
    # areas
    "region": Style(Colour.ENTER, width=0, fill=0.17),
    "half-plane": Style(Colour.ALARM, width=0, fill=0.24),
    "band": Style(Colour.SOFT, width=0, fill=0.09),
    # lines
    "grid": Style(Colour.SOFT, 0.5, opacity=0.16),
    "axis": Style(Colour.SOFT, 0.7, opacity=0.75, size=6),
    "leader": Style(Colour.SOFT, 0.5),
    "guide": Style(Colour.SOFT, 0.8, (3, 3)),
    "constraint": Style(Colour.SOFT, 1),
    "faint-constraint": Style(Colour.SOFT, 0.6, opacity=0.4),
    "zero-line": Style(Colour.SOFT, 0.7, opacity=0.4),
    "conflict": Style(Colour.ALARM, 1.9),
    "edge": Style(Colour.ENTER, 2, size=8),
    "thin-region": Style(Colour.ENTER, 9, opacity=0.28),
    "optimal-face": Style(Colour.LEAVE, 10, opacity=0.38),
    "level": Style(Colour.LEAVE, 0.7, (1, 3), opacity=0.65),
    "current-level": Style(Colour.LEAVE, 1.2, (6, 3.5)),
    # arrows
    "side": Style(Colour.SOFT, 0.9, size=4.5),
    "conflict-side": Style(Colour.ALARM, 1.3, size=5.5),
    "gradient": Style(Colour.LEAVE, 1.6, size=8),
    "ray": Style(Colour.LEAVE, 2.8, size=12),
    "path": Style(Colour.LEAVE, 2.6, size=10.5),
    "outside-path": Style(Colour.LEAVE, 2.4, (4, 5), size=10.5),
    "broken-path": Style(Colour.ALARM, 3.4, (0.5, 6), size=11),
    "standstill": Style(Colour.LEAVE, 1.5, size=6),
    "next": Style(Colour.LEAVE, 3.6, opacity=0.55, size=12),
    "link": Style(Colour.SOFT, 1.2, size=7),
    "cycle": Style(Colour.ALARM, 2, size=9),
    # markers
    "vertex": Style(Colour.ENTER, 0, size=3.3),
    "degenerate": Style(Colour.INK, 1.1, fill=0, size=7.5),
    "stop": Style(Colour.LEAVE, 0, size=3.8),
    "outside-stop": Style(Colour.LEAVE, 1.5, hollow=True, size=3.6),
    "current": Style(Colour.INK, 0, size=5),
    "optimum": Style(Colour.INK, 0, size=8, shape="star"),
    "mistake": Style(Colour.ALARM, 2.4, size=7, shape="cross"),
    "target": Style(Colour.ENTER, 1.4, (3, 2.6), fill=0.12, size=10, reach=18),
    # labels
    "label": Style(size=12.5),
    "tick": Style(Colour.SOFT, size=11.5),
    "axis-name": Style(size=14),
    "caption": Style(size=13),
    "note": Style(Colour.SOFT, size=11.5),
    "constraint-label": Style(size=12.5),
    "conflict-label": Style(Colour.ALARM, size=12.5),
    "vertex-label": Style(Colour.ENTER, size=12.5),
    "level-label": Style(Colour.LEAVE, size=12.5),
    "step-label": Style(Colour.LEAVE, size=12.5, bold=True),
    "alarm-label": Style(Colour.ALARM, size=12.5, bold=True),
    # the tree of a transport problem
    "gaining": Style(Colour.ENTER, 2.2),
    "joining": Style(Colour.ENTER, 2.2, (5, 5)),
    "losing": Style(Colour.LEAVE, 2.2),
    # ellipsoids, the central path, and level curves
    "ellipse": Style(Colour.INK, 1.4),
    "next-ellipse": Style(Colour.LEAVE, 1.6),
    "past-ellipse": Style(Colour.SOFT, 0.8, opacity=0.7),
    "kept-half": Style(Colour.LEAVE, width=0, fill=0.16),
    "halving-line": Style(Colour.ALARM, 1.4, (6, 3.5)),
    "central-path": Style(Colour.ALARM, 1.9),
    "iterate": Style(Colour.ALARM, 0, size=2.3),
    "level-curve": Style(Colour.LEAVE, 0.7, opacity=0.5),
    # the solid
    "face": Style(Colour.ENTER, width=0, fill=0.34),
    "twin-face": Style(Colour.ENTER, width=0, fill=0),
    "best-face": Style(Colour.LEAVE, width=0, fill=0.45),
    "conflict-plane": Style(Colour.ALARM, width=1.1, fill=0.16),
    "solid-edge": Style(Colour.ENTER, 1.6, size=8),
    "hidden-edge": Style(Colour.ENTER, 1, (4, 4), opacity=0.75, size=7),
    "hidden-path": Style(Colour.LEAVE, 1.7, opacity=0.75, size=10),
    "plumb": Style(Colour.SOFT, 0.6, (2, 3), opacity=0.7),
    "cut": Style(Colour.SOFT, 1, (0.1, 4)),
    "face-label": Style(size=12),
    # flows, games, unimodular matrices and fits
    "flow-node": Style(Colour.INK, 1.1, hollow=True),
    "flow-source-side": Style(Colour.ENTER, 2.2, fill=0.2),
    "flow-arc": Style(Colour.SOFT, 1, size=8),
    "flow-used-arc": Style(Colour.INK, 1.6, size=9),
    "flow-back-arc": Style(Colour.SOFT, 1, (4, 3), size=8),
    "flow-cut-arc": Style(Colour.ALARM, 2.6, size=10.5),
    "flow-cut": Style(Colour.ALARM, 1.3, (7, 5)),
    "game-share": Style(Colour.ENTER, width=0, fill=0.6),
    "marked-entry": Style(Colour.LEAVE, 1.2, fill=0.22),
    "fit-point": Style(Colour.INK, 0, size=3.2),
    # integer programs
    "lattice": Style(Colour.SOFT, 0, fill=0.45, size=1.3),
    "lattice-point": Style(Colour.INK, 0, size=2.5),
    "lattice-line": Style(Colour.INK, 1.6),
    "cut-off": Style(Colour.ALARM, width=0, fill=0.24),
    "piece": Style(Colour.ENTER, 1.1, fill=0.2),
    "open-piece": Style(Colour.ENTER, 0.7, fill=0.07, opacity=0.6),
    "old-cut": Style(Colour.ALARM, 0.9, (5, 3), opacity=0.7),
    "subproblem": Style(Colour.SOFT, 0.9, hollow=True),
    "open-subproblem": Style(Colour.SOFT, 0.9, (3, 3), hollow=True),
    "best-subproblem": Style(Colour.ENTER, 1.2, fill=0.16),
    "this-subproblem": Style(Colour.INK, 2, fill=0),
    "pruned": Style(Colour.ALARM, 1.3, size=3.5, shape="cross"),
    "pruned-label": Style(Colour.ALARM, size=11.5),
    "subproblem-label": Style(size=11.5),
    "incumbent-label": Style(Colour.ENTER, size=11.5),
    "share": Style(Colour.LEAVE, 1, fill=0.3),
    # the objective by step, and the graph of bases
    "series": Style(Colour.LEAVE, 2),
    "first-series": Style(Colour.LEAVE, 1.6, (4, 4)),
    "flat-series": Style(Colour.ENTER, 8, opacity=0.25),
    "later": Style(Colour.SOFT, 1.1, opacity=0.35, size=7),
    "later-stop": Style(Colour.SOFT, 0, fill=0.35, size=3),
    "later-outside-stop": Style(Colour.SOFT, 1, hollow=True, opacity=0.5, size=3),
    "later-label": Style(Colour.SOFT, opacity=0.6, size=12),
    "here": Style(Colour.INK, 1.4, fill=0, size=8),
    "same-vertex": Style(Colour.ENTER, width=0, fill=0.11),
    "basis": Style(Colour.SOFT, 1, hollow=True),
    "later-basis": Style(Colour.SOFT, 0.35, hollow=True),
    "current-basis": Style(Colour.INK, 2.4, hollow=True),
    "node-room": Style(size=21),
    "fold": Style(Colour.SOFT, 1.3, (4, 4), size=8),
    "exchange": Style(Colour.LEAVE, 1.7, size=8),
    "exchange-label": Style(Colour.SOFT, size=11),
}

_CURVE_COLOURS = (Colour.ENTER, Colour.LEAVE, Colour.INK, Colour.ALARM, Colour.SOFT)
_CURVE_DASHES = ((), (7, 4), (0.1, 4), (9, 4, 0.1, 4))
CURVES = tuple(f"curve-{k}" for k in range(len(_CURVE_COLOURS) * len(_CURVE_DASHES)))
"""The lines of one chart. Neighbours differ in colour and in dashes."""
STYLES |= {
    role: Style(_CURVE_COLOURS[k % 5], 1.8, _CURVE_DASHES[k % 4]) for k, role in enumerate(CURVES)
}

HIDDEN = {"solid-edge": "hidden-edge", "path": "hidden-path"}
"""What a line becomes behind the solid."""
