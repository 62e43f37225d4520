/* Reading a .nl file. The library trusts its input: on a bad file it may exit, crash, or return
 * part of a model. Each becomes a refusal here. */
#ifdef HAVE_AMPL
#include "ampl/abandon.h"
#include "ampl/deep_stack.h"
#include "library/run.h"
#include "period/core/job.h"
#include "period/units/units.h"

#include <errno.h>
#include <limits.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define IGNORE_LEAKS(ignore) ((ignore) ? __lsan_disable() : __lsan_enable())
#else
#define IGNORE_LEAKS(ignore)
#endif

#include "ampl/model.h"

static const char *reading;  /* the file, while the library has control */
static char asl_output[400]; /* what the library has said */

/* What the library has said since the last call, on one line. */
static const char *asl_message(void)
{
    static char words[sizeof asl_output];
    int length = 0;
    fflush(Stderr);
    for (const char *c = asl_output; *c; c++)
        if (*c > ' ' && *c <= '~')
            words[length++] = *c;
        else if (length > 0 && words[length - 1] != ' ')
            words[length++] = ' ';
    words[length - (length > 0 && words[length - 1] == ' ')] = '\0';
    rewind(Stderr);
    memset(asl_output, 0, sizeof asl_output);
    return words;
}

static bool refuse_file(const char *path, const char *cause)
{
    const char *words = asl_message();
    minos_error("%s %s%s%s", path, cause, *words ? ": " : "", words);
    return false;
}

static const char DAMAGED[] = "IS CUT SHORT, DAMAGED, OR NOT A .nl FILE";

/* Ends the process, if the library has called exit or crashed while reading. */
static void refuse_unfinished_file(void)
{
    if (!reading)
        return;
    refuse_file(reading, DAMAGED);
    minos_abandon_model(IERR_INPUT);
}

/* The library opens only names that end in lower case. */
static FILE *read_header_by_link(ASL *asl, const char *path)
{
    const char *temporary = getenv("TMPDIR"), *target = realpath(path, (char[PATH_MAX]){0});
    char *folder = minos_format("%s/minos.XXXXXX", temporary && *temporary ? temporary : "/tmp");
    if (!target || !mkdtemp(folder))
        return NULL;
    const char *link = minos_format("%s/model.nl", folder);
    FILE *file = symlink(target, link) == 0 ? jac0dim(link, (ftnlen)strlen(link)) : NULL;
    unlink(link);
    rmdir(folder);
    return file;
}

/* Opens the file and reads its counts. NULL, with errno, if it cannot be opened. */
static FILE *read_header(ASL *asl, const char *path)
{
    const int stem = (int)(strlen(path) - strlen(".nl"));
    const bool plain = stem > 0 && path[stem - 1] != ' ' && !strcmp(path + stem, ".nl");
    return_nofile = 1;
    FILE *file = plain ? jac0dim(path, stem) : read_header_by_link(asl, path);
    filename = minos_format("%s  ", path); /* with room for the other suffixes */
    stub_end = filename + stem;
    stub_end[strlen(".nl")] = '\0';
    return file;
}

/* Infinite for a pipe. */
static double size_of(FILE *file)
{
    struct stat status;
    const bool sized = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode);
    return sized ? (double)status.st_size : INFINITY;
}

/* Each row and column takes at least a byte, so a count beyond the file's size is damage. */
static bool counts_are_possible(const ASL *asl, FILE *file)
{
    const double items = (double)n_var + n_con + n_obj + (double)nZc + (double)nZo + comb + comc +
                         como + comc1 + como1 + nfunc;
    return items <= size_of(file) && nlc >= 0 && nlc <= n_con && nlvc >= 0 && nlvc <= n_var &&
           nlvo >= 0 && nlvo <= n_var;
}

static bool is_for_minos(const ASL *asl, const char *path)
{
    if (n_cc > 0)
        minos_error("%s HAS %d COMPLEMENTARITY CONSTRAINT%s, WHICH MINOS CANNOT SOLVE", path, n_cc,
                    n_cc == 1 ? "" : "S");
    if (n_lcon > 0)
        minos_error("%s HAS %d LOGICAL CONSTRAINT%s, WHICH MINOS CANNOT SOLVE", path, n_lcon,
                    n_lcon == 1 ? "" : "S");
    return n_cc <= 0 && n_lcon <= 0;
}

static double *unset_bounds(const NlModel *model, int count)
{
    double *bounds = model_array(model, count, sizeof *bounds);
    bounds[0] = NAN;
    return bounds;
}

static void provide_arrays(const NlModel *model)
{
    ASL *asl = model->asl;
    minos_declare_suffixes(asl);
    LUv = unset_bounds(model, n_var);
    Uvx = unset_bounds(model, n_var);
    LUrhs = unset_bounds(model, n_con);
    Urhsx = unset_bounds(model, n_con);
    X0 = model_array(model, n_var, sizeof *X0);
    havex0 = model_array(model, n_var, sizeof *havex0);
    pi0 = model_array(model, n_con, sizeof *pi0);
    havepi0 = model_array(model, n_con, sizeof *havepi0);
}

