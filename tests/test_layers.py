"""Imports point down the list of layers in docs/architecture.md, and never go round."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import simplexlab

PACKAGE = Path(simplexlab.__file__).parent
TOP = "the top-level modules"
LAYERS = [
    "cli",
    TOP,
    *["widgets", "teaching", "export", "explain", "plots", "topics", "analysis"],
    *["floating", "certifying", "exact", "numeric", "catalog", "bundled", "formats", "model"],
]


def name_of(file):
    return ".".join(file.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__")


MODULES = {name_of(file): file for file in PACKAGE.rglob("*.py")}


def imported_by(module, *, at_load_only=False):
    tree = ast.parse(MODULES[module].read_text(encoding="utf-8"))
    for node in tree.body if at_load_only else ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and (node.module or "").split(".")[0] == "simplexlab":
            source = node.module.partition(".")[2]
            for alias in node.names:
                whole = f"{source}.{alias.name}".lstrip(".")
                yield whole if whole in MODULES else source or "__init__"


def depth(module):
    first = module.partition(".")[0]
    is_top = first in ("course", "studies") or (
        first not in LAYERS and not (PACKAGE / first).is_dir()
    )
    return LAYERS.index(TOP if is_top else first)


def test_no_layer_imports_a_higher_one():
    pairs = ((module, target) for module in MODULES for target in imported_by(module))
    upward = [(m, target) for m, target in pairs if depth(target) < depth(m) and m != "__main__"]
    assert upward == []


def test_the_modules_load_without_a_cycle():
    graph = {module: set(imported_by(module, at_load_only=True)) for module in MODULES}
    assert len(list(TopologicalSorter(graph).static_order())) == len(MODULES)
