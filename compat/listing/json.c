/* The results that --json writes: one object for each problem. They may since have been indented,
 * reordered or gathered into an array, and keys that are not known here are passed over. */
#include "compat/listing/parts.h"
#include "compat/numbers.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_DEPTH = 64, TEXT_SIZE = 4096 };

typedef struct {
    const char *start, *next, *end;
    Listing *listing;
    int depth;
} Parser;

typedef struct {
    char text[TEXT_SIZE];
    int length;
} Text;

/* Reads the value of one member of an object, or with no key, one element of an array. */
typedef bool ValueReader(Parser *parser, const char *key, void *target);

static bool expected(Parser *parser, const char *what)
{
    long card = 1;
    for (const char *p = parser->start; p < parser->next && p + 1 < parser->end; p++)
        card += *p == '\n';
    return minos_listing_fault(parser->listing, card, "%s JSON: expected %s",
                               parser->next < parser->end ? "damaged" : "unfinished", what);
}

/* The next character that is not white space, or 0 at the end. */
static char peek(Parser *parser)
{
    while (parser->next < parser->end && (unsigned char)*parser->next <= ' ')
        parser->next++;
    return parser->next < parser->end ? *parser->next : '\0';
}

static bool take(Parser *parser, const char *token)
{
    size_t length = strlen(token);
    if (!peek(parser) || (size_t)(parser->end - parser->next) < length ||
        memcmp(parser->next, token, length) != 0)
        return false;
    parser->next += length;
    return true;
}

static void append(Text *text, long byte)
{
    if (text->length < TEXT_SIZE - 1)
        text->text[text->length++] = (char)byte;
}

static void append_utf8(Text *text, long code)
{
    static const int lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    append(text, lead[more] | code >> 6 * more);
    while (more-- > 0)
        append(text, 0x80 | (code >> 6 * more & 0x3F));
}

/* The value of a \uXXXX that starts at p, or -1. */
static long escaped_code(const char *p, const char *end)
{
    static const char digits[] = "0123456789abcdef";
    if (end - p < 6 || p[0] != '\\' || p[1] != 'u')
        return -1;
    long code = 0;
    for (int k = 2; k < 6; k++) {
        const char *digit = p[k] >= '0' ? strchr(digits, p[k] | 0x20) : NULL;
        if (!digit)
            return -1;
        code = 16 * code + (digit - digits);
    }
    return code;
}

static bool read_escape(Parser *parser, Text *text)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    long code = escaped_code(parser->next, parser->end);
    if (code >= 0) {
        parser->next += 6;
        long low = escaped_code(parser->next, parser->end);
        if (code >> 10 == 0xD800 >> 10 && low >= 0xDC00 && low <= 0xDFFF) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
            parser->next += 6;
        }
        append_utf8(text, code);
        return true;
    }
    const char *letter = parser->end - parser->next > 1
                             ? memchr(letters, parser->next[1], sizeof letters - 1)
                             : NULL;
    if (!letter)
        return expected(parser, "an escape after the backslash");
    append(text, meanings[letter - letters]);
    parser->next += 2;
    return true;
}

/* A null is an empty string. */
static bool read_string(Parser *parser, Text *text)
{
    text->length = 0;
    text->text[0] = '\0';
    if (take(parser, "null"))
        return true;
    if (!take(parser, "\""))
        return expected(parser, "a string");
    while (parser->next < parser->end && *parser->next != '"' && *parser->next != '\n') {
        if (*parser->next != '\\')
            append(text, *parser->next++);
        else if (!read_escape(parser, text))
            return false;
    }
    text->text[text->length] = '\0';
    if (parser->next == parser->end || *parser->next != '"')
        return expected(parser, "the end of a string");
    parser->next++;
    return true;
}

static bool read_number(Parser *parser, Printed *number)
{
    *number = (Printed){.kind = PRINTED_NOT_FINITE};
    if (take(parser, "null"))
        return true;
    int length = 0;
    while (length < TEXT_SIZE && parser->next + length < parser->end && parser->next[length] &&
           strchr("0123456789+-.eE", parser->next[length]))
        length++;
    if (!minos_read_number(parser->next, length, &number->value))
        return expected(parser, "a number");
    number->kind = PRINTED_NUMBER;
    parser->next += length;
    return true;
}

static bool read_count(Parser *parser, long *count)
{
    Printed number;
    if (!read_number(parser, &number))
        return false;
    if (number.kind == PRINTED_NUMBER && number.value >= 0.0 && number.value < 1e15)
        *count = lround(number.value);
    return true;
}

/* An object if the brackets are braces, and otherwise an array. */
static bool read_group(Parser *parser, bool object, ValueReader *read, void *target)
{
    const char *close = object ? "}" : "]";
    if (!take(parser, object ? "{" : "["))
        return expected(parser, object ? "an object" : "an array");
    if (++parser->depth > MOST_DEPTH)
        return expected(parser, "less nesting");
    for (bool first = true; !take(parser, close); first = false) {
        if (!first && !take(parser, ","))
            return expected(parser, object ? "a comma or }" : "a comma or ]");
        Text key;
        if (object && !(read_string(parser, &key) && (take(parser, ":") || expected(parser, ":"))))
            return false;
        if (!read(parser, object ? key.text : NULL, target))
            return false;
    }
    parser->depth--;
    return true;
}

