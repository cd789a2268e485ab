/* The paper's experiments on graphs. */
#ifndef RESIDUA_PAPER_GRAPHS_H
#define RESIDUA_PAPER_GRAPHS_H

#include "paper/paper.h"

bool paper_graph_experiments(Paper *paper);

#endif
