/* The paper re-examined: its experiments under its own protocols, and a verdict on each claim. */
#ifndef RESIDUA_PAPER_EXAMINE_H
#define RESIDUA_PAPER_EXAMINE_H

#include "census/model/plan.h"

/* {"experiments": [...], "claims": [...]}, or NULL on failure. */
json_t *paper_examine(const Settings *settings, uint64_t seed, bool quick, Error *error);

#endif
