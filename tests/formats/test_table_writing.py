"""A written table reads back as the same model, and is safe to open."""

import csv
import random
from dataclasses import replace

import openpyxl
import pytest

import simplexlab as sl
from tests.extras import each_of, needs
from tests.formats.test_typed_writing import NAMES, random_model
from tests.random_models import degenerate_model

pytestmark = pytest.mark.filterwarnings("error")

WORDS = """name relation rhs b type total lower upper integer constant solution Max max! min: le <=
    =A1 +x -x @x '=x "x" a;=b sep=; #REF! 1/2 1,500 TRUE _x0041_ (max) x->max none"""
AWKWARD = [*WORDS.split(), "max x", "a  b", " a", "a\tb", "a,<=,\nb", "a" * 300, *NAMES]


@each_of([".csv", ".tsv", ".xlsx"])
def test_round_trip(tmp_path, suffix):
    path = tmp_path / f"t{suffix}"
    names = list(dict.fromkeys(AWKWARD))
    for seed in range(120):
        generator = random.Random(seed)
        model = random_model(generator) if seed % 2 else degenerate_model(seed)
        if seed % 3:
            model = replace(
                model,
                variables=tuple(generator.sample(names, len(model.variables))),
                rows=tuple(generator.sample(names, len(model.rows))),
                objective_name=generator.choice(names),
            )
        marked = frozenset(name for name in model.variables if generator.random() < 0.2)
        model = replace(model, integers=marked)
        model.write(path)
        assert sl.read(path) == model, seed


@needs(".xlsx")
def test_names_stay_text(tmp_path):
    model = sl.parse('max "=A1" + "+x"; "-r": "=A1" <= 1/3; "@r": "+x" = 2')
    model.write(tmp_path / "t.xlsx")
    rows = list(openpyxl.load_workbook(tmp_path / "t.xlsx").active.iter_rows())
    assert [cell.value for cell in rows[0]] == ["name", "=A1", "+x", "relation", "rhs"]
    assert {cell.data_type for row in rows for cell in row} == {"s", "n"}
    assert rows[2][4].value == 1 / 3
    model.write(tmp_path / "t.csv")
    assert list(csv.reader((tmp_path / "t.csv").read_text().splitlines())) == [
        ["name", '"=A1"', '"+x"', "relation", "rhs"],
        ["max", "1", "1", "", ""],
        ['"-r"', "1", "0", "<=", " 1/3"],
        ['"@r"', "0", "1", "=", "2"],
    ]


def test_no_decimal_looks_like_thousands_to_a_german_spreadsheet(tmp_path):
    sl.parse("max 2.125x; x <= 1.5").write(tmp_path / "t.csv")
    assert (tmp_path / "t.csv").read_text().split()[1:] == ["max,2.1250,,", "c1,1,<=,1.5"]
