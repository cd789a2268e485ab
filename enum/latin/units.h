/* The work units of an enumeration: the ways to fill the first few cells, in lexicographic order.
 */
#ifndef RESIDUA_ENUM_LATIN_UNITS_H
#define RESIDUA_ENUM_LATIN_UNITS_H

#include "enum/latin/walk.h"

enum { UNITS_MAX_STEM = 8 };

/* The units that begin alike are counted, not walked. */
typedef struct {
    uint64_t first_unit;
    uint8_t cell[UNITS_MAX_STEM];
} Stem;

typedef struct {
    unsigned order;
    unsigned length, stem_length; /* in cells after the first row */
    LatinSpace space;
    uint64_t count;
    Stem *stem;
    size_t stems;
} LatinUnits;

bool latin_units_init(LatinUnits *units, unsigned order, LatinSpace space, Error *error);
void latin_units_free(LatinUnits *units);

/* Starts a walk through the squares of one unit. */
void latin_units_walk(LatinWalk *walk, const LatinUnits *units, uint64_t unit);

#endif
