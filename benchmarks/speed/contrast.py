"""The sine model's contrast and its derivatives, beside NumPy and JAX."""

import jax
import jax.numpy as jnp
import numpy as np
from sine import BOX, SINE, TRUTH, numpy_contrast, sine_path
from timing import race, report

import symsde
from symsde.data.timing import Timing
from symsde.kernels.equations import euler_kernels
from symsde.likelihoods.gaussian.transitions import read_transitions

jax.config.update("jax_enable_x64", True)
N, H = 100_000, 1e-5


def jax_contrast(theta, x):
    variance = H * (theta[0] + theta[1] * (1 + jnp.sin(theta[2] * x[:-1]))) ** 2
    return -0.5 * jnp.sum(jnp.log(2 * jnp.pi * variance) + jnp.diff(x) ** 2 / variance)


def jax_derivatives(theta, x):
    return *jax.value_and_grad(jax_contrast)(theta, x), jax.hessian(jax_contrast)(theta, x)


def run() -> None:
    model, x = symsde.SDE(SINE, bounds=BOX), sine_path(N, seed=0).to_numpy()
    series = read_transitions(model._system, x, Timing(H)).series
    kernels, scalars = euler_kernels(model._system), np.array([*TRUTH.values(), 1])
    arguments = jnp.array(scalars[:3]), jnp.array(x)
    value, derivatives = jax.jit(jax_contrast), jax.jit(jax_derivatives)
    peers = {
        "NumPy": lambda: numpy_contrast(x, H, *TRUTH.values()),
        "JAX": lambda: value(*arguments).block_until_ready(),
    }

    def contrast():
        found = kernels["contrast"](scalars, series)
        return -(found["log_det"] + found["squares"]) / 2

    for what, ours in [
        ("Sine contrast, n = 100,000", contrast),
        ("The same by loglike, which checks the data", lambda: model.loglike(TRUTH, x, H)),
    ]:
        for name, peer in peers.items():
            assert np.isclose(ours(), peer(), rtol=1e-12)
            report(what, *race(ours, peer, 300), name)

    found, (_, score, hessian) = kernels["derivatives"](scalars, series), derivatives(*arguments)
    assert np.allclose(found["score"], score, rtol=1e-8)
    assert np.allclose(found["hessian"], hessian, rtol=1e-8)
    times = race(
        lambda: kernels["derivatives"](scalars, series),
        lambda: jax.block_until_ready(derivatives(*arguments)),
        100,
    )
    report("Its value, score and Hessian", *times, "JAX")
