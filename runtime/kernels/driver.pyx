# cython: language_level=3, cdivision=True, boundscheck=False, wraparound=False
"""Runs compiled kernels over arrays of any stride, a block at a time, without the GIL.

Sums go into fixed lanes, so they vectorise without reassociation and are the same on every run.
"""

from cpython.buffer cimport PyBUF_RECORDS_RO, PyBuffer_Release, PyObject_GetBuffer
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.math cimport INFINITY, M_LN2, log
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcpy, strchr

cdef extern from "kernel.h" nogil:
    """
    #define LANES 16
    /* Several times faster than memcpy, whose string instructions are slow to start. */
    DISPATCHED static void copy(double *to, const double *from, int count) {
        for (int i = 0; i < count; i++) to[i] = from[i];
    }
    /* Ask for a later block now, so that it arrives while this one is worked on. */
    static inline void prefetch(const char *block) {
    #ifdef __GNUC__
        for (int i = 0; i < BLOCK*8; i += 64) __builtin_prefetch(block + 2*BLOCK*8 + i);
    #endif
    }
    #define REDUCER(name) DISPATCHED static void name(Constants, Constants, State);
    REDUCER(add_values) REDUCER(add_products) REDUCER(add_logs) REDUCER(find_largest)
    DISPATCHED static void add_few(Constants, Constants, State, int);
    """
    enum: BLOCK
    enum: LANES
    ctypedef double Column[BLOCK]
    ctypedef const double *Constants
    ctypedef double *State
    void prefetch(const char *)
    void copy(double *, const double *, int)
    const char *c_cpu_level "cpu_level"()

ctypedef void (*Setup)(const double *, double *) noexcept nogil
ctypedef void (*Loop)(const double *, double *, Column *, int) noexcept nogil

cdef enum Kind:
    SUM, DOT, LOG, MAX

cdef struct Reduction:
    Kind kind
    int total, a, b
    int source  # The reduction whose lanes this one reads: itself, or an earlier twin.
    double weight

cdef union Bits:
    double value
    uint64_t word


def cpu_level():
    """The widest vector instructions that kernels use on this CPU."""
    return c_cpu_level().decode()


# A reducer folds one block of a column, or of two, into LANES running values.

