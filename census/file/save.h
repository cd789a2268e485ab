/* The place where a census file is written: held by one process, and replaced whole or not at all.
 */
#ifndef RESIDUA_CENSUS_FILE_SAVE_H
#define RESIDUA_CENSUS_FILE_SAVE_H

#include "census/model/census.h"

typedef struct {
    const char *name; /* as the user gave it */
    Text path, draft, lock;
    int lock_fd;
    bool locked;
    bool exists; /* a file with something in it was there when the file was opened */
} CensusFile;

bool census_file_open(CensusFile *file, const char *path, Error *error);
void census_file_close(CensusFile *file);

bool census_file_is_there(const CensusFile *file);

/* Writes a draft beside the file, flushes it to the disk, and renames it into place. */
bool census_file_save(const CensusFile *file, const Census *census, Error *error);

/* Writes a finished piece of work. Unless forced, it replaces only a part of the same census. */
bool census_write(const Census *census, const char *path, bool force, Error *error);

/* Puts the refusal before the reason in `error`. Always false. */
bool refuse_overwrite(const char *path, Error *error);

#endif
