/* Each rule of the MPS format gives the right value, in both dialects. */
#include "period/basis/basis.h"
#include "period/units/units.h"
#include "tests/support/check.h"
#include "tests/support/input.h"

#include <string.h>

static const double INF = INFINITY;

#define ROWS "NAME T\nROWS\n N C\n L L\n G G\n E E\n"
#define COLUMNS "COLUMNS\n X C 1 L 2\n X G 3 E 4\n Y L 5\n"

/* The model above with more cards, in the current dialect and in that of 1977. */
static bool current(const char *cards)
{
    return input_bare(ROWS COLUMNS "%s\nENDATA\n", cards) == IERR_NONE;
}

static bool period(const char *cards)
{
    return input_deck("BEGIN\nEND\n" ROWS COLUMNS "%s\nENDATA\n", cards) == IERR_NONE;
}

static bool refused(const char *cards, const char *cause)
{
    return !current(cards) && lpcom_.ierr == IERR_INPUT && listed(cause) && listed("cards.10");
}

static void test_fixed_format(void)
{
    check(input_bare(
              "NAME          A TEST                                                    00000010\n"
              "ROWS                                                                    00000020\n"
              " N  COST                                                                00000030\n"
              "  L ROW 1                                                               00000040\n"
              " G  1E5                                                                 00000050\n"
              "COLUMNS\n"
              "    COL 1     COST                1.   ROW 1               2.           00000070\n"
              "              1E5                 3.   $ CONTINUES COL 1\n"
              "    EMPTY\n"
              "    7         $ ONLY A COMMENT\n"
              "RHS\n"
              "              ROW 1               4.   COST              -2.5\n"
              "              1E5                 5.\n"
              "BOUNDS\n"
              " UP           COL 1               6.\n"
              " MI           7\n"
              "ENDATA\n") == IERR_NONE,
          "a fixed file is read");
    check(!strcmp(minos_options.name, "A TEST"), "its name, without the sequence number");
    check(element("ROW 1", "COL 1") == 2, "names with blanks; a type in column 3");
    check(element("1E5", "COL 1") == 3, "an empty name continues; a name like a number");
    check(element("COST", "EMPTY") == 0 && element("COST", "7") == 0, "columns with no entries");
    check(row_within("ROW 1", -INF, 4) && row_within("1E5", 5, INF), "an RHS set with no name");
    check(listed("CONSTANT 2.5") == 1, "an RHS on the objective is minus its constant");
    check(column_within("COL 1", 0, 6) && column_within("7", -INF, INF), "bounds with no set name");
}

static void test_formats(void)
{
    check(input_bare("NAME\nROWS\n N  C\nCOLUMNS\n    X         C                   1.\n"
                     "    A_NAME_THAT_IS_LONG C 0.12345678901234567\nENDATA\n") == IERR_NONE &&
              element("C", "A_NAME_THAT_IS_LONG") == 0.12345678901234567,
          "only a late card shows free format");
    check(input_bare("NAME\nROWS\n N  C\nCOLUMNS\n    X         C         1.2345678901234E+02\n"
                     "ENDATA\n") == IERR_NONE &&
              element("C", "X") == 123.45678901234,
          "a number that overruns its field");
    static const char both[] = "NAME\nROWS\n N  A\n L  B\nCOLUMNS\n"
                               "    X A 1     B                   2.\nENDATA\n";
    check(input_bare(both) == IERR_INPUT && listed("MPS FORMAT FIXED"), "two valid readings");
    check(input_deck("BEGIN\nMPS FORMAT FIXED\nEND\n%s", both) == 0 && element("B", "X A 1") == 2,
          "settled as fixed");
    check(input_deck("BEGIN\nMPS FORMAT FREE\nEND\n%s", both) == 0 && element("A", "X") == 1,
          "settled as free");
    check(input_bare("name t\nrows\n n c\n\tl\tRHS\n\n e RANGES\ncolumns\n* note\n a$b RHS 1\n"
                     " c*d RANGES 2\nrhs\n RHS RHS 3\nbounds\n up b a$b 4\nendata\nstray\n") == 0 &&
              row_within("RHS", -INF, 3) && element("RANGES", "c*d") == 2 &&
              column_within("a$b", 0, 4),
          "lower case, tabs, rows named like sections, and $ and * in names");
}