static bool skip_value(Parser *parser, const char *key, void *target)
{
    (void)key;
    Text text;
    Printed number;
    char first = peek(parser);
    if (first == '{' || first == '[')
        return read_group(parser, first == '{', skip_value, target);
    if (first == '"')
        return read_string(parser, &text);
    return take(parser, "true") || take(parser, "false") || read_number(parser, &number);
}

typedef struct {
    ListedItem item;
    Text name;
    bool named;
} NamedItem;

static bool read_item_member(Parser *parser, const char *key, void *target)
{
    NamedItem *named = target;
    if (strcmp(key, "name") == 0) {
        named->named = true;
        return read_string(parser, &named->name);
    }
    if (strcmp(key, "value") == 0 || strcmp(key, "activity") == 0)
        return read_number(parser, &named->item.value[LISTED_ACTIVITY]);
    if (strcmp(key, "reduced_gradient") == 0 || strcmp(key, "dual") == 0)
        return read_number(parser, &named->item.value[LISTED_MARGINAL]);
    if (strcmp(key, "state") != 0)
        return skip_value(parser, key, NULL);
    Text state;
    if (!read_string(parser, &state))
        return false;
    named->item.state = minos_word_state((Word){state.text, state.length});
    return true;
}

static bool read_item(Parser *parser, const char *key, void *section)
{
    (void)key;
    NamedItem named;
    named.item = minos_new_item();
    named.named = false;
    if (!read_group(parser, true, read_item_member, &named))
        return false;
    if (!named.named)
        return expected(parser, "a name for each row and column");
    return minos_add_listed_item(parser->listing, *(ListedSection *)section, named.item,
                                 (Word){named.name.text, named.name.length});
}

static bool read_status(Parser *parser, ListedStatus *status)
{
    static const char *const words[] = {[LISTED_NO_STATUS] = "",
                                        [LISTED_OPTIMAL] = "OPTIMAL",
                                        [LISTED_INFEASIBLE] = "INFEASIBLE",
                                        [LISTED_UNBOUNDED] = "UNBOUNDED",
                                        [LISTED_ITERATION_LIMIT] = "ITERATION_LIMIT"};
    Text text;
    if (!read_string(parser, &text))
        return false;
    *status = LISTED_NO_STATUS;
    while (*status < LISTED_ERROR && !minos_word_is((Word){text.text, text.length}, words[*status]))
        ++*status;
    return true;
}

/* A listing gives only the first word of the name, so only that is kept. */
static bool read_name(Parser *parser, char *name)
{
    Text text;
    if (!read_string(parser, &text))
        return false;
    const char *word = text.text + strspn(text.text, " ");
    snprintf(name, LISTED_NAME_SIZE, "%.*s", (int)strcspn(word, " "), word);
    return true;
}

static bool read_signs(Parser *parser, bool *of_1977)
{
    Text text;
    const bool read = read_string(parser, &text);
    *of_1977 = read && strcmp(text.text, "1977") == 0;
    return read;
}

static bool read_problem_member(Parser *parser, const char *key, void *target)
{
    ListedProblem *problem = target;
    if (strcmp(key, "name") == 0)
        return read_name(parser, problem->name);
    if (strcmp(key, "status") == 0)
        return read_status(parser, &problem->status);
    if (strcmp(key, "objective") == 0)
        return read_number(parser, &problem->objective);
    if (strcmp(key, "iterations") == 0)
        return read_count(parser, &problem->iterations);
    if (strcmp(key, "evaluations") == 0)
        return read_count(parser, &problem->evaluations);
    if (strcmp(key, "superbasics") == 0)
        return read_count(parser, &problem->superbasics);
    if (strcmp(key, "dual_signs") == 0)
        return read_signs(parser, &problem->signs_turned);
    ListedSection section = strcmp(key, "rows") == 0 ? LISTED_ROWS : LISTED_COLUMNS;
    if (section == LISTED_ROWS || strcmp(key, "columns") == 0)
        return take(parser, "null") || read_group(parser, false, read_item, &section);
    return skip_value(parser, key, NULL);
}

static bool read_problem(Parser *parser, const char *key, void *target)
{
    (void)key;
    (void)target;
    ListedProblem *problem = minos_add_listed_problem(parser->listing, FORM_JSON);
    if (!problem || !read_group(parser, true, read_problem_member, problem))
        return false;
    if (problem->objective.kind == PRINTED_NOT_FINITE && problem->status != LISTED_OPTIMAL)
        problem->objective.kind = PRINTED_NOTHING; /* the run ended before it had one */
    minos_settle_signs(problem, problem->signs_turned ? SIGNS_OF_1977 : SIGNS_UNTOLD);
    return true;
}

static Parser parser_of(const CardFile *file, Listing *listing)
{
    const char *text = file->text ? file->text : "";
    return (Parser){text, text + file->next, text + file->size, listing, 0};
}

bool minos_is_json(const CardFile *file)
{
    Parser parser = parser_of(file, NULL);
    take(&parser, "[");
    return take(&parser, "{") && (peek(&parser) == '"' || peek(&parser) == '}');
}

bool minos_read_json_results(const CardFile *file, Listing *listing)
{
    Parser parser = parser_of(file, listing);
    for (char first; (first = peek(&parser));)
        if (first == '[' ? !read_group(&parser, false, read_problem, NULL)
                         : !read_problem(&parser, NULL, NULL))
            return false;
    return true;
}
