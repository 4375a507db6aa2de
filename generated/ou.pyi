# Emitted from symbolic/ou.py. Do not edit: run `make generate`.
"""The non-negative Ornstein-Uhlenbeck process and its stationary laws."""

FACTS: str

gamma_cumulants: tuple[str, *tuple[object, ...]]
"""The first 4 cumulants of the gamma law.

Scalars: nu, alpha
Outputs: cumulants
"""

gamma_parameters: tuple[str, *tuple[object, ...]]
"""The parameters of the gamma law with a given mean and variance.

Scalars: zeta, eta
Outputs: parameters, jacobian
"""

ig_cumulants: tuple[str, *tuple[object, ...]]
"""The first 4 cumulants of the ig law.

Scalars: delta, gamma
Outputs: cumulants
"""

ig_parameters: tuple[str, *tuple[object, ...]]
"""The parameters of the ig law with a given mean and variance.

Scalars: zeta, eta
Outputs: parameters, jacobian
"""

jump_shares: tuple[str, *tuple[object, ...]]
"""What a jump adds to U and to S, by its age at the end of the step.

Scalars: lambda
Series: size, age
Outputs: U, S
"""

mean_shares: tuple[str, *tuple[object, ...]]
"""The weights in U and S, averaged over a step.

Scalars: lambda, dt
Outputs: U, S
"""

recursion: tuple[str, *tuple[object, ...]]
"""The process at the end of each step, and its integral over the step.

Series: decay, weight, U, S
State: v0
Outputs: V, Y
"""
