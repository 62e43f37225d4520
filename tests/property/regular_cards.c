/* The quick reading of regular cards agrees with the general one, to which a tab at the end of each
 * card sends the same file. The files are fixed, free or mixed, and some have faults. */
#include "compat/numbers.h"
#include "tests/support/check.h"
#include "tests/support/input.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TRIALS = 3000, ROOM = 8192, SIZE = 4 };

typedef struct {
    char plain[ROOM], tabbed[ROOM];
    int free_share; /* of the cards, in hundredths */
} File;

static void add_line(File *file, const char *line)
{
    snprintf(file->plain + strlen(file->plain), ROOM - strlen(file->plain), "%s\n", line);
    snprintf(file->tabbed + strlen(file->tabbed), ROOM - strlen(file->tabbed), "%s\t\n", line);
}

static void spoil(char *line)
{
    static const char marks[] = "  $*'E.-X1";
    const int at = random_int(0, (int)strlen(line) - 1);
    if (random_int(0, 1))
        memmove(line + at + 1, line + at, strlen(line + at) + 1);
    line[at] = marks[random_int(0, sizeof marks - 2)];
}

/* Empty fields are left out. */
static void add_card(File *file, const char *const field[6])
{
    static const int start[] = {1, 4, 14, 24, 39, 49};
    const bool is_free = random_int(0, 99) < file->free_share;
    char line[160] = "";
    for (int k = 0, length = 0; k < 6; k++) {
        if (!field[k][0])
            continue;
        const int slack = k == 3 || k == 5 ? 12 - (int)strlen(field[k]) : 0;
        const int gap = is_free ? random_int(1, 7) : start[k] + random_int(0, slack) - length;
        length += snprintf(line + length, sizeof line - length, "%*s%s", gap, "", field[k]);
    }
    if (random_int(0, 39) == 0)
        spoil(line);
    if (random_int(0, 9) == 0)
        memset(line + strlen(line), ' ', 100 - strlen(line));
    add_line(file, line);
}

static const char *any_number(void)
{
    static const char *const numbers[] = {"1", "-2.", ".5", "+3.25", "1.5D-2", "-1234.567891"};
    return numbers[random_int(0, 5)];
}

static void make_file(File *file)
{
    static const char *const rows[] = {"COST", "R", "12", "EIGHT888"};
    static const char *const columns[] = {"X", "7", "COLUMN03", "RHS"};
    static const char *const types[] = {"UP", "LO", "FX", "FR", "MI", "PL", "BV", "up"};
    *file = (File){.free_share = 50 * random_int(0, 2)};
    add_line(file, "NAME          T");
    add_line(file, "ROWS");
    for (int i = 0; i < SIZE; i++)
        add_card(file, (const char *[]){i ? i % 2 ? "L" : "e" : "N", rows[i], "", "", "", ""});
    add_line(file, "COLUMNS");
    for (int j = 0; j <= SIZE; j++) {
        if (j == SIZE)
            add_line(file, "RHS");
        const char *name = j < SIZE ? columns[j] : "B";
        add_card(file, (const char *[]){"", name, rows[0], any_number(), rows[3], any_number()});
        add_card(file, (const char *[]){"", name, rows[1 + j % 2], any_number(), "", ""});
    }
    add_line(file, "BOUNDS");
    for (int j = 0; j < SIZE; j++) {
        const int t = random_int(0, 7);
        const char *value = t < 3 || t == 7 || random_int(0, 3) == 0 ? any_number() : "";
        add_card(file, (const char *[]){types[t], "BND", columns[j], value, "", ""});
    }
    add_line(file, "ENDATA");
    add_line(file, "* Enough text that the last cards can be taken 64 bytes at a time.");
}

static void test_files(void)
{
    static File file;
    int accepted = 0, differing = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        make_file(&file);
        const int ierr = input_bare("%s", file.tabbed);
        const uint64_t listing = listing_digest(), digest = ierr ? 0 : model_digest();
        const bool same = input_bare("%s", file.plain) == ierr && listing_digest() == listing &&
                          (ierr || model_digest() == digest);
        if (!same && differing++ == 0)
            printf("%s", file.plain);
        accepted += ierr == 0;
    }
    check(differing == 0, "%d of %d files give another model or listing", differing, TRIALS);
    check(accepted > TRIALS / 2 && accepted < TRIALS, "%d of them are accepted", accepted);
}

static void test_numbers(void)
{
    int wrong = 0;
    for (int trial = 0; trial < 20 * TRIALS; trial++) {
        char text[32];
        double value;
        const double size = random_real(-1, 1) * pow(10, random_int(0, 9));
        const int length = snprintf(text, sizeof text, "%.*f", random_int(0, 9), size);
        wrong += !minos_read_number(text, length, &value) || value != strtod(text, NULL);
    }
    check(wrong == 0, "plain numbers are rounded as strtod rounds them");
}

int main(void)
{
    seed_random(1977);
    test_files();
    test_numbers();
    return 0;
}
