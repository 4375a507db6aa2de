# The step of  dX = (A X + c + r s) dt + noise of covariance V dt,  where s is the time within it:
#
#     X(h) = X + E X + G c + R r + noise of covariance Q.
#
# E = exp(A h) - I, and G, R and Q solve G' = I + E, R' = G and Q' = A Q + Q A' + V. A transition
# is [E, G, Q, R] in dual numbers. Taylor's series gives it for less than a short step `unit`, and
# transitions over whole units come from a table, so stiffness, long gaps and repeated roots need
# no special care. Leaving I out of E keeps slow rates exact beside fast ones.

cdef enum:
    LEVELS = 62  # Bits in the number of units.
    UNITS = 32  # In the time of the fastest rate. Then 2 d + 6 terms are exact to rounding.

cdef struct Flow:
    Py_ssize_t parts  # 3, or 4 with R.
    int bits  # The table has a level for each digit of so many bits.
    double unit, least_rate
    double *terms
    double *work
    double *table[LEVELS]
    int filled[LEVELS]


cdef inline Py_ssize_t term_count(Py_ssize_t d) noexcept nogil:
    return 2*d + 6


cdef inline void propagate(
    double *out, const double *P, const double *T, double *work, Py_ssize_t d, Py_ssize_t p
) noexcept nogil:
    """(I + E) P (I + E)' + Q for the transition T. `out` may be P."""
    cdef Py_ssize_t i, j, k, w = 1 + p, size = d*d*w
    assign(work, P, size, p)
    add_matrix_product(work, T, P, d, d, p)
    assign(out, work, size, p)
    add_multiple(out, 1, T + 2*size, size, p)
    for j in range(d):
        for k in range(d):
            if d < 3 or not is_zero(T + (j*d + k)*w, p):
                for i in range(j + 1):
                    add_product(out + (i*d + j)*w, 1, work + (i*d + k)*w, T + (j*d + k)*w, p)
    mirror(out, d, p)


cdef inline void compose(
    Flow *flow, double *out, const double *first, double length, const double *second,
    Py_ssize_t d, Py_ssize_t p,
) noexcept nogil:
    """The transition `first`, which takes the time `length`, and then `second`."""
    cdef Py_ssize_t size = d*d*(1 + p)
    assign(out, first, 2*size, p)
    add_multiple(out, 1, second, 2*size, p)
    add_matrix_product(out, second, first, d, d, p)
    add_matrix_product(out + size, second, first + size, d, d, p)
    propagate(out + 2*size, first + 2*size, second, flow.work, d, p)
    if flow.parts == 4:
        assign(out + 3*size, first + 3*size, size, p)
        add_multiple(out + 3*size, 1, second + 3*size, size, p)
        add_multiple(out + 3*size, length, second + size, size, p)
        add_matrix_product(out + 3*size, second, first + 3*size, d, d, p)


