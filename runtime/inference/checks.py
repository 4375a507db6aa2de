"""Reasons not to trust the maximum of any likelihood, or its errors, as warnings."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from symsde.kernels import Array, Indices
from symsde.likelihoods import Evaluation, Likelihood
from symsde.linalg import block, inverse, unidentified
from symsde.optimize import Maxima
from symsde.optimize.thresholds import SUPPORTED
from symsde.symbolic import errors
from symsde.symbolic.errors import SymsdeWarning

from .covariance import ScoreEquations

#: A maximum within this of the highest is a rival: it is over a 150th as likely.
RIVAL = 5.0
#: Maxima within this of each other are copies, and the note on one begins so.
_LEVEL, COPY = 1e-6, "The data cannot tell this estimate from"
#: A parameter that enters as its square has an edge at 0, with curvature but no information. One
#: is taken to be there if the first is this many times the second.
EDGE = 1e4
#: A robust variance under this share of the model's is suspect: the error is under a third.
VANISHING = 0.1
#: A robust error may be this multiple of the model's, and so many times 1/sqrt(n) more by chance.
_TOLERATED, _CHANCE = 1.1, 3


@dataclass(frozen=True)
class Regularity:
    """Which parameters have no standard error at a point, and why."""

    likelihood: Likelihood
    theta: Array
    bound: list[int]
    edge: list[int]
    thresholds: list[int]
    #: The other free parameters, and those among them that are not identified.
    interior: Indices
    flat: list[int]

    @staticmethod
    def of(likelihood: Likelihood, at: Evaluation, edges: bool = True) -> "Regularity":
        """`edges` is whether the curvature at this point can be set against the information."""
        free, bound = likelihood.space.free.tolist(), likelihood.space.on_bound(at.theta)
        steep = -at.hessian.diagonal() > EDGE * at.information.diagonal()
        thresholds = [i for i in free if i in likelihood.space.thresholds]
        edge = [i for i in free if edges and steep[i] and i not in bound + thresholds]
        interior = np.array([i for i in free if i not in bound + edge], np.intp)
        flat = interior[unidentified(block(at.information, interior))].tolist()
        # A threshold with a slope of its own, as in (X - c)*(X > c), widens the others' errors.
        if known := [i for i in thresholds if i in flat]:
            interior = np.setdiff1d(interior, known)
            flat = interior[unidentified(block(at.information, interior))].tolist()
        return Regularity(likelihood, at.theta, bound, edge, thresholds, interior, flat)

    def remarks(self, thresholds: bool = True) -> dict[str, str]:
        """The reason in a word or two, by name. A posterior gives `thresholds` an error."""
        space = self.likelihood.space
        why = {
            "fixed": space.fixed,
            "on bound": self.bound + self.edge,
            "not identified": self.flat,
            "threshold": self.thresholds * thresholds,
        }
        return {space.names[i]: reason for reason, positions in why.items() for i in positions}

    @property
    def vanished(self) -> list[int]:
        return [i for i in self.bound if i in self.likelihood.space.vanishing and not self.theta[i]]

    def notes(self) -> Iterator[str]:
        if self.vanished:
            yield (
                f"The {self.likelihood.name} is highest at "
                f"{self.likelihood.space.listed(self.vanished, self.theta)}. That has no standard "
                "error, and the others' errors take it as 0. Its profile shows how large it may be."
            )

    def warnings(self) -> Iterator[SymsdeWarning]:
        listed, advice = self.likelihood.space.listed, self.likelihood.advice
        if bound := [i for i in self.bound if i not in self.vanished]:
            yield errors.BoundaryWarning(
                f"The estimate is on a bound: {listed(bound, self.theta)}. It has no standard "
                "error, and the others' errors take it as fixed there. Widen the bound if you set "
                f"it, pass the value in fixed=, or {advice}."
            )
        if self.edge:
            yield errors.BoundaryWarning(
                f"The estimate of {listed(self.edge)} is at the edge of what the model can "
                "express, as 0 is for a parameter that enters as its square. It has no standard "
                "error, and the others' errors take it as fixed. Pass the value in fixed=, or drop "
                "the term."
            )
        if self.flat:
            yield errors.IdentificationWarning(
                f"These parameters are not identified: {listed(self.flat)}. Other values of them "
                "fit equally well, or too nearly so to compute, so their estimates are arbitrary "
                f"and have no errors. Fix some, or {advice}."
            )


def of_search(likelihood: Likelihood, maxima: Maxima, converged: bool) -> Iterator[SymsdeWarning]:
    """Whether the highest maximum was reached, and stands alone."""
    space, name, (best, *others) = likelihood.space, likelihood.name, maxima.found
    if not converged:
        yield errors.ConvergenceWarning(
            f"The fit has not converged: the {name} was still rising in "
            f"{space.listed(space.free)}, so neither estimates nor errors can be trusted. It may "
            f"have no maximum. Give bounds or start values, or {likelihood.advice}."
        )
    for rival in [each.at for each in others if each.converged][:1]:
        if (drop := best.at.value - rival.value) < RIVAL:
            yield errors.PeakWarning(
                f"Another peak is only {drop:.2g} lower in log-likelihood, at "
                f"{space.listed(space.free, rival.theta)}. One estimate and its errors cannot "
                f"describe both. See fit.peaks. Narrow any bounds, or {likelihood.advice}."
            )
    if maxima.uncovered:
        yield errors.PeakWarning(
            f"The {name} has many peaks along {space.listed(maxima.uncovered)}, and the search "
            "could not cover them all, so a higher one may exist. Give finite bounds, as narrow as "
            "you can."
        )
    if loose := [i for i, stretch in maxima.stretches.items() if stretch.is_open]:
        yield errors.BoundaryWarning(
            f"The data do not locate the threshold {space.listed(loose)}: an end of the values "
            "scanned fits nearly as well. There may be one regime only, and then the tests of a "
            "difference are too keen. Drop the threshold, or give it bounds that reach further."
        )
    if jumps := [i for i in space.discontinuous if i in space.free]:
        yield errors.PeakWarning(
            f"The {name} may jump in {space.listed(jumps)}, as it does inside sign(), and neither "
            "the search nor the errors allow for that. Check it over a grid of fixed values."
        )


def on_copies(likelihood: Likelihood, maxima: Maxima) -> Iterator[str]:
    """Where the likelihood's own symmetries do not tell which of two equal maxima to report."""
    space, best = likelihood.space, maxima.found[0].at
    level = [
        each.at
        for each in maxima.every
        if each.converged and abs(each.at.value - best.value) < _LEVEL
    ]
    if (
        len(level) > 1
        and likelihood.names_copies
        and not unidentified(block(best.information, space.free)).any()
    ):
        for other in level:
            gaps = (
                likelihood.conventional(other.theta) - best.theta
            ) ** 2 * best.information.diagonal()
            if differing := [i for i in space.free.tolist() if gaps[i] > 1]:
                values = space.listed(differing, other.theta)
                yield f"{COPY} {values}."
                return


