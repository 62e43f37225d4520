/* Compiling. A Fortran source goes to the compiler as it stands, and is edited only for a cause. */
#include "cli/source/build.h"
#include "cli/source/dialects/dialects.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

/* A call can be mended only once the compiler has got through the module that its unit uses. */
enum { MOST_ROUNDS = 10 };

enum { COMPILER_DIED = 4 }; /* GCC's status for an internal error */

#define SURVEY_FLAGS "-fdump-fortran-original -fmax-errors=0"

static void add_form_flags(Words *command, const Text *text)
{
    if (!text->fixed) /* it is younger than the negative zero */
        minos_add_flags(command, "-ffree-form -ffree-line-length-none -fsign-zero");
    else if (text->last_column == NO_LAST_COLUMN)
        minos_add_flags(command, "-ffixed-form");
    else
        minos_add_flags(command,
                        minos_format("-ffixed-form -ffixed-line-length-%d", text->last_column));
    if (text->period) /* a D that is left in column 1 is no debugging card */
        minos_add_flags(command, "-fdec -fd-lines-as-code");
    if (text->single)
        minos_add_flags(command, "-freal-4-real-8");
}

/* Returns the compiler's exit status. Its messages go to the user unless there is an output. */
static int run_fortran(const Build *build, const Piece *piece, const Text *text, const char *action,
                       const char *output)
{
    const char *copy = minos_format("%s.%s", piece->stem, text->fixed ? "f" : "f90");
    Words command = {0};
    if (text->edited && !minos_write_copy(text, copy))
        minos_refuse("cannot write %s: %s. Set TMPDIR", copy, strerror(errno));
    minos_add_words(&command, &build->tools.fc);
    minos_add_flags(&command, minos_flags_for_version(build->version));
    minos_add_flags(&command, "-fPIC -fno-backtrace");
    add_form_flags(&command, text);
    if (piece->short_circuits)
        minos_add_word(&command, "-ffrontend-optimize");
    minos_add_word(&command, minos_format("-J%s", build->folder));
    minos_add_word(&command, minos_format("-I%s", piece->folders.at[0]));
    minos_add_word(&command, "-I.");
    for (int k = 0; k < build->tools.fflags.count; k++) { /* there can be only one -J */
        const char *flag = build->tools.fflags.at[k];
        minos_add_word(&command, minos_begins(flag, "-J") ? minos_format("-I%s", flag + 2) : flag);
    }
    minos_add_flags(&command, action);
    minos_add_flags(&command, "-pass-exit-codes -nocpp -xf95");
    minos_add_word(&command, text->edited ? copy : minos_operand(text->path));
    minos_add_word(&command, minos_format("-o%s.o", piece->stem));
    return minos_run_tool(build, &command, output, output ? "/dev/null" : NULL);
}

/* gfortran dies in writing a survey when it comes to a label on END IF or the like, and
 * writes no heading for a BLOCK DATA that has no name. This gives the text a list of statements of
 * its own, with none such. False if there were none. */
static bool edit_for_survey(Text *plain)
{
    bool edited = false;
    Match end;
    for (Statement **link = &plain->statements; *link; link = &(*link)->next) {
        Statement *copy = memcpy(minos_keep(sizeof *copy), *link, sizeof *copy);
        *link = copy;
        if (!strcmp(copy->text, "BLOCKDATA")) {
            minos_set_statement(plain, copy, "BLOCK DATA MINOS_UNNAMED");
            edited = true;
        }
        if (!copy->label ||
            !minos_match(copy->text, "^END(IF|SELECT|BLOCK|ASSOCIATE)([A-Z0-9_]*)$", &end) ||
            minos_begins(copy->text, "ENDBLOCKDATA"))
            continue;
        minos_insert_after(plain, copy, copy->label, "CONTINUE");
        minos_set_statement(plain, copy, minos_format("END %s %s", end.part[1], end.part[2]));
        copy->label = 0;
        edited = true;
    }
    return edited;
}

/* gfortran 9 gives the kind of every function but an intrinsic. Unmarked, one would hide the user's
 * routine of that name. */
static void mark_intrinsics(Scope *scopes)
{
    for (Scope *scope = scopes; scope; scope = scope->next)
        for (Symbol *symbol = scope->symbols; symbol; symbol = symbol->next)
            if (minos_has_attribute(symbol, "FUNCTION") && !strstr(symbol->attributes, "-PROC "))
                symbol->attributes = minos_format("%s INTRINSIC-PROC ", symbol->attributes);
}