cdef inline void sum_series(
    double *out, const double *terms, double x, Py_ssize_t size, Py_ssize_t d, Py_ssize_t p
) noexcept nogil:
    cdef Py_ssize_t k
    cdef double power = x
    clear(out, size, p)
    for k in range(term_count(d)//2):
        add_pair(out, power, terms + 2*k*size, power*x, terms + (2*k + 1)*size, size, p)
        power *= x*x


cdef inline void add_pair(
    double *z, double a, const double *x, double b, const double *y, Py_ssize_t count, Py_ssize_t p
) noexcept nogil:
    cdef Py_ssize_t i = 0
    while i < count:
        z[i] += a*x[i] + b*y[i]
        add_two(z + i + 1, a, x + i + 1, b, y + i + 1, p)
        i += 1 + p


cdef double fastest_rate(
    const double *A, double least, Py_ssize_t d, Py_ssize_t w
) noexcept nogil:
    """A norm of A in units that suit its states, by the power method on |A|."""
    cdef double units[MOST_STATES]
    cdef double images[MOST_STATES]
    cdef double best = INFINITY, bound
    cdef Py_ssize_t i, j, turn
    for i in range(d):
        units[i] = 1
    for turn in range(4*d):
        bound = least
        for i in range(d):
            images[i] = 0
            for j in range(d):
                images[i] += fabs(A[(i*d + j)*w])*units[j]
            if not images[i] <= bound*units[i]:
                bound = images[i]/units[i]
        best = min(best, bound)
        for i in range(d):
            units[i] = sqrt(units[i]*(images[i]/bound + units[i]*least/bound))
    return best


cdef void prepare(Flow *flow, const double *A, const double *V, int d, int p) noexcept nogil:
    """The terms of the series, in powers of h/unit."""
    cdef Py_ssize_t i, j, k, w = 1 + p, size = d*d*w, whole = flow.parts*size
    cdef double *term = flow.terms
    cdef double *work = flow.work
    flow.unit = 1/(UNITS*fastest_rate(A, flow.least_rate, d, w))
    memset(flow.filled, 0, sizeof(flow.filled))
    clear(term, term_count(d)*whole, p)
    add_multiple(term, flow.unit, A, size, p)
    add_multiple(term + 2*size, flow.unit, V, size, p)
    for i in range(d):
        term[size + (i*d + i)*w] = flow.unit
    for k in range(2, term_count(d) + 1):
        add_matrix_product(term + whole, A, term, d, d, p)
        assign(term + whole + size, term, size, p)
        clear(work, size, p)
        add_matrix_product(work, A, term + 2*size, d, d, p)
        assign(term + whole + 2*size, work, size, p)
        for i in range(d):
            for j in range(d):
                add_multiple(term + whole + 2*size + (i*d + j)*w, 1, work + (j*d + i)*w, w, p)
        if flow.parts == 4:
            assign(term + whole + 3*size, term + size, size, p)
        term += whole
        for i in range(whole):
            term[i] *= flow.unit/k


cdef const double *tabled(Flow *flow, int level, int digit, int d, int p) noexcept nogil:
    """The transition over `digit` steps of that level; NULL if there is no memory for it."""
    cdef Py_ssize_t whole = flow.parts*d*d*(1 + p), most = (1 << flow.bits) - 1
    cdef double length = ldexp(flow.unit, level*flow.bits)
    cdef const double *below
    if flow.table[level] == NULL:
        flow.table[level] = <double *>malloc(most*whole*sizeof(double))
    cdef double *row = flow.table[level]
    if row == NULL:
        return NULL
    if flow.filled[level] == 0 and level == 0:
        sum_series(row, flow.terms, 1, whole, d, p)
    elif flow.filled[level] == 0:
        below = tabled(flow, level - 1, most, d, p)
        if below == NULL:
            return NULL
        compose(flow, row, flow.table[level - 1], length/(most + 1), below, d, p)
    flow.filled[level] = max(flow.filled[level], 1)
    while flow.filled[level] < digit:
        below = row + (flow.filled[level] - 1)*whole
        compose(flow, <double *>below + whole, row, length, below, d, p)
        flow.filled[level] += 1
    return row + (digit - 1)*whole


cdef inline double *transition(
    Flow *flow, double h, double *out, double *spare, Py_ssize_t d, Py_ssize_t p
) noexcept nogil:
    """That over h, in one of the two buffers; NULL if it has no value."""
    cdef Py_ssize_t size = d*d*(1 + p)
    cdef double units = h/flow.unit
    cdef const double *step
    if not units < 2.0**(LEVELS - 2):
        return NULL
    cdef long long left = <long long>units
    cdef int level = 0, digit
    cdef double done = units - left
    if flow.parts == 3:
        sum_series(out, flow.terms, done, 3*size, d, p)
    else:
        sum_series(out, flow.terms, done, 4*size, d, p)
    while left:
        digit = left & ((1 << flow.bits) - 1)
        if digit:
            if digit <= flow.filled[level]:
                step = flow.table[level] + (digit - 1)*flow.parts*size
            else:
                step = tabled(flow, level, digit, d, p)
                if step == NULL:
                    return NULL
            compose(flow, spare, out, done*flow.unit, step, d, p)
            out, spare = spare, out
            done += (<long long>digit) << (level*flow.bits)
        left >>= flow.bits
        level += 1
    return out


cdef double *endless(Flow *flow, double *out, double *spare, int d, int p) noexcept nogil:
    """The transition that has forgotten its start, by doubling; NULL if there is none."""
    cdef Py_ssize_t i, turn, w = 1 + p
    cdef int forgotten = 0
    cdef double kept
    sum_series(out, flow.terms, 1, flow.parts*d*d*w, d, p)
    for turn in range(LEVELS):
        compose(flow, spare, out, 0, out, d, p)
        out, spare = spare, out
        kept = 0
        for i in range(d):
            kept += fabs(1 + out[(i*d + i)*w])
        forgotten = forgotten + 1 if kept < 1e-7 else 0  # Two more doublings square that twice.
        if forgotten == 3:
            return out
    return NULL
