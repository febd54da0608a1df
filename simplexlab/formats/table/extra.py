"""The libraries of the extra `sheets`."""

from importlib import import_module
from typing import Any

from simplexlab.model.extras import missing_extra


def library(name: str) -> Any:
    """Import one of them, or say how to install it."""
    try:
        return import_module(name)
    except ImportError:
        needed = name.replace("_", "-")
        problem = f"A workbook needs {needed}, which is not installed. A .csv file does not."
        raise missing_extra("sheets", problem) from None
