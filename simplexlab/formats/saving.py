"""Writing a file so that a failure leaves the old one as it was."""

import os
import shutil
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from simplexlab.model.errors import FileError

_MODEL_FILES: dict[Path, tuple[int, int]] = {}


def remember_model(file: Path) -> None:
    """Note a file that held a model, which a printed solution of the same name must not replace."""
    with suppress(OSError):
        _MODEL_FILES[file.resolve()] = _stamp(file)


def holds_a_model(file: Path) -> bool:
    """Whether this process has read or written a model there, and the file is still the same."""
    with suppress(OSError, ValueError, RuntimeError):
        return _MODEL_FILES.get(file.resolve()) == _stamp(file)
    return False


def _stamp(file: Path) -> tuple[int, int]:
    status = file.stat()
    return status.st_size, status.st_mtime_ns


def save(path: str | os.PathLike[str], data: bytes) -> Path:
    """Write beside the target first, then put the new file in its place."""
    if not isinstance(path, str | os.PathLike):
        raise FileError(f"Expected the path of a file, not {type(path).__name__}.")
    file = Path(path).expanduser()
    if not file.parent.is_dir():
        raise FileError(f"{file} cannot be written: there is no folder {file.parent}.")
    target = file.resolve()  # a link stays a link
    draft = target.parent / f".{uuid4().hex}.part"
    try:
        draft.write_bytes(data)
        if target.is_file():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise FileError(f"{file} cannot be written: {error.strerror}.") from None
    finally:
        with suppress(OSError):
            draft.unlink()
    return file
