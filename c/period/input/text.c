#include "period/input/text.h"
#include "base/scalar.h"
#include "period/core/common.h"
#include "period/core/options.h"

#include <stdarg.h>
#include <stdio.h>

typedef void Printer(const char *format, ...) PRINTF_LIKE(1);

bool minos_is_word(Text t, const char *keyword)
{
    int k = 0;
    while (k < t.length && keyword[k] && upper_case(t.text[k]) == keyword[k])
        k++;
    return k == t.length && !keyword[k];
}

void minos_copy_name(char *name, Text t)
{
    if (t.length > 0)
        memcpy(name, t.text, t.length);
    name[t.length] = '\0';
}

static const char *source_of(const Report *report)
{
    return report->unit ? minos_unit_label(report->unit) : "FURTHER SPECS";
}

static void say(Printer *print, const Report *report, const Card *card, const char *format,
                va_list arguments)
{
    char cause[1024];
    vsnprintf(cause, sizeof cause, format, arguments);
    if (!card) {
        print("%s: %s", source_of(report), cause);
        return;
    }
    print("%s, CARD %ld: %s", source_of(report), card->number, cause);
    (print == minos_caution ? minos_list_remark
                            : print)("    %s", minos_excerpt(card->text, card->length).text);
}

static bool is_within_limit(Report *report, const char *format)
{
    int k = 0;
    while (k < ERROR_TYPES - 1 && report->types[k].format && report->types[k].format != format)
        k++;
    report->types[k].format = format;
    const bool within = report->types[k].count < mpscom_.mer;
    report->types[k].count += within;
    report->kept_back |= !within;
    return within;
}

void minos_card_error(Report *report, const Card *card, const char *format, ...)
{
    report->errors++;
    if (!is_within_limit(report, format))
        return;
    va_list arguments;
    va_start(arguments, format);
    say(minos_error, report, card, format, arguments);
    va_end(arguments);
}

void minos_card_warning(const Report *report, long *count, const Card *card, const char *format,
                        ...)
{
    if (++*count > mpscom_.mer)
        return;
    va_list arguments;
    va_start(arguments, format);
    say(minos_list_remark, report, card, format, arguments);
    va_end(arguments);
}

void minos_card_caution(const Report *report, long *count, const Card *card, const char *format,
                        ...)
{
    if (++*count > mpscom_.mer)
        return;
    va_list arguments;
    va_start(arguments, format);
    say(minos_caution, report, card, format, arguments);
    va_end(arguments);
}

void minos_total_cautions(long count, const char *what)
{
    if (count > mpscom_.mer)
        minos_caution("TOTAL OF %ld %s", count, what);
}

void minos_total_warnings(long count, const char *what)
{
    if (count > mpscom_.mer)
        minos_list_remark("TOTAL OF %ld %s", count, what);
}

bool minos_total_errors(const Report *report)
{
    if (report->errors == 0)
        return true;
    minos_error("%s: TOTAL OF %ld ERROR%s%s", source_of(report), report->errors,
                report->errors > 1 ? "S" : "",
                report->kept_back ? ". THE ERROR MESSAGE LIMIT KEPT SOME BACK" : "");
    lpcom_.ierr = IERR_INPUT;
    return false;
}

static bool same_letter(char c, char d)
{
    return upper_case(c) == upper_case(d);
}

int minos_edit_distance(Text s, Text t)
{
    int rows[3][MAX_NAME_LENGTH + 1];
    const int m = (int)min_of(s.length, MAX_NAME_LENGTH),
              n = (int)min_of(t.length, MAX_NAME_LENGTH);
    for (int i = 0; i <= m; i++) {
        int *row = rows[i % 3];
        const int *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        for (int j = 0; j <= n; j++) {
            row[j] = i + j;
            if (i == 0 || j == 0)
                continue;
            const bool swapped = i > 1 && j > 1 && same_letter(s.text[i - 1], t.text[j - 2]) &&
                                 same_letter(s.text[i - 2], t.text[j - 1]);
            const int gap = 1 + (above[j] < row[j - 1] ? above[j] : row[j - 1]);
            const int change = swapped ? two_above[j - 2] + 1
                                       : above[j - 1] + !same_letter(s.text[i - 1], t.text[j - 1]);
            row[j] = gap < change ? gap : change;
        }
    }
    return rows[m % 3][n];
}
