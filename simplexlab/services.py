"""The thin top layer that lends the lower floors their conveniences, each loaded on first use."""

from collections.abc import Callable, Iterable
from pkgutil import resolve_name
from typing import Any

from simplexlab import topics
from simplexlab.model.conveniences import SERVICES
from simplexlab.model.errors import guess

_PROVIDERS = {
    "from_arrays": "simplexlab.formats.arrays:from_arrays",
    "from_sympy": "simplexlab.formats.symbolic:from_sympy",
    "write": "simplexlab.formats.files:write",
    "dual": "simplexlab.analysis.dual:dual",
    "as_max": "simplexlab.analysis.dual:as_max",
    "certificate": "simplexlab.analysis.proofs:certificate",
    "text": "simplexlab.display:as_text",
    "brief": "simplexlab.display:as_brief_text",
    "html": "simplexlab.display:as_html",
    "show": "simplexlab.display:show",
    "export": "simplexlab.export.worked:export",
    "export_shown": "simplexlab.display:export",
    "sensitivity": "simplexlab.postoptimal:sensitivity",
    "what_if": "simplexlab.postoptimal:what_if",
    "save": "simplexlab.formats.saving:save",
    "plot": "simplexlab.plotting:plot",
    "plot_rounding": "simplexlab.experimenting:draw",
    "small_plots": "simplexlab.small_plots:draw",
    "small_plots_html": "simplexlab.small_plots:markup",
}
_LATE = {
    "check": "checking",
    "compare": "comparing",
    "exercise": "teaching.exercises",
    "sheet": "teaching.sheets.making",
}


def _on_first_use(provider: str) -> Callable[..., Any]:
    return lambda *args, **kwargs: resolve_name(provider)(*args, **kwargs)


def install() -> None:
    """Make the services available."""
    SERVICES.update({name: _on_first_use(provider) for name, provider in _PROVIDERS.items()})


def late_name(name: str, public: Iterable[str]) -> Any:
    """A public function that is slow to import, and so is loaded on first use."""
    if name not in _LATE:
        of_topics = [f"topics.{topic}" for topic in topics.__all__]
        meant = f"topics.{name}" if name in topics.__all__ else name
        hint = guess(meant, [*public, *of_topics])
        raise AttributeError(f"module 'simplexlab' has no attribute {name!r}.{hint}")
    return resolve_name(f"simplexlab.{_LATE[name]}:{name}")
