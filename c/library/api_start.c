/* Starting from a caller's point, or from an earlier result. */
#include "library/api.h"
#include "period/core/options.h"

static bool is_interior(const Matrix *a, int j, double x)
{
    return a->bl[j] < x && x < a->bu[j];
}

static void make_nonbasic(Problem *pb, int j, VariableState state)
{
    const Matrix *a = &pb->a;
    const bool finite = is_finite_bound(state == AT_UPPER ? a->bu[j] : a->bl[j]);
    pb->p.hs[j] = finite ? state : smaller_bound(a, j);
    if (j <= pb->p.nn)
        pb->p.xn[j] = nonbasic_value(a, j, pb->p.hs[j]);
}

/* Superbasic at x, if that is between its bounds and there is room; else at the nearer bound. */
static void start_at(Problem *pb, int j, double x)
{
    Point *p = &pb->p;
    if (!is_interior(&pb->a, j, x) || p->ns == p->maxs) {
        make_nonbasic(pb, j, nearer_bound(&pb->a, j, x));
        return;
    }
    const int k = pb->a.m + ++p->ns;
    p->hs[j] = SUPERBASIC;
    p->hb[k] = j;
    p->x[k] = x;
    if (j <= p->nn)
        p->xn[j] = x;
}

/* A variable as the earlier result had it. A new row's logical is basic. */
typedef struct {
    VariableState state;
    double x;
} Earlier;

static Earlier earlier(const Problem *pb, const MinosResult *warm, const double *b, int j)
{
    static const VariableState of_column[] = {AT_LOWER, AT_UPPER, SUPERBASIC, BASIC};
    static const VariableState of_logical[] = {AT_UPPER, AT_LOWER, SUPERBASIC, BASIC};
    const int i = j - lpcom_.krhs;
    if (i < 0 && j <= warm->columns)
        return (Earlier){of_column[warm->column_state[j - 1]], warm->x[j - 1]};
    if (i <= 0)
        return (Earlier){smaller_bound(&pb->a, j), 0.0};
    if (i > warm->rows || i == fxcom_.iobj)
        return (Earlier){BASIC, 0.0};
    return (Earlier){of_logical[warm->row_state[i - 1]], b[i] - warm->activity[i - 1]};
}

/* Logicals are seen first, so that it is structurals that leave a basis with too many. */
static void start_warm(Problem *pb, const MinosResult *warm)
{
    const Matrix *a = &pb->a;
    Point *p = &pb->p;
    double *b = p->y;
    int basics = 0;
    for (int i = 1; i <= a->m; i++)
        b[i] = 0.0;
    column_add(a, lpcom_.krhs, 1.0, b);
    for (int j = a->n; j >= 1; j--) {
        const Earlier was = earlier(pb, warm, b, j);
        if (was.state == BASIC && basics < a->m) {
            basics++;
            p->hs[j] = BASIC;
            if (j <= p->nn)
                p->xn[j] = within_bounds(a, j, was.x);
        } else if (was.state <= AT_UPPER) {
            make_nonbasic(pb, j, was.state);
        }
    }
    for (int j = a->n; basics < a->m; j--) {
        basics += p->hs[j] != BASIC;
        p->hs[j] = BASIC;
    }
    for (int j = 1; j <= a->n; j++) {
        const Earlier was = earlier(pb, warm, b, j);
        if (p->hs[j] != BASIC && was.state > AT_UPPER)
            start_at(pb, j, was.x);
    }
    pb->warm = true;
}

/* The default SUPERBASICS LIMIT is enough for an optimum, but a start may need more. */
static void make_room_for_start(const Problem *pb, const double *start)
{
    Options *o = &minos_options;
    const int nn = (int)max_of(max_of(o->nn, pb->q.n), o->jacobian_columns);
    int linear = 0;
    for (int j = nn + 1; j < lpcom_.krhs; j++)
        linear += is_interior(&pb->a, j, start[j - 1]);
    if (o->maxs == 0 && linear > 0)
        o->maxs = nn + linear + (int)max_of(prccm2_.nmulpr, 1);
}

void minos_start_from(Problem *pb, const MinosProblem *given, const MinosOptions *options)
{
    const MinosResult *warm = options->warm_start;
    const double *start = warm && warm->has_point ? NULL : options->start;
    if (start)
        make_room_for_start(pb, start);
    if (!minos_allocate(pb)) {
        minos_lack_core(&pb->z);
        return;
    }
    if (warm && warm->has_point)
        start_warm(pb, warm);
    for (int j = 1; start && j <= given->columns; j++)
        if (!isnan(start[j - 1]))
            start_at(pb, j, start[j - 1]);
}
