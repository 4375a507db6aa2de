/* The short loops of the filters, written so that they run in vectors without reassociation. */
#include <stdint.h>
#include <string.h>
#include "kernel.h"

#define LANES 8
#define EACH(n) for (int i = 0; i < (n); i++)
/* Long runs go into 16 lanes, which hide the latency of an addition, and what is left into 4. */
#define FOLD(first, term, with) \
    double wide[16], lanes[4] = {first, first, first, first}; \
    int k = 0; \
    if (n >= 128) { \
        for (int j = 0; j < 16; j++) wide[j] = first; \
        for (; k + 16 <= n; k += 16) { \
            _Pragma("GCC unroll 2") \
            for (int j = 0; j < 16; j++) wide[j] = with(wide[j], term(k + j)); \
        } \
        for (int j = 0; j < 16; j++) lanes[j % 4] = with(lanes[j % 4], wide[j]); \
    } \
    for (; k + 4 <= n; k += 4) \
        for (int j = 0; j < 4; j++) lanes[j] = with(lanes[j], term(k + j)); \
    for (; k < n; k++) lanes[0] = with(lanes[0], term(k)); \
    return with(with(lanes[0], lanes[1]), with(lanes[2], lanes[3]));
#define VALUE(k) x[k]
#define PRODUCT(k) x[k]*y[k]
#define PLUS(a, b) ((a) + (b))
#define LARGER(a, b) ((b) > (a) ? (b) : (a))

DISPATCHED static void fill(State to, double value, int n) { EACH(n) to[i] = value; }
DISPATCHED static void copy(State to, Constants from, int n) { EACH(n) to[i] = from[i]; }
DISPATCHED static void ramp(State to, double first, double step, int n) {
    EACH(n) to[i] = (first + i)*step;
}
DISPATCHED static void add_scaled(State to, double factor, Constants x, int n) {
    EACH(n) to[i] += factor*x[i];
}

/* NaN aside. */
DISPATCHED static double largest(Constants x, int n) { FOLD(-INFINITY, VALUE, LARGER) }
DISPATCHED static double total(Constants x, int n) { FOLD(0, VALUE, PLUS) }
DISPATCHED static double dot(const double *x, const double *y, int n) { FOLD(0, PRODUCT, PLUS) }

/* exp(x - shift), and 0 for NaN and for what would underflow, which the library does slowly. */
DISPATCHED static void exponentials(State to, Constants x, double shift, int n) {
    EACH(n) {
        double value = symsde_exp(LARGER(-700, x[i] - shift));
        to[i] = value > 1e-303 ? value : 0;
    }
}

/* The derivatives of p become those of p*f, given those of log f. */
DISPATCHED static void weigh(State slopes, Constants p, Constants f, Constants of_f, int n) {
    EACH(n) {
        double value = (slopes[i] + p[i]*of_f[i])*f[i];
        slopes[i] = f[i] > 0 ? value : 0;
    }
}
DISPATCHED static void multiply(State to, Constants x, int n) { EACH(n) to[i] *= x[i]; }
DISPATCHED static void rescale(State to, double factor, int n) { EACH(n) to[i] *= factor; }

/* One node's mass and its derivatives, `source`, go to n nodes, where n is a multiple of 4. `band`
   has the probabilities, and `size` apart the derivatives of their logarithms. `link` is a further
   factor or NULL, and `slopes` are the derivatives of its logarithm. */
DISPATCHED static void spread(State to, int stride, Constants source, Constants band, int size,
                              Constants link, const double **slopes, int lanes, int n) {
    double mass = source[0];
    n &= -4;
    if (link) EACH(n) to[i] += mass*band[i]*link[i];
    else EACH(n) to[i] += mass*band[i];
    for (int k = 1; k < lanes; k++) {
        State own = to + (size_t)k*stride;
        Constants slope = band + (size_t)k*size;
        double change = source[k];
        if (link) {
            Constants more = slopes[k];
            EACH(n) own[i] += band[i]*link[i]*(change + mass*(slope[i] + more[i]));
        } else EACH(n) own[i] += band[i]*(change + mass*slope[i]);
    }
}

/* A block of numbers in [0, 1), from LANES streams of Blackman and Vigna's xoshiro256+. */
DISPATCHED static void uniforms(uint64_t *__restrict state, State to) {
    uint64_t *a = state, *b = a + LANES, *c = b + LANES, *d = c + LANES;
    for (int k = 0; k < BLOCK; k += LANES) {
        _Pragma("GCC unroll 1")
        EACH(LANES) {
            uint64_t bits = (a[i] + d[i]) >> 12 | 0x3FF0000000000000ULL, shifted = b[i] << 17;
            double value;
            memcpy(&value, &bits, sizeof value);
            to[k + i] = value - 1;
            c[i] ^= a[i], d[i] ^= b[i], b[i] ^= c[i], a[i] ^= d[i], c[i] ^= shifted;
            d[i] = d[i] << 45 | d[i] >> 19;
        }
    }
}

/* Each of n numbers, followed by its negative. */
DISPATCHED static void in_pairs(State to, Constants from, int n) {
    EACH(n) to[2*i] = from[i], to[2*i + 1] = -from[i];
}
