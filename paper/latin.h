/* The paper's experiments on Latin squares. */
#ifndef RESIDUA_PAPER_LATIN_H
#define RESIDUA_PAPER_LATIN_H

#include "paper/paper.h"

bool paper_latin_experiments(Paper *paper);

#endif
