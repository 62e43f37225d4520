/* The suffixes that a model may bring, and those that go back with its answer. */
#ifdef HAVE_AMPL
#include "cli/numerals.h"
#include "period/core/options.h"
#include "period/output/output.h"

#include "ampl/suffixes.h"

enum {
    OF_COLUMNS = ASL_Sufkind_var,
    OF_ROWS = ASL_Sufkind_con,
    ANSWER = ASL_Sufkind_outonly,
    REAL_ANSWER = ASL_Sufkind_real | ASL_Sufkind_outonly
};

/* Values of the iis suffix, as AMPL's solvers number them. */
typedef enum { NOT_IN_IIS, IIS_LOWER, IIS_BOTH, IIS_UPPER } IisMember;

/* One of Pyomo's readers fails on an empty line here. */
static char IIS_TABLE[] = "0\tnon\tnot in the conflict\n"
                          "1\tlow\tits lower bound is in the conflict\n"
                          "2\tfix\tboth its bounds are in the conflict\n"
                          "3\tupp\tits upper bound is in the conflict";

/* Ranges go under the names that CPLEX gives them, and those of Gurobi. */
static SufDecl SUFFIXES[] = {{"sstatus", NULL, OF_COLUMNS, 0},
                             {"sstatus", NULL, OF_ROWS, 0},
                             {"sos", NULL, OF_COLUMNS, 0},
                             {"sosno", NULL, OF_COLUMNS | ASL_Sufkind_real, 0},
                             {"iis", IIS_TABLE, OF_COLUMNS | ANSWER, 0},
                             {"iis", IIS_TABLE, OF_ROWS | ANSWER, 0},
                             {"rc", NULL, OF_COLUMNS | REAL_ANSWER, 0},
                             {"lower_bound_duals", NULL, OF_COLUMNS | REAL_ANSWER, 0},
                             {"upper_bound_duals", NULL, OF_COLUMNS | REAL_ANSWER, 0},
                             {"down", NULL, OF_COLUMNS | REAL_ANSWER, 0},
                             {"current", NULL, OF_COLUMNS | REAL_ANSWER, 0},
                             {"up", NULL, OF_COLUMNS | REAL_ANSWER, 0},
                             {"sensobjlo", NULL, OF_COLUMNS | REAL_ANSWER, 0},
                             {"sensobjhi", NULL, OF_COLUMNS | REAL_ANSWER, 0},
                             {"down", NULL, OF_ROWS | REAL_ANSWER, 0},
                             {"current", NULL, OF_ROWS | REAL_ANSWER, 0},
                             {"up", NULL, OF_ROWS | REAL_ANSWER, 0},
                             {"sensrhslo", NULL, OF_ROWS | REAL_ANSWER, 0},
                             {"sensrhshi", NULL, OF_ROWS | REAL_ANSWER, 0}};
enum { SUFFIX_COUNT = sizeof SUFFIXES / sizeof *SUFFIXES };

void minos_declare_suffixes(ASL *asl)
{
    suf_declare(SUFFIXES, SUFFIX_COUNT);
}

static int count_of(const ASL *asl, int kind)
{
    return (kind & ASL_Sufkind_mask) == OF_COLUMNS ? n_var : n_con;
}

/* Zeros, which go to the file as the caller leaves them. */
static int *integer_suffix(const NlModel *model, const char *name, int kind)
{
    ASL *asl = model->asl;
    int *values = model_array(model, count_of(asl, kind), sizeof *values);
    suf_iput(name, kind, values);
    return values;
}

static double *real_suffix(const NlModel *model, const char *name, int kind)
{
    ASL *asl = model->asl;
    double *values = model_array(model, count_of(asl, kind), sizeof *values);
    SufDesc *suffix = suf_rput(name, kind, values);
    if (!binary_nl)
        suffix->kind &= ~ASL_Sufkind_output;
    return values;
}

/* A row is at its lower limit when its logical is at its upper. */
static Sstatus status_of(const Problem *pb, int j)
{
    const int state = pb->p.hs[j];
    if (state > AT_UPPER)
        return state == BASIC ? BAS : SUP;
    if (pb->a.bl[j] == pb->a.bu[j])
        return EQU;
    if (is_free(&pb->a, j))
        return BTW;
    return (state == AT_LOWER) == (j < lpcom_.krhs) ? LOW : UPP;
}

static void put_statuses(const NlModel *model, const Problem *pb, int kind, int first)
{
    int *status = integer_suffix(model, "sstatus", kind);
    for (int k = 0; k < count_of(model->asl, kind); k++)
        status[k] = status_of(pb, first + k);
}

