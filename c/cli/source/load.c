/* Loading the user's routines, from the cache if they are there. */
#include "cli/source/blocks.h"
#include "cli/source/cache.h"
#include "cli/source/constants.h"
#include "cli/source/source.h"
#include "library/objects.h"
#include "minos5/minos5.h"
#include "period/core/handover.h"
#include "period/core/job.h"
#include "period/core/user.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

/* What a main program tells libgfortran as it starts. */
void minos_gfortran_options(int count, const int *options) __asm__("_gfortran_set_options");
void minos_gfortran_convert(int conversion) __asm__("_gfortran_set_convert");
void minos_gfortran_marker(int bytes) __asm__("_gfortran_set_record_marker");
void minos_gfortran_subrecord(int bytes) __asm__("_gfortran_set_max_subrecord_length");
void minos_gfortran_traps(int traps) __asm__("_gfortran_set_fpe");

static const char calls_library[] = "calls minos_solve", calls_minos_5[] = "calls MINOS 5";

static struct {
    void *library;
    const char *driver; /* the user's routine that should call MINOS, or NULL */
    bool has_work;      /* a model or an objective was given */
    void (*after_problem)(const struct Problem *pb);
    bool (*after_run)(void);
} loaded;

/* The compiler heeds these flags only in a main program, which the job may not have. */
static void set_run_time_options(const Words *flags)
{
    static const int warn_allow_pedantic_backtrace[] = {0, 0xFFF, 0, 0}; /* -std=legacy */
    static const char *const conversions[] = {"native", "swap", "big-endian", "little-endian"};
    const char *conversion = minos_flag_value(flags, "-fconvert=");
    const char *marker = minos_flag_value(flags, "-frecord-marker=");
    const char *subrecord = minos_flag_value(flags, "-fmax-subrecord-length=");
    minos_gfortran_options(4, warn_allow_pedantic_backtrace);
    for (int k = 0; conversion && k < (int)(sizeof conversions / sizeof *conversions); k++)
        if (!strcmp(conversion, conversions[k]))
            minos_gfortran_convert(k);
    if (marker)
        minos_gfortran_marker((int)strtol(marker, NULL, 10));
    if (subrecord)
        minos_gfortran_subrecord((int)strtol(subrecord, NULL, 10));
}

/* They are set for the user's code alone. */
static void set_traps(const Words *flags)
{
    static const char *const bits[] = {"invalid",  "denormal",  "zero",
                                       "overflow", "underflow", "inexact"};
    const char *list = minos_flag_value(flags, "-ffpe-trap=");
    int traps = 0;
    for (int k = 0; list && k < (int)(sizeof bits / sizeof *bits); k++)
        traps |= strstr(list, bits[k]) ? 1 << k : 0;
    if (traps == 0)
        return;
    minos_to_user();
    minos_gfortran_traps(traps);
    minos_from_user();
}

/* Such a program knows nothing of 3.3, so any blocks with those names are its own. */
static bool wants_minos_5(const Symbols *symbols)
{
    static const char *const entries[] = {"mistart_", "mispec_", "minoss_", "minos1_",
                                          "mirmps_",  "matmps_", "micmps_", "miwmps_"};
    if (minos_has_word(&symbols->routines, "calcfg_") ||
        minos_has_word(&symbols->routines, "calcon_"))
        return false;
    for (size_t k = 0; k < sizeof entries / sizeof *entries; k++)
        if (minos_has_word(&symbols->wanted, entries[k]))
            return true;
    return false;
}

static void *build_routines(const Cache *cache, Build *build)
{
    Symbols symbols = {0};
    minos_begin_build(cache, build);
    minos_find_libraries(build);
    const char *built = minos_format("%s/routines.so", build->folder);
    void *library = minos_compile(build) ? minos_link(build, built) : NULL;
    if (library) {
        minos_read_symbols(built, &symbols);
        if (wants_minos_5(&symbols))
            minos_remark(FACT_TRAIT, "%s", calls_minos_5);
        minos_check_blocks(build, library, minos_has_trait(calls_minos_5));
        if (minos_has_word(&symbols.wanted, "minos_solve"))
            minos_remark(FACT_TRAIT, "%s", calls_library);
    }
    minos_end_build(cache, build, library ? built : NULL);
    if (!library)
        exit(EXIT_USAGE);
    return library;
}

