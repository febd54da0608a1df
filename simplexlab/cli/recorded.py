"""The options with which an example runs in its source, beside those of the command line."""

from collections.abc import Mapping
from typing import Any

import simplexlab as sl
from simplexlab.catalog import Example
from simplexlab.exact.long_steps import WITH_A_DUAL_PHASE

# An example's recorded option no longer fits once one of these is given.
_OUTDATED_BY = {
    "method": {"basis", "rewrite"},
    "basis": {"method", "rewrite"},
    "pivots": {"method", "rule", "basis", "rewrite", "ratio_test"},
    "ratio_test": {"method"},
}


def recorded_options(example: Example, given: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the example's options that still fit beside the given ones."""
    kept = {
        key: value
        for key, value in example.options.items()
        if given.keys().isdisjoint({key, *_OUTDATED_BY.get(key, ())})
    }
    if given.get("ratio_test") == "long-step" and kept.get("method") not in WITH_A_DUAL_PHASE:
        kept.pop("method", None)
    if "slacks" in given and kept.keys() & {"basis", "pivots"}:
        old, new = (
            sl.solve(example.model, "two-phase", slacks=letter, max_pivots=0).dictionaries[0]
            for letter in (example.options.get("slacks"), given["slacks"])
        )
        name = dict(zip(old.basis + old.nonbasis, new.basis + new.nonbasis, strict=True))
        if "basis" in kept:
            kept["basis"] = [name[variable] for variable in kept["basis"]]
        if "pivots" in kept:
            kept["pivots"] = [(name[enters], name[leaves]) for enters, leaves in kept["pivots"]]
    return kept


def as_flags(options: Mapping[str, Any]) -> str:
    """The flags that would give these options."""
    flags = []
    for key, value in options.items():
        if key == "pivots":
            flags += [f"--pivot {entering}:{leaving}" for entering, leaving in value]
        else:
            flags.append(
                f"--{key.replace('_', '-')} {','.join(value) if key == 'basis' else value}"
            )
    return " ".join(flags)
