/* The jobs that were submitted for a folder, and those of their tasks that Slurm still has. */
#ifndef RESIDUA_CLI_SLURM_QUEUE_H
#define RESIDUA_CLI_SLURM_QUEUE_H

#include "cli/slurm/folder.h"

enum { SLURM_WORD_SIZE = 64 };

typedef struct {
    char id[SLURM_WORD_SIZE];
    char cluster[SLURM_WORD_SIZE]; /* "" for the local one */
    uint64_t tasks;                /* of the census; 0 for a merge */
    uint64_t first;                /* the shard of its task 0 */
} Job;

typedef struct {
    size_t job;
    uint64_t shard;
    char state[SLURM_WORD_SIZE], used[SLURM_WORD_SIZE], left[SLURM_WORD_SIZE],
        reason[SLURM_WORD_SIZE];
} Task;

typedef struct {
    Job *job;
    size_t jobs, job_capacity;
    Task *task;
    size_t tasks, task_capacity;
} Queue;

/* A job's number may be in use on another cluster, or again later. So a task counts as ours only on
 * the cluster that it went to, and only if it runs a script of this folder. */
bool queue_read(Queue *queue, Folder *folder, Error *error);
void queue_free(Queue *queue);

/* Adds a job to the folder's list. `answer` is what sbatch --parsable printed: ID, or ID;CLUSTER.
 */
bool job_record(Job *job, Folder *folder, const char *answer, Error *error);

bool job_cancel(const Job *job, Error *error);

typedef struct {
    uint64_t array_size, jobs;
} SlurmLimits;

/* The cluster's, or Slurm's defaults if scontrol does not tell. `clusters` may be NULL. */
SlurmLimits slurm_limits(const char *clusters);

#endif
