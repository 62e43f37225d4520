/* MATCOL: fills the next phantom column, for MATMOD. */
#include "minos5/blocks.h"
#include "minos5/entries.h"
#include "minos5/visit.h"
#include "period/core/options.h"
#include "period/units/units.h"

typedef struct {
    Arrays arrays;
    const double *column;
    double tolerance;
} Request;

static const char *obstacle(const Request *r, int j)
{
    const Arrays *x = &r->arrays;
    int count = 0;
    if (j < 1 || j > x->n)
        return "THERE ARE NO MORE PHANTOM COLUMNS";
    for (int i = 0; i < x->m; i++)
        count += !(fabs(r->column[i]) <= r->tolerance);
    if (x->ka[j - 1] < 1 || count > x->ne + 1 - x->ka[j - 1])
        return "THERE ARE TOO FEW PHANTOM ELEMENTS";
    return count == 0 ? "IT IS ALL ZERO" : NULL;
}

/* The phantoms that are left are empty, but for the last, whose zeros are the room that remains. */
static void add_column(void *argument)
{
    const Request *r = argument;
    const Arrays *x = &r->arrays;
    const int j = minos_later.cyclcm.jnew + 1;
    const char *cause = obstacle(r, j);
    if (cause) {
        minos_caution("MATCOL HAS NOT ADDED THE COLUMN: %s", cause);
        minos_later.cyclcm.materr++;
        return;
    }
    int ne = x->ka[j - 1] - 1;
    for (int i = 0; i < x->m; i++)
        if (!(fabs(r->column[i]) <= r->tolerance)) {
            x->ha[ne] = i + 1;
            x->a[ne++] = r->column[i];
        }
    for (int later = j; later < x->n; later++)
        x->ka[later] = ne + 1;
    for (; ne < x->ne; ne++) {
        x->ha[ne] = 1;
        x->a[ne] = 0.0;
    }
    x->bl[j - 1] = max_of(minos_options.bstruc[0], -INFINITE_BOUND);
    x->bu[j - 1] = min_of(minos_options.bstruc[1], INFINITE_BOUND);
    minos_later.cyclcm.jnew = j;
}

ENTRY_POINT void matcol_(const int *m, const int *n, const int *nb, const int *ne, const int *nka,
                         double *a, int *ha, int *ka, double *bl, double *bu, const double *col,
                         const double *ztol)
{
    Request r = {{*m, *n, *ne, .a = a, .ha = ha, .ka = ka, .bl = bl, .bu = bu}, col, *ztol};
    (void)nb, (void)nka;
    minos_visit((Visit){CALLER, ENTRY_MINOSS, add_column, &r});
}
