import numpy as np
import pytest
from bns_reference import DT, PAPER, PAPER_IG
from scipy import stats

from symsde import BNS, ParameterError, SimulationError
from symsde.simulation.ou import ig_driver, inverse_gaussian

CASES = [("gamma", PAPER), ("ig", PAPER_IG)]


@pytest.mark.parametrize(("law", "params"), CASES)
@pytest.mark.parametrize("v0", [None, 0.1])
def test_one_step_has_the_derived_moments(law, params, v0):
    params = params | {"beta": -20, "rho": -0.5}  # Large enough for every term to matter.
    model = BNS(law)
    step = model.simulate(params, n=1, dt=DT, seed=5, x0=v0, paths=200_000).iloc[1::2]
    for n, m in [(i, j) for i in range(5) for j in range(5 - i) if i + j]:
        sample = step["X"] ** n * step["V"] ** m
        assert abs(sample.mean() - model.moment(n, m, params, DT, v0)) < 4 * sample.sem(), (n, m)


@pytest.mark.parametrize(("law", "params"), CASES)
def test_the_stationary_law_is_kept(law, params):
    paths = BNS(law).simulate(params, n=3, dt=DT, seed=1, paths=20_000)
    exact = (
        stats.gamma(2.56, scale=1 / 64)
        if law == "gamma"
        else stats.invgauss(1 / 2.56, scale=0.32**2)
    )
    for row in (0, 3):
        assert stats.kstest(paths["V"].iloc[row::4], exact.cdf).pvalue > 0.001


@pytest.mark.parametrize(("law", "params"), CASES)
@pytest.mark.parametrize("paths", [None, 3])
def test_the_columns_obey_the_equation(law, params, paths):
    frame = BNS(law).simulate(params, n=300, dt=DT, seed=2, paths=paths)
    path = frame if paths is None else frame.loc[2]
    assert list(path.columns) == ["X", "V", "Y", "Z"]
    assert path.index.to_numpy() == pytest.approx(np.arange(301) * DT)
    assert list(path.iloc[0].isna()) == [True, False, True, True]
    change = (path["Z"] - 256 * path["Y"]).iloc[1:]
    assert np.diff(path["V"]) == pytest.approx(change.to_numpy(), abs=1e-14)


def test_the_ig_scheme_has_its_stated_error():
    """Only the small jumps are misplaced in time, so their share of the variance bounds it."""
    delta, gamma = 0.32, 8
    small = ig_driver(delta, gamma).small(np.random.default_rng(0), 1.0, 400_000)
    share = (small - small.mean()) ** 2 / (2 * delta / gamma**3)
    assert share.mean() + 4 * stats.sem(share) < 1.6e-5


@pytest.mark.parametrize("delta", [1e-9, 1e-3, 50.0])
def test_the_inverse_gaussian_sampler_holds_at_extremes(delta):
    draws = inverse_gaussian(np.random.default_rng(4), delta, 2.0, 20_000)
    assert stats.kstest(draws, stats.invgauss(1 / (2 * delta), scale=delta**2).cdf).pvalue > 0.001


def test_a_seed_fixes_the_path():
    first, again, other = (BNS().simulate(PAPER, n=50, dt=DT, seed=seed) for seed in (1, 1, 2))
    assert first.equals(again)
    assert not first.equals(other)


def test_bad_requests():
    with pytest.raises(ParameterError, match="needs a law"):
        BNS(None).simulate(dict.fromkeys(BNS(None).param_names, 1), n=5, dt=DT)
    with pytest.raises(ParameterError, match="n must be a whole number"):
        BNS().simulate(PAPER, n=0, dt=DT)
    with pytest.raises(ParameterError, match="limit"):
        BNS().simulate(PAPER, n=10**12, dt=DT)
    with pytest.raises(ParameterError, match="seed"):
        BNS().simulate(PAPER, n=5, dt=DT, seed=-1)
    with pytest.raises(SimulationError, match="same unit of time"):
        BNS().simulate(PAPER, n=10**6, dt=250)
