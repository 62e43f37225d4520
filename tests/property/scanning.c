/* Our own listings with the damage of scanning. With one printed value changed they never agree
 * with the original, and with none changed they nearly always do. TRIALS=n asks for more. */
#include "cli/compare/comparison.h"
#include "tests/support/check.h"

#include <ctype.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { ROOM = 1 << 17, MOST_VALUES = 2000 };

typedef struct {
    char text[ROOM];
    size_t size;
} Text;

static Text clean, changed, scanned;
static Listing listing[SIDES];

static bool one_in(int count)
{
    return random_int(1, count) == 1;
}

static void put(Text *text, const char *bytes, size_t size)
{
    memcpy(text->text + text->size, bytes, size);
    text->size += size;
}

static bool read_side(const Text *text, Side side)
{
    FILE *out = fopen("side", "w");
    if (!out)
        return false;
    fwrite(text->text, 1, text->size, out);
    fclose(out);
    const int descriptor = open("side", O_RDONLY);
    CardFile file;
    minos_free_listing(&listing[side]);
    const bool read = minos_printout_from_descriptor(&file, descriptor) &&
                      minos_read_listing(&file, &listing[side]) && listing[side].count > 0;
    minos_close_cards(&file);
    close(descriptor);
    return read;
}

static CompareStatus verdict_on(const Text *text, bool partial, int *values)
{
    if (!read_side(text, OLD))
        return COMPARE_TROUBLE;
    Findings findings = {.listing = listing, .tolerance = 1e-5, .partial = partial};
    minos_compare_listings(&findings);
    const CompareStatus status = minos_compare_verdict(&findings);
    *values = minos_values_compared(findings.pair) + findings.pair->objective.compared;
    minos_free_findings(&findings);
    return status;
}

/* The points of the numbers that are results: the objective, and all on the lines of the solution
 * but that of the right-hand side, which is the last. */
static int find_values(size_t point[MOST_VALUES])
{
    int count = 0, before_last = 0;
    bool in_solution = false;
    for (const char *line = clean.text, *end; (end = strchr(line, '\n')); line = end + 1) {
        const char *label = memmem(line, end - line, "OBJECTIVE VALUE", 15);
        in_solution |= memmem(line, end - line, "SECTION 1", 9) != NULL;
        const int before = count;
        for (const char *p = label ? label : line; (label || in_solution) && p < end; p++)
            if (*p == '.' && isdigit((unsigned char)p[1]) && count < MOST_VALUES)
                point[count++] = p - clean.text;
        before_last = count > before ? before : before_last;
    }
    return in_solution ? before_last : count;
}

/* A slack is as good as its row's activity, which is the first value on the line. */
static double first_on_line(size_t point)
{
    size_t start = point;
    for (size_t k = point; k > 0 && clean.text[k] != '\n'; k--)
        start = clean.text[k] == '.' && isdigit((unsigned char)clean.text[k + 1]) ? k : start;
    while (clean.text[start - 1] != ' ')
        start--;
    return strtod(clean.text + start, NULL);
}

/* Changes a digit or the sign, by clearly more than the tolerance. */
static void change_value(size_t point)
{
    size_t start = point;
    while (clean.text[start - 1] != ' ')
        start--;
    const double was = strtod(clean.text + start, NULL);
    const double least = 1e-4 * fmax(fmax(1.0, fabs(was)), fabs(first_on_line(point)));
    for (double now = was; fabs(now - was) < least;) {
        changed = clean;
        char *digit = changed.text + point + random_int(-1, 4);
        char *exponent = memchr(changed.text + point, 'E', 14);
        if (one_in(8))
            changed.text[was < 0.0 ? start : start - 1] = was < 0.0 ? ' ' : '-';
        else if (exponent && one_in(4))
            memcpy(exponent + 1, (char[]){'+', '0', (char)random_int('0', '3')}, 3);
        if (*digit != '.' && one_in(2))
            *digit = (char)random_int('0', '9');
        now = strtod(changed.text + start - 1, NULL);
    }
}

static bool is_label(const char *word, size_t length)
{
    static const char labels[] = " OBJECTIVE VALUE STATUS OPTIMAL EXIT SECTION ROWS COLUMNS NAME "
                                 "NUMBER NONE BS SBS LL UL EQ ";
    const char *found = memmem(labels, sizeof labels, word, length);
    return length > 1 && found && found[-1] == ' ' && found[length] == ' ';
}

