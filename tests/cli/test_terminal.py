import os
import subprocess
import sys
from pathlib import Path

import pytest

import simplexlab as sl
from simplexlab.cli.stand_ins import stand_in, with_aligned_stand_ins
from simplexlab.explain.notations import NOTATIONS

COMMAND = [sys.executable, "-m", "simplexlab"]


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_terminal_without_unicode_gets_stand_ins(encoding):
    run = subprocess.run(
        [*COMMAND, "solve", "burkard-8-2"],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": encoding},
    )
    text = run.stdout.decode(encoding)
    assert (run.returncode, run.stderr) == (0, b"")
    assert "<=" in text and "x1" in text and "\\" not in text and "?" not in text


def test_every_character_of_a_run_has_a_readable_stand_in():
    results = [sl.solve(e.model, **e.options) for e in sl.examples().values()]
    results += [sl.solve(sl.example("beale"), rule=r) for r in ("perturbation", "steepest-edge")]
    results += [sl.solve(sl.example("burkard-8-3"), rewrite=True)]
    results += [sl.solve(sl.example("klee-minty-7"))]
    characters = {c for r in results for name in NOTATIONS for c in str(r.show(notation=name))}
    assert {c for c in characters if "\\" in stand_in(c)} == set()


@pytest.mark.parametrize(("name", "status"), [("pyramid", 0), ("beale", 1)])
def test_a_closed_pipe_is_quiet_and_keeps_the_status(name, status):
    reader, writer = os.pipe()
    os.close(reader)
    run = subprocess.run([*COMMAND, "solve", name], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (run.returncode, run.stderr) == (status, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="no device that acts as a full disk")
def test_a_full_disk_is_reported():
    with Path("/dev/full").open("wb") as full:
        run = subprocess.run([*COMMAND, "examples"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert run.returncode == 2
    assert run.stderr.startswith("error: The output cannot be written")
    assert run.stderr.count("\n") == 1


@pytest.mark.parametrize("command", [[], ["solve"], ["examples"], ["lab"]])
def test_help_has_examples(cli, command):
    status, out, _ = cli(*command, "--help")
    assert status == 0 and "Examples" in out


def test_version(cli):
    status, out, _ = cli("--version")
    assert status == 0 and out.startswith("simplexlab ")


def test_an_unknown_option_is_bad_input(cli):
    status, out, err = cli("solve", "beale", "--rules", "bland")
    assert (status, out) == (2, "") and "rules" in err


def test_examples_lists_and_prints(cli):
    assert str(sl.examples()) in cli("examples").out
    assert sl.parse(cli("examples", "klee-minty-4").out) == sl.example("klee-minty", n=4)
    assert cli("examples", "piramid")[:2] == (2, "")


def test_stand_ins_keep_columns_aligned():
    result = sl.solve(sl.parse("min 4p + q s.t. 3p + q = 3, 4p + 3q >= 6, p + 2q <= 4"))
    for shown, sign in (result.dictionaries[0], "="), (result.dictionaries[0].show("tableau"), "|"):
        lines = with_aligned_stand_ins(str(shown), "ascii").splitlines()
        assert any("eta" in line for line in lines)
        assert len({line.index(sign) for line in lines if sign in line}) == 1


def test_a_ratio_of_fractions_is_not_spelled_as_one_fraction():
    assert "2 : 1/2 = 4" in "".join(map(stand_in, str(sl.solve(sl.parse("max x s.t. x/2 <= 2")))))
