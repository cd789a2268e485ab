/* Uniform Latin squares from the chain of Jacobson and Matthews (J. Combin. Des. 4, 1996).
 *
 * The chain also visits improper squares, with one entry -1 in the incidence cube. Watched only at
 * its proper squares it is again a Markov chain, and that one is uniform. So time is counted here
 * in proper squares, never in moves. */
#ifndef RESIDUA_ENUM_LATIN_CHAIN_H
#define RESIDUA_ENUM_LATIN_CHAIN_H

#include "src/latin/square.h"

typedef struct {
    unsigned order;
    /* The incidence cube, along each of its three directions. */
    uint8_t symbol_at[LATIN_MAX_ORDER][LATIN_MAX_ORDER]; /* [row][column] */
    uint8_t column_of[LATIN_MAX_ORDER][LATIN_MAX_ORDER]; /* [row][symbol] */
    uint8_t row_of[LATIN_MAX_ORDER][LATIN_MAX_ORDER];    /* [column][symbol] */
} LatinChain;

/* Starts at a random isotope of the cyclic square, and runs the chain for as long as 16 draws. */
void latin_chain_start(LatinChain *chain, unsigned order, Random *random);

/* Moves on by the given number of proper squares. */
void latin_chain_advance(LatinChain *chain, unsigned steps, Random *random);

/* Moves on by 2n^2 proper squares, or by one more, and reads off the square. */
void latin_chain_draw(Square *square, LatinChain *chain, Random *random);

/* Moves on by one proper square, and reads off a random isotope. Each such square is uniform, but
 * those of one chain are far from independent. */
void latin_chain_draw_isotope(Square *square, LatinChain *chain, Random *random);

#endif
