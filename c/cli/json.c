#include "cli/json.h"

#include "cli/numerals.h"
#include "compat/cards.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

enum { LONGEST_KEY = 64 };

/* Bytes that are not UTF-8 are taken as Latin-1. */
void minos_json_string(FILE *out, const char *string)
{
    putc_unlocked('"', out);
    for (const unsigned char *text = (const unsigned char *)string; *text != '\0';) {
        const int length = minos_wide_character((const char *)text, SIZE_MAX);
        if (length > 0 && minos_starts_with_control((const char *)text))
            fprintf(out, "\\u%04x", text[1]);
        else if (length > 0)
            fwrite(text, 1, (size_t)length, out);
        else if (*text < ' ' || *text > '~')
            fprintf(out, "\\u%04x", *text);
        else if (*text == '"' || *text == '\\')
            fprintf(out, "\\%c", *text);
        else
            putc_unlocked(*text, out);
        text += length > 0 ? length : 1;
    }
    putc_unlocked('"', out);
}

void minos_json_number(FILE *out, const char *key, double value)
{
    char member[LONGEST_KEY + sizeof(Numeral) + sizeof ",\"\":"] = ",\"";
    char *next = stpcpy(mempcpy(member + 2, key, strnlen(key, LONGEST_KEY)), "\":");
    next = stpcpy(next, isfinite(value) ? minos_full_numeral(value).text : "null");
    fwrite(member, 1, (size_t)(next - member), out);
}
