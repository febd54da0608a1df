"""`simplexlab lab`: copy the notebooks to a folder, and open JupyterLab there."""

import os
import signal
import subprocess
import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated
from urllib.parse import quote

import typer

from simplexlab.bundled import bundled_folder
from simplexlab.cli.terminal import tell, usage_examples
from simplexlab.model.errors import FileError
from simplexlab.model.extras import missing_extra

DEFAULT_FOLDER = "simplexlab-notebooks"
FIRST_NOTEBOOK = "01-first-steps.ipynb"
EPILOG = usage_examples("simplexlab lab", "simplexlab lab my-course --no-browser --port 8890")


def lab(
    arguments: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[DIR] [JUPYTER OPTIONS]",
            help=f"The folder for your notebooks, by default {DEFAULT_FOLDER}. "
            "Options after it go to JupyterLab.",
            show_default=False,
        ),
    ] = None,
) -> None:
    """Copy the notebooks to a folder, and open the first in JupyterLab.

    A notebook that is already there is never overwritten.
    """
    options = list(arguments or [])
    named = options.pop(0) if options and not options[0].startswith("-") else DEFAULT_FOLDER
    folder = Path(os.path.expanduser(named)).absolute()  # noqa: PTH111 (Path's raises on ~typo)
    _require_jupyterlab()
    notebooks = sorted(bundled_folder("notebooks").glob("*.ipynb"))
    if not notebooks:
        raise FileError("This copy of simplexlab has lost its notebooks. Install it again.")
    copied = copy_missing(notebooks, folder)
    tell(f"Notebooks in {folder}: {copied} copied, {len(notebooks) - copied} kept as they are.")
    tell("Starting JupyterLab. Press Ctrl-C twice to stop it.")
    _become(jupyterlab_command(folder, FIRST_NOTEBOOK, options))


def _require_jupyterlab() -> None:
    if find_spec("jupyterlab") is None:
        raise missing_extra("lab", "JupyterLab is not installed.")


def copy_missing(files: list[Path], folder: Path) -> int:
    """Copy those of `files` that `folder` lacks, and return their number."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        return sum(_copy_unless_there(file, folder / file.name) for file in files)
    except OSError as error:
        cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror
        raise FileError(
            f"The notebooks cannot be copied to {folder}: {cause}. "
            "Name another folder, as in `simplexlab lab my-course`."
        ) from error


def _copy_unless_there(original: Path, target: Path) -> bool:
    content = original.read_bytes()
    try:
        copy = target.open("xb")
    except FileExistsError:
        return False
    try:
        with copy:
            copy.write(content)
    except BaseException:
        target.unlink()  # half a notebook would pass for the student's work next time
        raise
    return True


def jupyterlab_command(folder: Path, notebook: str, options: list[str]) -> list[str]:
    """The command that serves `folder` on loopback, with Jupyter's usual token."""
    settings = {
        ("--ip", "--ServerApp.ip"): "127.0.0.1",
        ("--ServerApp.root_dir", "--notebook-dir"): str(folder),
        ("--LabApp.default_url",): f"/lab/tree/{quote(notebook)}",
    }
    given = {option.partition("=")[0] for option in options}  # Jupyter refuses a setting twice
    ours = [f"{names[0]}={value}" for names, value in settings.items() if given.isdisjoint(names)]
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in given:
        ours.append("--allow-root")
    return [sys.executable, "-m", "jupyterlab", *ours, *options]


def _become(command: list[str]) -> None:
    # The kernel, and `!simplexlab` in a cell, must be this environment's, activated or not.
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", os.defpath)])
    environment = {"JUPYTER_PREFER_ENV_PATH": "1", **os.environ, "PATH": path}
    if os.name != "nt":
        os.execve(command[0], command, environment)
    server = subprocess.Popen(command, env=environment)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for JupyterLab to answer
    raise typer.Exit(server.wait())
