"""Learn and teach the simplex method, one exact dictionary at a time."""

import typing as _typing

from simplexlab import services as _services
from simplexlab import topics
from simplexlab.analysis.geometry import geometry
from simplexlab.catalog import example, examples
from simplexlab.dualising import duality
from simplexlab.exact.dictionary import Dictionary
from simplexlab.experimenting import rounding
from simplexlab.exploring import explore
from simplexlab.formats.files import read
from simplexlab.formats.typed import parse
from simplexlab.model.errors import (
    LimitError,
    ModelWarning,
    NumericalError,
    ParseError,
    SimplexLabError,
)
from simplexlab.model.model import Model
from simplexlab.model.result import Result, Status
from simplexlab.plotting import plot
from simplexlab.postoptimal import parametric
from simplexlab.solving import solve

__all__ = [
    "Dictionary",
    "LimitError",
    "Model",
    "ModelWarning",
    "NumericalError",
    "ParseError",
    "Result",
    "SimplexLabError",
    "Status",
    "check",
    "compare",
    "duality",
    "example",
    "examples",
    "exercise",
    "explore",
    "geometry",
    "parametric",
    "parse",
    "plot",
    "read",
    "rounding",
    "sheet",
    "solve",
    "topics",
]

_services.install()

if _typing.TYPE_CHECKING:
    from simplexlab.checking import check
    from simplexlab.comparing import compare
    from simplexlab.teaching.exercises import exercise
    from simplexlab.teaching.sheets.making import sheet
else:

    def __getattr__(name):
        return _services.late_name(name, __all__)

    def __dir__():
        return list(__all__)
