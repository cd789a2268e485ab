/* The census of Latin squares. */
#ifndef RESIDUA_CENSUS_KINDS_LATIN_LATIN_H
#define RESIDUA_CENSUS_KINDS_LATIN_LATIN_H

#include "census/kinds/latin/measures.h"
#include "census/model/kind.h"

/* Its algorithms are filled in from the table of maps, before main. */
extern Kind kind_latin;

#endif
