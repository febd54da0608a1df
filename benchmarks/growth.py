"""How reading time and memory grow with the input: python benchmarks/growth.py [FORMAT ...]

Each reader gets each shape of input at a usual size and at ten times that. The figures are the
growth of CPU time and of tracemalloc's peak, divided by the growth of the input: 1 is in
proportion, and 10 is quadratic.
"""

import argparse
import gc
import json
import tempfile
import time
import tracemalloc
import warnings
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from measure import conclude

import simplexlab as sl
from simplexlab.teaching.sheets.file import read_sheet
from simplexlab.widgets import saved_path

ROUNDS = 5
TARGET = 1.5  # dictionaries grow in steps, which move the memory per byte by up to a half

Shape = Callable[[int], str]


def terms(count: int, gap: str = " ") -> str:
    return f"{gap}+ ".join(f"{j % 7 + 2} x{j}" for j in range(count))


def many_rows(n: int) -> str:
    return "max x + y\n" + "\n".join(f"r{i}: {i + 2} x + 3 y <= {i + 9}" for i in range(n))


def long_row(n: int) -> str:
    return f"max x0\n{terms(n)} <= 9"


def many_variables(n: int) -> str:
    bounds = "\n".join(f"1 <= x{j} <= {j + 2}" for j in range(n))
    return f"max {terms(n)}\nx0 + x1 <= 9\n{bounds}"


def sparse(n: int) -> str:
    rows = (f"r{i}: x{i} + 2 x{(i + 1) % n} + 3 x{(i + 5) % n} <= {i + 9}" for i in range(n))
    return "\n".join([f"max {terms(n)}", *rows])


def term_a_line(n: int) -> str:
    return "max " + terms(n, "\n") + "\nx0 + x1 <= 9"


def one_line(n: int) -> str:
    return "max x + y s.t. " + ", ".join(f"{i + 2},5x + y <= {i + 9}" for i in range(n))


def long_list(n: int) -> str:
    return f"max {terms(n)}\nx0 + x1 <= 9\n{', '.join(f'x{j}' for j in range(n))} >= 0 integer"


def latex(n: int) -> str:
    rows = (rf"& \frac{{1}}{{{i + 2}}} x_{{1}} + x_2 \leq {i + 9}" for i in range(n))
    return " \\\\\n".join([r"\max & x_1 + x_2", *rows])


def many_exercises(n: int) -> str:
    exercise = f'[[exercise]]\ntitle = "Doors"\nmodel = """\n{many_rows(3)}"""\n'
    return "version = 1\n" + exercise * n


def long_text(n: int) -> str:
    return 'version = 1\n[[exercise]]\ntext = """\n' + "A workshop makes doors.\n" * n + '"""'


def long_model(n: int) -> str:
    return f'version = 1\n[[exercise]]\nmodel = """\n{many_rows(n)}"""'


def curly_quotes(n: int) -> str:
    return "version = 1\n" + "[[exercise]]\ntitle = “Doors”\ntext = “Solve it.”\n" * n


def path(model: str, pivots: list[tuple[str, str]]) -> str:
    moves = [{"do": "pivot", "entering": a, "leaving": b, "by": "hand"} for a, b in pivots]
    start = {"method": "primal", "basis": None, "slacks": "w", "rewrite": False, "rule": "dantzig"}
    content = {"format": saved_path.FORMAT, "version": 1, "model": model, **start, "seed": None}
    return json.dumps(content | {"place": len(moves), "moves": moves})


def many_moves(n: int) -> str:
    return path(many_rows(3), [("x", "w3"), ("w3", "x")] * n)


def tall_path(n: int) -> str:
    return path(many_rows(n), [("y", "w1")])


def wide_path(n: int) -> str:
    return path(long_row(n), [("x0", "w1")])


_MODELS: dict[Shape, int] = dict.fromkeys([many_rows, long_row, many_variables], 300)
SHAPES: dict[str, dict[Shape, int]] = {
    "txt": dict.fromkeys([*_MODELS, sparse, term_a_line, one_line, long_list, latex], 100),
    "lp": _MODELS | {sparse: 300},
    "mps": _MODELS | {sparse: 300},
    "csv": _MODELS,
    "xlsx": _MODELS,
    "toml": {many_exercises: 5, long_text: 300, long_model: 30, curly_quotes: 5},
    "json": {many_moves: 50, tall_path: 10, wide_path: 100},
}


def prepared(suffix: str, text: str, file: Path) -> tuple[int, Callable[[], object]]:
    """The input's size, unpacked and without its fixed parts, and the job of reading it."""
    if suffix in ("txt", "toml", "json"):
        file.write_text(text, encoding="utf-8")
    else:
        sl.parse(text).write(file)
    size = file.stat().st_size
    if suffix == "xlsx":
        with zipfile.ZipFile(file) as archive:
            parts = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"
            size = sum(archive.getinfo(part).file_size for part in parts)
    if suffix == "json":
        return size - len(path("", [])), partial(saved_path.loads, text)
    return size, partial(read_sheet if suffix == "toml" else sl.read, file)


def cpu_seconds(job: Callable[[], object], repeats: int) -> float:
    gc.collect()
    start = time.process_time()
    for _ in range(repeats):
        job()
    return (time.process_time() - start) / repeats


def peak_bytes(job: Callable[[], object]) -> int:
    gc.collect()
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def growths(suffix: str, folder: Path) -> Iterator[float]:
    for shape, n in SHAPES[suffix].items():
        size, small = prepared(suffix, shape(n), folder / f"small.{suffix}")
        large_size, large = prepared(suffix, shape(10 * n), folder / f"large.{suffix}")
        # Ten small readings last as long as a large one, so a busy machine slows both alike.
        rounds = [(cpu_seconds(small, 10), cpu_seconds(large, 1)) for _ in range(ROUNDS)]
        seconds, large_seconds = map(min, zip(*rounds, strict=True))
        factor, large_peak = large_size / size, peak_bytes(large)
        in_time = large_seconds / seconds / factor
        in_memory = large_peak / peak_bytes(small) / factor
        print(
            f"{suffix:5}{shape.__name__:15} time {in_time:4.2f}  memory {in_memory:4.2f}   "
            f"({large_size:,} bytes: {1000 * large_seconds:.0f} ms, {large_peak / 1e6:.1f} MB)"
        )
        yield from (in_time, in_memory)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formats", nargs="*", help=f"of {', '.join(SHAPES)}; all by default")
    suffixes = parser.parse_args().formats or list(SHAPES)
    if unknown := set(suffixes) - SHAPES.keys():
        parser.error(f"there is no format {', '.join(unknown)}")
    warnings.simplefilter("ignore", sl.ModelWarning)
    with tempfile.TemporaryDirectory() as folder:
        worst = max(growth for suffix in suffixes for growth in growths(suffix, Path(folder)))
    conclude(f"The steepest growth is {worst:.2f}", f"at most {TARGET}", worst <= TARGET)


if __name__ == "__main__":
    main()
