/* A keyword is the words of a SPECS card, joined by underscores. Unlike a card, it is spelt out. */
#include "ampl/keywords.h"
#include "minos.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <strings.h>

#define OWN(member) offsetof(AmplRequest, member)

const OwnKeyword minos_own_keywords[] = {
    {"objno", "the objective, from 1; 0 for none", OWN(objno), false},
    {"outlev", "1 shows the listing", OWN(outlev), false},
    {"print_file", "the unit for the listing, whose file N=FILE names", OWN(print_file), false},
    {"iisfind", "1 reduces the conflict in the suffix iis", OWN(iisfind), true},
    {"sensitivity", "1 sends an LP's ranges, as suffixes", OWN(sensitivity), true},
    {"summary_file", NULL, OWN(summary_file), false},
    {"wantsol", NULL, OWN(wantsol), false},
    {0}};

const Synonym minos_synonyms[] = {{"max_iter", "iterations"},
                                  {"tol", "optimality_tolerance"},
                                  {"max_cpu_time", "time_limit"},
                                  {"max_wall_time", "time_limit"},
                                  {"timelim", "time_limit"},
                                  {"timelimit", "time_limit"},
                                  {"factorization_frequency", "factorize_frequency"},
                                  {"weight_on_linear_objective", "weight_on_objective"},
                                  {"ranging", "sensitivity"},
                                  {"sens", "sensitivity"},
                                  {"solnsens", "sensitivity"},
                                  {"meminc", NULL},
                                  {"ftimes", NULL},
                                  {"maxfwd", NULL},
                                  {"objrep", NULL},
                                  {0}};

