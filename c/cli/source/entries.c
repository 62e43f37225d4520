/* The routines that the solver calls: where they are, and whether they can take its arguments. */
#include "cli/source/build.h"
#include "minos5/minos5.h"

#include <string.h>

/* Each argument is an integer or a real. */
static const struct {
    const char *name, *arguments;
} entries[] = {{"calcfg", "iirrrii"},
               {"calcon", "iiiirrrii"},
               {"funobj", "iirrriiri"},
               {"funcon", "iiiirrriiri"}};
enum { ENTRIES = sizeof entries / sizeof *entries, Z_FROM_END = 2 };

static bool is_used(const Scope *scope, const char *name)
{
    const char *use = minos_format(":%s([^a-z0-9_]|$)", name);
    for (int k = 0; k < scope->code.count; k++)
        if (minos_match(scope->code.at[k], use, NULL))
            return true;
    return false;
}

/* A stub, which MINOS 5 needed for the link, has no use for X. */
static void note_use_of_x(const Scope *scope, const Symbol *routine, const char *expected)
{
    const int x = (int)strcspn(expected, "r");
    if (x < routine->dummies.count && is_used(scope, routine->dummies.at[x]))
        minos_remark(FACT_TRAIT, "%s reads X", routine->name);
}

/* Every form of it begins with NCYCLE, NPROB and FINISH, and a stub may declare anything. */
static void note_form_of_matmod(const Build *build)
{
    const Scope *scope;
    const Symbol *matmod = minos_find_routine(build, "matmod", &scope);
    const int count = matmod ? matmod->dummies.count : 0;
    for (int k = 3; k < count; k++) {
        const Symbol *dummy = minos_find_symbol(scope, matmod->dummies.at[k]);
        const bool is_short = dummy && dummy->type == TYPE_INTEGER && dummy->bytes == 2;
        if (dummy && (is_short || (count != MATMOD_EARLY && count != MATMOD_USUAL)) &&
            is_used(scope, dummy->name)) {
            minos_remark(FACT_TRAIT, "unfit MATMOD");
            return;
        }
    }
    if (count == MATMOD_EARLY)
        minos_remark(FACT_TRAIT, "early MATMOD");
}

static void check_arguments(const Scope *scope, const Symbol *routine, const char *expected)
{
    const char *name = minos_upper(routine->name);
    const int count = (int)strlen(expected);
    const int z = minos_ends(expected, "ri") ? count - Z_FROM_END : -1;
    Words singles = {0};
    note_use_of_x(scope, routine, expected);
    if (routine->dummies.count > count)
        minos_remark(FACT_CAUTION, "YOUR %s HAS %d ARGUMENTS, BUT IS CALLED WITH %d", name,
                     routine->dummies.count, count);
    for (int k = 0; k < count && k < routine->dummies.count; k++) {
        const Symbol *dummy = minos_find_symbol(scope, routine->dummies.at[k]);
        if (dummy && expected[k] == 'r' && k != z && dummy->type == TYPE_REAL && dummy->bytes == 4)
            minos_add_word(&singles, minos_upper(dummy->name));
    }
    if (singles.count > 0)
        minos_remark(FACT_CAUTION,
                     "%s DECLARES %s AS REAL*4, BUT IS GIVEN REAL*8. IF IT IS FROM A "
                     "SINGLE-PRECISION MINOS, ADD --single",
                     name, minos_join(&singles, ", "));
}

static bool takes_addresses(const Scope *scope, const Symbol *routine)
{
    for (int k = 0; k < routine->dummies.count; k++) {
        const Symbol *dummy = minos_find_symbol(scope, routine->dummies.at[k]);
        if (!dummy || dummy->assumed_shape || minos_has_attribute(dummy, "VALUE"))
            return false;
    }
    return true;
}

/* A module's routine will do, if it takes its arguments as an external one would. */
static bool find_in_module(const Piece *piece, int entry, Words *link_flags)
{
    const char *name = entries[entry].name, *ending = minos_format("_MOD_%s", name);
    const Scope *scope = piece->scopes;
    const Symbol *routine = NULL;
    Symbols symbols = {0};
    while (scope && !(scope->contained && !strcmp(scope->name, name)))
        scope = scope->next;
    for (const Scope *host = scope; host && !routine; host = host->next)
        routine = host->contained ? NULL : minos_find_symbol(host, name);
    if (!routine)
        return false;
    minos_read_symbols(minos_format("%s.o", piece->stem), &symbols);
    if (minos_has_word(&symbols.routines, minos_format("%s_", name)))
        return true; /* by BIND(C) */
    for (int k = 0; k < symbols.routines.count; k++)
        if (minos_ends(symbols.routines.at[k], ending) && takes_addresses(scope, routine)) {
            check_arguments(scope, routine, entries[entry].arguments);
            minos_add_word(link_flags,
                           minos_format("-Wl,--defsym=%s_=%s", name, symbols.routines.at[k]));
            return true;
        }
    minos_remark(FACT_CAUTION,
                 "%s: %s CANNOT BE CALLED, AS IT IS INTERNAL, PRIVATE IN ITS MODULE, OR HAS ARRAYS "
                 "OF ASSUMED SHAPE. MAKE IT AN EXTERNAL SUBROUTINE",
                 piece->text.path, minos_upper(name));
    return false;
}

