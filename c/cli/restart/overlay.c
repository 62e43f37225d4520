#include "cli/restart/overlay.h"

#include "bridge/verdict.h"
#include "cli/compare/comparison.h"
#include "linalg/vector.h"

#include <stdlib.h>

/* However many digits a program prints, its rows and multipliers are seldom good to more. */
static const double SOLVER_ACCURACY = 1e-9;

double minos_printed_radius(Printed number)
{
    return 0.5 * number.unit +
           SOLVER_ACCURACY * (number.unit > 0.0 ? 1.0 : 1.0 + fabs(number.value));
}

Printed minos_printed_figure(const Overlay *o, int j, ListedValue which)
{
    return o->item[j] ? o->item[j]->value[which] : (Printed){.kind = PRINTED_NOTHING};
}

Limits minos_limits_of(const Overlay *o, int j)
{
    const Model *model = o->model;
    if (!is_row(model, j))
        return (Limits){model->lower[j], model->upper[j]};
    const double rhs = o->rhs[row_of(model, j)];
    return (Limits){rhs - model->upper[j], rhs - model->lower[j]};
}

static int first_column(const Model *model, ListedSection section)
{
    return section == LISTED_ROWS ? logical_column(&model->a, 0) : 0;
}

/* The model's names and limits, as a result that compare could pair with another. */
static ListedProblem listed_model(const Overlay *o)
{
    const Printed zero = {.kind = PRINTED_NUMBER}, none = {.kind = PRINTED_NOT_FINITE};
    ListedProblem listed = {.form = FORM_JSON};
    for (ListedSection section = 0; section < LISTED_SECTIONS; section++) {
        ListedItems *items = &listed.section[section];
        items->count = section == LISTED_ROWS ? o->model->a.m : o->model->structurals;
        items->item = minos_compare_allocate(items->count, sizeof(ListedItem));
        for (int k = 0; k < items->count; k++) {
            const int j = first_column(o->model, section) + k;
            const Limits limits = minos_limits_of(o, j);
            items->item[k] =
                (ListedItem){.name = (char *)variable_name(o->pb, j + 1),
                             .number = NOT_LISTED,
                             .mps_number = NOT_LISTED,
                             .value = {zero, zero, zero, isinf(limits.lower) ? none : zero,
                                       isinf(limits.upper) ? none : zero}};
        }
    }
    if (o->model->objective_row >= 0) {
        ListedItem *row = &listed.section[LISTED_ROWS].item[o->model->objective_row];
        row->state = LISTED_BASIC;
        row->value[LISTED_MARGINAL].value = -1.0;
    }
    return listed;
}

/* A line whose name is lost still has its number, if it is from a model of this size. */
static bool place_by_number(Overlay *o, ListedSection section, const ListedItem *item)
{
    const Model *model = o->model;
    const long gap = item->number - item->mps_number;
    const bool row = section == LISTED_ROWS;
    const long k = (row ? item->mps_number : item->number) - 1;
    const bool fits =
        row ? gap == model->structurals || gap == model->structurals + 1 : gap == -model->a.m;
    if (!fits || item->mps_number == NOT_LISTED || k < 0 ||
        k >= (row ? model->a.m : model->structurals))
        return false;
    const ListedItem **place = &o->item[first_column(model, section) + k];
    if (*place)
        return false;
    o->lines++;
    *place = item;
    return true;
}

/* MINOS 5 prints r......3 or x.....12 for what a calling program gave no name. */
static bool is_made_up(const char *name)
{
    const char *digits = name + 1 + strspn(name + 1, ".");
    return strchr("rx", name[0]) && name[1] == '.' && !digits[strspn(digits, "0123456789")];
}

