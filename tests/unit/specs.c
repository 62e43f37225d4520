/* Each SPECS card sets what it should, however it is spelled. */
#include "tests/support/check.h"
#include "tests/support/input.h"

#include <string.h>

static const char MODEL[] = "NAME T\nROWS\n N COST\n N OTHER\n L R\nCOLUMNS\n X COST 1 R 2\n"
                            " X OTHER 1E-9\n Y R 1\n Z R 1\nRHS\n B1 R 1\n B2 R 2\nRANGES\n"
                            " G1 R 3\n G2 R 4\nBOUNDS\n UP U1 X 5\n UP U2 X 6\nENDATA\n";

static int with(const char *cards)
{
    return input_deck("BEGIN\n%s\nEND\n%s", cards, MODEL);
}

typedef struct {
    const char *card;
    const int *member;
    int by_default, value;
} IntegerCard;

static const IntegerCard INTEGERS[] = {
    {"MAXIMIZE", &fxcom_.minimz, 1, -1},
    {"max", &fxcom_.minimz, 1, -1},
    {"OLD BASIS FILE 10", &files_.ioldb, 0, 10},
    {"OLD BIT MAP 10", &files_.ioldb, 0, 10},
    {"NEW BASIS FILE = 11", &files_.inewb, 0, 11},
    {"NEW BIT MAP 11", &files_.inewb, 0, 11},
    {"INSERT FILE 12", &files_.insrt, 0, 12},
    {"PUNCH FILE 13", &files_.ipnch, 0, 13},
    {"LOAD FILE 14", &files_.iload, 0, 14},
    {"DUMP FILE 15", &files_.idump, 0, 15},
    {"SOLUTION FILE 16", &solncm_.isoln, 0, 16},
    {"SOLUTION NO", &solncm_.msoln, 2, 0},
    {"SOLUTION IF OPTIMAL, INFEASIBLE, OR UNBOUNDED", &solncm_.msoln, 2, 1},
    {"SOLUTION IF ERROR CONDITION", &solncm_.msoln, 2, 3},
    {"LIST LIMIT 7", &mpscom_.mlst, 0, 7},
    {"ERROR MESSAGE LIMIT 3", &mpscom_.mer, 10, 3},
    {"CRASH OPTION 2", &parmcm_.iparm[0], 1, 2},
    {"ITERATIONS 123456789", &intcom_.itnlim, 10000, 123456789},
    {"  iterations limit=5  * a comment, 7", &intcom_.itnlim, 10000, 5},
    {"ITE 1.0D+2", &intcom_.itnlim, 10000, 100},
    {"PARTIAL PRICE 3", &prccom_.nparpr, 1, 3},
    {"MULTIPLE PRICE 4", &prccm2_.nmulpr, 0, 4},
    {"FACTORIZE FREQUENCY 20", &freqs_.kinv, 50, 20},
    {"INVERT FREQ 21", &freqs_.kinv, 50, 21},
    {"CHECK FREQUENCY 22", &freqs_.kchk, 30, 22},
    {"SAVE FREQUENCY 23", &freqs_.ksav, 100, 23},
    {"LOG FREQUENCY 24", &freqs_.klog, 1, 24},
    {"SETTINGS MODERN", &freqs_.klog, 1, 100},
    {"I1FREQ 1", &freqs_.i1freq, 0, 1},
    {"I2FREQ 2", &freqs_.i2freq, 0, 2},
    {"IMBED NO", &lufile_.imbed, 1, 0},
    {"NONLINEAR VARIABLES 2", &model.p.nn, 0, 2},
    {"NONLINEAR OBJECTIVE VARIABLES 2", &model.p.nn, 0, 2},
    {"NONLINEAR VARIABLES 2", &model.p.maxs, 1, 3},
    {"NONLINEAR VARIABLES 2", &minos_options.jacobian_columns, 0, 2},
    {"SUPERBASICS LIMIT 4", &lpcom_.maxr, 1, 4},
    {"SUPERBASICS 4\nHESSIAN DIMENSION 2", &lpcom_.maxr, 1, 2},
    {"CONJUGATE GRADIENT 5", &cgcom_.modcg, 1, 5},
    {"VERIFY NO", &solncm_.lchkgr, 1, 0},
    {"VERIFY LEVEL -1", &solncm_.lchkgr, 1, 0},
    {"VERIFY NO\nVERIFY GRADIENT", &solncm_.lchkgr, 1, 1},
    {"CALL FUNCTION WHEN OPTIMAL", &solncm_.ksoln, 0, 1},
    {"PROBLEM NUMBER 1977", &fxcom_.nprob, 0, 1977},
    {"DEBUG LEVEL 2", &lpcom_.idebug, 0, 2},
    {"OBJECTIVE = OTHER", &fxcom_.iobj, 1, 2},
    {"OBJECTIVE = NONE", &fxcom_.iobj, 1, 0},
    {"ROWS 1\nCOLUMNS 1\nELEMENTS 1\nCOEFFICIENTS 1", &model.a.m, 3, 3},
    {"DERIVATIVE LEVEL 3\nPRINT LEVEL 1\nALIGNMENT TOLERANCE 0.01", &model.a.m, 3, 3}};

