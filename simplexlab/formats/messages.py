"""Keeping the messages about a file short and few."""

from collections.abc import Iterator

MOST_WARNINGS = 10


def quoted(text: str) -> str:
    """A piece of a file, short enough for a message."""
    return repr(text if len(text) <= 40 else f"{text[:37]}...")


class Tally:
    """Of each kind of message the first is told, and the others are counted."""

    def __init__(self) -> None:
        self._kinds: dict[str, tuple[str, int]] = {}

    def add(self, kind: str, message: str) -> None:
        first, count = self._kinds.get(kind, (message, 0))
        self._kinds[kind] = first, count + 1

    def told(self, whole: str) -> Iterator[str]:
        """One message for each kind; `whole` is what has more of it, such as the file."""
        for message, count in self._kinds.values():
            more = f" The {whole} has {count - 1:,} more of this kind." if count > 1 else ""
            yield message + more
