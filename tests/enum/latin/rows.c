#include "enum/latin/rows.h"
#include "enum/latin/units.h"
#include "tests/suite.h"

static Batch batch;

static bool compare_with_walk(void *context, Batch *full) {
    LatinWalk *walk = context;
    for (unsigned i = 0; i < full->count; i++) {
        uint8_t packed[PACKED_BYTES];
        assert_true(latin_walk_next(walk, full->order * full->order));
        latin_pack(packed, walk->square.cell, full->order);
        assert_memory_equal(packed, full->cells + (size_t)i * PACKED_BYTES, PACKED_BYTES);
    }
    full->count = 0;
    return true;
}

TEST(row_enumeration_agrees_with_walk) {
    Random random = test_random(3);
    for (unsigned order = ROWS_LEAST_ORDER; order <= 8; order++) {
        for (LatinSpace space = order == 8 ? SPACE_REDUCED : SPACE_NORMALIZED;
             space <= SPACE_REDUCED; space++) {
            LatinUnits units = {0};
            LatinWalk walk;
            LatinRows *rows = latin_rows_new(order);
            assert_true(rows && latin_units_init(&units, order, space, &(Error){0}));
            for (unsigned trial = 0; trial < trials(2); trial++) {
                const unsigned unit = random_below(&random, (uint32_t)units.count);
                show("unit %u of order %u, %s", unit, order, latin_space_names[space]);
                latin_units_walk(&walk, &units, unit);
                LatinWalk plain = walk;
                batch.count = 0;
                latin_rows_enumerate(rows, &walk, &batch, compare_with_walk, &plain);
                compare_with_walk(&plain, &batch);
                assert_false(latin_walk_next(&plain, order * order));
            }
            latin_units_free(&units);
            free(rows);
        }
    }
}

/* The units are counted by their stems; the plain twin walks through every one. */
TEST(units_are_the_prefixes_in_order) {
    static const unsigned orders[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 64};
    for (size_t i = 0; i < 2 * sizeof orders / sizeof *orders; i++) {
        const unsigned order = orders[i / 2];
        const LatinSpace space = i % 2 ? SPACE_REDUCED : SPACE_NORMALIZED;
        LatinUnits units;
        assert_true(latin_units_init(&units, order, space, &(Error){0}));
        show("order %u, %s", order, latin_space_names[space]);
        LatinWalk plain;
        latin_walk_start(&plain, order, space, NULL, 0);
        uint64_t unit = 0;
        for (; latin_walk_next(&plain, order + units.length); unit++) {
            if (unit > 2000 && unit % 4999) continue;
            LatinWalk walk;
            latin_units_walk(&walk, &units, unit);
            assert_memory_equal(walk.square.cell, plain.square.cell, order + units.length);
        }
        assert_int_equal(unit, units.count);
        latin_units_free(&units);
    }
}
