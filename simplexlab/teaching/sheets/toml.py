"""TOML as people save it, with the line of each key for the messages."""

import re
import tomllib
import unicodedata
import warnings
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from simplexlab.model.errors import ModelWarning, OptionError, ParseError, SimplexLabError, unknown

_MOST_MENDED_LINES = 100  # in one table
_BEFORE_HEADER = re.compile(r"\n(?=[^\S\n]*+\[\[\s*+\w++\s*+\]\])")
# tomllib's time and memory grow with the square of a dotted key's length.
_DEEP_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+){100}""")
_ODD_SPACE = re.compile("[\xa0\u2000-\u200b\u202f\u3000\ufeff]")
_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
# In double quotes, TOML takes the start of these TeX commands for a tab or a new line.
_SWALLOWED = re.compile(
    r"\t(?:imes|heta|au|ext(?:bf|it)?|frac|ilde|op)\b"
    r"|\n(?:eq|abla|otin|ewline|oindent)\b|(?<=[ $])\nu\b"
)
_MISREAD = re.compile("[\xa1-\xff]{4}")  # another code page, taken for Windows-1252
_BACKSLASHES = "Put a text with backslashes in single quotes: 'like\\this'."


def load(text: str, name: str) -> dict[str, Any]:
    """Parse it. A word processor's quotes and spaces are mended only where TOML stops at them."""
    if garbled := _MISREAD.search(text):
        number = text.count("\n", 0, garbled.start()) + 1
        doubt = f"{name}, line {number}: {garbled[0]} looks misread. Save the file in UTF-8."
        warnings.warn(doubt, ModelWarning, stacklevel=2)
    text = re.sub('[“”„"]{3}', '"""', text)
    try:
        if _DEEP_KEY.search(text):
            raise RecursionError
        with suppress(tomllib.TOMLDecodeError):
            return tomllib.loads(text)
        # Each mended line means parsing again, so that is done table by table.
        text = "\n".join(map(_mended_table, _BEFORE_HEADER.split(text)))
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        lines = text.split("\n")
        cause, (number, column) = str(error).partition(" (at ")[0], _place(error, lines)
        line = lines[number - 1]
        advice = _advice(cause, line)
        message = f"{name}, line {number}: {cause}.\n    {line.strip()[:100]}\n{advice}"
        raise ParseError(message, number, column) from None
    except (RecursionError, ValueError):
        raise ParseError(f"{name} has a number too long, or is nested too deeply.") from None


def _place(error: tomllib.TOMLDecodeError, lines: list[str]) -> tuple[int, int]:
    found = re.search(r"\(at line (\d+), column (\d+)\)$", str(error))
    return (int(found[1]), int(found[2])) if found else (len(lines), 1)


def _mended_table(text: str) -> str:
    lines = text.split("\n")
    for _ in range(_MOST_MENDED_LINES):
        try:
            tomllib.loads("\n".join(lines))
            break
        except tomllib.TOMLDecodeError as error:
            k = _place(error, lines)[0] - 1
        if (mended := _mended(lines[k])) == lines[k]:
            break
        lines[k] = mended
    return "\n".join(lines)


def _mended(line: str) -> str:
    line = _ODD_SPACE.sub(" ", line)
    for curly, straight in ("[“”„«»]", '"'), ("[‘’‚]", "'"):
        line = re.sub(rf"^([^\"']*?(?:^|[=\[])\s*){curly}", rf"\1{straight}", line, count=1)
        line = re.sub(rf"{curly}(\s*,\s*){curly}", rf"{straight}\1{straight}", line)
        line = re.sub(rf"{curly}(?=[\s,\]]*(?:#|$))", straight, line)
    return line


def _advice(cause: str, line: str) -> str:
    if "\\" in line:
        return _BACKSLASHES
    if "overwrite" in cause or "twice" in cause:
        return "Give each key once, and open each exercise with [[exercise]]."
    return 'Write key = "text", key = 2.5 or key = true. Text of several lines goes within """.'


@dataclass(frozen=True, slots=True)
class Section:
    """One table of the file. An error in reading a key names its line."""

    values: Mapping[str, Any]
    file: str
    lines: Mapping[str, int]  # of each key; "" is the table's header
    label: str = ""

    def place(self, key: str = "") -> str:
        line = self.lines.get(key) or self.lines.get("")
        return ", ".join(filter(None, [self.file, f"line {line}" if line else "", self.label]))

    @contextmanager
    def at(self, key: str = "") -> Iterator[None]:
        """Put the place before the message of any error within."""
        try:
            yield
        except SimplexLabError as error:
            error.args = (f"{self.place(key)}: {error}",)
            raise

    def allow(self, keys: Collection[str], elsewhere: Collection[str], hint: str) -> None:
        for key in self.values:
            if key not in keys:
                cause = f"{key} {hint}" if key in elsewhere else unknown("key", key[:60], keys)
                raise OptionError(f"{self.place(key)}: {cause}")

    def get(self, key: str, kind: type | tuple[type, ...], example: str, default: Any) -> Any:
        """The value, if it is of this type."""
        value = self.values.get(key, default)
        is_flag = isinstance(value, bool)
        if key in self.values and not (isinstance(value, kind) and is_flag == (kind is bool)):
            raise OptionError(
                f"{self.place(key)}: {key} cannot be {value!r:.60}. Write it as {key} = {example}."
            )
        return value

    def text(self, key: str, default: str = "") -> str:
        return self._checked(key, self.get(key, str, '"text in quotes"', default))

    def texts(self, key: str) -> tuple[str, ...]:
        """A list of texts, or one alone."""
        value = self.values.get(key, [])
        items = value if isinstance(value, list) else [value]
        if not all(isinstance(item, str) for item in items):
            raise OptionError(f'{self.place(key)}: write it as {key} = ["first", "second"].')
        return tuple(self._checked(key, item) for item in items)

    def _checked(self, key: str, text: str) -> str:
        if _NOT_TEXT.search(text):
            raise OptionError(f"{self.place(key)}: {key} holds a control character. {_BACKSLASHES}")
        if lost := _SWALLOWED.search(text):
            command = repr(lost[0])[1:-1]
            raise OptionError(
                f"{self.place(key)}: TOML misreads {command} in {key}. {_BACKSLASHES}"
            )
        # A file's name must keep its accents as the file system has them.
        return text if key == "file" else unicodedata.normalize("NFC", text)


def key_lines(text: str) -> list[dict[str, int]]:
    """The line of each key: first at the top, then under each [[header]]."""
    tables: list[dict[str, int]] = [{}]
    within_text = False
    for number, line in enumerate(text.split("\n"), 1):
        if not within_text and (header := re.match(r"\s*(\[\[?)\s*(\w+)\s*\]", line)):
            tables[0].setdefault(header[2], number)
            tables.append({"": number})
        elif not within_text and (key := re.match(r"\s*[\"']?([\w-]+)[\"']?\s*=", line)):
            tables[-1].setdefault(key[1], number)
        within_text ^= len(re.findall("[\"“”„]{3}|'''", line)) % 2 == 1
    return tables
