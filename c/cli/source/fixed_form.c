#include "cli/source/fixed_form.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LABEL_COLUMNS = 5, STATEMENT_COLUMNS = 66 };

typedef struct {
    char *text;
    int length; /* of columns 7 to 72 */
    bool comment, continuation;
} SourceCard;

/* Inside a constant that may run on to the next card. */
typedef struct {
    char quote;
    int hollerith; /* characters to come */
} Constant;

static SourceCard split_card(char *line, int length)
{
    while (length > 0 && isspace((unsigned char)line[length - 1]))
        length--;
    int column = 0;
    while (column < length && column <= LABEL_COLUMNS && line[column] != '\t')
        column++;
    SourceCard card = {.comment = length == 0 || !strchr("0123456789 \t", line[0])};
    if (column > LABEL_COLUMNS) {
        card.continuation = line[LABEL_COLUMNS] != ' ' && line[LABEL_COLUMNS] != '0';
    } else if (column < length) { /* after a tab, a digit marks a continuation */
        column++;
        card.continuation = line[column] >= '1' && line[column] <= '9';
        column += card.continuation;
    }
    card.text = line + column;
    card.length = length - column < STATEMENT_COLUMNS ? length - column : STATEMENT_COLUMNS;

    int first = 0;
    while (first < column + card.length && isspace((unsigned char)line[first]))
        first++;
    if (first == column + card.length || (line[first] == '!' && first != LABEL_COLUMNS))
        card.comment = true;
    return card;
}

/* The length of the Hollerith constant whose H is at letter, or 0. Takes its count off the text. */
static int hollerith_count(SourceStatement *s, const char *letter)
{
    int start = s->length;
    while (start > 0 && isdigit((unsigned char)s->text[start - 1]))
        start--;
    if (start == 0 || start == s->length || s->length - start > 3)
        return 0;
    s->text[s->length] = '\0';
    const char before = s->text[start - 1];
    const bool repeated = before == '*' && start > 1 && s->at[s->length - 1] + 1 == letter &&
                          isdigit((unsigned char)s->text[start - 2]); /* 3*1HA, not REAL*8 H */
    if (!repeated && !strchr("(,/=.", before) && strncmp(s->text, "FORMAT(", 7) != 0)
        return 0;
    const int count = (int)strtol(s->text + start, NULL, 10);
    s->length = start;
    return count;
}

static void scan_card(const SourceCard *card, Constant *constant, SourceStatement *s)
{
    for (char *c = card->text; c < card->text + card->length; c++) {
        char seen = (char)toupper((unsigned char)*c);
        if (constant->hollerith > 0) {
            constant->hollerith--;
        } else if (constant->quote) {
            constant->quote = *c == constant->quote ? '\0' : constant->quote;
        } else if (seen == '!') {
            break;
        } else if (!isspace((unsigned char)seen) && s->length < MAX_STATEMENT) {
            if (seen == '\'' || seen == '"')
                constant->quote = seen;
            else if (seen == 'H')
                constant->hollerith = hollerith_count(s, c);
            s->at[s->length] = c;
            s->text[s->length++] = constant->quote || constant->hollerith ? '\'' : seen;
        }
    }
    const int padding = STATEMENT_COLUMNS - card->length;
    constant->hollerith = constant->hollerith > padding ? constant->hollerith - padding : 0;
}

bool minos_next_statement(char **next, const char *end, SourceStatement *statement)
{
    Constant constant = {0};
    bool begun = false;
    statement->length = 0;
    while (*next < end) {
        char *line = *next, *newline = memchr(line, '\n', end - line);
        const int length = (int)((newline ? newline : end) - line);
        const SourceCard card = split_card(line, length);
        if (!card.comment && !card.continuation && begun)
            break;
        if (!card.comment) {
            scan_card(&card, &constant, statement);
            begun = true;
        }
        *next = line + length + (newline != NULL);
    }
    statement->text[statement->length] = '\0';
    return begun;
}
