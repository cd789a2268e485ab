/* The vocabulary of the tuned maps: eight lanes of eight bytes, each lane a line of a square or a
 * permutation of 0..7. The instruction set is chosen by the flags this is compiled with.
 *
 *   lanes_load, lanes_store    64 bytes, unaligned
 *   lanes_repeat(word)         the same eight bytes in every lane
 *   lanes_pick(x, pick)        whole lanes, rearranged
 *   lanes_transpose(x)         byte i of lane l becomes byte l of lane i
 *   lanes_invert(x)            the inverse of each lane's permutation
 *   lanes_index(x)             x, marked for use as the inner argument of lanes_compose
 *   lanes_compose(f, g)        f after g in each lane; marked if f is
 *   lanes_lookup(table, x)     byte x of a word, for each byte x, marked or not
 *   lanes_equal(x, y)          the points where two agree
 *   lanes_blend(x, y, points)  y at the points, x elsewhere
 *   lanes_or, _and, _xor       bit by bit
 *   lanes_shift(x, bits)       each lane, as a word, shifted up
 *   lanes_front(x, y)          lanes 0-3 of x, then lanes 0-3 of y
 *   lanes_parity(x)            of the number of bits set
 */
#ifndef RESIDUA_LATIN_PACKED_LANES_H
#define RESIDUA_LATIN_PACKED_LANES_H

#include <immintrin.h>

#include "src/latin/packed/plan.h"

#define LANES_INLINE static inline __attribute__((always_inline))

#define LANE_IDENTITY UINT64_C(0x0706050403020100)
#define LANE_SINGLETONS UINT64_C(0x8040201008040201)
#define LANE_ONES UINT64_C(0x0101010101010101)

#ifdef __AVX512VBMI__
#include "src/latin/packed/lanes_avx512.h"
#else
#include "src/latin/packed/lanes_avx2.h"
#endif

#endif
