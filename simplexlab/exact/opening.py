"""The first move of a run: rewrite the model if need be, and set up the method's dictionary."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

from simplexlab.exact import methods
from simplexlab.exact.candidates import improving, infeasible
from simplexlab.exact.footing import Footing
from simplexlab.exact.methods import METHODS
from simplexlab.exact.resuming import resume
from simplexlab.exact.rewrite import Rewrite, textbook, unchanged
from simplexlab.exact.rules import Rule
from simplexlab.exact.slack_form import at_basis, check_size, slack_dictionary
from simplexlab.exact.state import Move, State, Task
from simplexlab.exact.steps import Because, Complement, Rewriting, Start, Step
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model.certificates import crossed
from simplexlab.model.errors import OptionError, StartError, one_of
from simplexlab.model.model import Model, check_is_model
from simplexlab.model.numbers import spell

_TAKE_A_BASIS = ("auto", "primal", "dual")


@dataclass(frozen=True, slots=True)
class Setup:
    """The options of `solve` that decide the first dictionary."""

    method: str = "auto"
    basis: Sequence[str] | None = None
    slacks: str | None = None
    rewrite: bool = False
    earlier: Footing | None = None  # where the model stood before it was changed
    ratio_test: str = "textbook"
    at_upper: Sequence[str] = ()  # with a basis: the variables that start at their upper bound

    @property
    def long_steps(self) -> bool:
        return self.ratio_test == "long-step"


def open_run(model: Model, setup: Setup, rule: Rule) -> tuple[Rewrite, Move]:
    """The model as it is solved, and the move that leads to the first pivot."""
    _check(model, setup)
    if setup.earlier:
        return unchanged(model), resume(model, setup.earlier, rule, setup.long_steps)
    if crossed(model):
        table = slack_dictionary(unchanged(model), setup.slacks)
        state = State(table, rule, Task.REPORT_CROSSED_LIMITS)
        return unchanged(model), Move((Start(table, setup.method),), state)

    rewrite = _rewritten(model, setup)
    table = replace(slack_dictionary(rewrite, setup.slacks), long_steps=setup.long_steps)
    if setup.basis is not None:
        table = _at_upper(at_basis(table, setup.basis), setup.at_upper)
    method, grounds = setup.method, None
    if method == "auto" and setup.long_steps and methods.can_start_dual(table):
        method = "dual"
    elif method == "auto":
        method, grounds = methods.choose_method(table)
    _check_start(table, method, setup)

    table = METHODS[method].start(table)
    steps: list[Step] = [] if rewrite.model is model else [Rewriting(table, rewrite)]
    steps.append(Start(table, method, grounds, setup.basis is not None, rule.seed))
    if method == "dual" and (boxed := methods.boxed_and_improving(table)):
        before, table = table, reduce(Table.flipped, boxed, table)
        steps.append(Complement(table, before, boxed, Because.DUAL_START))
    waiting = any(table.variable(name).kind is Kind.ARTIFICIAL for name in table.nonbasis)
    task = Task.BRING_IN_ARTIFICIAL if waiting else Task.ITERATE
    return rewrite, Move(tuple(steps), State(table, rule, task))


def _check(model: Model, setup: Setup) -> None:
    check_is_model(model)
    one_of("method", setup.method, METHODS)
    if setup.basis is not None and setup.method not in _TAKE_A_BASIS:
        raise OptionError(
            f"{setup.method} makes its own first basis. Only primal and dual take one."
        )
    if setup.basis is not None and not isinstance(setup.basis, list | tuple):
        raise OptionError("Give the basis as a list of names, such as ['x1', 'x4'].")
    check_size(model)


def _at_upper(table: Table, names: Sequence[str]) -> Table:
    for name in dict.fromkeys(names):
        if not (name in table and table.variable(name).width):
            raise StartError(f"{name} cannot start at an upper bound: it has no two bounds.")
        table = table.flipped(name)
    return table


def _rewritten(model: Model, setup: Setup) -> Rewrite:
    standard = METHODS[setup.method].needs_standard_form
    if standard or setup.rewrite:
        rewrite = textbook(model, only_at_most=standard)
        if rewrite.model != model:
            check_size(rewrite.model)
            return rewrite
    return unchanged(model)


def _check_start(table: Table, method: str, setup: Setup) -> None:
    given = setup.basis is not None
    basis = "The given basis" if given else "The slack basis"
    violated = [candidate.name for candidate in infeasible(table)]
    if method == "primal" and violated:
        levels = table.levels()
        values = ", ".join(f"{name} = {spell(levels[name])}" for name in violated[:5])
        problem = f"{basis} is not feasible ({values}), so the primal method cannot start."
        other = ["dual"] if methods.can_start_dual(table) else []
    elif method == "dual" and not methods.can_start_dual(table):
        unboxed = [c.name for c in improving(table) if table.variable(c.name).width is None]
        problem = (
            f"{basis} is not dual feasible ({', '.join(unboxed[:5])} would improve the "
            "objective), so the dual method cannot start."
        )
        other = [] if violated else ["primal"]
    elif given and method not in _TAKE_A_BASIS:
        problem, other = f"{basis} suits neither the primal nor the dual method.", []
    else:
        return
    general = [name for name in METHODS if name not in _TAKE_A_BASIS]
    without = " (all but primal and dual without a basis)" if given else ""
    raise StartError(f"{problem} These methods would do: {', '.join(other + general)}{without}.")
