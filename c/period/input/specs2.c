/* SPECS2: gives each parameter its default, and then the value on its card. */
#include "compat/numbers.h"
#include "period/core/job.h"
#include "period/core/user.h"
#include "period/input/input.h"
#include "period/input/specs.h"

#include <float.h>
#include <limits.h>

enum { UNSET = -1, NEVER = 999999999, NAME_COLUMNS = 8, FULL_LEVEL = 3 };

/* The rounding error that a long computation is taken to leave in F. */
static const double FUNCTION_PRECISION = 1e-14;

typedef struct {
    Report report;
    long unknown, missed, unused;
    SpecsCard s;
} Decoder;

static double defaults[MAX_KEYWORDS]; /* of the cards that take a number */

static bool takes_integer(const Keyword *k)
{
    return k->action < TAKES_REAL || (k->action >= TAKES_NONLINEAR && k->action != HAS_NO_EFFECT);
}

static void note_defaults(void)
{
    for (const Keyword *k = minos_keywords; k->name; k++)
        if (k->action == TAKES_REAL || takes_integer(k))
            defaults[k - minos_keywords] =
                takes_integer(k) ? *(int *)k->target : *(double *)k->target;
}

/* Step 1. What depends on other cards, or on the size of the problem, is left UNSET. */
void minos_specs_defaults(int ispecs, bool bare_mps)
{
    const bool modern = bare_mps || minos_job.entry == ENTRY_MINOSS;
    minos_initlz();
    minos_options = (Options){.settings = modern ? SETTINGS_MODERN : SETTINGS_PERIOD,
                              .dialect = bare_mps ? DIALECT_CURRENT : DIALECT_1977,
                              .is_bare = bare_mps,
                              .infinite_bound = INFINITE_BOUND,
                              .ispecs = ispecs,
                              .aijtol = 1e-10,
                              .bstruc = {0.0, epscom_.plinfy},
                              .undefined_points = minos_job.entry != ENTRY_3_3,
                              .function_precision = FUNCTION_PRECISION,
                              .cycle = {.limit = 1, .print = 1},
                              .print_file = UNSET,
                              .summary_file = UNSET,
                              .report_file = UNSET,
                              .row_tolerance = 1e-6};
    bgcom_.tolswp = 0.99;
    cgcom_.modcg = CG_FLETCHER_REEVES;
    convcm_.etash = 0.01;
    convcm_.etarg = 0.2;
    files_ = (Files){.iscr = files_.iscr};
    freqs_ = (Freqs){.kchk = 30, .kinv = 50, .ksav = 100, .klog = UNSET};
    fxcom_ = (Fxcom){.minimz = 1};
    intcom_ = (Intcom){.itnlim = UNSET};
    lpcom_ = (Lpcom){.ierr = IERR_NONE};
    lufile_.imbed = 1;
    memset(&mpscom_, ' ', sizeof mpscom_);
    mpscom_.mlst = 0;
    mpscom_.mer = 10;
    nlccom_ = (Nlccom){.lderiv = FULL_LEVEL};
    parmcm_.iparm[0] = 1;
    prccom_.nparpr = 1;
    prccm2_.nmulpr = 0;
    solncm_ = (Solncm){.msoln = MSOLN_YES, .lchkgr = 1};
    note_defaults();
}

static void refuse_value(Decoder *d, const Keyword *k, Text number)
{
    Report *report = &d->report;
    const Excerpt value = shown(number);
    if (k->low == DBL_MIN)
        minos_card_error(report, &d->s.card, "%s MUST BE POSITIVE, NOT %s", k->name, value.text);
    else if (k->high >= DBL_MAX)
        minos_card_error(report, &d->s.card, "%s MUST BE AT LEAST %.10G, NOT %s", k->name, k->low,
                         value.text);
    else
        minos_card_error(report, &d->s.card, "%s MUST BE FROM %.10G TO %.10G, NOT %s", k->name,
                         k->low, k->high, value.text);
}

