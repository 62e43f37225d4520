/* Convergence curves as SVG: the sum of infeasibilities while there are any, then the objective. */
#include "cli/compare/page.h"

#include <math.h>

enum { WIDTH = 860, HEIGHT = 330, LEFT = 104, RIGHT = 830, TOP = 44, BOTTOM = 284 };
enum { MOST_POINTS = 2000, MOST_MARKED = 40 };

/* From low to high in steps of 1, 2 or 5 times a power of ten. */
typedef struct {
    double low, high, step;
} Axis;

typedef struct {
    FILE *out;
    const Comparison *pair;
    bool feasible; /* which lines of the logs are drawn */
    int points[SIDES];
    Axis x, y;
} Chart;

static const char *const strokes[SIDES] = {"stroke=\"#c2570c\" stroke-dasharray=\"7 4\"",
                                           "stroke=\"#1558b0\""};

static Axis round_axis(double low, double high, double least_span)
{
    double wanted = fmax(high - low, least_span) / 5.0;
    double power = pow(10.0, floor(log10(wanted))), ratio = wanted / power;
    double step = power * (ratio > 5.0 ? 10.0 : ratio > 2.0 ? 5.0 : ratio > 1.0 ? 2.0 : 1.0);
    low = step * floor(low / step);
    return (Axis){low, fmax(step * ceil(high / step), low + step), step};
}

static double place(const Axis *axis, double value, double from, double to)
{
    return from + (to - from) * (value - axis->low) / (axis->high - axis->low);
}

static bool is_drawn(const Chart *chart, const ListedStep *step)
{
    return step->feasible == chart->feasible && fabs(step->objective.value) < 1e100;
}

/* False if there is nothing to draw. */
static bool measure(Chart *chart)
{
    double last = 0.0, low = INFINITY, high = -INFINITY;
    for (int side = 0; side < SIDES; side++)
        for (int k = 0; k < chart->pair->problem[side]->step_count; k++) {
            const ListedStep *step = &chart->pair->problem[side]->step[k];
            if (!is_drawn(chart, step))
                continue;
            chart->points[side]++;
            last = fmax(last, (double)step->iteration);
            low = fmin(low, step->objective.value);
            high = fmax(high, step->objective.value);
        }
    if (low > high)
        return false;
    chart->x = round_axis(0.0, last, 5.0);
    chart->y = round_axis(low, high, fmax(1e-7 * fmax(fabs(low), fabs(high)), 1e-12));
    return true;
}

static void put_axes(const Chart *chart)
{
    for (int k = 0; k <= lround((chart->y.high - chart->y.low) / chart->y.step); k++) {
        double value = chart->y.step * (round(chart->y.low / chart->y.step) + k);
        double y = place(&chart->y, value, BOTTOM, TOP);
        fprintf(chart->out,
                "<path d=\"M%d %.1fH%d\" stroke=\"#dde1e7\"/>"
                "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%.9g</text>\n",
                LEFT, y, RIGHT, LEFT - 8, y + 4, value);
    }
    for (int k = 0; k <= lround(chart->x.high / chart->x.step); k++) {
        double x = place(&chart->x, k * chart->x.step, LEFT, RIGHT);
        fprintf(chart->out,
                "<path d=\"M%.1f %dv5\" stroke=\"#1c2330\"/>"
                "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%.0f</text>\n",
                x, BOTTOM, x, BOTTOM + 20, k * chart->x.step);
    }
    fprintf(chart->out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">Iteration</text>\n",
            (LEFT + RIGHT) / 2, HEIGHT - 6);
}

/* A long log is thinned; a short one gets a dot for each line, so that a single line shows. */
static void put_points(const Chart *chart, Side side, bool dots)
{
    const ListedProblem *problem = chart->pair->problem[side];
    int stride = chart->points[side] / MOST_POINTS + 1, seen = 0;
    for (int k = 0; k < problem->step_count; k++) {
        const ListedStep *step = &problem->step[k];
        if (!is_drawn(chart, step) || (seen++ % stride != 0 && seen < chart->points[side]))
            continue;
        double x = place(&chart->x, (double)step->iteration, LEFT, RIGHT);
        double y = place(&chart->y, step->objective.value, BOTTOM, TOP);
        if (dots)
            fprintf(chart->out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2\" stroke-dasharray=\"0\"/>",
                    x, y);
        else
            fprintf(chart->out, "%.1f,%.1f ", x, y);
    }
}

static void put_curve(const Chart *chart, Side side)
{
    int key = RIGHT - 200 + 110 * (int)side;
    if (chart->points[side] == 0)
        return;
    fprintf(chart->out,
            "<text x=\"%d\" y=\"24\">%s</text>\n<g fill=\"none\" stroke-width=\"2\" %s>"
            "<path d=\"M%d 20h36\"/><polyline points=\"",
            key + 44, side == OLD ? "OLD" : "NEW", strokes[side], key);
    put_points(chart, side, false);
    fputs("\"/>", chart->out);
    if (chart->points[side] <= MOST_MARKED)
        put_points(chart, side, true);
    fputs("</g>\n", chart->out);
}

void minos_put_charts(FILE *out, const Comparison *pair)
{
    for (int feasible = 1; feasible >= 0; feasible--) {
        Chart chart = {.out = out, .pair = pair, .feasible = feasible};
        const char *title = feasible ? "Objective" : "Sum of infeasibilities";
        if (!measure(&chart))
            continue;
        fprintf(out,
                "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s by iteration\">\n"
                "<text x=\"%d\" y=\"24\" font-weight=\"bold\">%s</text>\n",
                WIDTH, HEIGHT, title, LEFT, title);
        put_axes(&chart);
        put_curve(&chart, NEW); /* first, so that OLD's dashes show where the two coincide */
        put_curve(&chart, OLD);
        fputs("</svg>\n", out);
    }
}
