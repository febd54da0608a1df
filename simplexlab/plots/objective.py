"""The objective after each pivot, for a model of any size."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby, pairwise

from simplexlab.analysis.halfspaces import limits_of
from simplexlab.analysis.trail import Stop
from simplexlab.exact.names import objective_name
from simplexlab.exact.phases import Phase
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.plots.labels import Layout
from simplexlab.plots.lettering import Name, Text
from simplexlab.plots.picture import (
    XY,
    Arrow,
    Axis,
    Label,
    Marker,
    Picture,
    Polygon,
    Polyline,
    Shape,
    Window,
    round_ticks,
)
from simplexlab.plots.words import Words, words_in

SIZE = (390, 230)
_FIRST_PHASES = (Phase.ARTIFICIAL, Phase.UNIT_COSTS, Phase.UNIT_RHS, Phase.ZERO_COSTS)
_MOST_MARKED = 64
_MOST_DRAWN = 400
_MOST_VALUES = 10
_MOST_NOTED = 4  # cycles, and flat stretches


def picture(stops: Sequence[Stop], current: int | None = None, language: str = "en") -> Picture:
    """The model's own objective along the whole known path. Stops after `current` are faint.

    >>> import simplexlab as sl
    >>> from simplexlab.analysis.trail import trail
    >>> shapes = picture(trail(sl.solve(sl.example("pyramid")))).shapes
    >>> [shape.at[1] for shape in shapes if shape.role == "stop"]
    [0.0, 8.0, 8.0, 10.0]
    """
    return _Chart(stops, current, words_in(language)).picture()


def is_in_region(stop: Stop) -> bool:
    """Whether the stop's point is feasible for the model itself, whatever the phase goes by."""
    if _is_within_bounds(stop.table):
        return True
    model, point = stop.rewrite.original, stop.point
    # Half of a free variable can be negative at a point that is feasible all the same.
    return model is not stop.rewrite.model and all(lim.holds(point) for lim in limits_of(model))


def _is_within_bounds(table: Table) -> bool:
    for name, row in zip(table.basis, table.rows, strict=True):
        variable, sign = table.variable(name), row.numerators[0]
        if (sign < 0 and not variable.free) or (sign and variable.kind is Kind.ARTIFICIAL):
            return False
        if variable.width is not None and row.at(0) > variable.width:
            return False
    return True


def cycles_of(stops: Sequence[Stop]) -> list[tuple[int, int]]:
    """Where each cycle starts and ends. Going over part of one again is no new cycle."""
    cycles: list[tuple[int, int]] = []
    for position, stop in enumerate(stops):
        if stop.repeats is not None and not (cycles and stop.repeats < cycles[-1][1]):
            cycles.append((stop.repeats, position))
    return cycles


