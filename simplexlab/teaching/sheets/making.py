"""`sheet`: from a sheet file to the files that are handed out."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from simplexlab.export import files
from simplexlab.formats.saving import save
from simplexlab.model import limits
from simplexlab.model.errors import FileError, OptionError, one_of
from simplexlab.model.spelling import checks_keywords
from simplexlab.teaching.generator.request import whole_number
from simplexlab.teaching.sheets.documents import key_document, sheet_document
from simplexlab.teaching.sheets.file import read_sheet
from simplexlab.teaching.sheets.moodle import quiz
from simplexlab.teaching.sheets.variants import solved_variants

_QUIZ = ".xml"

PathName = str | os.PathLike[str]


@checks_keywords
def sheet(
    file: PathName,
    output: PathName | None = None,
    *,
    key: PathName | None = None,
    variants: int | None = None,
    fragment: bool = False,
) -> list[Path]:
    r"""Write the sheet that a TOML file describes, and its key. Returns the files' paths.

    output: its suffix names the format, and .xml a Moodle quiz. By default, a PDF beside `file`.
    key: by default the output's name with -key.
    variants: how many, in place of the file's number.
    fragment: LaTeX or HTML to include in a document of your own.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = Path(folder, "week-3.toml")
    ...     _ = file.write_text("version = 1\n[[exercise]]\npivots = 3")
    ...     [path.name for path in sheet(file, file.with_suffix(".tex"), variants=2)]
    ['week-3.tex', 'week-3-key.tex']
    """
    source = _path(file)
    described = read_sheet(source)
    if variants is not None:
        count = whole_number("variants", variants, 1, limits.SHEET_VARIANTS)
        described = replace(described, variants=count)
    target = source.with_suffix(".pdf") if output is None else _path(output)
    if target.suffix.lower() == _QUIZ:
        if key is not None or fragment:
            raise OptionError("A Moodle quiz is one whole file, with its key inside.")
        _protect([target], described.inputs)
        save(target, quiz(described, solved_variants(described)))
        return [target]

    if target.suffix.lower() not in (".htm", ".markdown", ""):
        one_of("format", target.suffix.lower(), [*files.FORMATS, _QUIZ])
    _protect([target], described.inputs)
    files.destination(target, fragment=fragment)
    key_target = target.with_stem(f"{target.stem}-key") if key is None else _path(key)
    _protect([key_target], described.inputs)
    files.destination(key_target, fragment=fragment)
    if _is_same(target, key_target):
        raise FileError(f"The sheet and its key cannot both be {target}. Rename one.")
    solved = solved_variants(described)
    contents = files.contents_of(sheet_document(described, solved), target, fragment=fragment)
    contents |= files.contents_of(key_document(described, solved), key_target, fragment=fragment)
    _protect(contents, described.inputs)
    files.save_all(contents)
    return [target, key_target]


def _path(name: PathName) -> Path:
    if not isinstance(name, str | os.PathLike):
        raise FileError(f"Expected the path of a file, not {type(name).__name__}.")
    return Path(os.path.expanduser(name))  # noqa: PTH111 (Path's raises on ~typo)


def _protect(outputs: Iterable[Path], inputs: tuple[Path, ...]) -> None:
    for output in outputs:
        if any(_is_same(output, source) for source in inputs):
            raise FileError(f"{output} is an input of this sheet. Give the output another name.")


def _is_same(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except (OSError, ValueError):  # one does not exist yet, and many disks ignore case
        return os.path.realpath(first).casefold() == os.path.realpath(second).casefold()
