/* fortran/basis_cards.f90: each fills a blank-padded card of the given width, with no NUL. */
#ifndef MINOS_FORMATS_H
#define MINOS_FORMATS_H

#include <stdint.h>

enum { STATES_PER_CARD = 80, NAME_COLUMNS = 8 };

void minos_format_map_title(char *card, int width, const char name[8], int itn,
                            const char istate[12], int nphs, double objective);
void minos_format_map_dimensions(char *card, int width, const char mobj[8], const char mrhs[8],
                                 const char mrng[8], const char mbnd[8], int m, int n, int ns);
void minos_format_map_states(char *card, int width, const int16_t *hs, int count);
void minos_format_map_value(char *card, int width, int j, double x);

void minos_format_name_card(char *card, int width, const char *name, int length,
                            const char form[12]);
void minos_format_named_variable(char *card, int width, const char key[2], const char *name1,
                                 int length1, const char *name2, int length2, double x);

#endif