static void test_numbers(void)
{
    static const struct {
        const char *text;
        double value;
    } good[] = {{"1.5D-2", 0.015}, {"1.5+2", 150}, {"1.E 05", 1e5},  {"-.5", -0.5},
                {"3.", 3},         {"+2d1", 20},   {"1.5-02", 0.015}};
    for (size_t k = 0; k < sizeof good / sizeof *good; k++)
        check(input_bare("NAME\nROWS\n N  C\nCOLUMNS\n    X         C         %12s\nENDATA\n",
                         good[k].text) == IERR_NONE &&
                  element("C", "X") == good[k].value,
              "the number %s", good[k].text);
    static const char *const bad[] = {"1.5X", "1.2.3", "NaN", "E", "-", "0x10", "1E999", "inf"};
    for (size_t k = 0; k < sizeof bad / sizeof *bad; k++)
        check(input_bare(ROWS "COLUMNS\n X C %s\nENDATA\n", bad[k]) == IERR_INPUT && listed(bad[k]),
              "%s is no coefficient", bad[k]);
    check(refused("RHS\n B L 1,5", "DECIMAL COMMA") && listed("CARD 12") && listed("B L 1,5"),
          "a decimal comma, with its card");
}

static void test_rows(void)
{
    check(current("RHS\n B L 1 G 2\n B E 3\nRANGES\n R L -4 G -5\n R E 6") &&
              row_within("L", -3, 1) && row_within("G", 2, 7) && row_within("E", 3, 9),
          "RANGES on each type");
    check(current("RANGES\n R E -6 G 1") && row_within("E", -6, 0) && row_within("G", 0, 1),
          "a negative range on E, and ranges where the RHS is 0");
    check(current("RHS\n B1 L 1\n B2 L 2 G 3\n B1 E 4") && row_within("L", -INF, 1) &&
              row_within("G", 0, INF) && row_within("E", 4, 4),
          "a second RHS set is kept apart");
    check(current("RHS\n L 1 G 2") && row_within("L", -INF, 1) && row_within("G", 2, INF),
          "free format with no set name");
    check(input_bare("NAME\nROWS\n N A\n N B\nCOLUMNS\n X A 1 B 2\nENDATA\n") == 0 &&
              fxcom_.iobj == 1 && element("A", "X") == 1 && row_within("B", -INF, INF),
          "a second N row is a free row");
}

static void test_bounds(void)
{
    static const struct {
        const char *cards;
        double now[2], then[2];
    } cases[] = {{" LO B X -1\n UP B X 2", {-1, 2}, {-1, 2}},
                 {" FX B X 3", {3, 3}, {3, 3}},
                 {" FR B X", {-INFINITY, INFINITY}, {-INFINITY, INFINITY}},
                 {" MI B X", {-INFINITY, INFINITY}, {-INFINITY, 0}},
                 {" MI B X\n UP B X 4", {-INFINITY, 4}, {-INFINITY, 4}},
                 {" LO B X 1\n PL B X", {1, INFINITY}, {0, INFINITY}},
                 {" UP B X -2", {-INFINITY, -2}, {0, -2}},
                 {" UP B X -2\n LO B X -3", {-3, -2}, {-3, -2}},
                 {" UP B X 1E30\n LO B X -1E30", {-INFINITY, INFINITY}, {-INFINITY, INFINITY}},
                 {" BV B X", {0, 1}, {0, 1}},
                 {" LI B X 2\n UI B X 5", {2, 5}, {2, 5}},
                 {" UP B X 1\n UP B2 X 2", {0, 1}, {0, 1}},
                 {" UP B X 1\n FX INITIAL X 7", {0, 1}, {0, 1}}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        char cards[80];
        const double *now = cases[k].now, *then = cases[k].then;
        const bool differ = now[0] != then[0] || now[1] != then[1];
        snprintf(cards, sizeof cards, "BOUNDS\n%s", cases[k].cards);
        check(current(cards) && column_within("X", now[0], now[1]) &&
                  (listed("COLUMN 'X'") > 0) >= differ,
              "bounds %zu, current", k);
        check(period(cards) && column_within("X", then[0], then[1]) &&
                  (listed("COLUMN 'X'") > 0) >= differ,
              "bounds %zu, 1977", k);
    }
    check(period("BOUNDS\n UP B X 1\n UP B Y 2\n FX INITIAL X 7\n UP INITIAL Y") &&
              model.p.hs[1] == SUPERBASIC && model.p.x[model.a.m + 1] == 7 &&
              model.p.hs[2] == AT_UPPER,
          "the INITIAL set");
    check(current(" M 'MARKER' 'INTORG'\n I L 1\n J L 1\n M 'MARKER' 'INTEND'\n K L 1\nBOUNDS\n"
                  " UP B J 9") &&
              column_within("I", 0, 1) && column_within("J", 0, 9) && column_within("K", 0, INF) &&
              listed("RELAXATION"),
          "integer markers");
}

