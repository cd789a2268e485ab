#include "census/kinds/graph/graphs.h"

#include "census/model/parameters.h"

bool plan_find_generator(Plan *plan, Text *program, GeneratorFinder *find, Error *error) {
    SCOPED_TEXT version = {0};
    if (!find(program, &version, error)) return false;
    if (!text_check(&version, error)) return false;
    return header_record(&plan->header, "generator-version", json_string(version.data), error);
}

bool plan_keep_generator(Plan *plan, GeneratorFinder *find, Error *error) {
    Text program = {0};
    const bool found = plan_find_generator(plan, &program, find, error);
    plan->state = program.data;
    return found;
}

/* Each part repeats the generator's early levels, so parts must not be too small. */
uint64_t generator_units(double objects) {
    uint64_t units = 1;
    while (units < 16 && objects > 2e4 * (double)units)
        units *= 2;
    while (units < (1U << 16) && objects > 2e6 * (double)units)
        units *= 2;
    return units;
}

Part unit_part(const Unit *unit, void *context) {
    return (Part){unit->number, unit->header->units, unit_is_stopped, unit, context};
}

bool graph_worker_start(void *worker, const Plan *plan, Error *error) {
    (void)error;
    ((GraphWorker *)worker)->plan = plan;
    return true;
}

bool graph_worker_flush(void *state, Unit *unit, Error *error) {
    (void)error;
    GraphWorker *worker = state;
    unit_count(unit, KEY_TOTAL, worker->total);
    worker->index = 0;
    worker->total = 0;
    return true;
}
