/* A run of a job into a file: starting or resuming it, and saving it along the way. */
#ifndef RESIDUA_CENSUS_RUN_CAMPAIGN_H
#define RESIDUA_CENSUS_RUN_CAMPAIGN_H

#include "census/run/job.h"

typedef struct {
    const char *path; /* NULL to write no file */
    Shard shard;
    bool resume, force;
    double interval; /* seconds between checkpoints */
} Campaign;

/* Runs what the shard still lacks. After a stop request the census is returned, and saved, as far
 * as it got. NULL on failure; the last good file is then intact. */
Census *campaign_run(Job *job, const Campaign *campaign, Error *error);

/* Writes a census that is already made, under the same rules for overwriting. */
bool campaign_write(const Census *census, const char *path, bool force, Error *error);

#endif
