/* The report's medium: the same calls give plain text or one self-contained HTML page. Whatever
 * comes from the files is written as text, never as markup or as a terminal's control codes. */
#ifndef MINOS_PAGE_H
#define MINOS_PAGE_H

#include "cli/compare/comparison.h"

#include <stdio.h>

typedef struct {
    FILE *out;
    bool html;
    bool fragment; /* It stands inside another page, so it has no beginning or end of its own. */
} Page;

typedef enum { PAGE_AGREES, PAGE_DIFFERS, PAGE_UNDECIDED, PAGE_HEADING, PAGE_PARAGRAPH } PageStyle;

static inline PageStyle minos_verdict_style(CompareStatus status)
{
    return status == COMPARE_AGREE    ? PAGE_AGREES
           : status == COMPARE_DIFFER ? PAGE_DIFFERS
                                      : PAGE_UNDECIDED;
}

enum { TABLE_COLUMNS = 6 };

/* Cells, row by row; the first row is the head. align has an l or r for each column. */
typedef struct {
    const char *align;
    char **cell;
    int count;
} Table;

void minos_begin_page(const Page *page, const char *title);
void minos_end_page(const Page *page);
void minos_put_text(const Page *page, const char *text);
void minos_say(const Page *page, PageStyle style, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

Table minos_new_table(const char *align, int rows);
void minos_add_cell(Table *table, const char *format, ...) __attribute__((format(printf, 2, 3)));
void minos_put_table(const Page *page, Table *table); /* and frees it */

void minos_add_row(Table *table, const char *const *cells); /* up to a NULL */

/* The start of a line of a file, with its runs of blanks closed up. */
Excerpt minos_shortened(const char *text);

extern const char *const minos_side_names[SIDES];

static inline const char *plural(long count)
{
    return count == 1 ? "" : "s";
}

static inline int at_most(int count, int limit)
{
    return count < limit ? count : limit;
}

/* report_names.c: the names that have no partner, and those paired under another spelling. */
void minos_report_names(const Page *page, const Comparison *pair, int top);

/* report_reading.c: the lines that were not understood, and those that were mended. */
void minos_report_doubts(const Page *page, const Findings *findings);
void minos_report_repairs(const Page *page, const Findings *findings);
const char *minos_doubt_sentence(const char *path, const ListedNote *note, const char *why);

/* chart.c: the convergence curves of both logs, as SVG. */
void minos_put_charts(FILE *out, const Comparison *pair);

/* json.c: the findings as one line. */
void minos_put_findings_json(FILE *out, const Findings *findings);

/* A member whose value is the text, or null. What goes before it is a comma or a brace. */
void minos_put_member(FILE *out, const char *before, const char *key, const char *text);

/* As in the JSON of a solve; NULL if there is no status. */
const char *minos_status_key(ListedStatus status);

/* Opens an object with the keys old, new, verdict and summary. Either path may be NULL. */
void minos_open_verdict_json(FILE *out, const char *const path[SIDES], const char *verdict,
                             const char *summary);

/* report.c */
void minos_report_findings(const Page *page, const Findings *findings);

#endif
