#include "src/latin/trade.h"

#include <assert.h>

static uint8_t line_entry(const Square *square, View view, unsigned line, unsigned position) {
    if (view == VIEW_ROWS) return latin_at(square, line, position);
    if (view == VIEW_COLUMNS) return latin_at(square, position, line);
    uint8_t row = 0;
    while (latin_at(square, row, position) != line)
        row++;
    return row;
}

void latin_cycles(Cycles *cycles, const Square *square, LinePair lines, LengthParity parity) {
    assert(lines.a != lines.b && lines.a < square->order && lines.b < square->order);
    const unsigned n = square->order;
    uint8_t position_in_b[LATIN_MAX_ORDER] = {0};
    uint8_t forward[LATIN_MAX_ORDER] = {0};
    uint8_t backward[LATIN_MAX_ORDER] = {0};
    for (uint8_t i = 0; i < n; i++)
        position_in_b[line_entry(square, lines.view, lines.b, i)] = i;
    for (uint8_t i = 0; i < n; i++) {
        forward[i] = position_in_b[line_entry(square, lines.view, lines.a, i)];
        backward[forward[i]] = i;
    }
    cycles->count = 0;
    for (uint64_t unseen = bits_below(n); unseen;) {
        const unsigned least = bits_first(unseen);
        const uint8_t *next = forward[least] < backward[least] ? forward : backward;
        Cycle *cycle = &cycles->cycle[cycles->count];
        cycle->length = 0;
        cycle->positions = 0;
        for (unsigned i = least; !bits_has(cycle->positions, i); i = next[i]) {
            cycle->path[cycle->length++] = (uint8_t)i;
            cycle->positions |= bit_at(i);
        }
        unseen &= ~cycle->positions;
        if (cycle->length % 2 == parity) cycles->count++;
    }
}

static uint8_t *line_cell(Square *square, View view, unsigned line, unsigned position) {
    const unsigned n = square->order;
    if (view == VIEW_ROWS) return &square->cell[line * n + position];
    if (view == VIEW_COLUMNS) return &square->cell[position * n + line];
    return &square->cell[line_entry(square, view, line, position) * n + position];
}

void latin_trade(Square *image, const Square *square, LinePair lines, uint64_t positions) {
    assert(lines.a < square->order && lines.b < square->order &&
           !(positions & ~bits_below(square->order)));
    if (image != square) latin_copy(image, square);
    while (positions) {
        const unsigned position = bits_take(&positions);
        uint8_t *in_a = line_cell(image, lines.view, lines.a, position);
        uint8_t *in_b = line_cell(image, lines.view, lines.b, position);
        const uint8_t held = *in_a;
        *in_a = *in_b;
        *in_b = held;
    }
}
