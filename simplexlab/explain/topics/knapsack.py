"""The knapsack problem's three methods, told as in Burkard ch. 23."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from simplexlab.explain.document import Block, Cell, Math, Name, Paragraph, Role, sentences
from simplexlab.explain.formulas import formula, listed
from simplexlab.explain.solution import MOST_ENTRIES_SHOWN
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell, table
from simplexlab.explain.topics.relaxations import known, objective_is
from simplexlab.explain.topics.story import Frame, Frames, Story
from simplexlab.explain.topics.tree import Search
from simplexlab.model.numbers import ONE, ZERO
from simplexlab.model.result import Status
from simplexlab.plots import lettering
from simplexlab.plots.picture import Picture
from simplexlab.plots.topics.bounds import Graph, Pair
from simplexlab.topics.packing import Item, Knapsack, Packed, Stage, Traced, ranked

_MOST_WEIGHTS = 21  # in the working of one stage


def narrate(result: Knapsack, style: Style) -> Story:
    tell = {"greedy": _greedy, "dynamic": _dynamic, "branch-and-bound": _branching}
    return tell[result.method](result, style)


def _opening(result: Knapsack, style: Style) -> list[Block]:
    say = style.say
    stated = say("knapsack.problem", capacity=formula(Name("b"), "=", result._capacity))
    blocks = [Paragraph(stated), _items(result._items, style)]
    if result.method == "dynamic":
        return blocks
    return [*blocks, Paragraph(say("knapsack.ranking")), _items(ranked(result._items), style, True)]


def _items(items: Sequence[Item], style: Style, ratios: bool = False) -> Block:
    def row(key: str, numbers: Sequence[Fraction | str]) -> list[Cell]:
        label = cell(style.say(f"knapsack.{key}"), "left")
        return [label, *(cell(formula(number), "center") for number in numbers)]

    header = [cell(style.say("knapsack.item"), "left")]
    header += (cell(formula(Name(item.name)), "center") for item in items)
    if ratios:
        return table(
            header, [row("ratio", [i.value / i.weight if i.weight else "∞" for i in items])]
        )
    values, weights = [item.value for item in items], [item.weight for item in items]
    return table(header, [row("value", values), row("weight", weights)])


def _answer(result: Knapsack, style: Style) -> list[Block]:
    say = style.say
    if result.status is Status.LIMIT and result.method != "greedy":
        stop = Paragraph(say("integers.tree.stopped", count=len(result.steps)), "warning")
        return [stop, known(result.model, result.values, result.bound, style)]
    packed = [Name(name) for name, x in result.values.items() if x]
    told = say(
        "knapsack.answer.optimal"
        if result.status is Status.OPTIMAL
        else "knapsack.answer.feasible",
        items=packed or say("knapsack.answer.nothing"),
        value=objective_is(result.model, result.objective),
        weight=formula(Fraction(result.weight), "≤", result._capacity),
    )
    return [Paragraph(told, "answer")]


def _greedy(result: Knapsack, style: Style) -> Story:
    say, model, ranking = style.say, result.model, ranked(result._items)
    steps: Sequence[Packed] = result.steps

    def picture(index: int) -> Picture:
        total = sum((item.weight for item in ranking), ZERO), sum((i.value for i in ranking), ZERO)
        names = ((say.plain(f"knapsack.{key}"),) for key in ("weight", "value"))
        graph = Graph([(ZERO, ZERO), total, (result._capacity, ZERO)], *names)
        wall, top, packed = (say.plain(f"knapsack.picture.{k}") for k in ("wall", "top", "packed"))
        shares = [step.share for step in steps[: index + 1]]
        caption = (say.plain("knapsack.picture.greedy"),)
        return graph.greedy(ranking, shares, result._capacity, caption, (wall, top, packed))

    def frame(index: int) -> Frame:
        step = steps[index]
        name, weight = Name(step.item.name), step.item.weight
        share = formula(name, "=", step.share)
        if step.share == 1:
            left = formula(step.room, "−", weight, "=", step.room - weight)
            told = say("knapsack.fits", share=share, left=left)
        else:
            key = "knapsack.share" if step.share else "knapsack.full"
            told = say(key, share=share, weight=formula(weight), room=formula(step.room))
        return Frame(say("knapsack.packing", item=name), [Paragraph(told)], partial(picture, index))

    bounds = [say("knapsack.answer.relaxed", value=objective_is(model, result.relaxation))]
    if result.bound != result.relaxation:
        bound = objective_is(model, result.bound, "≤")
        bounds.append(say("integers.tree.rounded_bound", bound=bound))
    if 0 < steps[-1].share < 1:
        zero = formula(Name(steps[-1].item.name), "=", 0)
        bounds.append(say("knapsack.answer.rounded", zero=zero))
    answer = [Paragraph(sentences(bounds)), *_answer(result, style)]
    return Story(_opening(result, style), Frames(len(steps), frame), answer)


def _branching(result: Knapsack, style: Style) -> Story:
    say, search = style.say, Search(result.model, result.steps, style)

    def frame(index: int) -> Frame:
        problem = search.visits[index].problem
        blocks = search.verdict(index)
        if problem.branches:
            packed = {branch.variable for branch in problem.branches if branch.value}
            weight = sum((item.weight for item in result._items if item.name in packed), ZERO)
            room = formula(result._capacity, "−", weight, "=", result._capacity - weight)
            blocks.insert(0, Paragraph(say("knapsack.room", room=room)))
        return Frame(search.caption(problem), blocks, partial(search.picture, index))

    plan = sentences([say("knapsack.plan"), say(f"integers.tree.order.{result.order}")])
    return Story(
        [*_opening(result, style), Paragraph(plan)],
        Frames(len(result.steps), frame),
        [*_answer(result, style), *search.summary()],
        partial(search.picture, len(result.steps) - 1, marked=False),
    )


def _z(k: int | Math, d: Fraction | Math) -> Math:
    return formula(Name("z"), listed([k, d], "()"))


def _dynamic(result: Knapsack, style: Style) -> Story:
    say = style.say
    stages = [step for step in result.steps if isinstance(step, Stage)]
    path = [step for step in result.steps if isinstance(step, Traced)]
    unit, k, d = stages[0].unit, formula(Name("k")), formula(Name("d"))

    def pairs(stage: Stage) -> list[Pair]:
        return [(row * unit, value) for row, value in enumerate(stage.best)]

    def picture(index: int) -> Picture:
        stage, last = stages[min(index, len(stages) - 1)], pairs(stages[-1])[-1]
        name = (lettering.Name("z"), f"({stage.k}, ", lettering.Name("d"), ")")
        graph = Graph([(ZERO, ZERO), last], (lettering.Name("d"),), name)
        before = pairs(stages[index - 1]) if 0 < index < len(stages) else []
        caption = (say.plain("knapsack.picture.function"), " ", *name)
        return graph.staircase(pairs(stage), before, [last] * (index == len(stages)), caption)

    def frame(index: int) -> Frame:
        if index == len(stages):
            blocks = [*_way_back(result, stages, path, style)]
            return Frame(say("knapsack.way_back"), blocks, partial(picture, index))
        caption = say("knapsack.stage", k=formula(k, "=", index + 1))
        return Frame(caption, [*_stage(result, stages, index, style)], partial(picture, index))

    earlier, c, a = formula(k, "−", 1), Name("ck", indexed=True), Name("ak", indexed=True)
    plan = say(
        "knapsack.recursion",
        z=_z(k, d),
        k=k,
        d=d,
        without=_z(earlier, d),
        packed=formula(c, "+", _z(earlier, formula(d, "−", a))),
        start=formula(_z(0, d), "=", 0),
    )
    steps = say("knapsack.unit", d=d, unit=formula(unit)) if unit != ONE else ()
    opening = [*_opening(result, style), Paragraph(sentences([plan, steps]))]
    return Story(opening, Frames(len(stages) + 1, frame), _answer(result, style))


def _stage(result: Knapsack, stages: list[Stage], index: int, style: Style) -> Iterator[Block]:
    stage, item, d = stages[index], result._items[index], formula(Name("d"))
    before = stages[index - 1].best if index else (ZERO,) * len(stage.best)
    shown, a = range(len(stage.best))[-_MOST_WEIGHTS:], item.weight // stage.unit
    packed = formula(item.value, "+", _z(index, formula(d, "−", item.weight)))
    gains = {row: [Role.ENTERING] * (stage.best[row] > before[row]) for row in shown}
    yield table(
        [cell(d, "left"), *(cell(formula(row * stage.unit)) for row in shown)],
        [
            [cell(_z(index, d), "left"), *(cell(formula(before[row])) for row in shown)],
            [
                cell(packed, "left"),
                *(cell(formula(item.value + before[r - a]) if r >= a else "–") for r in shown),
            ],
            [
                cell(_z(stage.k, d), "left"),
                *(cell(formula(stage.best[row]), "right", *gains[row]) for row in shown),
            ],
        ],
    )
    if not index:
        yield Paragraph(style.say("knapsack.shaded"), "aside")
    if shown.start:
        yield Paragraph(style.say("knapsack.last_only", count=len(shown), d=d), "aside")


def _way_back(
    result: Knapsack, stages: list[Stage], path: list[Traced], style: Style
) -> Iterator[Block]:
    say, unit, rows = style.say, stages[0].unit, range(len(stages[0].best))
    marks = {(s.k, s.room): [Role.PIVOT if s.taken else Role.LEAVING] for s in path}
    if len(rows) * max(len(stages), 20) > MOST_ENTRIES_SHOWN:
        yield Paragraph(say("knapsack.large_table", rows=len(rows)), "aside")
    else:
        header = [cell(formula(Name("k"))), *(cell(formula(stage.k)) for stage in stages)]
        lines = (
            [
                cell(formula(Name("d"), "=", d * unit), "left"),
                *(
                    cell(formula(s.best[d]), "right", *marks.get((s.k, d * unit), ()))
                    for s in stages
                ),
            ]
            for d in rows
        )
        yield table(header, lines)
        yield Paragraph(say("knapsack.boxed"), "aside")
    for step in path:
        row, item = step.room // unit, result._items[step.k - 1]
        here, before = stages[step.k - 1].best[row], stages[step.k - 2].best[row] * (step.k > 1)
        values = formula(here, ">", before) if step.taken else formula(here)
        compared = formula(_z(step.k, step.room), "=", values, "=", _z(step.k - 1, step.room))
        told = say(
            "knapsack.taken" if step.taken else "knapsack.left_out",
            compared=compared,
            choice=formula(Name(item.name), "=", int(step.taken)),
            room=formula(Name("d"), "=", step.room - item.weight),
        )
        yield Paragraph(told)
