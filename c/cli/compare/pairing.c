/* Which rows and columns of two problems are the same ones, and why the others have no partner. */
#include "cli/compare/comparison.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* One section of both problems. */
typedef struct {
    const Findings *findings;
    Comparison *pair;
    ListedSection section;
    const ListedItem *item[SIDES];
    Names names[SIDES];
    bool by_subscripts;       /* some were paired so */
    bool has_equation[SIDES]; /* the one that defines the objective has been set aside */
} Pairing;

enum { SET_ASIDE = -2 }; /* in place of a partner: it is no result */

static bool is_modelled(const ListedProblem *problem)
{
    return problem->form == FORM_GAMS || problem->form == FORM_AMPL;
}

static void match(Pairing *pairing)
{
    Comparison *pair = pairing->pair;
    const ListedProblem *const *problem = pair->problem;
    for (int side = 0; side < SIDES; side++) {
        const ListedItems *items = &problem[side]->section[pairing->section];
        pairing->item[side] = items->item;
        const Names names = minos_new_names(items->count);
        for (int k = 0; k < items->count; k++)
            names.name[k] = items->item[k].name;
        pairing->names[side] = names;
    }
    const Names *older = &pairing->names[OLD];
    bool *paired = minos_compare_allocate(older->count, sizeof(bool));
    const bool modelled = is_modelled(problem[OLD]) || is_modelled(problem[NEW]);
    const bool mixed = is_modelled(problem[OLD]) != is_modelled(problem[NEW]);
    const bool may_be[MATCH_RULES] = {[SAME_NAME] = true,
                                      [SAME_BUT_FOR_CASE] = true,
                                      [SAME_BUT_FOR_PUNCTUATION] = modelled,
                                      [SAME_SUBSCRIPTS] = mixed,
                                      [SAME_BUT_MISREAD] = problem[OLD]->form != FORM_JSON ||
                                                           problem[NEW]->form != FORM_JSON,
                                      [SAME_LETTERS_MISREAD] = modelled,
                                      [SAME_SUBSCRIPTS_MISREAD] = mixed};
    for (MatchRule rule = 0; rule < MATCH_RULES; rule++) {
        if (may_be[rule])
            minos_match_names(pairing->names, rule);
        for (int k = 0; k < older->count; k++) {
            const bool newly = !paired[k] && older->partner[k] != NOT_LISTED;
            paired[k] |= newly;
            pairing->by_subscripts |=
                newly && (rule == SAME_SUBSCRIPTS || rule == SAME_SUBSCRIPTS_MISREAD);
            if (newly && rule > SAME_BUT_FOR_CASE)
                pair->alias[pair->alias_count++] =
                    (Alias){{older->name[k], pairing->names[NEW].name[older->partner[k]]}, rule};
        }
    }
    free(paired);
}

static bool may_be_rhs(const Pairing *pairing, Side side, int k)
{
    return pairing->section == LISTED_COLUMNS &&
           &pairing->item[side][k] == minos_rhs_column(pairing->pair->problem[side]);
}

static bool has_rhs_name(const ListedProblem *problem, const char *name)
{
    char *key = minos_name_key(name, SAME_BUT_MISREAD);
    char *rhs_key = minos_name_key(problem->rhs_name, SAME_BUT_MISREAD);
    const bool same = !key[0] || strcmp(key, rhs_key) == 0 || strcmp(key, "RHS") == 0;
    free(key);
    free(rhs_key);
    return same;
}

static bool is_rhs(const Pairing *pairing, Side side, int k)
{
    const ListedProblem *own = pairing->pair->problem[side], *other = pairing->pair->problem[!side];
    const char *name = pairing->names[side].name[k];
    const int partner = pairing->names[side].partner[k];
    if (!may_be_rhs(pairing, side, k))
        return false;
    if (partner == NOT_LISTED)
        return has_rhs_name(own, name) || !own->rhs_name[0];
    return may_be_rhs(pairing, !side, partner) &&
           (has_rhs_name(own, name) || has_rhs_name(other, name));
}

/* MPS holds the objective as a row, GAMS as a variable and an equation, and AMPL by itself. */
static bool only_holds_objective(Pairing *pairing, Side side, int k)
{
    const ListedItem *item = &pairing->item[side][k];
    const int partner = pairing->names[side].partner[k];
    const ListedProblem *own = pairing->pair->problem[side], *other = pairing->pair->problem[!side];
    const bool row = pairing->section == LISTED_ROWS;
    if (partner != NOT_LISTED)
        return row && item->may_be_objective && minos_is_free_row(&pairing->item[!side][partner]);
    if (own->form == other->form)
        return false;
    if (!item->may_be_objective)
        return row && is_modelled(other) && minos_is_free_row(item);
    if (!row || item->unsorted)
        return true;
    const bool first = !pairing->has_equation[side];
    pairing->has_equation[side] = true;
    return first;
}

