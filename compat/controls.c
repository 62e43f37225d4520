/* Text as it may be shown: in whole characters, with none that would command a terminal. */
#include "compat/bytes.h"

#include <stdint.h>
#include <string.h>

enum { DELETE = 0x7F, AFTER_C1 = 0xA0, C1_PREFIX = 0xC2 };

/* Steps back to where a character starts. */
static int character_start(const char *text, int k)
{
    while (k > 0 && !starts_character(text[k]))
        k--;
    return k;
}

int minos_whole_characters(const char *text, int most)
{
    const int length = (int)strnlen(text, most);
    return length < most ? length : character_start(text, most);
}

bool minos_starts_with_control(const char *text)
{
    const unsigned char *p = (const unsigned char *)text;
    if (p[0] == C1_PREFIX)
        return p[1] > DELETE && p[1] < AFTER_C1;
    return p[0] < ' ' || (p[0] >= DELETE && p[0] < AFTER_C1);
}

size_t minos_mask_controls(char *text)
{
    char *to = text;
    while (*to >= ' ' && *to <= '~')
        to++;
    for (const char *from = to; *from;) {
        const int wide = minos_wide_character(from, SIZE_MAX);
        if (minos_starts_with_control(from))
            *to++ = *from == '\t' ? ' ' : '?';
        else
            for (int k = 0; k == 0 || k < wide; k++)
                *to++ = from[k];
        from += wide > 0 ? wide : 1;
    }
    *to = '\0';
    return (size_t)(to - text);
}

Excerpt minos_excerpt(const char *text, int length)
{
    Excerpt excerpt = {{0}};
    int shown = length;
    if (shown >= (int)sizeof excerpt.text) {
        shown = character_start(text, sizeof excerpt.text - sizeof "...");
        memset(excerpt.text + shown, '.', strlen("..."));
    }
    for (int k = 0; k < shown; k++)
        excerpt.text[k] = (char)(text[k] ? text[k] : '?');
    minos_mask_controls(excerpt.text);
    return excerpt;
}
