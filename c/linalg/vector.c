#include "linalg/vector.h"

#include <math.h>

FOR_EACH_CPU static double dot_product(long n, const double *v, const double *w)
{
    Four even = {0.0}, odd = {0.0};
    long k = 0;
    for (; k + 8 <= n; k += 8) {
        even += four_at(v + k) * four_at(w + k);
        odd += four_at(v + k + 4) * four_at(w + k + 4);
    }
    even += odd;
    double sum = (even[0] + even[2]) + (even[1] + even[3]);
    for (; k < n; k++)
        sum += v[k] * w[k];
    return sum;
}

FOR_EACH_CPU static void axpy(long n, double t, const double *v, double *w)
{
    long k = 0;
    for (; k + 4 <= n; k += 4)
        four_at(w + k) += t * four_at(v + k);
    for (; k < n; k++)
        w[k] += t * v[k];
}

FOR_EACH_CPU static void reflect(long n, double c, double s, double *v, double *w)
{
    long k = 0;
    for (; k + 4 <= n; k += 4) {
        const Four a = four_at(v + k), b = four_at(w + k);
        four_at(v + k) = c * a + s * b;
        four_at(w + k) = s * a - c * b;
    }
    for (; k < n; k++) {
        const double a = v[k], b = w[k];
        v[k] = c * a + s * b;
        w[k] = s * a - c * b;
    }
}

double minos_dot_product(int n, const double *v, const double *w)
{
    return dot_product(n, v, w);
}

void minos_axpy(int n, double t, const double *v, double *w)
{
    axpy(n, t, v, w);
}

void minos_reflect(int n, double c, double s, double *v, double *w)
{
    reflect(n, c, s, v, w);
}

double minos_norm_inf(int n, const double *v)
{
    double largest = 0.0;
    for (int k = 0; k < n; k++) {
        if (fabs(v[k]) <= largest)
            continue;
        if (isnan(v[k]))
            return NAN;
        largest = fabs(v[k]);
    }
    return largest;
}

double minos_norm_1(int n, const double *v)
{
    double sum = 0.0;
    for (int k = 0; k < n; k++)
        sum += fabs(v[k]);
    return sum;
}

static void *take_cleared(Workspace *z, size_t count, size_t size)
{
    void *array = minos_take(z, count, size);
    return array ? memset(array, 0, (count + 1) * size) : NULL;
}

double *minos_take_zeros(Workspace *z, size_t count)
{
    return take_cleared(z, count, sizeof(double));
}

int *minos_take_zero_ints(Workspace *z, size_t count)
{
    return take_cleared(z, count, sizeof(int));
}
