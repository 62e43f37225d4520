/* One text constant for a whole array of numbers, as titles and formats were kept. gfortran would
 * give the first element its start, and drop the rest. */
#include "cli/source/dialects/forms.h"

#include <string.h>

static const char dialect[] = "IBM, CDC or DEC";

/* The text as a list of words for the array. NULL if the two are not of that kind. */
static const char *spread(const Text *text, const Statement *statement, const char *item,
                          const char *values)
{
    Match constant;
    Words words = {0};
    if (!minos_match(values, "^('([^ -~]+)'|[0-9]+H([^ -~]+))$", &constant))
        return NULL;
    const Declared array = minos_declared(statement, minos_leading_name(item));
    const size_t size = text->single && array.type == TYPE_REAL ? 8 : array.bytes;
    const char *rest = *constant.part[2]
                           ? minos_substitute(minos_reveal(constant.part[2]), "''", "'")
                           : minos_reveal(constant.part[3]);
    if (array.type == TYPE_CHARACTER || array.elements < 2 || size == 0 || strlen(rest) <= size)
        return NULL;
    for (size_t length; words.count < array.elements && (length = strnlen(rest, size));
         rest += length)
        minos_add_word(
            &words, minos_format("%zuH%s", length, minos_hide(minos_between(rest, rest + length))));
    return minos_join(&words, ",");
}

/* The statement with each such text spread out, or NULL if it has none. */
static const char *with_texts_spread(const Text *text, const Statement *statement)
{
    const char *whole = statement->text, *lists = minos_data_lists(whole);
    bool changed = false;
    if (!lists)
        return NULL;
    Words parts = minos_split(lists, '/');
    for (int p = 1; p + 1 < parts.count; p += 2) {
        const Words items = minos_split(parts.at[p - 1] + (parts.at[p - 1][0] == ','), ',');
        const char *item = items.at[items.count - 1];
        if (minos_begins(whole, "DATA") && (items.count > 1 || strchr(item, '(')))
            continue;
        const char *words = spread(text, statement, item, parts.at[p]);
        parts.at[p] = words ? words : parts.at[p];
        changed = changed || words;
    }
    return changed ? minos_format("%s%s", minos_between(whole, lists), minos_join(&parts, "/"))
                   : NULL;
}

static bool misleads(const Text *text)
{
    for (const Statement *each = text->statements; each; each = each->next)
        if (with_texts_spread(text, each))
            return true;
    return false;
}

static void edit_statement(Text *text, Statement *statement)
{
    const char *edited = with_texts_spread(text, statement);
    if (!edited)
        return;
    minos_note_form(statement->line, dialect, "text that fills several words");
    minos_set_statement(text, statement, edited);
}

const Dialect minos_long_text = {
    .name = dialect, .misleads = misleads, .edit_statement = edit_statement};
