"""`sl.compare` on many models and settings: its figures, its files, and what must not be lost."""

import csv
import gc
import math
import multiprocessing
import os
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace

import pytest

import simplexlab as sl
from simplexlab.analysis.study import Record, Study
from simplexlab.exact.run import Run
from simplexlab.model import progress
from simplexlab.plots.profile import picture

CUBES = {f"cube {n}": sl.example("klee-minty", n=n) for n in (2, 3, 4)}
ENGINES = {"dantzig": {"rule": "dantzig"}, "float": {"engine": "float"}}


def words(thing):
    return " ".join(str(thing).split())


def figures(study):
    return [(r.model, r.setting, r.status, r.objective, r.iterations) for r in study.records]


def made_up(**counts):
    models = tuple(f"m{k}" for k in range(len(next(iter(counts.values())))))
    records = (
        Record(model, name, "limit" if n is None else "optimal", 1.0, n, n and n / 1000)
        for name, found in counts.items()
        for model, n in zip(models, found, strict=True)
    )
    return Study(models, dict.fromkeys(counts, {}), tuple(records))  # noqa: RUF024


def crash_on_cube_3(candidates):
    if len(candidates[0].table.basis) == 3:
        os._exit(1)
    return candidates[0]


def test_each_record_is_that_of_solve():
    study = sl.compare(CUBES, settings=ENGINES)
    for n, (name, model) in enumerate(CUBES.items(), 2):
        assert study[name, "dantzig"].iterations == 2**n - 1
        assert study[name, "dantzig"].objective == sl.solve(model).objective
        assert study[name, "float"].iterations == sl.solve(model, engine="float").iterations
    assert "disagree" not in str(study)


def test_settings_meet_rules_and_get_labels():
    settings = [{}, {"method": "big-m"}]
    study = sl.compare(list(CUBES.values()), ["bland", "random"], settings=settings, max_pivots=4)
    assert study.models == ("model 1", "model 2", "model 3")
    assert list(study.settings)[1:3] == ["default, random", "method=big-m, bland"]
    assert study["model 3", "default, bland"].status == "limit"
    again = sl.compare(list(CUBES.values()), settings=study.settings)
    assert figures(again) == figures(study)


def test_means_ratios_and_profile():
    study = made_up(a=[0, 30, 5], b=[80, 150, None], never=[None] * 3)
    a, b, never = study.summary().values()
    assert (a.solved, b.solved, never) == (3, 2, (0, None, None, None, None))
    assert (a.iterations, b.iterations, b.iteration_ratio) == pytest.approx((10, 110, 11))
    assert study.summary("b")["a"].time_ratio == pytest.approx(1 / 11)
    assert study.profile() == {"a": [1, 1, 1], "b": [5, 80, math.inf], "never": [math.inf] * 3}
    (line,) = (s for s in picture(study.profile(), "time").shapes if s.tags == {"setting": "b"})
    corners = [(round(2**x), round(y)) for x, y in line.points[:-1]]
    assert corners == [(1, 0), (5, 0), (5, 33), (80, 33), (80, 67)]
    assert "b │ 2 of 3 │ 110 11.00" in words(study)
    assert "11,00" in str(study.show(language="de", by="time"))


def test_answers_that_differ_are_pointed_out():
    study = made_up(a=[1, 1], b=[1, 1])
    records = (*study.records[:3], replace(study.records[3], objective=1.001))
    assert "disagree on the answer of m1." in words(replace(study, records=records))


def test_a_folder_with_a_bad_file(tmp_path):
    CUBES["cube 3"].write(tmp_path / "a.mps.gz")
    CUBES["cube 2"].write(tmp_path / "a.lp")
    (tmp_path / "bad.txt").write_text("max x * y")
    (tmp_path / "README.md").write_text("no model")
    study = sl.compare([tmp_path, tmp_path / "gone.mps"], "dantzig")
    found = [(r.model, r.iterations or r.status) for r in study.records]
    assert found == [("a", 3), ("a 2", 7), ("bad", "failed"), ("gone", "failed")]
    assert "Failed on gone: There is no file" in words(study)
    assert sl.compare(str(tmp_path), "dantzig").models == ("a", "a 2", "bad")


def test_names_stay_text(tmp_path):
    names = ["=1+1", 'a,"b"\nc', "<b>Ö$_", "007"]
    study = sl.compare(dict.fromkeys(names, CUBES["cube 2"]), {"@x": "bland", "<i>$": "dantzig"})
    with study.export(tmp_path / "runs.CSV").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file, quoting=csv.QUOTE_NONNUMERIC))
    assert [row[0] for row in rows[1::2]] == ["'=1+1", *names[1:]]
    assert rows[1][1:5] == ["'@x", "optimal", 100, 3]
    html = study._repr_html_()
    assert "<svg" in html and "<b>" not in html and "<i>" not in html
    assert "<svg" in study.export(tmp_path / "runs.html", by="time").read_text(encoding="utf-8")
    assert study.plot()._repr_svg_()


