/* residua slurm. The scripts are fixed text, and every name reaches them as an argument. */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "census/file/load.h"
#include "cli/commands.h"
#include "enum/system/child.h"
#include "enum/system/files.h"
#include "enum/system/programs.h"

enum { USUAL_TASKS = 16, MOST_TASKS = 100000 };

static const char TASK_SCRIPT[] =
    "#!/bin/sh\n"
    "# Arguments: the folder of shards, their number, residua, and the census.\n"
    "folder=$1 tasks=$2 task=$SLURM_ARRAY_TASK_ID\nshift 2\n"
    "export "
    "OMP_NUM_THREADS=\"${OMP_NUM_THREADS:-${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}}\"\n"
    "exec \"$@\" --shard \"$task/$tasks\" --resume --quiet -o \"$folder/$task.census.zst\" \\\n"
    "    >/dev/null 2>>\"$folder/$task.log\"\n";

static const char MERGE_SCRIPT[] =
    "#!/bin/sh\n"
    "# Arguments: the folder of shards, residua, and the file to write.\n"
    "exec >\"$1/merge.log\" 2>&1\n"
    "\"$2\" merge --complete -o \"$3\" -- \"$1\"/*.census.zst && exec \"$2\" verify --complete -- "
    "\"$3\"\n";

typedef struct {
    const Arguments *arguments;
    const char *output;
    Plan plan;
    uint64_t tasks;
    Text folder, program, path;
    bool *active;      /* for each task, whether it is queued or running */
    Text dependencies; /* ":ID" for each array that the merge must wait for */
} Submission;

static const char *in_folder(Submission *submission, const char *name) {
    text_clear(&submission->path);
    text_printf(&submission->path, "%s/%s", text_string(&submission->folder), name);
    return text_string(&submission->path);
}

static bool save_text(Submission *submission, const char *name, const char *mode, const char *text,
                      Error *error) {
    FILE *file = fopen(in_folder(submission, name), mode);
    const bool written = file && fputs(text, file) >= 0;
    if (!file || fclose(file) != 0 || !written)
        return error_set(error, "cannot write %s: %s", text_string(&submission->path),
                         strerror(errno));
    return true;
}

static bool open_census(Submission *submission, Error *error) {
    static const char *const reserved[] = {"output", "shard", "resume", "estimate",
                                           "trace",  "help",  NULL};
    const Arguments *outer = submission->arguments;
    const Command *command = command_find(outer->operand[0]);
    if (!command || !(command->set & FOR_CENSUS))
        return error_usage(error, "'%s' is not a census command", outer->operand[0]);
    Arguments inner;
    bool done = arguments_parse(&inner, command->set, outer->operand, outer->operands, error);
    for (const char *const *name = reserved; done && *name; name++) {
        if (argument(&inner, *name)) {
            done = error_usage(
                error, "--%s does not belong in the census; the options of slurm come before it",
                *name);
        }
    }
    const char *input = done ? argument(&inner, "input") : NULL;
    done = done &&
           (!input || strcmp(input, "-") != 0 ||
            error_usage(error, "tasks cannot read standard input")) &&
           census_plan(&submission->plan, command, &inner,
                       &(Destination){.shard = {0, submission->tasks}}, error);
    if (done && submission->tasks > submission->plan.header.units)
        submission->tasks = submission->plan.header.units;
    done = done && census_check_length(&submission->plan, (Shard){0, submission->tasks},
                                       argument(&inner, "force"), error);
    arguments_free(&inner);
    return done;
}

/* Sets *finished if the file holds all of the shard. A file of any other census is an error. */
static bool inspect(bool *finished, const Submission *submission, const char *path, Shard shard,
                    Error *error) {
    *finished = false;
    if (access(path, F_OK) != 0) return true;
    Census *census = census_load(path, &(LoadOptions){0}, error);
    if (!census) return false;
    bool same = header_same(&census->header, &submission->plan.header, error) ||
                error_set(error, "%s is a different census: %s", path, error->message);
    if (same && shard.modulus > 1 && census->shard.modulus != shard.modulus)
        same =
            error_set(error, "%s was submitted with --tasks %" PRIu64, path, census->shard.modulus);
    *finished =
        unit_set_count_in(&census->finished, shard) == shard_units(shard, census->header.units);
    census_free(census);
    return same;
}

