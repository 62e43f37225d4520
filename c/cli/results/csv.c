/* RFC 4180, in UTF-8. */
#include "cli/results/results.h"
#include "period/core/options.h"
#include "period/output/output.h"

#include <string.h>

static bool is_watched; /* the file may reach a terminal */

static bool is_ascii(const char *text)
{
    while (*text && !(*text & 0x80))
        text++;
    return *text == '\0';
}

static bool has_ascii_names(const Problem *pb)
{
    for (int j = 1; j <= pb->a.n; j++)
        if (!is_ascii(variable_name(pb, j)))
            return false;
    return is_ascii(minos_options.name);
}

/* Excel knows UTF-8 only by its byte order mark. Some other readers take that for part of the first
 * heading, so it is left out where it is not needed. */
void minos_begin_csv(FILE *out, const Problem *first)
{
    static bool is_begun;
    if (!is_begun)
        fprintf(out, "%sproblem,case,kind,name,state,value,lower,upper,cost,dual\r\n",
                first && !has_ascii_names(first) ? "\xEF\xBB\xBF" : "");
    is_begun = true;
    is_watched = minos_may_be_watched(out);
}

/* Quotes do not keep a spreadsheet from taking a cell for a formula, but an apostrophe does. One
 * that is there already gets another, so that the first can always be taken off. */
static bool needs_apostrophe(const char *text)
{
    const char first = text[strspn(text, " \t\r\n")];
    return *text == '\'' || (first != '\0' && strchr("=+-@", first));
}

/* Some spreadsheets also part cells at a semicolon or a tab. Bytes that are not UTF-8 are Latin-1.
 */
static void put_text(FILE *out, const char *text)
{
    char masked[BUFSIZ];
    if (is_watched) {
        snprintf(masked, sizeof masked, "%s", text);
        minos_mask_controls(masked);
        text = masked;
    }
    const bool is_quoted = strpbrk(text, ",;\"\t\r\n") != NULL;
    fputs(is_quoted ? "\"" : "", out);
    fputs(needs_apostrophe(text) ? "'" : "", out);
    while (*text) {
        const int length = minos_wide_character(text, SIZE_MAX), c = (unsigned char)*text;
        if (length > 0)
            fwrite(text, 1, (size_t)length, out);
        else if (c >= 0x80)
            fprintf(out, "%c%c", 0xC0 | c >> 6, 0x80 | (c & 0x3F));
        else if (c == '"')
            fputs("\"\"", out);
        else
            putc_unlocked(c, out);
        text += length > 0 ? length : 1;
    }
    fputs(is_quoted ? "\"," : ",", out);
}

static void put_number(FILE *out, double value, const char *separator)
{
    fputs(isfinite(value) ? minos_numeral(value).text : "", out);
    fputs(separator, out);
}

static void put_line(FILE *out, const char *label, MinosKind kind, const SolutionLine *line)
{
    put_text(out, minos_options.name);
    put_text(out, label);
    put_text(out, kind_word(kind));
    put_text(out, line->name);
    put_text(out, minos_solution_state(line->state));
    put_number(out, line->x, ",");
    put_number(out, is_finite_bound(line->b1) ? line->b1 : NAN, ",");
    put_number(out, is_finite_bound(line->b2) ? line->b2 : NAN, ",");
    put_number(out, kind == MINOS_COLUMN ? line->c : NAN, ",");
    put_number(out, line->d, "\r\n");
}

/* No column has the status, and a point that is no optimum must not pass for one. */
static const char *label_with_status(const char *label)
{
    if (lpcom_.ierr == IERR_NONE)
        return label;
    return *label ? minos_format("%s (%s)", label, minos_status_word()) : minos_status_word();
}

void minos_write_csv(FILE *out, const Outcome *outcome)
{
    const Problem *pb = outcome->pb;
    minos_begin_csv(out, pb);
    const char *label = label_with_status(outcome->label);
    for (int i = 1; i <= pb->a.m; i++) {
        const SolutionLine row = minos_row_line(pb, i);
        put_line(out, label, MINOS_ROW, &row);
    }
    for (int j = 1; j < lpcom_.krhs; j++) {
        SolutionLine column = minos_column_line(pb, j);
        column.d = pb->solution.dj[j]; /* which the listing rounds to 0 if it is small */
        put_line(out, label, MINOS_COLUMN, &column);
    }
}