/* The unmatched names of each side are in the order of its sections and their items. */
static void list_strangers(Overlay *o, const Comparison *pair)
{
    int next[LISTED_SECTIONS] = {0};
    for (const UnmatchedName *name = pair->unmatched;
         name < pair->unmatched + pair->unmatched_count; name++) {
        if (name->side != OLD)
            continue;
        const ListedItem *items = o->listed->section[name->section].item;
        while (items[next[name->section]].name != name->name)
            next[name->section]++;
        const ListedItem *item = &items[next[name->section]];
        const char *kind = name->section == LISTED_ROWS ? "row" : "column";
        if (place_by_number(o, name->section, item) && item->name[0] && is_made_up(item->name))
            o->respelt++;
        else if (item->unsorted)
            minos_add_word(&o->unsorted, item->name);
        else
            minos_add_word(&o->strangers, minos_format("%s %s", kind, item->name));
    }
}

static void pair_lines(Overlay *o, const Listing *listing)
{
    const ListedItems *section = o->listed->section;
    const size_t lines = (size_t)section[LISTED_ROWS].count + section[LISTED_COLUMNS].count;
    const ListedProblem model = listed_model(o);
    const Listing sides[SIDES] = {*listing};
    Comparison pair = {.problem = {o->listed, &model},
                       .unmatched =
                           minos_compare_allocate(lines + o->model->a.n, sizeof(UnmatchedName)),
                       .alias = minos_compare_allocate(lines, sizeof(Alias))};
    ItemPair *matched = minos_compare_allocate(lines, sizeof *matched);
    o->lines = minos_pair_items(&(Findings){.listing = sides}, &pair, matched);
    for (const ItemPair *couple = matched; couple < matched + o->lines; couple++)
        o->item[first_column(o->model, couple->section) +
                (couple->item[NEW] - model.section[couple->section].item)] = couple->item[OLD];
    o->respelt = pair.alias_count;
    list_strangers(o, &pair);
    free(matched);
    free(pair.alias);
    free(pair.unmatched);
    for (ListedSection k = 0; k < LISTED_SECTIONS; k++)
        free(model.section[k].item);
}

static bool is_on_limit(const ListedItem *item)
{
    return item && (item->state == LISTED_LOWER || item->state == LISTED_UPPER ||
                    item->state == LISTED_FIXED);
}

/* MINOS 5's way out of cycling may leave nonbasics a little outside their bounds. */
static bool some_nonbasic_strays(const Overlay *o)
{
    for (int j = 0; j < o->model->a.n; j++) {
        const bool row = is_row(o->model, j);
        if (is_on_limit(o->item[j]) && !(row && row_of(o->model, j) < o->model->rows.m) &&
            o->item[j]->value[row ? LISTED_SLACK : LISTED_ACTIVITY].vanishing)
            return true;
    }
    return false;
}

/* A nonbasic is exactly on its limit, if its digits allow that. */
static void read_value(Overlay *o, int j)
{
    const Printed printed = minos_printed_figure(o, j, LISTED_ACTIVITY);
    double value = printed.kind == PRINTED_NUMBER ? printed.value : NAN;
    o->radius[j] = minos_printed_radius(printed);
    o->point.x[j] = is_row(o->model, j) ? o->rhs[row_of(o->model, j)] - value : value;
    if (!is_on_limit(o->item[j]) || o->strays_from_bounds)
        return;
    const bool upper = (o->item[j]->state == LISTED_UPPER) != is_row(o->model, j);
    const double bound = upper ? o->model->upper[j] : o->model->lower[j];
    if (isfinite(bound) && !(fabs(o->point.x[j] - bound) > o->radius[j])) {
        o->point.x[j] = bound;
        o->radius[j] = 0.0;
    }
}

bool minos_lay_overlay(Problem *pb, const Listing *listing, int problem, Overlay *o)
{
    *o = (Overlay){.pb = pb,
                   .z = minos_reserve_scratch(pb),
                   .model = &o->translation.model,
                   .listed = &listing->problem[problem]};
    const Model *model = o->model;
    if (!minos_make_model(&o->z, pb, &o->translation))
        return false;
    o->rhs = minos_take_zeros(&o->z, model->a.m);
    o->radius = minos_take_zeros(&o->z, model->a.n);
    o->item = (const ListedItem **)minos_compare_allocate(model->a.n, sizeof(ListedItem *));
    if (!minos_take_solution(&o->z, model, &o->point))
        return false;
    add_column(&model->a, model->structurals, 1.0, o->rhs);
    pair_lines(o, listing);
    o->strays_from_bounds = some_nonbasic_strays(o);
    for (int j = 0; j < model->a.n; j++)
        read_value(o, j);
    o->point.x[model->structurals] = -1.0;
    o->radius[model->structurals] = 0.0;
    return true;
}

