/* Checking a census file by every means short of running it all again. Nothing that the file
 * names is ever run: a user's map is left out. */
#ifndef RESIDUA_CENSUS_FILE_VERIFY_H
#define RESIDUA_CENSUS_FILE_VERIFY_H

#include "census/run/job.h"

/* Reads the file, checks its counts, replays its witnesses through the plain algorithms, and
 * recomputes about `percent` of its units, chosen by `seed`. A check that does not hold is counted
 * in checks->broken; NULL means that the file could not be read or the work could not be done. */
Census *census_verify(Checks *checks, const char *path, const Settings *settings, double percent,
                      uint64_t seed, Error *error);

#endif
