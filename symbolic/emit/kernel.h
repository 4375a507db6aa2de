/* What emitted kernels and the driver need from the C compiler. */
#ifndef SYMSDE_KERNEL_H
#define SYMSDE_KERNEL_H

#include <math.h>

/* Observations per call of a loop. Twenty columns of this length fit the L1 cache. */
#define BLOCK 256
typedef double Column[BLOCK];

#if defined(__x86_64__) && defined(__GLIBC__) && defined(__has_attribute)
#if __has_attribute(target_clones)
#define X86_DISPATCH 1
#endif
#endif

/* Prebuilt code holds a version for each CPU level, and the loader picks one.
   Code compiled on demand is built for one level only. clang gets the baseline, since it takes
   Cython's own declaration of a cloned function for an overload. */
#if defined(X86_DISPATCH) && !defined(SYMSDE_ONE_LEVEL) && !defined(__clang__)
#define DISPATCHED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define DISPATCHED
#endif

static inline const char *cpu_level(void) {
#ifdef X86_DISPATCH
    if (__builtin_cpu_supports("avx512f")) return "avx512f";
    if (__builtin_cpu_supports("avx2")) return "avx2";
#endif
    return "baseline";
}

#ifdef _MSC_VER
#define INLINED __forceinline
#else
#define INLINED inline __attribute__((always_inline))
#endif

/* Cython can spell neither attributes nor restrict, so these declare its functions first. */
typedef const double *__restrict Constants;
typedef double *__restrict State;
typedef Column *__restrict Columns;
#define LOOP(name) DISPATCHED static void name(Constants, State, Columns, int);
#define STEP(name) static INLINED void name(Constants, State, Columns, Py_ssize_t, Py_ssize_t);

/* glibc has vector versions of these functions. Calling them by another name also keeps gcc
   from merging sin and cos into sincos, which it cannot vectorise. */
#define SCALAR(f) static inline double symsde_##f(double x) { return f(x); }
#if defined(X86_DISPATCH) && !defined(__clang__)
#define VECTOR(f) \
    extern double symsde_##f(double) __asm__(#f) __attribute__((const, nothrow, simd("notinbranch")));
#if __GLIBC_PREREQ(2, 35)
#define RECENT(f) VECTOR(f)
#else
#define RECENT(f) SCALAR(f)
#endif
#else
#define VECTOR(f) SCALAR(f)
#define RECENT(f) SCALAR(f)
#endif

VECTOR(exp) VECTOR(log) VECTOR(sin) VECTOR(cos)
RECENT(expm1) RECENT(log1p) RECENT(tan) RECENT(sinh) RECENT(cosh) RECENT(tanh)
RECENT(asin) RECENT(acos) RECENT(atan)
SCALAR(sqrt) SCALAR(fabs)
#define symsde_atan2 atan2
#define symsde_hypot hypot

/* x^n for 0 <= n < 1024. Straight-line code, so that a constant n leaves only its products. */
static INLINED double symsde_powi(double x, int n) {
    double result = 1;
#define BIT(k) if (n >> k & 1) result *= x; x *= x;
    BIT(0) BIT(1) BIT(2) BIT(3) BIT(4) BIT(5) BIT(6) BIT(7) BIT(8) BIT(9)
#undef BIT
    return result;
}

#endif