void minos_print_version(void)
{
    puts("minos " MINOS_VERSION ", an independent implementation of MINOS 3.3");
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

static const Keyword *keyword_of(const char *card, SpecsCard *s)
{
    minos_split_specs((Card){.text = card, .length = (int)strlen(card)}, s);
    return s->count > 0 && !strpbrk(card, "\r\n") ? minos_find_keyword(s) : NULL;
}

/* The card for a keyword and its value, which may be empty; NULL if there is no such card. */
static const char *card_for(const char *name, const char *value)
{
    const char *phrase = replaced(minos_upper(name), '_', ' ');
    const char *card = *value ? minos_format("%s = %s", phrase, value) : phrase;
    SpecsCard s;
    const Keyword *k = keyword_of(card, &s);
    if (!k || !is_listed(s.item[0], k->name))
        return NULL;
    for (int i = 1; i < s.count && k->action != HAS_NO_EFFECT; i++) {
        const bool in_name = s.item[i].text < card + strlen(phrase);
        if ((in_name || is_choice(k)) && !is_listed(s.item[i], k->name) &&
            !is_listed(s.item[i], k->also))
            return NULL;
    }
    return *value || is_choice(k) || k->action == HAS_NO_EFFECT || k->action == SETS_DEFAULTS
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

static const OwnKeyword *own_keyword(const char *name)
{
    const OwnKeyword *own = minos_own_keywords;
    while (own->name && strcasecmp(name, own->name) != 0)
        own++;
    return own->name ? own : NULL;
}

/* NULL for a keyword of another solver that stands for nothing here. */
static const char *our_name(const char *name)
{
    for (const Synonym *synonym = minos_synonyms; synonym->name; synonym++)
        if (!strcasecmp(name, synonym->name))
            return synonym->ours;
    return name;
}

static int whole_number(const char *name, const char *value)
{
    char *end;
    const long number = strtol(value, &end, 10);
    if (end == value || *end || number < 0 || number > INT_MAX)
        minos_refuse("keyword '%s' needs a whole number, not '%s'", name,
                     shown(text_of(value)).text);
    return (int)number;
}

/* The first card of which the name is the start, and the rest a choice, as for SETTINGS. */
static const Keyword *first_choice(const char *name)
{
    const size_t length = strlen(name);
    const char *phrase = replaced(minos_upper(name), '_', ' ');
    for (const Keyword *k = minos_keywords; k->name; k++)
        if (is_choice(k) && !strncmp(k->name, phrase, length) && k->name[length] == ' ')
            return k;
    return NULL;
}

/* The card that a name is for, whatever its value; NULL if there is none. */
static const Keyword *named_card(const char *name)
{
    const Keyword *choice = first_choice(name);
    const char *card = card_for(name, "1");
    card = card ? card : card_for(name, "");
    return choice || !card ? choice : keyword_of(card, &(SpecsCard){0});
}

static _Noreturn void refuse_keyword(const char *typed, const char *name, const char *value)
{
    const Excerpt keyword = shown(text_of(typed));
    if (!named_card(name))
        minos_refuse("unknown keyword '%s'; 'minos -=' lists the keywords", keyword.text);
    if (!*value)
        minos_refuse("keyword '%s' needs a value", keyword.text);
    minos_refuse("keyword '%s' cannot be '%s'; 'minos -=' lists the keywords", keyword.text,
                 shown(text_of(value)).text);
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

static bool is_number(const char *token)
{
    return *token && !token[strspn(token, "0123456789")];
}

/* A keyword, and the token after it, which may be its value or the next keyword. */
typedef struct {
    const char *name, *value; /* the first is ours; the second may be empty */
    bool is_assigned;         /* there is an equals sign between them */
} Phrase;

/* This and the next two return whether they have taken the value. */
static bool take_own(Phrase p, const GivenKeyword *given, AmplRequest *request)
{
    if (minos_ends(given->own->name, "_file") && *p.value == '-' && is_number(p.value + 1))
        p.value = "0"; /* MINOS 5 takes any unit below 1 for none */
    const bool alone = given->own->is_switch && !p.is_assigned && !is_number(p.value);
    *(int *)((char *)request + given->own->member) = alone ? 1 : whole_number(given->name, p.value);
    return !alone;
}

static bool take_file(Phrase p, GivenKeyword *given)
{
    const long unit = strtol(p.name, NULL, 10);
    if (unit < 1 || unit > MAX_USER_UNIT || !p.is_assigned || !*p.value)
        minos_refuse("'%s' is no keyword. N=FILE gives a file to unit N, from 1 to %d",
                     shown(text_of(p.name)).text, MAX_USER_UNIT);
    given->unit = (int)unit;
    given->path = p.value;
    return true;
}

/* A card that does nothing is not passed on, since its caution says all that there is to say. */
static bool take_card(Phrase p, GivenKeyword *given, Words *cards)
{
    const char *with_value = *p.value ? card_with_value(p.name, p.value) : NULL;
    const char *alone = p.is_assigned ? NULL : card_for(p.name, "");
    if (!with_value && !alone)
        refuse_keyword(given->name, p.name, p.value);

    /* A card with no effect would take any word, even one that is the next keyword. */
    const char *next = our_name(p.value);
    const bool is_keyword =
        !next || own_keyword(next) || named_card(next) || !strcasecmp(next, "version");
    const bool takes_value =
        with_value && !(alone && is_keyword && !is_choice(keyword_of(alone, &(SpecsCard){0})));
    const char *card = takes_value ? with_value : alone;
    given->card = keyword_of(card, &(SpecsCard){0});
    if (!minos_why_always_idle(given->card))
        minos_add_word(cards, card);
    return takes_value;
}

/* Returns the next keyword's place. */
static const char **take_keyword(const char **at, Words *cards, AmplRequest *request)
{
    const char *typed = *at++;
    Phrase p = {our_name(typed), .is_assigned = is_equals(*at)};
    at += p.is_assigned;
    p.value = *at && !is_equals(at[1]) ? *at : "";
    if (!strcasecmp(typed, "version")) {
        minos_print_version();
        return at + (p.is_assigned && *p.value);
    }
    GivenKeyword *given = &request->keywords[request->keyword_count++];
    *given = (GivenKeyword){typed, .own = p.name ? own_keyword(p.name) : NULL,
                            .is_question = !strcmp(p.value, "?")};
    if (!p.name)
        return at + (*p.value && (p.is_assigned || !isalpha((unsigned char)*p.value)));
    if (given->is_question && !given->own && !(given->card = named_card(p.name)))
        refuse_keyword(typed, p.name, p.value);
    return at + (given->is_question ? true
                 : given->own       ? take_own(p, given, request)
                 : is_number(typed) ? take_file(p, given)
                                    : take_card(p, given, cards));
}

/* The last file that the keywords have given to a unit; NULL if there is none. */
static const char *file_of(const AmplRequest *request, int unit)
{
    for (int k = request->keyword_count - 1; k >= 0; k--)
        if (request->keywords[k].unit == unit)
            return request->keywords[k].path;
    return NULL;
}

/* The listing goes to one place: unit 6 if that is asked for, and else the print_file. */
static void bind_files(Arguments *arguments, AmplRequest *request)
{
    if (request->outlev == 0)
        request->outlev = request->print_file == PRINTER || request->summary_file == PRINTER ||
                          file_of(request, PRINTER);
    const int listed_on = request->outlev > 0 ? PRINTER : request->print_file;
    for (const GivenKeyword *given = request->keywords;
         given < request->keywords + request->keyword_count; given++)
        if (given->unit > 0 && given->unit != listed_on &&
            given->path == file_of(request, given->unit))
            minos_take_binding(minos_format("%d=%s", given->unit, given->path), arguments);
    if (listed_on > 0)
        arguments->listing = file_of(request, listed_on);
    if (listed_on > 0 && listed_on != PRINTER && !arguments->listing)
        arguments->listing = minos_format("fort.%d", listed_on);
}

void minos_take_keywords(const Words *words, Arguments *arguments, AmplRequest *request)
{
    Words tokens = {0};
    for (int k = 0; k < words->count; k++)
        split(words->at[k], &tokens);
    request->keywords = minos_keep((tokens.count + 1) * sizeof *request->keywords);
    for (const char **at = tokens.at; at && *at;)
        at = take_keyword(at, &arguments->cards, request);
    bind_files(arguments, request);
}
