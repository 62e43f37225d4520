/* Each dialect in turn. A form is one that no other dialect, nor gfortran, reads differently, so
 * there is no need to know which machine a source came from. */
#include "cli/source/dialects/dialects.h"
#include "cli/source/dialects/forms.h"

#include <string.h>

/* Those that strip comments and part statements come first. */
static const Dialect *const dialects[] = {&minos_burroughs, &minos_univac, &minos_cdc,
                                          &minos_ibm,       &minos_dec,    &minos_in_core,
                                          &minos_long_text, NULL};

bool minos_may_be_misread(const Text *text)
{
    for (const Dialect *const *each = dialects; *each; each++)
        if ((*each)->misleads && (*each)->misleads(text))
            return true;
    return false;
}

static bool fits(const char *card, const char *pattern)
{
    return pattern && minos_match(card, pattern, NULL);
}

/* Blanks a control card. True if it was one that may have data after it. */
static bool drop_control_card(Text *text, Line *line, bool heading)
{
    const char *card = minos_upper(line->text);
    for (const Dialect *const *each = dialects; *each; each++) {
        const bool directive = fits(card, (*each)->directive);
        if (directive || fits(card, (*each)->job_card) ||
            (heading && fits(card, (*each)->heading_card))) {
            minos_note_form(line, (*each)->name, "control cards, which are left out");
            line->text = "";
            text->edited = true;
            return !directive;
        }
    }
    return false;
}

/* The cards between two job cards. */
typedef struct Step {
    struct Step *earlier;
    Line *first, *end;
    const Line *content; /* the first that is no comment */
    bool has_end, has_specs, has_stray_card;
} Step;

static void look_at_card(const Text *text, const Line *line, Step *step)
{
    const Fields fields = minos_split_card(text, line->text);
    if (minos_match(line->text, "^([Cc*!]|[ \t\f]*$)", NULL))
        return;
    if (!step->content)
        step->has_specs = minos_match(minos_upper(line->text), "^ *BEGIN( |$)", NULL);
    step->content = step->content ? step->content : line;
    if (!minos_match(line->text, "^[ 0-9]{5}|^[ 0-9\f]*(\t|!|$)", NULL))
        step->has_stray_card = true;
    else if (minos_match(minos_squeeze(fields.field, true),
                         "(^|" SPACED_DOLLAR ")END([@?]?$|SUBROUTINE|FUNCTION|PROGRAM)", NULL))
        step->has_end = true;
}

/* A whole job may have been kept in one file, with its data and the cards for the linker. */
static void drop_data(const Step *last)
{
    bool fortran_follows = false;
    for (const Step *step = last; step; step = step->earlier) {
        const bool fortran =
            !step->has_specs && (step->has_end || (fortran_follows && !step->has_stray_card));
        fortran_follows = fortran_follows || fortran;
        if (fortran || !step->content)
            continue;
        minos_remark(FACT_CAUTION,
                     "%s, CARD %d: THE CARDS FROM HERE TO THE NEXT CONTROL CARD ARE NOT FORTRAN, "
                     "AND ARE LEFT OUT. IF THEY ARE DATA, GIVE THEM IN A FILE OF THEIR OWN",
                     step->content->file, step->content->number);
        for (Line *line = step->first; line && line != step->end; line = line->next)
            line->text = "";
    }
}

static void drop_control_cards(Text *text)
{
    Step *step = minos_keep(sizeof *step);
    bool heading = true;
    step->first = text->lines;
    for (Line *line = text->lines; line; line = line->next) {
        if (drop_control_card(text, line, heading)) {
            Step *next = minos_keep(sizeof *next);
            step->end = line;
            *next = (Step){.earlier = step, .first = line};
            step = next;
        }
        look_at_card(text, line, step);
        heading = heading && !step->content;
    }
    if (step->earlier)
        drop_data(step);
}

static bool applies(const char *text, const char *pattern, const char *within)
{
    return (!within || minos_match(text, within, NULL)) && minos_match(text, pattern, NULL) &&
           !((within ? within : pattern)[0] == '^' && minos_is_assignment(text));
}

