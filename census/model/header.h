/* What a census is a census of. Two with equal headers count the same things, unit by unit. */
#ifndef RESIDUA_CENSUS_MODEL_HEADER_H
#define RESIDUA_CENSUS_MODEL_HEADER_H

#include "census/model/key.h"
#include "src/base/text.h"

enum { CENSUS_FORMAT_VERSION = 1, DEFAULT_KEEP = 100 };

#define KEEP_ALL UINT64_MAX
#define MAX_UNITS (UINT64_C(1) << 26)

typedef struct Kind Kind;

typedef enum { SOURCE_ENUMERATION, SOURCE_SAMPLE, SOURCE_INPUT } Source;

typedef struct {
    const Kind *kind;
    json_t *parameters;
    uint64_t algorithms; /* a set of positions in kind->algorithms */
    uint64_t keep, units;

    /* Read from the parameters by header_configure. */
    Source source;
    uint64_t sample, seed;
    bool seeded;
    void *config; /* of the kind's own type */
} Header;

/* Checks the parameters and fills in their defaults. With no algorithms named, chooses the usual.
 */
bool header_configure(Header *header, Error *error);

/* Gives the header a seed, for a kind that uses one outside sampling. An unused one is dropped. */
bool header_need_seed(Header *header, Error *error);

bool header_copy(Header *copy, const Header *header, Error *error);
void header_free(Header *header);

json_t *header_to_json(const Header *header);
bool header_from_json(Header *header, const json_t *record, Error *error);

/* False if they differ; the error then names the difference, "X there and Y here". */
bool header_same(const Header *there, const Header *here, Error *error);

/* Appends the command that makes this census. */
void header_command(Text *command, const Header *header);

#endif
