/* The parts of the minos command. */
#ifndef MINOS_COMMAND_H
#define MINOS_COMMAND_H

#include "library/run.h"
#include "period/units/units.h"

enum { EXIT_USAGE = 64 };

/* Units above any that -u or a period deck can name, for the files that options name. */
enum { MAX_USER_UNIT = 9999, MPS_UNIT = 10001, RESTART_UNIT, SAVE_UNIT, PUNCH_UNIT, DUMP_UNIT };

typedef enum {
    FILE_DECK,
    FILE_MPS,
    FILE_NL,
    FILE_FIXED_FORM,
    FILE_FREE_FORM,
    FILE_C,
    FILE_OBJECT, /* this and the rest go to the linker as they are */
    FILE_ARCHIVE,
    FILE_SHARED
} FileKind;

/* A list of strings, with a NULL after the last. */
typedef struct {
    const char **at;
    int count;
} Words;

typedef struct {
    Words decks, sources, cards;
    Words bound;      /* the files of -u */
    Words libraries;  /* -LDIR and -lNAME, in order */
    Words own_common; /* in lower case */
    Words changes;    /* of --set */
    const char *mps, *nl, *restart, *save, *punch, *dump, *listing, *json, *csv, *html;
    bool quiet, single, ranging, conflict;
    size_t core; /* 0 if not given */
} Arguments;

/* Says why on standard error, and exits with EXIT_USAGE. */
_Noreturn void minos_refuse(const char *format, ...) PRINTF_LIKE(1);

/* These never fail, and what they allocate lasts until the command ends. */
void *minos_keep(size_t size); /* all zero */
void minos_add_word(Words *words, const char *word);
void minos_add_words(Words *words, const Words *more);
void minos_add_flags(Words *words, const char *flags); /* parted by blanks */
char *minos_format(const char *format, ...) PRINTF_LIKE(1);
char *minos_between(const char *start, const char *end);
char *minos_join(const Words *words, const char *separator);
char *minos_upper(const char *text);
char *minos_lower(const char *text);

/* The whole of a file, with a NUL after it; NULL if it cannot be read. size may be NULL. */
char *minos_read_file(const char *path, size_t *size);

bool minos_has_word(const Words *words, const char *word);
bool minos_begins(const char *text, const char *start);
bool minos_ends(const char *text, const char *end);

FileKind minos_file_kind(const char *path);

/* Reads the command line and binds the units of -u. Exits for --help and the like. */
void minos_read_arguments(int argc, char **argv, Arguments *arguments);

/* The same for minos verify, which has options of its own and sorts the files itself. */
typedef enum {
    OPTION_FILE,
    OPTION_TOLERANCE,
    OPTION_HTML,
    OPTION_PARTIAL,
    OPTION_TIME_LIMIT
} OwnOption;
typedef struct {
    const char *help;
    void (*take)(OwnOption option, const char *value, void *context);
    void *context;
} Subcommand;
void minos_read_subcommand(int argc, char **argv, Arguments *arguments, const Subcommand *own);

/* Takes N=PATH, as -u does. */
void minos_take_binding(const char *binding, Arguments *arguments);

/* Gives a file the part that its suffix implies. */
void minos_take_file(const char *path, Arguments *arguments);

/* Runs the job, and returns its exit status. The user's code may end the process first. */
int minos_run_job(Arguments *arguments);

/* Refuses inputs that are missing and outputs that would do harm, and binds the job's units. */
void minos_prepare_files(const Arguments *arguments);

/* Opens the listing and the files of results, and has the job report to them. */
void minos_start_reports(const Arguments *arguments);

/* Reads the decks into the card reader. With the standard GO, a deck that is only MPS cards
 * becomes a bare MPS file. */
void minos_fill_card_reader(const Arguments *arguments, bool standard_go);

/* The folder that holds a file. */
const char *minos_folder_of(const char *path);

#endif