/* Words may follow the number, but not more digits: 10 000 is neither 10 nor 10000. */
static Text number_on(const SpecsCard *s)
{
    const int k = s->first_number;
    const Text number = s->item[k];
    if (k + 1 < s->count && (s->item[k + 1].text[0] == '.' ||
                             minos_read_extended(s->item[k + 1].text, s->item[k + 1].length, NULL)))
        return text_between(number.text, end_of(s->item[k + 1]));
    return number;
}

static bool is_legal(const Keyword *k, double value)
{
    return value >= k->low && value <= k->high;
}

/* Step 1 marks what no card has set by an illegal 0 or -1, so a card that says the same gets the
 * default. */
static bool asks_for_default(const Keyword *k, double value)
{
    return (value == 0.0 || value == -1.0) && !is_legal(k, value);
}

static bool read_value(Decoder *d, const Keyword *k, double *value)
{
    const SpecsCard *s = &d->s;
    if (s->first_number == s->count) {
        minos_card_error(&d->report, &s->card, "%s NEEDS A NUMBER", k->name);
        return false;
    }
    const Text number = number_on(s);
    if (!minos_read_extended(number.text, number.length, value) ||
        (isinf(*value) && !isinf(k->low) && !isinf(k->high)))
        minos_card_error(&d->report, &s->card, "'%s' %s", shown(number).text,
                         minos_number_fault(number.text, number.length));
    else if (!is_legal(k, *value) && !asks_for_default(k, *value))
        refuse_value(d, k, number);
    else if (k->action != TAKES_REAL && *value != floor(*value))
        minos_card_error(&d->report, &s->card, "%s NEEDS A WHOLE NUMBER, NOT %s", k->name,
                         shown(number).text);
    else
        return true;
    return false;
}

static void take_number(Decoder *d, const Keyword *k)
{
    double value;
    if (!read_value(d, k, &value))
        return;
    if (asks_for_default(k, value)) {
        value = defaults[k - minos_keywords];
        minos_print("      CARD %ld LEAVES %s AT ITS DEFAULT", d->s.card.number, k->name);
        if (k->given)
            *k->given = false;
    }
    if (k->action == TAKES_REAL) {
        *(double *)k->target = value;
        return;
    }
    int n = (int)fmin(value, INT_MAX);
    if (k->action == TAKES_FREQUENCY && n == 0)
        n = NEVER;
    if (k->action == TAKES_VERIFY)
        n = n >= 0;
    if (k->action == TAKES_NONLINEAR)
        minos_options.jacobian_columns = n;
    if (k->action == TAKES_CRASH && n == 3) {
        minos_card_warning(&d->report, &d->unused, &d->s.card,
                           "CRASH OPTION 3 CAME WITH MINOS 5. OPTION 1 IS USED");
        n = 1;
    }
    *(int *)k->target = n;
}

/* In OBJECTIVE ROW = COST, the name starts after the equals sign. */
static const char *start_of_name(const SpecsCard *s)
{
    const char *end = s->card.text + s->card.length, *p = end_of(s->item[0]);
    if (s->count > 2 && !memchr(p, '=', s->item[1].text - p) &&
        memchr(end_of(s->item[1]), '=', s->item[2].text - end_of(s->item[1])) &&
        (minos_is_word(s->item[1], "ROW") || minos_is_word(s->item[1], "SET") ||
         minos_is_word(s->item[1], "NAME")))
        return s->item[2].text;
    while (p < end && (is_blank(*p) || *p == '='))
        p++;
    return p;
}

/* One word of any length, or as many whole words as fit in 8 columns. */
static Text name_on(const SpecsCard *s)
{
    const char *first = start_of_name(s), *end = s->card.text + s->card.length, *last = first;
    int columns = 0;
    for (const char *p = first; p < end && *p != '\t'; p++) {
        if (*p == '*' && (p > first ? p[-1] == ' ' : p + 1 == end || is_blank(p[1])))
            break;
        columns += (*p & 0xC0) != 0x80;
        if (columns > NAME_COLUMNS && last > first)
            break;
        if (*p != ' ' && (p + 1 == end || is_blank(p[1])))
            last = p + 1;
    }
    return text_between(first, last);
}

