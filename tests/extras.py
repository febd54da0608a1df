"""The tests also run without the extras: what needs one is then skipped."""

from importlib.util import find_spec

import pytest

_LIBRARIES = {".pdf": "typst", ".xlsx": "xlsxwriter"}


def can_write(suffix):
    return suffix not in _LIBRARIES or find_spec(_LIBRARIES[suffix]) is not None


def needs(suffix):
    return pytest.mark.skipif(not can_write(suffix), reason=f"{suffix} files need an extra")


def each_of(suffixes):
    """Parametrise a test by `suffix`."""
    return pytest.mark.parametrize("suffix", [pytest.param(s, marks=needs(s)) for s in suffixes])
