/* Curves on two axes, as SVG within a page. */
#ifndef MINOS_PLOT_H
#define MINOS_PLOT_H

#include <stdbool.h>
#include <stdio.h>

enum { MOST_CURVES = 6 };

/* A y that is NaN breaks the curve, and is marked on the axis. */
typedef struct {
    double x, y;
} PlotPoint;

typedef struct {
    const char *label; /* may be empty */
    const PlotPoint *point;
    int count;
    bool is_dashed;
} Curve;

typedef struct {
    const char *title, *x_title;
    const Curve *curve;
    int count;
    bool x_is_count; /* so the axis starts at 0, and has whole numbers */
} Plot;

/* Writes nothing if no point can be drawn. */
void minos_put_plot(FILE *out, const Plot *plot);

#endif
