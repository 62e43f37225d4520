/* The order of the KKT matrix's pivots. Each function needs the nlp, the graph and its entries. */
#ifndef MINOS_INTERIOR_KKT_ORDER_H
#define MINOS_INTERIOR_KKT_ORDER_H

#include "engine/interior/kkt.h"

/* Chooses the order, and analyses kkt->ldl. Returns as minos_analyse_kkt does. */
Status minos_order_kkt(Workspace *z, Kkt *kkt, Pivoting pivoting, double most_work);

/* kkt_normal.c: for an LP. */
Status minos_order_normal_equations(Workspace *z, const Kkt *kkt, double most_work, int *order);

/* kkt_pairs.c: for threshold pivots that are often delayed. False if the workspace is too small. */
bool minos_order_kkt_in_pairs(Workspace *z, const Kkt *kkt, int *order);

static inline int degree_of(const Kkt *kkt, int node)
{
    return kkt->graph.start[node + 1] - kkt->graph.start[node];
}

#endif
