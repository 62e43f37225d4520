/* Substitution with L, D and L'. */
#include "linalg/ldl/frontal/frontal.h"
#include "linalg/vector.h"

static void gather(const Supernode *s, const double *v, double *part)
{
    for (int i = 0; i < s->height; i++)
        part[i] = v[s->row[i]];
}

static const double *below_diagonal(const Supernode *s, int c)
{
    return s->value + (long)c * s->height + c + 1;
}

static void solve_forward(const Supernode *s, double *v, double *part)
{
    gather(s, v, part);
    for (int c = 0; c < s->width; c++)
        minos_axpy(s->height - c - 1, -part[c], below_diagonal(s, c), part + c + 1);
    for (int i = 0; i < s->height; i++)
        v[s->row[i]] = part[i];
}

static void solve_backward(const Supernode *s, const double *pivot, double *v, double *part)
{
    gather(s, v, part);
    for (int c = s->width - 1; c >= 0; c--)
        v[s->first + c] = part[c] =
            part[c] / pivot[s->first + c] -
            minos_dot_product(s->height - c - 1, part + c + 1, below_diagonal(s, c));
}

void minos_solve_ldl(const Ldl *ldl, double *v)
{
    const SparseMatrix l = ldl->simplicial;
    if (ldl->frontal) {
        minos_solve_with_fronts(ldl->frontal, v);
        return;
    }
    for (int p = 0; p < l.n; p++)
        add_column(&l, p, -v[p], v);
    for (int s = 0; s < ldl->supernodes; s++)
        solve_forward(&ldl->supernode[s], v, ldl->scratch);
    for (int s = ldl->supernodes - 1; s >= 0; s--)
        solve_backward(&ldl->supernode[s], ldl->pivot, v, ldl->scratch);
    for (int p = l.n - 1; p >= 0; p--)
        v[p] = v[p] / ldl->pivot[p] - dot_column(&l, p, v);
}
