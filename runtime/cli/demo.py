"""`symsde demo`."""

from typing import Annotated

import typer

from symsde.models.bns import BNS
from symsde.views.summary import aligned

_TRUTH = {"nu": 2.56, "alpha": 64.0, "lambda": 256.0, "mu": 1.2, "beta": -0.5, "rho": -0.1}
_DAYS = 8000


def demo(seed: Annotated[int, typer.Option(help="The seed of the simulation.")] = 1) -> None:
    """Simulate the example of Hubalek and Posedel, and estimate it again."""
    model = BNS("gamma")
    result = model.fit(model.simulate(_TRUTH, n=_DAYS, dt=1 / 250, seed=seed))
    rows = [["", "truth", "estimate", "std err", "errors off"]]
    for name, truth in _TRUTH.items():
        value, error = result.params[name], result.bse[name]
        off = (value - truth) / error
        rows.append([name, f"{truth:g}", f"{value:.4g}", f"{error:.3g}", f"{off:+.2f}"])
    print(f"{model}: {_DAYS:,} simulated days, dt = 1/250\n\n{aligned(rows)}")
