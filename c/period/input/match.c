/* Which keyword a SPECS card means. Three letters are the key, and the next word must agree. */
#include "period/core/problem.h"
#include "period/input/specs.h"

enum { KEY_LENGTH = 3, SENSE_SPELT = 6, MAX_PHRASE = 48 };

/* A keyword is near if the letters to change are at most this share of those compared. */
static const double NEAR = 0.1;

/* Takes the first word from a list of words. */
static Text next_word(const char **list)
{
    const Text word = {*list, (int)strcspn(*list, " ")};
    *list += word.length + (word.text[word.length] == ' ');
    return word;
}

static int common_start(Text item, Text word)
{
    int k = 0;
    while (k < item.length && k < word.length && upper_case(item.text[k]) == word.text[k])
        k++;
    return k;
}

static bool has_key(Text item, Text word)
{
    const int common = common_start(item, word);
    if (word.length >= KEY_LENGTH && word.text[0] >= 'A')
        return common >= KEY_LENGTH;
    return common == word.length && (item.length == common || item.text[common] == '.');
}

bool minos_spells(Text word, const char *keyword)
{
    const Text first = next_word(&keyword);
    const int common = common_start(word, first);
    return common == word.length || common == first.length;
}

static bool is_among(Text item, const char *list)
{
    while (*list)
        if (has_key(item, next_word(&list)))
            return true;
    return false;
}

static bool is_misspelling(Text item, const char *keyword)
{
    const Text first = next_word(&keyword);
    return minos_edit_distance(item, first) <= (first.length <= 3 ? 0 : first.length <= 6 ? 1 : 2);
}

static bool wants_number(const Keyword *k)
{
    return k->action <= TAKES_REAL || (k->action >= TAKES_NONLINEAR && k->action != HAS_NO_EFFECT);
}

/* Whether the items after the matched words leave the keyword's meaning alone. */
static bool rest_agrees(const SpecsCard *s, const Keyword *k, int matched)
{
    const Text first = s->item[0];
    const bool has_number = s->first_number < s->count, spelt = minos_spells(first, k->name);
    if (k->action == TAKES_NAME)
        return spelt || is_misspelling(first, k->name) ||
               memchr(first.text, '=', s->card.text + s->card.length - first.text);
    if (k->action == HAS_NO_EFFECT)
        return spelt || matched > 1;
    if (matched > 1 || s->count == 1 || k->also[0] == '*' || is_among(s->item[1], k->also))
        return true;
    if (k->action == SETS_SENSE)
        return !has_number && common_start(first, text_of(k->name)) >= SENSE_SPELT;
    return wants_number(k) && (s->first_number == 1 || (spelt && !has_number));
}

/* 0 if the card is not this keyword's. Else words count for most, and then the first's spelling. */
static int agreement(const SpecsCard *s, const Keyword *k)
{
    int matched = 0;
    for (const char *rest = k->name; *rest && matched < s->count; matched++)
        if (!has_key(s->item[matched], next_word(&rest)))
            break;
    if (matched < k->required || !rest_agrees(s, k, matched))
        return 0;
    const char *name = k->name;
    const bool lacks_number = wants_number(k) && s->first_number == s->count;
    return 100 * matched + 2 * common_start(s->item[0], next_word(&name)) + !lacks_number;
}

const Keyword *minos_find_keyword(const SpecsCard *s)
{
    const Keyword *best = NULL;
    int best_agreement = 0;
    for (const Keyword *k = minos_keywords; k->name; k++) {
        const int score = k->name[0] == upper_case(s->item[0].text[0]) ? agreement(s, k) : 0;
        if (score > best_agreement) {
            best = k;
            best_agreement = score;
        }
    }
    return best;
}

/* The distance from the card's words to as many of the keyword's, for each letter compared. */
static double remoteness(const SpecsCard *s, const Keyword *k)
{
    char phrase[MAX_PHRASE];
    int length = 0;
    const int words = k->action == TAKES_NAME || s->first_number == 0 ? 1 : s->first_number;
    for (int i = 0; i < words; i++)
        for (int c = i > 0 ? -1 : 0; c < s->item[i].length && length < MAX_PHRASE; c++)
            phrase[length++] = (char)(c < 0 ? ' ' : s->item[i].text[c]);
    const char *rest = k->name;
    for (int i = 0; i < words && *rest; i++)
        next_word(&rest);
    const Text name = text_between(k->name, *rest ? rest - 1 : rest);
    return (double)minos_edit_distance((Text){phrase, length}, name) / (length + name.length);
}

/* As ITERATIONS does in MAX ITERATIONS 50. */
static bool leads_late(const SpecsCard *s, const Keyword *k)
{
    return s->first_number == 2 && s->count > 2 && wants_number(k) &&
           minos_is_word(s->item[1], k->name);
}

const Keyword *minos_nearest_keyword(const SpecsCard *s, bool *misspelt)
{
    const Keyword *best = minos_keywords;
    double least = 2.0;
    for (const Keyword *k = minos_keywords; k->action != HAS_NO_EFFECT; k++) {
        const bool asks_maximum = k->action == SETS_SENSE && k->low < 0 &&
                                  has_key(s->item[0], text_of(k->name)) &&
                                  s->first_number == s->count;
        const double far =
            asks_maximum ? 0.0 : min_of(remoteness(s, k), leads_late(s, k) ? NEAR : 1.0);
        if (far < least) {
            best = k;
            least = far;
        }
    }
    *misspelt = least == 0.0 || is_misspelling(s->item[0], best->name);
    const bool only_first_word = minos_spells(s->item[0], best->name) && !best->vital;
    return least <= NEAR || (*misspelt && !only_first_word) ? best : NULL;
}
