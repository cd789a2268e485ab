#include "paper/paper.h"

#include <math.h>

#include "census/model/parameters.h"
#include "census/run/runner.h"

Census *paper_census(Paper *paper, const Kind *kind, uint64_t algorithms, json_t *parameters) {
    Job job = {
        .header = {.kind = kind, .parameters = parameters, .algorithms = algorithms, .keep = 1},
        .settings = paper->settings};
    const bool opened =
        (parameters || error_memory(paper->error)) &&
        (!json_object_get(parameters, "sample") ||
         parameter_set(parameters, "seed", json_integer((json_int_t)paper->seed), paper->error)) &&
        job_open(&job, paper->error);
    Census *census = opened ? runner_run_all(&job, paper->error) : NULL;
    job_close(&job);
    Checks checks = {0};
    const bool sound =
        census && census_check(&checks, census, paper->error) &&
        (!checks.broken || error_set(paper->error, "a %s census failed its checks", kind->name));
    json_decref(checks.list);
    if (sound) return census;
    census_free(census);
    return NULL;
}

bool paper_figure(Paper *paper, const char *experiment, unsigned objects, const char *measure,
                  double theirs, double ours) {
    if (json_array_append_new(paper->experiments,
                              json_pack("{ss si ss so so}", "experiment", experiment, "objects",
                                        (int)objects, "measure", measure, "paper",
                                        isnan(theirs) ? json_null() : json_real(theirs), "ours",
                                        isnan(ours) ? json_null() : json_real(ours))))
        return error_memory(paper->error);
    return true;
}

json_t *paper_examine(const Settings *settings, uint64_t seed, bool quick, Error *error) {
    Paper paper = {*settings, seed, quick, json_array(), json_array(), error};
    const bool done = paper_graph_experiments(&paper) && paper_latin_experiments(&paper) &&
                      paper_rota_experiments(&paper) && paper_claims(&paper);
    json_t *result =
        done ? json_pack("{sO sO}", "experiments", paper.experiments, "claims", paper.claims)
             : NULL;
    if (done && !result) error_format(error, false, "out of memory");
    json_decref(paper.experiments);
    json_decref(paper.claims);
    return result;
}
