/* The commands that make a census: latin, planar, bipartite, rota and signed-sum. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "census/kinds/latin/latin.h"
#include "census/model/parameters.h"
#include "cli/commands.h"

static bool read_sizes(Header *header, const Arguments *arguments, Error *error) {
    for (size_t i = 0; i < arguments->operands; i++) {
        uint64_t size;
        if (!text_to_number(&size, arguments->operand[i]) || size > INT64_MAX)
            return error_usage(error, "'%s' is not a size; a file of %s goes after --input",
                               arguments->operand[i], header->kind->objects);
        if (!parameter_set(header->parameters, header->kind->sizes[i],
                           json_integer((json_int_t)size), error))
            return false;
    }
    return true;
}

static bool read_parameters(Job *job, const Arguments *arguments, Error *error) {
    for (const Given *given = arguments->given; given->option; given++) {
        const Option *option = given->option;
        uint64_t number = 0;
        if (option->type == OPTION_SETTING) continue;
        if (option->type == OPTION_NUMBER &&
            !argument_number(&number, arguments, option->name, 0, INT64_MAX, error))
            return false;
        json_t *value = option->type == OPTION_NUMBER ? json_integer((json_int_t)number)
                        : option->type == OPTION_FLAG ? json_true()
                                                      : json_string(given->value);
        if (!value && option->type == OPTION_WORD)
            return error_usage(error, "the value of --%s is not UTF-8", option->name);
        if (!parameter_set(job->header.parameters, option->name, value, error)) return false;
    }
    for (CustomKind kind = CUSTOM_COMMAND; kind <= CUSTOM_PLUGIN; kind++)
        if (argument(arguments, custom_parameters[kind]))
            job->settings.custom_map = argument(arguments, custom_parameters[kind]);
    if (job->settings.custom_map) job->header.algorithms |= bit_at(LATIN_CUSTOM);
    return true;
}

bool census_arguments(Job *job, const Command *command, const Arguments *arguments, Error *error) {
    *job = (Job){.header = {.kind = kind_find(command->name),
                            .parameters = json_object(),
                            .keep = DEFAULT_KEEP}};
    Header *header = &job->header;
    if (!header->parameters) return error_memory(error);
    if (arguments->operands > command->most_operands) return error_usage(error, "too many sizes");
    const char *keep = argument(arguments, "keep");
    if (keep && strcmp(keep, "all") == 0)
        header->keep = KEEP_ALL;
    else if (!argument_number(&header->keep, arguments, "keep", 0, INT64_MAX, error))
        return false;
    if (!argument_settings(&job->settings, arguments, error)) return false;
    if (!argument_real(&job->settings.map_timeout, arguments, "map-timeout", 1e6, error))
        return false;
    if (!argument_algorithms(&header->algorithms, arguments, header->kind, error)) return false;
    if (!read_sizes(header, arguments, error)) return false;
    return read_parameters(job, arguments, error);
}

static bool read_campaign(Campaign *campaign, const Arguments *arguments, Error *error) {
    *campaign = (Campaign){argument(arguments, "output"), WHOLE_SHARD,
                           argument(arguments, "resume"), argument(arguments, "force"), 30};
    if (campaign->resume && !campaign->path) return error_usage(error, "--resume needs -o FILE");
    const char *shard = argument(arguments, "shard");
    char residue[12];
    char modulus[12];
    char extra;
    if (shard && (sscanf(shard, "%11[0-9]/%11[0-9]%c", residue, modulus, &extra) != 2 ||
                  !text_to_number(&campaign->shard.residue, residue) ||
                  !text_to_number(&campaign->shard.modulus, modulus) ||
                  campaign->shard.residue >= campaign->shard.modulus))
        return error_usage(error, "--shard needs R/M with 0 <= R < M, not '%s'", shard);
    return argument_real(&campaign->interval, arguments, "checkpoint", 1e6, error);
}

bool census_check_length(const Job *job, Shard shard, bool force, Error *error) {
    const double day = 86400;
    const double never = 100 * 365.25 * day;
    const double units = (double)shard_units(shard, job->header.units);
    const double seconds = units > 0 ? job->seconds * units / (double)job->header.units /
                                           fmin(job->settings.threads, units)
                                     : 0;
    if (seconds <= (force ? never : day) || job->header.source != SOURCE_ENUMERATION) return true;
    Text time = {0};
    console_duration(&time, seconds);
    error_format(error, true,
                 "this would take about %s on %u thread%s.\nChoose a smaller size, --space or "
                 "--class, draw a --sample, or split it with --shard%s",
                 text_string(&time), job->settings.threads, job->settings.threads == 1 ? "" : "s",
                 seconds <= never ? ";\n--estimate measures the cost, and --force goes ahead."
                                  : ";\nnot even --force starts a run of more than a century.");
    text_free(&time);
    return false;
}

static bool run(Job *job, const Campaign *campaign, Format format, Error *error) {
    job->settings.stop = console_catch_signals();
    Census *census = campaign_run(job, campaign, error);
    if (!census) return false;
    bool done = print_report(&census, 1, format, error);
    if (done && unit_set_count_in(&census->finished, campaign->shard) <
                    shard_units(campaign->shard, census->header.units)) {
        done = error_set(error, "interrupted; %s",
                         campaign->path ? "the same command with --resume continues the census"
                                        : "with -o FILE a census can be resumed");
    }
    census_free(census);
    return done;
}

bool command_census(const Command *command, const Arguments *arguments, Error *error) {
    Job job;
    Campaign campaign;
    Format format = FORMAT_TEXT;
    bool done = census_arguments(&job, command, arguments, error) &&
                read_campaign(&campaign, arguments, error) &&
                argument_choice(&format, arguments, "format", format_names, error) &&
                job_open(&job, error);
    if (done) console_note_title(job.settings.input, job.input.title_line);
    if (done && argument(arguments, "trace"))
        done = print_traces(&job, error);
    else if (done && argument(arguments, "estimate"))
        done = print_estimate(&job, campaign.shard, format, error);
    else if (done)
        done = census_check_length(&job, campaign.shard, campaign.force, error) &&
               run(&job, &campaign, format, error);
    job_close(&job);
    return done;
}
