#include "cli/studies/edit.h"

#include "library/api.h"
#include "period/core/options.h"
#include "period/input/input.h"
#include "period/input/text.h"

#include <float.h>

typedef struct {
    int distance;
    const char *name;
} Nearest;

static void seek_nearest(const NameList *names, const char *wanted, Nearest *nearest)
{
    for (int k = 1; k <= names->count; k++) {
        const int distance = minos_edit_distance(text_of(wanted), text_of(name_of(names, k)));
        if (!nearest->name || distance < nearest->distance)
            *nearest = (Nearest){distance, name_of(names, k)};
    }
}

static void refuse(const Change *c, const char *reason)
{
    minos_error("CANNOT SET %s %s: %s", minos_datum_names[c->datum], shown(text_of(c->name)).text,
                reason);
    lpcom_.ierr = IERR_INPUT;
}

/* The column, or else the row's logical; or 0 after an error. */
static int find_name(const Problem *pb, const Change *c)
{
    const bool may_be_column = c->datum != DATUM_RHS, may_be_row = c->datum != DATUM_COST;
    const int j = minos_nmsrch(&pb->columns, c->name, (int)strlen(c->name));
    const int i = minos_nmsrch(&pb->rows, c->name, (int)strlen(c->name));
    if (j > 0 && may_be_column)
        return j;
    if (i > 0 && may_be_row)
        return lpcom_.krhs + i;
    Nearest nearest = {0};
    if (may_be_column)
        seek_nearest(&pb->columns, c->name, &nearest);
    if (may_be_row)
        seek_nearest(&pb->rows, c->name, &nearest);
    refuse(c, minos_format("THERE IS NO %s OF THAT NAME%s%s",
                           !may_be_row     ? "COLUMN"
                           : may_be_column ? "COLUMN OR ROW"
                                           : "ROW",
                           j > 0   ? ", BUT A COLUMN"
                           : i > 0 ? ", BUT A ROW"
                                   : "",
                           nearest.name ? minos_format(".  THE NEAREST IS %s",
                                                       shown(text_of(nearest.name)).text)
                                        : ""));
    return 0;
}

/* NULL if it can be made. */
static const char *why_not(const Problem *pb, const Change *c, int j)
{
    const bool is_objective = j > lpcom_.krhs && j == lpcom_.krhs + fxcom_.iobj;
    if (c->datum == DATUM_COST && fxcom_.iobj == 0)
        return "THE PROBLEM HAS NO OBJECTIVE ROW";
    if (c->datum == DATUM_COST && fxcom_.iobj <= minos_options.nonlinear_rows &&
        j <= row_columns(&minos_options))
        return "THAT PART OF THE OBJECTIVE ROW IS NONLINEAR";
    if (c->datum == DATUM_RHS && !is_objective && is_free(&pb->a, j))
        return "THE ROW IS FREE.  TO GIVE IT A LIMIT, SET ITS LOWER OR UPPER";
    if (c->datum != DATUM_RHS && is_objective)
        return "THE OBJECTIVE ROW CANNOT HAVE LIMITS";
    return NULL;
}

typedef struct {
    int row, column; /* 0 if the change needs no element */
} Cell;

static Cell cell_of(const Change *c, const Place *place)
{
    return place->j > lpcom_.krhs   ? (Cell){place->j - lpcom_.krhs, lpcom_.krhs}
           : c->datum == DATUM_COST ? (Cell){fxcom_.iobj, place->j}
                                    : (Cell){0};
}

static int element_in(const Matrix *a, Cell cell)
{
    for (int k = a->he[cell.column] + 1; k <= a->he[cell.column + 1]; k++)
        if (a->ha[k] == cell.row)
            return k;
    return 0;
}

/* The arrays of A must have room for one more. */
static void add_zero(Matrix *a, Cell cell)
{
    const int k = a->he[cell.column + 1] + 1;
    const size_t later = (size_t)a->ne++ - (k - 1);
    memmove(a->ha + k + 1, a->ha + k, later * sizeof *a->ha);
    memmove(a->a + k + 1, a->a + k, later * sizeof *a->a);
    a->ha[k] = cell.row;
    a->a[k] = 0.0;
    for (int j = cell.column + 1; j <= a->n + 1; j++)
        a->he[j]++;
}

