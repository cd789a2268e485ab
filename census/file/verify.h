/* Checking a census file by every means short of running it all again. Nothing that the file
 * names is ever run: a user's map is left out. */
#ifndef RESIDUA_CENSUS_FILE_VERIFY_H
#define RESIDUA_CENSUS_FILE_VERIFY_H

#include "census/model/kind.h"

/* Reads the file, checks its counts, and replays its witnesses through the plain algorithms. A
 * check that does not hold is counted in checks->broken; NULL means that the file is unreadable. */
Census *census_verify(Checks *checks, const char *path, Error *error);

#endif
