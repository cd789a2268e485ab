/* The odd-cycle trades of a packed square of even order, as map 3 orders and tests them. */
#ifndef RESIDUA_LATIN_PACKED_TRADES_H
#define RESIDUA_LATIN_PACKED_TRADES_H

#include "src/latin/packed/lines.h"

typedef struct {
    Lines view[2]; /* by View */
} Packed;

/* A trade as a number that sorts as the trades do: length 5 or 3, five positions of the path,
 * the two lines and the view; then, to make the trade from, the set of positions. */
typedef uint32_t TradeKey;

enum { KEY_VIEW = 8, KEY_B = 9, KEY_A = 12, KEY_PATH = 15, KEY_FIRST = 27, KEY_LONG = 30 };
enum { NO_TRADE = 0, MAX_TRADES = 2 * 2 * PACKED_PAIRS };

TUNED_INLINE TradeKey key_of(LinePair pair, unsigned positions) {
    const unsigned lower = pair.a < pair.b ? pair.a : pair.b;
    return lower << KEY_A | (pair.a ^ pair.b ^ lower) << KEY_B | pair.view << KEY_VIEW | positions;
}

TUNED_INLINE LinePair key_lines(TradeKey key) {
    return (LinePair){key >> KEY_VIEW & 1, key >> KEY_A & 7, key >> KEY_B & 7};
}

TUNED_INLINE unsigned key_positions(TradeKey key) { return key & 0xff; }

/* The trade, without its place in the order. */
TUNED_INLINE TradeKey key_trade(TradeKey key) { return key & ((1U << KEY_PATH) - 1); }

TUNED_INLINE void make_trade(Packed *image, const Packed *square, TradeKey key,
                             const PackedTables *tables) {
    const LinePair pair = key_lines(key);
    image->view[pair.view] =
        trade_along(&square->view[pair.view], pair, key_positions(key), tables);
    image->view[pair.view ^ 1] =
        trade_across(square->view[pair.view ^ 1], pair, key_positions(key), tables);
}

/* The matching of rows 2k and 2k + 1 in lane 2k, and of those columns in lane 2k + 1. */
TUNED_INLINE Lanes adjacent_matching(const Packed *square) {
    const Lines *rows = &square->view[VIEW_ROWS];
    const Lines *columns = &square->view[VIEW_COLUMNS];
    return matching_of(lanes_evens(rows->line, columns->line),
                       lanes_odds(rows->inverse, columns->inverse));
}

TUNED_INLINE uint64_t tier1_points(Lanes adjacent, const PackedTables *tables) {
    return points_on_3_cycles(adjacent) & tables->adjacent & EVEN_LANES;
}

/* For a square without tier 1: the points on odd cycles of adjacent columns that leave it so.
 *
 * Such a trade exchanges two entries in each row it crosses. If it crosses just one of two adjacent
 * rows, their matching is multiplied by that transposition, which makes odd cycles just when its
 * two columns lie an odd number of steps apart on one cycle. */
TUNED_INLINE uint64_t tier2_points(Lanes adjacent, const PackedTables *tables) {
    const uint64_t next_position = UINT64_C(0x0080002000080002);
    const uint64_t every_other_lane = UINT64_C(0x0001000100010001);
    const uint64_t gather = bit_at(56) | bit_at(42) | bit_at(28) | bit_at(14);
    const Lanes reach = odd_reach(adjacent);
    const uint64_t at_odd_distance = points_holding(reach, next_position);
    uint64_t fragile =
        0; /* for columns 2k and 2k + 1, in byte 2k + 1: bit 2j for rows 2j, 2j + 1 */
#pragma GCC unroll 4
    for (unsigned k = 0; k < 4; k++)
        fragile |= ((at_odd_distance >> 2 * k & every_other_lane) * gather >> 56) << (16 * k + 8);
    const Lanes cycles = lanes_or(reach, lanes_compose(reach, adjacent));
    const Lanes split = lanes_xor(cycles, lanes_shift_down(cycles));
    const uint64_t harmless = lanes_equal(lanes_and(split, lanes_spread(fragile)), lanes_repeat(0));
    return harmless & points_holding(reach, LANE_SINGLETONS) & tables->adjacent & ~EVEN_LANES;
}

/* Whether a square has nothing for tiers 1 and 2. */
TUNED_INLINE bool is_quiet(const Packed *square, const PackedTables *tables) {
    const Lanes adjacent = adjacent_matching(square);
    return !(tier1_points(adjacent, tables) | tier2_points(adjacent, tables));
}

/* The matchings of all pairs, and where their 3-cycles start. */
typedef struct {
    Lanes matching[2 * ROUNDS]; /* by view, then round */
    uint64_t starts[2 * ROUNDS];
} Survey;

