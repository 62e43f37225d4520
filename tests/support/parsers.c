#include "tests/support/parsers.h"
#include "compat/listing.h"
#include "period/basis/basis.h"
#include "period/core/job.h"
#include "period/units/units.h"
#include "tests/support/input.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { WORDS = 4000, MPS_UNIT = 10, BASIS_UNIT = 11 };

/* The model of the SPECS and basis seeds. */
static const char small_model[] = "NAME SMALL\nROWS\n N COST\n L R1\n G R2\n E R3\n L 4\nCOLUMNS\n"
                                  " X1 COST 1 R1 1\n X1 R2 1\n X2 COST 2 R1 1\n X2 R3 -1\n"
                                  " X3 COST -1 R3 1\n A_LONG_COLUMN_NAME R2 2 4 1\n 5 4 1\n"
                                  "RHS\n B R1 4 R2 1\n B R3 7 4 9\nRANGES\n R R1 2.5\n"
                                  "BOUNDS\n UP B X1 4\n FR B X2\n FX B 5 1\nENDATA\n";

static int errors;
static bool passes_disagree, unreadable;

static void hear_error(const char *text)
{
    unreadable |= strstr(text, "CANNOT READ") == text;
    passes_disagree |= errors++ == 0 && strstr(text, "CARD IS IN DOUBT");
}

static void start(void)
{
    start_job(WORDS);
    minos_job.after_error = hear_error;
    errors = 0;
    passes_disagree = unreadable = false;
}

static const char *judge(int ierr, bool *accepted)
{
    *accepted = ierr == IERR_NONE;
    if (passes_disagree && mpscom_.mer > 0)
        return "the survey made too little room";
    if (*accepted != (errors == 0))
        return *accepted ? "an error was printed, but not returned" : "a refusal gave no message";
    errors = 0;
    return *accepted ? model_fault() : NULL;
}

static const char *parse_specs(const void *bytes, size_t size, bool *accepted)
{
    static const char *const cards[] = {"MPS FILE 5"}; /* so that no other file is opened */
    start();
    minos_job.cards = cards;
    minos_job.card_count = 1;
    put_cards(CARD_READER, bytes, size);
    if (size % 2) {
        put_cards(MPS_UNIT, small_model, sizeof small_model - 1);
        minos_job.mps_unit = MPS_UNIT;
    }
    *accepted = false;
    for (size_t problems = 0; problems <= 2000 * size + 1; problems++) {
        const int ierr = input_next(CARD_READER);
        const char *fault = ierr < 0 ? NULL : judge(ierr, accepted);
        if (ierr < 0 || fault || unreadable)
            return fault;
    }
    return "the deck never ends";
}

static const char *parse_mps(const void *bytes, size_t size, bool *accepted)
{
    static const char *const cards[] = {"DIALECT 1977", "MACHINE IBM370",   "SUPERBASICS 2",
                                        "LIST LIMIT 5", "MPS FORMAT FIXED", "MPS FORMAT FREE"};
    start();
    put_cards(MPS_UNIT, bytes, size);
    minos_job.bare_mps = true;
    minos_job.mps_unit = MPS_UNIT;
    minos_job.cards = cards;
    minos_job.card_count = size % 2 ? 0 : size % 16 < 4 ? 5 + (int)(size % 16) / 2 : 4;
    return judge(input_next(0), accepted);
}

/* Some inputs go through the restart option, which tells the form by itself. */
static const char *parse_basis(int32_t *unit, const void *bytes, size_t size, bool *accepted)
{
    static const char *const cards[] = {"SUPERBASICS 2"};
    start();
    put_cards(MPS_UNIT, small_model, sizeof small_model - 1);
    put_cards(BASIS_UNIT, bytes, size);
    minos_job.mps_unit = MPS_UNIT;
    minos_job.cards = cards;
    minos_job.card_count = 1;
    if (input_next(0) != IERR_NONE)
        return "the model was refused";
    *(size % 4 ? unit : &minos_job.restart_unit) = BASIS_UNIT;
    minos_load_basis(&model);
    const char *fault = judge(lpcom_.ierr, accepted);
    if (fault || !*accepted)
        return fault;
    int basics = 0;
    for (int j = 1; j <= model.a.n; j++)
        basics += model.p.hs[j] == BASIC;
    return basics == model.a.m && model.warm ? NULL : "there is no full basis";
}

