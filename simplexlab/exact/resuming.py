"""Going on from a final dictionary after the model has changed (Burkard ch. 28)."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce

from simplexlab.exact import methods, names
from simplexlab.exact.candidates import infeasible
from simplexlab.exact.footing import Footing, moved_to
from simplexlab.exact.phases import Phase
from simplexlab.exact.rewrite import unchanged
from simplexlab.exact.rules import Rule
from simplexlab.exact.slack_form import hide_equation_slacks, slack_dictionary
from simplexlab.exact.state import Move, State, Task
from simplexlab.exact.steps import Because, Complement, Start, Step
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model.changes import Changes, changes_between
from simplexlab.model.model import Column, Model, build_model


@dataclass(frozen=True, slots=True, kw_only=True)
class Change(Start):
    """The first dictionary after a change. `before` is the final one of the `earlier` model."""

    before: Table
    earlier: Model
    model: Model
    changes: Changes
    retired: dict[str, str]  # a basic variable whose column changed, and who keeps the old one
    slacks_renamed: bool


def resume(model: Model, footing: Footing, rule: Rule, long_steps: bool = False) -> Move:
    """The opening move for `model`, which is the footing's own with some changes."""
    changes = changes_between(footing.model, model)
    slacks = _slack_names(model, footing)
    kept = slacks[: len(footing.slacks)]
    renamed = kept != footing.slacks
    footing = footing.renamed(dict(zip(footing.slacks, kept, strict=True)))
    before = footing.table()
    basis = (*before.basis, *slacks[len(kept) :])
    first = slack_dictionary(unchanged(model), named=slacks)

    altered = {variable for _, variable in changes.entries}
    old = [name for name in before.basis if name in altered]
    spare = names.numbered("ary", range(1, len(old) + 1), {*first.frame.variables, *model.rows})
    retired = dict(zip(old, spare, strict=True))
    table = _with_old_columns(model, footing, slacks, basis, retired) if retired else None
    method = "big-m"
    if table is None:
        retired = {}
        table, method = _at_its_start(moved_to(first, basis, footing.at_upper))
    table = replace(table, long_steps=long_steps)

    steps: list[Step] = [
        Change(
            table,
            method,
            basis_given=True,
            seed=rule.seed,
            before=before,
            earlier=footing.model,
            model=model,
            changes=changes,
            retired=retired,
            slacks_renamed=renamed,
        )
    ]
    if table.frame.is_crossed:
        return Move(tuple(steps), State(table, rule, Task.REPORT_CROSSED_LIMITS))
    if method == "dual" and (boxed := methods.boxed_and_improving(table)):
        start, table = table, reduce(Table.flipped, boxed, table)
        steps.append(Complement(table, start, boxed, Because.DUAL_START))
    return Move(tuple(steps), State(table, rule))


def _slack_names(model: Model, footing: Footing) -> tuple[str, ...]:
    """The slacks keep their names, unless a new variable has taken one."""
    taken = {*model.variables, names.objective_name(model)}
    if not (footing.slacks and taken.isdisjoint(footing.slacks)):
        return tuple(names.slack_names(model, len(model.rows), None))
    slacks = list(footing.slacks)
    letter = slacks[-1].rstrip("0123456789")
    number = int(slacks[-1][len(letter) :] or 0)
    while len(slacks) < len(model.rows):
        number += 1
        if (name := f"{letter}{number}") not in {*taken, *slacks}:
            slacks.append(name)
    return tuple(slacks)


def _at_its_start(table: Table) -> tuple[Table, str]:
    table = hide_equation_slacks(table)
    if table.frame.is_crossed or not infeasible(table):
        return table, "primal"
    if methods.can_start_dual(table):
        return methods.dual(table), "dual"
    # Only a cost of 0 makes a free variable dual feasible.
    bounded = (name for name in table.nonbasis if not table.variable(name).free)
    costs = table.sum_of(dict.fromkeys(bounded, -table.frame.sense.sign))
    return replace(table, phase=Phase.UNIT_COSTS, auxiliary=costs), "dual-first"


def _with_old_columns(
    model: Model,
    footing: Footing,
    slacks: tuple[str, ...],
    basis: tuple[str, ...],
    retired: dict[str, str],
) -> Table | None:
    """Each old column stays basic as an artificial at the cost M; None if that is infeasible."""
    old = {row.name: row.terms for row in footing.model.constraints}
    rows = []
    for row in model.constraints:
        terms = old.get(row.name, row.terms)
        kept = {a: terms.get(name, Fraction(0)) for name, a in retired.items()}
        rows.append(replace(row, terms={**row.terms, **kept}))
    columns = (*model.columns, *map(Column, retired.values()))
    wider = build_model(model.sense, columns, rows, model.constant, model.objective_name)
    first = slack_dictionary(unchanged(wider), named=slacks)
    last = len(first.frame.variables)
    variables = dict(first.frame.variables)
    for index, name in enumerate(retired.values(), last + 1):
        variables[name] = replace(variables.pop(name), index=index, kind=Kind.ARTIFICIAL)
    first = replace(first, frame=replace(first.frame, variables=variables))
    # The slacks of equations stay in view, so that one is there to drive an artificial out.
    table = moved_to(first, tuple(retired.get(n, n) for n in basis), footing.at_upper)
    if table.frame.is_crossed or infeasible(table):
        return None
    penalty = table.sum_of(dict.fromkeys(retired.values(), -model.sense.sign))
    return replace(table, phase=Phase.BIG_M, auxiliary=penalty)
