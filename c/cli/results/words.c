/* What the terminal is told. */
#include "cli/results/results.h"
#include "period/core/options.h"
#include "period/input/text.h"
#include "period/output/output.h"

enum { MOST_ROWS_NAMED = 8, MOST_COLUMNS_NAMED = 6 };

void minos_print_result(const Outcome *outcome)
{
    const bool ready = outcome->pb->solution.ready;
    const char *name = minos_options.name[0] ? minos_options.name : "(no name)";
    printf("%s: %s", shown(text_of(name)).text, minos_status_word());
    if (minos_ierror() >= IERROR_OTHER)
        printf(" (IERR %d)", lpcom_.ierr);
    if (ready && fxcom_.ninf > 0)
        printf(", sum of infeasibilities %.6g", fxcom_.sinf);
    else if (ready && minos_ierror() != IERROR_UNBOUNDED && isfinite(fxcom_.fx))
        printf(", objective %.12g", fxcom_.fx + 0.0);
    if (ready)
        printf(", %d iteration%s", intcom_.itn, intcom_.itn == 1 ? "" : "s");
    char *label = minos_format("%s", outcome->label);
    if (minos_mask_controls(label) > 0)
        printf(", with %s", label);
    putchar('\n');
}

/* Such as "rows A >= 1, B <= 2 and 3 more". Returns how many it leaves out. */
static int name_members(const Problem *pb, const Study *study, MinosKind kind, Words *parts)
{
    const int most = kind == MINOS_ROW ? MOST_ROWS_NAMED : MOST_COLUMNS_NAMED;
    Words named = {0};
    int count = 0;
    for (const MinosMember *m = study->conflict; m < study->conflict + study->members; m++)
        if (m->kind == kind && count++ < most)
            minos_add_word(&named, minos_format("%s %s %.10g",
                                                shown(text_of(item_name(pb, kind, m->index))).text,
                                                m->side == MINOS_LOWER ? ">=" : "<=", m->limit));
    if (count > 0)
        minos_add_word(
            parts, minos_format("%s%s %s%s", kind == MINOS_ROW ? "row" : "bound",
                                count == 1 ? "" : "s", minos_join(&named, ", "),
                                count > most ? minos_format(" and %d more", count - most) : ""));
    return count - named.count;
}

const char *minos_conflict_in_brief(const Problem *pb, const Study *study, bool for_client)
{
    Words parts = {0};
    if (study->members == 0)
        return NULL;
    const int left_out = name_members(pb, study, MINOS_ROW, &parts);
    const bool is_whole = left_out + name_members(pb, study, MINOS_COLUMN, &parts) == 0;
    const char *lists = for_client ? ". The suffix iis has them all" : ". --json lists them all";
    const char *reduces =
        for_client ? ", and iisfind=1 reduces them" : ", and --conflict reduces them";
    return minos_format("%s%s: %s%s%s", study->is_irreducible ? "irreducible " : "",
                        study->is_local ? "local conflict, near the last point" : "conflict",
                        minos_join(&parts, "; "), is_whole ? "" : lists,
                        is_whole || study->is_irreducible || study->is_local ? "" : reduces);
}
