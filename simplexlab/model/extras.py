"""What to say when a library of one of the extras is not installed."""

import os
import shlex
import subprocess
import sys

from simplexlab.model.errors import SimplexLabError

_REQUIREMENTS = {
    "lab": '"jupyterlab>=4.2" "ipywidgets>=8.1"',
    "pdf": '"typst>=0.15"',
    "sheets": '"python-calamine>=0.11" "xlrd>=2.0.1" "xlsxwriter>=3.2"',
}


def missing_extra(extra: str, problem: str) -> SimplexLabError:
    """The problem, and the command that installs the extra's libraries into this very Python."""
    quote = subprocess.list2cmdline if os.name == "nt" else shlex.join
    return SimplexLabError(
        f"{problem} Install simplexlab's extra `{extra}` with\n"
        f"    {quote([sys.executable])} -m pip install {_REQUIREMENTS[extra]}"
    )
