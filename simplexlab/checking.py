"""`check`: find where a student's work goes wrong."""

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from simplexlab.exact.long_steps import checked_ratio_test
from simplexlab.exact.opening import Setup, open_run
from simplexlab.exact.rules import OwnRule, find_rule
from simplexlab.explain.phrasebook import phrasebook
from simplexlab.model.model import Model, warn_of_integers
from simplexlab.model.spelling import checks_keywords

if TYPE_CHECKING:
    from simplexlab.teaching.checker.report import Report


@checks_keywords
def check(
    model: Model,
    work: str | os.PathLike[str] | Mapping[Any, Any] | Iterable[Any],
    *,
    method: str = "auto",
    rule: str | OwnRule | None = None,
    ratio_test: str | None = None,
    slacks: str | None = None,
    language: str = "en",
) -> "Report":
    """Check pivots, typed dictionaries or a claimed answer, and explain each mistake.

    work: a list of (entering, leaving) pairs; values by name, with an optional "objective"; a
        status; or text or a file with pivots, dictionaries and a conclusion in any mix.
    method: the one that the work has to use. `auto` takes whichever it does use.
    rule: the one that it has to follow. Without it, any valid pivot is right.
    ratio_test: long-step, if each dual pivot has to end a long step.
    slacks: "w" or "s", the letter for slacks that the work itself does not name.

    >>> import simplexlab as sl
    >>> model = sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")
    >>> sl.check(model, [("y", "w2"), ("x", "w3")]).correct
    True
    >>> sl.check(model, "y enters, w3 leaves").first
    <Mistake wrong-ratio at step 1>
    """
    # Loaded here, so that importing the package does not pay for the grammar.
    from simplexlab.teaching.checker.given import as_work
    from simplexlab.teaching.checker.readings import best_walk
    from simplexlab.teaching.checker.report import report_of
    from simplexlab.teaching.checker.spelling import Vocabulary

    setup = Setup(method, slacks=slacks, ratio_test=checked_ratio_test(ratio_test, method))
    followed = find_rule("auto" if rule is None else rule)
    phrasebook(language)  # bad options are reported before anything in the work
    open_run(model, setup, followed)
    warn_of_integers(model)
    words = Vocabulary(model)
    walk = best_walk(as_work(work, words), words, setup, followed, strict=rule is not None)
    return report_of(walk, language)
