#include "census/model/witness.h"

#include "census/model/json.h"

void witness_write(Text *text, const Header *header, const Witness *witness) {
    json_write_line(text, json_pack("{ss sI so sI ss ss*}", "algorithm",
                                    header->schema->algorithms[key_algorithm(witness->key)],
                                    "index", (json_int_t)witness->index, "row",
                                    key_to_json(header->schema->tables, witness->key), "unit",
                                    (json_int_t)witness->unit, "witness", witness->object, "note",
                                    witness->note));
}

bool witness_precedes(const Witness *a, const Witness *b) {
    if (a->unit != b->unit) return a->unit < b->unit;
    return a->index != b->index ? a->index < b->index
                                : key_algorithm(a->key) < key_algorithm(b->key);
}
