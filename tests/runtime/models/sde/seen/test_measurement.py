"""The warning for a diffusion seen through noise."""

import numpy as np
import pytest
from scipy.signal import lfilter

from symsde import SDE, CoarseStepWarning

pytestmark = pytest.mark.filterwarnings("ignore::symsde.SymsdeWarning")

OU = SDE("dX = k*(m - X) dt + s dW")


def path(rng, reversion, noise, shocks=None):
    """1,000 exact steps with SD 1, for k*dt = `reversion`."""
    shocks = rng.normal(size=1201) if shocks is None else shocks
    return lfilter([1], [1, -np.exp(-reversion)], shocks)[200:] + noise * rng.normal(size=1001)


def warned(fit):
    return [str(warning) for warning in fit.warnings if "measurement noise" in str(warning)]


@pytest.mark.parametrize("reversion", [0.002, 0.02, 0.2])
def test_noise_as_large_as_a_step_is_found(reversion):
    rng = np.random.default_rng(0)
    assert sum(len(warned(OU.fit(path(rng, reversion, 1), 0.01))) for _ in range(100)) >= 97


@pytest.mark.parametrize("reversion", [0.002, 0.1, 0.5, 1.5, 5])
def test_clean_paths_pass_however_coarse(reversion):
    rng = np.random.default_rng(1)
    assert sum(len(warned(OU.fit(path(rng, reversion, 0), 0.01))) for _ in range(300)) <= 3


def test_jumps_and_a_changing_scale_are_not_noise():
    rng = np.random.default_rng(2)
    for _ in range(100):
        scale = np.exp(lfilter([0.2], [1, -0.98], rng.normal(size=1201)))
        assert not warned(OU.fit(path(rng, 0.05, 0, scale * rng.standard_t(3, 1201)), 0.01))


@pytest.mark.parametrize(
    "options", [{}, {"order": 2}, {"method": "stepwise"}, {"order": "exact-moments"}]
)
def test_it_shows_the_line_and_replaces_the_advice_on_the_order(options):
    fit = OU.fit(0.1 * path(np.random.default_rng(3), 0.02, 1.5), 0.01, **options)
    assert "Y ~ normal(X, e)" in warned(fit)[0]
    assert not any(isinstance(warning, CoarseStepWarning) for warning in fit.warnings)


def test_it_names_the_noisy_variable_and_names_that_are_free():
    rng = np.random.default_rng(4)
    model = SDE("dX = -k*X dt + s dW1; dY = -e*Y dt + r dW2")
    (message,) = warned(model.fit({"X": path(rng, 0.02, 0), "Y": path(rng, 0.02, 1)}, 0.01))
    assert "Y1 ~ normal(Y, e1)" in message
