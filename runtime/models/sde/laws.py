"""The laws of the noise, fitted after the equation, and the covariance of both.

With e_i the increments at the estimate and b_i their derivative in theta, a law's estimate moves by

    H^-1 (sum of dm/d eta + C (estimate - theta)),
    where H = -sum of d2m/d eta2  and  C = sum of (d2m/d eta de) b_i.

Each block then has an influence on all parameters, and the covariance is their outer product.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from symsde.data.clock import Clock
from symsde.inference.checks import Regularity
from symsde.inference.covariance import ScoreEquations, with_leading_block
from symsde.inference.estimate import Estimate
from symsde.inference.noise.blocks import FEWEST, Blocks
from symsde.inference.noise.law_fit import LawFit, LawOptions, fit_law
from symsde.kernels import Array
from symsde.laws.checks import standardisation_fault
from symsde.laws.law import family_of
from symsde.linalg import block, inverse
from symsde.symbolic.errors import MisfitWarning, SymsdeWarning

from .noise import Component

_METHODS = {"smooth": "its characteristic function", "custom": "the given M-function"}
#: With fewer blocks than this, a law's estimate is far from normal.
_FEW_BLOCKS = 50
#: On a flat ridge the curvature is mostly rounding, and far above the scores' variance. A sandwich
#: variance then falls under this share of the inverse of that variance.
_RIDGE = 0.01
#: The noise has the wrong variance if its logarithm is off by this, and by so many errors.
_OFF, _ERRORS = 0.3, 5


class Increments(NamedTuple):
    """The recovered noise over each block, as (noise, block), and how it depends on theta."""

    blocks: Blocks
    values: Array
    slopes: Array
    #: Each block's influence on theta, and then that of the steps after the last.
    influence: Array
    #: Why these may not be the increments of the true noises.
    warnings: Sequence[SymsdeWarning]


def blocks_for_law(clock: Clock, length: object) -> Blocks:
    blocks = Blocks.of(clock, length)
    blocks.require(FEWEST, "the law's fit", ", or fit a model without noise=")
    return blocks


def with_laws(
    estimate: Estimate,
    equations: ScoreEquations,
    recover: Callable[[], Increments],
    components: Sequence[Component],
    options: LawOptions,
) -> Estimate:
    """`estimate` of the equation, with the laws' parameters added."""
    theta, used = estimate.values, equations.used
    names = [name for each in components for name in each.names.values()]
    estimate = replace(
        estimate,
        names=[*estimate.names, *names],
        values=np.append(theta, [options.fixed.get(name, np.nan) for name in names]),
        cov=np.pad(estimate.cov, (0, len(names)), constant_values=np.nan),
        remarks={**estimate.remarks, **{name: "fixed" for name in names if name in options.fixed}},
    )
    if not (free := [each for each in components if each.names.keys() - each.own(options.fixed)]):
        return estimate
    estimate = estimate.remarking([], (noise := recover()).warnings)
    if len(noise.blocks.ends) < _FEW_BLOCKS:
        message = (
            f"The law rests on only {noise.blocks}, too few to trust its standard errors. Give a "
            "shorter block."
        )
        estimate = estimate.remarking([], [MisfitWarning(message)])
    known = np.isfinite(estimate.cov.diagonal()[used])
    influences, llf = dict(zip(used[known], noise.influence[known], strict=True)), 0.0
    for component in free:
        found = _fit(component, noise, options)
        regularity, own = _influences(found, noise, component.positions)
        places = [estimate.names.index(name) for name in component.names.values()]
        influences |= {places[i]: row for i, row in own.items()}
        values = estimate.values.copy()
        values[places] = found.theta
        llf += found.terms.value.sum() if found.method == "likelihood" else np.nan
        estimate = replace(
            _described(estimate, component, found, noise).remarking([], regularity.warnings()),
            values=values,
            converged=estimate.converged and found.solution.converged,
            remarks={**estimate.remarks, **regularity.remarks()},
        )
    cov, rows = estimate.cov.copy(), np.array([*influences.values()])
    if estimate.cov_type != "none" and influences:
        joint = with_leading_block(rows @ rows.T, block(cov, used[known]))
        cov[np.ix_([*influences], [*influences])] = joint
    details = {**estimate.details, "noise_llf": None if np.isnan(llf) else float(llf)}
    return replace(estimate, cov=cov, details=details)


def _fit(component: Component, noise: Increments, options: LawOptions) -> LawFit:
    family, x, names = family_of(component.law), noise.values[component.positions], component.names
    given = {names[own]: value for own, value in component.law.params.items()}
    options = replace(options, start={**given, **options.start})
    t = float(np.median(noise.blocks.durations))
    parameters = [options.applied(each, names[each.name], t) for each in family.parameters]
    x = x[0] if family.dim == 1 else x.T
    return fit_law(family, parameters, x, noise.blocks.durations, options.m_function)


def _influences(
    found: LawFit, noise: Increments, positions: list[int]
) -> tuple[Regularity, dict[int, Array]]:
    """Each block's influence on those of a law's parameters that have a standard error."""
    at, dim = found.solution.at, len(positions)
    assert at is not None
    regularity = Regularity.of(found.likelihood, at, edges=False)
    used, equations = regularity.interior, ScoreEquations(found.likelihood, at, regularity.interior)
    if found.method == "likelihood":
        least = _RIDGE * inverse(equations.meat).diagonal()
        weak = used[equations.robust().diagonal() < least].tolist()
        regularity = replace(regularity, flat=sorted({*regularity.flat, *weak}))
    cross = np.einsum("aki,kji->aj", found.terms.hessian[dim + used, :dim], noise.slopes[positions])
    terms = np.pad(found.terms.gradient[dim + used], ((0, 0), (0, 1))) + cross @ noise.influence
    rows = zip(used.tolist(), equations.bread @ terms, strict=True)
    return regularity, {i: row for i, row in rows if i not in regularity.flat}


def _described(
    estimate: Estimate, component: Component, found: LawFit, noise: Increments
) -> Estimate:
    """With a note of how the law was fitted, and what may be wrong with it."""
    what, durations = f"The law of {component.label} ({component.law.name})", noise.blocks.durations
    how = _METHODS.get(found.method, f"likelihood (log-likelihood {found.terms.value.sum():.3f})")
    if found.method == "smooth" and found.sharp:
        how += ", since its density is too sharp there for the likelihood"
    law = component.law(**dict(zip(component.names, found.theta, strict=True)))
    faults = [standardisation_fault(law, float(np.median(durations)))]
    if found.sharp and found.method == "likelihood":
        faults.append(
            f"{what} has a pole or a cusp on blocks this short, so small errors in the residuals "
            "bias its likelihood, and its errors do not allow for that. Give a longer block, or a "
            "smooth m_function."
        )
    # The law has variance t, so its shape would have to make up for any other.
    squares = noise.values[component.positions] ** 2 / durations
    ratios, spread = squares.mean(axis=1), squares.std(axis=1) / np.sqrt(len(durations))
    for ratio in ratios[np.abs(np.log(ratios)) > np.maximum(_OFF, _ERRORS * spread / ratios)][:1]:
        faults.append(
            f"Over the blocks, the recovered noise {component.label} has a variance of "
            f"{ratio:.2g} t, not t, which distorts its law. A fixed value in the scale does that, "
            "and so do autocorrelated residuals."
        )
    warnings = [*found.solution.warnings, *map(MisfitWarning, filter(None, faults))]
    return estimate.remarking([f"{what} was fitted to {noise.blocks}, by {how}."], warnings)
