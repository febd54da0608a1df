"""The dual of a model, and which of its parts answers to which (Burkard, ch. 12)."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from simplexlab.analysis.halfspaces import Side, sides
from simplexlab.exact import names
from simplexlab.model.conveniences import Explained
from simplexlab.model.errors import ModelWarning
from simplexlab.model.model import Column, Constraint, Model, Sense, build_model
from simplexlab.model.numbers import ONE, ZERO, Bound

RELATIONS = {"lower": "≥", "upper": "≤", "equal": "="}


@dataclass(frozen=True, slots=True)
class Condition:
    """One side of a row or of a bound. Unlike a `Limit` it is sparse, so any model fits."""

    name: str  # of the row, or of the bounded variable
    is_bound: bool
    side: Side
    terms: Mapping[str, Fraction]
    value: Fraction

    def activity(self, point: Mapping[str, Fraction]) -> Fraction:
        return sum((a * point[name] for name, a in self.terms.items()), ZERO)

    def slack(self, point: Mapping[str, Fraction]) -> Fraction:
        """The room that is left; negative exactly where the condition is broken."""
        excess = self.activity(point) - self.value
        return {"lower": excess, "upper": -excess, "equal": -abs(excess)}[self.side]

    def takes(self, weight: Fraction) -> bool:
        """Whether `weight` times this condition is a ≤ inequality that says something."""
        return bool(weight) and self.side in ("equal", "upper" if weight > 0 else "lower")


def conditions(*items: Column | Constraint) -> list[Condition]:
    """Each side of these rows and bounds."""
    return [
        Condition(item.name, True, side, {item.name: ONE}, value)
        if isinstance(item, Column)
        else Condition(item.name, False, side, item.terms, value)
        for item in items
        for side, value in sides(item)
    ]


@dataclass(frozen=True, repr=False, eq=False)
class Duality(Explained):
    """A model and its `dual`, shown with the Tucker table that leads from one to the other.

    >>> import simplexlab as sl
    >>> sl.duality(sl.parse("max 3x + 5y s.t. x + y <= 4")).dual.rows
    ('x', 'y')
    """

    model: Model
    dual: Model
    # By dual variable. None stands for no condition at all, and its variable is 0.
    _priced: Mapping[str, Condition | None] = field(default_factory=dict)
    _signs: Mapping[str, Side | None] = field(default_factory=dict)  # of each primal variable

    def __repr__(self) -> str:
        return f"<Duality: {self.model!r} and {self.dual!r}>"


def duality_of(model: Model) -> Duality:
    """Row i gets yi. The second sides of ranges follow, then bounds that are not signs."""
    rows = [conditions(row) for row in model.constraints]
    priced: list[Condition | None] = [both[-1] if both else None for both in rows]
    priced += [both[0] for both in rows if len(both) == 2]
    signs: dict[str, Side | None] = dict.fromkeys(model.variables)
    for bound in conditions(*model.columns):
        if bound.value or bound.side == "equal":
            priced.append(bound)
        else:
            signs[bound.name] = bound.side
    priced = priced or [None]  # a model needs a variable
    taken = {*model.variables, names.objective_name(model)}
    by_name = dict(
        zip(names.numbered("yxuv", range(1, len(priced) + 1), taken), priced, strict=True)
    )

    is_max = model.sense is Sense.MAX
    columns = []
    transposed: dict[str, dict[str, Fraction]] = {name: {} for name in model.variables}
    for name, condition in by_name.items():
        if condition is None:
            columns.append(Column(name, ZERO, ZERO, ZERO))
            continue
        rises = (condition.side == "upper") == is_max
        bounds = (None, None) if condition.side == "equal" else _one_sided(ZERO, rises)
        columns.append(Column(name, condition.value, *bounds))
        for variable, entry in condition.terms.items():
            transposed[variable][name] = entry
    constraints = []
    for column in model.columns:
        sign, cost = signs[column.name], column.cost
        limits = (cost, cost) if sign is None else _one_sided(cost, (sign == "lower") == is_max)
        constraints.append(Constraint(column.name, transposed[column.name], *limits))
    sense, objective = Sense.MIN if is_max else Sense.MAX, names.fresh("vzf", taken)
    dual = build_model(sense, columns, constraints, model.constant, objective)
    return Duality(model, dual, by_name, signs)


def _one_sided(value: Fraction, from_below: bool) -> tuple[Bound, Bound]:
    return (value, None) if from_below else (None, value)


def dual(model: Model) -> Model:
    """`model.dual()`."""
    warn_of_relaxed_dual(model, stacklevel=5)
    return duality_of(model).dual


def warn_of_relaxed_dual(model: Model, stacklevel: int) -> None:
    if model.integers:
        message = "Duality concerns the relaxation: integer variables are taken as continuous."
        warnings.warn(message, ModelWarning, stacklevel=stacklevel)


def as_max(model: Model) -> Model:
    """`model.as_max()`. The objective loses its name, which belongs to its negative."""
    if model.sense is Sense.MAX:
        return model
    columns = [replace(column, cost=-column.cost) for column in model.columns]
    return build_model(Sense.MAX, columns, model.constraints, -model.constant, None, model.integers)
