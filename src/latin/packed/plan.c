#include "src/latin/packed/plan.h"

#include <string.h>

#include "src/latin/pairings.h"

static void pick_lane(LanePick *pick, size_t lane, unsigned source) {
    pick->half[2 * lane] = 2 * source;
    pick->half[2 * lane + 1] = 2 * source + 1;
}

/* Lays pairs of one view into consecutive lanes, from `lane` on. Returns the groups touched. */
static unsigned lay_pairs(PairGroup *groups, unsigned lane, const LinePair *pairs, unsigned count,
                          unsigned order) {
    for (unsigned i = 0; i < count; i++, lane++) {
        PairGroup *group = &groups[lane / LANES];
        group->view = pairs[i].view;
        group->a[lane % LANES] = (uint8_t)pairs[i].a;
        group->b[lane % LANES] = (uint8_t)pairs[i].b;
        pick_lane(&group->pick_a, lane % LANES, pairs[i].a);
        pick_lane(&group->pick_b, lane % LANES, pairs[i].b);
        group->points |= bits_below(order) << (lane % LANES * 8);
    }
    return (lane + LANES - 1) / LANES;
}

static void plan_scan(PackedPlan *plan) {
    Scan scan;
    latin_scan(&scan, plan->order);
    for (View view = VIEW_ROWS; view <= VIEW_COLUMNS; view++) {
        LinePair distinct[LANES * PLAN_VIEW_GROUPS];
        unsigned count = 0;
        uint64_t seen = 0;
        for (unsigned step = 0; step < scan.count; step++) {
            const LinePair pair = scan.pair[step];
            if (pair.view != view || bits_has(seen, 8 * pair.a + pair.b)) continue;
            seen |= bit_at(8 * pair.a + pair.b) | bit_at(8 * pair.b + pair.a);
            distinct[count++] = pair;
        }
        plan->scan_groups +=
            lay_pairs(plan->scan + plan->scan_groups, 0, distinct, count, plan->order);
    }
}

static void plan_swaps(PackedPlan *plan) {
    for (unsigned a = 0; a < LANES; a++) {
        for (unsigned b = 0; b < LANES; b++) {
            for (unsigned i = 0; i < LANES; i++) {
                const unsigned source = i == a ? b : i == b ? a : i;
                pick_lane(&plan->lane_swap[a][b], i, source);
                plan->byte_swap[a][b] |= (uint64_t)source << (8 * i);
            }
        }
    }
}

void packed_plan_init(PackedPlan *plan, unsigned order) {
    memset(plan, 0, sizeof *plan);
    plan->order = order;
    for (unsigned row = 0; row < order; row++)
        plan->cells |= bits_below(order) << (8 * row);
    latin_pack(plan->padding, &(const Square){0});
    plan_scan(plan);
    plan_swaps(plan);
    LinePair pairs[LANES * PLAN_VIEW_GROUPS];
    unsigned count = latin_pairing(pairs, PAIRING_ADJACENT, VIEW_ROWS, order);
    lay_pairs(&plan->opening, 0, pairs, count, order);
    count = latin_pairing(pairs, PAIRING_HALF_SHIFTED, VIEW_ROWS, order);
    lay_pairs(&plan->opening, LANES / 2, pairs, count, order);
    count = latin_pairing(pairs, PAIRING_FACTORS, VIEW_ROWS, order);
    plan->factor_groups = lay_pairs(plan->factors, 0, pairs, count, order);
}