static void take_name(Decoder *d, const Keyword *k)
{
    const Text name = name_on(&d->s);
    if (name.length > MAX_NAME_LENGTH)
        minos_card_error(&d->report, &d->s.card, "THE NAME IS LONGER THAN THE LIMIT OF %d BYTES",
                         MAX_NAME_LENGTH);
    else
        minos_copy_name(k->target, name);
}

static void pass_over(Decoder *d, const Keyword *k)
{
    if (k->vital)
        minos_card_caution(&d->report, &d->missed, &d->s.card,
                           "THE CARD %s OF MINOS 5 HAS NO EFFECT IN VERSION 3.3", k->name);
    else
        minos_card_warning(&d->report, &d->unused, &d->s.card,
                           "THIS CARD OF %s HAS NO EFFECT IN VERSION 3.3",
                           k->of_snopt ? "SNOPT" : "MINOS 5");
}

static void obey(Decoder *d, const Keyword *k)
{
    const SpecsCard *s = &d->s;
    if (k->given)
        *k->given = true;
    switch (k->obeyed == OBEYED_BY_MINOSS && minos_job.entry != ENTRY_MINOSS ? HAS_NO_EFFECT
                                                                             : k->action) {
    case SETS_DEFAULTS:
        minos_specs_defaults(minos_options.ispecs, minos_options.is_bare);
        break;
    case TAKES_NAME:
        take_name(d, k);
        break;
    case SETS_INTEGER:
        *(int *)k->target = (int)k->low;
        break;
    case SETS_SWITCH:
        *(bool *)k->target = k->low != 0;
        break;
    case SETS_SENSE:
        fxcom_.minimz = (int)k->low;
        if (s->count > 1)
            minos_card_caution(&d->report, &d->missed, &s->card,
                               "THE WORDS AFTER %s ARE IGNORED. OBJECTIVE = NAME CHOOSES THE ROW",
                               k->name);
        break;
    case HAS_NO_EFFECT:
        pass_over(d, k);
        break;
    default:
        take_number(d, k);
    }
}

/* The User's Guide may have had cards that we do not know, so an unknown card stops the problem
 * only if it looks like one that the problem cannot do without. */
static void report_unknown(Decoder *d)
{
    bool misspelt;
    const Keyword *k = minos_nearest_keyword(&d->s, &misspelt);
    if (k && misspelt && k->vital)
        minos_card_error(&d->report, &d->s.card, "UNKNOWN CARD. THE NEAREST KEYWORD IS %s",
                         k->name);
    else
        minos_card_caution(
            &d->report, &d->unknown, &d->s.card, "UNKNOWN CARD '%s' IS IGNORED%s%s",
            shown(text_between(d->s.item[0].text, end_of(d->s.item[d->s.count - 1]))).text,
            k ? ". THE NEAREST KEYWORD IS " : "", k ? k->name : "");
}

/* Steps 2 and 3. */
static void decode_card(Decoder *d, Card card)
{
    minos_split_specs(card, &d->s);
    if (d->s.count == 0 || minos_is_word(d->s.item[0], "BEGIN") ||
        minos_is_word(d->s.item[0], "END"))
        return;
    const Keyword *k = minos_find_keyword(&d->s);
    if (!k) {
        report_unknown(d);
        return;
    }
    const Text word = d->s.item[0];
    if (!minos_spells((Text){word.text, word.length < 6 ? word.length : 6}, k->name))
        minos_print("      CARD %ld IS READ AS %s", card.number, k->name);
    obey(d, k);
}

static void override(int32_t *unit, int job_unit)
{
    if (job_unit > 0)
        *unit = job_unit;
}

