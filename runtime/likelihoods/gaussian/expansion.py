"""The quasi-likelihood of order 2, 3 or 4. See `symbolic/transitions/expansion.py`."""

from symsde.kernels.equations import euler_kernels
from symsde.likelihoods.protocol import Piloted

from .aliasing import at_slowest_alias
from .base import GaussianLikelihood
from .euler import Euler


class Expansion(GaussianLikelihood, Piloted):
    """A step's moments as series in its length.

    Beside the maxima that continue Euler's, there are others where the series fails, or where an
    oscillation is aliased.
    """

    _SUBSTEPS = 16

    def pilot(self) -> Euler:
        kernels = euler_kernels(self.data.system)
        return Euler(self.space, at_slowest_alias(self.data), kernels, self.structure)
