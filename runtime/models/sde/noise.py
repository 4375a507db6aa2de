"""The laws that the user gave for an equation's Levy noises."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator

from symsde.arguments import by_name, choice
from symsde.kernels import Array
from symsde.laws import Law
from symsde.laws.built_in import NOISES
from symsde.laws.law import family_of, theta_of
from symsde.simulation.euler import Sampler
from symsde.simulation.variates import standard_normal
from symsde.symbolic.errors import ParameterError
from symsde.symbolic.language.system import System

EMPIRICAL = "empirical"


@dataclass(frozen=True)
class Component:
    """One law, and the noises that follow it: one, or all for a joint law."""

    #: "J", "J1", ...
    label: str
    law: Law
    #: Among the system's noises.
    positions: list[int]
    #: The model's name for each of the law's parameters.
    names: dict[str, str]

    def own(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Those of `values` that are this law's, by its own names."""
        return {own: values[name] for own, name in self.names.items() if name in values}

    def at(self, values: Mapping[str, float]) -> Law:
        """The law with its share of `values`."""
        return self.law(**self.own(values))


def read_noise(system: System, noise: Any) -> list[Component]:
    """`noise` is one law for all, or a sequence or a mapping with one for each dJ."""
    if noise is None:
        return []
    if not system.levy:
        if isinstance(noise, str | Law) and getattr(noise, "name", noise) == "normal":
            return []
        raise ParameterError(
            f"noise={noise!r} is the law of dJ, which the equation lacks. Write dJ for dW."
        )
    if isinstance(noise, str) and noise == EMPIRICAL:
        return []
    labels = [differential[1:] for differential in system.levy]
    first = len(system.noises) - len(labels)
    if isinstance(noise, Law) and noise.dim == len(labels) > 1:
        groups = [("J", noise, list(range(first, len(system.noises))))]
    else:
        laws = map(_univariate, _one_each(noise, labels))
        groups = [(labels[k], law, [first + k]) for k, law in enumerate(laws)]
    components = []
    for label, law, positions in groups:
        prefixed = len(groups) > 1 or not system.aliases.keys().isdisjoint(law.param_names)
        names = {own: f"{label}.{own}" if prefixed else own for own in law.param_names}
        components.append(Component(label, law, positions, names))
    return components


def law_sampler(
    system: System, components: Sequence[Component], values: Mapping[str, float], rng: Generator
) -> Sampler:
    """Draws every noise of the system from its law."""
    if system.levy and not components:
        raise ParameterError(
            "Simulating dJ needs its law. Name one, as in SDE(text, noise='vg'), or pass a fit's: "
            "SDE(text, noise=fit.noise)."
        )
    laws = [each.at(values) for each in components]
    families = [(family_of(law), theta_of(law)) for law in laws]

    def draw(h: Any, shape: tuple[int, ...]) -> list[Array]:
        noises = [standard_normal(rng, shape) for _ in range(len(system.noises) - len(system.levy))]
        for family, theta in families:
            with np.errstate(all="ignore"):
                draws = family.draw(rng, h, shape, theta).reshape(*shape, -1)
            noises += list(np.moveaxis(draws, -1, 0) / np.sqrt(h))
        return noises

    return draw


def resampler(pool: Array, rng: Generator) -> Sampler:
    """Draws whole columns of `pool`, so that the noises keep their dependence."""
    return lambda h, shape: list(pool[:, rng.integers(pool.shape[1], size=shape)])


def wild_sampler(pool: Array, substeps: int, rng: Generator) -> Sampler:
    """Each step's own column of `pool` with a random sign, so that calm and wild times stay."""
    done = 0

    def draw(h: Any, shape: tuple[int, ...]) -> list[Array]:
        nonlocal done
        steps = np.arange(done, done + shape[0]) // substeps % pool.shape[1]
        done += shape[0]
        count = shape[0] * shape[1]
        bits = np.unpackbits(np.frombuffer(rng.bytes(count // 8 + 1), np.uint8), count=count)
        return list(pool[:, steps, None] * (1 - 2 * bits.view(np.int8)).reshape(shape))

    return draw


def _one_each(noise: Any, labels: list[str]) -> list[Any]:
    if isinstance(noise, Mapping):
        given = by_name({str(k).removeprefix("d"): v for k, v in noise.items()}, "noise", labels)
        laws = [given[label] for label in labels if label in given]
    else:
        laws = list(noise) if isinstance(noise, list | tuple) else [noise] * len(labels)
    if len(laws) != len(labels):
        raise ParameterError(
            f"noise has {len(laws)} laws for {len(labels)} noises. "
            f"Give one law for all, or one for each of {', '.join(labels)}."
        )
    return laws


def _univariate(given: Any) -> Law:
    if hasattr(given, "rvs") and not isinstance(given, Law):
        raise ParameterError(
            "A SciPy distribution does not say how it changes with time. "
            "Wrap it with symsde.Law.from_functions."
        )
    law = given if isinstance(given, Law) else Law(choice(given, "noise", NOISES))
    if law.dim > 1:
        raise ParameterError(
            f"The law has {law.dim} components. A joint law needs one for each dJ in the equations."
        )
    if family_of(law).rises:
        raise ParameterError(
            f"The law {law.name!r} only rises, and dJ has mean 0. "
            f"Choose from {', '.join(NOISES)}, or see symsde.CAR1."
        )
    return law
