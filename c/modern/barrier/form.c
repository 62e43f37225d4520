/* Which nodes of the system are eliminated first, and the pattern that this leaves. */
#include "modern/barrier/system.h"
#include "modern/tuning.h"

/* Eliminating the columns, or the inequality rows, of at most `longest` elements. */
typedef struct {
    bool rows;
    int longest;
    double products, merit; /* in forming the equations; a guess at the work of a whole step */
} Form;

static bool goes_first(const System *k, Form form, int node)
{
    const Matrix *a = k->a;
    const bool row = node > a->n - a->m;
    return row == form.rows && !(row && a->bl[node] == a->bu[node]) &&
           edges_of(k, node).count <= form.longest;
}

/* A line that goes first makes a full block of its length. One that stays is a pivot of its own,
 * and may fill a whole row of L. */
static Form judge(const System *k, Form form)
{
    double kept = 0.0, long_lines = 0.0, longest = 0.0;
    for (int node = 1; node <= k->a->n; node++) {
        const double count = edges_of(k, node).count;
        if (goes_first(k, form, node)) {
            form.products += 0.5 * count * (count + 1.0);
            longest = max_of(longest, count);
        } else {
            kept++;
            long_lines += count > form.longest && (node > k->a->n - k->a->m) == form.rows;
        }
    }
    const double full = longest + long_lines;
    form.merit = form.products + kept * (FORM_NODE_WORK + long_lines) +
                 FACTOR_PRODUCT_WORK * full * full * full / 6.0;
    return form;
}

static Form choose_form(const System *k, bool rows)
{
    int longest = 0;
    for (int node = 1; node <= k->a->n; node++)
        if ((node > k->a->n - k->a->m) == rows && edges_of(k, node).count > longest)
            longest = edges_of(k, node).count;
    Form best = judge(k, (Form){.rows = rows, .longest = longest});
    while ((longest /= 2) >= FORM_SHORT_LINE) {
        const Form form = judge(k, (Form){.rows = rows, .longest = longest});
        if (form.merit < best.merit)
            best = form;
    }
    return best;
}

static int number_nodes(System *k, Form form)
{
    int size = 0;
    for (int node = 1; node <= k->a->n; node++)
        if (goes_first(k, form, node)) {
            k->place[node] = -1;
            k->first[k->firsts++] = node;
        } else {
            k->kept[size] = node;
            k->place[node] = size++;
        }
    return size;
}

/* Appends the neighbours of kept node i, and returns the new end of the list. */
static int list_neighbours(const System *k, int i, int *seen, int *next, int end)
{
    const Edges own = edges_of(k, k->kept[i]);
    seen[i] = i + 1;
    for (int e = 1; e <= own.count; e++) {
        const int other = own.index[e] + own.shift;
        if (k->place[other] >= 0) {
            next[end++] = k->place[other];
            continue;
        }
        const Edges line = edges_of(k, other);
        const int *place = k->place + line.shift;
        for (int f = 1; f <= line.count; f++) {
            const int neighbour = next[end] = place[line.index[f]];
            end += seen[neighbour] != i + 1;
            seen[neighbour] = i + 1;
        }
    }
    return end;
}

bool minos_old_plan_system(Workspace *z, const Matrix *a, double most_formed, double most_products,
                           System *k)
{
    *k = (System){.a = a};
    k->place = take_ints(z, a->n);
    k->kept = take_ints(z, a->n);
    k->first = take_ints(z, a->n);
    k->scaffold_start = z->used;
    if (!minos_old_take_rows(z, a, a->n - a->m, &k->rows))
        return false;
    const Form by_columns = choose_form(k, false), by_rows = choose_form(k, true);
    const Form form = by_rows.merit < FORM_DUAL_SHARE * by_columns.merit ? by_rows : by_columns;
    k->products = form.products;

    Graph g = {.size = number_nodes(k, form)};
    const double room = min_of(2.0 * (form.products + a->ne), (double)g.size * g.size);
    if (form.products > most_formed || room > INT32_MAX / 2)
        return false;
    g.start = minos_old_take_zero_ints(z, g.size);
    g.next = take_ints(z, (size_t)room);
    int *seen = minos_old_take_zero_ints(z, g.size);
    k->scaffold_end = z->used;
    if (!minos_fits(z))
        return false;
    for (int i = 0; i < g.size; i++)
        g.start[i + 1] = list_neighbours(k, i, seen, g.next, g.start[i]);
    return minos_old_plan_panels(z, &g, most_products, &k->factors);
}
