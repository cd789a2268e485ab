/* A census in memory: its counts, the units they cover, and its witnesses on a spool. */
#ifndef RESIDUA_CENSUS_MODEL_CENSUS_H
#define RESIDUA_CENSUS_MODEL_CENSUS_H

#include "census/file/frames.h"
#include "census/model/unit.h"
#include "census/model/unit_set.h"

/* Units fall into this many audit classes by their number. Each class has, for each algorithm, the
 * sum of hash(key) * count over its units, modulo 2^64. The sums add when censuses merge, they
 * must add up to the rows, and one class can be recomputed alone. */
enum { AUDIT_CLASSES = 251 };

typedef struct {
    Key key;
    uint64_t unit, index;
    const char *object;
} Witness;

typedef struct {
    Header header;
    Tally tally;
    UnitSet finished;
    Shard shard;    /* what its run was asked for; the whole for a merged census */
    uint64_t split; /* the common modulus of the shards merged into it, or 0 */
    uint64_t audit[MAX_ALGORITHMS][AUDIT_CLASSES];
    Spool witnesses; /* their lines, by unit, index and algorithm */
    uint64_t witness_count;
    bool forgets_witnesses; /* keeps only each row's first, and so cannot be written */
} Census;

/* An empty census with a copy of the header. NULL on failure. */
Census *census_new(const Header *header, Error *error);
void census_free(Census *census);

static inline bool census_is_complete(const Census *census) {
    return census->finished.count == census->header.units;
}
static inline mpz_srcptr census_total(const Census *census) {
    return tally_count(&census->tally, KEY_TOTAL);
}

/* The number of an algorithm's objects whose row fits the pattern. */
double census_amount(const Census *census, unsigned algorithm, const Pattern *pattern);

/* Adds a closed unit, which must come after every unit that the census has witnesses from. */
bool census_add_unit(Census *census, const Unit *unit, Error *error);

/* Adds the next witness in order, unless its row has all it keeps. */
bool census_add_witness(Census *census, const Witness *witness, Error *error);

/* Adds each algorithm's share of a tally's audit sum. */
void census_audit(uint64_t sums[MAX_ALGORITHMS], const Header *header, const Tally *tally);

/* Appends what is missing, as "shards 1, 4-6 of 8" or "units 3-17". */
void census_describe_missing(Text *text, const Census *census);

/* The results of checks, as an array of {"check": text, "holds": boolean}. */
typedef struct {
    json_t *list;
    unsigned broken;
    bool failed; /* memory ran out */
} Checks;

void checks_add(Checks *checks, bool holds, const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds "WHAT is FOUND, as is SOURCE", or the two numbers if they differ. */
void checks_equal(Checks *checks, const char *what, mpz_srcptr found, const char *source,
                  mpz_srcptr expected);

/* Every check that needs only the counts. The caller releases checks->list. */
bool census_check(Checks *checks, const Census *census, Error *error);

#endif
