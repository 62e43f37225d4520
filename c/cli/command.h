/* The parts of the minos command. */
#ifndef MINOS_COMMAND_H
#define MINOS_COMMAND_H

#include "library/run.h"
#include "units/units.h"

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
    FILE_OBJECT
} FileKind;

/* A list of strings, with a NULL after the last. */
typedef struct {
    const char **at;
    int count;
} Words;

typedef struct {
    Words decks, sources, cards;
    Words bound; /* the files of -u */
    const char *mps, *nl, *restart, *save, *punch, *dump, *listing, *json;
    bool quiet;
    size_t core; /* 0 if not given */
} Arguments;

/* Says why on standard error, and exits with EXIT_USAGE. */
_Noreturn void minos_refuse(const char *format, ...) PRINTF_LIKE(1);

/* These never fail, and what they allocate lasts until the command ends. */
void minos_add_word(Words *words, const char *word);
char *minos_format(const char *format, ...) PRINTF_LIKE(1);

FileKind minos_file_kind(const char *path);

/* Reads the command line and binds the units of -u. Exits for --help and the like. */
void minos_read_arguments(int argc, char **argv, Arguments *arguments);

/* Refuses inputs that are missing and outputs that would do harm, and binds the job's units. */
void minos_prepare_files(const Arguments *arguments);

/* Opens the listing and the JSON file, and has the job report to them. */
void minos_start_reports(const Arguments *arguments);

/* Reads the decks into the card reader. With the standard GO, a deck that is only MPS cards
 * becomes a bare MPS file. */
void minos_fill_card_reader(const Arguments *arguments, bool standard_go);

/* What the user's routines give the run, beside minos_user's CALCFG and CALCON. */
typedef struct {
    int (*main)(int argc, char **argv);
    Go *go;
} Program;

/* Compiles the sources, unless the cache has them, and loads them. */
Program minos_load_routines(const Arguments *arguments);

/* The flags that old source is compiled with. */
extern const char minos_fortran_flags[];

/* A name that changes with anything that would change what the sources compile to. */
const char *minos_cache_key(const Words *sources);

/* Compiles and links the sources in the folder. Returns the shared object, or NULL after the
 * compiler has said why not. */
const char *minos_compile(const Words *sources, const char *folder);

/* Writes to copy one of the Fortran sources as gfortran needs it. False if it will do as it is. */
bool minos_adapt_source(const Words *sources, const char *path, const char *copy);

/* The words of an environment variable, or else of the fallback, as a shell would split them. */
void minos_add_setting(Words *words, const char *variable, const char *fallback);

/* The folder that holds a file. */
const char *minos_folder_of(const char *path);

#endif