cdef void add_values "add_values"(Constants a, Constants b, State lanes) noexcept nogil:
    cdef int i, j
    cdef double total
    for j in range(LANES):
        total = 0
        for i in range(BLOCK // LANES):
            total += a[i*LANES + j]
        lanes[j] += total


cdef void add_products "add_products"(Constants a, Constants b, State lanes) noexcept nogil:
    cdef int i, j
    cdef double total
    for j in range(LANES):
        total = 0
        for i in range(BLOCK // LANES):
            total += a[i*LANES + j]*b[i*LANES + j]
        lanes[j] += total


cdef void add_few "add_few"(Constants a, Constants b, State lanes, int count) noexcept nogil:
    """The same two for a block that is cut short, as each of many short series has."""
    cdef double[LANES] totals
    cdef int i, j, whole = count // LANES
    cdef double term
    for j in range(LANES):
        totals[j] = 0
    for i in range(whole if b == NULL else 0):
        for j in range(LANES):
            totals[j] += a[i*LANES + j]
    for i in range(whole if b != NULL else 0):
        for j in range(LANES):
            totals[j] += a[i*LANES + j]*b[i*LANES + j]
    a, b, count = a + whole*LANES, b + whole*LANES if b != NULL else b, count % LANES
    if b == NULL:
        for j in range(LANES):
            term = a[j]
            lanes[j] += totals[j] + (term if j < count else 0)
    else:
        for j in range(LANES):
            term = a[j]*b[j]
            lanes[j] += totals[j] + (term if j < count else 0)


cdef void add_logs "add_logs"(Constants a, Constants b, State lanes) noexcept nogil:
    """One logarithm for a block: multiply the mantissas and add the exponents."""
    cdef double[LANES] mantissas
    cdef uint64_t exponent, exponents = 0, unusual = 0
    cdef double product
    cdef Bits x
    cdef int i, j
    for j in range(LANES):
        product = 1
        for i in range(BLOCK // LANES):
            x.value = a[i*LANES + j]
            exponent = x.word >> 52
            exponents += exponent
            unusual |= (exponent - 1) | (exponent + 1)
            x.word = (x.word & 0xFFFFFFFFFFFFFULL) | 0x3FF0000000000000ULL
            product *= x.value
        mantissas[j] = product
    if unusual >> 11:  # Some value is zero, subnormal, negative, infinite or NaN.
        for i in range(BLOCK):
            lanes[0] += log(a[i])
        return
    product = 1
    for j in range(LANES):
        product *= mantissas[j]
    lanes[0] += log(product) + M_LN2*(<int64_t>exponents - 1023*BLOCK)


cdef void find_largest "find_largest"(Constants a, Constants b, State lanes) noexcept nogil:
    cdef int i, j
    cdef double best
    for j in range(LANES):
        best = -INFINITY
        for i in range(BLOCK // LANES):
            best = a[i*LANES + j] if a[i*LANES + j] > best else best
        lanes[j] = best


cdef const double *padded(const double *column, int count, double fill, double *spare) noexcept nogil:
    """The column, with a neutral value past its first `count` entries."""
    cdef int i
    if count == BLOCK:
        return column
    copy(spare, column, count)
    for i in range(count, BLOCK):
        spare[i] = fill
    return spare


cdef void reduce(Reduction *r, Column *w, Py_ssize_t first, int count, double *lanes) noexcept nogil:
    cdef Column a
    cdef double[LANES] best
    cdef int i, j
    if count < BLOCK and (r.kind == SUM or r.kind == DOT):
        add_few(w[r.a], &w[r.b][0] if r.kind == DOT else <double *>NULL, lanes, count)
    elif r.kind == SUM:
        add_values(w[r.a], NULL, lanes)
    elif r.kind == DOT:
        add_products(w[r.a], w[r.b], lanes)
    elif r.kind == LOG:
        add_logs(padded(w[r.a], count, 1, a), NULL, lanes)
    else:  # lanes[0] holds the largest value so far, and lanes[1] its position.
        find_largest(padded(w[r.a], count, -INFINITY, a), NULL, best)
        for j in range(LANES):
            if best[j] > lanes[0]:
                for i in range(count):
                    if w[r.a][i] > lanes[0]:
                        lanes[0] = w[r.a][i]
                        lanes[1] = first + i


cdef void gather(const char *source, Py_ssize_t stride, int count, double *column) noexcept nogil:
    """Copy `count` values into a column, and repeat the last as far as a loop may read."""
    cdef int i
    if stride == sizeof(double) and <size_t>source % sizeof(double) == 0:
        copy(column, <const double *>source, count)
        prefetch(source)
    else:
        for i in range(count):
            memcpy(column + i, source + i*stride, sizeof(double))
    cdef double last = column[count - 1]
    for i in range(count, (count + LANES - 1) & -LANES if stride else BLOCK):
        column[i] = last


cdef class Workspace:
    """The memory of one call, and its hold on the series."""

    cdef Py_buffer *series
    cdef int held
    cdef void *memory
    cdef Column *w
    cdef double *s
    cdef double *c
    cdef double *lanes

    def __cinit__(self, Driver driver, list series, Py_ssize_t steps, Py_ssize_t paths):
        cdef Py_buffer *view
        if len(series) != driver.inputs:
            raise ValueError("wrong number of series")
        self.series = <Py_buffer *>calloc(driver.inputs + 1, sizeof(Py_buffer))
        self.memory = malloc(64 + sizeof(double)*(
            BLOCK*<size_t>(driver.width + driver.states) + LANES*<size_t>driver.count + driver.constants
        ))
        if self.series == NULL or self.memory == NULL:
            raise MemoryError
        self.w = <Column *>((<size_t>self.memory + 63) & ~<size_t>63)
        self.s = <double *>(self.w + driver.width)
        self.lanes = self.s + BLOCK*driver.states
        self.c = self.lanes + LANES*<size_t>driver.count
        for array in series:
            view = self.series + self.held
            PyObject_GetBuffer(array, view, PyBUF_RECORDS_RO)
            self.held += 1
            if view.itemsize != sizeof(double) or strchr(view.format, c"d") == NULL:
                raise TypeError("a series must hold float64 values")
            if view.ndim > 2 or (view.ndim > 0 and view.shape[0] != steps) or (
                view.ndim == 2 and view.shape[1] != paths
            ):
                raise ValueError("the series differ in shape")

    def __dealloc__(self):
        cdef int k
        for k in range(self.held):
            PyBuffer_Release(self.series + k)
        free(self.series)
        free(self.memory)


cdef class Driver:
    """One compiled kernel. `interpreter.Interpreter` has the same methods, and describes them."""

    cdef Setup setup
    cdef Loop *loops
    cdef Reduction *reductions
    cdef int *keep
    cdef int stages, count, kept, scalars, inputs, states, constants, width, totals
    cdef int spacing  # Between the entries of the state.

    def __cinit__(self, layout, setup, *loops):
        cdef int k
        self.setup = <Setup>PyCapsule_GetPointer(setup, "symsde.kernel")
        self.stages, self.count, self.kept = len(loops), len(layout.reductions), len(layout.keep)
        self.scalars, self.inputs = len(layout.scalars), len(layout.series)
        self.states, self.constants = len(layout.state), layout.constants
        self.width, self.totals = layout.width, layout.totals
        self.spacing = 1 if layout.initial else BLOCK
        self.loops = <Loop *>calloc(self.stages + 1, sizeof(Loop))
        self.reductions = <Reduction *>calloc(self.count + 1, sizeof(Reduction))
        self.keep = <int *>calloc(self.kept + 1, sizeof(int))
        if self.loops == NULL or self.reductions == NULL or self.keep == NULL:
            raise MemoryError
        for k in range(self.stages):
            self.loops[k] = <Loop>PyCapsule_GetPointer(loops[k], "symsde.kernel")
        kinds = {"sum": SUM, "dot": DOT, "log": LOG, "max": MAX}
        previous, source = None, 0
        for k, (kind, total, weight, a, b) in enumerate(layout.reductions):
            if (kind, a, b) != previous:
                previous, source = (kind, a, b), k
            self.reductions[k] = Reduction(kinds[kind], total, a, b, source, weight)
        for k in range(self.kept):
            self.keep[k] = layout.keep[k]

    def __dealloc__(self):
        free(self.loops)
        free(self.reductions)
        free(self.keep)

    def point(self, const double[:, ::1] scalars, double[:, ::1] values):
        cdef Py_ssize_t row
        if scalars.shape[1] != self.scalars or (
            values.shape[0] != scalars.shape[0] or values.shape[1] != self.constants
        ):
            raise ValueError("wrong shape of scalars or values")
        with nogil:
            for row in range(scalars.shape[0]):
                self.setup(&scalars[row, 0], &values[row, 0])

    def along(
        self,
        const double[:, ::1] scalars,
        list series,
        Py_ssize_t n,
        double[:, ::1] totals,
        double[:, ::1] columns,
        double[:, ::1] state,
        const Py_ssize_t[:, ::1] spans,
    ):
        cdef Workspace work = Workspace(self, series, n, -1)
        cdef Py_ssize_t row, rows = scalars.shape[0], start = 0, stop = n
        cdef int k
        cdef bint cut = spans is not None
        if cut and (spans.shape[0] != rows or spans.shape[1] != 2):
            raise ValueError("wrong shape of spans")
        for row in range(rows if cut else 0):
            if not 0 <= spans[row, 0] <= spans[row, 1] <= n:
                raise ValueError("the spans must lie within the series")
        if scalars.shape[1] != self.scalars or totals.shape[0] != rows or totals.shape[1] != self.totals:
            raise ValueError("wrong shape of scalars or totals")
        if self.kept and (columns is None or columns.shape[0] != self.kept or columns.shape[1] != n):
            raise ValueError("wrong shape of columns")
        if self.states and (state is None or state.shape[0] != rows or state.shape[1] != self.states):
            raise ValueError("wrong shape of state")
        with nogil:
            for row in range(rows):
                for k in range(self.states):
                    work.s[k*self.spacing] = state[row, k]
                self.setup(&scalars[row, 0], work.c)
                if cut:
                    start, stop = spans[row, 0], spans[row, 1]
                self.sweep(work, start, stop, n, &columns[0, 0] if self.kept else NULL)
                self.collect(work.lanes, &totals[row, 0])
                for k in range(self.states):
                    state[row, k] = work.s[k*self.spacing]

    cdef void sweep(
        self, Workspace work, Py_ssize_t start, Py_ssize_t stop, Py_ssize_t n, double *columns
    ) noexcept nogil:
        cdef Py_ssize_t first = start, stride
        cdef int k, count
        for k in range(self.count*LANES):
            work.lanes[k] = 0
        for k in range(self.count):
            if self.reductions[k].kind == MAX:
                work.lanes[k*LANES], work.lanes[k*LANES + 1] = -INFINITY, -1
        while first < stop:
            count = <int>min(BLOCK, stop - first)
            for k in range(self.inputs):
                stride = work.series[k].strides[0] if work.series[k].ndim else 0
                if stride or first == start:
                    gather(<char *>work.series[k].buf + first*stride, stride, count, work.w[k])
            for k in range(1 if self.states else self.stages):
                self.loops[k](work.c, work.s, work.w, count)
            for k in range(self.count):
                if self.reductions[k].source == k:
                    reduce(self.reductions + k, work.w, first, count, work.lanes + k*LANES)
            for k in range(self.kept):
                copy(columns + k*n + first, work.w[self.keep[k]], count)
            first += count

    cdef void collect(self, const double *lanes, double *totals) noexcept nogil:
        cdef Reduction *r
        cdef double total
        cdef int j, k
        for k in range(self.totals):
            totals[k] = 0
        for k in range(self.count):
            r = self.reductions + k
            if r.kind == MAX:
                totals[r.total], totals[r.total + 1] = lanes[r.source*LANES], lanes[r.source*LANES + 1]
            else:
                total = 0
                for j in range(LANES):
                    total += lanes[r.source*LANES + j]
                totals[r.total] += r.weight*total

    def across(
        self,
        const double[::1] scalars,
        list series,
        Py_ssize_t every,
        double[:, :, ::1] columns,
        double[:, ::1] state,
    ):
        cdef Py_ssize_t paths = state.shape[1], steps = every*columns.shape[1], first = 0, step
        cdef Workspace work = Workspace(self, series, steps, paths)
        cdef Py_buffer *view
        cdef const char *source
        cdef int k, count
        if not self.states or self.stages != 2:
            raise ValueError("only a simulation runs across paths")
        if scalars.shape[0] != self.scalars or state.shape[0] != self.states:
            raise ValueError("wrong shape of scalars or state")
        if columns.shape[0] != self.kept or columns.shape[2] != paths:
            raise ValueError("wrong shape of columns")
        with nogil:
            self.setup(&scalars[0], work.c)
            while first < paths:
                count = <int>min(BLOCK, paths - first)
                for k in range(self.states):
                    copy(work.s + k*BLOCK, &state[k, first], count)
                for step in range(steps):
                    for k in range(self.inputs):
                        view = work.series + k
                        source = <char *>view.buf + (step*view.strides[0] if view.ndim else 0)
                        if view.ndim == 2:
                            source += first*view.strides[1]
                            gather(source, view.strides[1], count, work.w[k])
                        elif step == 0 or (view.ndim and view.strides[0]):
                            gather(source, 0, 1, work.w[k])
                    self.loops[1](work.c, work.s, work.w, count)
                    if (step + 1) % every == 0:
                        for k in range(self.kept):
                            copy(&columns[k, step // every, first], work.w[self.keep[k]], count)
                for k in range(self.states):
                    copy(&state[k, first], work.s + k*BLOCK, count)
                first += count
