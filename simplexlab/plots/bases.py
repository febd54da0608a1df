"""The bases that a run visits, as a graph in which a cycle is a loop. For a model of any size."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from string import ascii_uppercase

from simplexlab.analysis.plane import hull
from simplexlab.analysis.trail import Point, Stop
from simplexlab.plots.bases_layout import NODE_HEIGHT, WIDTH, box, route, seats
from simplexlab.plots.labels import Layout
from simplexlab.plots.lettering import Name, Text, coordinates, extent
from simplexlab.plots.objective import cycles_of
from simplexlab.plots.outlines import left_of, moved, towards
from simplexlab.plots.picture import XY, Arrow, Label, Picture, Polygon, Shape, Window
from simplexlab.plots.plane_path import listed
from simplexlab.plots.styles import STYLES
from simplexlab.plots.words import Words, words_in

_MOST_NODES = 20
_MOST_STOPS = 40
_KEPT = 4  # stops at each end of a folded path and of its cycle, and around the current one
_WIDEST_TEXT = 105
_HALO = 9
_PAST_NUMBER = 14
_MARGIN = 40
_NOTE_HEIGHT = 15


def picture(stops: Sequence[Stop], current: int | None = None, language: str = "en") -> Picture:
    """A node for each basis of the whole known path. What comes after `current` is faint.

    >>> import simplexlab as sl
    >>> from simplexlab.analysis.trail import trail
    >>> shapes = picture(trail(sl.solve(sl.example("beale"), rule="dantzig"))).shapes
    >>> sum(shape.role == "cycle" for shape in shapes)
    6
    """
    return _Graph(stops, current, words_in(language)).picture()


def _key(stop: Stop) -> tuple[frozenset[str], frozenset[str]]:
    basis = frozenset(stop.table.basis)
    return basis, stop.table.complemented - basis


class _Graph:
    def __init__(self, stops: Sequence[Stop], current: int | None, words: Words) -> None:
        self.stops, self.words = stops, words
        self.now = len(stops) - 1 if current is None else min(current, len(stops) - 1)
        self.cycles = cycles_of(stops)
        self.shown = self._folded(current is not None)
        numbers: dict[object, int] = {}
        self.node = {k: numbers.setdefault(_key(stops[k]), len(numbers)) for k in self.shown}
        self.visits = [[k for k in self.shown if self.node[k] == n] for n in range(len(numbers))]
        self.notes: list[Text] = []
        self.texts = self._texts()
        self.width = max(30, *(extent(text, STYLES["label"].size)[0] for text in self.texts)) + 16
        start, end = self.cycles[0] if self.cycles else (0, 0)
        self.ring = list(dict.fromkeys(self.node[k] for k in self.shown if start <= k < end))
        onward = [a for a, b in pairwise(self.shown) if b > end and self.node[b] not in self.ring]
        exit_node = self.node[onward[0]] if onward else None
        self.seats = seats(len(numbers), self.ring, exit_node, self.width)
        self.groups = self._groups()
        self._add_notes()
        heights = [seat.at[1] for seat in self.seats.values()]
        rise = _MARGIN + _NOTE_HEIGHT * len(self.notes) - min(heights)
        self.at = {node: moved(seat.at, (0, rise)) for node, seat in self.seats.items()}
        height = max(heights) + rise + _MARGIN
        self.window = Window((0, WIDTH), (0, height), (WIDTH, height))
        self.layout = Layout(self.window)

    def picture(self) -> Picture:
        nodes, arrows = list(self._nodes()), self._arrows()
        notes = [
            Label((WIDTH / 2, (row + 0.5) * _NOTE_HEIGHT), note, "note")
            for row, note in enumerate(reversed(self.notes))
        ]
        space = extent(("\u2009",), STYLES["node-room"].size)[0]
        blank = "\u2009" * int(self.width / space)  # an unseen label as large as a node
        self.layout.avoid([*notes, *(Label(at, (blank,), "node-room") for at in self.at.values())])
        self.layout.avoid(arrow for arrow, _ in arrows)
        labels = [*self._numbers(arrows), *self._exchanges(arrows), *self._group_names()]
        if self.ring:  # a loop does not show where it begins
            labels.append(self._start())
        shapes = (*self._halos(), *(a for a, _ in arrows), *nodes, *filter(None, labels), *notes)
        title = self.words["bases-graph"]
        return Picture(self.window, shapes, title=title, caption=(title,))

    def _folded(self, follows_current: bool) -> list[int]:
        count = len(self.stops)
        if count <= _MOST_STOPS and len(set(map(_key, self.stops))) <= _MOST_NODES:
            return list(range(count))
        starts = [0, count - _KEPT, self.now - self.now % _KEPT if follows_current else 0]
        for start, end in self.cycles[:1]:
            starts += [start, end + 1 - _KEPT]
        return sorted({k for s in starts for k in range(max(s, 0), min(s + _KEPT, count))})

    def _texts(self) -> list[Text]:
        """The basic variables; or those that are not always basic; or else B0, B1, …"""
        tables = [self.stops[visits[0]].table for visits in self.visits]
        always = set.intersection(*(set(table.basis) for table in tables))
        for omitted in (set(), always) if len(tables) > 1 else (set(),):
            if len(tables[0].basis) - len(omitted) > 8:
                continue
            texts = []
            for table in tables:
                names = sorted(set(table.basis) - omitted, key=table.frame.rank)
                text = _names(names) or ("∅",)
                upper = sorted(table.complemented - set(table.basis), key=table.frame.rank)
                texts.append((*text, " | ", *_names(upper)) if upper else text)
            if all(extent(text, STYLES["label"].size)[0] <= _WIDEST_TEXT for text in texts):
                if omitted:
                    self.notes.append((self.words["always-basic"].format(count=len(omitted)),))
                if any(" | " in text for text in texts):
                    self.notes.append((self.words["at-upper"],))
                return texts
        if example := self.visits[:2][-1][0]:
            self.notes.append(
                (Name(f"B{example}"), " ", self.words["numbered"].format(count=example))
            )
        return [(Name(f"B{visits[0]}"),) for visits in self.visits]

    def _groups(self) -> dict[Point, list[int]]:
        """The nodes of each point that has more than one."""
        groups: dict[Point, list[int]] = {}
        for node, visits in enumerate(self.visits):
            groups.setdefault(self.stops[visits[0]].point, []).append(node)
        return {point: nodes for point, nodes in groups.items() if len(nodes) > 1}

    def _add_notes(self) -> None:
        applies = {
            "exchange": len(self.stops) > 1,
            "same-vertex": bool(self.groups),
            "folding": len(self.shown) < len(self.stops),
        }
        if keys := [key for key, holds in applies.items() if holds]:
            self.notes.insert(0, (" ".join(self.words[key] for key in keys),))

    def _nodes(self) -> Iterator[Shape]:
        for node, visits in enumerate(self.visits):
            past = [k for k in visits if k <= self.now]
            position = past[-1] if past else visits[0]
            role = "current-basis" if position == self.now else "basis" if past else "later-basis"
            tags, at = {"stop": str(position)}, self.at[node]
            yield Polygon(tuple(box(at, self.width)), role, tags=tags)
            yield Label(at, self.texts[node], "label" if past else "later-label", tags=tags)

    def _pieces(self, nodes: list[int]) -> list[list[int]]:
        """A group's nodes, split into runs of neighbours in one row."""
        runs = groupby(enumerate(nodes), lambda pair: (self.seats[pair[1]].row, pair[1] - pair[0]))
        return [[node for _, node in run] for _, run in runs]

    def _halos(self) -> Iterator[Polygon]:
        for nodes in self.groups.values():
            for piece in self._pieces(nodes):
                rim = (spot for node in piece for spot in box(self.at[node], self.width, _HALO))
                yield Polygon(hull(rim), "same-vertex")
            for a, b in pairwise(nodes):  # a bridge where a row turns into the next
                (x, top), (other, bottom) = self.at[a], self.at[b]
                if b == a + 1 and x == other and not {a, b} & set(self.ring):
                    half, inset = self.width / 2 - 7, NODE_HEIGHT / 2 + _HALO
                    left, right, top, bottom = x - half, x + half, top - inset, bottom + inset
                    corners = (left, top), (right, top), (right, bottom), (left, bottom)
                    yield Polygon(corners, "same-vertex")

    def _group_names(self) -> Iterator[Label | None]:
        for letter, (point, nodes) in zip(ascii_uppercase, self.groups.items(), strict=False):
            text = coordinates(point)
            if extent(text, STYLES["vertex-label"].size)[0] > _WIDEST_TEXT:
                text = (self.words["point-name"].format(name=letter),)
            pieces = self._pieces(nodes)
            is_joined = nodes[-1] - nodes[0] == len(nodes) - 1 and not self.ring
            for piece in pieces[:1] if is_joined else pieces:
                spots = [(0, Label(self._centre(), text, "vertex-label", (0, -9)))]
                spots = spots if len(set(piece) & set(self.ring)) == len(self.ring) > 3 else []
                spots += [
                    (1, Label(self.at[node], text, "vertex-label", (shift, side * 30)))
                    for side in (1, -1)
                    for node in piece
                    for shift in (0, -30, 30)
                ]
                yield self.layout.choose(spots, most=4)

    def _start(self) -> Label | None:
        text, aside = (self.words["start"],), self.width / 2 + 16
        offsets = (0, 30), (-aside, 0), (aside, 0), (-24, 30), (24, 30), (0, -21)
        return self.layout.choose((0, Label(self.at[0], text, "note", way)) for way in offsets)

    def _centre(self) -> XY:
        xs, ys = zip(*(self.at[node] for node in self.ring or [0]), strict=True)
        return sum(xs) / len(xs), sum(ys) / len(ys)

    def _arrows(self) -> list[tuple[Arrow, list[tuple[int, int]]]]:
        """Each arrow with its steps. Pivots that retrace a cycle get arrows of their own."""
        steps: dict[tuple[int, int, int, bool], list[tuple[int, int]]] = {}
        for a, b in pairwise(self.shown):
            closes = next((end for start, end in self.cycles if start < b <= end), 0)
            key = self.node[a], self.node[b], min(closes, 1), b > a + 1
            steps.setdefault(key, []).append((a, b))
        arrows: list[tuple[Arrow, list[tuple[int, int]]]] = []
        for (tail, tip, in_cycle, is_fold), pairs in steps.items():
            taken, number = [arrow for arrow, _ in arrows], pairs[0][1]
            ends = self.at[tail], self.at[tip]
            arrow = route(self.window, *ends, self.at.values(), self.width, taken)
            closed = in_cycle and any(a < number <= b <= self.now for a, b in self.cycles)
            role = "cycle" if closed else "broken-path" if self.stops[number].broken else "exchange"
            role = "fold" if is_fold else "later" if number > self.now else role
            tags = {"pivot": ",".join(str(b) for _, b in pairs)}
            arrows.append((replace(arrow, role=role, tags=tags), pairs))
        return arrows

    def _beside(
        self, arrow: Arrow, text: Text, role: str, side: int, gap: float = 4
    ) -> Label | None:
        """A label at an arrow's middle: on its left (1) or right (-1), or failing that across."""
        length, left = math.dist(arrow.start, arrow.end), left_of(towards(arrow.start, arrow.end))
        halfway = moved(arrow.start, towards(arrow.start, arrow.end), length / 2)
        at = moved(halfway, left, arrow.bend * length)
        if not arrow.bend and not self.ring and left[1] - left[0] < 0:
            side = -side  # numbers above, exchanges below, whichever way the row runs
        prefer, most = moved((0, 0), left, side), 3.9 if role == "exchange-label" else math.inf
        return self.layout.place(at, text, role, prefer=prefer, gap=gap, leaders=False, most=most)

    def _numbers(self, arrows: list[tuple[Arrow, list[tuple[int, int]]]]) -> Iterator[Label | None]:
        closed = [(start, end) for start, end in self.cycles[:1] if end <= self.now]
        for start, end in closed if len(self.ring) > 3 else ():
            text = (self.words["cycle"].format(count=end - start),)
            yield self.layout.choose([(0, Label(self._centre(), text, "alarm-label", (0, 9)))])
        for arrow, pairs in arrows:
            past = [b for _, b in pairs if b <= self.now] or [b for _, b in pairs]
            text = (f"{pairs[0][0] + 1}–{pairs[0][1]}" if arrow.role == "fold" else listed(past),)
            roles = {"later": "later-label", "cycle": "alarm-label", "fold": "note"}
            if arrow.role == "broken-path":
                text = (f"{text[0]} ×",)
            side = -1 if arrow.bend < 0 else 1
            yield self._beside(arrow, text, roles.get(arrow.role, "step-label"), side)

    def _exchanges(
        self, arrows: list[tuple[Arrow, list[tuple[int, int]]]]
    ) -> Iterator[Label | None]:
        told = set()
        for arrow, pairs in arrows:
            pivot = self.stops[pairs[0][1]].pivot
            if (
                pivot
                and arrow.role not in ("fold", "later")
                and (arrow.start, arrow.end) not in told
            ):
                told.add((arrow.start, arrow.end))
                text: Text = ("+", Name(pivot.entering), " −", Name(pivot.leaving))
                if pivot.entering == pivot.leaving:
                    text = (Name(pivot.entering), f" {self.words['flips']}")
                if sum({a.start, a.end} == {arrow.start, arrow.end} for a, _ in arrows) > 1:
                    yield self._beside(arrow, text, "exchange-label", 1, _PAST_NUMBER)
                else:
                    yield self._beside(arrow, text, "exchange-label", -1)


def _names(names: list[str]) -> Text:
    return tuple(part for name in names for part in (", ", Name(name)))[1:]
