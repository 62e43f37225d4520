# Line charts as SVG, for html.awk.
BEGIN {
    LEFT = 84; RIGHT = 970; TOP = 76; BOTTOM = 430
    split("#1558b0 #c2570c #1b7f5c #8e3bb0", COLOUR, " ")
    split("0,8 4,0,3 3", DASHES, ",")
}

function begin_figure(title, across, up, logarithmic) {
    figure_title = title; x_label = across; y_label = up; y_is_log = logarithmic
    x_high = 1; y_low = y_high = ""
    split("", mark)
}

# The points are "x y x y ...". A logarithmic axis leaves out those that are not positive.
function add_curve(label, points,    number, count, k, y) {
    curve_label[++curves] = label
    length_of[curves] = 0
    count = split(points, number, " ")
    for (k = 1; k < count; k += 2) {
        y = number[k + 1] + 0
        if (y_is_log && y <= 0) continue
        if (y_is_log) y = log(y) / log(10)
        xs[curves, ++length_of[curves]] = number[k] + 0
        ys[curves, length_of[curves]] = y
        if (number[k] + 0 > x_high) x_high = number[k] + 0
        if (y_low == "" || y < y_low) y_low = y
        if (y_high == "" || y > y_high) y_high = y
    }
}

function floor_of(x) { return int(x) - (x < int(x)) }

function round_step(span,    power, ratio) {
    power = 10 ^ floor_of(log((span > 0 ? span : 1) / 8) / log(10))
    ratio = span / 8 / power
    return power * (ratio > 5 ? 10 : ratio > 2 ? 5 : ratio > 1 ? 2 : 1)
}

function at_x(x) { return sprintf("%.1f", LEFT + (RIGHT - LEFT) * x / x_high) }
function at_y(y) { return sprintf("%.1f", BOTTOM - (BOTTOM - TOP) * (y - y_low) / (y_high - y_low)) }

function put_label(x, y, anchor, text) {
    print "<text x=\"" x "\" y=\"" y "\" text-anchor=\"" anchor "\">" escaped(text) "</text>"
}

function put_axes(    step, c, v) {
    for (c in mark) if (mark[c] + 0 > x_high) x_high = mark[c] + 0
    step = round_step(x_high)
    x_high = -step * floor_of(-x_high / step)
    for (v = 0; v <= x_high + step / 2; v += step) put_label(at_x(v), BOTTOM + 32, "middle", v)
    step = round_step(y_high - y_low)
    if (y_is_log && step < 1) step = 1
    y_low = step * floor_of(y_low / step)
    y_high = step * (floor_of(y_high / step) + 1)
    for (v = y_low; v <= y_high + step / 2; v += step) {
        print "<path d=\"M" LEFT " " at_y(v) "H" RIGHT "\" stroke=\"#dde1e7\"/>"
        put_label(LEFT - 8, at_y(v) + 5, "end", y_is_log ? "1e" v : v)
    }
    put_label((LEFT + RIGHT) / 2, BOTTOM + 56, "middle", x_label)
    print "<g transform=\"rotate(-90)\">"
    put_label(-(TOP + BOTTOM) / 2, 16, "middle", y_label)
    print "</g>"
}

function put_curve(c,    style, key_x, key_y, k) {
    style = (c - 1) % 4 + 1
    key_x = LEFT + 440 * ((c - 1) % 2); key_y = 36 + 20 * int((c - 1) / 2)
    put_label(key_x + 48, key_y + 5, "start", curve_label[c])
    printf "<g fill=\"none\" stroke=\"%s\" stroke-width=\"2\" stroke-dasharray=\"%s\">", COLOUR[style], DASHES[style]
    printf "<path d=\"M%d %dh40\"/><polyline points=\"", key_x, key_y
    for (k = 1; k <= length_of[c]; k++) printf "%s,%s ", at_x(xs[c, k]), at_y(ys[c, k])
    print "\"/></g>"
    if (c in mark)
        print "<path d=\"M" at_x(mark[c]) " " BOTTOM "l6 13h-12z\" fill=\"" COLOUR[style] "\" opacity=\".8\"/>"
}

function put_figure(    c) {
    print "<figure><svg viewBox=\"0 0 1000 495\" role=\"img\" aria-label=\"" escaped(figure_title) "\">"
    print "<text x=\"" LEFT "\" y=\"16\" font-weight=\"bold\">" escaped(figure_title) "</text>"
    put_axes()
    for (c = 1; c <= curves; c++) put_curve(c)
    print "</svg></figure>"
    curves = 0
}
