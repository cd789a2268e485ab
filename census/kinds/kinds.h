/* The table of the kinds of census. */
#ifndef RESIDUA_CENSUS_KINDS_KINDS_H
#define RESIDUA_CENSUS_KINDS_KINDS_H

#include "census/model/header.h"

SchemaFinder schema_find;

#endif