def on_thresholds(likelihood: Likelihood, maxima: Maxima) -> Iterator[str]:
    """A note for each, in place of a standard error."""
    for i, (low, high, _) in maxima.stretches.items():
        yield (
            f"{likelihood.space.names[i]} is a threshold, found by a scan, and has no Wald error. "
            f"Values from {low:.5g} to {high:.5g} come within {SUPPORTED:.2g} of the highest "
            "log-likelihood."
        )


def of_robust_errors(equations: ScoreEquations, cov: Array) -> Iterator[SymsdeWarning]:
    """If a few observations decide a parameter, they fit exactly, and its robust error vanishes."""
    used = equations.used
    least = (
        VANISHING * inverse(block(equations.likelihood.curvature(equations.at), used)).diagonal()
    )
    if small := used[cov.diagonal()[used] < least].tolist():
        # Correlated scores rule out the model's errors.
        remedy = "see fit.bootstrap()" if equations.lags else "use cov='model'"
        yield errors.MisfitWarning(
            f"The robust error of {equations.likelihood.space.listed(small)} is under a third of "
            "the model's. If a few rows decide it, as with a one-day event, it is far too small: "
            f"{remedy}."
        )


def of_model_errors(equations: ScoreEquations, cov: Array) -> Iterator[SymsdeWarning]:
    """For a quasi-likelihood, whether errors that take its law at face value are too small."""
    likelihood, used = equations.likelihood, equations.used
    ratios = np.sqrt(equations.robust().diagonal() / cov.diagonal()[used])
    if off := used[ratios > _TOLERATED + _CHANCE / np.sqrt(likelihood.nobs)].tolist():
        yield errors.MisfitWarning(
            f"These errors take each step as normal, and it is not: the robust error of "
            f"{likelihood.space.listed(off)} is up to {np.nanmax(ratios):.2f} times as large. "
            "Use cov='robust'."
        )