static const struct {
    const char *card;
    const double *member;
    double by_default, value;
} REALS[] = {{"WEIGHT ON OBJECTIVE 10.5", &fxcom_.wtobj, 0, 10.5},
             {"TARGET OBJECTIVE VALUE -3.", &minos_options.target, 0, -3},
             {"LU ROW TOLERANCE .5", &tols_.trpiv1, 0.001, 0.5},
             {"LU COL TOLERANCE 0.25", &tols_.trpiv2, 0.1, 0.25},
             {"LU MOD TOLERANCE 0.9", &bgcom_.tolswp, 0.99, 0.9},
             {"DJ TOLERANCE 1.0D-10", &djcom_.toldj3, 1e-6, 1e-10},
             {"OPTIMALITY TOLERANCE 1e-9", &djcom_.toldj3, 1e-6, 1e-9},
             {"FEASIBILITY TOL 0.000000012345678", &tols_.tolx, 1e-5, 1.2345678e-8},
             {"LINESEARCH TOLERANCE 0.9", &convcm_.etash, 0.01, 0.9},
             {"REDUCED GRADIENT TOLERANCE 0.5", &convcm_.etarg, 0.2, 0.5},
             {"SUBSPACE TOLERANCE 0.4", &convcm_.etarg, 0.2, 0.4},
             {"ROW TOLERANCE 1E-8", &minos_options.row_tolerance, 1e-6, 1e-8}};

static void test_values(void)
{
    for (size_t k = 0; k < sizeof INTEGERS / sizeof *INTEGERS; k++) {
        const IntegerCard *c = &INTEGERS[k];
        check(with("") == 0 && *c->member == c->by_default && with(c->card) == 0 &&
                  *c->member == c->value && !listed("UNKNOWN"),
              "%.*s", (int)strcspn(c->card, "\n"), c->card);
    }
    for (size_t k = 0; k < sizeof REALS / sizeof *REALS; k++)
        check(with("") == 0 && *REALS[k].member == REALS[k].by_default &&
                  with(REALS[k].card) == 0 && *REALS[k].member == REALS[k].value,
              "%s", REALS[k].card);
}

