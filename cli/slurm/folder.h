/* FILE.shards, which holds a submitted census: its header, the scripts, the list of jobs, and each
 * shard's file and log. */
#ifndef RESIDUA_CLI_SLURM_FOLDER_H
#define RESIDUA_CLI_SLURM_FOLDER_H

#include "census/model/census.h"

typedef struct {
    Text path;    /* as the user would name it */
    Text scratch; /* holds the last answer of folder_file */
} Folder;

#define FOLDER_HEADER "census.json"

bool folder_init(Folder *folder, const char *output, Error *error);
void folder_free(Folder *folder);

/* Valid until the next call. */
const char *folder_file(Folder *folder, const char *format, ...) PRINTF_LIKE(2, 3);

/* `mode` is fopen's. */
bool folder_write(Folder *folder, const char *name, const char *mode, const char *text,
                  Error *error);

/* Makes the folder, with the header and the scripts. */
bool folder_create(Folder *folder, const Header *header, Error *error);

typedef struct {
    uint64_t done, units;
} ShardProgress;

/* A file that is not there has done nothing. One of any other census is an error. */
bool shard_progress(ShardProgress *progress, const char *path, const Header *header, Shard shard,
                    Error *error);

#endif
