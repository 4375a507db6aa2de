"""Studies, their executors and their checkpoints."""

import json
import os
import signal
import subprocess
import sys
import time
import tracemalloc
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import numpy as np
import pandas as pd
import pytest
from bns_reference import DT, PAPER

from symsde import BNS, CAR1, SDE, Law, ReplicationWarning, StorageError, SymsdeError, study
from symsde.studies.design import stream

OU = SDE("dX = k*(m - X) dt + s dW")
TRUTH = {"k": 1, "m": 1, "s": 0.5}


def small(reps=40, **options):
    return study(OU, TRUTH, 20_000, 0.02, reps, **{"seed": 3} | options)


@pytest.fixture(scope="module")
def serial():
    return small(workers=1)


class Counting(Executor):
    """Runs each batch as it is submitted."""

    def __init__(self):
        self.indices = []

    def submit(self, function, design, indices):
        self.indices += indices
        future = Future()
        future.set_result(function(design, indices))
        return future


def test_a_replication_is_a_simulation_and_a_fit(serial):
    fit = OU.fit(OU.simulate(TRUTH, 20_000, 0.02, seed=stream(3, 17)), 0.02)
    assert serial.estimates.loc[17].to_numpy() == pytest.approx(fit.params.to_numpy(), rel=1e-12)
    assert serial.bse.loc[17].to_numpy() == pytest.approx(fit.bse.to_numpy(), rel=1e-12)
    assert small(5).estimates.equals(serial.estimates[:5])
    assert (serial.backend, serial.seed) == ("cython", 3)
    assert serial.cpu_level in ("avx512f", "avx2", "baseline")


def test_the_table(serial):
    k, se, row = serial.estimates["k"], serial.bse["k"], serial.table().loc["k"]
    covered = np.abs(k - 1) <= 1.959964 * se
    expected = {
        "mean": k.mean(),
        "bias": k.mean() - 1,
        "sd": k.std(),
        "rmse": np.sqrt(np.mean((k - 1) ** 2)),
        "se": se.mean(),
        "coverage": covered.mean(),
        "bias_mcse": k.std() / np.sqrt(40),
        "coverage_mcse": covered.std() / np.sqrt(40),
        "reps": 40,
    }
    assert row[list(expected)].to_dict() == pytest.approx(expected)
    assert "Failures: none" in repr(serial)


@pytest.mark.parametrize("column", ["sd", "rmse", "se"])
def test_monte_carlo_errors_equal_the_infinitesimal_jackknife(serial, column):
    """Each statistic of weighted replications, differentiated in each weight by a complex step."""
    k, se = serial.estimates["k"].to_numpy(), serial.bse["k"].to_numpy()
    weights = (1 + 1e-30j * np.eye(40)) / (40 + 1e-30j)
    statistic = {
        "sd": np.sqrt((weights @ k**2 - (weights @ k) ** 2) * 40 / 39),
        "rmse": np.sqrt(weights @ (k - 1) ** 2),
        "se": weights @ se,
    }[column]
    expected = np.linalg.norm(statistic.imag / 1e-30)
    # They differ by factors of n/(n - 1).
    assert serial.table().loc["k", f"{column}_mcse"] == pytest.approx(expected, rel=1 / 39)


def test_results_do_not_depend_on_where_they_run(serial):
    with ThreadPoolExecutor(3) as threads, ProcessPoolExecutor(2, get_context("spawn")) as pool:
        for options in [{"executor": threads}, {"executor": pool, "batch_size": 7}, {"workers": 2}]:
            found = small(**options)
            assert found.estimates.equals(serial.estimates)
            assert found.bse.equals(serial.bse)


