/* What the reports on planar and bipartite graphs share: their rows start with an outcome, and the
 * first outcome is success. */
#ifndef RESIDUA_OUTPUT_OUTCOMES_H
#define RESIDUA_OUTPUT_OUTCOMES_H

#include "output/rates.h"

enum { OUTCOME_COLUMN = 0 };

#define OUTCOME(outcome) WHERE([OUTCOME_COLUMN] = IS(outcome))
#define NO_VALUE UINT64_MAX

/* The least value of a column that is at least `from`, or NO_VALUE. */
uint64_t column_next_value(const Census *census, unsigned algorithm, unsigned table,
                           unsigned column, uint64_t from);

json_t *outcome_summary(const Census *census, unsigned algorithm, const char *const *names);
void outcome_table(Document *document, const Census *census);

/* A sentence on the user's algorithm, if there is one. */
void outcome_custom_finding(Document *document, const Census *census);

#endif
