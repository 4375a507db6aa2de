"""From any `Likelihood` to an estimate: the methods, the errors, the checks and profiles."""
