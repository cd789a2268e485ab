#include "census/run/campaign.h"

#include <inttypes.h>

#include "census/file/load.h"
#include "census/file/merge.h"
#include "census/file/store.h"
#include "census/run/runner.h"

typedef struct {
    Store store;
    Census *census;     /* receives the new units */
    Census *earlier;    /* resumed units that the new ones fall between, if any */
    bool may_save_part; /* false while a finished census is being made again */
    uint64_t saved_units;
} Run;

static bool same_shard(const Census *there, Shard here, Error *error) {
    if (!census_is_complete(there) &&
        (there->shard.residue != here.residue || there->shard.modulus != here.modulus)) {
        return error_set(
            error, "--shard is %" PRIu64 "/%" PRIu64 " there and %" PRIu64 "/%" PRIu64 " here",
            there->shard.residue, there->shard.modulus, here.residue, here.modulus);
    }
    return true;
}

static bool shard_is_done(const Census *census) {
    return census->finished.count == shard_units(census->shard, census->header.units);
}

static bool refuse_overwrite(const char *path, Error *error) {
    return error_set(error, "will not overwrite %s without --force: %s", path, error->message);
}

/* Without --resume, only a finished census of the same units may be overwritten unasked. */
static bool check_overwrite(Run *run, const Campaign *campaign, Error *error) {
    Census *there = census_load(campaign->path, &(LoadOptions){0}, error);
    const bool allowed =
        there && header_same(&there->header, &run->census->header, error) &&
        same_shard(there, campaign->shard, error) &&
        (shard_is_done(there) ||
         error_set(error, "it is unfinished, and --resume would continue it")) &&
        (there->finished.count == shard_units(campaign->shard, there->header.units) ||
         error_set(error, "it holds more than this shard"));
    census_free(there);
    run->may_save_part = false;
    if (!allowed) return refuse_overwrite(campaign->path, error);
    return true;
}

static bool resume(Run *run, const Campaign *campaign, Error *error) {
    run->earlier = census_load(campaign->path, &(LoadOptions){.keep_witnesses = true}, error);
    if (!run->earlier) return false;
    if (!header_same(&run->earlier->header, &run->census->header, error) ||
        !same_shard(run->earlier, campaign->shard, error))
        return error_set(error, "cannot resume %s, which is a different census: %s", campaign->path,
                         error->message);
    return true;
}

static bool open_file(Run *run, const Campaign *campaign, Error *error) {
    if (!campaign->path) return true;
    run->may_save_part = true;
    if (!store_open(&run->store, campaign->path, error)) return false;
    if (!run->store.exists) return true;
    return campaign->resume ? resume(run, campaign, error)
                            : campaign->force || check_overwrite(run, campaign, error);
}

static bool list_units(UnitSet *todo, Run *run, Shard shard, Error *error) {
    if (!unit_set_init(todo, run->census->header.units, error)) return false;
    for (uint64_t unit = shard.residue; unit < todo->size; unit += shard.modulus)
        if (!run->earlier || !unit_set_has(&run->earlier->finished, unit)) unit_set_add(todo, unit);
    if (run->earlier &&
        unit_set_next(&run->earlier->finished, unit_set_next(todo, 0)) == todo->size) {
        census_free(run->census);
        run->census = run->earlier;
        run->earlier = NULL;
        run->saved_units = run->census->finished.count;
    }
    return true;
}

static bool save(void *context, Error *error) {
    Run *run = context;
    if (!run->store.locked || !(run->may_save_part || shard_is_done(run->census))) return true;
    if (run->store.exists && run->saved_units && run->saved_units == run->census->finished.count)
        return true;
    Census *merged = NULL;
    if (run->earlier) {
        run->census->split = run->earlier->split;
        merged = census_merge(run->earlier, run->census, error);
        if (!merged) return false;
    }
    const bool saved = store_save(&run->store, merged ? merged : run->census, error);
    census_free(merged);
    return saved;
}

static bool run_and_save(Run *run, Job *job, const Campaign *campaign, Error *error) {
    UnitSet todo = {0};
    if (!list_units(&todo, run, campaign->shard, error)) return false;
    const RunHooks hooks = {save, run, campaign->interval};
    bool sound;
    const bool ran = runner_run(run->census, &sound, job, &todo, &hooks, error);
    unit_set_free(&todo);
    if (ran) return save(run, error);
    /* A failure of the source or of a user's map loses no finished unit of a run that has a file.
     */
    if (sound && run->store.locked && store_has_file(&run->store)) save(run, &(Error){0});
    return false;
}

Census *campaign_run(Job *job, const Campaign *campaign, Error *error) {
    Run run = {.census = census_new(&job->header, error)};
    if (!run.census) return NULL;
    run.census->shard = campaign->shard;
    run.census->forgets_witnesses = !campaign->path;
    Census *result = NULL;
    if (open_file(&run, campaign, error) && run_and_save(&run, job, campaign, error))
        result = run.earlier ? census_merge(run.earlier, run.census, error) : run.census;
    if (result != run.census) census_free(run.census);
    census_free(run.earlier);
    store_close(&run.store);
    return result;
}

static bool covers(const Census *census, const Census *there, Error *error) {
    const UnitSet *units = &there->finished;
    for (uint64_t unit = unit_set_next(units, 0); unit < units->size;
         unit = unit_set_next(units, unit + 1))
        if (!unit_set_has(&census->finished, unit))
            return error_set(error, "it holds unit %" PRIu64 ", which would be lost", unit);
    return true;
}

bool campaign_write(const Census *census, const char *path, bool force, Error *error) {
    Store store;
    bool done = store_open(&store, path, error);
    if (done && store.exists && !force) {
        Census *there = census_load(path, &(LoadOptions){0}, error);
        done = (there && header_same(&there->header, &census->header, error) &&
                covers(census, there, error)) ||
               refuse_overwrite(path, error);
        census_free(there);
    }
    done = done && store_save(&store, census, error);
    store_close(&store);
    return done;
}
