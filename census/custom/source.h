/* Where a user's algorithm comes from, and how a census records it. */
#ifndef RESIDUA_CENSUS_CUSTOM_SOURCE_H
#define RESIDUA_CENSUS_CUSTOM_SOURCE_H

#include "census/model/plan.h"

typedef enum {
    CUSTOM_NONE,
    CUSTOM_COMMAND, /* these three are for Latin maps only */
    CUSTOM_PYTHON,
    CUSTOM_PLUGIN,
    CUSTOM_ALGORITHM,
    CUSTOM_ALGORITHM_COMMAND,
    CUSTOM_KINDS
} CustomKind;

/* The parameter that records each kind, from CUSTOM_COMMAND on. */
extern const char *const custom_parameters[];

/* Finds which, if any, the parameters name. */
bool custom_configure(CustomKind *kind, const Header *header, Error *error);

/* Records a file by its hash, so that the shards of two programs never merge. */
bool custom_record(Plan *plan, CustomKind kind, Error *error);

/* Whether the census runs the user's algorithm; a recomputation leaves it out. */
static inline bool custom_runs(const Header *header) {
    return header->algorithms & header->schema->custom_algorithms;
}

#endif
