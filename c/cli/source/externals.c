/* Calls that do not reach what their author meant. gfortran has many more intrinsics than the old
 * compilers had, and calls its own GAMMA or SUM unless a unit says EXTERNAL. It also lacks a few.
 */
#include "cli/source/build.h"
#include "cli/source/dialects/dialects.h"

#include <string.h>
#include <strings.h>

/* A routine that the job defines. symbol is NULL if there is no source to show its arguments. */
typedef struct {
    bool exists;
    const Symbol *symbol;
    const Scope *scope;
} Definition;

const Symbol *minos_find_routine(const Build *build, const char *name, const Scope **scope)
{
    for (int k = 0; k < build->piece_count; k++)
        for (*scope = build->pieces[k].scopes; *scope; *scope = (*scope)->next) {
            const bool named = !strcmp((*scope)->name, name);
            if ((*scope)->contained || !(named || (*scope)->has_entries))
                continue;
            const Symbol *symbol = minos_find_symbol(*scope, name);
            if (symbol && minos_has_attribute(symbol, "PROCEDURE") &&
                !minos_has_attribute(symbol, "MODULE-PROC") &&
                (named || minos_has_attribute(symbol, "ENTRY")))
                return symbol;
        }
    return NULL;
}

static Definition definition_of(const Build *build, const char *name)
{
    Definition definition = {0};
    definition.symbol = minos_find_routine(build, name, &definition.scope);
    definition.exists =
        definition.symbol || minos_has_word(&build->foreign.routines, minos_format("%s_", name));
    return definition;
}

/* A procedure that is named, but that nothing in the source declares or defines. */
static bool is_undeclared(const Scope *scope, const Symbol *symbol)
{
    static const char *const declared[] = {"EXTERNAL",       "INTRINSIC",  "DUMMY", "ENTRY",
                                           "USE-ASSOC",      "GENERIC",    "BODY",  "INTERNAL-PROC",
                                           "STATEMENT-PROC", "MODULE-PROC"};
    for (size_t k = 0; k < sizeof declared / sizeof *declared; k++)
        if (minos_has_attribute(symbol, declared[k]))
            return false;
    return minos_has_attribute(symbol, "PROCEDURE") && strcmp(symbol->name, scope->name) != 0;
}

static bool is_function(const Symbol *symbol)
{
    return minos_has_attribute(symbol, "FUNCTION");
}

static bool is_taken_as_intrinsic(const Scope *scope, const Symbol *symbol)
{
    return is_function(symbol) ? minos_has_attribute(symbol, "INTRINSIC-PROC")
                               : !minos_has_word(&scope->calls, symbol->name);
}

/* Perhaps because its arguments do not fit an intrinsic of that name. */
static bool is_unresolved(const Piece *piece, const Scope *scope, const Symbol *symbol)
{
    return !piece->compiled && !is_taken_as_intrinsic(scope, symbol) &&
           !minos_has_attribute(symbol, "EXTERNAL-PROC");
}

static bool is_whole_array(const Scope *scope, const char *argument)
{
    const char *name = minos_leading_name(argument);
    const Symbol *symbol = minos_find_symbol(scope, minos_lower(name));
    return symbol && minos_has_attribute(symbol, "DIMENSION") &&
           (argument[strlen(name)] != '(' || strchr(argument, ':'));
}

static bool call_fits(const Scope *scope, const char *list, const Definition *definition)
{
    const Words arguments = *list ? minos_split(list, ',') : (Words){0};
    const Words *dummies = &definition->symbol->dummies;
    if (arguments.count != dummies->count)
        return false;
    for (int k = 0; k < arguments.count; k++) {
        const Symbol *dummy = minos_find_symbol(definition->scope, dummies->at[k]);
        if (dummy && !minos_has_attribute(dummy, "DIMENSION") &&
            is_whole_array(scope, arguments.at[k]))
            return false;
    }
    return true;
}

static bool calls_fit(const Statement *unit, const Scope *scope, const char *name,
                      const Definition *definition)
{
    for (const Statement *each = unit; each; each = next_in_unit(each))
        for (int part = 0; part < 2; part++) {
            const char *text = part ? each->text : each->guard;
            for (const char *call = text; (call = minos_find_call(text, call, name)); call++)
                if (!call_fits(scope, minos_inside(call + strlen(name)), definition))
                    return false;
        }
    return true;
}

static bool implies_no_types(const Statement *unit)
{
    for (const Statement *each = unit; each; each = next_in_unit(each))
        if (minos_begins(each->text, "IMPLICITNONE"))
            return true;
    return false;
}

/* How the unit must declare the name to get the user's routine. NULL if its calls were written for
 * another routine than that, which can only be the intrinsic. */
