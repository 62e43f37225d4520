/* The files that the command line names: checked before anything is written. */
#include "cli/command.h"
#include "cli/restart/restart.h"
#include "period/core/job.h"
#include "period/core/user.h"
#include "period/units/fortran.h"
#include "period/units/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static bool is_standard_input(const char *path)
{
    return !strcmp(path, "-");
}

static void require_input(const char *path, const char *role)
{
    struct stat file;
    if (is_standard_input(path))
        return;
    if (stat(path, &file) != 0 || access(path, R_OK) != 0)
        minos_refuse("cannot read %s: %s", path, strerror(errno));
    if (S_ISDIR(file.st_mode))
        minos_refuse("cannot read %s: %s", path, strerror(EISDIR));
    if (role)
        minos_protect_file(path, role);
}

static bool collide(const char *path, const char *other)
{
    struct stat file, other_file;
    char full[PATH_MAX], other_full[PATH_MAX];
    if (!path || !other || minos_standard_stream(path))
        return false;
    if (stat(path, &file) == 0 && stat(other, &other_file) == 0)
        return S_ISREG(file.st_mode) && same_file(&file, &other_file);
    return minos_full_path(path, full) && minos_full_path(other, other_full) &&
           !strcmp(full, other_full);
}

static bool starts_with(const Card *card, const char *word)
{
    const int length = (int)strlen(word);
    return card->length >= length && !strncasecmp(card->text, word, length);
}

/* True if a ROWS card comes before any BEGIN. */
static bool is_bare_mps(CardFile cards)
{
    for (Card card; minos_next_card(&cards, &card) != CARD_END;) {
        if (starts_with(&card, "ROWS") && (card.length == 4 || card.text[4] == ' '))
            return true;
        for (; card.length > 0 && strchr(" \t", *card.text); card.length--)
            card.text++;
        if (starts_with(&card, "BEG"))
            return false;
    }
    return false;
}

/* The listing is opened before the SPECS can say that they want fort.N for the MPS file. */
static bool is_fort_with_mps(const char *path)
{
    const char *slash = strrchr(path, '/');
    CardFile cards;
    if (strncmp(slash ? slash + 1 : path, "fort.", strlen("fort.")) != 0)
        return false;
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK);
    if (descriptor < 0)
        return false;
    const bool loaded =
        lseek(descriptor, 0, SEEK_CUR) == 0 && minos_cards_from_descriptor(&cards, descriptor);
    const bool mps = loaded && is_bare_mps(cards);
    if (loaded)
        minos_close_cards(&cards);
    close(descriptor);
    return mps;
}

static void require_output(const char *path)
{
    const char *role = minos_protected_role(path);
    if (role)
        minos_refuse("will not overwrite %s: it is %s", path, role);
    const int error = minos_standard_stream(path) ? 0 : minos_why_unwritable(path);
    if (error)
        minos_refuse("cannot write %s: %s", path, strerror(error));
}

/* Unlike a basis, the listing and the files of results cannot share a file with any unit. */
static void require_report(const char *path, const Arguments *arguments)
{
    if (collide(path, arguments->restart))
        minos_refuse("will not overwrite %s: it is the --restart file", path);
    for (int k = 0; k < arguments->bound.count; k++)
        if (collide(path, arguments->bound.at[k]))
            minos_refuse("will not overwrite %s: it is bound to a unit", path);
    if (path && is_fort_with_mps(path))
        minos_refuse("will not overwrite %s: it is an MPS file", path);
}

static void check_files(const Arguments *arguments)
{
    for (int k = 0; k < arguments->decks.count; k++)
        require_input(arguments->decks.at[k], "the deck");
    for (int k = 0; k < arguments->sources.count; k++)
        require_input(arguments->sources.at[k], "a source file");
    if (arguments->mps)
        require_input(arguments->mps, "the MPS file");
    if (arguments->nl)
        require_input(arguments->nl, "the model");
    if (arguments->restart)
        require_input(arguments->restart, NULL);
    if (!arguments->mps || arguments->decks.count > 0)
        minos_protect_descriptor(STDIN_FILENO, "standard input");

    const char *const outputs[] = {arguments->listing, arguments->json, arguments->csv,
                                   arguments->html,    arguments->save, arguments->punch,
                                   arguments->dump};
    for (size_t k = 0; k < sizeof outputs / sizeof *outputs; k++) {
        if (outputs[k])
            require_output(outputs[k]);
        for (size_t earlier = 0; earlier < k; earlier++)
            if (collide(outputs[k], outputs[earlier]))
                minos_refuse("%s is named for two different outputs", outputs[k]);
    }
    require_report(arguments->listing, arguments);
    require_report(arguments->json, arguments);
    require_report(arguments->csv, arguments);
    require_report(arguments->html, arguments);
}

static int bind(int unit, const char *path)
{
    return path && minos_bind_unit(unit, path) ? unit : 0;
}

void minos_prepare_files(const Arguments *arguments)
{
    minos_hold_closed_streams();
    check_files(arguments);
    minos_job.bare_mps = arguments->mps && arguments->decks.count == 0;
    minos_job.mps_unit = bind(MPS_UNIT, arguments->mps);
    minos_job.restart_unit = bind(RESTART_UNIT, arguments->restart);
    minos_job.save_unit = bind(SAVE_UNIT, arguments->save);
    minos_job.punch_unit = bind(PUNCH_UNIT, arguments->punch);
    minos_job.dump_unit = bind(DUMP_UNIT, arguments->dump);
    if (arguments->restart)
        minos_adopt_printout(arguments->restart);
}

/* Several decks are stacked in the reader, one after another. */
static void stack_decks(const Words *decks)
{
    char *stack = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&stack, &size);
    const char *label = NULL;
    CardFile cards;
    for (int k = 0; stream && k < decks->count; k++) {
        const char *path = decks->at[k];
        if (!minos_load_cards(&cards, path))
            minos_refuse("cannot read %s: %s", path, cards.error);
        if (fwrite(cards.text, 1, cards.size, stream) != cards.size)
            minos_refuse("not enough memory for the decks");
        minos_close_cards(&cards);
        label = label ? minos_format("%s + %s", label, path) : path;
    }
    if (!stream || fclose(stream) != 0 || !minos_cards_from_bytes(&cards, stack, size))
        minos_refuse("not enough memory for the decks");
    free(stack);
    minos_fill_unit(CARD_READER, label, cards);
}

void minos_fill_card_reader(const Arguments *arguments, bool standard_go)
{
    const Words *decks = &arguments->decks;
    const bool from_file =
        decks->count > 1 || (decks->count == 1 && !is_standard_input(decks->at[0]));
    if (decks->count > 1)
        stack_decks(decks);
    else if (from_file)
        minos_bind_unit(CARD_READER, decks->at[0]);
    const bool is_bound = minos_bound_path(CARD_READER) != NULL;
    if (is_bound && minos_user.shares_units)
        minos_fortran_close(CARD_READER);
    if (!standard_go || minos_job.bare_mps)
        return;

    if (!is_bound && isatty(STDIN_FILENO))
        fputs("minos: reading the deck from the terminal; 'minos --help' shows other ways\n",
              stderr);
    minos_mark_unit(CARD_READER); /* reads it, while a signal can still end the wait */
    const CardFile *cards = minos_held_cards(CARD_READER);
    if (cards && !arguments->mps && is_bare_mps(*cards)) {
        minos_job.bare_mps = true;
        minos_job.mps_unit = CARD_READER;
    }
}
