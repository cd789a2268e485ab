/* residua slurm --status. */
#ifndef RESIDUA_CLI_SLURM_STATUS_H
#define RESIDUA_CLI_SLURM_STATUS_H

#include "cli/slurm/folder.h"

bool slurm_status(const char *output, Folder *folder, Error *error);

#endif
