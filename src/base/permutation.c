#include "src/base/permutation.h"

#include <assert.h>

#include "src/base/bits.h"

void permutation_identity(uint8_t *permutation, unsigned n) {
    for (unsigned i = 0; i < n; i++)
        permutation[i] = (uint8_t)i;
}

static void exchange(uint8_t *permutation, unsigned i, unsigned j) {
    const uint8_t held = permutation[i];
    permutation[i] = permutation[j];
    permutation[j] = held;
}

bool permutation_next(uint8_t *permutation, unsigned n) {
    if (n < 2) return false;
    unsigned tail = n - 1;
    while (tail > 0 && permutation[tail - 1] > permutation[tail])
        tail--;
    if (tail == 0) return false;
    unsigned larger = n - 1;
    while (permutation[larger] < permutation[tail - 1])
        larger--;
    exchange(permutation, tail - 1, larger);
    for (unsigned i = tail, j = n - 1; i < j; i++, j--)
        exchange(permutation, i, j);
    return true;
}

bool permutation_is_odd(const uint8_t *permutation, unsigned n, size_t stride) {
    assert(n <= 64);
    uint64_t seen = 0;
    uint64_t inversions = 0;
    for (unsigned i = 0; i < n; i++) {
        inversions ^= seen >> permutation[i * stride];
        seen |= bit_at(permutation[i * stride]);
    }
    return __builtin_parityll(inversions);
}

uint64_t permutation_count(unsigned n) {
    assert(n <= 20);
    uint64_t product = 1;
    for (unsigned i = 2; i <= n; i++)
        product *= i;
    return product;
}
