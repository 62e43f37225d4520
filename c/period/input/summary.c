/* The summary of parameters, and the MATRIX STATISTICS. */
#include "period/core/options.h"
#include "period/input/input.h"
#include "period/units/units.h"

#include <stdio.h>
#include <string.h>

enum { PER_LINE = 3, LABEL_WIDTH = 26, VALUE_WIDTH = 10, GAP = 6 };

typedef struct {
    char text[PER_LINE * (LABEL_WIDTH + VALUE_WIDTH + GAP) + 1];
    int length, count;
} Line;

static void end_line(Line *line)
{
    if (line->count > 0)
        minos_print(" %s", line->text);
    line->length = line->count = 0;
}

static void heading(Line *line, const char *title)
{
    end_line(line);
    minos_print("0%s", title);
}

static void word(Line *line, const char *label, const char *value)
{
    static const char dots[] = "..........................";
    line->length += snprintf(line->text + line->length, sizeof line->text - line->length,
                             "%*s%s%.*s%*s", line->count ? GAP : 0, "", label,
                             LABEL_WIDTH - (int)strlen(label), dots, VALUE_WIDTH, value);
    if (++line->count == PER_LINE)
        end_line(line);
}

static void integer(Line *line, const char *label, int value)
{
    char text[12];
    snprintf(text, sizeof text, "%d", value);
    word(line, label, text);
}

/* A limit whose default waits for the size of the problem. */
static void limit(Line *line, const char *label, int value, bool given)
{
    if (given)
        integer(line, label, value);
    else
        word(line, label, "DEFAULT");
}

static void real(Line *line, const char *label, double value)
{
    char text[16];
    snprintf(text, sizeof text, "%.2E", value);
    word(line, label, text);
}

static const char *yes_or_no(bool yes)
{
    return yes ? "YES" : "NO";
}

static void list_input(Line *line)
{
    const Options *o = &minos_options;
    minos_print(" SETTINGS %s    DIALECT %s    MACHINE %s",
                o->settings == SETTINGS_MODERN ? "MODERN" : "PERIOD",
                o->dialect == DIALECT_1977 ? "1977" : "CURRENT", o->ibm370 ? "IBM370" : "IEEE");
    if (o->settings == SETTINGS_MODERN && !(o->tolx_given && o->toldj_given))
        minos_print(" MODERN METHODS AIM AT 1.0E-07 OR LESS, UNLESS A CARD GIVES THE FEASIBILITY "
                    "OR DJ TOLERANCE.  THE DEFAULTS BELOW ARE FALLBACKS");
    heading(line, "MPS INPUT DATA.");
    integer(line, "LIST LIMIT", mpscom_.mlst);
    integer(line, "ERROR MESSAGE LIMIT", mpscom_.mer);
    real(line, "AIJ TOLERANCE", o->aijtol);
    real(line, "LOWER BOUND DEFAULT", o->bstruc[0]);
    real(line, "UPPER BOUND DEFAULT", o->bstruc[1]);
    heading(line, "FILES.");
    integer(line, "INPUT FILE", files_.input);
    integer(line, "OLD BASIS FILE", files_.ioldb);
    integer(line, "NEW BASIS FILE", files_.inewb);
    integer(line, "SOLUTION FILE", solncm_.isoln);
    integer(line, "INSERT FILE", files_.insrt);
    integer(line, "PUNCH FILE", files_.ipnch);
    word(line, "SOLUTION", (const char *[]){"NO", "IF OPTIMAL", "YES", "IF ERROR"}[solncm_.msoln]);
    integer(line, "LOAD FILE", files_.iload);
    integer(line, "DUMP FILE", files_.idump);
}

static void list_linear(Line *line)
{
    heading(line, "FREQUENCIES.");
    integer(line, "LOG FREQUENCY", freqs_.klog);
    integer(line, "CHECK FREQUENCY", freqs_.kchk);
    integer(line, "SAVE FREQUENCY", freqs_.ksav);
    integer(line, "FACTORIZE FREQUENCY", freqs_.kinv);
    heading(line, "LP PARAMETERS.");
    limit(line, "ITERATIONS LIMIT", intcom_.itnlim, intcom_.itnlim >= 0);
    real(line, "FEASIBILITY TOLERANCE", tols_.tolx);
    integer(line, "PARTIAL PRICE", prccom_.nparpr);
    integer(line, "CRASH OPTION", parmcm_.iparm[0]);
    real(line, "DJ TOLERANCE", djcom_.toldj3);
    integer(line, "MULTIPLE PRICE", prccm2_.nmulpr);
    real(line, "WEIGHT ON OBJECTIVE", fxcom_.wtobj);
    if (minos_options.time_limit > 0.0)
        real(line, "TIME LIMIT", minos_options.time_limit);
    if (minos_options.targeting)
        real(line, "TARGET OBJECTIVE VALUE", minos_options.target);
    heading(line, "LU FACTORS.");
    real(line, "LU ROW TOLERANCE", tols_.trpiv1);
    real(line, "LU COL TOLERANCE", tols_.trpiv2);
    real(line, "LU MOD TOLERANCE", bgcom_.tolswp);
    word(line, "IMBED", yes_or_no(lufile_.imbed));
}

