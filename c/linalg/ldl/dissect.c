/* Nested dissection, by METIS (Karypis and Kumar 1998). It is loaded only when it is called for, so
 * that no other run waits for it, and no link by hand has to name it. */
#include "linalg/ldl/ldl.h"

#ifdef HAVE_METIS
#include "linalg/vector.h"

#include <dlfcn.h>
#include <metis.h>
#include <stdlib.h>

typedef int NodeND(idx_t *n, idx_t *start, idx_t *neighbour, idx_t *weight, idx_t *options,
                   idx_t *order, idx_t *place);

typedef int SetDefaults(idx_t *options);

/* Its integers may be of another width than the header's. The options that it fills in show that.
 */
static void *load_metis(void)
{
    void *library = dlopen("libmetis.so.5", RTLD_NOW | RTLD_LOCAL);
    library = library ? library : dlopen("libmetis.so", RTLD_NOW | RTLD_LOCAL);
    if (!library)
        return NULL;
    idx_t options[2 * METIS_NOPTIONS] = {0};
    SetDefaults *set_defaults = (SetDefaults *)dlsym(library, "METIS_SetDefaultOptions");
    if (set_defaults)
        set_defaults(options);
    if (options[METIS_NOPTIONS - 1] == -1 && options[METIS_NOPTIONS] == 0)
        return library;
    dlclose(library);
    return NULL;
}

/* METIS seeds and draws from rand(), and sets handlers of its own for two signals. The caller's
 * sequence and handlers are put back, and a SIGTERM waits until then. */
static bool call_metis(NodeND *node_nd, idx_t n, idx_t *start, idx_t *neighbour, idx_t *order,
                       idx_t *place)
{
    struct sigaction on_term, on_abort;
    sigset_t term, blocked;
    char state[128];
    sigemptyset(&term);
    sigaddset(&term, SIGTERM);
    sigprocmask(SIG_BLOCK, &term, &blocked);
    sigaction(SIGTERM, NULL, &on_term);
    sigaction(SIGABRT, NULL, &on_abort);
    char *callers = initstate(1, state, sizeof state);
    const int status = node_nd(&n, start, neighbour, NULL, NULL, order, place);
    setstate(callers);
    sigaction(SIGABRT, &on_abort, NULL);
    sigaction(SIGTERM, &on_term, NULL);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
    return status == METIS_OK;
}

bool minos_dissect(Workspace *z, const SparseMatrix *graph, int *order)
{
    const int n = graph->n;
    Workspace scratch = *z;
    idx_t *start = minos_take(&scratch, n, sizeof(idx_t));
    idx_t *neighbour = minos_take(&scratch, element_count(graph), sizeof(idx_t));
    idx_t *found = minos_take(&scratch, n, sizeof(idx_t));
    idx_t *place = minos_take(&scratch, n, sizeof(idx_t));
    int *seen = minos_take_zero_ints(&scratch, n);
    void *library = minos_fits(&scratch) ? load_metis() : NULL;
    if (!library)
        return false;
    start[0] = 0;
    for (int i = 0; i < n; i++) {
        start[i + 1] = start[i];
        for (int e = graph->start[i]; e < graph->start[i + 1]; e++) {
            neighbour[start[i + 1]] = graph->row[e];
            start[i + 1] += seen[graph->row[e]] != i + 1;
            seen[graph->row[e]] = i + 1;
        }
    }
    NodeND *node_nd = (NodeND *)dlsym(library, "METIS_NodeND");
    const bool done = node_nd && call_metis(node_nd, n, start, neighbour, found, place);
    for (int k = 0; k < n && done; k++)
        order[k] = (int)found[k];
    dlclose(library);
    return done;
}
#else
bool minos_dissect(Workspace *z, const SparseMatrix *graph, int *order)
{
    (void)z, (void)graph, (void)order;
    return false;
}
#endif
