"""Fuzz one reader: the only outcomes are a result or one of our errors, in bounded time and memory.

    pip install atheris
    python -m tests.fuzz {txt,lp,mps,csv,xlsx,ods,xls,toml,json,work} [SECONDS] [FOLDER]

`work` is a student's work for `check`. FOLDER holds further samples to start from.
A find is saved in the current folder, and belongs in the reader's tests.
"""

import argparse
import io
import random
import re
import shutil
import sys
import tempfile
import warnings
import zipfile
from pathlib import Path

HERE = Path(__file__).parent
MODELS = ["txt", "lp", "mps", "csv", "xlsx", "ods", "xls"]
DOORS = "max 3x1 + 5x2 s.t. x1 <= 4, 2x2 <= 12, 3x1 + 2x2 >= 6"
TOKENS = [
    "1e999",
    "-inf",
    "nan",
    "1/0",
    "0x",
    "<=",
    ">=",
    "free",
    "1,500",
    r"\xE2\x89\xA4",
    '\\"',
    "integer",
]
XML_WORDS = (
    b"0 -1 1 7 16384 1048576 2000000000 4294967296 99999999999999999999 1e999 NaN A0 A1 XFD1 "
    b"A1048576 Z9:A1 A1:XFD1048576 s e b d str inlineStr date time string float error true "
    b"PT99999999999H 9999-99-99 _x0000_ _xD800_"
).split()
XML_ATTRIBUTES = (
    b"r t s ref count si state table:number-rows-repeated table:number-columns-repeated "
    b"table:number-columns-spanned text:c office:value office:value-type office:date-value"
).split()
XML_ELEMENT = re.compile(rb"(?=(<([\w:-]+)(?: [^<>]*?)?(?:/>|(?<!/)>.*?</\2>)))", re.DOTALL)


def readers():
    import simplexlab as sl
    from simplexlab.formats.files import read_text
    from simplexlab.teaching.sheets.file import read_sheet
    from simplexlab.widgets import saved_path

    doors = sl.parse(DOORS)
    return dict.fromkeys(MODELS, sl.read) | {
        "toml": read_sheet,
        "json": lambda file: saved_path.loads(read_text(file, 10**6)),
        "work": lambda file: str(sl.check(doors, file)),
    }


def write_seeds(suffix, folder):
    import simplexlab as sl
    from tests.random_models import degenerate_model

    samples = {"toml": "teaching/sheet-version-1.toml", "json": "widgets/path-version-1.json"}
    if suffix in samples:
        (folder / f"sample.{suffix}").write_bytes((HERE / samples[suffix]).read_bytes())
        return
    if suffix == "work":
        result = sl.solve(sl.parse(DOORS), "big-m")
        for notation in "dictionary", "condensed", "tableau":
            shown = result.show(notation=notation, objective_form="cj-zj", detail="brief")
            (folder / notation).write_text(str(shown), encoding="utf-8")
        (folder / "prose").write_text("x2 enters, a3 leaves\noptimal: x = (4, 6), z = 42")
        return
    if suffix in ("xlsx", "ods", "xls"):
        from tests.formats import test_table_workbooks

        getattr(test_table_workbooks, suffix)(folder)
        return
    for seed in range(12):
        degenerate_model(seed).write(folder / f"{seed}.{suffix}")
    sl.parse("max 3a + b/2 + 1; r: 1 <= a - b <= 2; a integer").write(folder / f"marks.{suffix}")
    if suffix == "txt":
        (folder / "latex.txt").write_text(r"\max & 3x_1 + \frac{1}{2} x_{2} \\ & x_1 \leq 4")
        (folder / "slide.txt").write_bytes("z = 0,5x₁ → max\n(1) x₁ ≤ 4\nx_j ≥ 0 (j = 1)".encode())


def mutated_xml(xml, rng):
    """Change a value, or add, drop or copy an element, so that the XML mostly stays well formed."""
    values = list(re.finditer(rb'(?<==")[^"]*|(?<=>)[^<>]+', xml))
    elements = list(XML_ELEMENT.finditer(xml))
    if not (values and elements):
        return xml
    word, element = rng.choice(XML_WORDS), rng.choice(elements)
    (start, end), after_tag = element.span(1), element.end(2)
    edits = [
        (*rng.choice(values).span(), word),
        (*rng.choice(values).span(), rng.choice(values)[0]),
        (after_tag, after_tag, b' %s="%s"' % (rng.choice(XML_ATTRIBUTES), word)),
        (start, end, b""),
        (start, start, rng.choice(elements)[1]),
        (start, end, rng.choice(elements)[1]),
    ]
    start, end, new = rng.choice(edits)
    return xml[:start] + new + xml[end:]


def mutated_archive(data, most, seed):
    """Mostly a change within one member, since a change to the raw bytes breaks a checksum."""
    import atheris

    rng = random.Random(seed)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = {name: archive.read(name) for name in archive.namelist()}
    except Exception:
        members = {}
    if not members or rng.random() < 0.1:
        return atheris.Mutate(data, most)
    weights = [10 if re.search("sheet|content|Strings", name) else 1 for name in members]
    (name,) = rng.choices(list(members), weights)
    if rng.random() < 0.8:
        members[name] = mutated_xml(members[name], rng)
    else:
        members[name] = atheris.Mutate(members[name], len(members[name]) + 100)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue() if packed.tell() <= most else data


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, usage=argparse.SUPPRESS, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("reader", choices=[*MODELS, "toml", "json", "work"])
    parser.add_argument("seconds", nargs="?", type=int, default=300)
    parser.add_argument("folder", nargs="?", type=Path)
    options = parser.parse_args()
    suffix, is_zipped = options.reader, options.reader in ("xlsx", "ods")

    import atheris

    warnings.simplefilter("ignore")
    with (
        tempfile.TemporaryDirectory() as scratch,
        atheris.instrument_imports(["simplexlab", "xlrd"]),
    ):
        from simplexlab import SimplexLabError

        read, file = readers()[suffix], Path(scratch, f"input.{suffix}")
        (corpus := Path(scratch, "corpus")).mkdir()
        write_seeds(suffix, corpus)
        if options.folder:
            shutil.copytree(options.folder, corpus, dirs_exist_ok=True)
        tokens = Path(scratch, "tokens")
        tokens.write_bytes("".join(f'"{token}"\n' for token in TOKENS).encode())

        def attempt(data):
            file.write_bytes(data)
            try:
                read(file)
            except SimplexLabError as error:
                # The workbook reader makes an error of these too.
                if type(error.__cause__).__name__ in ("PanicException", "MemoryError"):
                    raise

        limits = [
            f"-max_total_time={options.seconds}",
            "-timeout=10",
            "-rss_limit_mb=1000",
            f"-max_len={24000 if is_zipped or suffix == 'xls' else 4096}",
        ]
        mutator = {"custom_mutator": mutated_archive} if is_zipped else {}
        atheris.Setup([sys.argv[0], str(corpus), f"-dict={tokens}", *limits], attempt, **mutator)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
