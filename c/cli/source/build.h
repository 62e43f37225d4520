/* The steps from source files to a shared object. Each records what it reads (record.h). */
#ifndef MINOS_BUILD_H
#define MINOS_BUILD_H

#include "cli/source/record.h"
#include "cli/source/survey.h"
#include "cli/source/symbols.h"
#include "cli/source/text/text.h"

/* The oldest gfortran that will do, and the first that has all of our flags. */
enum { LEAST_GFORTRAN = 9, FULL_GFORTRAN = 10 };

/* FC, FFLAGS, CC and CFLAGS. */
typedef struct {
    Words fc, fflags, cc, cflags;
} Tools;

/* A Fortran source on its way to an object file. */
typedef struct {
    Text text;
    const char *stem;  /* of its files in the work folder */
    const char *input; /* its path, or that of the preprocessor's output */
    Words folders;
    Scope *scopes; /* from the last time that it was compiled, if only in part */
    bool compiled, surveyed;
    bool short_circuits; /* a condition is to stop as soon as its value is known */
} Piece;

typedef struct {
    const Arguments *arguments;
    Tools tools;
    int version;        /* of gfortran, which is asked only if there is Fortran to compile */
    const char *folder; /* the work folder */
    bool run_inside;    /* compilers run there, out of the way of old module files */
    Piece *pieces;
    int piece_count;
    Words objects, libraries; /* the libraries as the linker is given them */
    Symbols foreign;          /* of what is not compiled from Fortran here */
} Build;

/* Running programs (tools.c) */

Tools minos_read_tools(void);

/* Returns the compiler's major version, and tells the user if that is too old. One that does not
 * answer is taken to have all of our flags. */
int minos_check_gfortran(const Words *fc);

/* The flags for old source, less those that the version lacks. */
const char *minos_flags_for_version(int version);

/* The file that a command's name leads to, or NULL. */
const char *minos_find_program(const char *name);

/* In bytes, by ulimit -f. */
uintmax_t minos_largest_file(void);

/* Its output and its messages go to the files named, or if NULL to standard error. Returns
 * its exit status, or -1. */
int minos_run_tool(const Build *build, const Words *command, const char *output,
                   const char *messages);

/* The values of an option such as -I, joined to it or not. */
void minos_add_option_values(Words *values, const Words *flags, const char *option);

/* What follows the prefix in the last flag that has it, or NULL. */
const char *minos_flag_value(const Words *flags, const char *prefix);

const char *minos_absolute(const char *path);

/* A path that no program will take for an option. */
const char *minos_operand(const char *path);

/* Watches the files in a make rule that -MD has written, and others that would be found first. */
void minos_watch_rule(const char *path, const Words *folders);

/* How the files made from a source, counted from 0, begin. */
const char *minos_stem(const Build *build, int source);

/* Reading sources (preprocessor.c, pieces.c) */

/* Has the command only preprocess, and ends the run if the source passes a limit on INCLUDE. */
void minos_limit_preprocessing(const Words *command, const char *source);

/* Reads each Fortran source, and puts modules before their users. False if one cannot be read. */
bool minos_read_pieces(Build *build);

/* Reads a source again, as one in a period dialect. */
void minos_read_as_period(Piece *piece);

/* Cautions about a statement that seems to be cut off at the last column. */
void minos_check_line_length(const Piece *piece);

/* Compiling (compile.c, externals.c, lengths.c, guards.c, entries.c) */

/* Edits a source whose DATA would keep a COMMON block shorter than another source declares it.
 * False if there was nothing to edit. */
bool minos_lengthen_blocks(const Build *build, Piece *piece);

/* True if the rest of some .AND. or .OR. could crash unless its first part guards it, and none
 * calls a function whose side effects would then be lost. */
bool minos_relies_on_guards(const Piece *piece);

/* False after the user has been told why not. */
bool minos_compile(Build *build);

/* The routine of that name in a Fortran source, and its scope; or NULL. */
const Symbol *minos_find_routine(const Build *build, const char *name, const Scope **scope);

/* Edits a source where the compiler has not called the function or routine that was meant. False
 * if there was nothing to edit. */
bool minos_resolve_calls(const Build *build, Piece *piece);

/* Cautions about calls that take a function of another source to have the wrong type. */
void minos_check_function_types(const Build *build, const Piece *piece);

/* Cautions about a CALCFG or the like that cannot work as it is. Adds what the linker needs to
 * find one that is in a module or a library. */
void minos_find_entries(const Build *build, Words *link_flags);

/* Linking (link.c, stand_ins.c) */

/* Lists the objects and libraries that were given, and reads their symbols. */
void minos_find_libraries(Build *build);

/* Returns the handle of the shared object, which it leaves at path; or NULL, after saying why. */
void *minos_link(Build *build, const char *path);

/* dlopen, as the record asks for it. */
void *minos_open_shared_object(const char *path);

bool minos_is_vendor_routine(const char *name);

/* Writes a routine for each symbol: a harmless one for a vendor's, else one that ends the run. */
bool minos_write_stand_ins(const Build *build, const Words *symbols, const char *path);

void minos_note_stand_ins(const Words *symbols);

/* What the latter call. */
void minos_missing_routine(const char *message);

#endif
