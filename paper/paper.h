/* The paper re-examined: its experiments under its own protocols, and a verdict on each claim. */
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

/* {"experiments": [...], "claims": [...]}, or NULL on failure. */
json_t *paper_examine(const Settings *settings, uint64_t seed, bool quick, Error *error);

/* Runs a census and its checks, taking over the parameters; a sample gets the seed. NULL on
 * failure. */
Census *paper_census(Paper *paper, const Kind *kind, uint64_t algorithms, json_t *parameters);

/* NAN for a figure that is not defined, or that the paper does not give. */
bool paper_figure(Paper *paper, const char *experiment, unsigned objects, const char *measure,
                  double theirs, double ours);

bool paper_graph_experiments(Paper *paper);
bool paper_latin_experiments(Paper *paper);
bool paper_rota_experiments(Paper *paper);
bool paper_claims(Paper *paper);

#endif