/* A bound's dual is the objective's rate of change with it. Where the state does not say which
 * bound holds the column, the sign does. */
static void put_reduced_costs(const NlModel *model, const Problem *pb)
{
    const double sense = minos_duals_are_as_minimized() ? 1.0 : fxcom_.minimz;
    double *rc = real_suffix(model, "rc", OF_COLUMNS);
    double *of_lower = real_suffix(model, "lower_bound_duals", OF_COLUMNS);
    double *of_upper = real_suffix(model, "upper_bound_duals", OF_COLUMNS);
    for (int j = 1; j <= count_of(model->asl, OF_COLUMNS); j++) {
        const Sstatus status = status_of(pb, j);
        const double d = status == BAS ? 0.0 : pb->solution.dj[j];
        const bool is_lower = status == LOW || (status != UPP && sense * d > 0.0);
        rc[j - 1] = d;
        if (is_finite_bound(is_lower ? pb->a.bl[j] : pb->a.bu[j]))
            (is_lower ? of_lower : of_upper)[j - 1] = d;
    }
}

static bool has_reduced_costs(const Problem *pb)
{
    for (int j = 1; j < lpcom_.krhs; j++)
        if (!isfinite(pb->solution.dj[j]))
            return false;
    return fxcom_.ninf == 0;
}

/* No client can read a number that is not finite. A free row has no limit to range. */
static double readable(double value)
{
    return isnan(value) ? 0.0 : clamp(value, -INFINITE_BOUND, INFINITE_BOUND);
}

static void put_ranges(const NlModel *model, const MinosRange *range, int kind)
{
    double *down = real_suffix(model, "down", kind), *up = real_suffix(model, "up", kind);
    double *current = real_suffix(model, "current", kind);
    double *low = real_suffix(model, kind == OF_ROWS ? "sensrhslo" : "sensobjlo", kind);
    double *high = real_suffix(model, kind == OF_ROWS ? "sensrhshi" : "sensobjhi", kind);
    for (int k = 0; k < count_of(model->asl, kind); k++) {
        down[k] = low[k] = readable(range[k].low.value);
        up[k] = high[k] = readable(range[k].high.value);
        current[k] = readable(range[k].value);
    }
}

static void put_conflict(const NlModel *model, const Study *study, MinosKind of, int kind)
{
    int *iis = integer_suffix(model, "iis", kind);
    for (const MinosMember *m = study->conflict; m < study->conflict + study->members; m++)
        if (m->kind == of && m->index < count_of(model->asl, kind))
            iis[m->index] = iis[m->index] != NOT_IN_IIS ? IIS_BOTH
                            : m->side == MINOS_LOWER    ? IIS_LOWER
                                                        : IIS_UPPER;
}

void minos_put_suffixes(const NlModel *model, const Problem *pb, const Study *study)
{
    put_statuses(model, pb, OF_COLUMNS, 1);
    put_statuses(model, pb, OF_ROWS, lpcom_.krhs + 1);
    if (has_reduced_costs(pb))
        put_reduced_costs(model, pb);
    if (study->cost) {
        put_ranges(model, study->cost, OF_COLUMNS);
        put_ranges(model, study->limit, OF_ROWS);
    }
    if (study->members > 0) {
        put_conflict(model, study, MINOS_COLUMN, OF_COLUMNS);
        put_conflict(model, study, MINOS_ROW, OF_ROWS);
    }
}

static void write_suffix(FILE *out, const SufDecl *suffix, const double *values, int count)
{
    fprintf(out, "suffix %d %d %zu 0 0\n%s\n", suffix->kind & ~ANSWER, count,
            strlen(suffix->name) + 1, suffix->name);
    for (int k = 0; k < count; k++)
        fprintf(out, "%d %s\n", k, minos_numeral(values[k] + 0.0).text);
}

bool minos_append_real_suffixes(const NlModel *model, const char *path)
{
    enum { WANTS_SUFFIXES = 1 };
    ASL *asl = model->asl;
    if (binary_nl || !(asl->i.flags & WANTS_SUFFIXES))
        return true;
    FILE *out = fopen(path, "ae");
    if (!out)
        return false;
    for (const SufDecl *s = SUFFIXES; s < SUFFIXES + SUFFIX_COUNT; s++) {
        const double *values = suf_get(s->name, s->kind & ASL_Sufkind_mask)->u.r;
        if ((s->kind & REAL_ANSWER) == REAL_ANSWER && values && count_of(asl, s->kind) > 0)
            write_suffix(out, s, values, count_of(asl, s->kind));
    }
    const bool failed = ferror(out);
    return fclose(out) == 0 && !failed;
}
#endif
