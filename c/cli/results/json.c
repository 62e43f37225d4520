#include "cli/json.h"
#include "cli/results/results.h"
#include "period/core/options.h"
#include "period/output/output.h"

static void open_item(FILE *out, int k, const char *name, VariableState state)
{
    fputs(k > 1 ? ",{\"name\":" : "{\"name\":", out);
    minos_json_string(out, name);
    fputs(",\"state\":", out);
    minos_json_string(out, minos_solution_state(state));
}

/* Opens an object. */
static void put_reference(FILE *out, const Problem *pb, MinosKind kind, int index)
{
    fputs("{\"name\":", out);
    minos_json_string(out, item_name(pb, kind, index));
    fprintf(out, ",\"kind\":\"%s\"", kind_word(kind));
}

static void put_end(FILE *out, const Problem *pb, bool is_cost, const char *which,
                    MinosRangeEnd end)
{
    char key[32];
    snprintf(key, sizeof key, "%s_%s", is_cost ? "cost" : "limit", which);
    minos_json_number(out, key, end.value);
    snprintf(key, sizeof key, "objective_%s", which);
    minos_json_number(out, key, end.objective);
    fprintf(out, ",\"%s_%s\":", is_cost ? "entering" : "leaving", which);
    if (end.kind != MINOS_NOTHING)
        put_reference(out, pb, end.kind, end.index);
    fputs(end.kind == MINOS_NOTHING ? "null" : "}", out);
}

static void put_range(FILE *out, const Problem *pb, bool is_cost, const MinosRange *range)
{
    minos_json_number(out, is_cost ? "cost" : "limit", range->value);
    if (range->side != MINOS_NO_SIDE)
        fprintf(out, ",\"limit_side\":\"%s\"", side_word(range->side));
    else if (!is_cost)
        fputs(",\"limit_side\":null", out);
    put_end(out, pb, is_cost, "low", range->low);
    put_end(out, pb, is_cost, "high", range->high);
}

static void put_columns_and_rows(FILE *out, const Problem *pb, const Study *study)
{
    const Answer *s = &pb->solution;
    fputs(",\"columns\":[", out);
    for (int j = 1; s->ready && j < lpcom_.krhs; j++) {
        open_item(out, j, name_of(&pb->columns, j), s->hst[j]);
        minos_json_number(out, "value", s->y[j]);
        minos_json_number(out, "reduced_gradient", s->dj[j]);
        if (study->cost)
            put_range(out, pb, true, &study->cost[j - 1]);
        putc('}', out);
    }
    fputs("],\"rows\":[", out);
    for (int i = 1; s->ready && i <= pb->a.m; i++) {
        const SolutionLine row = minos_row_line(pb, i);
        open_item(out, i, row.name, row.state);
        minos_json_number(out, "activity", row.x);
        minos_json_number(out, "dual", row.d);
        if (study->limit)
            put_range(out, pb, false, &study->limit[i - 1]);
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

static void put_conflict(FILE *out, const Problem *pb, const Study *study)
{
    fprintf(out, ",\"conflict_is_local\":%s,\"conflict_is_irreducible\":%s,\"conflict\":[",
            study->is_local ? "true" : "false", study->is_irreducible ? "true" : "false");
    for (int k = 0; k < study->members; k++) {
        const MinosMember *member = &study->conflict[k];
        fputs(k > 0 ? "," : "", out);
        put_reference(out, pb, member->kind, member->index);
        fprintf(out, ",\"side\":\"%s\"", side_word(member->side));
        minos_json_number(out, "limit", member->limit);
        minos_json_number(out, "multiplier", member->multiplier);
        putc('}', out);
    }
    putc(']', out);
}

static void put_changes(FILE *out, const Changes *changes, int k)
{
    fprintf(out, ",\"case\":%d,\"set\":[", k + 1);
    for (const Change *c = changes->change; c < changes->change + changes->count; c++) {
        fprintf(out, "%s{\"datum\":\"%s\",\"name\":", c > changes->change ? "," : "",
                minos_datum_names[c->datum]);
        minos_json_string(out, c->name);
        minos_json_number(out, "value", value_in_case(c, k));
        putc('}', out);
    }
    putc(']', out);
}

void minos_write_json(FILE *out, const Outcome *outcome)
{
    const Problem *pb = outcome->pb;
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
    put_columns_and_rows(out, pb, outcome->study);
    if (outcome->study->conflict)
        put_conflict(out, pb, outcome->study);
    if (outcome->in_hand >= 0)
        put_changes(out, outcome->changes, outcome->in_hand);
    fputs("}\n", out);
}
