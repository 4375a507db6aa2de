/* The short loops of the filters, written so that they run in vectors without reassociation. */
#include <stdint.h>
#include <string.h>
#include "kernel.h"

#define LANES 8
#define EACH(n) for (int i = 0; i < (n); i++)
#define FOLD(first, add) \
    double lanes[LANES], result = first; \
    int whole = n - n % LANES; \
    for (int j = 0; j < LANES; j++) lanes[j] = first; \
    for (int k = 0; k < whole; k += LANES) { \
        _Pragma("GCC unroll 1") \
        for (int j = 0; j < LANES; j++) add(lanes[j], k + j); \
    } \
    for (int k = whole; k < n; k++) add(result, k);

DISPATCHED static void fill(State to, double value, int n) { EACH(n) to[i] = value; }
DISPATCHED static void copy(State to, Constants from, int n) { EACH(n) to[i] = from[i]; }
DISPATCHED static void ramp(State to, double first, double step, int n) {
    EACH(n) to[i] = (first + i)*step;
}
DISPATCHED static void add_scaled(State to, double factor, Constants x, int n) {
    EACH(n) to[i] += factor*x[i];
}

/* NaN aside. */
DISPATCHED static double largest(Constants x, int n) {
#define LARGER(so_far, k) so_far = x[k] > so_far ? x[k] : so_far
    FOLD(-INFINITY, LARGER)
    EACH(LANES) result = lanes[i] > result ? lanes[i] : result;
    return result;
}
DISPATCHED static double total(Constants x, int n) {
#define PLUS(so_far, k) so_far += x[k]
    FOLD(0, PLUS)
    EACH(LANES) result += lanes[i];
    return result;
}
DISPATCHED static double dot(const double *x, const double *y, int n) {
#define PLUS_PRODUCT(so_far, k) so_far += x[k]*y[k]
    FOLD(0, PLUS_PRODUCT)
    EACH(LANES) result += lanes[i];
    return result;
}

/* exp(x - shift), and 0 for NaN and for what would underflow, which the library does slowly. */
DISPATCHED static void exponentials(State to, Constants x, double shift, int n) {
    EACH(n) to[i] = x[i] - shift > -700 ? x[i] - shift : -700;
    EACH(n) to[i] = symsde_exp(to[i]);
    EACH(n) to[i] = x[i] - shift > -700 ? to[i] : 0;
}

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