def test_traces_are_kept_only_if_asked_for():
    def runs():
        return sum(isinstance(thing, Run) for thing in gc.get_objects())

    gc.collect()
    before = runs()
    study = sl.compare(CUBES)
    assert runs() <= before and study["cube 2", "bland"].result is None
    assert sl.compare(CUBES, keep=True)["cube 2", "bland"].result.verify()


@pytest.mark.parametrize("is_long", [False, True])
@pytest.mark.parametrize("threads", [False, True])
def test_an_interrupt_keeps_the_finished_runs(monkeypatch, capsys, is_long, threads):
    def impatient(candidates):
        if len(candidates[0].table.basis) == 3:
            raise KeyboardInterrupt
        return candidates[0]

    monkeypatch.setattr(progress, "_SILENT_SECONDS", 0 if is_long else 1000)
    with ThreadPoolExecutor(1) as pool:
        executor = pool if threads else None
        study = sl.compare(CUBES, ["bland", impatient], executor=executor, progress=True)
    assert [r.status for r in study.records[:4]] == [*["optimal"] * 3, "skipped"]
    assert threads or "3 runs were skipped" in words(study)
    assert (" of 6 runs" in capsys.readouterr().err) == is_long


def test_compiling_is_not_timed(monkeypatch):
    from simplexlab.numeric import compiler, engine, native

    loaded, clock = {}, time.perf_counter
    monkeypatch.setattr(native, "COMPILED", loaded)
    monkeypatch.setattr(engine, "LARGEST_UNCOMPILED", 10)
    monkeypatch.setattr(compiler, "is_loaded", lambda *_: bool(loaded))
    monkeypatch.setattr(compiler, "load", lambda *_: loaded.update(kernel=None))
    monkeypatch.setattr(time, "perf_counter", lambda: clock() + 1e6 * bool(loaded))
    (record,) = sl.compare(CUBES["cube 4"], engine="float").records
    assert loaded and record.seconds < 1e6


def test_threads():
    with ThreadPoolExecutor(3) as pool:
        study = sl.compare(CUBES, settings=ENGINES, executor=pool)
    assert figures(study) == figures(sl.compare(CUBES, settings=ENGINES))
    assert "after shutdown" in words(sl.compare(CUBES, executor=pool))


def test_a_crashed_process_loses_only_its_own_run():
    rules = {"crash": crash_on_cube_3, "bland": "bland", "local": lambda candidates: candidates[0]}
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        study = sl.compare(CUBES, rules, executor=pool, keep=True)
    failed = {(r.model, r.setting) for r in study.records if not r.answered}
    assert failed == {("cube 3", "crash"), *((name, "local") for name in CUBES)}
    assert "crashed" in study["cube 3", "crash"].error
    assert study["cube 4", "bland"].result.verify()


def test_a_run_that_died_beside_another_is_repeated_alone():
    class KilledWorker(Exception):
        """As Dask raises it, for every task that a dying worker held."""

    class Unlucky(Executor):
        submitted = 0

        def submit(self, job):
            self.submitted += 1
            future, dies = Future(), self.submitted == 1 or job.names[0] == "cube 3"
            future.set_exception(KilledWorker()) if dies else future.set_result(job())
            return future

    study = sl.compare(CUBES, "bland", executor=Unlucky())
    assert [record.status for record in study.records] == ["optimal", "failed", "optimal"]


def test_a_local_dask_cluster():
    distributed = pytest.importorskip("distributed")
    settings = {**ENGINES, "own": {"rule": lambda c: c[0]}, "bad": {"rule": lambda c: 1 / 0}}
    cluster = distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
    )
    with cluster, distributed.Client(cluster) as client:
        study = sl.compare(CUBES, settings=settings, executor=client.get_executor())
    assert figures(study) == figures(sl.compare(CUBES, settings=settings))
    assert [line.solved for line in study.summary().values()] == [3, 3, 3, 0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"settings": [{"methd": "dual"}]}, "Did you mean 'method'"),
        ({"settings": {"a": {"engine": "float", "update": "x"}}}, "Setting 'a': There is no"),
        ({"settings": ["dual"]}, "A setting is a dict"),
        ({"settings": []}, "no setting to compare"),
        ({"settings": [{"rule": "bland"}], "rules": "bland"}, "given twice"),
        ({"rules": "bland", "engine": "float"}, "option of the exact engine"),
        ({"executor": 4}, "get_executor"),
        ({"models": []}, "no model to compare"),
        ({"models": [3]}, "Expected a Model"),
        ({"models": "no-such-folder"}, "There is no file"),
    ],
)
def test_a_bad_option_is_refused_before_any_run(options, message):
    with pytest.raises(sl.SimplexLabError, match=message):
        sl.compare(**{"models": CUBES, **options})
