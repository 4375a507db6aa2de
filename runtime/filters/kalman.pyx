# cython: language_level=3, cdivision=True, boundscheck=False, wraparound=False
"""The Kalman filter in dual numbers, for any number of states.

Each row is a step, and then one update for each cell that has a value.
`symbolic/filters/linear.py` gives the entries of the model, in the order of `Model`.
"""

from libc.math cimport INFINITY, M_PI, NAN, fabs, isfinite, isnan, ldexp, log, sqrt
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcmp, memcpy, memset

import numpy as np

cdef enum:
    MOST_STATES = 36  # Twelve, and one for each noise that is being recovered.
    CHECK_EVERY = 16  # Rows between checks of whether the covariance has settled.
    KEPT = 8  # Lengths of step whose transitions many short series share.

include "dual.pxi"
include "transition.pxi"

#: The flags that say how a state starts. Those SETTLED make up the stationary law, and those also
#: STATIONARY take their start from it. The variance of one that is FITTED could be made to vanish.
cpdef enum:
    SETTLED = 1
    STATIONARY = 2
    DIFFUSE = 4
    FITTED = 8

# A difference under this share of its terms is 0, and so is a variance under the second share of
# what the states had before the row. A covariance that changes by less than the third has settled.
cdef double CANCELLED = 1e-10, VANISHED = 1e-14, UNCHANGED = 1e-14

cdef struct Model:
    double *A
    double *V
    double *c
    double *rise  # Of c over the step.
    double *z
    double *o
    double *R
    double *mean  # At the start.
    double *cov

cdef struct Rows:
    # Strides count doubles. The outputs may be NULL.
    Py_ssize_t count, step_stride, row_stride, cell_stride, column_stride, varying
    const double *steps
    const double *y
    const double *columns
    const Py_ssize_t *places
    double *scores
    double *errors
    double *means
    double *matrices
    double *cells
    double *draws

cdef struct Progress:
    Model model
    Flow *flow
    Py_ssize_t m, ordinal, cells, rows, run, given, taken
    int rank, kept
    bint failed, settled, may_settle, is_prepared, discovers, is_at_start, has_fitted_start
    double kept_lengths[KEPT]
    double *kept_steps  # NULL unless transitions are kept.
    double h, squares, logs, product
    Py_ssize_t *conditioned
    double *before  # The states' variances after the last step.
    double *work
    const double *floors
    double *entries
    double *T
    double *buffers
    double *a
    double *P
    double *B
    double *last  # The covariance at the last check.
    double *gains  # For each cell: M, K, F and 1/F.
    double *v
    double *score
    double *total
    double *information
    double *outer


cdef inline bint load(
    Progress *s, Rows *rows, Py_ssize_t i, Py_ssize_t d, Py_ssize_t p
) noexcept nogil:
    """The entries of row i, and the transition to it. Returns whether that is new."""
    cdef Py_ssize_t k, size = d*d*(1 + p)
    cdef double value, h = rows.steps[i*rows.step_stride]
    for k in range(rows.varying):
        value = rows.columns[k*rows.column_stride + i]
        if rows.places[k] < 2*size and value != s.entries[rows.places[k]]:
            s.is_prepared = False
        s.entries[rows.places[k]] = value
    if h == 0 or (h == s.h and s.is_prepared):
        return False
    if not s.is_prepared:
        prepare(s.flow, s.model.A, s.model.V, d, p)
        s.kept = 0
    s.is_prepared, s.h = True, h
    for k in range(s.kept):
        if s.kept_lengths[k] == h:
            s.T = s.kept_steps + 4*k*size
            return True
    s.T = transition(s.flow, h, s.buffers, s.buffers + 4*size, d, p)
    s.failed |= s.T == NULL
    if s.kept_steps != NULL and s.kept < KEPT and s.T != NULL:
        assign(s.kept_steps + 4*s.kept*size, s.T, s.flow.parts*size, p)
        s.kept_lengths[s.kept], s.kept = h, s.kept + 1
    return True


