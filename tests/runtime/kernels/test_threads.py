"""Long series are shared among threads."""

import numpy as np
import pytest

from symsde import CAR1, SDE, ParameterError

CKLS = SDE("dX = k*(m - X) dt + s*X^g dW")


def test_any_number_of_threads_gives_the_same_digits(monkeypatch):
    x = CKLS.simulate({"k": 2, "m": 1, "s": 0.3, "g": 0.7}, 700_000, 0.01, seed=0)["X"].to_numpy()
    found = set()
    for threads in "1237":
        monkeypatch.setenv("SYMSDE_THREADS", threads)
        fit = CKLS.fit(x, 0.01)
        found.add((fit.llf, *fit.params, *fit.bse, fit.resid.to_numpy().tobytes()))
    assert len(found) == 1
    k, m, s, g = fit.params
    variance = 0.01 * (s * x[:-1] ** g) ** 2
    errors = np.diff(x) - 0.01 * k * (m - x[:-1])
    assert fit.resid.to_numpy() == pytest.approx(errors, abs=1e-14)
    assert fit.llf == pytest.approx(
        -np.sum(np.log(2 * np.pi * variance) + errors**2 / variance) / 2
    )


def test_a_maximum_over_pieces_keeps_its_position(monkeypatch):
    monkeypatch.setenv("SYMSDE_THREADS", "3")
    y = CAR1().simulate({"a": 0.6, "sigma": 1, "gamma": 2}, 400_000, 1, seed=0)["Y"].to_numpy()
    fit = CAR1().fit(y, 1, cov="none")
    assert fit.params["a"] == pytest.approx(-np.log((y[1:] / y[:-1]).min()), rel=1e-13)
    assert fit._fitted.data.fastest_fall()[1] == (y[1:] / y[:-1]).argmin()


def test_a_bad_number_of_threads_is_refused(monkeypatch):
    monkeypatch.setenv("SYMSDE_THREADS", "many")
    with pytest.raises(ParameterError, match="SYMSDE_THREADS"):
        CKLS.loglike({"k": 2, "m": 1, "s": 0.3, "g": 0.7}, np.linspace(1, 2, 10**6), 0.01)
