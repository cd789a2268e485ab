/* The three Latin experiments, on uniform squares; the third under random isotopies. */
#include "census/kinds/latin/latin.h"

#include <math.h>
#include <stdio.h>

#include "paper/paper.h"
#include "src/base/array.h"

enum { ORDER_COUNT = 5 };

static const int ORDERS[ORDER_COUNT] = {8, 10, 12, 14, 26};

typedef enum { VALIDITY, INVOLUTION, FLIP, BIAS_SQUARED, SUCCESS, QUALITY, NON_IDENTITY } Measure;

static const char *const MEASURE_NAMES[] = {
    "validity", "involution", "sign flip",   "residual bias squared",
    "success",  "quality",    "non-identity"};

/* The paper's three tables. */
static const struct {
    MapId map;
    Measure measure;
    double reported[ORDER_COUNT];
} FIGURES[] = {
    {MAP_1, VALIDITY, {1, 1, 1, 1, 1}},
    {MAP_1, INVOLUTION, {1, 1, 1, 1, 1}},
    {MAP_1, FLIP, {0.98, 0.90, 0.89, 0.89, 0.75}},
    {MAP_1, BIAS_SQUARED, {1, 1, 1, 1, 1}},
    {MAP_2, VALIDITY, {1, 1, 1, 1, 1}},
    {MAP_2, SUCCESS, {0.85, 0.98, 0.98, 0.97, 1}},
    {MAP_2, QUALITY, {0.69, 0.73, 0.77, 0.80, 0.89}},
    {MAP_3, VALIDITY, {1, 1, 1, 1, 1}},
    {MAP_3, INVOLUTION, {1, 1, 1, 1, 1}},
    {MAP_3, NON_IDENTITY, {1, 1, 1, 1, 1}},
    {MAP_3, FLIP, {0.98, 1, 1, 1, 1}},
};

static double measure(const Census *census, MapId map, Measure which) {
    LatinMeasures m;
    latin_measure(&m, census, map);
    const double total = mpz_get_d(census_total(census));
    const double values[] = {
        [VALIDITY] = census_amount(census, map, WHERE([LATIN_VALID] = IS(true))) / total,
        [INVOLUTION] = census_amount(census, map, WHERE([LATIN_INVOLUTIVE] = IS(true))) / total,
        [FLIP] = census_amount(census, map, WHERE([LATIN_FLIPS] = IS(true))) / total,
        [BIAS_SQUARED] = m.bias * m.bias,
        [SUCCESS] = 1 - mpz_get_d(m.residual) / total,
        [QUALITY] = m.quality,
        [NON_IDENTITY] = 1 - mpz_get_d(m.fixed) / total,
    };
    latin_measures_clear(&m);
    return values[which];
}

/* The paper used about 100 squares of each order; more make our column steady. */
bool paper_latin_experiments(Paper *paper) {
    const unsigned squares = paper->quick ? 16 : 2000;
    bool done = true;
    for (MapId map = MAP_1; map < MAP_COUNT; map++) {
        for (unsigned i = 0; done && i < ORDER_COUNT; i++) {
            const unsigned count = paper->quick && ORDERS[i] < 20 ? 100 : squares;
            Census *census = paper_census(paper, &kind_latin, bit_at(map),
                                          json_pack("{si si sb}", "order", ORDERS[i], "sample",
                                                    (int)count, "isotopy", map == MAP_3));
            char name[40];
            snprintf(name, sizeof name, "Latin %u, order %d", (unsigned)map + 1, ORDERS[i]);
            done = census != NULL;
            for (size_t k = 0; done && k < ARRAY_LENGTH(FIGURES); k++) {
                if (FIGURES[k].map == map) {
                    done = paper_figure(paper, name, count, MEASURE_NAMES[FIGURES[k].measure],
                                        FIGURES[k].reported[i],
                                        measure(census, map, FIGURES[k].measure));
                }
            }
            census_free(census);
        }
    }
    return done;
}