cdef inline void move(
    Progress *s, double *a, const double *c, Py_ssize_t d, Py_ssize_t p
) noexcept nogil:
    """The mean after the step."""
    cdef Py_ssize_t w = 1 + p, size = d*d*w
    cdef double *work = s.work
    assign(work, a, d*w, p)
    add_matrix_product(a, s.T + size, c, 1, d, p)
    add_matrix_product(a, s.T, work, 1, d, p)
    if s.flow.parts == 4:
        clear(work, d*w, p)
        add_multiple(work, 1/s.h, s.model.rise, d*w, p)
        add_matrix_product(a, s.T + 3*size, work, 1, d, p)


include "update.pxi"
include "record.pxi"


cdef inline void run(
    Progress *s, Rows *rows, Py_ssize_t d, Py_ssize_t p, bint is_plain
) noexcept nogil:
    """Plain rows have one cell, no diffuse start, and no outputs of their own."""
    cdef Py_ssize_t i, j, k, w = 1 + p, size = d*d*w, cells, m = 1 if is_plain else s.m
    cdef double y, diffuse, noise = 0, squares = 0
    cdef double *F
    cdef bint is_regular, counts, settles
    for i in range(rows.count):
        is_regular = not load(s, rows, i, d, p) and s.may_settle and s.rank == 0
        if s.failed:
            return
        if is_regular:
            is_regular = rows.steps[i*rows.step_stride] != 0
            for j in range(m):
                is_regular &= not isnan(rows.y[i*rows.row_stride + j*rows.cell_stride])
        s.run, s.settled, settles = s.run + 1 if is_regular else 0, s.settled and is_regular, False
        if rows.steps[i*rows.step_stride] != 0:
            move(s, s.a, s.model.c, d, p)
            s.is_at_start = False
            if not s.settled:
                propagate(s.P, s.P, s.T, s.work, d, p)
                for k in range(d):
                    s.before[k] = s.P[(k*d + k)*w]
                if s.run % CHECK_EVERY == CHECK_EVERY - 1:
                    assign(s.last, s.P, size, p)
                settles = s.run and s.run % CHECK_EVERY == 0 and has_settled(s, d, p)
            if not is_plain and s.rank:
                assign(s.work, s.B, size, p)
                add_matrix_product(s.B, s.T, s.work, d, d, p)
        if not is_plain and rows.errors != NULL:
            record_ahead(s, rows, i, d, p)
        clear_lanes(s.score, p)
        cells = s.cells
        for j in range(m):
            y = rows.y[i*rows.row_stride + j*rows.cell_stride]
            if not is_plain and rows.draws != NULL:
                noise, rows.draws[i*m + j] = rows.draws[i*m + j], y
            if isnan(y):
                continue
            F, diffuse = s.gains + (j*(2*d + 2) + 2*d)*w, 0
            counts = s.ordinal != s.conditioned[s.taken]
            s.taken += not counts
            s.ordinal += 1
            innovation(s, j, y, d, p)
            if not s.settled:
                variance(s, j, d, p)
                if not is_plain and s.rank and (s.discovers or not counts):
                    diffuse = diffuse_update(s, j, d, p)
                if diffuse and s.discovers:
                    s.conditioned[s.taken], s.taken, counts = s.ordinal - 1, s.taken + 1, False
                if not diffuse:
                    if is_known(s, j, y, d, p):
                        s.run, settles = 0, False
                        continue
                    update(s, j, d, p)
            if not is_plain and rows.draws != NULL and counts:
                rows.draws[i*m + j] += noise*sqrt(F[0]) - s.v[0]
                s.v[0] = noise*sqrt(F[0])
            for k in range(0 if diffuse else d):
                add_product(s.a + k*w, 1, F - (d - k)*w, s.v, p)
            if not is_plain and rows.cells != NULL:
                record_cell(s, rows.cells + (i*s.m + j)*(3*d + 3), j, diffuse, d, p)
            if not counts:
                continue
            s.cells += 1
            squares += s.v[0]*s.v[0]*F[w]
            if 1e-100 < s.product < 1e100 and 1e-200 < F[0] < 1e200:
                s.product *= F[0]
            else:
                s.logs, s.product = s.logs + log(s.product) + log(F[0]), 1
            add_terms(s.score, s.information, s.v, F, F[w], p)
            if not is_plain and rows.errors != NULL:
                rows.errors[4*(i*s.m + j)], rows.errors[4*(i*s.m + j) + 1] = s.v[0], F[0]
        s.settled |= settles
        s.rows += s.cells > cells
        add_lanes(s.total, 1, s.score, p)
        for k in range(p):
            add_lanes(s.outer + k*p, s.score[k], s.score, k + 1)
        if not is_plain and rows.scores != NULL:
            scale_lanes(rows.scores + i*p, 1, s.score, p)
        if not is_plain and rows.means != NULL:
            record_row(s, rows, i, d, p)
        if i % 256 == 0:  # Short sums lose fewer digits.
            s.squares, squares = s.squares + squares, 0
    s.squares += squares