static const char *parse_bit_map(const void *bytes, size_t size, bool *accepted)
{
    return parse_basis(&files_.ioldb, bytes, size, accepted);
}

static const char *parse_insert(const void *bytes, size_t size, bool *accepted)
{
    return parse_basis(&files_.insrt, bytes, size, accepted);
}

static const char *parse_load(const void *bytes, size_t size, bool *accepted)
{
    return parse_basis(&files_.iload, bytes, size, accepted);
}

static const char *listing_fault(const Listing *listing)
{
    for (int k = 0; k < listing->count; k++)
        for (int s = 0; s < LISTED_SECTIONS; s++)
            for (int i = 0; i < listing->problem[k].section[s].count; i++) {
                const ListedItem *item = &listing->problem[k].section[s].item[i];
                const Printed activity = item->value[LISTED_ACTIVITY];
                if (!item->name || (activity.kind == PRINTED_NUMBER && !isfinite(activity.value)))
                    return "an item has no name, or a number that is none";
            }
    return NULL;
}

static bool printout_from_bytes(CardFile *file, const void *bytes, size_t size)
{
    const int descriptor = memfd_create("printout", 0);
    if (pwrite(descriptor, bytes, size, 0) != (ssize_t)size)
        abort();
    const bool read = minos_printout_from_descriptor(file, descriptor);
    close(descriptor);
    return read;
}

static const char *parse_listing(const void *bytes, size_t size, bool *accepted)
{
    CardFile file = {0};
    Listing listing;
    bool recognized = true;
    if (minos_is_binary_sol(bytes, size)) {
        *accepted = minos_read_binary_sol(bytes, size, &listing);
    } else if (printout_from_bytes(&file, bytes, size)) {
        recognized = minos_may_be_printout(&file);
        *accepted = minos_read_listing(&file, &listing);
    } else {
        *accepted = false;
        return file.error[0] ? NULL : "a refusal gave no message";
    }
    const char *fault = *accepted          ? listing_fault(&listing)
                        : listing.error[0] ? NULL
                                           : "a refusal gave no message";
    for (int k = 0; *accepted && !recognized && k < listing.count; k++)
        if (has_items(&listing.problem[k]))
            fault = "the quick pass overlooked a printout";
    minos_free_listing(&listing);
    minos_close_cards(&file);
    return fault;
}

/* Each form of printout or basis has a name of its own, so that it gets its share of the fuzzing.
 */
const Parser parsers[] = {{"specs", parse_specs, false},     {"mps", parse_mps, false},
                          {"bitmap", parse_bit_map, false},  {"insert", parse_insert, false},
                          {"load", parse_load, false},       {"highs", parse_insert, false},
                          {"listing", parse_listing, false}, {"gams", parse_listing, false},
                          {"ampl", parse_listing, false},    {"sol", parse_listing, false},
                          {"json", parse_listing, false},    {"gzip", parse_gzip, false},
                          {"miopt", parse_miopt, false},     {"mirmps", parse_mirmps, false},
                          {"set", parse_set, false},         {"fixed", parse_fixed_form, true},
                          {"free", parse_free_form, false},  {0}};

const char *try_parser(const Parser *parser, const void *bytes, size_t size, bool *accepted)
{
    static FILE *nowhere;
    FILE *const messages = stderr;
    stderr = nowhere = nowhere ? nowhere : fopen("/dev/null", "w");
    const char *fault = parser->parse(bytes, size, accepted);
    stderr = messages;
    return fault;
}
