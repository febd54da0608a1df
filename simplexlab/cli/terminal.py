"""Output that survives any terminal: a poor encoding, a closed pipe, a full disk."""

import codecs
import io
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum
from typing import TextIO

from simplexlab.cli.stand_ins import stand_in, with_aligned_stand_ins
from simplexlab.model.errors import FileError, ModelWarning

_ERROR_HANDLER = "simplexlab-stand-ins"


class ExitStatus(IntEnum):
    """What the command tells the shell. Infeasible and unbounded are answers."""

    ANSWERED = 0
    NO_ANSWER = 1
    BAD_INPUT = 2


def _replace_unencodable(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(stand_in, error.object[error.start : error.end])), error.end


@contextmanager
def plain_messages() -> Iterator[None]:
    """Let any character be printed, and show warnings without Python's file and line."""
    codecs.register_error(_ERROR_HANDLER, _replace_unencodable)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_ERROR_HANDLER)
    with warnings.catch_warnings():
        warnings.simplefilter("always", ModelWarning)
        warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}")
        yield


def emit(text: str) -> None:
    """Print a result. A reader that has seen enough, such as `head`, is no error."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        text = with_aligned_stand_ins(text, sys.stdout.encoding)
    try:
        _print(text, sys.stdout)
    except BrokenPipeError:
        pass
    except OSError as error:
        raise FileError(f"The output cannot be written: {error.strerror}.") from error


def tell(text: str) -> None:
    """Print a message beside the result, on standard error."""
    with suppress(OSError):
        _print(text, sys.stderr)


def _print(text: str, stream: TextIO | None) -> None:
    if stream is None:  # the shell closed it
        return
    try:
        print(text, file=stream, flush=True)
    except OSError:
        # Python flushes again as it exits, and would fail on what is left in the buffer.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        raise


def usage_examples(*commands: str) -> str:
    """The closing lines of a command's help."""
    return "\n\n".join(["[bold]Examples[/bold]", *commands])
