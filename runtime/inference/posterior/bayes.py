"""The Bayes estimator: the mean of the likelihood times the prior."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.random import Generator

from symsde.arguments import choice
from symsde.inference.solution import Solution
from symsde.kernels import Array
from symsde.likelihoods import Evaluation, Likelihood
from symsde.likelihoods.protocol import Simulated
from symsde.linalg import FLAT, block, inverse
from symsde.progress import progress
from symsde.symbolic import errors
from symsde.symbolic.errors import ParameterError, PeakWarning, SymsdeWarning

from .adaptive import Mixture, adaptive, balanced
from .density import MPCN_DRAWS, Posterior, Sampling, read_sampling
from .mixing import effective_size, r_hat
from .mpcn import Chains, mpcn
from .population import bulk
from .priors import read_prior

OPTIONS = ("sampler", "draws", "burn", "prior", "mpcn_k", "mpcn_nu")
#: For each sampler, the usual number of draws and the share of them that is burn-in.
_DRAWS = {"adaptive": (20_000, 0.2), "mpcn": MPCN_DRAWS}
#: The same where each draw is a run of a particle filter.
_SIMULATED_DRAWS = 12_000, 0.2
#: Chains have mixed within these limits. The first puts the mean within a twentieth of an SD.
_LEAST_EFFECTIVE_SIZE, _LARGEST_R_HAT = 400, 1.02
#: Maxima whose posterior mass is below exp(-this) of the largest get no proposals.
_NEGLIGIBLE = 15.0
#: A second mode counts if it lies this many SDs off, and has this share of so many draws.
_APART, _LEAST_SHARE, _INSPECTED = 6, 0.01, 4000


def posterior_mean(
    likelihood: Likelihood, start: Mapping[int, float], options: Mapping[str, Any], rng: Generator
) -> Solution:
    """Sample the posterior of all free parameters."""
    if not len(free := likelihood.space.free):
        raise ParameterError("Every parameter is fixed, so there is nothing to sample.")
    sampler = choice(options.get("sampler", "adaptive"), "sampler", list(_DRAWS))
    if sampler != "mpcn" and options.keys() & {"mpcn_k", "mpcn_nu"}:
        raise ParameterError("mpcn_k and mpcn_nu belong to MpCN. Add sampler='mpcn'.")
    is_simulated = isinstance(likelihood, Simulated)
    if is_simulated and sampler == "mpcn":
        raise ParameterError(f"MpCN is too slow for the {likelihood.name}. Leave out sampler.")
    sampling = read_sampling(options, *(_SIMULATED_DRAWS if is_simulated else _DRAWS[sampler]))
    target = Posterior(likelihood, read_prior(options.get("prior"), likelihood.space, "bayes"))
    if is_simulated:
        return _by_simulation(target, start, sampling, rng)
    maxima = target.maxima(start)
    first = target.best_start(maxima.every, rng)
    mixture = _laplace(target, target.with_mirror_images(maxima.every), first)
    with progress("Sampling", sampling.draws) as advance:
        if sampler == "mpcn":
            first = np.array([start.get(i, value) for i, value in zip(free, first, strict=True)])
            chains = mpcn(target, first, *sampling, rng, advance)
        else:
            chains = adaptive(target, mixture, first, sampling.draws, sampling.burn, rng, advance)
    chains = replace(chains, draws=target.folded(chains.draws))
    search = Solution.of_search(likelihood, maxima, at_top=False)
    modes = search.warnings or _several_modes(mixture, chains.draws.reshape(-1, len(free)))
    return replace(search, warnings=modes).then(_summarised(target, chains, sampler))


def _by_simulation(
    target: Posterior, start: Mapping[int, float], sampling: Sampling, rng: Generator
) -> Solution:
    """The pseudo-marginal chain of Andrieu, Doucet and Holenstein, "Particle Markov chain Monte
    Carlo methods". The posterior's own spread stands for the curvature."""
    likelihood, free = target.likelihood, target.likelihood.space.free
    assert isinstance(likelihood, Simulated)
    rows = likelihood.within(target.prior.space).start_values().rows
    rows = np.vstack([rows, likelihood.space.holding(start).clip(rows[: len(start)])])
    mixture, first = bulk(target, rows[:, free], rng)
    target = replace(
        target, likelihood=(tuned := likelihood.tuned(target.complete(mixture.centres[0])))
    )
    with progress("Sampling", sampling.draws) as advance:
        chains = adaptive(target, mixture, first, sampling.draws, sampling.burn, rng, advance)
    found = _summarised(target, replace(chains, draws=target.folded(chains.draws)), "adaptive")
    (value, error), size = tuned.closer(found.theta), len(found.theta)
    precision = np.zeros((size, size))
    precision[free[:, None], free] = inverse(found.details["draws"].cov().to_numpy())
    note = f"The log-likelihood at the posterior mean has a Monte Carlo error of {error:.2g}."
    at = Evaluation(found.theta, value, np.zeros(size), -precision, precision, error)
    return replace(found, at=at, notes=[*found.notes, note])


