/* A binary .sol file holds what a text one does, in Fortran's unformatted records. It is written
 * out as text, so that one reader serves both. */
#include "compat/listing/parts.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { OPTION_HAS_TOLERANCE = 3, COUNTS = 4, REAL_SUFFIX = 4 };

typedef struct {
    const char *next;
    size_t left;
    bool overrun;
} Bytes;

static Bytes take(Bytes *bytes, size_t size)
{
    bytes->overrun |= size > bytes->left;
    const Bytes part = {bytes->next, bytes->overrun ? 0 : size, bytes->overrun};
    bytes->next += part.left;
    bytes->left = bytes->overrun ? 0 : bytes->left - size;
    return part;
}

static int take_integer(Bytes *bytes)
{
    int32_t value = 0;
    const Bytes part = take(bytes, sizeof value);
    memcpy(&value, part.next, part.left);
    return value;
}

static void put_real(Bytes *bytes, FILE *out)
{
    double value = 0.0;
    const Bytes part = take(bytes, sizeof value);
    memcpy(&value, part.next, part.left);
    fprintf(out, "%.17g\n", value);
}

/* A record has its length at both ends. */
static Bytes take_record(Bytes *file)
{
    const int length = take_integer(file);
    const Bytes record = take(file, (size_t)length);
    if (take_integer(file) != length)
        take(file, SIZE_MAX);
    return record;
}

static void put_options(Bytes *record, FILE *out)
{
    const Bytes label = take(record, strlen("Options"));
    const int options = take_integer(record);
    fprintf(out, "\n%.*s\n%d\n", (int)label.left, label.next, options);
    bool has_tolerance = false;
    for (long k = 1; k - COUNTS + 2L * has_tolerance <= options && !record->overrun; k++) {
        const int value = take_integer(record);
        has_tolerance |= k == 2 && value == OPTION_HAS_TOLERANCE;
        fprintf(out, "%d\n", value);
    }
    if (has_tolerance)
        put_real(record, out);
}

/* The table is left out, since nothing reads it. */
static void put_suffix(Bytes *record, FILE *out)
{
    take(record, strlen("\nSuffix\n"));
    const int kind = take_integer(record), count = take_integer(record);
    const int name_length = take_integer(record), table_length = take_integer(record);
    const Bytes name = take(record, (size_t)name_length);
    take(record, (size_t)table_length);
    fprintf(out, "suffix %d %d %d 0 0\n%.*s\n", kind, count, name_length, (int)name.left,
            name.next);
    for (int k = 0; k < count && !record->overrun; k++) {
        fprintf(out, "%d ", take_integer(record));
        if (kind & REAL_SUFFIX)
            put_real(record, out);
        else
            fprintf(out, "%d\n", take_integer(record));
    }
}

/* The records after the message: the options, the duals, the values, the result, and suffixes. */
static bool put_as_text(Bytes *file, FILE *out)
{
    enum { OPTIONS, DUALS, VALUES, RESULT };
    take_record(file);
    for (Bytes line; (line = take_record(file)).left > 0;)
        fprintf(out, "%.*s\n", (int)line.left, line.next);
    for (int k = OPTIONS; k <= VALUES || file->left > 0; k++) {
        Bytes record = take_record(file);
        if (k == OPTIONS)
            put_options(&record, out);
        while ((k == DUALS || k == VALUES) && record.left > 0)
            put_real(&record, out);
        if (k == RESULT) {
            const int objective = take_integer(&record);
            fprintf(out, "objno %d %d\n", objective, record.left > 0 ? take_integer(&record) : -1);
        }
        if (k > RESULT)
            put_suffix(&record, out);
        if (record.overrun || file->overrun)
            return false;
    }
    return true;
}

bool minos_read_binary_sol(const char *bytes, size_t size, Listing *listing)
{
    *listing = (Listing){0};
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    const bool whole = out && put_as_text(&(Bytes){bytes, size, false}, out);
    CardFile file;
    if (!out || fclose(out) != 0) {
        minos_listing_fault(listing, 0, "not enough memory to read it");
    } else if (!whole) {
        minos_listing_fault(listing, 0, "damaged binary .sol file: a record is cut short");
    } else if (!minos_cards_from_bytes(&file, text, length)) {
        minos_listing_fault(listing, 0, "%s", file.error);
    } else {
        minos_read_listing(&file, listing);
        minos_close_cards(&file);
        listing->error_card = 0; /* The file itself has no lines. */
    }
    free(text);
    return !listing->failed;
}
