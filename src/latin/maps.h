/* The three evolved maps of Berczi (arXiv:2603.06692), and how a map is judged on a square. */
#ifndef RESIDUA_LATIN_MAPS_H
#define RESIDUA_LATIN_MAPS_H

#include "src/latin/square.h"

typedef enum {
    RULE_SABOTAGE,
    RULE_ROW,
    RULE_COLUMN,
    RULE_SYMBOL,
    RULE_TIER1,
    RULE_TIER2,
    RULE_TIER3,
    RULE_ROW_SWAP,
    RULE_COLUMN_SWAP,
    RULE_FALLBACK,
} Rule;

extern const char *const latin_rule_names[];

/* Each writes the image, which must not be the square itself, and returns the rule that made it. */
Rule latin_map1(Square *image, const Square *square);
Rule latin_map2(Square *image, const Square *square);
Rule latin_map3(Square *image, const Square *square);

typedef enum { MAP_1, MAP_2, MAP_3, MAP_COUNT } MapId;

typedef struct {
    Rule (*apply)(Square *image, const Square *square);
    double seconds_plain, seconds_tuned; /* rough cost of a square of order 8, for planning */
} LatinMap;

extern const LatinMap latin_maps[MAP_COUNT];

/* What a map F does to a square L. */
typedef struct {
    uint16_t rule;     /* a Rule, or the number given to a user's rule name */
    uint16_t support;  /* the number of cells in which F(L) differs from L */
    bool involutive;   /* F(F(L)) = L */
    bool flips;        /* F(L) and L have opposite signs */
    bool odd;          /* L has sign -1 */
    bool valid : 1;    /* F(L) is a Latin square */
    bool symbolic : 1; /* a relabelling of L's symbols may get another verdict */
} Verdict;

/* Whether the rule's verdict depends on the names of the symbols. The choice between rules never
 * does. Exchanging symbols 0 and 1, or rows 0 and 1, gives a square that falls back again, so
 * those fallbacks are involutions with one effect on the sign under every naming. */
static inline bool latin_rule_is_symbolic(MapId map, Rule rule, unsigned order) {
    return rule == RULE_SYMBOL || (map == MAP_1 && rule == RULE_FALLBACK && order / 2 % 2 == 0);
}

Verdict latin_judge(MapId map, const Square *square);

/* The verdict from L, a Latin F(L) and F(F(L)); the rule is left for the caller. */
Verdict latin_verdict(const Square *square, const Square *image, const Square *second_image);

#endif
