/* What the readers of printouts keep that minos compare does not show. */
#include "compat/listing.h"
#include "tests/support/check.h"

#include <string.h>

static Listing listing;

static const ListedProblem *read_text(const char *text)
{
    CardFile file;
    minos_free_listing(&listing);
    minos_cards_from_bytes(&file, text, strlen(text));
    minos_read_listing(&file, &listing);
    minos_close_cards(&file);
    return listing.problem;
}

static const Printed *first_column(const ListedProblem *problem)
{
    return problem->section[LISTED_COLUMNS].item->value;
}

static bool may_be_printout(const char *text)
{
    CardFile file;
    const bool found =
        minos_cards_from_bytes(&file, text, strlen(text)) && minos_may_be_printout(&file);
    minos_close_cards(&file);
    return found;
}

static const char GAMS[] = " MODEL m OBJECTIVE z\n TYPE LP DIRECTION MAXIMIZE\n"
                           "**** MODEL STATUS 1 Optimal\n---- VAR x   2.000   .   +INF   EPS\n";
static const char MINOS_5[] = " OBJECTIVE COST (Min)\n 1  X  BS  -0.00000  1.0  .  None  .  2\n";
static const char OURS[] = " 1  X  BS  0.00000  1.00000  0.00000  NONE  0.00000  2\n";
static const char SOL[] = "done\n\nOptions\n3\n1\n1\n0\n1\n1\n1\n1\n2\n3\nobjno 0 0\n"
                          "suffix 1 1 8 0 0\nsstatus\n0 4\n";

static void check_fields(void)
{
    const ListedProblem *problem = read_text(GAMS);
    const Printed *value = first_column(problem);
    check(problem->sense_told && problem->maximized, "GAMS's DIRECTION gives the sense");
    check(value[LISTED_LOWER_LIMIT].value == 2.0 &&
              value[LISTED_UPPER_LIMIT].kind == PRINTED_NOT_FINITE,
          "GAMS's limits are kept");
    check(value[LISTED_MARGINAL].vanishing && !value[LISTED_ACTIVITY].vanishing,
          "EPS is vanishing, and a point is not");

    problem = read_text(MINOS_5);
    value = first_column(problem);
    check(problem->sense_told && !problem->maximized, "a listing's (Min) gives the sense");
    check(value[LISTED_ACTIVITY].vanishing && !value[LISTED_MARGINAL].vanishing,
          "a zero in full is vanishing beside a lone point");

    problem = read_text(OURS);
    check(!problem->sense_told, "a bare solution line gives no sense");
    check(!first_column(problem)[LISTED_ACTIVITY].vanishing,
          "a zero in full is not vanishing where all are so printed");

    const ListedItem *row = read_text(SOL)->section[LISTED_ROWS].item;
    check(!row->name[0] && row->number == 1 && row->state == LISTED_UPPER &&
              row->value[LISTED_MARGINAL].value == 2.0,
          "a row of a .sol file has a number, a state and a dual");
    minos_free_listing(&listing);
}

int main(void)
{
    static const char *const printouts[] = {GAMS,
                                            MINOS_5,
                                            OURS,
                                            SOL,
                                            "x [*] :=\na 1\n;\n",
                                            "{\"rows\":[]}\n",
                                            "COLUMNS\n 1  X  BS  4.50000\n"};
    static const char *const bases[] = {
        "DIET  ITN 3  OPTIMAL SOLN  NINF 0  OBJ 92.5\nM= 2 N= 5 SB= 1\n10323\n 3  4.5\n 0\n",
        "NAME  DIET  PUNCH/INSERT\n XL 1  BS  4.50000E+00\n UL X  4.0\nENDATA\n",
        "NAME  DIET  DUMP/LOAD\n BS 1  4.50000E+00\n LL BS  0.0\nENDATA\n",
        "HiGHS v1\nValid\n# Columns 3\n1 0 1\n# Rows 1\n2\n"};
    check_fields();
    for (size_t k = 0; k < sizeof printouts / sizeof *printouts; k++)
        check(may_be_printout(printouts[k]), "printout %zu may be one", k + 1);
    for (size_t k = 0; k < sizeof bases / sizeof *bases; k++)
        check(!may_be_printout(bases[k]), "basis file %zu is no printout", k + 1);
    return 0;
}