def _laplace(target: Posterior, points: list[Evaluation], start: Array) -> Mixture:
    """A normal approximation at each maximum that matters."""
    free = target.likelihood.space.free
    prior_centre, prior_precision = (values[free] for values in target.prior.normal_approximation())
    centres, roots = [], []
    for point in points:
        theta = point.theta[free]
        precision = block(point.information, free) + np.diag(prior_precision)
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
    """Whether a share of the draws lies at a maximum that is well clear of the main one."""
    draws = draws[:: len(draws) // _INSPECTED + 1]
    owner = mixture.log_parts(draws).argmax(axis=0)
    main = np.bincount(owner).argmax()
    gaps = np.linalg.solve(mixture.roots[main], (mixture.centres - mixture.centres[main]).T)
    if (share := np.mean(np.linalg.norm(gaps, axis=0)[owner] > _APART)) < _LEAST_SHARE:
        return []
    message = (
        f"The posterior has more than one mode: {share:.0%} of the draws lie away from the main "
        "one, so the mean may fall between them. Look at fit.draws, or choose bounds that hold one."
    )
    return [PeakWarning(message)]


def _summarised(target: Posterior, chains: Chains, sampler: str) -> Solution:
    names = [target.prior.space.names[i] for i in target.likelihood.space.free]
    count, length, size = chains.draws.shape
    index = pd.MultiIndex.from_product([range(count), range(length)], names=["chain", "draw"])
    by_parameter = chains.draws.transpose(2, 0, 1)
    ess = pd.Series([effective_size(draws) for draws in by_parameter], names, name="ess")
    rhat = pd.Series([r_hat(draws) for draws in by_parameter], names, name="rhat")
    draws = pd.DataFrame(chains.draws.reshape(-1, size), index, names)
    details = {"draws": draws, "acceptance_rate": chains.acceptance_rate, "ess": ess, "rhat": rhat}
    note = (
        f"Posterior means of {count * length:,} draws ({sampler} sampler): "
        f"{chains.acceptance_rate:.1%} accepted, effective sample size at least {ess.min():,.0f}, "
        f"R-hat at most {rhat.max():.3f}."
    )
    warnings: list[SymsdeWarning] = []
    if poor := list(ess.index[(ess < _LEAST_EFFECTIVE_SIZE) | (rhat > _LARGEST_R_HAT)]):
        remedy = "Use the default sampler" if sampler == "mpcn" else "Raise draws, or narrow priors"
        message = (
            f"The chains have not converged in {', '.join(poor)}: the effective sample size is "
            f"{ess.min():.0f} (wanted: {_LEAST_EFFECTIVE_SIZE}) and R-hat is {rhat.max():.3g} "
            f"(wanted: {_LARGEST_R_HAT}). Neither mean nor spread can be trusted. {remedy}."
        )
        warnings.append(errors.ConvergenceWarning(message))
    if target.likelihood.caveat:
        message = (
            "The noise is far from the law that the quasi-likelihood takes, so the spread of its "
            "posterior is not a valid interval: it is too narrow for the scale's parameters. Use "
            "the robust errors, which are the default, and not the quantiles of fit.draws."
        )
        warnings.append(errors.PosteriorWarning(message))
    mean = target.complete(chains.draws.mean(axis=(0, 1)))
    return Solution(mean, not poor, warnings=warnings, notes=[note], details=details)