TUNED_INLINE void survey_square(Survey *survey, const Packed *square, const PackedTables *tables) {
#pragma GCC unroll 8
    for (unsigned group = 0; group < 2 * ROUNDS; group++) {
        const unsigned round = group % ROUNDS;
        const Lanes matching = round_matching(square->view[group / ROUNDS], round);
        const Lanes squared = lanes_compose(matching, matching);
        const uint64_t points =
            round + 1 < ROUNDS ? tables->points[round] : (uint32_t)tables->points[round];
        survey->matching[group] = matching;
        survey->starts[group] = points & points_on_3_cycles(matching) &
                                lanes_greater(lanes_min(matching, squared), lanes_identity());
    }
}

/* A set of pairs has bit 8l + g for lane l of group g. These have a 3-cycle that starts there. */
TUNED_INLINE uint64_t pairs_starting_at(const Survey *survey, unsigned position) {
    uint64_t pairs = 0;
#pragma GCC unroll 8
    for (unsigned group = 0; group < 2 * ROUNDS; group++)
        pairs |= (survey->starts[group] >> position & LANE_ONES) << group;
    return pairs;
}

TUNED_INLINE LinePair surveyed_lines(unsigned pair) {
    return (LinePair){pair % 8 / ROUNDS, pair / 8, (pair / 8 + pair % ROUNDS + 1) % LANES};
}

TUNED_INLINE unsigned surveyed_next(const Survey *survey, unsigned pair, unsigned position) {
    return lanes_byte(&survey->matching[pair % 8], (pair & ~7U) + position) % 8;
}

/* A 3-cycle's path is its positions in increasing order. */
TUNED_INLINE TradeKey short_key(const Survey *survey, unsigned pair, unsigned first) {
    const unsigned next = surveyed_next(survey, pair, first);
    const unsigned last = surveyed_next(survey, pair, next);
    const unsigned lower = next < last ? next : last;
    const unsigned path = first << 12 | lower << 9 | (next ^ last ^ lower) << 6;
    return path << KEY_PATH | key_of(surveyed_lines(pair), 1U << first | 1U << next | 1U << last);
}

TUNED_INLINE TradeKey long_key(const Survey *survey, unsigned pair, unsigned positions) {
    const unsigned first = bits_first(positions);
    unsigned forward = 0;
    unsigned backward = 0;
    unsigned at = first;
#pragma GCC unroll 4
    for (unsigned step = 0; step < 4; step++) {
        at = surveyed_next(survey, pair, at);
        forward = forward << 3 | at;
        backward |= at << (3 * step);
    }
    const unsigned path = first << 12 | (forward < backward ? forward : backward);
    return 1U << KEY_LONG | path << KEY_PATH | key_of(surveyed_lines(pair), positions);
}

/* The trades fall into sections, in order: the 3-cycles by their least position, then all 5-cycles.
 */
enum { LONG_SECTION = 6 };

TUNED_INLINE unsigned key_section(TradeKey key) {
    return key >> KEY_LONG ? LONG_SECTION : key >> KEY_FIRST;
}

/* A 5-cycle is the rest of a pair of order 8 that has a single 3-cycle. */
static unsigned list_long_trades(TradeKey *keys, const Survey *survey, TradeKey bound) {
    uint64_t single = 0;
    for (unsigned position = 0; position < LONG_SECTION; position++)
        single ^= pairs_starting_at(survey, position);
    unsigned count = 0;
    while (single) {
        const unsigned pair = bits_take(&single);
        const unsigned first = bits_first(survey->starts[pair % 8] >> (pair & ~7U));
        keys[count] = long_key(survey, pair, 0xff ^ key_positions(short_key(survey, pair, first)));
        count += keys[count] < bound;
    }
    return count;
}

/* Lists the trades of a section that precede `bound`, in no order, and returns their number. */
TUNED_INLINE unsigned list_trades(TradeKey *keys, const Survey *survey, unsigned section,
                                  TradeKey bound) {
    if (section == LONG_SECTION) return list_long_trades(keys, survey, bound);
    unsigned count = 0;
    for (uint64_t pairs = pairs_starting_at(survey, section); pairs;) {
        keys[count] = short_key(survey, bits_take(&pairs), section);
        count += keys[count] < bound;
    }
    return count;
}

/* Removes the least of the keys and returns it. */
TUNED_INLINE TradeKey take_least(TradeKey *keys, unsigned count) {
    TradeKey least = keys[count - 1];
    for (unsigned i = 0; i + 1 < count; i++) {
        const TradeKey lower = keys[i] < least ? keys[i] : least;
        keys[i] ^= least ^ lower;
        least = lower;
    }
    return least;
}

#endif
