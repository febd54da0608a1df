"""A variable as a student reads and types it: its marks, and the name that is meant."""

from simplexlab.exact.table import Table
from simplexlab.model.errors import PivotError, UnknownNameError, unknown

_TYPED_MARKS = {"+": "⁺", "-": "⁻", "'": "′"}


def mark(table: Table, name: str) -> str | None:
    """How a variable is marked: `bar` if complemented, `prime` if shifted by its lower bound."""
    if name in table.complemented:
        return "bar"
    return "prime" if table.variable(name).lower else None


def label(table: Table, name: str) -> str:
    """The name with its mark."""
    match mark(table, name):
        case "bar":
            return f"{name[0]}\N{COMBINING MACRON}{name[1:]}"
        case "prime":
            return f"{name}′"
    return name


def find(table: Table, variable: object) -> str:
    """The name that is meant by a name, a label, a sympy symbol, or x+ for x⁺."""
    given = str(variable)
    names = (*table.basis, *table.nonbasis)
    if given in names:
        return given
    retyped = given[:-1] + _TYPED_MARKS.get(given[-1:], given[-1:])
    for name in names:
        if retyped in (name, label(table, name)):
            return name
    raise UnknownNameError(unknown("variable", given, sorted(names, key=table.frame.rank)))


def checked_pivot(table: Table, entering: object, leaving: object) -> tuple[str, str]:
    """The two names, if the pivot is algebraically possible."""
    entering, leaving = find(table, entering), find(table, leaving)
    if entering in table.basis:
        swapped = " The entering variable comes first." if leaving in table.nonbasis else ""
        raise PivotError(
            f"{entering} cannot enter: it is basic already.{swapped} "
            f"The nonbasic variables are {', '.join(table.nonbasis)}."
        )
    if entering == leaving:
        return checked_flip(table, entering), leaving
    if leaving not in table.basis:
        raise PivotError(
            f"{leaving} cannot leave: it is not basic. The basis is {', '.join(table.basis)}."
        )
    if not table.coefficient(leaving, entering):
        raise PivotError(
            f"{entering} does not occur in the row of {leaving}, so the pivot element would be 0."
        )
    return entering, leaving


def checked_flip(table: Table, name: str) -> str:
    """The name, if the variable has another bound to move to."""
    if table.variable(name).width is None:
        raise PivotError(f"{name} does not have two bounds, so it cannot move to the other one.")
    return name
