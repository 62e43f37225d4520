/* Reading a .nl file into a model, or refusing it. */
#ifdef HAVE_AMPL
#include "ampl/abandon.h"

#include <ctype.h>
#include <fenv.h>
#include <malloc.h>
#include <sys/mman.h>

#include "ampl/nl/nl.h"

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

/* When the library gets no memory it says so and exits with 1, which here would mean infeasible. */
static void explain_exit(void)
{
    if (strstr(asl_message(), "out of memory"))
        minos_abandon_for_memory();
}

/* The library cuts the x87 down to the precision of a double, which would misround long numbers. */
static ASL *start_library(void)
{
    static FILE *asl_stream;
    if (!asl_stream) {
        asl_stream = fmemopen(asl_output, sizeof asl_output - 1, "w");
        if (!asl_stream || atexit(explain_exit) != 0)
            minos_abandon_for_memory();
        setbuf(asl_stream, NULL);
    }
    Stderr = asl_stream;
    fenv_t arithmetic;
    fegetenv(&arithmetic);
    ASL *asl = ASL_alloc(ASL_read_fg);
    fesetenv(&arithmetic);
    return asl;
}

/* A file that starts as a .nl file does is taken as it is, since it may be binary, and a string has
 * its length in bytes. Any other may be one with a byte order mark, or in UTF-16. */
static bool load_file(CardFile *bytes, const char *path)
{
    if (!minos_load_file(bytes, path, minos_bytes_from_descriptor))
        return false;
    if (bytes->size < 2 || (isalpha((unsigned char)bytes->text[0]) && bytes->text[1] != '\0'))
        return true;
    CardFile raw = *bytes;
    const bool decoded = minos_cards_from_bytes(bytes, raw.text, raw.size);
    minos_close_cards(&raw);
    bytes->size -= decoded && bytes->lacks_line_end;
    return decoded;
}

/* The terms and the tape take some 20 times the file's bytes, and with small pages a quarter of the
 * time goes in page faults. So the heap is grown beforehand, and asked to be of huge pages. */
static void prepare_heap(size_t size)
{
    enum { GRAPH_PER_BYTE = 20, HUGE_PAGE = 1 << 21, MOST = 1 << 30, USUAL_MAPS = 65536 };
    const double needed = GRAPH_PER_BYTE * (double)size;
    if (needed < HUGE_PAGE)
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

/* Returns the words of a refusal, or NULL. */
static const char *read_model(NlModel *model, CardFile *bytes)
{
    const ASL *asl = model->asl;
    const char *text = bytes->text;
    NlFile file = {model, .scanner = {.first = text, .next = text, .end = text + bytes->size}};
    const Scanner *s = &file.scanner;
    minos_read_header(&file);
    if (!s->fault) {
        prepare_heap(bytes->size);
        minos_read_segments(&file);
    }
    minos_close_cards(bytes);
    if (!s->fault) {
        minos_read_names(model, file.variables - n_var);
        minos_translate_expressions(&file);
    }
    free(file.terms.at);
    if (!s->fault && s->ends_in_word)
        minos_caution("%s HAS NO NEWLINE AT ITS END. IF IT WAS CUT SHORT THERE, ITS LAST NUMBER IS "
                      "WRONG",
                      model->path);
    return s->fault;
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
    CardFile bytes = {0};
    minos_reserve_for_reports();
    model->asl = start_library();
    if (!load_file(&bytes, model->path)) {
        if (bytes.lacks_memory)
            minos_abandon_for_memory();
        minos_error("%s CANNOT BE READ: %s", model->path, bytes.error);
        return false;
    }
    const char *fault = read_model(model, &bytes), *words = asl_message();
    if (fault)
        minos_error("%s %s%s%s", model->path, fault, *words ? ". " : "", words);
    else
        caution_about_relaxing(model->asl);
    return !fault;
}

void minos_free_model(NlModel *model)
{
    ASL_free(&model->asl);
    minos_free_graph(&model->graph);
    minos_free_arena(&model->arena);
}
#endif
