#include "src/graph/signature_lanes.h"

#include <assert.h>
#include <string.h>

enum { REFINEMENTS = 3 };

typedef uint32_t Lanes __attribute__((vector_size(4 * SIGNATURE_LANES)));

/* A number for each vertex: rows, then columns. */
typedef struct {
    Lanes side[2];
} Values;

/* joined[s][w]: all ones for the vertices of side s that are joined to w, of the other side. */
typedef struct {
    Lanes joined[2][SIGNATURE_LANES];
} Card;

static inline void spread(Values *sum, const Values *value, const Card *card) {
    for (unsigned s = 0; s < 2; s++) {
        Lanes total = {0};
#pragma GCC unroll 8
        for (unsigned w = 0; w < SIGNATURE_LANES; w++)
            total += card->joined[s][w] & value->side[!s][w];
        sum->side[s] = total;
    }
}

/* A Feistel network, so no two colours merge. */
static inline void mix(Values *low, Values *high) {
    for (unsigned s = 0; s < 2; s++) {
        Lanes a = low->side[s];
        Lanes b = high->side[s];
        a = (a + (b ^ b >> 15)) * 0x85ebca6b;
        b = (b + (a ^ a >> 13)) * 0xc2b2ae35;
        a = (a ^ a >> 16) + (b ^ b >> 16) * 0x9e3779b1;
        low->side[s] = a ^ a >> 15;
        high->side[s] = b ^ b >> 14 ^ a >> 7;
    }
}

/* The number of different degrees among each vertex's neighbours. */
static inline void count_degrees(Values *count, const Values *degree, const Card *card) {
    for (unsigned s = 0; s < 2; s++) {
        const Lanes mark = ((Lanes){0} + 1) << degree->side[!s];
        Lanes seen = {0};
#pragma GCC unroll 8
        for (unsigned w = 0; w < SIGNATURE_LANES; w++)
            seen |= card->joined[s][w] & mark[w];
        seen -= seen >> 1 & 0x55;
        seen = (seen & 0x33) + (seen >> 2 & 0x33);
        count->side[s] = (seen + (seen >> 4)) & 0xf;
    }
}

/* With degrees below 8 the facts fit into two words without loss. */
static inline void first_colours(Values *low, Values *high, const Card *card) {
    Values degree = {0};
    Values value;
    for (unsigned s = 0; s < 2; s++) {
        for (unsigned w = 0; w < SIGNATURE_LANES; w++)
            degree.side[s] -= card->joined[s][w];
        value.side[s] = degree.side[s] | (degree.side[s] * degree.side[s]) << 16;
    }
    Values kinds;
    Values one_step;
    Values two_steps;
    Values three_steps;
    count_degrees(&kinds, &degree, card);
    spread(&one_step, &value, card);
    spread(&two_steps, &one_step, card);
    spread(&three_steps, &two_steps, card);
    for (unsigned s = 0; s < 2; s++) {
        const Lanes three = three_steps.side[s] & 0xffff;
        low->side[s] = one_step.side[s] | degree.side[s] << 6 | kinds.side[s] << 9 | (s + 1) << 12 |
                       (three & 0x7f) << 25;
        high->side[s] = two_steps.side[s] | (three >> 7) << 9;
    }
    mix(low, high);
}

BITS_HOT uint64_t signature_of_card(const Matrix *matrix, const Matrix *transposed, unsigned row,
                                    unsigned column) {
    assert(matrix->rows <= SIGNATURE_LANES && matrix->columns <= SIGNATURE_LANES);
    const Lanes bit = {1, 2, 4, 8, 16, 32, 64, 128};
    const uint32_t kept[2] = {(uint32_t)(bits_below(matrix->rows) ^ bit_at(row)),
                              (uint32_t)(bits_below(matrix->columns) ^ bit_at(column))};
    Card card;
    Values is_kept;
    for (unsigned s = 0; s < 2; s++) {
        Lanes lines;
        memcpy(&lines, (s ? transposed : matrix)->row, sizeof lines);
        is_kept.side[s] = (Lanes)((bit & kept[s]) == bit);
        lines &= is_kept.side[s] & kept[!s];
#pragma GCC unroll 8
        for (unsigned w = 0; w < SIGNATURE_LANES; w++)
            card.joined[s][w] = -(lines >> w & 1);
    }
    Values low;
    Values high;
    first_colours(&low, &high, &card);
    for (unsigned round = 0; round < REFINEMENTS; round++) {
        Values low_sum;
        Values high_sum;
        spread(&low_sum, &low, &card);
        spread(&high_sum, &high, &card);
        for (unsigned s = 0; s < 2; s++) {
            low.side[s] = low_sum.side[s] + (low.side[s] << 11 | low.side[s] >> 21);
            high.side[s] = high_sum.side[s] + (high.side[s] << 19 | high.side[s] >> 13);
        }
        mix(&low, &high);
    }
    const Lanes lows = (low.side[0] & is_kept.side[0]) + (low.side[1] & is_kept.side[1]);
    const Lanes highs = (high.side[0] & is_kept.side[0]) + (high.side[1] & is_kept.side[1]);
    uint64_t signature = 0;
    uint32_t sums[2] = {0};
    for (unsigned v = 0; v < SIGNATURE_LANES; v++) {
        sums[0] += lows[v];
        sums[1] += highs[v];
    }
    memcpy(&signature, sums, sizeof signature);
    return signature;
}
