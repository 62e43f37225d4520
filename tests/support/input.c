#include "tests/support/input.h"
#include "period/core/job.h"
#include "period/units/units.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { UNITS = 100, USUAL_WORDS = 1 << 16, BARE_UNIT = 10 };

Problem model;
static Workspace core;
static FILE *listing;
static char *listing_text;
static size_t listing_size;

void start_job(size_t words)
{
    minos_reset_units();
    minos_forget_cautions(0);
    minos_job = (Job){0};
    if (listing)
        fclose(listing);
    free(listing_text);
    listing = open_memstream(&listing_text, &listing_size);
    minos_set_listing(listing);
    if (words != core.maxz || !core.z) {
        free(core.z);
        core = (Workspace){.z = malloc(words * sizeof *core.z + !words), .maxz = words};
    }
    if (!listing || !core.z)
        abort();
    memset(core.z, 0x5A, words * sizeof *core.z); /* nothing may count on zeros */
}

void put_cards(int unit, const void *bytes, size_t size)
{
    static char paths[UNITS][16];
    snprintf(paths[unit], sizeof paths[unit], "cards.%d", unit);
    const int file = open(paths[unit], O_WRONLY | O_CREAT, 0600);
    if (file < 0 || write(file, bytes, size) != (ssize_t)size || ftruncate(file, size) != 0)
        abort();
    close(file);
    minos_bind_unit(unit, paths[unit]);
}

int input_model(void)
{
    model = (Problem){.z = core};
    minos_list_specs();
    minos_mpsin(&model);
    if (lpcom_.ierr == IERR_NONE)
        minos_list_statistics(&model);
    return lpcom_.ierr;
}

int input_next(int ispecs)
{
    const SpecsStatus status = minos_specs(ispecs);
    return status == SPECS_READ ? input_model() : status == SPECS_NONE ? -1 : lpcom_.ierr;
}

static void start_with(int unit, const char *format, va_list arguments)
{
    char *cards;
    const int size = vasprintf(&cards, format, arguments);
    if (size < 0)
        abort();
    start_job(USUAL_WORDS);
    put_cards(unit, cards, size);
    free(cards);
}

int input_deck(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    start_with(CARD_READER, format, arguments);
    va_end(arguments);
    return input_next(CARD_READER);
}

int input_bare(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    start_with(BARE_UNIT, format, arguments);
    va_end(arguments);
    minos_job = (Job){.bare_mps = true, .mps_unit = BARE_UNIT};
    return input_next(0);
}

static bool text_at(const char *p, const char *text)
{
    static const char fold[] = "\n XXX ";
    for (; *text; text++)
        if (*text == ' ' && !strncmp(p, fold, strlen(fold))) {
            p += strlen(fold);
            p += strspn(p, " ");
            text += strspn(text, " ") - 1;
        } else if (*p++ != *text) {
            return false;
        }
    return true;
}

int listed(const char *text)
{
    int count = 0;
    fflush(listing);
    for (const char *p = listing_text; *p; p++)
        count += text_at(p, text);
    return count;
}

bool cautioned(const char *text)
{
    for (int k = 0; minos_caution_text(k); k++)
        if (strstr(minos_caution_text(k), text))
            return true;
    return false;
}

static int number_of(const NameList *names, const char *name)
{
    return minos_nmsrch(names, name, (int)strlen(name));
}

static double packed_entry(const int *he, const int *ha, const double *a, int i, int j)
{
    for (int k = he[j] + 1; k <= he[j + 1]; k++)
        if (ha[k] == i)
            return a[k];
    return 0.0;
}

double element(const char *row, const char *column)
{
    const int i = number_of(&model.rows, row), j = number_of(&model.columns, column);
    return i && j ? packed_entry(model.a.he, model.a.ha, model.a.a, i, j) : NAN;
}

double curvature(const char *column, const char *other)
{
    const int i = number_of(&model.columns, column), j = number_of(&model.columns, other);
    if (!i || !j)
        return NAN;
    return j <= model.q.n ? packed_entry(model.q.he, model.q.ha, model.q.a, i, j) : 0.0;
}

static double unlimited(double bound)
{
    return fabs(bound) == epscom_.plinfy ? bound * INFINITY : bound;
}

bool column_within(const char *column, double lower, double upper)
{
    const int j = number_of(&model.columns, column);
    return j && unlimited(model.a.bl[j]) == lower && unlimited(model.a.bu[j]) == upper;
}

