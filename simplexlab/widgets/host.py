"""What the widgets share: their files, their messages, and a still view for other hosts."""

from collections.abc import Mapping, Sequence
from importlib.resources import files
from typing import Any
from uuid import uuid4

import anywidget
import traitlets
from IPython.display import publish_display_data

from simplexlab.export import html
from simplexlab.model.errors import SimplexLabError

_STATIC = files("simplexlab.widgets") / "static"
_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def scripts(*names: str) -> str:
    """Plain scripts that share one scope, since a widget is loaded from a single text."""
    return "\n".join(_static(f"{name}.js") for name in ("dom", "host", *names))


def styles(name: str) -> str:
    """A widget's own style sheet, after those that all share."""
    return "\n".join([html.stylesheet(), _static("explorer.css"), _static(f"{name}.css")])


def _static(name: str) -> str:
    return (_STATIC / name).read_text(encoding="utf-8")


class Widget(anywidget.AnyWidget):
    """A widget that answers each message with a page, and is displayed with a still view.

    `_frame` holds what the browser needs once, and `_page` what it shows now.
    """

    _frame = traitlets.Dict().tag(sync=True)
    _page = traitlets.Dict().tag(sync=True)

    def __init__(self, frame: Mapping[str, Any], language: str) -> None:
        self._still_id = f"sl-still-{uuid4().hex}"  # the class by which it finds its still view
        shared = {"language": language, "still": self._still_id}
        super().__init__(_frame={**frame, **shared}, _page=self._make_page() | {"serial": 0})
        self.on_msg(self._on_message)

    def _on_message(
        self, _widget: object, message: Mapping[str, Any], buffers: Sequence[memoryview]
    ) -> None:
        try:
            self._act(message, buffers)
            page = self._make_page()
        except SimplexLabError as error:
            page = self._make_page() | {"error": str(error)}
        # The count makes each answer a change, so that a menu with a refused choice is set back.
        self._page = page | {"serial": self._page["serial"] + 1}

    def _act(self, message: Mapping[str, Any], buffers: Sequence[memoryview]) -> None:
        raise NotImplementedError

    def _make_page(self) -> dict[str, Any]:
        raise NotImplementedError

    def _still(self) -> str:
        raise NotImplementedError

    def _repr_mimebundle_(self, **options: Any) -> Any:
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        return data | {
            "text/html": f'<div class="{self._still_id}">{self._still()}</div>'
        }, metadata

    def _ipython_display_(self) -> None:
        # Two outputs, for a host that knows widgets but cannot run this one shows no fallback.
        # The widget takes the still view away once it runs.
        data, metadata = self._repr_mimebundle_()
        publish_display_data({"text/html": data["text/html"], "text/plain": repr(self)})
        publish_display_data({_WIDGET_VIEW: data[_WIDGET_VIEW], "text/plain": ""}, metadata)
