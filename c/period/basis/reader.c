#include "period/basis/reader.h"

#include <stdarg.h>
#include <stdio.h>

enum { MESSAGE_BYTES = 1024, ECHO_BYTES = 120 };

bool minos_advance(Reader *r)
{
    Card card;
    const CardStatus status = minos_read_card(r->unit, &card);
    if (status == CARD_READ)
        r->card = card;
    else
        r->card = (Card){"", 0, r->card.number};
    if (status == CARD_ERROR)
        r->broken = true;
    return status == CARD_READ;
}

/* The start of the card, fit to print. */
static const char *printable(const Card *card, char text[ECHO_BYTES + 1])
{
    int length = card->length < ECHO_BYTES ? card->length : ECHO_BYTES;
    while (length > 0 && length < card->length && (card->text[length] & 0xC0) == 0x80)
        length--;
    for (int k = 0; k < length; k++)
        text[k] = (unsigned char)card->text[k] < ' ' ? ' ' : card->text[k];
    text[length] = '\0';
    return text;
}

void minos_echo_card(const Reader *r)
{
    char text[ECHO_BYTES + 1];
    minos_print("     %s", printable(&r->card, text));
}

void minos_note(Reader *r, const char *format, ...)
{
    if (++r->notes > mpscom_.mer)
        return;
    char text[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    minos_caution("%s", text);
}

void minos_ignore_card(Reader *r, const char *format, ...)
{
    char cause[MESSAGE_BYTES], text[ECHO_BYTES + 1];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    r->ignored++;
    minos_note(r, "CARD %ld IGNORED -- %s: %s", r->card.number, cause, printable(&r->card, text));
}

bool minos_refuse_basis(Reader *r, const char *format, ...)
{
    if (r->broken)
        return false;
    char cause[MESSAGE_BYTES], text[ECHO_BYTES + 1];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    const char *label = minos_unit_label(r->unit);
    if (r->card.length > 0) {
        minos_error("BASIS FILE %s, CARD %ld: %s", label, r->card.number, cause);
        minos_error("THE CARD IS: %s", printable(&r->card, text));
    } else {
        minos_error("BASIS FILE %s: %s", label, cause);
    }
    minos_error("THE PROBLEM HAS M = %d, N = %d (%d COLUMNS, THE RHS AND %d LOGICALS).", r->pb->a.m,
                r->pb->a.n, lpcom_.krhs - 1, r->pb->a.m);
    r->broken = true;
    return false;
}

const char *minos_variable_kind(int j)
{
    return j > lpcom_.krhs ? "ROW" : "COLUMN";
}

int minos_count_basics(const Problem *pb)
{
    int count = 0;
    for (int j = 1; j <= pb->a.n; j++)
        count += pb->p.hs[j] == BASIC;
    return count;
}

void minos_set_state(Reader *r, int j, VariableState state)
{
    r->pb->p.hs[j] = state;
    r->mark[j] &= ~MARK_SUPERBASIC;
}

void minos_set_superbasic(Reader *r, int j, double value)
{
    if (!(r->mark[j] & MARK_LISTED))
        r->list[++r->listed] = j;
    r->mark[j] |= MARK_VALUED | MARK_LISTED | MARK_SUPERBASIC;
    r->value[j] = value;
    r->pb->p.hs[j] = SUPERBASIC;
}

double minos_converted_value(const Reader *r, int j, double value)
{
    if (j <= lpcom_.krhs || r->row_value == ROW_LOGICAL)
        return value;
    const double rhs = r->rhs[j - lpcom_.krhs];
    return r->row_value == ROW_ACTIVITY ? rhs - value : rhs + value;
}

static double starting_value(Reader *r, int j, bool final)
{
    const Matrix *a = &r->pb->a;
    double x = minos_converted_value(r, j, r->value[j]);
    if (!is_finite_bound(x)) {
        x = 0.0;
        if (final)
            minos_note(r, "SUPERBASIC %s %s: AN INFINITE VALUE IS REPLACED BY ZERO.",
                       minos_variable_kind(j), variable_name(r->pb, j));
    }
    if (r->inside_bounds && (x < a->bl[j] || x > a->bu[j])) {
        x = x < a->bl[j] ? a->bl[j] : a->bu[j];
        if (final)
            minos_note(r, "SUPERBASIC %s %s IS MOVED INSIDE ITS BOUNDS.", minos_variable_kind(j),
                       variable_name(r->pb, j));
    }
    return x;
}

void minos_gather_superbasics(Reader *r, bool final)
{
    const Matrix *a = &r->pb->a;
    Point *p = &r->pb->p;
    p->ns = 0;
    for (int k = 1; k <= r->listed; k++) {
        const int j = r->list[k];
        if (!(r->mark[j] & MARK_SUPERBASIC))
            continue;
        const double x = starting_value(r, j, final);
        if (p->ns < p->maxs) {
            p->ns++;
            p->hb[a->m + p->ns] = j;
            p->x[a->m + p->ns] = x;
            continue;
        }
        p->hs[j] = nearer_bound(a, j, x);
        if (final)
            minos_note(r, "%s %s IS MADE NONBASIC: THE SUPERBASICS LIMIT IS %d.",
                       minos_variable_kind(j), variable_name(r->pb, j), p->maxs);
    }
}

void minos_make_objective_basic(Reader *r)
{
    const Problem *pb = r->pb;
    const int objective = lpcom_.krhs + fxcom_.iobj;
    if (fxcom_.iobj == 0 || pb->p.hs[objective] == BASIC)
        return;
    int last = pb->a.n;
    while (pb->p.hs[last] != BASIC)
        last--;
    minos_set_state(r, last, smaller_bound(&pb->a, last));
    minos_set_state(r, objective, BASIC);
    minos_note(r, "THE OBJECTIVE ROW %s IS MADE BASIC IN PLACE OF %s %s.",
               variable_name(pb, objective), minos_variable_kind(last), variable_name(pb, last));
}

static void leave_infinite_bounds(Reader *r)
{
    const Matrix *a = &r->pb->a;
    int16_t *hs = r->pb->p.hs;
    for (int j = 1; j <= a->n; j++) {
        if (hs[j] > AT_UPPER || is_free(a, j) ||
            is_finite_bound(hs[j] == AT_UPPER ? a->bu[j] : a->bl[j]))
            continue;
        hs[j] = smaller_bound(a, j);
        minos_note(r, "%s %s IS MOVED FROM AN INFINITE BOUND TO THE OTHER ONE.",
                   minos_variable_kind(j), variable_name(r->pb, j));
    }
}

void minos_finish_basis(Reader *r)
{
    const Matrix *a = &r->pb->a;
    Point *p = &r->pb->p;
    minos_gather_superbasics(r, true);
    leave_infinite_bounds(r);
    for (int j = 1; j <= p->nn; j++) {
        p->xn[j] = nonbasic_value(a, j, p->hs[j] <= AT_UPPER ? p->hs[j] : (int)smaller_bound(a, j));
        if (p->hs[j] == BASIC && (r->mark[j] & MARK_VALUED) && is_finite_bound(r->value[j]))
            p->xn[j] = r->value[j];
    }
    for (int k = a->m + 1; k <= a->m + p->ns; k++)
        if (p->hb[k] <= p->nn)
            p->xn[p->hb[k]] = p->x[k];
}
