"""A model's region as a Document: its vertices, its directions and its optimal points."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from simplexlab.analysis.geometry import needs_side
from simplexlab.analysis.halfspaces import Limit
from simplexlab.analysis.polyhedron import Decomposition, Polyhedron, Vertex
from simplexlab.analysis.trail import Point
from simplexlab.exact import names
from simplexlab.explain.document import (
    Block,
    Cell,
    Document,
    Heading,
    Math,
    Name,
    Paragraph,
    Role,
    Sign,
    Text,
    joined,
    sentences,
)
from simplexlab.explain.formulas import formula, linear, listed, signed_sum, term
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell, table
from simplexlab.model.errors import LimitError

_MOST_ROWS = 24
_MOST_BASES = 6


def region_document(
    region: Polyhedron, style: Style, infeasible: bool = False, fold: bool = True
) -> Document:
    """The tables of `sl.geometry`."""
    say = style.say
    try:
        blocks = list(_empty(region, say) if region.is_empty else _occupied(region, say, fold))
    except LimitError as error:  # a notebook would report an error once for each format
        return Document((Paragraph((str(error),), "warning"),), style.language)
    if infeasible and region.infeasible:
        blocks.append(Heading(say("region.infeasible"), 3))
        blocks += _solutions(region, region.infeasible, "P", say, fold)
    elif infeasible:
        blocks.append(Paragraph(say("region.no_infeasible")))
    return Document(tuple(blocks), style.language)


def combination_document(point: Point, region: Polyhedron, parts: Decomposition) -> Document:
    """point = a sum of vertices, rays and lines: by their labels, and then in numbers."""
    vectors = [vertex.point for vertex in region.vertices], region.rays, region.lines
    terms = [
        (weight, _label(letter, k), listed(points[k], "()"))
        for letter, weights, points in zip("Vrl", parts, vectors, strict=True)
        for k, weight in weights.items()
    ]
    labels = signed_sum((weight < 0, term(abs(weight), label)) for weight, label, _ in terms)
    numbers = signed_sum((weight < 0, term(abs(weight), vector)) for weight, _, vector in terms)
    return Document((Paragraph((formula(listed(point, "()"), "=", labels, "=", numbers),)),))


def _label(letter: str, index: int) -> Name:
    """Counted from 0, so that V2 is `vertices[2]`."""
    return Name(f"{letter}{index}")


def _empty(region: Polyhedron, say: Phrasebook) -> Iterator[Block]:
    yield Paragraph(say("region.empty", count=len(region.conflict)), "answer")
    rows = []
    for limit in region.conflict:
        left = linear(zip(limit.normal, map(Name, region.model.variables), strict=True))
        name = limit.name if limit.kind == "row" else say("region.bound")
        rows.append(
            [cell(name, "left"), cell(left), cell(formula(limit.relation, limit.value), "left")]
        )
    yield table([cell(), cell(say("region.conflict")), cell()], rows)


def _occupied(region: Polyhedron, say: Phrasebook, fold: bool) -> Iterator[Block]:
    yield Paragraph(_summary(region, say))
    yield Heading(say("region.points" if region.lines else "region.vertices"), 3)
    yield from _solutions(region, region.vertices, "V", say, fold)
    for key, letter, directions in ("rays", "r", region.rays), ("lines", "l", region.lines):
        if directions:
            yield Heading(say(f"region.{key}"), 3)
            yield from _directions(region, directions, letter, say, fold)
    yield Paragraph(_optimum(region, say), "answer")


def _summary(region: Polyhedron, say: Phrasebook) -> Text:
    if region.lines:
        return say("region.no_vertex", dimension=region.dimension)
    counts = [say("region.count.vertices", count=len(region.vertices))]
    if region.rays:
        counts.append(say("region.count.rays", count=len(region.rays)))
    key = "region.unbounded" if region.rays else "region.bounded"
    told = [say(key, dimension=region.dimension, counts=counts)]
    if degenerate := [_label("V", k) for k, v in enumerate(region.vertices) if v.degenerate]:
        told.append(say("region.degenerate", vertices=degenerate))
    return sentences(told)


def _optimum(region: Polyhedron, say: Phrasebook) -> Text:
    model, face = region.model, region.optimal_face
    if face is None:
        rays = enumerate(region.rays)
        better = [formula(_label("r", k)) for k, ray in rays if region.gain(ray) > 0]
        for k, line in enumerate(region.lines):
            if gain := region.gain(line):
                better.append(linear([(gain / abs(gain), _label("l", k))]))
        return say(f"region.no_optimum.{model.sense}", directions=better)
    optimum = formula(Name(names.objective_name(model)), "=", face.vertices[0].objective)
    places = [_label("V", region.index_of(vertex.point) or 0) for vertex in face.vertices]
    onward = [_label("r", k) for k, ray in enumerate(region.rays) if not region.gain(ray)]
    onward += [_label("l", k) for k in range(len(face.lines))]
    told = [say(f"region.optimum.{model.sense}", optimum=optimum, vertices=places)]
    return sentences([*told, say("region.onward", directions=onward) if onward else ()])


def _header(region: Polyhedron, last: Math) -> list[Cell]:
    return [cell(), *(cell(formula(Name(name))) for name in region.model.variables), cell(last)]


def _numbers(label: Name, numbers: Sequence[Fraction]) -> list[Cell]:
    return [cell(formula(label), "left"), *(cell(formula(number)) for number in numbers)]


def _shown(count: int, fold: bool) -> range:
    return range(min(count, _MOST_ROWS) if fold else count)


def _rest(hidden: int, say: Phrasebook) -> list[Block]:
    return [Paragraph(say("region.folded", count=hidden), "aside")] if hidden else []


def _directions(
    region: Polyhedron, directions: Sequence[Point], letter: str, say: Phrasebook, fold: bool
) -> list[Block]:
    model = region.model
    rows = [
        _numbers(_label(letter, k), [*directions[k], model.sense.sign * region.gain(directions[k])])
        for k in _shown(len(directions), fold)
    ]
    header = _header(region, formula(Sign("Δ", prefix=True), Name(names.objective_name(model))))
    grid = table(header, rows, (0, len(model.variables)))
    return [grid, *_rest(len(directions) - len(rows), say)]


def _solutions(
    region: Polyhedron, solutions: Sequence[Vertex], letter: str, say: Phrasebook, fold: bool
) -> list[Block]:
    outside = bool(solutions[0].violated)
    shown = set(_shown(len(solutions), fold))
    if not outside and region.optimal_face:  # folding never hides the optimum
        shown.add(region.index_of(region.optimal_face.vertices[0].point) or 0)
    can_list = _can_list_bases(region, [solutions[k] for k in shown])
    rows = []
    for k in sorted(shown):
        solution = solutions[k]
        row = _numbers(_label(letter, k), [*solution.point, solution.objective])
        row.append(cell(_limits(region, solution.active), "left"))
        row += [cell(_limits(region, solution.violated), "left")] if outside else []
        first, *others = _bases(solution, say, fold, can_list)
        rows += [[*row, first], *([*[cell()] * len(row), other] for other in others)]
    titles = ["active", "violated", "bases"] if outside else ["active", "bases"]
    header = _header(region, formula(Name(names.objective_name(region.model))))
    header += [cell(say(f"region.column.{title}"), "left") for title in titles]
    size = len(region.model.variables)
    return [table(header, rows, (0, size, size + 1)), *_rest(len(solutions) - len(shown), say)]


def _can_list_bases(region: Polyhedron, solutions: Sequence[Vertex]) -> bool:
    try:
        region.check_bases(solutions)
    except LimitError:
        return False
    return True


def _bases(solution: Vertex, say: Phrasebook, fold: bool, can_list: bool) -> list[Cell]:
    """One below the other."""
    if solution.degenerate and not can_list:
        return [cell(say("region.too_many"), "left", Role.ASIDE)]
    shown = solution.bases[:_MOST_BASES] if fold else solution.bases
    cells = [cell(listed(map(Name, basis), "{}"), "left") for basis in shown]
    if hidden := len(solution.bases) - len(shown):
        cells.append(cell(say("words.more", count=hidden), "left", Role.ASIDE))
    return cells


def _limits(region: Polyhedron, limits: Sequence[Limit]) -> Text:
    def told(limit: Limit) -> Text:
        if limit.kind == "bound":
            return (formula(Name(limit.name), limit.relation, limit.value),)
        if needs_side(region, limit):
            return (f"{limit.name} {limit.relation} ", formula(limit.value))
        return (limit.name,)

    return joined(map(told, limits), ", ")
