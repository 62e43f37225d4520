/* Linking the user's objects and libraries into one shared object, and loading that. */
#include "cli/source/build.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* -Bsymbolic: the user's code gets its own DOT or GO. The wrapping is for statements.c. */
static const char link_flags[] =
    "-shared -Wl,-Bsymbolic,--trace,--wrap=_gfortran_st_read,--wrap=_gfortran_st_write,"
    "--wrap=_gfortran_st_write_done,--wrap=_gfortran_st_flush,--wrap=_gfortran_st_close,"
    "--wrap=_gfortran_st_endfile,--wrap=_gfortran_st_open,"
    "--wrap=_gfortran_st_rewind,--wrap=_gfortran_st_backspace";

static const char own_symbols[] = "own symbols";

static bool is_in_command(const char *symbol)
{
    return dlsym(RTLD_DEFAULT, symbol);
}

/* A shared library was linked without our flags, so it has neither of their effects. */
static void check_shared_library(const Build *build, const char *path, const Symbols *symbols)
{
    Words defined = {0};
    minos_add_words(&defined, &symbols->routines);
    minos_add_words(&defined, &symbols->data);
    for (int k = 0; k < defined.count; k++)
        if (minos_ends(defined.at[k], "_") && is_in_command(defined.at[k]))
            minos_remark(FACT_TRAIT, "%s", own_symbols);
    if (build->arguments->bound.count > 0 &&
        (minos_has_word(&symbols->wanted, "_gfortran_st_read") ||
         minos_has_word(&symbols->wanted, "_gfortran_st_write")))
        minos_remark(FACT_CAUTION,
                     "READ AND WRITE STATEMENTS IN %s DO NOT SEE THE FILES OF -u. IF THEY NEED TO, "
                     "GIVE ITS SOURCE, OBJECTS OR ARCHIVE INSTEAD",
                     path);
}

static void read_library(Build *build, const char *path)
{
    Symbols symbols = {0};
    minos_watch(FACT_LIBRARY, path);
    minos_read_symbols(path, &symbols);
    minos_add_words(&build->foreign.routines, &symbols.routines);
    minos_add_words(&build->foreign.data, &symbols.data);
    if (minos_file_kind(path) == FILE_SHARED)
        check_shared_library(build, path, &symbols);
}

static void search_for_library(Build *build, const Words *folders, const char *name)
{
    for (int k = 0; k < folders->count; k++)
        for (int shared = 1; shared >= 0; shared--) {
            const char *path = name[0] == ':' ? minos_format("%s/%s", folders->at[k], name + 1)
                                              : minos_format("%s/lib%s.%s", folders->at[k], name,
                                                             shared ? "so" : "a");
            read_library(build, path);
            if (access(path, F_OK) == 0)
                return;
        }
}

static void add_run_path(Words *flags, const char *folder)
{
    minos_add_flags(flags, "-Xlinker -rpath -Xlinker");
    minos_add_word(flags, minos_absolute(folder));
}

static void add_file(Build *build, const char *path)
{
    const FileKind kind = minos_file_kind(path);
    if (kind != FILE_OBJECT && kind != FILE_ARCHIVE && kind != FILE_SHARED)
        return;
    read_library(build, path);
    if (kind == FILE_SHARED)
        add_run_path(&build->libraries, minos_folder_of(path));
    minos_add_word(kind == FILE_OBJECT ? &build->objects : &build->libraries,
                   kind == FILE_SHARED ? minos_absolute(path) : minos_operand(path));
}

void minos_find_libraries(Build *build)
{
    const Arguments *arguments = build->arguments;
    const Words *flags = &build->tools.fflags;
    const char *more = getenv("LIBRARY_PATH");
    Words folders = {0}, names = {0};
    for (int k = 0; k < arguments->sources.count; k++)
        add_file(build, arguments->sources.at[k]);
    for (int k = 0; k < flags->count; k++)
        if (flags->at[k][0] != '-' && minos_file_kind(flags->at[k]) >= FILE_OBJECT)
            read_library(build, flags->at[k]);

    minos_add_words(&build->libraries, &arguments->libraries);
    minos_add_option_values(&folders, &arguments->libraries, "-L");
    minos_add_option_values(&folders, flags, "-L");
    for (int k = 0; k < folders.count; k++)
        add_run_path(&build->libraries, folders.at[k]);
    for (char *rest = more ? minos_format("%s", more) : NULL; rest;)
        minos_add_word(&folders, strsep(&rest, ":"));
    minos_add_option_values(&names, &arguments->libraries, "-l");
    minos_add_option_values(&names, flags, "-l");
    for (int k = 0; k < names.count; k++)
        search_for_library(build, &folders, names.at[k]);
}

/* The files that --trace names, a line each, perhaps as archive(member) or (archive)member. */
static Words traced_files(const Build *build, const char *trace)
{
    Words files = {0};
    for (char *rest = minos_read_file(trace, NULL); rest;) {
        const char *line = strsep(&rest, "\n");
        Match member;
        if (access(line, F_OK) != 0 && minos_match(line, "^(.*)\\((.*)\\)", &member))
            line = access(member.part[1], F_OK) == 0 ? member.part[1] : member.part[2];
        if (access(line, F_OK) == 0 && !minos_begins(line, build->folder) &&
            !minos_has_word(&files, line))
            minos_add_word(&files, line);
    }
    return files;
}

