#include <math.h>

#include "enum/forms/latin_block.h"
#include "enum/latin/chain.h"
#include "enum/latin/rows.h"
#include "src/base/permutation.h"
#include "src/latin/engine.h"
#include "src/latin/factorizations.h"
#include "tests/unit/suite.h"

static Batch batch;

static void assert_same_verdict(Verdict a, Verdict b) {
    assert_true(a.rule == b.rule && a.support == b.support && a.involutive == b.involutive);
    assert_true(a.flips == b.flips && a.odd == b.odd && a.symbolic == b.symbolic);
}

static void compare_kernels(const Square *square, LatinEngine *engines) {
    batch.count = 0;
    batch_add(&batch, square);
    for (MapId map = MAP_1; map < MAP_COUNT; map++) {
        Square plain;
        Square tuned;
        const Rule rule = latin_maps[map].apply(&plain, square);
        const Verdict expected = latin_judge(map, square);
        assert_true(latin_is_valid(&plain));
        for (Kernel kernel = KERNEL_AVX2; kernel <= KERNEL_AVX512; kernel++) {
            if (!kernel_available(kernel)) continue;
            Verdict verdict;
            assert_int_equal(latin_engine_apply(&tuned, &engines[kernel], map, square), rule);
            assert_int_equal(latin_distance(&plain, &tuned), 0);
            latin_engine_judge(&verdict, &engines[kernel], map, &batch);
            assert_same_verdict(verdict, expected);
        }
    }
}

/* Squares a few steps from a group table have few odd cycles, and so reach the rare rules. */
TEST(kernels_agree_with_plain) {
    static LatinEngine engines[KERNEL_AVX512 + 1];
    for (Kernel kernel = KERNEL_AVX2; kernel <= KERNEL_AVX512; kernel++)
        latin_engine_init(&engines[kernel], kernel);
    Random random = random_stream(2, 0);
    for (unsigned order = 1; order <= 11; order++) {
        LatinChain chain;
        Square square = {.order = order};
        latin_chain_start(&chain, order, &random);
        for (unsigned trial = 0; trial < trials(order == 8   ? 1500
                                                : order == 6 ? 400
                                                             : 40);
             trial++) {
            latin_chain_draw(&square, &chain, &random);
            compare_kernels(&square, engines);
        }
        for (unsigned trial = 0; order == 8 && trial < trials(100); trial++) {
            for (unsigned cell = 0; cell < 64; cell++)
                square.cell[cell] = (uint8_t)(cell / 8 ^ cell % 8);
            for (unsigned step = 0; step < trial % 12; step++) {
                Cycles cycles;
                const LinePair lines = {step % 3, step % 8,
                                        (step + 1 + random_below(&random, 7)) % 8};
                latin_cycles(&cycles, &square, lines, LENGTH_EVEN);
                if (cycles.count)
                    latin_trade(&square, &square, lines,
                                cycles.cycle[random_below(&random, cycles.count)].positions);
            }
            latin_random_isotopy(&square, &random);
            compare_kernels(&square, engines);
        }
    }
}

static bool compare_with_walk(void *context, Batch *full) {
    LatinWalk *walk = context;
    for (unsigned i = 0; i < full->count; i++) {
        uint8_t packed[PACKED_BYTES];
        assert_true(latin_walk_next(walk, full->order * full->order));
        latin_pack(packed, &walk->square);
        assert_memory_equal(packed, full->cells + (size_t)i * PACKED_BYTES, PACKED_BYTES);
    }
    full->count = 0;
    return true;
}

