# A kernel that a loop calls a block at a time, whether it was compiled or runs through NumPy.

ctypedef void (*Setup)(const double *, double *) noexcept nogil
ctypedef void (*Loop)(const double *, double *, Column *, int) noexcept nogil


cdef class Call:
    """The caller fills the first columns of `w` with the series, and reads `out`."""

    cdef Setup setup
    cdef Loop *loops
    cdef double *p
    cdef double *c
    cdef Column *w
    cdef double **out
    cdef int stages, known, rest
    cdef object code, scalars, constants, columns

    def __cinit__(self, routine, const double[::1] theta, output="values"):
        """`theta` are the first scalars."""
        layout, self.code = routine.layout, routine.code
        places = layout.columns[output]
        self.known, self.rest = theta.shape[0], len(layout.scalars) - theta.shape[0]
        self.stages = len(self.code) - 1
        self.scalars = np.zeros(len(layout.scalars) + 1)
        self.constants = np.zeros(layout.constants + 1)
        self.columns = np.empty((layout.width + 1, BLOCK))
        self.p, self.c = address(self.scalars), address(self.constants)
        self.w = <Column *>((<size_t>address(self.columns.reshape(-1)) + 63) & ~<size_t>63)
        self.loops = <Loop *>calloc(self.stages + 1, sizeof(Loop))
        self.out = <double **>calloc(len(places), sizeof(double *))
        if self.loops == NULL or self.out == NULL:
            raise MemoryError
        if self.rest < 0:
            raise ValueError("too many parameters")
        if callable(self.code[0]):
            self.w = <Column *>address(self.columns.reshape(-1))
        else:
            self.setup = <Setup>PyCapsule_GetPointer(self.code[0], "symsde.kernel")
            for k in range(self.stages):
                self.loops[k] = <Loop>PyCapsule_GetPointer(self.code[k + 1], "symsde.kernel")
        copy(self.p, &theta[0], self.known)
        fill(self.w[0], 1, BLOCK*len(layout.series))  # A loop runs on past the last point.
        for k, place in enumerate(places):
            self.out[k] = self.w[<int>layout.keep[place]]

    def __dealloc__(self):
        free(self.loops)
        free(self.out)

    cdef int prepare(self, const double *rest) except -1 nogil:
        """Take the other scalars."""
        copy(self.p + self.known, rest, self.rest)
        if self.setup != NULL:
            self.setup(self.p, self.c)
            return 0
        with gil, np.errstate(all="ignore"):
            self.code[0](self.scalars, self.constants)
        return 0

    cdef int run(self, int count) except -1 nogil:
        cdef int k
        if self.setup != NULL:
            for k in range(self.stages):
                self.loops[k](self.c, NULL, self.w, count)
            return 0
        with gil, np.errstate(all="ignore"):
            for k in range(self.stages):
                self.code[k + 1](self.constants, None, self.columns[:, :count])
        return 0


cdef double *address(double[::1] array):
    return &array[0]
