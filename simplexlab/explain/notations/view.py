"""What the notations share: a dictionary's lines, and the marks of the coming pivot."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from simplexlab.exact.big_m import Amount
from simplexlab.exact.candidates import at_bound, faults, infeasible
from simplexlab.exact.lexicographic import Order, epsilons
from simplexlab.exact.phases import Phase
from simplexlab.exact.ratios import RatioTest
from simplexlab.exact.row import Row
from simplexlab.exact.rules import Ties
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.explain.document import Align, Cell, Math, Name, Role, Text
from simplexlab.explain.formulas import formula, held, own_objective, phase_objective, spare_name
from simplexlab.explain.rounding import rounded_text
from simplexlab.explain.style import Style
from simplexlab.model.numbers import ZERO

OWN_BOUND = ""  # names the row of that ratio, as no variable can


@dataclass(frozen=True, slots=True)
class Marks:
    """What is about to happen to a dictionary."""

    entering: str | None = None
    leaving: str | None = None
    test: RatioTest | None = None
    order: Order | None = None
    keep_room: bool = False  # for a ratio test, even if there is none: the explorer previews them


class Line(NamedTuple):
    """label = constant + the sum of coefficient times nonbasic variable."""

    label: Math
    constant: Amount
    coefficients: dict[str, Amount]
    basic: str | None = None  # None for an objective
    aside: bool = False
    true_constant: Amount | None = None  # while a stand-in right-hand side is in use
    is_m: bool = False  # the part of the objective that M multiplies
    is_epsilon: bool = False  # the part that one ε multiplies


@dataclass(frozen=True)
class View:
    """A dictionary, ready to be set in any notation."""

    table: Table
    marks: Marks
    style: Style

    def objectives(self, *, split_m: bool = False) -> list[Line]:
        """The objective that the phase goes by, then the model's own if that is another."""
        table = self.table
        if table.phase is Phase.BIG_M and split_m:
            lines = [
                self._line(formula(spare_name(table, "MKL")), table.guide)._replace(is_m=True),
                self._line(own_objective(table), table.z),
            ]
        elif table.phase is Phase.BIG_M:
            costs = {name: table.cost(k) for k, name in enumerate(table.nonbasis, 1)}
            lines = [Line(own_objective(table), table.cost(0), costs)]
        else:
            lines = [self._line(phase_objective(table), table.guide)]
        lines += self._perturbed_costs()
        if table.auxiliary and table.phase is not Phase.BIG_M:
            lines.append(self._line(own_objective(table), table.z)._replace(aside=True))
        return lines

    @cached_property
    def lines(self) -> list[Line]:
        """The row of each basic variable."""
        table = self.table
        return [
            self._line(formula(held(table, name)), row)._replace(basic=name)
            for name, row in zip(table.basis, table.rows, strict=True)
        ]

    @cached_property
    def epsilon_names(self) -> list[Name]:
        """The ε that perturb the right-hand sides; none unless the primal method uses them."""
        return [] if self.table.phase.is_dual else self._epsilons

    def epsilon_terms(self, line: Line) -> list[Amount]:
        """The coefficient of each of those ε in a line."""
        order = self.marks.order
        if order is None or not self.epsilon_names:
            return []
        if line.basic is not None:
            return list(epsilons(self.table, order, line.basic))
        pairs = zip(order.names, order.signs, strict=True)
        return [line.coefficients.get(n, ZERO) * (-s * self.table.orientation(n)) for n, s in pairs]

    def cell(
        self,
        content: Math | Text,
        line: Line | None = None,
        column: str | None = None,
        *roles: Role,
        align: Align = "right",
    ) -> Cell:
        """A cell, with the roles that its row and its column give it."""
        row = line.basic if line else None
        found = set(roles)
        if column is not None and column == self.marks.entering:
            found.add(Role.ENTERING)
        if row is not None and row == self.marks.leaving:
            found.add(Role.LEAVING)
        if line and line.aside:
            found.add(Role.ASIDE)
        text = ((content,) if content else ()) if isinstance(content, Math) else content
        return Cell(text, align, frozenset(found), row, column)

    def entry(self, content: Math, line: Line, column: str, align: Align = "right") -> Cell:
        """The cell of a coefficient. A click on it pivots there, or flips a bounded variable."""
        table, marks = self.table, self.marks
        variable = table.variable(column)
        roles: list[Role] = []
        if line.basic is not None:
            possible = column in line.coefficients and bool(line.coefficients[column])
            chosen = (column, line.basic) == (marks.entering, marks.leaving)
        else:
            guides = not (line.aside or line.is_epsilon)
            possible = guides and column in line.coefficients and bool(variable.width)
            chosen = guides and column == marks.entering == marks.leaving
            roles += [Role.INFEASIBLE] if guides and column in self._bad_costs else []
        roles += [Role.PIVOT] if chosen else []
        cell = self.cell(content, line, column, *roles, align=align)
        barred = variable.kind is Kind.ARTIFICIAL and column != marks.entering
        can_pivot = possible and bool(content) and not barred
        return Cell(cell.content, align, cell.roles, cell.row, column, can_pivot)

    def constant(self, content: Math, line: Line, align: Align = "right") -> Cell:
        """The cell of a line's constant, marked if it is at or beyond a bound."""
        roles = [role for role, names in self._special.items() if line.basic in names]
        return self.cell(content, line, None, *roles, align=align)

    @property
    def shows_ratios(self) -> bool:
        return self.marks.keep_room or bool(self.marks.test and self.marks.test.ratios)

    def ratio(self, name: str | None) -> Cell:
        """The ratio of a row (in the dual method, of a column); a dash if it sets no limit."""
        test = self.marks.test
        row, column = (None, name) if self.table.phase.is_dual else (name, None)
        content = ratio_text(test, name, self.style) if test and name else ()
        least = test is not None and any(ratio.name == name for ratio in test.least)
        roles = frozenset({Role.RATIO, Role.LEAST} if least else {Role.RATIO})
        return Cell(content, "right" if column else "left", roles, row, column)

    def side(self, line: Line | None) -> list[Cell]:
        """The columns to the right of the grid proper; their headings if `line` is None."""
        say, cells = self.style.say, []
        if self.table.phase is Phase.UNIT_RHS:
            if line is None:
                cells.append(self.cell(say("grid.true_constant"), None, None, Role.HEADER))
            else:
                true = () if line.true_constant is None else (formula(line.true_constant),)  # type: ignore[arg-type]
                cells.append(Cell(true, roles=frozenset({Role.ASIDE})))
        if self.shows_ratios and not self.table.phase.is_dual:
            heading = Cell(say("grid.ratio"), "left", frozenset({Role.HEADER, Role.RATIO}))
            cells.append(heading if line is None else self.ratio(line.basic))
        return cells

    def own_bound_row(self, length: int) -> list[list[Cell]]:
        """A last row for the ratio of an entering variable that has two bounds, if one has."""
        table, marks = self.table, self.marks
        watched = table.nonbasis if marks.keep_room else (marks.entering,)
        boxed = any(name and table.variable(name).width for name in watched)
        if table.phase.is_dual or not (self.shows_ratios and boxed):
            return []
        content = own_ratio_text(marks.test, marks.entering, self.style)
        cell = replace(self.ratio(marks.entering), content=content, row=OWN_BOUND)
        return [[*[Cell()] * (length - 1), cell]]

    @cached_property
    def _special(self) -> dict[Role, set[str]]:
        outside = {candidate.name for candidate in infeasible(self.table)}
        return {Role.INFEASIBLE: outside, Role.DEGENERATE: set(at_bound(self.table))}

    @cached_property
    def _bad_costs(self) -> tuple[str, ...]:
        return faults(self.table) if self.table.phase.is_dual else ()

    @cached_property
    def _epsilons(self) -> list[Name]:
        order = self.marks.order
        if order is None or order.ties is not Ties.PERTURBATION:
            return []
        return [Name(f"ε{k}") for k in range(1, len(order.names) + 1)]

    def _perturbed_costs(self) -> list[Line]:
        table, order = self.table, self.marks.order
        if order is None or not table.phase.is_dual or not self._epsilons:
            return []
        losses = {name: epsilons(table, order, name) for name in table.nonbasis}
        sign = -table.frame.sense.sign
        return [
            Line(
                formula(e), ZERO, {n: sign * loss[k] for n, loss in losses.items()}, is_epsilon=True
            )
            for k, e in enumerate(self._epsilons)
        ]

    def _line(self, label: Math, row: Row) -> Line:
        table = self.table
        coefficients: dict[str, Amount] = {n: row.at(k) for k, n in enumerate(table.nonbasis, 1)}
        true = row.at(0) if table.phase is Phase.UNIT_RHS else None
        return Line(label, row.at(table.constants_at), coefficients, true_constant=true)


def ratio_text(test: RatioTest, name: str, style: Style) -> Text:
    """A variable's ratio, with a word if it is the least; a dash if it has none."""
    ratio = next((ratio for ratio in test.ratios if ratio.name == name), None)
    if ratio is None:
        return ("–",)
    value = rounded_text((formula(ratio.value),), style)
    if ratio not in test.least:
        return value
    if test.is_long:
        return style.say("long.ratio", ratio=value)
    return style.say("grid.tie" if len(test.least) > 1 else "grid.least", ratio=value)


def own_ratio_text(test: RatioTest | None, entering: str | None, style: Style) -> Text:
    """The ratio that the entering variable's own bound sets, if it has one."""
    if test is None or entering is None or all(ratio.name != entering for ratio in test.ratios):
        return ()
    return style.say("grid.own", ratio=ratio_text(test, entering, style))
