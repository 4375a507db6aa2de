# The extended filter. Its state is z = (m, P) and then the derivatives of z, with a lane for each
# direction. The moments are integrated by the pair of Dormand and Prince, "A family of embedded
# Runge-Kutta formulae".

cdef enum:
    NODES = 64  # Of a quadrature. They span REACH of the signal's SDs each way, given the cell.
    REACH = 8
    MOST_PLACINGS = 60
    SUMS = 3

cdef double[7][6] TABLEAU = [
    [0, 0, 0, 0, 0, 0],
    [1/5., 0, 0, 0, 0, 0],
    [3/40., 9/40., 0, 0, 0, 0],
    [44/45., -56/15., 32/9., 0, 0, 0],
    [19372/6561., -25360/2187., 64448/6561., -212/729., 0, 0],
    [9017/3168., -355/33., 46732/5247., 49/176., -5103/18656., 0],
    [35/384., 0, 500/1113., 125/192., -2187/6784., 11/84.],
]
cdef double[7] SHARES = [0, 1/5., 3/10., 4/5., 8/9., 1, 1]
cdef double[7] ERRORS = [71/57600., 0, -71/16695., 71/1920., -17253/339200., 22/525., -1/40.]
#: A mean's error is set against its change, its SD and this share of its size. A step of the second
#: share of its piece is always taken, as where a moment grows from 0 by a high power of time.
cdef double SIZE_SHARE = 1e-3, SHORTEST = 1e-7


