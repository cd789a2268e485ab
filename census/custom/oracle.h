/* A user's program, which answers each line with a line. Many requests are sent at once. */
#ifndef RESIDUA_CENSUS_CUSTOM_ORACLE_H
#define RESIDUA_CENSUS_CUSTOM_ORACLE_H

#include "census/custom/source.h"
#include "census/model/unit.h"

typedef struct Oracle Oracle;

/* `problem` is the name of the kind of census. NULL on failure. */
Oracle *oracle_start(CustomKind kind, const char *problem, const Settings *settings, Error *error);

/* For a worker: the oracle of that number that the settings lend, or else a new one. */
Oracle *oracle_for_worker(CustomKind kind, const Plan *plan, unsigned number, Error *error);

/* Each takes NULL too. The second leaves a lent oracle running. */
bool oracle_stop(Oracle *oracle, Error *error);
bool oracle_dismiss(Oracle *oracle, const Plan *plan, Error *error);

/* Starts a round. The caller appends its requests, a line each, and then takes as many replies. */
Text *oracle_begin(Oracle *oracle);

/* Valid until the next call. NULL on failure, or if the unit is stopped. */
char *oracle_reply(Oracle *oracle, const Unit *unit, Error *error);

/* Fails if there were more replies than requests. */
bool oracle_end(const Oracle *oracle, Error *error);

/* Adds the object, and what the program last said, to the message; the oracle is then of no more
 * use. Returns false. */
bool oracle_blame(Oracle *oracle, const char *noun, const char *object, Error *error);

/* If the reply is the word and a note, appends the note as printable lines. */
bool reply_has_note(Text *note, const char *reply, const char *word);

#endif
