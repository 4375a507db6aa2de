"""What every model offers to results, saved fits and studies."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from symsde.arguments import Params, Seed
from symsde.symbolic.language.typeset import LATEX

if TYPE_CHECKING:
    from symsde.data.clock import Clock
    from symsde.data.table import Table
    from symsde.studies.design import Design
    from symsde.symbolic.kernels.formula import Formula

    from .estimate import Estimate
    from .fitted import Fitted


class Model:
    """Methods that start with an underscore are for the package's own use."""

    @property
    def param_names(self) -> list[str]:
        raise NotImplementedError

    @property
    def variables(self) -> list[str]:
        raise NotImplementedError

    def simulate(self, params: Params, n: int, dt: Any, *, seed: Seed = None) -> Any:
        raise NotImplementedError

    def _path(self, params: Params, n: int, dt: Any, seed: Seed, **options: Any) -> Any:
        """One path for a study to fit: what `simulate` gives, or the same without pandas."""
        return self.simulate(params, n, dt, seed=seed, **options)

    def _path_options(self, design: Design) -> Mapping[str, Any]:
        """A study's options for `simulate`, with any that its fits call for."""
        return design.simulate

    def _names_at(self, params: Params) -> list[str]:
        """The parameters of a path at `params`, and of a fit to it."""
        return self.param_names

    def _defaults(self) -> dict[str, float]:
        """The parameters that `simulate` has values for."""
        return {}

    def _limit_laws(
        self, params: Mapping[str, float], n: int, dt: Any, options: Mapping[str, Any]
    ) -> Mapping[str, Callable[[Any], Any]]:
        """The limit density of each estimate that theory gives one for, under a fit's options."""
        return {}

    def _equations(self) -> str:
        """The model in the grammar, for typesetting."""
        raise NotImplementedError

    def _formula(self, name: str, *order: int) -> Formula:
        """What `derive` gives, with its named steps."""
        raise NotImplementedError

    def _spec(self) -> dict[str, Any]:
        """Plain data that `storage.loading` makes the model from. "kind" names the class."""
        raise NotImplementedError

    def _restore(self, table: Table, clock: Clock, estimate: Estimate) -> Fitted:
        """The model at a saved estimate."""
        raise NotImplementedError

    def _repr_latex_(self) -> str:
        return f"$${LATEX.equations(self._equations())}$$"
