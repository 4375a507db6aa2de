# The update on one cell, which has the value y = o + z'X + noise:
#
#     v = y - o - z'a,    M = P z,    F = z'M + R,    K = M/F,    a += K v,    P -= K M'.
#
# A diffuse start adds an infinite multiple of B B' to P. Where b = B'z is not 0, the limit is
#
#     K = B b/b'b,    a += K v,    P += K K' F - K M' - M K',    B -= K b',
#
# as in Durbin and Koopman, "Time Series Analysis by State Space Methods", and the cell does not
# count.


cdef inline void innovation(
    Progress *s, Py_ssize_t j, double y, Py_ssize_t d, Py_ssize_t p
) noexcept nogil:
    cdef Py_ssize_t k, w = 1 + p
    cdef const double *z = s.model.z + j*d*w
    clear(s.v, w, p)
    s.v[0] = y
    add_multiple(s.v, -1, s.model.o + j*w, w, p)
    for k in range(d):
        if d < 2 or not is_zero(z + k*w, p):
            add_product(s.v, -1, z + k*w, s.a + k*w, p)


cdef inline void variance(Progress *s, Py_ssize_t j, Py_ssize_t d, Py_ssize_t p) noexcept nogil:
    """M and F."""
    cdef Py_ssize_t i, k, w = 1 + p
    cdef const double *z = s.model.z + j*d*w
    cdef double *M = s.gains + j*(2*d + 2)*w
    clear(M, 2*d*w, p)
    assign(M + 2*d*w, s.model.R + j*w, w, p)
    for k in range(d):
        if d < 2 or not is_zero(z + k*w, p):
            for i in range(d):
                add_product(M + i*w, 1, s.P + (k*d + i)*w, z + k*w, p)
    for k in range(d):
        if d < 2 or not is_zero(z + k*w, p):
            add_product(M + 2*d*w, 1, z + k*w, M + k*w, p)


cdef double exposure(Progress *s, Py_ssize_t j, double *b, int d, int p) noexcept nogil:
    """b = B'z, and then b'b in dual numbers. Returns the last, or 0 if b is only rounding."""
    cdef Py_ssize_t i, k, w = 1 + p
    cdef const double *z = s.model.z + j*d*w
    cdef double size, sizes = 0
    clear(b, (d + 1)*w, p)
    for k in range(d):
        size = 0
        for i in range(d):
            add_product(b + k*w, 1, z + i*w, s.B + (i*d + k)*w, p)
            size += fabs(z[i*w]*s.B[(i*d + k)*w])
        add_product(b + d*w, 1, b + k*w, b + k*w, p)
        sizes += size*size
    return b[d*w] if b[d*w] > max(CANCELLED*CANCELLED*sizes, 1e-200) else 0


cdef double diffuse_update(Progress *s, Py_ssize_t j, int d, int p) noexcept nogil:
    """Returns b'b. If that is 0, nothing has been done."""
    cdef Py_ssize_t i, k, w = 1 + p
    cdef double *M = s.gains + j*(2*d + 2)*w
    cdef double *K = M + d*w
    cdef double *b = s.work
    cdef double *part = b + (d + 1)*w
    cdef double old, weight = exposure(s, j, b, d, p)
    if weight == 0:
        return 0
    reciprocal(K + (d + 1)*w, b + d*w, p)
    for i in range(d):
        clear(part, w, p)
        for k in range(d):
            add_product(part, 1, s.B + (i*d + k)*w, b + k*w, p)
        add_product(K + i*w, 1, part, K + (d + 1)*w, p)
        add_product(s.a + i*w, 1, K + i*w, s.v, p)
    for i in range(d):
        clear(part, w, p)
        add_product(part, 1, K + i*w, K + d*w, p)
        add_multiple(part, -1, M + i*w, w, p)
        for k in range(i, d):
            add_product(s.P + (i*d + k)*w, 1, part, K + k*w, p)
            add_product(s.P + (i*d + k)*w, -1, K + i*w, M + k*w, p)
        for k in range(d):
            old = s.B[(i*d + k)*w]
            add_product(s.B + (i*d + k)*w, -1, K + i*w, b + k*w, p)
            if fabs(s.B[(i*d + k)*w]) < CANCELLED*fabs(old):
                clear(s.B + (i*d + k)*w, w, p)
    mirror(s.P, d, p)
    s.rank -= 1
    if s.rank == 0:
        clear(s.B, d*d*w, p)
    return weight


cdef inline bint is_known(
    Progress *s, Py_ssize_t j, double y, Py_ssize_t d, Py_ssize_t p
) noexcept nogil:
    """Whether a cell has no variance. That is a failure, unless it is exact and agrees."""
    cdef Py_ssize_t k, w = 1 + p
    cdef double size = 0, R = s.model.R[j*w], F = s.gains[(j*(2*d + 2) + 2*d)*w]
    for k in range(d):
        size += s.model.z[(j*d + k)*w]**2*s.before[k]
    cdef bint has_floor = not size > 0 or (s.is_at_start and s.has_fitted_start)
    if R >= 0 and F > (max(s.floors[j], VANISHED*size) if has_floor else VANISHED*size):
        return False
    s.failed |= not (R == 0 and fabs(s.v[0]) <= CANCELLED*(fabs(y) + sqrt(fabs(size))))
    return True


cdef inline void update(Progress *s, Py_ssize_t j, Py_ssize_t d, Py_ssize_t p) noexcept nogil:
    """K, and the covariance."""
    cdef Py_ssize_t i, k, w = 1 + p
    cdef double *M = s.gains + j*(2*d + 2)*w
    reciprocal(M + (2*d + 1)*w, M + 2*d*w, p)
    for i in range(d):
        add_product(M + (d + i)*w, 1, M + i*w, M + (2*d + 1)*w, p)
        for k in range(i, d):
            add_product(s.P + (i*d + k)*w, -1, M + (d + i)*w, M + k*w, p)
    mirror(s.P, d, p)


cdef inline void add_terms(
    double *score, double *information, const double *v, const double *F, double weight,
    Py_ssize_t p,
) noexcept nogil:
    """The score of a normal v with variance F = 1/weight, and dv dv'/F + dF dF'/(2 F^2)."""
    cdef Py_ssize_t i
    cdef double pull = v[0]*weight
    add_two(score, (pull*v[0] - 1)*weight/2, F + 1, -pull, v + 1, p)
    for i in range(p):  # The lower triangle is enough.
        add_two(information + i*p, weight*v[1 + i], v + 1, weight*F[1 + i]*weight/2, F + 1, i + 1)


cdef inline bint has_settled(Progress *s, Py_ssize_t d, Py_ssize_t p) noexcept nogil:
    cdef Py_ssize_t i, j, lane, at, w = 1 + p
    cdef double size, change, unit
    for lane in range(w):
        size = change = 0
        for i in range(d):
            for j in range(i + 1):
                unit, at = sqrt(fabs(s.before[i]*s.before[j])) or 1, (i*d + j)*w + lane
                size = max(size, fabs(s.P[at])/unit)
                change = max(change, fabs(s.P[at] - s.last[at])/unit)
        if not change <= UNCHANGED*size:
            return False
    return True
