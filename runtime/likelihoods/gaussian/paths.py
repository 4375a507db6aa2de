"""Steps like those of the data, drawn from the equation."""

from dataclasses import replace

import numpy as np

from symsde.kernels import Array
from symsde.kernels.equations import simulation_kernels
from symsde.simulation.variates import standard_normal

from .transitions import Transitions, series_of


def redrawn(
    data: Transitions, thetas: Array, substeps: int, rng: np.random.Generator
) -> Transitions:
    """Each series from its own first row, at its own row of `thetas`, with normal noise."""
    system, edges, d = data.system, data.series_edges, len(data.system.variables)
    names = ["h", *(system.aliases[z] for z in system.covariates), *["t"] * system.uses_time]
    inputs = {name: data.series[name] for name in names}
    fine = {name: v.repeat(substeps) if np.ndim(v) else v for name, v in inputs.items()}
    fine["h"] = fine["h"] / substeps
    noises = standard_normal(rng, (len(system.noises), data.count * substeps))
    fine |= {f"noise{m}": noise for m, noise in enumerate(noises)}
    firsts = np.array([data.series[f"x{k}"][edges[:-1]] for k in range(d)])
    state = np.column_stack([*firsts, np.zeros(len(thetas))])
    path = simulation_kernels(system)["euler"](thetas, fine, state, edges * substeps)["path"]
    ends = np.ascontiguousarray(path[:, substeps - 1 :: substeps])
    starts = np.roll(ends, 1, axis=1)
    starts[:, edges[:-1]] = firsts
    return replace(data.on(series_of(system, starts, ends, inputs)), edges=edges)
