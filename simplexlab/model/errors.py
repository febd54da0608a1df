"""Every error and warning that simplexlab raises on purpose."""

from collections.abc import Iterable
from difflib import get_close_matches

_MOST_CHOICES_LISTED = 32  # all the examples


class SimplexLabError(Exception):
    """The base of all of simplexlab's errors."""

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback: the cause lies in the input, not in our code.
        return [f"{type(self).__name__}: {self}"]


class ModelError(SimplexLabError, ValueError):
    """The data do not make a linear program."""


class ParseError(ModelError):
    """Text that cannot be read as a linear program; `line` and `column` count from 1."""

    def __init__(self, message: str, line: int = 1, column: int = 1) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class OptionError(SimplexLabError, ValueError):
    """An argument that is not one of the valid choices."""


class UnknownNameError(OptionError, KeyError):
    """A name that the model or the dictionary does not have."""

    def __str__(self) -> str:
        return str(self.args[0])  # KeyError would put quotes around the message


class StartError(SimplexLabError, ValueError):
    """The method cannot start from the basis that it was given."""


class PivotError(SimplexLabError, ValueError):
    """A pivot that cannot be made."""


class LimitError(SimplexLabError):
    """The input is past a stated limit of size."""


class FileError(SimplexLabError):
    """A file cannot be read or written."""


class CertificateError(SimplexLabError):
    """A result does not prove what it claims."""


class NumericalError(SimplexLabError):
    """The float engine could not reach an answer that passes its check."""

    def __str__(self) -> str:
        return (
            f"Numerical failure: {self.args[0]}. The model is too ill-conditioned for floating "
            "point. Rescale it, try the other method, or use the exact engine."
        )


class ModelWarning(UserWarning):
    """The input was read, but may not mean what its author intended."""


def guess(given: object, choices: Iterable[str]) -> str:
    """A question that names the nearest choice, after a space; nothing if none is near."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    nearest = get_close_matches(str(given).lower()[:100], by_lower_case, n=1)
    return f" Did you mean {by_lower_case[nearest[0]]!r}?" if nearest else ""


def unknown(what: str, given: object, choices: Iterable[str]) -> str:
    """Say that `given` is no valid `what`, and name the nearest and the other choices."""
    valid = list(choices)
    message = f"There is no {what} {given!r}.{guess(given, valid)}"
    if not valid:
        return message
    more = ", ..." if len(valid) > _MOST_CHOICES_LISTED else "."
    return f"{message} Choose from {', '.join(valid[:_MOST_CHOICES_LISTED])}{more}"


def one_of(what: str, given: object, choices: Iterable[str]) -> str:
    """Return `given` if it is among `choices`; otherwise raise an `OptionError`."""
    valid = list(choices)
    if not isinstance(given, str) or given not in valid:
        raise OptionError(unknown(what, given, valid))
    return given
