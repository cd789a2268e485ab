/* A user's own map on Latin squares, of which nothing is taken on trust. */
#ifndef RESIDUA_CENSUS_CUSTOM_MAP_H
#define RESIDUA_CENSUS_CUSTOM_MAP_H

#include "census/model/key.h"
#include "src/latin/batch.h"
#include "src/latin/verdict.h"

typedef enum { CUSTOM_NONE, CUSTOM_COMMAND, CUSTOM_PYTHON, CUSTOM_PLUGIN } CustomKind;

/* The parameter that records each kind, from CUSTOM_COMMAND on. */
extern const char *const custom_parameters[];

typedef struct {
    CustomKind kind;
    const char *source; /* the command, or the file */
    double timeout;     /* for one answer of a command */
    bool symbol_blind;
    const Column *rules;
} CustomSpec;

typedef struct CustomMap CustomMap;

/* NULL on failure. */
CustomMap *custom_start(const CustomSpec *spec, Error *error);
bool custom_stop(CustomMap *map, Error *error);

/* Judges a batch, and spot-checks on it that the map is deterministic and, if claimed, blind to
 * symbols. `stopped` is asked while waiting. */
bool custom_judge(Verdict *verdicts, CustomMap *map, const Batch *batch,
                  bool (*stopped)(const void *), const void *context, Error *error);

#endif