TEST(row_enumeration_agrees_with_walk) {
    Random random = random_stream(3, 0);
    for (unsigned order = 3; order <= 8; order++) {
        for (LatinSpace space = order == 8 ? SPACE_REDUCED : SPACE_NORMALIZED;
             space <= SPACE_REDUCED; space++) {
            LatinUnits units = {0};
            LatinWalk walk;
            LatinRows *rows = latin_rows_new(order);
            assert_true(rows && latin_units_init(&units, order, space, &(Error){0}));
            for (unsigned trial = 0; trial < trials(2); trial++) {
                latin_units_walk(&walk, &units, random_below(&random, (uint32_t)units.count));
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

TEST(squares_round_trip) {
    static Block block;
    Random random = random_stream(4, 0);
    for (unsigned order = 1; order <= LATIN_MAX_ORDER; order++) {
        Square square = {.order = order};
        Square array;
        NamedSquare named;
        Text text = {0};
        for (unsigned cell = 0; cell < order * order; cell++)
            square.cell[cell] = (uint8_t)((cell / order + cell) % order);
        latin_random_isotopy(&square, &random);
        latin_write(&text, &square, NULL);
        assert_true(latin_parse(&named, &block, text.data, &(Error){0}) &&
                    latin_read_array(&array, order, text.data));
        assert_int_equal(latin_distance(&square, &named.square) + latin_distance(&square, &array),
                         0);
        text_free(&text);
    }
}

/* Chi-square with 575 degrees of freedom has mean 575 and standard deviation 34. */
TEST(sampler_is_uniform_at_order_4) {
    enum { SQUARES = 576, EACH = 100 };
    static unsigned seen[1 << 18];
    Random random = random_stream(5, 0);
    LatinChain chain;
    Square square;
    latin_chain_start(&chain, 4, &random);
    for (unsigned i = 0; i < SQUARES * EACH; i++) {
        unsigned code = 0;
        latin_chain_draw(&square, &chain, &random);
        assert_true(latin_is_valid(&square));
        for (unsigned cell = 0; cell < 9; cell++)
            code = code << 2 | latin_at(&square, cell / 3, cell % 3);
        seen[code]++;
    }
    double chi_square = 0;
    unsigned distinct = 0;
    for (unsigned code = 0; code < 1 << 18; code++) {
        if (seen[code]) {
            distinct++;
            chi_square += pow(seen[code] - (double)EACH, 2) / EACH;
        }
    }
    assert_int_equal(distinct, SQUARES);
    assert_in_range((unsigned)chi_square, 575 - 4 * 34, 575 + 4 * 34);
}

/* Consecutive independent squares of order 8 agree in 8 cells on average, and in sign half the
 * time. */
TEST(sampler_forgets_between_draws) {
    enum { DRAWS = 20000 };
    Random random = random_stream(6, 0);
    LatinChain chain;
    Square square[2];
    latin_chain_start(&chain, 8, &random);
    latin_chain_draw(&square[1], &chain, &random);
    double same_cells = 0;
    double same_sign = 0;
    for (unsigned i = 0; i < DRAWS; i++) {
        latin_chain_draw(&square[i % 2], &chain, &random);
        same_cells += 64 - latin_distance(&square[0], &square[1]);
        same_sign += latin_sign(&square[0]) == latin_sign(&square[1]);
    }
    assert_true(fabs(same_cells / DRAWS - 8) < 4 * 3.1 / sqrt(DRAWS));
    assert_true(fabs(same_sign / DRAWS - 0.5) < 4 * 0.5 / sqrt(DRAWS));
}

TEST(factorizations_agree_with_plain) {
    Random random = random_stream(7, 0);
    for (unsigned trial = 0; trial < trials(120); trial++) {
        const unsigned order = 1 + trial % 7;
        const unsigned degree = random_below(&random, (order < 4 ? order : 4) + 1);
        LatinChain chain;
        Matrix matrix = {order, order, {0}};
        latin_chain_start(&chain, order, &random);
        for (unsigned i = 0; i < order; i++)
            for (unsigned s = 0; s < degree; s++)
                matrix.row[i] |= 1U << chain.column_of[i][s];
        const Factorizations tuned = factorize(&matrix, NULL, trial % 2);
        const Factorizations plain = factorize_plain(&matrix, trial % 2);
        assert_true(tuned.count == plain.count && tuned.signed_sum == plain.signed_sum);
        const uint64_t invariant = matrix_invariant(&matrix);
        matrix_scramble(&matrix, &random);
        assert_true(matrix_invariant(&matrix) == invariant);
    }
}
