/* Small helpers around Jansson. Each takes over the reference to the value that it is given, which
 * may be NULL after a failed allocation. */
#ifndef RESIDUA_CENSUS_MODEL_JSON_H
#define RESIDUA_CENSUS_MODEL_JSON_H

#include <jansson.h>

#include "src/base/text.h"

static inline void json_release(json_t **value) { json_decref(*value); }

#define SCOPED_JSON SCOPED(json_release) json_t

/* Appends one line, with members in order of name. */
void json_write_line(Text *text, json_t *record);

bool json_set(json_t *object, const char *name, json_t *value, Error *error);
bool json_append(json_t *array, json_t *value, Error *error);

#endif
