/* Conditions whose first part guards the rest, as in K .NE. 0 .AND. N/K .GT. 1. Many compilers
 * stopped at the first part, and others did not, so old code counts on either. Without the
 * optimizer gfortran evaluates both, and its flag for stopping holds for a whole source. */
#include "cli/source/build.h"

#include <string.h>

/* In the survey, a quotient is (/ dividend divisor), and mixed types are converted by a function.
 */
static bool is_integer_quotient(const Scope *scope, const char *quotient)
{
    const char *end = quotient;
    int depth = 0;
    do
        depth += (*end == '(') - (*end == ')');
    while (*++end && depth > 0);
    const char *text = minos_between(quotient, end);
    Match name;
    if (minos_match(text, "__convert_i|[0-9][.][0-9]", NULL) ||
        !minos_match(text, ":([a-z0-9_$]+)", &name))
        return false;
    const Symbol *symbol = minos_find_symbol(scope, name.part[1]);
    return !symbol || symbol->type == TYPE_INTEGER;
}

static bool could_crash(const Scope *scope, const char *condition)
{
    for (const char *at = condition; (at = strstr(at, "(/ ")); at++)
        if (is_integer_quotient(scope, at))
            return true;
    return minos_match(condition, "__mod(ulo)?_i|_gfortran_(present|associated|allocated)", NULL);
}

bool minos_relies_on_guards(const Piece *piece)
{
    bool guards = false;
    for (const Scope *scope = piece->scopes; scope; scope = scope->next)
        for (int k = 0; k < scope->code.count; k++) {
            const char *line = scope->code.at[k];
            if (!strstr(line, "(AND ") && !strstr(line, "(OR "))
                continue;
            if (minos_match(line, "[ (][a-z][a-z0-9_$]*\\[\\[",
                            NULL)) /* a function of the user's */
                return false;
            guards = guards || could_crash(scope, line);
        }
    return guards;
}
