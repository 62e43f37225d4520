/* Cards into statements and program units, and edits to the list of them. */
#include "cli/source/text/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_LABEL = 99999, FIRST_COLUMN = 7 };

bool minos_is_assignment(const char *squeezed)
{
    const char *c = squeezed + strlen(minos_leading_name(squeezed));
    while (c > squeezed && (*c == '(' || *c == '%'))
        c = *c == '(' ? minos_after_group(c) : c + 1 + strlen(minos_leading_name(c + 1));
    return c > squeezed && *c == '=' && minos_split(c, ',').count == 1;
}

const char *minos_routine_name(const char *squeezed)
{
    Match header;
    if (minos_is_assignment(squeezed))
        return NULL;
    const char *prefix = "^(RECURSIVE|PURE|IMPURE|ELEMENTAL|MODULE)+";
    squeezed = minos_substitute(squeezed, prefix, "");
    squeezed += minos_type_length(squeezed, &(Declared){0});
    squeezed = minos_substitute(squeezed, prefix, "");
    return minos_match(squeezed, "^(SUBROUTINE|FUNCTION|PROGRAM)(" NAME ")", &header)
               ? header.part[2]
               : NULL;
}

static void set_parts(Statement *statement, const char *whole)
{
    const char *body = minos_begins(whole, "IF(") ? minos_after_group(whole + 2) : whole;
    if (!isalpha((unsigned char)*body) || !strcmp(body, "THEN"))
        body = whole;
    statement->guard = minos_between(whole, body);
    statement->text = body;
}

void minos_set_statement(Text *text, Statement *statement, const char *whole)
{
    set_parts(statement, whole);
    statement->cards = 0;
    statement->spelling = NULL;
    text->edited = true;
}

Statement *minos_insert_after(Text *text, Statement *statement, int label, const char *whole)
{
    Statement *added = minos_keep(sizeof *added);
    *added = *statement;
    added->label = label;
    minos_set_statement(text, added, whole);
    statement->next = added;
    return added;
}

int minos_new_label(const Statement *statement)
{
    static int last; /* so that labels not yet placed differ too */
    for (bool taken = true; taken;) {
        last = last > 1 ? last - 1 : LARGEST_LABEL;
        taken = false;
        for (Statement *each = statement->unit; each; each = next_in_unit(each))
            taken = taken || each->label == last;
    }
    return last;
}

/* Makes the loops that end on a statement end on a new label, and returns that; 0 if none does. */
static int move_loop_ends(Text *text, const Statement *statement)
{
    int label = 0;
    Match loop;
    for (Statement *each = statement->unit; each; each = next_in_unit(each)) {
        if (!minos_match(each->text, "^DO([0-9]+)", &loop) || minos_is_assignment(each->text) ||
            strtol(loop.part[1], NULL, 10) != statement->label)
            continue;
        label = label ? label : minos_new_label(statement);
        minos_set_statement(text, each, minos_format("DO%d%s", label, loop.after));
    }
    return label;
}

void minos_expand_statement(Text *text, Statement *statement, const Words *steps)
{
    const int loop_end = statement->label ? move_loop_ends(text, statement) : 0;
    const char *guard = statement->guard;
    minos_set_statement(text, statement, *guard ? minos_format("%sTHEN", guard) : "CONTINUE");
    for (int k = 0; k < steps->count; k++) {
        char *step;
        const int label = (int)strtol(steps->at[k], &step, 10);
        statement = minos_insert_after(text, statement, label, step);
    }
    if (*guard)
        statement = minos_insert_after(text, statement, 0, "ENDIF");
    if (loop_end)
        minos_insert_after(text, statement, loop_end, "CONTINUE");
}

typedef struct {
    Statement **end, *unit;
    int interfaces; /* the depth of INTERFACE blocks, whose bodies are no units of their own */
    bool percent_comments;
} Parser;