static void list_nonlinear(Line *line, const Problem *pb)
{
    const Options *o = &minos_options;
    heading(line, "NONLINEAR PROBLEMS.");
    integer(line, "NONLINEAR VARIABLES", minos_options.nn);
    limit(line, "SUPERBASICS LIMIT", pb ? pb->p.maxs : o->maxs, pb || o->maxs > 0);
    limit(line, "HESSIAN DIMENSION", pb ? lpcom_.maxr : o->maxr, pb || o->maxr > 0);
    real(line, "LINESEARCH TOLERANCE", convcm_.etash);
    real(line, "REDUCED GRADIENT TOL", convcm_.etarg);
    integer(line, "CONJUGATE GRADIENT", cgcom_.modcg);
    word(line, "VERIFY GRADIENT", yes_or_no(solncm_.lchkgr));
    word(line, "CALL FUNCTION WHEN OPTIMAL", yes_or_no(solncm_.ksoln));
    integer(line, "PROBLEM NUMBER", fxcom_.nprob);
    if (nlccom_.lderiv == 3)
        return;
    integer(line, "DERIVATIVE LEVEL", nlccom_.lderiv);
    real(line, "DIFFERENCE INTERVAL", o->forward_interval);
    real(line, "CENTRAL INTERVAL", o->central_interval);
}

/* A job that asks for none of them has the listing of 3.3. */
static void list_additions(Line *line)
{
    const Options *o = &minos_options;
    if (!o->nonlinear_rows && !o->method && !o->search && !o->direction && !o->dual_signs_given &&
        !o->undefined_points && !o->no_presolve)
        return;
    heading(line, "ADDITIONS TO VERSION 3.3.");
    word(line, "METHOD",
         (const char *[]){"SIMPLEX", "PENALTY", "GRG", "DUAL", "PRIMAL", "INTERIOR",
                          "ACTIVE SET"}[o->method]);
    word(line, "SEARCH", (const char *[]){"CUBIC", "GOLDEN", "FIBONACCI", "SECANT"}[o->search]);
    word(line, "DIRECTION", (const char *[]){"COMDFP", "STEEPEST", "NEWTON", "DFP"}[o->direction]);
    if (o->no_presolve)
        word(line, "PRESOLVE", "NO");
    if (o->dual_signs_given)
        word(line, "DUAL SIGNS", o->duals_of_1977 ? "1977" : "CURRENT");
    if (o->undefined_points)
        word(line, "UNDEFINED POINTS", "YES");
    if (o->nonlinear_rows == 0)
        return;
    integer(line, "NONLINEAR CONSTRAINTS", o->nonlinear_rows);
    integer(line, "JACOBIAN VARIABLES", o->jacobian_columns);
    word(line, "JACOBIAN", o->sparse_jacobian ? "SPARSE" : "DENSE");
    real(line, "ROW TOLERANCE", o->row_tolerance);
}

/* NORMAL means from zero to infinity, on either side. */
static void count_types(const Matrix *a, const char *label, int first, int last)
{
    int normal = 0, unbounded = 0, fixed = 0;
    for (int j = first; j <= last; j++) {
        unbounded += is_free(a, j);
        fixed += a->bl[j] == a->bu[j];
        normal += (a->bl[j] == 0.0 && !is_finite_bound(a->bu[j])) ||
                  (a->bu[j] == 0.0 && !is_finite_bound(a->bl[j]));
    }
    const int total = last - first + 1;
    minos_print(" %-7s%12d%12d%12d%12d%12d", label, total, normal, unbounded, fixed,
                total - normal - unbounded - fixed);
}

static void list_statistics(const Matrix *a)
{
    const int krhs = lpcom_.krhs, elements = a->he[krhs];
    double biggest = 0.0, smallest = INFINITY;
    for (int j = 1; j < krhs; j++)
        for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++) {
            const double size = fabs(a->a[k]);
            if (size == 0.0 || is_free(a, krhs + a->ha[k]))
                continue;
            biggest = size > biggest ? size : biggest;
            smallest = size < smallest ? size : smallest;
        }
    minos_print("0MATRIX STATISTICS");
    minos_print(" -----------------");
    minos_print(" %19s%12s%12s%12s%12s", "TOTAL", "NORMAL", "FREE", "FIXED", "BOUNDED");
    count_types(a, "ROWS", krhs + 1, a->n);
    count_types(a, "COLUMNS", 1, krhs - 1);
    minos_print("0NO. OF MATRIX ELEMENTS%21d     DENSITY%12.3f", elements,
                elements ? 100.0 * elements / a->m / (krhs - 1) : 0.0);
    if (biggest > 0.0)
        minos_print(" BIGGEST AND SMALLEST%11.4E%12.4E     (EXCLUDING FREE ROWS AND THE RHS)",
                    biggest, smallest);
}

/* pb is NULL if it has yet to be read. */
static void list_parameters(const Problem *pb)
{
    Line line = {.count = 0};
    minos_print("0PARAMETERS");
    minos_print(" ----------");
    list_input(&line);
    list_linear(&line);
    list_nonlinear(&line, pb);
    list_additions(&line);
    end_line(&line);
}

void minos_list_specs(void)
{
    if (minos_printing())
        list_parameters(NULL);
}

void minos_list_statistics(const Problem *pb)
{
    Line line = {.count = 0};
    if (!minos_printing())
        return;
    list_statistics(&pb->a);
    heading(&line, "LIMITS FOR A PROBLEM OF THIS SIZE.");
    integer(&line, "ITERATIONS LIMIT", intcom_.itnlim);
    integer(&line, "SUPERBASICS LIMIT", pb->p.maxs);
    integer(&line, "HESSIAN DIMENSION", lpcom_.maxr);
}

void minos_list_parameters(const Problem *pb)
{
    if (!minos_printing())
        return;
    list_parameters(pb);
    list_statistics(&pb->a);
}
