/* MIWMPS: the arrays of MINOSS as an MPS file in fixed format, which every dialect reads alike. */
#include "library/run.h"
#include "minos5/entries.h"
#include "minos5/text.h"
#include "minos5/visit.h"
#include "period/core/options.h"
#include "period/units/units.h"

enum { FIELD_WIDTH = 12 };

typedef struct {
    Arrays arrays;
    int unit, nb;
} Request;

typedef struct {
    char text[NUMBER_WIDTH];
} Number;

/* As many digits as the field has room for. */
static Number number_of(double value)
{
    Number number;
    int digits = FIELD_WIDTH;
    while (minos_number_text(number.text, value + 0.0, digits) > FIELD_WIDTH)
        digits--;
    return number;
}

static void write_entry(const Request *r, const char *type, Name first, int j, double value)
{
    minos_write_card(r->unit, " %-2s %-8s  %-8s  %12s", type, first.text,
                     minos_name_in(&r->arrays, j).text, number_of(value).text);
}

static Name set_name(const Request *r, Label label, Name otherwise)
{
    const Name name = minos_label_in(&r->arrays, label);
    return name.text[0] ? name : otherwise;
}

static bool has_lower(const Arrays *x, int j)
{
    return x->bl[j] > -INFINITE_BOUND;
}

static bool has_upper(const Arrays *x, int j)
{
    return x->bu[j] < INFINITE_BOUND;
}

/* A slack's lower bound is its row's upper limit. */
static void write_rows(const Request *r)
{
    const Arrays *x = &r->arrays;
    minos_write_card(r->unit, "ROWS");
    for (int j = x->n; j < r->nb; j++) {
        const char type = x->bl[j] == x->bu[j] ? 'E'
                          : has_lower(x, j)    ? 'L'
                          : has_upper(x, j)    ? 'G'
                                               : 'N';
        minos_write_card(r->unit, " %c  %s", type, minos_name_in(x, j).text);
    }
}

/* A zero may hold a place in the Jacobian, so it is written, unless its row has another entry. */
static void write_columns(const Request *r, int *seen)
{
    const Arrays *x = &r->arrays;
    minos_write_card(r->unit, "COLUMNS");
    for (int j = 0; j < x->n; j++) {
        const int first = x->ka[j] - 1, end = x->ka[j + 1] - 1;
        for (int k = first; k < end; k++)
            seen[x->ha[k]] = x->a[k] != 0.0 ? j + 1 : seen[x->ha[k]];
        for (int k = first; k < end; k++) {
            if (x->a[k] != 0.0 || seen[x->ha[k]] != j + 1)
                write_entry(r, "", minos_name_in(x, j), x->n + x->ha[k] - 1, x->a[k]);
            seen[x->ha[k]] = j + 1;
        }
        if (first == end)
            write_entry(r, "", minos_name_in(x, j), x->n, 0.0);
    }
}

static void write_limits(const Request *r)
{
    const Arrays *x = &r->arrays;
    const Name rhs = set_name(r, LABEL_RHS, (Name){.text = "RHS"}),
               ranges = set_name(r, LABEL_RANGES, (Name){.text = "RANGE"});
    minos_write_card(r->unit, "RHS");
    for (int j = x->n; j < r->nb; j++) {
        const double bound = has_lower(x, j) ? x->bl[j] : has_upper(x, j) ? x->bu[j] : 0.0;
        if (bound != 0.0)
            write_entry(r, "", rhs, j, -bound);
    }
    minos_write_card(r->unit, "RANGES");
    for (int j = x->n; j < r->nb; j++)
        if (has_lower(x, j) && has_upper(x, j) && x->bl[j] != x->bu[j])
            write_entry(r, "", ranges, j, x->bu[j] - x->bl[j]);
}

static void write_bounds(const Request *r)
{
    const Arrays *x = &r->arrays;
    const Name set = set_name(r, LABEL_BOUNDS, (Name){.text = "BOUND"});
    minos_write_card(r->unit, "BOUNDS");
    for (int j = 0; j < x->n; j++) {
        if (x->bl[j] == x->bu[j]) {
            write_entry(r, "FX", set, j, x->bl[j]);
            continue;
        }
        if (!has_lower(x, j))
            minos_write_card(r->unit, " %s %-8s  %s", has_upper(x, j) ? "MI" : "FR", set.text,
                             minos_name_in(x, j).text);
        else if (x->bl[j] != 0.0 || x->bu[j] < 0.0)
            write_entry(r, "LO", set, j, x->bl[j]);
        if (has_upper(x, j))
            write_entry(r, "UP", set, j, x->bu[j]);
    }
}

/* A range has no sign, so the file would describe a row that can be satisfied. */
static bool has_crossed_row(const Arrays *x)
{
    for (int j = x->n; j < x->n + x->m; j++)
        if (x->bl[j] > x->bu[j]) {
            minos_error("BL(%d) IS ABOVE BU(%d), WHICH AN MPS FILE CANNOT SAY OF A ROW", j + 1,
                        j + 1);
            return true;
        }
    return false;
}

static void write_cards(const Request *r, int *seen)
{
    const int listing = minos_print_on(PRINTER); /* in case that is the unit */
    minos_begin_file(r->unit, FILE_CONTINUE);
    minos_write_card(r->unit, "NAME          %s", minos_label_in(&r->arrays, LABEL_PROBLEM).text);
    write_rows(r);
    write_columns(r, seen);
    write_limits(r);
    write_bounds(r);
    minos_write_card(r->unit, "ENDATA");
    minos_print_on(listing);
    minos_end_file(r->unit);
}

/* MATMOD may be the caller, so the solver's Z may be in use. */
static void write_file(void *argument)
{
    const Request *r = argument;
    const Arrays *x = &r->arrays;
    bool is_doubted;
    if (r->unit > 0 && minos_check_sizes(x, r->nb) && minos_check_contents(x, &is_doubted) &&
        !has_crossed_row(x)) {
        Workspace z = minos_reserve_core((size_t)x->m + 2);
        int *seen = take_ints(&z, x->m); /* which is all zeros, as the memory is new */
        if (seen)
            write_cards(r, seen);
        else
            minos_error("NOT ENOUGH MEMORY FOR MIWMPS");
        minos_release_core(&z);
    }
    minos_insist_on_error();
}

ENTRY_POINT void miwmps_(const int *unit, const int *m, const int *n, const int *nb, const int *ne,
                         const int *nname, const char *names, double *a, int *ha, int *ka,
                         double *bl, double *bu, HalfName *name1, HalfName *name2)
{
    Request r = {{*m, *n, *ne, .a = a, .ha = ha, .ka = ka, .bl = bl, .bu = bu, .nname = *nname,
                  .name1 = name1, .name2 = name2, .labels = names},
                 *unit,
                 *nb};
    minos_visit((Visit){CALLER, ENTRY_MINOSS, write_file, &r});
}
