/* A kind of census: its objects, algorithms and tables. The pipeline knows nothing else of it. */
#ifndef RESIDUA_CENSUS_MODEL_KIND_H
#define RESIDUA_CENSUS_MODEL_KIND_H

#include "census/model/unit.h"
#include "census/run/job.h"
#include "src/base/random.h"

/* Which objects of a row are kept. */
typedef enum {
    ROLE_NONE,
    ROLE_EXAMPLE, /* the first, to show in reports */
    ROLE_FAILURE, /* the first --keep: the row is residual or failing */
} Role;

struct Kind {
    const char *name, *objects;
    const char *const *sizes; /* the parameters given without an option, like N */
    const char *const *algorithms;
    uint64_t usual_algorithms;
    const char *algorithm_option;
    const Table *tables;
    unsigned table_count;
    size_t config_size, worker_size;

    /* Checks the parameters and reads them into header->config. Runs nothing and reads no file. */
    bool (*configure)(Header *header, Error *error);
    Role (*role)(Key key);
    /* Adds the checks that hold for this kind, through checks_add. */
    void (*check)(Checks *checks, const Census *census);

    /* Sets the job's estimates, and the number of units of an enumeration. */
    bool (*plan)(Job *job, Error *error);
    /* Optional: work that all units share, done once it is certain that they will run. */
    bool (*prepare)(Job *job, Error *error);
    /* Optional: frees job->state. */
    void (*release)(void *state);
    /* Reads a user's file, and gives each object to job_add_input as one line. */
    bool (*read)(Job *job, Reader *reader, Error *error);

    /* A worker is worker_size zeroed bytes that belong to one thread. Stopping is optional, and
     * follows even a failed start. */
    bool (*start)(void *worker, const Job *job, Error *error);
    bool (*stop)(void *worker, Error *error);

    /* Each fills a unit. On a stop request they may return early, and the unit is dropped. */
    bool (*enumerate)(void *worker, Unit *unit, Error *error);
    bool (*sample)(void *worker, Unit *unit, uint64_t count, Random *random, Error *error);
    bool (*judge)(void *worker, Unit *unit, const char *object, uint64_t index, Error *error);
    /* Optional: counts what the worker has held back. */
    bool (*flush)(void *worker, Unit *unit, Error *error);
};

extern const Kind kind_latin, kind_planar, kind_bipartite, kind_rota, kind_signed_sum;

/* NULL if there is none of that name. */
const Kind *kind_find(const char *name);

/* How many witnesses the row keeps. */
uint64_t kind_quota(const Header *header, Key key);

#endif
