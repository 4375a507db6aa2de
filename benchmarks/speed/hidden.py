"""Linear models with hidden states, beside statsmodels and celerite2."""

import tracemalloc
import warnings

import celerite2
import numpy as np
from scipy import optimize
from statsmodels.tsa.statespace.sarimax import SARIMAX
from timing import best, cold, race, report

import symsde

TEXT = "dX = k*(m - X) dt + s dW; Y ~ normal(X, e)"
NOISY, TRUTH = symsde.SDE(TEXT), {"k": 2, "m": 1, "s": 1, "e": 0.15}
N, DT = 100_000, 0.01


def uneven(n: int) -> np.ndarray:
    return np.random.default_rng(0).exponential(DT, n)


def by_celerite(series, process, start: list[float]) -> float:
    """The highest log-likelihood, by L-BFGS-B as in celerite2's tutorial. It gives no errors."""
    times, values = series.index.to_numpy(), series.to_numpy()

    def loss(x):
        kernel, mean, variance = process(x)
        gp = celerite2.GaussianProcess(kernel, mean=mean)
        gp.compute(times, diag=variance, quiet=True, check_sorted=False)
        return -gp.log_likelihood(values)

    return -optimize.minimize(loss, start, method="L-BFGS-B").fun


def even_times() -> None:
    y = NOISY.simulate(TRUTH, N, DT, seed=1)["Y"].to_numpy()

    def peer():
        with warnings.catch_warnings(action="ignore"):
            found = SARIMAX(y, order=(1, 0, 0), trend="c", measurement_error=True).fit(disp=False)
        return found.llf, found.bse

    assert NOISY.fit(y, DT).llf > peer()[0] - 1e-3
    report("OU with noise, n = 100,000", *race(lambda: NOISY.fit(y, DT), peer, 2, 10), "SARIMAX")


def uneven_times() -> None:
    y = NOISY.simulate(TRUTH, N, uneven(N), seed=1)["Y"]

    def process(x):
        return celerite2.terms.RealTerm(a=np.exp(x[0]), c=np.exp(x[1])), x[2], np.exp(x[3])

    def peer():
        return by_celerite(y, process, [np.log(y.var()), 0, y.mean(), np.log(y.var() / 10)])

    assert NOISY.fit(y).llf > peer() - 1e-3
    report("The same at uneven times", *race(lambda: NOISY.fit(y), peer, 8, 3), "celerite2")


def carma() -> None:
    model = symsde.CARMA(2, 1)
    y = model.simulate({"a1": 3, "a2": 30, "b0": 8, "sigma": 1, "mean": 1}, N, uneven(N), seed=1)[
        "Y"
    ]

    def process(x):
        """The autocovariance of CARMA(2, 1) with the roots -c +- i d."""
        c, d, b0, sigma = np.exp(x[:4])
        a2 = c * c + d * d
        size = sigma**2 / (4 * c * a2)
        kernel = celerite2.terms.ComplexTerm(
            a=size * (b0**2 + a2), b=size * c / d * (b0**2 - a2), c=c, d=d
        )
        return kernel, x[4], 0.0

    def peer():
        return by_celerite(y, process, [0, 1, 1, 0, y.mean()])

    assert 0 < model.fit(y).llf - peer() + 1e-3 < 1
    report(
        "CARMA(2, 1) at uneven times, n = 100,000",
        *race(lambda: model.fit(y), peer, 4, 2),
        "celerite2",
    )


def scaling() -> None:
    y = NOISY.simulate(TRUTH, 100 * N, uneven(100 * N), seed=1)["Y"]
    tenth = best(lambda: NOISY.fit(y.iloc[: 10 * N]), 3)
    report(
        "OU with noise, n = 10,000,000, uneven",
        best(lambda: NOISY.fit(y), 2),
        tenth,
        "n = 1,000,000",
    )
    tracemalloc.start()
    NOISY.fit(y)
    peak = tracemalloc.get_traced_memory()[1]
    print(f"  extra memory: {peak / y.memory_usage():.2f} times the data")
    tracemalloc.stop()


def first_use() -> None:
    pair = "dX = V dt; dV = -(w^2*X + g*V) dt + s dW; Y ~ normal(X, e)"
    drifts = ["-k0*X0", *(f"c{i}*X{i - 1} - k{i}*X{i}" for i in range(1, 12))]
    drifts = ["-k0*X0", *(f"c{i}*X{i - 1} - k{i}*X{i}" for i in range(1, 12))]
    lines = (f"dX{i} = ({a}) dt + s{i} dW{i}; Y{i} ~ normal(X{i}, e)" for i, a in enumerate(drifts))
    chain = "; ".join(lines)
    for title, text in [("2 states", pair), ("12 states, 36 parameters", chain)]:
        setup = f"import numpy as np; m = symsde.SDE({text!r})"
        call = "m.fit(m.simulate(dict.fromkeys(m.param_names, 0.5), 1000, 0.5, seed=1))"
        report(f"First path and fit, n = 1,000, {title}", cold(setup, call))


def run() -> None:
    even_times()
    uneven_times()
    carma()
    scaling()
    first_use()
