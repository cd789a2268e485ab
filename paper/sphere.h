/* A graph of the paper's planar class on which the listing gives up. */
#ifndef RESIDUA_PAPER_SPHERE_H
#define RESIDUA_PAPER_SPHERE_H

#include "src/graph/graph.h"

/* A geodesic sphere on 92 vertices, less two edges. */
void paper_sphere(Graph *graph);

#endif
