/* A Problem from a caller's arrays. */
#include "library/api.h"
#include "library/named.h"
#include "period/core/options.h"
#include "period/input/input.h"
#include "period/units/units.h"

#include <string.h>

enum { NUMBERED_NAME = 16 }; /* room for R1 or OBJ1, however large the number */

void minos_lack_core(const Workspace *z)
{
    minos_error("NOT ENOUGH CORE TO INPUT THE PROBLEM. Z HAS %zu WORDS, AND NEEDS MORE THAN %zu",
                z->maxz, z->peak);
    lpcom_.ierr = IERR_CORE_INPUT;
}

static size_t elements_of(const int *start, int columns)
{
    return start ? start[columns] - start[0] : 0;
}

static size_t name_bytes(const char *const *names, int count)
{
    size_t bytes = names ? 0 : (size_t)count * (1 + snprintf(NULL, 0, "R%d", count));
    for (int k = 0; names && k < count; k++)
        bytes += strlen(names[k]) + 1;
    return bytes;
}

/* The letter and the number, without the cost of sprintf. Returns where they start in the room. */
static const char *numbered_name(char room[NUMBERED_NAME], char letter, int number)
{
    char *first = room + NUMBERED_NAME - 1;
    for (*first = '\0'; number > 0; number /= 10)
        *--first = (char)('0' + number % 10);
    *--first = letter;
    return first;
}

static bool set_names(NameList *list, const char *const *names, int count, char letter)
{
    char numbered[NUMBERED_NAME];
    bool found = false;
    for (int k = 0; k < count && !found; k++) {
        const char *name = names ? names[k] : numbered_name(numbered, letter, k + 1);
        minos_hash(list, name, (int)strlen(name), &found);
        if (found)
            minos_error("TWO %s ARE NAMED '%s'", letter == 'R' ? "ROWS" : "COLUMNS", name);
    }
    return !found;
}

static void name_objective(NameList *rows, const char *wanted)
{
    char *name = minos_options.objective;
    snprintf(name, sizeof minos_options.objective, "%s", wanted);
    bool found = true;
    for (int k = 1; found; k++) {
        minos_hash(rows, name, (int)strlen(name), &found);
        if (found)
            sprintf(name, "OBJ%d", k);
    }
    minos_short_name(mpscom_.mobj, name);
}

static void set_structurals(Matrix *a, const MinosProblem *given)
{
    const int *start = given->column_start;
    int ne = a->he[1] = 0;
    for (int j = 0; j < given->columns; j++) {
        for (int k = start ? start[j] : 0; start && k < start[j + 1]; k++) {
            a->ha[++ne] = given->row_index[k] + 1;
            a->a[ne] = minos_stored(given->value[k]);
        }
        if (given->cost && given->cost[j] != 0.0) {
            a->ha[++ne] = fxcom_.iobj;
            a->a[ne] = minos_stored(given->cost[j]);
        }
        a->he[j + 2] = ne;
        a->bl[j + 1] = minos_stored_limit(given->lower ? given->lower[j] : minos_options.bstruc[0]);
        a->bu[j + 1] = minos_stored_limit(given->upper ? given->upper[j] : minos_options.bstruc[1]);
    }
}

static void set_logicals(Matrix *a, const MinosProblem *given, double *b)
{
    const int krhs = given->columns + 1;
    for (int i = 1; i <= a->m; i++) {
        const bool own = i <= given->rows;
        b[i] = minos_limit_row(a, krhs + i,
                               own && given->row_lower ? given->row_lower[i - 1] : -INFINITY,
                               own && given->row_upper ? given->row_upper[i - 1] : INFINITY);
        if (!own)
            b[i] = minos_stored(0.0 - given->constant);
    }
    minos_append_logicals(a, given->columns, b);
}

static void place(Quadratic *q, int i, int j, double value)
{
    q->ha[q->he[j]] = i;
    q->a[q->he[j]--] = value;
}

