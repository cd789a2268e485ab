/* The results of the checks on a census. */
#ifndef RESIDUA_CENSUS_MODEL_CHECKS_H
#define RESIDUA_CENSUS_MODEL_CHECKS_H

#include "census/model/json.h"
#include "census/model/tally.h"

typedef struct {
    json_t *list; /* of {"check": text, "holds": boolean} */
    unsigned broken;
    bool failed; /* memory ran out */
} Checks;

void checks_add(Checks *checks, bool holds, const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds "WHAT, FOUND, equals SOURCE", or the two numbers if they differ. */
void checks_equal(Checks *checks, const char *what, mpz_srcptr found, const char *source,
                  mpz_srcptr expected);

void checks_free(Checks *checks);

/* Appends one entry of the list as "ok: ..." or "FAILED: ...". */
void check_write(Text *text, const json_t *check);

#endif
