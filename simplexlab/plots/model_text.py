"""What the plane and the solid say of a model: its objective, a conflict, a limit's tags."""

from collections.abc import Sequence

from simplexlab.analysis.halfspaces import Limit
from simplexlab.exact.names import objective_name
from simplexlab.model.model import Model
from simplexlab.plots.lettering import Name, Text, linear
from simplexlab.plots.words import Words


def objective_terms(model: Model) -> Text:
    """3x + 5y − 1"""
    terms = linear((column.name, column.cost) for column in model.columns)
    if not (constant := model.constant):
        return terms
    has_terms = any(column.cost for column in model.columns)
    return (*terms, " − " if constant < 0 else " + ", abs(constant)) if has_terms else (constant,)


def goal(model: Model, words: Words) -> Text:
    """max z = 3x + 5y"""
    return (f"{words[model.sense]}  ", Name(objective_name(model)), " = ", *objective_terms(model))


def conflict(limits: Sequence[Text], words: Words) -> Text:
    """No feasible point: c1, c2 and c3 are in conflict"""
    first, *rest = limits
    text = (f"{words['empty']} ", *first)
    for k, part in enumerate(rest, 1):
        text += (f" {words['and']} " if k == len(rest) else ", ", *part)
    return (*text, f" {words['in-conflict' if rest else 'never-holds']}")


def tags_of(limit: Limit) -> dict[str, str]:
    """What the explorer finds a limit's line or face by."""
    if limit.kind == "row":
        return {"row": limit.name}
    return {"variable": limit.name, "side": "upper" if limit.side == "upper" else "lower"}
