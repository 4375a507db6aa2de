"""fit_each gives what a loop over fit gives, wherever it runs."""

from concurrent.futures import ThreadPoolExecutor

import distributed
import numpy as np
import pandas as pd
import pytest

import symsde
from symsde import SDE, ParameterError
from symsde.models.sde.panels import separate
from symsde.symbolic.errors import collected_warnings

pytestmark = pytest.mark.filterwarnings("ignore::symsde.SymsdeWarning")

TEXT = "dX = k*(m - X) dt + s dW"
OU, NOISY = SDE(TEXT), SDE(f"{TEXT}; Y ~ normal(X, e)")
PAIR = SDE("dX = (a*Y - k*X) dt + s dW1; dY = -b*Y dt + c dW2")


def varied(count):
    """Slow and fast, short and long, even and with gaps, clean and noisy."""
    rng, parts = np.random.default_rng(0), []
    for k in range(count):
        params = {"k": rng.lognormal(0, 1), "m": rng.lognormal(3, 1), "s": rng.lognormal(-1, 1)}
        path = NOISY.simulate(
            params | {"e": 0.3 * params["s"] * (k % 5 == 0)}, rng.integers(8, 400), 0.05, seed=rng
        )
        path = path.assign(X=path["Y"], Y=path["X"].to_numpy()[::-1])
        parts.append(path[rng.uniform(size=len(path)) < 0.7] if k % 3 == 0 else path)
    return parts


@pytest.mark.parametrize(
    ("model", "options"),
    [
        (OU, {}),
        (OU, {"fixed": {"k": 1}}),
        (SDE(TEXT, bounds={"k": (0, 1.9)}), {}),
        (SDE("dX = k*(m - X) dt + s*sqrt(abs(X)) dW"), {}),
        (PAIR, {}),
        (OU, {"order": 2, "cov": "model"}),
    ],
)
def test_it_is_a_loop_over_fit(model, options):
    parts = varied(60)
    found = model.fit_each(parts, **options)
    with collected_warnings():
        fits = [model.fit(part, **options) for part in parts]
    errors = np.array([fit.bse for fit in fits])
    assert found.table["llf"].tolist() == pytest.approx([fit.llf for fit in fits], abs=1e-7)
    assert np.nanmax(np.abs(found.params.to_numpy() - [fit.params for fit in fits]) / errors) < 1e-4
    assert found.bse.to_numpy() == pytest.approx(errors, rel=1e-3, nan_ok=True)
    assert found.table["warnings"].tolist() == [
        ", ".join(sorted({type(w).__name__ for w in fit.warnings})) for fit in fits
    ]
    assert found.table["nobs"].tolist() == [fit.nobs for fit in fits]


def test_most_series_are_fitted_side_by_side(monkeypatch):
    calls, alone = [], separate.Job._alone
    monkeypatch.setattr(separate.Job, "_alone", lambda *args: calls.append(1) or alone(*args))
    OU.fit_each(
        OU.simulate({"k": 1, "m": 0, "s": 0.5, "sd(m)": 2}, 99, 0.05, paths=400, seed=1, x0=0)
    )
    assert 0 < len(calls) < 40


def test_rates_that_can_trade_places_are_in_one_order_and_flagged():
    lines = "dG = -a*G dt; dC = (a*G/V - b*C) dt; Y ~ normal(C, e); G(0) = 4; C(0) = 0"
    truth = {"a": 1.5, "V": 0.5, "b": 0.1, "e": 0.2, "sd(a)": 0.2}
    found = SDE(lines).fit_each(SDE(lines).simulate(truth, 20, 0.5, paths=10, seed=1))
    assert (found.params["a"] > found.params["b"]).nunique() == 1
    assert found.table["warnings"].str.contains("PeakWarning").any()


def test_failures_are_rows():
    good = OU.simulate({"k": 3, "m": 2, "s": 0.5}, 600, 0.02, seed=1)["X"].to_numpy()
    frames = {
        name: pd.DataFrame({"X": x})
        for name, x in {"a": [1.0], "b": good, "c": np.ones(9), "d": good[:3]}.items()
    }
    with pytest.warns(symsde.ReplicationWarning, match=r"3 of 4 fits failed \(a, c, d\)"):
        found = OU.fit_each(frames, 0.02)
    assert (
        found.params.notna().all(axis=1).tolist()
        == found.table["converged"].tolist()
        == [False, True, False, False]
    )
    assert [why[:22] for why in found.table["failure"]] == [
        "DataError: The series ",
        "",
        "DataError: X is consta",
        "DataError: There are t",
    ]
    root = SDE("dX = k*(m - X) dt + s*sqrt(X) dW").fit_each([good, good - 2], 0.02).table
    assert (root["converged"].tolist(), "sqrt(X) has no value" in root["failure"][1]) == (
        [True, False],
        True,
    )


def test_a_series_with_a_faulty_row_is_a_failure_too():
    rows = OU.simulate({"k": 3, "m": 2, "s": 0.5}, 200, 0.02, paths=4, seed=1).reset_index()
    clean = OU.fit_each(rows, by="path").params
    rows.loc[5, "X"], rows.loc[410, "time"] = np.inf, rows.loc[409, "time"]
    found = OU.fit_each(rows, by="path")
    assert found.table["failure"].str[11:].str.partition(".")[0].tolist() == [
        "X is infinite in series 0 at 0",
        "",
        "The time repeats in series 2 at 0",
        "",
    ]
    assert found.params.loc[[1, 3]].to_numpy() == pytest.approx(clean.loc[[1, 3]].to_numpy())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"each": "m"}, "unknown name 'each'"),
        ({"fixed": {"z": 1}}, "'z'"),
        ({"executor": 2}, "workers="),
    ],
)
def test_a_mistake_in_the_call_is_raised(options, message):
    with pytest.raises(ParameterError, match=message):
        OU.fit_each(varied(3), **options)


def test_the_digits_are_the_same_on_threads_processes_and_dask(tmp_path):
    cases = [
        (OU, OU.simulate({"k": 1, "m": 2, "s": 0.5}, 99, 0.05, paths=1200, seed=1)),
        (NOISY, varied(12)),
    ]
    options = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50, "n_workers": 2}
    options |= {"scheduler_kwargs": {"dashboard_address": "127.0.0.1:0", "dashboard": False}}
    options |= {"threads_per_worker": 1, "local_directory": str(tmp_path)}
    with (
        distributed.LocalCluster(**options) as cluster,
        distributed.Client(cluster) as client,
        ThreadPoolExecutor(3) as pool,
    ):
        for model, data in cases:
            here = model.fit_each(data, workers=1).table
            for where in ({"executor": pool}, {"workers": 2}, {"executor": client}):
                assert model.fit_each(data, **where).table.equals(here)