/* MINOS 5 always made the last call, and its routines print their reports there. */
static void settle_routines(void)
{
    Options *o = &minos_options;
    o->funobj_named = minos_is_word(text_of(o->objective), "FUNOBJ");
    if (uses_funobj() || uses_funcon())
        solncm_.ksoln = 1;
    o->later_bounds =
        !o->dialect_given && (uses_funobj() || uses_funcon() || minos_job.entry != ENTRY_3_3);
    if (nlccom_.lderiv > FULL_LEVEL)
        nlccom_.lderiv = FULL_LEVEL;
    if (o->forward_interval == 0.0)
        o->forward_interval = sqrt(o->function_precision);
    if (o->central_interval == 0.0) /* long, since it is cut to suit each column */
        o->central_interval = 5.0 * cbrt(o->function_precision);
}

/* Step 4. */
static void settle(int ispecs)
{
    Options *o = &minos_options;
    if (files_.input == 0)
        files_.input = ispecs > 0 ? ispecs : CARD_READER;
    override(&files_.input, minos_job.mps_unit);
    override(&files_.inewb, minos_job.save_unit);
    override(&files_.ipnch, minos_job.punch_unit);
    override(&files_.idump, minos_job.dump_unit);
    if (freqs_.klog == UNSET)
        freqs_.klog = o->settings == SETTINGS_MODERN ? 100 : 1;
    if (prccom_.nparpr == 0)
        prccom_.nparpr = 1;
    settle_routines();
    o->infinite_bound = fmin(o->infinite_bound, INFINITE_BOUND);
    nlccom_.nnlfcn = (o->nn > 0) + (o->nonlinear_rows < INT_MAX ? o->nonlinear_rows : 0);
    if (o->settings == SETTINGS_MODERN && !o->aijtol_given) /* the units must not matter */
        o->aijtol = 0.0;
    mpscom_.aijtol = (float)fmin(o->aijtol, FLT_MAX);
    for (int k = 0; k < 2; k++) {
        if (!is_finite_bound(minos_stored_limit(o->bstruc[k])))
            o->bstruc[k] = minos_stored_limit(o->bstruc[k]);
        mpscom_.bstruc[k] = (float)o->bstruc[k];
    }
    memcpy(mpscom_.minmax, fxcom_.minimz > 0 ? "MIN " : "MAX ", sizeof mpscom_.minmax);
    minos_short_name(mpscom_.mobj, o->objective);
    minos_short_name(mpscom_.mrhs, o->rhs);
    minos_short_name(mpscom_.mrng, o->ranges);
    minos_short_name(mpscom_.mbnd, o->bounds);
}

static bool total_messages(const Decoder *d)
{
    minos_total_cautions(d->unknown, "UNKNOWN SPECS CARDS");
    minos_total_cautions(d->missed, "SPECS CARDS THAT ARE NOT OBEYED");
    minos_total_warnings(d->unused, "SPECS CARDS WITH NO EFFECT");
    return minos_total_errors(&d->report);
}

static void decode_deck(Decoder *d, long cards)
{
    Card card;
    for (long k = 1; k <= cards && minos_read_card(d->report.unit, &card) == CARD_READ; k++)
        if (k < cards) /* the last is END */
            decode_card(d, card);
}

static bool finish(Decoder *d, int ispecs)
{
    Card card = {0};
    d->report = (Report){.unit = 0};
    for (int index = 0; minos_next_job_card(&index, &card);)
        decode_card(d, card);
    settle(ispecs);
    return total_messages(d);
}

bool minos_specs2(int ispecs, long cards, bool bare_mps)
{
    Decoder d = {.report.unit = ispecs};
    minos_specs_defaults(ispecs, bare_mps);
    decode_deck(&d, cards);
    const bool deck_good = minos_total_errors(&d.report);
    const bool good = finish(&d, ispecs) && deck_good;
    lpcom_.ierr = good ? IERR_NONE : IERR_INPUT; /* which a DEFAULTS card may have cleared */
    return good;
}

long minos_decode_specs(int ispecs, long cards)
{
    Decoder d = {.report.unit = ispecs};
    decode_deck(&d, cards);
    total_messages(&d);
    return d.report.errors + d.unknown;
}

long minos_decode_option(Card card)
{
    Decoder d = {0};
    decode_card(&d, card);
    return d.report.errors + d.unknown;
}

bool minos_finish_specs(int ispecs)
{
    return finish(&(Decoder){0}, ispecs);
}
