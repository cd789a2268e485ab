/* What a long computation is given: threads, and someone to tell how far it has come. */
#ifndef RESIDUA_BASE_EFFORT_H
#define RESIDUA_BASE_EFFORT_H

#include <stdint.h>

#include "src/base/error.h"

typedef struct {
    unsigned threads;
    /* Optional. Returning false asks the computation to stop. */
    bool (*report)(const void *context, const char *stage, uint64_t done, uint64_t total);
    const void *context;
} Effort;

static inline bool effort_continues(const Effort *effort, const char *stage, uint64_t done,
                                    uint64_t total, Error *error) {
    if (!effort->report || effort->report(effort->context, stage, done, total)) return true;
    return error_set(error, "interrupted");
}

#endif
