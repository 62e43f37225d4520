#include "tests/support/known.h"

#include "tests/support/check.h"

#include <math.h>

static double distance(bool degenerate)
{
    return degenerate && random_int(0, 1) ? 0.0 : random_int(1, 4);
}

static void set_variable(KnownVariable *v, VariableState state, double value, bool degenerate)
{
    *v = (KnownVariable){-INFINITY, INFINITY, value, 0.0, state};
    if (state == AT_LOWER || random_int(0, 1))
        v->lower = value - (state == AT_LOWER ? 0.0 : distance(degenerate && state == BASIC));
    if (state == AT_UPPER || random_int(0, 1))
        v->upper = value + (state == AT_UPPER ? 0.0 : distance(false));
    if (state <= AT_UPPER)
        v->dual = (state == AT_LOWER ? 1.0 : -1.0) * distance(degenerate);
}

static void add_curvature(Known *p, bool singular)
{
    for (int rank = random_int(1, p->n / 2); rank > 0; rank--) {
        double v[KNOWN_COLUMNS] = {0};
        for (int j = 0; j < p->n; j++)
            v[j] = random_int(0, 1) * random_int(-2, 2);
        for (int j = 0; j < p->n; j++)
            for (int k = 0; k < p->n; k++)
                p->q[j][k] += v[j] * v[k];
    }
    for (int j = 0; j < p->n; j++) {
        p->q[j][j] += singular ? 0.0 : 1.0;
        p->quartic[j] = p->kind == KNOWN_SMOOTH ? 0.125 * random_int(0, 1) : 0.0;
    }
}

/* Each row that is at a limit has a basic column, whose element dominates it. */
static void add_rows(Known *p, int active, bool degenerate)
{
    for (int i = 0; i < p->m; i++) {
        double sum = 1.0, activity = 0.0;
        for (int j = 0; j < p->n; j++) {
            p->a[i][j] = random_int(0, 1) * random_int(-3, 3);
            sum += j < active ? fabs(p->a[i][j]) : 0.0;
        }
        if (i < active)
            p->a[i][i] = sum;
        for (int j = 0; j < p->n; j++)
            activity += p->a[i][j] * p->column[j].value;
        set_variable(&p->row[i], i < active ? random_int(AT_LOWER, AT_UPPER) : BASIC, activity,
                     degenerate);
        if (i > 0 && i < active && random_int(0, 1))
            p->row[i].lower = p->row[i].upper = activity;
    }
}

void make_known(Known *p, KnownKind kind, bool degenerate)
{
    *p = (Known){kind, .m = random_int(1, KNOWN_ROWS - 2)};
    p->n = random_int(3, KNOWN_COLUMNS - 2);
    const int active = random_int(1, p->m < p->n ? p->m : p->n - 1);
    double x[KNOWN_COLUMNS] = {0}, gradient[KNOWN_COLUMNS] = {0};
    for (int j = 0; j < p->n; j++) {
        const int state = random_int(AT_LOWER, kind == KNOWN_LP ? AT_UPPER : SUPERBASIC);
        x[j] = j == 0 ? random_int(1, 4) : random_int(-3, 4);
        set_variable(&p->column[j], j < active ? BASIC : state, x[j], degenerate);
    }
    add_rows(p, active, degenerate);
    if (kind != KNOWN_LP)
        add_curvature(p, degenerate);
    known_quartic(p, x, gradient);
    for (int j = 0; j < p->n; j++) {
        p->cost[j] = p->column[j].dual - gradient[j];
        for (int i = 0; i < p->m; i++)
            p->cost[j] += p->a[i][j] * p->row[i].dual;
        for (int k = 0; k < p->n; k++)
            p->cost[j] -= p->q[j][k] * x[k];
    }
}

static double random_unit(int most)
{
    return pow(10.0, random_int(-most, most));
}

static void scale_variable(KnownVariable *v, double factor, double weight)
{
    v->lower *= factor;
    v->upper *= factor;
    v->value *= factor;
    v->dual *= weight / factor;
}

void change_known_units(Known *p, int most)
{
    const double weight = random_unit(most);
    for (int i = 0; i < p->m; i++) {
        const double factor = random_unit(most);
        scale_variable(&p->row[i], factor, weight);
        for (int j = 0; j < p->n; j++)
            p->a[i][j] *= factor;
    }
    for (int j = 0; j < p->n; j++) {
        const double unit = random_unit(most);
        scale_variable(&p->column[j], 1.0 / unit, weight);
        p->cost[j] *= weight * unit;
        p->quartic[j] *= weight * pow(unit, 4);
        for (int i = 0; i < p->m; i++)
            p->a[i][j] *= unit;
        for (int k = 0; k < p->n; k++) {
            p->q[j][k] *= weight * unit;
            p->q[k][j] *= unit;
        }
    }
}

double known_quartic(const Known *p, const double *x, double *gradient)
{
    double f = 0.0;
    for (int j = 0; j < p->n; j++) {
        f += p->quartic[j] * pow(x[j], 4);
        if (gradient)
            gradient[j] = 4.0 * p->quartic[j] * pow(x[j], 3);
    }
    return f;
}

double known_objective(const Known *p, const double *x)
{
    long double f = known_quartic(p, x, 0);
    for (int j = 0; j < p->n; j++) {
        long double slope = p->cost[j];
        for (int k = 0; k < p->n; k++)
            slope += 0.5L * p->q[j][k] * x[k];
        f += slope * x[j];
    }
    return (double)f;
}
