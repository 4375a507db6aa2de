"""The laws of Levy noise: cumulants, exponents, densities, and their derivatives."""
