"""Where a run ended, in terms of the model as it was given, and the dictionary there."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import reduce
from typing import TYPE_CHECKING

from simplexlab.exact import names
from simplexlab.exact.basis import Places
from simplexlab.exact.rewrite import Rewrite, unchanged
from simplexlab.exact.slack_form import check_size, hide_equation_slacks, slack_dictionary
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model.model import Model

if TYPE_CHECKING:
    from simplexlab.exact.run import Run


@dataclass(frozen=True, slots=True)
class Footing:
    """A basis of a model that is not rewritten, with no artificial in it and no row dropped."""

    model: Model
    slacks: tuple[str, ...]  # by row
    basis: tuple[str, ...]
    at_upper: frozenset[str] = frozenset()
    run: "Run | None" = field(default=None, compare=False)  # the one that ended here

    def table(self) -> Table:
        first = slack_dictionary(unchanged(self.model), named=self.slacks)
        return hide_equation_slacks(moved_to(first, self.basis, self.at_upper))

    def renamed(self, new: Mapping[str, str]) -> "Footing":
        slacks, basis, at_upper = (
            tuple(new.get(name, name) for name in group)
            for group in (self.slacks, self.basis, self.at_upper)
        )
        return Footing(self.model, slacks, basis, frozenset(at_upper), self.run)


def moved_to(table: Table, basis: tuple[str, ...], at_upper: frozenset[str]) -> Table:
    """From the slack basis to this one. A slack stays where a column depends on the others."""
    for entering in basis:
        if entering not in table.basis:
            rows = (name for name in table.basis if name not in basis)
            if leaving := next((name for name in rows if table.coefficient(name, entering)), None):
                table = table.exchanged(entering, leaving)
    place = {name: k for k, name in enumerate(basis)}
    table = table.with_rows(sorted(table.basis, key=lambda name: place.get(name, len(place))))
    table = table.with_columns(sorted(table.nonbasis, key=table.frame.rank), ())
    far = [name for name in at_upper if name in table and table.variable(name).width]
    return reduce(Table.flipped, far, table)


def footing_at(model: Model, places: Places) -> Footing:
    """The footing of a basis that is given by numbers."""
    check_size(model)
    slacks = tuple(names.slack_names(model, len(model.rows), None))
    named = (*model.variables, *slacks)
    basis, at_upper = (tuple(named[j] for j in group) for group in places)
    return Footing(model, slacks, basis, frozenset(at_upper))


def footing_of(run: "Run") -> Footing:
    """The last basis of a run. An artificial stands for its row's slack, whose column it has."""
    table, rewrite = run.state.table, run.rewrite
    slack_of = {str(slack.row): slack.name for slack in table.frame.of_kind(Kind.SLACK)}
    stand_ins = {a.name: slack_of.get(a.row or "") for a in table.frame.of_kind(Kind.ARTIFICIAL)}
    basis = tuple(filter(None, (stand_ins.get(name, name) for name in table.basis)))
    if rewrite.model is rewrite.original:
        return Footing(rewrite.model, tuple(slack_of.values()), basis, table.complemented, run)
    dropped = (name for step in run.steps if (name := getattr(step, "artificial", None)))
    basic = {*basis, *(stand_ins[name] for name in dropped)}
    slacks = names.slack_names(rewrite.original, len(rewrite.original.rows), run.setup.slacks)
    tight = [row for row, slack in slack_of.items() if slack not in basic]
    held, far = _before_rewriting(
        rewrite, dict(zip(rewrite.original.rows, slacks, strict=True)), tight
    )
    inside = (v for v, new in rewrite.substitutions.items() if not basic.isdisjoint(new.parts))
    basis = tuple(name for name in (*inside, *slacks) if name not in held)
    return Footing(rewrite.original, tuple(slacks), basis, frozenset(far), run)


def _before_rewriting(
    rewrite: Rewrite, slack_of: Mapping[str, str], tight: list[str]
) -> tuple[set[str], set[str]]:
    """What the `tight` new rows hold at a bound, and which of those at the upper one."""
    held, far = set(), set()
    for row in tight:
        source = rewrite.sources[row]
        name = source.name if source.is_bound else slack_of[source.name]
        held.add(name)
        if source.is_bound or row != source.name:  # an extra row is a range's lower side
            far.add(name)
    return held, far
