/* Map 1 on packed squares. Its plain twin is ../map1.c. */
#ifndef RESIDUA_LATIN_PACKED_MAP1_H
#define RESIDUA_LATIN_PACKED_MAP1_H

#include "src/latin/packed/cycles.h"

/* Whether a step before the given lane of the given group is available. */
LANES_INLINE bool has_earlier_step(Lanes square, unsigned group, unsigned lane,
                                   const PackedPlan *plan) {
    for (unsigned g = 0; g <= group; g++) {
        const PairGroup *pairs = &plan->scan[g];
        const Lanes matching = group_matching(lines_of(square, pairs->view, plan), pairs);
        const uint64_t earlier = g < group ? pairs->points : pairs->points & bits_below(8 * lane);
        if (points_of_length(matching, 3) & earlier) return true;
    }
    return false;
}

LANES_INLINE Move tuned_map1(Lanes *image, Lanes square, const PackedPlan *plan) {
    for (unsigned g = 0; g < plan->scan_groups; g++) {
        const PairGroup *pairs = &plan->scan[g];
        const Lanes matching = group_matching(lines_of(square, pairs->view, plan), pairs);
        uint64_t odd = odd_points(matching, plan) & pairs->points;
        uint8_t cycle_of[PACKED_BYTES];
        store_cycles(cycle_of, matching);
        while (odd) {
            const unsigned point = bits_first(odd), lane = point / 8;
            const uint64_t even = pairs->points & ~odd & lane_points(lane);
            const unsigned positions = cycle_of[point] | cycle_of[even ? bits_first(even) : point];
            *image =
                trade_lines(square, pairs->view, pairs->a[lane], pairs->b[lane], positions, plan);
            /* The scan opens with disjoint pairs of rows, which a trade leaves as they were. */
            if (g == 0 && lane < plan->order / 2) return (Move){RULE_ROW, true};
            if (!has_earlier_step(*image, g, lane, plan))
                return (Move){pairs->view == VIEW_ROWS ? RULE_ROW : RULE_COLUMN, false};
            odd &= ~lane_points(lane);
        }
    }
    const bool swaps = plan->order / 2 % 2 == 1;
    *image = swaps ? swap_lines(square, VIEW_SYMBOLS, 0, 1, plan)
                   : restore_padding(lanes_invert(square), plan);
    return (Move){RULE_FALLBACK, swaps};
}

#endif
