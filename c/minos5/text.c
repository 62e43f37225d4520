/* A length is believed unless it is impossible, or plainly cuts a longer card short. That is, it
 * ends within a keyword or its number, which what follows a Fortran string in memory will not
 * complete. */
#include "minos5/text.h"

#include "compat/numbers.h"
#include "period/input/specs.h"

/* No variable that holds an option is longer; and no page of memory is shorter. */
enum { LONGEST_VARIABLE = 4096, LEAST_PAGE = 4096 };

/* So many blanks are a blank card, and fewer may be the start of an indented one. */
enum { DEEPEST_INDENT = 8 };

typedef struct {
    OptionText option;
    int length;     /* of the caller's part, without blanks at the end */
    bool is_whole;  /* it ended with a NUL, or was filled with blanks to its full width */
    bool is_filled; /* the latter */
} Reading;

/* This may read past the end of a Fortran string, though not past the end of its page. */
__attribute__((no_sanitize("address"))) static Reading read_up_to(const char *text, int most,
                                                                  int width, const char *number)
{
    Reading r = {0};
    int count = 0;
    for (; count < most && text[count] != '\0' && text[count] != '\n'; count++) {
        r.option.text[count] = text[count];
        r.length = is_blank(text[count]) ? r.length : count + 1;
    }
    r.is_filled = count == width && r.length < width;
    r.is_whole = r.is_filled || count < most;
    snprintf(r.option.text + r.length, sizeof r.option.text - r.length, "%s%s", *number ? " " : "",
             number);
    return r;
}

static const Keyword *keyword_of(const Reading *r, SpecsCard *s)
{
    minos_split_specs((Card){r->option.text, (int)strlen(r->option.text), 0}, s);
    return s->count > 0 ? minos_find_keyword(s) : NULL;
}

static bool is_word_of(Text item, const char *words)
{
    char word[CARD_WIDTH + NUMBER_WIDTH];
    minos_copy_name(word, item);
    for (const char *found = words; found && (found = strcasestr(found, word)); found++)
        if (found == words || found[-1] == ' ')
            return true;
    return false;
}

static bool is_cut_short(const Reading *given, const Reading *longer)
{
    SpecsCard part, whole;
    const Keyword *meant = keyword_of(longer, &whole), *read = keyword_of(given, &part);
    if (!longer->is_whole || longer->length <= given->length || !meant)
        return false;
    if (given->length == 0)
        return longer->is_filled && longer->length < WIDTH_BEFORE_NUMBER - DEEPEST_INDENT;
    int k = 0; /* the first item that the length would spoil */
    while (k < whole.count - 1 && end_of(whole.item[k]) <= longer->option.text + given->length)
        k++;
    const Text item = whole.item[k];
    if (minos_read_extended(item.text, item.length, NULL))
        return longer->is_filled || !read || part.first_number == part.count;
    const bool lacks_number = part.first_number == part.count && whole.first_number < whole.count;
    return (read != meant || lacks_number) &&
           (is_word_of(item, meant->name) || is_word_of(item, meant->also));
}

int minos_number_text(char text[NUMBER_WIDTH], double value, int digits)
{
    const int length = snprintf(text, NUMBER_WIDTH, "%.*G", digits, value);
    char *comma = strchr(text, ',');
    if (comma)
        *comma = '.';
    return length;
}

OptionText minos_option_text(const char *text, size_t hidden_length, const char *number)
{
    const int width = *number ? WIDTH_BEFORE_NUMBER : CARD_WIDTH;
    const unsigned length = (unsigned)hidden_length; /* which older compilers passed as an int */
    if (length == 0 || length > LONGEST_VARIABLE)
        return read_up_to(text, width, width, number).option;
    const Reading given =
        read_up_to(text, length < (unsigned)width ? (int)length : width, width, number);
    if (given.is_whole || length >= (unsigned)width ||
        (given.length == 0 && length >= DEEPEST_INDENT))
        return given.option;
    const int in_page =
        (int)length + LEAST_PAGE - 1 - (int)(((uintptr_t)text + length - 1) % LEAST_PAGE);
    const Reading longer = read_up_to(text, in_page < width ? in_page : width, width, number);
    return is_cut_short(&given, &longer) ? longer.option : given.option;
}
