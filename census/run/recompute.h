/* Running a part of a census again, to check its audit sums. */
#ifndef RESIDUA_CENSUS_RUN_RECOMPUTE_H
#define RESIDUA_CENSUS_RUN_RECOMPUTE_H

#include "census/model/kind.h"

/* Recomputes about `percent` of the units, chosen by `seed`, and adds the result to the checks.
 * A user's map is left out: nothing that a file names is ever run. */
bool census_recompute(Checks *checks, const Census *census, const Settings *settings,
                      double percent, uint64_t seed, Error *error);

#endif
