/* The suffixes that a model may bring, and those that go back with its answer. */
#ifdef HAVE_AMPL
#include "ampl/model.h"

void minos_declare_suffixes(ASL *asl)
{
    static SufDecl suffixes[] = {{"sstatus", NULL, ASL_Sufkind_var, 0},
                                 {"sstatus", NULL, ASL_Sufkind_con, 0},
                                 {"sos", NULL, ASL_Sufkind_var, 0},
                                 {"sosno", NULL, ASL_Sufkind_var | ASL_Sufkind_real, 0}};
    suf_declare(suffixes, sizeof suffixes / sizeof *suffixes);
}
#endif
