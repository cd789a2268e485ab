/* The place where a census file is written: held by one process, and replaced whole or not at all.
 */
#ifndef RESIDUA_CENSUS_FILE_STORE_H
#define RESIDUA_CENSUS_FILE_STORE_H

#include "census/model/census.h"

typedef struct {
    const char *name; /* as the user gave it */
    Text path, draft, lock;
    int lock_fd;
    bool locked;
    bool exists; /* a file with something in it was there when the store was opened */
} Store;

bool store_open(Store *store, const char *path, Error *error);
void store_close(Store *store);

bool store_has_file(const Store *store);

/* Writes a draft beside the file, flushes it to the disk, and renames it into place. */
bool store_save(const Store *store, const Census *census, Error *error);

#endif
