/* Map 2 on packed squares. Its plain twin is ../map2.c. */
#ifndef RESIDUA_LATIN_PACKED_MAP2_H
#define RESIDUA_LATIN_PACKED_MAP2_H

#include "src/latin/packed/cycles.h"

/* Trades the first of the shortest odd cycles on `points`, and returns its point; -1 if none. */
LANES_INLINE int trade_shortest(Lanes *image, Lanes square, View view, Lanes lines,
                                const PairGroup *pairs, const PackedPlan *plan) {
    const Lanes matching = group_matching(lines, pairs);
    const uint64_t shortest = shortest_odd_points(matching, pairs->points, plan);
    if (!shortest) return -1;
    uint8_t cycle_of[PACKED_BYTES];
    store_cycles(cycle_of, matching);
    const unsigned point = bits_first(shortest);
    *image =
        trade_lines(square, view, pairs->a[point / 8], pairs->b[point / 8], cycle_of[point], plan);
    return (int)point;
}

/* At an even order the shortest cycle is a 3-cycle, so the first one met wins, and the
 * 1-factorization leaves no pair for the listing's last family. An odd order ends at the first. */
LANES_INLINE int trade_in_view(Lanes *image, Lanes square, View view, const PackedPlan *plan) {
    const Lanes lines = lines_of(square, view, plan);
    const int point = trade_shortest(image, square, view, lines, &plan->opening, plan);
    if (point >= 0) return point;
    for (unsigned g = 0; g < plan->factor_groups; g++)
        if (trade_shortest(image, square, view, lines, &plan->factors[g], plan) >= 0)
            return PACKED_BYTES;
    return -1;
}

LANES_INLINE Move tuned_map2(Lanes *image, Lanes square, const PackedPlan *plan) {
    const int point = trade_in_view(image, square, VIEW_ROWS, plan);
    /* Adjacent pairs are disjoint, so a trade in one leaves the others as they were. */
    if (point >= 0) return (Move){RULE_ROW, point < PACKED_BYTES / 2};
    if (trade_in_view(image, square, VIEW_COLUMNS, plan) >= 0) return (Move){RULE_COLUMN, false};
    if (trade_in_view(image, square, VIEW_SYMBOLS, plan) >= 0) return (Move){RULE_SYMBOL, false};
    *image = swap_lines(square, VIEW_ROWS, 0, 1, plan);
    return (Move){RULE_FALLBACK, true};
}

#endif
