# Emitted from symbolic/car1.py. Do not edit: run `make generate`.
"""The non-negative OU model."""

FACTS: str

equal_steps: tuple[str, *tuple[object, ...]]
"""The largest Y0/Y1 - 1, and the sums that give everything else.

Series: y0, y1
Outputs: fall, deficit, sums
"""

unequal_steps: tuple[str, *tuple[object, ...]]
"""The fastest fall of log Y.

Series: y0, y1, h
Outputs: a, deficit, sums
"""

rate: tuple[str, *tuple[object, ...]]
"""a from the largest fall over equal steps.

Scalars: fall, h
Outputs: a
"""

unequal_sums: tuple[str, *tuple[object, ...]]
"""The sums over the steps at a.

Scalars: a
Series: y0, y1, h
Outputs: sums
"""

equal_sums: tuple[str, *tuple[object, ...]]
"""The same for equal steps, with no pass over the data.

Scalars: a, h, count, sum_y, sum_d, sum_yy, sum_yd, sum_dd
Outputs: sums
"""

profile: tuple[str, *tuple[object, ...]]
"""sigma and gamma at a, and the moment equation for a.

Scalars: a, sum_Z, sum_ZZ, sum_Ze, sum_Zy, sum_e, sum_ee, sum_ey, sum_v, sum_slope, sum_recovered,
sum_h
Outputs: sigma, gamma, equation, variance
"""

equations: tuple[str, *tuple[object, ...]]
"""The derivative of the estimating functions, and their covariance in two ways.

Scalars: a, sigma, gamma
Series: y0, y1, h
Outputs: slopes, robust, model
"""

residuals: tuple[str, *tuple[object, ...]]
"""Z, the same less its mean, its deviation, and the driver's increment.

Scalars: a, sigma, gamma
Series: y0, y1, h
Outputs: innovation, raw, deviation, increment
"""

laplace: tuple[str, *tuple[object, ...]]
"""log F, and (-s)^n F^(n)/F for n from 1 up.

Scalars: shape
Series: s
Outputs: log_value, derivatives
"""

chance: tuple[str, *tuple[object, ...]]
"""The logarithm of the chance that one pair comes within `gap` of a.

Series: a, gamma, h, gap, log_moment
Outputs: value
"""

limit: tuple[str, *tuple[object, ...]]
"""The scale of the Weibull limit.

Series: a, gamma, h, count, log_moment
Outputs: scale
"""
