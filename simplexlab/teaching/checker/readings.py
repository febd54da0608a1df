"""Finding the method and the naming under which a piece of work makes most sense."""

import re
from collections.abc import Iterator
from dataclasses import replace

from simplexlab.exact.methods import METHODS
from simplexlab.exact.opening import Setup, open_run
from simplexlab.exact.rules import Rule
from simplexlab.exact.steps import Start
from simplexlab.exact.variables import Kind
from simplexlab.model.errors import SimplexLabError, StartError, guess
from simplexlab.teaching.checker.claims import Truth
from simplexlab.teaching.checker.spelling import BAR, Spelling, Vocabulary
from simplexlab.teaching.checker.walk import Reading, Walk
from simplexlab.teaching.checker.work import Claim, Work, Written

_STAND_INS = ("dual-first", "primal-first")


def best_walk(work: Work, words: Vocabulary, setup: Setup, rule: Rule, *, strict: bool) -> Walk:
    """The first reading with no mistake, or else the one that explains the most."""
    truth, walks = Truth(words.model), []
    for reading in _readings(work, words, setup, rule):
        chances, ray_at = 0, 0
        while ray_at <= chances:
            walk = Walk(work, replace(reading, ray_at=ray_at), words, truth, strict=strict)
            if not _badness(walk):
                return walk
            walks.append(walk)
            chances, ray_at = max(chances, walk.ray_chances), ray_at + 1
    return min(walks, key=_badness)


def _badness(walk: Walk) -> int:
    entries = sum(max(1, len(mistake.places)) for mistake in walk.mistakes)
    return entries + walk.unchecked + walk.foreign + len(walk.jumps)


def _readings(work: Work, words: Vocabulary, setup: Setup, rule: Rule) -> Iterator[Reading]:
    """Each distinct start that knows all the names in the work."""
    mentions = dict(reversed(list(work.names())))
    written = list(dict.fromkeys(name for name, _ in work.names()))
    stepped = {name for name, _ in replace(work, items=_steps(work)).names()}
    seen: list[object] = []
    failures: list[tuple[list[str], Spelling]] = []
    for option in _setups(work, words, setup, rule):
        try:
            rewrite, opening = open_run(words.model, option, rule)
        except StartError:
            if option == setup:
                raise
            continue
        method = next(step.method for step in opening.steps if isinstance(step, Start))
        table = opening.state.table
        for in_turn in (False, True):
            spelling = Spelling(table, in_turn=in_turn)
            # An answer may be in the model's own variables, which a rewrite has replaced.
            names = [n for n in written if n in stepped or n not in rewrite.substitutions]
            if strangers := [name for name in names if spelling.find(name) is None]:
                failures.append((strangers, spelling))
                continue
            key = table, table.phase, table.auxiliary, [spelling[name] for name in names]
            if key not in seen:
                seen.append(key)
                spelling.adopt(names)
                yield Reading(
                    method, rewrite, replace(opening.state, table=spelling.table), spelling
                )
    if not seen:
        strangers, spelling = min(failures, key=lambda failure: len(failure[0]))
        raise _unknown(work, strangers[0], mentions[strangers[0]], spelling)


def _steps(work: Work) -> tuple[Written, ...]:
    return tuple(item for item in work.items if not isinstance(item, Claim))  # type: ignore[misc]


def _setups(work: Work, words: Vocabulary, setup: Setup, rule: Rule) -> Iterator[Setup]:
    yield setup
    if setup.long_steps:  # another method, or bounds as rows, would dodge them
        return
    if not _steps(work):
        return
    methods = [setup.method]
    if setup.method == "auto":
        has_dictionaries = any(isinstance(item, Written) for item in work.items)
        own = open_run(words.model, setup, rule)[1].state.table
        # Bare pivots must not pass because some needless first phase would have allowed them.
        needs_first_phase = bool(own.frame.of_kind(Kind.ARTIFICIAL))
        methods += [
            method
            for method in METHODS
            if method != "auto"
            and (has_dictionaries or needs_first_phase or _is_named(method, work))
        ]
    for rewrite in (False, True):
        yield from (replace(setup, method=method, rewrite=rewrite) for method in methods)


def _is_named(method: str, work: Work) -> bool:
    """Whether bare pivots give the method away, by naming an artificial."""
    has_artificial = any(re.fullmatch(r"(?i)[ar]_?\d+|x_?0", name) for name, _ in work.names())
    return has_artificial and method not in _STAND_INS


def _unknown(work: Work, name: str, at: int, spelling: Spelling) -> SimplexLabError:
    name = name.replace(BAR, "\N{COMBINING MACRON}")
    found = work.text.find(name, at, at + 1_000)
    span = (found, found + len(name)) if found >= 0 else (at, at + 1)
    table = spelling.table
    known = [known for known in table.frame.variables if known in table]
    listed = ", ".join(known[:24]) + (", ..." if len(known) > 24 else ".")
    way_out = f"The variables are {listed} The slack of row i may also be called si or wi."
    way_out += guess(name, known)
    return work.error(f"there is no variable {name[:60]!r}", span, way_out)