/* An unsorted name is a column if it can be one. */
static bool has_other_part(const Pairing *pairing, Side side, int k, const Pairing *other_section)
{
    const Names *names = &other_section->names[side];
    if (!pairing->item[side][k].unsorted)
        return false;
    int low = 0, high = names->count - 1; /* such names are in order */
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (strcmp(names->name[middle], pairing->names[side].name[k]) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    const bool paired_there = names->partner[low] >= 0;
    const bool lone_here = pairing->names[side].partner[k] == NOT_LISTED;
    return pairing->section == LISTED_ROWS ? lone_here || paired_there : lone_here && paired_there;
}

static void set_aside(Pairing *pairing, const Pairing *other_section)
{
    for (int side = 0; side < SIDES; side++) {
        int *partner = pairing->names[side].partner;
        for (int k = 0; k < pairing->names[side].count; k++) {
            if (partner[k] == SET_ASIDE ||
                !(is_rhs(pairing, side, k) || only_holds_objective(pairing, side, k) ||
                  has_other_part(pairing, side, k, other_section)))
                continue;
            if (partner[k] != NOT_LISTED)
                pairing->names[!side].partner[partner[k]] = SET_ASIDE;
            partner[k] = SET_ASIDE;
        }
    }
}

/* The first paired member of each entity that a side displays. Its names are in order. */
static Names displayed_entities(const Names *shown)
{
    Names entities = minos_new_names(shown->count);
    entities.count = 0;
    for (int j = 0; j < shown->count; j++) {
        const char *name = shown->name[j];
        const size_t length = strcspn(name, "[");
        if (shown->partner[j] >= 0 && name[length] &&
            (entities.count == 0 ||
             strncmp(entities.name[entities.count - 1], name, length + 1) != 0))
            entities.name[entities.count++] = name;
    }
    return entities;
}

/* A display leaves out zeros, and whatever was not asked for, but no other member of what was. */
static bool is_not_displayed(const Pairing *pairing, Side side, int k, const Names *entities)
{
    const ListedItem *item = &pairing->item[side][k], *shown = pairing->item[!side];
    const size_t length = strcspn(item->name, "[(");
    bool zero = true;
    for (int which = 0; which < LISTED_VALUES; which++)
        zero &= shown->value[which].kind == PRINTED_NOTHING ||
                !minos_values_differ(item->value[which], (Printed){.kind = PRINTED_NUMBER},
                                     pairing->findings->tolerance);
    if (zero || pairing->by_subscripts)
        return zero;
    for (int j = 0; j < entities->count; j++) {
        const size_t entity = strcspn(entities->name[j], "[");
        if (length >= entity && strncasecmp(entities->name[j], item->name, entity) == 0 &&
            (length == entity || !item->name[length]))
            return false;
    }
    return true;
}

static int count_unmatched(const Pairing *pairing, Side side)
{
    int count = 0;
    for (int k = 0; k < pairing->names[side].count; k++)
        count += pairing->names[side].partner[k] == NOT_LISTED;
    return count;
}

static void list_unmatched(const Pairing *pairing, Side side)
{
    const Findings *findings = pairing->findings;
    Comparison *pair = pairing->pair;
    const ListedProblem *other = pair->problem[!side];
    const bool lost =
        findings->listing[!side].notes[NOTE_DOUBT].count > 0 ||
        (findings->partial && !minos_is_whole_solution(other) &&
         (minos_is_whole_solution(pair->problem[side]) || count_unmatched(pairing, !side) == 0));
    Names entities = displayed_entities(&pairing->names[!side]);
    const bool unlisted = pairing->names[!side].count == 0;
    for (int k = 0; k < pairing->names[side].count; k++) {
        const ListedItem *item = &pairing->item[side][k];
        if (pairing->names[side].partner[k] != NOT_LISTED)
            continue;
        for (int which = 0; which < LISTED_VALUES; which++)
            pair->values_given += item->value[which].kind != PRINTED_NOTHING;
        const UnmatchedKind kind =
            unlisted || lost || (other->selected && is_not_displayed(pairing, side, k, &entities))
                ? UNMATCHED_NOT_SHOWN
            : item->unsorted ? UNMATCHED_UNKNOWN
                             : UNMATCHED_DIFFERS;
        pair->unmatched[pair->unmatched_count++] =
            (UnmatchedName){item->name, pairing->section, side, kind};
    }
    minos_free_names(&entities);
}

int minos_pair_items(const Findings *findings, Comparison *pair, ItemPair *matched)
{
    if (pair->problem[OLD]->form == FORM_SOL || pair->problem[NEW]->form == FORM_SOL)
        return minos_pair_by_position(pair, matched);
    Pairing pairing[LISTED_SECTIONS];
    for (ListedSection section = 0; section < LISTED_SECTIONS; section++) {
        pairing[section] = (Pairing){.findings = findings, .pair = pair, .section = section};
        match(&pairing[section]);
    }
    /* The columns ask whether a row was paired, and then the rows whether a column was. */
    Pairing *rows = &pairing[LISTED_ROWS], *columns = &pairing[LISTED_COLUMNS];
    set_aside(columns, rows);
    set_aside(rows, columns);
    int count = 0;
    for (Pairing *p = pairing; p < pairing + LISTED_SECTIONS; p++) {
        const int *partner = p->names[OLD].partner;
        for (int k = 0; k < p->names[OLD].count; k++)
            if (partner[k] >= 0)
                matched[count++] =
                    (ItemPair){{&p->item[OLD][k], &p->item[NEW][partner[k]]}, p->section};
        list_unmatched(p, OLD);
        list_unmatched(p, NEW);
        minos_free_names(&p->names[OLD]);
        minos_free_names(&p->names[NEW]);
    }
    return count;
}