static void after_problem(const struct Problem *pb)
{
    minos_report_stores_in_constants();
    loaded.after_problem(pb);
}

/* After a run-time error the units are no longer shared, and enough has been said. */
static bool after_run(void)
{
    const bool idle = loaded.driver && minos_user.shares_units && minos_job.problems == 0 &&
                      !minos_user.own_go && !minos_has_trait(calls_library) &&
                      !minos_has_trait(calls_minos_5);
    minos_report_stores_in_constants();
    if (idle)
        (loaded.has_work ? minos_error : minos_caution)(
            "YOUR %s NEVER CALLED MINOS ON A PROBLEM. LEAVE IT OUT, AND THE COMMAND WILL DO SO",
            loaded.driver);
    return (!loaded.after_run || loaded.after_run()) && !(idle && loaded.has_work);
}

static void *routine(const char *name)
{
    void *address = dlsym(loaded.library, name); /* which may be a COMMON block's */
    return address && minos_writable_size(address, 1) == 0 ? address : NULL;
}

Program minos_load_routines(const Arguments *arguments)
{
    if (arguments->sources.count == 0 && !minos_flag_value(&arguments->libraries, "-l"))
        return (Program){0};
    Build build = {.arguments = arguments, .tools = minos_read_tools()};
    const Cache cache = minos_find_cache(&build);
    loaded.library = minos_fetch_routines(&cache);
    if (!loaded.library)
        loaded.library = build_routines(&cache, &build);

    const Words sources = minos_facts(FACT_SOURCE);
    for (int k = 0; k < sources.count; k++)
        minos_protect_file(sources.at[k], "a source file");
    minos_share_blocks(loaded.library, &arguments->own_common, minos_has_trait(calls_minos_5));
    set_run_time_options(&build.tools.fflags);
    set_traps(&build.tools.fflags);
    minos_user.loaded = true;
    minos_user.shares_units = true;
    minos_user.calcfg = (Calcfg *)routine("calcfg_");
    minos_user.calcon = (Calcon *)routine("calcon_");
    minos_user.funobj = (Funobj *)routine("funobj_");
    minos_user.funcon = (Funcon *)routine("funcon_");
    minos_user.funobj_reads_x = minos_has_trait("funobj reads X");
    minos_user.funcon_reads_x = minos_has_trait("funcon reads X");
    minos_adopt_matmod((Routine *)routine("matmod_"), minos_has_trait("unfit MATMOD") ? MATMOD_UNFIT
                                                      : minos_has_trait("early MATMOD")
                                                          ? MATMOD_EARLY
                                                          : MATMOD_USUAL);
    Go *go = (Go *)routine("go_");

    const Program program = {.main = (int (*)(int, char **))routine("main"),
                             .go = go && minos_go_drives(go) ? go : NULL};
    loaded.driver = program.main ? "MAIN PROGRAM" : program.go ? "GO" : NULL;
    loaded.has_work =
        arguments->decks.count > 0 || arguments->mps || minos_user.calcfg || minos_user.funobj;
    return program;
}

void minos_start_routines(void)
{
    if (!loaded.library)
        return;
    const Words notes = minos_facts(FACT_NOTE), cautions = minos_facts(FACT_CAUTION);
    for (int k = 0; k < notes.count; k++)
        minos_list_remark("%s", notes.at[k]);
    for (int k = 0; k < cautions.count; k++)
        minos_caution("%s", cautions.at[k]);
    minos_allow_stores_in_constants(loaded.library);
    minos_user.after_return = minos_poll_stores_in_constants;
    loaded.after_problem = minos_job.after_problem;
    minos_job.after_problem = after_problem;
    loaded.after_run = minos_job.after_run;
    minos_job.after_run = after_run;
}
