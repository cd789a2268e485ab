/* Cycles and trades of trade.h for eight pairs of lines at once.
 *
 * Two lines share no entry, so no cycle has length 1. At an even order up to 8, a pair with an odd
 * cycle therefore has type 3+3, 3+5 or 3+3+2: it has a 3-cycle. At an odd order every pair has one.
 */
#ifndef RESIDUA_LATIN_PACKED_CYCLES_H
#define RESIDUA_LATIN_PACKED_CYCLES_H

#include "src/latin/packed/lanes.h"

#define FRONT_LANES UINT64_C(0xffffffff)

/* What a tuned map returns beside the image. */
typedef struct {
    Rule rule;
    bool returns; /* known without trying: the map takes the image back to the square */
} Move;

/* Each lane's permutation from a's positions to b's. */
LANES_INLINE Lanes matching_of(Lanes a, Lanes b) {
    return lanes_compose(lanes_index(lanes_invert(b)), lanes_index(a));
}

LANES_INLINE Lanes group_matching(Lanes lines, const PairGroup *group) {
    return matching_of(lanes_pick(lines, &group->pick_a), lanes_pick(lines, &group->pick_b));
}

/* The points that the given odd power of the matching fixes: those on cycles of that length. */
LANES_INLINE uint64_t points_of_length(Lanes matching, unsigned length) {
    const Lanes squared = lanes_compose(matching, matching);
    Lanes power = matching;
    for (unsigned exponent = 1; exponent < length; exponent += 2)
        power = lanes_compose(power, squared);
    return lanes_equal(power, lanes_index(lanes_repeat(LANE_IDENTITY)));
}

LANES_INLINE uint64_t odd_points(Lanes matching, const PackedPlan *plan) {
    const uint64_t points = points_of_length(matching, 3) | points_of_length(matching, 5);
    return plan->order == 7 ? points | points_of_length(matching, 7) : points;
}

/* The points on the shortest odd cycles among `points`. */
LANES_INLINE uint64_t shortest_odd_points(Lanes matching, uint64_t points, const PackedPlan *plan) {
    const uint64_t three = points_of_length(matching, 3) & points;
    if (plan->order % 2 == 0 || three) return three;
    const uint64_t five = points_of_length(matching, 5) & points;
    return five ? five : points;
}

LANES_INLINE uint64_t lane_points(unsigned lane) { return UINT64_C(0xff) << (8 * lane); }

/* For each point, the set of positions on its cycle. */
LANES_INLINE void store_cycles(uint8_t cycle_of[PACKED_BYTES], Lanes matching) {
    const Lanes squared = lanes_compose(matching, matching);
    Lanes reach = lanes_or(lanes_repeat(LANE_SINGLETONS), lanes_lookup(LANE_SINGLETONS, matching));
    reach = lanes_or(reach, lanes_compose(reach, squared));
    lanes_store(cycle_of, lanes_or(reach, lanes_compose(reach, lanes_compose(squared, squared))));
}

LANES_INLINE Lanes swap_lines(Lanes square, View view, unsigned a, unsigned b,
                              const PackedPlan *plan) {
    if (view == VIEW_ROWS) return lanes_pick(square, &plan->lane_swap[a][b]);
    if (view == VIEW_SYMBOLS) return lanes_lookup(plan->byte_swap[a][b], square);
    return lanes_compose(square, lanes_index(lanes_repeat(plan->byte_swap[a][b])));
}

LANES_INLINE Lanes trade_lines(Lanes square, View view, unsigned a, unsigned b, uint64_t positions,
                               const PackedPlan *plan) {
    const uint64_t cells = view == VIEW_ROWS ? positions << (8 * a) | positions << (8 * b)
                           : view == VIEW_SYMBOLS
                               ? positions * LANE_ONES
                               : _pdep_u64(positions, LANE_ONES) * (bit_at(a) | bit_at(b));
    return lanes_blend(square, swap_lines(square, view, a, b, plan), cells);
}

LANES_INLINE Lanes restore_padding(Lanes square, const PackedPlan *plan) {
    return lanes_blend(lanes_load(plan->padding), square, plan->cells);
}

/* The square with one line of the view in each lane. */
LANES_INLINE Lanes lines_of(Lanes square, View view, const PackedPlan *plan) {
    if (view == VIEW_ROWS) return square;
    const Lanes columns = lanes_transpose(square);
    return view == VIEW_COLUMNS ? columns
                                : restore_padding(lanes_transpose(lanes_invert(columns)), plan);
}

/* One bit for each inversion in each lane: an earlier entry that is larger. */
LANES_INLINE Lanes inversions(Lanes lines) {
    Lanes earlier = lanes_lookup(LANE_SINGLETONS, lines);
    for (int bits = 8; bits < 64; bits *= 2)
        earlier = lanes_or(earlier, lanes_shift(earlier, bits));
    return lanes_and(earlier, lanes_lookup(UINT64_C(0x0080c0e0f0f8fcfe), lines));
}

/* The padding never descends, so it adds no inversions. */
LANES_INLINE bool is_odd_square(Lanes square) {
    return lanes_parity(lanes_xor(inversions(square), inversions(lanes_transpose(square))));
}

#endif