@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning")
def test_a_dask_cluster_that_loses_a_worker(tmp_path, symsde):
    distributed = pytest.importorskip("distributed")
    marker, home = tmp_path / "died", os.getpid()

    def draw(rng, size, t):
        """Ends the first worker that comes to a certain path."""
        doomed = rng.bit_generator.seed_seq.spawn_key == (30,)
        if doomed and os.getpid() != home and not marker.exists():
            marker.touch()
            os._exit(1)
        return np.sqrt(t) * rng.standard_normal(size)

    model = SDE("dX = k*(m - X) dt + s dJ", Law.from_functions(rvs=draw))
    arguments = (model, TRUTH, 5000, 0.02, 60)
    options = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
    options |= {"scheduler_kwargs": {"dashboard_address": "127.0.0.1:0", "dashboard": False}}
    options |= {"n_workers": 2, "threads_per_worker": 1, "local_directory": str(tmp_path)}
    options |= {"env": {"SYMSDE_CACHE_DIR": str(tmp_path / "their own cache")}}
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        found = study(*arguments, executor=client)
        command = ["study", "bns", "--n", 500, "--dt", DT, "--reps", 20, "--json"]
        assert symsde(*command, "--scheduler", cluster.scheduler_address) == symsde(*command)
    assert marker.exists()
    assert found.estimates.equals(study(*arguments, workers=1).estimates)


def test_a_killed_study_resumes(tmp_path):
    file, arguments = tmp_path / "study.jsonl", (BNS(), PAPER, 8000, DT, 1500)
    code = f"from symsde import *; study(*{arguments!r}, workers=1, checkpoint={str(file)!r})"
    with subprocess.Popen([sys.executable, "-c", code]) as process:
        while process.poll() is None and not (file.exists() and file.stat().st_size > 50_000):
            time.sleep(0.005)
        process.send_signal(signal.SIGKILL)
    file.write_bytes(file.read_bytes()[:-20])
    lines = [json.loads(line) for line in file.read_text().splitlines()[1:-1]]
    kept = {index for line in lines for index, _ in line["trials"]}
    executor = Counting()
    resumed = study(*arguments, executor=executor, checkpoint=file)
    assert 2 < len(kept) < 1400
    assert executor.indices == sorted(set(range(1500)) - kept)[2:]
    assert resumed.table().equals(study(*arguments, workers=1).table())
    again = study(*arguments, executor=(executor := Counting()), checkpoint=file)
    assert (executor.indices, again.estimates.equals(resumed.estimates)) == ([], True)
    assert os.listdir(tmp_path) == ["study.jsonl"]


def test_another_study_s_checkpoint_is_refused_and_kept(tmp_path):
    file = tmp_path / "study.jsonl"
    small(4, checkpoint=file)
    before = file.read_bytes()
    small(4, checkpoint=file, fit={"cov": "auto", "fixed": {}}, simulate={"substeps": 1})
    for change in [{"seed": 4}, {"fit": {"cov": "model"}}, {"simulate": {"x0": 2}}]:
        with pytest.raises(StorageError, match=f"differs in {next(iter(change))}"):
            small(4, checkpoint=file, **change)
    with pytest.raises(StorageError, match="differs in params"):
        study(OU, TRUTH | {"k": 1.0000001}, 20_000, 0.02, 4, 3, checkpoint=file)
    assert file.read_bytes() == before
    file.write_text("Date,Close\n")
    with pytest.raises(StorageError, match="not a saved study"):
        small(4, checkpoint=file)
    assert file.read_text() == "Date,Close\n"


def test_changed_code_is_noticed(tmp_path):
    def with_sign(sign):
        law = Law.from_functions(rvs=lambda rng, size, t: sign * rng.normal(0, t**0.5, size))
        model = SDE("dX = k*(m - X) dt + s dJ", law)
        return study(model, TRUTH, 500, 0.02, 4, checkpoint=tmp_path / "study.jsonl")

    assert with_sign(1).estimates.equals(with_sign(1).estimates)
    with pytest.raises(StorageError, match="one of your functions"):
        with_sign(-1)


