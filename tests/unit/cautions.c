/* The lists that carry cautions to the reports. A doubt about the answer comes after all those
 * about the input, and must not be crowded out by them. */
#include "period/units/units.h"
#include "tests/support/check.h"

#include <string.h>

int main(void)
{
    minos_set_listing(NULL);
    for (int k = 1; k <= 100; k++)
        minos_caution("CARD %d", k);
    minos_refusal("THE LAST");
    int count = 0, counted = 0;
    for (; minos_caution_text(count); count++)
        counted += strcmp(minos_caution_text(count), "38 MORE WARNINGS ARE IN THE LISTING") == 0;
    check(count == 64 && counted == 1, "of 101 cautions 63 are kept, and the rest are counted");
    check(strcmp(minos_caution_text(0), "CARD 1") == 0 &&
              strcmp(minos_caution_text(62), "CARD 100") == 0 &&
              strcmp(minos_caution_text(63), "THE LAST") == 0,
          "the first and the last are among those kept");

    char lines[12] = "";
    minos_append_message(lines, sizeof lines, "ONE");
    minos_append_message(lines, sizeof lines, "TWO");
    check(strcmp(lines, "ONE\nTWO\n") == 0, "each message is a line");
    minos_append_message(lines, sizeof lines, "THREE");
    check(strcmp(lines, "TWO\nTHREE\n") == 0, "the oldest line gives way to a new one");
    return 0;
}
