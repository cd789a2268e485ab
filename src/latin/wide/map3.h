/* Map 3 on a board. Its plain twin is ../map3.c. Every search leaves the board as it found it. */
#ifndef RESIDUA_LATIN_WIDE_MAP3_H
#define RESIDUA_LATIN_WIDE_MAP3_H

#include <string.h>

#include "src/latin/schedule.h"
#include "src/latin/wide/board.h"

typedef struct {
    LinePair lines;
    Points positions;
    uint8_t path[LINE_WIDTH]; /* in tier 3 only */
} Trade;

TUNED_INLINE void make_trade(Board *board, const Trade *trade) {
    board_trade(board, trade->lines, trade->positions);
}

static bool find_tier1(Trade *trade, Board *board) {
    for (unsigned a = 0; a + 1 < board->order; a += 2) {
        trade->lines = (LinePair){VIEW_ROWS, a, a + 1};
        const LineCycles cycles = board_cycles(board, trade->lines);
        if (!cycles.odd) continue;
        trade->positions = shortest_cycle(&cycles, cycles.odd);
        return true;
    }
    return false;
}

/* For a board without tier 1: only the adjacent rows that the trade disturbs can get an odd cycle.
 * The trade is tried on those rows alone. */
static bool leaves_no_tier1(Board *board, const Trade *trade) {
    const LinePair lines = trade->lines;
    if (lines.view == VIEW_ROWS) {
        const Line a = board->line[VIEW_ROWS][lines.a];
        const Line b = board->line[VIEW_ROWS][lines.b];
        const Line of_a = line_compose(board_inverse(board, VIEW_ROWS, lines.a ^ 1),
                                       line_blend(a, b, trade->positions));
        const Line of_b = line_compose(board_inverse(board, VIEW_ROWS, lines.b ^ 1),
                                       line_blend(b, a, trade->positions));
        return !(line_cycles(of_a, board->order).odd | line_cycles(of_b, board->order).odd);
    }
    const Line swap = line_transposition(lines.a, lines.b);
    const Points split = (trade->positions ^ trade->positions >> 1) & UINT64_C(0x5555555555555555);
    for (Points left = split; left;) {
        const unsigned row = bits_take(&left);
        const Line matching = board_matching(board, (LinePair){VIEW_ROWS, row, row + 1});
        if (line_cycles(line_compose(matching, swap), board->order).odd) return false;
    }
    return true;
}

static bool find_tier2(Trade *trade, Board *board) {
    for (unsigned a = 0; a + 1 < board->order; a += 2) {
        trade->lines = (LinePair){VIEW_COLUMNS, a, a + 1};
        const LineCycles cycles = board_cycles(board, trade->lines);
        for (Points left = cycles.odd; left; left ^= trade->positions) {
            trade->positions = shortest_cycle(&cycles, left);
            if (leaves_no_tier1(board, trade)) return true;
        }
    }
    return false;
}

static bool is_stable(Board *board, const Trade *trade) {
    if (!leaves_no_tier1(board, trade)) return false;
    Trade other;
    make_trade(board, trade);
    const bool has_tier2 = find_tier2(&other, board);
    make_trade(board, trade);
    return !has_tier2;
}

/* From the least position toward its smaller neighbour. */
static void trace_path(Trade *trade, Line matching) {
    uint8_t next[LINE_WIDTH];
    uint8_t forward[LINE_WIDTH] = {(uint8_t)bits_first(trade->positions)};
    line_store(next, matching);
    const unsigned length = bits_count(trade->positions);
    for (unsigned i = 1; i < length; i++)
        forward[i] = next[forward[i - 1]];
    const bool is_reversed = forward[length - 1] < forward[1];
    memcpy(trade->path, forward, LINE_WIDTH);
    for (unsigned i = 1; is_reversed && i < length; i++)
        trade->path[i] = forward[length - i];
}

/* Trades are ordered first by this: their length, then their least position. */
TUNED_INLINE unsigned rough_rank(Points positions) {
    return bits_count(positions) * LATIN_MAX_ORDER + bits_first(positions);
}

static bool precedes(const Trade *x, const Trade *y) {
    if (rough_rank(x->positions) != rough_rank(y->positions))
        return rough_rank(x->positions) < rough_rank(y->positions);
    const int paths = memcmp(x->path, y->path, LINE_WIDTH);
    if (paths != 0) return paths < 0;
    if (x->lines.a != y->lines.a) return x->lines.a < y->lines.a;
    if (x->lines.b != y->lines.b) return x->lines.b < y->lines.b;
    return x->lines.view < y->lines.view;
}

/* A search for a stable trade between two bounds, which are excluded and optional. */
typedef struct {
    const Trade *after, *before;
    bool wants_least; /* and not just any */
    bool found;
    Trade trade;
} StableSearch;

