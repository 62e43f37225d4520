/* Starting from a caller's point, or from an earlier result. */
#include "library/api.h"
#include "library/start.h"
#include "period/core/options.h"

/* A new row's logical is basic. */
static Earlier earlier(const Problem *pb, const void *result, const double *b, int j)
{
    const MinosResult *warm = result;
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
        minos_start_warm(pb, earlier, warm);
    for (int j = 1; start && j <= given->columns; j++)
        if (!isnan(start[j - 1]))
            minos_start_at(pb, j, start[j - 1]);
}
