/* The timings that need the inside of the program; bench.py prints them with the rest. */
#include <stdio.h>
#include <stdlib.h>

#include "enum/latin/chain.h"
#include "enum/latin/rows.h"
#include "src/base/clock.h"
#include "src/latin/engine.h"
#include "src/latin/factorizations.h"

typedef struct {
    LatinEngine engine;
    MapId map; /* MAP_COUNT for enumeration alone */
    uint64_t batches, squares, stride;
} Timing;

static bool take_batch(void *context, Batch *batch) {
    Timing *timing = context;
    Verdict verdicts[BATCH_SQUARES];
    if (timing->batches++ % timing->stride == 0) {
        if (timing->map < MAP_COUNT)
            latin_engine_judge(verdicts, &timing->engine, timing->map, batch);
        timing->squares += batch->count;
    }
    batch->count = 0;
    return true;
}

/* The same spread of units for each. A slow kernel judges one batch in `stride`, and is then
 * charged for enumerating only those. */
static double seconds_per_square(const LatinUnits *units, LatinRows *rows, Kernel kernel, MapId map,
                                 uint64_t stride, double enumeration) {
    static Batch batch;
    static Timing timing;
    timing = (Timing){.map = map, .stride = stride};
    latin_engine_init(&timing.engine, kernel);
    const double start = clock_seconds();
    for (uint64_t unit = 5; unit < units->count; unit += 40009) {
        LatinWalk walk;
        latin_units_walk(&walk, units, unit);
        latin_rows_enumerate(rows, &walk, &batch, take_batch, &timing);
    }
    return (clock_seconds() - start) / (double)timing.squares - enumeration * (double)(stride - 1);
}

/* Order 11 needs f on 6-regular matrices, from a table of the 5-regular classes (OEIS A133687). A
 * look-up is timed as an invariant and a cache miss; a term makes one for each matching through a
 * cell. */
static void estimate_order_11(void) {
    enum { MATRICES = 200, TABLE_WORDS = 1 << 25 };
    const double classes = 156473848;
    uint64_t *table = malloc(TABLE_WORDS * sizeof *table);
    uint64_t sum = 0;
    if (!table) return;
    for (size_t i = 0; i < TABLE_WORDS; i++)
        table[i] = i;
    Random random = random_stream(1, 0);
    double look_ups = 0;
    double seconds = 0;
    for (unsigned trial = 0; trial < 2 * MATRICES; trial++) {
        LatinChain chain;
        Matrix matrix = {11, 11, {0}};
        latin_chain_start(&chain, 11, &random);
        const unsigned degree = 5 + trial % 2;
        for (unsigned i = 0; i < 11; i++)
            for (unsigned s = 0; s < degree; s++)
                matrix.row[i] |= 1U << chain.column_of[i][s];
        double matchings[1 << 11] = {1};
        for (unsigned used = 0; used + 1 < 1 << 11; used++)
            for (uint64_t free = matrix.row[bits_count(used)] & ~used; free;)
                matchings[used | bit_at(bits_take(&free))] += matchings[used];
        look_ups += matchings[(1 << 11) - 1] / degree / MATRICES;
        const double start = clock_seconds();
        for (unsigned i = 0; i < 2000; i++) {
            matrix.row[0] = (matrix.row[0] + 1) % 2048;
            sum += table[(matrix_invariant(&matrix) + sum) % TABLE_WORDS];
        }
        seconds += (clock_seconds() - start) / (2000.0 * 2 * MATRICES);
    }
    free(table);
    printf(
        "order 11: %.0f look-ups a class at %.0f ns each, so %.0f core-hours without generation\n",
        look_ups, seconds * 1e9 + (sum == 1), classes / 2 * look_ups * seconds / 3600);
}

int main(void) {
    static const uint64_t plain_stride[] = {401, 41, 2003};
    static const uint64_t tuned_stride[] = {1, 1, 11};
    LatinUnits units;
    LatinRows *rows = latin_rows_new(8);
    if (!rows || !latin_units_init(&units, 8, SPACE_REDUCED, &(Error){0})) abort();
    const double enumeration = seconds_per_square(&units, rows, KERNEL_PLAIN, MAP_COUNT, 1, 0);
    printf("enumeration alone: %.3g squares/s\n", 1 / enumeration);
    for (MapId map = MAP_1; map < MAP_COUNT; map++) {
        const double plain =
            seconds_per_square(&units, rows, KERNEL_PLAIN, map, plain_stride[map], enumeration);
        printf("map %u plain: %.3g squares/s\n", map + 1, 1 / plain);
        for (Kernel kernel = KERNEL_AVX2; kernel <= KERNEL_AVX512; kernel++) {
            if (!kernel_available(kernel)) continue;
            const double tuned =
                seconds_per_square(&units, rows, kernel, map, tuned_stride[map], enumeration);
            printf("map %u %s: %.3g squares/s, %.0f x plain, %.1f x the time of enumeration\n",
                   map + 1, kernel_names[kernel], 1 / tuned, plain / tuned, tuned / enumeration);
        }
    }
    latin_units_free(&units);
    free(rows);
    estimate_order_11();
    return 0;
}
