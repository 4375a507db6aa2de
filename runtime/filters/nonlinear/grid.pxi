# The filter on a grid. At each level, node j lies at (j + 1/2) times that level's spacing. The grid
# has no edges but the state's own: a window follows the nodes that have any mass.

cdef enum:
    SLOTS = 4096  # The bands that are kept for one kind of step.
    MOST_NODES = 40000  # In a window or a band.
    MOST_PAIRS = 4000000  # In one step.
    MOST_KEPT = 30000000  # Numbers in all the bands that are kept.
    MOST_LANES = 128
    COSTLY = 5  # The work of a pair that takes a kernel.

#: The columns of `kinds`: the levels at both ends, whether it is used often enough to keep, and the
#: range of `parts` of which it is made, if it is made of shorter steps.
cdef enum:
    FROM, TO, KEEP, FIRST_PART, LAST_PART

cdef struct Window:
    # The masses of `count` nodes from `first`, and `size` apart their derivatives.
    Py_ssize_t first
    int count, size, level
    double *p

cdef struct Band:
    # Where the node `source` goes: probabilities, and `count` apart their logarithms' derivatives.
    Py_ssize_t source, first
    int count
    bint is_kept
    double top
    double *values

cdef struct Cut:
    # The part of a band that carries enough mass to count.
    Band *band
    int low, high

cdef struct Segment:
    Band *band
    int source, offset, count, column


