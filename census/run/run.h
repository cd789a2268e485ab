/* A run takes a plan to a census file: it starts or resumes that, and saves it along the way. */
#ifndef RESIDUA_CENSUS_RUN_RUN_H
#define RESIDUA_CENSUS_RUN_RUN_H

#include "census/model/kind.h"

typedef struct {
    const char *path; /* NULL to write no file */
    Shard shard;
    bool resume, force;
    double interval; /* seconds between checkpoints */
} Destination;

/* Runs what the shard still lacks. After a stop request the census is returned, and saved, as far
 * as it got. NULL on failure; the last good file is then intact. */
Census *census_run(Plan *plan, const Destination *destination, Error *error);

#endif
