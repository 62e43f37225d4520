#include "modern/nonlinear/dense.h"

#include "modern/sparse.h"

/* The order of additions is spelled out, so every instruction set gives the same bits. */
typedef double Four __attribute__((vector_size(32), aligned(8), may_alias));

FOR_EACH_CPU static double inner(long n, const double *v, const double *w)
{
    Four even = {0.0}, odd = {0.0};
    long k = 0;
    for (; k + 8 <= n; k += 8) {
        even += *(const Four *)(v + k) * *(const Four *)(w + k);
        odd += *(const Four *)(v + k + 4) * *(const Four *)(w + k + 4);
    }
    even += odd;
    double sum = (even[0] + even[2]) + (even[1] + even[3]);
    for (; k < n; k++)
        sum += v[k] * w[k];
    return sum;
}

FOR_EACH_CPU static void add_multiple(long n, double t, const double *v, double *w)
{
    long k = 0;
    for (; k + 4 <= n; k += 4)
        *(Four *)(w + k) += t * *(const Four *)(v + k);
    for (; k < n; k++)
        w[k] += t * v[k];
}

FOR_EACH_CPU static void rotate_pair(long n, double c, double s, double *v, double *w)
{
    long k = 0;
    for (; k + 4 <= n; k += 4) {
        const Four a = *(Four *)(v + k), b = *(Four *)(w + k);
        *(Four *)(v + k) = c * a + s * b;
        *(Four *)(w + k) = s * a - c * b;
    }
    for (; k < n; k++) {
        const double a = v[k], b = w[k];
        v[k] = c * a + s * b;
        w[k] = s * a - c * b;
    }
}

double minos_old_inner(int n, const double *v, const double *w)
{
    return inner(n, v, w);
}

void minos_old_add_multiple(int n, double t, const double *v, double *w)
{
    add_multiple(n, t, v, w);
}

void minos_old_rotate_pair(int n, double c, double s, double *v, double *w)
{
    rotate_pair(n, c, s, v, w);
}