static void search_pair(StableSearch *search, Board *board, LinePair lines) {
    const Line matching = board_matching(board, lines);
    const LineCycles cycles = line_cycles(matching, board->order);
    Trade trade;
    trade.lines = lines;
    for (Points left = cycles.odd; left; left ^= trade.positions) {
        trade.positions = first_cycle(&cycles, left);
        const Trade *bound = search->found ? &search->trade : search->before;
        if (bound && rough_rank(trade.positions) > rough_rank(bound->positions)) continue;
        trace_path(&trade, matching);
        if (bound && !precedes(&trade, bound)) continue;
        if (search->after && !precedes(search->after, &trade)) continue;
        if (!is_stable(board, &trade)) continue;
        search->trade = trade;
        search->found = true;
    }
}

static bool find_stable(StableSearch *search, Board *board) {
    for (unsigned b = 1; b < board->order; b++) {
        for (unsigned a = 0; a < b; a++) {
            search_pair(search, board, (LinePair){VIEW_ROWS, a, b});
            search_pair(search, board, (LinePair){VIEW_COLUMNS, a, b});
            if (search->found && !search->wants_least) return true;
        }
    }
    return search->found;
}

/* The chosen trade is the least stable one of its image, so the image chooses it in turn just when
 * it is also the least stable one here. */
static Move find_tier3(Trade *trade, Board *board) {
    for (const Trade *refused = NULL;; refused = trade) {
        StableSearch next = {.after = refused, .wants_least = true};
        if (!find_stable(&next, board)) return (Move){.rule = RULE_FALLBACK};
        *trade = next.trade;
        make_trade(board, trade);
        const bool has_rival = find_stable(&(StableSearch){.before = trade}, board);
        make_trade(board, trade);
        if (!has_rival)
            return (Move){.rule = RULE_TIER3, .returns = refused ? RETURN_NO : RETURN_YES};
    }
}

static Move select_trade(Trade *trade, Board *board) {
    if (find_tier1(trade, board)) return (Move){.rule = RULE_TIER1, .returns = RETURN_YES};
    if (find_tier2(trade, board)) return (Move){.rule = RULE_TIER2};
    return find_tier3(trade, board);
}

TUNED_INLINE unsigned swapped_index(unsigned i, LinePair swap) {
    return i == swap.a || i == swap.b ? i ^ swap.a ^ swap.b : i;
}

/* The trade of P T P, where P exchanges two lines. */
static bool select_after_swap(Trade *trade, Board *board, LinePair swap) {
    board_swap(board, swap);
    const Move move = select_trade(trade, board);
    board_swap(board, swap);
    if (move.rule == RULE_FALLBACK) return false;
    if (trade->lines.view == swap.view) {
        trade->lines.a = swapped_index(trade->lines.a, swap);
        trade->lines.b = swapped_index(trade->lines.b, swap);
    } else if (bits_has(trade->positions, swap.a) != bits_has(trade->positions, swap.b)) {
        trade->positions ^= bit_at(swap.a) | bit_at(swap.b);
    }
    return true;
}

static bool some_row_swap_selects(Board *board) {
    Trade unused;
    for (LinePair swap = BEFORE_PAIRS; line_pair_next(&swap, board->order, VIEW_ROWS);) {
        if (select_after_swap(&unused, board, swap)) return true;
    }
    return false;
}

static bool is_accepted_after_swap(Board *board, const Trade *trade, View swapped) {
    Trade unused;
    make_trade(board, trade);
    bool accepted = select_trade(&unused, board).rule == RULE_FALLBACK;
    if (accepted && swapped == VIEW_COLUMNS) accepted = !some_row_swap_selects(board);
    make_trade(board, trade);
    return accepted;
}

/* Whatever the swap, an accepted trade is a stable one, and group tables have none at all. */
static Move find_after_swap(Trade *trade, Board *board) {
    if (!find_stable(&(StableSearch){0}, board)) return (Move){.rule = RULE_FALLBACK};
    for (LinePair swap = BEFORE_PAIRS; line_pair_next(&swap, board->order, VIEW_COLUMNS);) {
        if (!select_after_swap(trade, board, swap)) continue;
        if (!is_accepted_after_swap(board, trade, swap.view)) continue;
        return (Move){.rule = swap.view == VIEW_ROWS ? RULE_ROW_SWAP : RULE_COLUMN_SWAP};
    }
    return (Move){.rule = RULE_FALLBACK};
}

static Move wide_map3(Board *board, const Schedule *schedule) {
    (void)schedule;
    Trade trade;
    Move move = select_trade(&trade, board);
    if (move.rule == RULE_FALLBACK) move = find_after_swap(&trade, board);
    if (move.rule == RULE_FALLBACK) {
        board_swap_first_symbols(board);
        return (Move){.rule = RULE_FALLBACK, .returns = RETURN_YES};
    }
    make_trade(board, &trade);
    move.traded = bits_count(trade.positions);
    return move;
}

#endif
