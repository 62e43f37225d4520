#include "period/core/options.h"
#include "period/output/output.h"
#include "period/units/units.h"

#include <string.h>

enum { FIELD = 16 };

/* Appends F16.5, or 1PE16.6 on file and wherever F16.5 would fill its field and so run into its
 * neighbour. The length decides, since a sign and a carry from rounding each take a place. */
static char *put_number(char *next, double value, bool ondisk)
{
    if (value == 0.0) /* the commonest by far */
        return stpcpy(next, ondisk ? "    0.000000E+00" : "         0.00000");
    if (!ondisk && isfinite(value) && snprintf(next, FIELD + 1, " %15.5f", value) == FIELD)
        return next + FIELD;
    return next + snprintf(next, FIELD + 1, "%16.6E", value);
}

static char *put_bound(char *next, double bound, bool ondisk)
{
    if (ondisk || is_finite_bound(bound))
        return put_number(next, bound, ondisk);
    return stpcpy(next, "            NONE");
}

void minos_solution_card(bool ondisk, const char *text)
{
    if (ondisk)
        minos_write_card(solncm_.isoln, "%s", text);
    else
        minos_print("%s", text[0] != '\0' ? text : " ");
}

void minos_solprt(const SolutionLine *line, int width, bool ondisk)
{
    char text[MAX_NAME_LENGTH + 10 * FIELD];
    char *next =
        text + snprintf(text, MAX_NAME_LENGTH + 2 * FIELD, " %7d  %-*.*s   %3s", line->j, width,
                        MAX_NAME_LENGTH, line->name, minos_solution_state(line->state));
    next = put_number(next, line->x, ondisk);
    next = put_number(next, line->c, ondisk);
    next = put_bound(next, line->b1, ondisk);
    next = put_bound(next, line->b2, ondisk);
    next = put_number(next, line->d, ondisk);
    snprintf(next, FIELD, " %6d", line->k);
    minos_solution_card(ondisk, text);
}
