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

/* What follows the first of the operands that start here. */
static const char *after_operand(const char *text)
{
    for (int depth = 0; *text && (depth > 0 || *text != ' '); text++)
        depth += (*text == '(') - (*text == ')');
    return text + (*text == ' ');
}

static bool has_constant_divisor(const char *operands)
{
    return minos_match(after_operand(operands), "^\\(?-?[1-9][0-9_]*\\)", NULL);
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
        if (is_integer_quotient(scope, bracketed(at)) && !has_constant_divisor(at + strlen("(/ ")))
            return true;
    for (const char *at = condition; (at = strstr(at, "__mod")); at++)
        if (minos_match(at, "^__mod(ulo)?_i", NULL) && !has_constant_divisor(strchr(at, '(') + 1))
            return true;
    return minos_match(
        condition, ":[a-z0-9_$]+\\([^():]*:[a-z0-9_$]+\\(|_gfortran_(present|associated|allocated)",
        NULL);
}

/* Only the second operand is guarded. */
static bool needs_guard(const Scope *scope, const char *line, const char *opening)
{
    for (const char *at = line; (at = strstr(at, opening)); at++)
        if (could_crash(scope, after_operand(bracketed(at) + strlen(opening))))
            return true;
    return false;
}

/* The compiler's own have names that begin with an underscore. */
static bool names_users_function(const Scope *scope)
{
    for (const Symbol *symbol = scope->symbols; symbol; symbol = symbol->next)
        if (minos_has_attribute(symbol, "FUNCTION") && symbol->name[0] != '_' &&
            strcmp(symbol->name, scope->name) != 0 &&
            !minos_has_attribute(symbol, "STATEMENT-PROC") &&
            !minos_has_attribute(symbol, "INTRINSIC-PROC"))
            return true;
    return false;
}

/* A statement function has no side effects, unless it may call another function that has. */
static bool calls_user(const Scope *scope, const char *condition)
{
    Match name;
    for (const char *at = condition; minos_match(at, "[ (]([a-z][a-z0-9_$]*)\\[\\[(.*)", &name);
         at = name.part[2]) {
        const Symbol *symbol = minos_find_symbol(scope, name.part[1]);
        if (!symbol || !minos_has_attribute(symbol, "STATEMENT-PROC") ||
            names_users_function(scope))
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
            guards =
                guards || needs_guard(scope, line, "(AND ") || needs_guard(scope, line, "(OR ");
        }
    return guards;
}
