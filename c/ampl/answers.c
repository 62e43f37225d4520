/* What a client's user may ask: which keywords there are, and the value that one has. */
#include "ampl/keywords.h"
#include "period/core/common.h"
#include "period/core/options.h"

#include <string.h>

/* The card's name as a keyword. A choice includes its value. */
static const char *spelling_of(const Keyword *k)
{
    char *name = minos_lower(k->name);
    for (char *c = name; (c = strchr(c, ' '));)
        *c = '_';
    char *before_choice = minos_begins(name, "method_") ? strchr(name, '_') : strrchr(name, '_');
    if (is_choice(k) && before_choice)
        *before_choice = '=';
    return name;
}

static void list_keyword(const char *name, const char *value, const char *meaning)
{
    printf("%-34s %s\n", minos_format("%s%s", name, value), meaning);
}

void minos_list_keywords(void)
{
    for (const OwnKeyword *own = minos_own_keywords; own->name; own++)
        if (own->meaning)
            list_keyword(own->name, "=N", own->meaning);
    list_keyword("version", "", "prints the version");
    for (const Keyword *k = minos_keywords; k->name; k++)
        if (k->obeyed == OBEYED_ALWAYS && k->action != HAS_NO_EFFECT)
            list_keyword(
                spelling_of(k),
                is_choice(k)              ? ""
                : k->action == TAKES_NAME ? "=NAME"
                : k->action == TAKES_REAL ? "=X"
                                          : "=N",
                minos_format("the card %s%s", k->name,
                             minos_why_always_idle(k) ? ", which has no effect here" : ""));
    for (const Synonym *synonym = minos_synonyms; synonym->name; synonym++)
        if (synonym->ours)
            list_keyword(synonym->name, "=X", minos_format("the same as %s", synonym->ours));
}

static bool is_in_force(const Keyword *k)
{
    return k->low == (k->action == SETS_SENSE    ? fxcom_.minimz
                      : k->action == SETS_SWITCH ? *(const bool *)k->target
                                                 : *(const int *)k->target);
}

/* The choices for one thing stand together in the table. */
static const char *choice_in_force(const Keyword *k)
{
    while (k > minos_keywords && is_choice(k - 1) && k[-1].target == k->target)
        k--;
    while (!is_in_force(k) && k[1].name && is_choice(k + 1) && k[1].target == k->target)
        k++;
    return spelling_of(k);
}

/* A card that has not been given may have a default that is no one number. */
static const char *value_in_force(const Keyword *k)
{
    if (k->action == TAKES_NAME)
        return *(const char *)k->target ? minos_format("%s", shown(text_of(k->target)).text)
                                        : "default";
    if ((k->target == &tols_.tolx || k->target == &djcom_.toldj3) && !*k->given &&
        minos_options.settings == SETTINGS_MODERN)
        return "default";
    const double value = k->action == TAKES_REAL     ? *(const double *)k->target
                         : k->action == TAKES_VERIFY ? *(const int *)k->target - 1
                                                     : *(const int *)k->target;
    return value < k->low ? "default" : minos_format("%.10g", value);
}

void minos_answer_questions(const AmplRequest *request)
{
    for (int k = 0; k < request->keyword_count; k++) {
        const GivenKeyword *given = &request->keywords[k];
        const Keyword *card = given->card;
        if (!given->is_question)
            continue;
        if (given->own)
            printf("%s=%d\n", given->name,
                   own_value(request, given->own) == NOT_CHOSEN ? 1
                                                                : own_value(request, given->own));
        else if (card && !minos_why_always_idle(card) && card->action != SETS_DEFAULTS)
            puts(is_choice(card) ? choice_in_force(card)
                                 : minos_format("%s=%s", given->name, value_in_force(card)));
    }
    fflush(stdout);
}
