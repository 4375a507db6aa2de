"""A typed equation from what `SDE._spec` stored."""

from collections.abc import Mapping
from typing import Any

from symsde.storage.laws import law_in

from .model import SDE
from .noise import EMPIRICAL


def sde_from(spec: dict[str, Any], given: Any) -> SDE:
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
    return SDE(spec["text"], EMPIRICAL if spec["empirical"] else noise, spec["covariates"], bounds)
