"""A search by branch and bound in words, as a table, and as a tree."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property

from simplexlab.exact.names import fresh, objective_name
from simplexlab.explain.document import Block, Math, Name, Paragraph, Text, sentences
from simplexlab.explain.formulas import formula, point_text
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell, table
from simplexlab.explain.topics.relaxations import at_best, objective_is
from simplexlab.model.model import Model, objective_value
from simplexlab.plots import lettering
from simplexlab.plots.picture import Picture
from simplexlab.plots.topics.tree import Node, State, Tree
from simplexlab.topics.tree import Branch, Outcome, Subproblem, Visit

_MOST_TABULATED = 40
_MOST_COORDINATES = 3
_LEGEND: tuple[State, ...] = ("branched", "pruned", "open", "best")


def condition(branch: Branch) -> Math:
    return formula(Name(branch.variable), branch.relation, branch.value)


class Search:
    """`model` is the one that was searched: without its costs, if only a point was wanted."""

    def __init__(self, model: Model, visits: Sequence[Visit], style: Style) -> None:
        self.model, self.visits, self._say = model, visits, style.say
        self._letter = fresh("PQS", {name.rstrip("0123456789") for name in model.variables})
        self._z = lettering.Name(objective_name(model))

    def name(self, problem: Subproblem) -> Name:
        return Name(f"{self._letter}{problem.number}")

    def caption(self, problem: Subproblem) -> Text:
        if not problem.branches:
            return self._say("integers.tree.root", name=self.name(problem))
        tightest = {branch[:2]: branch for branch in problem.branches}.values()
        conditions = [condition(branch) for branch in tightest]
        return self._say("integers.tree.subproblem", name=self.name(problem), branches=conditions)

    def verdict(self, index: int) -> list[Block]:
        """What follows from a subproblem's relaxation, and how the search stands then."""
        told = sentences(self._findings(index)), sentences(self._standing(self.visits[index]))
        return [Paragraph(text) for text in told]

    def _findings(self, index: int) -> Iterator[Text]:
        say, model, visit = self._say, self.model, self.visits[index]
        relaxed, name = visit.relaxed, self.name(visit.problem)
        if relaxed.value is None or visit.bound is None:
            yield say("integers.tree.infeasible", name=name)
            return
        value = objective_is(model, relaxed.value)
        yield say("integers.optimum", value=value, point=point_text(relaxed.point))
        if visit.bound != relaxed.value:
            bound = objective_is(model, visit.bound, at_best(model))
            yield say("integers.tree.rounded_bound", bound=bound)
        if visit.outcome is Outcome.BOUND and visit.best:
            yield say("integers.tree.bound", name=name, best=objective_is(model, visit.best.value))
            return
        if visit.outcome is Outcome.INTEGER:
            yield say("integers.tree.integer", name=name)
            return
        variable = relaxed.split[0].variable
        if relaxed.rounded:
            zero = formula(Name(variable), "=", 0)
            value = objective_is(model, objective_value(model, relaxed.rounded))
            key = "rounding_helps" if visit.improved else "rounding_fails"
            yield say(f"integers.tree.{key}", zero=zero, value=value)
        if visit.outcome is Outcome.MET:
            yield say("integers.tree.met", name=name)
            return
        children = [
            say("integers.tree.child", name=self.name(child), branch=condition(child.branches[-1]))
            for child in visit.children
        ]
        fraction = formula(Name(variable), "=", relaxed.point[variable])
        yield say("integers.tree.branched", fraction=fraction, children=children)

    def _standing(self, visit: Visit) -> Iterator[Text]:
        say, model = self._say, self.model
        if visit.out_of_turn:
            yield say("integers.tree.out_of_turn")
        if visit.dropped:
            yield say("integers.tree.dropped", names=[*map(self.name, visit.dropped)])
        if not visit.waiting:
            yield say("integers.tree.none_open")
            return
        yield say("integers.tree.open", names=[*map(self.name, visit.waiting)])
        if visit.ceiling is not None and any(column.cost for column in model.columns):
            span = objective_is(model, visit.ceiling, at_best(model))
            if visit.best:
                low, high = sorted((visit.best.value, visit.ceiling))
                span = formula(low, "≤", objective_is(model, high, "≤"))
            yield say("integers.tree.span", span=span)

    def summary(self) -> list[Block]:
        """A line for each subproblem that was solved, in their order."""
        say = self._say
        count = Paragraph(say("integers.tree.count", count=len(self.visits)))
        if not 1 < len(self.visits) <= _MOST_TABULATED:
            return [count]
        keys = ("problem", "parent", "branch", "relaxation", "best", "outcome")
        header = [cell(say(f"integers.tree.column.{key}"), "left") for key in keys]
        rows = (
            [
                cell(formula(self.name(v.problem)), "left"),
                cell(
                    ""
                    if v.problem.parent is None
                    else formula(self.name(Subproblem(v.problem.parent))),
                    "left",
                ),
                cell(condition(v.problem.branches[-1]) if v.problem.branches else "", "left"),
                cell("–" if v.relaxed.value is None else formula(v.relaxed.value), "center"),
                cell(formula(v.best.value) if v.best else "–", "center"),
                cell(say(f"integers.tree.outcome.{v.outcome.value}"), "left"),
            ]
            for v in self.visits
        )
        return [count, table(header, rows)]

    def picture(self, index: int, *, marked: bool = True) -> Picture:
        """The tree after this visit."""
        say, visit = self._say.plain, self.visits[index]
        key = "none_yet" if visit.waiting else "no_best"
        caption: lettering.Text = (say(f"integers.picture.{key}"),)
        if visit.best:
            words = say("integers.picture.best" if visit.waiting else "integers.picture.optimum")
            caption = (f"{words} ", self._z, " = ", visit.best.value)
            if not any(column.cost for column in self.model.columns):
                caption = (say("integers.picture.found"),)
        legend = {state: say(f"integers.picture.state.{state}") for state in _LEGEND}
        current = visit.problem.number if marked else None
        title = say("integers.picture.tree")
        return self._tree.picture(self._nodes(index), current, caption, title, legend)

    def label(self, problem: Subproblem) -> lettering.Text:
        return (lettering.Name(self.name(problem).text),)

    @cached_property
    def _tree(self) -> Tree:
        parents = [None, *(child.parent for visit in self.visits for child in visit.children)]
        return Tree(parents, self._nodes(len(self.visits) - 1))

    def _nodes(self, index: int) -> dict[int, Node]:
        visits, nodes = self.visits[: index + 1], {}
        holder = next((visit for visit in reversed(visits) if visit.improved), None)
        for visit in visits:
            nodes[visit.problem.number] = self._node(visit, visit is holder)
            for child in visit.children:
                nodes[child.number] = Node((self.label(child),), _edge(child), "open")
            for other in visit.dropped:
                verdict = self._no_better(other.promise, visit)
                nodes[other.number] = Node((self.label(other),), _edge(other), "dropped", verdict)
        return nodes

    def _node(self, visit: Visit, holds_best: bool) -> Node:
        relaxed, head = visit.relaxed, self.label(visit.problem)
        lines: list[lettering.Text] = [head]
        if relaxed.value is not None:
            lines = [(*head, ":  ", self._z, " = ", relaxed.value)]
            if len(relaxed.point) <= _MOST_COORDINATES:
                lines.append(lettering.coordinates([*relaxed.point.values()]))
            elif relaxed.split:
                name = relaxed.split[0].variable
                lines.append((lettering.Name(name), " = ", relaxed.point[name]))
        verdict: lettering.Text = (self._say.plain(f"integers.tree.outcome.{visit.outcome.value}"),)
        state: State = "pruned"
        if visit.outcome is Outcome.BOUND:
            verdict = self._no_better(visit.bound, visit)
        elif visit.outcome is Outcome.BRANCHED:
            verdict, state = (), "branched"
        elif visit.outcome is not Outcome.INFEASIBLE:
            state = "solved"
        return Node(tuple(lines), _edge(visit.problem), "best" if holds_best else state, verdict)

    def _no_better(self, bound: Fraction | None, visit: Visit) -> lettering.Text:
        assert bound is not None
        assert visit.best
        word = self._say.plain("integers.picture.bound")
        return (f"{word} ", bound, f" {at_best(self.model)} ", visit.best.value)


def _edge(problem: Subproblem) -> lettering.Text:
    if not problem.branches:
        return ()
    name, relation, value = problem.branches[-1]
    return (lettering.Name(name), f" {relation} ", value)
