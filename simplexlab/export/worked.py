"""A result as a worked solution: how much of it is shown, and the file in any format."""

import os
import warnings
from pathlib import Path
from typing import Any

from simplexlab.exact.result import ExactResult
from simplexlab.explain import matrices
from simplexlab.explain.solution import solution
from simplexlab.explain.style import Style
from simplexlab.export.files import destination, encoded, known_suffix, render, write_document
from simplexlab.formats.saving import save
from simplexlab.model import limits
from simplexlab.model.errors import LimitError, ModelWarning

_WORDS_OF_A_STEP = 50  # in entries that take as much room


def export(
    result: ExactResult,
    path: str | os.PathLike[str],
    *,
    title: str | None = None,
    plot: bool = True,
    fragment: bool = False,
    fold: bool | None = None,
    **options: Any,
) -> Path:
    """Save the worked solution in the format of the path's suffix."""
    style = Style(**options)
    file, suffix = destination(path, fragment=fragment)
    if suffix == ".md":  # its figures are files of their own
        fold = _folds(result, style, fold, stacklevel=6)
        return write_document(solution(result, style, fold=fold, plot=plot, title=title), file)
    data = rendered(result, suffix, style, title=title, plot=plot, fragment=fragment, fold=fold)
    return save(file, data)


def rendered(
    result: ExactResult,
    suffix: str,
    style: Style,
    *,
    title: str | None = None,
    plot: bool = True,
    fragment: bool = False,
    fold: bool | None = None,
) -> bytes:
    """The worked solution as one self-contained file.

    >>> import simplexlab as sl
    >>> rendered(sl.solve(sl.example("beale")), ".html", Style())[:15]
    b'<!doctype html>'
    """
    suffix = known_suffix(suffix, fragment=fragment)
    fold = _folds(result, style, fold, stacklevel=7)
    content = solution(result, style, fold=fold, plot=plot, title=title)
    if suffix == ".html" and not fragment:
        from simplexlab.export import replay, webpage

        steps = None if fold else replay.replay(result, content, style, plot)
        return encoded(webpage.write(content, replay=steps))
    if suffix == ".ipynb":
        from simplexlab.export import notebook, rerun

        code = rerun.source(result, style)
        return encoded(notebook.write(rerun.inviting(content) if code else content, code=code))
    return render(content, suffix, fragment=fragment)


def _folds(result: ExactResult, style: Style, fold: bool | None, stacklevel: int) -> bool:
    """Whether an export leaves out the middle of this run. None leaves it to the run's size."""
    if fold:
        return True
    entries, most = _entries(result, style), limits.EXPORT_ENTRIES
    size = f"Written out, these {len(result.pivots):,} pivots take about {entries:,} entries"
    if fold is None and entries > limits.EXPORT_UNFOLDED_ENTRIES:
        way = " For every step, pass fold=False or --all-steps." if entries <= most else ""
        warnings.warn(f"{size}, so the export is folded.{way}", ModelWarning, stacklevel=stacklevel)
        return True
    if entries > most:
        raise LimitError(
            f"{size}, and an export holds at most {most:,}. Leave out fold=False or "
            "--all-steps to get the start and the end, or stop the run earlier with max_pivots."
        )
    return False


def _entries(result: ExactResult, style: Style) -> int:
    first = result._tables[0]
    rows = len(first.basis)
    columns = 1 + len(first.nonbasis) + (rows if style.notation == "tableau" else 0)
    if matrices.applies(first, style):
        columns = matrices.entries(first) // (rows + 1)
    repeats = 3 if style.detail == "full" else 1  # a row operation shows a row three times
    return len(result._tables) * ((rows + 1) * columns * repeats + _WORDS_OF_A_STEP)
