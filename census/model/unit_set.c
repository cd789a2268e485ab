#include "census/model/unit_set.h"

#include <assert.h>
#include <stdlib.h>

bool unit_set_init(UnitSet *set, uint64_t size, Error *error) {
    *set = (UnitSet){.size = size, .word = calloc(size / 64 + 1, sizeof *set->word)};
    if (!set->word) return error_memory(error);
    return true;
}

void unit_set_free(UnitSet *set) {
    free(set->word);
    *set = (UnitSet){0};
}

bool unit_set_add(UnitSet *set, uint64_t unit) {
    assert(unit < set->size);
    if (unit_set_has(set, unit)) return false;
    set->word[unit / 64] |= bit_at(unit % 64);
    set->count++;
    return true;
}

uint64_t unit_set_next(const UnitSet *set, uint64_t unit) {
    for (; unit < set->size; unit = (unit | 63) + 1) {
        const uint64_t rest = set->word[unit / 64] >> unit % 64;
        if (rest) return unit + bits_first(rest);
    }
    return set->size;
}

uint64_t unit_set_count_in(const UnitSet *set, Shard shard) {
    uint64_t count = 0;
    for (uint64_t unit = shard.residue; unit < set->size; unit += shard.modulus)
        count += unit_set_has(set, unit);
    return count;
}

json_t *unit_set_to_json(const UnitSet *set) {
    json_t *progressions = json_array();
    for (uint64_t first = unit_set_next(set, 0), next; first < set->size; first = next) {
        uint64_t last = first;
        next = unit_set_next(set, first + 1);
        const uint64_t step = next < set->size ? next - first : 1;
        for (; next < set->size && next - last == step; next = unit_set_next(set, next + 1))
            last = next;
        if (json_array_append_new(progressions, json_pack("[III]", (json_int_t)first,
                                                          (json_int_t)last, (json_int_t)step))) {
            json_decref(progressions);
            return NULL;
        }
    }
    return progressions;
}

bool unit_set_from_json(UnitSet *set, const json_t *progressions, Error *error) {
    bool valid = json_is_array(progressions);
    for (size_t i = 0; valid && i < json_array_size(progressions); i++) {
        json_int_t first;
        json_int_t last;
        json_int_t step;
        valid = json_unpack(json_array_get(progressions, i), "[III!]", &first, &last, &step) == 0 &&
                first >= 0 && first <= last && (uint64_t)last < set->size && step > 0 &&
                (uint64_t)step <= set->size;
        for (json_int_t unit = valid ? first : 0; valid && unit <= last; unit += step)
            valid = unit_set_add(set, (uint64_t)unit);
    }
    if (!valid) return error_set(error, "the list of finished units is malformed");
    return true;
}
