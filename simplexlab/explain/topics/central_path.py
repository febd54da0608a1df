"""The interior-point method, told step by step."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property

from simplexlab.analysis.proofs import settled
from simplexlab.analysis.trail import Point, trail
from simplexlab.exact import names
from simplexlab.exact.result import ExactResult
from simplexlab.explain.document import Block, Display, Grid, Name, Paragraph, Role, Text, sentences
from simplexlab.explain.formulas import formula, point_text
from simplexlab.explain.problem import rewriting
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell, table
from simplexlab.explain.topics.approach import (
    MOST_COLUMNS,
    about,
    answer,
    column_of,
    matrix_of,
    near,
    posed,
    progress_table,
)
from simplexlab.explain.topics.story import Frame, Frames, Story
from simplexlab.model.model import objective_value
from simplexlab.model.result import Status
from simplexlab.plots.picture import Picture
from simplexlab.plots.topics.central_path import gap_picture, path_picture
from simplexlab.topics.approach import dot
from simplexlab.topics.central_path import InteriorPoint, Iterate, Rounding

_LARGEST_SHOWN = 12  # rows of the embedding's matrix
_D, _W, _S, _MU, _EPSILON = Name("D", bar=True), Name("w"), Name("s"), Name("μ"), Name("ε")


def narrate(result: InteriorPoint, style: Style) -> Story:
    teller = _Teller(result, style)
    frames = Frames(len(result.steps), teller.frame)
    told = answer(result, style.say)
    return Story(list(teller.opening()), frames, told, teller.closing, teller.digest)


class _Teller:
    def __init__(self, result: InteriorPoint, style: Style) -> None:
        self.result, self.style, self.say = result, style, style.say
        self.model, self.standard = result.model, result._rewrite.model
        self.first = result.steps[0].embedding
        taken = {*self.standard.variables, *self.model.variables}
        self.duals = names.numbered("yuv", range(1, len(self.standard.rows) + 1), taken)
        self.t = names.fresh("tτ", taken)
        self.names = (*self.standard.variables, *self.duals, self.t, names.fresh("ωθ", taken))
        self.words = {**self.say.phrases["interior"]["picture"], "t": self.t}
        self.words["plane"] = self.words["plane"].format(t=self.t)

    def opening(self) -> Iterator[Block]:
        say, rewrite, size = self.say, self.result._rewrite, self.first.size
        yield from posed(self.model, say)
        same = self.model.variables == self.standard.variables
        sources = rewrite.sources.values()
        if not same or self.model.rows != self.standard.rows or any(s.sign < 0 for s in sources):
            yield from rewriting(rewrite, say)
        slacks = formula(_S, "=", _D, _W, "+", Name("q"), "≥", 0)
        ones = formula(_W, "=", _S, "=", "(", 1, ",", "…", ",", 1, ")")
        told = [say("interior.negated")] if self.model.sense.sign < 0 else []
        t, omega, signs = Name(self.t), Name(self.names[-1]), formula(_W, "≥", 0)
        told.append(say("interior.embedding", w=signs, size=size, t=t, omega=omega, slacks=slacks))
        yield Paragraph(sentences(told))
        if size <= _LARGEST_SHOWN:
            q = column_of(Fraction(size * (j == size - 1)) for j in range(size))
            yield Display(
                (
                    (formula(_W, "="), column_of(map(Name, self.names))),
                    (formula(_D, "="), matrix_of(self.first.matrix)),
                    (formula(Name("q"), "="), q),
                )
            )
        products = formula(Name("wj", indexed=True), Name("sj", indexed=True), "=", _MU)
        factor = about(Fraction(self.result.steps[1].mu), say)
        yield Paragraph(say("interior.method", products=products, ones=ones, mu=_MU, factor=factor))

    def frame(self, index: int) -> Frame:
        step, say = self.result.steps[index], self.say
        if isinstance(step, Rounding):
            blocks: list[Block] = [Paragraph(sentences(self._rounding(step)))]
            is_end = step.solution is not None
            return Frame(say("interior.caption.rounding"), blocks, lambda: self._gaps(step), is_end)
        key = "step" if step.number else "start" if step.embedding is self.first else "again"
        caption = say(f"interior.caption.{key}", number=step.number)
        blocks = [self._grid(step), Paragraph(sentences(self._told(step)))]
        return Frame(
            caption, blocks, lambda: self._plane(step, step.number + 1) or self._gaps(step)
        )

    def closing(self) -> Picture:
        end = self._path(self.result.steps[0])[1]
        return self._plane(end.last, end.last.number + 2) or self._gaps(self.result.steps[-1])

    def digest(self, places: Sequence[int]) -> Grid:
        say, model = self.say, self.model
        shown = model.variables if len(model.variables) <= MOST_COLUMNS else ()
        rows = []
        for step in (self.result.steps[place] for place in places):
            if isinstance(step, Iterate):
                point = dict(zip(model.variables, self._point(step), strict=True))
                gap, value = Fraction(step.mu) * step.embedding.size, objective_value(model, point)
                numbers = (gap, *(point[name] for name in shown), value)
                rows.append([formula(step.number), *(about(x, say, padded=True) for x in numbers)])
        symbols = (formula(Name(name)) for name in (*shown, names.objective_name(model)))
        words = say("interior.table.step"), say("interior.table.gap")
        return progress_table([*words, *symbols], rows)

    def _grid(self, step: Iterate) -> Grid:
        header = [cell(), *(cell(formula(Name(n)), "right", Role.HEADER) for n in self.names)]
        rows = (
            [cell(formula(name), "left", Role.HEADER), *(cell(about(x, self.say, 4)) for x in row)]
            for name, row in ((_W, step.w), (_S, step.s))
        )
        return table(header, rows)

    def _told(self, step: Iterate) -> Iterator[Text]:
        say, point = self.say, self._point(step)
        gap = about(Fraction(step.mu) * step.embedding.size, say)
        if step.number:
            mu, distance = near("μ", [step.mu], say), about(step.distance, say, 2)
            yield say("interior.step", mu=mu, gap=gap, distance=distance)
        else:
            yield say("interior.start", mu=formula(_MU, "=", 1), gap=gap)
        value = objective_value(self.model, dict(zip(self.model.variables, point, strict=True)))
        both = near((*self.model.variables, names.objective_name(self.model)), (*point, value), say)
        yield say("interior.point", t=Name(self.t), point=both)

    def _rounding(self, step: Rounding) -> Iterator[Text]:
        say, embedding, t = self.say, step.last.embedding, Name(self.t)
        epsilon = formula(_EPSILON, "=", about(step.epsilon, say))
        yield say("interior.reached", epsilon=epsilon, steps=step.last.number, bound=step.bound)
        if large := [Name(self.names[j]) for j in step.large]:
            yield say("interior.partition", large=large)
        if step.solution is None:
            yield say("interior.not_yet")
            return
        yield say(
            "interior.rounded", point=point_text(dict(zip(self.names, step.solution, strict=False)))
        )
        _, y, scale = embedding.parts(step.solution)
        if scale:
            key = "optimal" if self.result.status is Status.OPTIMAL else "feasible"
        else:
            key = "infeasible" if dot(embedding.b, y) < 0 else "no_dual"
        yield say(f"interior.{key}", t=formula(t, ">" if scale else "=", 0))

    def _point(self, step: Iterate) -> Point:
        x, _, t = step.embedding.parts(tuple(map(Fraction, step.w)))
        scaled = {name: entry / t for name, entry in zip(self.standard.variables, x, strict=True)}
        return tuple(self.result._rewrite.point(scaled).values())

    def _path(self, step: Iterate) -> tuple[list[Iterate], Rounding]:
        """The iterates of the path that the step belongs to, and its end."""
        steps = self.result.steps
        own = [s for s in steps if isinstance(s, Iterate) and s.embedding is step.embedding]
        return own, next(s for s in steps if isinstance(s, Rounding) and s.last is own[-1])

    def _gaps(self, step: Iterate | Rounding) -> Picture:
        here = step.last if isinstance(step, Rounding) else step
        iterates, end = self._path(here)
        return gap_picture(iterates, here.number + 1, end.epsilon, self.words)

    def _plane(self, step: Iterate, count: int) -> Picture | None:
        if len(self.model.variables) != 2:
            return None
        points = list(map(self._point, self._path(step)[0]))
        values = tuple(map(Fraction, self.result.values.values()))
        optimum = values if self.result.status is Status.OPTIMAL else None
        return path_picture(
            self.model, points, count, self._vertices, optimum, self.words, self.style.language
        )

    @cached_property
    def _vertices(self) -> list[Point]:
        run = settled(self.model)
        assert isinstance(run, ExactResult)
        return [stop.point for stop in trail(run)]
