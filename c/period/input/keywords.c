/* Every SPECS card. Where two fit a card equally well, the earlier is meant. */
#include "period/core/common.h"
#include "period/core/options.h"
#include "period/input/specs.h"

#include <float.h>
#include <math.h>

#define OPTION(member) &minos_options.member
#define ANY_COUNT 0, INFINITY
#define POSITIVE DBL_MIN, DBL_MAX
#define UNIT(target) TAKES_INTEGER, target, 0, 999999
#define LATER .obeyed = OBEYED_BY_MINOS_5
#define NO_EFFECT(name, required)                                                                  \
    {                                                                                              \
        name, required, "*", .action = HAS_NO_EFFECT                                               \
    }
#define MISSED(name, required)                                                                     \
    {                                                                                              \
        name, required, "*", .action = HAS_NO_EFFECT, .vital = true                                \
    }
#define OF_SNOPT(name, required)                                                                   \
    {                                                                                              \
        name, required, "*", .action = HAS_NO_EFFECT, .of_snopt = true                             \
    }
#define CHOICE(name, target, value)                                                                \
    {                                                                                              \
        name, 2, "", SETS_INTEGER, target, value, .vital = true                                    \
    }

static int size_hint;
static double alignment_tolerance;

// clang-format off
#pragma GCC diagnostic ignored "-Wmissing-field-initializers" /* an entry stops when it is done */
const Keyword minos_keywords[] = {
    /* The model. */
    {"MINIMIZE", 1, "", SETS_SENSE, NULL, 1, .given = OPTION(sense_given), .vital = true},
    {"MAXIMIZE", 1, "", SETS_SENSE, NULL, -1, .given = OPTION(sense_given), .vital = true},
    {"OBJECTIVE", 1, "*", TAKES_NAME, minos_options.objective, .vital = true},
    {"RHS", 1, "*", TAKES_NAME, minos_options.rhs, .vital = true},
    {"RANGES", 1, "*", TAKES_NAME, minos_options.ranges, .vital = true},
    {"BOUNDS", 1, "*", TAKES_NAME, minos_options.bounds, .vital = true},
    {"LOWER BOUND", 1, "", TAKES_REAL, OPTION(bstruc[0]), -INFINITY, 9.9e19, .vital = true},
    {"UPPER BOUND", 1, "", TAKES_REAL, OPTION(bstruc[1]), -9.9e19, INFINITY, .vital = true},
    {"AIJ TOLERANCE", 1, "", TAKES_REAL, OPTION(aijtol), 0, DBL_MAX, .given = OPTION(aijtol_given)},
    {"ROWS", 1, "LIMIT", TAKES_INTEGER, &size_hint, ANY_COUNT},
    {"COLUMNS", 1, "LIMIT", TAKES_INTEGER, &size_hint, ANY_COUNT},
    {"ELEMENTS", 1, "LIMIT", TAKES_INTEGER, &size_hint, ANY_COUNT},
    {"COEFFICIENTS", 1, "LIMIT", TAKES_INTEGER, &size_hint, ANY_COUNT},
    {"INFINITE BOUND", 1, "SIZE", TAKES_REAL, OPTION(infinite_bound), POSITIVE, .vital = true},
    {"DIALECT 1977", 2, "", SETS_INTEGER, OPTION(dialect), DIALECT_1977,
     .given = OPTION(dialect_given), .vital = true},
    {"DIALECT CURRENT", 2, "", SETS_INTEGER, OPTION(dialect), DIALECT_CURRENT,
     .given = OPTION(dialect_given), .vital = true},
    {"MPS FORMAT FIXED", 3, "", SETS_INTEGER, OPTION(mps_format), FORMAT_FIXED, .vital = true},
    {"MPS FORMAT FREE", 3, "", SETS_INTEGER, OPTION(mps_format), FORMAT_FREE, .vital = true},
    CHOICE("SETTINGS PERIOD", OPTION(settings), SETTINGS_PERIOD),
    CHOICE("SETTINGS MODERN", OPTION(settings), SETTINGS_MODERN),
    {"MACHINE IBM370", 2, "", SETS_SWITCH, OPTION(ibm370), true, .vital = true},
    {"MACHINE IEEE", 2, "", SETS_SWITCH, OPTION(ibm370), false, .vital = true},

    /* Files and output. */
    {"INPUT FILE", 1, "UNIT", UNIT(&files_.input), .vital = true},
    {"MPS FILE", 1, "UNIT", UNIT(&files_.input), .vital = true},
    {"OLD BASIS FILE", 1, "BIT FILE", UNIT(&files_.ioldb), .vital = true},
    {"NEW BASIS FILE", 1, "BIT FILE", UNIT(&files_.inewb), .vital = true},
    {"INSERT FILE", 1, "UNIT", UNIT(&files_.insrt), .vital = true},
    {"PUNCH FILE", 1, "UNIT", UNIT(&files_.ipnch), .vital = true},
    {"LOAD FILE", 1, "UNIT", UNIT(&files_.iload), .vital = true},
    {"DUMP FILE", 1, "UNIT", UNIT(&files_.idump), .vital = true},
    {"SOLUTION FILE", 2, "", UNIT(&solncm_.isoln)},
    {"SOLUTION YES", 1, "", SETS_INTEGER, &solncm_.msoln, MSOLN_YES},
    {"SOLUTION NO", 2, "", SETS_INTEGER, &solncm_.msoln, MSOLN_NO},
    {"SOLUTION IF OPTIMAL", 3, "", SETS_INTEGER, &solncm_.msoln, MSOLN_IF_VERDICT},
    {"SOLUTION IF ERROR", 3, "", SETS_INTEGER, &solncm_.msoln, MSOLN_IF_ERROR},
    {"DUAL SIGNS 1977", 3, "", SETS_SWITCH, OPTION(duals_of_1977), true,
     .given = OPTION(dual_signs_given), .vital = true},
    {"DUAL SIGNS CURRENT", 3, "", SETS_SWITCH, OPTION(duals_of_1977), false,
     .given = OPTION(dual_signs_given), .vital = true},
    {"LIST LIMIT", 1, "", TAKES_INTEGER, &mpscom_.mlst, ANY_COUNT},
    {"ERROR MESSAGE LIMIT", 1, "LIMIT", TAKES_INTEGER, &mpscom_.mer, ANY_COUNT},
    {"LOG FREQUENCY", 1, "", TAKES_FREQUENCY, &freqs_.klog, ANY_COUNT, .given = OPTION(klog_given)},
    {"PRINT FREQUENCY", 2, "", TAKES_FREQUENCY, &freqs_.klog, ANY_COUNT, .given = OPTION(klog_given)},
    {"SAVE FREQUENCY", 1, "", TAKES_FREQUENCY, &freqs_.ksav, ANY_COUNT, .given = OPTION(ksav_given)},
    {"I1FREQ", 1, "", TAKES_INTEGER, &freqs_.i1freq, ANY_COUNT},
    {"I2FREQ", 1, "", TAKES_INTEGER, &freqs_.i2freq, ANY_COUNT},
    {"DEBUG LEVEL", 1, "", TAKES_INTEGER, &lpcom_.idebug, ANY_COUNT},

    /* The simplex method and the LU factors. */
    {"CRASH OPTION", 1, "", TAKES_CRASH, &parmcm_.iparm[0], 0, 3},
    {"ITERATIONS", 1, "LIMIT", TAKES_INTEGER, &intcom_.itnlim, ANY_COUNT},
    {"ITNS", 1, "LIMIT", TAKES_INTEGER, &intcom_.itnlim, ANY_COUNT},
    {"TIME LIMIT", 2, "", TAKES_REAL, OPTION(time_limit), DBL_MIN, INFINITY},
    {"PARTIAL PRICE", 1, "", TAKES_INTEGER, &prccom_.nparpr, ANY_COUNT},
    {"MULTIPLE PRICE", 1, "", TAKES_INTEGER, &prccm2_.nmulpr, 0, 1e8},
    {"WEIGHT ON OBJECTIVE", 1, "OBJECTIVE", TAKES_REAL, &fxcom_.wtobj, 0, DBL_MAX},
    {"TARGET", 1, "*", TAKES_REAL, OPTION(target), -9.9e19, 9.9e19, .given = OPTION(targeting)},
    {"FACTORIZE FREQUENCY", 1, "", TAKES_INTEGER, &freqs_.kinv, 1, INFINITY},
    {"INVERT FREQUENCY", 1, "", TAKES_INTEGER, &freqs_.kinv, 1, INFINITY},
    {"CHECK FREQUENCY", 1, "ROW", TAKES_FREQUENCY, &freqs_.kchk, ANY_COUNT},
    {"IMBED YES", 1, "", SETS_INTEGER, &lufile_.imbed, 1},
    {"IMBED NO", 2, "", SETS_INTEGER, &lufile_.imbed, 0},
    {"LU ROW TOLERANCE", 2, "", TAKES_REAL, &tols_.trpiv1, 0, 1},
    {"LU COL TOLERANCE", 2, "", TAKES_REAL, &tols_.trpiv2, 0, 1},
    {"LU MOD TOLERANCE", 2, "", TAKES_REAL, &bgcom_.tolswp, 0, 1},
    {"DJ TOLERANCE", 1, "", TAKES_REAL, &djcom_.toldj3, POSITIVE, .given = OPTION(toldj_given)},
    {"OPTIMALITY TOLERANCE", 2, "", TAKES_REAL, &djcom_.toldj3, POSITIVE,
     .given = OPTION(toldj_given)},
    {"FEASIBILITY TOLERANCE", 1, "", TAKES_REAL, &tols_.tolx, POSITIVE,
     .given = OPTION(tolx_given)},

    /* A nonlinear objective. */
    {"NONLINEAR VARIABLES", 1, "", TAKES_NONLINEAR, OPTION(nn), ANY_COUNT, .vital = true},
    {"NONLINEAR OBJECTIVE VARIABLES", 2, "", TAKES_INTEGER, OPTION(nn), ANY_COUNT,
     .given = OPTION(nn_given), .vital = true},
    {"SUPERBASICS LIMIT", 1, "BASICS", TAKES_INTEGER, OPTION(maxs), 1, INFINITY},
    {"HESSIAN DIMENSION", 1, "", TAKES_INTEGER, OPTION(maxr), 1, INFINITY},
    {"LINESEARCH TOLERANCE", 1, "SEARCH", TAKES_REAL, &convcm_.etash, 0, 1,
     .given = OPTION(etash_given)},
    {"REDUCED GRADIENT TOLERANCE", 1, "TOLERANCE", TAKES_REAL, &convcm_.etarg, 0, 1},
    {"SUBSPACE TOLERANCE", 1, "", TAKES_REAL, &convcm_.etarg, 0, 1},
    {"CONJUGATE GRADIENT", 1, "METHOD", TAKES_INTEGER, &cgcom_.modcg, 1, 5},
    {"VERIFY GRADIENT", 1, "YES OBJECTIVE CONSTRAINT", SETS_INTEGER, &solncm_.lchkgr, 1},
    {"VERIFY NO", 2, "", SETS_INTEGER, &solncm_.lchkgr, 0},
    {"VERIFY GRADIENT NO", 3, "", SETS_INTEGER, &solncm_.lchkgr, 0},
    {"VERIFY LEVEL", 2, "", TAKES_VERIFY, &solncm_.lchkgr, -1, INFINITY},
    {"CALL FUNCTION WHEN OPTIMAL", 1, "CALCFG WHEN", SETS_INTEGER, &solncm_.ksoln, 1},
    {"PROBLEM NUMBER", 1, "NO", TAKES_INTEGER, &fxcom_.nprob, -2147483647, 2147483647,
     .vital = true},
    {"DERIVATIVE LEVEL", 1, "", TAKES_INTEGER, &nlccom_.lderiv, ANY_COUNT},
    {"DIFFERENCE INTERVAL", 1, "", TAKES_REAL, OPTION(forward_interval), POSITIVE},
    {"CENTRAL DIFFERENCE INTERVAL", 1, "INTERVAL", TAKES_REAL, OPTION(central_interval), POSITIVE},
    {"FUNCTION PRECISION", 2, "", TAKES_REAL, OPTION(function_precision), POSITIVE},
    {"UNDEFINED POINTS YES", 2, "", SETS_SWITCH, OPTION(undefined_points), true},
    {"UNDEFINED POINTS NO", 3, "", SETS_SWITCH, OPTION(undefined_points), false},
    {"WORKSPACE (USER)", 2, "", TAKES_INTEGER, OPTION(user_words), ANY_COUNT},
    {"WORKSPACE (TOTAL)", 2, "", TAKES_INTEGER, OPTION(total_words), ANY_COUNT},
    {"PRINT LEVEL", 1, "", TAKES_INTEGER, &nlccom_.lprint, ANY_COUNT},
    {"ALIGNMENT TOLERANCE", 1, "", TAKES_REAL, &alignment_tolerance, -DBL_MAX, DBL_MAX},

    /* The companion methods. */
    {"NONLINEAR CONSTRAINTS", 2, "", TAKES_INTEGER, OPTION(nonlinear_rows), ANY_COUNT,
     .vital = true},
    {"NONLINEAR JACOBIAN VARIABLES", 2, "", TAKES_INTEGER, OPTION(jacobian_columns), ANY_COUNT,
     .vital = true},
    {"JACOBIAN DENSE", 2, "", SETS_SWITCH, OPTION(sparse_jacobian), false, .vital = true},
    {"JACOBIAN SPARSE", 2, "", SETS_SWITCH, OPTION(sparse_jacobian), true, .vital = true},
    {"ROW TOLERANCE", 2, "", TAKES_REAL, OPTION(row_tolerance), POSITIVE},
    CHOICE("METHOD SIMPLEX", OPTION(method), METHOD_SIMPLEX),
    CHOICE("METHOD PENALTY", OPTION(method), METHOD_PENALTY),
    CHOICE("METHOD GRG", OPTION(method), METHOD_GRG),
    CHOICE("METHOD DUAL SIMPLEX", OPTION(method), METHOD_DUAL_SIMPLEX),
    CHOICE("METHOD PRIMAL SIMPLEX", OPTION(method), METHOD_PRIMAL_SIMPLEX),
    CHOICE("METHOD INTERIOR POINT", OPTION(method), METHOD_INTERIOR_POINT),
    CHOICE("METHOD ACTIVE SET", OPTION(method), METHOD_ACTIVE_SET),
    {"PRESOLVE YES", 2, "", SETS_SWITCH, OPTION(no_presolve), false},
    {"PRESOLVE NO", 2, "", SETS_SWITCH, OPTION(no_presolve), true},
    CHOICE("SEARCH CUBIC", OPTION(search), SEARCH_CUBIC),
    CHOICE("SEARCH GOLDEN", OPTION(search), SEARCH_GOLDEN),
    CHOICE("SEARCH FIBONACCI", OPTION(search), SEARCH_FIBONACCI),
    CHOICE("SEARCH SECANT", OPTION(search), SEARCH_SECANT),
    CHOICE("DIRECTION COMDFP", OPTION(direction), DIRECTION_COMDFP),
    CHOICE("DIRECTION STEEPEST", OPTION(direction), DIRECTION_STEEPEST),
    CHOICE("DIRECTION NEWTON", OPTION(direction), DIRECTION_NEWTON),
    CHOICE("DIRECTION DFP", OPTION(direction), DIRECTION_DFP),

    /* Cards of MINOS 5 that are obeyed. */
    {"DEFAULTS", 1, "", SETS_DEFAULTS, LATER},
    {"CYCLE LIMIT", 2, "", TAKES_INTEGER, OPTION(cycle.limit), 1, INFINITY, .vital = true, LATER},
    {"CYCLE PRINT", 2, "", TAKES_INTEGER, OPTION(cycle.print), ANY_COUNT, LATER},
    {"CYCLE TOLERANCE", 2, "", TAKES_REAL, OPTION(cycle.tolerance), -DBL_MAX, DBL_MAX, LATER},
    {"PHANTOM COLUMNS", 2, "", TAKES_INTEGER, OPTION(cycle.phantom_columns), 0, 1e8, .vital = true,
     LATER},
    {"PHANTOM ELEMENTS", 2, "", TAKES_INTEGER, OPTION(cycle.phantom_elements), 0, 4e8,
     .vital = true, LATER},
    {"REPORT FILE", 2, "", UNIT(OPTION(report_file)), LATER},
    {"PRINT FILE", 2, "", UNIT(OPTION(print_file)), .obeyed = OBEYED_BY_MINOSS},
    {"SUMMARY FILE", 2, "", UNIT(OPTION(summary_file)), .obeyed = OBEYED_BY_MINOSS},

    /* Cards of MINOS 5 that tune or report on methods which are not here. */
    NO_EFFECT("BACKUP", 1),                   NO_EFFECT("COLD", 1),
    NO_EFFECT("COMPLETION", 1),               NO_EFFECT("CRASH TOLERANCE", 2),
    NO_EFFECT("DAMPING", 1),                  NO_EFFECT("DERIVATIVE LINESEARCH", 2),
    NO_EFFECT("EXPAND", 1),                   NO_EFFECT("FEASIBLE EXIT", 2),
    NO_EFFECT("FUNCTION", 1),                 NO_EFFECT("HOT", 1),
    NO_EFFECT("LAGRANGIAN", 1),               NO_EFFECT("LINESEARCH DEBUG", 2),
    NO_EFFECT("LIST", 1),                     NO_EFFECT("LU COMPLETE", 2),
    NO_EFFECT("LU DENSITY", 2),               NO_EFFECT("LU FACTOR", 2),
    NO_EFFECT("LU PARTIAL", 2),               NO_EFFECT("LU ROOK", 2),
    NO_EFFECT("LU SINGULARITY", 2),           NO_EFFECT("LU SWAP", 2),
    NO_EFFECT("LU UPDATE", 2),                NO_EFFECT("MAJOR", 1),
    NO_EFFECT("MINOR", 1),                    NO_EFFECT("NOLIST", 1),
    NO_EFFECT("NONDERIVATIVE", 1),            NO_EFFECT("PENALTY", 1),
    NO_EFFECT("RADIUS", 1),                   NO_EFFECT("REPORT", 1),
    NO_EFFECT("SCALE", 1),                    NO_EFFECT("SCRATCH", 1),
    NO_EFFECT("SPECS", 1),                    NO_EFFECT("START", 1),
    NO_EFFECT("STOP", 1),                     NO_EFFECT("SUMMARY", 1),
    NO_EFFECT("SUPPRESS", 1),                 NO_EFFECT("TIMING", 1),
    NO_EFFECT("UNBOUNDED", 1),                NO_EFFECT("WARM", 1),
    NO_EFFECT("WORKSPACE", 1),                NO_EFFECT("PIVOT", 1),

    /* Those that would have changed the problem. */
    MISSED("CYCLE", 1),                       MISSED("FEASIBLE POINT", 2),
    MISSED("PHANTOM", 1),

    /* Cards of SNOPT. */
    OF_SNOPT("CG", 1),                        OF_SNOPT("DERIVATIVE OPTION", 2),
    OF_SNOPT("ELASTIC", 1),                   OF_SNOPT("HESSIAN FLUSH", 2),
    OF_SNOPT("HESSIAN FREQUENCY", 2),         OF_SNOPT("HESSIAN FULL", 2),
    OF_SNOPT("HESSIAN LIMITED", 2),           OF_SNOPT("HESSIAN UPDATES", 2),
    OF_SNOPT("NEW SUPERBASICS", 2),           OF_SNOPT("PROXIMAL", 1),
    OF_SNOPT("QPSOLVER", 1),                  OF_SNOPT("REDUCED HESSIAN", 2),
    OF_SNOPT("STICKY", 1),                    OF_SNOPT("SYSTEM", 1),
    OF_SNOPT("TOTAL", 1),                     OF_SNOPT("USER", 1),
    OF_SNOPT("VIOLATION", 1),
    {0}};
// clang-format on

_Static_assert(sizeof minos_keywords / sizeof *minos_keywords <= MAX_KEYWORDS, "too many keywords");
