#include "census/kinds/latin/latin.h"

#include <math.h>
#include <stdlib.h>

#include "census/kinds/latin/input.h"
#include "census/kinds/latin/worker.h"
#include "census/model/parameters.h"
#include "census/model/published.h"
#include "enum/latin/units.h"
#include "enum/system/files.h"
#include "src/base/array.h"

static const char *algorithm_names[LATIN_ALGORITHMS + 1] = {[LATIN_CUSTOM] = "custom"};

__attribute__((constructor)) static void name_the_maps(void) {
    for (MapId map = 0; map < MAP_COUNT; map++)
        algorithm_names[map] = latin_maps[map].name;
}

/* The usual sampler goes unrecorded, as in the files that were made when it was the only one. */
static bool configure_sampler(LatinConfig *config, Header *header, Error *error) {
    static const char *const samplers[] = {"chain", "fast", NULL};
    if (header->source != SOURCE_SAMPLE)
        return parameter_refuse(header->parameters, "sampler", "needs --sample", error);
    if (!parameter_choice(&config->sampler, header->parameters, "sampler", samplers, error))
        return false;
    if (config->sampler == SAMPLER_CHAIN) json_object_del(header->parameters, "sampler");
    return true;
}

static bool configure_custom(LatinConfig *config, Header *header, Error *error) {
    config->custom = CUSTOM_NONE;
    for (CustomKind kind = CUSTOM_COMMAND; kind <= CUSTOM_PLUGIN; kind++) {
        if (!json_object_get(header->parameters, custom_parameters[kind])) continue;
        if (config->custom)
            return error_usage(error,
                               "give only one of --map-command, --map-python and --map-plugin");
        config->custom = kind;
    }
    config->symbol_blind = parameter_flag(header->parameters, "symbol-blind");
    if (config->custom) return true;
    if (bits_has(header->algorithms, LATIN_CUSTOM))
        return error_usage(error,
                           "the custom map needs --map-command, --map-python or --map-plugin");
    return parameter_refuse(header->parameters, "symbol-blind", "is for a custom map", error);
}

static bool configure(Header *header, Error *error) {
    LatinConfig *config = header->config;
    json_t *parameters = header->parameters;
    if (!parameter_size(&config->order, parameters, "order", LATIN_MAX_ORDER, error)) return false;
    if (!configure_custom(config, header, error)) return false;
    if (!configure_sampler(config, header, error)) return false;
    config->isotopy = parameter_flag(parameters, "isotopy");
    if (header->source == SOURCE_ENUMERATION) {
        if (!parameter_choice(&config->space, parameters, "space", latin_space_names, error))
            return false;
        return parameter_refuse(parameters, "isotopy", "needs --sample or --input", error);
    }
    if (header->source == SOURCE_INPUT) {
        if (!parameter_refuse(parameters, "space", "does not go with --input", error)) return false;
        if (!config->isotopy) return true;
        return header_need_seed(header, error);
    }
    return parameter_choice(&config->space, parameters, "space", (const char *const[]){"all", NULL},
                            error);
}

static Role role(Key key) {
    return key_value(LATIN_TABLES, key, LATIN_INVOLUTIVE) &&
                   key_value(LATIN_TABLES, key, LATIN_FLIPS)
               ? ROLE_NONE
               : ROLE_FAILURE;
}

static bool record_custom_file(Plan *plan, CustomKind kind, Error *error) {
    Text contents = {0};
    char digest[SHA256_HEX_SIZE];
    Sha256 hash;
    const bool loaded = file_load(&contents, plan->settings.custom_map, error);
    sha256_start(&hash);
    sha256_add(&hash, contents.data, contents.length);
    sha256_finish(digest, &hash);
    text_free(&contents);
    if (!loaded) return false;
    return header_record(&plan->header, custom_parameters[kind],
                         json_pack("{ss}", "sha256", digest), error);
}

static double seconds_per_square(const Plan *plan, unsigned order) {
    static const double custom_seconds[] = {0, 2e-5, 5e-5, 5e-7};
    const LatinConfig *config = plan->header.config;
    const bool tuned = plan->settings.kernel != KERNEL_PLAIN;
    double seconds = 0;
    for (MapId map = MAP_1; map < MAP_COUNT; map++) {
        if (bits_has(plan->header.algorithms, map)) {
            seconds += order % 2 ? (tuned ? 2e-8 : 1e-6)
                       : tuned   ? latin_maps[map].seconds_tuned
                                 : latin_maps[map].seconds_plain;
        }
    }
    const bool relabels = plan->header.source == SOURCE_ENUMERATION && config->space == SPACE_ALL;
    /* At an even order some squares meet a rule that needs every relabelling run. */
    if (relabels) seconds *= 1 / tgamma(order + 1) + (order % 2 ? 0 : 0.005);
    return seconds + custom_seconds[config->custom] /
                         (relabels && config->symbol_blind ? tgamma(order + 1) : 1);
}

/* The sizes of the units belong to the census format. A fast one outlasts its chain's start. */
static void plan_sample(Plan *plan, const LatinConfig *config) {
    const unsigned n = config->order;
    if (config->sampler == SAMPLER_FAST) {
        plan->unit_draws = 1 << 19;
        plan->seconds = plan->objects * 4e-9 * n * n;
        return;
    }
    if (n > 10) plan->unit_draws = (1U << 22) / (n * n * n) + 48;
    plan->seconds = plan->objects * 2e-8 * n * n * n;
}

static bool make_plan(Plan *plan, Error *error) {
    const LatinConfig *config = plan->header.config;
    const unsigned n = config->order;
    if (plan->settings.custom_map && config->custom > CUSTOM_COMMAND &&
        !record_custom_file(plan, config->custom, error))
        return false;
    if (plan->header.source == SOURCE_SAMPLE) {
        plan_sample(plan, config);
    }
    if (plan->header.source == SOURCE_ENUMERATION) {
        LatinUnits *units = calloc(1, sizeof *units);
        plan->state = units;
        if (!units) return error_memory(error);
        if (!latin_units_init(units, n, config->space, error)) return false;
        plan->header.units = units->count;
        plan->objects = sequence_guess(&published_reduced_squares, n) *
                        (config->space == SPACE_REDUCED ? 1 : tgamma(n)) *
                        (config->space == SPACE_ALL ? tgamma(n + 1) : 1);
    }
    plan->seconds += plan->objects * seconds_per_square(plan, n);
    return true;
}

static void release(void *state) {
    latin_units_free(state);
    free(state);
}

const Kind kind_latin = {
    .schema =
        {
            .name = "latin",
            .objects = "squares",
            .sizes = (const char *const[]){"order", NULL},
            .algorithms = algorithm_names,
            .usual_algorithms = (1 << MAP_COUNT) - 1,
            .custom_algorithms = 1 << LATIN_CUSTOM,
            .algorithm_option = "map",
            .tables = LATIN_TABLES,
            .table_count = ARRAY_LENGTH(LATIN_TABLES),
            .config_size = sizeof(LatinConfig),
            .configure = configure,
            .role = role,
        },
    .worker_size = sizeof(LatinWorker),
    .check = latin_check,
    .plan = make_plan,
    .release = release,
    .read = latin_read_input,
    .start = latin_start,
    .stop = latin_stop,
    .enumerate = latin_enumerate,
    .sample = latin_sample,
    .judge = latin_judge_text,
    .judge_records = latin_judge_records,
    .flush = latin_flush,
};
