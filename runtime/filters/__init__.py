"""The Kalman filter and smoother of a linear system, and its exact paths."""
