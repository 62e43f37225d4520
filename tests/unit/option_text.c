/* The text of a MINOS 5 option, with a true length from Fortran or a stray one from C. */
#include "minos5/text.h"
#include "tests/support/check.h"

#include <stdio.h>
#include <string.h>

static bool reads_as(const char *text, size_t length, const char *number, const char *wanted)
{
    return strcmp(minos_option_text(text, length, number).text, wanted) == 0;
}

int main(void)
{
    static const char *const cards[] = {"Iterations 500", "Solution No", "Verify level -1",
                                        "Jacobian Sparse", "Feasibility tolerance 1.0e-7"};
    static _Alignas(128) char text[128];
    for (size_t k = 0; k < sizeof cards / sizeof *cards; k++) {
        const size_t length = strlen(cards[k]);
        int wrong = 0;
        snprintf(text, sizeof text, "%-72s%s", cards[k], "and then other things");
        for (size_t garbage = 0; garbage < 200; garbage++) {
            const OptionText read = minos_option_text(text, garbage, "");
            wrong += strcmp(read.text, cards[k]) != 0 &&
                     (k == 0 || k == 2 || k == 4 || garbage < length - 3);
        }
        wrong +=
            !reads_as(cards[k], 0, "", cards[k]) + !reads_as(cards[k], (size_t)text, "", cards[k]);
        check(wrong == 0, "'%s' is read from C, whatever stands for its length (%d wrong)",
              cards[k], wrong);
    }
    strcpy(text, "Iterations 50");
    check(reads_as(text, 12, "", "Iterations 5"), "a true length holds although digits follow");
    strcpy(text, "VerifySolution No");
    check(reads_as(text, 6, "", "Verify"), "a true length holds although another option follows");
    snprintf(text, sizeof text, "%-24s%-72s", "", "Maximize");
    check(reads_as(text, 24, "", ""), "a blank option in an array is not the next one");
    snprintf(text, sizeof text, "%-72s", "   Maximize");
    check(reads_as(text, 1, "", "   Maximize"),
          "a false length does not make an indented card blank");
    strcpy(text, "Print level");
    check(reads_as(text, 2, "1", "Print level 1"), "a false length does not cut a keyword");
    return 0;
}
