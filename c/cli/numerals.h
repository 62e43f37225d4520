/* Numbers in decimal, as printf's %g gives them. A sweep writes them by the million, and printf
 * would take as long as the solves. */
#ifndef MINOS_CLI_NUMERALS_H
#define MINOS_CLI_NUMERALS_H

typedef struct {
    char text[32];
} Numeral;

/* With 17 digits. Zero has no sign. */
Numeral minos_full_numeral(double value);

/* With 15 digits if they give the value back exactly, as they do for most data; else 16, or 17. */
Numeral minos_numeral(double value);

#endif
