/* Whether an instance has a solution at all. */
#ifndef RESIDUA_ROTA_SOLVER_H
#define RESIDUA_ROTA_SOLVER_H

#include "src/rota/instance.h"

typedef enum { SOLVABLE_YES, SOLVABLE_NO, SOLVABLE_UNDECIDED } Solvable;

extern const char *const solvable_names[];

/* A local search with up to half the budget, then a complete search with the rest. A step tries one
 * exchange or one placing. "No" comes only from the complete search. The rows need not be bases. */
Solvable rota_solve(Grid *solution, const Grid *instance, uint64_t budget);

#endif
