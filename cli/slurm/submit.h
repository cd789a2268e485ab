/* Submitting the shards that are missing, and a merge to follow them. */
#ifndef RESIDUA_CLI_SLURM_SUBMIT_H
#define RESIDUA_CLI_SLURM_SUBMIT_H

#include "cli/commands.h"
#include "cli/slurm/folder.h"

/* The value that the user's --sbatch options give an option of sbatch, or NULL. */
const char *sbatch_option(const Arguments *arguments, const char *name, char letter);

bool slurm_submit(const Arguments *arguments, Folder *folder, const Plan *plan, uint64_t tasks,
                  Error *error);

#endif
