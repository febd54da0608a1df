"""Read CPLEX's LP format, also as Gurobi, HiGHS, PuLP and Pyomo write it."""

import re
import unicodedata

from simplexlab.formats.industry.decimals import LineError
from simplexlab.formats.industry.draft import OBJECTIVE, not_linear
from simplexlab.formats.industry.lp_draft import LpDraft
from simplexlab.formats.industry.lp_layout import sections, uncommented
from simplexlab.formats.industry.lp_plain import plain_bounds, plain_objective, plain_rows
from simplexlab.formats.industry.lp_statements import Statements
from simplexlab.model.model import Model, Sense

_MULTIPLE = re.compile(" +multi-objectives", re.IGNORECASE)


def read_lp(text: str, origin: str = "") -> Model:
    r"""Read the text of an LP file; `origin` opens each message.

    >>> read_lp("Maximize\n 3 x + 5 y\nSubject To\n wood: 3 x + 2 y <= 18\nEnd").rows
    ('wood',)
    """
    draft = LpDraft(origin)
    try:
        _read_sections(draft, uncommented(unicodedata.normalize("NFC", text)))
    except LineError as fault:
        raise draft.error(fault) from None
    draft.settle()
    return draft.finish()


def _read_sections(draft: LpDraft, text: str) -> None:
    if text.isspace():
        raise LineError("The file is empty, or holds comments only.")
    statements = Statements(draft)
    line, position, kind, has_objective = 0, 0, "", False
    for kind, heading, start, end in sections(text, draft.columns):
        line += text.count("\n", position, start)
        draft.line, position = line, start
        if end == len(text) and kind not in ("", "end"):
            break
        if _MULTIPLE.match(text, start):
            raise not_linear("several objectives")
        if kind and (kind == "objective") == has_objective:
            raise LineError("An LP file has one objective, under Minimize or Maximize, first.")
        has_objective = bool(kind)
        if heading in draft.columns:
            draft.doubt("heading", f"{heading} is read as a heading. Indent it if it is a name.")
        if kind == "objective":
            draft.sense = Sense(heading[:3].lower())
        statements.read(kind, text, _plain_part(draft, kind, text, start, end), end)
    if kind != "end":
        draft.line = max(1, text.rstrip().count("\n"))
        raise LineError(
            "The file ends without End, so it may be truncated. Copy it again, "
            "or add a line End if it is whole."
        )


def _plain_part(draft: LpDraft, kind: str, text: str, start: int, end: int) -> int:
    """Take whole statements for as long as they are plain, and give where the rest starts."""
    if kind == "objective" and (objective := plain_objective(text, start, end, draft.decimals)):
        draft.objective_name, terms = objective
        draft.enter(OBJECTIVE, terms)
        return end
    if kind == "rows":
        for label, terms, stated, stop in plain_rows(text, start, end, draft.decimals):
            if label in draft.labels:
                break
            draft.line = draft.last_line = draft.line + text.count("\n", start, stop)
            draft.enter(len(draft.rows), terms)
            draft.add_row(label, stated, 0.0)
            start = stop
    elif kind == "bounds":
        for name, stated, stop in plain_bounds(text, start, end, draft.decimals):
            if name not in draft.columns:
                break
            draft.line = draft.last_line = draft.line + text.count("\n", start, stop)
            draft.add_bound(name, stated, draft.line)
            start = stop
    return start
