/* The census of Latin squares. */
#ifndef RESIDUA_CENSUS_KINDS_LATIN_LATIN_H
#define RESIDUA_CENSUS_KINDS_LATIN_LATIN_H

#include "census/custom/map.h"
#include "census/model/kind.h"
#include "enum/forms/latin_block.h"
#include "enum/latin/rows.h"
#include "src/latin/engine.h"

enum { LATIN_CUSTOM = MAP_COUNT, LATIN_BATCHES = 32 };

/* Rows by rule, valid, involutive, flips and sign; the paired squares by order and support; the
 * fixed squares; and for a sample, the rows of each of 32 independent batches of chains. */
typedef enum { LATIN_ROWS, LATIN_SUPPORTS, LATIN_FIXED, LATIN_CHAINS } LatinTable;
typedef enum { LATIN_RULE, LATIN_VALID, LATIN_INVOLUTIVE, LATIN_FLIPS, LATIN_SIGN } LatinColumn;
typedef enum { SUPPORT_ORDER, SUPPORT_CELLS } SupportColumn;
typedef enum { FIXED_SIGN } FixedColumn;

static const Table LATIN_TABLES[] = {
    {"rows",
     5,
     {{"rule", COLUMN_NAME, NAME_BITS, latin_rule_names},
      {"valid", COLUMN_FLAG, 1, NULL},
      {"involutive", COLUMN_FLAG, 1, NULL},
      {"flips", COLUMN_FLAG, 1, NULL},
      {"sign", COLUMN_SIGN, 1, NULL}}},
    {"supports", 2, {{"order", COLUMN_NUMBER, 7, NULL}, {"support", COLUMN_NUMBER, 13, NULL}}},
    {"fixed", 1, {{"sign", COLUMN_SIGN, 1, NULL}}},
    {"batches",
     5,
     {{"batch", COLUMN_NUMBER, 5, NULL},
      {"valid", COLUMN_FLAG, 1, NULL},
      {"involutive", COLUMN_FLAG, 1, NULL},
      {"flips", COLUMN_FLAG, 1, NULL},
      {"sign", COLUMN_SIGN, 1, NULL}}},
};

extern const Kind kind_latin;

typedef struct {
    unsigned order; /* 0 for an input of any orders */
    LatinSpace space;
    bool isotopy, symbol_blind;
    CustomKind custom;
} LatinConfig;

#define LATIN_PAIRED WHERE([LATIN_INVOLUTIVE] = IS(true), [LATIN_FLIPS] = IS(true))

/* Even minus odd among an algorithm's squares that fit the pattern. */
void latin_signed_sum(mpz_t sum, const Census *census, unsigned algorithm, const Pattern *pattern);

typedef struct {
    mpz_t signed_sum, residual, residual_sum, fixed;
    double bias, quality; /* NAN where undefined */
} LatinMeasures;

void latin_measure(LatinMeasures *m, const Census *census, unsigned algorithm);
void latin_measures_clear(LatinMeasures *m);

/* Checks a whole space's total, and its even minus odd if given, against the published counts. */
void latin_check_counts(Checks *checks, unsigned order, LatinSpace space, mpz_srcptr total,
                        mpz_srcptr signed_sum);

/* The worker, in latin_worker.c. */
bool latin_start(void *worker, const Plan *plan, Error *error);
bool latin_stop(void *worker, Error *error);
bool latin_enumerate(void *worker, Unit *unit, Error *error);
bool latin_sample(void *worker, Unit *unit, uint64_t count, Random *random, Error *error);
bool latin_judge_text(void *worker, Unit *unit, const char *object, uint64_t index, Error *error);
bool latin_flush(void *worker, Unit *unit, Error *error);

typedef struct {
    const Plan *plan;
    const LatinConfig *config;
    LatinEngine engine;
    LatinRows *rows;
    CustomMap *custom;
    Unit *unit;
    Error *error;
    bool failed;
    uint64_t index; /* of the batch's first square in the unit */
    Batch batch, relabelled;
    bool named; /* the squares have symbols of their own */
    Symbols symbols[BATCH_SQUARES];
    Block block;
} LatinWorker;

#endif
