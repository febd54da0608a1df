"""The linear program: immutable, sparse and exact."""

import math
import os
import warnings
from array import array
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import Any

from simplexlab.model.conveniences import SERVICES, Explained
from simplexlab.model.errors import ModelError, ModelWarning, OptionError
from simplexlab.model.numbers import ZERO, Bound, ExactArray
from simplexlab.model.spelling import checks_keywords

_MOST_INTEGERS_NAMED = 3


class Sense(StrEnum):
    """Whether the objective is maximised or minimised."""

    MAX = "max"
    MIN = "min"

    @property
    def sign(self) -> int:
        """The factor that turns a change of the objective into a gain."""
        return 1 if self is Sense.MAX else -1


@dataclass(frozen=True, slots=True)
class Column:
    """One variable, with its cost and its bounds."""

    name: str
    cost: Fraction = ZERO
    lower: Bound = ZERO
    upper: Bound = None


@dataclass(frozen=True, slots=True)
class Constraint:
    """One row, lower <= sum of terms <= upper. Equal limits make it an equation."""

    name: str
    terms: Mapping[str, Fraction]
    lower: Bound = None
    upper: Bound = None

    @property
    def is_equation(self) -> bool:
        return self.lower is not None and self.lower == self.upper

    def activity(self, point: Mapping[str, Fraction]) -> Fraction:
        """The sum of the terms at `point`."""
        terms = self.terms.items()
        return sum((factor * value for name, factor in terms if (value := point[name])), ZERO)


@dataclass(frozen=True, slots=True)
class Arrays:
    """A model's numbers. The matrix is compressed by rows, with rising columns and no zeros."""

    costs: ExactArray
    lower: ExactArray
    upper: ExactArray
    row_lower: ExactArray
    row_upper: ExactArray
    row_starts: "array[int]"
    entry_columns: "array[int]"
    entries: ExactArray


@dataclass(frozen=True, repr=False)
class Model(Explained):
    """A linear program. Make one with `parse`, `read`, `example`, or a `from_` method below.

    `variables` and `rows` hold the names. `str(model)` is text that parses back to the model.

    >>> import simplexlab as sl
    >>> model = sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")
    >>> model.variables, model.rows
    (('x', 'y'), ('c1', 'c2', 'c3'))
    """

    sense: Sense
    variables: tuple[str, ...]
    rows: tuple[str, ...]
    _arrays: Arrays
    constant: Fraction = ZERO
    objective_name: str | None = None
    integers: frozenset[str] = frozenset()  # marked so in the source; `solve` relaxes them

    def __post_init__(self) -> None:
        if not self.variables:
            raise ModelError("A model needs at least one variable.")
        for kind, names in ("variables", self.variables), ("rows", self.rows):
            if len(set(names)) < len(names):
                name = Counter(names).most_common(1)[0][0]
                raise ModelError(f"Two {kind} are called {name}. Give each a name of its own.")

    @staticmethod
    @checks_keywords
    def from_arrays(
        c: Any,
        A_ub: Any = None,
        b_ub: Any = None,
        A_eq: Any = None,
        b_eq: Any = None,
        bounds: Any = None,
        sense: str = "min",
    ) -> "Model":
        """Make a model from the arguments of SciPy's `linprog`; the variables are x1, x2, ...

        >>> Model.from_arrays([3, 5], A_ub=[[3, 2]], b_ub=[18], sense="max").variables
        ('x1', 'x2')
        """
        model: Model = SERVICES["from_arrays"](c, A_ub, b_ub, A_eq, b_eq, bounds, sense)
        return model

    @staticmethod
    @checks_keywords
    def from_sympy(objective: Any, constraints: Any = (), sense: str = "min") -> "Model":
        """Make a model from a sympy expression and sympy relations.

        >>> import sympy
        >>> x, y = sympy.symbols("x y")
        >>> Model.from_sympy(3 * x + 5 * y, [x <= 4, 2 * y <= 12], sense="max").rows
        ('c1', 'c2')
        """
        model: Model = SERVICES["from_sympy"](objective, constraints, sense)
        return model

    def write(self, path: str | os.PathLike[str]) -> Path:
        """Save the model in the format that the suffix names, such as `.mps`, `.lp` or `.txt`.

        A `ModelWarning` tells of any number or name that the format cannot hold.

        >>> import tempfile, simplexlab as sl
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     sl.read(sl.parse("max 3x + 5y s.t. x + y <= 4").write(f"{folder}/a.mps")).rows
        ('c1',)
        """
        file: Path = SERVICES["write"](self, path)
        return file

    def dual(self) -> "Model":
        """The dual problem: yi prices row i, and each row bears the name of its variable.

        `duality` shows the derivation.

        >>> import simplexlab as sl
        >>> sl.solve(sl.example("burkard-12-1").dual()).values
        {'y1': 0, 'y2': 1, 'y3': 1}
        """
        model: Model = SERVICES["dual"](self)
        return model

    def as_max(self) -> "Model":
        """The same problem as a maximisation: a minimised objective changes its sign.

        >>> import simplexlab as sl
        >>> sl.solve(sl.parse("min 2x s.t. x >= 3").as_max()).objective
        -6
        """
        model: Model = SERVICES["as_max"](self)
        return model

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        """Each variable with its cost and bounds."""
        data = self._arrays
        return tuple(
            Column(name, data.costs[j], data.lower.bound(j), data.upper.bound(j))
            for j, name in enumerate(self.variables)
        )

    @cached_property
    def constraints(self) -> tuple[Constraint, ...]:
        """Each row with its terms and limits."""
        data = self._arrays
        return tuple(
            Constraint(name, self._terms(i), data.row_lower.bound(i), data.row_upper.bound(i))
            for i, name in enumerate(self.rows)
        )

    def _terms(self, row: int) -> Mapping[str, Fraction]:
        data = self._arrays
        entries = range(data.row_starts[row], data.row_starts[row + 1])
        terms = {self.variables[data.entry_columns[k]]: data.entries[k] for k in entries}
        return MappingProxyType(terms)

    def __getstate__(self) -> dict[str, Any]:
        cached = ("columns", "constraints")
        return {key: value for key, value in vars(self).items() if key not in cached}

    def __hash__(self) -> int:
        return hash((self.sense, self.variables, self.rows, self.constant))

    def __repr__(self) -> str:
        return f"<Model: {self.sense}, {len(self.variables)} variables, {len(self.rows)} rows>"


