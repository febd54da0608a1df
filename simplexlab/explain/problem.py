"""A model, and its rewriting, as blocks."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from simplexlab.exact import names
from simplexlab.exact.rewrite import Rewrite
from simplexlab.explain.document import (
    Block,
    Cell,
    Grid,
    Math,
    Name,
    Paragraph,
    Role,
    Text,
    joined,
    sentences,
)
from simplexlab.explain.formulas import MINUS, between, formula, linear, listed, term
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.model.changes import is_range
from simplexlab.model.model import Model
from simplexlab.model.numbers import Bound

_MOST_ALIGNED = 12  # variables; beyond that, a column for each would be mostly empty space
_NAMES_IN_A_GROUP = 8
_OPERATOR = frozenset({Role.OPERATOR})


def problem(model: Model, say: Phrasebook) -> list[Block]:
    """The objective, the rows with their terms aligned, and the bounds."""
    costs = {column.name: column.cost for column in model.columns if column.cost}
    has_ranges = any(is_range(row) for row in model.constraints)
    name = formula(Name(names.objective_name(model)), "=")
    constant = formula("−" if model.constant < 0 else "+", abs(model.constant))
    rows = [
        [
            Cell(say(f"problem.{model.sense}"), "left"),
            _cell(name),
            *aligned_terms(model.variables, costs),
            *(_cell(formula(atom)) for atom in constant.atoms if model.constant),
            *[Cell()] * (1 if model.constant else 3),
        ]
    ]
    for number, row in enumerate(model.constraints):
        start = formula(row.lower or 0, "≤") if has_ranges and is_range(row) else Math()
        relation, *limit = between(None if is_range(row) else row.lower, Math(), row.upper).atoms
        rows.append(
            [
                Cell(() if number else say("problem.subject_to"), "left"),
                _cell(start),
                *aligned_terms(model.variables, row.terms),
                _cell(formula(relation)),
                _cell(formula(*limit)),
                Cell((f"({row.name})",), "left", frozenset({Role.ASIDE})),
            ]
        )
    grid = Grid(tuple(map(tuple, rows)), "equations", stub=2, is_problem=True)
    return [grid, Paragraph(say("problem.bounds", bounds=joined(_bounds(model, say), ";  ")))]


def relaxation(model: Model, say: Phrasebook) -> list[Block]:
    """The caveat before work on a model that has integer variables."""
    return [Paragraph(say("problem.relaxed"), "warning")] if model.integers else []


def rewriting(rewrite: Rewrite, say: Phrasebook) -> list[Block]:
    """What became of the variables and the rows, then the rewritten model."""
    original = {row.name: row for row in rewrite.original.constraints}
    substitutions = [
        formula(Name(name), "=", linear(_signed_names(new.parts), new.offset))
        for name, new in rewrite.substitutions.items()
        if name not in new.parts
    ]
    negated, halves, bounds = [], [], []
    for name, source in rewrite.sources.items():
        if source.is_bound:
            bounds.append(say("rewrite.bound_of", row=name, variable=Name(source.name)))
        elif name != source.name:
            halves.append(say("rewrite.half_of", row=source.name, extra=name))
        elif source.sign < 0:
            negated.append(name)
    idle = [name for name in original if name not in rewrite.sources]
    parts = {
        "substitute": substitutions,
        "negate": negated,
        "split": halves,
        "bounds": bounds,
        "idle": idle,
    }
    told = [say(f"rewrite.{key}", items=items) for key, items in parts.items() if items]  # type: ignore[arg-type]
    return [Paragraph(sentences(told)), *problem(rewrite.model, say)]


def _signed_names(parts: Mapping[str, int]) -> list[tuple[Fraction, Name]]:
    return [(Fraction(sign), Name(part)) for part, sign in parts.items()]


def _cell(content: Math) -> Cell:
    return Cell((content,) if content else ())


def aligned_terms(variables: Sequence[str], terms: Mapping[str, Fraction]) -> list[Cell]:
    """A sum, with cells for the sign and the term of each variable."""
    if len(variables) > _MOST_ALIGNED:
        return [Cell((linear((factor, Name(name)) for name, factor in terms.items()),), "left")]
    cells = []
    first = next(iter(terms), None)
    for name in variables:
        sign = body = Math()
        if name in terms:
            body = term(abs(terms[name]), Name(name))
            if name != first:
                sign = formula("−" if terms[name] < 0 else "+")
            elif terms[name] < 0:
                body = formula(MINUS, body)
        elif first is None and name == variables[-1]:
            body = formula(0)
        cells += [Cell(_cell(sign).content, roles=_OPERATOR), _cell(body)]
    return cells[1:]


def _bounds(model: Model, say: Phrasebook) -> list[Text]:
    groups: dict[tuple[Bound, Bound], list[Name]] = {}
    for column in model.columns:
        groups.setdefault((column.lower, column.upper), []).append(Name(column.name))
    told: list[Text] = []
    for (lower, upper), group in groups.items():
        if lower is not None and upper is not None:  # 0 ≤ x, y ≤ 4 could be read in two ways
            told += [(between(lower, name, upper),) for name in group]
            continue
        for start in range(0, len(group), _NAMES_IN_A_GROUP):
            variables = listed(group[start : start + _NAMES_IN_A_GROUP])
            is_free = lower is None and upper is None
            told.append(
                say("problem.free", variables=variables)
                if is_free
                else (between(lower, variables, upper),)
            )
    marked = [Name(name) for name in model.variables if name in model.integers]
    for start in range(0, len(marked), _NAMES_IN_A_GROUP):
        variables = listed(marked[start : start + _NAMES_IN_A_GROUP])
        told.append(say("problem.integer", variables=variables))
    return told
