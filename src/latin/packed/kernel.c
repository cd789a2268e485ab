/* The tuned maps, compiled once for each instruction set. */
#include "src/latin/packed/map1.h"
#include "src/latin/packed/map2.h"
#include "src/latin/packed/map3.h"

typedef Move TunedMap(Lanes *image, Lanes square, const PackedPlan *plan);

LANES_INLINE Rule apply(TunedMap *map, uint8_t *packed, const PackedPlan *plan) {
    Lanes image = lanes_load(packed);
    const Move move = map(&image, image, plan);
    lanes_store(packed, image);
    return move.rule;
}

LANES_INLINE void judge(MapId id, TunedMap *map, Verdict *verdicts, const Batch *batch,
                        const PackedPlan *plan) {
    for (size_t i = 0; i < batch->count; i++) {
        const Lanes square = lanes_load(batch->cells + i * PACKED_BYTES);
        Lanes image = square;
        Lanes second_image = square;
        const Move move = map(&image, square, plan);
        const Rule second_rule = move.returns ? move.rule : map(&second_image, image, plan).rule;
        const bool odd = is_odd_square(square);
        verdicts[i] = (Verdict){
            .rule = (uint16_t)move.rule,
            .support = (uint16_t)bits_count(~lanes_equal(square, image)),
            .involutive = lanes_equal(square, second_image) == UINT64_MAX,
            .flips = is_odd_square(image) != odd,
            .odd = odd,
            .valid = true,
            .symbolic = latin_rule_is_symbolic(id, move.rule, plan->order) ||
                        latin_rule_is_symbolic(id, second_rule, plan->order),
        };
    }
}

#define ENTRY_POINTS(k)                                                                            \
    static Rule apply##k(uint8_t *packed, const PackedPlan *plan) {                                \
        return apply(tuned_map##k, packed, plan);                                                  \
    }                                                                                              \
    static void judge##k(Verdict *verdicts, const Batch *batch, const PackedPlan *plan) {          \
        judge(MAP_##k, tuned_map##k, verdicts, batch, plan);                                       \
    }

ENTRY_POINTS(1)
ENTRY_POINTS(2)
ENTRY_POINTS(3)

#ifdef __AVX512VBMI__
#define TUNED_MAPS tuned_maps_avx512
#else
#define TUNED_MAPS tuned_maps_avx2
#endif

const TunedMaps TUNED_MAPS = {{apply1, apply2, apply3}, {judge1, judge2, judge3}};
