/* An object kept as evidence for a row, with its place in the census. */
#ifndef RESIDUA_CENSUS_MODEL_WITNESS_H
#define RESIDUA_CENSUS_MODEL_WITNESS_H

#include "census/model/header.h"

typedef struct {
    Key key;
    uint64_t unit, index;
    const char *object; /* as one line of input */
    const char *note;   /* optional: what a user's algorithm answered, or its traceback */
} Witness;

/* Appends its line of the census file. */
void witness_write(Text *text, const Header *header, const Witness *witness);

/* Witnesses are in order of unit, index and algorithm. */
bool witness_precedes(const Witness *a, const Witness *b);

#endif