class _Chart:
    def __init__(self, stops: Sequence[Stop], current: int | None, words: Words) -> None:
        self.stops, self.current, self.words = stops, current, words
        self.last = len(stops) - 1
        self.now = self.last if current is None else min(current, self.last)
        self.values = [stop.objective for stop in stops]
        self.name, self.heights = scaled(self.values, objective_name(stops[0].rewrite.original))
        low, high = min(self.heights), max(self.heights)
        span, width = high - low or abs(high) or 1, max(self.last, 1)
        foot = 0.17 if high > low else 0.6
        sides = (-0.05 * width, 1.05 * width), (low - foot * span, high + (foot + 0.1) * span)
        self.window = Window(*sides, SIZE)
        self.layout = Layout(self.window)
        self.pivots = [stop.pivot for stop in stops[1:] if stop.pivot]
        self.is_first = [pivot.previous.phase in _FIRST_PHASES for pivot in self.pivots]
        self.shown = self._thinned()
        marked = self.shown if self.last < _MOST_MARKED else sorted({0, self.now, self.last})
        self.inside = {k: is_in_region(stops[k]) for k in marked}

    def picture(self) -> Picture:
        bands, names = self._phases()
        flats = _stretches([pivot.degenerate for pivot in self.pivots[: self.now]])
        flats = sorted(flats, key=lambda ends: ends[0] - ends[1])[:_MOST_MARKED]
        cycles = [ends for ends in cycles_of(self.stops) if ends[1] <= self.now][-_MOST_NOTED:]
        drawn: list[Shape] = [Polyline(self._line(*ends), "flat-series") for ends in flats]
        drawn += [*self._lines(), *(self._arc(*ends) for ends in cycles), *self._markers(), *names]
        self.layout.avoid(drawn)
        labels = filter(None, self._labels(flats, cycles))
        notes = [] if all(self.inside.values()) else [self.words["hollow"]]
        if self.stops[0].is_penalised:
            notes.insert(0, self.words["no-penalty"])
        if len(self.shown) <= self.last:
            counts = {"shown": f"{len(self.shown):,}", "count": f"{self.last + 1:,}"}
            grouped = {key: n.replace(",", self.words["thousands"]) for key, n in counts.items()}
            notes.append(self.words["thinned"].format(**grouped))
        ticks = round_ticks(0, max(self.last, 1), 12 if self.last < 100 else 6, whole=True)
        return Picture(
            self.window,
            (*bands, *drawn, *labels),
            Axis((self.words["pivots"],), ticks[: self.last + 1], grid=False),
            Axis(self.name, round_ticks(*self.window.y, 7)),
            self.words["objective"],
            (" ".join([self.words["objective"] + "." * bool(notes), *notes]),),
        )

    def _at(self, position: int) -> XY:
        return position, self.heights[position]

    def _thinned(self) -> list[int]:
        """The positions drawn: all, or the lowest and the highest of each short stretch."""
        if self.last < _MOST_DRAWN:
            return list(range(self.last + 1))
        stride = math.ceil(2 * self.last / _MOST_DRAWN)
        kept = {0, self.now, self.last, *(k for ends in _stretches(self.is_first) for k in ends)}
        for start in range(0, self.last, stride):
            stretch = range(start, min(start + stride, self.last))
            kept |= {pick(stretch, key=self.heights.__getitem__) for pick in (min, max)}
        return sorted(kept)

    def _line(self, start: int, end: int) -> tuple[XY, ...]:
        return tuple(map(self._at, [start, *(k for k in self.shown if start < k < end), end]))

    def _lines(self) -> Iterator[Polyline]:
        def role(ends: tuple[int, int]) -> str:
            if ends[1] > self.now:
                return "later"
            return "first-series" if self.is_first[ends[0]] else "series"

        for name, group in groupby(pairwise(self.shown), role):
            steps = list(group)
            yield Polyline(self._line(steps[0][0], steps[-1][1]), name)

    def _phases(self) -> tuple[list[Polygon], list[Label]]:
        bands, names, start = [], [], 0
        (left, right), (bottom, top) = self.window.x, self.window.y
        for is_first, group in groupby(self.is_first if any(self.is_first) else ()):
            end = start + len(list(group))
            a, b = start or left, end if end < self.last else right
            if is_first:
                bands.append(Polygon(((a, bottom), (b, bottom), (b, top), (a, top)), "band"))
            text = (self.words["phase-one" if is_first else "phase-two"],)
            narrow = (b - a) / (right - left) < 0.12
            if is_first or not narrow:
                at, shift = ((a, top), 22) if narrow else (((a + b) / 2, top), 0)
                names.append(Label(at, text, "note", (shift, -10)))
            start = end
        return bands, names

    def _arc(self, start: int, end: int) -> Arrow:
        ends = self._at(end), self._at(start)
        length = math.dist(*map(self.window.to_page, ends))
        return Arrow(*ends, "cycle", -min(0.5, 30 / length), (8, 8))

    def _markers(self) -> Iterator[Marker]:
        for k, inside in self.inside.items():
            role = "stop" if inside else "outside-stop"
            role = f"later-{role}" if k > self.now else "mistake" if self.stops[k].broken else role
            yield Marker(self._at(k), role, tags={"stop": str(k)})
        if self.current is not None:
            yield Marker(self._at(self.now), "here")

    def _labels(
        self, flats: list[tuple[int, int]], cycles: list[tuple[int, int]]
    ) -> Iterator[Label | None]:
        place = self.layout.place
        yield place(self._at(self.now), (self.values[self.now],), prefer=(-0.5, 0.85), gap=9)
        for start, end in cycles:
            text = (self.words["cycle"].format(count=end - start),)
            at = (start + end) / 2, self.heights[end]
            yield self.layout.choose(
                (0, Label(at, text, "alarm-label", (x, 43))) for x in (0, 30, -30)
            )
        for start, end in flats[:_MOST_NOTED]:
            key = "flat-stretch" if end > start + 1 else "flat-step"
            text = (self.words[key].format(count=end - start),)
            at = (start + end) / 2, self.heights[(start + end) // 2]
            offsets = (0, -16), (24, -16), (-24, -16), (48, -16), (0, 16)
            yield self.layout.choose(
                ((0, Label(at, text, "vertex-label", o)) for o in offsets), 2.9
            )
        for k in range(self.now if self.last < _MOST_VALUES else 0):
            if self.values[k] != self.values[k + 1]:
                value = (self.values[k],)
                yield place(
                    self._at(k), value, "note", prefer=(-0.5, 0.85), leaders=False, most=2.9
                )


def _stretches(flags: list[bool]) -> list[tuple[int, int]]:
    """The first and the last stop of each run of flagged pivots."""
    runs = (list(run) for flag, run in groupby(range(len(flags)), flags.__getitem__) if flag)
    return [(run[0], run[-1] + 1) for run in runs]


def scaled(values: list[Fraction], name: str) -> tuple[Text, list[float]]:
    """The axis's name and the heights: shifted, or in powers of ten, where floats would fail."""
    low, high = min(values), max(values)
    text: Text = (Name(name),)
    if 0 < (high - low) * 10**6 < abs(high):
        text = (*text, " − " if low > 0 else " + ", abs(values[0]))
        values, low, high = (
            [value - values[0] for value in values],
            low - values[0],
            high - values[0],
        )
    size = max(-low, high)
    power = math.floor(math.log10(size.numerator) - math.log10(size.denominator)) if size else 0
    if abs(power) < 7:
        return text, list(map(float, values))
    unit = Fraction(10) ** power
    text = ("(", *text, ")") if len(text) > 1 else text
    top, bottom = unit.as_integer_ratio()
    return (*text, " / ", unit), [v.numerator * bottom / (v.denominator * top) for v in values]