cdef class ExtendedLoop:
    """One pass at one vector of parameters. `symbolic/filters/extended.py` has the kernels."""

    cdef Call motion
    cdef list columns
    cdef const double[:, ::1] directions
    cdef double[:, ::1] memory
    cdef double[:, ::1] sums
    cdef double[::1] scalars, sizes
    cdef int d, n, lanes, inputs
    cdef double tolerance, h, budget
    cdef readonly double work

    def __cinit__(
        self,
        kernels,
        theta,
        directions,
        int d,
        int columns,
        int inputs,
        double tolerance,
        double budget,
    ):
        """`directions` is (parameter, lane). `budget` is the most steps of integration."""
        self.directions, self.d, self.n, self.inputs = directions, d, d + d*(d + 1)//2, inputs
        self.lanes, self.h = directions.shape[1], INFINITY
        self.tolerance, self.budget = tolerance, budget
        if not 0 < self.lanes <= BLOCK:
            raise ValueError("wrong number of directions")
        self.memory = np.zeros((9, 2*self.n*self.lanes))
        self.sums, self.scalars = np.zeros((2*SUMS, self.lanes)), np.zeros(inputs + 4 + d)
        self.sizes = np.zeros(d)
        self.motion = self.directed(kernels["motion"], theta)
        self.columns = [
            [self.directed(kernels[f"{name}{j}"], theta) for name in ("signal", "cell")]
            + [
                Call(kernels[f"{name}{j}"], theta)
                for name in ("weight", "moments")
                if kernels.get(f"{name}{j}")
            ]
            for j in range(columns)
        ]

    cdef Call directed(self, routine, theta):
        cdef Call call = Call(routine, theta)
        cdef int k
        for k in range(self.directions.shape[0]):
            copy(call.w[2*(self.n + SUMS) + k], &self.directions[k, 0], self.lanes)
        return call

    def run(
        self,
        const double[:, ::1] start,
        const double[:, ::1] pieces,
        const Py_ssize_t[::1] edges,
        const double[:, ::1] inputs,
        const double[:, ::1] cells,
        double[:, :, :, ::1] terms,
        double[:, :, ::1] moments=None,
        double[:, :, ::1] flows=None,
        double[:, :, ::1] signals=None,
    ):
        """Whether every cell had a density.

        `start` is z and its derivatives, as (entry, lane). Row r follows the pieces from edges[r]
        to edges[r + 1], each of which is a length and then the scalars of "motion". `terms` gets
        each cell's log density, mean and variance, as (row, column, 3, 1 + lane).

        For the smoother, `moments` gets z before and after each row's cells, and `flows` the
        derivative of the mean in that of the row before, which takes a lane for each state.
        `signals` gets the values of each "signal" before the cells.
        """
        cdef double *z = &self.memory[0, 0]
        cdef Py_ssize_t row, piece
        cdef int i, j, k, L = self.lanes, n = self.n
        cdef Call call
        copy(z, &start[0, 0], 2*n*L)
        for row in range(cells.shape[0]):
            PyErr_CheckSignals()
            if moments is not None:
                fill(z + n*L, 0, n*L)
                for i in range(self.d):
                    z[(n + i)*L + i] = 1
            for piece in range(edges[row], edges[row + 1]):
                self.motion.prepare(&pieces[piece, 1])
                if not self.integrate(pieces[piece, 0]):
                    return False
            copy(&self.scalars[0], &inputs[row, 0], self.inputs)
            if moments is not None:
                for i in range(n):
                    moments[row, 0, i] = z[i*L]
                for i in range(self.d):
                    copy(&flows[row, i, 0], z + (n + i)*L, self.d)
                for j in range(cells.shape[1]):
                    call = self.columns[j][0]
                    call.prepare(&self.scalars[0])
                    self.evaluate(call, z)
                    for k in range(4):
                        signals[row, j, k] = call.out[k][0]
            for j in range(cells.shape[1]):
                if not isnan(cells[row, j]) and not self.update(
                    self.columns[j], cells[row, j], &terms[row, j, 0, 0]
                ):
                    return False
            for i in range(n if moments is not None else 0):
                moments[row, 1, i] = z[i*L]
        return True

    cdef int evaluate(self, Call call, const double *z) except -1:
        cdef int i, j, L = self.lanes
        for i in range(self.n):
            for j in range(L):
                call.w[i][j], call.w[self.n + SUMS + i][j] = z[i*L + j], z[(self.n + i)*L + j]
        return call.run(L)

    cdef int slope(self, const double *z, double elapsed, double *to) except -1:
        cdef int i, j, L = self.lanes
        cdef double *time = self.motion.w[2*(self.n + SUMS) + self.directions.shape[0]]
        for j in range(L):
            time[j] = elapsed
        self.evaluate(self.motion, z)
        for i in range(2*self.n):
            for j in range(L):
                to[i*L + j] = self.motion.out[i][j]
        return 0

    cdef bint integrate(self, double length) except -1:
        cdef double *z = &self.memory[0, 0]
        cdef double *trial = &self.memory[1, 0]
        cdef double done = 0, h, error
        cdef int stage, k, size = self.memory.shape[1]
        self.slope(z, 0, &self.memory[2, 0])
        while done < length:
            self.work += 1
            h = (length - done)/ceil((length - done)/fmin(self.h, length) - 1e-9)
            h = h if 0 < h < length - done else length - done
            for stage in range(1, 7):
                copy(trial, z, size)
                for k in range(stage):
                    add_scaled(trial, h*TABLEAU[stage][k], &self.memory[2 + k, 0], size)
                self.slope(trial, done + h*SHARES[stage], &self.memory[2 + stage, 0])
            error = self.error(h)
            if self.work > self.budget or (h <= SHORTEST*length and not error < INFINITY):
                return False
            if error <= 1 or h <= SHORTEST*length:
                done = length if h == length - done else done + h
                copy(z, trial, size)
                copy(&self.memory[2, 0], &self.memory[8, 0], size)
            self.h = h*fmin(fmax(0.9*pow(error, -0.2), 0.1), 5)
            self.h = fmax(self.h, SHORTEST*length/2)
        return True

    cdef double error(self, double h) noexcept:
        """The largest among the moments, in units of the tolerance."""
        cdef double *z = &self.memory[0, 0]
        cdef double *trial = &self.memory[1, 0]
        cdef double worst = 0, size, own
        cdef int i, j, k, stage, L = self.lanes
        k = self.d
        for i in range(self.d):
            self.sizes[i] = sqrt(fmax(fabs(z[k*L]), fabs(trial[k*L])))
            k += self.d - i
        i, j = 0, 0
        for k in range(self.n):
            if k < self.d:
                size = self.sizes[k] + fabs(trial[k*L] - z[k*L]) + SIZE_SHARE*fabs(z[k*L])
            else:
                size = self.sizes[i]*self.sizes[j]
                j += 1
                if j == self.d:
                    i, j = i + 1, i + 1
            own = 0
            for stage in range(7):
                own += ERRORS[stage]*self.memory[2 + stage, k*L]
            if not isfinite(own + size):
                return INFINITY
            worst = fmax(worst, fabs(h*own)/(self.tolerance*size + 1e-290))
        return worst

    cdef bint update(self, list calls, double y, double *terms) except -1:
        cdef double *z = &self.memory[0, 0]
        cdef Call cell = calls[1]
        cdef int i, L = self.lanes, n = self.n
        self.scalars[self.inputs], self.scalars[self.inputs + 1] = y, 0
        if len(calls) > 2:
            if not self.quadrature(calls[0], calls[2], calls[3]):
                return False
            for i in range(SUMS):
                copy(cell.w[n + i], &self.sums[i, 0], L)
                copy(cell.w[2*n + SUMS + i], &self.sums[SUMS + i, 0], L)
        cell.prepare(&self.scalars[0])
        self.evaluate(cell, z)
        for i in range(n):
            copy(z + i*L, cell.out[i], L)
            copy(z + (n + i)*L, cell.out[n + 3 + i], L)
        for i in range(3):
            terms[i*(1 + L)] = cell.out[n + i][0]
            copy(terms + i*(1 + L) + 1, cell.out[2*n + 3 + i], L)
        return fabs(terms[0]) < 1e90

    cdef bint quadrature(self, Call signal, Call weight, Call moments) except -1:
        """Place the nodes on the signal's law given the cell, and leave the `sums` over them."""
        cdef double *z = &self.memory[0, 0]
        cdef double *rest = &self.scalars[self.inputs + 1]
        cdef double[NODES] f
        cdef double centre = 0, width = 1, step, whole, mean, sd, partial
        cdef int i, k, q, L = self.lanes, p = self.directions.shape[0]
        signal.prepare(&self.scalars[0])
        self.evaluate(signal, z)
        rest[1], rest[2] = signal.out[0][0], signal.out[1][0]
        for i in range(self.d):
            rest[3 + i] = z[i*L]
        weight.prepare(&self.scalars[0])
        for _ in range(MOST_PLACINGS):
            step = 2*REACH*width/NODES
            ramp(weight.w[0], centre/step - (NODES - 1)/2., step, NODES)
            weight.run(NODES)
            rest[0] = largest(weight.out[0], NODES)
            if not isfinite(rest[0]):
                return False
            exponentials(f, weight.out[0], rest[0], NODES)
            whole = total(f, NODES)
            mean, sd = dot(f, weight.w[0], NODES)/whole, 0
            for i in range(NODES):
                sd += f[i]*(weight.w[0][i] - mean)**2/whole
            sd = sqrt(sd)
            if f[0] + f[NODES - 1] > 1e-9:  # A tail is cut off.
                centre, width = mean, 1.4*width
            elif sd < 2*step and total(f, 4) + total(&f[NODES - 4], 4) < 1e-14:
                centre, width = mean, fmax(fmin(2*sd, 0.8*width), step/4)
            else:
                break
        moments.prepare(&self.scalars[0])
        copy(moments.w[0], weight.w[0], NODES)
        moments.run(NODES)
        for k in range(SUMS):
            q = k*(3 + self.d + p)
            fill(&self.sums[k, 0], step*total(moments.out[q], NODES), L)
            fill(&self.sums[SUMS + k, 0], 0, L)
            for i in range(2 + self.d + p):
                partial = step*total(moments.out[q + 1 + i], NODES)
                if i < 2:
                    add_scaled(&self.sums[SUMS + k, 0], partial, signal.out[4 + i], L)
                elif i < 2 + self.d:
                    add_scaled(&self.sums[SUMS + k, 0], partial, z + (self.n + i - 2)*L, L)
                else:
                    add_scaled(
                        &self.sums[SUMS + k, 0], partial, &self.directions[i - 2 - self.d, 0], L
                    )
        return True
