/* One thread's share of a Latin census: squares gather in a batch, which each map then judges. */
#include <stdlib.h>

#include "census/kinds/latin/latin.h"
#include "enum/latin/chain.h"
#include "src/base/permutation.h"

bool latin_start(void *state, const Plan *plan, Error *error) {
    LatinWorker *worker = state;
    const LatinConfig *config = plan->header.config;
    worker->plan = plan;
    worker->config = config;
    latin_engine_init(&worker->engine, plan->settings.kernel);
    if (plan->header.source == SOURCE_ENUMERATION && plan->settings.kernel != KERNEL_PLAIN &&
        config->order >= 3 && config->order <= PACKED_ORDER) {
        worker->rows = latin_rows_new(config->order);
        if (!worker->rows) return error_memory(error);
    }
    if (!bits_has(plan->header.algorithms, LATIN_CUSTOM)) return true;
    if (!plan->settings.custom_map)
        return error_set(error, "the custom map must be named on the command line");
    worker->custom = custom_start(&(CustomSpec){config->custom, plan->settings.custom_map,
                                                plan->settings.map_timeout, config->symbol_blind,
                                                &LATIN_TABLES[LATIN_ROWS].column[LATIN_RULE]},
                                  error);
    return worker->custom != NULL;
}

bool latin_stop(void *state, Error *error) {
    LatinWorker *worker = state;
    free(worker->rows);
    return custom_stop(worker->custom, error);
}

static bool judge(Verdict *verdicts, LatinWorker *worker, unsigned algorithm, const Batch *batch) {
    if (algorithm != LATIN_CUSTOM)
        latin_engine_judge(verdicts, &worker->engine, algorithm, batch);
    else if (!custom_judge(verdicts, worker->custom, batch, unit_is_stopped, worker->unit,
                           worker->error))
        worker->failed = true;
    return !worker->failed;
}

static inline Key row_key(unsigned algorithm, unsigned table, unsigned first, Verdict verdict) {
    return key_make(LATIN_TABLES, algorithm, table,
                    VALUES([LATIN_RULE] = first, [LATIN_VALID] = verdict.valid,
                           [LATIN_INVOLUTIVE] = verdict.involutive, [LATIN_FLIPS] = verdict.flips,
                           [LATIN_SIGN] = verdict.odd));
}

/* Returns whether the square's row wants a witness. */
static inline bool count(const LatinWorker *worker, unsigned algorithm, Verdict verdict,
                         uint64_t weight) {
    Unit *unit = worker->unit;
    if (verdict.involutive && verdict.flips) {
        unit_count(unit,
                   key_make(LATIN_TABLES, algorithm, LATIN_SUPPORTS,
                            VALUES([SUPPORT_ORDER] = worker->batch.order, [SUPPORT_CELLS] =
                                                                              verdict.support)),
                   weight);
    }
    if (verdict.support == 0 && verdict.valid)
        unit_count(
            unit,
            key_make(LATIN_TABLES, algorithm, LATIN_FIXED, VALUES([FIXED_SIGN] = verdict.odd)),
            weight);
    if (unit->header->source == SOURCE_SAMPLE)
        unit_count(unit, row_key(algorithm, LATIN_CHAINS, unit->number % LATIN_BATCHES, verdict),
                   weight);
    return unit_count(unit, row_key(algorithm, LATIN_ROWS, verdict.rule, verdict), weight);
}

static void keep(LatinWorker *worker, unsigned algorithm, Verdict verdict, const Batch *batch,
                 unsigned position, uint64_t index) {
    Square square;
    batch_get(&square, batch, position);
    latin_write(
        unit_witness(worker->unit, row_key(algorithm, LATIN_ROWS, verdict.rule, verdict), index),
        &square, worker->named ? &worker->symbols[position] : NULL);
}

/* Takes the chosen squares through every other naming of their symbols. One whose verdict does not
 * depend on the names was counted for all of them already, and stays only to give witnesses. */
