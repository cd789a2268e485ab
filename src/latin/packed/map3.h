/* Map 3 on packed squares. Its plain twin is ../map3.c. Only even orders get past tier 1. */
#ifndef RESIDUA_LATIN_PACKED_MAP3_H
#define RESIDUA_LATIN_PACKED_MAP3_H

#include "src/latin/packed/cycles.h"

enum { MAX_TRADES = 2 * 28 * 2 };

/* The matchings of adjacent rows in lanes 0-3, and of adjacent columns in lanes 4-7. */
LANES_INLINE Lanes adjacent_matching(Lanes square, const PackedPlan *plan) {
    const Lanes columns = lanes_transpose(square);
    const LanePick *a = &plan->opening.pick_a, *b = &plan->opening.pick_b;
    return matching_of(lanes_front(lanes_pick(square, a), lanes_pick(columns, a)),
                       lanes_front(lanes_pick(square, b), lanes_pick(columns, b)));
}

LANES_INLINE uint64_t tier1_points(Lanes matching, const PackedPlan *plan) {
    return points_of_length(matching, 3) & plan->opening.points & FRONT_LANES;
}

LANES_INLINE bool has_tier1(Lanes square, const PackedPlan *plan) {
    return tier1_points(group_matching(square, &plan->opening), plan) != 0;
}

LANES_INLINE bool trade_tier2(Lanes *image, Lanes square, Lanes matching, const PackedPlan *plan) {
    const uint64_t points = plan->opening.points << 32;
    uint64_t three = points_of_length(matching, 3) & points;
    if (!three) return false;
    uint64_t odd = three | (points_of_length(matching, 5) & points);
    uint8_t cycle_of[PACKED_BYTES];
    store_cycles(cycle_of, matching);
    while (odd) {
        const unsigned lane = bits_first(odd) / 8, a = 2 * (lane - LANES / 2);
        const uint64_t shorter = three & odd & lane_points(lane);
        const uint64_t positions = cycle_of[bits_first(shorter ? shorter : odd)];
        *image = trade_lines(square, VIEW_COLUMNS, a, a + 1, positions, plan);
        if (!has_tier1(*image, plan)) return true;
        odd &= ~(positions << (8 * lane));
    }
    return false;
}

LANES_INLINE bool is_stable(Lanes square, const PackedPlan *plan) {
    const Lanes matching = adjacent_matching(square, plan);
    Lanes unused;
    return !tier1_points(matching, plan) && !trade_tier2(&unused, square, matching, plan);
}

/* A trade as a number that sorts as the trades do: length 5 or 3, five positions of the path,
 * the two lines and the view; then, to make the trade from, the set of positions. */
typedef uint32_t TradeKey;

enum { KEY_VIEW = 8, KEY_B = 9, KEY_A = 12, KEY_PATH = 15, KEY_LONG = 30 };

LANES_INLINE Lanes trade_by_key(Lanes square, TradeKey key, const PackedPlan *plan) {
    const unsigned a = key >> KEY_A & 7, b = key >> KEY_B & 7;
    return key >> KEY_VIEW & 1 ? trade_lines(square, VIEW_COLUMNS, a, b, key & 0xff, plan)
                               : trade_lines(square, VIEW_ROWS, a, b, key & 0xff, plan);
}

/* `next` is the lane's matching. A 3-cycle's path is its positions in increasing order. */
LANES_INLINE TradeKey path_key(const uint8_t *next, unsigned first, uint64_t positions,
                               bool is_long) {
    if (!is_long)
        return (first << 12 | bits_first(positions & (positions - 1)) << 9 |
                bits_last(positions) << 6)
               << KEY_PATH;
    unsigned forward = 0, backward = 0;
    for (unsigned step = 0, at = first; step < 4; step++) {
        at = next[at] & 7;
        forward = forward << 3 | at;
        backward |= at << (3 * step);
    }
    return 1U << KEY_LONG | (first << 12 | (forward < backward ? forward : backward)) << KEY_PATH;
}

