/* The listing readers on single lines, in the forms that printers gave them. */
#include "compat/listing.h"
#include "tests/support/check.h"

#include <stdio.h>
#include <string.h>

static Listing listing;

static bool read_text(const char *first, const char *second)
{
    char text[1024];
    int size = snprintf(text, sizeof text, "%s\n%s\n", first, second);
    CardFile file;
    minos_free_listing(&listing);
    bool read = minos_cards_from_bytes(&file, text, size) && minos_read_listing(&file, &listing);
    minos_close_cards(&file);
    return read && listing.count == 1;
}

static void test_solution_lines(void)
{
    static const struct {
        const char *line, *name;
        double activity, unit, marginal;
    } cases[] = {
        {"   1  X1        BS   1.234567E 02  0.0  0.0  1.000000E 30 -2.500000D-01   3", "X1",
         123.4567, 1e-4, -0.25},
        {"   1  A   21 A  LL   2.50000  .  .  NONE  1.0  3", "A   21 A", 2.5, 1e-5, 1.0},
        {"   1  X07      A  LL   2.50000  .  .  None  -1.0  3", "X07", 2.5, 1e-5, -1.0},
        {"   1  LL        UL   2.50  .  .  NONE  .75  3", "LL", 2.5, 1e-2, 0.75},
        {"1  1  1E5       SBS  -.12500  .  .  NONE  .  3", "1E5", -0.125, 1e-5, 0.0},
        {"1  12  BS  7.00000  .  .  NONE  .  3", "12", 7.0, 1e-5, 0.0},
        {"   1  A_NAME_OF_MANY_LETTERS ++ 7.00000  .  .  NONE  3.00000", "A_NAME_OF_MANY_LETTERS",
         7.0, 1e-5, 3.0},
        {"   1  WIDE  --  5.00000-123456789.12345  .  NONE1234567890.12345  3", "WIDE", 5.0, 1e-5,
         1234567890.12345},
        {"   1  FULL  SBS-123456789.12345  .  .  NONE  .  3", "FULL", -123456789.12345, 1e-5, 0.0},
        {"   1  TINY  BS  1.500000-120  .  .  NONE  .  3", "TINY", 1.5e-120, 1e-126, 0.0}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        bool read = read_text(" SECTION 2 - COLUMNS", cases[k].line) &&
                    listing.problem->section[LISTED_COLUMNS].count == 1;
        const ListedItem *item = read ? listing.problem->section[LISTED_COLUMNS].item : NULL;
        check(item && strcmp(item->name, cases[k].name) == 0 &&
                  item->value[LISTED_ACTIVITY].value == cases[k].activity &&
                  near(item->value[LISTED_ACTIVITY].unit / cases[k].unit, 1.0, 1e-12) &&
                  item->value[LISTED_MARGINAL].value == cases[k].marginal,
              "the solution line of %s", cases[k].name);
    }
}

static void test_endings(void)
{
    static const struct {
        const char *line;
        ListedStatus status;
    } cases[] = {{"0EXIT -- OPTIMAL SOLUTION FOUND.", LISTED_OPTIMAL},
                 {" EXIT -- the problem is infeasible", LISTED_INFEASIBLE},
                 {" EXIT -- PROBLEM IS UNBOUNDED (OR BADLY SCALED)", LISTED_UNBOUNDED},
                 {" EXIT -- TOO MANY ITERATIONS", LISTED_ITERATION_LIMIT},
                 {" EXIT -- TOO MANY SUPERBASICS", LISTED_ERROR},
                 {" EXIT -- near-optimal solution found", LISTED_ERROR},
                 {" STATUS   EXCESS ITNS    ITERATION 50", LISTED_ITERATION_LIMIT},
                 {" STATE    ERROR CONDN    PHASE 4", LISTED_ERROR}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        const bool has_point =
            cases[k].status != LISTED_INFEASIBLE && cases[k].status != LISTED_UNBOUNDED;
        check(read_text(cases[k].line, " NAME  P   OBJ VALUE  -1.5D 02") &&
                  listing.problem->status == cases[k].status &&
                  (has_point ? listing.problem->objective.value == -150.0
                             : listing.problem->objective.kind == PRINTED_NOTHING),
              "the ending %s", cases[k].line + 1);
    }
}

static void test_log_lines(void)
{
    static const char heading[] =
        "    ITN PH       RG  +SBS   -BS    STEP NINF SINF,OBJECTIVE  NOBJ";
    static const char *const lines[] = {
        "     12  3 -1.0E+00     7     0 1.0E+00    0 -2.5000000E+01    30",
        "1    12  3 -1.0E 00     7     0 1.0E 00    0 -2.5000000E 01    30",
        "     12  3-11.0E+00     7     0 1.0E+00    0-25.0000000E+00    30",
        "     12  3 -1.0E+00     7       1.0E+00      -2.5000000E+01    30",
        "12 3 -1.0E+00 7 0 1.0E+00 0 -2.5000000E+01 30"};
    for (size_t k = 0; k < sizeof lines / sizeof *lines; k++) {
        bool read = read_text(heading, lines[k]) && listing.problem->step_count == 1;
        const ListedStep *step = read ? listing.problem->step : NULL;
        check(step && step->iteration == 12 && step->entering == 7 && step->feasible &&
                  step->objective.value == -25.0,
              "log line %zu", k + 1);
    }
}

static void test_json(void)
{
    bool read = read_text("{\"later\":{\"a\":[1,true,null,\"}\"]},\"status\":\"unbounded\",",
                          "\"rows\":[{\"dual\":-2e-3,\"name\":\"\\u00e9\\\"\\ud83d\\ude00\"}]}");
    const ListedItem *row = read ? listing.problem->section[LISTED_ROWS].item : NULL;
    check(row && listing.problem->status == LISTED_UNBOUNDED &&
              strcmp(row->name, "\xC3\xA9\"\xF0\x9F\x98\x80") == 0 &&
              row->value[LISTED_MARGINAL].value == -2e-3,
          "JSON with escapes and unknown keys");
    check(!read_text("{\"objective\":1,", "\"rows\":[{\"dual\":}]}") && listing.error_card == 2,
          "damaged JSON names its line");
    char deep[200] = "";
    memset(deep, '[', sizeof deep - 1);
    check(!read_text("{\"x\":", deep) && strstr(listing.error, "nesting"), "nesting is limited");
}

int main(void)
{
    test_solution_lines();
    test_endings();
    test_log_lines();
    test_json();
    minos_free_listing(&listing);
    return 0;
}
