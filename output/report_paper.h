/* The report of `residua paper`. */
#ifndef RESIDUA_OUTPUT_REPORT_PAPER_H
#define RESIDUA_OUTPUT_REPORT_PAPER_H

#include "output/report.h"

/* Takes over the result of paper_examine. */
bool report_paper(Text *out, json_t *result, Format format, Error *error);

#endif