/* A file that is cut between two segments reads without a complaint. */
static bool is_whole(const ASL *asl)
{
    size_t in_rows = 0, in_objectives = 0;
    for (int i = 0; i < n_con; i++)
        for (const cgrad *term = Cgrad[i]; term; term = term->next, in_rows++)
            if (term->varno < 0 || term->varno >= n_var)
                return false;
    for (int i = 0; i < n_obj; i++)
        for (const ograd *term = Ograd[i]; term; term = term->next, in_objectives++)
            if (term->varno < 0 || term->varno >= n_var)
                return false;
    return in_rows == nZc && in_objectives >= nZo && (n_var == 0 || !isnan(LUv[0])) &&
           (n_con == 0 || !isnan(LUrhs[0]));
}

/* The trees and the tape take some 20 times the file's bytes, and with small pages a quarter of the
 * time goes in page faults. So the heap is grown beforehand, and asked to be of huge pages. */
static void prepare_heap(FILE *file)
{
    enum { GRAPH_PER_BYTE = 20, HUGE_PAGE = 1 << 21, MOST = 1 << 30, USUAL_MAPS = 65536 };
    const double needed = GRAPH_PER_BYTE * size_of(file);
    if (needed < HUGE_PAGE || isinf(needed))
        return;
    const int bytes = (int)min_of(needed, MOST) + HUGE_PAGE;
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, bytes + HUGE_PAGE);
    char *room = malloc(bytes);
    const size_t skipped = -(uintptr_t)room % HUGE_PAGE;
    if (room)
        madvise(room + skipped, bytes - skipped, MADV_HUGEPAGE);
    free(room);
    mallopt(M_MMAP_MAX, USUAL_MAPS);
}

typedef struct {
    ASL *asl;
    FILE *file;
    int error;
} Segments;

/* The library leaks a little when it gives up on a file. */
static void read_segments(void *context)
{
    Segments *s = context;
    IGNORE_LEAKS(true);
    s->error = fg_read_ASL(s->asl, s->file, ASL_return_read_err);
    IGNORE_LEAKS(false);
}

/* Returns the library's error. A level of an expression takes at least 3 bytes of the file. */
static int read_body(ASL *asl, FILE *file)
{
    enum { STACK_PER_BYTE = 64 };
    Segments segments = {asl, file, ASL_readerr_none};
    minos_ask_for_opcodes(asl);
    minos_run_on_deep_stack(STACK_PER_BYTE * size_of(file), read_segments, &segments);
    return segments.error;
}

static bool read_file(NlModel *model)
{
    ASL *asl = model->asl;
    FILE *file = read_header(asl, model->path);
    if (!file)
        return refuse_file(model->path, minos_format("CANNOT BE READ: %s", strerror(errno)));
    const bool possible = counts_are_possible(asl, file);
    if (!possible || !is_for_minos(asl, model->path)) {
        fclose(file);
        return !possible && refuse_file(model->path, DAMAGED);
    }
    prepare_heap(file);
    provide_arrays(model);
    const int error = read_body(asl, file);
    if (error == ASL_readerr_CLP)
        return refuse_file(model->path, "HAS LOGICAL OPERATORS, WHICH MINOS CANNOT SOLVE");
    if (error == ASL_readerr_unavail || error == ASL_readerr_argerr)
        return refuse_file(model->path, "CALLS A FUNCTION THAT AMPLFUNC DOES NOT PROVIDE");
    if (error != ASL_readerr_none || !is_whole(asl))
        return refuse_file(model->path, DAMAGED);
    const char *refused;
    if (minos_translate_expressions(model, &refused))
        return true;
    return refuse_file(model->path, refused
                                        ? minos_format("HAS THE OPERATOR %s, WHICH MINOS CANNOT "
                                                       "EVALUATE",
                                                       refused)
                                        : DAMAGED);
}

static bool read_or_refuse(NlModel *model)
{
    reading = model->path;
    minos_divert_crashes(refuse_unfinished_file);
    const bool read = read_file(model);
    minos_divert_crashes(NULL);
    reading = NULL;
    return read;
}

static void caution_about_relaxing(ASL *asl)
{
    const int integers = nbv + niv + nlvbi + nlvci + nlvoi;
    if (integers > 0)
        minos_caution("%d INTEGER VARIABLE%s RELAXED: MINOS TAKES ALL VARIABLES AS CONTINUOUS",
                      integers, integers == 1 ? " IS" : "S ARE");
    if (suf_get("sos", ASL_Sufkind_var | ASL_Sufkind_input) ||
        suf_get("sosno", ASL_Sufkind_var | ASL_Sufkind_input))
        minos_caution("SPECIAL ORDERED SETS ARE IGNORED: ANY OF THEIR VARIABLES MAY BE NONZERO");
}

bool minos_read_nl(NlModel *model)
{
    static FILE *asl_stream;
    if (!asl_stream) {
        asl_stream = fmemopen(asl_output, sizeof asl_output - 1, "w");
        atexit(refuse_unfinished_file);
    }
    Stderr = asl_stream ? asl_stream : stderr;
    model->asl = ASL_alloc(ASL_read_fg);
    if (!read_or_refuse(model))
        return false;
    caution_about_relaxing(model->asl);
    return true;
}

void minos_free_model(NlModel *model)
{
    ASL_free(&model->asl);
    minos_free_graph(&model->graph);
    minos_free_arena(&model->arena);
}
#endif