static void test_objective(void)
{
    check(input_bare("NAME\nOBJSENSE MAX\nROWS\n N C\n"
                     "COLUMNS\n X C 1\nENDATA\n") == 0 &&
              fxcom_.minimz == -1 && listed("MAXIMIZE"),
          "OBJSENSE on one card");
    check(input_bare("NAME\nOBJSENSE\n    MAX\nROWS\n N C\nCOLUMNS\n X C 1\nENDATA\n") == 0 &&
              fxcom_.minimz == -1,
          "OBJSENSE on two");
    check(input_deck("BEGIN\nMINIMIZE\nEND\nNAME\nOBJSENSE MAX\nROWS\n N C\nCOLUMNS\n X C 1\n"
                     "ENDATA\n") == IERR_INPUT &&
              listed("CONFLICT"),
          "OBJSENSE against the SPECS");
    check(current("QUADOBJ\n X X 2\n X Y 3") && curvature("X", "X") == 2 &&
              curvature("X", "Y") == 3 && curvature("Y", "X") == 3,
          "QUADOBJ");
    check(current("QMATRIX\n Y Y 2\n X Y 3\n Y X 3") && curvature("Y", "Y") == 2 &&
              curvature("X", "Y") == 3,
          "QMATRIX");
    check(refused("QUADOBJ\n X Y 3\n Y X 3", "ONE TRIANGLE"), "both triangles in QUADOBJ");
}

static void test_later_forms(void)
{
    check(current("QSECTION C\n X X 2\n X Y 3") && curvature("Y", "X") == 3, "QSECTION");
    check(refused("QSECTION L\n X X 2", "QUADRATIC CONSTRAINTS"), "QSECTION for a constraint");
    static const char pulp[] = "*SENSE:Maximize\n" ROWS COLUMNS "ENDATA\n";
    check(input_bare(pulp) == 0 && fxcom_.minimz == -1 && cautioned("IS OBEYED"), "PuLP's sense");
    check(input_deck("BEGIN\nMINIMIZE\nEND\n%s", pulp) == 0 && fxcom_.minimz == 1 &&
              cautioned("OVERRULED BY THE SPECS"),
          "which gives way to a card");
    check(input_bare("*SENSE:Minimize\n" ROWS COLUMNS "ENDATA\n") == 0 && fxcom_.minimz == 1 &&
              !cautioned(""),
          "and says nothing if it changes nothing");
    check(period("RHS\n LAGRANGE L 9\n E 8\n B G 2") && row_within("L", -INF, 0) &&
              row_within("E", 0, 0) && row_within("G", 2, INF) && cautioned("LAGRANGE"),
          "the set LAGRANGE is not the right-hand side");
    check(input_deck("BEGIN\nRHS LAGRANGE\nEND\n" ROWS COLUMNS "RHS\n LAGRANGE L 9\nENDATA\n") ==
                  IERR_INPUT &&
              listed("HOLDS MULTIPLIERS"),
          "even if it is asked for");
    check(period("BOUNDS\n FR INITIAL X 2\n FX INITIAL Y 3") && model.p.ns == 2 &&
              column_within("X", 0, INF) && model.p.hb[model.a.m + 2] == 1 &&
              model.p.x[model.a.m + 2] == 2 && minos_options.crash_candidates == 1,
          "FR INITIAL starts a column at its value, beyond the SUPERBASICS LIMIT");
    minos_crash(&model);
    check(model.p.hs[1] == BASIC && model.p.hs[2] == SUPERBASIC && model.p.ns == 1,
          "and CRASH takes it");
    check(period("BOUNDS\n UP B X 1\n FR INITIAL X 2") && model.p.hs[1] == AT_UPPER,
          "but not beyond its bounds");
}

