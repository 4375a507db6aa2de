"""A typed equation from what `SDE._spec` stored."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from symsde.storage.laws import law_in
from symsde.symbolic.errors import collected_warnings
from symsde.symbolic.language.equations import read_system

from .model import SDE
from .noise import EMPIRICAL


def noise_and_bounds(spec: dict[str, Any], given: Any) -> tuple[Any, dict[str, list[float]]]:
    """`given` holds the user's own laws, in any form that `noise` takes."""

    def handed_back(label: str, position: int) -> Any:
        if isinstance(given, Mapping):
            return given.get(label, given.get(f"d{label}"))
        if isinstance(given, list | tuple):
            return given[position] if position < len(given) else None
        return given

    laws = {name: law_in(law, handed_back(name, k)) for k, (name, law) in enumerate(spec["laws"])}
    noise: Any = laws if len(laws) > 1 else next(iter(laws.values()), None)
    bounds = {name: [float(end) for end in ends] for name, ends in spec["bounds"].items()}
    return noise, bounds


def sde_from(spec: dict[str, Any], given: Any) -> SDE:
    noise, bounds = noise_and_bounds(spec, given)
    options = {name: spec[name] for name in ("hidden", "interpolate") if name in spec}
    with collected_warnings():  # The fit holds them.
        text = _with_parameters(spec["text"], spec["covariates"], bounds)
        return SDE(
            text, EMPIRICAL if spec["empirical"] else noise, spec["covariates"], bounds, **options
        )


def _with_parameters(text: str, covariates: list[str], names: Collection[str]) -> str:
    """A stored fit may have X_t or the Greek pi among its parameters. Back-quotes keep them so."""
    system = read_system(text, covariates)
    for name in set(names).difference(system.parameters):
        if name == "\u03c0" or name.endswith(("_t", "\u209c")):
            bare = rf"`[^`]*`|(?<!\w)({re.escape(name)})(?!\w)"
            text = re.sub(bare, lambda found: f"`{found[1]}`" if found[1] else found[0], text)
    return text
