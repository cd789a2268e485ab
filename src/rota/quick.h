/* The tuned twin of rota_play, for any rank and rules. It remembers scores, and passes over the
 * inserts that cannot beat the best move so far. */
#ifndef RESIDUA_ROTA_QUICK_H
#define RESIDUA_ROTA_QUICK_H

#include "src/rota/engine.h"

typedef struct QuickEngine QuickEngine;

/* NULL when memory runs out. Release with free(). */
QuickEngine *quick_engine_new(const Rules *rules, unsigned rank);

void quick_engine_play(RotaRun *run, QuickEngine *engine, const Grid *instance, Random *random);

/* The same a turn at a time, for a policy from outside. The instance must outlive the game. */
void quick_game_start(QuickEngine *engine, RotaRun *run, const Grid *instance);

/* Lists the features of the turn's moves, and returns their number: 0 once the run has its outcome.
 */
size_t quick_game_moves(const Features **features, QuickEngine *engine, RotaRun *run);
void quick_game_play(QuickEngine *engine, RotaRun *run, size_t move);

#endif
