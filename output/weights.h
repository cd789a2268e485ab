/* How many objects a census ran, and by what weights they stand for the rest. */
#ifndef RESIDUA_OUTPUT_WEIGHTS_H
#define RESIDUA_OUTPUT_WEIGHTS_H

#include "census/model/kind.h"

/* Sets "objects_run", which is null where the file does not tell, and "weighting", a sentence. */
bool weights_report(json_t *report, const Census *census);

#endif
