/* The objective row and the RHS, RANGES and BOUNDS sets: those the SPECS name, or the first. */
#include "period/input/mps.h"

#include <stdio.h>

SetUse minos_set_of_card(Choice *set, Text name)
{
    if (name.length > 0 || set->use == SET_UNDECIDED) {
        if (!set->asked_for && !set->found)
            minos_copy_name(set->name, name);
        set->use = same_text(name, text_of(set->name)) ? SET_CHOSEN : SET_OTHER;
    }
    set->found |= set->use == SET_CHOSEN;
    set->other_cards += set->use == SET_OTHER;
    return set->use;
}

/* Later versions chose no linear objective by naming the routine in its place. */
static bool means_none(const Mps *r, const Choice *choice, Text name)
{
    if (choice == &r->objective && (minos_is_word(name, "FUNOBJ") || minos_is_word(name, "CALCFG")))
        return true;
    return minos_is_word(name, "NONE") ||
           (choice == &r->bounds && r->initial_count > 0 && minos_is_word(name, "INITIAL"));
}

static void check_choice(Mps *r, Choice *choice, const char *what, char short_name[8])
{
    const Text name = text_of(choice->name);
    if (choice->asked_for && !choice->found) {
        if (means_none(r, choice, name))
            choice->name[0] = '\0';
        else if (choice == &r->rhs && r->lagrange_count > 0 && minos_is_word(name, "LAGRANGE"))
            minos_card_error(
                &r->report, NULL,
                "THE RHS SET LAGRANGE HOLDS MULTIPLIERS, AND IS NEVER THE RIGHT-HAND SIDE");
        else
            minos_card_error(&r->report, NULL, "THE %s '%s' THAT WAS ASKED FOR IS NOT IN THE FILE",
                             what, shown(name).text);
    }
    if (!choice->asked_for && choice->other_cards > 0)
        minos_caution("THE FIRST %s, '%s', IS USED. CARDS OF OTHER SETS, WHICH ARE NOT: %ld", what,
                      shown(name).text, choice->other_cards);
    minos_short_name(short_name, choice->name);
}

void minos_check_choices(Mps *r)
{
    minos_short_name(mpscom_.name, minos_options.name);
    check_choice(r, &r->objective, "OBJECTIVE ROW", mpscom_.mobj);
    check_choice(r, &r->rhs, "RHS SET", mpscom_.mrhs);
    check_choice(r, &r->ranges, "RANGES SET", mpscom_.mrng);
    check_choice(r, &r->bounds, "BOUNDS SET", mpscom_.mbnd);
    if (r->lagrange_count > 0 && minos_options.nonlinear_rows == 0)
        minos_caution("THE RHS SET LAGRANGE IS NOT USED.  ITS NAME IS KEPT FOR THE MULTIPLIERS OF "
                      "NONLINEAR CONSTRAINTS");
}

static void list_choice(const char *what, const Choice *choice, const char *remark)
{
    const char *name = !choice->found ? "(NONE)" : choice->name[0] ? choice->name : "(NO NAME)";
    minos_print(" %-12s%-10s%10ld ENTRIES%s", what, name, choice->entries, remark);
}

void minos_list_choices(const Mps *r)
{
    const Quadratic *q = &r->pb->q;
    char remark[80];
    snprintf(remark, sizeof remark, "    %.3sIMIZE    CONSTANT %.15G", mpscom_.minmax,
             fxcom_.iobj ? 0.0 - r->b[fxcom_.iobj] : 0.0);
    minos_print("0NAMES SELECTED");
    minos_print(" --------------");
    list_choice("OBJECTIVE", &r->objective, remark);
    list_choice("RHS", &r->rhs, "");
    list_choice("RANGES", &r->ranges, "");
    list_choice("BOUNDS", &r->bounds, "");
    if (r->initial_count > 0)
        minos_print(" %-22s%10ld ENTRIES", "INITIAL SET", r->initial_count);
    if (r->lagrange_count > 0)
        minos_print(" %-22s%10ld ENTRIES    NOT NEEDED: THE METHODS FIND THEIR OWN MULTIPLIERS",
                    "LAGRANGE SET", r->lagrange_count);
    if (q->n > 0)
        minos_print(" %-22s%10d ENTRIES", "QUADRATIC OBJECTIVE", q->he[q->n + 1]);
    if (r->survey.fixed_only || r->survey.free_only)
        minos_print(" %-12s%s", "MPS FORMAT",
                    !r->survey.free_only   ? "FIXED"
                    : r->survey.fixed_only ? "FIXED AND FREE"
                                           : "FREE");
}
