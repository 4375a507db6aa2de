"""MpCN against the published recipe, and the diagnostics against known answers."""

import numpy as np
import pytest
from scipy import signal

from symsde.inference.posterior.mixing import effective_size, r_hat
from symsde.inference.posterior.mpcn import mpcn


def test_batched_mpcn_is_the_published_chain():
    def log_density(rows):
        return -2 * np.sum((rows - [1, 2]) ** 2, axis=-1)

    draws, k, nu, d = 2000, 0.8, 2, 2
    found = mpcn(
        log_density, np.zeros(d), draws, 100, (k, nu), np.random.default_rng(0), lambda _: None
    )

    def log_w(theta):
        return -(nu + d) / 2 * np.log(1 + theta @ theta / nu)

    rng, theta, chain = np.random.default_rng(0), np.zeros(d), []
    randoms = (
        rng.standard_gamma((nu + d) / 2, draws),
        rng.normal(size=(draws, d)),
        rng.exponential(size=draws),
    )
    for gamma, normal, exponential in zip(*randoms, strict=True):
        r = (nu + theta @ theta) / 2 / gamma
        new = np.sqrt(k) * theta + np.sqrt((1 - k) * r) * normal
        if np.exp(-exponential) < np.exp(
            log_density(new) + log_w(theta) - log_density(theta) - log_w(new)
        ):
            theta = new
        chain.append(theta)
    assert found.draws[0] == pytest.approx(np.array(chain[100:]))
    assert found.acceptance_rate == np.diff(chain[99:], axis=0).any(axis=1).mean()


@pytest.mark.parametrize("phi", [0, 0.9])
def test_the_effective_size_of_an_autoregression(phi):
    noise = np.random.default_rng(0).normal(size=(8, 20_000))
    chains = signal.lfilter([1], [1, -phi], noise)
    # The estimate's relative SD is about sqrt(4 * lags / draws), or 4% at phi = 0.9.
    assert effective_size(chains) == pytest.approx(160_000 * (1 - phi) / (1 + phi), rel=0.15)
    assert r_hat(chains) < 1.005


def test_r_hat_notices_chains_that_differ():
    chains = np.random.default_rng(0).normal(size=(4, 1000))
    odd = np.array([[1], [0], [0], [0]])
    for unmixed in (
        chains + odd,
        chains * (1 + 3 * odd),
        chains + np.linspace(0, 2, 1000),
        0 * chains,
    ):
        assert r_hat(unmixed) > 1.05
