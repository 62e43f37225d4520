/* A Problem, and its answer, as the arrays of MINOSS. */
#include "minos5/arrays.h"
#include "period/core/kernels.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/input/input.h"
#include "period/output/output.h"

#include <stdio.h>
#include <string.h>

static int structurals(const Problem *pb)
{
    return pb->a.n - pb->a.m - 1;
}

/* Row i's is element i. It is left in the work vector y. */
static const double *unpack_rhs(const Problem *pb)
{
    minos_unpack(&pb->a, structurals(pb) + 1, pb->p.y);
    return pb->p.y;
}

Arrays minos_measure_problem(const Problem *pb)
{
    const Options *o = &minos_options;
    const Matrix *a = &pb->a;
    const int n = structurals(pb);
    Arrays x = {a->m, n, a->he[n + 1], o->nonlinear_rows, o->nn, .iobj = fxcom_.iobj, .source = pb};
    x.nnjac = row_columns(o);
    x.n += o->cycle.phantom_columns;
    x.ne += o->cycle.phantom_columns > 0 ? o->cycle.phantom_elements : 0;
    x.nname = x.n + x.m;
    for (int k = a->he[n + 1] + 1; k <= a->he[n + 2]; k++)
        x.objadd = a->ha[k] == x.iobj ? 0.0 - a->a[k] : x.objadd;
    if (o->sparse_jacobian)
        return x;
    for (int k = 1; k <= a->he[x.nnjac + 1]; k++)
        x.ne -= a->ha[k] <= x.nncon;
    x.ne = (int)min_of(x.ne + (double)x.nncon * x.nnjac, INT32_MAX / 2);
    return x;
}

/* Appends the entries of column j that are in the Jacobian, or those that are not. */
static int append_entries(const Matrix *a, int j, const Arrays *x, bool of_jacobian, int ne)
{
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
        if ((a->ha[k] <= x->nncon && j <= x->nnjac) == of_jacobian) {
            x->ha[ne] = a->ha[k];
            x->a[ne++] = a->a[k];
        }
    return ne;
}

static int append_dense_jacobian(const Matrix *a, int j, const Arrays *x, int ne)
{
    for (int i = 0; i < x->nncon; i++) {
        x->ha[ne + i] = i + 1;
        x->a[ne + i] = 0.0;
    }
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
        if (a->ha[k] <= x->nncon)
            x->a[ne + a->ha[k] - 1] = a->a[k];
    return ne + x->nncon;
}

/* The last column holds the room that the phantoms share, as zeros. */
void minos_unload_matrix(const Problem *pb, const Arrays *x)
{
    int ne = 0;
    for (int j = 1; j <= x->n; j++) {
        x->ka[j - 1] = ne + 1;
        if (j > structurals(pb))
            continue;
        if (j <= x->nnjac && !minos_options.sparse_jacobian)
            ne = append_dense_jacobian(&pb->a, j, x, ne);
        else
            ne = append_entries(&pb->a, j, x, true, ne);
        ne = append_entries(&pb->a, j, x, false, ne);
    }
    for (x->ka[x->n] = x->ne + 1; ne < x->ne; ne++) {
        x->ha[ne] = 1;
        x->a[ne] = 0.0;
    }
}

void minos_unload_names(const Problem *pb, const Arrays *x)
{
    for (int j = 0; j < x->n + x->m; j++) {
        char field[sizeof "PH-2147483648"];
        if (j >= x->n)
            minos_short_name(field, name_of(&pb->rows, j + 1 - x->n));
        else if (j < structurals(pb))
            minos_short_name(field, name_of(&pb->columns, j + 1));
        else
            snprintf(field, sizeof field, "PH%6d", j + 1 - structurals(pb));
        memcpy(x->name1[j], field, HALF_NAME);
        memcpy(x->name2[j], field + HALF_NAME, HALF_NAME);
    }
}

static double bound_less(double bound, double b)
{
    return is_finite_bound(bound) ? bound - b : copysign(INFINITE_BOUND, bound);
}

/* A phantom is fixed at zero until MATCOL fills it. */
void minos_unload_bounds(const Problem *pb, const Arrays *x)
{
    const Matrix *a = &pb->a;
    const double *b = unpack_rhs(pb);
    for (int j = 0; j < x->n; j++) {
        x->bl[j] = j < structurals(pb) ? bound_less(a->bl[j + 1], 0.0) : 0.0;
        x->bu[j] = j < structurals(pb) ? bound_less(a->bu[j + 1], 0.0) : 0.0;
    }
    for (int i = 0, j = structurals(pb) + 2; i < x->m; i++, j++) {
        x->bl[x->n + i] = bound_less(a->bl[j], b[i + 1]);
        x->bu[x->n + i] = bound_less(a->bu[j], b[i + 1]);
    }
}

