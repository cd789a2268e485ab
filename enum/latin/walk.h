/* Latin squares in lexicographic order, one cell at a time, and their division into units. */
#ifndef RESIDUA_ENUM_LATIN_WALK_H
#define RESIDUA_ENUM_LATIN_WALK_H

#include "src/base/error.h"
#include "src/latin/square.h"

/* Both enumerable spaces have the first row in order; `reduced` has the first column too.
 * The space of all squares is the normalized squares under every relabelling. */
typedef enum { SPACE_ALL, SPACE_NORMALIZED, SPACE_REDUCED } LatinSpace;

extern const char *const latin_space_names[];

typedef struct {
    Square square;
    bool reduced, started;
    unsigned fixed, filled; /* counts of cells, in row order */
    uint64_t in_row[LATIN_MAX_ORDER], in_column[LATIN_MAX_ORDER];
} LatinWalk;

/* Starts a walk that keeps the first row in order and the `length` cells after it as `prefix`. */
void latin_walk_start(LatinWalk *walk, unsigned order, LatinSpace space, const uint8_t *prefix,
                      unsigned length);

/* Steps to the next way to fill the first `cells` cells; false after the last. */
bool latin_walk_next(LatinWalk *walk, unsigned cells);

/* A unit is one way to fill the first few cells. Every 64th is stored, to walk on from. */
typedef struct {
    unsigned order, length;
    LatinSpace space;
    uint64_t count;
    uint8_t *milestones;
} LatinUnits;

bool latin_units_init(LatinUnits *units, unsigned order, LatinSpace space, Error *error);
void latin_units_free(LatinUnits *units);

/* Starts a walk through the squares of one unit. */
void latin_units_walk(LatinWalk *walk, const LatinUnits *units, uint64_t unit);

#endif
