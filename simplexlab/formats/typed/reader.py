"""The way from text to a model."""

import warnings

from simplexlab.formats.messages import MOST_WARNINGS
from simplexlab.formats.typed.diagnostics import Fault, describe, locate
from simplexlab.model import limits
from simplexlab.model.errors import ModelError, ModelWarning, ParseError
from simplexlab.model.model import Model


def parse(text: str) -> Model:
    """Read a linear program as it is typed, or pasted from slides or LaTeX.

    Text that cannot be read in just one way raises a `ParseError`, and text that may not mean what
    its author intended a `ModelWarning`.

    >>> model = parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")
    >>> model.variables, model.rows
    (('x', 'y'), ('c1', 'c2', 'c3'))
    """
    return parse_from(text, "")


def parse_from(text: str, origin: str) -> Model:
    """Parse for a public function; `origin` opens each message, and warnings name its caller."""
    # Loaded here, so that importing the package pays for neither lark nor the patterns.
    from simplexlab.formats.typed.meaning import interpret

    if not isinstance(text, str):
        raise ModelError(
            f"parse takes the text of a linear program, not {type(text).__name__}. "
            "For a file, use read(path)."
        )
    doubts: list[Fault] = []
    try:
        _check_length(text)
        model = interpret(text, doubts)
    except Fault as fault:
        raise ParseError(origin + describe(text, fault), *locate(text, fault.start)) from None
    for doubt in sorted(doubts, key=lambda doubt: doubt.start)[:MOST_WARNINGS]:
        warnings.warn(origin + describe(text, doubt), ModelWarning, stacklevel=3)
    return model


def _check_length(text: str) -> None:
    most = limits.TEXT_CHARACTERS
    if len(text) > most:
        raise Fault(
            f"the text is longer than the limit of {most:,} characters",
            (most, most + 1),
            "Build a model of this size with Model.from_arrays.",
        )
