"""Tests of whether standardised residuals look as the model says they should."""

import numpy as np
import pandas as pd

from symsde.kernels import Array, Indices

LAGS = 10
_FEWEST = 30


def residual_tests(
    residuals: pd.DataFrame, gaussian: bool, clusters: bool, lags: bool = True
) -> pd.DataFrame:
    """A row for each variable and test. Each statistic is chi-squared if the model is right.

    An index with two levels is a panel's, and lags then stay within its series.
    """
    from scipy.special import chdtrc

    rows = []
    for name, column in residuals.items() if len(residuals) >= _FEWEST else ():
        if len(column := column.dropna()) < 2:
            continue
        e, series, count = column.to_numpy(), None, LAGS
        if isinstance(column.index, pd.MultiIndex):
            series = np.asarray(column.index.codes[0], np.intp)
            count = min(LAGS, np.bincount(series).max() - 1)
        tested = {"autocorrelation": e} | ({} if clusters else {"autocorrelation of squares": e**2})
        for test, values in tested.items() if lags and count else ():
            rows.append((name, test, portmanteau(values, count, series), count))
        rows += [(name, "normality", _jarque_bera(e), 2)] if gaussian else []
    table = pd.DataFrame(rows, columns=["variable", "test", "statistic", "df"])
    table["pvalue"] = chdtrc(table["df"].to_numpy(float), table["statistic"].to_numpy(float))
    return table.set_index(["variable", "test"])


def portmanteau(e: Array, lags: int = LAGS, series: Indices | None = None) -> float:
    """Box and Pierce's. A lag's variance is the larger of the usual one and that of its products.

    The first fails if two jumps happen to be near, and the second if none do.
    """
    e, total = e - e.mean(), 0.0
    squares = e**2
    usual = max(squares.sum() ** 2 / len(e), 1e-300)
    for k in range(1, lags + 1):
        later, share = e[k:], 1.0
        if series is not None:
            later = later * (same := series[k:] == series[:-k])
            share = np.count_nonzero(same) / len(same)
        total += (later @ e[:-k]) ** 2 / max(later**2 @ squares[:-k], share * usual)
    return float(total)


def _jarque_bera(e: Array) -> float:
    z = (e - e.mean()) / e.std()
    squares = z**2
    skewness, kurtosis = squares @ z / len(z), squares @ squares / len(z)
    return float(len(z) / 6 * (skewness**2 + (kurtosis - 3) ** 2 / 4))
