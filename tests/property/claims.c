/* c/check by itself. The right Solution of a seeded random model must pass, and must be refused
 * once it is spoilt in one way. Other units must not change either verdict. */
#include "check/check.h"
#include "tests/support/check.h"
#include "tests/support/known.h"

#include <string.h>

enum { M = KNOWN_ROWS + 1, N = KNOWN_COLUMNS, ALL = N + 1 + M, TRIALS = 300, WORDS = 1 << 16 };

typedef enum { RIGHT, VALUE, MOVED, DUAL, DUAL_SIGN, SENSE, STATE, OBJECTIVE, SPOILS } Spoil;

static const char *const SPOIL_NAMES[] = {
    "nothing", "a value, off its rows", "a value, along its rows",
    "a dual",  "a dual's sign",         "the objective's sign",
    "a state", "the objective"};
static const char *const KIND_NAMES[] = {"LPs", "QPs", "smooth problems"};

/* The cost is the last row. A row's logical is minus its activity. */
typedef struct {
    int start[ALL + 1], row[M * ALL], q_start[N + 1], q_row[N * N];
    double value[M * ALL], q_value[N * N], lower[ALL], upper[ALL];
    int16_t state[ALL];
    double x[ALL], pi[M];
    Model model;
} Packed;

static Status quartic(void *context, const double *x, double *f, double *gradient)
{
    *f = known_quartic(context, x, gradient);
    return STATUS_OK;
}

static void pack_matrices(const Known *p, Packed *t)
{
    const int columns = p->n + 1 + p->m + 1;
    for (int j = 0, count = 0; j < columns; t->start[++j] = count)
        for (int i = 0; i <= p->m; i++) {
            t->row[count] = i;
            t->value[count] = j >= p->n ? j == p->n + 1 + i : i < p->m ? p->a[i][j] : p->cost[j];
            count += t->value[count] != 0.0;
        }
    for (int j = 0, count = 0; j < p->n; t->q_start[++j] = count)
        for (int k = 0; k < p->n; k++) {
            t->q_row[count] = k;
            t->q_value[count] = j < k ? p->q[j][k] : p->q[k][j];
            count += t->q_value[count] != 0.0;
        }
    const int curved = p->kind == KNOWN_LP ? 0 : p->n;
    t->model = (Model){{p->m + 1, columns, t->start, t->row, t->value},
                       t->lower,
                       t->upper,
                       .structurals = p->n,
                       .objective_row = p->m,
                       .sense = 1,
                       .q = {curved, curved, t->q_start, t->q_row, t->q_value},
                       .objective_columns = p->kind == KNOWN_SMOOTH ? p->n : 0,
                       .nonlinear_columns = curved,
                       .callbacks = {(void *)p, .objective = curved ? quartic : NULL},
                       .feasibility_tolerance = 1e-5};
}

static void pack(const Known *p, Packed *t)
{
    static const KnownVariable RHS = {-1.0, -1.0, -1.0, 0.0, AT_LOWER},
                               COST = {-INFINITY, INFINITY, 0.0, -1.0, BASIC};
    memset(t, 0, sizeof *t);
    pack_matrices(p, t);
    for (int j = 0; j < t->model.a.n; j++) {
        const int i = j - p->n - 1;
        const KnownVariable *v = j < p->n   ? &p->column[j]
                                 : i < 0    ? &RHS
                                 : i < p->m ? &p->row[i]
                                            : &COST;
        t->lower[j] = i < 0 ? v->lower : -v->upper;
        t->upper[j] = i < 0 ? v->upper : -v->lower;
        t->x[j] = i < 0 ? v->value : -v->value;
        t->state[j] = (int16_t)(i >= 0 && v->state <= AT_UPPER ? AT_UPPER - v->state : v->state);
        if (i >= 0)
            t->pi[i] = v->dual;
    }
}

/* Takes the last column a tenth of the way to a bound, and moves the limits of the rows with it.
 * So the point stays feasible, with the same duals, but the column could gain by going back. */
static void move_column(Known *p)
{
    const int j = p->n - 1;
    KnownVariable *v = &p->column[j];
    const double move = v->state == AT_UPPER ? -0.1 : 0.1;
    v->value += move;
    v->state = SUPERBASIC;
    for (int i = 0; i < p->m; i++) {
        p->row[i].value += p->a[i][j] * move;
        p->row[i].lower += p->a[i][j] * move;
        p->row[i].upper += p->a[i][j] * move;
    }
}

