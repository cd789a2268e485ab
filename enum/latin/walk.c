#include "enum/latin/walk.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"

const char *const latin_space_names[] = {"all", "normalized", "reduced", NULL};

enum { MILESTONE_SPACING = 64 };

static void toggle(LatinWalk *walk, unsigned row, unsigned column) {
    const uint64_t symbol = bit_at(latin_at(&walk->square, row, column));
    walk->in_row[row] ^= symbol;
    walk->in_column[column] ^= symbol;
}

void latin_walk_start(LatinWalk *walk, unsigned order, LatinSpace space, const uint8_t *prefix,
                      unsigned length) {
    walk->square.order = order;
    walk->reduced = space == SPACE_REDUCED;
    walk->started = false;
    walk->fixed = walk->filled = order + length;
    memset(walk->in_row, 0, sizeof walk->in_row);
    memset(walk->in_column, 0, sizeof walk->in_column);
    for (unsigned row = 0, cell = 0; row < order; row++) {
        for (unsigned column = 0; column < order && cell < walk->fixed; column++, cell++) {
            walk->square.cell[cell] = row == 0 ? (uint8_t)column : prefix[cell - order];
            toggle(walk, row, column);
        }
    }
}

bool latin_walk_next(LatinWalk *walk, unsigned cells) {
    const unsigned n = walk->square.order;
    unsigned row = walk->filled / n;
    unsigned column = walk->filled % n;
    bool retreat = walk->started;
    walk->started = true;
    while (retreat || walk->filled < cells) {
        uint64_t choices = bits_below(n);
        if (retreat) {
            if (walk->filled == walk->fixed) return false;
            walk->filled--;
            row -= column == 0;
            column = (column ? column : n) - 1;
            toggle(walk, row, column);
            choices &= ~bits_below(latin_at(&walk->square, row, column) + 1U);
        }
        choices &= ~(walk->in_row[row] | walk->in_column[column]);
        if (walk->reduced && column == 0) choices &= bit_at(walk->filled / n);
        retreat = !choices;
        if (retreat) continue;
        latin_set(&walk->square, row, column, bits_first(choices));
        toggle(walk, row, column);
        walk->filled++;
        column = column + 1 < n ? column + 1 : 0;
        row += column == 0;
    }
    return true;
}

/* Cells after the first row that name a unit: enough for many small units, and few enough for
 * at most a few million. Changing this changes the census format. */
static unsigned prefix_length(unsigned order, LatinSpace space) {
    if (order == 1) return 0;
    if (order <= 6) return order;
    if (order == 7) return 9;
    if (order == 8) return space == SPACE_REDUCED ? 15 : 11;
    return (unsigned)(21.5 / log2(order - 1)) + (space == SPACE_REDUCED);
}

bool latin_units_init(LatinUnits *units, unsigned order, LatinSpace space, Error *error) {
    *units = (LatinUnits){.order = order, .length = prefix_length(order, space), .space = space};
    LatinWalk walk;
    latin_walk_start(&walk, order, space, NULL, 0);
    size_t capacity = 0;
    size_t used = 0;
    for (; latin_walk_next(&walk, order + units->length); units->count++) {
        if (units->count % MILESTONE_SPACING) continue;
        if (!array_reserve(&units->milestones, &capacity, used + units->length + 1, 1))
            return error_memory(error);
        memcpy(units->milestones + used, walk.square.cell + order, units->length);
        used += units->length;
    }
    return true;
}

void latin_units_free(LatinUnits *units) {
    free(units->milestones);
    units->milestones = NULL;
}

void latin_units_walk(LatinWalk *walk, const LatinUnits *units, uint64_t unit) {
    const uint8_t *milestone = units->milestones + unit / MILESTONE_SPACING * units->length;
    latin_walk_start(walk, units->order, units->space, milestone, units->length);
    walk->fixed = units->order;
    for (uint64_t step = 0; step <= unit % MILESTONE_SPACING; step++)
        latin_walk_next(walk, units->order + units->length);
    walk->fixed = walk->filled;
    walk->started = false;
}