def test_methods_share_their_paths(serial):
    found = small(6, methods={"a": {}, "b": {"method": "stepwise", "fixed": {"m": 1}}})
    assert found.estimates["a"].equals(serial.estimates[:6])
    assert found.table().loc[("b", "m"), ["mean", "coverage"]].fillna(-1).tolist() == [1, -1]
    assert len(found.plot().axes) == 6


def test_another_model_is_fitted(serial):
    found = small(6, fit_model=SDE("dX = (a + b*X) dt + s dW"), truth={"b": -1})
    assert found.estimates["b"].to_numpy() == pytest.approx(-serial.estimates["k"][:6].to_numpy())
    assert found.table()["bias"].isna().tolist() == [True, False, False]


def test_failures_are_counted_with_their_reasons(tmp_path):
    for _ in range(2):  # The second time, from the checkpoint.
        with pytest.warns(ReplicationWarning, match=r"\d+ of 60 fits failed.*no root"):
            found = study(BNS(), PAPER | {"lambda": 900}, 30, DT, 60, checkpoint=tmp_path / "file")
        assert found.failures.index.equals(found.estimates.index[found.estimates["nu"].isna()])
        assert found.table()["reps"]["nu"] == 60 - len(found.failures)
    coarse = study(OU, TRUTH, 500, 0.5, 3)
    assert coarse.warnings.tolist() == ["CoarseStepWarning"] * 3


def test_the_picture_has_the_model_s_limit_law():
    params = {"a": 0.6, "sigma": 1, "gamma": 2}
    panel = study(CAR1(), params, 500, 1, 30, fit={"cov": "none"}).plot().axes[0]
    points, heights = panel.lines[0].get_data()
    assert heights == pytest.approx(CAR1().limit_law(params, 500, 1).pdf(0.6 - points))


def test_memory_does_not_grow_with_the_paths():
    peaks = []
    for reps in (3, 10, 60):
        tracemalloc.start()
        study(BNS(), PAPER, 50_000, DT, reps, workers=1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] - peaks[1] < 8 * 50_000


def test_the_bootstrap_repeats_the_fit_on_like_data(numpy_backend):
    model = SDE("dX = (a*Z + b*sin(t) - X) dt + s dJ", covariates=["Z"])
    z, dt = np.cos(np.arange(401)), np.tile([0.02, 0.06], 200)
    source = SDE(model.text, "nig", ["Z"])
    params = {"a": 2, "b": 1, "s": 0.3, "eta": 20, "rho": 0}
    fit = model.fit(source.simulate(params, 400, dt, seed=0, covariates=z, t0=2), fixed={"a": 2})
    found = fit.bootstrap(100, workers=1)
    table = found.table().loc[["b", "s"]]
    assert (found.estimates["a"] == 2).all()
    assert (table["bias"].abs() < 3 * table["bias_mcse"]).all()
    assert ((table["sd"] - table["se"]).abs() < 3 * table["sd_mcse"]).all()
    upper = fit.params["s"] ** 2 / found.estimates["s"].quantile(0.05)
    assert found.conf_int(0.1).loc["s", "upper"] == pytest.approx(upper)
    assert found.truth.equals(pd.Series(fit.params))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"fit": {"metod": "joint"}}, "Did you mean 'method'"),
        ({"fit": {"method": "best"}}, "method cannot be"),
        ({"simulate": {"seed": 3}}, "not an option"),
        ({"fit": {"by": "path"}}, "not an option"),
        ({"methods": []}, "methods must list"),
        ({"executor": 4}, "use workers="),
        ({"reps": 0}, "reps must be"),
        ({"fit_model": "bns"}, "needs a model"),
    ],
)
def test_mistakes_are_raised_at_once(options, message, tmp_path):
    with pytest.raises(SymsdeError, match=message):
        small(checkpoint=tmp_path / "study.jsonl", **options)
    assert not os.listdir(tmp_path)


def test_an_executor_that_has_stopped():
    with ThreadPoolExecutor(1) as executor:
        pass
    with pytest.raises(SymsdeError, match="The executor failed"):
        small(executor=executor)