/* Lists the trades of one length, 3 or 5, that precede `bound` and leave nothing for tier 1. */
LANES_INLINE unsigned list_trades(TradeKey *keys, Lanes square, View view, bool is_long,
                                  TradeKey bound, const PackedPlan *plan) {
    const Lanes lines = lines_of(square, view, plan);
    const unsigned last_start = bound >> KEY_LONG > is_long ? 7 : bound >> (KEY_PATH + 12) & 7;
    unsigned count = 0;
    for (unsigned g = 0; g < plan->factor_groups; g++) {
        const PairGroup *pairs = &plan->factors[g];
        const Lanes matching = group_matching(lines, pairs);
        uint8_t cycle_of[PACKED_BYTES], next[PACKED_BYTES];
        store_cycles(cycle_of, matching);
        lanes_store(next, matching);
        const Lanes smaller =
            lanes_and(lanes_load(cycle_of), lanes_repeat(LANE_SINGLETONS - LANE_ONES));
        uint64_t starts = points_of_length(matching, is_long ? 5 : 3) & pairs->points &
                          lanes_equal(smaller, lanes_repeat(0)) &
                          bits_below(last_start + 1) * LANE_ONES;
        while (starts) {
            const unsigned point = bits_take(&starts), lane = point / 8, a = pairs->a[lane],
                           b = pairs->b[lane];
            const TradeKey key =
                path_key(next + (point & ~7U), point % 8, cycle_of[point], is_long) | a << KEY_A |
                b << KEY_B | (unsigned)view << KEY_VIEW | cycle_of[point];
            keys[count] = key;
            const bool clean =
                !has_tier1(trade_lines(square, view, a, b, cycle_of[point], plan), plan);
            count += (unsigned)clean & (unsigned)(key < bound);
        }
    }
    return count;
}

static unsigned list_view_trades(TradeKey *keys, Lanes square, View view, bool is_long,
                                 TradeKey bound, const PackedPlan *plan) {
    if (is_long) return list_trades(keys, square, view, true, bound, plan);
    return view == VIEW_ROWS ? list_trades(keys, square, VIEW_ROWS, false, bound, plan)
                             : list_trades(keys, square, VIEW_COLUMNS, false, bound, plan);
}

static unsigned list_all_trades(TradeKey *keys, Lanes square, bool is_long,
                                const PackedPlan *plan) {
    const unsigned count = list_view_trades(keys, square, VIEW_ROWS, is_long, UINT32_MAX, plan);
    return count + list_view_trades(keys + count, square, VIEW_COLUMNS, is_long, UINT32_MAX, plan);
}

/* Stable 3-cycle trades met so far. A trade changes few cells, so one of them is usually a stable
 * trade of the next image too, and that saves listing the image's trades. */
typedef struct {
    TradeKey key[2 * MAX_TRADES];
    unsigned count;
} Suspects;

/* Three positions are a cycle if both lines have the same symbols there. */
LANES_INLINE bool is_3_cycle(const uint8_t *symbol_bit, TradeKey key) {
    const unsigned line_step = key >> KEY_VIEW & 1 ? 1 : 8, position_step = 9 - line_step;
    const uint8_t *a = symbol_bit + (key >> KEY_A & 7) * line_step,
                  *b = symbol_bit + (key >> KEY_B & 7) * line_step;
    const unsigned x = (key >> (KEY_PATH + 12) & 7) * position_step,
                   y = (key >> (KEY_PATH + 9) & 7) * position_step,
                   z = (key >> (KEY_PATH + 6) & 7) * position_step;
    return (a[x] | a[y] | a[z]) == (b[x] | b[y] | b[z]);
}

/* Whether a stable trade of the square precedes the given one, as every suspect does. */
static bool has_stable_rival(Lanes square, TradeKey key, Suspects *suspects,
                             const PackedPlan *plan) {
    uint8_t symbol_bit[PACKED_BYTES];
    lanes_store(symbol_bit, lanes_lookup(LANE_SINGLETONS, square));
    for (unsigned i = 0; i < suspects->count; i++)
        if (is_3_cycle(symbol_bit, suspects->key[i]) &&
            is_stable(trade_by_key(square, suspects->key[i], plan), plan))
            return true;
    for (unsigned is_long = 0; is_long <= key >> KEY_LONG; is_long++)
        for (View view = VIEW_ROWS; view <= VIEW_COLUMNS; view++) {
            TradeKey rivals[MAX_TRADES];
            const unsigned count = list_view_trades(rivals, square, view, is_long, key, plan);
            for (unsigned i = 0; i < count; i++) {
                if (!is_stable(trade_by_key(square, rivals[i], plan), plan)) continue;
                if (!is_long) suspects->key[suspects->count++] = rivals[i];
                return true;
            }
        }
    return false;
}

