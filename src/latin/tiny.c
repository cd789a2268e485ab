#include "src/latin/tiny.h"

#include <assert.h>

static Tiny blank(unsigned order) {
    assert(order >= 1 && order <= TINY_MAX_ORDER);
    Tiny tiny = {{0}};
    for (unsigned r = 0; r < order; r++)
        tiny.row[r] = WORD_IDENTITY & ~word_bytes_below(order);
    return tiny;
}

void tiny_from_square(Tiny *tiny, const Square *square) {
    *tiny = blank(square->order);
    for (unsigned r = 0; r < square->order; r++) {
        for (unsigned c = 0; c < square->order; c++)
            tiny->row[r] |= (uint64_t)latin_at(square, r, c) << (8 * c);
    }
}

void tiny_to_square(Square *square, const Tiny *tiny, unsigned order) {
    square->order = order;
    for (unsigned r = 0; r < order; r++) {
        for (unsigned c = 0; c < order; c++)
            latin_set(square, r, c, word_at(tiny->row[r], c));
    }
}

bool tiny_is_odd(const Tiny *tiny, unsigned order) {
    Square square;
    tiny_to_square(&square, tiny, order);
    return latin_sign(&square) < 0;
}

int tiny_compare(const Tiny *a, const Tiny *b) {
    for (unsigned r = 0; r < TINY_MAX_ORDER; r++) {
        if (a->row[r] != b->row[r])
            return __builtin_bswap64(a->row[r]) < __builtin_bswap64(b->row[r]) ? -1 : 1;
    }
    return 0;
}

Tiny tiny_view(const Tiny *tiny, View view, unsigned order) {
    if (view == VIEW_ROWS) return *tiny;
    Tiny lines = blank(order);
    for (unsigned r = 0; r < order; r++) {
        for (unsigned c = 0; c < order; c++) {
            const unsigned symbol = word_at(tiny->row[r], c);
            if (view == VIEW_COLUMNS)
                lines.row[c] |= (uint64_t)symbol << (8 * r);
            else
                lines.row[symbol] |= (uint64_t)r << (8 * c);
        }
    }
    return lines;
}

/* Two different transpositions, taken in turn, pass through all six permutations. */
void tiny_conjugates(Tiny conjugate[CONJUGATES], const Tiny *tiny, unsigned order) {
    conjugate[0] = *tiny;
    for (unsigned i = 1; i < CONJUGATES; i++)
        conjugate[i] = tiny_view(&conjugate[i - 1], i % 2 ? VIEW_COLUMNS : VIEW_SYMBOLS, order);
}

BITS_HOT uint64_t tiny_odd_pairs(const Tiny *tiny, unsigned order) {
    assert(order % 2 == 0);
    uint64_t pairs = 0;
    for (unsigned b = 1; b < order; b++) {
        const uint64_t inverse = word_invert(tiny->row[b]);
        for (unsigned a = 0; a < b; a++) {
            const uint64_t matching = word_compose(inverse, tiny->row[a]);
            const uint64_t cube = word_compose(matching, word_compose(matching, matching));
            pairs |= (uint64_t)((word_fixed(cube) & word_bytes_below(order)) != 0) << (8 * a + b);
        }
    }
    return pairs;
}
