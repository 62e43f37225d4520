#include "period/core/options.h"
#include "period/output/output.h"
#include "period/units/units.h"

/* The length of the UTF-8 sequence at text, or 0 if there is none. */
static int utf8_length(const unsigned char *text)
{
    const int length = text[0] < 0xC2 ? 0 : text[0] < 0xE0 ? 2 : text[0] < 0xF0 ? 3 : 4;
    for (int k = 1; k < length; k++)
        if ((text[k] & 0xC0) != 0x80)
            return 0;
    return text[0] > 0xF4 ? 0 : length;
}

/* Bytes that are not UTF-8, which a caller of minos.h may pass, are taken as Latin-1. */
void minos_json_string(FILE *out, const char *string)
{
    putc('"', out);
    for (const unsigned char *text = (const unsigned char *)string; *text != '\0';) {
        const int length = utf8_length(text);
        if (length > 0)
            fwrite(text, 1, (size_t)length, out);
        else if (*text < ' ' || *text > '~')
            fprintf(out, "\\u%04x", *text);
        else if (*text == '"' || *text == '\\')
            fprintf(out, "\\%c", *text);
        else
            putc(*text, out);
        text += length > 0 ? length : 1;
    }
    putc('"', out);
}

void minos_json_number(FILE *out, const char *key, double value)
{
    fputs(",\"", out);
    fputs(key, out);
    if (!isfinite(value))
        fputs("\":null", out);
    else if (value == 0.0)
        fputs("\":0", out);
    else
        fprintf(out, "\":%.17g", value);
}

static void open_item(FILE *out, int k, const char *name, VariableState state)
{
    fputs(k > 1 ? ",{\"name\":" : "{\"name\":", out);
    minos_json_string(out, name);
    fputs(",\"state\":", out);
    minos_json_string(out, minos_solution_state(state));
}

static void put_columns_and_rows(const Problem *pb, FILE *out)
{
    const Answer *s = &pb->solution;
    fputs(",\"columns\":[", out);
    for (int j = 1; s->ready && j < lpcom_.krhs; j++) {
        open_item(out, j, name_of(&pb->columns, j), s->hst[j]);
        minos_json_number(out, "value", s->y[j]);
        minos_json_number(out, "reduced_gradient", s->dj[j]);
        putc('}', out);
    }
    fputs("],\"rows\":[", out);
    for (int i = 1; s->ready && i <= pb->a.m; i++) {
        const SolutionLine row = minos_row_line(pb, i);
        open_item(out, i, row.name, row.state);
        minos_json_number(out, "activity", row.x);
        minos_json_number(out, "dual", row.d);
        putc('}', out);
    }
    putc(']', out);
}

static void put_warnings(FILE *out)
{
    fputs(",\"warnings\":[", out);
    for (int k = 0; minos_caution_text(k); k++) {
        fputs(k > 0 ? "," : "", out);
        minos_json_string(out, minos_caution_text(k));
    }
    putc(']', out);
}

void minos_write_json(const Problem *pb, FILE *out)
{
    const Answer *s = &pb->solution;
    const bool ran = lpcom_.ierr < IERR_CORE_INPUT;
    fputs("{\"name\":", out);
    minos_json_string(out, minos_options.name);
    fprintf(out, ",\"status\":\"%s\",\"ierr\":%d", minos_status_word(), lpcom_.ierr);
    if (ran && pb->method.name)
        fprintf(out, ",\"method\":\"%s\"", pb->method.name);
    else
        fputs(",\"method\":null", out);
    minos_json_number(out, "objective", s->ready ? s->objective : NAN);
    fprintf(out, ",\"iterations\":%d,\"evaluations\":%d,\"superbasics\":%d", ran ? intcom_.itn : 0,
            ran ? fxcom_.nfx : 0, s->ready ? pb->p.ns : 0);
    minos_json_number(out, "primal_infeasibility",
                      s->ready ? max_of(s->bound.size, s->row.size) : NAN);
    minos_json_number(out, "dual_infeasibility", s->ready ? s->dual.size : NAN);
    minos_json_number(out, "duality_gap", s->ready ? s->gap : NAN);
    fprintf(out, ",\"seconds\":%.6f", pb->seconds);
    if (s->ready && minos_duals_are_as_minimized())
        fputs(",\"dual_signs\":\"1977\"", out);
    put_warnings(out);
    put_columns_and_rows(pb, out);
    fputs("}\n", out);
}
