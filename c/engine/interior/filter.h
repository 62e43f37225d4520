/* The filter: pairs of violation theta and barrier function phi that no later point may exceed in
 * both (Waechter and Biegler 2006, section 2.3). */
#ifndef MINOS_INTERIOR_FILTER_H
#define MINOS_INTERIOR_FILTER_H

#include <stdbool.h>

/* The margins of (18) and (22), with the values of Ipopt. */
static const double GAMMA_THETA = 1e-5, GAMMA_PHI = 1e-8;

/* A full filter forgets its oldest pair, so it guards against cycles of up to this length. */
enum { FILTER_SIZE = 64 };

typedef struct {
    int count;
    double theta[FILTER_SIZE], phi[FILTER_SIZE];
    double theta_min, theta_max;
} Filter;

/* (21), for a start with this violation. */
static inline Filter empty_filter(double theta)
{
    const double size = theta > 1.0 ? theta : 1.0;
    return (Filter){.theta_min = 1e-4 * size, .theta_max = 1e4 * size};
}

static inline bool filter_accepts(const Filter *filter, double theta, double phi)
{
    for (int k = 0; k < filter->count; k++)
        if (theta > filter->theta[k] && phi > filter->phi[k])
            return false;
    return theta <= filter->theta_max;
}

/* (22). The pairs that the new one dominates are dropped. */
static inline void augment_filter(Filter *filter, double theta, double phi)
{
    int kept = 0;
    phi -= GAMMA_PHI * theta;
    theta *= 1.0 - GAMMA_THETA;
    for (int k = filter->count == FILTER_SIZE; k < filter->count; k++)
        if (filter->theta[k] < theta || filter->phi[k] < phi) {
            filter->theta[kept] = filter->theta[k];
            filter->phi[kept++] = filter->phi[k];
        }
    filter->theta[kept] = theta;
    filter->phi[kept] = phi;
    filter->count = kept + 1;
}

#endif