static const char *declaration(const Statement *unit, const Scope *scope, const Symbol *symbol,
                               const Definition *definition)
{
    const char *name = minos_upper(symbol->name);
    const Symbol *own = definition->symbol;
    const bool typed = minos_declared(unit, name).typed;
    if (is_function(symbol) && !typed && implies_no_types(unit))
        return NULL;
    if (own && !calls_fit(unit, scope, name, definition))
        return NULL;
    if (!own || !is_function(own) || (own->type == symbol->type && own->bytes == symbol->bytes))
        return "EXTERNAL";
    /* The old compilers knew that their DGAMMA and the like were of double precision. */
    const bool doubled = !typed && name[0] == 'D' && own->type == TYPE_REAL && own->bytes == 8;
    return doubled ? "DOUBLEPRECISION,EXTERNAL" : NULL;
}

static bool declare(Text *text, Statement *unit, const char *attributes, const char *name)
{
    return minos_declare(text, unit, minos_format("%s::%s", attributes, name));
}

static bool prefer_own_routine(Piece *piece, Statement *unit, const Scope *scope,
                               const Symbol *symbol, const Definition *definition)
{
    const char *name = minos_upper(symbol->name), *path = piece->text.path;
    const bool taken = is_taken_as_intrinsic(scope, symbol);
    if (definition->symbol && is_function(definition->symbol) != is_function(symbol))
        return false;
    const char *attributes = taken ? declaration(unit, scope, symbol, definition) : "EXTERNAL";
    if (!attributes) {
        minos_remark(FACT_CAUTION,
                     "%s: %s GETS GFORTRAN'S OWN %s, SINCE YOURS HAS OTHER ARGUMENTS OR ANOTHER "
                     "TYPE. DECLARE IT EXTERNAL OR INTRINSIC THERE",
                     path, minos_upper(scope->name), name);
        return false;
    }
    if (taken)
        minos_remark(piece->text.fixed ? FACT_NOTE : FACT_CAUTION,
                     "%s: YOUR OWN %s IS CALLED, AND NOT GFORTRAN'S INTRINSIC", path, name);
    return declare(&piece->text, unit, attributes, name);
}

static bool resolve_call(const Build *build, Piece *piece, Statement *unit, const Scope *scope,
                         const Symbol *symbol)
{
    if (!is_undeclared(scope, symbol))
        return false;
    const bool taken = is_taken_as_intrinsic(scope, symbol);
    const bool unresolved = is_unresolved(piece, scope, symbol);
    const Definition definition = definition_of(build, symbol->name);
    if (definition.exists)
        return (taken || unresolved) && prefer_own_routine(piece, unit, scope, symbol, &definition);
    if (!piece->compiled && minos_is_vendor_routine(symbol->name))
        return declare(&piece->text, unit, "EXTERNAL", minos_upper(symbol->name));
    if (taken && !strcmp(symbol->name, "ran"))
        minos_remark(FACT_CAUTION,
                     "%s: RAN IS GFORTRAN'S, WHICH STARTS AFRESH AT EACH CALL WITH A SEED THAT IS "
                     "NOT 0. DEC'S DID NOT: SUPPLY YOUR OWN IF THAT MATTERS",
                     piece->text.path);
    return !taken && is_function(symbol) && piece->text.fixed &&
           minos_translate_function(&piece->text, unit, minos_upper(symbol->name));
}

/* The compiler sees this only within a file. On an IBM, a REAL*4 result could pass for a REAL*8. */
void minos_check_function_types(const Build *build, const Piece *piece)
{
    for (const Scope *scope = piece->scopes; scope; scope = scope->next)
        for (const Symbol *used = scope->symbols; used; used = used->next) {
            if (!is_function(used) || !minos_has_attribute(used, "EXTERNAL-PROC") ||
                minos_has_attribute(used, "DUMMY") || used->type == TYPE_CHARACTER)
                continue;
            const Symbol *own = definition_of(build, used->name).symbol;
            if (own && is_function(own) && (own->type != used->type || own->bytes != used->bytes))
                minos_remark(FACT_CAUTION,
                             "%s: %s GIVES THE FUNCTION %s A TYPE THAT IT DOES NOT HAVE, AND WILL "
                             "MISREAD ITS VALUE. DECLARE IT THERE AS IT IS DEFINED",
                             piece->text.path, minos_upper(scope->name), minos_upper(used->name));
        }
}

static bool is_scope_of(const Scope *scope, const Statement *unit, const char *name)
{
    if (name)
        return !strcasecmp(name, scope->name);
    return !strcmp(scope->name, "MAIN__") &&
           !minos_match(unit->text, "^(BLOCKDATA|MODULE|SUBMODULE|END)[^=]*$", NULL);
}

bool minos_resolve_calls(const Build *build, Piece *piece)
{
    bool edited = false;
    for (Statement *unit = piece->text.statements; unit; unit = unit->next) {
        if (unit != unit->unit)
            continue;
        const char *name = minos_routine_name(unit->text);
        for (const Scope *scope = piece->scopes; scope; scope = scope->next) {
            if (!is_scope_of(scope, unit, name))
                continue;
            for (const Symbol *symbol = scope->symbols; symbol; symbol = symbol->next)
                edited = resolve_call(build, piece, unit, scope, symbol) || edited;
        }
    }
    return edited;
}
