/* The order of the KKT matrix's pivots, which is fixed before any is seen. */
#ifndef MINOS_INTERIOR_KKT_ORDER_H
#define MINOS_INTERIOR_KKT_ORDER_H

#include "engine/interior/kkt.h"

/* Needs the nlp, the graph and its entries. Returns as minos_analyse_kkt does. */
Status minos_order_kkt(Workspace *z, const Kkt *kkt, double most_work, int *order);

#endif
