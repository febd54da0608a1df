"""The explorer widget: it passes the browser's messages on, and sends back each new page."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

import traitlets

from simplexlab.exact.dictionary import Dictionary
from simplexlab.exact.result import ExactResult
from simplexlab.export import html
from simplexlab.export.worked import rendered
from simplexlab.formats.decoding import decode
from simplexlab.formats.saving import save
from simplexlab.model.errors import SimplexLabError
from simplexlab.widgets import saved_path
from simplexlab.widgets.controller import Controller
from simplexlab.widgets.host import Widget, static, still_id
from simplexlab.widgets.page import still_page

# Plain scripts that share one scope, since a widget is loaded from a single text.
_SCRIPTS = (
    "dom",
    "toolbar",
    "editor",
    "timeline",
    "board",
    "space",
    "scenery",
    "practice",
    "explorer",
)


class Explorer(Widget):
    """What `explore` returns. `dictionary` and `result` follow what is done in it."""

    _esm = "\n".join(static(f"{name}.js") for name in _SCRIPTS)
    _css = "\n".join([html.stylesheet(), static("explorer.css"), static("space.css")])
    _menus = traitlets.Dict().tag(sync=True)
    _page = traitlets.Dict().tag(sync=True)

    def __init__(self, controller: Controller) -> None:
        self._controller = controller
        self._still_id = still_id()
        self._pages_made = 0
        menus = controller.menus() | {"still": self._still_id}
        super().__init__(_menus=menus, _page=self._make_page())
        self.on_msg(self._on_message)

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

    def _on_message(
        self, _widget: object, message: Mapping[str, Any], buffers: Sequence[memoryview]
    ) -> None:
        try:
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
            self._page = self._make_page()
        except SimplexLabError as error:
            self._page = self._make_page(str(error))

    def _make_page(self, error: str = "") -> dict[str, Any]:
        # The count makes each answer a change, so that a menu with a refused choice is set back.
        self._pages_made += 1
        return self._controller.page() | {"error": error, "serial": self._pages_made}

    def _still(self) -> str:
        picture = self._controller.still_picture()
        return still_page(self._controller.exploration, self._controller.style, picture)

    def __repr__(self) -> str:
        return f"<Explorer at {self.dictionary!r}>"
