"""Judging the numbers of a written dictionary or tableau."""

from collections.abc import Container
from dataclasses import replace
from fractions import Fraction

from simplexlab.exact.row import Row, combine
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.teaching.checker.fitting import Fit, complemented_as
from simplexlab.teaching.entries import entry, judge_entries, named
from simplexlab.teaching.mistakes import Fact, Mistake, MistakeKind, Phrase, Place


def judge_start(fit: Fit) -> list[Mistake]:
    """The wrong entries of the first dictionary are one mistake."""
    if not (wrong := tuple(fit.wrong)):
        return []
    facts: dict[str, Fact] = {
        "places": tuple(named(fit.table, place) for place in wrong),
        "rights": tuple(Phrase("place.is", _entry_facts(fit, place)) for place in wrong),
    }
    return [Mistake(MistakeKind.WRONG_START, "wrong-start", facts, fit.table, wrong)]


def judge_pivoted(
    fit: Fit, before: Table, pivot: tuple[str, str], rows_seen: Container[str | None]
) -> list[Mistake]:
    """The mistakes after a pivot in `before`. The rows already seen since then are restated."""
    table, (entering, leaving) = fit.table, pivot
    before = complemented_as(
        before, table.complemented - {leaving} | before.complemented & {leaving}
    )
    fresh = {place: value for place, value in fit.claimed.items() if place[0] not in rows_seen}
    found = judge_entries(before, entering, leaving, fresh, table)
    return found + judge_restated(fit, [place for place in fit.wrong if place not in fresh])


def judge_restated(fit: Fit, wrong: list[Place]) -> list[Mistake]:
    """The mistakes among entries that follow from no pivot."""
    found = []
    for place in wrong:
        is_sign = fit.claimed[place] == -entry(fit.table, place)
        kind = MistakeKind.SIGN_ERROR if is_sign else MistakeKind.SLIP
        facts = _entry_facts(fit, place)
        facts["how"] = Phrase("how.restated", {"right": facts["right"]})
        found.append(Mistake(kind, str(kind), facts, fit.table, (place,)))
    return found


def _entry_facts(fit: Fit, place: Place) -> dict[str, Fact]:
    right = entry(fit.table, place)
    return {"place": named(fit.table, place), "claimed": fit.claimed[place], "right": right}


def with_fresh_objective(table: Table, start: Table) -> Table:
    """The table with z worked out from its own rows, and the costs in `start`."""
    aligned = complemented_as(table, start.complemented)
    decisions = (v.name for v in start.frame.of_kind(Kind.DECISION))
    costs = aligned.sum_of({name: start.z.at(start.position(name)) for name in decisions})
    length = len(costs.numerators)
    constant = Row.of([start.z.at(0), *[Fraction(0)] * (length - 1)])
    z = combine([(1, costs), (1, constant)], length)
    return complemented_as(replace(aligned, z=z), table.complemented)


def without_consequences(fit: Fit, own: Table, start: Table) -> Fit:
    """The fit without the entries of zj and cj - zj that follow from the student's own rows.

    Those two are summed afresh in each tableau: they take up a slip in a row, and drop their own.
    """
    priced = with_fresh_objective(own, start)
    if own.phase.has_artificials:
        shown = {*own.nonbasis, *fit.offsets}  # a dependent row may have been dropped
        artificials = [v.name for v in own.frame.of_kind(Kind.ARTIFICIAL) if v.name in shown]
        penalty = own.sum_of(dict.fromkeys(artificials, -own.frame.sense.sign))
        priced = replace(priced, auxiliary=penalty)
    elif own.auxiliary is not None:
        if own.phase is not start.phase:
            return fit
        stand_in = with_fresh_objective(own, replace(start, z=start.guide))
        priced = replace(priced, auxiliary=stand_in.z)
    follow = {p for p in fit.wrong if p[0] is None and fit.claimed[p] == entry(priced, p)}
    return replace(fit, claimed={p: value for p, value in fit.claimed.items() if p not in follow})
