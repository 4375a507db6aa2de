"""The Bayes estimator: the mean of the quasi-likelihood times the prior."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.random import Generator

from symsde.arguments import choice
from symsde.inference.adaptive import Mixture, adaptive, balanced
from symsde.inference.diagnostics import effective_size, r_hat
from symsde.inference.mpcn import Chains, mpcn
from symsde.inference.optimise import FLAT, Point, block
from symsde.inference.priors import read_prior
from symsde.kernels import Array
from symsde.progress import progress
from symsde.symbolic.errors import ConvergenceWarning, ParameterError, PeakWarning, PosteriorWarning

from .fitting import Fitting
from .posterior import Posterior, Sampling, search_under

OPTIONS = ("sampler", "draws", "burn", "prior", "mpcn_k", "mpcn_nu")
_LEAST_EFFECTIVE_SIZE = 400
_LARGEST_R_HAT = 1.02
#: Peaks whose posterior mass is below exp(-this) of the largest get no proposals.
_NEGLIGIBLE = 15.0


def fit_bayes(fitting: Fitting, options: dict[str, Any], rng: Generator) -> None:
    """Sample the quasi-posterior of all free parameters, and move to its mean."""
    free, names = fitting.free, fitting.sample.system.parameters
    if not free:
        raise ParameterError("Every parameter is fixed, so there is nothing to sample.")
    sampler = choice(options.get("sampler", "adaptive"), "sampler", ["adaptive", "mpcn"])
    if sampler != "mpcn" and options.keys() & {"mpcn_k", "mpcn_nu"}:
        raise ParameterError("mpcn_k and mpcn_nu belong to MpCN. Add sampler='mpcn'.")
    sampling = Sampling.read(options, *((50_000, 0.1) if sampler == "mpcn" else (20_000, 0.2)), rng)
    prior = read_prior(options.get("prior"), names, fitting.box, free, "bayes")
    peaks = search_under(fitting, prior, free, use_drift=True)
    target = Posterior(fitting.contrast(free), prior, fitting.theta)
    start = target.best_start(peaks.every, rng)
    mixture = _laplace(target, target.with_mirror_images(peaks.every), start)
    with progress("Sampling", sampling.draws) as advance:
        if sampler == "mpcn":
            start = np.array(
                [fitting.start.get(i, value) for i, value in zip(free, start, strict=True)]
            )
            chains = mpcn(
                target, start, sampling.draws, sampling.burn, sampling.constants, rng, advance
            )
        else:
            chains = adaptive(target, mixture, start, sampling.draws, sampling.burn, rng, advance)
    fitting.record(target.contrast, peaks, at_peak=False)
    chains = replace(chains, draws=target.folded(chains.draws))
    if not any(isinstance(warning, PeakWarning) for warning in fitting.warnings):
        fitting.warnings += _several_modes(mixture, chains.draws.reshape(-1, len(free)))
    fitting.theta = target.complete(chains.draws.mean(axis=(0, 1)))
    _report(fitting, chains, sampler)


def _laplace(target: Posterior, points: list[Point], start: Array) -> Mixture:
    """A normal approximation at each peak that matters."""
    free = target.contrast.free
    prior_centre, prior_precision = (values[free] for values in target.prior.normal_approximation())
    centres, roots = [], []
    for point in points:
        theta, precision = (
            point.theta[free],
            block(point.information, free) + np.diag(prior_precision),
        )
        unit = 1 / np.sqrt(np.where(precision.diagonal() > 0, precision.diagonal(), 1))
        values, vectors = np.linalg.eigh(precision * np.outer(unit, unit))
        roots.append(unit[:, None] * vectors / np.sqrt(np.where(values > FLAT, values, 1)))
        pulled = theta + roots[-1] @ roots[-1].T @ (prior_precision * (prior_centre - theta))
        choices = np.array([theta, pulled])
        centres.append(choices[target(choices).argmax()])
    masses = target(np.array(centres)) + np.linalg.slogdet(np.array(roots))[1]
    if masses.max() == -np.inf:
        return Mixture(start[None], roots[0][None], np.ones(1))
    kept = masses > masses.max() - _NEGLIGIBLE
    weights = balanced(np.exp(masses[kept] - masses.max()))
    return Mixture(np.array(centres)[kept], np.array(roots)[kept], weights)


def _several_modes(mixture: Mixture, draws: Array) -> list[PeakWarning]:
    """Whether a share of the draws lies at a peak that is well clear of the main one."""
    draws = draws[:: len(draws) // 4000 + 1]
    owner = mixture.log_parts(draws).argmax(axis=0)
    main = np.bincount(owner).argmax()
    gaps = np.linalg.solve(mixture.roots[main], (mixture.centres - mixture.centres[main]).T)
    if (share := np.mean(np.linalg.norm(gaps, axis=0)[owner] > 6)) < 0.01:
        return []
    message = (
        f"The posterior has more than one mode: {share:.0%} of the draws lie away from the main "
        "one, so the mean may fall between them. Look at fit.draws, or choose bounds that hold one."
    )
    return [PeakWarning(message)]


def _report(fitting: Fitting, chains: Chains, sampler: str) -> None:
    names = [fitting.sample.system.parameters[i] for i in fitting.free]
    count, length, size = chains.draws.shape
    index = pd.MultiIndex.from_product([range(count), range(length)], names=["chain", "draw"])
    by_parameter = chains.draws.transpose(2, 0, 1)
    ess = pd.Series([effective_size(draws) for draws in by_parameter], names, name="ess")
    rhat = pd.Series([r_hat(draws) for draws in by_parameter], names, name="rhat")
    fitting.details |= {
        "draws": pd.DataFrame(chains.draws.reshape(-1, size), index, names),
        "acceptance_rate": chains.acceptance_rate,
        "ess": ess,
        "rhat": rhat,
    }
    fitting.notes.append(
        f"Posterior means of {count * length:,} draws ({sampler} sampler): "
        f"{chains.acceptance_rate:.1%} accepted, effective sample size at least {ess.min():,.0f}, "
        f"R-hat at most {rhat.max():.3f}."
    )
    poor = [
        name for name in names if ess[name] < _LEAST_EFFECTIVE_SIZE or rhat[name] > _LARGEST_R_HAT
    ]
    if poor:
        fitting.converged = False
        remedy = (
            "Use the default sampler" if sampler == "mpcn" else "Raise draws, or narrow the priors"
        )
        fitting.warnings.append(
            ConvergenceWarning(
                f"The chains have not converged in {', '.join(poor)}: the effective sample size is "
                f"{ess.min():.0f} (wanted: {_LEAST_EFFECTIVE_SIZE}) and R-hat is {rhat.max():.3g} "
                f"(wanted: {_LARGEST_R_HAT}). Neither mean nor spread can be trusted. {remedy}."
            )
        )
    if fitting.sample.system.levy:
        fitting.warnings.append(
            PosteriorWarning(
                "With dJ, the spread of the quasi-posterior is not a valid interval: it is too "
                "narrow for the scale's parameters. Use the robust errors, which are the default, "
                "and not the quantiles of fit.draws."
            )
        )