cdef inline void run_plain(Progress *s, Rows *rows, Py_ssize_t d, Py_ssize_t p) noexcept nogil:
    """For up to 2 states and 8 derivatives. Local copies can stay in registers."""
    cdef Py_ssize_t w = 1 + p
    cdef Progress own = s[0]
    cdef double[18] a
    cdef double[36] P, work
    cdef double[54] gains
    cdef double[9] v, score, before
    assign(a, s.a, d*w, p)
    assign(P, s.P, d*d*w, p)
    assign(gains, s.gains, (2*d + 2)*w, p)
    assign(before, s.before, d, 0)
    own.a, own.P, own.work, own.gains, own.v, own.score = a, P, work, gains, v, score
    own.before = before
    run(&own, rows, d, p, True)
    assign(s.a, a, d*w, p)
    assign(s.P, P, d*d*w, p)
    assign(s.gains, gains, (2*d + 2)*w, p)
    assign(s.before, before, d, 0)
    own.a, own.P, own.work, own.gains, own.v, own.score = s.a, s.P, s.work, s.gains, s.v, s.score
    own.before = s.before
    s[0] = own


cdef extern from *:
    """
    DISPATCHED static void run_any(void *, void *, int, int);
    """


cdef void run_any "run_any"(void *progress, void *stretch, int d, int p) noexcept nogil:
    """The commonest sizes are compiled for."""
    cdef Progress *s = <Progress *>progress
    cdef Rows *rows = <Rows *>stretch
    cdef bint is_plain = s.m == 1 and s.rank == 0 and (
        rows.scores == NULL and rows.errors == NULL and rows.means == NULL and rows.draws == NULL
    )
    if is_plain and d == 1 and p == 0:
        run_plain(s, rows, 1, 0)
    elif is_plain and d == 1 and p == 4:
        run_plain(s, rows, 1, 4)
    elif is_plain and d == 2 and p == 8:
        run_plain(s, rows, 2, 8)
    elif p == 8:
        run(s, rows, d, 8, False)
    elif p == 0:
        run(s, rows, d, 0, False)
    else:
        run(s, rows, d, p, False)


def lanes(int states, int parameters):
    """The derivatives that a dual number holds, for so many parameters."""
    return 8 if states > 1 and 0 < parameters <= 8 else (parameters + 3)//4*4


cdef void cholesky(double *L, const double *Q, int d) noexcept nogil:
    """Of a matrix that may be singular."""
    cdef Py_ssize_t i, j, k
    cdef double rest
    for i in range(d):
        for j in range(i + 1):
            rest = Q[i*d + j]
            for k in range(j):
                rest -= L[i*d + k]*L[j*d + k]
            if j < i:
                L[i*d + j] = rest/L[j*d + j] if L[j*d + j] else 0
            else:
                L[i*d + i] = 0 if rest <= VANISHED*Q[i*d + i] else sqrt(rest)


