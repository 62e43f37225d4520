/* Paragraphs and tables, as text or as HTML. */
#include "cli/compare/page.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const char page_head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>";

static const char page_style[] =
    "</title>\n<style>\n"
    "body{font:16px/1.5 system-ui,sans-serif;color:#1c2330;background:#fff;max-width:56rem;"
    "margin:2rem auto;padding:0 1rem;overflow-wrap:anywhere}\n"
    "h1{font-size:1.25rem;padding:.7rem 1rem;border-left:6px solid}\n"
    "h1.agree{color:#14592b;background:#e9f6ec}h1.differ{color:#8f1d16;background:#fdeeec}\n"
    "h1.undecided{color:#6b4a00;background:#fdf0cf}\n"
    "h2{font-size:1.15rem;margin-top:2rem;border-bottom:1px solid #c9ced6}\n"
    ".table{overflow-x:auto;margin:1rem 0}\n"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.15rem .8rem;text-align:left;white-space:pre-wrap;overflow-wrap:normal}"
    ".r{text-align:right}\n"
    "th{border-bottom:1px solid #1c2330}tr:nth-child(even){background:#f3f5f8}\n"
    "svg{width:100%;height:auto;font-size:13px}\n"
    "details{margin:.5rem 0}summary{cursor:pointer}details[open]{margin-bottom:2rem}\n"
    "</style>\n</head>\n<body>\n";

const char *const minos_side_names[SIDES] = {"OLD", "NEW"};

void minos_begin_page(const Page *page, const char *title)
{
    if (!page->html || page->fragment)
        return;
    fputs(page_head, page->out);
    minos_put_text(page, title);
    fputs(page_style, page->out);
}

void minos_end_page(const Page *page)
{
    if (page->html && !page->fragment)
        fputs("</body>\n</html>\n", page->out);
}

void minos_put_text(const Page *page, const char *text)
{
    static const char markup[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (*text) {
        const char *special = page->html ? strchr(markup, *text) : NULL;
        const int wide = minos_wide_character(text, SIZE_MAX), length = wide > 0 ? wide : 1;
        if (special || minos_starts_with_control(text))
            fputs(special ? entities[special - markup] : "?", page->out);
        else
            fwrite(text, 1, length, page->out);
        text += length;
    }
}

static char *formatted(const char *format, va_list arguments)
{
    char *text;
    if (vasprintf(&text, format, arguments) < 0)
        minos_compare_out_of_memory();
    return text;
}

void minos_say(const Page *page, PageStyle style, const char *format, ...)
{
    static const char *const around[][2][2] = {
        [PAGE_AGREES] = {{"", "\n"}, {"<h1 class=\"agree\">", "</h1>\n"}},
        [PAGE_DIFFERS] = {{"", "\n"}, {"<h1 class=\"differ\">", "</h1>\n"}},
        [PAGE_UNDECIDED] = {{"", "\n"}, {"<h1 class=\"undecided\">", "</h1>\n"}},
        [PAGE_HEADING] = {{"\n== ", "\n"}, {"<h2>", "</h2>\n"}},
        [PAGE_PARAGRAPH] = {{"\n", "\n"}, {"<p>", "</p>\n"}}};
    va_list arguments;
    va_start(arguments, format);
    char *text = formatted(format, arguments);
    va_end(arguments);
    fputs(around[style][page->html][0], page->out);
    minos_put_text(page, text);
    fputs(around[style][page->html][1], page->out);
    free(text);
}

Table minos_new_table(const char *align, int rows)
{
    size_t cells = ((size_t)rows + 1) * strlen(align);
    return (Table){align, minos_compare_allocate(cells, sizeof(char *)), 0};
}

void minos_add_cell(Table *table, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    table->cell[table->count++] = formatted(format, arguments);
    va_end(arguments);
}

void minos_add_row(Table *table, const char *const *cells)
{
    for (; *cells; cells++)
        minos_add_cell(table, "%s", *cells);
}

Excerpt minos_shortened(const char *text)
{
    char closed[2 * sizeof(Excerpt)];
    int length = 0;
    for (; *text && length < (int)sizeof closed; text++)
        if (text[0] != ' ' || text[1] != ' ')
            closed[length++] = *text;
    return minos_excerpt(closed, length);
}

static int characters(const char *text)
{
    int count = 0;
    for (; *text; text++)
        count += (*text & 0xC0) != 0x80;
    return count;
}

static void put_text_table(const Page *page, const Table *table, int columns)
{
    int width[TABLE_COLUMNS] = {0};
    for (int k = 0; k < table->count; k++)
        if (characters(table->cell[k]) > width[k % columns])
            width[k % columns] = characters(table->cell[k]);
    int blanks = 0; /* owed before the next cell that is not empty */
    for (int k = 0; k < table->count; k++) {
        int column = k % columns, padding = width[column] - characters(table->cell[k]);
        bool right = table->align[column] == 'r';
        if (column == 0)
            fputc('\n', page->out);
        blanks = (column == 0 ? 0 : blanks) + 2 + (right ? padding : 0);
        if (table->cell[k][0] != '\0') {
            fprintf(page->out, "%*s", blanks, "");
            minos_put_text(page, table->cell[k]);
            blanks = 0;
        }
        blanks += right ? 0 : padding;
    }
    fputc('\n', page->out);
}

static void put_html_table(const Page *page, const Table *table, int columns)
{
    fputs("<div class=\"table\"><table>\n", page->out);
    for (int k = 0; k < table->count; k++) {
        int column = k % columns;
        const char *tag = k < columns ? "th" : "td";
        fprintf(page->out, "%s<%s%s>", column == 0 ? "<tr>" : "", tag,
                table->align[column] == 'r' ? " class=\"r\"" : "");
        minos_put_text(page, table->cell[k]);
        fprintf(page->out, "</%s>%s", tag, column == columns - 1 ? "</tr>\n" : "");
    }
    fputs("</table></div>\n", page->out);
}

void minos_put_table(const Page *page, Table *table)
{
    (page->html ? put_html_table : put_text_table)(page, table, (int)strlen(table->align));
    for (int k = 0; k < table->count; k++)
        free(table->cell[k]);
    free((void *)table->cell);
}
