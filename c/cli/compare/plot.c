#include "cli/compare/plot.h"

#include "cli/command.h"
#include "cli/compare/page.h"

#include <math.h>

enum { WIDTH = 860, HEIGHT = 330, LEFT = 104, RIGHT = 830, TOP = 44, BOTTOM = 284, KEY_LINE = 20 };
enum { MOST_POINTS = 2000, MOST_MARKED = 40 };

/* An axis that reached farther would overflow in its arithmetic, or hide all the rest. */
static const double FARTHEST_X = 1e20, FARTHEST_Y = 1e100;

static const char *const colours[MOST_CURVES] = {"#1558b0", "#c2570c", "#1b7f4d",
                                                 "#8e3fa8", "#a8842b", "#4d5666"};

/* From low to high in steps of 1, 2 or 5 times a power of ten. */
typedef struct {
    double low, high, step;
} Axis;

typedef struct {
    Page page;
    Axis x, y;
} Frame;

static Axis round_axis(double low, double high, double least_span)
{
    least_span = fmax(least_span, fmax(1e-7 * fmax(fabs(low), fabs(high)), 1e-12));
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

static bool is_drawn(PlotPoint point)
{
    return fabs(point.x) < FARTHEST_X && fabs(point.y) < FARTHEST_Y;
}

/* False if there is nothing to draw. */
static bool measure(const Plot *plot, Frame *frame)
{
    PlotPoint low = {plot->x_is_count ? 0.0 : INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (const Curve *curve = plot->curve; curve < plot->curve + plot->count; curve++)
        for (const PlotPoint *p = curve->point; p < curve->point + curve->count; p++) {
            const double y = is_drawn(*p) ? p->y : NAN;
            if (fabs(p->x) >= FARTHEST_X)
                continue;
            low = (PlotPoint){fmin(low.x, p->x), fmin(low.y, y)};
            high = (PlotPoint){fmax(high.x, p->x), fmax(high.y, y)};
        }
    if (low.y > high.y)
        return false;
    frame->x = round_axis(low.x, high.x, plot->x_is_count ? 5.0 : 0.0);
    frame->y = round_axis(low.y, high.y, 0.0);
    return true;
}

static int ticks(const Axis *axis)
{
    return (int)lround((axis->high - axis->low) / axis->step) + 1;
}

static double tick(const Axis *axis, int k)
{
    return axis->step * (round(axis->low / axis->step) + k);
}

static void put_label(const Frame *frame, int x, int y, const char *style, const char *text)
{
    fprintf(frame->page.out, "<text x=\"%d\" y=\"%d\"%s>", x, y, style);
    minos_put_text(&frame->page, text);
    fputs("</text>\n", frame->page.out);
}

static void put_axes(const Frame *frame)
{
    for (int k = 0; k < ticks(&frame->y); k++) {
        double y = place(&frame->y, tick(&frame->y, k), BOTTOM, TOP);
        fprintf(frame->page.out,
                "<path d=\"M%d %.1fH%d\" stroke=\"#dde1e7\"/>"
                "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%.9g</text>\n",
                LEFT, y, RIGHT, LEFT - 8, y + 4, tick(&frame->y, k));
    }
    for (int k = 0; k < ticks(&frame->x); k++) {
        double x = place(&frame->x, tick(&frame->x, k), LEFT, RIGHT);
        fprintf(frame->page.out,
                "<path d=\"M%.1f %dv5\" stroke=\"#1c2330\"/>"
                "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%.9g</text>\n",
                x, BOTTOM, x, BOTTOM + 20, tick(&frame->x, k));
    }
}

/* One unbroken stretch. A long curve is thinned; a short one gets dots, so that one point shows. */
static void put_stretch(const Frame *frame, const PlotPoint *point, int count, int whole_count)
{
    FILE *out = frame->page.out;
    const int stride = whole_count / MOST_POINTS + 1;
    fputs("<polyline points=\"", out);
    for (int k = 0; k < count; k++)
        if (k % stride == 0 || k == count - 1)
            fprintf(out, "%.1f,%.1f ", place(&frame->x, point[k].x, LEFT, RIGHT),
                    place(&frame->y, point[k].y, BOTTOM, TOP));
    fputs("\"/>", out);
    for (int k = 0; k < count && (whole_count <= MOST_MARKED || count == 1); k++)
        fprintf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2\" stroke-dasharray=\"0\"/>",
                place(&frame->x, point[k].x, LEFT, RIGHT),
                place(&frame->y, point[k].y, BOTTOM, TOP));
}

static void put_points(const Frame *frame, const Curve *curve)
{
    double last_cross = -INFINITY;
    for (int first = 0, end = 0; first < curve->count; first = ++end) {
        while (end < curve->count && is_drawn(curve->point[end]))
            end++;
        if (end > first)
            put_stretch(frame, curve->point + first, end - first, curve->count);
        const double x =
            end < curve->count ? place(&frame->x, curve->point[end].x, LEFT, RIGHT) : NAN;
        if (x >= 0.0 && x <= WIDTH && x > last_cross + 4.0)
            fprintf(frame->page.out, "<path d=\"M%.1f %dl6 6m0 -6l-6 6\"/>", (last_cross = x) - 3.0,
                    BOTTOM - 3);
    }
}

static bool has_key(const Curve *curve)
{
    return curve->count > 0 && *curve->label;
}

void minos_put_plot(FILE *out, const Plot *plot)
{
    Frame frame = {.page = {.out = out, .html = true}};
    int keys = 0;
    if (!measure(plot, &frame))
        return;
    for (int c = 0; c < plot->count; c++)
        keys += has_key(&plot->curve[c]);
    fprintf(out, "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"", WIDTH,
            HEIGHT + (keys + 1) / 2 * KEY_LINE + (keys > 0 ? 8 : 0));
    minos_put_text(&frame.page, minos_format("%s by %s", plot->title, plot->x_title));
    fputs("\">\n", out);
    put_label(&frame, LEFT, 24, " font-weight=\"bold\"", plot->title);
    put_label(&frame, (LEFT + RIGHT) / 2, HEIGHT - 6, " text-anchor=\"middle\"", plot->x_title);
    put_axes(&frame);
    for (int c = 0, key = 0; c < plot->count; c++) {
        const Curve *curve = &plot->curve[c];
        const int x = key % 2 ? (LEFT + RIGHT) / 2 : LEFT, y = HEIGHT + (key / 2 + 1) * KEY_LINE;
        if (has_key(curve))
            put_label(&frame, x + 44, y, "", curve->label);
        fprintf(out, "<g fill=\"none\" stroke-width=\"2\" stroke=\"%s\"%s>", colours[c],
                curve->is_dashed ? " stroke-dasharray=\"7 4\"" : "");
        if (has_key(curve))
            fprintf(out, "<path d=\"M%d %dh36\"/>", x, y - 4);
        put_points(&frame, curve);
        fputs("</g>\n", out);
        key += has_key(curve);
    }
    fputs("</svg>\n", out);
}
