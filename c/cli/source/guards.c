/* Conditions whose first part guards the rest, as in K .NE. 0 .AND. N/K .GT. 1. Many compilers
 * stopped at the first part, and others did not, so old code counts on either. Without the
 * optimizer gfortran evaluates both, and its flag for stopping holds for a whole source. */
#include "cli/source/build.h"

#include <string.h>

/* From its opening bracket to the one that closes it. */
static const char *bracketed(const char *start)
{
    const char *end = start;
    int depth = 0;
    do
        depth += (*end == '(') - (*end == ')');
    while (*++end && depth > 0);
    return minos_between(start, end);
}

static bool has_constant_divisor(const char *operands)
{
    return minos_match(operands, " \\(?-?[1-9][0-9_]*\\)\\)?$", NULL) &&
           !minos_match(operands, ":[a-z0-9_$]+\\([^()]*\\)\\)$", NULL);
}

/* In the survey, a quotient is (/ dividend divisor), and mixed types are converted by a function.
 */
static bool is_integer_quotient(const Scope *scope, const char *text)
{
    Match name;
    if (minos_match(text, "__convert_i[0-9]+_[rc]", NULL))
        return false;
    if (minos_match(text, "_(int|ifix|idint|nint|idnint)[[_0-9]", NULL))
        return true;
    if (minos_match(text, "[0-9][.][0-9]", NULL) || !minos_match(text, ":([a-z0-9_$]+)", &name))
        return false;
    const Symbol *symbol = minos_find_symbol(scope, name.part[1]);
    return !symbol || symbol->type == TYPE_INTEGER;
}

/* By a division by zero, a subscript that is itself out of range, or an argument that is absent. */
static bool could_crash(const Scope *scope, const char *condition)
{
    for (const char *at = condition; (at = strstr(at, "(/ ")); at++)
        if (is_integer_quotient(scope, bracketed(at)) && !has_constant_divisor(bracketed(at)))
            return true;
    for (const char *at = condition; (at = strstr(at, "__mod")); at++)
        if (minos_match(at, "^__mod(ulo)?_i", NULL) &&
            !has_constant_divisor(bracketed(strchr(at, '('))))
            return true;
    return minos_match(
        condition, ":[a-z0-9_$]+\\([^():]*:[a-z0-9_$]+\\(|_gfortran_(present|associated|allocated)",
        NULL);
}

/* A statement function is taken to have no side effects. */
static bool calls_user(const Scope *scope, const char *condition)
{
    Match name;
    for (const char *at = condition; minos_match(at, "[ (]([a-z][a-z0-9_$]*)\\[\\[(.*)", &name);
         at = name.part[2]) {
        const Symbol *symbol = minos_find_symbol(scope, name.part[1]);
        if (!symbol || !minos_has_attribute(symbol, "STATEMENT-PROC"))
            return true;
    }
    return false;
}

bool minos_relies_on_guards(const Piece *piece)
{
    bool guards = false;
    for (const Scope *scope = piece->scopes; scope; scope = scope->next)
        for (int k = 0; k < scope->code.count; k++) {
            const char *line = scope->code.at[k];
            if (!strstr(line, "(AND ") && !strstr(line, "(OR "))
                continue;
            if (calls_user(scope, line))
                return false;
            guards = guards || could_crash(scope, line);
        }
    return guards;
}
