/* MINOS 5's routines that read an option or an MPS file. */
#include "minos5/entries.h"
#include "minos5/text.h"
#include "period/units/fortran.h"
#include "tests/support/input.h"
#include "tests/support/parsers.h"

#include <math.h>
#include <string.h>

enum { WORDS = 100, MPS_UNIT = 10, LABEL_BYTES = 40, MOST_ROWS = 6, MOST_COLUMNS = 5 };
enum { MOST_VARIABLES = 10, MOST_ELEMENTS = 12 };

static const int silent = 0;

static void start(void)
{
    minos_fortran_close(MPS_UNIT);
    start_job(WORDS);
    mistart_(&silent, &silent, &silent);
}

/* Each line is an option, in a C caller's buffer. Its hidden length is the true one, or too short.
 */
const char *parse_miopt(const void *bytes, size_t size, bool *accepted)
{
    *accepted = false;
    start();
    for (size_t at = 0, length; at < size; at += length + 1) {
        const char *line = (const char *)bytes + at, *end = memchr(line, '\n', size - at);
        char text[CARD_WIDTH];
        int inform = 0;
        length = end ? (size_t)(end - line) : size - at;
        memset(text, size % 2 ? ' ' : '\0', sizeof text);
        memcpy(text, line, length < sizeof text ? length : sizeof text);
        const size_t hidden = size % 4 < 2 ? length : size % (length + 1);
        miopt_(text, &silent, &silent, &inform, hidden);
        miopti_(text, &(int){(int)(size * size * size)}, &silent, &silent, &inform, hidden);
        mioptr_(text, &(double){-1e-300 / 3}, &silent, &silent, &inform, hidden);
        *accepted = *accepted || inform < 3;
    }
    return NULL;
}

/* The arrays are small, and each is a variable of its own, so that a sanitizer sees an overrun. */
const char *parse_mirmps(const void *bytes, size_t size, bool *accepted)
{
    const int unit = MPS_UNIT, nonlinear = (int)(size % 3);
    double a[MOST_ELEMENTS], bl[MOST_VARIABLES], bu[MOST_VARIABLES], xn[MOST_VARIABLES];
    double pi[MOST_ROWS], objadd;
    int ha[MOST_ELEMENTS], ka[MOST_COLUMNS + 1], hint[MOST_COLUMNS], hs[MOST_VARIABLES];
    int m, n, nb, ne, nint, iobj, ns, inform, room[3], counted;
    HalfName name1[MOST_VARIABLES], name2[MOST_VARIABLES];
    char labels[LABEL_BYTES];
    memset(labels, ' ', sizeof labels);
    start();
    put_cards(unit, bytes, size);
    miopti_("Nonlinear constraints", &nonlinear, &silent, &silent, &(int){0}, 0);
    miopti_("Nonlinear Jacobian variables", &nonlinear, &silent, &silent, &(int){0}, 0);
    micmps_(&unit, &room[0], &room[1], &room[2], &nint, &counted);
    mirmps_(&unit, &(int){MOST_ROWS}, &(int){MOST_COLUMNS}, &(int){MOST_VARIABLES},
            &(int){MOST_ELEMENTS}, &nonlinear, &nonlinear, &nonlinear, &m, &n, &nb, &ne, &nint,
            &iobj, &objadd, labels, a, ha, ka, bl, bu, name1, name2, hint, hs, xn, pi, &inform,
            &ns);
    *accepted = inform == 0;
    if (!*accepted)
        return NULL;
    if (counted == 0 && (m > room[0] || n > room[1] || ne > room[2]))
        return "MICMPS counted too little";
    if (nb != m + n || ka[0] != 1 || ka[n] != ne + 1 || iobj > m || nint > n)
        return "the dimensions disagree";
    for (int k = 0; k < ne; k++)
        if (ha[k] < 1 || ha[k] > m || !isfinite(a[k]))
            return "an element is unsound";
    for (int j = 0; j < nb; j++)
        if (isnan(bl[j]) || isnan(bu[j]) || !isfinite(xn[j]))
            return "a bound or a starting value is no number";
    return NULL;
}