static void scan_number(const char *word, size_t length, int rarity)
{
    const size_t split = one_in(rarity) ? random_int(1, (int)length - 1) : 0;
    for (size_t k = 0; k < length; k++) {
        if (k == split && k > 0)
            put(&scanned, " ", 1);
        if (word[k] == '-' && one_in(rarity / 3 + 1))
            put(&scanned, "\xE2\x88\x92", 3);
        else if (word[k] == '0' && one_in(2 * rarity))
            put(&scanned, one_in(4) ? "o" : "O", 1);
        else if (word[k] == '1' && one_in(rarity))
            put(&scanned, one_in(4) ? "I" : "l", 1);
        else
            put(&scanned, word + k, 1);
    }
}

static void scan_word(const char *word, size_t length, int rarity)
{
    static const char seen[] = "OILSB01", read[] = "0l158Ol";
    put(&scanned, word, length);
    char *letter = scanned.text + scanned.size - random_int(1, (int)length);
    if (strchr(seen, *letter) && one_in(is_label(word, length) ? rarity / 3 + 1 : rarity))
        *letter = read[strchr(seen, *letter) - seen];
    else if (length >= 6 && is_label(word, length) && one_in(rarity))
        *letter = (char)random_int('A', 'Z');
}

/* Damages about one word in rarity in each way. Harsh damage is of kinds that cannot be mended. */
static void scan(const Text *text, int rarity, bool harsh)
{
    scanned.size = 0;
    for (const char *p = text->text; *p;) {
        const size_t length = strcspn(p, " \n");
        const char *point = memchr(p, '.', length);
        const bool number = point && isdigit((unsigned char)point[1]);
        if (length == 0)
            put(&scanned, p, 1);
        else
            (number ? scan_number : scan_word)(p, length, rarity);
        if (harsh && length > 1 && one_in(10 * rarity))
            scanned.text[scanned.size - random_int(1, (int)length)] = "SB,:?~D\n"[random_int(0, 7)];
        if (one_in(length > 0 ? 5 * rarity : 100 * rarity))
            put(&scanned, "", 1);
        p += length > 0 ? length : 1;
    }
}

static void keep(const char *kind, int trial)
{
    char path[40];
    snprintf(path, sizeof path, "%s-%d", kind, trial);
    rename("side", path);
}

static void test_listing(const char *what, int trials, const char *command)
{
    FILE *in = popen(command, "r");
    clean.size = in ? fread(clean.text, 1, ROOM / 2, in) : 0;
    clean.text[clean.size] = '\0';
    static size_t point[MOST_VALUES];
    const int count = find_values(point);
    int all = 0, values = 0;
    if (!check(in && pclose(in) == 0 && count > 0 && read_side(&clean, NEW) &&
                   verdict_on(&clean, false, &all) == COMPARE_AGREE,
               "%s agrees with itself", what))
        return;
    const char *asked = getenv("TRIALS");
    if (asked)
        trials = (int)strtol(asked, NULL, 10);
    int agreed = 0, deceived = 0;
    for (int trial = 0; trial < trials; trial++) {
        const int rarity = 3 << trial % 4;
        scan(&clean, rarity, false);
        if (verdict_on(&scanned, false, &values) == COMPARE_AGREE && values == all)
            agreed++;
        else
            keep("refused", trial);
        /* The objective is a few values among hundreds, and deserves more of the trials. */
        change_value(point[one_in(5) ? random_int(0, count > 1) : random_int(0, count - 1)]);
        scan(&changed, rarity, trial % 3 == 0);
        if (verdict_on(&scanned, trial % 2, &values) == COMPARE_AGREE) {
            deceived++;
            keep("deceived", trial);
        }
    }
    check(deceived == 0, "%s: %d of %d with a changed value agree", what, deceived, trials);
    check(agreed >= 0.95 * trials, "%s: %d of %d with none agree in full", what, agreed, trials);
}

int main(void)
{
    seed_random(1977);
    test_listing("a linear listing", 100, "\"$BUILD/minos\" \"$ROOT/decks/diet/diet.spc\"");
    test_listing("a SOLUTION file", 200,
                 "\"$BUILD/minos\" \"$ROOT/decks/diet/diet.spc\" -o listing "
                 "-s 'SOLUTION FILE 9' && cat fort.9");
    test_listing("a nonlinear listing", 40,
                 "cat \"$ROOT/tests/end-to-end/reference/colville7.lst\"");
    test_listing("a long listing", 20, "cat \"$ROOT/tests/end-to-end/reference/lp.lst\"");
    test_listing("one with no solution", 20, "cat \"$ROOT/tests/end-to-end/reference/qp.lst\"");
    minos_free_listing(&listing[OLD]);
    minos_free_listing(&listing[NEW]);
    return 0;
}
