# The particle filter, for one island of particles. Neighbours get opposite noises, which halves the
# work of drawing them and leaves the likelihood unbiased.

#: Particles are drawn anew once their effective number is under this share.
cdef double RESAMPLE = 0.5


cdef void draw_ancestors(
    const double *weights, Py_ssize_t count, double offset, Py_ssize_t *ancestors
) noexcept nogil:
    """Systematic resampling, without a branch that depends on the weights."""
    cdef double scale = count/total(weights, count), running = offset
    cdef Py_ssize_t i, last = 0
    memset(ancestors, 0, sizeof(Py_ssize_t)*(count + 1))
    for i in range(count):
        ancestors[min(<Py_ssize_t>running, count)] = i
        running += scale*weights[i]
    for i in range(count):
        last = ancestors[i] if ancestors[i] > last else last
        ancestors[i] = last


def resampled(const double[::1] weights, double offset):
    """The ancestor of each new particle. `offset` is uniform in [0, 1)."""
    ancestors = np.empty(weights.shape[0] + 1, np.intp)
    cdef Py_ssize_t[::1] own = ancestors
    draw_ancestors(&weights[0], weights.shape[0], offset, &own[0])
    return ancestors[:weights.shape[0]]


cdef class Island:
    """`symbolic/filters/particles.py` has the kernels."""

    cdef Call move, reading, normals
    cdef uint64_t[::1] stream
    cdef double[::1] weights, spare
    cdef Py_ssize_t[::1] ancestors
    cdef int noises, used

    def __cinit__(self, kernels, theta, normals, stream, int count):
        """`normals` is the kernel that makes them, and `stream` has 32 random words."""
        self.move, self.reading = Call(kernels["move"], theta), Call(kernels["reading"], theta)
        self.normals, self.stream = Call(normals, theta[:0], "normals"), stream
        self.normals.prepare(NULL)
        self.noises, self.used = len(kernels["move"].layout.series) - len(
            kernels["reading"].layout.series
        ), 4
        self.weights, self.spare = np.empty(count), np.empty(max(count, BLOCK))
        self.ancestors = np.empty(count + 1, np.intp)
        if len(stream) != 32:
            raise ValueError("wrong length of stream")

    def run(
        self,
        double[:, :] states,
        double[::1] logs,
        const double[:, ::1] pieces,
        const Py_ssize_t[::1] edges,
        const double[:, ::1] cells,
        double[:, ::1] levels,
        bint resamples=True,
    ):
        """Take the particles `states`, with the log weights `logs`, through some rows.

        Row r follows the pieces from edges[r] to edges[r + 1]; those and `cells` are the scalars of
        the kernels. `levels` gets the log of the mean weight after the last row, and about the
        effective number after each.
        """
        cdef Py_ssize_t row, piece, i, k, count = logs.shape[0]
        cdef double top, whole, effective
        if not states.shape[1] == count == self.weights.shape[0] or states.strides[1] != 8:
            raise ValueError("wrong shape of states")
        with nogil:
            for row in range(cells.shape[0]):
                for piece in range(edges[row], edges[row + 1]):
                    self.move.prepare(&pieces[piece, 0])
                    self.apply(self.move, states, &logs[0], True)
                self.reading.prepare(&cells[row, 0])
                self.apply(self.reading, states, &logs[0], False)
                # One block shows whether the weights are still even.
                if count > 2*BLOCK and row + 1 < cells.shape[0]:
                    exponentials(&self.weights[0], &logs[0], largest(&logs[0], BLOCK), BLOCK)
                    whole = total(&self.weights[0], BLOCK)
                    if whole*whole > RESAMPLE*BLOCK*dot(&self.weights[0], &self.weights[0], BLOCK):
                        levels[row, 1] = RESAMPLE*count
                        continue
                top = largest(&logs[0], count)
                if not -1e90 < top < INFINITY:
                    fill(&logs[0], -INFINITY, count)
                    levels[row, 0], levels[row, 1] = -INFINITY, 0
                    continue
                exponentials(&self.weights[0], &logs[0], top, count)
                whole = total(&self.weights[0], count)
                effective = whole*whole/dot(&self.weights[0], &self.weights[0], count)
                levels[row, 0], levels[row, 1] = top + log(whole/count), effective
                if resamples and effective < RESAMPLE*count:
                    uniforms(&self.stream[0], &self.spare[0])
                    draw_ancestors(&self.weights[0], count, self.spare[0], &self.ancestors[0])
                    for k in range(states.shape[0]):
                        copy(&self.spare[0], &states[k, 0], count)
                        for i in range(count):
                            states[k, i] = self.spare[self.ancestors[i]]
                    fill(&logs[0], levels[row, 0], count)

    cdef int apply(self, Call call, double[:, :] states, double *logs, bint moves) except -1 nogil:
        cdef Py_ssize_t first = 0
        cdef int k, n, d = states.shape[0]
        while first < states.shape[1]:
            n = min(BLOCK, states.shape[1] - first)
            for k in range(d):
                copy(call.w[k], &states[k, first], n)
            for k in range(self.noises if moves else 0):
                if self.used == 4:
                    uniforms(&self.stream[0], self.normals.w[0])
                    uniforms(&self.stream[0], self.normals.w[1])
                    self.normals.run(BLOCK)
                    self.used = 0
                in_pairs(
                    call.w[d + k],
                    self.normals.out[self.used // 2] + self.used % 2*(BLOCK // 2),
                    BLOCK // 2,
                )
                self.used += 1
            call.run(n)
            for k in range(d if moves else 0):
                copy(&states[k, first], call.out[k], n)
            add_scaled(logs + first, 1, call.out[d if moves else 0], n)
            first += n
        return 0
