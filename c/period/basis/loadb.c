/* LOADB: a bit map, as SAVEB or MINOS 5 wrote it. */
#include "compat/numbers.h"
#include "period/basis/formats.h"
#include "period/basis/reader.h"
#include "period/basis/writer.h"

#include <ctype.h>
#include <stdio.h>

enum { DATA_COLUMNS = 72 };

typedef struct {
    int m, n;      /* as the second card has them */
    bool minos5;   /* N counts the columns alone, and the RHS has no digit */
    char says[64]; /* the dimensions in words, for messages */
} Map;

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* The integer after the last "M=" or "N=". */
static bool labelled_integer(Field card, char label, int *value)
{
    for (int k = card.length - 2; k >= 0; k--) {
        if (toupper((unsigned char)card.text[k]) != label ||
            (k > 0 && isalpha((unsigned char)card.text[k - 1])))
            continue;
        Field rest = minos_trim_field((Field){card.text + k + 1, card.length - k - 1});
        if (rest.length == 0 || rest.text[0] != '=')
            continue;
        rest = minos_trim_field((Field){rest.text + 1, rest.length - 1});
        int digits = 0;
        while (digits < rest.length && is_digit(rest.text[digits]))
            digits++;
        return minos_field_integer((Field){rest.text, digits}, value);
    }
    return false;
}

/* Removes the last run of digits from the card, with all that follows it. */
static bool take_last_integer(Field *card, int *value)
{
    int end = card->length;
    while (end > 0 && !is_digit(card->text[end - 1]))
        end--;
    int first = end;
    while (first > 0 && is_digit(card->text[first - 1]))
        first--;
    card->length = first;
    return minos_field_integer((Field){card->text + first, end - first}, value);
}

static bool last_three_integers(Field card, Map *map)
{
    int ns;
    return take_last_integer(&card, &ns) && take_last_integer(&card, &map->n) &&
           take_last_integer(&card, &map->m);
}

static bool fits(const Map *map, const Matrix *a)
{
    return map->m == a->m && (map->n == a->n || map->n == lpcom_.krhs - 1);
}

/* Without labels, the last integer may be a sequence number rather than NS. */
static bool find_dimensions(const Reader *r, Map *map)
{
    const Field card = {r->card.text, r->card.length};
    if (labelled_integer(card, 'M', &map->m) && labelled_integer(card, 'N', &map->n))
        return true;
    Map shorter = *map;
    if (card.length > DATA_COLUMNS &&
        last_three_integers((Field){card.text, DATA_COLUMNS}, &shorter) &&
        fits(&shorter, &r->pb->a)) {
        *map = shorter;
        return true;
    }
    return last_three_integers(minos_card_data(&r->card), map);
}

/* Step 2. */
static bool read_header(Reader *r, Map *map)
{
    for (int k = 1; k <= 2; k++) {
        do {
            if (!minos_advance(r))
                return minos_refuse_basis(r, "TRUNCATED. THE FILE ENDS IN THE TWO HEADER CARDS.");
        } while (k == 2 && r->card.length == 0);
        minos_echo_card(r);
    }
    if (!find_dimensions(r, map))
        return minos_refuse_basis(r, "A BIT MAP'S SECOND CARD MUST END WITH M, N AND NS.");
    snprintf(map->says, sizeof map->says, "THE BIT MAP HAS M = %d, N = %d.", map->m, map->n);
    if (!fits(map, &r->pb->a))
        return minos_refuse_basis(r, "THE DIMENSIONS DO NOT MATCH THOSE OF THIS PROBLEM. %s",
                                  map->says);
    map->minos5 = map->n != r->pb->a.n;
    if (map->minos5) {
        r->row_value = ROW_MINUS_ACTIVITY;
        minos_print(" N COUNTS THE COLUMNS ALONE, SO THE MAP IS READ AS MINOS 5 WRITES IT.");
    }
    return true;
}

static int variable_count(const Reader *r, const Map *map)
{
    return r->pb->a.n - map->minos5;
}

/* Our number for the file's k-th variable. */
static int variable_of(const Map *map, int k)
{
    return map->minos5 && k >= lpcom_.krhs ? k + 1 : k;
}

/* Step 3. As in Fortran, a blank is a zero; but an empty card is passed over. */
static bool read_states(Reader *r, const Map *map)
{
    int16_t *hs = r->pb->p.hs;
    const int total = variable_count(r, map);
    hs[lpcom_.krhs] = AT_LOWER;
    for (int done = 0; done < total; done += STATES_PER_CARD) {
        do {
            if (!minos_advance(r))
                return minos_refuse_basis(r, "TRUNCATED. THE FILE ENDS AMONG THE %d STATES. %s",
                                          total, map->says);
        } while (r->card.length == 0);
        for (int k = 0; k < STATES_PER_CARD && done + k < total; k++) {
            const int digit = k < r->card.length && r->card.text[k] != ' ' ? r->card.text[k] : '0';
            if (digit < '0' || digit > '3')
                return minos_refuse_basis(r,
                                          "COLUMN %d IS NOT A STATE (0, 1, 2 OR 3). IS THE "
                                          "FILE TRUNCATED, OR A CARD LOST? %s",
                                          k + 1, map->says);
            hs[variable_of(map, done + k + 1)] = digit - '0';
        }
    }
    return true;
}

