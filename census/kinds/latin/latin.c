#include "census/kinds/latin/latin.h"

#include <math.h>
#include <stdlib.h>

#include "census/model/parameters.h"
#include "census/model/published.h"
#include "enum/forms/latin_read.h"
#include "enum/system/files.h"
#include "src/base/array.h"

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

void latin_signed_sum(mpz_t sum, const Census *census, unsigned algorithm, const Pattern *pattern) {
    Pattern odd_rows = *pattern;
    odd_rows.column[LATIN_SIGN] = (Condition)IS(SIGN_ODD);
    mpz_t odd;
    mpz_init(odd);
    tally_sum(sum, &census->tally, LATIN_TABLES, algorithm, LATIN_ROWS, pattern);
    tally_sum(odd, &census->tally, LATIN_TABLES, algorithm, LATIN_ROWS, &odd_rows);
    mpz_submul_ui(sum, odd, 2);
    mpz_clear(odd);
}

void latin_measure(LatinMeasures *m, const Census *census, unsigned algorithm) {
    mpz_inits(m->signed_sum, m->residual, m->residual_sum, m->fixed, NULL);
    tally_sum(m->residual, &census->tally, LATIN_TABLES, algorithm, LATIN_ROWS,
              WHERE([LATIN_INVOLUTIVE] = IS(true), [LATIN_FLIPS] = IS(true)));
    double quality = 0;
    for (size_t i = 0; i < census->tally.count; i++) {
        const TallyRow *row = &census->tally.row[i];
        if (key_is_in(row->key, algorithm, LATIN_SUPPORTS)) {
            quality +=
                mpz_get_d(row->count) * exp(-(double)key_value(LATIN_TABLES, row->key, 1) /
                                            (2.0 * (double)key_value(LATIN_TABLES, row->key, 0)));
        }
    }
    m->quality = mpz_sgn(m->residual) ? quality / mpz_get_d(m->residual) : NAN;
    mpz_sub(m->residual, census_total(census), m->residual);
    latin_signed_sum(m->signed_sum, census, algorithm, EVERY_ROW);
    latin_signed_sum(m->residual_sum, census, algorithm, LATIN_PAIRED);
    mpz_sub(m->residual_sum, m->signed_sum, m->residual_sum);
    m->bias = mpz_sgn(m->residual) ? mpz_get_d(m->residual_sum) / mpz_get_d(m->residual) : NAN;
    tally_sum(m->fixed, &census->tally, LATIN_TABLES, algorithm, LATIN_FIXED, EVERY_ROW);
}

void latin_measures_clear(LatinMeasures *m) {
    mpz_clears(m->signed_sum, m->residual, m->residual_sum, m->fixed, NULL);
}

/* A reduced square stands for (n-1)! normalized ones, and those for n! each. Permuting symbols
 * keeps the sign. Exchanging two rows keeps it at an even order and reverses it at an odd one. */
void latin_check_counts(Checks *checks, unsigned order, LatinSpace space, mpz_srcptr total,
                        mpz_srcptr signed_sum) {
    mpz_t factor;
    mpz_t zero;
    mpz_inits(factor, zero, NULL);
    mpz_fac_ui(factor, space == SPACE_REDUCED ? 1 : order - 1);
    if (space == SPACE_ALL) {
        mpz_mul(factor, factor, factor);
        mpz_mul_ui(factor, factor, order);
    }
    checks_published(checks, "the total", total, &published_reduced_squares, order, factor);
    if (signed_sum && order % 2 == 0)
        checks_published(checks, "even - odd", signed_sum, &published_alon_tarsi, order, factor);
    else if (signed_sum && order > 1 && space != SPACE_REDUCED)
        checks_equal(checks, "even - odd", signed_sum, "its value at every odd order", zero);
    mpz_clears(factor, zero, NULL);
}

static void check(Checks *checks, const Census *census) {
    const Header *header = &census->header;
    const LatinConfig *config = header->config;
    if (header->source != SOURCE_ENUMERATION || !census_is_complete(census)) return;
    mpz_t all;
    mpz_init(all);
    latin_signed_sum(all, census, bits_first(header->algorithms), EVERY_ROW);
    latin_check_counts(checks, config->order, config->space, census_total(census), all);
    /* Paired squares cancel only in a space that is closed under the map. */
    for (uint64_t left = config->space == SPACE_ALL ? header->algorithms : 0; left;) {
        const unsigned algorithm = bits_take(&left);
        LatinMeasures m;
        latin_measure(&m, census, algorithm);
        Text what = {0};
        text_printf(&what, "the residual signed sum of %s", header->schema->algorithms[algorithm]);
        checks_equal(checks, text_string(&what), m.residual_sum, "even - odd", all);
        checks->failed |= what.failed;
        text_free(&what);
        latin_measures_clear(&m);
    }
    mpz_clear(all);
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
    const bool tuned = order <= PACKED_ORDER && plan->settings.kernel != KERNEL_PLAIN &&
                       kernel_available(KERNEL_AVX2);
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

static bool make_plan(Plan *plan, Error *error) {
    const LatinConfig *config = plan->header.config;
    const unsigned n = config->order;
    if (plan->settings.custom_map && config->custom > CUSTOM_COMMAND &&
        !record_custom_file(plan, config->custom, error))
        return false;
    if (plan->header.source == SOURCE_SAMPLE) {
        plan->unit_draws = n <= 10 ? plan->unit_draws : (1U << 22) / (n * n * n) + 48;
        plan->seconds = plan->objects * 2e-8 * n * n * n;
    }
    if (plan->header.source == SOURCE_ENUMERATION) {
        LatinUnits *units = plan->state = calloc(1, sizeof *units);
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

typedef struct {
    Plan *plan;
    unsigned order;
    bool mixed;
} Reading;

static bool take_square(void *context, const NamedSquare *named, Error *error) {
    Reading *reading = context;
    Plan *plan = reading->plan;
    Square square;
    latin_copy(&square, &named->square);
    if (((const LatinConfig *)plan->header.config)->isotopy) {
        Random random = random_stream(plan->header.seed, plan->intake.objects);
        latin_random_isotopy(&square, &random);
    }
    reading->mixed |= reading->order && reading->order != square.order;
    reading->order = square.order;
    latin_write(&plan->intake.line, &square, &named->symbols);
    return intake_end_line(&plan->intake, error);
}

static bool read_squares(Plan *plan, Reader *reader, Error *error) {
    Reading reading = {.plan = plan};
    const bool read = latin_read_all(reader, ((const LatinConfig *)plan->header.config)->order,
                                     take_square, &reading, error);
    if (!read) return false;
    if (reading.mixed) return true;
    if (!reading.order) return true;
    return header_record(&plan->header, "order", json_integer(reading.order), error);
}

const Kind kind_latin = {
    .schema =
        {
            .name = "latin",
            .objects = "squares",
            .sizes = (const char *const[]){"order", NULL},
            .algorithms = (const char *const[]){"map1", "map2", "map3", "custom", NULL},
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
    .check = check,
    .plan = make_plan,
    .release = release,
    .read = read_squares,
    .start = latin_start,
    .stop = latin_stop,
    .enumerate = latin_enumerate,
    .sample = latin_sample,
    .judge = latin_judge_text,
    .flush = latin_flush,
};
