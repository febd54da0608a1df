"""Gomory's cutting planes: cut off the fractional optimum, and reoptimise by the dual method."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil, floor, lcm

from simplexlab.exact import names
from simplexlab.exact.footing import Footing, footing_of
from simplexlab.exact.ratios import primal_test
from simplexlab.exact.result import ExactResult
from simplexlab.exact.table import Table
from simplexlab.model import limits
from simplexlab.model.changes import rebuilt
from simplexlab.model.errors import ModelError, OptionError, one_of
from simplexlab.model.model import Column, Constraint, Model
from simplexlab.model.numbers import Bound
from simplexlab.model.result import Status
from simplexlab.model.spelling import checks_keywords
from simplexlab.topics import relaxations
from simplexlab.topics.cuts import Cut, entries_of, fractional_cut, mixed_cut
from simplexlab.topics.relaxations import IntegerResult, Point, Unbounded, relax

CUTS = {"fractional": fractional_cut, "mixed-integer": mixed_cut}
SOURCES = ("largest-fraction", "first")


@dataclass(frozen=True, slots=True)
class Prepared:
    """Rows are multiplied by `factors`, and the bounds of `rounded` are moved inwards."""

    model: Model
    factors: dict[str, int]
    rounded: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Solved:
    """The first relaxation, or the dual method after a cut."""

    run: ExactResult


@dataclass(frozen=True, slots=True)
class Freed:
    """A free variable enters at no cost, since a cut needs nonbasic variables that are ≥ 0."""

    before: Table
    entering: str
    leaving: str
    table: Table


@dataclass(frozen=True, slots=True)
class Cutting:
    table: Table
    cut: Cut


Step = Prepared | Unbounded | Solved | Freed | Cutting


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class CuttingPlanes(IntegerResult):
    """`cuts` are rows in the model's own variables. `cut` names their kind."""

    cuts: tuple[Constraint, ...]
    cut: str
    source: str
    _max_cuts: int


@checks_keywords
def gomory(
    model: Model,
    *,
    cut: str = "auto",
    source: str = "largest-fraction",
    max_cuts: int = limits.CUTS_BY_DEFAULT,
) -> CuttingPlanes:
    """Solve an integer or mixed-integer program by Gomory's cuts.

    cut: fractional, mixed-integer, or auto: fractional if every variable is integer.
    source: the row that gives the cut: that with the largest-fraction, or the first.
    max_cuts: the run ends as `limit` rather than make more.

    >>> import simplexlab as sl
    >>> model = sl.parse("max x2 s.t. 3x1 + 2x2 <= 6, -3x1 + 2x2 <= 0; x1, x2 integer")
    >>> result = sl.topics.gomory(model)
    >>> result.relaxation.objective, result.objective, result.values, len(result.cuts)
    (3/2, 1, {'x1': 1, 'x2': 1}, 2)
    """
    relaxations.check_integer_program(model, "gomory")
    relaxations.check_count("max_cuts", max_cuts, 0, limits.CUTS)
    one_of("source row", source, SOURCES)
    kind = _kind_of_cut(model, cut)

    prepared = _prepared(model)
    steps: list[Step] = [prepared] if prepared.factors or prepared.rounded else []
    relaxation = relax(model)
    root = relax(prepared.model) if steps else relaxation
    if root.status is Status.UNBOUNDED:
        steps.append(Unbounded(root, relaxations.whole_ray(relaxation)))
        root = relax(relaxations.without_costs(prepared.model))
    steps += _cut_until_integer(root, kind, source, max_cuts)

    last = next(step.run for step in reversed(steps) if isinstance(step, Solved))
    point = bound = None
    if last.status is Status.OPTIMAL:
        bound, point = relaxations.optimum_of(last)
        bound = relaxations.rounded_bound(model, bound)
        if isinstance(steps[-1], Freed):
            point = point_of(model, steps[-1].table)
        point = None if relaxations.fractional(model, point) else point
    finished = point is not None or last.status is Status.INFEASIBLE
    return CuttingPlanes(
        **relaxations.answer(relaxation, point, bound, finished=finished),
        steps=tuple(steps),
        cuts=tuple(step.cut.row for step in steps if isinstance(step, Cutting)),
        cut=kind,
        source=source,
        _max_cuts=max_cuts,
    )


