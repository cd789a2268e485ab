/* The vocabulary of lanes.h in one 512-bit register: AVX-512 BW and VBMI, with GFNI. */
#ifndef RESIDUA_LATIN_PACKED_LANES_AVX512_H
#define RESIDUA_LATIN_PACKED_LANES_AVX512_H

typedef __m512i Lanes;

LANES_INLINE Lanes lanes_load(const void *bytes) { return _mm512_loadu_si512(bytes); }
LANES_INLINE void lanes_store(void *bytes, Lanes x) { _mm512_storeu_si512(bytes, x); }
LANES_INLINE Lanes lanes_repeat(uint64_t word) { return _mm512_set1_epi64((long long)word); }
LANES_INLINE Lanes lanes_or(Lanes x, Lanes y) { return _mm512_or_si512(x, y); }
LANES_INLINE Lanes lanes_and(Lanes x, Lanes y) { return _mm512_and_si512(x, y); }
LANES_INLINE Lanes lanes_xor(Lanes x, Lanes y) { return _mm512_xor_si512(x, y); }
LANES_INLINE Lanes lanes_shift(Lanes x, int bits) {
    return _mm512_sll_epi64(x, _mm_cvtsi32_si128(bits));
}
LANES_INLINE Lanes lanes_compose(Lanes f, Lanes g) { return _mm512_shuffle_epi8(f, g); }
LANES_INLINE Lanes lanes_lookup(uint64_t table, Lanes x) {
    return _mm512_shuffle_epi8(lanes_repeat(table), x);
}
LANES_INLINE uint64_t lanes_equal(Lanes x, Lanes y) { return _mm512_cmpeq_epi8_mask(x, y); }
LANES_INLINE Lanes lanes_blend(Lanes x, Lanes y, uint64_t points) {
    return _mm512_mask_blend_epi8(points, x, y);
}
LANES_INLINE Lanes lanes_front(Lanes x, Lanes y) { return _mm512_shuffle_i64x2(x, y, 0x44); }

LANES_INLINE Lanes lanes_pick(Lanes x, const LanePick *pick) {
    return _mm512_permutexvar_epi32(lanes_load(pick), x);
}

LANES_INLINE Lanes lanes_transpose(Lanes x) {
    const long long first = 0x3830282018100800, step = (long long)LANE_ONES;
    return _mm512_permutexvar_epi8(
        _mm512_setr_epi64(first, first + step, first + 2 * step, first + 3 * step, first + 4 * step,
                          first + 5 * step, first + 6 * step, first + 7 * step),
        x);
}

/* The byte shuffle works on 16 bytes, so every second lane must point 8 further. */
LANES_INLINE Lanes lanes_index(Lanes x) {
    return lanes_or(x, _mm512_broadcast_i32x4(_mm_set_epi64x((long long)(8 * LANE_ONES), 0)));
}

/* Transposes the permutation matrix, then reads the position of each row's bit. Both steps are
 * linear over GF(2). */
LANES_INLINE Lanes lanes_invert(Lanes x) {
    const Lanes matrix = lanes_lookup(LANE_SINGLETONS, x);
    const Lanes transposed =
        _mm512_gf2p8affine_epi64_epi8(lanes_repeat(LANE_SINGLETONS), matrix, 0);
    return _mm512_gf2p8affine_epi64_epi8(transposed, lanes_repeat(UINT64_C(0x55330f0000000000)), 0);
}

LANES_INLINE bool lanes_parity(Lanes x) {
    const Lanes of_bytes = _mm512_gf2p8affine_epi64_epi8(x, lanes_repeat(0xff), 0);
    return bits_count(_mm512_movepi8_mask(of_bytes)) & 1;
}

#endif
