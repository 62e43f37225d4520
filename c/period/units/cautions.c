/* Warnings that may change the answer, kept for the reports that follow the problem. */
#include "period/core/job.h"
#include "period/units/units.h"

#include <stdarg.h>

enum { MOST_KEPT = 64, LONGEST = 1024 };

static char kept[MOST_KEPT][LONGEST];
static int count;

void minos_caution(const char *format, ...)
{
    char text[LONGEST];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    minos_warn("%s", text);
    if (minos_job.after_caution)
        minos_job.after_caution(text);
    if (++count <= MOST_KEPT)
        snprintf(kept[count - 1], LONGEST, "%s", text);
    else
        snprintf(kept[MOST_KEPT - 1], LONGEST, "%d MORE WARNINGS ARE IN THE LISTING",
                 count - MOST_KEPT + 1);
}

const char *minos_caution_text(int index)
{
    return index < count && index < MOST_KEPT ? kept[index] : NULL;
}

void minos_forget_cautions(void)
{
    count = 0;
}
