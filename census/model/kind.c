#include "census/model/kind.h"

#include <string.h>

#include "src/base/array.h"

static const Kind *const KINDS[] = {&kind_latin, &kind_planar, &kind_bipartite, &kind_rota,
                                    &kind_signed_sum};

const Kind *kind_find(const char *name) {
    for (size_t i = 0; name && i < ARRAY_LENGTH(KINDS); i++)
        if (strcmp(KINDS[i]->name, name) == 0) return KINDS[i];
    return NULL;
}

uint64_t kind_quota(const Header *header, Key key) {
    if (key_table(key) != TABLE_ROWS) return 0;
    const Role role = header->kind->role(key);
    return role == ROLE_FAILURE ? header->keep : role == ROLE_EXAMPLE && header->keep > 0;
}
