# cython: language_level=3, cdivision=True, boundscheck=False, wraparound=False
"""The loops of the three nonlinear filters. Every formula of a model is a kernel that they call."""

from cpython.exc cimport PyErr_CheckSignals
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.math cimport INFINITY, ceil, exp, fabs, floor, fmax, fmin, isfinite, isnan, log, pow, sqrt
from libc.stdint cimport uint64_t
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memmove, memset

import numpy as np

cdef extern from "vectors.h" nogil:
    enum: BLOCK
    ctypedef double Column[BLOCK]
    void fill(double *to, double value, int n)
    void copy(double *to, const double *source, int n)
    void ramp(double *to, double first, double step, int n)
    void add_scaled(double *to, double factor, const double *x, int n)
    double largest(const double *x, int n)
    double total(const double *x, int n)
    double dot(const double *x, const double *y, int n)
    void exponentials(double *to, const double *x, double shift, int n)
    void weigh(double *slopes, const double *p, const double *f, const double *of_f, int n)
    void multiply(double *to, const double *x, int n)
    void rescale(double *to, double factor, int n)
    void spread(double *to, int stride, const double *source, const double *band, int size,
                const double *link, const double **slopes, int lanes, int n)
    void uniforms(uint64_t *state, double *to)
    void in_pairs(double *to, const double *source, int n)

include "call.pxi"
include "grid.pxi"
include "extended.pxi"
include "particles.pxi"
