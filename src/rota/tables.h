/* The tuned twin of rota_play, for deterministic runs of rank up to 4. A column is 16 bits and
 * indexes a table of its facts; a score depends on the shapes of the columns alone. */
#ifndef RESIDUA_ROTA_TABLES_H
#define RESIDUA_ROTA_TABLES_H

#include "src/rota/engine.h"

enum { TABLES_MAX_RANK = 4 };

typedef struct RotaTables RotaTables;

static inline bool rota_tables_apply(const Rules *rules, unsigned rank) {
    return rank <= TABLES_MAX_RANK && !rules->noise && !rules->random_ties;
}

/* NULL when memory runs out. Release with free(). */
RotaTables *rota_tables_new(const Rules *rules, unsigned rank);

void rota_tables_play(RotaRun *run, RotaTables *tables, const Grid *instance);

#endif
