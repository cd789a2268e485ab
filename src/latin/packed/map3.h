/* Map 3 on packed squares. Its plain twin is ../map3.c. Only even orders get past tier 1. */
#ifndef RESIDUA_LATIN_PACKED_MAP3_H
#define RESIDUA_LATIN_PACKED_MAP3_H

#include "src/latin/packed/map2.h"
#include "src/latin/packed/trades.h"

/* Stable trades of one square, in order. */
typedef struct {
    unsigned count;
    TradeKey key[MAX_TRADES];
} Stable;

TUNED_INLINE bool is_stable(Packed *image, const Packed *square, TradeKey key,
                            const PackedTables *tables) {
    make_trade(image, square, key, tables);
    return is_quiet(image, tables);
}

/* Whether a 3-cycle of some other square is one here too: both lines have the same symbols on it.
 */
TUNED_INLINE bool is_3_cycle(const Packed *square, TradeKey key) {
    const LinePair pair = key_lines(key);
    const Lines *lines = &square->view[pair.view];
    unsigned matched = 0;
#pragma GCC unroll 3
    for (unsigned i = 0; i < 3; i++) {
        const unsigned symbol =
            lanes_byte(&lines->line, 8 * pair.a + (key >> (KEY_FIRST - 3 * i) & 7));
        matched |= 1U << lanes_byte(&lines->inverse, 8 * pair.b + symbol);
    }
    return matched == key_positions(key);
}

/* Whether a stable trade of an image precedes the one that made it. A trade changes few cells, so
 * the earlier stable trades of the square are tried first. */
static bool has_stable_rival(const Packed *image, TradeKey key, const Stable *earlier,
                             const PackedTables *tables) {
    Packed unused;
    for (unsigned i = 0; i < earlier->count; i++) {
        if (is_3_cycle(image, earlier->key[i]) &&
            is_stable(&unused, image, earlier->key[i], tables))
            return true;
    }
    Survey survey;
    survey_square(&survey, image, tables);
    for (unsigned section = 0; section <= key_section(key); section++) {
        TradeKey rivals[MAX_TRADES];
        const unsigned count = list_trades(rivals, &survey, section, key);
        for (unsigned i = 0; i < count; i++) {
            if (is_stable(&unused, image, rivals[i], tables)) return true;
        }
    }
    return false;
}

/* The least canonical trade. *refused gets the stable trades before it. */
static TradeKey find_tier3(Stable *refused, const Packed *square, const PackedTables *tables) {
    Survey survey;
    survey_square(&survey, square, tables);
    refused->count = 0;
    for (unsigned section = 0; section <= LONG_SECTION; section++) {
        TradeKey keys[MAX_TRADES];
        for (unsigned count = list_trades(keys, &survey, section, UINT32_MAX); count; count--) {
            const TradeKey key = take_least(keys, count);
            Packed image;
            if (!is_stable(&image, square, key, tables)) continue;
            if (!has_stable_rival(&image, key, refused, tables)) return key;
            refused->key[refused->count++] = key;
        }
    }
    return NO_TRADE;
}

/* The trade of tier 1 or 2: the shortest cycle, then the first, of the first pair that has one. */
static TradeKey find_adjacent(const Packed *square, const PackedTables *tables) {
    const Lanes adjacent = adjacent_matching(square);
    const uint64_t tier1 = tier1_points(adjacent, tables);
    const uint64_t points = tier1 ? tier1 : tier2_points(adjacent, tables);
    if (!points) return NO_TRADE;
    const unsigned lane = bits_first(points) / 8;
    const uint64_t three = points_on_3_cycles(adjacent) & points & lane_points(lane);
    const Lanes cycles = cycles_of(adjacent);
    return key_of((LinePair){lane % 2, lane & ~1U, lane | 1},
                  lanes_byte(&cycles, bits_first(three ? three : points)));
}

static TradeKey select_trade(const Packed *square, const PackedTables *tables) {
    const TradeKey adjacent = find_adjacent(square, tables);
    Stable unused;
    return adjacent ? adjacent : find_tier3(&unused, square, tables);
}

TUNED_INLINE void swap_lines(Packed *image, const Packed *square, LinePair swap,
                             const PackedTables *tables) {
    make_trade(image, square, key_of(swap, (unsigned)bits_below(tables->order)), tables);
}

/* The same trade, seen after two lines have changed places. */
TUNED_INLINE TradeKey conjugate(TradeKey key, LinePair swap, const PackedTables *tables) {
    const LinePair pair = key_lines(key);
    const uint64_t change = tables->swap[swap.a][swap.b];
    const unsigned positions = key_positions(key);
    if (pair.view == swap.view)
        return key_of((LinePair){pair.view, pair.a ^ (change >> 8 * pair.a & 7),
                                 pair.b ^ (change >> 8 * pair.b & 7)},
                      positions);
    const unsigned differ = (positions >> swap.a ^ positions >> swap.b) & 1;
    return key_trade(key) ^ differ << swap.a ^ differ << swap.b;
}

