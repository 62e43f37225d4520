#include "cli/json.h"

#include "cli/numerals.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

enum { LONGEST_KEY = 64 };

int minos_utf8_length(const char *string)
{
    const unsigned char *text = (const unsigned char *)string;
    const int length = text[0] < 0xC2 ? 0 : text[0] < 0xE0 ? 2 : text[0] < 0xF0 ? 3 : 4;
    for (int k = 1; k < length; k++)
        if ((text[k] & 0xC0) != 0x80)
            return 0;
    const bool is_overlong =
        (text[0] == 0xE0 && text[1] < 0xA0) || (text[0] == 0xF0 && text[1] < 0x90);
    const bool is_surrogate = text[0] == 0xED && text[1] >= 0xA0;
    const bool is_beyond = text[0] > 0xF4 || (text[0] == 0xF4 && text[1] >= 0x90);
    return is_overlong || is_surrogate || is_beyond ? 0 : length;
}

/* Bytes that are not UTF-8 are taken as Latin-1. */
void minos_json_string(FILE *out, const char *string)
{
    putc_unlocked('"', out);
    for (const unsigned char *text = (const unsigned char *)string; *text != '\0';) {
        const int length = minos_utf8_length((const char *)text);
        if (length > 0)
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
