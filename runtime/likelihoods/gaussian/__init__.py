"""The Gaussian quasi-likelihoods of a typed equation, which differ in a step's two moments."""
