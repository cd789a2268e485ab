#include "src/rota/instance.h"

unsigned rota_rank_of(const Vector *vectors, unsigned count) {
    Span span = {{0}};
    unsigned rank = 0;
    for (unsigned i = 0; i < count; i++)
        rank += span_add(&span, vectors[i]);
    return rank;
}

static inline bool solves(const Grid *grid, const Grid *instance, unsigned n) {
    bool sound = true;
#pragma GCC unroll 4
    for (unsigned line = 0; line < n; line++) {
        Vector column[ROTA_MAX_RANK];
#pragma GCC unroll 4
        for (unsigned i = 0; i < n; i++) {
            bool present = false;
#pragma GCC unroll 4
            for (unsigned j = 0; j < n; j++)
                present |= grid->cell[line][j] == instance->cell[line][i];
            /* Taking the smaller of v and v + w clears w's highest bit from v. */
            Vector vector = grid->cell[i][line];
#pragma GCC unroll 4
            for (unsigned j = 0; j < i; j++)
                vector = (vector ^ column[j]) < vector ? vector ^ column[j] : vector;
            column[i] = vector;
            sound &= present & (vector != 0);
        }
    }
    return sound;
}

bool rota_grid_solves(const Grid *grid, const Grid *instance) {
    return instance->rank == 4 ? solves(grid, instance, 4) : solves(grid, instance, instance->rank);
}
