/* Reports as CSV. */
#ifndef RESIDUA_OUTPUT_RENDER_CSV_H
#define RESIDUA_OUTPUT_RENDER_CSV_H

#include "census/model/kind.h"

/* Appends one cell, quoted where needed. A string that a spreadsheet would run gets a leading '. */
void csv_cell(Text *out, const json_t *value);

/* The rows of the censuses, from their JSON reports. */
void csv_censuses(Text *out, json_t *reports, Census *const *censuses, size_t count);

#endif
