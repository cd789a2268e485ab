#include "src/latin/maps.h"

const char *const latin_rule_names[] = {"sabotage",    "row",      "column", "symbol",
                                        "tier1",       "tier2",    "tier3",  "row-swap",
                                        "column-swap", "fallback", NULL};

const LatinMap latin_maps[MAP_COUNT] = {
    [MAP_1] = {latin_map1, 2e-5, 8e-8},
    [MAP_2] = {latin_map2, 2e-6, 4e-8},
    [MAP_3] = {latin_map3, 1e-4, 1.2e-6},
};

Verdict latin_verdict(const Square *square, const Square *image, const Square *second_image) {
    const int sign = latin_sign(square);
    return (Verdict){.support = (uint16_t)latin_distance(square, image),
                     .involutive = latin_distance(square, second_image) == 0,
                     .flips = latin_sign(image) != sign,
                     .odd = sign < 0,
                     .valid = true};
}

Verdict latin_judge(MapId map, const Square *square) {
    Square image;
    Square second_image;
    const Rule rule = latin_maps[map].apply(&image, square);
    const Rule second_rule = latin_maps[map].apply(&second_image, &image);
    Verdict verdict = latin_verdict(square, &image, &second_image);
    verdict.rule = (uint16_t)rule;
    verdict.symbolic = latin_rule_is_symbolic(map, rule, square->order) ||
                       latin_rule_is_symbolic(map, second_rule, square->order);
    return verdict;
}
