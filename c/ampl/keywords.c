/* A keyword is the words of a SPECS card, joined by underscores. Unlike a card, it is spelt out. */
#include "ampl/keywords.h"
#include "period/input/specs.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <strings.h>

static bool is_switch(const Keyword *k)
{
    return k->action == SETS_INTEGER || k->action == SETS_SWITCH || k->action == SETS_SENSE;
}

static bool is_listed(Text word, const char *list)
{
    for (size_t length; *list; list += length + (list[length] == ' ')) {
        length = strcspn(list, " ");
        if (length == (size_t)word.length && !strncasecmp(list, word.text, length))
            return true;
    }
    return false;
}

static char *replaced(char *text, char from, char to)
{
    for (char *c = text; (c = strchr(c, from));)
        *c = to;
    return text;
}

/* The card for a keyword and its value, which may be empty; NULL if there is no such card. */
static const char *card_for(const char *name, const char *value)
{
    char *phrase = replaced(minos_format("%s", name), '_', ' ');
    for (char *c = phrase; *c; c++)
        *c = (char)toupper((unsigned char)*c);
    const char *card = *value ? minos_format("%s = %s", phrase, value) : phrase;
    SpecsCard s;
    minos_split_specs((Card){.text = card, .length = (int)strlen(card)}, &s);
    const Keyword *k = s.count > 0 && !strpbrk(card, "\r\n") ? minos_find_keyword(&s) : NULL;
    if (!k || !is_listed(s.item[0], k->name))
        return NULL;
    for (int i = 1; i < s.count && k->action != HAS_NO_EFFECT; i++) {
        const bool in_name = s.item[i].text < card + strlen(phrase);
        if ((in_name || is_switch(k)) && !is_listed(s.item[i], k->name) &&
            !is_listed(s.item[i], k->also))
            return NULL;
    }
    return *value || is_switch(k) || k->action == HAS_NO_EFFECT || k->action == SETS_DEFAULTS
               ? card
               : NULL;
}

/* A choice of several words is joined by underscores too, and 0 and 1 stand for NO and YES. */
static const char *card_with_value(const char *name, const char *value)
{
    const char *card = card_for(name, value);
    if (!card && strchr(value, '_'))
        card = card_for(minos_format("%s_%s", name, value), "");
    if (!card && (!strcmp(value, "0") || !strcmp(value, "1")))
        card = card_for(name, *value == '0' ? "NO" : "YES");
    return card;
}

static int *own_keyword(const char *name, AmplRequest *request)
{
    static int wantsol; /* some clients send it, though -AMPL says as much */
    if (!strcasecmp(name, "outlev"))
        return &request->outlev;
    if (!strcasecmp(name, "objno"))
        return &request->objno;
    return strcasecmp(name, "wantsol") ? NULL : &wantsol;
}

static int whole_number(const char *name, const char *value)
{
    char *end;
    const long number = strtol(value, &end, 10);
    if (end == value || *end || number < 0 || number > INT_MAX)
        minos_refuse("keyword '%s' needs a whole number, not '%s'", name, value);
    return (int)number;
}

/* The first word of a card with choices, such as SETTINGS. */
static bool has_choices(const char *name)
{
    const size_t length = strlen(name);
    const char *phrase = replaced(minos_format("%s", name), '_', ' ');
    for (const Keyword *k = minos_keywords; k->name; k++)
        if (is_switch(k) && !strncasecmp(k->name, phrase, length) && k->name[length] == ' ')
            return true;
    return false;
}

static _Noreturn void refuse_keyword(const char *name, const char *value)
{
    const bool known = has_choices(name) || card_for(name, "") || card_for(name, "1");
    if (known && *value)
        minos_refuse("keyword '%s' cannot be '%s'; 'minos -=' lists the keywords", name, value);
    if (known)
        minos_refuse("keyword '%s' needs a value", name);
    minos_refuse("unknown keyword '%s'; 'minos -=' lists the keywords", name);
}

/* Names, values and equals signs, as AMPL's options have them: the sign may stand apart or be left
 * out, and a value may be in quotes. */
static void split(const char *text, Words *tokens)
{
    static const char blanks[] = " \t\r\n";
    while (*(text += strspn(text, blanks))) {
        const char *close = strchr("'\"", *text) ? strchr(text + 1, *text) : NULL;
        const int length = *text == '=' ? 1 : (int)strcspn(text, "= \t\r\n");
        minos_add_word(tokens, close ? minos_format("%.*s", (int)(close - text - 1), text + 1)
                                     : minos_format("%.*s", length, text));
        text = close ? close + 1 : text + length;
    }
}

static bool is_equals(const char *token)
{
    return token && !strcmp(token, "=");
}

/* Returns the next keyword's place. */
static const char **take_keyword(const char **at, Words *cards, AmplRequest *request)
{
    const char *name = *at++;
    const bool assigned = is_equals(*at);
    at += assigned;
    const char *value = *at && !is_equals(at[1]) ? *at : "";
    int *own = own_keyword(name, request);
    if (own) {
        *own = whole_number(name, value);
        return at + 1;
    }
    const char *with_value = *value ? card_with_value(name, value) : NULL;
    const char *alone = assigned ? NULL : card_for(name, "");
    if (!with_value && !alone)
        refuse_keyword(name, value);

    /* A card with no effect would take any word, even one that is the next keyword. */
    const bool takes_value = with_value && !(alone && card_for(value, ""));
    minos_add_word(cards, takes_value ? with_value : alone);
    return at + takes_value;
}

void minos_take_keywords(const Words *words, Words *cards, AmplRequest *request)
{
    Words tokens = {0};
    for (int k = 0; k < words->count; k++)
        split(words->at[k], &tokens);
    for (const char **at = tokens.at; at && *at;)
        at = take_keyword(at, cards, request);
}

static void list_keyword(const Keyword *k)
{
    char *name = replaced(minos_format("%s", k->name), ' ', '_');
    for (char *c = name; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    char *before_choice = minos_begins(name, "method_") ? strchr(name, '_') : strrchr(name, '_');
    if (is_switch(k) && before_choice)
        *before_choice = '=';
    const char *value = is_switch(k)              ? ""
                        : k->action == TAKES_NAME ? "=NAME"
                        : k->action == TAKES_REAL ? "=X"
                                                  : "=N";
    printf("%-34s the card %s\n", minos_format("%s%s", name, value), k->name);
}

void minos_list_keywords(void)
{
    printf("%-34s %s\n", "objno=N", "the objective, from 1; 0 for none");
    printf("%-34s %s\n", "outlev=N", "1 shows the listing");
    for (const Keyword *k = minos_keywords; k->name; k++)
        if (k->action != HAS_NO_EFFECT && k->obeyed == OBEYED_ALWAYS)
            list_keyword(k);
}