static void spoil_point(Known *p, Spoil spoil)
{
    if (spoil == VALUE)
        p->column[0].value *= 1.05;
    if (spoil == MOVED)
        move_column(p);
    if (spoil == DUAL)
        p->row[0].dual *= 1.05;
    if (spoil == DUAL_SIGN)
        p->row[0].dual *= -1.0;
    if (spoil == STATE) {
        const VariableState basic = p->column[0].state;
        p->column[0].state = p->row[0].state;
        p->row[0].state = basic;
    }
}

static int count_findings(const Known *p, Spoil spoil)
{
    static double words[WORDS];
    static Packed t;
    Workspace z = {.z = words, .maxz = WORDS};
    pack(p, &t);
    Solution solution = {t.state, t.x, t.pi, .objective = known_objective(p, t.x)};
    if (spoil == OBJECTIVE)
        solution.objective +=
            1e-3 * fabs(solution.objective) + fabs(p->row[0].dual * t.x[0] * p->a[0][0]) * 1e-3;
    for (int i = 0; i <= p->m && spoil == SENSE; i++)
        t.pi[i] = -t.pi[i];
    t.model.sense = spoil == SENSE ? -1 : 1;
    CheckReport report;
    return minos_check_claim(&z, &t.model, &solution, STATUS_OK, &report, NULL) == STATUS_OK
               ? report.count
               : -1;
}

static void test_spoil(KnownKind kind, Spoil spoil)
{
    int wrong = 0, changed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Known p;
        make_known(&p, kind, spoil == RIGHT && trial % 2);
        spoil_point(&p, spoil);
        const int findings = count_findings(&p, spoil);
        wrong += spoil == RIGHT ? findings != 0 : findings <= 0;
        change_known_units(&p, 4);
        changed += (count_findings(&p, spoil) > 0) != (findings > 0);
    }
    check(wrong == 0, "%s with %s spoilt: %d of %d verdicts are wrong", KIND_NAMES[kind],
          SPOIL_NAMES[spoil], wrong, TRIALS);
    check(changed == 0, "%s with %s spoilt: %d of %d verdicts change with the units",
          KIND_NAMES[kind], SPOIL_NAMES[spoil], changed, TRIALS);
}

static Status square(void *context, const double *x, double *values, double *jacobian)
{
    (void)context;
    values[0] = x[0] * x[0];
    jacobian[0] = 2.0 * x[0];
    return STATUS_OK;
}

/* Any x with x^2 >= 0 will do. At 0 the row has no gradient, so no column shows its dual. */
static int findings_beside_zero(double dual)
{
    static double words[WORDS];
    static const int element[] = {0};
    Workspace z = {.z = words, .maxz = WORDS};
    int start[] = {0, 1, 2}, row[] = {0, 0};
    int16_t state[] = {SUPERBASIC, BASIC};
    double value[] = {1.0, 1.0}, x[] = {0.0, 0.0}, pi[] = {dual};
    const double lower[] = {-1.0, -INFINITY}, upper[] = {1.0, 0.0};
    const Model model = {.a = {1, 2, start, row, value},
                         .lower = lower,
                         .upper = upper,
                         .structurals = 1,
                         .objective_row = -1,
                         .sense = 1,
                         .rows = {1, 1, 1, element},
                         .nonlinear_columns = 1,
                         .callbacks = {.rows = square},
                         .feasibility_tolerance = 1e-5,
                         .row_tolerance = 1e-6};
    const Solution solution = {state, x, pi, .objective = 0.0};
    CheckReport report;
    return minos_check_claim(&z, &model, &solution, STATUS_OK, &report, NULL) == STATUS_OK
               ? report.count
               : -1;
}

int main(void)
{
    seed_random(22);
    for (int kind = 0; kind < KNOWN_KINDS; kind++)
        for (int spoil = 0; spoil < SPOILS; spoil++)
            test_spoil(kind, spoil);
    check(findings_beside_zero(0.0) == 0, "a nonlinear row with no gradient passes");
    check(findings_beside_zero(1e20) > 0, "a huge dual on that row does not");
    return 0;
}