/* he[j] is first the end of column j, and falls to its start as the column is filled. */
static void set_quadratic(Quadratic *q, const MinosProblem *given)
{
    const int n = given->columns, *start = given->q_start;
    memset(q->he + 1, 0, ((size_t)n + 1) * sizeof *q->he);
    for (int j = 1; j <= n; j++)
        for (int k = start[j - 1]; k < start[j]; k++) {
            q->he[j]++;
            q->he[given->q_index[k] + 1] += given->q_index[k] + 1 != j;
        }
    for (int j = 1; j <= n; j++) {
        q->n = q->he[j] > (j > 1 ? q->he[j - 1] : 0) ? j : q->n;
        q->he[j + 1] += q->he[j];
    }
    for (int j = n; j >= 1; j--)
        for (int k = start[j] - 1; k >= start[j - 1]; k--) {
            const int i = given->q_index[k] + 1;
            place(q, i, j, given->q_value[k]);
            if (i != j)
                place(q, j, i, given->q_value[k]);
        }
}

static bool lacks_repeats(const char *matrix, const int *he, const int *ha, int columns, int *seen,
                          int rows)
{
    memset(seen + 1, 0, (size_t)rows * sizeof *seen);
    for (int j = 1; j <= columns; j++)
        for (int k = he[j] + 1; k <= he[j + 1]; k++) {
            if (seen[ha[k]] == j) {
                minos_error("%s HAS TWO ELEMENTS FOR ROW %d OF COLUMN %d, COUNTING FROM 0", matrix,
                            ha[k] - 1, j - 1);
                return false;
            }
            seen[ha[k]] = j;
        }
    return true;
}

static void take_model(Problem *pb, const MinosProblem *given, int m, const char *objective)
{
    Workspace *z = &pb->z;
    const int n = given->columns;
    const size_t products = elements_of(given->q_start, n);
    minos_take_names(z, &pb->rows, m,
                     name_bytes(given->row_names, given->rows) + NUMBERED_NAME + strlen(objective));
    minos_take_names(z, &pb->columns, n, name_bytes(given->column_names, n));
    minos_take_matrix(z, &pb->a, m, n, elements_of(given->column_start, n) + (given->cost ? n : 0));
    if (products > 0) {
        pb->q.he = take_ints(z, n + 1);
        pb->q.ha = take_ints(z, 2 * products);
        pb->q.a = take_reals(z, 2 * products);
    }
}

void minos_input_named_arrays(Problem *pb, const MinosProblem *given, const char *objective)
{
    objective = objective ? objective : "OBJ";
    const bool linear_objective = given->cost || given->constant != 0.0 || given->rows == 0;
    const int m = given->rows + linear_objective, n = given->columns;
    take_model(pb, given, m, objective);
    const size_t mark = pb->z.used;
    double *b = take_reals(&pb->z, m);
    int *seen = take_ints(&pb->z, m > n ? m : n);
    if (!minos_fits(&pb->z)) {
        minos_lack_core(&pb->z);
        return;
    }

    fxcom_.iobj = linear_objective ? m : 0;
    set_structurals(&pb->a, given);
    set_logicals(&pb->a, given, b);
    if (pb->q.he)
        set_quadratic(&pb->q, given);
    if (!set_names(&pb->rows, given->row_names, given->rows, 'R') ||
        !set_names(&pb->columns, given->column_names, n, 'C') ||
        !lacks_repeats("A", pb->a.he, pb->a.ha, n, seen, m) ||
        (pb->q.he &&
         !lacks_repeats("Q, WITH ITS TRANSPOSE,", pb->q.he, pb->q.ha, pb->q.n, seen, n)))
        lpcom_.ierr = IERR_INPUT;
    else if (linear_objective)
        name_objective(&pb->rows, objective);
    pb->z.used = mark;
}

void minos_input_arrays(Problem *pb, const MinosProblem *given)
{
    minos_input_named_arrays(pb, given, NULL);
}
