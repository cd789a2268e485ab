/* The trials of the claims. Each verdict is chosen by what a census finds. */
#ifndef RESIDUA_PAPER_VERDICTS_H
#define RESIDUA_PAPER_VERDICTS_H

#include "paper/paper.h"

bool paper_verdicts(Paper *paper);

#endif
