"""The problem's own rows: as equations at the start, and checked at the end."""

from collections.abc import Mapping
from fractions import Fraction

from simplexlab.exact import names
from simplexlab.exact.result import ExactResult
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind, Variable
from simplexlab.explain.document import Block, Cell, Grid, Math, Name, Paragraph, Role
from simplexlab.explain.formulas import formula
from simplexlab.explain.notations.tableaux import all_columns
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.problem import aligned_terms
from simplexlab.explain.tables import cell
from simplexlab.explain.working.sums import products
from simplexlab.model.model import Constraint, Model
from simplexlab.model.numbers import ONE, ZERO


def slack_equations(model: Model, table: Table, say: Phrasebook) -> list[Block]:
    """Each row of the model that is solved, with its slack and its artificial."""
    columns, levels, rows = all_columns(table), table.levels(), []
    for row, slack in zip(model.constraints, table.frame.of_kind(Kind.SLACK), strict=True):
        limit = (row.upper if slack.row_sign > 0 else row.lower) or ZERO
        terms = _left_side(row, slack, limit, table, levels)
        left = aligned_terms(columns, {name: terms[name] for name in columns if name in terms})
        name = cell(f"({row.name})", "left", Role.ASIDE)
        rows.append((*left, cell(formula("=")), cell(formula(limit)), name))
    if not rows:
        return []
    return [Paragraph(say("working.equations")), Grid(tuple(rows), "equations", stub=0)]


def check(result: ExactResult, say: Phrasebook) -> list[Block]:
    """The optimal point, put into each row and into the objective."""
    model, table = result.model, result._tables[-1]
    point = {name: Fraction(value) for name, value in (result.values or {}).items()}

    def evaluated(terms: Mapping[str, Fraction], constant: Fraction = ZERO) -> Math:
        left = products(table, ((factor, point[name]) for name, factor in terms.items()))
        last = ("−" if constant < 0 else "+", abs(constant)) if constant else ()
        value = constant + sum(factor * point[name] for name, factor in terms.items())
        return formula(left, *last, "=", value) if terms else formula(value)

    rows = []
    for row in model.constraints:
        binding = row.activity(point) in (row.lower, row.upper) and not row.is_equation
        note = cell(say("working.binding"), "left", Role.ASIDE) if binding else Cell()
        limits = cell(say("words.list", items=_limits(row)), "left")
        rows.append((cell(row.name, "left"), cell(evaluated(row.terms)), limits, note))
    costs = {column.name: column.cost for column in model.columns if column.cost}
    objective = cell(formula(Name(names.objective_name(model))), "left")
    rows.append((objective, cell(evaluated(costs, model.constant)), Cell(), Cell()))
    rules = frozenset({len(rows) - 2} if model.rows else ()), frozenset({0})
    return [Paragraph(say("working.check")), Grid(tuple(rows), "table", *rules)]


def _left_side(
    row: Constraint,
    slack: Variable,
    limit: Fraction,
    table: Table,
    levels: Mapping[str, Fraction],
) -> dict[str, Fraction]:
    terms = dict(row.terms) | ({slack.name: ONE * slack.row_sign} if slack.name in table else {})
    gap = limit - sum(factor * levels[name] for name, factor in terms.items())
    for artificial in table.frame.of_kind(Kind.ARTIFICIAL):
        if artificial.row is None:
            terms[artificial.name] = -ONE * slack.row_sign
        elif artificial.row == row.name:  # it closes the gap, and is not negative
            terms[artificial.name] = -ONE if gap < 0 else ONE
    return terms


def _limits(row: Constraint) -> list[Math]:
    if row.is_equation:
        return [formula("=", row.upper or ZERO)]
    sides = ("≥", row.lower), ("≤", row.upper)
    return [formula(relation, limit) for relation, limit in sides if limit is not None]
