/* Named files look alike whoever wrote them, but do not mean the same. This picks the reading. */
#include "period/basis/basis.h"
#include "period/basis/reader.h"

#include <string.h>

/* Sums of primal and dual infeasibilities. */
typedef struct {
    double primal, dual;
} Rating;

/* With nonlinear rows A is not yet known, so the usual reading stands. */
static Rating rate(Reader *r)
{
    Rating rating;
    minos_gather_superbasics(r, false);
    if (r->pb->jacobian.m > 0 || !minos_rate_basis(r->pb, &rating.primal, &rating.dual))
        return (Rating){HUGE_VAL, HUGE_VAL};
    return rating;
}

static bool clearly_less(double first, double second)
{
    return first + tols_.tolx * (1.0 + first) < second;
}

static bool is_better(Rating first, Rating second)
{
    if (clearly_less(second.primal, first.primal))
        return false;
    return clearly_less(first.primal, second.primal) || clearly_less(first.dual, second.dual);
}

/* Changes between MINOS's convention and that of other systems, for which XL and XU are about the
 * row and a column with no card is at its lower bound. Returns how many variables moved. */
static int switch_sides(Reader *r)
{
    const Matrix *a = &r->pb->a;
    int16_t *hs = r->pb->p.hs;
    int moved = 0;
    for (int j = 1; j <= a->n; j++) {
        if (hs[j] > AT_UPPER || (r->mark[j] & MARK_NAMED) || a->bl[j] == a->bu[j] ||
            !is_finite_bound(a->bl[j]) || !is_finite_bound(a->bu[j]))
            continue;
        if (j > lpcom_.krhs || smaller_bound(a, j) == AT_UPPER) {
            hs[j] = hs[j] == AT_UPPER ? AT_LOWER : AT_UPPER;
            moved++;
        }
    }
    return moved;
}

void minos_choose_sides(Reader *r)
{
    if (r->writer == WRITER_MINOS || switch_sides(r) == 0)
        return;
    bool of_rows = true;
    if (r->writer == WRITER_UNKNOWN) {
        const Rating theirs = rate(r);
        switch_sides(r);
        of_rows = is_better(theirs, rate(r));
        if (of_rows)
            switch_sides(r);
    }
    minos_print(" XL AND XU ARE READ AS THE BOUNDS OF THE %s.",
                of_rows ? "ROW, AS CLP WRITES THEM" : "LOGICAL, AS MINOS WRITES THEM");
}

static bool is_superbasic_row(const Reader *r, int j)
{
    return j > lpcom_.krhs && (r->mark[j] & MARK_SUPERBASIC);
}

/* The logicals that the columns' own values imply; false if a basic column has no value. */
static bool implied_logicals(const Reader *r, double *s)
{
    const Matrix *a = &r->pb->a;
    const int16_t *hs = r->pb->p.hs;
    memcpy(s + 1, r->rhs + 1, (size_t)a->m * sizeof *s);
    for (int j = 1; j < lpcom_.krhs; j++) {
        const bool valued = r->mark[j] & MARK_VALUED;
        if (!valued && hs[j] > AT_UPPER)
            return false;
        column_add(a, j, valued ? -r->value[j] : -nonbasic_value(a, j, hs[j]), s);
    }
    return true;
}

/* How far the superbasic rows are from s, by the present reading, each relative to its value. */
static double mismatch(const Reader *r, const double *s)
{
    double sum = 0.0;
    for (int k = 1; k <= r->listed; k++) {
        const int j = r->list[k];
        if (is_superbasic_row(r, j))
            sum += fabs(minos_converted_value(r, j, r->value[j]) - s[j - lpcom_.krhs]) /
                   (1.0 + fabs(r->value[j]));
    }
    return sum;
}

/* Agreement with the file's other values is the surer sign, so it is used when they are there. */
void minos_choose_row_values(Reader *r)
{
    static const char *const meanings[] = {"THE LOGICAL (RHS MINUS ACTIVITY)", "THE ACTIVITY",
                                           "MINUS THE ACTIVITY, AS MINOS 5 WRITES IT"};
    int rows = 0;
    for (int k = 1; k <= r->listed; k++)
        rows += is_superbasic_row(r, r->list[k]);
    if (rows == 0)
        return;

    double *s = r->pb->p.y;
    const bool implied = r->pb->jacobian.m == 0 && implied_logicals(r, s);
    const RowValue usual = r->row_value;
    RowValue best = usual;
    Rating best_rating = {0.0, 0.0};
    r->inside_bounds = false; /* a value out of bounds counts against its reading */
    for (int k = 0; k < ROW_MEANINGS; k++) {
        r->row_value = (usual + k) % ROW_MEANINGS;
        const Rating rating = implied ? (Rating){mismatch(r, s), 0.0} : rate(r);
        if (k == 0 || is_better(rating, best_rating)) {
            best = r->row_value;
            best_rating = rating;
        }
    }
    r->inside_bounds = true;
    r->row_value = best;
    minos_print(" THE VALUE OF A SUPERBASIC ROW IS READ AS %s.", meanings[best]);
}