static void test_model_cards(void)
{
    check(with("") == 0 && row_within("R", -2, 1) && column_within("X", 0, 5), "the first sets");
    check(with("RHS = B2\nRANGES G2\nBOUNDS=U2") == 0 && row_within("R", -2, 2) &&
              column_within("X", 0, 6),
          "sets by name");
    check(with("RHS NONE\nRANGES NONE\nBOUNDS NONE") == 0 && row_within("R", -INFINITY, 0) &&
              column_within("X", 0, INFINITY),
          "NONE");
    check(with("LOWER BOUND -1\nUPPER BOUND 9") == 0 && column_within("Y", -1, 9) &&
              column_within("X", -1, 5),
          "default bounds");
    check(with("") == 0 && element("OTHER", "X") == 1e-9 && with("AIJ TOLERANCE 1E-8") == 0 &&
              element("OTHER", "X") == 0,
          "AIJ TOLERANCE");
    check(with("MACHINE IBM370\nUPPER BOUND 0.1") == 0 && column_within("Y", 0, 0x0.19999Ap0),
          "MACHINE IBM370 rounds to six hexadecimal digits");
    check(with("SETTINGS MODERN") == 0 && minos_options.dialect == DIALECT_1977,
          "the settings leave the dialect alone");
    check(input_deck("BEGIN\n RHS = b 2\nEND\nNAME\nROWS\n L  R\nCOLUMNS\n"
                     "    X         R                   1.\nRHS\n"
                     "    B 2       R                   1.\n"
                     "    b 2       R                   2.\nENDATA\n") == 0 &&
              row_within("R", -INFINITY, 2),
          "a name keeps its case and inner blanks");
    static const char *const absent[] = {"OBJECTIVE", "RHS", "RANGES", "BOUNDS"};
    for (int k = 0; k < 4; k++)
        check(input_deck("BEGIN\n %s = ABSENT\nEND\n%s", absent[k], MODEL) == IERR_INPUT &&
                  listed("'ABSENT' THAT WAS ASKED FOR IS NOT IN THE FILE"),
              "%s that the file lacks", absent[k]);
}

static void test_defaults(void)
{
    check(with("FACTORIZE FREQUENCY 7\nFACTORIZE FREQUENCY 0\nITERATIONS -1\nCHECK FREQUENCY -1") ==
                  0 &&
              freqs_.kinv == 50 && intcom_.itnlim == 10000 && freqs_.kchk == 30,
          "an illegal 0 or -1 asks for the default");
    check(with("FEASIBILITY TOLERANCE 0.0\nLINESEARCH TOLERANCE -1.0") == 0 && tols_.tolx == 1e-5 &&
              !minos_options.tolx_given && convcm_.etash == 0.01,
          "of a tolerance too");
    check(with("NONLINEAR VARIABLES 2\nSUPERBASICS LIMIT 0") == 0 && model.p.maxs == 3,
          "and of a limit that depends on other cards");
    check(with("ITERATIONS 0\nLOWER BOUND -1\nPROBLEM NUMBER -1") == 0 && intcom_.itnlim == 0 &&
              column_within("Y", -1, INFINITY) && fxcom_.nprob == -1,
          "a legal one stands");
    check(with("ITERATIONS -2") == IERR_INPUT && listed("AT LEAST 0"), "other values are refused");
    check(with("RHS = ABSENT") == IERR_INPUT && listed("FACTORIZE FREQUENCY."),
          "the parameters are listed before the MPS file is read");
    check(with("DUAL SIGNS 1977\nMETHOD GRG") == 0 &&
              listed("DUAL SIGNS................      1977") &&
              listed("METHOD....................       GRG") && with("") == 0 &&
              !listed("DUAL SIGNS"),
          "additions to 3.3 are listed if they are given");
}

