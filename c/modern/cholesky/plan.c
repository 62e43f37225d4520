/* The pattern of L, from its elimination tree. Row i has an element in each column on the paths up
 * the tree from its neighbours. */
#include "modern/cholesky/supernodal.h"

#include "modern/newton/factors.h"
#include "modern/tuning.h"

enum { NONE = -1 };

/* By pivots, except that place is by nodes. */
typedef struct {
    const Graph *g;
    int *node, *place, *parent;
    int *count; /* of the elements below the diagonal */
    int *mark;
} Tree;

static void find_parents(const Tree *t)
{
    const Graph *g = t->g;
    int *ancestor = t->mark;
    for (int i = 0; i < g->size; i++)
        t->place[t->node[i]] = i;
    for (int i = 0; i < g->size; i++) {
        t->parent[i] = ancestor[i] = NONE;
        for (int e = g->start[t->node[i]]; e < g->start[t->node[i] + 1]; e++)
            for (int k = t->place[g->next[e]], above; k != NONE && k < i; k = above) {
                above = ancestor[k];
                ancestor[k] = i;
                if (above == NONE)
                    t->parent[k] = i;
            }
    }
}

/* Renumbers the pivots so that each subtree is together, which changes no fill. */
static void gather_subtrees(const Tree *t)
{
    const int n = t->g->size;
    int *size = t->count, *end = t->mark, *renumbered = t->place, roots_end = n;
    for (int k = 0; k < n; k++)
        size[k] = 1;
    for (int k = 0; k < n; k++)
        if (t->parent[k] != NONE)
            size[t->parent[k]] += size[k];
    for (int k = n - 1; k >= 0; k--) {
        int *room = t->parent[k] == NONE ? &roots_end : &end[t->parent[k]];
        renumbered[k] = end[k] = *room - 1;
        *room -= size[k];
    }
    int *node = t->count, *parent = t->mark;
    for (int k = 0; k < n; k++) {
        node[renumbered[k]] = t->node[k];
        parent[renumbered[k]] = t->parent[k] == NONE ? NONE : renumbered[t->parent[k]];
    }
    for (int k = 0; k < n; k++) {
        t->node[k] = node[k];
        t->parent[k] = parent[k];
        t->place[node[k]] = k;
    }
}

/* False as soon as the columns are seen to need more than most_products. */
static bool count_columns(const Tree *t, double most_products)
{
    long products = 0;
    const Graph *g = t->g;
    for (int i = 0; i < g->size; i++) {
        t->count[i] = 0;
        t->mark[i] = i;
        for (int e = g->start[t->node[i]]; e < g->start[t->node[i] + 1]; e++)
            for (int k = t->place[g->next[e]]; k < i && t->mark[k] != i; k = t->parent[k]) {
                t->mark[k] = i;
                products += ++t->count[k];
            }
        if ((double)products > most_products)
            return false;
    }
    return true;
}

/* A column joins its child's panel if that stores few zeros. */
static void form_panels(const Tree *t, Supernodal *f)
{
    for (int k = 0; k < f->size;) {
        Panel p = {.first = k, .width = 1, .height = t->count[k] + 1};
        f->panel_of[k++] = f->panels;
        for (double zeros = 0.0; k < f->size && t->parent[k - 1] == k && p.width < PANEL_WIDTH;) {
            const int height = p.width + 1 + t->count[k];
            zeros += (double)p.width * (height - p.height);
            if (zeros > PANEL_ZEROS * height * (p.width + 1))
                break;
            p.width++;
            p.height = height;
            f->panel_of[k++] = f->panels;
        }
        f->panel[f->panels++] = p;
        f->elements += (double)p.width * p.height;
        for (int c = 0; c < p.width; c++)
            f->products += 0.5 * (p.height - c) * (p.height - c);
    }
}

static bool list_rows(Workspace *z, const Tree *t, const Supernodal *f)
{
    const Graph *g = t->g;
    int *listed = t->count;
    for (int s = 0; s < f->panels; s++) {
        f->panel[s].row = take_ints(z, f->panel[s].height);
        listed[s] = 0;
        t->mark[s] = NONE;
    }
    for (int i = 0; i < f->size && minos_fits(z); i++) {
        const int own = f->panel_of[i];
        f->panel[own].row[listed[own]++] = t->mark[own] = i;
        for (int e = g->start[t->node[i]]; e < g->start[t->node[i] + 1]; e++)
            for (int k = t->place[g->next[e]]; k < i && t->mark[f->panel_of[k]] != i;) {
                const int s = f->panel_of[k];
                f->panel[s].row[listed[s]++] = t->mark[s] = i;
                k = t->parent[f->panel[s].first + f->panel[s].width - 1];
            }
    }
    return minos_fits(z);
}

bool minos_old_plan_panels(Workspace *z, const Graph *g, double most_products, Supernodal *f)
{
    *f = (Supernodal){.size = g->size};
    int **arrays[] = {&f->node,    &f->panel_of, &f->offset, &f->relative,
                      &f->waiting, &f->link,     &f->due};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++)
        *arrays[k] = take_ints(z, g->size);
    f->panel = minos_take(z, g->size, sizeof *f->panel);
    if (!minos_fits(z) ||
        !minos_old_minimum_degree(g->size, &(Columns){.start = g->start, .row = g->next}, f->node))
        return false;
    const Tree t = {g, f->node, f->offset, f->link, f->due, f->waiting};
    find_parents(&t);
    gather_subtrees(&t);
    if (!count_columns(&t, most_products))
        return false;
    form_panels(&t, f);
    return list_rows(z, &t, f);
}
