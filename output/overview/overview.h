/* What a report on many censuses says before their details. */
#ifndef RESIDUA_OUTPUT_OVERVIEW_OVERVIEW_H
#define RESIDUA_OUTPUT_OVERVIEW_OVERVIEW_H

#include "census/model/kind.h"
#include "output/rates.h"

typedef struct {
    Census *const *census;
    size_t count;
} Shelf;

/* The most prominent census of a kind, among those that are complete; NULL if all have 0. */
const Census *shelf_best(const Shelf *shelf, const Kind *kind,
                         double (*prominence)(const Census *census, const void *context),
                         const void *context);

/* The best knowledge of a map on all squares of an order: a whole census, or the largest sample. */
const Census *shelf_latin(const Shelf *shelf, unsigned order, unsigned map);

/* A sentence and a picture for each main finding. */
void overview_headlines(Document *document, const Shelf *shelf);

/* The residual share against the order. */
void overview_chart(Document *document, const Shelf *shelf);

void overview_witnesses(Document *document, const Shelf *shelf);

/* The censuses of one kind, as a table. */
typedef struct {
    const Kind *kind;
    const char *name, *note, *heads;
    void (*add_row)(Document *document, const Census *census);
} Family;

/* Ends with one that has no kind. */
extern const Family overview_families[];

#endif