/* Libraries may call each other in any order, and one may hold nothing but CALCFG. */
static bool run_linker(const Build *build, const Words *flags, const char *stand_ins,
                       const char *path, Words *inputs)
{
    const char *trace = minos_format("%s/trace", build->folder);
    Words command = {0};
    minos_add_words(&command, &build->tools.fc);
    minos_add_flags(&command, link_flags);
    minos_add_words(&command, flags);
    minos_add_words(&command, &build->objects);
    if (stand_ins)
        minos_add_word(&command, stand_ins);
    minos_add_flags(&command, "-Wl,--push-state,--no-as-needed,--start-group");
    minos_add_words(&command, &build->libraries);
    minos_add_flags(&command, "-Wl,--end-group,--pop-state");
    minos_add_words(&command, &build->tools.fflags);
    minos_add_word(&command, minos_format("-o%s", path));
    if (minos_run_tool(build, &command, trace, NULL) != 0)
        return false;
    *inputs = traced_files(build, trace);
    for (int k = 0; k < inputs->count; k++)
        minos_watch(FACT_LIBRARY, inputs->at[k]);
    return true;
}

static const char *compile_stand_ins(const Build *build, const Words *missing)
{
    const char *source = minos_format("%s/stand-ins.f90", build->folder);
    const char *object = minos_format("%s/stand-ins.o", build->folder);
    Words command = {0};
    minos_add_words(&command, &build->tools.fc);
    minos_add_flags(&command, "-w -fPIC -fdollar-ok -ffree-line-length-none -c");
    minos_add_word(&command, source);
    minos_add_word(&command, minos_format("-o%s", object));
    return minos_write_stand_ins(build, missing, source) &&
                   minos_run_tool(build, &command, NULL, NULL) == 0
               ? object
               : NULL;
}

static bool is_named_as_procedure(const Build *build, const char *symbol)
{
    const char *name = minos_substitute(symbol, "_$", "");
    for (int k = 0; k < build->piece_count; k++)
        for (const Scope *scope = build->pieces[k].scopes; scope; scope = scope->next)
            if (minos_find_symbol(scope, name))
                return name != symbol;
    return false;
}

/* Adds what is missing, given one such symbol. False if that is data, or a module's, for which no
 * stand-in would be safe. */
static bool add_missing(const Build *build, const char *path, const Words *inputs,
                        const char *symbol, Words *missing)
{
    Symbols own = {0}, shared = {0};
    const int count = missing->count;
    minos_read_symbols(path, &own);
    for (int k = 0; k < inputs->count; k++)
        if (minos_file_kind(inputs->at[k]) == FILE_SHARED)
            minos_read_symbols(inputs->at[k], &shared);
    if (!minos_has_word(&own.wanted, symbol))
        minos_add_word(&own.wanted, symbol);
    for (int k = 0; k < own.wanted.count; k++) {
        const char *name = own.wanted.at[k];
        if (!is_in_command(name) && !minos_has_word(&shared.routines, name) &&
            !minos_has_word(missing, name) && minos_match(name, "^[A-Za-z][A-Za-z0-9_$]*$", NULL) &&
            (minos_has_word(&own.called, name) || minos_has_word(&shared.called, name) ||
             is_named_as_procedure(build, name)))
            minos_add_word(missing, name);
    }
    return missing->count > count && minos_has_word(missing, symbol);
}

void *minos_open_shared_object(const char *path)
{
    int mode = RTLD_NOW;
#if defined RTLD_DEEPBIND && !defined __SANITIZE_ADDRESS__
    mode |= minos_has_trait(own_symbols) ? RTLD_DEEPBIND : 0;
#endif
    return dlopen(path, mode);
}

void *minos_link(Build *build, const char *path)
{
    Words flags = {0}, missing = {0}, inputs = {0};
    const char *stand_ins = NULL;
    minos_find_entries(build, &flags);
    while (run_linker(build, &flags, stand_ins, path, &inputs)) {
        Match undefined;
        void *library = minos_open_shared_object(path);
        if (library) {
            minos_note_stand_ins(&missing);
            return library;
        }
        const char *cause = minos_format("%s", dlerror());
        if (!minos_match(cause, "undefined symbol: ([^ ,]+)|: ([^ ]+): symbol not found",
                         &undefined))
            minos_refuse("the routines cannot be loaded: %s", cause);
        const char *symbol = undefined.part[*undefined.part[1] ? 1 : 2];
        if (!add_missing(build, path, &inputs, symbol, &missing))
            minos_refuse("the routines need %s, which is in none of the files given", symbol);
        if (!(stand_ins = compile_stand_ins(build, &missing)))
            break;
    }
    fputs("minos: the routines do not link\n", stderr);
    return NULL;
}
