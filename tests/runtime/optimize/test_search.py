"""The default fit on quasi-likelihoods with many peaks."""

import numpy as np
import pytest

from symsde import SDE, PeakWarning
from symsde.likelihoods.gaussian.euler import Euler
from symsde.optimize import local_maximum

SEASON = "dX = k*(m + A*sin(w*t + phi) - X) dt + s dW"


@pytest.mark.parametrize(
    ("text", "bounds", "truth", "n", "dt"),
    [
        (
            "dX = -(X - 1) dt + (t1 + t2*(1 + sin(t3*X))) dW",
            {"t1": (0.01, 20), "t2": (0, 20), "t3": (0, 20)},
            {"t1": 1, "t2": 4, "t3": 8},
            10_000,
            1e-4,
        ),
        (
            SEASON,
            {"w": (0.1, 30), "phi": (-7, 7)},
            {"k": 2, "m": 1, "A": 1, "w": 6.3, "phi": 1, "s": 0.5},
            3000,
            0.01,
        ),
        (
            "dX = -k*X dt + s*exp(a*sin(w*t) + b*cos(v*X)) dW",
            {"a": (-2, 2), "w": (0.1, 20), "b": (-2, 2), "v": (0.1, 20)},
            {"k": 1, "s": 1, "a": 0.4, "w": 7, "b": 0.3, "v": 6},
            5000,
            0.002,
        ),
        (
            "dX = -k*X dt + (a + b*sin(2*pi*f*t + p)) dW",
            {"a": (0.01, 10), "b": (0, 10), "f": (0.1, 8), "p": (-np.pi, np.pi)},
            {"k": 1, "a": 1, "b": 0.5, "f": 4, "p": 2.9},
            5000,
            0.004,
        ),
    ],
    ids=["sine", "season", "two frequencies", "phase near its bound"],
)
@pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")
def test_the_box_is_enough_to_reach_the_peak_above_the_truth(text, bounds, truth, n, dt):
    model = SDE(text, bounds=bounds)
    for seed in range(15):
        path = model.simulate(truth, n, dt, seed=seed, x0=1)
        fit = model.fit(path)
        above = local_maximum(fit._fitted.likelihood(), np.array(list(truth.values()), float))
        assert fit.llf >= above.at.value - 1e-6, seed


def test_a_weak_cycle_in_a_long_series_is_found():
    model = SDE("dX = s*exp(a*sin(w*t)) dW", bounds={"w": (0.1, 10)})
    path = model.simulate({"s": 1, "a": 0.03, "w": 3}, 100_000, 0.001, seed=0)
    assert model.fit(path).params["w"] == pytest.approx(3, abs=0.01)


def test_a_rival_peak_is_reported():
    t = np.arange(4001) * 0.01
    drift = np.sin(3 * t) + 0.995 * np.sin(7 * t)
    x = np.append(0, np.cumsum(0.01 * drift[:-1] + 0.05 * (-1.0) ** np.arange(4000)))
    with pytest.warns(PeakWarning, match="Another peak is only"):
        fit = SDE("dX = A*sin(w*t) dt + s dW", bounds={"w": (1, 10)}).fit(x, 0.01, cov="model")
    assert sorted(fit.peaks["w"].iloc[:2].round(1)) == [3, 7]
    assert fit.peaks.index[0] == fit.llf


@pytest.mark.filterwarnings("ignore::symsde.ShortSpanWarning")
def test_bounds_cost_nothing_on_a_model_with_one_peak(monkeypatch):
    text, calls, call = "dX = k*(m - X) dt + s*X^g dW", [], Euler.call
    path = SDE(text).simulate({"k": 1, "m": 1, "s": 0.3, "g": 0.7}, 2000, 0.01, seed=0)
    monkeypatch.setattr(Euler, "call", lambda *a: calls.append(a[2].ndim) or call(*a))
    SDE(text, bounds=dict.fromkeys("kmsg", (0, 10))).fit(path)
    assert len(calls) < 20
    assert set(calls) == {1}  # No batch of candidates.
