/* SOLN's second entry: the solution in approximately MPS format. */
#include "period/core/options.h"
#include "period/output/output.h"
#include "period/units/units.h"

#include <stdarg.h>
#include <string.h>

enum { NAME_WIDTH = 8, WIDEST_NAME = 29 }; /* the widest that leaves a line within 132 columns */

static void heading(bool ondisk, const char *format, ...) PRINTF_LIKE(2);

/* A file has blanks for carriage control, but keeps the spacing. */
static void heading(bool ondisk, const char *format, ...)
{
    char text[2 * MAX_NAME_LENGTH];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (ondisk && text[0] == '0')
        minos_solution_card(true, "");
    if (ondisk)
        text[0] = ' ';
    minos_solution_card(ondisk, text);
}

static void print_title(const Problem *pb, bool ondisk)
{
    const Options *o = &minos_options;
    heading(ondisk, "1NAME           %-21s %s%23.10E", o->name,
            fxcom_.ninf > 0 ? "SUM OF INFEAS  " : "OBJECTIVE VALUE",
            fxcom_.ninf > 0 ? fxcom_.sinf : pb->solution.objective);
    heading(ondisk, "0STATUS         %-21s ITERATION%7d    SUPERBASICS%7d    PHASE%2d",
            minos_state(false), intcom_.itn, pb->p.ns, intcom_.nphs);
    heading(ondisk, "0OBJECTIVE      %-8s (%s)%s", o->objective, fxcom_.minimz > 0 ? "MIN" : "MAX",
            minos_duals_are_as_minimized() ? "   DUAL SIGNS 1977" : "");
    heading(ondisk, " RHS            %s", o->rhs);
    heading(ondisk, " RANGES         %s", o->ranges);
    heading(ondisk, " BOUNDS         %s", o->bounds);
}

int minos_name_width(const NameList *names, size_t least)
{
    size_t width = least > NAME_WIDTH ? least : NAME_WIDTH;
    for (int k = 1; k <= names->count; k++)
        if (strlen(name_of(names, k)) > width)
            width = strlen(name_of(names, k));
    return width < WIDEST_NAME ? (int)width : WIDEST_NAME;
}

const char *minos_rhs_name(void)
{
    return minos_options.rhs[strspn(minos_options.rhs, " ")] != '\0' ? minos_options.rhs : "RHS";
}

SolutionLine minos_column_line(const Problem *pb, int j)
{
    const Matrix *a = &pb->a;
    const Answer *s = &pb->solution;
    double gradient = j <= pb->p.nn && fxcom_.ninf == 0 ? pb->p.c[j] : 0.0;
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
        if (a->ha[k] == fxcom_.iobj)
            gradient += a->a[k];
    const bool negligible = fabs(s->dj[j]) <= epscom_.eps0 * rgtols_.pinorm;
    return (SolutionLine){.j = j,
                          .k = a->m + j,
                          .name = j == lpcom_.krhs ? minos_rhs_name() : name_of(&pb->columns, j),
                          .state = s->hst[j],
                          .x = s->y[j],
                          .c = gradient,
                          .d = negligible ? 0.0 : s->dj[j],
                          .b1 = a->bl[j],
                          .b2 = a->bu[j]};
}

bool minos_soln(const Problem *pb, bool ondisk)
{
    if (!ondisk && !minos_printing())
        return true;
    if (ondisk)
        minos_begin_file(solncm_.isoln, FILE_CONTINUE);
    print_title(pb, ondisk);

    int width = minos_name_width(&pb->rows, 0);
    heading(ondisk, "0SECTION 1 - ROWS");
    heading(ondisk,
            "0 NUMBER  %-*s STATE  ...ACTIVITY...  SLACK ACTIVITY  ..LOWER LIMIT.  ..UPPER LIMIT."
            "  .DUAL ACTIVITY    ..I",
            width, "...ROW..");
    minos_solution_card(ondisk, "");
    for (int i = 1; i <= pb->a.m; i++) {
        const SolutionLine line = minos_row_line(pb, i);
        minos_solprt(&line, width, ondisk);
    }

    width = minos_name_width(&pb->columns, strlen(minos_rhs_name()));
    heading(ondisk, "%cSECTION 2 - COLUMNS", ondisk ? '0' : '1');
    heading(ondisk,
            "0 NUMBER  %-*s STATE  ...ACTIVITY...  .OBJ GRADIENT.  ..LOWER LIMIT.  ..UPPER LIMIT."
            "  REDUCED GRADNT    M+J",
            width, ".COLUMN.");
    minos_solution_card(ondisk, "");
    for (int j = 1; j <= lpcom_.krhs; j++) {
        const SolutionLine line = minos_column_line(pb, j);
        minos_solprt(&line, width, ondisk);
    }

    if (!ondisk)
        return true;
    if (!minos_end_file(solncm_.isoln))
        return false;
    minos_print("0SOLUTION SAVED ON FILE%4d", solncm_.isoln);
    return true;
}
