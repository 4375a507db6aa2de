"""The stationary law of the variance: its parameters and its cumulants."""

from collections.abc import Sequence

import numpy as np

from symsde.arguments import number
from symsde.kernels import Array, Kernels, builtin
from symsde.symbolic.errors import ParameterError

LAW_PARAMETERS: dict[str | None, tuple[str, str]] = {
    "gamma": ("nu", "alpha"),
    "ig": ("delta", "gamma"),
    None: ("zeta", "eta"),
}


def cumulant_scalars(
    law: str | None,
    params: dict[str, float],
    higher: Sequence[float] | None,
    order: int,
    kernels: Kernels | None = None,
) -> dict[str, float]:
    """zeta, eta, K3, K4, ... as kernels name them. Those up to `order` are sure to be numbers."""
    if law is None:
        values = [params["zeta"], params["eta"], *_given_cumulants(higher, order), np.nan, np.nan]
        # Z's cumulants n K_n are the moments of a measure, so Cauchy-Schwarz bounds them.
        if 9 * values[2] ** 2 > 8 * values[1] * values[3] * (1 + 1e-9):
            raise ParameterError(
                "No law has these cumulants: 9 K3^2 cannot exceed 8 eta K4. "
                "Check that they are cumulants of the variance, not its moments."
            )
    elif higher is not None:
        raise ParameterError(
            f"The {law} law fixes every cumulant. Leave out cumulants=, or use BNS(None)."
        )
    else:
        values = list((kernels or builtin("ou"))[f"{law}_cumulants"](params)["cumulants"])
    names = ["zeta", "eta", *(f"K{n}" for n in range(3, len(values) + 1))]
    return dict(zip(names, values, strict=True))


def law_parameters(law: str | None, scalars: dict[str, float]) -> tuple[dict[str, float], Array]:
    """The law's parameters from zeta and eta, and the Jacobian of that change in all six."""
    jacobian = np.eye(6)
    if law is None:
        return {name: scalars[name] for name in LAW_PARAMETERS[None]}, jacobian
    found = builtin("ou")[f"{law}_parameters"](scalars)
    jacobian[:2, :2] = found["jacobian"]
    return dict(zip(LAW_PARAMETERS[law], found["parameters"], strict=True)), jacobian


def _given_cumulants(higher: Sequence[float] | None, order: int) -> list[float]:
    if higher is not None and (isinstance(higher, dict) or np.ndim(higher) != 1):
        raise ParameterError("cumulants must list K3, K4, ... in order, as in (K3, K4).")
    given = [] if higher is None else list(higher)
    if len(given) < order - 2:
        wanted = ", ".join(f"K{n}" for n in range(3, order + 1))
        raise ParameterError(
            f"This needs the cumulants of the variance up to order {order}, and no law is assumed. "
            f"Use BNS('gamma') or BNS('ig'), or pass cumulants=[{wanted}]."
        )
    return [number(value, f"K{n}", positive=True) for n, value in enumerate(given, 3)]