/* The file `jobs` has a line "ID TASKS" for each job submitted from here; TASKS is 0 for a merge.
 */
static bool note_job(Submission *submission, const char *jobs, const char *id, const char *index,
                     Error *error) {
    char key[32];
    snprintf(key, sizeof key, "\n%s ", id);
    const char *entry = strstr(jobs, key);
    uint64_t task;
    if (!entry) return true;
    const uint64_t tasks = strtoull(entry + strlen(key), NULL, 10);
    if (tasks == 0) {
        Text unused = {0};
        const bool cancelled =
            child_run(&unused, (const char *const[]){"scancel", id, NULL}, false, error);
        text_free(&unused);
        return cancelled;
    }
    if (tasks != submission->tasks)
        return error_set(error, "job %s is still at work on this census, with --tasks %" PRIu64, id,
                         tasks);
    if (text_to_number(&task, index) && task < tasks) submission->active[task] = true;
    snprintf(key, sizeof key, ":%s:", id);
    if (!strstr(text_string(&submission->dependencies), key))
        text_put(&submission->dependencies, key + (submission->dependencies.length > 0));
    return true;
}

/* Finds the tasks still in the queue, and withdraws a merge that is waiting for them. */
static bool read_queue(Submission *submission, Error *error) {
    if (access(in_folder(submission, "jobs"), F_OK) != 0) return true;
    Text jobs = {0};
    Text queue = {0};
    text_char(&jobs, '\n');
    bool done = file_load(&jobs, in_folder(submission, "jobs"), error) &&
                child_run(&queue,
                          (const char *const[]){"squeue", "--noheader", "--array", "--me",
                                                "--format=%F %K %T", NULL},
                          false, error);
    char *rest = NULL;
    char id[24];
    char index[24];
    char state[24];
    for (char *line = done && queue.data ? strtok_r(queue.data, "\n", &rest) : NULL; done && line;
         line = strtok_r(NULL, "\n", &rest)) {
        if (sscanf(line, "%23s %23s %23s", id, index, state) != 3) continue;
        /* A task that is ending is waited for, but not relied on. */
        done = note_job(submission, jobs.data, id, strcmp(state, "COMPLETING") == 0 ? "" : index,
                        error);
    }
    text_free(&jobs);
    text_free(&queue);
    return done;
}

static bool list_missing(Text *array, Submission *submission, Error *error) {
    uint64_t run = 0;
    for (uint64_t task = 0; task <= submission->tasks; task++) {
        char name[40];
        snprintf(name, sizeof name, "%" PRIu64 ".census.zst", task);
        bool finished = true;
        if (task < submission->tasks && !inspect(&finished, submission, in_folder(submission, name),
                                                 (Shard){task, submission->tasks}, error))
            return false;
        if (!finished && !submission->active[task]) {
            run++;
            continue;
        }
        if (run) text_printf(array, "%s%" PRIu64, array->length ? "," : "--array=", task - run);
        if (run > 1) text_printf(array, "-%" PRIu64, task - 1);
        run = 0;
    }
    return text_check(array, error);
}

/* Runs sbatch with our defaults, the user's options, `options`, and then the script's words. */
static bool submit(Text *id, Submission *submission, const char *const *options,
                   const char *const *words, size_t census_words, Error *error) {
    const Arguments *arguments = submission->arguments;
    const char **argv = calloc(arguments->given_count + census_words + 16, sizeof *argv);
    const char **next = argv;
    if (!argv) return error_memory(error);
    static const char *const defaults[] = {
        "sbatch", "--parsable", "--job-name=residua", "--output=/dev/null", "--requeue", NULL};
    for (const char *const *word = defaults; *word; word++)
        *next++ = *word;
    for (const Given *given = arguments->given; given->option; given++)
        if (strcmp(given->option->name, "sbatch") == 0) *next++ = given->value;
    for (; *options; options++)
        *next++ = *options;
    for (; *words; words++)
        *next++ = *words;
    memcpy(next, arguments->operand, census_words * sizeof *argv);
    const bool done = child_run(id, argv, false, error);
    free(argv);
    text_truncate(id, strspn(text_string(id), "0123456789"));
    char line[64];
    snprintf(line, sizeof line, "%s %" PRIu64 "\n", text_string(id),
             census_words ? submission->tasks : 0);
    if (!done) return false;
    if (!id->length) return error_set(error, "sbatch printed no job number");
    return save_text(submission, "jobs", "a", line, error);
}

