/* The level-1 BLAS and DLOAD that came with MINOS 5, which its users call without supplying them.
 * The solver never does. Each gives way to any other of its name that the caller would have had. */
#include "library/objects.h"
#include "minos5/callers.h"
#include "minos5/minos5.h"

#include <dlfcn.h>
#include <math.h>

typedef double Dasum(const int *n, const double *x, const int *incx);
typedef void Daxpy(const int *n, const double *alpha, const double *x, const int *incx, double *y,
                   const int *incy);
typedef void Dcopy(const int *n, const double *x, const int *incx, double *y, const int *incy);
typedef double Ddot(const int *n, const double *x, const int *incx, const double *y,
                    const int *incy);
typedef void Dscal(const int *n, const double *alpha, double *x, const int *incx);
typedef int Idamax(const int *n, const double *x, const int *incx);
typedef void Dload(const int *n, const double *value, double *x, const int *incx);

ENTRY_POINT Dasum dasum_;
ENTRY_POINT Daxpy daxpy_;
ENTRY_POINT Dcopy dcopy_;
ENTRY_POINT Ddot ddot_;
ENTRY_POINT Dscal dscal_;
ENTRY_POINT Idamax idamax_;
ENTRY_POINT Dload dload_;

typedef struct {
    Caller caller;
    void *routine;
} Other;

/* The next in the loader's order, or else one that only the caller's library can see. */
static void *find_other(Other *other, const void *caller, const char *name)
{
    if (!minos_is_new_caller(caller, &other->caller))
        return other->routine;
    other->routine = dlsym(RTLD_NEXT, name);
    if (!other->routine)
        other->routine = minos_symbol_of_caller(caller, name);
    if (other->routine && minos_is_linked_with_solver(other->routine))
        other->routine = NULL;
    return other->routine;
}

/* Declares `other`, which is NULL if ours is the one to use. */
#define FIND_OTHER(Type)                                                                           \
    static _Thread_local Other found;                                                              \
    __typeof__(Type) *const other = find_other(&found, __builtin_return_address(0), __func__)

/* With a negative increment a vector starts at its far end. */
static long first_of(int n, int increment)
{
    return increment < 0 ? (long)(1 - n) * increment : 0;
}

double dasum_(const int *n, const double *x, const int *incx)
{
    FIND_OTHER(Dasum);
    if (other)
        return other(n, x, incx);
    double sum = 0.0;
    for (long k = 0; k<*n && * incx> 0; k++)
        sum += fabs(x[k * *incx]);
    return sum;
}

void daxpy_(const int *n, const double *alpha, const double *x, const int *incx, double *y,
            const int *incy)
{
    FIND_OTHER(Daxpy);
    if (other) {
        other(n, alpha, x, incx, y, incy);
        return;
    }
    const long i = first_of(*n, *incx), j = first_of(*n, *incy);
    const double a = *alpha;
    for (long k = 0; k < *n && a != 0.0; k++)
        y[j + k * *incy] += a * x[i + k * *incx];
}

void dcopy_(const int *n, const double *x, const int *incx, double *y, const int *incy)
{
    FIND_OTHER(Dcopy);
    if (other) {
        other(n, x, incx, y, incy);
        return;
    }
    const long i = first_of(*n, *incx), j = first_of(*n, *incy);
    for (long k = 0; k < *n; k++)
        y[j + k * *incy] = x[i + k * *incx];
}

double ddot_(const int *n, const double *x, const int *incx, const double *y, const int *incy)
{
    FIND_OTHER(Ddot);
    if (other)
        return other(n, x, incx, y, incy);
    const long i = first_of(*n, *incx), j = first_of(*n, *incy);
    double sum = 0.0;
    for (long k = 0; k < *n; k++)
        sum += x[i + k * *incx] * y[j + k * *incy];
    return sum;
}

void dscal_(const int *n, const double *alpha, double *x, const int *incx)
{
    FIND_OTHER(Dscal);
    if (other) {
        other(n, alpha, x, incx);
        return;
    }
    const double a = *alpha;
    for (long k = 0; k<*n && * incx> 0; k++)
        x[k * *incx] *= a;
}

int idamax_(const int *n, const double *x, const int *incx)
{
    FIND_OTHER(Idamax);
    if (other)
        return other(n, x, incx);
    if (*n < 1 || *incx <= 0)
        return 0;
    long best = 0;
    for (long k = 1; k < *n; k++)
        best = fabs(x[k * *incx]) > fabs(x[best * *incx]) ? k : best;
    return (int)best + 1;
}

void dload_(const int *n, const double *value, double *x, const int *incx)
{
    FIND_OTHER(Dload);
    if (other) {
        other(n, value, x, incx);
        return;
    }
    const long i = first_of(*n, *incx);
    const double a = *value;
    for (long k = 0; k < *n; k++)
        x[i + k * *incx] = a;
}
