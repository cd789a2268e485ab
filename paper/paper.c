#include "paper/paper.h"

#include <math.h>

#include "census/kinds/latin/latin.h"
#include "census/model/parameters.h"
#include "census/run/planner.h"
#include "census/run/runner.h"

static bool passes_checks(const Census *census, Error *error) {
    SCOPED(checks_free) Checks checks = {0};
    if (!census_check(&checks, census, error)) return false;
    if (checks.broken)
        return error_set(error, "a %s census failed its checks", census->header.schema->name);
    return true;
}

static bool check_header(Header *header, uint64_t seed, Error *error) {
    if (!header->parameters) return error_memory(error);
    return header_record(header, "seed", json_integer((json_int_t)seed), error);
}

Census *paper_census(Paper *paper, const Kind *kind, uint64_t algorithms, json_t *parameters) {
    SCOPED(header_free)
    Header header = {
        .schema = &kind->schema, .parameters = parameters, .algorithms = algorithms, .keep = 1};
    if (!check_header(&header, paper->seed, paper->error)) return NULL;
    SCOPED(plan_free) Plan plan = {0};
    if (!plan_make(&plan, &header, &paper->settings, paper->error)) return NULL;
    SCOPED_CENSUS *census = runner_run_all(&plan, paper->error);
    if (!census) return NULL;
    if (!passes_checks(census, paper->error)) return NULL;
    return census_take(&census);
}

const Census *paper_exact(Paper *paper) {
    if (!paper->exact)
        paper->exact = paper_census(paper, &kind_latin, bit_at(MAP_2),
                                    json_pack("{si}", "order", PAPER_EXACT_ORDER));
    return paper->exact;
}

static json_t *figure_to_json(double value) {
    return isnan(value) ? json_null() : json_real(value);
}

bool paper_figure(Paper *paper, const char *experiment, unsigned objects, const char *measure,
                  double theirs, double ours) {
    json_t *row =
        json_pack("{ss si ss so so}", "experiment", experiment, "objects", (int)objects, "measure",
                  measure, "paper", figure_to_json(theirs), "ours", figure_to_json(ours));
    return json_append(paper->experiments, row, paper->error);
}
