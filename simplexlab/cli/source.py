"""Turn a command's FILE|EXAMPLE|- argument into a model."""

import os
import re
import sys

import simplexlab as sl
from simplexlab.catalog import Example
from simplexlab.cli.terminal import tell
from simplexlab.formats.decoding import decode
from simplexlab.model import limits
from simplexlab.model.errors import FileError, LimitError, guess

_LOOKS_LIKE_A_PATH = re.compile(r"[/\\]|\.[A-Za-z]+$")


def load(source: str) -> tuple[sl.Model, Example | None]:
    """The model, and the example that it belongs to, if any. A file wins over an example."""
    if source == "-":
        return sl.parse(_standard_input()), None
    # Unlike Path's methods, these take any text, however long.
    exists, is_folder = os.path.exists(source), os.path.isdir(source)  # noqa: PTH110, PTH112
    if (is_folder or not exists) and source in sl.examples():
        example = sl.examples()[source]
        return example.model, example
    if any(sign in source for sign in "<>=≤≥") and not exists:
        raise FileError(
            "That looks like a model, not the name of a file. Save it as a .txt file, or pipe it "
            'in: echo "max x s.t. x <= 4" | simplexlab solve -'
        )
    try:
        return sl.read(source), None
    except FileError as error:
        if exists or _LOOKS_LIKE_A_PATH.search(source):
            raise
        way_out = f"{guess(source, sl.examples())} `simplexlab examples` lists them."
        message = str(error).removesuffix(" Check the path.")
        raise FileError(f"{message}\nNor is there such an example.{way_out}") from None


def _standard_input() -> str:
    if sys.stdin is None:
        raise FileError("Standard input is closed. Pipe a model in, or name a file.")
    if sys.stdin.isatty():
        end = "Ctrl-Z and Enter" if os.name == "nt" else "Ctrl-D"
        tell(f"Type the model, then press {end} on an empty line.")
    try:
        data = sys.stdin.buffer.read(limits.TEXT_BYTES + 1)
    except OSError as error:
        raise FileError(f"Standard input cannot be read: {error.strerror}.") from error
    if len(data) > limits.TEXT_BYTES:
        raise LimitError(
            f"The input has more than {limits.TEXT_CHARACTERS:,} characters, which is the limit."
        )
    return decode(data)