static bool submit_all(Submission *submission, Error *error) {
    Text array = {0};
    Text id = {0};
    Text dependency = {0};
    char tasks[24];
    snprintf(tasks, sizeof tasks, "%" PRIu64, submission->tasks);
    const char *folder = submission->folder.data;
    const char *program = submission->program.data;
    bool done = read_queue(submission, error) && list_missing(&array, submission, error) &&
                save_text(submission, "task.sh", "w", TASK_SCRIPT, error) &&
                save_text(submission, "merge.sh", "w", MERGE_SCRIPT, error);
    Text *earlier = &submission->dependencies;
    if (earlier->length) text_truncate(earlier, earlier->length - 1);
    text_printf(&dependency, "--dependency=afterany%s", text_string(earlier));
    if (done && array.length) {
        done = submit(
            &id, submission,
            (const char *const[]){array.data, earlier->length ? dependency.data : NULL, NULL},
            (const char *const[]){in_folder(submission, "task.sh"), folder, tasks, program, NULL},
            submission->arguments->operands, error);
        if (done)
            printf("Submitted job %s: tasks %s of %s.\n", id.data, strchr(array.data, '=') + 1,
                   tasks);
        text_printf(&dependency, ":%s", text_string(&id));
        text_clear(&id);
    }
    const char *options[3] = {NULL};
    const char **option = options;
    if (array.length || earlier->length) *option++ = dependency.data;
    if (argument(submission->arguments, "wait")) *option = "--wait";
    done = done && text_check(&dependency, error) && fflush(stdout) == 0 &&
           (submit(&id, submission, options,
                   (const char *const[]){in_folder(submission, "merge.sh"), folder, program,
                                         submission->output, NULL},
                   0, error) ||
            error_set(error, "%s\nthe logs are in %s", error->message, folder));
    if (done)
        printf("Submitted job %s: merge and verify %s. The logs are in %s.\n", id.data,
               submission->output, folder);
    text_free(&array);
    text_free(&id);
    text_free(&dependency);
    return done;
}

static bool prepare_and_submit(Submission *submission, Error *error) {
    bool finished;
    if (!open_census(submission, error)) return false;
    if (!inspect(&finished, submission, submission->output, WHOLE_SHARD, error)) return false;
    if (finished) return printf("%s is complete; nothing to submit.\n", submission->output) > 0;
    text_printf(&submission->folder, "%s%s.shards", submission->output[0] == '/' ? "" : "./",
                submission->output);
    submission->active = calloc(submission->tasks + 1, sizeof(bool));
    if (!submission->active || submission->folder.failed) return error_memory(error);
    if (!program_own_path(&submission->program))
        return error_set(error, "cannot find the path of residua itself");
    if (mkdir(submission->folder.data, 0777) && errno != EEXIST)
        return error_set(error, "cannot make %s: %s", submission->folder.data, strerror(errno));
    return submit_all(submission, error);
}

bool command_slurm(const Command *command, const Arguments *arguments, Error *error) {
    (void)command;
    Submission submission = {
        .arguments = arguments, .output = argument(arguments, "output"), .tasks = USUAL_TASKS};
    if (!submission.output) return error_usage(error, "slurm needs -o FILE, before the census");
    const bool done =
        argument_number(&submission.tasks, arguments, "tasks", 1, MOST_TASKS, error) &&
        prepare_and_submit(&submission, error);
    plan_free(&submission.plan);
    text_free(&submission.folder);
    text_free(&submission.program);
    text_free(&submission.path);
    text_free(&submission.dependencies);
    free(submission.active);
    return done;
}
