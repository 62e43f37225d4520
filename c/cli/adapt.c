/* Fortran source as it was kept, made fit for gfortran. The user's file is never changed. */
#include "cli/command.h"
#include "core/units_private.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

bool minos_adapt_source(const char *source, const char *copy)
{
    CardFile cards;
    if (minos_is_plain_text(source))
        return false;
    const int descriptor = open(source, O_RDONLY);
    if (descriptor < 0 || !minos_cards_from_descriptor(&cards, descriptor))
        return false;
    close(descriptor);
    FILE *out = fopen(copy, "w");
    if (out) {
        fprintf(out, "# 1 \"%s\"\n", source);
        fwrite(cards.text, 1, cards.size, out);
    }
    minos_close_cards(&cards);
    return out && fclose(out) == 0;
}
