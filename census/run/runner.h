/* Runs units on all threads and adds them to a census in order of number, so that the result never
 * depends on the threads. */
#ifndef RESIDUA_CENSUS_RUN_RUNNER_H
#define RESIDUA_CENSUS_RUN_RUNNER_H

#include "census/model/kind.h"

typedef struct {
    /* Optional: called now and then while no unit is being added. */
    bool (*checkpoint)(void *context, Error *error);
    void *context;
    double interval; /* seconds between checkpoints */
} RunHooks;

/* Runs the units of `todo`. A stop request ends the run early, and is no failure. After a failure
 * *sound says whether the census still holds whole units only. */
bool runner_run(Census *census, bool *sound, Plan *plan, const UnitSet *todo, const RunHooks *hooks,
                Error *error);

/* The whole census of a plan, in memory. NULL on failure or on a stop request. */
Census *runner_run_all(Plan *plan, Error *error);

#endif
