#include "cli/slurm/folder.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "census/file/load.h"
#include "census/model/json.h"

/* The scripts are fixed text, and every name reaches them as an argument. sbatch exports the login
 * shell's OpenMP settings, which say nothing of the task's allocation. The length of the run was
 * judged at submission, so the task does not judge it again. */
static const char TASK_SCRIPT[] =
    "#!/bin/sh\n"
    "# Arguments: the folder of shards, their number, this array's first, residua, and the "
    "census.\n"
    "folder=$1 tasks=$2 task=$(($3 + SLURM_ARRAY_TASK_ID))\n"
    "shift 3\n"
    "unset OMP_THREAD_LIMIT\n"
    "export OMP_NUM_THREADS=\"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"\n"
    "exec \"$@\" --shard \"$task/$tasks\" --resume --force --quiet \\\n"
    "    -o \"$folder/$task.census.zst\" >/dev/null 2>>\"$folder/$task.log\"\n";

static const char MERGE_SCRIPT[] =
    "#!/bin/sh\n"
    "# Arguments: the folder of shards, residua, and the file to write.\n"
    "exec >\"$1/merge.log\" 2>&1\n"
    "\"$2\" merge --complete -o \"$3\" -- \"$1\"/*.census.zst &&\n"
    "    exec \"$2\" verify --complete -- \"$3\"\n";

bool folder_init(Folder *folder, const char *output, Error *error) {
    text_printf(&folder->path, "%s%s.shards", output[0] == '/' ? "" : "./", output);
    return text_check(&folder->path, error);
}

void folder_free(Folder *folder) {
    text_free(&folder->path);
    text_free(&folder->scratch);
}

const char *folder_file(Folder *folder, const char *format, ...) {
    text_clear(&folder->scratch);
    text_printf(&folder->scratch, "%s/", folder->path.data);
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&folder->scratch, format, arguments);
    va_end(arguments);
    return folder->scratch.failed ? "" : folder->scratch.data;
}

bool folder_write(Folder *folder, const char *name, const char *mode, const char *text,
                  Error *error) {
    const char *path = folder_file(folder, "%s", name);
    FILE *file = fopen(path, mode);
    if (!file) return error_set(error, "cannot write %s: %s", path, strerror(errno));
    const bool is_written = fputs(text, file) >= 0;
    if (fclose(file) == 0 && is_written) return true;
    return error_set(error, "cannot write %s: %s", path, strerror(errno));
}

bool folder_create(Folder *folder, const Header *header, Error *error) {
    if (mkdir(folder->path.data, 0777) && errno != EEXIST)
        return error_set(error, "cannot make %s: %s", folder->path.data, strerror(errno));
    SCOPED_TEXT line = {0};
    json_write_line(&line, header_to_json(header));
    if (!text_check(&line, error)) return false;
    if (!folder_write(folder, FOLDER_HEADER, "w", line.data, error)) return false;
    if (!folder_write(folder, "task.sh", "w", TASK_SCRIPT, error)) return false;
    return folder_write(folder, "merge.sh", "w", MERGE_SCRIPT, error);
}

bool shard_progress(ShardProgress *progress, const char *path, const Header *header, Shard shard,
                    Error *error) {
    *progress = (ShardProgress){.units = shard_units(shard, header->units)};
    if (access(path, F_OK) != 0) return true;
    SCOPED_CENSUS *census = census_load(path, &(LoadOptions){0}, error);
    if (!census) return false;
    if (!header_same(&census->header, header, error))
        return error_set(error, "%s is a different census: %s", path, error->message);
    if (shard.modulus > 1 && census->shard.modulus != shard.modulus)
        return error_set(error, "%s was submitted with --tasks %" PRIu64, path,
                         census->shard.modulus);
    progress->done = unit_set_count_in(&census->finished, shard);
    return true;
}
