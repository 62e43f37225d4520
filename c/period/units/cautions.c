/* Warnings that may change the answer, kept for the reports that follow the problem. */
#include "period/core/job.h"
#include "period/units/units.h"

#include <stdarg.h>
#include <string.h>

/* A doubt about the answer comes last, so when there are too many those in the middle give way. */
enum { MOST_KEPT = 64, FIRST_KEPT = 47, LONGEST = 1024 };

static char kept[MOST_KEPT][LONGEST];
static int count;

static void keep(const char *text)
{
    if (++count > MOST_KEPT) {
        memmove(kept[FIRST_KEPT], kept[FIRST_KEPT + 1],
                (MOST_KEPT - FIRST_KEPT - 1) * sizeof *kept);
        snprintf(kept[FIRST_KEPT], LONGEST, "%d MORE WARNINGS ARE IN THE LISTING",
                 count - MOST_KEPT + 1);
    }
    snprintf(kept[(count < MOST_KEPT ? count : MOST_KEPT) - 1], LONGEST, "%s", text);
}

void minos_append_message(char *lines, size_t size, const char *text)
{
    size_t used = strlen(lines);
    const size_t needed = strlen(text) + sizeof "\n";
    while (used > 0 && used + needed > size) {
        const char *second = strchr(lines, '\n') + 1;
        used -= (size_t)(second - lines);
        memmove(lines, second, used + 1);
    }
    if (needed <= size)
        snprintf(lines + used, size - used, "%s\n", text);
}

void minos_caution(const char *format, ...)
{
    char text[LONGEST];
    va_list arguments;
    va_start(arguments, format);
    minos_compose(text, sizeof text, format, arguments);
    va_end(arguments);
    minos_list_remark("%s", text);
    if (minos_job.after_caution)
        minos_job.after_caution(text);
    keep(text);
}

void minos_refusal(const char *format, ...)
{
    char text[LONGEST];
    va_list arguments;
    va_start(arguments, format);
    minos_compose(text, sizeof text, format, arguments);
    va_end(arguments);
    minos_error("%s", text);
    keep(text);
}

const char *minos_caution_text(int index)
{
    return index < count && index < MOST_KEPT ? kept[index] : NULL;
}

int minos_caution_count(void)
{
    return count;
}

void minos_forget_cautions(int spared)
{
    count = spared < FIRST_KEPT ? spared : FIRST_KEPT;
}
