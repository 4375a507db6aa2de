"""What all models share: the optimiser, the covariance and the result."""
