"""Whether Markov chains have mixed: split R-hat and the effective sample size, on ranks.

After Vehtari, Gelman, Simpson, Carpenter and Buerkner, "Rank-normalization, folding, and
localization: an improved R-hat for assessing convergence of MCMC".
"""

import numpy as np

from symsde.kernels import Array


def r_hat(chains: Array) -> float:
    """For one parameter's draws (chain, draw): the worse of R-hat for bulk and for spread."""
    folded = np.abs(chains - np.median(chains))
    ratios = [_variances(_normal_scores(values)) for values in (chains, folded)]
    return float(
        max(np.sqrt(total / within) if within > 1e-12 else np.inf for within, total in ratios)
    )


def effective_size(chains: Array) -> float:
    """The number of independent draws that would locate the bulk as well."""
    scores = _normal_scores(chains)
    within, total = _variances(scores)
    if within <= 1e-12:
        return 1.0
    length = scores.shape[1]
    spectrum = np.fft.rfft(scores - scores.mean(axis=1, keepdims=True), 2 * length)
    autocovariance = np.fft.irfft(np.abs(spectrum) ** 2)[:, :length].mean(axis=0) / (length - 1)
    correlation = 1 - (within - autocovariance) / total
    # Geyer's rule: sums of adjacent pairs are positive and fall, until noise takes over.
    pairs = correlation[: length // 2 * 2].reshape(-1, 2).sum(axis=1)
    time = 2 * np.maximum(np.minimum.accumulate(pairs), 0).sum() - 1
    return float(scores.size / max(time, 1.0))


def _normal_scores(chains: Array) -> Array:
    """Each chain cut in two, with each value replaced by the normal quantile of its rank."""
    from scipy.stats import norm, rankdata

    halves = chains[:, : chains.shape[1] // 2 * 2].reshape(2 * len(chains), -1)
    ranks = rankdata(halves).reshape(halves.shape)
    return np.asarray(norm.ppf((ranks - 3 / 8) / (halves.size + 1 / 4)))


def _variances(chains: Array) -> tuple[float, float]:
    """The variance within the chains, and an estimate of the whole."""
    within = float(chains.var(axis=1, ddof=1).mean())
    return within, within * (1 - 1 / chains.shape[1]) + float(chains.mean(axis=1).var(ddof=1))
