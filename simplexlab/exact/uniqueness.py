"""Deciding whether an optimum is the only one."""

from dataclasses import replace
from fractions import Fraction

from simplexlab.exact.candidates import improving
from simplexlab.exact.phases import Phase
from simplexlab.exact.rewrite import Rewrite
from simplexlab.exact.rules import bland
from simplexlab.exact.table import Table


def costless(table: Table) -> list[str]:
    """The nonbasic variables that could move without changing the objective."""
    return [
        name
        for position, name in enumerate(table.nonbasis, 1)
        if not table.z.numerators[position] and not table.variable(name).fixed
    ]


def another_optimum(optimal: Table, rewrite: Rewrite) -> dict[str, Fraction] | None:
    """A second optimal point, or None if there is none.

    A zero reduced cost does not settle it: at a degenerate vertex its edge may have no length,
    and x⁺ and x⁻ can rise together without moving x. So each of the user's variables is pushed up
    and down over the optimal face, by Bland's rule, until one of them moves.
    """
    if not (movable := costless(optimal)):
        return None
    levels = optimal.levels()
    face = replace(optimal.with_columns(movable, ()), phase=Phase.ARTIFICIAL)
    for substitution in rewrite.substitutions.values():
        for way in 1, -1:
            weights = {
                part: way * sign * optimal.orientation(part)
                for part, sign in substitution.parts.items()
                if part in face
            }
            if moved := _first_real_step(replace(face, auxiliary=face.sum_of(weights))):
                return rewrite.point(levels | moved)
    return None


def _first_real_step(table: Table) -> dict[str, Fraction] | None:
    """The first other point that the primal method reaches, or None if it never moves."""
    while eligible := improving(table):
        entering = bland(eligible).candidate
        least = entering.test.least
        length = least[0].value if least else 1
        if length:
            levels, edge = table.levels(), table.edge(entering.name, entering.direction)
            return {name: level + length * edge[name] for name, level in levels.items()}
        table = table.exchanged(entering.name, least[0].name)
        if least[0].at_upper:
            table = table.flipped(least[0].name)
    return None
