#include "census/run/estimate.h"

#include <math.h>
#include <sys/resource.h>

#include "census/file/record.h"
#include "census/model/worker.h"
#include "census/run/planner.h"
#include "src/base/clock.h"

enum { LEAST_UNITS = 4 };

/* Generators run as child processes, and their time counts too. */
static double core_seconds(void) {
    double seconds = 0;
    for (unsigned i = 0; i < 2; i++) {
        struct rusage usage = {0};
        getrusage(i ? RUSAGE_CHILDREN : RUSAGE_SELF, &usage);
        seconds += (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                   1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
    }
    return seconds;
}

static uint64_t kept_so_far(void *context, Key key) {
    const TallyRow *row = tally_find(&((const Census *)context)->tally, key);
    return row ? row->kept : 0;
}

/* The order of the witnesses does not matter here: only their size is used. */
static bool run_unit(Census *census, Worker *worker, uint64_t number, Error *error) {
    SCOPED_UNIT *unit = unit_new(&worker->plan->header, number);
    if (!unit) return error_memory(error);
    unit->kept_so_far = kept_so_far;
    unit->context = census;
    if (!worker_fill(worker, unit, error)) return false;
    return census_add_unit(census, unit, error);
}

static bool estimate_size(Estimate *estimate, Census *census, double scale, Error *error) {
    double witnesses = 0;
    for (size_t i = 0; i < census->tally.count; i++) {
        const TallyRow *row = &census->tally.row[i];
        witnesses +=
            fmin(mpz_get_d(row->count) * scale, (double)header_quota(&census->header, row->key));
    }
    SCOPED_TEXT lines = {0};
    SCOPED_TEXT frame = {0};
    json_write_line(&lines, header_to_json(&census->header));
    /* The finished census has an audit sum in each class, and a short list of units. */
    for (uint64_t unit = 0; unit < census->header.units; unit++)
        unit_set_add(&census->finished, unit);
    for (unsigned a = 0; a < MAX_ALGORITHMS; a++)
        for (unsigned i = 0; i < AUDIT_CLASSES; i++)
            census->audit[a][i] = bits_mix(a * AUDIT_CLASSES + i);
    record_write_tail(&lines, census);
    if (!frame_compress(&frame, &lines, error)) return false;
    if (!spool_settle(&census->witnesses, true, error)) return false;
    estimate->file_bytes = (double)frame.length + (double)census->witnesses.size * witnesses /
                                                      fmax((double)census->witness_count, 1);
    return true;
}

/* Of one quantity, over the units that were timed. */
typedef struct {
    double sum, sum_of_squares;
} Moments;

static void moments_add(Moments *moments, double value) {
    moments->sum += value;
    moments->sum_of_squares += value * value;
}

/* The standard error of the total, as a fraction of it. */
static double relative_error(const Moments *moments, const Estimate *estimate) {
    const double timed = (double)estimate->timed_units;
    if (timed < 2 || moments->sum <= 0) return 0;
    const double variance =
        fmax(timed * moments->sum_of_squares / (moments->sum * moments->sum) - 1, 0);
    return sqrt(variance / (timed - 1) * (1 - timed / (double)estimate->units));
}

/* Units are skewed: a few are large, and a small sample tends to miss them. So the range is set on
 * a logarithmic scale, with an approximation of Student's t, and reaches half as far again upwards.
 */
static Range range_of(double total, double error, const Estimate *estimate) {
    const double reach = error * (1.96 + 4 / fmax((double)estimate->timed_units - 1, 1));
    return (Range){total * exp(-reach), total * exp(1.5 * reach)};
}

/* `spent` is in multiples of the usual time. Uneven units get longer. */
static bool wants_more(const Estimate *estimate, double error, double spent) {
    if (estimate->timed_units == estimate->units) return false;
    return estimate->timed_units < LEAST_UNITS || spent < 1 || (error > 0.1 && spent < 8);
}

static bool time_units(Estimate *estimate, Census *census, Worker *worker, Shard shard,
                       double seconds, Error *error) {
    const Plan *plan = worker->plan;
    Random random = random_stream(plan->header.units, 0);
    const double began = clock_seconds();
    Moments time = {0};
    Moments objects = {0};
    while (wants_more(estimate,
                      fmax(relative_error(&time, estimate), relative_error(&objects, estimate)),
                      (clock_seconds() - began) / seconds)) {
        const uint64_t unit =
            shard.residue + shard.modulus * random_below(&random, (uint32_t)estimate->units);
        if (unit_set_has(&census->finished, unit)) continue;
        /* A user's command is not waited for until the end, so only the wall clock sees its work.
         */
        double (*const now)(void) = plan->settings.custom_source ? clock_seconds : core_seconds;
        const double start = now();
        if (!run_unit(census, worker, unit, error)) return false;
        moments_add(&time, now() - start);
        moments_add(&objects, mpz_get_d(census_total(census)) - objects.sum);
        estimate->timed_units++;
    }
    const double scale =
        estimate->units ? (double)estimate->units / (double)estimate->timed_units : 0;
    estimate->core_seconds += time.sum * scale;
    estimate->objects = objects.sum * scale;
    estimate->relative_error = relative_error(&time, estimate);
    estimate->second_range = range_of(estimate->core_seconds, estimate->relative_error, estimate);
    estimate->object_range =
        range_of(estimate->objects, relative_error(&objects, estimate), estimate);
    return estimate_size(estimate, census, scale, error);
}

bool census_estimate(Estimate *estimate, Plan *plan, Shard shard, double seconds, Error *error) {
    *estimate = (Estimate){.units = shard_units(shard, plan->header.units)};
    const double start = core_seconds();
    if (!plan_prepare(plan, error)) return false;
    estimate->core_seconds = core_seconds() - start;
    SCOPED_CENSUS *census = census_new(&plan->header, error);
    if (!census) return false;
    SCOPED(worker_abandon) Worker worker = {0};
    if (!worker_start(&worker, plan, error)) return false;
    if (!time_units(estimate, census, &worker, shard, seconds, error)) return false;
    return worker_stop(&worker, error);
}
