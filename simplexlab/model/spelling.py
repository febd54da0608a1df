"""Answers to a misspelt keyword or name that say more than Python's own."""

from collections.abc import Callable
from functools import wraps
from inspect import signature
from typing import Any, ClassVar, ParamSpec, TypeVar

from simplexlab.model.errors import OptionError, UnknownNameError, unknown

_P = ParamSpec("_P")
_R = TypeVar("_R")
_OF_THE_DISPLAY = ("notation", "language", "detail", "decimals")
_THAT_DISPLAY = ("show", "export", "plot", "explore", "sheet")


class KeywordError(OptionError, TypeError):
    """A keyword that the function does not take."""


def checks_keywords(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """Refuse an unknown keyword with the nearest and the valid ones. Adds one stack frame."""
    known = [name for name in signature(function).parameters if name not in ("self", "cls")]

    @wraps(function)
    def checked(*args: _P.args, **keywords: _P.kwargs) -> _R:
        for keyword in keywords:
            if keyword in known:
                continue
            if keyword in _OF_THE_DISPLAY and function.__name__ not in _THAT_DISPLAY:
                raise KeywordError(
                    f"{function.__name__} has no option {keyword!r}. That is a matter of display: "
                    f"give it to the result's show or export, as in result.show({keyword}=...)."
                )
            raise KeywordError(f"{function.__name__}: {unknown('option', keyword, known)}")
        return function(*args, **keywords)

    return checked


class ByVariable(dict[str, Any]):
    """A dict whose `KeyError` names the nearest and the valid keys."""

    what: ClassVar[str] = "variable"

    def __missing__(self, name: object) -> Any:
        if not self:
            raise UnknownNameError(f"The result has no number for {name!r}. Look at its status.")
        raise UnknownNameError(unknown(self.what, name, self))


class ByRow(ByVariable):
    """The same, by the names of rows."""

    what = "row"


def name_keys(frozen: object, **kinds: type[ByVariable]) -> None:
    """Turn these fields of a frozen dataclass into such dicts, except those that are None."""
    for field, kind in kinds.items():
        if (numbers := getattr(frozen, field)) is not None:
            object.__setattr__(frozen, field, kind(numbers))
