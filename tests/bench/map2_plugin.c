/* Map 2's plain version as a plug-in, to time the plug-in path against the built-in one. */
#include <string.h>

#include "include/residua_map.h"
#include "src/latin/maps.h"

static const char *apply(uint8_t *image, const uint8_t *cells, unsigned n) {
    Square square;
    Square result;
    square.order = n;
    memcpy(square.cell, cells, latin_cells(&square));
    const Rule rule = latin_map2(&result, &square);
    memcpy(image, result.cell, latin_cells(&square));
    return latin_rule_names[rule];
}

const ResiduaMap residua_map = {RESIDUA_MAP_VERSION, apply};