static void test_cautions(void)
{
    check(period(" X G 6\n Z L 1\nBOUNDS\n UP B X 1\n UP B Y 2\n UP B X 3") &&
              model.columns.count == 4 && model.a.a[model.a.he[3] + 1] == 6 &&
              cautioned("SECOND COLUMN"),
          "in 1977 a column that resumes is a second column");
    check(model.a.bu[1] == 1 && model.a.bu[3] == 3, "and a bound finds the next of that name");
    check(period(" Z L 1\n X G 6\nBOUNDS\n UP B Y 2\n UP B X 3") && model.a.bu[4] == 3,
          "however far on");
    check(period(" Y G 5E-11 E -1E-12") && element("G", "Y") == 0 && cautioned("2 ELEMENTS ARE") &&
              cautioned("5E-11, IN ROW 'G' OF COLUMN 'Y'"),
          "elements below the AIJ TOLERANCE are counted, and the first is named");
    check(current(" Y C 1E-15") && element("C", "Y") == 1e-15 && period(" Y C 1E-15") &&
              element("C", "Y") == 0,
          "modern settings keep a small cost");
    check(period(" Y Q 1") && cautioned("UNKNOWN ROW 'Q'"), "an entry that is ignored");
    check(period("BOUNDS\n MI B X") && cautioned("DIALECT CURRENT"), "a bound with two meanings");
    check(current("RHS\n A L 1\n B L 2") && cautioned("THE FIRST RHS SET"), "a choice of set");
    check(period(" EMPTY") && listed("'EMPTY' HAS NO ENTRIES") && !cautioned(""),
          "an empty column is only listed");
    check(input_deck("BEGIN\nERROR MESSAGE LIMIT 0\nEND\n" ROWS COLUMNS " Y Q 1\nENDATA\n") == 0 &&
              cautioned("TOTAL OF 1"),
          "the ERROR MESSAGE LIMIT does not hide them");

    static const char deck[] = "BEGIN\nEND\n" ROWS COLUMNS "ENDATA\n";
    start_job(1 << 16);
    put_cards(CARD_READER, deck, strlen(deck));
    minos_specs(CARD_READER);
    mpscom_.aijtol = 2.5F;
    mpscom_.bstruc[1] = 8.0F;
    check(input_model() == 0 && element("L", "X") == 0 && column_within("X", 0, 8),
          "MPS reads AIJTOL and BSTRUC from /MPSCOM/");
}

static void test_faults(void)
{
    check(refused(" Y Q 1", "UNKNOWN ROW 'Q'"), "an unknown row");
    check(refused("BOUNDS\n UP B Q 1", "UNKNOWN COLUMN 'Q'"), "an unknown column");
    check(period(" Y Q 1 G 6\nBOUNDS\n UP B Q 1") && listed("IGNORED") == 2 &&
              element("G", "Y") == 6,
          "in 1977 they are passed over");
    check(refused(" Y L 6", "DUPLICATE ENTRY FOR ROW 'L'"), "two entries");
    check(refused(" X L 6", "RESUMES"), "a column that resumes");
    check(refused("RHS\n B L 1\n B L 2", "DUPLICATE RHS"), "two right-hand sides");
    check(refused("WEIGHTS\n X 1", "WEIGHTS IS UNKNOWN"), "an unknown section");
    check(refused("SOS\n S1 SOS s 1", "SOS IS NOT SUPPORTED"), "an unsupported one");
    check(refused("BOUNDS\n XX B X 1", "NOT A TYPE OF BOUND"), "an unknown bound");
    check(refused("BOUNDS\n SC B X 1", "NOT SUPPORTED"), "a semi-continuous bound");
    check(input_bare(ROWS COLUMNS) == IERR_INPUT && listed("NO ENDATA"), "no ENDATA");
    check(input_bare(ROWS " L L\n" COLUMNS "ENDATA\n") == IERR_INPUT && listed("DUPLICATE ROW"),
          "two rows of one name");
    check(input_deck("BEGIN\nERROR MESSAGE LIMIT 2\nEND\n" ROWS
                     "COLUMNS\n X L a\n X G b\n X E c\nENDATA\n") == IERR_INPUT &&
              listed("'b'") && !listed("'c'") && listed("TOTAL OF 3 ERRORS"),
          "the ERROR MESSAGE LIMIT, then a total");
    check(input_deck("BEGIN\nERROR MESSAGE LIMIT 1\nEND\n" ROWS
                     "COLUMNS\n X L a\n X G b\n X E 1 E 2\nENDATA\n") == IERR_INPUT &&
              !listed("'b'") && listed("DUPLICATE ENTRY"),
          "the limit is for each type of error");
    check(input_bare(ROWS "COLUMNS\n %0255d L 1\nENDATA\n", 0) == IERR_NONE &&
              input_bare(ROWS "COLUMNS\n %0256d L 1\nENDATA\n", 0) == IERR_INPUT &&
              listed("LIMIT OF 255"),
          "the longest name");
    check(input_bare(ROWS "COLUMNS\n X L %*d\nENDATA\n", MAX_CARD_LENGTH, 1) == IERR_INPUT &&
              listed("32760"),
          "the longest card");
}

int main(void)
{
    test_fixed_format();
    test_formats();
    test_numbers();
    test_rows();
    test_bounds();
    test_objective();
    test_later_forms();
    test_cautions();
    test_faults();
    return 0;
}
