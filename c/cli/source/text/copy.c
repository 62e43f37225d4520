/* The copy that the compiler is given. What was not edited is written as it came. */
#include "cli/source/text/text.h"

#include <string.h>

enum { BEFORE_FIELD = 6 };

typedef struct {
    FILE *file;
    const Line *next; /* the first card not yet passed */
    Line written;     /* where the compiler believes the last card to be from */
} Copy;

static void write_card(Copy *copy, const Line *from, const char *card)
{
    if (strcmp(from->file, copy->written.file) != 0 || from->number != copy->written.number + 1)
        fprintf(copy->file, "# %d \"%s\"\n", from->number,
                strpbrk(from->file, "\"\\\n") ? "source" : from->file);
    fprintf(copy->file, "%s\n", card);
    copy->written = *from;
}

/* Cards are filled to the last column, so that a constant may run on. */
static void write_fixed(Copy *copy, const Text *text, const Statement *statement)
{
    const char *rest = minos_reveal(minos_format("%s%s", statement->guard, statement->text));
    const char *start = statement->label ? minos_format("%5d ", statement->label) : "      ";
    while (*rest) {
        const int length = (int)strnlen(rest, text->last_column - BEFORE_FIELD);
        write_card(copy, statement->line, minos_format("%s%.*s", start, length, rest));
        rest += length;
        start = "     +";
    }
}

static bool is_comment(const Text *text, const Line *line)
{
    return text->fixed ? minos_split_card(text, line->text).comment
                       : strchr("!#", line->text[strspn(line->text, " \t")]) != NULL;
}

/* A comment may be a directive. */
static void write_comments(Copy *copy, const Text *text, const Statement *up_to)
{
    for (; copy->next && !(up_to && copy->next == up_to->line); copy->next = copy->next->next)
        if (is_comment(text, copy->next))
            write_card(copy, copy->next, copy->next->text);
}

bool minos_write_copy(const Text *text, const char *path)
{
    Copy copy = {.file = fopen(path, "w"), .next = text->lines, .written.file = ""};
    if (!copy.file)
        return false;
    for (const Statement *each = text->statements, *last = NULL; each;
         last = each, each = each->next) {
        if (!last || each->line != last->line)
            write_comments(&copy, text, each);
        for (int k = 0; k < each->cards && copy.next; k++, copy.next = copy.next->next)
            write_card(&copy, copy.next, copy.next->text);
        if (each->cards == 0 && text->fixed)
            write_fixed(&copy, text, each);
        else if (each->cards == 0)
            write_card(&copy, each->line,
                       each->spelling ? each->spelling
                       : each->label  ? minos_format("%d %s", each->label, each->text)
                                      : each->text);
    }
    write_comments(&copy, text, NULL);
    const bool failed = ferror(copy.file);
    return fclose(copy.file) == 0 && !failed;
}
