# Series that lie end to end. The filter starts again at each, with entries of that series' own.


cdef class SeriesFilter(Filter):
    """`derivatives` then gives sums over all the series that it has taken."""

    cdef double *spare
    cdef const double *loaded
    cdef int first_rank
    cdef bint first_failed

    def __dealloc__(self):
        free(self.spare)

    cdef void restart(self, const double *values) noexcept nogil:
        """Series with the same entries share their start, and with the same A and V their steps."""
        cdef Progress *s = &self.s
        cdef Py_ssize_t k, d = self.d, size = d*d*(1 + self.p), count = self.places.shape[0]
        cdef Py_ssize_t law = size + d*(1 + self.p)
        cdef double *first = self.spare
        cdef double *old = first + law + size + d
        if self.loaded == NULL or memcmp(values, self.loaded, count*sizeof(double)):
            memcpy(old, s.entries, 2*size*sizeof(double))
            memset(s.entries, 0, self.entries*sizeof(double))
            for k in range(count):
                if 0 <= self.places[k] < self.entries:
                    s.entries[self.places[k]] = values[k]
            s.is_prepared &= not memcmp(old, s.entries, 2*size*sizeof(double))
            self.start()
            memcpy(first, s.a, law*sizeof(double))
            memcpy(first + law, s.B, size*sizeof(double))
            memcpy(first + law + size, s.before, d*sizeof(double))
            self.loaded, self.first_rank, self.first_failed = values, s.rank, s.failed
        memcpy(s.a, first, law*sizeof(double))
        memcpy(s.B, first + law, size*sizeof(double))
        memcpy(s.before, first + law + size, d*sizeof(double))
        s.rank, s.failed, s.is_at_start = self.first_rank, self.first_failed, True
        s.ordinal = s.cells = s.rows = s.run = s.taken = s.settled = 0
        s.squares, s.logs, s.product, s.h = 0, 0, 1, 0
        clear_lanes(s.total, self.p)

    def advance_series(
        self, const Py_ssize_t[::1] edges, const double[:, ::1] values,
        Py_ssize_t[:, ::1] conditioned, double[:, ::1] sums, informations,
        steps, y, columns, places, **outputs,
    ):
        """Series k has the rows from edges[k], and row k of the next four arguments.

        `conditioned` is padded with -1, and is filled in if the filter discovers it. `sums` gets
        the value, the cells that count, their squares, and the score. `informations` may be None.
        """
        cdef Rows own, rows = self.observed(steps, y, columns, places, outputs)
        cdef Progress *s = &self.s
        cdef Py_ssize_t i, j, k, count = edges.shape[0] - 1, d = self.d, p = self.p
        cdef Py_ssize_t size = d*d*(1 + p), width = conditioned.shape[1]
        cdef double *each = address(informations, (count, p, p))
        if not (
            values.shape[0] == conditioned.shape[0] == sums.shape[0] == count
            and values.shape[1] == self.places.shape[0] > 0 and sums.shape[1] == 3 + p
            and width <= 2*MOST_STATES and edges[0] == 0 and edges[count] == rows.count
            and (np.diff(edges) > 0).all()
        ):
            raise ValueError("the series do not fit together")
        if self.spare == NULL:
            self.spare = <double *>malloc((4*(KEPT + 2)*size + d)*sizeof(double))
        if self.spare == NULL:
            raise MemoryError
        s.kept_steps, self.loaded = self.spare + 8*size + d, NULL
        with nogil:
            for k in range(count):
                self.restart(&values[k, 0])
                for j in range(width):
                    s.conditioned[j] = conditioned[k, j]
                s.conditioned[width] = -1
                if each != NULL:
                    memset(s.information, 0, p*p*sizeof(double))
                own = between(&rows, edges[k], edges[k + 1], s.m, d, p)
                if not s.failed:
                    run_any(s, &own, d, p)
                sums[k, 0], sums[k, 1], sums[k, 2] = value_of(s), s.cells, s.squares
                for j in range(p):
                    sums[k, 3 + j] = s.total[j]
                for j in range(min(s.taken, width) if s.discovers else 0):
                    conditioned[k, j] = s.conditioned[j]
                for i in range(p if each != NULL else 0):
                    for j in range(p):
                        each[(k*p + i)*p + j] = s.information[max(i, j)*p + min(i, j)]


cdef inline Rows between(
    Rows *rows, Py_ssize_t first, Py_ssize_t stop, Py_ssize_t m, Py_ssize_t d, Py_ssize_t p
) noexcept nogil:
    cdef Rows own = rows[0]
    own.count = stop - first
    own.steps, own.y = rows.steps + first*rows.step_stride, rows.y + first*rows.row_stride
    own.columns = shifted(<double *>rows.columns, first)
    own.scores, own.errors = shifted(rows.scores, first*p), shifted(rows.errors, first*4*m)
    own.means, own.draws = shifted(rows.means, first*d*(1 + p)), shifted(rows.draws, first*m)
    own.matrices = shifted(rows.matrices, first*3*d*d)
    own.cells = shifted(rows.cells, first*m*(3*d + 3))
    return own


cdef inline double *shifted(double *start, Py_ssize_t count) noexcept nogil:
    return start + count if start != NULL else start
