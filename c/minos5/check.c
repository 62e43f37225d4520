/* What can be checked of a caller's arguments before they are copied. */
#include "minos5/arrays.h"
#include "period/core/options.h"
#include "period/input/mps.h"

static struct {
    const double *a; /* NULL if no matrix is doubted */
    int ne;
    double checksum;
} doubted;

static double checksum_of(const Arrays *x)
{
    double sum = 0.0;
    for (int k = 0; k < x->ne; k++)
        sum += (k + 1.0) * (x->a[k] + x->ha[k]);
    return sum;
}

void minos_doubt_matrix(const Arrays *x)
{
    doubted.a = x ? x->a : NULL;
    doubted.ne = x ? x->ne : 0;
    doubted.checksum = x ? checksum_of(x) : 0.0;
}

static bool is_doubted_matrix(const Arrays *x)
{
    return doubted.a && x->ne == doubted.ne &&
           (x->a == doubted.a || checksum_of(x) == doubted.checksum);
}

static bool check_range(const char *name, int value, int least, int most)
{
    if (value < least || value > most)
        minos_error("THE ARGUMENT %s IS %d, BUT MUST BE FROM %d TO %d", name, value, least, most);
    return value >= least && value <= most;
}

bool minos_check_sizes(const Arrays *x, int nb)
{
    if (!check_range("M", x->m, 0, MAX_ROWS) || !check_range("N", x->n, 1, MAX_COLUMNS) ||
        !check_range("NE", x->ne, 0, MAX_ELEMENTS) || !check_range("NNCON", x->nncon, 0, x->m) ||
        !check_range("NNOBJ", x->nnobj, 0, x->n) || !check_range("NNJAC", x->nnjac, 0, x->n) ||
        !check_range("IOBJ", x->iobj, 0, x->m))
        return false;
    if (nb != x->n + x->m)
        minos_error("THE ARGUMENT NB IS %d, BUT MUST BE N + M, WHICH IS %d", nb, x->n + x->m);
    else if (x->iobj > 0 && x->iobj <= x->nncon)
        minos_error(
            "THE ARGUMENT IOBJ IS %d, BUT THE OBJECTIVE MUST COME AFTER THE %d NONLINEAR ROWS",
            x->iobj, x->nncon);
    else if (!(fabs(x->objadd) < INFINITE_BOUND))
        minos_error("THE ARGUMENT OBJADD IS %G", x->objadd);
    else
        return true;
    return false;
}

static bool check_starts(const Arrays *x)
{
    for (int j = 0; j <= x->n; j++) {
        const int least = j > 0 ? x->ka[j - 1] : 1, most = j > 0 ? x->ne + 1 : 1;
        if (x->ka[j] < least || x->ka[j] > most) {
            minos_error(
                "KA(%d) IS %d.  KA MUST START AT 1, NEVER FALL, AND END AT NE + 1, WHICH IS %d",
                j + 1, x->ka[j], x->ne + 1);
            return false;
        }
    }
    return true;
}

/* FUNCON gives the entries of the Jacobian, so the caller need not have set them. */
static bool check_entries(const Arrays *x)
{
    for (int j = 0; j < x->n; j++)
        for (int k = x->ka[j] - 1; k < x->ka[j + 1] - 1; k++) {
            const int i = x->ha[k];
            if (i < 1 || i > x->m)
                minos_error("HA(%d), IN COLUMN %d, IS %d, BUT MUST BE A ROW FROM 1 TO %d", k + 1,
                            j + 1, i, x->m);
            else if (!(fabs(x->a[k]) < INFINITE_BOUND) && !(i <= x->nncon && j < x->nnjac))
                minos_error("A(%d), IN COLUMN %d, IS %G", k + 1, j + 1, x->a[k]);
            else
                continue;
            return false;
        }
    return true;
}

static bool check_bounds(const Arrays *x)
{
    for (int j = 0; j < x->n + x->m; j++)
        if (isnan(x->bl[j]) || isnan(x->bu[j])) {
            minos_error("%s(%d) IS NOT A NUMBER", isnan(x->bl[j]) ? "BL" : "BU", j + 1);
            return false;
        }
    return true;
}

/* Some callers give the room that A has as NE. */
static bool leaves_out_entries(const Arrays *x)
{
    for (int k = x->ka[x->n] - 1; k < x->ne; k++)
        if (x->a[k] != 0.0 && x->ha[k] >= 1 && x->ha[k] <= x->m) {
            minos_caution("KA(N + 1) IS %d, AND NOT NE + 1, SO A(%d) = %G IS IN NO COLUMN",
                          x->ka[x->n], k + 1, x->a[k]);
            return true;
        }
    return false;
}

bool minos_check_contents(const Arrays *x, bool *is_doubted)
{
    if (!check_starts(x) || !check_entries(x) || !check_bounds(x))
        return false;
    const bool is_incomplete = is_doubted_matrix(x);
    if (is_incomplete)
        minos_caution("SOME ENTRIES OF THE MPS FILE WERE IGNORED WHEN THESE ARRAYS WERE READ");
    *is_doubted = leaves_out_entries(x) || is_incomplete;
    return true;
}

int minos_count_jacobian(const Arrays *x)
{
    int count = 0;
    for (int j = 0; j < x->nnjac && j < x->n; j++)
        for (int k = x->ka[j]; k < x->ka[j + 1] && k >= 1 && k <= x->ne; k++)
            count += x->ha[k - 1] <= x->nncon;
    return count;
}
