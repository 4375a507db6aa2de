# What the filter keeps of each row, for residuals and for the smoother.


cdef void record_ahead(Progress *s, Rows *rows, Py_ssize_t i, int d, int p) noexcept nogil:
    """Each cell's mean and variance given the rows before."""
    cdef Py_ssize_t j
    cdef double *out = rows.errors + 4*i*s.m
    for j in range(s.m):
        innovation(s, j, 0, d, p)
        variance(s, j, d, p)
        out[4*j] = out[4*j + 1] = out[4*j + 2] = out[4*j + 3] = NAN
        if not (s.rank and exposure(s, j, s.work, d, p)):
            out[4*j + 2], out[4*j + 3] = -s.v[0], s.gains[(j*(2*d + 2) + 2*d)*(1 + p)]


cdef void record_cell(
    Progress *s, double *out, Py_ssize_t j, double diffuse, int d, int p
) noexcept nogil:
    """v, F, b'b, z, M and K, for the smoother."""
    cdef Py_ssize_t k, w = 1 + p
    cdef const double *M = s.gains + j*(2*d + 2)*w
    out[0], out[1], out[2] = s.v[0], M[2*d*w], diffuse
    for k in range(d):
        out[3 + k] = s.model.z[(j*d + k)*w]
    for k in range(2*d):
        out[3 + d + k] = M[k*w]


cdef void record_row(Progress *s, Rows *rows, Py_ssize_t i, int d, int p) noexcept nogil:
    """The mean; and P, B and E."""
    cdef Py_ssize_t k, w = 1 + p
    assign(rows.means + i*d*w, s.a, d*w, p)
    for k in range(d*d if rows.matrices != NULL else 0):
        rows.matrices[3*i*d*d + k] = s.P[k*w]
        rows.matrices[(3*i + 1)*d*d + k] = s.B[k*w]
        rows.matrices[(3*i + 2)*d*d + k] = s.T[k*w] if rows.steps[i*rows.step_stride] else 0
