/* Joining censuses of the same things over different units. */
#ifndef RESIDUA_CENSUS_FILE_MERGE_H
#define RESIDUA_CENSUS_FILE_MERGE_H

#include "census/model/census.h"

/* The census of both. They must have equal headers and have kept their witnesses. NULL on failure.
 */
Census *census_merge(Census *a, Census *b, Error *error);

/* The census of all the files. An error names the files that disagree. NULL on failure. */
Census *census_merge_files(const char *const *paths, size_t count, Error *error);

#endif