static bool trade_tier3(Lanes *image, Lanes square, const PackedPlan *plan) {
    Suspects suspects;
    suspects.count = 0;
    for (unsigned is_long = 0; is_long <= 1; is_long++) {
        TradeKey keys[MAX_TRADES];
        unsigned count = list_all_trades(keys, square, is_long, plan);
        while (count) {
            unsigned least = 0;
            for (unsigned i = 1; i < count; i++)
                least = keys[i] < keys[least] ? i : least;
            const TradeKey key = keys[least];
            keys[least] = keys[--count];
            *image = trade_by_key(square, key, plan);
            if (!is_stable(*image, plan)) continue;
            if (!has_stable_rival(*image, key, &suspects, plan)) return true;
            if (!is_long) suspects.key[suspects.count++] = key;
        }
    }
    return false;
}

LANES_INLINE Rule select_trade(Lanes *image, Lanes square, const PackedPlan *plan) {
    const Lanes matching = adjacent_matching(square, plan);
    const uint64_t candidates = plan->order % 2 ? lane_points(0) : FRONT_LANES;
    const uint64_t shortest =
        shortest_odd_points(matching, plan->opening.points & candidates, plan);
    if (shortest) {
        uint8_t cycle_of[PACKED_BYTES];
        store_cycles(cycle_of, matching);
        const unsigned point = bits_first(shortest), a = point / 8 * 2;
        *image = trade_lines(square, VIEW_ROWS, a, a + 1, cycle_of[point], plan);
        return RULE_TIER1;
    }
    if (trade_tier2(image, square, matching, plan)) return RULE_TIER2;
    return trade_tier3(image, square, plan) ? RULE_TIER3 : RULE_FALLBACK;
}

static bool selects(Lanes *image, Lanes square, const PackedPlan *plan) {
    return select_trade(image, square, plan) != RULE_FALLBACK;
}

static bool some_row_swap_selects(Lanes square, const PackedPlan *plan) {
    Lanes unused;
    for (unsigned b = plan->order - 1; b > 0; b--)
        for (unsigned a = 0; a < b; a++)
            if (selects(&unused, swap_lines(square, VIEW_ROWS, a, b, plan), plan)) return true;
    return false;
}

/* Whatever the transposition, the image is one odd-cycle trade away from the square, and is
 * accepted or not on its own merits. So the acceptable images are listed first; often there are
 * none. */
typedef struct {
    Lanes image[MAX_TRADES];
    unsigned count;
} Images;

static void list_acceptable(Images *images, Lanes square, const PackedPlan *plan) {
    images->count = 0;
    for (unsigned is_long = 0; is_long <= 1; is_long++) {
        TradeKey keys[MAX_TRADES];
        const unsigned count = list_all_trades(keys, square, is_long, plan);
        for (unsigned i = 0; i < count; i++) {
            Lanes image = trade_by_key(square, keys[i], plan), unused;
            if (!selects(&unused, image, plan)) images->image[images->count++] = image;
        }
    }
}

static bool swap_gives_one_of(Lanes *image, const Images *images, Lanes square, View view,
                              const PackedPlan *plan) {
    for (unsigned a = 0; images->count && a < plan->order; a++)
        for (unsigned b = a + 1; b < plan->order; b++) {
            if (!selects(image, swap_lines(square, view, a, b, plan), plan)) continue;
            *image = swap_lines(*image, view, a, b, plan);
            for (unsigned i = 0; i < images->count; i++)
                if (lanes_equal(images->image[i], *image) == UINT64_MAX) return true;
        }
    return false;
}

static Rule trade_after_swap(Lanes *image, Lanes square, const PackedPlan *plan) {
    Images images;
    list_acceptable(&images, square, plan);
    if (swap_gives_one_of(image, &images, square, VIEW_ROWS, plan)) return RULE_ROW_SWAP;
    for (unsigned i = images.count; i--;)
        if (some_row_swap_selects(images.image[i], plan))
            images.image[i] = images.image[--images.count];
    if (swap_gives_one_of(image, &images, square, VIEW_COLUMNS, plan)) return RULE_COLUMN_SWAP;
    *image = swap_lines(square, VIEW_SYMBOLS, 0, 1, plan);
    return RULE_FALLBACK;
}

LANES_INLINE Move tuned_map3(Lanes *image, Lanes square, const PackedPlan *plan) {
    Rule rule = select_trade(image, square, plan);
    if (rule == RULE_FALLBACK) rule = trade_after_swap(image, square, plan);
    return (Move){rule, rule == RULE_TIER1 || rule == RULE_FALLBACK};
}

#endif