static bool some_row_swap_selects(const Packed *square, const PackedTables *tables) {
    for (LinePair swap = BEFORE_PAIRS; line_pair_next(&swap, tables->order, VIEW_ROWS);) {
        Packed swapped;
        swap_lines(&swapped, square, swap, tables);
        if (select_trade(&swapped, tables)) return true;
    }
    return false;
}

/* Whether tier 3 could select one of the trades after the swap: it would have to be stable there.
 */
static bool is_one_stable(const Stable *trades, const Packed *swapped, LinePair swap,
                          const PackedTables *tables) {
    for (unsigned i = 0; i < trades->count; i++) {
        Packed unused;
        if (is_stable(&unused, swapped, conjugate(trades->key[i], swap, tables), tables))
            return true;
    }
    return false;
}

/* The first swap of the view after which one of the acceptable trades is selected gives that. */
static TradeKey find_by_swap(const Stable *acceptable, const Packed *square, View view,
                             const PackedTables *tables) {
    if (acceptable->count == 0) return NO_TRADE;
    for (LinePair swap = {view, 0, 0}; line_pair_next(&swap, tables->order, view);) {
        Packed swapped;
        Stable unused;
        swap_lines(&swapped, square, swap, tables);
        TradeKey selected = find_adjacent(&swapped, tables);
        if (!selected && is_one_stable(acceptable, &swapped, swap, tables))
            selected = find_tier3(&unused, &swapped, tables);
        if (!selected) continue;
        selected = conjugate(selected, swap, tables);
        for (unsigned i = 0; i < acceptable->count; i++) {
            if (key_trade(acceptable->key[i]) == selected) return selected;
        }
    }
    return NO_TRADE;
}

typedef bool ImageTest(const Packed *image, const PackedTables *tables);

static bool selects_tier3(const Packed *image, const PackedTables *tables) {
    Stable unused;
    return find_tier3(&unused, image, tables) != NO_TRADE;
}

static void drop_trades(Stable *trades, ImageTest *test, const Packed *square,
                        const PackedTables *tables) {
    unsigned kept = 0;
    for (unsigned i = 0; i < trades->count; i++) {
        Packed image;
        make_trade(&image, square, trades->key[i], tables);
        if (!test(&image, tables)) trades->key[kept++] = trades->key[i];
    }
    trades->count = kept;
}

/* Whatever the swap, the image is one trade away and is accepted on its own merits, so the trade
 * must be stable. The acceptable ones are found first; often there are none. */
static Move find_after_swap(TradeKey *key, Stable *stable, const Packed *square,
                            const PackedTables *tables) {
    drop_trades(stable, selects_tier3, square, tables);
    *key = find_by_swap(stable, square, VIEW_ROWS, tables);
    if (*key) return (Move){.rule = RULE_ROW_SWAP};
    drop_trades(stable, some_row_swap_selects, square, tables);
    *key = find_by_swap(stable, square, VIEW_COLUMNS, tables);
    return (Move){.rule = *key ? RULE_COLUMN_SWAP : RULE_FALLBACK};
}

/* A trade of tier 3 is the least stable one of its image, so the image chooses it in turn just when
 * it is also the least stable one here. */
static Move find_beyond_tier1(TradeKey *key, const Packed *square, const PackedTables *tables) {
    *key = find_adjacent(square, tables);
    if (*key) {
        Packed image;
        make_trade(&image, square, *key, tables);
        return (Move){.rule = RULE_TIER2,
                      .returns = find_adjacent(&image, tables) == *key ? RETURN_YES : RETURN_NO};
    }
    Stable refused;
    *key = find_tier3(&refused, square, tables);
    if (*key) return (Move){.rule = RULE_TIER3, .returns = refused.count ? RETURN_NO : RETURN_YES};
    return find_after_swap(key, &refused, square, tables);
}

TUNED_INLINE Move packed_map3(Lines *image, const Lines *rows, const PackedTables *tables) {
    const uint64_t candidates =
        tables->adjacent & (tables->order % 2 ? lane_points(0) : EVEN_LANES);
    if (tables->order % 2 || points_on_3_cycles(round_matching(*rows, 0)) & candidates) {
        const unsigned traded = trade_adjacent_rows(image, rows, candidates, tables).traded;
        return (Move){.rule = RULE_TIER1, .traded = traded, .returns = RETURN_YES};
    }
    const Packed square = {{*rows, lines_crossing(*rows)}};
    TradeKey key;
    Move move = find_beyond_tier1(&key, &square, tables);
    if (move.rule == RULE_FALLBACK) {
        *image = swap_first_symbols(*rows, tables);
        return (Move){.rule = RULE_FALLBACK, .returns = RETURN_YES};
    }
    Packed traded;
    make_trade(&traded, &square, key, tables);
    *image = traded.view[VIEW_ROWS];
    move.traded = bits_count(key_positions(key));
    return move;
}

#endif