/* One run gives both the object and the survey, as a rule. */
static bool compile_quietly(const Build *build, Piece *piece)
{
    const char *survey = minos_format("%s.survey", piece->stem);
    Text plain = piece->text;
    const bool apart = edit_for_survey(&plain);
    int status = run_fortran(build, piece, &plain,
                             apart ? "-fsyntax-only " SURVEY_FLAGS : "-c " SURVEY_FLAGS, survey);
    piece->surveyed = status != COMPILER_DIED;
    if (apart || !piece->surveyed)
        status = run_fortran(build, piece, &piece->text, "-c", "/dev/null");
    piece->scopes = minos_read_survey(survey);
    if (build->version < FULL_GFORTRAN)
        mark_intrinsics(piece->scopes);
    return piece->compiled = status == 0;
}

static void compile_in_any_dialect(const Build *build, Piece *piece)
{
    if (compile_quietly(build, piece) || !piece->text.fixed || piece->text.period)
        return;
    minos_read_as_period(piece);
    compile_quietly(build, piece);
}

static void resolve_calls(const Build *build)
{
    bool changed = true;
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
        changed = false;
        for (Piece *piece = build->pieces; piece < build->pieces + build->piece_count; piece++) {
            const bool edited = minos_resolve_calls(build, piece);
            if (edited || (changed && !piece->compiled))
                compile_quietly(build, piece);
            changed = changed || edited;
        }
    }
}

static bool finish_piece(Build *build, Piece *piece)
{
    Text *text = &piece->text;
    if (!piece->compiled) /* it is compiled again, for the user to see the messages */
        piece->surveyed = false;
    piece->short_circuits = minos_relies_on_guards(piece);
    if (!piece->compiled || minos_lengthen_blocks(build, piece) || piece->short_circuits)
        piece->compiled = run_fortran(build, piece, text, "-c", NULL) == 0;
    if (!piece->compiled)
        minos_name_obstacles(text);
    if (!piece->compiled && build->version < FULL_GFORTRAN)
        fprintf(stderr,
                "minos: gfortran %d takes neither quoted text for a number nor a format without "
                "widths. If that is the error, name gfortran %d or later in FC\n",
                build->version, FULL_GFORTRAN);
    if (!piece->compiled || text->refused) {
        minos_tell("minos: %s does not compile", text->path);
        return false;
    }
    if (!piece->surveyed)
        minos_remark(FACT_CAUTION,
                     "%s: THE COMPILER CANNOT LIST ITS NAMES, SO COMMON BLOCKS ARE NOT CHECKED, "
                     "AND AN INTRINSIC MAY HIDE A ROUTINE OF YOURS THAT IS NOT DECLARED EXTERNAL",
                     text->path);
    minos_check_line_length(piece);
    minos_check_function_types(build, piece);
    if (text->fixed)
        minos_check_bit_patterns(text);
    minos_add_word(&build->objects, minos_format("%s.o", piece->stem));
    return true;
}

static bool compile_c(Build *build, const char *source, const char *stem)
{
    const char *object = minos_format("%s.o", stem), *rule = minos_format("%s.d", stem);
    char self[PATH_MAX] = "";
    Words command = {0}, folders = {0};
    minos_add_words(&command, &build->tools.cc);
    minos_add_flags(&command, "-O2 -fPIC -ffp-contract=off");
    minos_add_words(&command, &build->tools.cflags);
    if (readlink("/proc/self/exe", self, sizeof self - 1) > 0) { /* minos.h: built, or installed */
        minos_add_word(&command, minos_format("-I%sinclude", minos_folder_of(self)));
        minos_add_word(&command, minos_format("-I%s../include", minos_folder_of(self)));
    }
    minos_add_word(&command, "-xc");
    minos_add_word(&command, minos_operand(source));
    minos_limit_preprocessing(&command, source);
    minos_add_flags(&command, "-MD -MTobject -c");
    minos_add_word(&command, minos_format("-MF%s", rule));
    minos_add_word(&command, minos_format("-o%s", object));
    if (minos_run_tool(build, &command, NULL, NULL) != 0) {
        minos_tell("minos: %s does not compile", source);
        return false;
    }
    minos_add_word(&folders, minos_folder_of(source));
    minos_add_option_values(&folders, &build->tools.cflags, "-I");
    minos_watch_rule(rule, &folders);
    minos_add_word(&build->objects, object);
    minos_read_symbols(object, &build->foreign);
    return true;
}

bool minos_compile(Build *build)
{
    const Words *sources = &build->arguments->sources;
    for (int k = 0; k < sources->count; k++)
        if (minos_file_kind(sources->at[k]) == FILE_C &&
            !compile_c(build, sources->at[k], minos_stem(build, k)))
            return false;
    if (!minos_read_pieces(build))
        return false;
    if (build->piece_count > 0) {
        build->version = minos_check_gfortran(&build->tools.fc);
        if (build->version < LEAST_GFORTRAN)
            return false;
    }
    for (int k = 0; k < build->piece_count; k++)
        compile_in_any_dialect(build, &build->pieces[k]);
    resolve_calls(build);
    for (int k = 0; k < build->piece_count; k++)
        if (!finish_piece(build, &build->pieces[k]))
            return false;
    build->run_inside = false;
    return true;
}
