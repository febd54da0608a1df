"""The names that students use, and which of the engine's variables they mean."""

import re
import unicodedata
from dataclasses import replace
from typing import NamedTuple

from simplexlab.exact import names
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.model.model import Model

BAR = "\N{MODIFIER LETTER MACRON}"  # unlike the combining one, a letter: it stays within a name
_MARKS = str.maketrans({"+": "⁺", "-": "⁻", "'": "′", "’": "′", "\N{COMBINING MACRON}": BAR})
_SLACK_LETTERS, _ARTIFICIAL_LETTERS = "wsyuet", "aryv"
_OWN_OBJECTIVE = re.compile(r"z|ζ|zeta|f|p|zf|obj|objective|value|zielfunktion|zielwert|wert")
_OTHER_OBJECTIVE = re.compile(r"(?:[zζfwhgvηθξφψω]|eta|theta|xi|phi)′?|[zζ](?:[0-2]|i+|h|aux)")


class Meaning(NamedTuple):
    """A variable, and how it is measured: "" as itself, `bar` or `prime` from a bound."""

    name: str
    mark: str = ""


def tidy(written: str) -> str:
    """One spelling for x1, X_1 and x₁, with any bar at the end."""
    plain = unicodedata.normalize("NFD", written).translate(_MARKS)
    bar = BAR if BAR in plain else ""
    plain = re.sub(rf"[{BAR}_{{}}^]", "", plain)
    parts = re.split("([⁺⁻′])", plain)  # NFKC would make a plain + of ⁺
    return (
        "".join(p if p in "⁺⁻′" else unicodedata.normalize("NFKC", p) for p in parts).lower() + bar
    )


class Vocabulary:
    """What can be said of a name before the method is known."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._stems = {tidy(name).rstrip(f"{BAR}⁺⁻′") for name in model.variables}
        self._objective = tidy(names.objective_name(model))

    def is_variable(self, written: str) -> bool:
        stem = tidy(written).rstrip(f"{BAR}⁺⁻′")
        return stem in self._stems or (
            re.fullmatch(r"([a-y])\1?[0-9]+", stem) is not None and stem != self._objective
        )

    def is_own_objective(self, written: str) -> bool:
        name = tidy(written)
        known = name == self._objective or _OWN_OBJECTIVE.fullmatch(name) is not None
        return known and (written == names.objective_name(self.model) or not self.is_variable(name))

    def is_objective(self, written: str) -> bool:
        other = _OTHER_OBJECTIVE.fullmatch(tidy(written).removesuffix(BAR))
        return self.is_own_objective(written) or bool(other and not self.is_variable(written))


class Spelling:
    """The variables of a first dictionary under their usual names.

    Slacks and artificials are numbered by their rows, or else `in_turn`, leaving no gaps.
    """

    def __init__(self, table: Table, *, in_turn: bool = False) -> None:
        frame = table.frame
        decisions = [v.name for v in frame.of_kind(Kind.DECISION)]
        slacks, artificials = frame.of_kind(Kind.SLACK), frame.of_kind(Kind.ARTIFICIAL)
        row_number = {slack.row: number for number, slack in enumerate(slacks, 1)}
        if in_turn:
            slacks = [slack for slack in slacks if not slack.fixed]
        known = {tidy(name): name for name in decisions}
        if not in_turn:
            known = {tidy(name): name for name in frame.variables} | known
        for number, slack in enumerate(slacks, 1):
            for alias in (*(f"{s}{number}" for s in _SLACK_LETTERS), f"x{len(decisions) + number}"):
                known.setdefault(alias, slack.name)
        for turn, artificial in enumerate(artificials, 1):
            number = turn if in_turn else row_number.get(artificial.row, 0)
            following = f"x{len(decisions) + len(slacks) + turn}"
            for alias in (*(f"{a}{number}" for a in _ARTIFICIAL_LETTERS), following):
                known.setdefault(alias, artificial.name)
            if artificial.row is None:
                known.setdefault("x0", artificial.name)
        self.table, self._known, self._decisions = table, known, set(decisions)

    def find(self, written: str) -> Meaning | None:
        if written in self._decisions:
            return Meaning(written)
        name = tidy(written)
        if name in self._known:
            return Meaning(self._known[name])
        mark = {BAR: "bar", "′": "prime"}.get(name[-1:])
        stem = written.replace(BAR, "").replace("\N{COMBINING MACRON}", "").rstrip("′'")
        found = stem if stem in self._decisions else self._known.get(name[:-1])
        if mark is None or found is None:
            return None
        variable = self.table.variable(found)
        bound = variable.upper if mark == "bar" else variable.lower
        return None if bound is None else Meaning(found, mark)

    def __getitem__(self, written: str) -> Meaning:
        found = self.find(written)
        assert found is not None  # every name is looked up before the work is followed
        return found

    def adopt(self, written_names: list[str]) -> None:
        """Call each slack and artificial what the student calls it first."""
        new: dict[str, str] = {}
        for written in written_names:
            if (name := self[written].name) not in self._decisions:
                new.setdefault(name, tidy(written).rstrip(f"{BAR}′"))
        taken = {*new.values(), *self._decisions}
        for name in self.table.frame.variables:
            if name not in new:
                new[name] = name if name in self._decisions else names.fresh([name], taken)
                taken.add(new[name])
        self._known = {alias: new[name] for alias, name in self._known.items()}
        self.table = _renamed(self.table, new)


def _renamed(table: Table, new: dict[str, str]) -> Table:
    variables = {new[name]: replace(v, name=new[name]) for name, v in table.frame.variables.items()}
    return replace(
        table,
        frame=replace(table.frame, variables=variables),
        basis=tuple(new[name] for name in table.basis),
        nonbasis=tuple(new[name] for name in table.nonbasis),
        hidden=tuple(new[name] for name in table.hidden),
        complemented=frozenset(new[name] for name in table.complemented),
    )
