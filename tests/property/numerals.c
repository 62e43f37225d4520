/* The command's decimal numbers against the C library's, on seeded random values and on the edges.
 */
#include "cli/numerals.h"
#include "tests/support/check.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int differ, inexact;

static void try_value(double value)
{
    char wanted[40];
    snprintf(wanted, sizeof wanted, "%.17g", value);
    differ += strcmp(wanted, minos_full_numeral(value).text) != 0;
    for (int digits = 15; digits == 15 || strtod(wanted, NULL) != value; digits++)
        snprintf(wanted, sizeof wanted, "%.*g", digits, value);
    inexact += strcmp(wanted, minos_numeral(value).text) != 0;
}

int main(void)
{
    seed_random(17);
    for (int k = 0; k < 40000; k++) {
        try_value(random_real(-10, 10) * pow(10.0, random_int(-8, 18)));
        try_value(random_int(1, 999999) / pow(10.0, random_int(0, 9)));
        try_value(ldexp(floor(random_real(1, 1e15)), -random_int(0, 24))); /* these have ties */
    }
    for (int power = -8; power <= 18; power++) {
        double value = pow(10.0, power) * (1.0 - 8e-15);
        for (int k = 0; k < 160; k++, value = nextafter(value, INFINITY))
            try_value(value);
    }
    check(differ == 0, "17 digits are as printf has them (%d differ)", differ);
    check(inexact == 0, "so are the fewest that are exact (%d differ)", inexact);
    check(!strcmp(minos_numeral(-0.0).text, "0"), "zero has no sign");
    return 0;
}
