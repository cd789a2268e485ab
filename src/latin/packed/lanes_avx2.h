/* The vocabulary of lanes.h in two 256-bit registers: AVX2. */
#ifndef RESIDUA_LATIN_PACKED_LANES_AVX2_H
#define RESIDUA_LATIN_PACKED_LANES_AVX2_H

typedef struct {
    __m256i low, high;
} Lanes;

#define LANES_BOTH(operation, x, y)                                                                \
    ((Lanes){operation((x).low, (y).low), operation((x).high, (y).high)})

LANES_INLINE Lanes lanes_load(const void *bytes) {
    const __m256i_u *halves = bytes;
    return (Lanes){_mm256_loadu_si256(halves), _mm256_loadu_si256(halves + 1)};
}

LANES_INLINE void lanes_store(void *bytes, Lanes x) {
    __m256i_u *halves = bytes;
    _mm256_storeu_si256(halves, x.low);
    _mm256_storeu_si256(halves + 1, x.high);
}

LANES_INLINE Lanes lanes_repeat(uint64_t word) {
    const __m256i half = _mm256_set1_epi64x((long long)word);
    return (Lanes){half, half};
}

LANES_INLINE Lanes lanes_or(Lanes x, Lanes y) { return LANES_BOTH(_mm256_or_si256, x, y); }
LANES_INLINE Lanes lanes_and(Lanes x, Lanes y) { return LANES_BOTH(_mm256_and_si256, x, y); }
LANES_INLINE Lanes lanes_xor(Lanes x, Lanes y) { return LANES_BOTH(_mm256_xor_si256, x, y); }
LANES_INLINE Lanes lanes_compose(Lanes f, Lanes g) { return LANES_BOTH(_mm256_shuffle_epi8, f, g); }
LANES_INLINE Lanes lanes_lookup(uint64_t table, Lanes x) {
    return lanes_compose(lanes_repeat(table), x);
}
LANES_INLINE Lanes lanes_front(Lanes x, Lanes y) { return (Lanes){x.low, y.low}; }

LANES_INLINE Lanes lanes_shift(Lanes x, int bits) {
    return (Lanes){_mm256_slli_epi64(x.low, bits), _mm256_slli_epi64(x.high, bits)};
}

LANES_INLINE Lanes lanes_shift_down(Lanes x, int bits) {
    return (Lanes){_mm256_srli_epi64(x.low, bits), _mm256_srli_epi64(x.high, bits)};
}

LANES_INLINE uint64_t lanes_equal(Lanes x, Lanes y) {
    const Lanes same = LANES_BOTH(_mm256_cmpeq_epi8, x, y);
    return (uint32_t)_mm256_movemask_epi8(same.low) |
           (uint64_t)(uint32_t)_mm256_movemask_epi8(same.high) << 32;
}

LANES_INLINE Lanes lanes_blend(Lanes x, Lanes y, uint64_t points) {
    const long long step = (long long)LANE_ONES;
    const Lanes own_byte = {_mm256_setr_epi64x(0, step, 2 * step, 3 * step),
                            _mm256_setr_epi64x(4 * step, 5 * step, 6 * step, 7 * step)};
    const Lanes singletons = lanes_repeat(LANE_SINGLETONS);
    const Lanes own_bit = lanes_and(lanes_lookup(points, own_byte), singletons);
    return lanes_xor(
        x, lanes_and(lanes_xor(x, y), LANES_BOTH(_mm256_cmpeq_epi8, own_bit, singletons)));
}

LANES_INLINE __m256i pick_half(Lanes x, __m256i source) {
    return _mm256_castps_si256(
        _mm256_blendv_ps(_mm256_castsi256_ps(_mm256_permutevar8x32_epi32(x.low, source)),
                         _mm256_castsi256_ps(_mm256_permutevar8x32_epi32(x.high, source)),
                         _mm256_castsi256_ps(_mm256_slli_epi32(source, 28))));
}

LANES_INLINE Lanes lanes_pick(Lanes x, const LanePick *pick) {
    const Lanes source = lanes_load(pick);
    return (Lanes){pick_half(x, source.low), pick_half(x, source.high)};
}

LANES_INLINE Lanes lanes_transpose(Lanes x) {
    const __m256i even = _mm256_permute2x128_si256(x.low, x.high, 0x20); /* lanes 0 1 | 4 5 */
    const __m256i odd = _mm256_permute2x128_si256(x.low, x.high, 0x31);  /* lanes 2 3 | 6 7 */
    const __m256i first = _mm256_unpacklo_epi8(even, odd), second = _mm256_unpackhi_epi8(even, odd);
    const __m256i halves = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    return (Lanes){_mm256_permutevar8x32_epi32(_mm256_unpacklo_epi8(first, second), halves),
                   _mm256_permutevar8x32_epi32(_mm256_unpackhi_epi8(first, second), halves)};
}

/* The byte shuffle works on 16 bytes, so every second lane must point 8 further. */
LANES_INLINE Lanes lanes_index(Lanes x) {
    const __m256i offset =
        _mm256_setr_epi64x(0, (long long)(8 * LANE_ONES), 0, (long long)(8 * LANE_ONES));
    return lanes_or(x, (Lanes){offset, offset});
}

/* Every permutation of 8 points has order dividing 840, so its inverse is its 839th power. */
LANES_INLINE Lanes lanes_invert(Lanes x) {
    const Lanes x1 = lanes_index(x), x2 = lanes_compose(x1, x1), x3 = lanes_compose(x2, x1);
    const Lanes x4 = lanes_compose(x2, x2), x7 = lanes_compose(x4, x3), x6 = lanes_compose(x4, x2);
    Lanes power = lanes_compose(x7, x6); /* 13, and 839 = 13 * 64 + 7 */
    for (unsigned i = 0; i < 6; i++)
        power = lanes_compose(power, power);
    return lanes_and(lanes_compose(power, x7), lanes_repeat(7 * LANE_ONES));
}

LANES_INLINE bool lanes_parity(Lanes x) {
    const __m256i half = _mm256_xor_si256(x.low, x.high);
    const __m128i quarter =
        _mm_xor_si128(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1));
    return bits_count((uint64_t)(_mm_cvtsi128_si64(quarter) ^ _mm_extract_epi64(quarter, 1))) & 1;
}

#endif