cdef double value_of(Progress *s) noexcept nogil:
    cdef double total = s.squares + s.logs + log(s.product) + s.cells*log(2*M_PI)
    return -INFINITY if s.failed or not isfinite(total) else -total/2


cdef double *address(out, tuple shape) except? NULL:
    if out is None:
        return NULL
    if out.shape != shape or not out.flags.c_contiguous:
        raise ValueError("an output has the wrong shape")
    cdef double[::1] flat = out.reshape(-1)
    return &flat[0] if flat.shape[0] else NULL


cdef class Filter:
    """A filter for one vector of parameters, which takes the rows a stretch at a time.

    `values` go to `places` among the dual numbers of `Model`; a place past those is ignored.
    `conditioned` numbers the cells with a value that do not count. With None, they are those that
    fix a diffuse start. `floors` has the least variance of each column where the states have none.
    `uses` is about how many steps have the same A and V, and so share a table of transitions.
    """

    cdef Progress s
    cdef Flow flow
    cdef Py_ssize_t ordinals[2*MOST_STATES + 1]
    cdef int d, p
    cdef Py_ssize_t entries
    cdef double *memory
    cdef const Py_ssize_t[::1] places
    cdef const signed char[::1] starts

    def __cinit__(
        self, const double[::1] values, const Py_ssize_t[::1] places, const signed char[::1] starts,
        const double[::1] floors, int p, double usual_step, conditioned,
        bint ramp, int uses, bint may_settle,
    ):
        cdef Py_ssize_t d = starts.shape[0], m = floors.shape[0], w = 1 + p, size = d*d*w, k
        cdef Progress *s = &self.s
        if not 0 < d <= MOST_STATES or values.shape[0] != places.shape[0] or p < 0 or p % 4:
            raise ValueError("wrong sizes")
        self.d, self.p, self.entries = d, p, 3*size + (3*d + m*d + 2*m)*w
        self.memory = <double *>calloc(
            self.entries + 1 + m + d + (12 + 4*term_count(d))*size + (m + 2)*(2*d + 2)*w + 2*p*w,
            sizeof(double),
        )
        if self.memory == NULL:
            raise MemoryError
        cdef double *at = self.memory
        s.flow, s.conditioned, s.before = &self.flow, self.ordinals, take(&at, d)
        s.entries = s.model.A = take(&at, size)
        s.model.V, s.model.c, s.model.rise = take(&at, size), take(&at, d*w), take(&at, d*w)
        s.model.z, s.model.o, s.model.R = take(&at, m*d*w), take(&at, m*w), take(&at, m*w)
        s.model.mean, s.model.cov = take(&at, d*w), take(&at, size + 1)
        s.flow.terms, s.work = take(&at, 4*term_count(d)*size), take(&at, size + (d + 2)*w)
        s.flow.work = s.work
        s.buffers, s.gains, s.v = take(&at, 8*size), take(&at, m*(2*d + 2)*w), take(&at, w)
        s.B, s.last, s.floors = take(&at, size), take(&at, size), at
        for k in range(m):
            take(&at, 1)[0] = floors[k]
        s.score, s.total = take(&at, p), take(&at, p)
        s.information, s.outer = take(&at, p*p), take(&at, p*p)
        s.a, s.P, s.m, s.product, s.may_settle = s.model.mean, s.model.cov, m, 1, may_settle
        s.flow.parts, s.flow.least_rate = 3 + ramp, 1/(4*UNITS*usual_step)
        s.flow.bits = 1 if uses < 4 or size > 1024 else 2 if uses < 100 else 6 if size < 64 else 3
        s.discovers = conditioned is None
        for k in range(2*MOST_STATES + 1):
            s.conditioned[k] = -1
        for k, ordinal in enumerate(() if s.discovers else conditioned[:2*MOST_STATES]):
            s.conditioned[k] = ordinal
        for k in range(values.shape[0]):
            if 0 <= places[k] < self.entries:
                s.entries[places[k]] = values[k]
        self.places, self.starts = places, starts
        self.start()

    def __dealloc__(self):
        for level in range(LEVELS):
            free(self.flow.table[level])
        free(self.memory)

    cdef void start(self) noexcept nogil:
        cdef Py_ssize_t i, j, d = self.d, w = 1 + self.p, size = d*d*w
        cdef Progress *s = &self.s
        cdef double *A = s.last
        cdef double *V = s.B
        cdef const double *T = NULL
        cdef const signed char *starts = &self.starts[0]
        cdef bint is_needed = False
        s.rank, s.failed, s.is_at_start = 0, False, True
        clear(A, size, self.p)
        clear(V, size, self.p)
        for i in range(d):  # The states that never settle are replaced by ones that stay at 0.
            s.has_fitted_start |= starts[i] & FITTED != 0
            is_needed |= starts[i] & STATIONARY != 0
            A[(i*d + i)*w] = -s.flow.least_rate
            for j in range(d):
                if starts[i] & starts[j] & SETTLED:
                    assign(A + (i*d + j)*w, s.model.A + (i*d + j)*w, w, self.p)
                    assign(V + (i*d + j)*w, s.model.V + (i*d + j)*w, w, self.p)
        if is_needed:
            prepare(s.flow, A, V, d, self.p)
            T = endless(s.flow, s.buffers, s.buffers + 4*size, d, self.p)
            s.failed, s.is_prepared = T == NULL, False
        clear(s.B, size, self.p)
        for i in range(d):
            for j in range(d if starts[i] & STATIONARY and T != NULL else 0):
                if starts[j] & SETTLED:
                    add_product(s.a + i*w, 1, T + size + (i*d + j)*w, s.model.c + j*w, self.p)
                if starts[j] & STATIONARY:
                    assign(s.P + (i*d + j)*w, T + 2*size + (i*d + j)*w, w, self.p)
            if starts[i] & DIFFUSE:
                s.B[(i*d + i)*w], s.rank = 1, s.rank + 1
            s.before[i] = s.P[(i*d + i)*w]

    cdef Rows stretch(
        self, const double[:] steps, const double[:, ::1] columns, const Py_ssize_t[::1] places
    ) except *:
        cdef Rows rows
        memset(&rows, 0, sizeof(rows))
        rows.count, rows.varying = steps.shape[0], 0 if columns is None else columns.shape[0]
        if rows.varying and (columns.shape[1] != rows.count or places.shape[0] != rows.varying):
            raise ValueError("wrong shape of columns")
        for k in range(rows.varying):
            if not 0 <= places[k] <= self.entries:
                raise ValueError("a place is outside the model")
        rows.steps, rows.step_stride = &steps[0], steps.strides[0]//<Py_ssize_t>sizeof(double)
        if rows.varying:
            rows.columns, rows.places, rows.column_stride = &columns[0, 0], &places[0], rows.count
        return rows

    cdef Rows observed(self, steps, const double[:, :] y, columns, places, dict outputs) except *:
        cdef Rows rows = self.stretch(steps, columns, places)
        cdef Py_ssize_t n = rows.count, m = self.s.m, d = self.d, p = self.p
        if y.shape[0] != m or y.shape[1] != n:
            raise ValueError("wrong shape of y")
        rows.y, rows.cell_stride = &y[0, 0], y.strides[0]//<Py_ssize_t>sizeof(double)
        rows.row_stride = y.strides[1]//<Py_ssize_t>sizeof(double)
        if outputs:
            rows.scores = address(outputs.get("scores"), (n, p))
            rows.errors = address(outputs.get("errors"), (n, m, 4))
            rows.means = address(outputs.get("means"), (n, d, 1 + p))
            rows.matrices = address(outputs.get("matrices"), (n, 3, d, d))
            rows.cells = address(outputs.get("cells"), (n, m, 3*d + 3))
            rows.draws = address(outputs.get("draws"), (n, m))
        self.s.may_settle &= rows.errors == NULL and rows.means == NULL
        return rows

    def advance(self, steps, y, columns=None, places=None, **outputs):
        """Take some rows. `y` is (cell, row), and `columns` have the entries that vary.

        The output "draws" comes with standard normal variables. They replace the innovations, and
        are replaced by the values that make them so.
        """
        cdef Rows rows = self.observed(steps, y, columns, places, outputs)
        with nogil:
            run_any(&self.s, &rows, self.d, self.p)

    def draw(
        self, const double[:] steps, columns, places, double[:, ::1] state,
        double[:, :, ::1] noise, bint is_forcing,
    ):
        """Move each row of `state` on, and leave its path in `noise`, which is (step, path, state).

        That holds standard normal variables, or else a forcing that is added to the drift.
        """
        cdef Rows rows = self.stretch(steps, columns, places)
        cdef Progress *s = &self.s
        cdef Py_ssize_t i, j, k, path, d = self.d
        cdef double *x
        cdef double *z
        if self.p or state.shape[1] != d or (
            noise.shape[0] != rows.count or noise.shape[1] != state.shape[0] or noise.shape[2] != d
        ):
            raise ValueError("wrong shape of state or noise")
        with nogil:
            for i in range(rows.count):
                if load(s, &rows, i, d, 0) and not s.failed:
                    cholesky(s.last, s.T + 2*d*d, d)
                for path in range(state.shape[0]):
                    x, z = &state[path, 0], &noise[i, path, 0]
                    if s.failed:
                        x[0] = NAN
                    elif rows.steps[i*rows.step_stride] != 0 and is_forcing:
                        add_multiple(z, 1, s.model.c, d, 0)
                        move(s, x, z, d, 0)
                    elif rows.steps[i*rows.step_stride] != 0:
                        move(s, x, s.model.c, d, 0)
                        for j in range(d):
                            for k in range(j + 1):
                                x[j] += s.last[j*d + k]*z[k]
                    assign(z, x, d, 0)

    @property
    def failed(self):
        return self.s.failed

    @property
    def value(self):
        return value_of(&self.s)

    @property
    def counts(self):
        """The rows and the cells that have counted, and the sum of their squared residuals."""
        return self.s.rows, self.s.cells, self.s.squares

    @property
    def conditioned(self):
        return [self.s.conditioned[k] for k in range(self.s.taken)]

    def law(self):
        """The mean, P and B now."""
        cdef Py_ssize_t k, d = self.d, w = 1 + self.p
        mean, matrices = np.empty(d), np.empty((2, d*d))
        for k in range(d*d):
            mean[k//d] = self.s.a[k//d*w]
            matrices[0, k], matrices[1, k] = self.s.P[k*w], self.s.B[k*w]
        return mean, *matrices.reshape(2, d, d)

    def derivatives(self, const Py_ssize_t[::1] free, Py_ssize_t count):
        """The score, the information, and the sum of each row's score times its transpose."""
        cdef Py_ssize_t i, k, p = self.p
        result = np.zeros((1 + 2*count, count))
        cdef double[:, ::1] out = result
        if free.shape[0] > p or (free.shape[0] and free[free.shape[0] - 1] >= count):
            raise ValueError("wrong parameters")
        for i in range(free.shape[0]):
            out[0, free[i]] = self.s.total[i]
            for k in range(free.shape[0]):
                out[1 + free[i], free[k]] = self.s.information[max(i, k)*p + min(i, k)]
                out[1 + count + free[i], free[k]] = self.s.outer[max(i, k)*p + min(i, k)]
        return result[0], result[1 : 1 + count], result[1 + count :]


cdef double *take(double **at, Py_ssize_t count) noexcept:
    at[0] += count
    return at[0] - count


include "series.pxi"