static const char *rewritten(const char *text, const Rewrite *rewrite)
{
    return applies(text, rewrite->pattern, rewrite->within)
               ? minos_substitute(text, rewrite->pattern, rewrite->replacement)
               : text;
}

/* From left to right, since there is no .A. in X.LT.A.OR.Y */
static void rename_operators(Text *text, Statement *statement, const Dialect *dialect)
{
    const char *whole = minos_whole(statement), *rest = whole;
    Words pieces = {0};
    for (Match match; minos_match(rest, "\\.([A-Z]+)\\.", &match); rest = match.after) {
        const Synonym *synonym = dialect->operators;
        while (synonym->old && strcmp(synonym->old, match.part[1]) != 0)
            synonym++;
        minos_add_word(&pieces, match.before);
        minos_add_word(&pieces, synonym->old ? synonym->standard : match.part[1]);
    }
    minos_add_word(&pieces, rest);
    const char *renamed = minos_join(&pieces, ".");
    if (!strcmp(renamed, whole))
        return;
    minos_note_form(statement->line, dialect->name, "words between points");
    minos_set_statement(text, statement, renamed);
}

static void translate_statement(Text *text, Statement *statement, const Dialect *dialect)
{
    for (const Rewrite *rewrite = dialect->rewrites; rewrite && rewrite->form; rewrite++) {
        const char *guard = rewritten(statement->guard, rewrite);
        const char *body = rewritten(statement->text, rewrite);
        if (guard == statement->guard && body == statement->text)
            continue;
        minos_note_form(statement->line, dialect->name, rewrite->form);
        minos_set_statement(text, statement, minos_format("%s%s", guard, body));
    }
    if (dialect->operators)
        rename_operators(text, statement, dialect);
    if (dialect->edit_statement)
        dialect->edit_statement(text, statement);
}

void minos_translate(Text *text)
{
    for (const Dialect *const *each = dialects; *each; each++)
        if ((*each)->edit_cards)
            (*each)->edit_cards(text);
    drop_control_cards(text);
    minos_parse_statements(text);
    for (const Dialect *const *each = dialects; *each; each++) {
        for (Statement *statement = text->statements; statement; statement = statement->next)
            translate_statement(text, statement, *each);
        minos_skip_empty_headings(text);
    }
}

static bool rename_calls(Text *text, Statement *unit, const Synonym *synonym, const char *dialect)
{
    bool renamed = false;
    for (Statement *each = unit; each; each = next_in_unit(each))
        for (const char *whole, *call;
             whole = minos_whole(each), (call = minos_find_call(whole, whole, synonym->old));) {
            minos_note_form(each->line, dialect, synonym->old);
            minos_set_statement(text, each,
                                minos_format("%s%s%s", minos_between(whole, call),
                                             synonym->standard, call + strlen(synonym->old)));
            renamed = true;
        }
    return renamed;
}

bool minos_translate_function(Text *text, Statement *unit, const char *name)
{
    for (const Dialect *const *each = dialects; *each; each++) {
        for (const Synonym *synonym = (*each)->functions; synonym && synonym->old; synonym++)
            if (!strcmp(name, synonym->old))
                return rename_calls(text, unit, synonym, (*each)->name);
        if ((*each)->edit_function && (*each)->edit_function(text, unit, name))
            return true;
    }
    return false;
}

void minos_name_obstacles(Text *text)
{
    for (const Statement *statement = text->statements; statement; statement = statement->next)
        for (const Dialect *const *each = dialects; *each; each++)
            for (const Obstacle *form = (*each)->obstacles; form && form->form; form++)
                if (applies(statement->text, form->pattern, form->within))
                    minos_obstruct(text, statement->line, (*each)->name, form->form, form->advice);
}

void minos_check_bit_patterns(Text *text)
{
    static const Notation quoted = {.pattern = "^([ZOX]'.*'|'.*'[XOZ])$"};
    for (Statement *statement = text->statements; statement; statement = statement->next)
        if (strchr(statement->text, '\''))
            minos_translate_data(text, statement, &quoted);
}
