"""A maximum flow: each residual network with its path, each new flow, and the cut."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property, partial

from simplexlab.explain.document import (
    Block,
    Cell,
    Grid,
    Math,
    Name,
    Paragraph,
    Role,
    Word,
    sentences,
)
from simplexlab.explain.formulas import formula, listed, signed_sum, with_commas
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell, table
from simplexlab.explain.topics.story import Frame, Frames, Story
from simplexlab.model import limits
from simplexlab.model.numbers import Bound
from simplexlab.plots.picture import Picture
from simplexlab.plots.topics.network import Stage, Stroke, is_symbol
from simplexlab.topics.flows import Augmentation, Cut, EndlessPath, MaxFlow, Path, residual_network
from simplexlab.topics.networks import Flow

_ARCS_IN_A_TABLE = 10
_C, _F, _EPSILON, _X = Name("c"), Name("f"), Name("ε"), Name("X")
_ROOM, _REST = Name("cf", indexed=True), Name("X", bar=True)
_VALUE = formula(Name("z"), "(", _F, ")")
_CAPACITY = formula(_C, listed([_X, _REST], "()"))


def narrate(result: MaxFlow, style: Style) -> Story:
    return _Narrator(result, style).story()


class _Narrator:
    def __init__(self, result: MaxFlow, style: Style) -> None:
        self.network, self.steps, self.say = result._network, result.steps, style.say
        self.names = [str(node) for node in self.network.nodes]
        self.ends = {"source": self.node(self.network.source), "sink": self.node(self.network.sink)}

    def story(self) -> Story:
        arcs, end = self.network.arcs, self.steps[-1]
        opening: list[Block] = [Paragraph(self.say("flows.problem", **self.ends))]
        opening += self.tables(range(len(arcs)), [(_C, [arc.capacity for arc in arcs])])
        if not self.is_drawn:
            most = {"nodes": limits.FLOW_NODES_DRAWN, "arcs": limits.FLOW_ARCS_DRAWN}
            opening.append(Paragraph(self.say("flows.not_drawn", **most), "aside"))
        frames = Frames(2 * len(self.steps), self.frame)
        if isinstance(end, EndlessPath):
            return Story(opening, frames, [Paragraph(self.say("flows.unbounded"), "answer")])
        return Story(opening, frames, self.answer(end), partial(self.cut_picture, end))

    def frame(self, index: int) -> Frame:
        """The flow after so many augmentations, and then its residual network."""
        count, step = index // 2, self.steps[index // 2]
        if index % 2 == 0:
            return self.flow_frame(count)
        if isinstance(step, Augmentation):
            caption, blocks = self.say("flows.caption.path", count=count + 1), self.path(step)
        elif isinstance(step, Cut):
            text = self.say("flows.stuck", reached=self.side(_X, step.reached), **self.ends)
            caption, blocks = self.say("flows.caption.stuck"), [Paragraph(text)]
        else:
            text = self.say("flows.endless", path=self.route(step.path))
            caption, blocks = self.say("flows.caption.endless"), [Paragraph(text)]
        return Frame(caption, blocks, partial(self.residual_picture, step), illustrated=True)

    def flow_frame(self, count: int) -> Frame:
        flow = self.steps[count].flow
        value = formula(_VALUE, "=", self.value(flow))
        if not count:
            text = self.say("flows.given" if any(flow) else "flows.zero", value=value)
            used = [k for k, amount in enumerate(flow) if amount]
            blocks: list[Block] = [Paragraph(text)]
            blocks += self.tables(used, [(_F, [flow[k] for k in used])])
            picture = partial(self.flow_picture, flow, ())
            return Frame(self.say("flows.caption.start"), blocks, picture, illustrated=True)
        step = self.steps[count - 1]
        value = formula(_VALUE, "=", self.value(step.flow), "+", step.amount, "=", self.value(flow))
        changes = [
            formula(
                _F,
                self.arc(arc.arc),
                "=",
                formula(step.flow[arc.arc], "+" if arc.forward else "−", step.amount),
                "=",
                flow[arc.arc],
            )
            for arc in step.path
        ]
        text = self.say("flows.augmented", changes=with_commas(changes), value=value)
        picture = partial(self.flow_picture, flow, step.path)
        return Frame(self.say("flows.caption.flow", count=count), [Paragraph(text)], picture)

    def path(self, step: Augmentation) -> list[Block]:
        say, arcs = self.say, self.network.arcs
        rooms = [_amount(arc.room) for arc in step.path]
        least = formula(Word("min"), listed(rooms, "()"), "=") if len(rooms) > 1 else Math()
        amount = formula(_EPSILON, "=", least, step.amount)
        told = [say("flows.path", path=self.route(step.path), amount=amount)]
        if backward := [self.arc(arc.arc) for arc in step.path if not arc.forward]:
            told.append(say("flows.backward", arcs=backward))
        header = [
            cell(say("flows.arc"), "left"),
            Cell(),
            *(cell(formula(x)) for x in (_C, _F, _ROOM)),
        ]
        rows = [
            [
                cell(self.arc(arc.arc), "left"),
                cell(say("flows.forwards" if arc.forward else "flows.backwards"), "left"),
                cell(_amount(arcs[arc.arc].capacity)),
                cell(formula(step.flow[arc.arc])),
                cell(room, "right", *[Role.PIVOT] * (arc.room == step.amount)),
            ]
            for arc, room in zip(step.path, rooms, strict=True)
        ]
        return [Paragraph(sentences(told)), table(header, rows, (1,))]

    def answer(self, cut: Cut) -> list[Block]:
        say, arcs, value = self.say, self.network.arcs, self.value(cut.flow)
        others = [node for node in range(len(self.names)) if node not in cut.reached]
        terms = signed_sum((False, _amount(arcs[k].capacity)) for k in cut.arcs)
        total = formula(_CAPACITY, "=", terms, *(("=", value) if len(cut.arcs) > 1 else ()))
        told = [
            say("flows.cut", near=self.side(_X, cut.reached), far=self.side(_REST, others)),
            say("flows.cut_arcs", arcs=[self.arc(k) for k in cut.arcs], total=total)
            if cut.arcs
            else say("flows.no_cut_arcs", total=total),
            say("flows.proof"),
        ]
        rows = [(_F, cut.flow), (_C, [arc.capacity for arc in arcs])]
        return [
            Paragraph(say("flows.answer", value=formula(_VALUE, "=", value)), "answer"),
            *self.tables(range(len(arcs)), rows),
            Paragraph(sentences(told)),
        ]

    def tables(
        self, arcs: Sequence[int], rows: Sequence[tuple[Name, Sequence[Bound]]]
    ) -> Iterator[Grid]:
        for first in range(0, len(arcs), _ARCS_IN_A_TABLE):
            part = slice(first, first + _ARCS_IN_A_TABLE)
            yield table(
                [
                    cell(self.say("flows.arc"), "left"),
                    *(cell(self.arc(k), "center") for k in arcs[part]),
                ],
                [
                    [cell(formula(name), "left"), *(cell(_amount(x), "center") for x in row[part])]
                    for name, row in rows
                ],
            )

    def value(self, flow: Flow) -> Fraction:
        return self.network.outflow(flow, self.network.source)

    def node(self, node: int) -> Math:
        name = self.names[node]
        return formula(Name(name) if is_symbol(name) else Word(name))

    def arc(self, place: int) -> Math:
        return listed(map(self.node, self.network.arcs[place][:2]), "()")

    def side(self, name: Name, nodes: Iterable[int]) -> Math:
        return formula(name, "=", listed(map(self.node, nodes), "{}"))

    def route(self, path: Path) -> Math:
        onward = (formula("→", self.node(arc.head)) for arc in path)
        return formula(self.node(path[0].tail), *onward)

    @property
    def is_drawn(self) -> bool:
        few_nodes = len(self.names) <= limits.FLOW_NODES_DRAWN
        return few_nodes and len(self.network.arcs) <= limits.FLOW_ARCS_DRAWN

    @cached_property
    def stage(self) -> Stage:
        links = [arc[:2] for arc in self.network.arcs]
        return Stage(self.names, links, (self.network.source, self.network.sink))

    def draw(self, strokes: list[Stroke], key: str, inside: Sequence[int] = ()) -> Picture | None:
        caption = self.say.plain(f"flows.picture.{key}")
        return self.stage.picture(strokes, caption, inside) if self.is_drawn else None

    def strokes(self, flow: Flow, marked: Sequence[int], role: str) -> list[Stroke]:
        return [
            Stroke(
                tail,
                head,
                (amount, " | ", "∞" if capacity is None else capacity),
                role if k in marked else "flow-used-arc" if amount else "flow-arc",
            )
            for k, ((tail, head, capacity), amount) in enumerate(
                zip(self.network.arcs, flow, strict=True)
            )
        ]

    def flow_picture(self, flow: Flow, path: Path) -> Picture | None:
        return self.draw(self.strokes(flow, [arc.arc for arc in path], "path"), "flow")

    def cut_picture(self, cut: Cut) -> Picture | None:
        return self.draw(self.strokes(cut.flow, cut.arcs, "flow-cut-arc"), "cut", cut.reached)

    def residual_picture(self, step: Augmentation | Cut | EndlessPath) -> Picture | None:
        path = () if isinstance(step, Cut) else step.path
        roles = {(True, True): "path", (True, False): "outside-path", (False, True): "flow-arc"}
        strokes = [
            Stroke(
                arc.tail,
                arc.head,
                ("∞" if arc.room is None else arc.room,),
                roles.get((arc in path, arc.forward), "flow-back-arc"),
            )
            for arc in residual_network(self.network, step.flow)
        ]
        return self.draw(strokes, "residual", step.reached if isinstance(step, Cut) else ())


def _amount(value: Bound) -> Math:
    return formula("∞" if value is None else value)
