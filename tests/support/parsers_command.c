/* The command's own parsers: of --set, and of Fortran source. */
#include "cli/source/build.h"
#include "cli/source/dialects/dialects.h"
#include "cli/studies/changes.h"
#include "tests/support/parsers.h"

#include <math.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

/* Each line is an option. */
const char *parse_set(const void *bytes, size_t size, bool *accepted)
{
    Words options = {0};
    Changes changes;
    for (char *rest = minos_between(bytes, (const char *)bytes + size); rest;)
        minos_add_word(&options, strsep(&rest, "\n"));
    *accepted = !minos_parse_changes(&options, &changes);
    if (!*accepted)
        return NULL;
    double cases = 1.0;
    for (const Change *c = changes.change; c < changes.change + changes.count; c++) {
        cases *= c->count;
        for (int k = 0; k < c->count; k++)
            if (isnan(c->value[k]) || !c->name[0])
                return "a change has no name, or a value that is no number";
    }
    minos_case_label(&changes, changes.cases - 1, NULL);
    return cases == changes.cases && cases <= MOST_CASES ? NULL : "the cases are miscounted";
}

static jmp_buf refusal;

/* The linker puts this in place of minos_refuse, which would end the process. */
_Noreturn void return_refusal(const char *format, ...) __asm__("__wrap_minos_refuse");
void return_refusal(const char *format, ...)
{
    (void)format;
    longjmp(refusal, 1);
}

/* What the compiler's survey might lead to, for the first few names that are called. */
static void ask_about_names(Text *text)
{
    Words calls = {0};
    for (Statement *each = text->statements; each; each = each->next) {
        minos_routine_name(each->text);
        Match call = {.after = each->text};
        while (minos_match(call.after, "(" NAME ")\\(", &call) && calls.count < 20)
            if (!minos_has_word(&calls, call.part[1]))
                minos_add_word(&calls, call.part[1]);
    }
    minos_add_word(&calls, "EOF");
    for (int k = 0; k < calls.count && text->statements; k++) {
        minos_declared(text->statements, calls.at[k]);
        if (text->fixed)
            minos_translate_function(text, text->statements->unit, calls.at[k]);
    }
    if (text->statements)
        minos_declare(text, text->statements->unit, "EXTERNAL::F");
}

/* The steps that a source goes through if it never compiles. */
static const char *parse_source(bool fixed, const void *bytes, size_t size, bool *accepted)
{
    static Piece piece;
    FILE *file = fopen("source", "w");
    if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0)
        abort();
    *accepted = false;
    if (setjmp(refusal))
        return NULL;
    minos_begin_record();
    piece = (Piece){.input = "source"};
    minos_add_word(&piece.folders, "./");
    Text *text = &piece.text;
    *text = (Text){.path = piece.input,
                   .folders = &piece.folders,
                   .fixed = fixed,
                   .single = size % 2,
                   .debug_lines = size % 3 == 0,
                   .last_column = size % 5 ? CARD_COLUMNS : NO_LAST_COLUMN};
    text->lines = minos_read_lines(text, text->path, NULL);
    minos_expand_includes(text);
    minos_parse_statements(text);
    if (fixed) {
        minos_may_be_misread(text);
        minos_read_as_period(&piece);
        minos_check_bit_patterns(text);
    }
    ask_about_names(text);
    minos_name_obstacles(text);
    minos_check_line_length(&piece);
    *accepted = minos_write_copy(text, "/dev/null");
    return NULL;
}

const char *parse_fixed_form(const void *bytes, size_t size, bool *accepted)
{
    return parse_source(true, bytes, size, accepted);
}

const char *parse_free_form(const void *bytes, size_t size, bool *accepted)
{
    return parse_source(false, bytes, size, accepted);
}
