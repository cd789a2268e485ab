/* What the parts of the re-examination of the paper share. */
#ifndef RESIDUA_PAPER_PAPER_H
#define RESIDUA_PAPER_PAPER_H

#include "census/model/kind.h"

typedef struct {
    Settings settings;
    uint64_t seed;
    bool quick;
    json_t *experiments; /* {"experiment", "objects", "measure", "paper", "ours"} */
    json_t *claims;      /* {"claim", "verdict", "evidence", "witness", "command"} */
    Error *error;
} Paper;

/* Runs a census and its checks, taking over the parameters; a sample gets the seed. NULL on
 * failure. */
Census *paper_census(Paper *paper, const Kind *kind, uint64_t algorithms, json_t *parameters);

/* NAN for a figure that is not defined, or that the paper does not give. */
bool paper_figure(Paper *paper, const char *experiment, unsigned objects, const char *measure,
                  double theirs, double ours);

#endif
