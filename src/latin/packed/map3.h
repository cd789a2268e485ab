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

/* The same for a listed trade, which is known to leave no tier 1. */
TUNED_INLINE bool leaves_no_tier2(Packed *image, const Packed *square, TradeKey key,
                                  const PackedTables *tables) {
    make_trade(image, square, key, tables);
    return !tier2_points(adjacent_matching(image), tables);
}

static bool has_stable(const TradeList *list, const Packed *square, const PackedTables *tables) {
    for (unsigned i = 0; i < list->count; i++) {
        Packed unused;
        if (leaves_no_tier2(&unused, square, list->key[i], tables)) return true;
    }
    return false;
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
    TradeList rivals;
    list_short_trades(&rivals, image, key, tables);
    if (has_stable(&rivals, image, tables)) return true;
    if (!(key >> KEY_LONG)) return false;
    list_long_trades(&rivals, key);
    return has_stable(&rivals, image, tables);
}

static TradeKey take_canonical(Stable *refused, TradeList *list, const Packed *square,
                               const PackedTables *tables) {
    while (list->count) {
        const TradeKey key = take_least(list);
        Packed image;
        if (!leaves_no_tier2(&image, square, key, tables)) continue;
        if (!has_stable_rival(&image, key, refused, tables)) return key;
        refused->key[refused->count++] = key;
    }
    return NO_TRADE;
}

/* The least canonical trade. *refused gets the stable trades before it. */
static TradeKey find_tier3(Stable *refused, const Packed *square, const PackedTables *tables) {
    TradeList list;
    refused->count = 0;
    list_short_trades(&list, square, UINT32_MAX, tables);
    const TradeKey key = take_canonical(refused, &list, square, tables);
    if (key) return key;
    list_long_trades(&list, UINT32_MAX);
    return take_canonical(refused, &list, square, tables);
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

/* Tiers 1 and 2 are tried for every swap first: they are cheap, and one nearly always serves. */
static bool some_row_swap_selects(const Packed *square, const PackedTables *tables) {
    for (unsigned pass = 0; pass < 2; pass++) {
        for (LinePair swap = BEFORE_PAIRS; line_pair_next(&swap, tables->order, VIEW_ROWS);) {
            Packed swapped;
            swap_lines(&swapped, square, swap, tables);
            if (pass == 0 ? !is_quiet(&swapped, tables) : select_trade(&swapped, tables))
                return true;
        }
    }
    return false;
}

/* Removes a trade from those still in question. False if it was not among them. */
static bool strike(Stable *trades, TradeKey trade) {
    for (unsigned i = 0; i < trades->count; i++) {
        if (key_trade(trades->key[i]) != trade) continue;
        trades->count--;
        trades->key[i] = trades->key[trades->count];
        return true;
    }
    return false;
}

/* Whatever the swap, the image is one trade away and is accepted on its own merits. So the trade
 * must be a stable one, and each of those needs trying only once. */
static TradeKey find_by_swap(Stable *open, const Packed *square, View view,
                             const PackedTables *tables) {
    for (LinePair swap = {view, 0, 0}; open->count && line_pair_next(&swap, tables->order, view);) {
        Packed other;
        swap_lines(&other, square, swap, tables);
        const TradeKey selected = select_trade(&other, tables);
        if (!selected) continue;
        const TradeKey trade = conjugate(selected, swap, tables);
        if (!strike(open, trade)) continue;
        make_trade(&other, square, trade, tables);
        if (!select_trade(&other, tables)) return trade;
    }
    return NO_TRADE;
}

static Move find_after_swap(TradeKey *key, Stable *open, const Packed *square,
                            const PackedTables *tables) {
    *key = find_by_swap(open, square, VIEW_ROWS, tables);
    if (*key) return (Move){.rule = RULE_ROW_SWAP};
    /* After a swap of columns the image must also defeat every swap of rows, which few do. */
    for (unsigned i = open->count; i > 0; i--) {
        Packed image;
        make_trade(&image, square, open->key[i - 1], tables);
        if (some_row_swap_selects(&image, tables)) strike(open, key_trade(open->key[i - 1]));
    }
    *key = find_by_swap(open, square, VIEW_COLUMNS, tables);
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

TUNED_INLINE Move opening_map3(Lines rows, const PackedTables *tables) {
    return (Move){
        .rule = RULE_TIER1, .traded = opening_map2(rows, tables).traded, .returns = RETURN_YES};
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
