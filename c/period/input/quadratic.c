/* QUADOBJ and QMATRIX: the Q of x'Qx/2, as one triangle or as a whole. */
#include "period/input/mps.h"

/* The entry for Q(i,j), i >= j, which is made if it is new. The table is never half full. */
static Product *product_at(Mps *r, int i, int j)
{
    const size_t length = product_table_length(&r->survey);
    uint64_t h = ((uint64_t)i << 32 | (uint64_t)j) * 0x9E3779B97F4A7C15U;
    h = (h ^ h >> 32) * 0x9E3779B97F4A7C15U;
    if (r->product_count == 0)
        memset(r->product_table + 1, 0, length * sizeof *r->product_table);
    for (size_t place = 1 + (size_t)((h >> 32) * length >> 32);; place = place % length + 1) {
        int *entry = &r->product_table[place];
        if (*entry == 0) {
            *entry = (int)++r->product_count;
            r->product[*entry] = (Product){.i = i, .j = j};
        }
        if (r->product[*entry].i == i && r->product[*entry].j == j)
            return &r->product[*entry];
    }
}

static void add_product(Mps *r, int i, int j, double value)
{
    Product *p = i >= j ? product_at(r, i, j) : product_at(r, j, i);
    const bool both = r->cards.section == SECTION_QUADOBJ || i == j;
    const int side = i < j;
    if (p->given[side] || (both && p->given[!side]))
        minos_card_error(
            &r->report, &r->cards.card, "DUPLICATE ENTRY FOR COLUMNS '%s' AND '%s'%s",
            name_of(&r->pb->columns, j), name_of(&r->pb->columns, i),
            both && i != j ? ". QUADOBJ OR QSECTION TAKES ONE TRIANGLE, AND QMATRIX BOTH" : "");
    for (int k = 0; k < 2; k++)
        if (both || k == side) {
            p->value[k] = value;
            p->given[k] = true;
        }
}

void minos_product_card(Mps *r, const Fields *f)
{
    if (f->name.length > 0) {
        r->column = minos_find_column(r, f->name);
        if (r->column == 0)
            r->column = -1;
    } else if (r->column == 0) {
        minos_card_error(&r->report, &r->cards.card, "THE FIRST COLUMN HAS NO NAME");
    }
    for (int k = 0; k < f->pairs && r->column > 0; k++) {
        const int i = minos_find_column(r, f->key[k]);
        if (i > 0 && check_coefficient(r, f, k) &&
            has_room(r, r->product_count < r->survey.products))
            add_product(r, i, r->column, f->value[k]);
    }
}

/* x'Qx depends only on the symmetric part of Q. Leaves that in value[0], and finds q.n. */
static void symmetrize(Mps *r)
{
    Quadratic *q = &r->pb->q;
    for (long k = 1; k <= r->product_count; k++) {
        Product *p = &r->product[k];
        if (p->value[0] != p->value[1])
            minos_card_caution(&r->report, &r->warnings[WARN_ASYMMETRY], NULL,
                               "QMATRIX IS NOT SYMMETRIC IN COLUMNS '%s' AND '%s'. THE MEAN OF %G "
                               "AND %G IS USED. FOR ONE TRIANGLE, WRITE QUADOBJ",
                               name_of(&r->pb->columns, p->j), name_of(&r->pb->columns, p->i),
                               p->value[0], p->value[1]);
        p->value[0] = (p->value[0] + p->value[1]) / 2;
        if (p->value[0] != 0.0 && p->i > q->n)
            q->n = p->i;
    }
}

static void place(Quadratic *q, int i, int j, double value)
{
    q->ha[q->he[j]] = i;
    q->a[q->he[j]--] = value;
}

void minos_finish_products(Mps *r)
{
    Quadratic *q = &r->pb->q;
    symmetrize(r);
    if (q->n == 0)
        return;
    memset(q->he + 1, 0, ((size_t)q->n + 1) * sizeof *q->he);
    for (long k = 1; k <= r->product_count; k++) {
        const Product *p = &r->product[k];
        if (p->value[0] != 0.0) {
            q->he[p->j]++;
            q->he[p->i] += p->i != p->j;
        }
    }
    for (int j = 1; j <= q->n; j++) /* he[j] is the end of column j, until that is filled */
        q->he[j + 1] += q->he[j];
    for (long k = r->product_count; k >= 1; k--) {
        const Product *p = &r->product[k];
        if (p->value[0] != 0.0)
            place(q, p->i, p->j, p->value[0]);
        if (p->value[0] != 0.0 && p->i != p->j)
            place(q, p->j, p->i, p->value[0]);
    }
}
