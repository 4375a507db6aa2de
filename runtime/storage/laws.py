"""The `noise` of a model as plain data. Of a user's own law, only its outline is kept."""

from typing import Any

from symsde.laws import Law
from symsde.laws.built_in import BuiltIn
from symsde.laws.empirical import Empirical
from symsde.laws.law import family_of, law_of
from symsde.symbolic.errors import StorageError

from .values import array_in, array_out


def law_out(law: Law) -> dict[str, Any]:
    family = family_of(law)
    stored = {"name": law.name, "params": law.params}
    if isinstance(family, Empirical):
        values = array_out(family.values)
        return stored | {"kind": "empirical", "step": family.step, "values": values}
    kind = "built-in" if isinstance(family, BuiltIn) else "custom"
    return stored | {"kind": kind, "names": law.param_names, "dim": law.dim}


def law_in(stored: dict[str, Any], given: Law | None) -> Law:
    """`given` is what the user has handed back for this law."""
    if stored["kind"] == "empirical":
        return law_of(Empirical.restored(array_in(stored["values"]), stored["step"]))
    if stored["kind"] == "built-in":
        return Law(stored["name"], **stored["params"])
    names = ", ".join(stored["names"]) or "none"
    if not isinstance(given, Law):
        raise StorageError(
            f"This fit uses the law {stored['name']!r} (parameters: {names}), which is code of "
            "your own, and a file never holds code. Pass it again: symsde.load(path, noise=law)."
        )
    if (given.param_names, given.dim) != (stored["names"], stored["dim"]):
        raise StorageError(
            f"The fit's law has {stored['dim']} components and the parameters {names}, and the one "
            "in noise= does not. Pass the law that was fitted."
        )
    return given