bool row_within(const char *row, double lower, double upper)
{
    const Matrix *a = &model.a;
    const int i = number_of(&model.rows, row), j = lpcom_.krhs + i;
    if (!i)
        return false;
    const double b = packed_entry(a->he, a->ha, a->a, i, lpcom_.krhs);
    return b - unlimited(a->bu[j]) == lower && b - unlimited(a->bl[j]) == upper;
}

static uint64_t digest(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t k = 0; k < size; k++)
        hash = (hash ^ ((const unsigned char *)bytes)[k]) * 0x100000001B3U;
    return hash;
}

uint64_t listing_digest(void)
{
    fflush(listing);
    return digest(0, listing_text, listing_size);
}

uint64_t model_digest(void)
{
    const Matrix *a = &model.a;
    uint64_t hash = digest(fxcom_.iobj, &fxcom_.minimz, sizeof fxcom_.minimz);
    hash = digest(hash, minos_options.name, strlen(minos_options.name));
    for (int j = 1; j <= a->n; j++)
        hash = digest(hash, variable_name(&model, j), strlen(variable_name(&model, j)) + 1);
    hash = digest(hash, a->he + 1, (a->n + 1) * sizeof *a->he);
    hash = digest(hash, a->ha + 1, a->ne * sizeof *a->ha);
    hash = digest(hash, a->a + 1, a->ne * sizeof *a->a);
    hash = digest(hash, a->bl + 1, a->n * sizeof *a->bl);
    hash = digest(hash, a->bu + 1, a->n * sizeof *a->bu);
    if (model.q.n > 0)
        hash = digest(hash, model.q.a + 1, model.q.he[model.q.n + 1] * sizeof *model.q.a);
    return hash;
}

/* In 1977 a column may repeat the name of an earlier one. */
static bool is_found(const NameList *names, int k)
{
    const int first = number_of(names, name_of(names, k));
    const bool may_repeat = names == &model.columns && minos_options.dialect == DIALECT_1977;
    return first == k || (may_repeat && first > 0 && first < k);
}

static bool names_are_sound(const NameList *names)
{
    for (int k = 1; k <= names->count; k++)
        if (!name_of(names, k)[0] || !is_found(names, k))
            return false;
    return true;
}

static bool columns_are_sound(int m, int n, const int *he, const int *ha, const double *a)
{
    for (int j = 1; j <= n; j++) {
        if (he[1] != 0 || he[j + 1] < he[j])
            return false;
        for (int k = he[j] + 1; k <= he[j + 1]; k++) {
            if (ha[k] < 1 || ha[k] > m || !(fabs(a[k]) < 1.1 * epscom_.plinfy))
                return false;
            for (int earlier = he[j] + 1; earlier < k; earlier++)
                if (ha[earlier] == ha[k])
                    return false;
        }
    }
    return true;
}

static bool is_stored_bound(double bound, double infinity)
{
    return bound == infinity || fabs(bound) < 1.1e20;
}

const char *model_fault(void)
{
    const Matrix *a = &model.a;
    const Quadratic *q = &model.q;
    const Point *p = &model.p;
    if (a->m != model.rows.count || lpcom_.krhs != model.columns.count + 1 ||
        a->n != lpcom_.krhs + a->m || a->he[a->n + 1] != a->ne || fxcom_.iobj > a->m ||
        p->nn >= lpcom_.krhs || p->ns > p->maxs || model.z.used > model.z.maxz)
        return "the dimensions disagree";
    if (!names_are_sound(&model.rows) || !names_are_sound(&model.columns))
        return "a name is empty or cannot be found";
    if (!columns_are_sound(a->m, a->n, a->he, a->ha, a->a) ||
        !columns_are_sound(q->n, q->n, q->he, q->ha, q->a))
        return "a column is unsound";
    int superbasics = 0;
    for (int j = 1; j <= a->n; j++) {
        if (!is_stored_bound(a->bl[j], -epscom_.plinfy) ||
            !is_stored_bound(a->bu[j], epscom_.plinfy))
            return "a bound is unsound";
        if (p->hs[j] < AT_LOWER || p->hs[j] > BASIC)
            return "a state is unsound";
        superbasics += p->hs[j] == SUPERBASIC;
    }
    for (int k = a->m + 1; k <= a->m + p->ns; k++)
        if (p->hb[k] < 1 || p->hb[k] > a->n || p->hs[p->hb[k]] != SUPERBASIC || !isfinite(p->x[k]))
            return "a superbasic is unsound";
    return superbasics == p->ns ? NULL : "the superbasics are miscounted";
}
