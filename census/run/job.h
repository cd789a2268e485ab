/* A job is a census that is ready to run: a header, and the means to fill any of its units. */
#ifndef RESIDUA_CENSUS_RUN_JOB_H
#define RESIDUA_CENSUS_RUN_JOB_H

#include "census/model/census.h"
#include "enum/system/reader.h"
#include "src/base/kernel.h"
#include "src/base/sha256.h"

/* Told how far a stage has come. Called from any thread, one at a time. */
typedef void ProgressReport(void *context, const char *stage, uint64_t done, uint64_t total,
                            double objects);

/* How a census is run. None of this changes its result. */
typedef struct {
    Kernel kernel;
    unsigned threads;
    const char *input;      /* the file, for a census of SOURCE_INPUT */
    const char *custom_map; /* the user's command or file; a census file never supplies it */
    double map_timeout;
    const atomic_int *stop; /* set from outside to end the run early */
    ProgressReport *progress;
    void *context;
} Settings;

/* A user's objects, checked and kept one to a line in a scratch file, so that bad input is refused
 * before any work and every unit can be read on its own. */
typedef struct {
    int fd;
    uint64_t objects, size;
    uint64_t *unit_end; /* offsets */
    size_t units, capacity;
    uint64_t pending_objects;
    Text pending;
    Sha256 hash;
    uint64_t title_line;
} JobInput;

typedef struct {
    Header header;
    Settings settings;
    JobInput input;
    void *state;             /* the kind's own, shared by the workers */
    uint64_t unit_draws;     /* objects in a unit of a sample; a kind may lower it */
    double objects, seconds; /* rough: how many there are, and the time on one core */
} Job;

/* The caller sets the header's kind, parameters, algorithms and keep, and the settings. Reads the
 * input, and cuts the work into units. Close the job even if this fails. */
bool job_open(Job *job, Error *error);
void job_close(Job *job);

/* Opens a job for the header of an existing census. */
bool job_reopen(Job *job, const Header *header, const Settings *settings, Error *error);

/* Ends an object whose one line has been appended to job->input.pending. */
bool job_add_input(Job *job, Error *error);

typedef bool InputVisitor(void *context, uint64_t unit, const char *object, uint64_t index,
                          Error *error);

/* Gives each object of one unit of the input to the visitor. */
bool job_visit_input(const Job *job, uint64_t unit, InputVisitor *visit, void *context,
                     Error *error);

static inline bool job_stopped(const Job *job) { return job->settings.stop && *job->settings.stop; }

/* A worker fills units for one thread. NULL on failure. */
void *job_start_worker(const Job *job, Error *error);
bool job_stop_worker(const Job *job, void *worker, Error *error);

/* Fills a unit and closes it. */
bool job_fill_unit(const Job *job, void *worker, Unit *unit, Error *error);

#endif
