/* The tuned twin of rota_play, for any rank and rules. It remembers scores, and passes over the
 * inserts that cannot beat the best move so far. */
#ifndef RESIDUA_ROTA_QUICK_H
#define RESIDUA_ROTA_QUICK_H

#include <stddef.h>

#include "src/rota/engine.h"

typedef struct QuickEngine QuickEngine;

/* NULL when memory runs out. Release with free(). */
QuickEngine *quick_engine_new(const Rules *rules, unsigned rank);

void quick_engine_play(RotaRun *run, QuickEngine *engine, const Grid *instance, Random *random);

/* A policy from outside scores all moves of a turn at once. False stops the run. */
typedef struct {
    bool (*score)(void *context, double *score, const Features *move, size_t count);
    void *context;
} Scorer;

/* Such a policy may draw at random, so a grid that repeats does not end the run unless the rules
 * are free of noise. */
bool quick_engine_consult(RotaRun *run, QuickEngine *engine, const Grid *instance, Random *random,
                          const Scorer *scorer);

#endif
