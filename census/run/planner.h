/* From checked parameters to a plan. */
#ifndef RESIDUA_CENSUS_RUN_PLANNER_H
#define RESIDUA_CENSUS_RUN_PLANNER_H

#include "census/model/kind.h"

/* Reads the input, if any, and cuts the work into units. Free the plan even if this fails. */
bool plan_make(Plan *plan, const Header *checked, const Settings *settings, Error *error);

/* Does the work that all units share. Call it once, when they are certain to run. */
bool plan_prepare(Plan *plan, Error *error);

void plan_free(Plan *plan);

#endif
