"""Notebooks in a real JupyterLab and headless Chromium, for tests, benchmarks and screenshots."""

import json
import os
import secrets
import shutil
import tempfile
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from tests.browser.server import scriptable_lab

TIMEOUT_MS = 60_000
BROWSER_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"]
BROWSER_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
PANEL = "window.jupyterapp?.shell.currentWidget"
IS_READY = f"""() => {{
    const kernel = {PANEL}?.sessionContext?.session?.kernel;
    return {PANEL}?.context?.isReady && kernel?.connectionStatus === 'connected'
        && kernel.status === 'idle' && !document.getElementById('jupyterlab-splash');
}}"""
RUN_ALL = """() => {
    jupyterapp.commands.execute('notebook:run-all-cells').finally(() => { window.allRan = true; });
}"""
CELL_ERRORS = f"""() => {PANEL}.model.toJSON().cells
    .flatMap(cell => cell.outputs ?? [])
    .filter(output => output.output_type === 'error')
    .map(error => `${{error.ename}}: ${{error.evalue}}`)"""


class Lab:
    """Opens notebooks, and keeps in `problems` whatever went wrong in their pages."""

    def __init__(self, browser, server, scale=1):
        self._scale = scale
        self.problems = []
        self._browser = browser
        self._server = server
        self._contexts = []

    def open(
        self, notebook, *, markdown="", dark=False, width=1366, height=1000, allow_errors=False
    ):
        """Run a notebook's path, a cell's code or a list of cells, and return the page.

        `markdown` is the text of a cell that goes before the code.
        Widgets draw a moment after their cell ends, so assert with playwright's `expect`.
        """
        name = f"test-{secrets.token_hex(4)}"
        (self._server.root / f"{name}.ipynb").write_bytes(_notebook_bytes(notebook, markdown))
        page = self._new_page(dark, width, height)
        # A workspace of its own, so that no earlier test's notebook is restored.
        address = f"{self._server.url}/doc/workspaces/{name}/tree/{name}.ipynb"
        page.goto(f"{address}?token={self._server.token}")
        page.wait_for_function(IS_READY)
        page.wait_for_function(
            "light => document.body.dataset.jpThemeLight === `${light}`", arg=not dark
        )
        page.evaluate("() => jupyterapp.shell.collapseLeft()")
        page.evaluate(RUN_ALL)
        page.wait_for_function("() => window.allRan")
        if not allow_errors and (errors := page.evaluate(CELL_ERRORS)):
            raise AssertionError("A cell raised " + "\n".join(errors))
        return page

    def _new_page(self, dark, width, height):
        context = self._browser.new_context(
            viewport={"width": width, "height": height},
            color_scheme="dark" if dark else "light",
            device_scale_factor=self._scale,
        )
        self._contexts.append(context)
        context.set_default_timeout(TIMEOUT_MS)
        context.route(self._is_foreign, self._refuse)
        page = context.new_page()
        page.on("pageerror", lambda error: self.problems.append(f"page error: {error}"))
        page.on("console", self._note_console)
        page.on("websocket", self._note_socket)
        return page

    def _is_foreign(self, url):
        parts = urlsplit(url)
        return bool(parts.netloc) and parts.netloc != urlsplit(self._server.url).netloc

    def _refuse(self, route):
        self.problems.append(f"request to another host: {route.request.url}")
        route.abort()

    def _note_socket(self, socket):
        if self._is_foreign(socket.url):
            self.problems.append(f"socket to another host: {socket.url}")

    def _note_console(self, message):
        if message.type == "error":
            self.problems.append(f"console error: {message.text} ({message.location['url']})")

    def close(self):
        """Close the pages and stop their kernels."""
        sessions = f"{self._server.url}/api/sessions"
        headers = {"Authorization": f"token {self._server.token}"}
        for context in self._contexts:
            for page in context.pages:
                page.close()
            for session in context.request.get(sessions, headers=headers).json():
                context.request.delete(f"{sessions}/{session['id']}", headers=headers)
            context.close()


def _notebook_bytes(notebook, markdown):
    if isinstance(notebook, Path):
        saved = notebook.read_bytes()
        if "kernelspec" not in json.loads(saved)["metadata"]:
            raise AssertionError(
                f"{notebook.name} names no kernel, so JupyterLab would stop to ask."
            )
        return saved
    blank = {"cell_type": "code", "metadata": {}, "outputs": [], "execution_count": None}
    sources = [notebook] if isinstance(notebook, str) else notebook
    cells = [blank | {"id": f"cell-{k}", "source": code} for k, code in enumerate(sources)]
    if markdown:
        cells.insert(0, {"cell_type": "markdown", "id": "text", "metadata": {}, "source": markdown})
    content = {
        "cells": cells,
        "metadata": {"kernelspec": {"name": "python3", "display_name": "Python 3"}},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(content).encode()


def find_chromium():
    chosen = os.environ.get("SIMPLEXLAB_CHROMIUM")
    return next(filter(None, map(shutil.which, [chosen] if chosen else BROWSER_NAMES)), None)


@contextmanager
def own_lab(scale=1):
    """A server and a browser for a script."""
    from playwright.sync_api import sync_playwright

    if not (path := find_chromium()):
        raise SystemExit("No Chromium was found on the PATH or in SIMPLEXLAB_CHROMIUM.")
    with (
        tempfile.TemporaryDirectory() as folder,
        scriptable_lab(Path(folder)) as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=path, args=BROWSER_FLAGS)
        yield Lab(browser, server, scale)
        browser.close()
