/* Words on cards, and messages about cards, for both the SPECS and the MPS file. */
#ifndef MINOS_TEXT_H
#define MINOS_TEXT_H

#include "period/units/units.h"

#include <stdint.h>
#include <string.h>

/* Part of a card. */
typedef struct {
    const char *text;
    int length;
} Text;

enum { ERROR_TYPES = 8 }; /* any further types count as the last */

/* The messages about one file. Unit 0 stands for the job's further SPECS cards. */
typedef struct {
    int unit;
    long errors;
    bool kept_back; /* by the ERROR MESSAGE LIMIT, which holds for each type of error */
    struct {
        const char *format;
        int count;
    } types[ERROR_TYPES];
} Report;

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

/* Keywords are ASCII, whatever the caller's locale. */
static inline char upper_case(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

static inline Text text_of(const char *string)
{
    return (Text){string, (int)strlen(string)};
}

static inline Text text_between(const char *first, const char *end)
{
    return (Text){first, (int)(end - first)};
}

static inline const char *end_of(Text t)
{
    return t.text + t.length;
}

/* The first bytes of a text, up to 8, as one number. With the length, it tells short texts apart.
 */
static inline uint64_t packed(Text t)
{
    const unsigned char *p = (const unsigned char *)t.text;
    const int length = t.length < 8 ? t.length : 8;
    if (length < 4)
        return length > 0 ? p[0] | p[length / 2] << 8 | p[length - 1] << 16 : 0;
    uint32_t head, tail;
    memcpy(&head, p, sizeof head);
    memcpy(&tail, p + length - sizeof tail, sizeof tail);
    return (uint64_t)tail << 32 | head;
}

/* Most names are too short to be worth a call of memcmp. */
static inline bool same_text(Text s, Text t)
{
    return s.length == t.length && packed(s) == packed((Text){t.text, s.length}) &&
           (s.length <= 8 || memcmp(s.text + 8, t.text + 8, s.length - 8) == 0);
}

/* For a message: shown(t).text lasts until the end of the statement. */
static inline Excerpt shown(Text t)
{
    return minos_excerpt(t.text, t.length);
}

/* True if t, in any letter case, is the upper-case keyword. */
bool minos_is_word(Text t, const char *keyword);

/* Levenshtein's distance in any letter case, in which a swap of neighbours counts once. Only the
 * first MAX_NAME_LENGTH bytes of each are compared. */
int minos_edit_distance(Text s, Text t);

/* Copies a name of at most MAX_NAME_LENGTH bytes, and ends it with a NUL. */
void minos_copy_name(char *name, Text t);

/* Each gives the file, the cause and the card, if there is one, up to the ERROR MESSAGE LIMIT.
 * A warning is counted among those of its kind. So is a caution, which may change the answer. */
void minos_card_error(Report *report, const Card *card, const char *format, ...) PRINTF_LIKE(3);
void minos_card_warning(const Report *report, long *count, const Card *card, const char *format,
                        ...) PRINTF_LIKE(4);
void minos_card_caution(const Report *report, long *count, const Card *card, const char *format,
                        ...) PRINTF_LIKE(4);

/* The total of one kind, if the limit kept some back. */
void minos_total_warnings(long count, const char *what);
void minos_total_cautions(long count, const char *what);

/* The total of errors, if there are any. Then IERR is set, and the result is false. */
bool minos_total_errors(const Report *report);

#endif
