"""The dual dictionary: the negative transpose (Schmidt, lecture 5)."""

from simplexlab.exact import names
from simplexlab.exact.row import Row
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Frame, Kind, Variable
from simplexlab.model.errors import OptionError
from simplexlab.model.model import Sense
from simplexlab.model.numbers import ZERO


def transposed(table: Table) -> Table:
    """The dual dictionary. Its objective is maximised: -ξ for a maximisation, else ξ."""
    for name in (*table.basis, *table.nonbasis):
        if table.variable(name).width:
            raise OptionError(
                f"{name} has two bounds, and the transpose has no place for the second one. "
                "Solve with rewrite=True, which makes it a row."
            )
    frame = table.frame.primal or _dual_frame(table.frame)
    partner = partners(table.frame)
    columns = (*table.nonbasis, *table.hidden)
    # Both objectives are written as maximisations while they are transposed.
    sign, dual_sign = table.frame.sense.sign, frame.sense.sign
    constants = [sign * table.z.at(0), *(row.at(0) for row in table.rows)]
    return Table(
        frame=frame,
        basis=tuple(partner[name] for name in columns),
        nonbasis=tuple(partner[name] for name in table.basis),
        rows=tuple(
            Row.of([-sign * table.z.at(k), *(-row.at(k) for row in table.rows)])
            for k in range(1, len(columns) + 1)
        ),
        z=Row.of(-dual_sign * constant for constant in constants),
        complemented=frozenset(
            name for name, v in frame.variables.items() if v.lower is None and not v.free
        ),
    )


def partners(frame: Frame) -> dict[str, str]:
    """The complementary variable of each variable."""
    other = frame.primal or _dual_frame(frame)
    return dict(zip(frame.variables, other.variables, strict=True))


def _dual_frame(frame: Frame) -> Frame:
    taken = {*frame.variables, frame.objective}
    dual_names: dict[str, str] = {}
    for kind, letters in (Kind.DECISION, "zvq"), (Kind.SLACK, "yup"), (Kind.ARTIFICIAL, "tr"):
        own = [variable.name for variable in frame.of_kind(kind)]
        new = names.numbered(letters, range(1, len(own) + 1), taken)
        dual_names |= zip(own, new, strict=True)
    variables = {}
    for name, variable in frame.variables.items():
        # A row's multiplier is a variable of the dual problem, and comes before its slacks.
        is_multiplier = variable.kind is Kind.SLACK
        variables[dual_names[name]] = Variable(
            dual_names[name],
            variable.index + (0 if is_multiplier else 2 * len(frame.variables)),
            Kind.DECISION if is_multiplier else Kind.SLACK,
            lower=None if variable.fixed else ZERO,
            upper=ZERO if variable.free else None,
        )
    objective = names.fresh("ξψ", taken)
    return Frame(variables, Sense.MAX, objective, negated=frame.sense is Sense.MAX, primal=frame)