static bool run_relabellings(LatinWorker *worker, unsigned algorithm, const Verdict *first,
                             uint16_t *chosen, unsigned remaining) {
    uint8_t name[LATIN_MAX_ORDER];
    permutation_identity(name, worker->batch.order);
    for (uint64_t index = worker->index;
         remaining && permutation_next(name, worker->batch.order) && !unit_stopped(worker->unit);) {
        Verdict verdicts[BATCH_SQUARES];
        index += BATCH_SQUARES;
        batch_relabel(&worker->relabelled, &worker->batch, chosen, remaining, name);
        if (!judge(verdicts, worker, algorithm, &worker->relabelled)) return false;
        remaining = 0;
        for (unsigned i = 0; i < worker->relabelled.count; i++) {
            const bool symbolic = first[chosen[i]].symbolic;
            const bool wanted = count(worker, algorithm, verdicts[i], symbolic);
            if (wanted)
                keep(worker, algorithm, verdicts[i], &worker->relabelled, i, index + chosen[i]);
            if (symbolic || wanted) chosen[remaining++] = chosen[i];
        }
    }
    return true;
}

static bool run_batch(void *context, Batch *batch) {
    LatinWorker *worker = context;
    const Header *header = worker->unit->header;
    const bool relabels = worker->plan->state && worker->config->space == SPACE_ALL;
    const uint64_t namings = relabels ? permutation_count(batch->order) : 1;
    for (uint64_t left = header->algorithms; left && batch->count;) {
        const unsigned algorithm = bits_take(&left);
        Verdict verdicts[BATCH_SQUARES];
        uint16_t chosen[BATCH_SQUARES];
        unsigned remaining = 0;
        if (!judge(verdicts, worker, algorithm, batch)) return false;
        for (unsigned i = 0; i < batch->count; i++) {
            const bool wanted =
                count(worker, algorithm, verdicts[i], verdicts[i].symbolic ? 1 : namings);
            if (wanted) keep(worker, algorithm, verdicts[i], batch, i, worker->index + i);
            if (relabels && (wanted || verdicts[i].symbolic)) chosen[remaining++] = (uint16_t)i;
        }
        if (remaining && !run_relabellings(worker, algorithm, verdicts, chosen, remaining))
            return false;
    }
    unit_count(worker->unit, KEY_TOTAL, batch->count * namings);
    worker->index += relabels ? BATCH_SQUARES * namings : batch->count;
    batch->count = 0;
    return !unit_stopped(worker->unit);
}

static void enter(LatinWorker *worker, Unit *unit, Error *error) {
    worker->unit = unit;
    worker->error = error;
}

static bool add_square(LatinWorker *worker, const Square *square) {
    batch_add(&worker->batch, square);
    return worker->batch.count < BATCH_SQUARES || run_batch(worker, &worker->batch);
}

bool latin_flush(void *state, Unit *unit, Error *error) {
    LatinWorker *worker = state;
    enter(worker, unit, error);
    run_batch(worker, &worker->batch);
    worker->index = 0;
    return !worker->failed;
}

bool latin_enumerate(void *state, Unit *unit, Error *error) {
    LatinWorker *worker = state;
    const unsigned order = worker->config->order;
    enter(worker, unit, error);
    LatinWalk walk;
    latin_units_walk(&walk, worker->plan->state, unit->number);
    if (worker->rows)
        latin_rows_enumerate(worker->rows, &walk, &worker->batch, run_batch, worker);
    else
        while (latin_walk_next(&walk, order * order) && add_square(worker, &walk.square))
            continue;
    return !worker->failed;
}

bool latin_sample(void *state, Unit *unit, uint64_t draws, Random *random, Error *error) {
    LatinWorker *worker = state;
    enter(worker, unit, error);
    LatinChain chain;
    Square square;
    latin_chain_start(&chain, worker->config->order, random);
    for (uint64_t i = 0; i < draws && !unit_stopped(unit); i++) {
        latin_chain_draw(&square, &chain, random);
        if (worker->config->isotopy) latin_random_isotopy(&square, random);
        if (!add_square(worker, &square)) break;
    }
    return !worker->failed;
}

bool latin_judge_text(void *state, Unit *unit, const char *object, uint64_t index, Error *error) {
    LatinWorker *worker = state;
    Batch *batch = &worker->batch;
    enter(worker, unit, error);
    NamedSquare named;
    if (!latin_parse(&named, &worker->block, object, error)) return false;
    if (worker->config->order && named.square.order != worker->config->order)
        return error_set(error, "the square has another order");
    if (batch->count && batch->order != named.square.order && !run_batch(worker, batch))
        return !worker->failed;
    worker->named = true;
    worker->index = index - batch->count;
    worker->symbols[batch->count] = named.symbols;
    add_square(worker, &named.square);
    return !worker->failed;
}
