"""The explorer widget: it passes the browser's messages on, and sends back each new page."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

from simplexlab.exact.dictionary import Dictionary
from simplexlab.exact.result import ExactResult
from simplexlab.export.worked import rendered
from simplexlab.formats.decoding import decode
from simplexlab.formats.saving import save
from simplexlab.widgets import saved_path
from simplexlab.widgets.controller import Controller
from simplexlab.widgets.host import Widget, scripts, styles
from simplexlab.widgets.page import still_page


class Explorer(Widget):
    """What `explore` returns. `dictionary` and `result` follow what is done in it."""

    _esm = scripts(
        "toolbar", "editor", "timeline", "board", "space", "scenery", "practice", "explorer"
    )
    _css = styles("space")

    def __init__(self, controller: Controller) -> None:
        self._controller = controller
        super().__init__(controller.menus(), controller.style.language)

    @property
    def dictionary(self) -> Dictionary:
        """The dictionary on show."""
        return Dictionary(self._controller.exploration.table)

    @property
    def result(self) -> ExactResult:
        """The path up to that dictionary. Its status is `limit` until it has reached an end."""
        return self._controller.exploration.result()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the path to a JSON file, which `explore(path)` opens again."""
        save(path, self._saved())

    def _saved(self) -> bytes:
        return saved_path.dumps(self._controller.exploration).encode()

    def _act(self, message: Mapping[str, Any], buffers: Sequence[memoryview]) -> None:
        match message:
            case {"do": "save", "ticket": ticket}:
                self.send({"ticket": ticket, "name": "simplex-path.json"}, [self._saved()])
            case {"do": "export", "ticket": ticket, "value": str(suffix)}:
                data = rendered(self.result, suffix, self._controller.style)
                self.send({"ticket": ticket, "name": f"solution{suffix}"}, [data])
            case {"do": "open", "name": str(name)}:
                self._controller.open(saved_path.loads(decode(bytes(buffers[0])), name))
            case _:
                self._controller.act(message)

    def _make_page(self) -> dict[str, Any]:
        return self._controller.page() | {"error": ""}

    def _still(self) -> str:
        picture = self._controller.still_picture()
        return still_page(self._controller.exploration, self._controller.style, picture)

    def __repr__(self) -> str:
        return f"<Explorer at {self.dictionary!r}>"
