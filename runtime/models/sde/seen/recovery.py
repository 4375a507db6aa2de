"""The increments of the noise of a fully seen equation, for the fit of its law."""

from collections.abc import Iterator

from symsde.inference.covariance import ScoreEquations
from symsde.inference.estimate import Estimate
from symsde.likelihoods.gaussian.base import GaussianLikelihood
from symsde.likelihoods.gaussian.orders import Order, unrecoverable
from symsde.likelihoods.gaussian.stiffness import Stiffness
from symsde.models.sde.laws import Increments, blocks_for_law
from symsde.symbolic import errors
from symsde.symbolic.errors import EstimationError, SymsdeWarning

#: Over a step, reversion raises the noise's kurtosis by the factor k dt coth(k dt): here, by 5%.
_LONG_STEP = 0.4


def recover(
    likelihood: GaussianLikelihood,
    equations: ScoreEquations,
    estimate: Estimate,
    order: Order,
    length: object,
) -> Increments:
    system, theta = likelihood.data.system, equations.at.theta
    if reason := unrecoverable(system, order):
        raise EstimationError(
            f"The law cannot be fitted: the noise cannot be recovered, since {reason}. Fit a "
            "model without noise=, or give the law's parameters in fixed=."
        )
    blocks = blocks_for_law(likelihood.data.clock, length)
    chunks = likelihood.in_chunks("noise", theta, len(system.variables) * (len(theta) + 1))
    sums = blocks.sums(found["noise"] for found in chunks)[..., :-1]
    influence = equations.bread @ blocks.sums(equations.terms())
    doubts = [*_of_recovery(likelihood, estimate, order)]
    return Increments(blocks, sums[:, 0], sums[:, 1 + equations.used], influence, doubts)


def _of_recovery(
    likelihood: GaussianLikelihood, estimate: Estimate, order: Order
) -> Iterator[SymsdeWarning]:
    """Whether the increments are those of the true noises."""
    theta = estimate.values[: len(likelihood.space.names)]
    if order != 1 and (stiffness := Stiffness.at(likelihood, theta)).largest > _LONG_STEP:
        yield errors.CoarseStepWarning(
            f"The step is too long to recover the noise: k*dt is {stiffness.largest:.2g}, so the "
            "drift and the scale reshape each increment, and the law's tails are off. The "
            "equation's own parameters hold. For the law, use more frequent data."
        )
    # The quasi-likelihood sees only c c', so a free rotation of c mixes the noises.
    in_scale = [estimate.names[i] for i in likelihood.structure.in_scale]
    flat = [name for name in in_scale if estimate.remarks.get(name) == "not identified"]
    if flat and len(likelihood.data.system.noises) > 1:
        yield errors.IdentificationWarning(
            f"Since {', '.join(flat)} are not identified, the recovered noises may be mixtures of "
            "the true ones, and then their laws are arbitrary. Make the scale triangular."
        )
