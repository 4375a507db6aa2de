"""The exact likelihood of a system that is linear in its states, by the Kalman filter."""
