/* The paper's experiments on Rota instances. */
#ifndef RESIDUA_PAPER_ROTA_H
#define RESIDUA_PAPER_ROTA_H

#include "paper/paper.h"

bool paper_rota_experiments(Paper *paper);

#endif
