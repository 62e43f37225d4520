/* Cards into statements and program units. */
#include "cli/source/text/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_COLUMN = 7 };

typedef struct {
    Statement **end, *unit;
    int interfaces; /* the depth of INTERFACE blocks, whose bodies are no units of their own */
    bool percent_comments;
} Parser;

static void add_statement(Parser *parser, Statement fresh, const char *whole)
{
    Statement *statement = minos_keep(sizeof *statement);
    *statement = fresh;
    minos_part_statement(statement, whole);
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
