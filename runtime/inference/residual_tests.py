"""Tests of whether standardised residuals look as the model says they should."""

import numpy as np
import pandas as pd

from symsde.kernels import Array

LAGS = 10
_FEWEST = 30


def residual_tests(residuals: pd.DataFrame, gaussian: bool, clusters: bool) -> pd.DataFrame:
    """A row for each variable and test. Each statistic is chi-squared if the model is right."""
    from scipy.special import chdtrc

    rows = []
    for name, column in residuals.items() if len(residuals) >= _FEWEST else ():
        e = column.dropna().to_numpy()
        rows += [(name, "autocorrelation", portmanteau(e), LAGS)]
        rows += [(name, "autocorrelation of squares", portmanteau(e**2), LAGS)] * (not clusters)
        rows += [(name, "normality", _jarque_bera(e), 2)] if gaussian else []
    table = pd.DataFrame(rows, columns=["variable", "test", "statistic", "df"])
    table["pvalue"] = chdtrc(table["df"].to_numpy(float), table["statistic"].to_numpy(float))
    return table.set_index(["variable", "test"])


def portmanteau(e: Array, lags: int = LAGS) -> float:
    """Box and Pierce's. A lag's variance is the larger of the usual one and that of its products.

    The first fails if two jumps happen to be near, and the second if none do.
    """
    e = e - e.mean()
    squares = e**2
    sums = np.array([[e[k:] @ e[:-k], squares[k:] @ squares[:-k]] for k in range(1, lags + 1)])
    usual = max(squares.sum() ** 2 / len(e), 1e-300)
    return float(np.sum(sums[:, 0] ** 2 / np.maximum(sums[:, 1], usual)))


def _jarque_bera(e: Array) -> float:
    z = (e - e.mean()) / e.std()
    squares = z**2
    skewness, kurtosis = squares @ z / len(z), squares @ squares / len(z)
    return float(len(z) / 6 * (skewness**2 + (kurtosis - 3) ** 2 / 4))
