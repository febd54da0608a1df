"""A basis by names, which either engine can start from, also after the model has changed."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from simplexlab.exact.names import slack_names
from simplexlab.model.errors import OptionError, StartError, UnknownNameError, unknown
from simplexlab.model.model import Model


class Places(NamedTuple):
    """A basis by numbers. Row i is n + i, and is "at upper" when its activity is at its lowest."""

    basic: Sequence[int]
    at_upper: Sequence[int]


class Basis(tuple[str, ...]):
    """The names of the basic variables. `at_upper` names the others that are at an upper bound.

    >>> import simplexlab as sl
    >>> basis = sl.solve(sl.parse("max 2x + y s.t. x + y <= 4, 0 <= x <= 3"), engine="float").basis
    >>> basis, basis.at_upper
    (('y',), ('x',))
    """

    at_upper: tuple[str, ...]
    _variables: tuple[str, ...]
    _rows: tuple[str, ...]
    _places: Places


def all_names(model: Model, letter: str | None = None) -> list[str]:
    """The variables, then the slacks."""
    return [*model.variables, *slack_names(model, len(model.rows), letter)]


def basis_of(model: Model, places: Places, names: Sequence[str] = ()) -> Basis:
    names, n, data = names or all_names(model), len(model.variables), model._arrays
    basis = Basis(names[j] for j in places.basic)
    # Only the slack of a range has an upper bound.
    basis.at_upper = tuple(
        names[j] for j in sorted(places.at_upper) if j < n or data.row_upper.floats[j - n] < inf
    )
    basis._variables, basis._rows, basis._places = model.variables, model.rows, places
    return basis


def places_in(model: Model, basis: object) -> Places:
    """One basic variable for each row, though their columns may be dependent."""
    if isinstance(basis, Basis):
        return _carried_over(basis, model)
    if not isinstance(basis, list | tuple):
        raise OptionError(
            "Give the basis as a result's .basis, or as a list of names such as ['x1', 'x4']."
        )
    number = {name: j for j, name in enumerate(all_names(model))}
    for name in map(str, basis):
        if name not in number:
            raise UnknownNameError(unknown("variable", name, number))
    basic = [number[str(name)] for name in basis]
    if len(set(basic)) < len(basic) or len(basic) > len(model.rows):
        raise StartError(
            f"A basis has one variable for each row: here {len(model.rows):,} different ones. "
            f"The list has {len(basic):,} names, of which {len(set(basic)):,} are different."
        )
    return Places(_completed(basic, model), ())


def _carried_over(basis: Basis, model: Model) -> Places:
    """A slack goes by its row's name, since its own changes when the model grows."""
    if (basis._variables, basis._rows) == (model.variables, model.rows):
        return basis._places
    column = {name: j for j, name in enumerate(model.variables)}
    if column.keys().isdisjoint(basis._variables):
        raise StartError("The basis is that of another model: they have no variable in common.")
    row = {name: j for j, name in enumerate(model.rows, len(column))}
    moved = [*map(column.get, basis._variables), *(row.pop(name, None) for name in basis._rows)]
    basic, at_upper = ([k for j in old if (k := moved[j]) is not None] for old in basis._places)
    new_slacks = row.values()
    return Places(_completed([*new_slacks, *basic][: len(model.rows)], model), at_upper)


def _completed(basic: list[int], model: Model) -> list[int]:
    """The slacks of the last rows fill it up."""
    n, m, taken = len(model.variables), len(model.rows), set(basic)
    spare = [j for j in range(n, n + m) if j not in taken]
    return basic + spare[len(spare) - (m - len(basic)) :]
