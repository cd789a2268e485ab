/* Runs the maps with the chosen kernel. Above order 8 every kernel runs the plain maps. */
#ifndef RESIDUA_LATIN_ENGINE_H
#define RESIDUA_LATIN_ENGINE_H

#include "src/base/kernel.h"
#include "src/latin/packed/plan.h"

typedef struct {
    const TunedMaps *tuned; /* NULL for the plain kernel */
    PackedPlan plan;        /* for the order last seen */
} LatinEngine;

/* The kernel must be available. */
void latin_engine_init(LatinEngine *engine, Kernel kernel);

Rule latin_engine_apply(Square *image, LatinEngine *engine, MapId map, const Square *square);
void latin_engine_judge(Verdict *verdicts, LatinEngine *engine, MapId map, const Batch *batch);

#endif
