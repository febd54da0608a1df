"""Read and write a model's file, in the format that its suffix names."""

import gzip
import io
import os
import stat
import zlib
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path
from pkgutil import resolve_name

from simplexlab.formats.decoding import decode
from simplexlab.formats.saving import remember_model, save
from simplexlab.model import limits
from simplexlab.model.errors import FileError, LimitError, guess
from simplexlab.model.model import Model


@dataclass(frozen=True, slots=True)
class _Format:
    """A reader and a writer, as `module:function` under `formats`, loaded on first use."""

    reader: str  # takes the content, and what opens each message
    writer: str | None  # takes the model; gives text or bytes
    most_bytes: int
    is_text: bool = True  # if not, the reader gets bytes


_TYPED = _Format("typed.reader:parse_from", "typed.writer:write", limits.TEXT_BYTES)
_MPS = _Format("industry.mps_reader:read_mps", "industry.mps_writer:write_mps", limits.FILE_BYTES)
_LP = _Format("industry.lp_reader:read_lp", "industry.lp_writer:write_lp", limits.FILE_BYTES)
_TABLE = _Format("table.reader:read_table", None, limits.TABLE_BYTES, is_text=False)
_FORMATS = {
    ".txt": _TYPED,
    "": _TYPED,
    ".mps": _MPS,
    ".lp": _LP,
    ".csv": replace(_TABLE, writer="table.writer:write_csv"),
    ".tsv": replace(_TABLE, writer="table.writer:write_tsv"),
    ".xlsx": replace(_TABLE, writer="table.writer:write_xlsx"),
    ".xlsm": _TABLE,
    ".xls": _TABLE,
    ".ods": _TABLE,
}
_GZIP_MARK = b"\x1f\x8b"
_BLOCK = 1 << 16


def read(path: str | os.PathLike[str]) -> Model:
    """Read a model from a file. The suffix names the format, such as `.mps`, `.lp` or `.mps.gz`;
    `.txt` is the typed form.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "doors.txt")
    ...     _ = path.write_text("max 3x + 5y s.t. 3x + 2y <= 18")
    ...     read(path).variables
    ('x', 'y')
    """
    if not isinstance(path, str | os.PathLike):
        raise FileError(f"read takes the path of a file, not {type(path).__name__}.")
    file = _existing(Path(path))
    kind = _FORMATS.get(_suffix(file))
    if kind is None:
        raise _unknown_suffix(file, "read", list(_FORMATS))
    content = (_text if kind.is_text else _bytes)(file, kind.most_bytes)
    model: Model = resolve_name(f"{__package__}.{kind.reader}")(content, f"{file}, ")
    remember_model(file)
    return model


def write(model: Model, path: str | os.PathLike[str]) -> Path:
    """Write a model in the format that the suffix names. A failure leaves the old file."""
    if not isinstance(path, str | os.PathLike):
        raise FileError(f"write takes the path of a file, not {type(path).__name__}.")
    file = Path(path)
    writers = {suffix: kind.writer for suffix, kind in _FORMATS.items() if suffix and kind.writer}
    if _suffix(file) not in writers:
        raise _unknown_suffix(file, "written", list(writers))
    content = resolve_name(f"{__package__}.{writers[_suffix(file)]}")(model)
    if isinstance(content, str):
        content = (content if content.endswith("\n") else f"{content}\n").encode()
    if file.suffix.lower() == ".gz":
        content = gzip.compress(content, compresslevel=6, mtime=0)
    file = save(file, content)
    remember_model(file)
    return file


def models_in(folder: Path) -> list[Path]:
    """The folder's files that have a model's suffix, by name. Hidden and lock files are none."""
    try:
        files = [file for file in sorted(folder.iterdir()) if not file.is_dir()]
    except OSError as error:
        raise FileError(f"{folder} cannot be read: {error.strerror}.") from None
    suffixes = list(filter(None, _FORMATS))
    if found := [f for f in files if _suffix(f) in suffixes and not f.name.startswith((".", "~$"))]:
        return found
    raise FileError(f"{folder} holds no model: no file in it ends in {', '.join(suffixes)}.")


def _suffix(file: Path) -> str:
    return (Path(file.stem) if file.suffix.lower() == ".gz" else file).suffix.lower()


def _unknown_suffix(file: Path, action: str, suffixes: list[str]) -> FileError:
    which = f"that end in {_suffix(file)}" if _suffix(file) else "with no suffix"
    known = ", ".join(filter(None, suffixes))
    nearest = guess(_suffix(file), filter(None, suffixes))
    return FileError(f"{file}: files {which} cannot be {action}. Use one of: {known}.{nearest}")


def read_text(path: str | os.PathLike[str], most_bytes: int) -> str:
    """The text of any file, in whichever usual encoding it was saved."""
    return _text(_existing(Path(path)), most_bytes)


def _existing(file: Path) -> Path:
    try:
        file = file.expanduser()
        mode = file.stat().st_mode
    except PermissionError as error:
        raise FileError(f"{file} cannot be read: {error.strerror}.") from None
    except (OSError, ValueError, RuntimeError):
        raise _missing(file) from None
    if stat.S_ISDIR(mode):
        raise FileError(f"{file} is a folder. Name a file in it.")
    return file


def _bytes(file: Path, most_bytes: int) -> bytes:
    """The content, unpacked if it is gzip, whatever the suffix says."""
    try:
        with file.open("rb") as stream:
            is_packed = stream.peek(2).startswith(_GZIP_MARK)
            data = _at_most(gzip.GzipFile(fileobj=stream) if is_packed else stream, most_bytes)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        state = "truncated" if isinstance(error, EOFError) else "damaged"
        raise FileError(f"{file} is a {state} gzip file. Copy or download it again.") from None
    except OSError as error:
        raise FileError(f"{file} cannot be read: {error.strerror}.") from None
    if data is None:
        size = "unpacks to more" if is_packed else "is larger"
        raise LimitError(f"{file} {size} than {most_bytes:,} bytes, the limit for its format.")
    return data


def _at_most(stream: io.BufferedIOBase, most_bytes: int) -> bytes | None:
    data = io.BytesIO()
    while block := stream.read(_BLOCK):
        data.write(block)
        if data.tell() > most_bytes:
            return None
    return data.getvalue()


def _text(file: Path, most_bytes: int) -> str:
    data = _bytes(file, most_bytes)
    try:
        return decode(data)
    except FileError as error:
        raise FileError(f"{file}: {error}") from None


def _missing(file: Path) -> FileError:
    name = str(file)
    if any(sign in name for sign in "\n<>=≤≥"):
        return FileError("This is not the path of a file. For the text of a model, use parse.")
    try:
        neighbours = [neighbour.name for neighbour in file.parent.iterdir()]
        nearest = get_close_matches(file.name[:100], neighbours, n=1, cutoff=0.75)
    except (OSError, ValueError):
        nearest = []
    where = "" if file.is_absolute() else f" in {Path.cwd()}"
    way_out = f"Did you mean {file.parent / nearest[0]}?" if nearest else "Check the path."
    return FileError(f"There is no file {name[:300]}{where}. {way_out}")