def _cut_until_integer(run: ExactResult, kind: str, rule: str, most: int) -> Iterator[Step]:
    yield Solved(run)
    for label in names.numbered("gh", range(1, most + 1), run.model.rows):
        if run.status is Status.INFEASIBLE:
            return
        model, footing = run.model, footing_of(run._run)
        table = footing.table()
        while (open_rows := _fractional(model, table)) and not _sources(model, table):
            yield (freed := _bring_in_free(table, open_rows[0]))
            footing = _moved(footing, freed.table)
            table = footing.table()
        if not open_rows:
            return
        rows = _sources(model, table)
        source = rows[0] if rule == "first" else max(rows, key=lambda x: table.row(x).at(0) % 1)
        cut = CUTS[kind](model, table, source, label)
        if any(abs(a.numerator) >= 10**limits.CUT_DIGITS for a in cut.row.terms.values()):
            return
        yield Cutting(table, cut)
        run = relax(rebuilt(model, model.columns, (*model.constraints, cut.row)), footing)
        yield Solved(run)


def point_of(model: Model, table: Table) -> Point:
    levels = table.levels()
    return {name: levels[name] for name in model.variables}


def _fractional(model: Model, table: Table) -> list[str]:
    return relaxations.fractional(model, table.levels())


def _sources(model: Model, table: Table) -> list[str]:
    """The fractional rows that give a cut: a free variable in one must add a whole number."""
    return [
        source
        for source in _fractional(model, table)
        if all(
            name in model.integers and not entry % 1
            for name, entry in entries_of(table, source).items()
            if table.variable(name).free
        )
    ]


def _bring_in_free(table: Table, source: str) -> Freed:
    free = [name for name in table.nonbasis if table.variable(name).free]
    for entering in free:
        for direction in 1, -1:
            if least := primal_test(table, entering, direction).least:
                leaving = least[0].name
                rises = direction * table.coefficient(leaving, entering) > 0
                after = (table.flipped(leaving) if rises else table).exchanged(entering, leaving)
                return Freed(table, entering, leaving, after)
    name = next(name for name in free if table.coefficient(source, name))
    raise ModelError(
        f"The row of {source} gives no Gomory cut: the region holds a whole line, along which the "
        f"free variable {name} takes either sign. Give {name} a bound, or use branch_and_bound."
    )


def _moved(footing: Footing, table: Table) -> Footing:
    return replace(footing, basis=table.basis, at_upper=table.complemented)


def _kind_of_cut(model: Model, given: str) -> str:
    continuous = [name for name in model.variables if name not in model.integers]
    if one_of("cut", given, ("auto", *CUTS)) == "auto":
        return "mixed-integer" if continuous else "fractional"
    if given == "fractional" and continuous:
        raise OptionError(
            f"The fractional cut holds only if every variable is integer, and {continuous[0]} is "
            'not. Use cut="mixed-integer".'
        )
    return given


def _prepared(model: Model) -> Prepared:
    """Whole numbers in the rows and bounds of integer variables, so that slacks are whole too."""
    columns = [_inwards(c) if c.name in model.integers else c for c in model.columns]
    factors, rows = {}, []
    for row in model.constraints:
        numbers = filter(None, (*row.terms.values(), row.lower, row.upper))
        factor = lcm(*(number.denominator for number in numbers))
        if factor > 1 and model.integers.issuperset(row.terms):
            factors[row.name] = factor
            terms = {name: factor * a for name, a in row.terms.items()}
            row = Constraint(row.name, terms, _times(factor, row.lower), _times(factor, row.upper))
        rows.append(row)
    rounded = tuple(new.name for new, old in zip(columns, model.columns, strict=True) if new != old)
    return Prepared(rebuilt(model, columns, rows), factors, rounded)


def _inwards(column: Column) -> Column:
    lower = None if column.lower is None else Fraction(ceil(column.lower))
    upper = None if column.upper is None else Fraction(floor(column.upper))
    return replace(column, lower=lower, upper=upper)


def _times(factor: int, side: Bound) -> Bound:
    return None if side is None else factor * side
