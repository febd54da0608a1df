"""The story of a transport problem: the start, then potentials and cycles in turn."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from simplexlab.explain.document import Block, Name, Paragraph, Text, Word, joined, sentences
from simplexlab.explain.formulas import factor, formula, listed, with_commas
from simplexlab.explain.phrasebook import Filling
from simplexlab.explain.style import Style
from simplexlab.explain.topics import transport_tables as tables
from simplexlab.explain.topics.story import Frame, Frames, Story
from simplexlab.explain.topics.transport_tables import of_route, symbol
from simplexlab.plots import lettering
from simplexlab.plots.picture import Picture
from simplexlab.plots.topics.transport import Edge, picture
from simplexlab.topics.transport_pivots import Exchange, Plan, Pricing, cost_of
from simplexlab.topics.transport_starts import Allocation, Route
from simplexlab.topics.transportation import Transport, monge_failure

_Z, _DELTA = Name("z"), Name("δ")


def narrate(result: Transport, style: Style) -> Story:
    teller = _Teller(result, style)
    frames = Frames(len(result.steps), teller.frame)
    tree = partial(teller.plan_tree, result.steps[-1].plan)
    return Story(list(teller.opening()), frames, list(teller.answer()), tree)


class _Teller:
    def __init__(self, result: Transport, style: Style) -> None:
        self.result, self.style, self.problem = result, style, result._problem
        self.m, self.n = len(self.problem.supply), len(self.problem.demand)
        self.basis_size = self.m + self.n - 1
        own_m, own_n = self.problem.size
        self.is_assignment = {*self.problem.supply[:own_m], *self.problem.demand[:own_n]} == {1}

    def say(self, key: str, **fillings: Filling) -> Text:
        return self.style.say(f"transport.{key}", **fillings)

    def x(self, route: Route) -> Name:
        return of_route(self.problem, route)

    def opening(self) -> Iterator[Block]:
        problem, (m, n) = self.problem, self.problem.size
        a, b, c = symbol("a", "i"), symbol("b", "j"), symbol("c", "ij")
        told = [self.say("problem", i=Name("i"), j=Name("j"), a=a, b=b, c=c, x=symbol("x", "ij"))]
        if self.is_assignment:
            told.append(self.say("assignment"))
        if self.n > n:
            told.append(self.say("surplus", amount=formula(problem.demand[n]), node=symbol("j", n)))
        if self.m > m:
            lack = formula(problem.supply[m])
            told.append(self.say("shortage", amount=lack, node=symbol("i", m)))
        yield Paragraph(sentences(told))
        yield tables.costs(problem)
        if min(self.m, self.n) > 1:
            yield Paragraph(self.monge(), "aside")

    def monge(self) -> Text:
        if (corner := monge_failure(self.problem.costs)) is None:
            ij, rs, is_, rj = (symbol("c", index) for index in ("ij", "rs", "is", "rj"))
            rows, columns = (formula(Name(a), "<", Name(b)) for a, b in ("ir", "js"))
            law = formula(ij, "+", rs, "≤", is_, "+", rj)
            return self.say("monge", law=law, rows=rows, columns=columns)
        i, j = corner
        down, up = (
            formula(
                of_route(self.problem, first, "c"),
                "+",
                of_route(self.problem, second, "c"),
                "=",
                self.problem.cost(first) + self.problem.cost(second),
            )
            for first, second in (((i, j), (i + 1, j + 1)), ((i, j + 1), (i + 1, j)))
        )
        return self.say("not_monge", down=down, up=up)

    def frame(self, index: int) -> Frame:
        step, exchanges = self.result.steps[index], (index - self.basis_size) // 2
        if isinstance(step, Allocation):
            return self.allocation(step, index)
        if isinstance(step, Pricing):
            return self.pricing(step, exchanges)
        return self.exchange(step, exchanges + 1)

    def allocation(self, step: Allocation, index: int) -> Frame:
        (i, j), start = step.route, self.result.start
        plan = tuple(sorted((done.route, done.amount) for done in self.result.steps[: index + 1]))
        least = listed([step.supply[i], step.demand[j]], "{}")
        amount = formula(self.x(step.route), "=", Word("min"), least, "=", step.amount)
        told = [self.say(f"choice.{start}", amount=amount, row=symbol("i", i))]
        is_last = index == self.basis_size - 1
        if is_last:
            total = formula(_Z, "=", cost_of(self.problem, plan))
            told.append(self.say("started", count=self.basis_size, total=total))
        else:
            line = "row" if step.strikes_row else "column"
            reason = "tie" if step.supply[i] == step.demand[j] else "strike"
            told.append(self.say(f"{reason}.{line}", row=symbol("i", i), column=symbol("j", j)))
        blocks: list[Block] = [
            tables.allocation(self.problem, step, dict(plan)),
            Paragraph(sentences(told)),
        ]
        if index == 0:
            blocks.append(Paragraph(self.say("legend"), "aside"))
        name = self.say(f"start.{start}")
        caption = self.say("caption.start", rule=name, n=index + 1, count=self.basis_size)
        return Frame(caption, blocks, partial(self.plan_tree, plan), illustrated=is_last)

    def pricing(self, step: Pricing, exchanges: int) -> Frame:
        root = formula(symbol("v", self.n - 1), "=", 0)
        found = [self.potential(step, side, route) for (side, _), route in step.order]
        law = formula(symbol("u", "i"), "+", symbol("v", "j"), "=", symbol("c", "ij"))
        key = "potentials" if exchanges else "first_potentials"
        blocks: list[Block] = [
            Paragraph(self.say(key, law=law, root=root, found=joined(found, ", ")))
        ]
        if self.style.detail == "full":
            blocks.append(tables.sums(step))
        blocks.append(tables.prices(self.problem, step))
        if step.has_cycled:
            blocks.append(Paragraph(self.say("cycled"), "warning"))
        if step.entering is None:
            blocks.append(Paragraph(self.say("optimal")))
        else:
            (i, j), cost = step.entering, self.problem.cost(step.entering)
            u, v = step.u[i], step.v[j]
            reduced = formula(cost, "−", factor(u), "−", factor(v), "=", cost - u - v)
            key = "enters_first" if step.by_index else "enters"
            blocks.append(Paragraph(self.say(key, x=self.x(step.entering), reduced=reduced)))
        total = formula(_Z, "=", cost_of(self.problem, step.plan))
        caption = self.say("caption.pricing", n=exchanges + 1, total=total)
        return Frame(caption, blocks, partial(self.potential_tree, step))

    def potential(self, step: Pricing, side: int, route: Route) -> Text:
        values = step.u[route[0]], step.v[route[1]]
        working = formula(self.problem.cost(route), "−", factor(values[1 - side]), "=")
        shown = [working] if self.style.detail == "full" else []
        return (formula(symbol("uv"[side], route[side]), "=", *shown, values[side]),)

    def exchange(self, step: Exchange, number: int) -> Frame:
        amounts, losing = dict(step.before), sorted(step.cycle[1::2])
        least = listed([amounts[route] for route in losing], "{}")
        delta = formula(_DELTA, "=", Word("min"), least, "=", step.amount)
        names = with_commas(formula(self.x(route)) for route in step.cycle)
        told = [self.say("cycle", x=self.x(step.cycle[0]), cycle=names, delta=delta)]
        others = [self.x(r) for r in losing if amounts[r] == step.amount and r != step.leaving]
        key = "leaves" if not others else "leaves_first" if step.by_index else "leaves_dearest"
        told.append(self.say(key, x=self.x(step.leaving)))
        if others:
            told.append(self.say("stay", others=others))
        before, after = cost_of(self.problem, step.before), cost_of(self.problem, step.after)
        if step.amount:
            saving = (before - after) / step.amount
            total = formula(_Z, "=", before, "−", saving, "·", step.amount, "=", after)
            told.append(self.say("falls", total=total))
        else:
            told.append(self.say("degenerate"))
        blocks = (
            tables.cycle(self.problem, step),
            Paragraph(sentences([*told, self.say("new_plan")])),
            tables.plan(self.problem, step.after),
        )
        caption = self.say("caption.exchange", n=number)
        return Frame(caption, blocks, partial(self.cycle_tree, step), illustrated=number == 1)

    def answer(self) -> Iterator[Block]:
        last, (m, n) = self.result.steps[-1], self.problem.size
        total = formula(_Z, "=", cost_of(self.problem, last.plan))
        if self.is_assignment:
            pairs = [(formula(symbol("i", i), "→", symbol("j", j)),) for i, j in self.result.pairs]
            yield Paragraph(self.say("assigned", total=total, pairs=joined(pairs, ", ")), "answer")
        else:
            yield Paragraph(self.say("answer", total=total), "answer")
        yield tables.plan(self.problem, last.plan)
        for key, side, dummy in ("kept", 0, n), ("unmet", 1, m):
            parts = [
                self.say("at", amount=formula(amount), node=symbol("ij"[side], route[side]))
                for route, amount in last.plan
                if amount and route[1 - side] == dummy
            ]
            if parts:
                yield Paragraph(self.say(key, parts=joined(parts, ", ")))

    def plan_tree(self, plan: Plan) -> Picture | None:
        return self.tree([Edge(*route, (amount,)) for route, amount in plan], "amounts")

    def cycle_tree(self, step: Exchange) -> Picture | None:
        delta = lettering.Name("δ")
        edges = [Edge(*step.cycle[0], ("+ ", delta), "joining")]
        for route, amount in step.before:
            if route not in step.cycle:
                edges.append(Edge(*route, (amount,)))
            elif step.cycle.index(route) % 2:
                edges.append(Edge(*route, (amount, " − ", delta), "losing"))
            else:
                edges.append(Edge(*route, (amount, " + ", delta), "gaining"))
        return self.tree(edges, "cycle")

    def potential_tree(self, step: Pricing) -> Picture | None:
        edges = [Edge(*route, (self.problem.cost(route),)) for route, _ in step.plan]
        caption = self.style.say.plain("transport.picture.costs")
        return picture(_notes("u", step.u), _notes("v", step.v), edges, caption)

    def tree(self, edges: list[Edge], key: str) -> Picture | None:
        left, right = _notes("a", self.problem.supply), _notes("b", self.problem.demand)
        return picture(left, right, edges, self.style.say.plain(f"transport.picture.{key}"))


def _notes(letter: str, values: Sequence[Fraction]) -> list[lettering.Text]:
    return [(lettering.Name(f"{letter}{k}"), " = ", value) for k, value in enumerate(values, 1)]
