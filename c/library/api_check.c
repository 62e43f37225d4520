/* What can be checked of a caller's arrays before they are copied. */
#include "library/api.h"
#include "period/core/options.h"
#include "period/units/units.h"

#include <string.h>

enum { MAX_DIMENSION = 100000000, MAX_ELEMENTS = 400000000 };

#define REQUIRE(condition, ...) ((condition) || (minos_error(__VA_ARGS__), false))

static bool check_count(const char *name, int count, int limit)
{
    return REQUIRE(count >= 0 && count <= limit, "%s IS %d, BUT MUST BE FROM 0 TO %d", name, count,
                   limit);
}

/* Bounds may be infinite. */
static bool check_numbers(const char *name, const double *values, int first, int end, bool bounds)
{
    for (int k = first; values && k < end; k++)
        if (bounds ? isnan(values[k]) : !(fabs(values[k]) < MINOS_INFINITY))
            return REQUIRE(false, "%s[%d] IS %G", name, k, values[k]);
    return true;
}

typedef struct {
    const char *start_name, *index_name, *value_name;
    const int *start, *index;
    const double *value;
} Packed;

static bool check_pattern(Packed p, int rows, int columns)
{
    if (!p.start)
        return REQUIRE(!p.index && !p.value, "%s IS NULL", p.start_name);
    for (int j = 0; j <= columns; j++)
        if (p.start[j] < (j > 0 ? p.start[j - 1] : 0) || p.start[j] > MAX_ELEMENTS)
            return REQUIRE(false, "%s[%d] IS %d: THE STARTS MUST NOT FALL, AND BE FROM 0 TO %d",
                           p.start_name, j, p.start[j], MAX_ELEMENTS);
    const int first = p.start[0], end = p.start[columns];
    if (first < end && !p.index)
        return REQUIRE(false, "%s IS NULL", p.index_name);
    for (int k = first; k < end; k++)
        if (p.index[k] < 0 || p.index[k] >= rows)
            return REQUIRE(false, "%s[%d] IS %d, BUT MUST BE FROM 0 TO %d", p.index_name, k,
                           p.index[k], rows - 1);
    return true;
}

static bool check_packed(Packed p, int rows, int columns)
{
    const int first = p.start ? p.start[0] : 0, end = p.start ? p.start[columns] : 0;
    return check_pattern(p, rows, columns) &&
           REQUIRE(p.value || first == end, "%s IS NULL", p.value_name) &&
           check_numbers(p.value_name, p.value, first, end, false);
}

static bool check_hessian(const MinosProblem *p)
{
    const Packed h = {"hessian_start", "hessian_index", .start = p->hessian_start,
                      .index = p->hessian_index};
    return check_pattern(h, p->columns, p->columns) &&
           REQUIRE(!p->hessian == !h.start,
                   "hessian_start AND THE hessian CALLBACK MUST BE GIVEN TOGETHER") &&
           REQUIRE(!h.start || h.start[0] == 0, "hessian_start[0] MUST BE 0") &&
           REQUIRE(!p->hessian || p->objective || p->constraints,
                   "THERE IS A hessian CALLBACK, BUT NO objective OR constraints CALLBACK");
}

static bool check_names(const char *what, const char *const *names, int count)
{
    for (int k = 0; names && k < count; k++)
        if (!names[k] || !names[k][0] || strlen(names[k]) > MAX_NAME_LENGTH ||
            strpbrk(names[k], "\n\r"))
            return REQUIRE(false, "%s[%d] MUST BE ONE LINE OF 1 TO %d BYTES", what, k,
                           MAX_NAME_LENGTH);
    return true;
}

static bool check_states(const char *name, const MinosState *states, int count)
{
    for (int k = 0; k < count; k++)
        if ((unsigned)states[k] > MINOS_BASIC)
            return REQUIRE(false, "warm_start->%s[%d] IS %d, WHICH IS NO MinosState", name, k,
                           (int)states[k]);
    return true;
}

static bool check_start(const MinosProblem *p, const MinosOptions *options)
{
    const MinosResult *warm = options->warm_start;
    for (int j = 0; options->start && j < p->columns; j++)
        if (fabs(options->start[j]) >= MINOS_INFINITY)
            return REQUIRE(false, "start[%d] IS %G", j, options->start[j]);
    if (!warm || !warm->has_point)
        return true;
    const int rows = warm->rows < p->rows ? warm->rows : p->rows;
    const int columns = warm->columns < p->columns ? warm->columns : p->columns;
    return REQUIRE((columns <= 0 || (warm->x && warm->column_state)) &&
                       (rows <= 0 || (warm->activity && warm->row_state)),
                   "warm_start NEEDS x, column_state, activity AND row_state") &&
           check_states("column_state", warm->column_state, columns) &&
           check_states("row_state", warm->row_state, rows) &&
           check_numbers("warm_start->x", warm->x, 0, columns, true) &&
           check_numbers("warm_start->activity", warm->activity, 0, rows, true);
}

static bool check_functions(const MinosProblem *p)
{
    const Options *o = &minos_options;
    return check_count("nonlinear_columns", o->nn, p->columns) &&
           check_count("nonlinear_rows", o->nonlinear_rows, p->rows) &&
           check_count("jacobian_columns", o->jacobian_columns, p->columns) &&
           REQUIRE(p->objective || o->nn == 0 || p->constraints,
                   "THERE ARE %d NONLINEAR COLUMNS, BUT NO objective CALLBACK", o->nn) &&
           REQUIRE(!p->constraints == (o->nonlinear_rows == 0),
                   "nonlinear_rows AND THE constraints CALLBACK MUST BE GIVEN TOGETHER");
}

bool minos_check_arrays(const MinosProblem *p, const MinosOptions *options)
{
    const int m = p->rows, n = p->columns;
    const Packed a = {"column_start",  "row_index",  "value",
                      p->column_start, p->row_index, p->value};
    const Packed q = {"q_start", "q_index", "q_value", p->q_start, p->q_index, p->q_value};
    return check_count("rows", m, MAX_DIMENSION) && check_count("columns", n, MAX_DIMENSION) &&
           check_packed(a, m, n) && check_packed(q, n, n) && check_functions(p) &&
           check_hessian(p) && check_numbers("cost", p->cost, 0, n, false) &&
           REQUIRE(fabs(p->constant) < MINOS_INFINITY, "constant IS %G", p->constant) &&
           check_numbers("lower", p->lower, 0, n, true) &&
           check_numbers("upper", p->upper, 0, n, true) &&
           check_numbers("row_lower", p->row_lower, 0, m, true) &&
           check_numbers("row_upper", p->row_upper, 0, m, true) &&
           check_names("row_names", p->row_names, m) &&
           check_names("column_names", p->column_names, n) && check_start(p, options);
}
