/* Latin squares on the symbols 0..n-1. */
#ifndef RESIDUA_LATIN_SQUARE_H
#define RESIDUA_LATIN_SQUARE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "src/base/random.h"

enum { LATIN_MAX_ORDER = 64 };

typedef struct {
    unsigned order;
    uint8_t cell[LATIN_MAX_ORDER * LATIN_MAX_ORDER]; /* row by row, `order` cells to a row */
} Square;

static inline size_t latin_cells(const Square *square) {
    return (size_t)square->order * square->order;
}

static inline uint8_t latin_at(const Square *square, unsigned row, unsigned column) {
    return square->cell[row * square->order + column];
}

static inline void latin_set(Square *square, unsigned row, unsigned column, unsigned symbol) {
    square->cell[row * square->order + column] = (uint8_t)symbol;
}

/* The table of the cyclic group. */
void latin_cyclic(Square *square, unsigned order);

void latin_copy(Square *copy, const Square *square);

/* Every row and every column is a permutation of 0..n-1. */
bool latin_is_valid(const Square *square);

/* The product of the signs of all rows and all columns: +1 (even) or -1 (odd). */
int latin_sign(const Square *square);

/* The number of cells in which two squares of one order differ. */
unsigned latin_distance(const Square *a, const Square *b);

/* Replaces every symbol s by name[s]. */
void latin_relabel(Square *image, const Square *square, const uint8_t *name);

/* Permutes rows, columns and symbols, uniformly and independently. */
void latin_random_isotopy(Square *square, Random *random);

#endif
