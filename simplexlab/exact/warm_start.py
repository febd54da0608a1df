"""Opening an exact run at a basis that also says who is at an upper bound."""

from dataclasses import replace
from functools import reduce

from simplexlab.exact import methods
from simplexlab.exact.basis import Basis, Places, all_names, places_in
from simplexlab.exact.candidates import improving, infeasible
from simplexlab.exact.opening import Setup
from simplexlab.exact.rewrite import unchanged
from simplexlab.exact.rules import Rule
from simplexlab.exact.run import Run
from simplexlab.exact.slack_form import at_basis, check_size, slack_dictionary
from simplexlab.exact.state import Move, State
from simplexlab.exact.steps import Because, Complement, Start, Step
from simplexlab.exact.table import Table
from simplexlab.model.certificates import crossed
from simplexlab.model.errors import OptionError, StartError
from simplexlab.model.model import Model


def start(model: Model, setup: Setup, rule: Rule) -> Run:
    """As `Run.start`, but the basis may be a `Basis`."""
    takes_one = isinstance(model, Model) and setup.method in ("auto", "primal", "dual")
    if not (takes_one and isinstance(setup.basis, Basis)):
        return Run.start(model, setup, rule)
    if setup.rewrite:
        raise OptionError("A result's basis is that of the model as it is. Leave out rewrite=True.")
    return start_at(model, places_in(model, setup.basis), setup, rule)


def start_at(model: Model, places: Places, setup: Setup, rule: Rule) -> Run:
    """A `StartError` if the basis does not suit the method."""
    check_size(model)
    if crossed(model):
        return Run.start(model, replace(setup, basis=None), rule)
    table, flipped = _dictionary(model, places, setup.slacks)
    table = replace(table, long_steps=setup.long_steps)
    suits = {"primal": not infeasible(table), "dual": methods.can_start_dual(table)}
    # The dual method finds the upper bounds of an optimum again from the names alone, which are
    # all that the code in an exported notebook holds.
    prefers_dual = setup.long_steps or (flipped and not improving(table))
    order = ("dual", "primal") if prefers_dual else ("primal", "dual")
    able = [method for method in order if suits[method]]
    method = able[0] if setup.method == "auto" and able else setup.method
    if method not in able:
        fault = {"primal": "not feasible", "dual": "not dual feasible"}.get(
            method, "neither feasible nor dual feasible"
        )
        way = f'Use method="{able[0]}"' if able else "Leave the basis out"
        raise StartError(f'The given basis is {fault}. {way}, or use engine="float".')
    table = methods.METHODS[method].start(table)
    steps: list[Step] = [Start(table, method, None, True, rule.seed)]
    if method == "dual" and (boxed := methods.boxed_and_improving(table)):
        before, table = table, reduce(Table.flipped, boxed, table)
        steps.append(Complement(table, before, boxed, Because.DUAL_START))
    setup = replace(setup, method=method, basis=table.basis, at_upper=tuple(flipped))
    return Run(unchanged(model), setup, [Move(tuple(steps), State(table, rule))])


def _dictionary(model: Model, places: Places, letter: str | None) -> tuple[Table, list[str]]:
    """With those that it complemented. A slack stays where a column depends on the others."""
    names = all_names(model, letter)
    table, wanted = slack_dictionary(unchanged(model), letter), {names[j] for j in places.basic}
    for entering in (names[j] for j in places.basic if j < len(model.variables)):
        rows = (name for name in table.basis if name not in wanted)
        if leaving := next((name for name in rows if table.coefficient(name, entering)), None):
            table = table.exchanged(entering, leaving)
    table = at_basis(table, sorted(table.basis, key=table.frame.rank))
    flipped = [names[j] for j in places.at_upper if table.variable(names[j]).width]
    return reduce(Table.flipped, flipped, table), flipped
