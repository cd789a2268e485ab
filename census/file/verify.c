#include "census/file/verify.h"

#include <inttypes.h>
#include <math.h>

#include "census/file/load.h"
#include "census/model/kind.h"
#include "census/run/runner.h"

typedef struct {
    Job job;
    void *worker;
    UnitSet units; /* those that have witnesses */
    uint64_t replayed, wrong, passed_over;
    Error first_wrong;
} Replay;

/* A kind's usual algorithms are its built-in ones. */
static uint64_t built_in(const Header *header) {
    return header->algorithms & header->kind->usual_algorithms;
}

static bool start_replay(void *context, const Header *header, Error *error) {
    Replay *replay = context;
    replay->job.settings = (Settings){.kernel = KERNEL_PLAIN, .threads = 1};
    if (!header_copy(&replay->job.header, header, error)) return false;
    if (!unit_set_init(&replay->units, header->units, error)) return false;
    replay->job.header.algorithms = built_in(header);
    replay->job.header.keep = 0;
    if (!header->kind->judge) return true;
    replay->worker = job_start_worker(&replay->job, error);
    return replay->worker != NULL;
}

static bool replay_witness(void *context, const Header *header, const Witness *witness,
                           Error *error) {
    Replay *replay = context;
    const Kind *kind = header->kind;
    const unsigned algorithm = key_algorithm(witness->key);
    unit_set_add(&replay->units, witness->unit);
    if (!replay->worker || !bits_has(built_in(header), algorithm)) {
        replay->passed_over++;
        return true;
    }
    replay->job.header.algorithms = bit_at(algorithm);
    Unit *unit = unit_new(&replay->job.header, witness->unit);
    if (!unit) return error_memory(error);
    Error cause;
    const bool agrees =
        kind->judge(replay->worker, unit, witness->object, witness->index, &cause) &&
        (!kind->flush || kind->flush(replay->worker, unit, &cause)) && unit_close(unit, &cause) &&
        (tally_find(&unit->tally, witness->key) || error_set(&cause, "it belongs to another row"));
    unit_free(unit);
    replay->replayed++;
    if (!agrees && replay->wrong++ == 0)
        error_format(&replay->first_wrong, false, "%s of %s: %s", witness->object,
                     kind->algorithms[algorithm], cause.message);
    return true;
}

static void check_witnesses(Checks *checks, const Census *census, const Replay *replay) {
    bool counted = true;
    for (size_t i = 0; i < census->tally.count; i++) {
        const TallyRow *row = &census->tally.row[i];
        const uint64_t quota = kind_quota(&census->header, row->key);
        counted &= mpz_cmp_ui(row->count, quota) < 0 ? mpz_cmp_ui(row->count, row->kept) == 0
                                                     : row->kept == quota;
    }
    for (uint64_t unit = unit_set_next(&replay->units, 0); unit < replay->units.size;
         unit = unit_set_next(&replay->units, unit + 1))
        counted &= unit_set_has(&census->finished, unit);
    checks_add(checks, counted, "each row has the witnesses it should, from finished units");
    if (replay->wrong) {
        checks_add(checks, false, "%" PRIu64 " witnesses are wrong; the first is %s", replay->wrong,
                   replay->first_wrong.message);
    } else if (replay->replayed) {
        checks_add(checks, true,
                   "%" PRIu64 " witnesses give their rows again under the plain algorithms",
                   replay->replayed);
    }
    if (replay->passed_over) {
        checks_add(checks, true,
                   "(%" PRIu64
                   " witnesses of a custom map were not run: a census file is never executed)",
                   replay->passed_over);
    }
}

/* Adds whole audit classes, in random order, until they hold the share asked for. */
static void choose_units(UnitSet *todo, bool *chosen, const Census *census, double percent,
                         uint64_t seed) {
    uint8_t order[AUDIT_CLASSES];
    Random random = random_stream(seed, 0);
    random_permutation(order, AUDIT_CLASSES, &random);
    const double wanted = ceil((double)census->finished.count * percent / 100);
    for (unsigned i = 0; i < AUDIT_CLASSES && (double)todo->count < wanted; i++) {
        chosen[order[i]] = true;
        for (uint64_t unit = order[i]; unit < todo->size; unit += AUDIT_CLASSES)
            if (unit_set_has(&census->finished, unit)) unit_set_add(todo, unit);
    }
}

static void compare_audits(Checks *checks, const Census *census, const Census *again,
                           const bool *chosen) {
    for (unsigned i = 0; i < AUDIT_CLASSES; i++) {
        for (uint64_t left = again->header.algorithms; chosen[i] && left;) {
            const unsigned algorithm = bits_take(&left);
            if (census->audit[algorithm][i] == again->audit[algorithm][i]) continue;
            checks_add(checks, false,
                       "recomputing the units that are %u modulo %d gives other counts for %s", i,
                       AUDIT_CLASSES, census->header.kind->algorithms[algorithm]);
            return;
        }
    }
    checks_add(checks, true, "%" PRIu64 " of %" PRIu64 " units, recomputed, give the same counts%s",
               again->finished.count, census->finished.count,
               again->header.algorithms == census->header.algorithms ? ""
                                                                     : " for the built-in maps");
}

static bool recompute(Checks *checks, const Census *census, const Settings *settings,
                      double percent, uint64_t seed, Error *error) {
    Header header = census->header;
    header.algorithms = built_in(&header);
    header.keep = 0;
    if (!header.algorithms)
        return error_set(error, "cannot recompute a custom map: a census file is never executed");
    if ((header.source == SOURCE_INPUT) != (settings->input != NULL))
        return error_usage(
            error, "--recompute needs --input for a census of an input file, and for no other");
    Job job;
    UnitSet todo = {0};
    bool chosen[AUDIT_CLASSES] = {false}, sound;
    Census *again = NULL;
    bool done = job_reopen(&job, &header, settings, error) &&
                (header_same(&header, &job.header, error) ||
                 error_set(error, "cannot recompute: %s", error->message)) &&
                unit_set_init(&todo, header.units, error);
    if (done) again = census_new(&header, error);
    if (again) choose_units(&todo, chosen, census, percent, seed);
    done = again && runner_run(again, &sound, &job, &todo, &(RunHooks){0}, error);
    if (done) compare_audits(checks, census, again, chosen);
    census_free(again);
    unit_set_free(&todo);
    job_close(&job);
    return done;
}

Census *census_verify(Checks *checks, const char *path, const Settings *settings, double percent,
                      uint64_t seed, Error *error) {
    Replay replay = {0};
    *checks = (Checks){0};
    Census *census = census_load(
        path,
        &(LoadOptions){.on_header = start_replay, .on_witness = replay_witness, .context = &replay},
        error);
    bool done = census && census_check(checks, census, error);
    if (done) check_witnesses(checks, census, &replay);
    done = job_stop_worker(&replay.job, replay.worker, error) && done;
    job_close(&replay.job);
    unit_set_free(&replay.units);
    done = done && (percent <= 0 || recompute(checks, census, settings, percent, seed, error));
    if (done && (!checks->failed || error_memory(error))) return census;
    census_free(census);
    return NULL;
}