void minos_lift_overlay(const Overlay *o)
{
    free((void *)o->item);
    minos_release_scratch(o->pb, &o->z);
}

void minos_sum_rows(const Overlay *o, Sum *activity, double *spread)
{
    const Model *model = o->model;
    const SparseMatrix *a = &model->a;
    for (int i = 0; i < a->m; i++) {
        activity[i] = (Sum){0};
        spread[i] = 0.0;
        if (i < model->rows.m)
            add_product(&activity[i], 1.0, o->has_functions ? o->point.row_values[i] : NAN);
    }
    for (int j = 0; j < model->structurals; j++)
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            if (a->value[k] != 0.0 && !is_in_corner(model, a->row[k], j)) {
                add_product(&activity[a->row[k]], a->value[k], o->point.x[j]);
                spread[a->row[k]] += fabs(a->value[k]) * o->radius[j];
            }
}

void minos_complete_rows(Overlay *o, Sum *activity, double *spread)
{
    minos_sum_rows(o, activity, spread);
    for (int i = 0; i < o->model->a.m; i++) {
        const int j = logical_column(&o->model->a, i);
        if (isnan(o->point.x[j])) {
            o->point.x[j] = o->rhs[i] - value_of(activity[i]);
            o->radius[j] = spread[i];
        }
    }
}

double minos_likely_value(const Overlay *o, int j)
{
    const double x = o->point.x[j], lower = o->model->lower[j], upper = o->model->upper[j];
    const double low = max_of(x - o->radius[j], lower), high = min_of(x + o->radius[j], upper);
    return low > high ? clamp(x, lower, upper) : 0.5 * (low + high);
}

Status minos_evaluate_inside(const Model *model, Solution *point, double *inside)
{
    const Callbacks *user = &model->callbacks;
    for (int j = 0; j < model->nonlinear_columns; j++)
        inside[j] = clamp(point->x[j], model->lower[j], model->upper[j]);
    point->objective = 0.0;
    const Status status =
        model->rows.m > 0 ? user->rows(user->context, inside, point->row_values, point->jacobian)
                          : STATUS_OK;
    return status != STATUS_OK || is_linear_program(model)
               ? status
               : minos_model_objective(model, inside, &point->objective, point->gradient);
}

static bool keeps_linear_rows(const Overlay *o, const Sum *activity, const double *spread)
{
    const Model *model = o->model;
    for (int j = 0; j < model->nonlinear_columns; j++)
        if (isnan(o->point.x[j]) || model->lower[j] > model->upper[j])
            return false;
    for (int i = model->rows.m; i < model->a.m; i++) {
        const Limits limits = minos_limits_of(o, logical_column(&model->a, i));
        const double value = value_of(activity[i]);
        const double slack =
            spread[i] + model->feasibility_tolerance * max_of(activity[i].terms, 1.0);
        if (!is_free_row(model, i) &&
            !(value >= limits.lower - slack && value <= limits.upper + slack))
            return false;
    }
    return true;
}

void minos_evaluate_printed_point(Overlay *o)
{
    const Model *model = o->model;
    const size_t mark = o->z.used;
    Sum *activity = minos_take(&o->z, model->a.m, sizeof *activity);
    double *spread = take_reals(&o->z, model->a.m);
    Solution likely = o->point;
    likely.x = take_reals(&o->z, model->nonlinear_columns);
    if (is_linear_program(model)) {
        o->has_functions = true;
    } else if (minos_fits(&o->z) && !o->has_functions) {
        minos_sum_rows(o, activity, spread);
        for (int j = 0; j < model->nonlinear_columns; j++)
            likely.x[j] = minos_likely_value(o, j);
        o->has_functions = keeps_linear_rows(o, activity, spread) &&
                           minos_evaluate_inside(model, &likely, likely.x) == STATUS_OK;
        o->point.objective = likely.objective;
    }
    o->z.used = mark;
}
