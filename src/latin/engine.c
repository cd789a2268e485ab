#include "src/latin/engine.h"

void latin_engine_init(LatinEngine *engine, Kernel kernel) {
    engine->tuned = NULL;
    engine->plan.order = 0;
    if (kernel == KERNEL_AUTO) {
        kernel = kernel_available(KERNEL_AVX512) ? KERNEL_AVX512
                 : kernel_available(KERNEL_AVX2) ? KERNEL_AVX2
                                                 : KERNEL_PLAIN;
    }
#ifdef HAVE_X86_KERNELS
    if (kernel == KERNEL_AVX2) engine->tuned = &tuned_maps_avx2;
    if (kernel == KERNEL_AVX512) engine->tuned = &tuned_maps_avx512;
#endif
}

static bool use_tuned(LatinEngine *engine, MapId map, unsigned order) {
    if (!engine->tuned || !engine->tuned->judge[map] || order < 2 || order > PACKED_ORDER)
        return false;
    if (engine->plan.order != order) packed_plan_init(&engine->plan, order);
    return true;
}

Rule latin_engine_apply(Square *image, LatinEngine *engine, MapId map, const Square *square) {
    if (!use_tuned(engine, map, square->order)) return latin_maps[map].apply(image, square);
    uint8_t packed[PACKED_BYTES];
    latin_pack(packed, square);
    const Rule rule = engine->tuned->apply[map](packed, &engine->plan);
    latin_unpack(image, packed, square->order);
    return rule;
}

void latin_engine_judge(Verdict *verdicts, LatinEngine *engine, MapId map, const Batch *batch) {
    if (use_tuned(engine, map, batch->order)) {
        engine->tuned->judge[map](verdicts, batch, &engine->plan);
        return;
    }
    for (unsigned i = 0; i < batch->count; i++) {
        Square square;
        batch_get(&square, batch, i);
        verdicts[i] = latin_judge(map, &square);
    }
}
