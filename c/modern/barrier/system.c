/* Forming, factorizing and solving the equations of a barrier step. */
#include "modern/barrier/system.h"
#include "modern/tuning.h"

static void take_packed(Workspace *z, int lines, int elements, Packed *p)
{
    p->start = minos_old_take_zero_ints(z, lines);
    p->index = take_ints(z, elements);
    p->value = take_reals(z, elements);
}

/* From here on, a node that goes first has the place -1 - (its line), and kept is by pivots. */
static void renumber(System *k)
{
    int *node = k->factors.node;
    for (int p = 0; p < k->factors.size; p++) {
        node[p] = k->kept[node[p]];
        k->place[node[p]] = p;
    }
    k->kept = node;
    for (int l = 0; l < k->firsts; l++) {
        k->place[k->first[l]] = -1 - l;
        k->cursor[l] = k->lines.start[l];
        k->lines.start[l + 1] = k->lines.start[l] + edges_of(k, k->first[l]).count;
    }
}

bool minos_old_take_system(Workspace *z, System *k)
{
    const int size = k->factors.size;
    take_packed(z, k->firsts, k->a->ne, &k->lines);
    take_packed(z, size, k->a->ne, &k->border);
    k->met_start = minos_old_take_zero_ints(z, size);
    k->met = take_ints(z, k->a->ne);
    k->cursor = take_ints(z, k->firsts);
    k->reciprocal = take_reals(z, k->firsts);
    k->diagonal = take_reals(z, k->a->n);
    k->work = take_reals(z, size);
    if (!minos_fits(z))
        return false;
    renumber(k);
    for (int p = 0, met = 0, bordered = 0; p < size; p++) {
        const Edges own = edges_of(k, k->kept[p]);
        for (int e = 1; e <= own.count; e++) {
            const int other = k->place[own.index[e] + own.shift];
            if (other < 0) {
                const int at = k->cursor[k->met[met++] = -1 - other]++;
                k->lines.index[at] = p;
                k->lines.value[at] = own.value[e];
            } else if (other > p) {
                k->border.index[bordered] = other;
                k->border.value[bordered++] = own.value[e];
            }
        }
        k->met_start[p + 1] = met;
        k->border.start[p + 1] = bordered;
    }
    discard_words(z, k->scaffold_start, k->scaffold_end);
    return minos_old_take_panels(z, &k->factors);
}

static void assemble(void *system, const Panel *panel, const int *offset)
{
    const System *k = system;
    const Packed lines = k->lines;
    double *column = panel->value;
    for (int c = 0, p = panel->first; c < panel->width; c++, p++, column += panel->height) {
        double diagonal = k->diagonal[k->kept[p]];
        for (int e = k->border.start[p]; e < k->border.start[p + 1]; e++)
            column[offset[k->border.index[e]]] = k->border.value[e];
        for (int e = k->met_start[p], last = k->met_start[p + 1]; e < last; e++) {
            const int l = k->met[e], own = k->cursor[l]++, end = lines.start[l + 1];
            const double t = lines.value[own] * k->reciprocal[l];
            diagonal -= t * lines.value[own];
            for (long f = own + 1; f < end; f++)
                column[offset[lines.index[f]]] -= t * lines.value[f];
        }
        column[c] = diagonal * (1.0 + BARRIER_STIFFENING);
        k->factors.pivot[p] = BARRIER_LOST_PIVOT * diagonal;
    }
}

void minos_old_factorize_system(System *k)
{
    for (int l = 0; l < k->firsts; l++) {
        k->cursor[l] = k->lines.start[l];
        k->reciprocal[l] = 1.0 / k->diagonal[k->first[l]];
    }
    minos_old_factorize_panels(&k->factors, assemble, k);
}

void minos_old_solve_system(const System *k, double *v)
{
    const Packed lines = k->lines;
    double *work = k->work;
    for (int p = 0; p < k->factors.size; p++)
        work[p] = v[k->kept[p]];
    for (int l = 0; l < k->firsts; l++) {
        const double t = v[k->first[l]] * k->reciprocal[l];
        for (long e = lines.start[l], end = lines.start[l + 1]; e < end; e++)
            work[lines.index[e]] -= t * lines.value[e];
    }
    minos_old_solve_panels(&k->factors, work);
    for (int l = 0; l < k->firsts; l++) {
        double rest = v[k->first[l]];
        for (long e = lines.start[l], end = lines.start[l + 1]; e < end; e++)
            rest -= lines.value[e] * work[lines.index[e]];
        v[k->first[l]] = rest * k->reciprocal[l];
    }
    for (int p = 0; p < k->factors.size; p++)
        v[k->kept[p]] = work[p];
}
