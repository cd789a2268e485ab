#include "census/run/job.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "census/model/kind.h"
#include "census/model/parameters.h"
#include "enum/system/files.h"
#include "src/base/array.h"

/* These fix the units of samples and of input, and so belong to the census format. */
enum {
    INPUT_UNIT_OBJECTS = 1024,
    INPUT_UNIT_BYTES = 1 << 16,
    SAMPLE_UNITS = 64,
    SAMPLE_UNIT_DRAWS = 4096,
    SAMPLE_MAX_UNITS = 1 << 22
};

static bool end_input_unit(JobInput *input, Error *error) {
    if (!text_check(&input->pending, error)) return false;
    if (input->units == MAX_UNITS) return error_set(error, "the input is too long for one census");
    if (!array_reserve(&input->unit_end, &input->capacity, input->units + 1,
                       sizeof *input->unit_end))
        return error_memory(error);
    if (!file_write(input->fd, input->pending.data, input->pending.length, SCRATCH_NAME, error))
        return false;
    sha256_add(&input->hash, input->pending.data, input->pending.length);
    input->size += input->pending.length;
    input->unit_end[input->units++] = input->size;
    input->pending_objects = 0;
    text_clear(&input->pending);
    return true;
}

bool job_add_input(Job *job, Error *error) {
    JobInput *input = &job->input;
    text_char(&input->pending, '\n');
    if (!text_check(&input->pending, error)) return false;
    input->objects++;
    if (++input->pending_objects < INPUT_UNIT_OBJECTS && input->pending.length < INPUT_UNIT_BYTES)
        return true;
    return end_input_unit(input, error);
}

static bool read_input(Job *job, Error *error) {
    JobInput *input = &job->input;
    const Kind *kind = job->header.kind;
    Reader *reader = reader_open(job->settings.input, error);
    if (!reader) return false;
    sha256_start(&input->hash);
    const bool read =
        file_scratch(&input->fd, error) && kind->read(job, reader, error) &&
        (input->objects || error_set(error, "%s holds no %s", reader->name, kind->objects)) &&
        (input->pending_objects == 0 || end_input_unit(input, error));
    input->title_line = reader->title_line;
    reader_close(reader);
    if (!read) return false;
    char digest[SHA256_HEX_SIZE];
    sha256_finish(digest, &input->hash);
    job->header.units = input->units;
    job->objects = (double)input->objects;
    if (!parameter_set(
            job->header.parameters, "input",
            json_pack("{sI ss}", "objects", (json_int_t)input->objects, "sha256", digest), error))
        return false;
    return header_configure(&job->header, error);
}

static uint64_t divide_up(uint64_t a, uint64_t b) { return (a + b - 1) / b; }

static void cut_sample(Job *job) {
    const uint64_t count = job->header.sample;
    if (job->unit_draws > divide_up(count, SAMPLE_UNITS))
        job->unit_draws = divide_up(count, SAMPLE_UNITS);
    if (job->unit_draws < divide_up(count, SAMPLE_MAX_UNITS))
        job->unit_draws = divide_up(count, SAMPLE_MAX_UNITS);
    job->header.units = divide_up(count, job->unit_draws);
}

bool job_open(Job *job, Error *error) {
    Header *header = &job->header;
    job->input.fd = -1;
    job->unit_draws = SAMPLE_UNIT_DRAWS;
    if (job->settings.input && !parameter_set(header->parameters, "input", json_object(), error))
        return false;
    if (!header_configure(header, error)) return false;
    job->objects = (double)header->sample;
    if (job->settings.input && !read_input(job, error)) return false;
    if (!header->kind->plan(job, error)) return false;
    if (header->source == SOURCE_SAMPLE) cut_sample(job);
    return true;
}

bool job_reopen(Job *job, const Header *header, const Settings *settings, Error *error) {
    *job = (Job){.settings = *settings, .input.fd = -1};
    if (!header_copy(&job->header, header, error)) return false;
    return job_open(job, error);
}

void job_close(Job *job) {
    if (job->state) job->header.kind->release(job->state);
    if (job->settings.input && job->input.fd > 0) close(job->input.fd);
    free(job->input.unit_end);
    text_free(&job->input.pending);
    header_free(&job->header);
}

void *job_start_worker(const Job *job, Error *error) {
    void *worker = calloc(1, job->header.kind->worker_size);
    if (!worker) error_format(error, false, "out of memory");
    if (!worker || job->header.kind->start(worker, job, error)) return worker;
    job_stop_worker(job, worker, &(Error){0});
    return NULL;
}

bool job_stop_worker(const Job *job, void *worker, Error *error) {
    const bool stopped =
        !worker || !job->header.kind->stop || job->header.kind->stop(worker, error);
    free(worker);
    return stopped;
}

bool job_visit_input(const Job *job, uint64_t unit, InputVisitor *visit, void *context,
                     Error *error) {
    const JobInput *input = &job->input;
    const uint64_t start = unit ? input->unit_end[unit - 1] : 0;
    const size_t length = input->unit_end[unit] - start;
    char *lines = calloc(length + 1, 1);
    char *rest = NULL;
    if (!lines) return error_memory(error);
    bool going = file_read_at(lines, length, input->fd, (off_t)start, SCRATCH_NAME, error);
    uint64_t index = 0;
    for (char *line = strtok_r(lines, "\n", &rest); going && line && !job_stopped(job);
         line = strtok_r(NULL, "\n", &rest))
        going = visit(context, unit, line, index++, error);
    free(lines);
    return going;
}

typedef struct {
    void *worker;
    Unit *unit;
} Filling;

static bool judge_object(void *context, uint64_t number, const char *object, uint64_t index,
                         Error *error) {
    (void)number;
    const Filling *filling = context;
    return filling->unit->header->kind->judge(filling->worker, filling->unit, object, index, error);
}

static bool draw_sample(const Job *job, void *worker, Unit *unit, Error *error) {
    const uint64_t left = job->header.sample - unit->number * job->unit_draws;
    Random random = random_stream(job->header.seed, unit->number);
    return job->header.kind->sample(worker, unit, left < job->unit_draws ? left : job->unit_draws,
                                    &random, error);
}

bool job_fill_unit(const Job *job, void *worker, Unit *unit, Error *error) {
    const Kind *kind = job->header.kind;
    const bool filled =
        job->header.source == SOURCE_INPUT
            ? job_visit_input(job, unit->number, judge_object, &(Filling){worker, unit}, error)
        : job->header.source == SOURCE_SAMPLE ? draw_sample(job, worker, unit, error)
                                              : kind->enumerate(worker, unit, error);
    if (!filled) return false;
    if (kind->flush && !kind->flush(worker, unit, error)) return false;
    return unit_close(unit, error);
}