typedef struct {
    int k; /* the file's number for the variable; 0 ends the list */
    double x;
    int state; /* MINOS 5 adds it; otherwise SUPERBASIC */
} ValueCard;

static bool parse_value_card(const Card *card, ValueCard *v)
{
    Field rest = minos_card_data(card);
    *v = (ValueCard){.state = SUPERBASIC};
    const Field index = minos_take_word(&rest);
    if (index.length > 0 && !minos_field_integer(index, &v->k))
        return false;
    if (v->k == 0)
        return true;
    const Field number = minos_take_number(&rest), state = minos_take_word(&rest);
    return (number.length == 0 || minos_read_number(number.text, number.length, &v->x)) &&
           (state.length == 0 || minos_field_integer(state, &v->state));
}

/* Steps 4(b) to 4(e). Section 12 drops 4(a): a value outside the bounds stands. */
static void apply_value_card(Reader *r, int j, const ValueCard *v)
{
    const Matrix *a = &r->pb->a;
    const int state = r->pb->p.hs[j];
    if (state == BASIC || j == lpcom_.krhs) {
        r->value[j] = v->x; /* step 4(f) */
        r->mark[j] |= MARK_VALUED;
        if (v->state == SUPERBASIC && j > r->pb->p.nv)
            minos_ignore_card(r, "VARIABLE %d IS %s", v->k, state == BASIC ? "BASIC" : "THE RHS");
        return;
    }
    const double x = minos_converted_value(r, j, v->x);
    const VariableState side = nearer_bound(a, j, x);
    const double bound = nonbasic_value(a, j, side), gap = fabs(x - bound);
    bool nonbasic = !is_free(a, j) && gap <= epscom_.eps0 * fabs(bound);
    if (v->state <= AT_UPPER) /* MINOS 5 lets a nonbasic rest between its bounds */
        nonbasic = gap <= tols_.tolx || x < a->bl[j] || x > a->bu[j];
    if (nonbasic)
        minos_set_state(r, j, side);
    else
        minos_set_superbasic(r, j, v->x);
    if (state != SUPERBASIC && v->state == SUPERBASIC)
        minos_note(r, "CARD %ld MAKES %s %s %s AT %.8G.", r->card.number, minos_variable_kind(j),
                   variable_name(r->pb, j), nonbasic ? "NONBASIC" : "SUPERBASIC", v->x);
}

/* Step 4. A card added at the very end, after the one with column 0, counts too. */
static bool read_values(Reader *r, const Map *map)
{
    bool ended = false;
    while (!(ended && r->shared) && minos_advance(r)) {
        ValueCard v;
        if (minos_card_data(&r->card).length == 0) /* it may be all that is left of a card */
            continue;
        const bool legible = parse_value_card(&r->card, &v);
        if (legible && v.k == 0)
            ended = true;
        else if (legible && v.k <= variable_count(r, map))
            apply_value_card(r, variable_of(map, v.k), &v);
        else if (ended)
            minos_ignore_card(r, "IT FOLLOWS THE END OF THE BIT MAP");
        else if (legible)
            return minos_refuse_basis(r, "THERE IS NO VARIABLE %d. %s", v.k, map->says);
        else
            return minos_refuse_basis(r, "A COLUMN NUMBER AND A VALUE WERE EXPECTED. %s",
                                      map->says);
    }
    r->card.length = 0;
    if (ended && !r->broken)
        return true;
    return minos_refuse_basis(r, "TRUNCATED. THE CARD WITH COLUMN NUMBER 0 IS MISSING. %s",
                              map->says);
}

/* Step 5(b). */
static bool check_counts(Reader *r, const Map *map)
{
    const Problem *pb = r->pb;
    if (pb->p.hs[lpcom_.krhs] > AT_UPPER)
        return minos_refuse_basis(r, "VARIABLE %d IS THE RHS, AND MUST BE NONBASIC. %s",
                                  lpcom_.krhs, map->says);
    const int basics = minos_count_basics(pb);
    if (basics != pb->a.m)
        return minos_refuse_basis(r, "%d VARIABLES ARE BASIC, BUT THERE MUST BE M. %s", basics,
                                  map->says);
    for (int j = 1; j <= pb->a.n; j++)
        if (pb->p.hs[j] == SUPERBASIC && !(r->mark[j] & MARK_SUPERBASIC))
            return minos_refuse_basis(r, "%s %s IS SUPERBASIC, BUT NO CARD GIVES ITS VALUE. %s",
                                      minos_variable_kind(j), variable_name(pb, j), map->says);
    return true;
}

bool minos_loadb(Reader *r)
{
    Map map = {0};
    minos_print_file("BASIS TO BE LOADED FROM FILE", r->unit);
    r->row_value = ROW_LOGICAL;
    if (!read_header(r, &map) || !read_states(r, &map) || !read_values(r, &map) ||
        !check_counts(r, &map))
        return false;
    minos_make_objective_basic(r);
    minos_finish_basis(r);
    minos_print(" NO. OF SUPERBASICS LOADED%6d", r->pb->p.ns);
    return true;
}
