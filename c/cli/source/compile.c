/* Compiling. A Fortran source goes to the compiler as it stands, and is edited only for a cause. */
#include "cli/source/build.h"
#include "cli/source/dialects/dialects.h"
#include "cli/source/source.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

/* A call can be mended only once the compiler has got through the module that its unit uses. */
enum { MOST_ROUNDS = 10 };

static void add_form_flags(Words *command, const Text *text)
{
    if (!text->fixed)
        minos_add_flags(command, "-ffree-form -ffree-line-length-none");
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

/* Quietly, it leaves a survey. Otherwise the user sees what the compiler says. */
static bool run_fortran(const Build *build, Piece *piece, bool quietly)
{
    const Text *text = &piece->text;
    const char *copy = minos_format("%s.%s", piece->stem, text->fixed ? "f" : "f90");
    const char *survey = minos_format("%s.survey", piece->stem);
    Words command = {0};
    if (text->edited && !minos_write_copy(text, copy))
        return piece->compiled = false;
    minos_add_words(&command, &build->tools.fc);
    minos_add_flags(&command, minos_fortran_flags);
    minos_add_flags(&command, "-fPIC -fno-backtrace");
    add_form_flags(&command, text);
    minos_add_word(&command, minos_format("-J%s", build->folder));
    minos_add_word(&command, minos_format("-I%s", piece->folders.at[0]));
    minos_add_word(&command, "-I.");
    for (int k = 0; k < build->tools.fflags.count; k++) { /* there can be only one -J */
        const char *flag = build->tools.fflags.at[k];
        minos_add_word(&command, minos_begins(flag, "-J") ? minos_format("-I%s", flag + 2) : flag);
    }
    if (quietly)
        minos_add_flags(&command, "-fdump-fortran-original -fmax-errors=0");
    minos_add_flags(&command, "-nocpp -c -xf95");
    minos_add_word(&command, text->edited ? copy : minos_operand(text->path));
    minos_add_word(&command, minos_format("-o%s.o", piece->stem));
    piece->compiled =
        minos_run_tool(build, &command, quietly ? survey : NULL, quietly ? "/dev/null" : NULL);
    if (quietly)
        piece->scopes = minos_read_survey(survey);
    return piece->compiled;
}

static void compile_in_any_dialect(const Build *build, Piece *piece)
{
    if (run_fortran(build, piece, true) || !piece->text.fixed || piece->text.period)
        return;
    minos_read_as_period(piece);
    run_fortran(build, piece, true);
}

static void mend_calls(const Build *build)
{
    bool changed = true;
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
        changed = false;
        for (Piece *piece = build->pieces; piece < build->pieces + build->piece_count; piece++) {
            const bool mended = minos_mend_calls(build, piece);
            if (mended || (changed && !piece->compiled))
                run_fortran(build, piece, true);
            changed = changed || mended;
        }
    }
}

static bool finish_piece(Build *build, Piece *piece)
{
    Text *text = &piece->text;
    if (!piece->compiled && !run_fortran(build, piece, false))
        minos_name_obstacles(text);
    if (!piece->compiled || text->refused) {
        fprintf(stderr, "minos: %s does not compile\n", text->path);
        return false;
    }
    minos_check_line_length(piece);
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
    minos_add_flags(&command, "-MD -MTobject -c -xc");
    minos_add_word(&command, minos_operand(source));
    minos_add_word(&command, minos_format("-MF%s", rule));
    minos_add_word(&command, minos_format("-o%s", object));
    if (!minos_run_tool(build, &command, NULL, NULL)) {
        fprintf(stderr, "minos: %s does not compile\n", source);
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
    for (int k = 0; k < build->piece_count; k++)
        compile_in_any_dialect(build, &build->pieces[k]);
    mend_calls(build);
    for (int k = 0; k < build->piece_count; k++)
        if (!finish_piece(build, &build->pieces[k]))
            return false;
    build->run_inside = false;
    return true;
}