cdef class GridLoop:
    """One pass at one vector of parameters. `symbolic/filters/grid/` has the kernels."""

    cdef Call move, band, reading, link, weight
    cdef const Py_ssize_t[::1] free_parameters, parts, counts
    cdef const Py_ssize_t[:, ::1] kinds
    cdef const double[::1] spacings
    cdef const double[:, ::1] moves, links, cells
    cdef Window[5] windows  # Two for the filter, two for a step of parts, and a spare.
    cdef Band ***kept
    cdef Py_ssize_t numbers, prepared, kind_count
    cdef int lanes
    cdef bint is_bounded
    cdef double reach, best_link
    #: The largest curvature of a row's log-likelihood at the filter's mode; and the work so far, in
    #: pairs of nodes.
    cdef readonly double sharpness, work
    cdef readonly bint is_too_fine

    def __cinit__(self, kernels, theta, free_parameters, plan, double reach):
        self.move, self.band = Call(kernels["move"], theta), Call(kernels["band"], theta)
        self.reading = Call(kernels["reading"], theta) if kernels.get("reading") else None
        self.link = Call(kernels["link"], theta) if kernels.get("link") else None
        self.weight = Call(kernels["weight"], theta) if kernels.get("weight") else None
        self.free_parameters, self.lanes = free_parameters, 1 + len(free_parameters)
        self.kinds, self.parts, self.moves = plan.kinds, plan.parts, plan.moves
        self.spacings, self.counts, self.is_bounded = plan.spacings, plan.counts, plan.ends > 0
        self.links, self.cells = plan.links, plan.cells
        self.reach, self.prepared = reach, -1
        if self.lanes > MOST_LANES:
            raise ValueError("too many parameters")
        self.kept = <Band ***>calloc(self.kinds.shape[0] + 1, sizeof(Band **))
        if self.kept == NULL:
            raise MemoryError
        self.kind_count = self.kinds.shape[0]

    def __dealloc__(self):
        cdef Py_ssize_t kind, k
        for kind in range(self.kind_count):
            for k in range(SLOTS if self.kept[kind] != NULL else 0):
                free(self.kept[kind][k])
            free(self.kept[kind])
        free(self.kept)
        for k in range(5):
            free(self.windows[k].p)

    def run(
        self,
        const double[:, ::1] start,
        Py_ssize_t first,
        const Py_ssize_t[:, ::1] stages,
        const double[::1] floors,
        double[:, ::1] terms,
        double[:, ::1] surveys,
        double budget,
        list record=None,
    ):
        """Whether every row had a density, within `budget` pairs of nodes.

        `start` has the masses at level 0, from node `first`, and their derivatives. A stage is a
        kind of step and then a row, either of which may be -1. It drops masses under its share
        `floors` of the largest. Each row gets its log-likelihood and score in `terms`. In `surveys`
        it gets the filter's mode, and about the square of the SDs by which it drew the state into a
        tail. `record` gets each stage's level, and its first node and masses before and after the
        row's readings.
        """
        cdef Window *now = &self.windows[0]
        cdef Window *other = &self.windows[1]
        cdef Py_ssize_t stage, kind, row
        cdef int k
        self.clear(now, first, start.shape[1], 0)
        for k in range(self.lanes):
            copy(now.p + k*now.size, &start[k, 0], now.count)
        for stage in range(stages.shape[0]):
            PyErr_CheckSignals()
            kind, row = stages[stage, 0], stages[stage, 1]
            if kind >= 0:
                if not self.step(now, other, kind, row, floors[stage], NULL) or self.work > budget:
                    self.is_too_fine |= self.work > budget
                    return False
                now, other = other, now
            if record is not None:
                record.append([now.level, now.first, masses(now)])
            if row >= 0 and not self.condition(
                now, row, kind >= 0, &terms[row, 0], &surveys[row, 0]
            ):
                return False
            self.trim(now, floors[min(stage + 1, stages.shape[0] - 1)])
            if record is not None:
                record[len(record) - 1] += [now.first, masses(now)]
        return True

    def pull(
        self,
        Py_ssize_t kind,
        Py_ssize_t row,
        double floor,
        Py_ssize_t first,
        const double[::1] before,
        const double[::1] ratios,
    ):
        """For the smoother: each node's mean of `ratios`, over the nodes that its step reaches."""
        cdef Window *now = &self.windows[0]
        cdef Window *other = &self.windows[1]
        self.clear(now, first, before.shape[0], self.kinds[kind, FROM])
        copy(now.p, &before[0], now.count)
        self.step(now, other, kind, row, floor, NULL)
        if other.count != ratios.shape[0]:
            raise ValueError("the ratios are not those of this step")
        copy(other.p, &ratios[0], other.count)
        found = np.zeros(now.count)
        self.step(now, other, kind, row, floor, address(found))
        return found

    cdef int clear(self, Window *window, Py_ssize_t first, Py_ssize_t count, int level) except -1:
        if count > window.size:
            free(window.p)
            window.size = 8*(count // 4 + 1)
            window.p = <double *>malloc(sizeof(double)*self.lanes*window.size)
            if window.p == NULL:
                window.size = 0
                raise MemoryError
        window.first, window.count, window.level = first, count, level
        cdef int k
        for k in range(self.lanes):
            fill(window.p + k*window.size, 0, count)
        return 0

    cdef void trim(self, Window *window, double share) noexcept:
        """Drop the nodes at both ends that have under this share of the largest mass."""
        cdef double floor = share*largest(window.p, window.count)
        cdef int low = 0, high = window.count, k
        while low < high - 1 and not window.p[low] > floor:
            low += 1
        while high > low + 1 and not window.p[high - 1] > floor:
            high -= 1
        for k in range(self.lanes if low else 0):
            memmove(
                window.p + k*window.size,
                window.p + k*window.size + low,
                sizeof(double)*(high - low),
            )
        window.first, window.count = window.first + low, high - low

    cdef bint condition(
        self, Window *now, Py_ssize_t row, bint has_moved, double *terms, double *survey
    ) except -1:
        """Multiply by the readings' density, and divide by the total, which is the likelihood."""
        cdef Window *logs = &self.windows[4]
        cdef double spacing = self.spacings[now.level], top = 0, bend, before, whole
        cdef double *own
        cdef int k, i, n, mode = 0
        before = total(now.p, now.count)
        survey[1] = 2*log(self.best_link/before) if has_moved and self.link is not None else 0
        if self.reading is not None:
            self.clear(logs, 0, 2*now.count, 0)
            self.reading.prepare(&self.cells[row, 0])
            for i in range(0, now.count, BLOCK):
                n = min(BLOCK, now.count - i)
                ramp(self.reading.w[0], now.first + i + 0.5, spacing, n)
                self.reading.run(n)
                for k in range(self.lanes):
                    copy(logs.p + k*logs.size + i, self.reading.out[self.place(k)], n)
            top, own = largest(logs.p, now.count), logs.p + now.count
            exponentials(own, logs.p, top, now.count)
            for k in range(1, self.lanes):
                weigh(now.p + k*now.size, now.p, own, logs.p + k*logs.size, now.count)
            multiply(now.p, own, now.count)
        whole = largest(now.p, now.count)
        while mode < now.count - 1 and now.p[mode] != whole:
            mode += 1
        if self.reading is not None:
            if 0 < mode < now.count - 1 and fmin(logs.p[mode - 1], logs.p[mode + 1]) > NO_DENSITY:
                bend = 2*logs.p[mode] - logs.p[mode - 1] - logs.p[mode + 1]
                self.sharpness = fmax(self.sharpness, bend/(spacing*spacing))
        whole = total(now.p, now.count)
        if not (top > NO_DENSITY and 1e-290 < whole < INFINITY):
            survey[1] = INFINITY if top > NO_DENSITY else 0
            return False
        survey[1] += 2*log(before/whole)
        terms[0], survey[0] = top + log(whole), (now.first + 0.5 + mode)*spacing
        for k in range(self.lanes):
            rescale(now.p + k*now.size, 1/whole, now.count)
        for k in range(1, self.lanes):
            terms[k] = total(now.p + k*now.size, now.count)
            add_scaled(now.p + k*now.size, -terms[k], now.p, now.count)
        return True

    cdef inline int place(self, int lane) noexcept:
        return 1 + self.free_parameters[lane - 1] if lane else 0

    cdef bint step(
        self, Window *now, Window *to, Py_ssize_t kind, Py_ssize_t row, double share, double *pulled
    ) except -1:
        """Move the masses of `now` to `to`. With `pulled`, weigh `to` by each band instead."""
        cdef Cut *cuts = <Cut *>calloc(now.count, sizeof(Cut))
        cdef Py_ssize_t low = 0, high = 0, pairs = 0
        cdef double floor = share*largest(now.p, now.count)
        cdef Band **slots = self.kept[kind]
        cdef Band *band
        cdef Cut *cut
        cdef int i
        if cuts == NULL:
            raise MemoryError
        row = row if self.link is not None else -1
        try:
            for i in range(now.count):
                if now.p[i] > floor and pairs < MOST_PAIRS:
                    cut = cuts + i
                    band = slots[(now.first + i) & (SLOTS - 1)] if slots != NULL else <Band *>NULL
                    if band == NULL or band.source != now.first + i:
                        band = self.band_of(kind, now.first + i)
                    cut[0] = cut_of(band, now.p[i], floor)
                    if cut.high > cut.low:
                        low = min(
                            low, cut.band.first + cut.low
                        ) if pairs else cut.band.first + cut.low
                        high = max(
                            high, cut.band.first + cut.high
                        ) if pairs else cut.band.first + cut.high
                        pairs += cut.high - cut.low
            self.is_too_fine |= pairs >= MOST_PAIRS or high - low > MOST_NODES
            if self.is_too_fine or not pairs:
                return False
            self.work += pairs*(COSTLY if row >= 0 else 1)
            if pulled == NULL:
                self.clear(to, low, high - low, self.kinds[kind, TO])
            self.carry(now, to, cuts, row, pulled)
            return True
        finally:
            for i in range(now.count):
                if cuts[i].band != NULL and not cuts[i].band.is_kept:
                    free(cuts[i].band)
            free(cuts)

    cdef int carry(
        self, Window *now, Window *to, Cut *cuts, Py_ssize_t row, double *pulled
    ) except -1:
        """The link of `row` is worked out for a block of pairs at a time."""
        cdef Segment[BLOCK] queue
        cdef int i, offset, count, waiting = 0, filled = 0
        cdef double[MOST_LANES] source
        cdef Band *band
        cdef int k
        if row < 0 and pulled == NULL:
            for i in range(now.count):
                if cuts[i].high > cuts[i].low:
                    band, offset = cuts[i].band, cuts[i].low
                    for k in range(self.lanes):
                        source[k] = now.p[k*now.size + i]
                    spread(
                        to.p + band.first + offset - to.first,
                        to.size,
                        source,
                        band.values + offset,
                        band.count,
                        NULL,
                        NULL,
                        self.lanes,
                        cuts[i].high - offset,
                    )
            return 0
        if row >= 0:
            self.link.prepare(&self.links[row, 0])
            self.best_link = 0
        for i in range(now.count):
            offset = cuts[i].low
            while offset < cuts[i].high:
                count = min(cuts[i].high - offset, BLOCK - filled)
                queue[waiting] = Segment(cuts[i].band, i, offset, count, filled)
                if row >= 0:
                    fill(
                        self.link.w[0] + filled,
                        (now.first + i + 0.5)*self.spacings[now.level],
                        count,
                    )
                    ramp(
                        self.link.w[1] + filled,
                        cuts[i].band.first + offset + 0.5,
                        self.spacings[to.level],
                        count,
                    )
                    filled += count
                offset, waiting = offset + count, waiting + 1
                if filled == BLOCK or waiting == BLOCK:
                    self.flush(now, to, queue, waiting, filled, pulled)
                    waiting = filled = 0
        return self.flush(now, to, queue, waiting, filled, pulled)

    cdef int flush(
        self, Window *now, Window *to, Segment *queue, int waiting, int filled, double *pulled
    ) except -1:
        cdef double[MOST_LANES] source
        cdef const double *slopes[MOST_LANES]
        cdef double *own
        cdef Segment s
        cdef Band *band
        cdef int q, k
        slopes[0] = NULL
        if filled:
            self.link.run(filled)
            self.best_link = fmax(self.best_link, largest(self.link.out[0], filled))
        for q in range(waiting):
            s = queue[q]
            band = s.band
            own = to.p + band.first + s.offset - to.first
            for k in range(self.lanes):
                source[k] = now.p[k*now.size + s.source]
                if filled:
                    slopes[k] = self.link.out[self.place(k)] + s.column
            if pulled == NULL:
                spread(
                    own,
                    to.size,
                    source,
                    band.values + s.offset,
                    band.count,
                    slopes[0],
                    slopes,
                    self.lanes,
                    s.count,
                )
            for k in range(s.count if pulled != NULL else 0):
                pulled[s.source] += own[k]*band.values[s.offset + k]*(slopes[0][k] if filled else 1)
        return 0

    cdef Band *band_of(self, Py_ssize_t kind, Py_ssize_t source) except NULL:
        cdef Band **slot = NULL
        cdef Band *band
        if self.kinds[kind, KEEP]:
            if self.kept[kind] == NULL:
                self.kept[kind] = <Band **>calloc(SLOTS, sizeof(Band *))
                if self.kept[kind] == NULL:
                    raise MemoryError
            slot = self.kept[kind] + (source & (SLOTS - 1))
            if slot[0] != NULL and slot[0].source == source:
                return slot[0]
        if self.kinds[kind, LAST_PART]:
            band = self.composed(kind, source)
        else:
            band = self.computed(kind, source)
        if slot != NULL and slot[0] == NULL and self.numbers < MOST_KEPT:
            slot[0], band.is_kept = band, True
            self.numbers += self.lanes*band.count
        return band

    cdef Band *new_band(self, Py_ssize_t source, Py_ssize_t low, Py_ssize_t high) except NULL:
        """Its ends are multiples of 4, so that it runs in whole vectors."""
        cdef int count = ((high + 3) & -4) - (low & -4) if high > low else 0
        cdef Band *band = <Band *>calloc(1, sizeof(Band) + sizeof(double)*(self.lanes + 1)*count)
        if band == NULL:
            raise MemoryError
        band[0] = Band(source, low & -4, count, False, 0, <double *>(band + 1))
        return band

    cdef Band *computed(self, Py_ssize_t kind, Py_ssize_t source) except NULL:
        cdef Py_ssize_t level = self.kinds[kind, TO]
        cdef double xi = (source + 0.5)*self.spacings[self.kinds[kind, FROM]]
        cdef double spacing = self.spacings[level]
        cdef double low, high, top
        cdef double *logs
        cdef int i, k, n
        if kind != self.prepared:
            self.band.prepare(&self.moves[kind, 0])
            self.move.prepare(&self.moves[kind, 0])
            self.prepared = kind
        self.band.w[0][0] = xi
        self.band.run(1)
        low = floor((self.band.out[0][0] - self.reach*self.band.out[1][0])/spacing)
        high = floor((self.band.out[0][0] + self.reach*self.band.out[1][0])/spacing) + 1
        if not fabs(low) + fabs(high) < 1e15:
            return self.new_band(source, 0, 0)
        if self.is_bounded:
            low, high = fmax(low, 0), fmin(high, self.counts[level])
        if high - low > MOST_NODES:
            self.is_too_fine = True
            return self.new_band(source, 0, 0)
        cdef Band *band = self.new_band(source, <Py_ssize_t>low, <Py_ssize_t>high)
        logs = band.values + self.lanes*band.count
        self.work += COSTLY*band.count
        for i in range(0, band.count, BLOCK):
            n = min(BLOCK, band.count - i)
            fill(self.move.w[0], xi, n)
            ramp(self.move.w[1], band.first + i + 0.5, spacing, n)
            self.move.run(n)
            copy(logs + i, self.move.out[0], n)
            for k in range(1, self.lanes):
                copy(band.values + k*band.count + i, self.move.out[self.place(k)], n)
        top = largest(logs, band.count)
        if not NO_DENSITY < top < INFINITY:
            band.count = 0
            return band
        exponentials(band.values, logs, top, band.count)
        return self.normalised(band)

    cdef Band *normalised(self, Band *band) noexcept:
        cdef double whole = 1/total(band.values, band.count)
        cdef double *slopes
        cdef int i, k
        for i in range(band.count):
            band.values[i] *= whole
        band.top = largest(band.values, band.count)
        for k in range(1, self.lanes):
            slopes = band.values + k*band.count
            for i in range(band.count):
                slopes[i] = slopes[i] if band.values[i] > 0 else 0
            whole = dot(band.values, slopes, band.count)
            for i in range(band.count):
                slopes[i] -= whole
        return band

    cdef Band *composed(self, Py_ssize_t kind, Py_ssize_t source) except NULL:
        """Follow the one node through the parts. The last may end on a finer, nested level."""
        cdef Window *now = &self.windows[2]
        cdef Window *other = &self.windows[3]
        cdef double floor = exp(-self.reach*self.reach/2)
        cdef Py_ssize_t part
        cdef int i, k
        self.clear(now, source, 1, self.kinds[kind, FROM])
        now.p[0] = 1
        for part in range(self.kinds[kind, FIRST_PART], self.kinds[kind, LAST_PART]):
            if not self.step(now, other, self.parts[part], -1, floor, NULL):
                return self.new_band(source, 0, 0)
            now, other = other, now
            self.trim(now, floor)
        cdef Py_ssize_t ratio = <Py_ssize_t>(
            self.spacings[self.kinds[kind, TO]]/self.spacings[now.level] + 0.5
        )
        cdef Py_ssize_t low = <Py_ssize_t>ceil((now.first - ratio//2)/<double>ratio), node
        cdef Py_ssize_t high = <Py_ssize_t>ceil((now.first + now.count - ratio//2)/<double>ratio)
        cdef Band *band = self.new_band(source, low, high)
        for node in range(low, high):
            i = node*ratio + ratio//2 - now.first
            band.values[node - band.first] = now.p[i]
            for k in range(1, self.lanes if now.p[i] > 0 else 0):
                band.values[k*band.count + node - band.first] = now.p[k*now.size + i]/now.p[i]
        if ratio > 1 and self.weight is not None:
            self.weigh_ends(band, kind)
        return self.normalised(band)

    cdef int weigh_ends(self, Band *band, Py_ssize_t kind) except -1:
        """A node beside an end of the state has a weight of its own."""
        cdef Py_ssize_t level = self.kinds[kind, TO], node
        cdef int k
        for node in (0, self.counts[level] - 1):
            if band.first <= node < band.first + band.count:
                self.weight.prepare(&self.moves[kind, 0])
                self.weight.w[0][0] = (node + 0.5)*self.spacings[level]
                self.weight.run(1)
                band.values[node - band.first] *= exp(self.weight.out[0][0])
                for k in range(1, self.lanes):
                    band.values[
                        k*band.count + node - band.first
                    ] += self.weight.out[self.place(k)][0]
        return 0


#: The kernels give no less than -1e30, and that stands for no density.
cdef double NO_DENSITY = -1e29


cdef inline Cut cut_of(Band *band, double mass, double floor) noexcept:
    """Without the fours at both ends that get under `floor` times the largest probability."""
    cdef const double *p = band.values
    floor *= band.top/mass
    cdef int low = 0, high = band.count
    while low < high and p[low] + p[low + 1] + p[low + 2] + p[low + 3] < floor:
        low += 4
    while low < high and p[high - 1] + p[high - 2] + p[high - 3] + p[high - 4] < floor:
        high -= 4
    return Cut(band, low, high)


cdef masses(Window *window):
    found = np.empty(window.count)
    copy(address(found), window.p, window.count)
    return found