def check_is_model(given: object) -> None:
    """Refuse anything else, and say how to get a model."""
    if not isinstance(given, Model):
        has_one = isinstance(getattr(given, "model", None), Model)
        way = "Make one with sl.parse(text), sl.read(path) or sl.example(name)."
        raise OptionError(
            f"Expected a Model, not {type(given).__name__}. "
            + ("Pass its .model instead." if has_one else way)
        )


def warn_of_integers(model: Model) -> None:
    """Say that a model's integer conditions are about to be left aside."""
    if count := len(model.integers):
        names = ", ".join(sorted(model.integers)[:_MOST_INTEGERS_NAMED])
        more = f" and {count - _MOST_INTEGERS_NAMED:,} more" * (count > _MOST_INTEGERS_NAMED)
        warnings.warn(
            f"The integer condition on {names}{more} is relaxed, so the answer may be "
            "fractional. sl.topics.branch_and_bound(model) keeps it.",
            ModelWarning,
            stacklevel=4,
        )


def build_model(
    sense: Sense,
    columns: Sequence[Column],
    constraints: Sequence[Constraint],
    constant: Fraction = ZERO,
    objective_name: str | None = None,
    integers: Iterable[str] = (),
) -> Model:
    """Make a model from its variables and rows."""
    position = {column.name: j for j, column in enumerate(columns)}
    row_starts = array("i", [0])
    entries: list[tuple[int, Fraction]] = []
    for row in constraints:
        entries += sorted((position[name], factor) for name, factor in row.terms.items() if factor)
        row_starts.append(len(entries))
    arrays = Arrays(
        costs=ExactArray.of(column.cost for column in columns),
        lower=ExactArray.of((column.lower for column in columns), -math.inf),
        upper=ExactArray.of(column.upper for column in columns),
        row_lower=ExactArray.of((row.lower for row in constraints), -math.inf),
        row_upper=ExactArray.of(row.upper for row in constraints),
        row_starts=row_starts,
        entry_columns=array("i", (j for j, _ in entries)),
        entries=ExactArray.of(factor for _, factor in entries),
    )
    names = _names(columns), _names(constraints)
    return Model(sense, *names, arrays, constant, objective_name, frozenset(integers))


def _names(named: Iterable[Column | Constraint]) -> tuple[str, ...]:
    return tuple(item.name for item in named)


def objective_value(model: Model, point: Mapping[str, Fraction]) -> Fraction:
    """The model's objective at `point`."""
    return sum((column.cost * point[column.name] for column in model.columns), model.constant)