static bool find_in_source(const Build *build, int entry, Words *link_flags)
{
    const Scope *scope;
    const Symbol *routine = minos_find_routine(build, entries[entry].name, &scope);
    if (routine) {
        check_arguments(scope, routine, entries[entry].arguments);
        return true;
    }
    if (minos_has_word(&build->foreign.routines, minos_format("%s_", entries[entry].name)))
        return false;
    for (int k = 0; k < build->piece_count; k++)
        if (find_in_module(&build->pieces[k], entry, link_flags))
            return true;
    return false;
}

static void check_spelling(const Build *build, const char *name)
{
    const Words *routines = &build->foreign.routines;
    for (int k = 0; k < routines->count; k++)
        if (!strcmp(routines->at[k], name) ||
            minos_ends(routines->at[k], minos_format("_MOD_%s", name)))
            minos_remark(FACT_CAUTION,
                         "%s IS NOT CALLED. THE SOLVER LOOKS FOR %s_: AN EXTERNAL SUBROUTINE, "
                         "OUTSIDE ANY MODULE",
                         routines->at[k], name);
}

static bool is_called(const Build *build, const char *name)
{
    for (int k = 0; k < build->piece_count; k++)
        for (const Scope *scope = build->pieces[k].scopes; scope; scope = scope->next)
            if (strcmp(scope->name, name) != 0 && minos_find_symbol(scope, name))
                return true;
    return false;
}

/* A routine of the user's took the place of MINOS's own when the two were linked. Here it cannot.
 */
static void check_replacements(const Build *build)
{
    static const char *const solvers[] = {
        "initlz", "specs",  "specs2", "mpsin",  "driver", "crash",  "formc",  "price",
        "chuzr",  "lpitn",  "rgitn",  "fungrd", "getgrd", "chkgrd", "newptc", "iterop",
        "soln",   "solprt", "saveb",  "loadb",  "dumpn",  "loadn"};
    const Scope *scope;
    for (size_t k = 0; k < sizeof solvers / sizeof *solvers; k++)
        if (minos_find_routine(build, solvers[k], &scope) && !is_called(build, solvers[k]))
            minos_remark(FACT_CAUTION, "YOUR %s IS NOT CALLED: THE SOLVER USES ITS OWN",
                         minos_upper(solvers[k]));
    if (minos_find_routine(build, "minos", &scope))
        minos_remark(
            FACT_CAUTION,
            "YOU HAVE A ROUTINE CALLED MINOS, SO YOUR CODE GETS THAT, AND NOT THIS SOLVER");
    else if (minos_find_routine(build, "go", &scope) && !is_called(build, "go") &&
             !is_called(build, "minos") && build->foreign.routines.count == 0)
        minos_remark(FACT_CAUTION, "YOUR GO HAS NO CALL TO MINOS, AND NOTHING OF YOURS CALLS IT");
}

/* An archive gives up only what is asked for. It is asked for an objective or constraints only if
 * the sources have none, since it may hold those of other models. */
void minos_find_entries(const Build *build, Words *link_flags)
{
    bool supplied[2] = {false, false};
    for (int k = 0; k < ENTRIES; k++)
        supplied[k % 2] = find_in_source(build, k, link_flags) || supplied[k % 2];
    for (int k = 0; k < ENTRIES; k++) {
        const char *symbol = minos_format("%s_", entries[k].name);
        if (supplied[k % 2])
            continue;
        if (minos_has_word(&build->foreign.routines, symbol))
            minos_add_word(link_flags, minos_format("-Wl,-u,%s", symbol));
        else
            check_spelling(build, entries[k].name);
    }
    check_replacements(build);
    note_form_of_matmod(build);
    if (minos_has_word(&build->foreign.routines, "matmod_"))
        minos_add_word(link_flags, "-Wl,-u,matmod_");
    if (minos_has_word(&build->foreign.routines, "go_"))
        minos_add_word(link_flags, "-Wl,-u,go_");
}
