/* What a census will take, from timing a random sample of its units. */
#ifndef RESIDUA_CENSUS_RUN_ESTIMATE_H
#define RESIDUA_CENSUS_RUN_ESTIMATE_H

#include "census/model/kind.h"
#include "census/model/unit_set.h"

/* About 95%: it allows for the choice of units, but not for a machine that is busier or slower. */
typedef struct {
    double low, high;
} Range;

typedef struct {
    uint64_t units, timed_units;
    double objects, core_seconds, file_bytes;
    Range object_range, second_range;
    double relative_error; /* standard error of the time, as a fraction */
} Estimate;

/* Times units of the shard on one thread, for about `seconds`, or up to eight times that while the
 * standard error is above 10%. */
bool census_estimate(Estimate *estimate, Plan *plan, Shard shard, double seconds, Error *error);

#endif
