/* LOADN: a basis given by the state, name and value of any of the variables. */
#include "period/basis/reader.h"
#include "period/basis/writer.h"

/* Step 5. Returns the number of basics. */
static int read_cards(Reader *r)
{
    const int16_t *hs = r->pb->p.hs;
    int count[BASIC + 1] = {0}; /* kept for the basics and the superbasics */
    NamedCard card;
    while (minos_next_named_card(r, &card)) {
        const int state = hs[card.j];
        if (card.key == KEY_XL || card.key == KEY_XU)
            minos_ignore_card(r, "XL AND XU BELONG IN AN INSERT FILE");
        else if (card.key == KEY_LL || card.key == KEY_UL) /* (d) */
            minos_set_state(r, card.j, card.key == KEY_UL ? AT_UPPER : AT_LOWER);
        else if (state == BASIC)
            minos_ignore_card(r, "THE VARIABLE IS ALREADY BASIC");
        else if (card.key == KEY_BS && count[BASIC] == r->pb->a.m)
            minos_ignore_card(r, "TOO MANY BASICS (M = %d)", count[BASIC]);
        else if (card.key == KEY_BS) /* (c) */
            minos_set_state(r, card.j, BASIC);
        else if (state != SUPERBASIC && count[SUPERBASIC] == r->pb->p.maxs)
            minos_ignore_card(r, "THE SUPERBASICS LIMIT IS %d", count[SUPERBASIC]);
        else /* (e) */
            minos_apply_state_card(r, &card);
        count[state]--;
        count[hs[card.j]]++;
    }
    return count[BASIC];
}

static void add_logical(Reader *r, int j)
{
    minos_set_state(r, j, BASIC);
    minos_note(r, "THE LOGICAL OF ROW %s IS MADE BASIC.", variable_name(r->pb, j));
}

/* Step 7, with the backward loop over the superbasics that the manual says it ought to have. */
void minos_fill_basis(Reader *r, int missing)
{
    const int16_t *hs = r->pb->p.hs;
    minos_caution("PARTIAL BASIS: %d OF THE %d BASICS WERE NOT SPECIFIED. LOGICALS FILL THE REST.",
                  missing, r->pb->a.m);
    for (int j = lpcom_.krhs + 1; j <= r->pb->a.n && missing > 0; j++) {
        if (hs[j] <= AT_UPPER) {
            add_logical(r, j);
            missing--;
        }
    }
    for (int k = r->listed; k >= 1 && missing > 0; k--) {
        if (r->list[k] > lpcom_.krhs && hs[r->list[k]] == SUPERBASIC) {
            add_logical(r, r->list[k]);
            missing--;
        }
    }
}

bool minos_loadn(Reader *r)
{
    const Matrix *a = &r->pb->a;
    minos_print_file("LOAD BASIS BY NAMES -- FILE", r->unit);
    for (int j = 1; j <= a->n; j++)
        minos_set_state(r, j, smaller_bound(a, j));
    r->row_value = ROW_ACTIVITY;
    r->inside_bounds = true;

    const int basics = read_cards(r);
    if (r->broken)
        return false;
    if (!r->complete)
        minos_caution("BASIS FILE %s ENDS AT CARD %ld WITH NO ENDATA CARD. IT MAY BE TRUNCATED.",
                      minos_unit_label(r->unit), r->card.number);
    minos_summarize_cards(r);
    if (basics < a->m)
        minos_fill_basis(r, a->m - basics);
    minos_make_objective_basic(r);
    minos_choose_row_values(r);
    minos_finish_basis(r);
    return true;
}
