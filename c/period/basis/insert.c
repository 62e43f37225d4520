/* INSERT: a basis given as exchanges with the all-logical one, so that m variables stay basic. */
#include "period/basis/reader.h"
#include "period/basis/writer.h"

static void exchange(Reader *r, const NamedCard *card)
{
    const Matrix *a = &r->pb->a;
    const int16_t *hs = r->pb->p.hs;
    const int out = card->j2;
    if (hs[card->j] >= SUPERBASIC) {
        minos_ignore_card(r, "THE INCOMING VARIABLE IS ALREADY BASIC OR SUPERBASIC");
    } else if (hs[out] != BASIC) {
        minos_ignore_card(r, "THE OUTGOING VARIABLE IS NOT BASIC");
    } else {
        /* On a row with one finite bound, it does not matter what the writer meant by the key. */
        const bool two_sided = is_finite_bound(a->bl[out]) && is_finite_bound(a->bu[out]);
        const VariableState asked = card->key == KEY_XU ? AT_UPPER : AT_LOWER;
        minos_set_state(r, card->j, BASIC);
        minos_set_state(r, out, two_sided ? asked : smaller_bound(a, out));
    }
}

/* Clp writes BS for a variable that is off its bounds and yet has no row to exchange with. */
static void hold_off_bounds(Reader *r, NamedCard card)
{
    if (!card.has_value) {
        minos_ignore_card(r, "IN AN INSERT FILE, ONLY XL AND XU MAKE A VARIABLE BASIC");
    } else if (card.value != 0.0 || !is_free(&r->pb->a, card.j)) {
        card.key = KEY_SB;
        minos_apply_state_card(r, &card);
    }
}

bool minos_insert(Reader *r)
{
    const Matrix *a = &r->pb->a;
    minos_print_file("INSERT BASIS BY NAMES -- FILE", r->unit);
    for (int j = 1; j <= a->n; j++)
        minos_set_state(r, j, j > lpcom_.krhs ? BASIC : smaller_bound(a, j));
    r->row_value = ROW_LOGICAL;
    r->inside_bounds = true;

    NamedCard card;
    while (minos_next_named_card(r, &card)) {
        if (card.key == KEY_XL || card.key == KEY_XU)
            exchange(r, &card);
        else if (card.key == KEY_BS)
            hold_off_bounds(r, card);
        else
            minos_apply_state_card(r, &card);
    }
    if (!r->complete)
        return minos_refuse_basis(r, "TRUNCATED. THE FILE ENDS AT CARD %ld, WITH NO ENDATA CARD.",
                                  r->card.number);
    minos_summarize_cards(r);
    minos_make_objective_basic(r);
    minos_choose_row_values(r);
    minos_choose_sides(r);
    minos_finish_basis(r);
    return true;
}