static bool make_room(Problem *pb, int elements)
{
    Matrix *a = &pb->a;
    int *ha = take_ints(&pb->z, (size_t)a->ne + elements);
    double *values = take_reals(&pb->z, (size_t)a->ne + elements);
    if (!minos_fits(&pb->z)) {
        minos_lack_core(&pb->z);
        return false;
    }
    a->ha = (int *)memcpy(ha + 1, a->ha + 1, a->ne * sizeof *ha) - 1;
    a->a = (double *)memcpy(values + 1, a->a + 1, a->ne * sizeof *values) - 1;
    return true;
}

static bool add_missing_elements(Problem *pb, const Changes *changes, const Place *place)
{
    bool has_room = false;
    for (int k = 0; k < changes->count; k++) {
        const Cell cell = cell_of(&changes->change[k], &place[k]);
        if (cell.row == 0 || element_in(&pb->a, cell) > 0)
            continue;
        if (!has_room && !make_room(pb, changes->count))
            return false;
        has_room = true;
        add_zero(&pb->a, cell);
    }
    return true;
}

static void caution_of_two_limits(const Matrix *a, const Change *c, Place place)
{
    const double lower = a->bl[place.j], upper = a->bu[place.j];
    if (is_finite_bound(lower) && is_finite_bound(upper) && lower < upper)
        minos_caution("ROW %s HAS TWO LIMITS.  %.10G IS TAKEN AS ITS RHS, AND THE OTHER MOVES WITH "
                      "IT.  TO MOVE JUST ONE, SET ITS LOWER OR UPPER",
                      shown(text_of(c->name)).text, a->a[place.element]);
}

bool minos_place_changes(Problem *pb, const Changes *changes, const Origin *origin, Place *place)
{
    const Matrix *a = &pb->a;
    for (int k = 0; k < changes->count; k++) {
        const Change *c = &changes->change[k];
        place[k] = (Place){.j = c->datum == DATUM_DPARM ? 0 : find_name(pb, c)};
        const char *reason = place[k].j > 0 ? why_not(pb, c, place[k].j) : NULL;
        if (reason)
            refuse(c, reason);
    }
    if (lpcom_.ierr != IERR_NONE || !add_missing_elements(pb, changes, place))
        return false;
    for (int k = 0; k < changes->count; k++) {
        const Cell cell = cell_of(&changes->change[k], &place[k]);
        place[k].element = cell.row > 0 ? element_in(a, cell) : 0;
        if (origin->kept_cost && changes->change[k].datum == DATUM_COST)
            place[k].kept = origin->kept_cost[place[k].j - 1];
        if (!origin->is_cards && changes->change[k].datum == DATUM_RHS)
            caution_of_two_limits(a, &changes->change[k], place[k]);
    }
    return true;
}

/* A row is b less its logical, so its other limit comes back with a rounding error, which must not
 * make the two cross. */
static void set_limit(Matrix *a, const Place *place, bool is_upper, double value)
{
    double *b = &a->a[place->element];
    const double bound = is_upper ? a->bu[place->j] : a->bl[place->j];
    double other = is_finite_bound(bound) ? *b - bound : -bound;
    if (is_finite_bound(other) &&
        fabs(other - value) <= 2.0 * DBL_EPSILON * (fabs(*b) + fabs(other)))
        other = value;
    *b = minos_limit_row(a, place->j, is_upper ? other : value, is_upper ? value : other);
}

static void set_datum(Matrix *a, const Change *c, const Place *place, double value)
{
    if (c->datum == DATUM_DPARM)
        parmcm_.dparm[c->parameter - 1] = value;
    else if (c->datum == DATUM_RHS || c->datum == DATUM_COST)
        a->a[place->element] = minos_stored(value + place->kept);
    else if (place->j > lpcom_.krhs)
        set_limit(a, place, c->datum == DATUM_UPPER, value);
    else
        (c->datum == DATUM_UPPER ? a->bu : a->bl)[place->j] = minos_stored_limit(value);
}

/* A row's RHS goes first, since it moves both limits. */
void minos_make_changes(Problem *pb, const Changes *changes, const Place *place, int k)
{
    for (Datum datum = DATUM_RHS; datum < DATA; datum++)
        for (int c = 0; c < changes->count; c++)
            if (changes->change[c].datum == datum)
                set_datum(&pb->a, &changes->change[c], &place[c],
                          value_in_case(&changes->change[c], k));
}
