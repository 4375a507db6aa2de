"""The format of a saved fit.

The steps are stored as they were worked out, so later changes to the time rules do not alter an old
fit. Keys may be added with a default; any other change needs a new version and a migration.
"""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from symsde.data.clock import Clock
from symsde.data.observations import Observations
from symsde.data.panels import PanelClock, PanelTable
from symsde.data.table import Table, format_label
from symsde.inference.estimate import Estimate, OwnErrors
from symsde.storage import files
from symsde.storage.values import (
    array_in,
    array_out,
    index_in,
    index_out,
    number_out,
    value_in,
    value_out,
)
from symsde.symbolic import errors
from symsde.symbolic.errors import StorageError, SymsdeWarning

KIND, VERSION = "fit", 1
#: Stands for an argument of the fit that was code, such as a prior.
NOT_SAVED = "(not saved)"
_PLAIN = ("cov_type", "method", "nobs", "degrees_of_freedom", "criteria_caveat", "converged")
_CLOCK = ("count", "dt", "source", "start", "holidays", "missing")
_OPTIONAL_CLOCK = ("unit", "follows_calendar", "column")
_WARNINGS = {
    name: kind
    for name, kind in vars(errors).items()
    if isinstance(kind, type) and issubclass(kind, SymsdeWarning)
}


def write(path: Any, model: dict[str, Any], estimate: Estimate, data: Observations) -> None:
    """Save a fit, with its data."""
    content = {
        "model": model,
        "estimate": _estimate_out(estimate),
        "clock": _clock_out(data),
        "data": {
            "length": data.table.length,
            "index": None if data.table.index is None else index_out(data.table.index),
            "columns": {name: array_out(values) for name, values in data.table.columns.items()},
            **_panel_out(data.table),
        },
    }
    text = json.dumps(files.sealed(KIND, VERSION, content), allow_nan=False)
    files.write_text(path, text + "\n")


def read(path: Any) -> dict[str, Any]:
    """The checked content of a file. The other functions here decode its parts."""
    try:
        with files.as_path(path).open("rb") as file:
            start = file.read(4096)
            if b"{" not in start[:64]:
                raise files.damaged(KIND, path, "it is not JSON")
            return files.unsealed(start + file.read(), KIND, VERSION, path)
    except OSError as error:
        raise StorageError(f"Cannot open {path}: {error.strerror}. Check the path.") from None


def estimate_in(stored: dict[str, Any]) -> Estimate:
    names, own = list(stored["names"]), stored.get("own")
    own = own and OwnErrors(*map(array_in, own))
    shared = len(names) - (own.blocks.shape[0] * own.blocks.shape[1] if own else 0)
    fields: dict[str, Any] = {
        name: stored[name] for name in (*_PLAIN, "call", "remarks", "notes")
    } | {
        "names": names,
        "values": array_in(stored["values"]).reshape(len(names)),
        "cov": array_in(stored["cov"]).reshape(shared, shared),
        "own": own,
        "llf": value_in(stored["llf"]),
        "quantiles": {name: array_in(table) for name, table in stored["quantiles"].items()},
        "peaks": [(array_in(theta), float(height)) for theta, height in stored["peaks"]],
        "details": {name: value_in(value) for name, value in stored["details"].items()},
        "warnings": [_WARNINGS.get(kind, SymsdeWarning)(text) for kind, text in stored["warnings"]],
    }
    return Estimate(**fields)


def observations_in(data: dict[str, Any], stored: dict[str, Any]) -> Observations:
    """From a file's "data" and "clock"."""
    index = None if data["index"] is None else index_in(data["index"])
    table = Table({name: array_in(v) for name, v in data["columns"].items()}, index, data["length"])
    rows = slice(None) if stored["rows"] is None else array_in(stored["rows"])
    steps = array_in(stored["steps"])
    times = np.asarray(table.labels(rows), np.float64) if stored["index_is_time"] else None
    times = times if stored.get("times") is None else array_in(stored["times"])
    plain = {name: stored[name] for name in _CLOCK}
    plain |= {name: stored[name] for name in _OPTIONAL_CLOCK if name in stored}
    steps = steps if steps.ndim else float(steps)
    plain |= {"rows": rows, "steps": steps, "known_times": times}
    if not (panel := data.get("panel")):
        return Observations(table, Clock(**plain))
    edges, labels = array_in(panel["edges"]).astype(np.intp), index_in(panel["series"])
    if (edges[0], edges[-1], len(edges)) != (0, table.length, len(labels) + 1) or np.diff(
        edges
    ).min() < 1:
        raise ValueError("the series do not fit the rows")
    series = {"series": labels, "by": tuple(panel["by"]), "left_out": tuple(panel["left_out"])}
    own = PanelTable(table.columns, index, table.length, edges=edges, **series)  # type: ignore[arg-type]
    return Observations(own, PanelClock(**plain, edges=edges))


def _panel_out(table: Table) -> dict[str, Any]:
    if not isinstance(table, PanelTable):
        return {}
    labels = {"by": list(table.by), "left_out": [*map(format_label, table.left_out)]}
    return {"panel": {"series": index_out(table.series), "edges": array_out(table.edges), **labels}}


def _estimate_out(estimate: Estimate) -> dict[str, Any]:
    return {
        "names": list(estimate.names),
        "values": array_out(estimate.values),
        "cov": array_out(estimate.cov),
        **({} if estimate.own is None else {"own": [*map(array_out, estimate.own)]}),
        **{name: np.asarray(getattr(estimate, name)).item() for name in _PLAIN},
        "llf": number_out(estimate.llf),
        "call": _call_out(estimate.call),
        "remarks": dict(estimate.remarks),
        "notes": list(estimate.notes),
        "warnings": [[type(warning).__name__, str(warning)] for warning in estimate.warnings],
        "quantiles": {name: array_out(table) for name, table in estimate.quantiles.items()},
        "peaks": [[array_out(theta), number_out(height)] for theta, height in estimate.peaks],
        "details": {name: value_out(value) for name, value in estimate.details.items()},
    }


def _call_out(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {name: _call_out(entry) for name, entry in value.items()}
    plain = np.asarray(value)
    return plain.tolist() if value is None or plain.dtype.kind in "fiuU" else NOT_SAVED


def _clock_out(data: Observations) -> dict[str, Any]:
    clock, is_index = data.clock, data.table.labels(slice(0)).dtype.kind == "f"
    return {name: np.asarray(getattr(clock, name)).item() for name in _CLOCK + _OPTIONAL_CLOCK} | {
        "rows": None if isinstance(clock.rows, slice) else array_out(clock.rows),
        "steps": array_out(clock.steps),
        "index_is_time": is_index,
        "times": None if is_index or clock.known_times is None else array_out(clock.known_times),
    }