static void add_statement(Parser *parser, Statement fresh, const char *whole)
{
    Statement *statement = minos_keep(sizeof *statement);
    *statement = fresh;
    set_parts(statement, whole);
    statement->unit = parser->unit = parser->unit ? parser->unit : statement;
    *parser->end = statement;
    parser->end = &statement->next;
    if (strchr(whole, '=') && !minos_match(whole, "^(END)?INTERFACE(OPERATOR|ASSIGNMENT)\\(", NULL))
        return;
    if (minos_begins(whole, "INTERFACE") || minos_begins(whole, "ABSTRACTINTERFACE"))
        parser->interfaces++;
    else if (minos_begins(whole, "ENDINTERFACE"))
        parser->interfaces--;
    else if (parser->interfaces <= 0 &&
             minos_match(whole,
                         "^(END[@?]?|CONTAINS)$|" SPACED_DOLLAR
                         "END$|^END(SUB|FUNCTION|PROGRAM|PROCEDURE|BLOCKDATA|MODULE)",
                         NULL))
        parser->unit = NULL;
}

/* Returns the card after the statement's last. */
static const Line *parse_fixed(const Text *text, Parser *parser, const Line *first)
{
    const Fields head = minos_split_card(text, first->text);
    const int width = text->last_column < NO_LAST_COLUMN ? text->last_column - FIRST_COLUMN + 1 : 0;
    const Line *last = first;
    Statement statement = {.line = first, .label = head.label};
    Words fields = {0};
    if (head.comment)
        return first->next;
    int count = 1;
    for (const Line *line = first; line; line = line->next, count++) {
        const Fields card = minos_split_card(text, line->text);
        if (card.comment)
            continue;
        if (line != first && !card.continuation)
            break;
        minos_add_word(&fields, minos_format("%-*s", width, card.field));
        statement.cards = count;
        last = line;
    }
    const Words pieces =
        minos_split(minos_squeeze(minos_join(&fields, "\n"), parser->percent_comments), ';');
    for (int k = 0; k < pieces.count; k++, statement.label = 0) {
        statement.cards = pieces.count > 1 ? 0 : statement.cards;
        if (pieces.at[k][0] || pieces.count == 1)
            add_statement(parser, statement, pieces.at[k]);
    }
    return last->next;
}

/* Adds a line to a statement in free form, with a newline for each semicolon. True if it goes on.
 */
static bool join_free(const char *line, Words *joined, char *quote)
{
    const char *start = line + strspn(line, " \t");
    char *copy = minos_format("%s", *start == '&' ? start + 1 : line), *end = copy, *c = copy;
    for (; *c && (*quote || *c != '!'); c++) {
        if (*c == *quote)
            *quote = '\0';
        else if (!*quote && (*c == '\'' || *c == '"'))
            *quote = *c;
        end = isspace((unsigned char)*c) ? end : c + 1;
        if (!*quote && *c == ';')
            *c = '\n';
    }
    const bool continued = end > copy && end[-1] == '&';
    minos_add_word(joined, minos_between(copy, end - continued));
    return continued;
}

static const Line *parse_free(Parser *parser, const Line *line)
{
    Statement statement = {.line = line};
    Words joined = {0};
    char quote = '\0';
    for (bool more = true; line && more; line = line->next) {
        statement.cards++;
        if (!strchr("!#", line->text[strspn(line->text, " \t")]))
            more = join_free(line->text, &joined, &quote);
        else
            more = joined.count > 0;
    }
    char *rest = minos_join(&joined, "");
    const bool several = strchr(rest, '\n');
    while (rest) {
        char *piece = strsep(&rest, "\n"), *unlabelled;
        statement.spelling = several ? piece : NULL;
        statement.cards = several ? 0 : statement.cards;
        statement.label = (int)strtol(piece, &unlabelled, 10);
        const char *whole = minos_squeeze(unlabelled, false);
        if (*whole)
            add_statement(parser, statement, whole);
    }
    return line;
}

static bool may_have_derived_types(const Text *text)
{
    for (const Line *line = text->lines; line; line = line->next)
        if (minos_match(minos_upper(line->text), "^[ \t]+(USE[ ,]|(TYPE|CLASS) *\\()", NULL))
            return true;
    return false;
}

void minos_parse_statements(Text *text)
{
    Parser parser = {.end = &text->statements,
                     .percent_comments = text->period && !may_have_derived_types(text)};
    text->statements = NULL;
    for (const Line *line = text->lines; line;)
        line = text->fixed ? parse_fixed(text, &parser, line) : parse_free(&parser, line);
}
