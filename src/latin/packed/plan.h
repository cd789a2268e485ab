/* What the tuned maps work out once for an order from 2 to 8: their pairs of lines, eight at a
 * time. A set of points is a word with bit 8l + i for position i in lane l. */
#ifndef RESIDUA_LATIN_PACKED_PLAN_H
#define RESIDUA_LATIN_PACKED_PLAN_H

#include "src/latin/batch.h"
#include "src/latin/maps.h"
#include "src/latin/trade.h"

enum { LANES = 8, PLAN_VIEW_GROUPS = 4 };

/* Names a source lane for each lane, by its two 32-bit halves. */
typedef struct {
    uint32_t half[2 * LANES];
} LanePick;

/* Up to eight pairs of lines, one to a lane. */
typedef struct {
    LanePick pick_a, pick_b;
    uint64_t points; /* the real positions of the lanes in use */
    uint8_t a[LANES], b[LANES];
    View view;
} PairGroup;

typedef struct {
    unsigned order;
    uint64_t cells; /* the cells of the square, without the padding */
    uint8_t padding[PACKED_BYTES];
    /* Map 1's scan without repeats. A repeated pair is never accepted: after its trade, the
     * pair's first appearance is an earlier trade that is available. */
    PairGroup scan[2 * PLAN_VIEW_GROUPS];
    unsigned scan_groups;
    PairGroup opening;                   /* adjacent pairs in lanes 0-3, half-shifted in 4-7 */
    PairGroup factors[PLAN_VIEW_GROUPS]; /* for an even order these are all pairs */
    unsigned factor_groups;
    LanePick lane_swap[LANES][LANES];
    uint64_t byte_swap[LANES][LANES]; /* the transposition (a b), a byte to a position */
} PackedPlan;

void packed_plan_init(PackedPlan *plan, unsigned order);

typedef struct {
    Rule (*apply[MAP_COUNT])(uint8_t *packed, const PackedPlan *plan); /* in place */
    void (*judge[MAP_COUNT])(Verdict *verdicts, const Batch *batch, const PackedPlan *plan);
} TunedMaps;

extern const TunedMaps tuned_maps_avx2, tuned_maps_avx512;

#endif
