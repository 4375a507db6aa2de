"""A saved fit, as the result that it was."""

from collections.abc import Callable
from typing import Any

from symsde.results import saving
from symsde.results.result import Result
from symsde.storage import files
from symsde.symbolic.errors import StorageError

from .base import Model
from .bns import BNS
from .car1 import CAR1
from .carma import CARMA
from .realized import RealizedBNS
from .sde.saved import noise_and_bounds, sde_from


def _carma_from(spec: dict[str, Any], given: Any) -> CARMA:
    noise, bounds = noise_and_bounds(spec, given)
    return CARMA(spec["p"], spec["q"], noise, errors=spec["errors"], bounds=bounds)


_MODELS: dict[str, Callable[[dict[str, Any], Any], Model]] = {
    "sde": sde_from,
    "carma": _carma_from,
    "bns": lambda spec, noise: BNS(spec["law"]),
    "realized-bns": lambda spec, noise: RealizedBNS(spec["factors"], spec["law"]),
    "car1": lambda spec, noise: CAR1(spec["noise"]),
}


def load(path: Any, noise: Any = None) -> Result:
    """Read what `fit.save` wrote. Nothing in the file is run.

    If the model had a law of your own, pass it as `noise`, as you did to `SDE`.
    """
    content = saving.read(path)
    try:
        if (kind := content["model"]["kind"]) not in _MODELS:
            raise StorageError(f"{path} holds a model, {kind!r:.40}, from a newer symsde. Upgrade.")
        model = _MODELS[kind](content["model"], noise)
        data = saving.observations_in(content["data"], content["clock"])
        return Result(model, model._restore(data, saving.estimate_in(content["estimate"])))
    except StorageError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        raise files.damaged(saving.KIND, path, f"a part cannot be read ({error!s:.200})") from None
