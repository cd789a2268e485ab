/* The entry points of the packed maps, compiled once for each instruction set. */
#include "src/latin/packed/map1.h"
#include "src/latin/packed/map2.h"
#include "src/latin/packed/map3.h"

typedef Move PackedMap(Lines *image, const Lines *rows, const PackedTables *tables);

TUNED_INLINE Rule apply(PackedMap *map, Square *image, const Square *square) {
    uint8_t packed[PACKED_BYTES];
    latin_pack(packed, square->cell, square->order);
    const Lines rows = lines_from(lanes_load(packed));
    Lines image_rows;
    const Move move = map(&image_rows, &rows, packed_tables(square->order));
    lanes_store(packed, image_rows.line);
    latin_unpack(image, packed, square->order);
    return move.rule;
}

TUNED_INLINE unsigned distance(Lines a, Lines b, const PackedTables *tables) {
    return bits_count(~lanes_equal(a.line, b.line) & tables->cells);
}

TUNED_INLINE void judge(PackedMap *map, Verdict *verdicts, const Batch *batch,
                        RuleSet symbolic_rules) {
    const PackedTables *tables = packed_tables(batch->order);
    /* Inverting is a long chain of steps, which overlap only in a loop of their own. */
    Lines squares[BATCH_SQUARES];
    bool is_odd[BATCH_SQUARES];
    for (size_t i = 0; i < batch->count; i++) {
        squares[i] = lines_from(lanes_load(batch->cells + i * PACKED_BYTES));
        is_odd[i] = square_is_odd(squares[i], tables);
    }
    for (size_t i = 0; i < batch->count; i++) {
        Lines image;
        const Move move = map(&image, &squares[i], tables);
        verdicts[i] = move_verdict(move, is_odd[i], symbolic_rules);
        if (!move.traded) {
            verdicts[i].support = (uint16_t)distance(squares[i], image, tables);
            verdicts[i].flips = square_is_odd(image, tables) != is_odd[i];
        }
        if (move.returns == RETURN_UNKNOWN) {
            Lines second_image;
            const Move second = map(&second_image, &image, tables);
            verdicts[i].involutive = distance(squares[i], second_image, tables) == 0;
            verdicts[i].symbolic |= bits_has(symbolic_rules, second.rule);
        }
    }
}

#define ENTRY_POINTS(map)                                                                          \
    static Rule apply_##map(Square *image, const Square *square) {                                 \
        return apply(packed_##map, image, square);                                                 \
    }                                                                                              \
    static void judge_##map(Verdict *verdicts, const Batch *batch, RuleSet symbolic_rules) {       \
        judge(packed_##map, verdicts, batch, symbolic_rules);                                      \
    }                                                                                              \
    const TunedMap TUNED_NAME(map, TUNED_PATH) = {apply_##map, judge_##map}

ENTRY_POINTS(map1);
ENTRY_POINTS(map2);
ENTRY_POINTS(map3);