/* Where 3.3's column j is in the arrays; -1 for the right-hand side, or a row that was added. */
static int place_of(const Problem *pb, const Arrays *x, int j)
{
    const int i = j - structurals(pb) - 1;
    return i < 0 ? j - 1 : i > 0 && i <= x->m ? x->n + i - 1 : -1;
}

void minos_unload_start(const Problem *pb, Arrays *x)
{
    const Matrix *a = &pb->a;
    const Point *p = &pb->p;
    const double *b = unpack_rhs(pb);
    memset(x->hs, 0, ((size_t)x->n + x->m) * sizeof *x->hs);
    memset(x->xn, 0, ((size_t)x->n + x->m) * sizeof *x->xn);
    for (int j = 1; j <= a->n; j++) {
        const int k = place_of(pb, x, j);
        if (k < 0)
            continue;
        x->hs[k] = p->hs[j];
        x->xn[k] = j <= p->nn ? p->xn[j] : nonbasic_value(a, j, p->hs[j]);
    }
    for (int s = a->m + 1; s <= a->m + p->ns; s++)
        if (place_of(pb, x, p->hb[s]) >= 0)
            x->xn[place_of(pb, x, p->hb[s])] = p->x[s];
    for (int i = 0; i < x->m; i++)
        x->xn[x->n + i] -= b[i + 1];
    x->ns = p->ns;
}

/* A nonbasic slack is exactly on the caller's bound, whatever b has done to its last digit. */
static double slack_of(const Problem *pb, const Arrays *x, int i)
{
    const int k = x->n + i - 1;
    const double bound = x->hs[k] == AT_LOWER ? x->bl[k] : x->bu[k];
    const double slack = 0.0 - minos_row_line(pb, i).x;
    return x->hs[k] <= AT_UPPER && fabs(slack - bound) <= epscom_.eps0 * fabs(bound) ? bound
                                                                                     : slack;
}

void minos_unload_answer(const Problem *pb, Arrays *x)
{
    const Answer *s = &pb->solution;
    x->ninf = 0;
    x->sinf = x->obj = 0.0;
    if (!s->ready)
        return;
    for (int j = 1; j <= x->n; j++) {
        x->hs[j - 1] = pb->p.hs[j];
        x->xn[j - 1] = s->y[j];
        x->rc[j - 1] = pb->p.hs[j] == BASIC ? 0.0 : s->dj[j];
    }
    for (int i = 1, k = x->n; i <= x->m; i++, k++) {
        x->hs[k] = pb->p.hs[lpcom_.krhs + i];
        x->xn[k] = slack_of(pb, x, i);
        x->pi[i - 1] = s->pi[i];
        x->rc[k] = 0.0 - s->pi[i];
    }
    for (int k = 1; k <= x->m + pb->p.ns && k <= x->n + x->m && x->kb; k++)
        x->kb[k - 1] = place_of(pb, x, pb->p.hb[k]) + 1;
    x->ns = pb->p.ns;
    x->ninf = fxcom_.ninf;
    x->sinf = fxcom_.ninf > 0 ? fxcom_.sinf : 0.0;
    if (fxcom_.ninf > 0 || isnan(s->objective))
        x->obj = x->objadd - (x->iobj > 0 ? x->xn[x->n + x->iobj - 1] : 0.0);
    else
        x->obj = s->objective + (fxcom_.iobj > 0 ? 0.0 : x->objadd);
}

static Inform cause_of_no_decrease(void)
{
    return minos_run.gradient_wrong   ? INFORM_GRADIENT
           : minos_run.jacobian_wrong ? INFORM_JACOBIAN
           : minos_run.lacks_value    ? INFORM_USER
                                      : INFORM_NO_DECREASE;
}

Inform minos_inform(void)
{
    switch (lpcom_.ierr) {
    case IERR_NONE:
    case IERR_INFEASIBLE:
    case IERR_UNBOUNDED:
    case IERR_ITERATIONS:
    case IERR_SUPERBASICS:
        return (Inform)lpcom_.ierr;
    case IERR_INVERT_TWICE:
        return INFORM_INVERT_TWICE;
    case IERR_ROW_CHECK:
        return INFORM_ROW_ERROR;
    case IERR_NO_DECREASE:
        return cause_of_no_decrease();
    case IERR_USER:
        return INFORM_USER;
    case IERR_CHUZQ:
        return INFORM_NO_PIVOT;
    case IERR_BASIC_COUNT:
        return INFORM_BASIC_COUNT;
    case IERR_BASIS_FILE:
        return INFORM_BASIS_FILE;
    case IERR_WRITE:
    case IERR_INPUT:
        return INFORM_INPUT;
    default:
        return INFORM_NO_MEMORY;
    }
}