static void test_later_cards(void)
{
    check(with("OBJECTIVE = FUNOBJ") == 0 && fxcom_.iobj == 0 && with("OBJECTIVE CALCFG") == 0 &&
              fxcom_.iobj == 0,
          "the routine's name means no objective row");
    check(with("FUNCTION PRECISION 1E-8") == 0 &&
              near(minos_options.forward_interval, 1e-4, 1e-12) &&
              with("DIFFERENCE INTERVAL .01\nCENTRAL DIFFERENCE INTERVAL .1") == 0 &&
              minos_options.forward_interval == 0.01 && minos_options.central_interval == 0.1,
          "the intervals of differences");
    static const char *const snopt[] = {"Hessian full memory",      "Hessian updates 10",
                                        "Elastic weight 1e4",       "New superbasics limit 99",
                                        "Derivative option 1",      "Reduced Hessian dimension 5",
                                        "Total real workspace 9000"};
    for (size_t k = 0; k < sizeof snopt / sizeof *snopt; k++)
        check(with(snopt[k]) == 0 && listed("OF SNOPT HAS NO EFFECT") && !cautioned("CARD ") &&
                  files_.inewb == 0 && nlccom_.lderiv == 3 && minos_options.maxr == 0,
              "%s", snopt[k]);
    check(with("Feasible point") == 0 && cautioned("FEASIBLE POINT OF MINOS 5"),
          "a card that would have changed the problem");
    static const char *const far[] = {"COLOUR BLUE", "FOO 3", "PRINT ALL 3", "THREADS 4",
                                      "THREADS 4"};
    for (size_t k = 0; k < sizeof far / sizeof *far; k++)
        check(with(far[k]) == 0 && cautioned(far[k]) && !listed("NEAREST"), "no hint for %s",
              far[k]);
    check(with("MAX ITERATIONS 50") == 0 && cautioned("NEAREST KEYWORD IS ITERATIONS") &&
              with("EFASIBILITY TOLERANCE 1E-4") == 0 && cautioned("IS FEASIBILITY TOLERANCE"),
          "hints for cards that are near");
}

static void test_faults(void)
{
    check(with("MAX ITERATIONS 50") == 0 && fxcom_.minimz == 1 && listed("XXX"),
          "MAX ITERATIONS is not MAXIMIZE");
    check(with("MAXIMIZE\nMINOR ITERATIONS 9") == 0 && fxcom_.minimz == -1 && listed("NO EFFECT"),
          "MINOR ITERATIONS is not MINIMIZE");
    check(with("SCALE OPTION 2") == 0 && listed("NO EFFECT"), "a card of MINOS 5");
    with("TIERATIONS 5");
    check(listed("UNKNOWN") && listed("ITERATIONS") > 1 && intcom_.itnlim != 5,
          "an unknown card gets the nearest keyword");
    check(with("DJ TOLERANCE 0,001") == IERR_INPUT && listed("DECIMAL COMMA") && listed("CARD 2"),
          "a decimal comma");
    check(with("ITERATIONS") == IERR_INPUT && listed("NEEDS A NUMBER"), "no number");
    check(with("ITERATIONS 2.5") == IERR_INPUT && listed("WHOLE NUMBER"), "a fraction");
    check(with("CONJUGATE GRADIENT 6") == IERR_INPUT && listed("FROM 1 TO 5"), "out of range");
    check(with("NONLINEAR VARIABLES 4") == IERR_INPUT && listed("ONLY 3 COLUMNS"), "too many");
    check(input_deck("BEGIN\n MAXIMIZE\n%s", MODEL) == IERR_INPUT && listed("NO END CARD"),
          "no END");
    check(input_deck("BEGIN\n ITERATIONS X\nEND\n%sBEGIN\n MAXIMIZE\nEND\n%s", MODEL, MODEL) ==
                  IERR_INPUT &&
              input_next(5) == 0 && fxcom_.minimz == -1 && input_next(5) == -1,
          "the problem after a bad one");
    check(input_deck("BEGIN\n MAXIMIZE\nEND\n%sBEGIN\nEND\n%s", MODEL, MODEL) == 0 &&
              input_next(5) == 0 && fxcom_.minimz == 1,
          "each problem starts from the defaults");
}

int main(void)
{
    test_values();
    test_model_cards();
    test_defaults();
    test_later_cards();
    test_faults();
    return 0;
}
